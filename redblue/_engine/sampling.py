"""Exactly uniform draws from one block, by the cheapest means that can serve."""

import random

import numpy as np

from .._errors import OutOfReachError, roughly
from . import lanes, plan, small, tally
from .blocks import Block, LinearBlock
from .diagram import Diagram
from .greedy import greedy
from .packing import Array, pack, to_bits, words_for
from .search import Search
from .settings import Settings

_LANES = 1 << 14


def uniform(block: Block, k: int, rng: random.Random, settings: Settings) -> Array | None:
    """`k` draws as a 0/1 matrix, or None when the block has no solution."""
    if small.is_small(block):
        table = small.table(block)
        if not len(table):
            return None
        return to_bits(table[[rng.randrange(len(table)) for _ in range(k)]], block.size)
    counter: plan.Counter | plan.TooLarge | None = plan.quick_diagram(block, settings)
    if counter is None:
        if _rejection_serves(block):
            return _by_rejection(block, k, rng)
        counter = plan.counter(block, settings, per_solution=1)
    if isinstance(counter, Diagram):
        return None if counter.empty else counter.sample(k, rng)
    if isinstance(counter, Search):
        return _by_rank(counter, k, rng, settings)
    amount = f" about {roughly(counter.solutions)}" if counter.solutions else " too many"
    raise OutOfReachError(
        f"no uniform sampler can serve: a block has{amount} solutions, a tiny share of its "
        f"assignments, and no decision diagram fits in {settings.memory >> 20:,} MiB"
    )


def biased(block: Block, k: int, rng: random.Random) -> Array:
    masks = []
    for _ in range(k):
        if (mask := greedy(block, rng)) is None:
            raise OutOfReachError("no random spanning tree or basis met the conditions")
        masks.append(mask)
    return to_bits(pack(masks, words_for(block.size)), block.size)


def _round(block: Block, rng: random.Random) -> Array:
    count = max(64, min(_LANES, (1 << 25) // block.size))
    if isinstance(block, LinearBlock) and block.maximal and block.size * block.rank**2 > 1 << 23:
        count = lanes.FEW
    return lanes.solutions(block, [rng.getrandbits(count) for _ in range(block.freedom)], count)


def _rejection_serves(block: Block) -> bool:
    """Judged on draws of its own, so that the choice of a method cannot bias the sample."""
    return not block.maximal or len(_round(block, random.Random(0))) >= 4


def _by_rejection(block: Block, k: int, rng: random.Random) -> Array | None:
    if not block.maximal and not tally.count([block], Settings()):
        return None
    parts, found = [], 0
    while found < k:
        parts.append(_round(block, rng))
        found += len(parts[-1])
    return np.concatenate(parts)[:k]


def _by_rank(search: Search, k: int, rng: random.Random, settings: Settings) -> Array | None:
    """Count in one pass, and pick the drawn ranks in a second."""
    if not (total := tally.counted(search, settings)):
        return None
    ranks = np.array([rng.randrange(total) for _ in range(k)])
    order = np.argsort(ranks)
    ranks = ranks[order]
    drawn, passed = np.zeros((k, search.layout.words), np.int64), 0
    for batch in search.batches(search.layout.zero(), 0, search.units):
        first, last = np.searchsorted(ranks, [passed, passed + len(batch)])
        drawn[order[first:last]] = batch[ranks[first:last] - passed]
        passed += len(batch)
        settings.progress(passed, total)
    return to_bits(drawn, search.block.size)
