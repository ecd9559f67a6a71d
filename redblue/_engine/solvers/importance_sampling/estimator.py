"""Choosing the schedule of the runs, judging whether they agree, and sampling from them."""

import math
from collections.abc import Iterator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from ...problem.assignments import in_shard
from ...problem.blocks import GraphBlock
from ..estimates import Mean, Workers
from .runs import Annealer, Runs


def _mean(log_weights: Array) -> Mean:
    if (top := log_weights.max()) == -math.inf:
        return Mean()
    weights = np.exp(log_weights - top)
    mean = weights.mean()
    return Mean(top + math.log(mean), weights.var(ddof=1) / mean**2 / len(weights))


class AnnealedEstimator:
    """Raises the steps of a run until the runs agree, and then adds runs.

    They agree when their weights are so even that the effective sample size is a good share of
    them, and their mean matches that of the runs with fewer steps.
    """

    def __init__(self, block: GraphBlock, rng: np.random.Generator, workers: Workers) -> None:
        self.block, self._rng = block, rng
        self._annealer = Annealer(block, rng, workers)
        self._log_h = np.linspace(
            0, math.log(thresholds.LAST_ROOTS / block.n), thresholds.FIRST_STEPS
        )
        self.mean, self._coarser = Mean(), Mean()
        self.work = 0
        self._log_weights: list[Array] = []  # at the present schedule
        self._shard_weights: list[Array] = []  # the same, with no weight outside the shard
        self._latest: Runs | None = None  # the last set that has a solution in the shard

    def refine(self) -> Runs:
        """Make one more set of runs, and bring `mean` up to date."""
        runs, variances = self._annealer.anneal(self._log_h)
        self.work += len(self._log_h) * self._annealer.set_work
        inside = in_shard(self.block, self._annealer.kept(runs.sides))
        self._log_weights.append(runs.log_weights)
        self._shard_weights.append(np.where(inside, runs.log_weights, -np.inf))
        if np.isfinite(self._shard_weights[-1]).any():
            self._latest = Runs(runs.sides.copy(), self._shard_weights[-1])
        every, own = np.concatenate(self._log_weights), np.concatenate(self._shard_weights)
        whole, coarser = _mean(every), self._coarser
        even = whole.variance * len(every) <= thresholds.WEIGHT_VARIANCE
        apart = thresholds.AGREEMENT * math.sqrt(whole.variance + coarser.variance)
        agree = even and apart < math.inf and abs(whole.log - coarser.log) <= apart + 1e-9
        enough = np.isfinite(own).sum() >= thresholds.LEAST_RUNS
        self.mean = _mean(own)._replace(converged=bool(agree and enough))
        if not agree:
            self._coarser, self._log_weights, self._shard_weights = whole, [], []
            self._log_h = _finer(self._log_h, variances, every)
        return runs

    def sample(self, k: int) -> Array:
        """`k` near-uniform solutions as a 0/1 matrix, once `mean` has converged.

        Each starts from the end of a run that is drawn by weight, and takes many further sweeps.
        """
        sets = [self.refine() for _ in range(min(thresholds.SAMPLE_SETS, 1 + k // thresholds.RUNS))]
        sides, log_weights = map(np.concatenate, zip(*sets, strict=True))
        chances = np.exp(log_weights - log_weights.max())
        found = np.zeros((0, self.block.size), np.uint8)
        while len(found) < k:
            starts = self._rng.choice(len(sides), k - len(found), p=chances / chances.sum())
            bits = self._annealer.mix(sides[starts], thresholds.FORGETTING * self._sweeps)
            found = np.concatenate([found, bits[in_shard(self.block, bits)]])
        return found

    def frequencies(self) -> Iterator[tuple[Array, Array]]:
        """Yield ever better shares of the solutions that keep each row, with their standard errors.

        The first shares are those of the latest runs, with the largest errors that shares can have.
        Then each new run goes on as a Markov chain, and the errors come from the spread between the
        chains.
        """
        assert self._latest
        weights = np.exp(self._latest.log_weights - self._latest.log_weights.max())
        weights /= weights.sum()
        most = np.full(self.block.size, np.linalg.norm(weights) / 2)
        yield weights @ self._annealer.kept(self._latest.sides), most
        sums, squares, products = np.zeros((3, self.block.size))
        total = total_square = 0.0
        scale, apart = self.mean.log, 1 + self._sweeps // 2
        while True:
            sides, log_weights = self.refine()
            kept, looks = np.zeros((len(sides), self.block.size)), np.zeros(len(sides))
            for _ in range(thresholds.CHAIN_LOOKS):
                inside = in_shard(self.block, bits := self._annealer.mix(sides, apart))
                kept, looks = kept + bits * inside[:, None], looks + inside
            weights = np.exp(log_weights - scale)
            kept, looks = kept * weights[:, None], looks * weights
            sums, squares = sums + kept.sum(axis=0), squares + (kept**2).sum(axis=0)
            products += looks @ kept
            total += float(looks.sum())
            total_square += float(looks @ looks)
            if total:
                shares = sums / total
                spread = squares - 2 * shares * products + shares**2 * total_square
                yield shares, np.sqrt(spread.clip(0)) / total

    @property
    def _sweeps(self) -> int:
        """About the sweeps between unrelated states: the steps that runs need for each vertex."""
        return 1 + len(self._log_h) // self.block.n


def _finer(log_h: Array, variances: Array, log_weights: Array) -> Array:
    """At least twice the steps, spaced so that each adds about the same variance."""
    alive = log_weights[np.isfinite(log_weights)]
    excess = alive.var() / thresholds.AIMED_VARIANCE if len(alive) else 0
    times = 4 if excess > thresholds.FAR_FROM_EVEN else max(2, excess)
    knots = np.unique(np.linspace(0, len(variances), thresholds.SCHEDULE_KNOTS).astype(int))
    lengths = np.sqrt(np.add.reduceat(variances, knots[:-1]) * np.diff(knots))
    values = log_h[knots]
    if len(alive) < thresholds.LEAST_CONNECTED * len(log_weights):  # h did not go low enough
        values, lengths = np.append(values, values[-1] - 2), np.append(lengths, lengths.mean())
    # A few runs can miss where the variance is, so a part of the steps stays evenly spaced.
    even = np.diff(values) / values[-1]
    along = np.append(0, np.cumsum(lengths + thresholds.EVEN_STEPS * (lengths.sum() or 1) * even))
    return np.asarray(np.interp(np.linspace(0, along[-1], int(times * len(log_h))), along, values))
