"""Reverse search: every solution with polynomial delay and linear space.

The paper leaves this open (Question 3). The method applies the reverse search of Conte, Grossi,
Marino and Versari (arXiv:1803.03659), and docs/reverse-search.md has the proof.

In a connected graph a solution is a *colouring*: a side for each vertex, with the root on side 0,
whose satisfied edges connect all vertices. See `redblue.bipartite` for G.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TypeAlias

import networkx as nx

from ._util.checked_input import checked_graph, label_order
from ._util.edges import Edges, Graph, Label
from ._util.errors import InputError
from .reduction import by_components

__all__ = ["ReverseSearch", "search"]

Colouring: TypeAlias = dict[Label, int]
ColouredEdge: TypeAlias = tuple[Label, Label, str]


class ReverseSearch:
    """The tree of the solutions of a connected graph. Iterate over it to list them.

    Here a solution is a *colouring*: a dict with a side, 0 or 1, for each vertex, whose satisfied
    edges connect all vertices. The smallest vertex is on side 0.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.

    Attributes
    ----------
    root : dict
        The solution in which no vertex is late; see `scan`.

    Raises
    ------
    InputError
        If `G` is empty or not connected.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> tree = rb.reverse.ReverseSearch(nx.cycle_graph(3))
    >>> tree.root, len(list(tree))
    ({0: 0, 1: 1, 2: 1}, 3)
    """

    def __init__(self, G: Graph) -> None:
        self._G = G = checked_graph(G)
        if len(G) == 0 or not nx.is_connected(G):
            raise InputError("the tree is defined for a connected graph; search() takes any graph")
        self._vertices = label_order(G)(G)
        self._place = {v: i for i, v in enumerate(self._vertices)}
        # For each vertex, its edges as (vertex, neighbour, colour), smallest neighbour first.
        self._around: dict[Label, list[ColouredEdge]] = {
            u: sorted(G.edges(u, data="color"), key=lambda edge: self._place[edge[1]]) for u in G
        }
        self.root: Colouring = self.complete({self._vertices[0]: 0})

    def scan(self, Q: Colouring) -> Iterator[tuple[Label, int, set[Label]]]:
        """Run a BFS over satisfied edges, and note the vertices that it reaches late.

        A vertex is *late* if the BFS looks at it across a violated edge before it reaches it.

        Parameters
        ----------
        Q : dict
            Sides for some vertices. Any other vertex takes the side that satisfies the first edge
            across which the BFS looks at it.

        Yields
        ------
        tuple
            Each vertex as it is reached, its side, and the set of late vertices so far.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> tree = rb.reverse.ReverseSearch(nx.cycle_graph(3))
        >>> [(v, v in late) for v, side, late in tree.scan({0: 0, 1: 0, 2: 1})]
        [(0, False), (2, False), (1, True)]
        """
        side, queue = {self._vertices[0]: 0}, self._vertices[:1]
        late: set[Label] = set()
        yield queue[0], 0, late
        for u in queue:
            for _, v, color in self._around[u]:
                if v not in side:
                    wanted = 1 - side[u] if color == "blue" else side[u]
                    if Q.get(v, wanted) != wanted:
                        late.add(v)
                    else:
                        side[v] = wanted
                        queue.append(v)
                        yield v, wanted, late

    def complete(self, Q: Colouring) -> Colouring:
        """Extend a partial colouring to a solution, by `scan`.

        Parameters
        ----------
        Q : dict
            Sides for some vertices, which their satisfied edges connect to the root.

        Returns
        -------
        dict
            A side for each vertex, in the order of the scan.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> rb.reverse.ReverseSearch(nx.cycle_graph(3)).complete({0: 0, 1: 1})
        {0: 0, 1: 1, 2: 1}
        """
        return {v: side for v, side, _ in self.scan(Q)}

    def parent(self, x: Colouring) -> tuple[Colouring, Label] | None:
        """Find a solution's parent: the completion of what precedes its last late vertex.

        Parameters
        ----------
        x : dict
            A solution, as a side for each vertex.

        Returns
        -------
        tuple or None
            The parent and that vertex, or None at the root.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> rb.reverse.ReverseSearch(nx.cycle_graph(3)).parent({0: 0, 1: 0, 2: 1})
        ({0: 0, 1: 1, 2: 1}, 1)
        """
        reached = [(v, v in late) for v, _, late in self.scan(x)]
        last = max((i for i, (_, late) in enumerate(reached) if late), default=None)
        if last is None:
            return None
        return self.complete({v: x[v] for v, _ in reached[:last]}), reached[last][0]

    def child(self, x: Colouring, v: Label) -> Colouring | None:
        """Find the child of a solution that flips a given vertex.

        Parameters
        ----------
        x : dict
            A solution, as a side for each vertex.
        v : vertex
            The child's last late vertex.

        Returns
        -------
        dict or None
            The solution whose `parent` is ``(x, v)``, if there is one.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> tree = rb.reverse.ReverseSearch(nx.cycle_graph(3))
        >>> tree.child(tree.root, 1)
        {0: 0, 2: 1, 1: 0}
        """
        v = self._vertices[self._place[v]]  # as the checked graph spells it
        Q: Colouring = {}
        for w, side, late in self.scan({**x, v: 1 - x[v]}):
            if w == v:
                if late - Q.keys() == {v} and self.complete(Q) == x:
                    return self.complete({**Q, v: side})
                break
            Q[w] = side
        return None

    def edges(self, x: Colouring) -> Edges:
        """Turn a colouring into its subgraph.

        Parameters
        ----------
        x : dict
            A solution, as a side for each vertex.

        Returns
        -------
        frozenset of edges
            The edges that `x` satisfies.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> tree = rb.reverse.ReverseSearch(nx.cycle_graph(3))
        >>> sorted(tree.edges(tree.root))
        [(0, 1), (0, 2)]
        """
        edges = self._G.edges.items()
        return frozenset(
            e for e, data in edges if (x[e[0]] != x[e[1]]) == (data["color"] == "blue")
        )

    def __iter__(self) -> Iterator[Edges]:
        """Traverse the tree depth first. No stack is needed, since `parent` leads back up.

        A solution is yielded on the way down at even depth and on the way up at odd depth, so there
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
        """Build the whole tree in memory, for pictures.

        Returns
        -------
        networkx.DiGraph
            An arc from each solution to each child, with the flipped vertex as ``vertex``.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> nx.is_arborescence(rb.reverse.ReverseSearch(nx.house_graph()).tree())
        True
        """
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
    """List the maximal red-blue bipartite subgraphs with delay O(nm), in linear space.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.

    Yields
    ------
    frozenset of edges
        Each solution once.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Question 3.

    Conte, Grossi, Marino and Versari, arXiv:1803.03659.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> len(list(rb.reverse.search(nx.petersen_graph())))
    135
    """
    return by_components(G, ReverseSearch)
