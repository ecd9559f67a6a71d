"""Maximal induced red-blue bipartite subgraphs, by proximity search on vertices.

Here a *solution* is a set S of vertices that induces a red-blue bipartite subgraph, and to which no
vertex can be added. This is the first example of Conte, Grossi, Marino, Uno and Versari, *Proximity
search for maximal subgraph enumeration* (arXiv:1912.13446). The search is that of
`redblue.proximity`, with another COMP and other removables. See `redblue.bipartite` for G.

The same paper lists the sets that are maximal among the *connected* ones, with three changes. The
new vertex v must have a neighbour in S, only the component of v is kept, and COMP adds only
neighbours of the set.

Users call it as ``redblue.maximal_induced_bipartite_subgraphs(G, method="proximity")``.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import TypeAlias

import networkx as nx

from ._util.checked_input import checked_graph
from ._util.edges import Edge, Edges, Graph, Label
from .bipartite import bipartition, is_red_blue_bipartite

__all__: list[str] = []

Vertices: TypeAlias = frozenset[Label]


def edges(G: Graph, S: Vertices) -> Edges:
    """Return the edges of the subgraph that S induces."""
    return frozenset(e for e in G.edges if e[0] in S and e[1] in S)


def complete(G: Graph, S: Vertices) -> Vertices:
    """COMP: go through the vertices, and add each one that closes no conflicting cycle."""
    for v in G:
        if v not in S and is_red_blue_bipartite(G, edges(G, S | {v})):
            S |= {v}
    return S


def complete_connected(G: Graph, S: Vertices) -> Vertices:
    """COMP for a connected set: add each neighbour that fits, and then try its neighbours."""
    queue = deque(v for v in G if v in S)
    while queue:
        for v in G[queue.popleft()]:
            if v not in S and is_red_blue_bipartite(G, edges(G, S | {v})):
                S |= {v}
                queue.append(v)
    return S


def component(G: Graph, S: Iterable[Label], v: Label) -> Vertices:
    """Return the component of v in the subgraph that S induces."""
    return frozenset(nx.node_connected_component(G.subgraph(S), v))


def removables(G: Graph, v: Label, S: Vertices) -> Iterator[Vertices]:
    """For each side that v could take, yield the neighbours in S that would conflict with it."""
    at_v: Iterable[Edge] = G.edges(v, data="color")
    around = [(w, color == "blue") for _, w, color in at_v if w in S]
    for side in bipartition(G, edges(G, S)):
        yield frozenset(w for w, blue in around if (w in side) == blue)


def vertices_outside(G: Graph, S: Vertices) -> list[Label]:
    """List the vertices that S lacks, but for those with a blue loop, which are in no solution."""
    return [v for v in G if v not in S and is_red_blue_bipartite(G, edges(G, frozenset([v])))]


def _search(G: Graph, first: Vertices, connected: bool) -> Iterator[Vertices]:
    """Run the loop of `redblue.proximity`, with vertices in place of edges."""
    queue, seen = deque([first]), {first}
    while queue:
        S = queue.popleft()
        yield S
        for v in vertices_outside(G, S):
            if connected and S.isdisjoint(G[v]):
                continue
            for K in removables(G, v, S):
                if connected:
                    neighbour = complete_connected(G, component(G, S - K | {v}, v))
                else:
                    neighbour = complete(G, S - K | {v})
                if neighbour not in seen:
                    seen.add(neighbour)
                    queue.append(neighbour)


def _search_each_component(G: Graph) -> Iterator[Vertices]:
    """Yield the connected solutions. No move leaves a component, so each needs its own search."""
    usable, searched = vertices_outside(G, frozenset()), set[Label]()
    for v in usable:
        if v not in searched:
            searched |= component(G, usable, v)
            yield from _search(G, complete_connected(G, frozenset([v])), connected=True)


def search(G: Graph, connected: bool = False) -> Iterator[Vertices]:
    """Yield each solution once. All of them are stored."""
    G = checked_graph(G)
    if connected:
        return _search_each_component(G)
    return _search(G, complete(G, frozenset()), connected=False)
