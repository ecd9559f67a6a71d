"""Rejection sampling: draw assignments uniformly, and keep those that are solutions.

Every solution is the signature of equally many assignments, so those that are kept are exactly
uniform, and their share estimates the count. A solution costs the inverse of that share, so this
suits dense graphs and formulas. The assignments of a round are tested at once, by bit-slicing.
"""

import math
import random
from collections.abc import Iterator

import numpy as np

from ..._util.stopping import check
from .. import thresholds
from ..machine.packing import Array
from ..problem import assignments
from ..problem.blocks import Block, LinearBlock, kept_with_block
from .estimates import Mean, Workers


def _lanes(block: Block) -> int:
    """Return how many assignments one round tests at once."""
    eliminates = isinstance(block, LinearBlock) and block.maximal
    if eliminates and block.size * block.rank**2 > thresholds.REJECTION_ELIMINATION_STEPS:
        return thresholds.FEW_LANES
    allowed = thresholds.REJECTION_LANES
    return max(allowed[0], min(allowed[-1], thresholds.REJECTION_BITS // block.size))


def one_round(block: Block, rng: random.Random) -> Array:
    """Return the solutions among one round of uniformly random assignments, as a 0/1 matrix."""
    check()
    lanes = _lanes(block)
    variables = [rng.getrandbits(lanes) for _ in range(block.free_bits)]
    return assignments.solutions(block, variables, lanes)


@kept_with_block
def is_rich(block: Block) -> bool:
    """Say whether enough of the block's assignments are solutions for rejection to be quick.

    The test makes draws of its own, so that it adds no bias to a sample or an estimate.
    """
    if not block.maximal:
        return True
    return len(one_round(block, random.Random(0))) >= thresholds.REJECTION_HITS


def sample(block: Block, k: int, rng: random.Random) -> Array:
    """Return `k` exactly uniform draws as a 0/1 matrix. The block must have a solution."""
    parts, hits = [], 0
    while hits < k:
        parts.append(one_round(block, rng))
        hits += len(parts[-1])
    return np.concatenate(parts)[:k]


def _totals(block: Block, seed: int) -> Array:
    """Draw one round. Return how many solutions keep each row, and last how many there are."""
    bits = one_round(block, random.Random(seed))
    return np.append(bits.sum(axis=0, dtype=np.int64), len(bits))


class RejectionEstimator:
    """Estimates from the share of hits, which has converged once there are enough draws.

    To stop at a given number of hits would favour lucky streaks, and over many blocks that bias
    adds up. So a short pilot tells how many draws are needed, and its own draws are left out.
    """

    def __init__(self, block: Block, rng: np.random.Generator, workers: Workers) -> None:
        self.block, self._rng, self._workers = block, rng, workers
        self.mean, self.work = Mean(), 0
        self._totals, self._draws = np.zeros(block.size + 1, np.int64), 0
        self._needed = math.inf  # the draws, once the pilot is over

    def refine(self) -> None:
        """Draw some more rounds, and bring `mean` up to date."""
        block = self.block
        steps = block.size * (block.rank if isinstance(block, LinearBlock) else 1)
        seeds = self._rng.integers(1 << 63, size=thresholds.ROUNDS).tolist()
        work = thresholds.ROUND_COST * steps
        for totals in self._workers(_totals, ((block, seed) for seed in seeds), work):
            self._totals += totals
            self._draws, self.work = self._draws + _lanes(block), self.work + work
            hits, in_pilot = int(self._totals[-1]), self._needed == math.inf
            if hits and (in_pilot or self._draws >= self._needed):
                misses = self._draws - hits + 2  # two more, so that no miss at all is no certainty
                variance = misses / self._draws / hits
                self.mean = Mean(math.log(hits / self._draws), variance, converged=not in_pilot)
            if in_pilot and hits >= thresholds.PILOT_HITS:
                self._needed = self._draws * thresholds.LEAST_HITS / hits
                self._totals[:], self._draws = 0, 0

    def sample(self, k: int) -> Array:
        return sample(self.block, k, random.Random(int(self._rng.integers(1 << 63))))

    def frequencies(self) -> Iterator[tuple[Array, Array]]:
        """Yield ever better shares of the solutions that keep each row, with standard errors."""
        while True:
            hits = self._totals[-1]
            shares = self._totals[:-1] / hits
            yield shares, np.sqrt((shares * (1 - shares) + 1 / hits) / hits)
            self.refine()
