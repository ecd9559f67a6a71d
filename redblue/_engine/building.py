"""Building a block's diagram within a budget, and giving up early when it will not fit."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._gf2 import Basis
from .blocks import Block, GraphBlock, LinearBlock
from .diagram import Diagram
from .packing import Array

NODE_BYTES = 24  # two arcs, a weight for sampling, and room to move
_WIDEST = 16_000  # a state's entries have 16 bits


class Step(NamedTuple):
    """The arguments of the frontier kernel for one edge."""

    a: int
    b: int
    parity: int
    forced: int
    a_leaves: bool
    b_leaves: bool


def diagram_of(block: Block, nodes: int) -> Diagram | None:
    """The block's diagram, if it can be built within that many nodes.

    A diagram is remembered with the budget that it needs, so the answer never depends on what was
    asked before.
    """
    if "diagram" not in block.memo and nodes > block.memo.get("too few nodes", 0):
        block.memo["too few nodes"] = nodes
        if isinstance(block, GraphBlock):
            block.memo.update(_frontier(block, nodes))
        elif not block.maximal:
            block.memo.update(_trellis(block, nodes))
    return block.memo["diagram"] if block.memo.get("nodes needed", nodes + 1) <= nodes else None


def frontier_widths(block: GraphBlock) -> Array:
    """The number of vertices in the frontier after each level."""
    if "widths" not in block.memo:
        ends = np.array(block.edges)[block.levels, :2].ravel()
        first = np.unique(ends, return_index=True)[1] // 2
        last = (len(ends) - 1 - np.unique(ends[::-1], return_index=True)[1]) // 2
        arriving, leaving = (np.bincount(at, minlength=block.size) for at in (first, last))
        block.memo["widths"] = np.cumsum(arriving - leaving)
    widths: Array = block.memo["widths"]
    return widths


def steps(block: GraphBlock) -> Iterator[Step]:
    last = {v: row for row in block.levels for v in block.edges[row][:2]}
    forced = dict(block.forced)
    frontier, present = [block.order[0]], {block.order[0]}
    for row in block.levels:
        u, v, parity = block.edges[row]
        if u not in present:
            u, v = v, u
        if v not in present:
            present.add(v)
            frontier.append(v)
        leaves = last[u] == row, last[v] == row
        yield Step(frontier.index(u), frontier.index(v), parity, forced.get(row, -1), *leaves)
        for w in (u, v):
            if last[w] == row:
                frontier.remove(w)


def _frontier(block: GraphBlock, nodes: int) -> dict[str, Any]:
    widths = frontier_widths(block)
    # Sides alone give this many states, unless forced rows tie them.
    needed: int = 1 << max(0, int(widths.max()) - len(block.forced) - 1)
    if needed > nodes or widths.max() > _WIDEST:
        return {}
    from .kernels.frontier import step

    to_come = np.bincount(widths)
    states, levels, used = np.zeros((1, 1), np.int16), [], 0
    for width, arguments in zip(widths.tolist(), steps(block), strict=True):
        child, states = step(states, *arguments)
        levels.append(child)
        used += len(child)
        to_come[width] -= 1
        # Levels with a wider frontier will hardly have fewer states than this one.
        ahead = len(states) * int(to_come[width + 2 :].sum()) if len(states) > 1000 else 0
        needed = max(needed, used + ahead + states.nbytes // 4)
        if needed > nodes:
            return {}
    return {"diagram": Diagram.pruned(block.levels, levels, block.gate), "nodes needed": needed}


def _trellis(block: LinearBlock, nodes: int) -> dict[str, Any]:
    """All signatures. A state holds the coefficients of the generators that are under way.

    With no two generators starting or ending at the same row, the trellis is the smallest one.
    """
    assert block.free_space
    offset, generators = block.free_space
    starting: dict[int, int] = {}
    for _, (generator, _) in sorted(Basis(generators).by_pivot.items()):
        while other := starting.get(generator & -generator):
            generator ^= other
        starting[generator & -generator] = generator
    change = np.zeros(block.size + 1, np.int64)
    for first, generator in starting.items():
        change[first.bit_length()] += 1
        change[generator.bit_length()] -= 1
    if (needed := sum(1 << width for width in np.cumsum(change).tolist())) > nodes:
        return {}
    active: list[int] = []
    levels = []
    for row in range(block.size):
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
        levels.append(child)
    return {
        "diagram": Diagram.pruned(range(block.size), levels, block.gate),
        "nodes needed": needed,
    }
