"""Red-blue bipartiteness, with a witness either way (Lemmas 4.1, 4.5 and 4.6 of the paper).

G is a NetworkX graph or multigraph whose edges have a ``color``, ``"red"`` or ``"blue"``. A graph
with no colours at all is blue. A subgraph H is a collection of its edges, and None is all of them.
H is *red-blue bipartite* when the vertices have two sides such that the blue edges of H cross and
the red ones do not.
"""

from collections.abc import Iterable

from ._util.edges import Edge, Graph, Label, chosen, incidences, parities
from ._util.errors import InputError

__all__ = ["bipartition", "conflicting_cycle", "is_maximal", "is_red_blue_bipartite"]


def _explore(
    G: Graph, H: dict[Edge, int]
) -> tuple[dict[Label, int], dict[Label, tuple[Label, Edge]]]:
    """BFS in H, from the smallest vertex of each component.

    Returns the vertices in order, each with the side that its tree edge asks for, and the tree.
    """
    around = incidences(G, H)
    side: dict[Label, int] = {}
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
    """Find a cycle with an odd number of blue edges.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges, optional
        A subgraph of `G`; by default, all of it.

    Returns
    -------
    list of edges or None
        The cycle's edges in order, or None if `H` has no such cycle.

    Raises
    ------
    InputError
        If `H` has an edge that `G` lacks.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.bipartite.conflicting_cycle(nx.cycle_graph(3))
    [(0, 1), (1, 2), (0, 2)]
    """
    edges = chosen(G, H)
    side, tree = _explore(G, edges)

    def climb(v: Label) -> list[Edge]:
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
    """Test whether there are two sides that the blue edges cross and the red ones do not.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges, optional
        A subgraph of `G`; by default, all of it.

    Returns
    -------
    bool
        True if `H` has no conflicting cycle.

    Raises
    ------
    InputError
        If `H` has an edge that `G` lacks.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Lemma 4.1.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.bipartite.is_red_blue_bipartite(nx.cycle_graph(4))
    True
    """
    return conflicting_cycle(G, H) is None


def bipartition(G: Graph, H: Iterable[Edge] | None = None) -> tuple[set[Label], set[Label]]:
    """Find the canonical sides of a red-blue bipartite subgraph.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges, optional
        A subgraph of `G`; by default, all of it.

    Returns
    -------
    tuple of two sets
        The sides H0 and H1. H0 has the smallest vertex of each component of `H`.

    Raises
    ------
    InputError
        With a conflicting cycle, if there are no such sides.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Lemma 4.6.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.bipartite.bipartition(nx.cycle_graph(3), [(0, 1), (1, 2)])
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
    """Test whether a subgraph is a maximal red-blue bipartite one.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges
        A subgraph of `G`.

    Returns
    -------
    bool
        True if `H` is red-blue bipartite, and stops being so with any further edge of `G`.

    Raises
    ------
    InputError
        If `H` has an edge that `G` lacks.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Lemma 4.2.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> G = nx.cycle_graph(3)
    >>> rb.bipartite.is_maximal(G, [(0, 1), (1, 2)]), rb.bipartite.is_maximal(G, [(0, 1)])
    (True, False)
    """
    edges = chosen(G, H)
    larger = ([*edges, e] for e in parities(G) if e not in edges)
    return is_red_blue_bipartite(G, edges) and not any(is_red_blue_bipartite(G, K) for K in larger)
