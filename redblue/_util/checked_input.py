"""The checks of input to the readable layer, which keep its definitions free of special cases.

After these checks, a graph is undirected, each edge has the ``color`` ``"red"`` or ``"blue"``, and
a subgraph is a frozenset of edges that are spelled as in ``G.edges``.
"""

from collections.abc import Callable, Iterable
from functools import partial
from weakref import WeakKeyDictionary

import networkx as nx

from .edges import (
    COLOURS,
    Edge,
    Edges,
    Graph,
    Label,
    add_edges,
    by_label,
    comparable_labels,
    edge_data,
    named,
    parities,
)

#: For each checked graph, a map from each edge to the same edge as ``G.edges`` spells it.
_EDGES_OF: WeakKeyDictionary[Graph, dict[Edge, Edge]] = WeakKeyDictionary()


def checked_graph(G: Graph) -> Graph:
    """Return a frozen copy of G with a colour on each edge. Such a copy is not checked again."""
    if isinstance(G, nx.Graph) and G in _EDGES_OF:
        return G
    parity, label = parities(G), {v: v for v in G} | comparable_labels(G)
    copy: Graph = nx.MultiGraph() if G.is_multigraph() else nx.Graph()
    copy.graph.update(G.graph)
    copy.add_nodes_from((label[v], data) for v, data in G.nodes(data=True))
    edges = edge_data(G).items()
    add_edges(
        copy,
        (
            ((*map(label.get, e[:2]), *e[2:]), {**data, "color": COLOURS[parity[e]]})
            for e, data in edges
        ),
    )
    _EDGES_OF[copy] = {e: e for e in copy.edges}
    nx.freeze(copy)
    return copy


def checked_edges(G: Graph, edges: Iterable[Edge] | Graph) -> list[Edge]:
    """Return the edges as the checked graph G spells them. Raise `InputError` for a non-edge."""
    known = _EDGES_OF[G]
    listed = edge_data(edges) if isinstance(edges, nx.Graph) else edges
    return [known[named(known, e)] for e in listed]


def checked(G: Graph, H: Iterable[Edge] | None) -> tuple[Graph, Edges]:
    """Check a graph and a subgraph of it. None stands for all of the graph."""
    G = checked_graph(G)
    if isinstance(H, frozenset) and _EDGES_OF[G].keys() >= H:
        return G, frozenset(map(_EDGES_OF[G].__getitem__, H))  # the usual case, and a quick one
    return G, frozenset(G.edges if H is None else checked_edges(G, H))


def label_order(G: Graph) -> Callable[[Iterable[Label]], list[Label]]:
    """Return a `sorted` for the vertices of G, which also serves if labels cannot be compared."""
    return partial(sorted, key={v: i for i, v in enumerate(by_label(G))}.__getitem__)
