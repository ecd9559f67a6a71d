"""The linear programming relaxation over the cycle inequalities, which HiGHS solves.

Nothing that HiGHS says is taken on trust. Any dual values that are not negative give a bound, and
that bound is worked out here in integers.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...._util.stopping import check, interrupts_held, seconds_left
from ... import thresholds
from ...machine.packing import Array
from .network import Cycles, Network, joined

FREE = -1  # an edge that is not fixed as kept (0) or dropped (1)


class Certificate(NamedTuple):
    """A dual solution, which proves a bound.

    For every colouring, cost = constant + reduced @ dropped + Σ value · (true literals − 1).
    """

    cycles: Cycles
    values: Array
    reduced: Array
    constant: int

    @classmethod
    def of(cls, network: Network, cycles: Cycles, values: Array) -> "Certificate":
        """Make the certificate that has these dual values for the inequalities."""
        cycles, values = cycles.only(values > 0), values[values > 0]
        while float(values @ np.diff(cycles.starts).astype(float)) > 2.0**60:  # sums must fit
            values = values >> 1
        edges, kept = cycles.literals >> 1, cycles.literals & 1
        reduced = network.weight.copy()
        np.add.at(reduced, edges, cycles.spread(values) * (2 * kept - 1))
        return cls(cycles, values, reduced, int(values @ (1 - cycles.sums(kept))))

    def bound(self, fixed: Array | int = FREE) -> int:
        """Return a bound on the cost of any colouring whose edges are as `fixed` asks."""
        cheapest = np.where(fixed == FREE, self.reduced < 0, fixed)
        return self.constant + int(self.reduced @ cheapest)


class Relaxation:
    """The linear program that minimises the dropped weight, subject to the inequalities.

    Its variables are the shares of the edges that are dropped.
    """

    def __init__(self, network: Network) -> None:
        self._network, self.cycles = network, joined()
        self._scale = float(np.median(network.weight))  # HiGHS's tolerances suit costs near 1
        self._highs = self._model()
        self._idle = np.zeros(0, np.int64)  # for each inequality, the solves since it last counted
        self.dropped: Array = np.zeros(len(network.weight))
        self.certificate = Certificate.of(network, self.cycles, self._idle)
        self.solved = False
        self.work = 0

    def _model(self) -> Any:
        """Load HiGHS, and return a model with a variable for each edge and no inequality."""
        with interrupts_held():
            import highspy

        highs, size = highspy.Highs(), len(self._network.weight)  # type: ignore[no-untyped-call]
        for name, value in (("output_flag", False), ("presolve", "off"), ("parallel", "off")):
            highs.setOptionValue(name, value)
        highs.addVars(size, np.zeros(size), np.ones(size))
        costs = self._network.weight / self._scale
        highs.changeColsCost(size, np.arange(size, dtype=np.int32), costs)
        return highs

    def add(self, cycles: Cycles) -> None:
        _add_rows(self._highs, cycles)
        self.cycles = joined(self.cycles, cycles)
        self._idle = np.append(self._idle, np.zeros(cycles.size, np.int64))

    def fix(self, fixed: Array) -> None:
        """Fix each edge as kept or as dropped, or set it free again, as `fixed` says."""
        edges = np.arange(len(fixed), dtype=np.int32)
        self._highs.changeColsBounds(len(fixed), edges, 1.0 * (fixed == 1), 1.0 * (fixed != 0))

    def solve(self) -> Iterator[None]:
        """Solve the program from the last basis, and yield now and then.

        At each pause the certificate is valid, and its bound is usually higher than before.
        """
        highs = self._highs
        entries = len(self.cycles.literals)
        step_work = thresholds.PIVOT_WORK + entries * thresholds.PIVOT_WORK_PER_LITERAL
        pivots = max(thresholds.LEAST_PIVOTS, thresholds.LP_WORK_PER_CALL // step_work)
        highs.setOptionValue("simplex_iteration_limit", pivots)
        status = "kIterationLimit"
        while status in ("kIterationLimit", "kTimeLimit"):
            check()
            _run(highs)
            status, solution = highs.getModelStatus().name, highs.getSolution()
            pivots = highs.getInfo().simplex_iteration_count + thresholds.PIVOTS_PER_START
            self.work += step_work * pivots
            self.certificate = self._certified(self.cycles, solution.row_dual)
            yield
        self.solved = status == "kOptimal"
        if self.solved:
            self.dropped = np.array(solution.col_value)
            self._retire(np.array(solution.row_value))

    def _certified(self, cycles: Cycles, duals: Any) -> Certificate:
        """Round HiGHS's dual values to integers that are not negative, and make a certificate."""
        scaled = np.array(duals if len(duals) == cycles.size else [0] * cycles.size) * self._scale
        values = np.nan_to_num(scaled).clip(0, 2.0**60).round().astype(np.int64)
        return Certificate.of(self._network, cycles, values)

    def _retire(self, row_values: Array) -> None:
        """Take out the inequalities that have been slack for a while."""
        slack = row_values + self.cycles.sums(self.cycles.literals & 1) > 1 + thresholds.VIOLATION
        self._idle = np.where(slack, self._idle + 1, 0)
        idle = self._idle >= thresholds.IDLE_SOLVES
        if idle.any():
            self._highs.deleteRows(int(idle.sum()), np.flatnonzero(idle).astype(np.int32))
            self.cycles, self._idle = self.cycles.only(~idle), self._idle[~idle]

    def central(self) -> Certificate:
        """Return a certificate from an interior-point solution.

        Its dual values are spread over many cycles, so a search prunes sooner with them.
        """
        highs = self._model()
        _add_rows(highs, self.cycles)
        highs.setOptionValue("solver", "ipm")
        highs.setOptionValue("run_crossover", "off")
        _run(highs)
        return self._certified(self.cycles, highs.getSolution().row_dual)


def _run(highs: Any) -> None:
    """Solve on this thread alone, since a pool of HiGHS's own can hang the exit on Windows.

    A run fixes the size of HiGHS's pool for the calling thread, and the user's own model may ask
    for another size. So we take our pool down again, and leave the user's pool as it is.
    """
    highs.setOptionValue("time_limit", highs.getRunTime() + seconds_left())
    highs.setOptionValue("threads", 1)
    with interrupts_held():
        if highs.run().name != "kError":
            highs.resetGlobalScheduler(True)
        else:  # the user's program has started a pool of another size
            highs.setOptionValue("threads", 0)
            highs.run()


def _add_rows(highs: Any, cycles: Cycles) -> None:
    """Add the inequalities to a model of HiGHS."""
    kept = cycles.literals & 1
    highs.addRows(
        cycles.size,
        1.0 - cycles.sums(kept),
        np.full(cycles.size, np.inf),
        len(kept),
        cycles.starts[:-1].astype(np.int32),
        (cycles.literals >> 1).astype(np.int32),
        1.0 - 2 * kept,
    )
