"""Branch and cut for the least cost of a colouring of the core, connected or not.

Each phase is a generator that yields often, so that the caller can look, wait or give up.
"""

from collections.abc import Generator, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from . import cycle_packing, semidefinite
from .annealing import Annealer, BestColouring, following
from .network import Network, joined
from .relaxation import FREE, Certificate, Relaxation
from .separation import CycleFinder


class _Node(NamedTuple):
    bound: int
    fixed: Array  # for each edge: kept, dropped or FREE


class CoreSolver:
    """Keeps the best colouring of the core, and a bound on its cost.

    All weights are positive, and the costs of two colourings differ by a multiple of `step`.
    """

    def __init__(self, network: Network, step: int) -> None:
        self.network, self.step = network, step
        self.best, self._finder = BestColouring(network), CycleFinder(network)
        self._raw_bound = 0
        self._lp_work = self._packing_work = 0
        self._annealer = Annealer(network, self.best, 0)
        self._runs = self._annealer.runs()
        # The best certificate with no edge fixed.
        self.root = Certificate.of(network, joined(), np.zeros(0, np.int64))

    @property
    def bound(self) -> int:
        """Return the proven bound, rounded up to the next cost that a colouring can have."""
        cost = self.best.cost  # read once, as another thread may lower it
        return cost - max(0, cost - self._raw_bound) // self.step * self.step

    @property
    def closed(self) -> bool:
        """Say whether the best colouring is proven optimal."""
        return self._beaten(self._raw_bound)

    @property
    def gap(self) -> float:
        """Return the best colouring's cost minus the bound, in edges of median weight."""
        return (self.best.cost - self.bound) / self.median_weight

    @property
    def work(self) -> int:
        return self.best.work + self._packing_work + self._finder.work + self._lp_work

    @property
    def hopeless(self) -> bool:
        """Say whether the gap is sure to stay too wide for branching to close it.

        Dropping a third of each edge meets every cycle inequality, so no cycle bound is higher.
        """
        weight = self.network.weight
        return (
            self.best.cost - int(weight.sum()) // 3 > thresholds.HOPELESS_GAP * self.median_weight
        )

    @cached_property
    def median_weight(self) -> int:
        """Return the median weight of an edge, or `step` if there is no edge."""
        return int(np.median(self.network.weight)) if len(self.network.weight) else self.step

    def _beaten(self, bound: int) -> bool:
        """Say whether a node with this bound can hold nothing better than the best colouring."""
        return bound > self.best.cost - self.step

    def start(self) -> Iterator[None]:
        """Find a good colouring and a first bound, with no linear program."""
        if self.closed:
            return
        yield from self._annealer.run()
        yield from self._pack()

    def narrow(self) -> Iterator[None]:
        """If `start` has left a wide gap, anneal for longer and try the semidefinite bound."""
        cost = self.best.cost
        if self.gap > thresholds.WIDE_GAP:
            for _ in range(thresholds.EARLY_RUNS):
                yield from self._annealer.run()
        if self.best.cost < cost:
            yield from self._pack()
        wide = self.hopeless or self.gap > thresholds.WIDE_GAP
        if wide and self.network.n <= thresholds.SEMIDEFINITE_VERTICES:
            for bound in semidefinite.rising_bounds(self.network, self._raw_bound, self.step):
                self._raw_bound = max(self._raw_bound, bound)
                yield

    def _pack(self) -> Iterator[None]:
        """Raise the bound by packing cycles around the best colouring."""
        packed_cycles, shares, total = [], [np.zeros(0, np.int64)], 0
        dropped = self.network.dropped(self.best.side)
        for cycles, their_shares, work in cycle_packing.packed(self.network, dropped):
            packed_cycles.append(cycles)
            shares.append(their_shares)
            total += int(their_shares.sum())
            self._raw_bound = max(self._raw_bound, total)
            self._packing_work += work
            yield
        if total > self.root.bound():
            self.root = Certificate.of(self.network, joined(*packed_cycles), np.concatenate(shares))

    @cached_property
    def relaxation(self) -> Relaxation:
        relaxation = Relaxation(self.network)
        relaxation.add(self.root.cycles)
        return relaxation

    def relax(self, to_the_end: bool = False) -> Iterator[None]:
        """Add violated inequalities until the gap closes, or they stop helping."""
        if not len(self.network.weight) or (self.closed and not to_the_end):
            return
        free = np.full(len(self.network.weight), FREE, np.int8)
        for _ in self._cut(free, thresholds.ROOT_PATIENCE, to_the_end):
            if (certificate := self.relaxation.certificate).bound() > self.root.bound():
                self.root, self._raw_bound = certificate, max(self._raw_bound, certificate.bound())
            yield
            if self.closed and not to_the_end:
                return

    def branch(self) -> Iterator[None]:
        """Close the gap depth first, fixing an edge as kept or as dropped."""
        stack = [_Node(self._raw_bound, np.full(len(self.network.weight), FREE, np.int8))]
        while stack and not self.closed:
            node = stack.pop()
            if not self._beaten(node.bound) and self._can_be(node.fixed):
                stack += yield from self._children(node)
            self._raw_bound = max(
                self._raw_bound, min((n.bound for n in stack), default=self.best.cost)
            )
            yield

    def _can_be(self, fixed: Array) -> bool:
        """Say whether some colouring keeps and drops the edges as `fixed` asks."""
        edges = np.flatnonzero(fixed != FREE)
        side = following(self.network, edges, fixed)
        self.best.offer(side)
        return bool((self.network.dropped(side)[edges] == fixed[edges]).all())

    def _children(self, node: _Node) -> Generator[None, None, list[_Node]]:
        """Bound a node of the search tree, and return its two children, or none if it is pruned."""
        yield from self._cut(node.fixed, thresholds.NODE_PATIENCE)
        certificate, dropped = self.relaxation.certificate, self.relaxation.dropped
        bound, fixed = certificate.bound(node.fixed), node.fixed.copy()
        if self._beaten(bound):
            return []
        # An edge whose other state alone would cost the gap can be fixed.
        settled = (fixed == FREE) & (abs(certificate.reduced) > self.best.cost - self.step - bound)
        fixed[settled] = certificate.reduced[settled] < 0
        if not len(free := np.flatnonzero(fixed == FREE)):
            self._can_be(fixed)
            return []
        doubt = np.minimum(dropped, 1 - dropped).clip(0) + thresholds.VIOLATION * dropped
        edge = free[np.argmax((doubt * self.network.weight)[free])]
        children = []
        likelier = 1 if dropped[edge] > 0.5 else 0
        for state in (1 - likelier, likelier):  # the likelier child goes on top of the stack
            children.append(_Node(max(bound, node.bound), fixed.copy()))
            children[-1].fixed[edge] = state
        return children

    def _cut(self, fixed: Array, patience: int, to_the_end: bool = False) -> Iterator[None]:
        """Run the cutting-plane loop, which solves, rounds and separates in each round.

        It ends when the gap is closed, no inequality is violated, or `patience` rounds gain little.
        """
        relaxation, bounds = self.relaxation, []
        relaxation.fix(fixed)
        while True:
            for _ in relaxation.solve():
                self._lp_work = relaxation.work
                yield from self._anneal_a_share()
                if self._beaten(relaxation.certificate.bound(fixed)) and not to_the_end:
                    return
            if not relaxation.solved:
                return
            nearest = self._annealer.round(relaxation.dropped)
            bounds.append(relaxation.certificate.bound(fixed))
            yield
            gap = self.best.cost - bounds[-1]
            if gap < (thresholds.VIOLATION if to_the_end else 1) * self.step:
                return
            if (
                len(bounds) > patience
                and bounds[-1] - bounds[-1 - patience] < thresholds.STALL * gap
            ):
                return
            cycles = yield from self._finder.violated(relaxation.dropped, nearest)
            if not cycles.size:
                return
            relaxation.add(cycles)

    def _anneal_a_share(self) -> Iterator[None]:
        """Anneal until annealing has had its share of all the work.

        A gap can stay open because the colouring is not optimal, and not only because the bound is
        weak.
        """
        yield
        share = thresholds.HOPELESS_ANNEALING if self.hopeless else thresholds.ANNEALING
        while self.best.work < share * self.work and not self.closed:
            yield next(self._runs)
