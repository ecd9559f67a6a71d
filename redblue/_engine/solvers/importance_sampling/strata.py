"""The runs for one part of a block's solutions: their schedule, their agreement, their samples."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from ...problem.assignments import in_shard
from ...problem.blocks import GraphBlock
from ..estimates import Mean, Workers
from . import hubs
from .hubs import Arrangement
from .runs import Annealer, Runs


def _mean(log_weights: Array) -> Mean:
    """Return the mean of the runs' weights, with its relative variance."""
    if (top := log_weights.max()) == -math.inf:
        return Mean()
    weights = np.exp(log_weights - top)
    mean = weights.mean()
    return Mean(top + math.log(mean), weights.var(ddof=1) / mean**2 / len(weights))


def _runs_agree(mean: Mean, runs: int, coarser: Mean) -> bool:
    """Say whether the weights of the runs are even, and their mean matches the `coarser` one.

    Even weights are not enough. With too few steps, all the runs can miss the same solutions, and
    only a schedule with more steps shows that by giving a different mean.
    """
    if not mean.variance * runs <= thresholds.WEIGHT_VARIANCE:
        return False
    tolerance = thresholds.AGREEMENT * math.sqrt(mean.variance + coarser.variance)
    return bool(tolerance < math.inf and abs(mean.log - coarser.log) <= tolerance + 1e-9)


class Stratum:
    """The runs for one part of a block's solutions.

    That part has the solutions in the block's shard that obey the annealer's ties and have no
    excluded arrangement of hubs.

    The steps of a run are raised until the runs agree, and then runs are added. The runs agree when
    their weights are so even that the effective sample size is a good share of them, and their mean
    matches that of the runs with fewer steps.
    """

    def __init__(self, annealer: Annealer, log_h: Array, excluded: list[Arrangement]) -> None:
        self.block, self._rng, self._annealer = annealer.block, annealer.rng, annealer
        self._log_h, self._excluded = log_h, excluded
        self.mean, self._coarser = Mean(), Mean()
        self.work = 0
        self._log_weights: list[Array] = []  # at the present schedule
        self._shard_weights: list[Array] = []  # the same, with no weight outside the shard
        self._next_log_h: Array | None = None  # a finer schedule, if the runs call for one
        self._apart: list[Array] = []  # for the runs inside it, which links have their hubs apart
        self._latest: Runs | None = None  # the last set that has a solution in the stratum
        self._probes: dict[Arrangement, Stratum] = {}

    @classmethod
    def whole(cls, block: GraphBlock, rng: np.random.Generator, workers: Workers) -> Stratum:
        """Return the stratum of all the block's solutions."""
        leader, offset = np.array(block.ties).T
        log_h = np.linspace(0, math.log(thresholds.LAST_ROOTS / block.n), thresholds.FIRST_STEPS)
        return cls(Annealer(block, (leader, offset), rng, workers), log_h, [])

    @cached_property
    def _links(self) -> list[tuple[int, int]]:
        return hubs.linked_hubs(self.block, self._annealer.ties)

    @property
    def runs(self) -> int:
        """Return the number of runs at the present schedule that have ended in the stratum."""
        return sum(map(len, self._apart))

    def _is_excluded(self, sides: Array) -> Array:
        """Say for each colouring whether it has one of the excluded arrangements."""
        matches = [hubs.matches(sides, arrangement) for arrangement in self._excluded]
        return np.asarray(np.any([np.zeros(len(sides), bool), *matches], axis=0))

    def _inside(self, sides: Array, bits: Array) -> Array:
        """Say which colourings lie in the stratum, given also the rows that they keep."""
        return np.asarray(in_shard(self.block, bits) & ~self._is_excluded(sides))

    def _anneal(self, runs: int) -> tuple[Runs, Array, Array]:
        """Make runs, and also return their weights inside the shard and the steps' variances."""
        made, variances = self._annealer.anneal(self._log_h, runs)
        self.work += len(self._log_h) * runs * self._annealer.step_work
        made.log_weights[self._is_excluded(made.sides)] = -np.inf
        inside = in_shard(self.block, self._annealer.kept(made.sides))
        return made, np.where(inside, made.log_weights, -np.inf), variances

    def refine(self) -> Runs:
        """Make one more set of runs, and bring `mean` up to date."""
        if self._next_log_h is not None:
            self._log_h, self._next_log_h = self._next_log_h, None
            self._log_weights, self._shard_weights, self._apart = [], [], []
        runs, shard_weights, variances = self._anneal(thresholds.RUNS)
        ends = runs.sides[np.isfinite(shard_weights)][:, np.array(self._links, int).reshape(-1, 2)]
        self._log_weights.append(runs.log_weights)
        self._shard_weights.append(shard_weights)
        self._apart.append(ends[..., 0] ^ ends[..., 1])
        if len(ends):
            self._latest = Runs(runs.sides.copy(), shard_weights)
        log_weights = np.concatenate(self._log_weights)
        whole = _mean(log_weights)
        agree = _runs_agree(whole, len(log_weights), self._coarser)
        converged = agree and self.runs >= thresholds.LEAST_RUNS
        self.mean = _mean(np.concatenate(self._shard_weights))._replace(converged=converged)
        if not agree:
            self._coarser, self._next_log_h = whole, _finer(self._log_h, variances, log_weights)
        return runs

    def suspects(self) -> Iterator[tuple[Arrangement, Array]]:
        """Yield the arrangements that may hide solutions, each with a mask of the runs in it.

        They are those that no run has reached, and one whose few runs outweigh all the others by
        far. Nothing can be told before most of the runs have similar weights.
        """
        if not self._links or self.runs < thresholds.RUNS // 2:
            return
        weights, apart = np.concatenate(self._shard_weights), np.concatenate(self._apart)
        weights = weights[np.isfinite(weights)]
        lower, upper = np.quantile(weights, [0.25, 0.75])
        if upper - lower > thresholds.STEADY_SPREAD:
            return
        if not self.mean.converged and weights.max() > upper + 3 * (upper - lower):
            rare = hubs.rare(self._links, apart, self.runs // thresholds.RARE_ONE_IN, triples=True)
            for arrangement, mask in rare:
                if mask[weights.argmax()]:
                    yield arrangement, mask
                    break
        for arrangement, mask in hubs.rare(self._links, apart, 0, triples=self.mean.converged):
            if arrangement not in self._excluded:
                yield arrangement, mask

    def probe(self, arrangement: Arrangement) -> Stratum:
        """Return the part of this stratum that has an arrangement, with a rough estimate."""
        if arrangement not in self._probes:
            probe = Stratum(
                self._annealer.tied(arrangement), self._halved_schedule, self._excluded.copy()
            )
            probe.mean = _mean(probe._anneal(thresholds.PROBE_RUNS)[1])
            self._probes[arrangement] = probe
        return self._probes[arrangement]

    def mean_without(self, mask: Array) -> Mean:
        """Return the estimate for the rest, if the runs of `mask` end outside the stratum."""
        weights = np.concatenate(self._shard_weights)
        weights[np.flatnonzero(np.isfinite(weights))[mask]] = -np.inf
        return _mean(weights)

    def exclude(self, arrangement: Arrangement, mask: Array) -> None:
        """Give up the solutions with an arrangement, which the runs of `mask` have ended in."""
        self._excluded.append(arrangement)
        self._probes.clear()  # since their estimates include some of those solutions
        if mask.any() or not self.mean.converged:
            self.mean, self._coarser, self._next_log_h = (
                self.mean_without(mask),
                Mean(),
                self._halved_schedule,
            )

    @property
    def _halved_schedule(self) -> Array:
        """Return the schedule with every second step left out, unless it is short already."""
        stride = 2 if len(self._log_h) > thresholds.FIRST_STEPS else 1
        return np.append(self._log_h[:-1:stride], self._log_h[-1])

    def sample(self, k: int) -> Array:
        """Return `k` nearly uniform solutions as a 0/1 matrix, once `mean` has converged.

        Each starts from the end of a run that is drawn by weight, and takes many further sweeps.
        """
        sets = [self.refine() for _ in range(min(thresholds.SAMPLE_SETS, 1 + k // thresholds.RUNS))]
        sides, log_weights = map(np.concatenate, zip(*sets, strict=True))
        chances = np.exp(log_weights - log_weights.max())
        draws = np.zeros((0, self.block.size), np.uint8)
        while len(draws) < k:
            starts = self._rng.choice(len(sides), k - len(draws), p=chances / chances.sum())
            bits = self._annealer.mix(ends := sides[starts], thresholds.FORGETTING * self._sweeps)
            draws = np.concatenate([draws, bits[self._inside(ends, bits)]])
        return draws

    def frequencies(self) -> Iterator[tuple[Array, Array]]:
        """Yield ever better shares of the solutions that keep each row, with their standard errors.

        The first shares are those of the latest runs, with the largest errors that shares can have.
        Then each new run goes on as a Markov chain, and the errors come from the spread between the
        chains.
        """
        assert self._latest
        weights = np.exp(self._latest.log_weights - self._latest.log_weights.max())
        weights /= weights.sum()
        largest_errors = np.full(self.block.size, np.linalg.norm(weights) / 2)
        yield weights @ self._annealer.kept(self._latest.sides), largest_errors
        sums, squares, products = np.zeros((3, self.block.size))
        total = total_square = 0.0
        scale, sweeps_between_looks = self.mean.log, 1 + self._sweeps // 2
        while True:
            sides, log_weights = self.refine()
            kept, looks = np.zeros((len(sides), self.block.size)), np.zeros(len(sides))
            for _ in range(thresholds.CHAIN_LOOKS):
                inside = self._inside(
                    sides, bits := self._annealer.mix(sides, sweeps_between_looks)
                )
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
        """Estimate the sweeps between unrelated states from the steps for each vertex."""
        return 1 + len(self._log_h) // self.block.n


def _finer(log_h: Array, variances: Array, log_weights: Array) -> Array:
    """Return a schedule with at least twice the steps, which add about equal variance."""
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
