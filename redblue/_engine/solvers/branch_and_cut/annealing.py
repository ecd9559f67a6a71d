"""Primal heuristics for the core: simulated annealing, and rounding the linear program."""

from collections.abc import Iterator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from .network import Network


def following(network: Network, edges: Array, dropped: Array) -> Array:
    """A colouring that keeps or drops `edges` as `dropped` says, where earlier ones in the list
    allow.
    """
    from .annealing_kernel import follow

    side, room = np.empty(network.n, np.int64), np.empty((2, network.n), np.int64)
    follow(network, edges, dropped.astype(np.int64), side, room)
    return side


class BestColouring:
    """The best colouring of a network so far, and its cost."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self.side: Array = np.zeros(network.n, np.int64)
        self.cost = int(network.weight @ network.blue)
        self.work = 0
        self._random = np.random.default_rng(0)
        self._sweeps = thresholds.FIRST_SWEEPS
        self._weight = float(network.weight.mean()) if len(network.weight) else 1.0

    def offer(self, side: Array) -> None:
        """Take from a colouring the regions in which it is better. A worse one often has some."""
        from .annealing_kernel import crossover

        mixed = self.side.copy()
        for flipped in (0, 1):
            crossover(self._network, mixed, mixed ^ side ^ flipped, np.empty_like(mixed))
        if (cost := int(self._network.weight @ self._network.dropped(mixed))) < self.cost:
            self.side, self.cost = mixed, cost

    def anneal(self) -> Iterator[None]:
        """One run of annealing from a random colouring. Each run is longer than the last, up to a
        limit.
        """
        network = self._network
        hot = thresholds.HOT * self._weight * (len(network.head) / network.n) ** 0.5
        temperatures = np.geomspace(hot, thresholds.COLD * self._weight, self._sweeps)
        self._sweeps = min(2 * self._sweeps, thresholds.MOST_SWEEPS)
        side = self._random.integers(2, size=network.n)
        step = max(1, thresholds.WORK_PER_CALL // self._sweep_work)
        for at in range(0, len(temperatures), step):
            self._sweep(side, temperatures[at : at + step])
            yield
        self._sweep(side, np.zeros(thresholds.POLISHING_SWEEPS))

    def round(self, dropped: Array) -> Array:
        """Offer the colouring nearest to a fractional solution, after local search. Return what it
        drops.
        """
        surest = np.argsort(-abs(dropped - 0.5), kind="stable")
        side = following(self._network, surest, dropped > 0.5)
        nearest = self._network.dropped(side)
        self._sweep(side, np.zeros(thresholds.POLISHING_SWEEPS))
        return nearest

    @property
    def _sweep_work(self) -> int:
        return thresholds.FLIP_COST * self._network.n + len(self._network.head)

    def _sweep(self, side: Array, temperatures: Array) -> None:
        from .annealing_kernel import anneal

        gain, best = np.empty((2, len(side)), np.int64)
        anneal(self._network, temperatures, int(self._random.integers(1 << 62)), side, gain, best)
        self.work += len(temperatures) * self._sweep_work
        self.offer(best)
