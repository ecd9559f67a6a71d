"""`Solutions`: questions about a whole family of subgraphs or signatures."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import chain
from typing import Any, Generic

import numpy as np
from numpy.typing import NDArray
from typing_extensions import TypeVar

from .._engine.machine.packing import Batch
from .._engine.thresholds import MEMORY
from .._subgraph import Snapshot, Subgraph
from .._util.edges import Edge, Graph, Label, colour_parity
from .._util.errors import InputError, OutOfReachError, warn_outside
from .._util.stopping import Stop, stoppable
from ..formula import XorFormula
from ..signature import Signature
from . import saved
from .arguments import (
    COUNT_ERROR,
    FREQUENCY_ERROR,
    TIMEOUT,
    TIMEOUT_TO_CONVERGE,
    Seed,
    stop_after,
)
from .encoding import signed_snapshot
from .orbits import Orbits
from .packed import PackedSolutions
from .results import Best, Estimate
from .weights import Weight, exact_weights

_Solution = TypeVar("_Solution")
_Column = TypeVar("_Column", default=Any)  # so that `Solutions[Subgraph]` is a type too


@dataclass(frozen=True, eq=False, repr=False)
class Solutions(Generic[_Solution, _Column]):
    """All solutions of one graph or formula, as an object that answers questions about them.

    To make one from a graph, call `Solutions.bipartite`, `Solutions.balanced` or
    `Solutions.red_blue`. For a formula, call `Solutions.all`, `Solutions.maximal` or
    `Solutions.minimal`. The solutions are never stored.

    Notes
    -----
    You can iterate over ``S`` any number of times, and always get the solutions in the same order.
    ``H in S`` takes polynomial time. Use ``S.count()`` instead of ``len(S)``, because the number of
    solutions is often too large for `len`.

    ``bool(S)`` says whether there is a solution, so you can write ``if S.where(A, B):``. After
    `where`, that question is NP-complete. If no solution is found quickly, and `count` would refuse
    the search, it raises `OutOfReachError`.

    With a `method` other than ``"auto"``, `count`, `sizes` and `frequencies` go through the whole
    listing.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> S = rb.Solutions.bipartite(nx.petersen_graph())
    >>> print(S.count(), S.sizes())
    135 {9: 40, 10: 60, 11: 30, 12: 5}
    >>> print(all(H in S for H in S))
    True
    >>> bool(S.where(exclude=[(0, 1), (0, 4), (0, 5)]))
    False
    """

    _packed: PackedSolutions

    @classmethod
    def bipartite(
        cls, G: Graph, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Subgraph, Edge]:
        """Make the family of the maximal bipartite subgraphs of a graph.

        Parameters
        ----------
        G : networkx.Graph or networkx.MultiGraph
            An undirected graph, which is copied. Its attributes do not affect which subgraphs are
            solutions, but `Solutions.best` can use one of them as a weight.
        method : {"auto", "proximity", "reverse", "circuits"}
            ``"auto"`` is the fastest. ``"reverse"`` guarantees polynomial delay in linear space.
            ``"proximity"`` and ``"circuits"`` are the paper's algorithms, which store what they
            find.
        memory : int
            The number of bytes that the tables for exact answers may take, for each independent
            part of the input. The default is 1 GiB.
        progress : bool
            If true, a progress bar appears on standard error during long calls.

        Returns
        -------
        Solutions
            A family of `Subgraph` objects. No solution keeps a loop.

        Raises
        ------
        networkx.NetworkXNotImplemented
            If `G` is directed; see `merge_arcs`.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> rb.Solutions.bipartite(nx.karate_club_graph()).count()
        226776229
        """
        snapshot = Snapshot.of(G, lambda edge, data: 1)
        return Solutions(PackedSolutions.of_snapshot(snapshot, False, method, memory, progress))

    @classmethod
    def balanced(
        cls,
        G: Graph,
        sign: Hashable = "sign",
        *,
        method: str = "auto",
        memory: int = MEMORY,
        progress: bool = False,
    ) -> Solutions[Subgraph, Edge]:
        """Make the family of the maximal balanced subgraphs of a signed graph.

        Parameters
        ----------
        G : networkx.Graph or networkx.MultiGraph
            An undirected graph with a sign on each edge. It is copied.
        sign : hashable
            The edge attribute that holds a positive or negative number, ``"+"`` or ``"-"``.
        method : {"auto", "proximity", "reverse", "circuits"}
            ``"auto"`` is the fastest. ``"reverse"`` guarantees polynomial delay in linear space.
            ``"proximity"`` and ``"circuits"`` are the paper's algorithms, which store what they
            find.
        memory : int
            The number of bytes that the tables for exact answers may take, for each independent
            part of the input. The default is 1 GiB.
        progress : bool
            If true, a progress bar appears on standard error during long calls.

        Returns
        -------
        Solutions
            A family of `Subgraph` objects, in which no cycle has an odd number of negative edges.

        Raises
        ------
        InputError
            If an edge's sign is missing, zero or unreadable.
        networkx.NetworkXNotImplemented
            If `G` is directed; see `merge_arcs`.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.Solutions.balanced(rb.example("rivals")).best()
        Best(cost=1, bound=1, proven=True)
        """
        snapshot = signed_snapshot(G, sign)
        return Solutions(PackedSolutions.of_snapshot(snapshot, True, method, memory, progress))

    @classmethod
    def red_blue(
        cls, G: Graph, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Subgraph, Edge]:
        """Make the family of the maximal red-blue bipartite subgraphs of a graph.

        Parameters
        ----------
        G : networkx.Graph or networkx.MultiGraph
            An undirected graph whose edges have a ``color``, ``"red"`` or ``"blue"``. It is copied.
        method : {"auto", "proximity", "reverse", "circuits"}
            ``"auto"`` is the fastest. ``"reverse"`` guarantees polynomial delay in linear space.
            ``"proximity"`` and ``"circuits"`` are the paper's algorithms, which store what they
            find.
        memory : int
            The number of bytes that the tables for exact answers may take, for each independent
            part of the input. The default is 1 GiB.
        progress : bool
            If true, a progress bar appears on standard error during long calls.

        Returns
        -------
        Solutions
            A family of `Subgraph` objects. In each, the vertices split into two sides so that every
            blue edge crosses between the sides, and no red edge does.

        Raises
        ------
        InputError
            If an edge is neither red nor blue.
        networkx.NetworkXNotImplemented
            If `G` is directed; see `merge_arcs`.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.Solutions.red_blue(rb.example("paper")).count()
        15
        """
        snapshot = Snapshot.of(G, colour_parity)
        return Solutions(PackedSolutions.of_snapshot(snapshot, True, method, memory, progress))

    @classmethod
    def all(
        cls, phi: XorFormula, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Signature, int]:
        """Make the family of all signatures of a formula.

        Parameters
        ----------
        phi : XorFormula
            The formula.
        method : {"auto", "flashlight"}
            ``"auto"`` uses a Gray code. ``"flashlight"`` is the paper's algorithm, which is much
            slower.
        memory : int
            The number of bytes that the tables for exact answers may take, for each independent
            part of the input. The default is 1 GiB.
        progress : bool
            If true, a progress bar appears on standard error during long calls.

        Returns
        -------
        Solutions
            A family of `Signature` objects, whose number is a power of 2.

        Raises
        ------
        ValueError
            If `method` is unknown, or cannot be used for this input.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.Solutions.all(rb.XorFormula.parse("a = b; b = c; a != c")).sizes()
        {0: 1, 2: 3}
        """
        return Solutions(PackedSolutions.of_formula(phi, "all", method, memory, progress))

    @classmethod
    def maximal(
        cls, phi: XorFormula, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Signature, int]:
        """Make the family of the maximal signatures of a formula.

        Parameters
        ----------
        phi : XorFormula
            The formula.
        method : {"auto", "circuits", "proximity", "reverse"}
            ``"auto"`` is the fastest, and ``"circuits"`` takes incremental polynomial time. The
            last two have polynomial delay, and need a formula with at most two variables in each
            clause.
        memory : int
            The number of bytes that the tables for exact answers may take, for each independent
            part of the input. The default is 1 GiB.
        progress : bool
            If true, a progress bar appears on standard error during long calls.

        Returns
        -------
        Solutions
            A family of `Signature` objects: the maximal sets of clauses that can hold together.

        Raises
        ------
        ValueError
            If `method` is unknown, or cannot be used for this input.

        Examples
        --------
        >>> import redblue as rb
        >>> "110" in rb.Solutions.maximal(rb.XorFormula.parse("a = b; b = c; a != c"))
        True
        """
        return Solutions(PackedSolutions.of_formula(phi, "maximal", method, memory, progress))

    @classmethod
    def minimal(
        cls, phi: XorFormula, *, method: str = "auto", memory: int = MEMORY, progress: bool = False
    ) -> Solutions[Signature, int]:
        """Make the family of the minimal signatures of a formula.

        Parameters
        ----------
        phi : XorFormula
            The formula.
        method : {"auto", "circuits", "proximity", "reverse"}
            ``"auto"`` is the fastest, and ``"circuits"`` takes incremental polynomial time. The
            last two have polynomial delay, and need a formula with at most two variables in each
            clause.
        memory : int
            The number of bytes that the tables for exact answers may take, for each independent
            part of the input. The default is 1 GiB.
        progress : bool
            If true, a progress bar appears on standard error during long calls.

        Returns
        -------
        Solutions
            A family of `Signature` objects: the minimal sets of clauses that an assignment can
            satisfy while it violates all the others.

        Raises
        ------
        ValueError
            If `method` is unknown, or cannot be used for this input.

        Examples
        --------
        >>> import redblue as rb
        >>> list(rb.Solutions.minimal(rb.XorFormula.parse("a = b; b = c; a != c")))
        [<Signature 000>]
        """
        return Solutions(PackedSolutions.of_formula(phi, "minimal", method, memory, progress))

    @property
    def columns(self) -> Sequence[_Column]:
        """The edges, or the clause indices, in the order of the bits of `batches`."""
        return self._packed.encoding.columns

    @property
    def vertices(self) -> Sequence[Label]:
        """The vertices, or a formula's variables, in the order of ``batches(sides=True)``."""
        return self._packed.encoding.vertices

    def __repr__(self) -> str:
        return f"<Solutions over {len(self.columns)} {self._packed.encoding.noun}s>"

    def __iter__(self) -> Iterator[_Solution]:
        return self._objects(self._packed.batches())

    def __bool__(self) -> bool:
        return self._packed.has_solution()

    def __contains__(self, solution: object) -> bool:
        try:
            mask = saved.read_mask(self._packed.encoding, solution)
        except InputError:
            return False
        return mask in self._packed.family

    def solution(self, x: Iterable[object]) -> _Solution:
        """Turn saved edges or bits back into a solution of this family.

        Parameters
        ----------
        x : iterable of edges, str, or sequence of bits
            A string such as ``"0110"``, or a row of zeros and ones, with a bit for each of
            `columns`. For a graph, it can also be the edges that the solution keeps, in any order
            and orientation. Lists may stand for tuples, as they do in JSON.

        Returns
        -------
        Subgraph or Signature
            The solution, which is equal to the one that the listing gives.

        Raises
        ------
        InputError
            If `x` is not in the family. The message says why.

        Notes
        -----
        The command's ``--to bits`` follows the order of the edges in the file, which is usually not
        the order of `columns`.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> S = rb.Solutions.bipartite(nx.cycle_graph(3))
        >>> print(S.solution([[1, 0], [1, 2]]).sides)
        ({0, 2}, {1})
        >>> print(S.solution("110"))
        Subgraph([(0, 1), (0, 2)])
        >>> try:
        ...     S.solution([(0, 1)])
        ... except rb.InputError as error:
        ...     print(error)
        this is not a solution: it is not maximal, because the edge (0, 2) ...
        """
        mask = saved.read_mask(self._packed.encoding, x)
        if mask not in self._packed.family:
            raise InputError(f"this is not a solution: {saved.fault(self._packed, mask)}")
        solution: _Solution = self._packed.encoding.solution(mask)
        return solution

    def batches(
        self, *, sides: bool = False, jobs: int | None = None, executor: Executor | None = None
    ) -> Iterator[NDArray[np.uint8]]:
        """List the solutions as arrays of bits, which is far faster than as objects.

        Parameters
        ----------
        sides : bool
            If true, a row has a bit for each of `vertices`, which is 1 for the vertices in
            ``H.sides[1]``. For a formula, it is the variable's value in ``sigma.assignment``.
        jobs : int, optional
            The number of threads to use. With an `executor`, it is the number of its workers.
        executor : concurrent.futures.Executor, optional
            An executor to run the work on, such as a Dask cluster's. The result is the same as on
            one core.

        Yields
        ------
        numpy.ndarray of uint8
            A row for each solution, with a bit for each of `columns`. Rows are padded with zeros to
            a multiple of 8 bytes. You may keep or change each array.

        Examples
        --------
        >>> import networkx as nx, numpy as np, redblue as rb
        >>> S = rb.Solutions.bipartite(nx.petersen_graph())
        >>> bits = np.unpackbits(np.vstack(list(S.batches())), axis=1, count=len(S.columns))
        >>> bits.shape, int(bits.sum(axis=1).max())
        ((135, 15), 12)
        """
        batches = self._packed.using(jobs, executor).batches()
        if sides:
            batches = map(self._packed.encoding.side_map(), batches)
        return (batch.view(np.uint8) for batch in batches)

    def orbits(self) -> Iterator[tuple[_Solution, int]]:
        """List the solutions up to symmetry: one from each orbit under the automorphisms.

        Two solutions lie in one orbit if some automorphism of the graph turns one into the other.
        An automorphism has to preserve the conditions of `where`, and in a red-blue or signed graph
        the colour or sign of each edge. It ignores the attributes of vertices, and it may exchange
        components. For a formula, it is a permutation of the variables.

        Yields
        ------
        solution : Subgraph or Signature
            A representative of an orbit.
        size : int
            The number of solutions in that orbit. The sizes add up to `count`.

        Raises
        ------
        InputError
            If the family is a shard, or a clause has over two variables.
        OutOfReachError
            If the automorphism group is too large. The message gives its order, or a lower bound.

        Notes
        -----
        Automorphisms that only permute twins, which are vertices with the same neighbours, cost no
        time, so even large complete graphs are quick. Up to those permutations, the group may have
        at most two million elements, and fewer on a large graph, since they have to fit in memory.
        Weights and other attributes are ignored. No solution is stored.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> sorted(size for H, size in rb.Solutions.bipartite(nx.petersen_graph()).orbits())
        [5, 10, 30, 30, 60]
        """
        orbits = Orbits(self._packed)
        return (
            pair
            for batch, sizes in orbits
            for pair in zip(self._objects([batch]), sizes, strict=True)
        )

    def count(
        self, *, force: bool = False, jobs: int | None = None, executor: Executor | None = None
    ) -> int:
        """Count the solutions exactly.

        Parameters
        ----------
        force : bool
            If true, do the work even if it is expected to take over ten minutes.
        jobs : int, optional
            The number of threads to use. With an `executor`, it is the number of its workers.
        executor : concurrent.futures.Executor, optional
            An executor to run the work on, such as a Dask cluster's. The result is the same as on
            one core.

        Returns
        -------
        int
            The number of solutions. Python refuses to print an integer of over 4,300 digits, but it
            prints ``decimal.Decimal(S.count())`` in full.

        Raises
        ------
        OutOfReachError
            If that would take over ten minutes, and `force` is false.

        See Also
        --------
        estimate : Gives an interval for the count, where an exact count would take too long.

        Notes
        -----
        A graph of small pathwidth or treewidth is counted without listing its solutions. Any other
        graph has to be listed, and there is a `RuntimeWarning` at the start if that will take over
        a minute.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> rb.Solutions.bipartite(nx.les_miserables_graph()).count()
        14753961304109181
        """
        return self._packed.using(jobs, executor, force).count()

    def sizes(
        self, *, force: bool = False, jobs: int | None = None, executor: Executor | None = None
    ) -> dict[int, int]:
        """Count the solutions of each size exactly.

        Parameters
        ----------
        force : bool
            If true, do the work even if it is expected to take over ten minutes.
        jobs : int, optional
            The number of threads to use. With an `executor`, it is the number of its workers.
        executor : concurrent.futures.Executor, optional
            An executor to run the work on, such as a Dask cluster's. The result is the same as on
            one core.

        Returns
        -------
        dict
            For each number of kept edges or satisfied clauses, the number of solutions.

        Raises
        ------
        OutOfReachError
            If that would take over ten minutes or too much memory, and `force` is false.

        Notes
        -----
        On a graph with thousands of vertices, this takes far longer than `count`, since the length
        of the answer grows with the square of the graph's size. There is a `RuntimeWarning` first
        if it will take over a minute.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> rb.Solutions.bipartite(nx.complete_graph(4)).sizes()
        {3: 4, 4: 3}
        """
        return self._packed.using(jobs, executor, force).sizes()

    def estimate(
        self,
        error: float = COUNT_ERROR,
        timeout: float | None = TIMEOUT,
        seed: Seed = None,
        *,
        jobs: int | None = None,
        executor: Executor | None = None,
    ) -> Estimate:
        """Estimate the number of solutions, with a 95% confidence interval.

        Parameters
        ----------
        error : float
            Stop when the interval reaches no further than this fraction of the count to either
            side.
        timeout : float or None
            After this many seconds, or on Ctrl-C, return the estimate so far. With None there is no
            limit, so the call never returns if the estimate does not converge.
        seed : int, random state or None
            The source of randomness, as in NetworkX. The same seed gives the same result, unless
            the time runs out.
        jobs : int, optional
            The number of threads to use. With an `executor`, it is the number of its workers.
        executor : concurrent.futures.Executor, optional
            An executor to run the work on, such as a Dask cluster's. The result is the same as on
            one core.

        Returns
        -------
        Estimate
            The count and its interval. Check ``converged`` before you cite ``count``.

        Raises
        ------
        ValueError
            If `error` is not positive, or `timeout` is negative.

        See Also
        --------
        count : Gives the exact number.

        Notes
        -----
        Each independent part of the input is counted exactly if that is quick. Otherwise it is
        estimated by plain sampling, if enough random assignments are solutions, or in a graph by
        annealed importance sampling.

        References
        ----------
        R. M. Neal, "Annealed importance sampling", Statistics and Computing 11 (2001).

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> S = rb.Solutions.bipartite(nx.les_miserables_graph(), memory=0)  # so it cannot count
        >>> e = S.estimate(seed=1)
        >>> e.converged, e.exact, e.low < 14753961304109181 < e.high
        (True, False, True)
        """
        return self._packed.using(jobs, executor).estimate(error, seed, stop_after(timeout))

    def frequencies(
        self,
        *,
        exact: bool = True,
        error: float = FREQUENCY_ERROR,
        timeout: float | None = TIMEOUT,
        seed: Seed = None,
        force: bool = False,
        jobs: int | None = None,
        executor: Executor | None = None,
    ) -> dict[_Column, float]:
        """Find, for each edge or clause, the share of the solutions that keep it.

        Parameters
        ----------
        exact : bool
            If false, the shares are estimated wherever an exact answer would be slow, as in
            `estimate`.
        error : float
            With ``exact=False``: stop when all shares are within this distance of the truth, at 95%
            confidence.
        timeout : float or None
            With ``exact=False``: after this many seconds, or on Ctrl-C, return the shares so far,
            with a warning that gives their error.
        seed : int, random state or None
            With ``exact=False``: the source of randomness, as in NetworkX.
        force : bool
            If true, do the work even if it is expected to take over ten minutes.
        jobs : int, optional
            The number of threads to use. With an `executor`, it is the number of its workers.
        executor : concurrent.futures.Executor, optional
            An executor to run the work on, such as a Dask cluster's. The result is the same as on
            one core.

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
        >>> import networkx as nx, redblue as rb
        >>> rb.Solutions.bipartite(nx.cycle_graph(5)).frequencies()[0, 1]
        0.8
        """
        packed = self._packed.using(jobs, executor, force and exact)
        if exact:
            shares = packed.frequencies()
        else:
            shares, reached = packed.approximate_frequencies(error, seed, stop_after(timeout))
            if reached > error:
                warn_outside(
                    f"the frequencies were stopped early, and are only within ±{reached:.2g}"
                )
        return dict(zip(self.columns, shares, strict=True))

    def sample(
        self,
        k: int = 1,
        seed: Seed = None,
        *,
        exact: bool = True,
        timeout: float | None = TIMEOUT_TO_CONVERGE,
        force: bool = False,
        jobs: int | None = None,
        executor: Executor | None = None,
    ) -> list[_Solution]:
        """Draw solutions uniformly at random.

        Parameters
        ----------
        k : int
            The number of draws.
        seed : int, random state or None
            The source of randomness, as in NetworkX.
        exact : bool
            By default the draws are independent and exactly uniform. If false, they are only nearly
            uniform wherever an exact method would be slow.
        timeout : float or None
            With ``exact=False``: the seconds that the call may take. If you do not give it, the
            estimator has a minute to converge, and the drawing then takes as long as it needs.
        force : bool
            If true, do the work even if it is expected to take over ten minutes.
        jobs : int, optional
            The number of threads to use. With an `executor`, it is the number of its workers.
        executor : concurrent.futures.Executor, optional
            An executor to run the work on, such as a Dask cluster's. The result is the same as on
            one core.

        Returns
        -------
        list of Subgraph or Signature
            The `k` solutions, which may repeat.

        Raises
        ------
        OutOfReachError
            If no exact method applies, or the time runs out.
        InputError
            If there is no solution.

        See Also
        --------
        biased_sample : Works quickly on any graph, but is not uniform.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> S = rb.Solutions.bipartite(nx.karate_club_graph())
        >>> [H in S for H in S.sample(2, seed=1)]
        [True, True]
        """
        packed = self._packed.using(jobs, executor, force)
        if exact:
            return list(self._objects(packed.sample(k, seed, "exact")))
        stop = stop_after(timeout)
        whole_call = Stop() if timeout is TIMEOUT_TO_CONVERGE else stop
        drawn = whole_call.run(
            lambda: list(stoppable(self._objects(packed.sample(k, seed, "approximate", stop))))
        )
        if drawn is None:
            whole_call.pass_on_interrupt()
            raise OutOfReachError(
                f"{k:,} draws take longer than the timeout of {timeout:g} s",
                advice="Draw fewer, or give a longer timeout=.",
            )
        return drawn

    def biased_sample(self, k: int = 1, seed: Seed = None) -> list[_Solution]:
        """Draw solutions from random spanning trees, which is quick but **not uniform**.

        A solution with more spanning trees is more likely. For a formula, random bases of its
        clauses take the place of the trees.

        Parameters
        ----------
        k : int
            The number of draws.
        seed : int, random state or None
            The source of randomness, as in NetworkX.

        Returns
        -------
        list of Subgraph or Signature
            The `k` solutions, which may repeat.

        Raises
        ------
        InputError
            If there is no solution.
        OutOfReachError
            If the family is large, and no random tree meets the conditions of `where`. For a small
            family, uniform draws are returned in that case.

        See Also
        --------
        sample : Draws each solution with the same probability.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> S = rb.Solutions.bipartite(nx.random_regular_graph(3, 1000, seed=1))
        >>> S.biased_sample(seed=1)[0] in S
        True
        """
        return list(self._objects(self._packed.sample(k, seed, "biased")))

    def best(
        self, weight: Weight = None, timeout: float | None = TIMEOUT, *, jobs: int | None = None
    ) -> Best[_Solution]:
        """Find the solution of least cost, such as a maximum cut, with a bound.

        The cost is the weight of the dropped edges or unsatisfied clauses; for minimal signatures
        it is the weight of the satisfied ones.

        Parameters
        ----------
        weight : hashable, callable, mapping or sequence, optional
            The name of an edge attribute, a function of ``(u, v, data)``, a mapping or pandas
            Series from edges to weights, or a sequence in the order of `columns`. That order is
            usually not the order of the rows in a DataFrame of edges. On a MultiGraph, a function
            gets the attributes of each parallel edge in turn. An edge with no weight counts as 1.
            If an attribute is negative on exactly the negative edges, its absolute values are used.
        timeout : float or None
            After this many seconds, or on Ctrl-C, return the best solution found so far. With None,
            the call runs until it has proven a solution optimal.
        jobs : int, optional
            The number of threads to use. One thread computes the lower bound, while the others look
            for better solutions.

        Returns
        -------
        Best
            The solution, its cost, a lower bound on the cost of any solution, and whether the
            solution is proven to be optimal.

        Raises
        ------
        InputError
            If there is no solution, or a weight is not a finite number.
        OutOfReachError
            If no solution was found in time, which can happen only after `where` or `shard`.

        See Also
        --------
        best_first : Lists every optimal solution, and then the others by rising cost.

        Notes
        -----
        The problem is NP-hard. Optimality is proven quickly on graphs of small pathwidth, and by
        branch and cut on networks that are sparse and nearly balanced.

        References
        ----------
        F. Barahona and A. R. Mahjoub, "On the cut polytope", Mathematical Programming 36 (1986).

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> best = rb.Solutions.bipartite(nx.karate_club_graph()).best()
        >>> len(best.solution.removed), best.cost, best.bound, best.proven
        (17, 17, 17, True)

        With the edge attribute ``weight``, the cost is the total weight of the dropped edges:

        >>> rb.Solutions.bipartite(nx.karate_club_graph()).best("weight").cost
        52
        """
        stop, packed = stop_after(timeout), self._packed.using(jobs)
        return packed.best(exact_weights(packed.encoding, weight), stop)

    def best_first(self, weight: Weight = None, *, force: bool = False) -> Iterator[_Solution]:
        """List the solutions by rising cost, in exact order and bounded memory.

        Without weights, the solution with the most edges or satisfied clauses comes first. For
        minimal signatures, the one with the fewest comes first.

        Parameters
        ----------
        weight : hashable, callable, mapping or sequence, optional
            The name of an edge attribute, a function of ``(u, v, data)``, a mapping or pandas
            Series from edges to weights, or a sequence in the order of `columns`. That order is
            usually not the order of the rows in a DataFrame of edges. On a MultiGraph, a function
            gets the attributes of each parallel edge in turn. An edge with no weight counts as 1.
            If an attribute is negative on exactly the negative edges, its absolute values are used.
        force : bool
            If true, do the work even if it is expected to take over ten minutes.

        Yields
        ------
        Subgraph or Signature
            Each solution once.

        Raises
        ------
        OutOfReachError
            If the order cannot be proven in reasonable time, and `force` is false.
        InputError
            If a weight is not a finite number.

        See Also
        --------
        best : Finds one good solution within a time limit.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> H = next(rb.Solutions.bipartite(nx.karate_club_graph()).best_first("weight"))
        >>> H.graph().size("weight")
        179.0
        """
        packed = self._packed.using(force=force)
        return self._objects(packed.best_first(exact_weights(packed.encoding, weight)))

    def where(
        self,
        include: Iterable[_Column] = (),
        exclude: Iterable[_Column] = (),
        *,
        same: Iterable[tuple[Label, Label]] = (),
        opposite: Iterable[tuple[Label, Label]] = (),
    ) -> Solutions[_Solution, _Column]:
        """Restrict the family by the edges that a solution keeps, or by the sides of vertices.

        Parameters
        ----------
        include, exclude : iterable of edges or of int
            The edges that a solution must keep, and the edges that it must drop. An edge may be
            given in either orientation. For a formula, give the indices of clauses.
        same, opposite : iterable of pairs of vertices
            Vertices that must be on the same side, or on opposite sides. The two need not be
            adjacent, but they must lie in one component. For a formula, they are two variables
            whose sum is the sum of some clauses, so that a signature tells whether they are equal.

        Returns
        -------
        Solutions
            The solutions that meet the conditions, of which there may be none. All methods of
            `Solutions` work on the result, and it is true if it has a solution.

        Raises
        ------
        InputError
            If there is no such edge, clause or vertex, if a solution does not tell whether a pair
            is on one side, or if `same` or `opposite` is used on a shard.

        Notes
        -----
        It is NP-complete to decide whether any solution meets such conditions. So on a large graph,
        a listing with `exclude`, `same` or `opposite` can go a long time without output.

        References
        ----------
        Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 5.1.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> S = rb.Solutions.bipartite(nx.petersen_graph())
        >>> print(S.where(include=[(0, 1)], exclude=[(1, 2)]).count())
        32
        >>> S.where(same=[(0, 2)]).count(), S.where(opposite=[(0, 2)]).count()
        (71, 64)
        """
        return Solutions(self._packed.where(include, exclude, same, opposite))

    def shard(self, i: int, n: int) -> Solutions[_Solution, _Column]:
        """Take one of `n` disjoint parts of the family, which does only its share of the search.

        Parameters
        ----------
        i : int
            The number of the part, from 0 to ``n - 1``.
        n : int
            The number of parts, at most ``2**20``.

        Returns
        -------
        Solutions
            That part of the family. Which solutions it has depends only on the input and on the
            version of redblue, so separate machines can each take one part.

        Raises
        ------
        ValueError
            If `i` or `n` is out of range.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> S = rb.Solutions.bipartite(nx.petersen_graph())
        >>> sum(S.shard(i, 4).count() for i in range(4))
        135
        """
        return Solutions(self._packed.shard(i, n))

    def _objects(self, batches: Iterable[Batch]) -> Iterator[_Solution]:
        return chain.from_iterable(map(self._packed.encoding.objects, batches))
