"""`Solutions`: questions about a whole family of subgraphs or signatures."""

from __future__ import annotations

import os
import random
import time
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from numbers import Integral, Real
from typing import Any, Generic, TypeVar

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._engine.family import Family
from .._engine.machine.packing import Batch, pack, unpack, words_for
from .._engine.planner.settings import Settings
from .._engine.problem.scaling import Exact
from .._engine.questions import counting
from .._engine.questions.estimating import Budget
from .._engine.thresholds import MEMORY
from .._subgraph import Snapshot, Subgraph
from .._util.edges import Graph, colour_parity, sign_parity
from .._util.errors import InputError, OutOfReachError, warn_outside
from .._util.garbage_collector import garbage_collector_paused
from .._util.progress import bar, closing_gap
from ..formula import XorFormula
from ..signature import Signature
from .encoding import FormulaEncoding, GraphEncoding
from .refusals import announce_wait, explained
from .results import Best, Estimate
from .weights import Weights, exact_weights

_Solution = TypeVar("_Solution")

# The defaults of the questions that stop by themselves, which the command and the pictures share.
TIMEOUT = 60
COUNT_ERROR = 0.1
FREQUENCY_ERROR = 0.02


def _whole(value: object, name: str, least: int) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")
    return int(value)


def deadline_in(timeout: float | None) -> float | None:
    """The reading of `time.monotonic` at which a time limit ends, if there is one."""
    if timeout is not None and not (isinstance(timeout, Real) and timeout >= 0):
        raise ValueError(f"timeout must be a number of seconds or None, not {timeout!r}")
    return None if timeout is None else time.monotonic() + timeout


def _random(seed: Any) -> random.Random:
    """A generator of our own, from a seed in any form that NetworkX takes."""
    seed = int(seed) if isinstance(seed, Integral) else seed
    return random.Random(nx.utils.create_py_random_state(seed).randint(0, 1 << 62))


def _checked_error(error: float) -> float:
    if not (isinstance(error, Real) and error > 0):
        raise ValueError(f"error must be a number above 0, not {error!r}")
    return error


@dataclass(frozen=True, eq=False, repr=False)
class Solutions(Generic[_Solution]):
    """A family of solutions, which is never stored. Make one with a class method.

    It can be iterated any number of times, always in the same order. It has no ``len()``, since
    `count` can pass any machine integer. ``H in S`` takes polynomial time.

    Every constructor takes these keywords.

    Parameters
    ----------
    method : str
        How to list: ``"auto"``, ``"proximity"``, ``"reverse"``, ``"circuits"`` or ``"flashlight"``.
        With any but the first, `count`, `sizes` and `frequencies` go through the whole listing.
    memory : int
        The bytes that the decision diagram of one block may take. The default is 1 GiB.
    progress : bool
        Show a bar on stderr when a question has to go through the solutions.

    Examples
    --------
    >>> S = Solutions.bipartite(nx.petersen_graph())
    >>> S.count(), S.sizes()
    (135, {9: 40, 10: 60, 11: 30, 12: 5})
    >>> len(next(S.best_first()))
    12
    >>> S.where(include=[(0, 1)], exclude=[(1, 2)]).count()
    32
    """

    _encoding: GraphEncoding | FormulaEncoding
    _family: Family
    _method: str
    _memory: int
    _progress: bool
    _restricted: bool = False
    _say: Callable[[str], None] | None = None  # the command's notices, which then name options

    def __post_init__(self) -> None:
        _whole(self._memory, "memory", 0)

    @staticmethod
    def _of_snapshot(
        snapshot: Snapshot, signed: bool, method: str, memory: int, progress: bool
    ) -> Solutions[Subgraph]:
        encoding = GraphEncoding(snapshot, method, signed)
        with garbage_collector_paused():
            return Solutions(encoding, Family.of_graph(snapshot.columns), method, memory, progress)

    @staticmethod
    def _of_formula(
        phi: XorFormula, which: str, method: str, memory: int, progress: bool
    ) -> Solutions[Signature]:
        encoding = FormulaEncoding(phi, which, method)
        return Solutions(
            encoding, Family.of_clauses(phi._numbered, which), method, memory, progress
        )

    @classmethod
    def bipartite(
        cls, G: Graph, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Subgraph]:
        """The maximal bipartite subgraphs of G. Attributes play no part, and no loop is kept."""
        return cls._of_snapshot(
            Snapshot.of(G, lambda edge, data: 1), False, method, memory, progress
        )

    @classmethod
    def balanced(
        cls,
        G: Graph,
        sign: Hashable = "sign",
        *,
        method: str = "auto",
        memory: int = MEMORY,
        progress: bool = False,
    ) -> Solutions[Subgraph]:
        """The maximal balanced subgraphs of G, whose edges have their sign in attribute `sign`."""
        snapshot = Snapshot.of(G, lambda edge, data: sign_parity(edge, data, sign))
        return cls._of_snapshot(snapshot, True, method, memory, progress)

    @classmethod
    def red_blue(
        cls, G: Graph, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Subgraph]:
        """The maximal red-blue bipartite subgraphs of G, whose edges have a ``color``."""
        return cls._of_snapshot(Snapshot.of(G, colour_parity), True, method, memory, progress)

    @classmethod
    def all(
        cls, phi: XorFormula, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Signature]:
        """All signatures of `phi`."""
        return cls._of_formula(phi, "all", method, memory, progress)

    @classmethod
    def maximal(
        cls, phi: XorFormula, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Signature]:
        """The maximal signatures of `phi`."""
        return cls._of_formula(phi, "maximal", method, memory, progress)

    @classmethod
    def minimal(
        cls, phi: XorFormula, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Signature]:
        """The minimal signatures of `phi`."""
        return cls._of_formula(phi, "minimal", method, memory, progress)

    @property
    def columns(self) -> Sequence[Any]:
        """The edges, or the clause indices, in the order of the bits of `batches`."""
        return self._encoding.columns

    def __repr__(self) -> str:
        return f"<Solutions over {len(self.columns)} {self._encoding.noun}s>"

    def __iter__(self) -> Iterator[_Solution]:
        return self._objects(self._batches(self._settings()))

    def __contains__(self, solution: object) -> bool:
        mask = self._encoding.mask(solution)
        return mask is not None and mask in self._family

    def batches(
        self, *, jobs: int | None = None, executor: Executor | None = None
    ) -> Iterator[NDArray[np.uint8]]:
        """The solutions as arrays of bytes: a row for each, and a bit for each of `columns`.

        ``numpy.unpackbits(batch, axis=1, count=len(S.columns))`` gives the zeros and ones. Rows are
        padded with zeros to a multiple of 8 bytes. Each array is the caller's to keep.

        `jobs` is a number of local threads. With an `executor`, it is the number of its workers.
        The order is the same with them as without.
        """
        return (batch.view(np.uint8) for batch in self._batches(self._settings(jobs, executor)))

    def count(
        self, *, force: bool = False, jobs: int | None = None, executor: Executor | None = None
    ) -> int:
        """The exact number of solutions.

        Raises `OutOfReachError` if that would take over ten minutes, unless `force` is true.
        `estimate` answers then too. A count that will take over a minute warns at its start.
        """
        with self._asking("count", force, jobs, executor) as settings:
            if self._method != "auto":
                return sum(map(len, self._batches(settings)))
            return self._family.count(settings)

    def sizes(
        self, *, force: bool = False, jobs: int | None = None, executor: Executor | None = None
    ) -> dict[int, int]:
        """For each number of kept edges or satisfied clauses, the number of solutions."""
        with self._asking("sizes", force, jobs, executor) as settings:
            if self._method == "auto":
                return self._family.sizes(settings)
            totals = counting.size_totals(
                self._batches(settings), len(self.columns), compiled=False
            )
            return {size: int(number) for size, number in enumerate(totals) if number}

    def estimate(
        self,
        error: float = COUNT_ERROR,
        timeout: float | None = TIMEOUT,
        seed: Any = None,
        *,
        jobs: int | None = None,
        executor: Executor | None = None,
    ) -> Estimate:
        """Estimate the number of solutions, with a 95% confidence interval.

        Parameters
        ----------
        error : float
            The relative half-width of the interval at which to stop.
        timeout : float or None
            After so many seconds, or on Ctrl-C, this returns what it has. None sets no limit, and
            never returns on a family whose runs do not converge.
        seed : int, random state or None
            As in NetworkX. A seed gives the same result, unless the time runs out.
        jobs, executor : optional
            As in `batches`. They do not change the result.

        Returns
        -------
        Estimate

        Raises
        ------
        ValueError
            If `error` is not positive, or `timeout` is negative.

        See Also
        --------
        count : the exact number.

        Notes
        -----
        A block with a cheap exact count keeps it. Any other is estimated by plain sampling where a
        fair share of its assignments are solutions, and else, if it is a graph, by annealed
        importance sampling [1]_. Check ``converged`` before you cite ``count``.

        References
        ----------
        .. [1] R. M. Neal, "Annealed importance sampling", Statistics and Computing 11 (2001).

        Examples
        --------
        >>> S = Solutions.bipartite(nx.les_miserables_graph(), memory=0)  # so that it cannot count
        >>> e = S.estimate(seed=1)
        >>> e.converged, e.exact, e.low < 14753961304109181 < e.high
        (True, False, True)
        """
        error, budget = _checked_error(error), Budget(deadline_in(timeout))
        with self._asking("estimate", False, jobs, executor) as settings:
            return Estimate(*self._family.estimate(error, _random(seed), budget, settings))

    def frequencies(
        self,
        *,
        exact: bool = True,
        error: float = FREQUENCY_ERROR,
        timeout: float | None = TIMEOUT,
        seed: Any = None,
        force: bool = False,
        jobs: int | None = None,
        executor: Executor | None = None,
    ) -> dict[Any, float]:
        """For each edge or clause index, the share of the solutions that keep it.

        Parameters
        ----------
        exact : bool
            If false, blocks with no cheap exact answer are sampled as in `estimate`.
        error : float
            With ``exact=False``: stop when all shares are within this, at 95% confidence.
        timeout : float or None
            With ``exact=False``: after so many seconds, or on Ctrl-C, return the shares so far,
            with a warning that gives their error.
        seed : int, random state or None
            With ``exact=False``: as in NetworkX.
        force : bool
            Go through the solutions even if that takes over ten minutes.
        jobs, executor : optional
            As in `batches`.

        Returns
        -------
        dict
            A float from 0 to 1 for each of `columns`.

        Raises
        ------
        OutOfReachError
            If the exact answer would take too long, or the runs do not converge in time.
        InputError
            If there is no solution.

        Examples
        --------
        >>> Solutions.bipartite(nx.cycle_graph(5)).frequencies()[0, 1]
        0.8
        """
        if not exact:
            return self._approximate_frequencies(error, timeout, seed, jobs, executor)[0]
        with self._asking("frequencies", force, jobs, executor) as settings:
            if self._method == "auto":
                return self._by_column(self._family.frequencies(settings))
            totals = counting.column_totals(self._batches(settings), len(self.columns), False)
            return self._by_column(totals[:-1] / totals[-1] if totals[-1] else None)

    def _approximate_frequencies(
        self, error: float, timeout: float | None, seed: Any, *workers: Any
    ) -> tuple[dict[Any, float], float]:
        """The shares, and the half-width that was reached, which is 0 if they are exact."""
        error, budget = _checked_error(error), Budget(deadline_in(timeout))
        with self._asking("frequencies", False, *workers) as settings:
            found = self._family.approximate_frequencies(error, _random(seed), budget, settings)
        shares, reached = found or (None, 0)
        if reached > error and not self._say:
            message = f"the frequencies were stopped early, and are only within ±{reached:.2g}"
            warn_outside(message)
        return self._by_column(shares), reached

    def _by_column(self, shares: NDArray[Any] | None) -> dict[Any, float]:
        if shares is None:
            raise InputError("the family has no solution, so it has no frequencies")
        return dict(zip(self.columns, shares.tolist(), strict=True))

    def sample(
        self,
        k: int = 1,
        seed: Any = None,
        *,
        exact: bool = True,
        timeout: float | None = TIMEOUT,
        force: bool = False,
        jobs: int | None = None,
        executor: Executor | None = None,
    ) -> list[_Solution]:
        """Draw solutions uniformly at random.

        Parameters
        ----------
        k : int
        seed : int, random state or None
            As in NetworkX.
        exact : bool
            By default the draws are independent and exactly uniform. If false, blocks with no cheap
            exact method get near-uniform draws from the runs of `estimate`.
        timeout : float or None
            With ``exact=False``: the seconds in which the runs must converge. Drawing comes on top.
        force : bool
            Go through the solutions even if that takes over ten minutes.
        jobs, executor : optional
            As in `batches`. They do not change the draws.

        Returns
        -------
        list
            `k` solutions, which may repeat.

        Raises
        ------
        OutOfReachError
            If no exact method applies, or the runs do not converge in time.
        InputError
            If there is no solution.

        See Also
        --------
        biased_sample : quick on any graph, and not uniform.

        Examples
        --------
        >>> S = Solutions.bipartite(nx.karate_club_graph())
        >>> [H in S for H in S.sample(2, seed=1)]
        [True, True]
        """
        how = "exact" if exact else Budget(deadline_in(timeout))
        return list(self._objects(self._sample(k, seed, how, force, jobs, executor)))

    def biased_sample(self, k: int = 1, seed: Any = None) -> list[_Solution]:
        """`k` solutions from random spanning trees. Quick on any graph, and **not uniform**.

        A solution with more spanning trees is more likely. For formulas, read bases for trees.
        """
        return list(self._objects(self._sample(k, seed, "biased", False)))

    def best(
        self, weight: Any = None, timeout: float | None = TIMEOUT, *, jobs: int | None = None
    ) -> Best[_Solution]:
        """Find the solution of least cost.

        The cost is the weight of the dropped edges or unsatisfied clauses; for minimal signatures
        it is the weight of the satisfied ones.

        `weight` is as in `best_first`. After `timeout` seconds, or on Ctrl-C, this returns the best
        so far, with a bound. None waits for the proof. With `jobs` above 1, the other cores search
        while the first one bounds.

        Examples
        --------
        >>> best = Solutions.bipartite(nx.karate_club_graph()).best()
        >>> len(best.solution.removed), best.cost, best.bound, best.proven
        (17, 17, 17, True)
        """
        deadline = deadline_in(timeout)
        return self._best(exact_weights(self._encoding, weight), deadline, jobs)

    def _best(
        self, weights: Weights, deadline: float | None, jobs: int | None = None
    ) -> Best[_Solution]:
        family, encoding = self._family, self._encoding
        plain = not self._restricted and min(weights.values, default=0) >= 0
        if plain and isinstance(encoding, FormulaEncoding) and encoding.which == "all":
            family = Family.of_clauses(encoding.phi._numbered, "maximal")  # one of these is best
        with closing_gap(self._progress, weights.cost) as show:
            found = family.best(weights.values, self._settings(jobs), deadline, show)
        if found is None:
            raise InputError("the family has no solution, so it has no best one")
        cost, bound = weights.cost(found.cost), weights.bound(found.bound, found.cost)
        if found.mask is None:
            raise OutOfReachError(
                f"no solution was found in time, and none costs less than {bound}"
            )
        return Best(encoding.solution(found.mask), cost, bound, found.outlook)

    def best_first(self, weight: Any = None, *, force: bool = False) -> Iterator[_Solution]:
        """The solutions by falling size, in bounded memory. Minimal signatures go by rising size.

        `weight` is the name of an edge attribute, a function of ``(u, v, data)``, a mapping from
        `columns` (a pandas Series is one), or a sequence in their order. What it leaves out weighs
        1. An attribute that carries the edges' signs counts by its magnitude. The order is exact.
        """
        return self._objects(self._best_first(exact_weights(self._encoding, weight).values, force))

    def where(
        self, include: Iterable[Any] = (), exclude: Iterable[Any] = ()
    ) -> Solutions[_Solution]:
        """The solutions with all of `include` and none of `exclude`: edges or clause indices."""
        kept, dropped = ({self._encoding.row(item) for item in side} for side in (include, exclude))
        family = self._family.where({**dict.fromkeys(kept, 1), **dict.fromkeys(dropped, 0)})
        if kept & dropped:
            family = Family(family.size, empty=True)
        return replace(self, _family=family, _restricted=True)

    def shard(self, i: int, n: int) -> Solutions[_Solution]:
        """Part `i` of `n` disjoint parts, for ``0 <= i < n``. Each does only its own search."""
        i, n = _whole(i, "i", 0), _whole(n, "n", 1)
        if not i < n <= 1 << 20:
            raise ValueError(f"a shard needs i < n <= 2**20, and this is {i} of {n}")
        return replace(self, _family=self._family.shard(i, n), _restricted=True)

    def _objects(self, batches: Iterable[Batch]) -> Iterator[_Solution]:
        return map(self._encoding.solution, chain.from_iterable(map(unpack, batches)))

    def _settings(self, jobs: int | None = None, executor: Executor | None = None) -> Settings:
        if executor is not None and not callable(getattr(executor, "submit", None)):
            raise TypeError(f"executor must be a concurrent.futures.Executor, not {executor!r}")
        if jobs is None:
            jobs = 1 if executor is None else os.cpu_count() or 1
        reverse = self._method == "reverse"
        return Settings(
            self._memory, reverse=reverse, jobs=_whole(jobs, "jobs", 1), executor=executor
        )

    @contextmanager
    def _asking(
        self,
        question: str,
        force: bool,
        jobs: int | None = None,
        executor: Executor | None = None,
    ) -> Iterator[Settings]:
        warn = partial(announce_wait, say=self._say, progress=self._progress)
        settings = replace(self._settings(jobs, executor), force=force, warn=warn)
        try:
            with bar(self._progress) as show:
                yield replace(settings, progress=show)
        except OutOfReachError as error:
            raise explained(error, question, self._family, settings, bool(self._say)) from None

    def _batches(self, settings: Settings) -> Iterator[Batch]:
        family = self._family
        classroom = family.size <= 40 and sum(block.rank for block in family.blocks) <= 10
        if self._method == "auto" or (settings.reverse and not classroom):
            return family.batches(settings)
        masks = self._encoding.readable(self._method)
        if self._restricted:
            masks = filter(family.__contains__, masks)
        return (pack([mask], words_for(family.size)) for mask in masks)

    def _best_first(self, weights: list[Exact], force: bool) -> Iterator[Batch]:
        with self._asking("best_first", force) as settings:
            yield from self._family.best_first(weights, settings)

    def _sample(
        self, k: int, seed: Any, how: str | Budget, force: bool, *workers: Any
    ) -> list[Batch]:
        """`how` is "exact", "biased", or the budget within which the runs must converge."""
        rng, family = _random(seed), self._family
        if not (k := _whole(k, "k", 0)):
            return []
        with self._asking("sample", force, *workers) as settings:
            if isinstance(how, Budget):
                drawn = family.approximate_sample(k, rng, how, settings)
            elif how == "biased":
                drawn = family.biased_sample(k, rng)
            else:
                drawn = family.sample(k, rng, settings)
        if drawn is None:
            raise InputError("the family has no solution to draw")
        return [drawn]
