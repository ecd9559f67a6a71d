"""Spanning forests and biconnected components of a large graph, with NumPy and no compiler.

A graph is three arrays: the two ends of each edge, which are below n, and its parity. Each edge is
visited by NumPy alone, and the number of rounds does not depend on the diameter.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..machine.packing import Array
from .searches import breadth_first, grouped, neighbours


class SpanningForest(NamedTuple):
    edges: Array
    leader: Array  # for each vertex, one vertex of its component
    side: Array  # a colouring that keeps all `edges`


def spanning_forest(n: int, u: Array, v: Array, parity: Array) -> SpanningForest:
    """Return the spanning forest that prefers earlier edges, by Borůvka's algorithm."""
    leader, side, edges = np.arange(n), np.zeros(n, np.int8), np.arange(len(u))
    parity, taken = parity.astype(np.int8), [edges[:0]]
    while len(between := np.flatnonzero(u != v)):
        u, v, parity, edges = u[between], v[between], parity[between], edges[between]
        first_edge = np.full(n, len(u))
        for end in (u, v):
            np.minimum.at(first_edge, end, np.arange(len(u)))
        # Each component hooks on by its first edge. Of two that choose each other, one stays.
        moving = np.flatnonzero(first_edge < len(u))
        other = u[first_edge[moving]] + v[first_edge[moving]] - moving
        hooks = (first_edge[other] != first_edge[moving]) | (other < moving)
        moving, up, flip = moving[hooks], np.arange(n), np.zeros(n, np.int8)
        up[moving], flip[moving] = other[hooks], parity[first_edge[moving]]
        taken.append(edges[first_edge[moving]])
        # Pointer jumping takes each component to its new leader, and adds up the flips on the way.
        while len(moving := moving[up[up[moving]] != up[moving]]):
            flip[moving], up[moving] = flip[moving] ^ flip[up[moving]], up[up[moving]]
        u, v, parity = up[u], up[v], parity ^ flip[u] ^ flip[v]
        leader, side = up[leader], side ^ flip[leader]
    return SpanningForest(np.concatenate(taken), leader, side)


def kept_greedily(n: int, columns: Array, order: Array) -> Array:
    """Return the edges that are kept if each is taken in `order`, unless it makes a conflict."""
    u, v, parity = columns
    side = spanning_forest(n, u[order], v[order], parity[order]).side
    kept: Array = side[u] ^ side[v] == parity
    return kept


def conflicting_blocks(n: int, u: Array, v: Array, parity: Array) -> Iterator[Array]:
    """Yield the edges of each block that has a conflict, in rising order.

    Loops are ignored.

    This is the method of Tarjan and Vishkin (1985), which works with any spanning forest. Each
    vertex stands for the edge to its parent, and two of these are joined if a cycle has both.
    """
    forest = spanning_forest(n, u, v, parity)
    number, parent, end = _preorder(n, u[forest.edges], v[forest.edges], forest.leader)
    early, late = np.minimum(number[u], number[v]), np.maximum(number[u], number[v])
    low, high = np.arange(n + 1), np.arange(n + 1)  # the furthest neighbours of a subtree
    np.minimum.at(low, late, early)
    np.maximum.at(high, early, late)
    lows, highs = low.tolist(), high.tolist()
    for w, above in zip(range(n, 0, -1), parent[:0:-1].tolist(), strict=True):
        if lows[w] < lows[above]:
            lows[above] = lows[w]
        if highs[w] > highs[above]:
            highs[above] = highs[w]
    escaping = np.flatnonzero((np.array(lows) < parent) | (np.array(highs) >= end[parent]))
    across = late >= end[early]  # neither end is below the other
    a, b = np.append(escaping, early[across]), np.append(parent[escaping], late[across])
    block = np.where(u == v, 0, spanning_forest(n + 1, a, b, np.zeros(len(a))).leader[late])
    conflicting = np.zeros(n + 1, bool)
    conflicting[block[(forest.side[u] ^ forest.side[v] != parity) & (u != v)]] = True
    edges = np.flatnonzero(conflicting[block])
    order, starts = grouped(np.cumsum(conflicting)[block[edges]] - 1, 0)
    edges = edges[order]
    return (edges[start:stop] for start, stop in pairwise(starts.tolist()))


def _preorder(n: int, u: Array, v: Array, leader: Array) -> tuple[Array, Array, Array]:
    """Give the vertices of a forest their preorder numbers from 1, below a new root 0.

    Return each vertex's number. Also return two arrays that are indexed by those numbers: the
    parent, and the first number past the subtree.
    """
    roots = np.flatnonzero(leader == np.arange(n))
    adjacency = neighbours(n + 1, np.append(u, roots), np.append(v, np.full(len(roots), n)))
    order, parent = breadth_first(adjacency, n)
    size, number, next_number = [1] * (n + 1), [0] * (n + 1), [1] * (n + 1)
    for w in order[:0:-1]:
        size[parent[w]] += size[w]
    for w in order[1:]:
        number[w] = place = next_number[parent[w]]
        next_number[parent[w]], next_number[w] = place + size[w], place + 1
    numbers, by_number = np.array(number), np.empty((2, n + 1), np.int64)
    by_number[:, numbers] = numbers[parent], numbers + size
    return numbers, by_number[0], by_number[1]
