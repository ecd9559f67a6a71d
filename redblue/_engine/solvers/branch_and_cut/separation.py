"""Separation: finding the cycle inequalities that a fractional solution violates."""

from collections.abc import Generator, Iterator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from .network import CycleCursor, Cycles, Network, Paths, joined


class CycleFinder:
    """Finds violated inequalities, and counts the work that this takes."""

    def __init__(self, network: Network) -> None:
        self._network, self._paths = network, Paths.of(network)
        self._cursor = CycleCursor()

    @property
    def work(self) -> int:
        return int(self._cursor.work)

    def violated(self, dropped: Array, nearest: Array) -> Generator[None, None, Cycles]:
        """Return inequalities that the fractional solution `dropped` violates, with pauses.

        `nearest` marks the edges that some colouring drops. A colouring satisfies every inequality,
        so each violated one has an edge at which `dropped` and `nearest` differ. We search only
        through those edges.
        """
        length = np.column_stack([dropped, 1 - dropped]).ravel().clip(0, 1)
        difference = abs(dropped - nearest)
        edges = np.argsort(-difference, kind="stable")[: (difference > thresholds.VIOLATION).sum()]
        pieces: list[Cycles] = []
        # Short cycles keep the program sparse, so at first each edge of a path has a clear penalty.
        # If that finds too few inequalities, we search again with a tiny penalty.
        for hop in (thresholds.FIRST_HOP_LENGTH, thresholds.HOP_LENGTH):
            for cycles in self._through(edges, length + hop):
                pieces.append(cycles)
                yield
            if sum(cycles.size for cycles in pieces) * thresholds.EDGES_PER_CYCLE > len(edges):
                break
        return _distinct(joined(*pieces))

    def _through(self, edges: Array, length: Array) -> Iterator[Cycles]:
        """Yield the shortest violated inequality through each of `edges`, many at a time."""
        from .separation_kernel import find_cycles

        cursor = self._cursor
        cursor.next = 0
        while cursor.next < len(edges):
            cursor.found, out = 0, Cycles.room(len(self._paths.walk))
            find_cycles(self._network, edges, length, self._paths, cursor, out)
            yield out.first(cursor.found)


def _distinct(cycles: Cycles) -> Cycles:
    """Remove repeated inequalities, by a hash of their literals.

    If two different inequalities clash, one of them is only put off until the next round.
    """
    mixed = (cycles.literals + 1) * 0x2545F4914F6CDD1D
    first = np.zeros(cycles.size, bool)
    first[np.unique(cycles.sums((mixed ^ mixed >> 29) * 0x5851F42D4C957F2D), True)[1]] = True
    return cycles.only(first)
