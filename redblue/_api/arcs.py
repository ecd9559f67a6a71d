"""From a directed signed graph to an undirected one."""

from collections import defaultdict
from collections.abc import Hashable
from typing import Any, Literal

import networkx as nx

from .._util.edges import Edge, Graph, add_edges, check_graph, sign_parity
from .._util.errors import InputWarning, warn_outside


def merge_arcs(
    G: Graph, sign: Hashable = "sign", *, repeats: Literal["first", "sum"] = "first"
) -> Graph:
    """Make a directed graph undirected, with one edge for each pair of vertices and sign.

    This is what `read_graph` does with arcs. ``G.to_undirected()`` would lose one of two opposite
    arcs with different signs, and so give a frustration index that is too low.

    Parameters
    ----------
    G : networkx.DiGraph or networkx.MultiDiGraph
        The directed graph. You may also pass an undirected graph, whose parallel edges of the same
        sign are then merged.
    sign : hashable or None
        The attribute that holds an arc's sign, or ``"red"`` or ``"blue"``. With None, all arcs
        between two vertices become one edge.
    repeats : {"first", "sum"}
        Whether an edge keeps the ``"weight"`` of its first arc, or gets the sum over its arcs, in
        which an arc with no weight counts as 1. With signs, it is the magnitudes that add up.

    Returns
    -------
    networkx.Graph
        The graph. It is a MultiGraph if some pair of vertices has both a positive and a negative
        edge. An edge has the attributes of its first arc.

    Raises
    ------
    InputError
        If an arc's sign is missing, zero or unreadable.

    Warns
    -----
    InputWarning
        If `repeats` is ``"first"``, and arcs that become one edge have different weights.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> D = nx.DiGraph([("a", "b", {"sign": 1}), ("b", "a", {"sign": -1})])
    >>> list(rb.merge_arcs(D).edges(data="sign"))
    [('a', 'b', 1), ('a', 'b', -1)]
    """
    check_graph(G)
    if repeats not in ("first", "sum"):
        raise ValueError(f'repeats must be "first" or "sum", not {repeats!r}')
    firsts: dict[tuple[frozenset[Any], int], tuple[Edge, dict[str, Any]]] = {}
    weights = defaultdict(list)
    for u, v, data in G.edges(data=True):
        key = frozenset((u, v)), 1 if sign is None else sign_parity((u, v), data, sign)
        firsts.setdefault(key, ((u, v), data))
        weights[key].append(data.get("weight", 1))
    if repeats == "sum":
        for key, (edge, data) in firsts.items():
            firsts[key] = edge, {**data, "weight": _total(weights[key], signed=sign is not None)}
    elif lost := [key for key, of_arcs in weights.items() if _differ(of_arcs)]:
        u, v = firsts[lost[0]][0]
        warn_outside(
            f"arcs with different weights become one edge, as between {u!r} and {v!r}, and only "
            'the first weight is kept; repeats="sum" adds them up',
            InputWarning,
        )
    both_signs = len({pair for pair, _ in firsts}) < len(firsts)
    merged: Graph = nx.MultiGraph() if both_signs else nx.Graph()
    merged.graph.update(G.graph)
    merged.add_nodes_from(G.nodes(data=True))
    add_edges(merged, firsts.values())
    return merged


def _differ(weights: list[Any]) -> bool:
    return any(weight != weights[0] for weight in weights[1:])


def _total(weights: list[Any], signed: bool) -> Any:
    """Add up weights. With signs, add their magnitudes and keep the sign of the first."""
    if not signed:
        return sum(weights)
    magnitude = sum(map(abs, weights))
    return magnitude * (-1 if weights[0] < 0 else 1)
