"""The arrays of a run of annealed importance sampling."""

from typing import NamedTuple

import numpy as np

from ...machine.packing import Array
from ...problem.blocks import GraphBlock
from ...problem.searches import grouped


class Graph(NamedTuple):
    """A block's adjacency arrays. A *group* is the vertices that are tied to one leader."""

    starts: Array  # the arcs of vertex v are ``arcs[starts[v]:starts[v + 1]]``
    arcs: Array  # 2 * neighbour + parity
    group: Array  # for each vertex
    group_starts: Array  # group g is ``members[group_starts[g]:group_starts[g + 1]]``
    members: Array

    @classmethod
    def of(cls, block: GraphBlock, leaders: Array) -> "Graph":
        u, v, parity = block.columns
        by_tail, starts = grouped(np.append(u, v), block.n)
        arcs = np.append(2 * v + parity, 2 * u + parity)[by_tail].astype(np.int32)
        group = np.unique(leaders, return_inverse=True)[1]
        members, group_starts = grouped(group, 0)
        return cls(starts, arcs, group.astype(np.int64), group_starts, members)


class Forest(NamedTuple):
    """A forest of kept edges that leads from each vertex to a root, and room to mend it."""

    parent: Array  # ROOT, CUT or a vertex
    anchored: Array  # for each vertex, the last flip in which it was seen to lead to a root
    seen: Array  # for each vertex, the last search that reached it
    queue: Array
    previous: Array  # for each vertex of a search, the one that it was reached from
    changed: Array  # the vertices whose parents the current flip has changed
    old_parent: Array  # for each vertex, the parent that it had, or UNCHANGED
    counters: Array  # the flips, the searches, and the changes
    random: Array  # the state of the random generator

    @classmethod
    def of(cls, n: int) -> "Forest":
        by_vertex = np.full((7, n + 1), UNCHANGED, np.int64)
        return cls._make([*by_vertex, np.zeros(3, np.int64), np.zeros(1, np.uint64)])


ROOT, CUT, UNCHANGED = -1, -2, -3
FLIPS, SEARCHES, CHANGES = range(3)
