"""Tests of red-blue bipartiteness, with their witnesses (Lemmas 4.1, 4.5 and 4.6 of the paper).

G is a NetworkX graph or multigraph whose edges have a ``color``, ``"red"`` or ``"blue"``. A graph
with no colours at all is blue. A subgraph H is a collection of edges of G, and None stands for all
of them. H is *red-blue bipartite* if we can split the vertices into two sides so that every blue
edge of H crosses between the sides, and no red edge does.

Each public function starts with `checked`, which fills in the colours and turns H into a frozenset.
"""

from collections.abc import Iterable

import networkx as nx
from networkx.utils import pairwise

from ._util.checked_input import checked, label_order
from ._util.edges import Edge, Edges, Graph, Label
from ._util.errors import InputError

__all__ = ["bipartition", "conflicting_cycle", "is_maximal", "is_red_blue_bipartite"]


def _view(G: Graph, H: Edges) -> Graph:
    """Return a view of G that has all its vertices, but only the edges of H."""
    view: Graph = nx.restricted_view(G, nodes=[], edges=G.edges - H)
    return view


def _subdivided(G: Graph, H: Edges) -> Graph:
    """Turn H into an ordinary graph, which is bipartite just when H is red-blue bipartite."""
    P: Graph = nx.empty_graph(G)
    for e in (e for e in G.edges if e in H):
        u, v = e[:2]
        if G.edges[e]["color"] == "blue":
            P.add_edge(u, v, edge=e)
        elif u != v:  # two blue edges in a row say "same side", as a red edge does
            nx.add_path(P, [u, object(), v], edge=e)
    return P


def _roots(H: Graph) -> list[Label]:
    """Return the smallest vertex of each component of H, in order."""
    in_order = label_order(H)
    return in_order(in_order(part)[0] for part in nx.connected_components(H))


def conflicting_cycle(G: Graph, H: Iterable[Edge] | None = None) -> list[Edge] | None:
    """Find a cycle with an odd number of blue edges.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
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
    G, H = checked(G, H)
    P = _subdivided(G, H)
    for root in _roots(_view(G, H)):
        paths = nx.single_source_shortest_path(P, root)
        for u, v in P.edges(paths):
            if len(paths[u]) == len(paths[v]):  # the paths to u and v close an odd cycle
                shared = len(set(paths[u]) & set(paths[v]))
                cycle = paths[u][shared - 1 :] + paths[v][shared:][::-1]
                edges = (P.edges[ends]["edge"] for ends in pairwise(cycle, cyclic=True))
                return list(dict.fromkeys(edges))  # a red edge has two halves in P
    return None


def is_red_blue_bipartite(G: Graph, H: Iterable[Edge] | None = None) -> bool:
    """Test whether a subgraph is red-blue bipartite.

    It is if we can split the vertices into two sides so that every blue edge of the subgraph
    crosses between the sides, and no red edge does.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    H : iterable of edges, optional
        A subgraph of `G`; by default, all of it.

    Returns
    -------
    bool
        True if `H` has no cycle with an odd number of blue edges.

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
    G, H = checked(G, H)
    return nx.is_bipartite(_subdivided(G, H))


def bipartition(G: Graph, H: Iterable[Edge] | None = None) -> tuple[set[Label], set[Label]]:
    """Find the canonical sides of a red-blue bipartite subgraph.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    H : iterable of edges, optional
        A subgraph of `G`; by default, all of it.

    Returns
    -------
    tuple of two sets
        The sides H0 and H1. H0 has the smallest vertex of each component of `H`.

    Raises
    ------
    InputError
        If `H` is not red-blue bipartite. The message shows a conflicting cycle.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Lemma 4.6.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.bipartite.bipartition(nx.cycle_graph(3), [(0, 1), (1, 2)])
    ({0, 2}, {1})
    """
    G, H = checked(G, H)
    P = _subdivided(G, H)
    if not nx.is_bipartite(P):
        cycle = conflicting_cycle(G, H)
        raise InputError(
            f"not red-blue bipartite: the cycle {cycle} has an odd number of blue edges"
        )
    layers = list(nx.bfs_layers(P, _roots(_view(G, H))))
    even = {v for layer in layers[::2] for v in layer}
    return {v for v in G if v in even}, {v for v in G if v not in even}


def is_maximal(G: Graph, H: Iterable[Edge]) -> bool:
    """Test whether a subgraph is red-blue bipartite, and maximal with that property.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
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
    G, H = checked(G, H)
    return is_red_blue_bipartite(G, H) and not _addable(G, H)


def _addable(G: Graph, H: Edges) -> list[Edge]:
    """List the edges that a red-blue bipartite subgraph H could take in, each by itself.

    Inside a component of H the sides are fixed (Lemma 4.6), so an edge has to agree with them. An
    edge between two components always fits, because one of them can be flipped (Lemma 4.5).
    """
    P = _subdivided(G, H)
    side = nx.bipartite.color(P)
    component = {v: i for i, part in enumerate(nx.connected_components(P)) for v in part}

    def fits(e: Edge) -> bool:
        u, v = e[:2]
        agrees = (side[u] != side[v]) == (G.edges[e]["color"] == "blue")
        return bool(agrees or component[u] != component[v])

    return [e for e in G.edges if e not in H and fits(e)]
