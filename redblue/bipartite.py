"""Red-blue bipartiteness, with a witness either way (Lemmas 4.1, 4.5 and 4.6 of the paper).

G is a NetworkX graph or multigraph whose edges have a ``color``, ``"red"`` or ``"blue"``. A graph
with no colours at all is blue. A subgraph H is a collection of its edges, and None is all of them.
H is *red-blue bipartite* when the vertices have two sides such that the blue edges of H cross and
the red ones do not.
"""

from collections.abc import Iterable
from typing import Any

from ._util.edges import Edge, Graph, chosen, incidences, parities
from ._util.errors import InputError

__all__ = ["bipartition", "conflicting_cycle", "is_maximal", "is_red_blue_bipartite"]


def _explore(G: Graph, H: dict[Edge, int]) -> tuple[dict[Any, int], dict[Any, tuple[Any, Edge]]]:
    """BFS in H, from the smallest vertex of each component.

    Returns the vertices in order, each with the side that its tree edge asks for, and the tree.
    """
    around = incidences(G, H)
    side: dict[Any, int] = {}
    tree = {}
    for root in around:
        if root not in side:
            side[root], queue = 0, [root]
            for u in queue:
                for v, edge in around[u]:
                    if v not in side:
                        side[v], tree[v] = side[u] ^ H[edge], (u, edge)
                        queue.append(v)
    return side, tree


def conflicting_cycle(G: Graph, H: Iterable[Edge] | None = None) -> list[Edge] | None:
    """The edges, in order, of a cycle of H with an odd number of blue edges, or None.

    Examples
    --------
    >>> import networkx as nx
    >>> conflicting_cycle(nx.cycle_graph(3))
    [(0, 1), (1, 2), (0, 2)]
    """
    edges = chosen(G, H)
    side, tree = _explore(G, edges)

    def climb(v: Any) -> list[Edge]:
        path = []
        while v in tree:
            v, edge = tree[v]
            path.append(edge)
        return path

    for edge, blue in edges.items():
        if side[edge[0]] ^ side[edge[1]] != blue:
            left, right = climb(edge[0]), climb(edge[1])
            shared = set(left) & set(right)
            return [e for e in (*reversed(left), edge, *right) if e not in shared]
    return None


def is_red_blue_bipartite(G: Graph, H: Iterable[Edge] | None = None) -> bool:
    """Whether H has no conflicting cycle."""
    return conflicting_cycle(G, H) is None


def bipartition(G: Graph, H: Iterable[Edge] | None = None) -> tuple[set[Any], set[Any]]:
    """The canonical sides (H0, H1): H0 has the smallest vertex of each component of H.

    Raises `InputError`, which names a conflicting cycle, if there are no such sides.

    Examples
    --------
    >>> import networkx as nx
    >>> bipartition(nx.cycle_graph(3), [(0, 1), (1, 2)])
    ({0, 2}, {1})
    """
    edges = chosen(G, H)
    if cycle := conflicting_cycle(G, edges):
        raise InputError(
            f"not red-blue bipartite: the cycle {cycle} has an odd number of blue edges"
        )
    side, _ = _explore(G, edges)
    return {v for v in side if not side[v]}, {v for v in side if side[v]}


def is_maximal(G: Graph, H: Iterable[Edge]) -> bool:
    """Whether H is red-blue bipartite, and stops being so with any further edge of G.

    Examples
    --------
    >>> import networkx as nx
    >>> is_maximal(nx.cycle_graph(3), [(0, 1), (1, 2)]), is_maximal(nx.cycle_graph(3), [(0, 1)])
    (True, False)
    """
    edges = chosen(G, H)
    larger = ([*edges, e] for e in parities(G) if e not in edges)
    return is_red_blue_bipartite(G, edges) and not any(is_red_blue_bipartite(G, K) for K in larger)
