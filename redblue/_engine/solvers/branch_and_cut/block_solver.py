"""Branch and cut for the best solution of one block.

`core_solver` finds the best colouring. With no negative weight and no constraint, that is as good
as the best solution: flip each part that is cut off, and nothing more is dropped. Otherwise it is
only a bound. Then `edge_exchange` looks for good solutions, and `near_optimum` for the proof.
"""

import threading
from collections.abc import Callable, Iterator
from enum import IntEnum
from typing import Any

import numpy as np

from ...._util.stopping import check
from ... import thresholds
from ...machine.packing import Array, Batch, Layout, to_bits
from ...problem import assignments, bounds
from ...problem.blocks import GraphBlock
from ..incumbent import Incumbent, Outlook
from ..interface import Scored, Slack
from .annealing import Annealer, following
from .core_solver import CoreSolver
from .edge_exchange import TreeAnnealer
from .near_optimum import NearSearch
from .network import Network
from .reductions import Reduction

# This is more than the cost of any colouring, and less than the coupling of a forced row.
_MOST_COST = 1 << 60


class Phase(IntEnum):
    START = 1  # reduce, anneal and pack cycles
    NARROW = 2  # narrow a wide gap by means that are quicker than the linear program
    BOUND = 3  # raise the bound by cutting planes
    BRANCH = 4
    SEARCH = 5  # look near the best colouring, where that is no solution


class BranchAndCut:
    """Improves the incumbent of a graph block, phase by phase, as `run` is iterated.

    With `ranking`, it skips the work that only gives early answers, and solves the linear program
    to the end, since the search near the optimum needs a tight bound.
    """

    def __init__(self, block: GraphBlock, incumbent: Incumbent, ranking: bool = False) -> None:
        self.block, self.incumbent, self._ranking = block, incumbent, ranking
        self._phases, self._finished = self._in_order(), 0
        self._network = Network.of(block.n, block.columns.T, incumbent.weights)
        check()
        self._reduction = Reduction(block.n)
        # The user's weights are `unit` times whole numbers, and here each of those is `scale`.
        self._unit = int(np.gcd.reduce(incumbent.weights)) or 1
        whole = incumbent.weights // self._unit
        self._scale = 1 << max(0, thresholds.SCALED_BITS - int(abs(whole).sum()).bit_length())
        self._weights = whole * self._scale
        # Where all weighted degrees are even, so is the change in cost of every flip.
        odd = np.bincount(np.append(self._network.u, self._network.v), np.tile(whole & 1, 2)) % 2
        self._step = self._scale * (1 if odd.any() else 2)
        # The core is what the reductions leave. It is empty until the first phase fills it.
        self.core = CoreSolver(Network.of(1, [], []), self._step)
        self.kept: Array | None = None  # the rows of the best colouring; it may fail the conditions
        self._constant = 0  # what a colouring costs more than its part in the core
        self._offered: int | None = None  # the cost of the colouring that `kept` comes from
        self._offered_at = 0  # the work that had been done when it was offered
        self._exchanger = TreeAnnealer(self._network, incumbent, 0)
        self._exchanges = self._exchanger.runs()
        self._near: NearSearch | None = None
        self._lock = threading.Lock()

    def run(self, until: Phase = Phase.SEARCH) -> Iterator[None]:
        """Run the phases that are left, up to and including `until`. This yields often."""
        while self._finished < until:
            if finished := next(self._phases):
                self._finished = finished
            else:
                yield

    def _in_order(self) -> Iterator[Phase | None]:
        """Yield None at each pause, and each phase as it ends."""
        yield from self._starting()
        if self._weights.min() < 0 and not self._ranking:
            colourings = 1 << self.block.free_bits  # a small block is solved sooner than that
            yield from self._exchanging(min(colourings, thresholds.EXCHANGES_BEFORE_DIAGRAM))
        yield Phase.START
        if not self._ranking:
            yield from self._reported(self.core.narrow())
        yield Phase.NARROW
        yield from self._reported(self.core.relax())
        yield Phase.BOUND
        if self._ranking:
            yield from self._tightening()
        yield from self._reported(self.core.branch())
        yield Phase.BRANCH
        yield from self._searching()
        yield Phase.SEARCH

    def _starting(self) -> Iterator[None]:
        """Reduce the block to its core, and find a first colouring and a first bound."""
        if (lightest := self._weights.min()) < 0:
            self._bound_by_a_tree()
            yield from self._exchanger.run()
        # The reductions are slow on a very large block, so it first gets an answer without them.
        elif lightest > 0 and self.block.size > thresholds.UNREDUCED_ROWS:
            yield
            network = Network.of(self.block.n, self.block.columns.T, self._weights)
            yield
            self.core = CoreSolver(network, self._step)
            yield from self._reported(self.core.start())
            if self.incumbent.settled:
                return
        reduction = self._reduction
        yield from reduction.load(self.block, self._weights.tolist())
        yield from reduction.reduce()
        number = {v: i for i, v in enumerate(reduction.couplings)}
        pairs = [
            (u, v, coupling)
            for u, neighbours in reduction.couplings.items()
            for v, coupling in neighbours.items()
            if u < v
        ]
        triples = [(number[u], number[v], coupling < 0) for u, v, coupling in pairs]
        self._constant = reduction.constant + sum(min(0, coupling) for _, _, coupling in pairs)
        network = Network.of(len(number), triples, [abs(coupling) for _, _, coupling in pairs])
        self.core, self._offered, self._offered_at = CoreSolver(network, self._step), None, 0
        self.incumbent.heuristic = self._helping
        yield from self._reported(self.core.start())

    def _bound_by_a_tree(self) -> None:
        """Raise the bound by the fact that every solution keeps a spanning tree.

        Costs differ by whole steps, so the bound is rounded up to the next possible cost.
        """
        bound = bounds.by_spanning_tree(self.block, self.incumbent.weights)
        some_cost = int(self._network.weight @ self._network.blue)
        step = self._step // self._scale * self._unit
        self.incumbent.raise_bound(bound + (some_cost - bound) % step)

    def _exchanging(self, work: int) -> Iterator[None]:
        """Improve the incumbent by exchanges of edges, until they have done `work` in all."""
        while self.falls_short and self._exchanger.work < work:
            yield next(self._exchanges)

    def _helping(self, seed: int) -> Iterator[None]:
        """Search for better solutions, on another thread than the one that runs the phases."""
        colourings = Annealer(self.core.network, self.core.best, seed).runs()
        exchanges = TreeAnnealer(self._network, self.incumbent, seed).runs()
        while self.falls_short or not self.core.closed:
            if self.falls_short:
                yield next(exchanges)
            if not self.core.closed:
                yield next(colourings)
                self._report()

    @property
    def falls_short(self) -> bool:
        """Say whether the incumbent costs more than the colouring that was reported last."""
        if self._offered is None or self.incumbent.kept is None or self.incumbent.settled:
            return False
        return bool(self.incumbent.cost > self._in_user_units(self._offered))

    def _reported(self, phase: Iterator[None]) -> Iterator[None]:
        """Run a phase of the core, and pass its results on to the incumbent at each pause."""
        for _ in phase:
            self._report()
            yield from self._pause()
        self._report(surely=True)

    def _pause(self) -> Iterator[None]:
        """Update the incumbent's outlook, yield, and give the exchanges their share of the work."""
        core, incumbent = self.core, self.incumbent
        gap = (incumbent.cost - incumbent.bound) // self._unit * self._scale
        if gap <= thresholds.HOPELESS_GAP * core.median_weight:
            incumbent.outlook = Outlook.SLIGHT
        else:
            incumbent.outlook = Outlook.HOPELESS if core.hopeless else Outlook.WIDE
        yield
        yield from self._exchanging(int(thresholds.EXCHANGES * self.work))

    def _report(self, surely: bool = False) -> None:
        """Pass the core's bound on to the incumbent, and now and then its best colouring."""
        core, incumbent = self.core, self.incumbent
        with self._lock:
            due = core.work - self._offered_at > thresholds.REPORT_COST_PER_ROW * self.block.size
            if self._offered != core.best.cost and (surely or due):
                self._offered, self._offered_at = core.best.cost, core.work
                self.kept = self._connected(self._reduction.extended(core.best.side.tolist()))
                incumbent.offer(self.kept)
        incumbent.raise_bound(self._in_user_units(core.bound))

    def _in_user_units(self, core_cost: Any) -> Any:
        """Convert a cost in the core to the cost of the whole block in the incumbent's weights."""
        return (core_cost + self._constant) // self._scale * self._unit

    def _connected(self, sides: list[int]) -> Array:
        """Return the rows that a colouring keeps, once its cut-off parts have been flipped."""
        rank = self._network.dropped(np.array(sides))
        wanted = np.zeros_like(rank)
        for row, bit in self.block.forced:
            rank[row], wanted[row] = -1, 1 - bit
        side = following(self._network, np.argsort(rank, kind="stable"), wanted)
        return np.asarray(self._network.dropped(side) == 0)

    @property
    def work(self) -> int:
        """Return the work that has been done since the reductions."""
        return self.core.work + self._exchanger.work + (self._near.work if self._near else 0)

    def _near_search(self) -> NearSearch:
        """Set up the search near the optimum, with the dual values that should prune best."""
        core, certificate = self.core, self.core.root
        if 0 < len(core.network.weight) <= thresholds.CENTRAL_EDGES:
            central = core.relaxation.central()
            if central.bound() > certificate.bound() - thresholds.CENTRAL_LOSS * core.median_weight:
                certificate = central
        return NearSearch(self._network, self._reduction, core.network, certificate, core.best.side)

    def _tightening(self) -> Iterator[None]:
        """Go on with the linear program after the proof, since any gap slows the search down."""
        return self._reported(self.core.relax(to_the_end=True))

    def within(self, cost: Slack, layout: Layout, base: Batch) -> Scored:
        """Yield the solutions that cost at most ``cost.most``, with their costs.

        The caller may lower ``cost.most`` between two batches.
        """

        def scaled() -> int:
            return min(_MOST_COST, cost.most // self._unit * self._scale - self._constant)

        most = Slack(scaled())
        self._near = self._near or self._near_search()
        for batch, costs in self._near.within(most, layout, base):
            if self.block.shard:
                good = assignments.in_shard(self.block, layout.take_bits(batch ^ base))
                batch, costs = batch[good], costs[good]
            yield batch, self._in_user_units(costs)
            most.most = scaled()

    @property
    def stride(self) -> int:
        """Guess how much more slack gives a few times as many solutions."""
        scaled = max(self._step, self.core.median_weight // thresholds.STRIDES_PER_WEIGHT)
        return scaled // self._scale * self._unit

    def _searching(self) -> Iterator[None]:
        """Settle the incumbent when the best colouring is no solution.

        The search goes ever further from that colouring, and raises the bound after each pass.
        """
        incumbent, layout, stride = self.incumbent, Layout.local(self.block.size), self.stride
        if not incumbent.settled:
            yield from self._tightening()
        while not incumbent.settled:
            most = Slack(min(incumbent.bound + stride - 1, incumbent.cost - 1))
            for batch, costs in self.within(most, layout, layout.zero()):
                if len(batch):
                    incumbent.offer(to_bits(batch[costs.argmin()][None], self.block.size)[0] == 1)
                    most.most = min(most.most, incumbent.cost - 1)
                if incumbent.settled:
                    return
                yield from self._pause()
            incumbent.raise_bound(most.most + 1)
            stride += stride // 2 + 1


class NearOptimumStage:
    """The stage of a ranking for a block whose branch and cut has finished."""

    def __init__(
        self, optimum: BranchAndCut, whole: Layout, progress: Callable[[int, int], None]
    ) -> None:
        self._optimum, self._progress = optimum, progress
        self._layout = Layout(optimum.block.rows, whole.words)
        self.stride = optimum.stride

    def extend(self, prefix: Batch, lost: int, slack: Slack) -> Scored:
        offset = self._optimum.incumbent.cost - lost
        most = Slack(offset + slack.most)
        for batch, costs in self._optimum.within(most, self._layout, prefix):
            self._progress(0, 0)
            yield batch, costs - offset
            most.most = offset + slack.most
