"""One solution from a random spanning tree or a random basis, which is not a uniform draw."""

import random
from collections.abc import Iterator

import numpy as np

from ..._util.gf2 import ParitySets, flags, flags_of, mask_of
from ..._util.stopping import stoppable
from .. import thresholds
from ..machine.packing import from_bits
from . import assignments
from .blocks import Block, GraphBlock, LinearBlock
from .forests import kept_greedily, spanning_forest


def greedy(block: Block, rng: random.Random) -> int | None:
    """Return a solution that keeps each row, in a random order, unless that makes a conflict.

    With forced rows the result may not be maximal, and it is NP-hard to find one that is. So this
    tries a few times, and then returns None.
    """
    if isinstance(block, GraphBlock):
        return _by_trees(block, rng)
    for forced in _conditions_of_tries(block, rng):
        order = _shuffled(block.size, rng)
        wishes = [(row, 1 if block.maximal else rng.getrandbits(1)) for row in order]
        mask = _basis(block, forced, wishes)
        if mask is not None and (not forced or is_maximal(block, mask)):
            return mask
    return None


def _by_trees(block: GraphBlock, rng: random.Random) -> int | None:
    """Try spanning trees until the kept edges connect the block.

    The edges between the components of one try come first in the next, which usually mends it. Such
    repairs can also go round in a circle, so the order is drawn afresh when they stop helping.
    """
    order: list[int] = []
    fewest_crossing = idle_tries = 0
    for forced in _conditions_of_tries(block, rng):
        if not order or idle_tries == thresholds.GREEDY_PATIENCE:
            order, fewest_crossing, idle_tries = _shuffled(block.size, rng), block.size, 0
        if (mask := _tree(block, forced, order)) is None:
            continue
        crossing = _crossing(block, mask) if forced else []
        if not crossing:
            return mask
        if len(crossing) < fewest_crossing:
            fewest_crossing, idle_tries = len(crossing), 0
        else:
            idle_tries += 1
        order = rng.sample(crossing, len(crossing)) + order
    return None


def _conditions_of_tries(block: Block, rng: random.Random) -> Iterator[list[tuple[int, int]]]:
    """Yield for each try the forced rows, and the shard's key rows in a pattern that it allows."""
    keys, allowed = block.shard or ((), [0])
    patterns = sorted(allowed)
    for _ in stoppable(range(thresholds.GREEDY_TRIES)):
        pattern = rng.choice(patterns)
        yield [*block.forced, *((row, pattern >> i & 1) for i, row in enumerate(keys))]


def _shuffled(size: int, rng: random.Random) -> list[int]:
    """Return the numbers below `size` in a random order."""
    if size < thresholds.ARRAY_EDGES:
        return rng.sample(range(size), size)
    order: list[int] = np.random.default_rng(rng.getrandbits(64)).permutation(size).tolist()
    return order


def is_maximal(block: Block, mask: int) -> bool:
    """Say whether a signature is maximal. This is always true if the block lists all signatures."""
    if isinstance(block, GraphBlock):
        return not _crossing(block, mask)
    kept = list(flags_of(mask, block.size))
    return bool(assignments.maximal(block, kept, 1))


def _tree(block: GraphBlock, forced: list[tuple[int, int]], order: list[int]) -> int | None:
    """Return the signature that obeys `forced` and keeps the other rows greedily in `order`.

    Return None if the forced rows contradict each other.
    """
    sets = ParitySets()
    for row, bit in forced:
        u, v, parity = block.edges[row]
        if not sets.join(u, v, parity ^ bit ^ 1):
            return None
    if block.size < thresholds.ARRAY_EDGES:
        return mask_of(row for row in order if sets.join(*block.edges[row]))
    wanted, dropped = block.columns.copy(), [row for row, bit in forced if not bit]
    wanted[2, dropped] ^= 1
    kept = kept_greedily(block.n, wanted, np.array([row for row, _ in forced] + order))
    kept[dropped] = False
    return from_bits(kept)


def _crossing(block: GraphBlock, mask: int) -> list[int]:
    """Return the edges between different components of the kept edges. A solution has none."""
    if block.size >= thresholds.ARRAY_EDGES:
        kept = np.frombuffer(flags_of(mask, block.size), bool)
        ends = spanning_forest(block.n, *block.columns[:, kept]).leader[block.columns[:2]]
        return np.flatnonzero(ends[0] != ends[1]).tolist()
    sets = ParitySets()
    for edge, bit in zip(block.edges, flags(mask), strict=False):
        if bit:
            sets.join(*edge)
    return [i for i, (u, v, _) in enumerate(block.edges) if sets.find(u)[0] != sets.find(v)[0]]


def _basis(
    block: LinearBlock, forced: list[tuple[int, int]], wishes: list[tuple[int, int]]
) -> int | None:
    """Return a signature that obeys `forced`, and grants each wish in turn if it still can.

    A wish is a row and its bit. Return None if the forced rows contradict each other.
    """
    space = block.space.fixing(forced)
    for wish in wishes:
        if space:
            space = space.fixing([wish]) or space
    return space.offset if space else None
