"""Elimination orders of small width, which stand for tree decompositions.

To *eliminate* a vertex is to join its neighbours to each other and delete it. The *width* of an
order is the most neighbours that a vertex has when its turn comes, and the least width of any order
is the graph's treewidth. We use the min-fill heuristic, which always takes the vertex that adds the
fewest edges (Bodlaender and Koster, *Treewidth computations I*, 2010).
"""

import heapq
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..._util.stopping import check, stoppable, stoppable_in_chunks
from .. import thresholds
from ..machine.packing import Array


class Elimination(NamedTuple):
    order: list[int]
    width: int


def elimination(n: int, ends: Array, widest: int) -> Elimination | None:
    """Return an order of the vertices of a connected graph, or None if it would be too wide."""
    # A minor is never wider than the graph, so a small minor shows quickly that a large graph is
    # too wide. The margin of 2 allows for the heuristic.
    if ends.shape[1] > thresholds.MINOR_FROM_EDGES and not _min_fill(*_minor(n, ends), widest + 2):
        return None
    return _min_fill(n, ends, widest)


def _minor(n: int, ends: Array) -> tuple[int, Array]:
    """Contract random edges until few vertices are left. That never raises the treewidth."""
    rng = np.random.default_rng(0)
    while n > thresholds.MINOR_VERTICES:
        check()
        stays, into = rng.random(n) < 0.5, np.arange(n)
        for u, v in (ends, ends[::-1]):
            moving = ~stays[u] & stays[v]
            into[u[moving]] = v[moving]
        number = np.cumsum(into == np.arange(n)) - 1
        n, ends = int(number[-1]) + 1, number[into][ends]
        ends = ends[:, ends[0] != ends[1]]
    return n, np.array(np.divmod(np.unique(ends[0] * n + ends[1]), n))


def _min_fill(n: int, ends: Array, widest: int) -> Elimination | None:
    """Return the min-fill order, or None if it needs a vertex with over `widest` neighbours."""
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for u, v in stoppable_in_chunks(zip(*ends.tolist(), strict=True)):
        neighbours[u].add(v)
        neighbours[v].add(u)
    # Among equals, the vertex with the lowest subtree goes first, which keeps the tree balanced.
    height, order, width = [0] * n, [], 0
    keys: list[tuple[int, ...] | None] = [None] * n
    heap: list[tuple[int, ...]] = []

    def fill_edges(v: int) -> list[tuple[int, int]]:
        return [(a, b) for a, b in combinations(neighbours[v], 2) if b not in neighbours[a]]

    def rate(v: int) -> None:
        keys[v] = None
        if len(neighbours[v]) <= widest:
            keys[v] = key = len(fill_edges(v)), len(neighbours[v]), height[v], v
            heapq.heappush(heap, key)

    for v in stoppable(range(n)):
        rate(v)
    while heap:
        check()
        key = heapq.heappop(heap)
        if keys[v := key[-1]] != key:
            continue
        order.append(v)
        keys[v], width, changed = None, max(width, len(neighbours[v])), set(neighbours[v])
        for u in neighbours[v]:
            neighbours[u].remove(v)
            height[u] = max(height[u], height[v] + 1)
        for a, b in fill_edges(v):
            neighbours[a].add(b)
            neighbours[b].add(a)
            changed |= neighbours[a] & neighbours[b]
        for u in changed:
            rate(u)
    return Elimination(order, width) if len(order) == n else None
