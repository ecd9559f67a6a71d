"""Local search among the solutions themselves, for when the best colouring is no solution.

That happens with negative weights, which reward cutting parts off, and with rows that must be
dropped. A solution is the colouring of a spanning tree, so exchanging one edge of the tree for
another leads from solution to solution. This anneals on such exchanges.
"""

from collections.abc import Iterator

import numpy as np

from ... import thresholds
from ..incumbent import Incumbent
from .annealing import cooling, following
from .network import Network, Tree


class TreeAnnealer:
    """One thread's runs, each of which starts from the incumbent and heats it up."""

    def __init__(self, network: Network, incumbent: Incumbent, seed: int) -> None:
        self._network, self._incumbent = network, incumbent
        self._frozen = np.zeros(len(network.weight), np.int64)
        self._frozen[incumbent.block.constrained] = 1
        self._random = np.random.default_rng(seed)
        self._sweeps = thresholds.FIRST_EXCHANGE_SWEEPS
        self.work = 0

    def runs(self) -> Iterator[None]:
        while True:
            yield from self.run()
            yield

    def run(self) -> Iterator[None]:
        """Anneal once from the incumbent, if there is one. Each run is longer, up to a limit."""
        from .edge_exchange_kernel import exchange

        if (kept := self._incumbent.kept) is None:
            return
        network, random, tree = self._network, self._random, Tree.of(self._network)
        side = following(network, np.flatnonzero(kept), np.zeros(len(kept)))
        schedule = cooling(network, self._sweeps, thresholds.HOT_EXCHANGES)
        self._sweeps = min(2 * self._sweeps, thresholds.MOST_SWEEPS)
        sweep_work = thresholds.EXCHANGE_COST_PER_ARC * len(network.head)
        step = max(1, thresholds.WORK_PER_CALL // sweep_work)
        for at in range(0, len(schedule), step):
            temperatures, root = schedule[at : at + step], int(random.integers(network.n))
            draws, best = random.random((len(temperatures), network.n, 3)), side.copy()
            exchange(network, self._frozen, temperatures, draws, root, tree, side, best)
            self._incumbent.offer(network.dropped(best) == 0)
            self.work += sweep_work * len(temperatures)
            yield
