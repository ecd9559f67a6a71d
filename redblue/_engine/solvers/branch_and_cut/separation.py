"""Separation: finding the cycle inequalities that a fractional solution violates.

The same shortest paths also give a greedy packing of conflicting cycles, as a first bound.
"""

from collections.abc import Generator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from .network import CycleCursor, Cycles, Network, Paths, no_cycles


class CycleFinder:
    def __init__(self, network: Network) -> None:
        self._network, self._paths = network, Paths.of(network)
        self._cursor = CycleCursor()

    @property
    def work(self) -> int:
        return int(self._cursor.work)

    def violated(self, dropped: Array, nearest: Array) -> Generator[None, None, Cycles]:
        """Inequalities that `dropped`, a share for each edge, violates.

        `nearest` is what some colouring drops. That meets them all, so each has an edge at which
        the two differ.
        """
        length = np.column_stack([dropped, 1 - dropped]).ravel().clip(0, 1)
        apart = abs(dropped - nearest)
        edges = np.argsort(-apart, kind="stable")[: (apart > thresholds.VIOLATION).sum()]
        found = no_cycles()
        for hop in (thresholds.FIRST_HOP_LENGTH, thresholds.HOP_LENGTH):
            for cycles, _ in self._through(edges, length + hop, np.zeros(0, np.int64)):
                found = found.joined(cycles)
                yield
            if found.size * thresholds.EDGES_PER_CYCLE > len(edges):
                break
        return _distinct(found)

    def packing(self, dropped: Array) -> Generator[tuple[Cycles, Array], None, None]:
        """Conflicting cycles and their shares of the weights, which add up to a bound.

        Each has just one edge that a good colouring drops, as those of a tight packing must.
        """
        length = np.ones(2 * len(dropped))  # which closes a literal
        length[::2] = np.where(dropped, 1, thresholds.HOP_LENGTH)
        return self._through(np.flatnonzero(dropped), length, self._network.weight.copy())

    def _through(
        self, edges: Array, length: Array, spare: Array
    ) -> Generator[tuple[Cycles, Array], None, None]:
        from .separation_kernel import find_cycles

        cursor, most = self._cursor, thresholds.CYCLES_AT_ONCE
        cursor.next = 0
        while cursor.next < len(edges):
            cursor.found = 0
            literals = np.empty(thresholds.LITERALS_AT_ONCE + len(self._paths.walk), np.int64)
            out, share = Cycles(np.zeros(most + 1, np.int64), literals), np.zeros(most, np.int64)
            find_cycles(self._network, edges, length, self._paths, cursor, out, spare, share)
            starts = out.starts[: cursor.found + 1]
            yield Cycles(starts, literals[: starts[-1]]), share[: cursor.found]


def _distinct(cycles: Cycles) -> Cycles:
    """Without repeats, by a hash of their literals. A clash would only put one off for a round."""
    mixed = (cycles.literals + 1) * 0x2545F4914F6CDD1D
    first = np.zeros(cycles.size, bool)
    first[np.unique(cycles.sums((mixed ^ mixed >> 29) * 0x5851F42D4C957F2D), True)[1]] = True
    return cycles.only(first)
