"""One solution from a random spanning tree or a random basis, which is not a uniform draw."""

import random

from ..._util.gf2 import ParitySets, flags, flags_of, mask_of
from .. import thresholds
from . import assignments
from .blocks import Block, GraphBlock, LinearBlock


def greedy(block: Block, rng: random.Random) -> int | None:
    """Keep each row, in a random order, if it still can be kept.

    With forced rows the result may not be maximal, and finding one that is, is NP-hard. So this
    tries a few times, and then returns None.
    """
    patterns = sorted(block.shard.allowed) if block.shard else [0]
    keys = block.shard.keys if block.shard else ()
    first: list[int] = []
    for _ in range(thresholds.GREEDY_TRIES):
        pattern = rng.choice(patterns)
        forced = [*block.forced, *((row, pattern >> i & 1) for i, row in enumerate(keys))]
        order = rng.sample(range(block.size), block.size)
        if not block.maximal:
            wishes = [(row, rng.getrandbits(1)) for row in order]
        else:
            wishes = [(row, 1) for row in first + order]
        if isinstance(block, GraphBlock):
            mask, first = _tree(block, forced, wishes)
            first = rng.sample(first, len(first)) + order
        else:
            mask = _basis(block, forced, wishes)
        if mask is not None and (not forced or is_maximal(block, mask)):
            return mask
    return None


def is_maximal(block: Block, mask: int) -> bool:
    """Whether a signature of the block is maximal.

    Always true if the block lists all signatures.
    """
    if isinstance(block, GraphBlock):
        return not _crossing(block, mask)
    kept = list(flags_of(mask, block.size))
    return bool(assignments.maximal(block, kept, 1))


def _tree(
    block: GraphBlock, forced: list[tuple[int, int]], wishes: list[tuple[int, int]]
) -> tuple[int | None, list[int]]:
    """Keep edges greedily. Return the signature, and the edges that join its components.

    Those edges show why it is not maximal, so the next try takes them first.
    """
    sets = ParitySets()
    for row, bit in forced:
        u, v, parity = block.edges[row]
        if not sets.join(u, v, parity ^ bit ^ 1):
            return None, []
    mask = mask_of(row for row, _ in wishes if sets.join(*block.edges[row]))
    return mask, _crossing(block, mask) if forced else []


def _crossing(block: GraphBlock, mask: int) -> list[int]:
    """The edges between different components of the kept ones. A solution has none."""
    sets = ParitySets()
    for edge, bit in zip(block.edges, flags(mask), strict=False):
        if bit:
            sets.join(*edge)
    return [i for i, (u, v, _) in enumerate(block.edges) if sets.find(u)[0] != sets.find(v)[0]]


def _basis(
    block: LinearBlock, forced: list[tuple[int, int]], wishes: list[tuple[int, int]]
) -> int | None:
    space = block.space.fixing(forced)
    for wish in wishes:
        if space:
            space = space.fixing([wish]) or space
    return space.offset if space else None
