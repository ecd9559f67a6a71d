"""Maximal induced red-blue bipartite subgraphs, by proximity search on vertices.

Here a *solution* is a set S of vertices that induces a red-blue bipartite subgraph, and to which no
vertex can be added. This is the first example of Conte, Grossi, Marino, Uno and Versari, *Proximity
search for maximal subgraph enumeration* (arXiv:1912.13446). The search is that of
`redblue.proximity`, with another COMP and other removables. See `redblue.bipartite` for G.

Users call it as ``redblue.maximal_induced_bipartite_subgraphs(G, method="proximity")``.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import TypeAlias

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


def removables(G: Graph, v: Label, S: Vertices) -> Iterator[Vertices]:
    """For each side that v could take, yield the neighbours in S that would conflict with it."""
    at_v: Iterable[Edge] = G.edges(v, data="color")
    around = [(w, color == "blue") for _, w, color in at_v if w in S]
    for side in bipartition(G, edges(G, S)):
        yield frozenset(w for w, blue in around if (w in side) == blue)


def vertices_outside(G: Graph, S: Vertices) -> list[Label]:
    """List the vertices that S lacks, but for those with a blue loop, which are in no solution."""
    return [v for v in G if v not in S and is_red_blue_bipartite(G, edges(G, frozenset([v])))]


def _search(G: Graph, first: Vertices) -> Iterator[Vertices]:
    """Run the loop of `redblue.proximity`, with vertices in place of edges."""
    queue, seen = deque([first]), {first}
    while queue:
        S = queue.popleft()
        yield S
        for v in vertices_outside(G, S):
            for K in removables(G, v, S):
                neighbour = complete(G, S - K | {v})
                if neighbour not in seen:
                    seen.add(neighbour)
                    queue.append(neighbour)


def search(G: Graph) -> Iterator[Vertices]:
    """Yield each solution once. All of them are stored."""
    G = checked_graph(G)
    return _search(G, complete(G, frozenset()))
