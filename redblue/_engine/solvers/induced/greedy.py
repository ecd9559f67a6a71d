"""Greedy sets of vertices, which stand in for the optimum until the solver has found it."""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from itertools import pairwise

import numpy as np

from ...._util.gf2 import ParitySets
from ...._util.stopping import check
from ...machine.packing import Array
from ...problem.searches import grouped


def arcs_of(n: int, columns: Array) -> list[list[int]]:
    """Return for each vertex a list with ``2 * neighbour + parity`` for each of its edges."""
    u, v, parity = columns
    by_tail, starts = grouped(np.append(u, v), n)
    arcs = np.append(2 * v + parity, 2 * u + parity)[by_tail].tolist()
    return [arcs[start:stop] for start, stop in pairwise(starts.tolist())]


def completed(arcs: list[list[int]], order: Iterable[int]) -> Array:
    """Mark each vertex of `order` in turn, unless it closes a conflicting cycle. This is COMP."""
    kept, parts = bytearray(len(arcs)), ParitySets()
    for v in order:
        check()
        wanted: dict[int, int] = {}  # the side on which each component of the set wants v
        for arc in arcs[v]:
            if kept[arc >> 1]:
                leader, side = parts.find(arc >> 1)
                if wanted.setdefault(leader, side ^ arc & 1) != side ^ arc & 1:
                    break
        else:
            kept[v] = True
            for leader, side in wanted.items():
                parts.join(v, leader, side)
    return np.frombuffer(kept, bool)


def by_minimum_degree(arcs: list[list[int]], values: Sequence[float]) -> list[int]:
    """Return vertices that induce no conflicting cycle, and have a large total value.

    A *choice* 2 * v + side puts v on that side, and rules out its *rivals*. We always take the
    choice with the fewest open rivals for its value. This is GWMIN of Sakai, Togasaki and Yamazaki,
    "A note on greedy algorithms for the maximum weighted independent set problem" (2003).
    """

    def rivals(choice: int) -> list[int]:
        return [choice ^ 1, *(arc ^ choice & 1 ^ 1 for arc in arcs[choice >> 1])]

    def entry(choice: int) -> tuple[float, int, int]:
        """Return a choice's key in the heap.

        Among equals, the choice that changed last comes first, which keeps the set compact.
        """
        return -values[choice >> 1] / (open_rivals[choice] + 1), -len(chosen), choice

    chosen: list[int] = []
    closed = bytearray(2 * len(arcs))
    open_rivals = [len(arcs[choice >> 1]) + 1 for choice in range(len(closed))]
    heap = list(map(entry, range(len(closed))))
    heapify(heap)
    while heap:
        check()
        choice = heappop(heap)[2]
        if closed[choice]:
            continue
        closed[choice] = True
        chosen.append(choice >> 1)
        for rival in rivals(choice):
            if not closed[rival]:
                closed[rival] = True
                for relieved in rivals(rival):
                    if not closed[relieved]:
                        open_rivals[relieved] -= 1
                        heappush(heap, entry(relieved))
    return chosen
