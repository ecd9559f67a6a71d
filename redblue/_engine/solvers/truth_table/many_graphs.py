"""Counting the maximal bipartite subgraphs of many small graphs side by side."""

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from ...problem import assignments


def at_once(n: int) -> int:
    """How many graphs of n vertices to count together, or 0 if they are too large for that."""
    if not 0 <= n <= thresholds.MANY_GRAPHS_VERTICES:
        return 0
    return min(thresholds.MANY_GRAPHS_AT_ONCE, thresholds.MANY_GRAPHS_LANES >> n)


def count(n: int, present: Array) -> Array:
    """``present[g, k]`` says whether graph g has pair k of (0,1), (0,2), (1,2), (0,3) and so on.

    This is `assignments.connected` with an axis for the graphs. Each component has its own root,
    and each beyond the first doubles the colourings of a solution.
    """
    pairs = [(u, v) for v in range(n) for u in range(v)]
    if not pairs:
        return np.ones(len(present), np.int64)
    has = -present.T.astype(np.int64)
    roots = _roots(n, pairs, has)

    def words(mask: int) -> Array:
        return np.frombuffer(mask.to_bytes(max(8, 1 << n >> 4), "little"), np.int64)[:, None]

    sides = [words(side) for side in (0, *assignments.counting(n - 1))]
    reach = -roots[:, None].astype(np.int64) & words((1 << (1 << n - 1)) - 1)
    links = [
        (u, v, (sides[u] ^ sides[v]) & e) for (u, v), e in zip(pairs, has, strict=True) if e.any()
    ]
    assignments.spread(reach, links, np.ndarray.any)
    good = np.bitwise_count(np.bitwise_and.reduce(reach).view(np.uint64))
    counts: Array = good.sum(axis=0, dtype=np.int64) >> roots.sum(axis=0) - 1
    return counts


def _roots(n: int, pairs: list[tuple[int, int]], has: Array) -> Array:
    """For each vertex and graph, whether it is the smallest of its component."""
    own = 1 << np.arange(n)[:, None]
    near = np.tile(own, has.shape[1])
    for (u, v), edge in zip(pairs, has, strict=True):
        near[u] |= edge & 1 << v
        near[v] |= edge & 1 << u
    for v in range(n):
        near |= -(near >> v & 1) & near[v]
    roots: Array = near & own - 1 == 0
    return roots
