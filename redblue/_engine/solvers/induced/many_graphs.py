"""Counting the maximal induced bipartite subgraphs of many small graphs side by side.

A *table* has a line for each set of vertices, and that line has one bit for each graph. A set is
bipartite if it splits into two independent sets, so a batch takes about 3^n operations on lines.
"""

import numpy as np

from ... import thresholds
from ...machine.packing import Array


def at_once(n: int) -> int:
    """Return how many graphs of n vertices to count together, or 0 to count them one by one."""
    return thresholds.MANY_GRAPHS_AT_ONCE if 0 < n <= thresholds.MANY_INDUCED_VERTICES else 0


def count(n: int, present: Array, by_size: bool, connected: bool) -> Array:
    """Count the solutions of many graphs that have n vertices each.

    ``present[g, k]`` says whether graph g has pair k of (0,1), (0,2), (1,2), (0,3) and so on. The
    result has a line for each graph, with its number of solutions. With `by_size`, the line has the
    numbers of solutions with 0, 1, 2 and so on vertices.
    """
    lines = np.packbits(present.T, axis=1)
    edges = np.zeros((n, n, lines.shape[1]), np.uint8)
    larger, smaller = np.tril_indices(n, -1)
    edges[larger, smaller] = edges[smaller, larger] = lines
    touches = np.zeros((n, 1, lines.shape[1]), np.uint8)  # for each v, the sets with an edge to v
    for u in range(n):
        touches = np.hstack([touches, touches | edges[:, u, None]])

    fits = _bipartite(touches)
    if connected:
        fits &= _connected(touches)
    maximal = fits.copy()
    for v in range(n):
        _without(maximal, v)[:] &= ~_with(fits, v)

    sizes = np.bitwise_count(np.arange(1 << n))
    tables = [maximal[sizes == size] for size in range(n + 1)] if by_size else [maximal]
    bits = (np.unpackbits(table, axis=1, count=len(present)) for table in tables)
    return np.array([table.sum(axis=0, dtype=np.uint16) for table in bits], np.int64).T


def _without(table: Array, v: int) -> Array:
    """Return a view of the lines whose sets lack v."""
    return table.reshape(-1, 2, table.shape[1] << v)[:, 0]


def _with(table: Array, v: int) -> Array:
    """Return a view of the lines of the same sets, with v added."""
    return table.reshape(-1, 2, table.shape[1] << v)[:, 1]


def _bipartite(touches: Array) -> Array:
    """Return the table that marks the sets which induce a bipartite graph."""
    n, _, width = touches.shape
    independent = np.full((1, width), 255, np.uint8)
    for v in range(n):
        independent = np.vstack([independent, independent & ~touches[v, : 1 << v]])
    bipartite = np.zeros_like(independent)
    shape = *[2] * n, width  # an axis for each vertex, starting with the last
    for side in range(0, 1 << n, 2):  # each set that lacks vertex 0 is tried as one of the sides
        if independent[side].any():
            members = [side >> v & 1 for v in reversed(range(n))]
            disjoint = tuple(0 if member else slice(None) for member in members)
            unions = tuple(1 if member else slice(None) for member in members)
            bipartite.reshape(shape)[unions] |= (
                independent[side] & independent.reshape(shape)[disjoint]
            )
    return bipartite


def _connected(touches: Array) -> Array:
    """Return the table that marks the connected sets.

    A connected set grows from a single vertex, by at least one neighbour in each round.
    """
    n = len(touches)
    connected = np.zeros(touches.shape[1:], np.uint8)
    connected[1 << np.arange(n)] = 255
    for _ in range(n - 1):
        for v in range(n):
            _with(connected, v)[:] |= _without(connected, v) & _without(touches[v], v)
    return connected
