"""Approximate answers: an interval for the count, near-uniform samples, and frequencies.

A block with a cheap exact answer keeps it. Any other gets an *estimator*, which is refined step by
step: plain sampling where a fair share of the assignments are solutions, and else annealed
importance sampling. The blocks' estimates multiply, so their relative variances add.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..._util.errors import OutOfReachError
from ..._util.stopping import check, stoppable
from .. import thresholds
from ..machine.packing import Array
from ..planner import choice
from ..planner.settings import Settings
from ..problem.blocks import Block, GraphBlock
from ..problem.bounds import most_solutions
from ..solvers import rejection
from ..solvers.estimates import Mean
from ..solvers.importance_sampling.estimator import AnnealedEstimator
from ..solvers.rejection import RejectionEstimator
from . import counting, sampling, workers

Estimator = AnnealedEstimator | RejectionEstimator
# A 95% interval reaches this many standard errors each way. That is more than 1.96, because the
# spread is itself an estimate, and it also decides when to stop.
_ERRORS = 2.2
# By Markov's inequality, an unbiased estimate exceeds this many times the truth with probability at
# most 2.5%.
_MARKOV = 40
_LEAST_ERROR = 1e-6  # so that a sampled share never passes for an exact one


class Interval(NamedTuple):
    """A count, and the ends of a 95% interval around it."""

    middle: int
    low: int
    high: int
    exact: bool = False
    converged: bool = True


def _estimator(
    block: Block, rng: random.Random, settings: Settings, only_count: bool = False
) -> Estimator:
    """Return the estimator that suits the block, which runs its tasks on the settings' workers."""

    def run(function: Callable[..., Any], tasks: Iterable[Any], work: int) -> Iterator[Any]:
        for result in workers.in_order(function, tasks, settings):
            yield result
            settings.progress(0, 0)
            check(work)

    numbers = np.random.default_rng(rng.getrandbits(128))
    if isinstance(block, GraphBlock) and not rejection.is_rich(block):
        return AnnealedEstimator(block, numbers, run, only_count)
    return RejectionEstimator(block, numbers, run)


def count(
    blocks: Sequence[Block], error: float, rng: random.Random, settings: Settings
) -> Interval:
    """Estimate the count until the relative half-width is `error`, or the settings' stop comes."""
    counts, estimators, waiting = [], [], sorted(blocks, key=lambda block: -block.size)

    def refine(settings: Settings) -> None:
        while waiting:
            check()
            if choice.is_cheap(block := waiting[-1], settings):
                counts.append(counting.count([block], replace(settings, force=True)))
            else:
                estimators.append(_estimator(block, rng, settings, only_count=True))
            waiting.pop()
        while all(counts) and (estimator := _most_in_need(estimators, error)):
            estimator.refine()

    with workers.pool(settings) as pooled:
        settings.stop.run(refine, pooled)
    del waiting[len(blocks) - len(counts) - len(estimators) :]  # if Ctrl-C came just before a pop
    factor = math.prod(counts)
    if not (factor and (estimators or waiting)):
        return Interval(factor, factor, factor, exact=True)
    means = [(estimator.block, estimator.mean) for estimator in estimators] + [
        (block, Mean()) for block in waiting
    ]
    return _interval(factor, means)


def _most_in_need(estimators: Sequence[Estimator], error: float) -> Estimator | None:
    """Return the estimator to refine next, or None if the estimate is within `error`.

    Estimators that have not converged take turns. After that, the next is the one with the most
    uncertainty for the work that it has done.
    """
    if unsure := [estimator for estimator in estimators if not estimator.mean.converged]:
        return min(unsure, key=lambda estimator: estimator.work)
    if max(_margins([estimator.mean for estimator in estimators])) <= math.log1p(error):
        return None
    return max(
        estimators,
        key=lambda estimator: (
            (estimator.mean.variance + estimator.mean.shortfall**2) / estimator.work
        ),
    )


def _margins(means: Sequence[Mean]) -> tuple[float, float]:
    """Return how far the interval for a product of estimates reaches down and up, in logarithms.

    Random errors partly cancel between the blocks, but their shortfalls add up. So a shortfall that
    is negligible in one block can raise the upper end when there are many.
    """
    error = math.sqrt(sum(mean.variance for mean in means))
    excess = sum(mean.shortfall for mean in means) - thresholds.NEGLIGIBLE_ERRORS * error
    return _ERRORS * error, _ERRORS * error + max(0, excess)


def _interval(factor: int, means: Sequence[tuple[Block, Mean]]) -> Interval:
    """Return the interval for `factor` times the product of the blocks' estimates.

    If some estimate has not converged, the ends rest on Markov's inequality and on proven bounds.
    """

    def product(chosen: Iterable[tuple[Block, Mean]], log_scale: float = 0) -> Fraction:
        doublings = log_scale / math.log(2)
        doublings += sum(mean.log / math.log(2) + block.free_bits for block, mean in chosen)
        return factor * Fraction(2 ** (doublings % 1)) * Fraction(2) ** math.floor(doublings)

    sure = [pair for pair in means if pair[1].converged]
    unsure = [pair for pair in means if not pair[1].converged]
    seen = [pair for pair in means if pair[1].log > -math.inf]
    # The logarithm of an unbiased estimate is too low by half of its variance, on average.
    shift = sum(mean.variance for _, mean in sure) / 2
    down, up = _margins([mean for _, mean in sure])
    high = math.ceil(product(sure, shift + up)) * math.prod(most_solutions(b) for b, _ in unsure)
    high = min(high, factor * math.prod(most_solutions(block) for block, _ in means))
    low = max(factor, math.floor(product(seen, -math.log(_MARKOV) if unsure else shift - down)))
    if any(block.constrained and mean.log == -math.inf for block, mean in means):
        low = 0  # without constraints, a block has a solution
    middle = min(high, max(low, round(product(seen, shift)))) if low else 0
    return Interval(middle, min(low, middle), high, converged=not unsure)


def _converged(
    blocks: Sequence[Block],
    is_exact: Callable[[Block], bool],
    rng: random.Random,
    settings: Settings,
) -> list[Estimator | None]:
    """Return a converged estimator for each block, or None where an exact method is quick."""

    def converge(block: Block) -> Estimator:
        estimator = _estimator(block, rng, settings)
        while not estimator.mean.converged:
            estimator.refine()
        return estimator

    estimators = settings.stop.run(
        lambda: [None if is_exact(b) else converge(b) for b in stoppable(blocks)]
    )
    if estimators is None:
        settings.stop.pass_on_interrupt()
        raise OutOfReachError(
            "the estimator did not converge in the time allowed, so the solutions that it has "
            "found may not be typical"
        )
    return estimators


def sample(
    blocks: Sequence[Block], k: int, rng: random.Random, settings: Settings
) -> list[Array | None]:
    """Return `k` draws from each block as a 0/1 matrix, or None for a block with no solution.

    They are exactly uniform where that is cheap. The settings' stop limits the time to converge.
    """

    def is_exact(block: Block) -> bool:
        return choice.is_cheap(block, settings) or rejection.is_rich(block)

    with workers.pool(settings) as pooled:
        estimators = _converged(blocks, is_exact, rng, pooled)
        return [
            estimator.sample(k) if estimator else sampling.uniform(block, k, rng, pooled)
            for block, estimator in stoppable(zip(blocks, estimators, strict=True))
        ]


def frequencies(
    blocks: Sequence[Block], error: float, rng: random.Random, settings: Settings
) -> tuple[list[Array], float] | None:
    """Return each block's shares, and a half-width that holds for all of them at 95% confidence.

    The half-width is at most `error` unless the settings' stop came first. It is 0 if all the
    shares are exact. Return None if there is no solution.
    """
    exact_shares: list[list[Array] | None] = []

    def is_exact(block: Block) -> bool:
        if cheap := choice.is_cheap(block, settings):
            exact_shares.append(counting.frequencies([block], replace(settings, force=True)))
        return cheap

    def refine() -> None:
        while max((width for _, width in latest), default=0) > error:
            i = max(range(len(latest)), key=lambda i: latest[i][1])
            latest[i] = next(chains[i])

    def with_widths(estimator: Estimator) -> Iterator[tuple[Array, float]]:
        for shares, errors in estimator.frequencies():
            yield shares, _half_width(errors, 0.05 * estimator.block.size / rows)

    with workers.pool(settings) as pooled:
        estimators = _converged(blocks, is_exact, rng, pooled)
        if not all(exact_shares):
            return None
        rows = sum(estimator.block.size for estimator in estimators if estimator)
        chains = [with_widths(estimator) for estimator in estimators if estimator]
        latest = list(map(next, chains))  # which takes no new runs
        settings.stop.run(refine)
    exact, sampled = (
        (result[0] for result in exact_shares if result),
        (shares for shares, _ in latest),
    )
    widest = max((width for _, width in latest), default=0)
    return [next(sampled if estimator else exact) for estimator in estimators], widest


def _half_width(errors: Array, risk: float) -> float:
    """Return a width within which all normal errors of these sizes stay, except with chance `risk`.

    This is a union bound.
    """
    steps = np.ceil(np.log(errors.clip(_LEAST_ERROR)) * 1000)  # rounded up, so that few differ
    steps, times = np.unique(steps, return_counts=True)
    scales = (math.sqrt(2) * np.exp(steps / 1000)).tolist()
    width = max(scales)
    while times @ [math.erfc(width / scale) for scale in scales] > risk:
        width *= 1.03
    return float(width)
