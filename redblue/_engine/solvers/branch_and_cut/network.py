"""The arrays of branch and cut: the weighted graph, its inequalities and the kernels' states."""

from typing import Any, NamedTuple

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from ...machine.records import Record
from ...problem.searches import grouped


class Network(NamedTuple):
    """A graph with no loop. Edge e is dropped when ``side[u] ^ side[v] != blue``."""

    u: Array
    v: Array
    blue: Array
    weight: Array
    starts: Array  # the arcs of vertex v are those from ``starts[v]`` up to ``starts[v + 1]``
    head: Array  # for each arc
    edge: Array  # for each arc
    coupling: Array  # for each arc, its edge's weight, negated if that is blue

    @classmethod
    def of(cls, n: int, triples: Any, weights: Any) -> "Network":
        u, v, blue = np.array(triples, np.int64).reshape(-1, 3).T.copy()
        arcs, starts = grouped(np.concatenate([u, v]), n)
        head, edge = np.concatenate([v, u])[arcs], arcs % max(1, len(u))
        weight = np.array(weights, np.int64)
        return cls(u, v, blue, weight, starts, head, edge, (weight * (1 - 2 * blue))[edge])

    @property
    def n(self) -> int:
        return len(self.starts) - 1

    def dropped(self, side: Array) -> Array:
        """Return 1 for each edge that the colouring `side` drops, and 0 for each that it keeps."""
        is_dropped: Array = side[self.u] ^ side[self.v] ^ self.blue
        return is_dropped


class Cycles(NamedTuple):
    """Cycle inequalities, each of which says that at least one of some *literals* is true.

    Literal 2e says that edge e is dropped, and 2e + 1 that it is kept. The edges of one inequality
    form a cycle, and any colouring makes an odd number of its literals true.
    """

    starts: Array  # inequality i has ``literals[starts[i]:starts[i + 1]]``
    literals: Array

    @classmethod
    def room(cls, longest: int) -> "Cycles":
        """Return empty arrays for one call of a kernel to fill."""
        literals = np.empty(thresholds.LITERALS_AT_ONCE + longest, np.int64)
        return cls(np.zeros(thresholds.CYCLES_AT_ONCE + 1, np.int64), literals)

    def first(self, size: int) -> "Cycles":
        """Return the first `size` inequalities."""
        return Cycles(self.starts[: size + 1], self.literals[: self.starts[size]].copy())

    @property
    def size(self) -> int:
        return len(self.starts) - 1

    def sums(self, by_entry: Array) -> Array:
        """Add up `by_entry`, which has a number for each literal, within each inequality."""
        return np.diff(np.append(0, np.cumsum(by_entry))[self.starts])

    def spread(self, by_cycle: Array) -> Array:
        """Repeat each inequality's number in `by_cycle` once for each of its literals."""
        return np.repeat(by_cycle, np.diff(self.starts))

    def only(self, chosen: Array) -> "Cycles":
        """Return the inequalities that a boolean array marks."""
        starts = np.append(0, np.cumsum(np.diff(self.starts)[chosen]))
        return Cycles(starts, self.literals[self.spread(chosen)])


def joined(*parts: Cycles) -> Cycles:
    """Return the inequalities of all the parts, one part after the other."""
    sizes = np.concatenate([[0], *(np.diff(part.starts) for part in parts)])
    literals = np.concatenate([sizes[:0], *(part.literals for part in parts)])
    return Cycles(np.cumsum(sizes), literals)


class Residual(NamedTuple):
    """The kept edges that have weight to spare, and room for a BFS from each end of an edge."""

    starts: Array  # the arcs of vertex v are those from ``starts[v]`` up to ``ends[v]``
    ends: Array
    head: Array
    edge: Array
    spare: Array  # for each edge of the network, the weight that no cycle has taken
    seen: Array  # for each vertex: twice the last search that reached it, and from which end
    via: Array  # for each vertex, the edge that led to it
    queue: Array  # for each end
    level: Array  # for each end, where the last level of its queue starts and stops
    load: Array  # for each end, the arcs of that level

    @classmethod
    def of(cls, network: Network, dropped: Array) -> "Residual":
        kept = dropped[network.edge] == 0
        starts = np.append(0, np.cumsum(kept))[network.starts]
        arcs = starts[:-1], starts[1:].copy(), network.head[kept], network.edge[kept]
        by_vertex, by_end = np.zeros((4, network.n), np.int64), np.zeros((3, 2), np.int64)
        room = by_vertex[0], by_vertex[1], by_vertex[2:], by_end[:2], by_end[2]
        return cls(*arcs, network.weight.copy(), *room)


class Tree(NamedTuple):
    """A rooted spanning tree of the kept edges, and room to go through a subtree."""

    up: Array  # for each vertex, the edge to its parent, or -1
    mark: Array  # for each vertex, the last move whose subtree had it
    queue: Array  # the vertices of that subtree
    cut: Array  # the edges that leave it

    @classmethod
    def of(cls, network: Network) -> "Tree":
        up, mark, queue = np.zeros((3, network.n), np.int64)
        return cls(up, mark, queue, np.zeros_like(network.weight))


class Paths(NamedTuple):
    """Room to search from both ends of an edge. A *state* is ``4 * vertex + 2 * end + parity``."""

    distance: Array  # for each state
    visit: Array  # for each state, the last search that reached it
    literal: Array  # for each state, the literal that led to it
    keys: Array  # a binary heap of distances
    states: Array  # the state of each entry of that heap
    walk: Array  # the literals of a closed walk
    stops: Array  # the vertex before each literal of that walk
    place: Array  # for each vertex, where it last stood in such a walk

    @classmethod
    def of(cls, network: Network) -> "Paths":
        states, pushes = 4 * network.n, 8 * len(network.head) + 8
        visit, literal = np.zeros((2, states), np.int64)
        walk, stops = np.zeros((2, states + 2), np.int64)
        heap = np.empty(pushes), np.empty(pushes, np.int64)
        return cls(
            np.zeros(states), visit, literal, *heap, walk, stops, np.zeros(network.n, np.int64)
        )


class CycleCursor(Record):
    next: int  # the index of the next edge to look at
    found: int  # inequalities written
    searches: int  # made so far
    work: int


class Terms(NamedTuple):
    """The cost that each place of the near-optimum search adds, by its pairs with earlier ones."""

    starts: Array  # for each place
    other: Array  # for each pair, the earlier place
    coupling: Array  # for each pair, the extra cost of having its places on different sides
    # For each place, what its pairs cost when none of them differs. For a vertex that a reduction
    # took out, it is -1, and the cost is counted from the better of the vertex's two sides.
    floor: Array


class Parities(NamedTuple):
    """The inequalities with a dual value.

    Every second true literal of one costs twice that value.
    """

    # Pair p has the index 2p if its places are on the same side, and 2p + 1 if not. At index i, it
    # makes one literal true in each of the inequalities ``cycles[starts[i]:starts[i + 1]]``.
    starts: Array
    cycles: Array
    price: Array  # for each inequality
    odd: Array  # for each inequality, whether an odd number of its literals is true


class Rows(NamedTuple):
    """The block's own edges, by their later place."""

    starts: Array
    other: Array
    blue: Array
    position: Array  # in the output
    degree: Array  # for each place


class Components(NamedTuple):
    """A union-find of the decided places by their kept edges, which can be undone."""

    up: Array
    size: Array
    loose: Array  # for each root, its component's edges to places that are not decided
    merged: Array  # for each row, the root that it put under another, or -1


class NearCursor(Record):
    depth: int  # -1 at the end
    work: int


class NearState(NamedTuple):
    cursor: NearCursor
    prefix: Array
    guide: Array  # for each place, the side to try first
    side: Array
    tried: Array  # for each place, how many sides have been tried
    cost: Array  # for each depth, what is certain so far
