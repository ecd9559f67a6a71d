"""Maximal induced red-blue bipartite subgraphs, by proximity search on vertices.

Here a *solution* is a set S of vertices that induces a red-blue bipartite subgraph, and to which no
vertex can be added. This is the first example of Conte, Grossi, Marino, Uno and Versari, *Proximity
search for maximal subgraph enumeration* (arXiv:1912.13446). The search is that of
`redblue.proximity`, with another COMP and other removables. See `redblue.bipartite` for G.

Users call it as ``redblue.maximal_induced_bipartite_subgraphs(G, method="proximity")``.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TypeAlias

from ._util.checked_input import checked_graph
from ._util.edges import Edge, Edges, Graph, Label
from .bipartite import bipartition, is_red_blue_bipartite
from .proximity import Step, _visits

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


def moves(G: Graph, S: Vertices) -> Iterator[Step]:
    """Yield each way to put in a vertex, take out a removable, and complete."""
    for v in G:
        if v not in S and is_red_blue_bipartite(G, edges(G, frozenset([v]))):  # no blue loop
            for K in removables(G, v, S):
                grown = S - K | {v}
                yield Step(S, v, K, grown, complete(G, grown), new=True)


def search(G: Graph) -> Iterator[Vertices]:
    """Yield each solution once. All of them are stored."""
    G = checked_graph(G)
    visits = _visits(complete(G, frozenset()), partial(moves, G))
    return (visit for visit in visits if not isinstance(visit, Step))
