"""A graph taken apart into the components that each need a search among their vertices."""

from typing import NamedTuple

import numpy as np

from ...._util.stopping import stoppable
from ...machine.packing import Array
from ...problem.searches import grouped, neighbours


class Component(NamedTuple):
    vertices: Array
    columns: Array  # the ends and parities of its edges; an end is a place in `vertices`

    @property
    def is_tree(self) -> bool:
        return bool(self.columns.shape[1] < len(self.vertices))


def usable_part(n: int, columns: Array) -> tuple[Array, Array]:
    """Mark the vertices that have no blue loop, and return the edges between two of those."""
    u, v, blue = columns
    usable = np.ones(n, bool)
    usable[u[(u == v) & (blue == 1)]] = False
    return usable, columns[:, usable[u] & usable[v] & (u != v)]


def components(n: int, columns: Array) -> list[Component]:
    """Return the components that have an edge, starting with the one that has the most."""
    by_root, starts = grouped(_roots(n, columns)[columns[0]], n)
    sizes, parts = np.diff(starts), []
    for root in stoppable(np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]):
        rows = by_root[starts[root] : starts[root + 1]]
        vertices, ends = np.unique(columns[:2, rows], return_inverse=True)
        parts.append(Component(vertices, np.vstack([ends.reshape(2, -1), columns[2, rows]])))
    return parts


def _roots(n: int, columns: Array) -> Array:
    """Return the first vertex of each vertex's component."""
    adjacency, roots = neighbours(n, columns[0], columns[1]), [-1] * n
    for root in range(n):
        if roots[root] < 0:
            roots[root], reached = root, [root]
            for v in stoppable(reached):
                for w in adjacency[v]:
                    if roots[w] < 0:
                        roots[w] = root
                        reached.append(w)
    return np.array(roots, np.int64)
