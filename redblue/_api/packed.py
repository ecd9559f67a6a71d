"""The questions about a family, with the solutions as packed bits.

`Solutions` puts the user's objects on top of this, and the command writes the bits as they are.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from numpy.typing import NDArray

from .._engine.family import Family
from .._engine.machine.packing import Batch, pack, words_for
from .._engine.planner.settings import Settings
from .._engine.questions import counting
from .._subgraph import Snapshot
from .._util.errors import InputError, InputWarning, OutOfReachError, warn_outside
from .._util.garbage_collector import garbage_collector_paused
from .._util.messages import Option, Phrase, call
from .._util.progress import bar, closing_gap
from .._util.stopping import Stop
from ..formula import XorFormula
from .arguments import Seed, checked_error, generator, whole
from .encoding import FormulaEncoding, GraphEncoding, Tie
from .refusals import announce_wait, explained
from .results import Best, Estimate
from .weights import Weights

MAXIMUM_CUT = call('Solutions.balanced(G, "weight").best("weight") with the weights negated')


@dataclass(frozen=True, eq=False)
class PackedSolutions:
    """A family and the way to work on it. `Solutions` documents each question."""

    encoding: GraphEncoding | FormulaEncoding
    family: Family
    method: str
    memory: int
    progress: bool
    forced: Mapping[int, int] = field(default_factory=dict)  # by `where`: 1 to keep a row, or 0
    ties: tuple[Tie, ...] = ()
    sharded: bool = False
    say: Callable[[str], None] | None = None  # if given, it gets the notices in place of warnings
    force: bool = False
    jobs: int = 1
    executor: Executor | None = None

    def __post_init__(self) -> None:
        whole(self.memory, "memory", 0)

    @classmethod
    def of_snapshot(
        cls, snapshot: Snapshot, signed: bool, method: str, memory: int, progress: bool
    ) -> PackedSolutions:
        encoding = GraphEncoding(snapshot, method, signed)
        with garbage_collector_paused():
            return cls(encoding, encoding.family(), method, memory, progress)

    @classmethod
    def of_formula(
        cls, phi: XorFormula, which: str, method: str, memory: int, progress: bool
    ) -> PackedSolutions:
        encoding = FormulaEncoding(phi, which, method)
        return cls(encoding, encoding.family(), method, memory, progress)

    def using(
        self, jobs: int | None = None, executor: Executor | None = None, force: bool = False
    ) -> PackedSolutions:
        """Return the same family, with its questions set to run on these workers."""
        if executor is not None and not callable(getattr(executor, "submit", None)):
            raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
        if jobs is None:
            jobs = 1 if executor is None else os.cpu_count() or 1
        return replace(self, jobs=whole(jobs, "jobs", 1), executor=executor, force=force)

    @property
    def restricted(self) -> bool:
        """Say whether `where` or `shard` has been applied."""
        return bool(self.forced or self.ties or self.sharded)

    def where(
        self,
        include: Iterable[Any],
        exclude: Iterable[Any],
        same: Iterable[Any] = (),
        opposite: Iterable[Any] = (),
    ) -> PackedSolutions:
        kept, dropped = ({self.encoding.row(item) for item in side} for side in (include, exclude))
        bits = {**dict.fromkeys(kept, 1), **dict.fromkeys(dropped, 0)}
        family, forced = self.family, {**self.forced, **bits}
        # Conditions on sides add hidden rows, so the family is built again from the start.
        if ties := (*self._ties(same, 0), *self._ties(opposite, 1)):
            if self.sharded:
                raise InputError("conditions on sides have to be set before a shard is taken")
            tied = self.encoding.family(self.ties + ties).where(self.forced)
            family = family if family.empty else tied
        family = Family(family.size, empty=True) if kept & dropped else family.where(bits)
        return replace(self, family=family, forced=forced, ties=self.ties + ties)

    def _ties(self, pairs: Iterable[Any], apart: int) -> Iterator[Tie]:
        """Check a user's pairs of vertices, and yield each as a tie between their numbers."""
        pairs = list(pairs)
        if not pairs:
            return
        number = {v: i for i, v in enumerate(self.encoding.vertices)}
        for pair in pairs:
            if isinstance(pair, str) or not isinstance(pair, Collection) or len(pair) != 2:
                raise InputError(f"expected a list of pairs, such as [(u, v)], but it has {pair!r}")
            if unknown := [v for v in pair if not isinstance(v, Hashable) or v not in number]:
                noun = "vertex" if isinstance(self.encoding, GraphEncoding) else "variable"
                raise InputError(f"there is no {noun} {unknown[0]!r}")
            u, v = sorted(number[v] for v in pair)
            yield u, v, apart

    def shard(self, i: int, n: int) -> PackedSolutions:
        i, n = whole(i, "i", 0), whole(n, "n", 1)
        if not i < n <= 1 << 20:
            raise ValueError(f"a shard needs i < n <= 2**20, but this is {i} of {n}")
        return replace(self, family=self.family.shard(i, n), sharded=True)

    def settings(self, stop: Stop | None = None) -> Settings:
        """Return the engine's settings for one question, which ends at `stop` if that is given."""
        warn = partial(announce_wait, say=self.say, progress=self.progress)
        how = self.force, self.method == "reverse", self.jobs, self.executor
        return Settings(self.memory, *how, stop or Stop(), warn=warn)

    @contextmanager
    def _asking(self, question: str, stop: Stop | None = None) -> Iterator[Settings]:
        """Give a question its settings and its progress bar, and explain its refusal."""
        settings = self.settings(stop)
        try:
            with bar(self.progress) as show:
                yield replace(settings, progress=show)
        except OutOfReachError as error:
            raise explained(error, question, self.family, settings) from None

    def batches(self, settings: Settings | None = None) -> Iterator[Batch]:
        """Yield all the solutions in batches, by the family's method."""
        family, settings = self.family, settings or self.settings()
        # Reverse search exists twice. On a small graph, the readable version ends before the
        # compiled one would have loaded. The other methods exist only in the readable layer.
        classroom = family.size <= 40 and sum(block.rank for block in family.blocks) <= 10
        if self.method == "auto" or (settings.reverse and not classroom):
            return family.batches(settings)
        masks = self.encoding.readable(self.method)
        if self.restricted:
            masks = filter(family.__contains__, masks)
        return (pack([mask], words_for(family.size)) for mask in masks)

    def has_solution(self) -> bool:
        with self._asking("has_solution") as settings:
            return self.family.has_solution(settings)

    def count(self) -> int:
        with self._asking("count") as settings:
            if self.method == "auto":
                return self.family.count(settings)
            return sum(map(len, self.batches(settings)))

    def sizes(self) -> dict[int, int]:
        with self._asking("sizes") as settings:
            if self.method == "auto":
                return self.family.sizes(settings)
            totals = counting.size_totals(self.batches(settings), self.family.size, compiled=False)
            return {size: int(number) for size, number in enumerate(totals) if number}

    def estimate(self, error: float, seed: Seed, stop: Stop) -> Estimate:
        with self._asking("estimate", stop) as settings:
            return Estimate(*self.family.estimate(checked_error(error), generator(seed), settings))

    def frequencies(self) -> list[float]:
        with self._asking("frequencies") as settings:
            if self.method == "auto":
                return _as_list(self.family.frequencies(settings))
            totals = counting.column_totals(self.batches(settings), self.family.size, False)
            return _as_list(totals[:-1] / totals[-1] if totals[-1] else None)

    def approximate_frequencies(
        self, error: float, seed: Seed, stop: Stop
    ) -> tuple[list[float], float]:
        """Return the shares, and the half-width that was reached, which is 0 if they are exact."""
        error, rng = checked_error(error), generator(seed)
        with self._asking("frequencies", stop) as settings:
            shares, reached = self.family.approximate_frequencies(error, rng, settings) or (None, 0)
        return _as_list(shares), reached

    def sample(self, k: int, seed: Seed, how: str, stop: Stop | None = None) -> list[Batch]:
        """Draw `k` solutions. `how` is "exact", "biased" or "approximate".

        For approximate draws, the estimator must converge before `stop`.
        """
        rng, family = generator(seed), self.family
        if not (k := whole(k, "k", 0)):
            return []
        with self._asking("sample", stop) as settings:
            if how == "approximate":
                drawn = family.approximate_sample(k, rng, settings)
            elif how == "biased":
                drawn = family.biased_sample(k, rng, settings)
            else:
                drawn = family.sample(k, rng, settings)
        if drawn is None:
            raise InputError("the family has no solution to draw")
        return [drawn]

    def best(self, weights: Weights, stop: Stop) -> Best[Any]:
        self._warn_of_both_signs(weights)
        family, encoding = self.family, self.encoding
        # With no negative weight, the best of all signatures is a maximal one, and those have the
        # faster solvers.
        plain = not self.restricted and min(weights.values, default=0) >= 0
        if plain and isinstance(encoding, FormulaEncoding) and encoding.which == "all":
            family = Family.of_clauses(encoding.phi._numbered, "maximal")
        with closing_gap(self.progress, weights.cost) as show:
            result = family.best(weights.values, replace(self.settings(stop), executor=None), show)
        if result is None:
            raise InputError("the family has no solution, so it has no best one")
        cost, bound = weights.cost(result.cost), weights.bound(result.bound, result.cost)
        if result.mask is None:
            stop.pass_on_interrupt()
            raise OutOfReachError(
                f"no solution was found in time, and none costs less than {bound}",
                advice=Phrase("Give it a longer {}.", Option("timeout")),
            )
        return Best(encoding.solution(result.mask), cost, bound, result.outlook)

    def misses_maximum_cut(self, weights: Weights) -> bool:
        """Say whether the best bipartite subgraph may be taken for a maximum cut, and not be one.

        A maximal subgraph connects each component, even if it needs negative edges to do so.
        """
        unsigned = isinstance(self.encoding, GraphEncoding) and not self.encoding.signed
        return unsigned and min(weights.values, default=0) < 0 < max(weights.values)

    def _warn_of_both_signs(self, weights: Weights) -> None:
        if self.misses_maximum_cut(weights):
            (self.say or partial(warn_outside, category=InputWarning))(
                Phrase(
                    "the weights have both signs, so the best maximal bipartite subgraph need not "
                    "be a maximum cut; {} gives one",
                    MAXIMUM_CUT,
                )
            )

    def best_first(self, weights: Weights) -> Iterator[Batch]:
        self._warn_of_both_signs(weights)
        with self._asking("best_first") as settings:
            yield from self.family.best_first(weights.values, settings)


def _as_list(shares: NDArray[Any] | None) -> list[float]:
    if shares is None:
        raise InputError("the family has no solution, so it has no frequencies")
    return list(shares.tolist())
