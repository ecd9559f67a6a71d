"""Building a block's decision diagram within a budget, and giving up early when it will not fit."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...._util.stopping import check, stoppable
from ... import thresholds
from ...machine.packing import Array
from ...problem.blocks import Block, GraphBlock, LinearBlock, kept_with_block
from ...problem.pathwidth import has_large_pathwidth
from ...problem.space import shortest_spans
from ..diagram import Diagram
from .frontiers import frontier_of


class _Built(NamedTuple):
    diagram: Diagram
    nodes: int  # the least budget with which building gets to the end


@dataclass
class _Attempts:
    """What has come of the attempts to build one block's diagram."""

    built: _Built | None = None
    largest_budget: int = 0  # in nodes


@kept_with_block
def _attempts(block: Block) -> _Attempts:
    return _Attempts()


def diagram_of(block: Block, nodes: int) -> Diagram | None:
    """Return the block's diagram, or None if it cannot be built within `nodes` nodes.

    A diagram is remembered with the budget that it needs, so the answer never depends on what was
    asked before.
    """
    attempts = _attempts(block)
    built = attempts.built
    if built is None and nodes > attempts.largest_budget:
        built = _by_frontier(block, nodes) if block.maximal else _trellis(block.as_linear(), nodes)
        attempts.built, attempts.largest_budget = built, nodes
    return built.diagram if built and built.nodes <= nodes else None


@kept_with_block
def _frontier(block: Block) -> Any:
    """Return the block's frontiers, or None if they are plainly too wide to be worth finding."""
    large = block.rank > thresholds.WIDE_PREFIX and not block.forced
    if large and isinstance(block, GraphBlock) and has_large_pathwidth(block.n, *block.columns[:2]):
        return None
    return frontier_of(block)


def widest_frontier(block: Block) -> float:
    """Return the size of the block's widest frontier, or infinity if it is plainly too wide."""
    return float(frontier.widths.max()) if (frontier := _frontier(block)) else math.inf


def _by_frontier(block: Block, nodes: int) -> _Built | None:
    """Build the diagram of the maximal solutions, or return None if it exceeds `nodes`."""
    if not (frontier := _frontier(block)):
        return None
    widths = frontier.widths
    # Values alone give this many states, unless forced rows tie them.
    needed: int = 1 << max(0, int(widths.max()) - len(block.forced) - frontier.flips)
    if needed > nodes or widths.max() > frontier.widest:
        return None
    if block.shard and not set(block.keys[: len(block.shard.keys)]) <= set(block.shard.keys):
        return None  # a shard is cut out by unfolding all levels down to its keys
    to_come, decide = np.bincount(widths), frontier.decider()
    states, levels, used = frontier.first, [], 0
    for width, row in zip(widths.tolist(), frontier.steps(), strict=True):
        child, states = decide(states, row)
        levels.append(child)
        used += len(child)
        check(thresholds.NODE_WORK * len(child))
        to_come[width] -= 1
        # Levels with a wider frontier will hardly have fewer states than this one.
        wider = int(to_come[width + 2 :].sum()) if len(states) > thresholds.FORECAST_STATES else 0
        in_hand = states.nbytes // thresholds.STATE_BYTES_PER_NODE
        needed = max(needed, used + wider * len(states) + in_hand)
        if needed > nodes:
            return None
    return _Built(Diagram.pruned(block.levels, levels, block.shard), needed)


def _trellis(block: LinearBlock, nodes: int) -> _Built | None:
    """Build the trellis of all signatures, or return None if it exceeds `nodes`.

    A state has the coefficients of the generators that reach across its level.
    """
    assert block.free_space
    offset, generators = block.free_space
    starting = {generator & -generator: generator for generator in shortest_spans(generators)}
    change = np.zeros(block.size + 1, np.int64)
    for first, generator in starting.items():
        change[first.bit_length()] += 1
        change[generator.bit_length()] -= 1
    if (needed := sum(1 << width for width in np.cumsum(change).tolist())) > nodes:
        return None
    active: list[int] = []
    levels = [_trellis_level(row, offset, starting, active) for row in stoppable(range(block.size))]
    return _Built(Diagram.pruned(range(block.size), levels, block.shard), needed)


def _trellis_level(row: int, offset: int, starting: dict[int, int], active: list[int]) -> Array:
    """Return the arcs that decide `row`.

    `active` has the generators that reach across the level, and is updated for the next one.
    """
    before = len(active)
    if 1 << row in starting:
        active.append(starting[1 << row])
    state = np.arange(1 << len(active))
    touching = sum((g >> row & 1) << j for j, g in enumerate(active))
    bit = (np.bitwise_count(state & touching) ^ offset >> row & 1) & 1
    after = state
    for j in [j for j, g in enumerate(active) if g >> row == 1]:
        after = state >> j + 1 << j | state & (1 << j) - 1
        del active[j]
    child = np.full((1 << before, 2), -1, np.int32)
    child[state & (1 << before) - 1, bit] = after
    return child
