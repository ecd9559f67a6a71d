"""Proximity search (Theorems 1.4 and 4.7 of the paper): polynomial delay, storing what it has seen.

A *solution* here is a maximal red-blue bipartite subgraph, as a frozenset of edges of G. See
`redblue.bipartite` for G. Two things differ from the paper. First, the BFS behind μ(H) runs in H.
Second, COMP takes any red-blue bipartite subgraph, since H ∖ K ∪ {e} is often disconnected.

Theorem 4.7 holds for any μ, COMP and removables that meet its three conditions, so you can pass
your own. In the code, ``parts`` holds the three functions in use.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

import networkx as nx
from networkx.utils import UnionFind

from ._conditions import (
    Complete,
    Mu,
    Parts,
    Removables,
    Run,
    checked_solution,
    users_functions,
    with_checks,
)
from ._util.checked_input import checked, checked_edges, checked_graph, label_order
from ._util.edges import Edge, Edges, Graph, Label
from ._util.errors import InputError
from .bipartite import _roots, _view, bipartition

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


def _search(
    G: Graph,
    first: Edges,
    complete: Callable[[Graph, Edges], Edges],
    removables: Callable[[Graph, Edge, Edges], Iterable[Edges]],
) -> Iterator[Edges]:
    """Yield every solution, breadth first from the solution `first`. This is the whole search."""
    queue, seen = deque([first]), {first}
    while queue:
        H = queue.popleft()
        yield H
        for e in _edges_outside(G, H):
            for K in removables(G, e, H):
                neighbour = complete(G, H - K | {e})
                if neighbour not in seen:
                    seen.add(neighbour)
                    queue.append(neighbour)


def _edges_outside(G: Graph, H: Edges) -> list[Edge]:
    """List the edges that the solution H lacks, but for blue loops, which are in no solution."""
    return [e for e in G.edges if e not in H and e[0] != e[1]]


def search(
    G: Graph,
    *,
    start: Iterable[Edge] | None = None,
    complete: Complete | None = None,
    removables: Removables | None = None,
) -> Iterator[Edges]:
    """List the maximal red-blue bipartite subgraphs by proximity search.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    start : iterable of edges, optional
        The solution to start from. By default, it is COMP of no edges.
    complete : callable, optional
        Your own COMP, which is called as ``complete(G, H)`` and returns a set of edges.
    removables : callable, optional
        Your own removables, called as ``removables(G, e, H)``. It returns a list of sets of edges.

    Yields
    ------
    frozenset of edges
        Each solution once, breadth first from `start`.

    Raises
    ------
    InputError
        If `start` is not a solution, or one of your functions breaks a condition of Theorem 4.7.
        Removables that miss a solution are reported when the search ends.

    See Also
    --------
    redblue.reverse.search : Lists the same solutions in linear space.
    redblue.exercises.counterexample : Tests your own functions on many small graphs.

    Notes
    -----
    For a graph with m edges, there are at most 2m calls of `complete` between two outputs. Every
    solution is stored.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorems 1.4 and 4.7.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> len(list(rb.proximity.search(nx.petersen_graph())))
    135
    """
    G, parts = checked_graph(G), _parts(complete=complete, removables=removables)
    first = parts.complete(G, frozenset()) if start is None else checked_solution(G, start)
    solutions = _search(G, first, parts.complete, parts.removables)
    if removables is not None:
        return _solutions_missing_none(G, solutions, complete, removables)
    return solutions


def removables(G: Graph, e: Edge, H: Iterable[Edge] | None = None) -> tuple[Edges, Edges]:
    """Find two sets of edges, such that removing either set makes room for a new edge.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    e : edge
        The edge ab that is to go in.
    H : iterable of edges, optional
        The solution that `e` goes into. The paper's removables do not depend on it, but yours may.

    Returns
    -------
    tuple of two frozensets
        The set K1 of all edges at a, and the set K2 of all edges at b.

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
    G = checked_graph(G)
    (e,) = checked_edges(G, [e])
    K1, K2 = (frozenset(f for f in G.edges if end in f[:2]) for end in e[:2])
    return K1, K2


def complete(G: Graph, H: Iterable[Edge] = (), *, order: Iterable[Edge] | None = None) -> Edges:
    """Compute COMP: go through the edges, and add each that keeps H red-blue bipartite.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    H : iterable of edges
        A red-blue bipartite subgraph of `G`; by default, the empty one.
    order : iterable of edges, optional
        The edges in the order in which to try them. Any that it leaves out are tried afterwards, in
        the order of ``G.edges``, which is also the default.

    Returns
    -------
    frozenset of edges
        A maximal red-blue bipartite subgraph that includes `H`.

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
    >>> print(sorted(rb.proximity.complete(nx.cycle_graph(3), [(1, 2)])))
    [(0, 1), (1, 2)]
    >>> sorted(rb.proximity.complete(nx.cycle_graph(3), [(1, 2)], order=[(0, 2), (0, 1)]))
    [(0, 2), (1, 2)]
    """
    G, H = checked(G, H)
    # Two pairs (vertex, side) are together if the edges so far allow only both or neither.
    together: UnionFind[tuple[Label, bool]] = UnionFind()

    def add(e: Edge) -> bool:
        u, v = e[:2]
        across = G.edges[e]["color"] == "blue"
        if together[u, False] == together[v, not across]:  # e would close a conflicting cycle
            return False
        together.union((u, False), (v, across))
        together.union((u, True), (v, not across))
        return True

    if not all(add(e) for e in H):
        bipartition(G, H)  # raises an error that names the cycle
    first = [] if order is None else checked_edges(G, order)
    added = {e for e in [*first, *G.edges] if e not in H and add(e)}
    return frozenset(e for e in G.edges if e in H or e in added)


# Why the search reaches every solution: some move always gets closer to any target H*.


def bfs_order(G: Graph, H: Iterable[Edge]) -> list[Label]:
    """Order the vertices by a BFS in a subgraph, which takes smaller labels first.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    H : iterable of edges
        A subgraph of `G`.

    Returns
    -------
    list
        All vertices. The BFS starts at the smallest vertex of each component of `H`.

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
    G, H = checked(G, H)
    view, in_order = _view(G, H), label_order(G)
    return [v for root in _roots(view) for v in nx.bfs_tree(view, root, sort_neighbors=in_order)]


def mu(G: Graph, H: Iterable[Edge]) -> list[Edge]:
    """Compute μ(H), the order of a subgraph's edges in which every prefix is connected.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    H : iterable of edges
        A subgraph of `G`.

    Returns
    -------
    list of edges
        The edges of `H`, sorted by the position in `bfs_order` of their later end, and then of
        their earlier end.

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
    G, H = checked(G, H)
    place = {v: i for i, v in enumerate(bfs_order(G, H))}

    def later_end_first(e: Edge) -> list[int]:
        return sorted([place[e[0]], place[e[1]]], reverse=True)

    return sorted((e for e in G.edges if e in H), key=later_end_first)


def proximity(G: Graph, H: Iterable[Edge], H_star: Iterable[Edge]) -> list[Edge]:
    """Find the longest prefix of μ(H*) that lies in H.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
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
    G, H = checked(G, H)
    return list(takewhile(lambda e: e in H, mu(G, H_star)))


def walk(
    G: Graph,
    H: Iterable[Edge],
    H_star: Iterable[Edge],
    *,
    mu: Mu | None = None,
    complete: Complete | None = None,
    removables: Removables | None = None,
) -> list[Step]:
    """Go from one solution to another by steps that each raise the proximity to it.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    H, H_star : iterable of edges
        Two maximal red-blue bipartite subgraphs of `G`.
    mu : callable, optional
        Your own μ, which is called as ``mu(G, H)`` and returns the edges of H as a list.
    complete : callable, optional
        Your own COMP, which is called as ``complete(G, H)`` and returns a set of edges.
    removables : callable, optional
        Your own removables, called as ``removables(G, e, H)``. It returns a list of sets of edges.

    Returns
    -------
    list of Step
        The moves from `H` to `H_star`, at most one for each edge of `H_star`.

    Raises
    ------
    InputError
        If either is not such a subgraph, or one of your functions breaks a condition of
        Theorem 4.7.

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
    G, parts = checked_graph(G), _parts(mu=mu, complete=complete, removables=removables)
    H, H_star = checked_solution(G, H), checked_solution(G, H_star)
    order, taken = parts.mu(G, H_star), []
    while H_star != H:
        e = next(e for e in order if e not in H)
        prefix = order[: order.index(e)]  # which lies in H
        K = next(K for K in parts.removables(G, e, H) if K.isdisjoint(prefix))
        partial = H - K | {e}
        completion = parts.complete(G, partial)
        taken.append(Step(H, e, K, partial, completion, new=True))
        H = completion
    return taken


# The search move by move, for pictures and experiments.


class Step(NamedTuple):
    """One move of the search: put an edge into a solution, take out a removable, and complete.

    Attributes
    ----------
    H : frozenset of edges
        The solution that the move starts from.
    e : edge
        The edge that is put into H.
    K : frozenset of edges
        The removable, which is the set of edges that are taken out to make room for e.
    partial : frozenset of edges
        H ∖ K ∪ {e}.
    completion : frozenset of edges
        The solution that COMP makes of `partial`.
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


def _steps(G: Graph, first: Edges, parts: Parts, seen: set[Edges]) -> Iterator[Step]:
    """Run the loop of `_search`, but yield its moves. Each new solution is added to `seen`."""
    queue = deque([first])
    while queue:
        H = queue.popleft()
        for e in _edges_outside(G, H):
            for K in parts.removables(G, e, H):
                partial = H - K | {e}
                neighbour = parts.complete(G, partial)
                yield Step(H, e, K, partial, neighbour, new=neighbour not in seen)
                if neighbour not in seen:
                    seen.add(neighbour)
                    queue.append(neighbour)


def steps(
    G: Graph,
    *,
    start: Iterable[Edge] | None = None,
    complete: Complete | None = None,
    removables: Removables | None = None,
) -> Iterator[Step]:
    """List every step that `search` takes.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    start : iterable of edges, optional
        The solution to start from. By default, it is COMP of no edges.
    complete : callable, optional
        Your own COMP, which is called as ``complete(G, H)`` and returns a set of edges.
    removables : callable, optional
        Your own removables, called as ``removables(G, e, H)``. It returns a list of sets of edges.

    Yields
    ------
    Step
        Each move, in order. The first move begins at `start`.

    Raises
    ------
    InputError
        If `start` is not a solution, or one of your functions breaks a condition of Theorem 4.7.
        Removables that miss a solution are reported when the search ends.

    See Also
    --------
    redblue.draw.steps : Shows the same steps as pictures.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> [step.new for step in rb.proximity.steps(nx.cycle_graph(3))]
    [True, True, False, False, False, False]
    """
    G, parts = checked_graph(G), _parts(complete=complete, removables=removables)
    first = parts.complete(G, frozenset()) if start is None else checked_solution(G, start)
    taken = _steps(G, first, parts, seen={first})
    if removables is not None:
        return _steps_missing_none(G, first, taken, complete, removables)
    return taken


def neighbours(
    G: Graph,
    H: Iterable[Edge],
    *,
    complete: Complete | None = None,
    removables: Removables | None = None,
) -> list[Edges]:
    """Find the solutions that one step leads to.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    H : iterable of edges
        A maximal red-blue bipartite subgraph of `G`.
    complete : callable, optional
        Your own COMP, which is called as ``complete(G, H)`` and returns a set of edges.
    removables : callable, optional
        Your own removables, called as ``removables(G, e, H)``. It returns a list of sets of edges.

    Returns
    -------
    list of frozensets of edges
        The distinct completions. The paper's removables give two at most for each edge outside `H`.

    Raises
    ------
    InputError
        If `H` is not such a subgraph, or one of your functions breaks a condition of Theorem 4.7.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> [sorted(N) for N in rb.proximity.neighbours(nx.cycle_graph(3), [(0, 1), (0, 2)])]
    [[(0, 2), (1, 2)], [(0, 1), (1, 2)]]
    """
    G, parts = checked_graph(G), _parts(complete=complete, removables=removables)
    H = checked_solution(G, H)
    completions = (
        parts.complete(G, H - K | {e})
        for e in _edges_outside(G, H)
        for K in parts.removables(G, e, H)
    )
    return list(dict.fromkeys(completions))


def solution_graph(
    G: Graph,
    *,
    start: Iterable[Edge] | None = None,
    complete: Complete | None = None,
    removables: Removables | None = None,
    check: bool = True,
) -> nx.DiGraph[Edges]:
    """Build the directed graph that `search` explores.

    With the paper's removables, this graph is strongly connected (Theorem 4.7).

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    start : iterable of edges, optional
        The solution to start from. By default, it is COMP of no edges.
    complete : callable, optional
        Your own COMP, which is called as ``complete(G, H)`` and returns a set of edges.
    removables : callable, optional
        Your own removables, called as ``removables(G, e, H)``. It returns a list of sets of edges.
    check : bool
        If true, it is an error for your removables to miss a solution. If false, every solution is
        a vertex all the same, and the arcs are those of your functions, so you can see where they
        fail. In both cases each step must lead to a solution.

    Returns
    -------
    networkx.DiGraph
        The solutions in order of discovery, with an arc wherever a step leads from one to
        another. An arc's attribute ``steps`` is the list of those steps. With ``check=False``,
        the search goes on from each solution that it has missed, so these come last.

    Raises
    ------
    InputError
        If `start` is not a solution, or one of your functions breaks a condition of Theorem 4.7.
        Removables that miss a solution are reported only if `check` is true.

    Notes
    -----
    The check is that the search from `start` reaches every solution. If the removables are your
    own, the graph can pass it without being strongly connected.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> nx.is_strongly_connected(rb.proximity.solution_graph(nx.house_graph()))
    True

    If the removable is always all of H, then only two of the five solutions are reached:

    >>> D = rb.proximity.solution_graph(
    ...     nx.house_graph(), removables=lambda G, e, H: [H], check=False
    ... )
    >>> first = next(iter(D))
    >>> len(D), len(nx.descendants(D, first) | {first})
    (5, 2)
    """
    G, parts = checked_graph(G), _parts(complete=complete, removables=removables)
    first = parts.complete(G, frozenset()) if start is None else checked_solution(G, start)
    D: nx.DiGraph[Edges] = nx.DiGraph()
    seen: set[Edges] = set()

    def explore_from(H: Edges) -> None:
        D.add_node(H)
        seen.add(H)
        for step in _steps(G, H, parts, seen):
            D.add_edge(step.H, step.completion)
            D.edges[step.H, step.completion].setdefault("steps", []).append(step)

    explore_from(first)
    if removables is not None:  # only a user's removables can miss a solution
        if check:
            _require_none_missed(G, D.nodes, complete, removables)
        else:
            for H in search(G):
                if H not in seen:
                    explore_from(H)
    return D


# The rest of this file is not part of the method. It looks after a user's own functions.

_PAPER = Parts(mu, complete, removables)


def _parts(**given: Mu | Removables | None) -> Parts:
    """Return the functions of this module, with those that the user has given in their place.

    The user's functions are wrapped in checks of the conditions of Theorem 4.7.
    """
    functions = users_functions(_PAPER, **given)
    if not functions:
        return _PAPER
    run = Run(with_checks(_PAPER, functions))
    return Parts(run.mu, run.complete, run.removables)


def _solutions_missing_none(
    G: Graph, solutions: Iterator[Edges], complete: Complete | None, removables: Removables
) -> Iterator[Edges]:
    """Pass on the solutions of a search, and raise at its end if it has missed one."""
    found: dict[Edges, None] = {}  # a set that keeps its order
    for H in solutions:
        found[H] = None
        yield H
    _require_none_missed(G, found, complete, removables)


def _steps_missing_none(
    G: Graph, first: Edges, taken: Iterator[Step], complete: Complete | None, removables: Removables
) -> Iterator[Step]:
    """Pass on the steps of a search, and raise at its end if it has missed a solution."""
    found = {first: None}
    for step in taken:
        found[step.completion] = None
        yield step
    _require_none_missed(G, found, complete, removables)


def _require_none_missed(
    G: Graph, found: Collection[Edges], complete: Complete | None, removables: Removables
) -> None:
    """Raise an error that names the broken condition if some solution is not in `found`."""
    # The paper's moves reach every solution, so if one is missing, one move leads out of `found`.
    for H in found:
        for neighbour in neighbours(G, H):
            if neighbour in found:
                continue
            ending = f"the search missed at least one solution, and found only {len(found)}"
            try:
                walk(G, H, neighbour, complete=complete, removables=removables)
            except InputError as error:
                raise InputError(f"{ending}. On a walk to one that it missed, {error}") from None
            raise InputError(f"{ending}, because your functions' results change from call to call")
