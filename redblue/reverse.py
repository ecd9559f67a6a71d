"""Reverse search: every solution with polynomial delay and linear space.

The paper leaves this open (Question 3). The method applies the reverse search of Conte, Grossi,
Marino and Versari (arXiv:1803.03659), and docs/reverse-search.md has the proof.

In a connected graph a solution is a *colouring*: a side for each vertex, with the root on side 0,
whose satisfied edges connect all vertices. See `redblue.bipartite` for G.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

import networkx as nx

from ._util.edges import Edges, Graph, incidences, parities
from ._util.errors import InputError
from .reduction import by_components

__all__ = ["ReverseSearch", "search"]

Colouring: TypeAlias = dict[Any, int]


class ReverseSearch:
    """The tree of solutions of a connected graph. The root vertex has the smallest label.

    Examples
    --------
    >>> tree = ReverseSearch(nx.cycle_graph(3))
    >>> tree.root
    {0: 0, 1: 1, 2: 1}
    >>> tree.child(tree.root, 1)
    {0: 0, 2: 1, 1: 0}
    >>> tree.parent(_)
    ({0: 0, 1: 1, 2: 1}, 1)
    """

    def __init__(self, G: Graph) -> None:
        self._blue = parities(G)
        if len(G) == 0 or not nx.is_connected(G):
            raise InputError("the tree is defined for a connected graph; search() takes any graph")
        self._around = incidences(G, self._blue)
        self._vertices = list(self._around)
        self._place = {v: i for i, v in enumerate(self._vertices)}
        self.root: Colouring = self.complete({self._vertices[0]: 0})

    def scan(self, Q: Colouring) -> Iterator[tuple[Any, int, set[Any]]]:
        """BFS over satisfied edges. A vertex outside Q takes the side that its first look asks for.

        Yields each vertex as it is reached, its side, and the *late* vertices so far: those that
        were looked at across a violated edge before they were reached.
        """
        side, queue = {self._vertices[0]: 0}, self._vertices[:1]
        late: set[Any] = set()
        yield queue[0], 0, late
        for u in queue:
            for v, edge in self._around[u]:
                if v not in side:
                    wanted = side[u] ^ self._blue[edge]
                    if Q.get(v, wanted) != wanted:
                        late.add(v)
                    else:
                        side[v] = wanted
                        queue.append(v)
                        yield v, wanted, late

    def complete(self, Q: Colouring) -> Colouring:
        """The solution that the scan of a connected partial colouring gives, in scan order."""
        return {v: side for v, side, _ in self.scan(Q)}

    def parent(self, x: Colouring) -> tuple[Colouring, Any] | None:
        """The parent of x and the late vertex v that is reached last, or None at the root."""
        reached = [(v, v in late) for v, _, late in self.scan(x)]
        last = max((i for i, (_, late) in enumerate(reached) if late), default=None)
        if last is None:
            return None
        return self.complete({v: x[v] for v, _ in reached[:last]}), reached[last][0]

    def child(self, x: Colouring, v: Any) -> Colouring | None:
        """The solution whose parent is x by way of v, if there is one."""
        Q: Colouring = {}
        for w, side, late in self.scan({**x, v: 1 - x[v]}):
            if w in {v}:  # `==` fails between a NumPy number and a tuple
                if late - Q.keys() == {v} and self.complete(Q) == x:
                    return self.complete({**Q, v: side})
                break
            Q[w] = side
        return None

    def edges(self, x: Colouring) -> Edges:
        """The edges that x satisfies."""
        return frozenset(e for e, blue in self._blue.items() if x[e[0]] ^ x[e[1]] == blue)

    def __iter__(self) -> Iterator[Edges]:
        """Depth first, with no stack: `parent` tells where to go on.

        A solution goes out on the way down at even depth and on the way up at odd depth, so there
        is an output at least every third move.
        """
        x, tried, even = self.root, 0, True
        yield self.edges(x)
        while True:
            children = (self.child(x, v) for v in self._vertices[tried + 1 :])
            if child := next(filter(None, children), None):
                x, tried, even = child, 0, not even
                if even:
                    yield self.edges(x)
                continue
            if not even:
                yield self.edges(x)
            if (up := self.parent(x)) is None:
                return
            x, tried, even = up[0], self._place[up[1]], not even

    def tree(self) -> nx.DiGraph[Edges]:
        """The whole tree, stored, for pictures. An arc has the flipped vertex as ``vertex``."""
        T: nx.DiGraph[Edges] = nx.DiGraph()
        T.add_node(self.edges(self.root))
        queue = [self.root]
        for x in queue:
            for v in self._vertices[1:]:
                if child := self.child(x, v):
                    T.add_edge(self.edges(x), self.edges(child), vertex=v)
                    queue.append(child)
        return T


def search(G: Graph) -> Iterator[Edges]:
    """Every maximal red-blue bipartite subgraph of any graph, with delay O(nm).

    >>> len(list(search(nx.petersen_graph())))
    135
    """
    return by_components(G, ReverseSearch)
