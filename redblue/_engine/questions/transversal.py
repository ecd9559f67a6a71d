"""A minimum odd cycle transversal, as far as it can be found and proven in a given time."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor, wait
from itertools import chain
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from ..._util.stopping import check, interrupts_held, stoppable
from .. import thresholds
from ..machine.packing import Array
from ..problem.scaling import Exact, exact_sum
from ..solvers.induced import greedy
from ..solvers.induced.components import Component, components, usable_part

if TYPE_CHECKING:
    from ..solvers.induced.maxsat import MaxSat

Show: TypeAlias = Callable[[Exact, Exact], None] | None


class Transversal:
    """The best maximal set so far, `kept`, and a `bound` on the cost of any set.

    The *cost* is the weight of the vertices that are left out. No weight may be negative. Both
    attributes are valid from the start, and wherever `improve` is stopped.
    """

    def __init__(self, n: int, columns: Array, weights: Sequence[Exact]) -> None:
        usable, self._columns = usable_part(n, columns)
        heaviest = max(weights, default=0) or 1
        self._weights = np.array(weights, object)
        self._values = np.array([weight / heaviest for weight in weights], float)
        degrees = np.bincount(self._columns[:2].ravel(), minlength=n)
        order = np.argsort(-self._values / (degrees + 1), kind="stable")
        self.kept = greedy.completed(
            greedy.arcs_of(n, self._columns), order[usable[order]].tolist()
        )
        self.bound = self._weight_of(~usable)

    @property
    def cost(self) -> Exact:
        return self._weight_of(~self.kept)

    def _weight_of(self, vertices: Array) -> Exact:
        return exact_sum(self._weights[vertices].tolist())

    def improve(self, show: Show) -> None:
        """Solve the components, from the smallest, until the current stop ends the work.

        `show` is told the cost and the bound now and then.
        """
        if self.cost == self.bound:
            return
        with interrupts_held():
            from ..solvers.induced.maxsat import MaxSat

        parts = [
            part
            for part in stoppable(reversed(components(len(self.kept), self._columns)))
            if self._weight_of(part.vertices[~self.kept[part.vertices]])
        ]
        for part in parts:
            arcs = greedy.arcs_of(len(part.vertices), part.columns)
            self._offer(part, greedy.by_minimum_degree(arcs, self._values[part.vertices].tolist()))
        with ThreadPoolExecutor(1) as thread:
            for part in stoppable(parts):
                self._solve(part, MaxSat(part, self._weights[part.vertices].tolist()), thread, show)

    def _solve(self, part: Component, problem: "MaxSat", thread: Executor, show: Show) -> None:
        """Let the solver run in `thread`, and take over its bound and its sets as they come."""
        earlier, offered = self.bound, list[int]()
        try:
            solving = thread.submit(problem.solve)
            while not wait([solving], thresholds.PROGRESS_SECONDS).done:
                self.bound = earlier + problem.bound
                if (latest := problem.vertices) != offered:
                    self._offer(part, offered := latest)
                if show:
                    show(self.cost, self.bound)
                check()
        finally:
            problem.interrupt()
            self.bound = earlier + problem.bound
        solving.result()
        self._offer(part, problem.vertices)

    def _offer(self, part: Component, vertices: list[int]) -> None:
        """Complete a set of a component's vertices, and take it if it is better than the last."""
        n = len(part.vertices)
        heaviest_first = np.argsort(-self._values[part.vertices], kind="stable").tolist()
        order = dict.fromkeys(chain(vertices, heaviest_first))
        kept = greedy.completed(greedy.arcs_of(n, part.columns), order)
        dropped = part.vertices[~self.kept[part.vertices]]
        if self._weight_of(part.vertices[~kept]) < self._weight_of(dropped):
            self.kept[part.vertices] = kept
