"""Proximity search (Theorems 1.4 and 4.7 of the paper): polynomial delay, storing what it has seen.

A *solution* here is a maximal red-blue bipartite subgraph, as a frozenset of edges of G. See
`redblue.bipartite` for G. Two things differ from the text. The BFS behind μ(H) runs in H. And COMP
takes any red-blue bipartite subgraph, since H ∖ K ∪ {e} is often disconnected.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import Any, NamedTuple

import networkx as nx

from ._util.edges import Edge, Edges, Graph, chosen, named, parities
from ._util.errors import InputError
from ._util.gf2 import ParitySets
from .bipartite import _explore, bipartition, is_maximal

__all__ = [
    "Step",
    "bfs_order",
    "complete",
    "mu",
    "neighbours",
    "proximity",
    "removables",
    "search",
    "solution_graph",
    "steps",
    "walk",
]


class Step(NamedTuple):
    """One move from the solution `H`: put in the edge `e`, take out the removable `K`, complete."""

    H: Edges
    e: Edge
    K: Edges
    partial: Edges  #: H ∖ K ∪ {e}
    completion: Edges  #: COMP of that
    new: bool  #: whether the completion had not been seen before


def bfs_order(G: Graph, H: Iterable[Edge]) -> list[Any]:
    """The vertices in the order of a BFS in H, which takes smaller labels first."""
    return list(_explore(G, chosen(G, H))[0])


def mu(G: Graph, H: Iterable[Edge]) -> list[Edge]:
    """μ(H): the edges by their later end in the BFS, and then by their earlier end.

    >>> mu(nx.cycle_graph(5), [(0, 1), (1, 2), (2, 3), (0, 4)])
    [(0, 1), (0, 4), (1, 2), (2, 3)]
    """
    edges = chosen(G, H)
    place = {v: i for i, v in enumerate(bfs_order(G, edges))}
    return sorted(edges, key=lambda e: sorted((place[e[0]], place[e[1]]), reverse=True))


def proximity(G: Graph, H: Iterable[Edge], H_star: Iterable[Edge]) -> list[Edge]:
    """The longest prefix of μ(H*) that lies in H. Its length is the proximity of H to H*."""
    return list(takewhile(chosen(G, H).__contains__, mu(G, H_star)))


def removables(G: Graph, e: Edge) -> tuple[Edges, Edges]:
    """K1 and K2 for the edge e = ab: all edges at a, and all edges at b."""
    edges = parities(G)
    a, b = named(edges, e)[:2]
    ends = {f: {f[0], f[1]} for f in edges}
    return frozenset(f for f in edges if a in ends[f]), frozenset(f for f in edges if b in ends[f])


def complete(G: Graph, H: Iterable[Edge] = ()) -> Edges:
    """COMP: go through the edges of G, and add each that keeps H red-blue bipartite.

    >>> sorted(complete(nx.cycle_graph(3), [(1, 2)]))
    [(0, 1), (1, 2)]
    """
    number, sides, given = {v: i for i, v in enumerate(G)}, ParitySets(), chosen(G, H)

    def fits(e: Edge, blue: int) -> bool:
        return sides.join(number[e[0]], number[e[1]], blue)

    if not all(fits(e, blue) for e, blue in given.items()):
        bipartition(G, given)  # raises, and names the cycle
    return frozenset(e for e, blue in parities(G).items() if fits(e, blue))


def _moves(G: Graph, H: Edges) -> Iterator[Step]:
    for e in parities(G):
        if e not in H and len({*e[:2]}) == 2:  # a blue loop is in no solution
            for K in removables(G, e):
                partial = H - K | {e}
                yield Step(H, e, K, partial, complete(G, partial), new=True)


def neighbours(G: Graph, H: Iterable[Edge]) -> list[Edges]:
    """The distinct solutions that one step leads to from H."""
    return list(dict.fromkeys(step.completion for step in _moves(G, _solution(G, H))))


def _visits(G: Graph) -> Iterator[Edges | Step]:
    """The search itself: each solution as it leaves the queue, and then the steps from it."""
    first = complete(G)
    queue, seen = deque([first]), {first}
    while queue:
        H = queue.popleft()
        yield H
        for step in _moves(G, H):
            yield step._replace(new=step.completion not in seen)
            if step.completion not in seen:
                seen.add(step.completion)
                queue.append(step.completion)


def search(G: Graph) -> Iterator[Edges]:
    """Every solution, once. Between two of them lie at most 2m calls of COMP.

    >>> len(list(search(nx.petersen_graph())))
    135
    """
    return (visit for visit in _visits(G) if not isinstance(visit, Step))


def steps(G: Graph) -> Iterator[Step]:
    """Every step that `search` takes. The first starts from ``complete(G)``."""
    return (visit for visit in _visits(G) if isinstance(visit, Step))


def solution_graph(G: Graph) -> nx.DiGraph[Edges]:
    """The solutions in order of discovery, with an arc for each step. It is strongly connected."""
    D: nx.DiGraph[Edges] = nx.DiGraph()
    D.add_node(complete(G))
    D.add_edges_from((step.H, step.completion) for step in steps(G))
    return D


def walk(G: Graph, H: Iterable[Edge], H_star: Iterable[Edge]) -> list[Step]:
    """Steps from H to H*, each of which raises the proximity to H*: the proof of Theorem 4.7."""
    here, goal, taken = _solution(G, H), _solution(G, H_star), []
    while here != goal:
        prefix = proximity(G, here, goal)
        e = mu(G, goal)[len(prefix)]
        taken.append(next(s for s in _moves(G, here) if s.e in {e} and s.K.isdisjoint(prefix)))
        here = taken[-1].completion
    return taken


def _solution(G: Graph, H: Iterable[Edge]) -> Edges:
    edges = frozenset(chosen(G, H))
    if not is_maximal(G, edges):
        raise InputError("the subgraph is not a maximal red-blue bipartite subgraph of the graph")
    return edges
