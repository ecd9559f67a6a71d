"""Counting the maximal bipartite subgraphs of many small graphs side by side."""

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from ...problem import assignments


def at_once(n: int) -> int:
    """Return how many graphs of n vertices to count together, or 0 if they are too large."""
    if not 0 <= n <= thresholds.MANY_GRAPHS_VERTICES:
        return 0
    return min(thresholds.MANY_GRAPHS_AT_ONCE, thresholds.MANY_GRAPHS_LANES >> n)


def count(n: int, present: Array, by_size: bool = False) -> Array:
    """Count the solutions of many graphs that have n vertices each.

    ``present[g, k]`` says whether graph g has pair k of (0,1), (0,2), (1,2), (0,3) and so on. The
    result has a line for each graph, with its number of solutions. With `by_size`, the line has the
    numbers of solutions that keep 0, 1, 2 and so on edges.

    This is `assignments.connected` with an axis for the graphs. Each component has a root of its
    own, and each component after the first doubles the colourings that give one solution.
    """
    pairs = [(u, v) for v in range(n) for u in range(v)]
    if not pairs:
        return np.ones((len(present), 1), np.int64)
    has_edge = -present.T.astype(np.int64)
    roots = _roots(n, pairs, has_edge)

    def words(mask: int) -> Array:
        return np.frombuffer(mask.to_bytes(max(8, 1 << n >> 4), "little"), np.int64)[:, None]

    sides = [words(side) for side in (0, *assignments.counting(n - 1))]
    reach = -roots[:, None].astype(np.int64) & words((1 << (1 << n - 1)) - 1)
    links = [
        (u, v, (sides[u] ^ sides[v]) & e)
        for (u, v), e in zip(pairs, has_edge, strict=True)
        if e.any()
    ]
    assignments.spread(reach, links, np.ndarray.any)
    groups = np.bitwise_and.reduce(reach)[None]
    if by_size:  # each binary digit of the number of kept edges splits every group in two
        for digit in reversed(_sum([lanes for *_, lanes in links], n * n // 4)):
            groups = np.stack([groups & ~digit, groups & digit], axis=1).reshape(-1, *digit.shape)
    counts = np.bitwise_count(groups.view(np.uint64)).sum(axis=1, dtype=np.int64)
    return np.asarray(counts >> roots.sum(axis=0) - 1).T


def _sum(terms: list[Array], most: int) -> list[Array]:
    """Add up bits in every lane, by full adders. Return the binary digits, from the lowest."""
    digits: list[Array] = []
    while terms and len(digits) < most.bit_length():
        total, carries = terms.pop(), []
        while terms:
            a, b = terms.pop(), terms.pop() if terms else 0
            carries.append(a & b | total & (differ := a ^ b))
            total = total ^ differ
        digits.append(total)
        terms = carries
    return digits


def _roots(n: int, pairs: list[tuple[int, int]], has_edge: Array) -> Array:
    """Say for each vertex and graph whether the vertex is the smallest of its component."""
    vertex_bit = 1 << np.arange(n)[:, None]
    reached = np.tile(vertex_bit, has_edge.shape[1])
    for (u, v), edge in zip(pairs, has_edge, strict=True):
        reached[u] |= edge & 1 << v
        reached[v] |= edge & 1 << u
    for v in range(n):
        reached |= -(reached >> v & 1) & reached[v]
    roots: Array = reached & vertex_bit - 1 == 0
    return roots
