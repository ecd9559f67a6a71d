"""Approximate answers: an interval for the count, near-uniform samples, and frequencies.

A block with a cheap exact answer keeps it. Any other gets an *estimator*, which is refined step by
step: plain sampling where a fair share of the assignments are solutions, and else annealed
importance sampling. The blocks' estimates multiply, so their relative variances add.
"""

import math
import random
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..._util.errors import OutOfReachError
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
_ERRORS = 2.2  # standard errors for 95%: over 1.96, as the spread is estimated and decides the stop
_MARKOV = 40  # an unbiased estimate passes so many times the truth with probability 2.5% at most
_LEAST_ERROR = 1e-6  # so that a sampled share never passes for an exact one


class Interval(NamedTuple):
    """A count, and the ends of a 95% interval around it."""

    middle: int
    low: int
    high: int
    exact: bool = False
    converged: bool = True


class _OutOfTime(Exception):
    """The budget is spent."""


@dataclass
class Budget:
    """Runs tasks until a `time.monotonic` deadline, or until some counted work is spent."""

    deadline: float | None = None
    work: float = math.inf

    def run(
        self, settings: Settings, function: Callable[..., Any], tasks: Iterable[Any], work: int
    ) -> Iterator[Any]:
        self.spend(0)
        for result in workers.in_order(function, tasks, settings):
            yield result
            settings.progress(0, 0)
            self.spend(work)

    def spend(self, work: int) -> None:
        self.work -= work
        if self.work < 0 or (self.deadline is not None and time.monotonic() > self.deadline):
            raise _OutOfTime


def _estimator(block: Block, rng: random.Random, budget: Budget, settings: Settings) -> Estimator:
    def run(function: Callable[..., Any], tasks: Iterable[Any], work: int) -> Iterator[Any]:
        return budget.run(settings, function, tasks, work)

    numbers = np.random.default_rng(rng.getrandbits(128))
    if isinstance(block, GraphBlock) and not rejection.is_rich(block):
        return AnnealedEstimator(block, numbers, run)
    return RejectionEstimator(block, numbers, run)


def count(
    blocks: Sequence[Block], error: float, rng: random.Random, budget: Budget, settings: Settings
) -> Interval:
    """Refine until the relative half-width is `error`, the budget is spent, or Ctrl-C."""
    factor, estimators, waiting = 1, [], sorted(blocks, key=lambda block: -block.size)
    with suppress(_OutOfTime, KeyboardInterrupt), workers.pool(settings) as settings:
        while waiting:
            if choice.is_cheap(block := waiting[-1], settings):
                factor *= counting.count([block], replace(settings, force=True))
            else:
                estimators.append(_estimator(block, rng, budget, settings))
            waiting.pop()
        while factor and (estimator := _most_in_need(estimators, error)):
            estimator.refine()
    if not (factor and (estimators or waiting)):
        return Interval(factor, factor, factor, exact=True)
    means = [(own.block, own.mean) for own in estimators] + [(block, Mean()) for block in waiting]
    return _interval(factor, means)


def _most_in_need(estimators: Sequence[Estimator], error: float) -> Estimator | None:
    """Those that have not converged take turns. Then the widest goes on, until `error` is met."""
    if unsure := [own for own in estimators if not own.mean.converged]:
        return min(unsure, key=lambda own: own.work)
    if _ERRORS * math.sqrt(sum(own.mean.variance for own in estimators)) <= math.log1p(error):
        return None
    return max(estimators, key=lambda own: own.mean.variance / own.work)


def _interval(factor: int, means: Sequence[tuple[Block, Mean]]) -> Interval:
    """`factor` times the blocks' estimates. Where one has not converged, the ends are safe ones."""

    def product(chosen: Iterable[tuple[Block, Mean]], log_scale: float = 0) -> Fraction:
        doublings = log_scale / math.log(2)
        doublings += sum(mean.log / math.log(2) + block.free_bits for block, mean in chosen)
        return factor * Fraction(2 ** (doublings % 1)) * Fraction(2) ** math.floor(doublings)

    sure = [pair for pair in means if pair[1].converged]
    unsure = [pair for pair in means if not pair[1].converged]
    seen = [pair for pair in means if pair[1].log > -math.inf]
    spread = _ERRORS * math.sqrt(sum(mean.variance for _, mean in sure))
    high = math.ceil(product(sure, spread)) * math.prod(most_solutions(b) for b, _ in unsure)
    high = min(high, factor * math.prod(most_solutions(block) for block, _ in means))
    low = max(factor, math.floor(product(seen, -math.log(_MARKOV) if unsure else -spread)))
    if any(block.constrained and mean.log == -math.inf for block, mean in means):
        low = 0  # without constraints, a block has a solution
    middle = min(high, max(low, round(product(seen)))) if low else 0
    return Interval(middle, min(low, middle), high, converged=not unsure)


def _converged(estimator: Estimator) -> Estimator:
    try:
        while not estimator.mean.converged:
            estimator.refine()
    except _OutOfTime:
        raise OutOfReachError(
            f"the runs on a block of {estimator.block.size:,} edges or clauses did not converge in "
            "the time allowed, so its solutions would not be typical"
        ) from None
    return estimator


def sample(
    block: Block, k: int, rng: random.Random, budget: Budget, settings: Settings
) -> Array | None:
    """`k` draws as a 0/1 matrix, exactly uniform where that is cheap.

    None if there is no solution.
    """
    if choice.is_cheap(block, settings) or rejection.is_rich(block):
        return sampling.uniform(block, k, rng, settings)
    with workers.pool(settings) as settings:
        estimator = _converged(_estimator(block, rng, own := replace(budget), settings))
        own.deadline, own.work = None, math.inf  # the limit is on converging, and k is the user's
        return estimator.sample(k)


def frequencies(
    blocks: Sequence[Block], error: float, rng: random.Random, budget: Budget, settings: Settings
) -> tuple[list[Array], float] | None:
    """Each block's shares, and a half-width within which all of them lie at 95% confidence.

    That is at most `error` unless the budget ran out, and 0 if all are exact.
    """
    cheap = [choice.is_cheap(block, settings) for block in blocks]
    exact = [block for block, own in zip(blocks, cheap, strict=True) if own]
    if (known := counting.frequencies(exact, replace(settings, force=True))) is None:
        return None
    others = [block for block, own in zip(blocks, cheap, strict=True) if not own]
    rows = sum(block.size for block in others)
    risks = [0.05 * block.size / rows for block in others]
    with workers.pool(settings) as settings:
        estimators = [_converged(_estimator(block, rng, budget, settings)) for block in others]
        chains = [estimator.frequencies() for estimator in estimators]
        deadline, budget.deadline = budget.deadline, None  # each block needs a first answer
        found, budget.deadline = list(map(next, chains)), deadline
        widths = [_half_width(own[1], risk) for own, risk in zip(found, risks, strict=True)]
        with suppress(_OutOfTime, KeyboardInterrupt):
            while max(widths, default=0) > error:
                i = widths.index(max(widths))
                found[i] = next(chains[i])
                widths[i] = _half_width(found[i][1], risks[i])
    rest = iter(known), (shares for shares, _ in found)
    return [next(rest[not own]) for own in cheap], max(widths, default=0)


def _half_width(errors: Array, risk: float) -> float:
    """A width that normal errors of these sizes all stay within, but for `risk`: a union bound."""
    scales = (math.sqrt(2) * errors.clip(_LEAST_ERROR)).tolist()
    width = max(scales)
    while sum(math.erfc(width / scale) for scale in scales) > risk:
        width *= 1.03
    return float(width)
