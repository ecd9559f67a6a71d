"""From a directed signed graph to an undirected one."""

from collections.abc import Hashable
from typing import Any

import networkx as nx

from .._util.edges import Edge, Graph, add_edges, sign_parity


def merge_arcs(G: Graph, sign: Hashable = "sign") -> Graph:
    """Make a directed graph undirected, with one edge for each pair of vertices and sign.

    This is what `read_graph` does with arcs. ``G.to_undirected()`` would lose one of two opposite
    arcs with different signs, and so give a frustration index that is too low.

    Parameters
    ----------
    G : networkx.DiGraph or networkx.MultiDiGraph
        An undirected graph is taken too, and its parallel edges of one sign are merged.
    sign : hashable or None
        The attribute that holds an arc's sign, or ``"red"`` or ``"blue"``. With None, all arcs
        between two vertices become one edge.

    Returns
    -------
    networkx.Graph
        Or a MultiGraph, when some pair has both signs. An edge has the attributes of its first arc.

    Raises
    ------
    InputError
        If an arc's sign is missing, zero or unreadable.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> D = nx.DiGraph([("a", "b", {"sign": 1}), ("b", "a", {"sign": -1})])
    >>> list(rb.merge_arcs(D).edges(data="sign"))
    [('a', 'b', 1), ('a', 'b', -1)]
    """
    firsts: dict[tuple[frozenset[Any], int], tuple[Edge, dict[str, Any]]] = {}
    for u, v, data in G.edges(data=True):
        parity = 1 if sign is None else sign_parity((u, v), data, sign)
        firsts.setdefault((frozenset((u, v)), parity), ((u, v), data))
    both_signs = len({pair for pair, _ in firsts}) < len(firsts)
    merged: Graph = nx.MultiGraph() if both_signs else nx.Graph()
    merged.graph.update(G.graph)
    merged.add_nodes_from(G.nodes(data=True))
    add_edges(merged, firsts.values())
    return merged
