"""A maximum induced subgraph as a MaxSAT problem, which PySAT's RC2 solves.

Each vertex has a soft variable "kept", and a variable for each side. A kept vertex is on some side,
and two clauses for each edge keep its ends off the sides on which they would conflict. RC2 raises a
lower bound, its `cost`, with each unsatisfiable core. It takes the weights in levels, from the
heaviest, and has a solution only at the end of a level. With equal weights there is one level.

Ignatiev, Morgado and Marques-Silva, "RC2: an efficient MaxSAT solver", JSAT 11 (2019).
"""

from collections.abc import Sequence
from typing import Any

from pysat.examples.rc2 import RC2Stratified
from pysat.formula import WCNF
from pysat.solvers import Solver

from ...._util.stopping import Stopped, stoppable_in_chunks
from ...problem.scaling import Exact
from .components import Component


class _Oracle(Solver):  # type: ignore[misc]
    """A SAT solver that releases the GIL in every call, and raises once it has been interrupted.

    RC2 would take some interrupted calls for refutations, and its bound would then be too high.
    """

    _interrupted = False

    def interrupt(self) -> None:
        self._interrupted = True
        super().interrupt()

    def solve_limited(self, assumptions: Sequence[int] = (), expect_interrupt: bool = True) -> Any:
        answer = super().solve_limited(assumptions, expect_interrupt=True)
        if self._interrupted:
            raise Stopped
        return answer


class _Levels(RC2Stratified):  # type: ignore[misc]
    """RC2, which here remembers the model with which its last level ended."""

    last_model: Sequence[int] = ()

    def compute_(self) -> Any:
        satisfiable = super().compute_()
        self.last_model = self.oracle.get_model()
        return satisfiable


class MaxSat:
    """The problem of one component, in which leaving out vertex v costs ``weights[v]``."""

    def __init__(self, component: Component, weights: Sequence[Exact]) -> None:
        self._n = n = len(weights)
        soft = WCNF()
        for v, weight in enumerate(weights):
            if weight:
                soft.append([v + 1], weight=weight)
        soft.nv = 3 * n
        self._rc2 = _Levels(soft, exhaust=True, minz=True, blo="full")
        # Glucose is as fast, but notices an interrupt only at a restart, which can take seconds.
        self._rc2.oracle = oracle = _Oracle("maplesat")

        def on(v: int, side: int) -> int:
            return n + 1 + 2 * v + side

        for v in stoppable_in_chunks(range(n)):
            oracle.add_clause([-(v + 1), on(v, 0), on(v, 1)])
        for u, v, parity in stoppable_in_chunks(zip(*component.columns.tolist(), strict=True)):
            oracle.add_clause([-on(u, 0), -on(v, 1 ^ parity)])
            oracle.add_clause([-on(u, 1), -on(v, parity)])

    @property
    def bound(self) -> Exact:
        """Return a lower bound on the cost. Any thread may read it, at any time."""
        return self._rc2.cost  # type: ignore[no-any-return]

    @property
    def vertices(self) -> list[int]:
        """Return the latest set without a conflict, which is optimal once `solve` has returned."""
        return [literal - 1 for literal in self._rc2.last_model[: self._n] if literal > 0]

    def solve(self) -> None:
        """Find an optimum, or raise `Stopped` after `interrupt`.

        Call this in a thread of its own. In the main thread, PySAT replaces the handler of Ctrl-C.
        """
        self._rc2.compute()

    def interrupt(self) -> None:
        self._rc2.oracle.interrupt()
