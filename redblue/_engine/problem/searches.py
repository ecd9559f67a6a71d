"""BFS and biconnected components on integer vertices, several times as fast as NetworkX."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from ..._util.garbage_collector import garbage_collector_paused
from ..machine.packing import Array


class Forest(NamedTuple):
    order: list[int]  # parents come first
    parent: list[int]  # a root is its own parent

    def sides(self, u: Array, v: Array, parity: Array) -> Array:
        """Return the colouring that keeps an edge from each vertex to its parent."""
        parent, step = np.array(self.parent), np.zeros(len(self.parent), np.int64)
        for below, above in ((u, v), (v, u)):
            in_tree = parent[below] == above
            step[below[in_tree]] = parity[in_tree]
        while (parent[parent] != parent).any():  # each round doubles the length of the path summed
            step, parent = step ^ step[parent], parent[parent]
        return step


def as_columns(edges: Sequence[tuple[int, int, int]]) -> Array:
    """Return the edges as three arrays: the first ends, the second ends and the parities."""
    return np.fromiter(chain.from_iterable(edges), np.int64, 3 * len(edges)).reshape(-1, 3).T


def as_triples(columns: Array) -> tuple[tuple[int, int, int], ...]:
    """Return each edge as a triple. This reverses `as_columns`."""
    return tuple(zip(*columns.tolist(), strict=True))


def grouped(keys: Array, size: int) -> tuple[Array, Array]:
    """Return a stable order that sorts `keys`, and where the run of each key starts in it.

    There is a start for every key below `size`, even if it does not occur, and a last one for the
    end.
    """
    bits = len(keys).bit_length()  # a plain sort is several times as fast as a stable one
    order = np.sort(keys.astype(np.int64) << bits | np.arange(len(keys))) & (1 << bits) - 1
    return order, np.append(0, np.cumsum(np.bincount(keys, None, size)))


def neighbours(n: int, u: Array, v: Array) -> list[list[int]]:
    """Return the neighbours of each vertex, in rising order and with no repeat."""
    u, v = np.asarray(u, np.int64), np.asarray(v, np.int64)
    arcs = np.sort(np.concatenate([u * n + v, v * n + u]))
    arcs = arcs[np.diff(arcs, prepend=-1) > 0]
    heads = (arcs % n).tolist()
    starts = np.searchsorted(arcs, n * np.arange(n + 1, dtype=np.int64)).tolist()
    with garbage_collector_paused():
        return [heads[first:end] for first, end in pairwise(starts)]


def breadth_first(adjacency: list[list[int]], root: int) -> Forest:
    """Return the BFS tree of a connected graph."""
    order, parent, seen = [root], [root] * len(adjacency), bytearray(len(adjacency))
    seen[root] = True
    for v in order:
        for w in adjacency[v]:
            if not seen[w]:
                seen[w], parent[w] = True, v
                order.append(w)
    return Forest(order, parent)


def biconnected(edges: Sequence[tuple[int, int, int]]) -> Iterator[tuple[list[int], bool]]:
    """Yield the indices of each block's edges, and whether it has a conflict.

    Loops are ignored.

    This is Hopcroft and Tarjan's search, which here colours the vertices as it goes.
    """
    edges_at: dict[int, list[int]] = defaultdict(list)
    for i, (u, v, _) in enumerate(edges):
        edges_at[u].append(i)
        edges_at[v].append(i)
    marks: dict[int, int] = {}  # for each vertex, 2 * its number in the search + its side
    open_edges: list[int] = []  # an edge that the colouring drops is there as its complement
    for root in edges_at:
        if root in marks:
            continue
        v, mark, low, unvisited = root, 2 * len(marks), 2 * len(marks), iter(edges_at[root])
        marks[root] = mark
        path: list[tuple[int, int, int, Iterator[int], int]] = []
        while True:
            for i in unvisited:
                a, b, parity = edges[i]
                w = a + b - v
                if (mark_of_w := marks.get(w)) is None:
                    path.append((v, mark, low, unvisited, len(open_edges)))
                    marks[w] = mark = low = 2 * len(marks) + (mark & 1 ^ parity)
                    v, unvisited = w, iter(edges_at[w])
                    break
                if mark_of_w < mark:
                    open_edges.append(~i if (mark ^ mark_of_w ^ parity) & 1 else i)
                    low = mark_of_w if mark_of_w < low else low
            else:
                if not path:
                    break
                child_low, (v, mark, low, unvisited, height) = low, path.pop()
                if child_low < mark:
                    low = min(low, child_low)
                else:
                    block, open_edges[height:] = open_edges[height:], []
                    yield sorted([i if i >= 0 else ~i for i in block]), min(block) < 0
