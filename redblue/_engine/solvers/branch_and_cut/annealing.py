"""Primal heuristics for the core: simulated annealing, and rounding the linear program."""

import threading
from collections.abc import Iterator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from .network import Network


def following(network: Network, edges: Array, dropped: Array) -> Array:
    """Return a colouring that keeps or drops each of `edges`, as `dropped` asks.

    Where two requests contradict each other, the edge that comes earlier in the list wins.
    """
    from .annealing_kernel import follow

    side, room = np.empty(network.n, np.int64), np.empty((2, network.n), np.int64)
    follow(network, edges, dropped.astype(np.int64), side, room)
    return side


def cooling(network: Network, sweeps: int, hot: float) -> Array:
    """Return a temperature for each sweep, falling in even steps."""
    weight = float(abs(network.weight).mean())
    hot *= weight * (len(network.head) / network.n) ** 0.5
    return np.linspace(hot, thresholds.COLD * weight, sweeps)


class BestColouring:
    """The best colouring of a network so far, and its cost. Several threads may improve it."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self.side: Array = np.zeros(network.n, np.int64)
        self.cost = int(network.weight @ network.blue)
        self.work = 0  # of all annealing for it
        self._lock = threading.Lock()

    def offer(self, side: Array) -> None:
        """Copy from a colouring the regions in which it is better than the best one.

        Even a colouring that is worse as a whole often has such regions.
        """
        from .annealing_kernel import crossover

        with self._lock:
            mixed = self.side.copy()
            for flipped in (0, 1):
                crossover(self._network, mixed, mixed ^ side ^ flipped, np.empty_like(mixed))
            if (cost := int(self._network.weight @ self._network.dropped(mixed))) < self.cost:
                self.side, self.cost = mixed, cost


class Annealer:
    """One thread's runs of simulated annealing, which offer what they find to `best`."""

    def __init__(self, network: Network, best: BestColouring, seed: int) -> None:
        self._network, self._best = network, best
        self._random = np.random.default_rng(seed)
        self._sweeps = thresholds.FIRST_SWEEPS
        self._noise = np.zeros(network.n + 1)

    def runs(self) -> Iterator[None]:
        while True:
            yield from self.run()

    def run(self) -> Iterator[None]:
        """Anneal a random colouring. Each run is longer than the last, up to a limit."""
        network = self._network
        temperatures = cooling(network, self._sweeps, thresholds.HOT)
        self._noise = self._random.exponential(size=network.n + thresholds.NOISE * self._sweeps)
        self._sweeps = min(2 * self._sweeps, thresholds.MOST_SWEEPS)
        side = self._random.integers(2, size=network.n)
        step = max(thresholds.LEAST_SWEEPS, thresholds.WORK_PER_CALL // self._sweep_work)
        best = side
        for at in range(0, len(temperatures), step):
            best = self._sweep(side, temperatures[at : at + step])
            if 2 * at >= len(temperatures):
                self._best.offer(best)
            yield
        self._polish(best)

    def round(self, dropped: Array) -> Array:
        """Round a fractional solution to a colouring, improve that by local search, and offer it.

        Return the edges that the rounded colouring dropped before the local search.
        """
        surest = np.argsort(-abs(dropped - 0.5), kind="stable")
        side = following(self._network, surest, dropped > 0.5)
        nearest = self._network.dropped(side)
        self._polish(side)
        return nearest

    @property
    def _sweep_work(self) -> int:
        network = self._network
        return thresholds.FLIP_COST * network.n + len(network.head) // thresholds.ARCS_PER_WORK

    def _polish(self, side: Array) -> None:
        """Improve a colouring by a few sweeps at temperature 0, and offer the result."""
        self._best.offer(self._sweep(side, np.zeros(thresholds.POLISHING_SWEEPS)))

    def _sweep(self, side: Array, temperatures: Array) -> Array:
        """Anneal `side` in place, and return the best colouring on the way."""
        from .annealing_kernel import anneal

        gain, best = np.empty((2, len(side)), np.int64)
        offsets = self._random.integers(len(self._noise) - len(side), size=len(temperatures))
        anneal(self._network, temperatures, self._noise, offsets, side, gain, best)
        self._best.work += len(temperatures) * self._sweep_work
        return np.asarray(best)
