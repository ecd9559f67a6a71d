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


def count(n: int, present: Array, by_size: bool = False) -> Array:
    """``present[g, k]`` says whether graph g has pair k of (0,1), (0,2), (1,2), (0,3) and so on.

    Returns a line for each graph, with its number of solutions, or with `by_size` the number that
    keep 0, 1, 2 and so on edges. This is `assignments.connected` with an axis for the graphs. Each
    component has its own root, and each beyond the first doubles the colourings of a solution.
    """
    pairs = [(u, v) for v in range(n) for u in range(v)]
    if not pairs:
        return np.ones((len(present), 1), np.int64)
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
    groups = np.bitwise_and.reduce(reach)[None]
    for digit in reversed(_sum([lanes for *_, lanes in links], n * n // 4) if by_size else []):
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
