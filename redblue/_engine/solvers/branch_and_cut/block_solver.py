"""From the colourings of a core to the solutions of its block.

With no negative weight and no condition, the best colouring is as good as the best solution: flip
each part that is cut off, and nothing more is dropped. Otherwise it is a bound, and the search near
the optimum has to find the rest.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from ... import thresholds
from ...machine.packing import Array, Batch, Layout, to_bits
from ...problem import assignments
from ...problem.blocks import GraphBlock
from ..incumbent import Standing
from ..interface import Scored, Slack
from .annealing import following
from .core_solver import Proof
from .near_optimum import NearSearch
from .network import Network
from .reductions import Reduction

_MOST_COST = 1 << 60  # more than any colouring's, and less than a forced row's pull


class Optimum:
    """Improves a standing. Its phases are generators that pause often, and `starting` is first."""

    proof: Proof  # once `starting` has run, as is the next
    kept: Array  # the rows of the best colouring, which may fail the block's conditions

    def __init__(self, block: GraphBlock, standing: Standing) -> None:
        self.block, self.standing = block, standing
        self._network = Network.of(block.n, block.columns.T, standing.weights)
        self._reduction = Reduction(block.n)
        # The user's weights are `unit` times whole numbers, and here each of those is `scale`.
        self._unit = int(np.gcd.reduce(standing.weights)) or 1
        whole = standing.weights // self._unit
        self._scale = 1 << max(0, thresholds.SCALED_BITS - int(abs(whole).sum()).bit_length())
        self._weights = whole * self._scale
        # Where all weighted degrees are even, so is the change in cost of every flip.
        odd = np.bincount(np.append(self._network.u, self._network.v), np.tile(whole & 1, 2)) % 2
        self._step = self._scale * (1 if odd.any() else 2)
        self._offered: int | None = None

    def starting(self) -> Iterator[None]:
        """Reduce, anneal and pack cycles."""
        reduction = self._reduction
        yield from reduction.load(self.block, self._weights.tolist())
        yield from reduction.reduce()
        number = {v: i for i, v in enumerate(reduction.pulls)}
        pairs = [(u, v, x) for u, own in reduction.pulls.items() for v, x in own.items() if u < v]
        triples = [(number[u], number[v], pull < 0) for u, v, pull in pairs]
        self._constant = reduction.constant + sum(min(0, pull) for _, _, pull in pairs)
        core = Network.of(len(number), triples, [abs(pull) for _, _, pull in pairs])
        self.proof = Proof(core, self._step)
        yield from self._reported(self.proof.start())

    def bounding(self) -> Iterator[None]:
        return self._reported(self.proof.relax())

    def branching(self) -> Iterator[None]:
        return self._reported(self.proof.branch())

    def _reported(self, phase: Iterator[None]) -> Iterator[None]:
        for _ in phase:
            self._report()
            yield
        self._report()

    def _report(self) -> None:
        if self._offered != self.proof.best.cost:
            self._offered = self.proof.best.cost
            self.kept = self._connected(self._reduction.extended(self.proof.best.side.tolist()))
            self.standing.offer(self.kept)
        self.standing.raise_bound(self._in_user_units(self.proof.bound))

    def _in_user_units(self, core_cost: Any) -> Any:
        return (core_cost + self._constant) // self._scale * self._unit

    def _connected(self, sides: list[int]) -> Array:
        """The rows that are kept once the parts that are cut off have been flipped."""
        rank = self._network.dropped(np.array(sides))
        wanted = np.zeros_like(rank)
        for row, bit in self.block.forced:
            rank[row], wanted[row] = -1, 1 - bit
        side = following(self._network, np.argsort(rank, kind="stable"), wanted)
        return np.asarray(self._network.dropped(side) == 0)

    @property
    def work(self) -> int:
        """What has been done since the reductions."""
        return sum(part.work for part in map(vars(self).get, ("proof", "near")) if part)

    @cached_property
    def near(self) -> NearSearch:
        """The search near the optimum. `tightening` should have run."""
        proof, certificate = self.proof, self.proof.root
        if 0 < len(proof.network.weight) <= thresholds.CENTRAL_EDGES:
            central = proof.relaxation.central()
            if central.bound() > certificate.bound() - thresholds.CENTRAL_LOSS * proof.typical:
                certificate = central
        return NearSearch(
            self._network, self._reduction, proof.network, certificate, proof.best.side
        )

    def tightening(self) -> Iterator[None]:
        """Go on with the linear program past the proof, as the search pays for any gap."""
        return self._reported(self.proof.relax(to_the_end=True))

    def within(self, cost: Slack, layout: Layout, base: Batch) -> Scored:
        """The solutions that cost at most so much, with their costs. It may shrink meanwhile."""

        def scaled() -> int:
            return min(_MOST_COST, cost.most // self._unit * self._scale - self._constant)

        most = Slack(scaled())
        for batch, costs in self.near.within(most, layout, base):
            if self.block.gate:
                good = assignments.through_gate(self.block, layout.take_bits(batch ^ base))
                batch, costs = batch[good], costs[good]
            yield batch, self._in_user_units(costs)
            most.most = scaled()

    @property
    def stride(self) -> int:
        """A first guess at how much more slack gives a few times as many solutions."""
        return (
            max(self._step, self.proof.typical // thresholds.STRIDES_PER_WEIGHT)
            // self._scale
            * self._unit
        )

    def searching(self) -> Iterator[None]:
        """Where the best colouring is no solution, search ever further from it."""
        standing, layout, stride = self.standing, Layout.local(self.block.size), self.stride
        if not standing.settled:
            yield from self.tightening()
        while not standing.settled:
            most = Slack(min(standing.bound + stride - 1, standing.cost - 1))
            for batch, costs in self.within(most, layout, layout.zero()):
                if len(batch):
                    standing.offer(to_bits(batch[costs.argmin()][None], self.block.size)[0] == 1)
                    most.most = min(most.most, standing.cost - 1)
                if standing.settled:
                    return
                yield
            standing.raise_bound(most.most + 1)
            stride += stride // 2 + 1


class NearOptimum:
    """The stage of a ranking that a settled `Optimum` gives."""

    def __init__(
        self, optimum: Optimum, whole: Layout, progress: Callable[[int, int], None]
    ) -> None:
        self._optimum, self._progress = optimum, progress
        self._layout = Layout(optimum.block.rows, whole.words)
        self.stride = optimum.stride

    def extend(self, prefix: Batch, lost: int, slack: Slack) -> Scored:
        offset = self._optimum.standing.cost - lost
        most = Slack(offset + slack.most)
        for batch, costs in self._optimum.within(most, self._layout, prefix):
            self._progress(0, 0)
            yield batch, costs - offset
            most.most = offset + slack.most
