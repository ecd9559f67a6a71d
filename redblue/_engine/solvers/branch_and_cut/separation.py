"""Separation: finding the cycle inequalities that a fractional solution violates."""

from collections.abc import Generator, Iterator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from .network import CycleCursor, Cycles, Network, Paths, joined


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
        found: list[Cycles] = []
        for hop in (thresholds.FIRST_HOP_LENGTH, thresholds.HOP_LENGTH):
            for cycles in self._through(edges, length + hop):
                found.append(cycles)
                yield
            if sum(cycles.size for cycles in found) * thresholds.EDGES_PER_CYCLE > len(edges):
                break
        return _distinct(joined(*found))

    def _through(self, edges: Array, length: Array) -> Iterator[Cycles]:
        from .separation_kernel import find_cycles

        cursor = self._cursor
        cursor.next = 0
        while cursor.next < len(edges):
            cursor.found, out = 0, Cycles.room(len(self._paths.walk))
            find_cycles(self._network, edges, length, self._paths, cursor, out)
            yield out.first(cursor.found)


def _distinct(cycles: Cycles) -> Cycles:
    """Without repeats, by a hash of their literals. A clash would only put one off for a round."""
    mixed = (cycles.literals + 1) * 0x2545F4914F6CDD1D
    first = np.zeros(cycles.size, bool)
    first[np.unique(cycles.sums((mixed ^ mixed >> 29) * 0x5851F42D4C957F2D), True)[1]] = True
    return cycles.only(first)
