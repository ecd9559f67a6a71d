"""Counting the maximal bipartite subgraphs of many small graphs side by side."""

import numpy as np

from . import lanes
from .packing import Array

MAX_VERTICES = 16


def at_once(n: int) -> int:
    """How many graphs of n vertices to count together, so that the arrays stay in cache."""
    return max(1, min(2048, (1 << 20) >> n))


def count(n: int, present: Array) -> Array:
    """``present[g, k]`` says whether graph g has pair k of (0,1), (0,2), (1,2), (0,3) and so on.

    This is `lanes.connected` with an axis for the graphs. Each component has its own root, and
    each beyond the first doubles the colourings of a solution.
    """
    pairs = [(u, v) for v in range(n) for u in range(v)]
    if not pairs:
        return np.ones(len(present), np.int64)
    has = -present.T.astype(np.int64)
    near = np.tile(1 << np.arange(n)[:, None], len(present))
    for (u, v), edge in zip(pairs, has, strict=True):
        near[u] |= edge & 1 << v
        near[v] |= edge & 1 << u
    for v in range(n):
        near |= -(near >> v & 1) & near[v]
    roots = near & (1 << np.arange(n)[:, None]) - 1 == 0

    def words(mask: int) -> Array:
        return np.frombuffer(mask.to_bytes(max(8, 1 << n >> 4), "little"), np.int64)[:, None]

    sides = [words(side) for side in (0, *lanes.counting(n - 1))]
    reach = -roots[:, None].astype(np.int64) & words((1 << (1 << n - 1)) - 1)
    links = [
        (u, v, (sides[u] ^ sides[v]) & e) for (u, v), e in zip(pairs, has, strict=True) if e.any()
    ]
    before = None
    while before is None or not np.array_equal(before, reach):
        before = reach.copy()
        for u, v, kept in links:
            crossing = (reach[u] ^ reach[v]) & kept
            reach[u] |= crossing
            reach[v] |= crossing
        links.reverse()
    good = np.bitwise_count(np.bitwise_and.reduce(reach).view(np.uint64))
    counts: Array = good.sum(axis=0, dtype=np.int64) >> roots.sum(axis=0) - 1
    return counts
