"""Proximity search (Theorems 1.4 and 4.7 of the paper): polynomial delay, storing what it has seen.

A *solution* here is a maximal red-blue bipartite subgraph, as a frozenset of edges of G. See
`redblue.bipartite` for G. Two things differ from the text. The BFS behind μ(H) runs in H. And COMP
takes any red-blue bipartite subgraph, since H ∖ K ∪ {e} is often disconnected.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

import networkx as nx

from ._util.edges import Edge, Edges, Graph, Label, chosen, named, parities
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
    """One move of the search: put an edge into a solution, take out a removable, and complete.

    Attributes
    ----------
    H : frozenset of edges
        The solution that the move starts from.
    e : edge
        The edge that goes in.
    K : frozenset of edges
        The removable.
    partial : frozenset of edges
        H ∖ K ∪ {e}.
    completion : frozenset of edges
        COMP of that.
    new : bool
        Whether the completion had not been seen before.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> step = next(rb.proximity.steps(nx.cycle_graph(3)))
    >>> step.e, sorted(step.K), sorted(step.completion)
    ((1, 2), [(0, 1), (1, 2)], [(0, 2), (1, 2)])
    """

    H: Edges
    e: Edge
    K: Edges
    partial: Edges
    completion: Edges
    new: bool


def bfs_order(G: Graph, H: Iterable[Edge]) -> list[Label]:
    """Order the vertices by a BFS in a subgraph, which takes smaller labels first.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges
        A subgraph of `G`.

    Returns
    -------
    list
        All vertices. The BFS starts at the smallest of each component of `H`.

    Raises
    ------
    InputError
        If `H` has an edge that `G` lacks.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.proximity.bfs_order(nx.cycle_graph(5), [(0, 1), (1, 2), (2, 3), (0, 4)])
    [0, 1, 4, 2, 3]
    """
    return list(_explore(G, chosen(G, H))[0])


def mu(G: Graph, H: Iterable[Edge]) -> list[Edge]:
    """Compute μ(H), the order of a subgraph's edges in which every prefix is connected.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges
        A subgraph of `G`.

    Returns
    -------
    list of edges
        Those of `H` by their later end in `bfs_order`, and then by their earlier end.

    Raises
    ------
    InputError
        If `H` has an edge that `G` lacks.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Observation 4.8.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.proximity.mu(nx.cycle_graph(5), [(0, 1), (1, 2), (2, 3), (0, 4)])
    [(0, 1), (0, 4), (1, 2), (2, 3)]
    """
    edges = chosen(G, H)
    place = {v: i for i, v in enumerate(bfs_order(G, edges))}
    return sorted(edges, key=lambda e: sorted((place[e[0]], place[e[1]]), reverse=True))


def proximity(G: Graph, H: Iterable[Edge], H_star: Iterable[Edge]) -> list[Edge]:
    """Find the longest prefix of μ(H*) that lies in H.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H, H_star : iterable of edges
        Two subgraphs of `G`.

    Returns
    -------
    list of edges
        The prefix. Its length is the proximity of `H` to `H_star`.

    Raises
    ------
    InputError
        If either has an edge that `G` lacks.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 4.7.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.proximity.proximity(nx.cycle_graph(3), [(0, 1), (1, 2)], [(0, 1), (0, 2)])
    [(0, 1)]
    """
    return list(takewhile(chosen(G, H).__contains__, mu(G, H_star)))


def removables(G: Graph, e: Edge) -> tuple[Edges, Edges]:
    """Find the two sets of edges of which either makes room for a new edge.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    e : edge
        The edge ab that is to go in.

    Returns
    -------
    tuple of two frozensets
        K1, all edges at a, and K2, all edges at b.

    Raises
    ------
    InputError
        If `e` is not an edge of `G`.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 4.7, condition 3.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> [sorted(K) for K in rb.proximity.removables(nx.cycle_graph(3), (1, 2))]
    [[(0, 1), (1, 2)], [(0, 2), (1, 2)]]
    """
    edges = parities(G)
    a, b = named(edges, e)[:2]
    ends = {f: {f[0], f[1]} for f in edges}
    return frozenset(f for f in edges if a in ends[f]), frozenset(f for f in edges if b in ends[f])


def complete(G: Graph, H: Iterable[Edge] = ()) -> Edges:
    """Compute COMP: go through the edges, and add each that keeps H red-blue bipartite.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges
        A red-blue bipartite subgraph of `G`; by default, the empty one.

    Returns
    -------
    frozenset of edges
        A maximal one that includes `H`.

    Raises
    ------
    InputError
        If `H` has a conflicting cycle.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 4.7, condition 2.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> sorted(rb.proximity.complete(nx.cycle_graph(3), [(1, 2)]))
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
    """Find the solutions that one step leads to.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H : iterable of edges
        A maximal red-blue bipartite subgraph of `G`.

    Returns
    -------
    list of frozensets of edges
        The distinct completions, two at most for each edge outside `H`.

    Raises
    ------
    InputError
        If `H` is not such a subgraph.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> [sorted(N) for N in rb.proximity.neighbours(nx.cycle_graph(3), [(0, 1), (0, 2)])]
    [[(0, 2), (1, 2)], [(0, 1), (1, 2)]]
    """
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
    """List the maximal red-blue bipartite subgraphs by proximity search.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.

    Yields
    ------
    frozenset of edges
        Each solution once, breadth first from ``complete(G)``.

    See Also
    --------
    redblue.reverse.search : The same solutions in linear space.

    Notes
    -----
    Between two outputs lie at most 2m calls of `complete`. Every solution is stored.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorems 1.4 and 4.7.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> len(list(rb.proximity.search(nx.petersen_graph())))
    135
    """
    return (visit for visit in _visits(G) if not isinstance(visit, Step))


def steps(G: Graph) -> Iterator[Step]:
    """List every step that `search` takes.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.

    Yields
    ------
    Step
        Each move, in order. The first starts from ``complete(G)``.

    See Also
    --------
    redblue.draw.steps : The same as pictures.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> [step.new for step in rb.proximity.steps(nx.cycle_graph(3))]
    [True, True, False, False, False, False]
    """
    return (visit for visit in _visits(G) if isinstance(visit, Step))


def solution_graph(G: Graph) -> nx.DiGraph[Edges]:
    """Build the directed graph that `search` explores, which is strongly connected.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.

    Returns
    -------
    networkx.DiGraph
        The solutions in order of discovery, with an arc for each step.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> nx.is_strongly_connected(rb.proximity.solution_graph(nx.house_graph()))
    True
    """
    D: nx.DiGraph[Edges] = nx.DiGraph()
    D.add_node(complete(G))
    D.add_edges_from((step.H, step.completion) for step in steps(G))
    return D


def walk(G: Graph, H: Iterable[Edge], H_star: Iterable[Edge]) -> list[Step]:
    """Go from one solution to another by steps that each raise the proximity to it.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Each edge has a ``color``, ``"red"`` or ``"blue"``. With no colours, all are blue.
    H, H_star : iterable of edges
        Two maximal red-blue bipartite subgraphs of `G`.

    Returns
    -------
    list of Step
        The moves from `H` to `H_star`, at most one for each edge of `H_star`.

    Raises
    ------
    InputError
        If either is not such a subgraph.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, the proof of Theorem 4.7.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> (step,) = rb.proximity.walk(nx.cycle_graph(3), [(0, 1), (0, 2)], [(0, 1), (1, 2)])
    >>> step.e, sorted(step.K)
    ((1, 2), [(0, 2), (1, 2)])
    """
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
