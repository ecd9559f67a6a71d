"""A graph taken apart into the components that each need a search among their vertices."""

from typing import NamedTuple

import numpy as np

from ...._util.gf2 import overlapping
from ...._util.stopping import stoppable
from ...machine.packing import Array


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


def components(columns: Array) -> list[Component]:
    """Return the components that have an edge, starting with the one that has the most."""
    found = []
    for rows in stoppable(sorted(overlapping(columns[:2].T.tolist()), key=len, reverse=True)):
        vertices, ends = np.unique(columns[:2, rows], return_inverse=True)
        found.append(Component(vertices, np.vstack([ends.reshape(2, -1), columns[2, rows]])))
    return found
