"""Looking for a small graph on which a student's μ, COMP or removables break Theorem 4.7."""

from __future__ import annotations

import base64
import html
import random
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, combinations, combinations_with_replacement, product

import networkx as nx

from . import proximity
from ._conditions import (
    Complete,
    ConditionFailed,
    Fault,
    Mu,
    Parts,
    Removables,
    require_prefix_spared,
    users_functions,
    with_checks,
)
from ._util.checked_input import checked_graph
from ._util.edges import COLOURS, Edges, Graph
from ._util.errors import InputError
from .bipartite import is_red_blue_bipartite

_Coloured = tuple[int, int, str]  # the two ends of an edge, and its colour
_ALL_UP_TO = 4  # edges, and as many vertices
_SAMPLED = [(5, 4), (5, 5), (6, 4), (6, 5), (7, 5), (7, 6), (8, 6), (10, 7)]  # edges and vertices
_EACH = 6  # graphs of each sampled size
_ALL_SUBSETS_UP_TO = 3  # edges; in a larger graph, COMP is only given what the search gives it


class Counterexample:
    """A graph on which one of your functions breaks a condition of Theorem 4.7.

    It prints as a short explanation, and a notebook also shows it as a picture.

    Attributes
    ----------
    condition : {1, 2, 3}
        The condition that fails, or whose function raised an error: 1 is about μ, 2 about COMP,
        and 3 about the removables.
    graph : networkx.MultiGraph or networkx.Graph
        The graph, with a ``color`` on each edge. It is a Graph only if you gave one in ``graphs``.

    Examples
    --------
    >>> import redblue as rb
    >>> found = rb.exercises.counterexample(removables=lambda G, e, H: [set()])
    >>> found.condition, list(found.graph.edges(data="color"))
    (3, [(0, 1, 'red'), (0, 1, 'blue')])
    """

    def __init__(self, graph: Graph, fault: Fault) -> None:
        self.condition, self.graph, self._fault = fault.condition, graph, fault

    def __repr__(self) -> str:
        edges = ", ".join(f"{e} {data['color']}" for e, data in self.graph.edges.items())
        fault = self._fault
        if fault.raised:
            headline = f"Your {fault.part} function raised {fault.raised}"
        else:
            headline = f"Condition {self.condition} fails"
        graph = f"the graph with the edges {edges}" if edges else "a graph with no edges"
        return f"{headline} on {graph}: {fault.reason}."

    def _repr_png_(self) -> bytes:
        from .draw._stills import marked  # on first use, because it loads matplotlib

        return marked(self.graph, self._fault.H, self._fault.marks)

    def _repr_html_(self) -> str:
        source = f"data:image/png;base64,{base64.b64encode(self._repr_png_()).decode()}"
        return f'<p>{html.escape(repr(self))}</p><img alt="The counterexample" src="{source}">'


def _all_small(loops: bool) -> Iterator[tuple[int, tuple[_Coloured, ...]]]:
    """Yield numbers of vertices and lists of edges, with the fewest edges first.

    With `loops`, each list has a loop, and otherwise none has.
    """
    for m, n in product(range(1, _ALL_UP_TO + 1), repeat=2):
        pairs = list(combinations(range(n), 2))
        if loops and (n < 3 or m < 4):  # the larger graphs with loops would be too many
            pairs = sorted(pairs + [(v, v) for v in range(n)])
        kinds = [(u, v, colour) for u, v in pairs for colour in COLOURS]
        for edges in combinations_with_replacement(kinds, m):
            if loops == any(u == v for u, v, _ in edges):
                yield n, edges


def _sampled() -> Iterator[tuple[int, tuple[_Coloured, ...]]]:
    """Yield larger connected graphs without loops, which are the same on every run."""
    rng = random.Random(0)
    for (m, n), _ in product(_SAMPLED, range(_EACH)):
        order = rng.sample(range(n), n)
        ends = [[order[i], rng.choice(order[:i])] for i in range(1, n)]  # a tree, to connect them
        ends += [rng.sample(order, 2) for _ in range(m - len(ends))]
        yield n, tuple((u, v, rng.choice(COLOURS)) for u, v in ends)


def _built_in_graphs() -> Iterator[Graph]:
    """Yield the connected graphs to try. Those with loops come last, as they confuse a beginner."""
    for n, edges in chain(_all_small(loops=False), _sampled(), _all_small(loops=True)):
        if len({v for edge in edges for v in edge[:2]}) == n:
            G: Graph = nx.empty_graph(n, nx.MultiGraph)
            G.add_edges_from((u, v, {"color": colour}) for u, v, colour in edges)
            if nx.is_connected(G):
                yield G


def _check(G: Graph, parts: Parts, given: Collection[str]) -> None:
    """Try the functions named in `given` on all that a search or a walk in G could ask of them."""
    solutions = list(proximity.search(G))
    orders = {}
    if "mu" in given or "removables" in given:
        orders = {H: parts.mu(G, H) for H in solutions}
    if "complete" in given:
        subsets: list[Edges] = [frozenset()]
        if G.number_of_edges() <= _ALL_SUBSETS_UP_TO:
            sizes = range(1, G.number_of_edges() + 1)
            every = (frozenset(H) for size in sizes for H in combinations(G.edges, size))
            subsets += [H for H in every if is_red_blue_bipartite(G, H)]
        moves = [(H, e) for H in solutions for e in proximity._edges_outside(G, H)]
        subsets += [H - K | {e} for H, e in moves for K in parts.removables(G, e, H)]
        for H in dict.fromkeys(subsets):
            parts.complete(G, H)
    if "removables" in given:  # the paper's are right for every μ that meets condition 1
        for H in solutions:
            families = {e: parts.removables(G, e, H) for e in proximity._edges_outside(G, H)}
            for H_star, order in orders.items():
                if H_star != H:
                    e = next(e for e in order if e not in H)
                    require_prefix_spared(G, e, H, families[e], H_star, order)


def counterexample(
    *,
    mu: Mu | None = None,
    complete: Complete | None = None,
    removables: Removables | None = None,
    graphs: Iterable[Graph] | None = None,
) -> Counterexample | None:
    """Test your own parts of proximity search against the three conditions of Theorem 4.7.

    The paper's function stands in for any that you leave out. Each of your functions is given a
    graph `G` with a ``color`` on every edge, and a subgraph `H` as a frozenset of edges. The
    built-in graphs are MultiGraphs, so an edge `e` is a triple ``(u, v, key)``.

    Parameters
    ----------
    mu : callable, optional
        ``mu(G, H)`` lists the edges of a solution, so that each prefix is connected (condition 1).
    complete : callable, optional
        ``complete(G, H)`` returns a solution that includes `H`, for any red-blue bipartite `H`,
        even one that is empty or not connected (condition 2).
    removables : callable, optional
        ``removables(G, e, H)`` returns a list of sets of edges. Taking any of them out of the
        solution `H` makes room for `e`. If `e` is the first edge of some μ(H*) that `H` lacks, one
        of the sets has none of the edges before `e` in μ(H*) (condition 3).
    graphs : iterable of graphs, optional
        The graphs to try, in order, in place of the built-in ones. They need not be connected. If
        no edge of a graph has a ``color``, they are all taken as blue. A Graph reaches your
        functions as a Graph, whose edges are pairs ``(u, v)``.

    Returns
    -------
    Counterexample or None
        The first graph on which a function breaks its condition, raises an error or returns the
        wrong type, or None if there is no such graph among those that were tried.

    Raises
    ------
    TypeError
        If `mu`, `complete` or `removables` is not a function, or `graphs` is a single graph.
    InputError
        If `graphs` is empty, or one of them has a colour other than red and blue.
    networkx.NetworkXNotImplemented
        If one of the graphs is directed.

    See Also
    --------
    redblue.proximity.solution_graph : With ``check=False``, shows which solutions are missed.

    Notes
    -----
    The built-in graphs are connected. First come all the labelled red-blue multigraphs without
    loops that have up to four vertices and four edges, with the fewest edges first. Then comes a
    fixed sample with up to seven vertices and ten edges, and last some small graphs with loops. So
    None is good evidence, but no proof.

    Theorem 4.7 also asks that there be only polynomially many removables for each edge, and that
    your functions run in polynomial time. Neither can be checked by trying graphs. A function that
    returns every set of edges that makes room for `e` passes, but gives no polynomial delay.

    The removables are tried on every pair of solutions, so the time for one graph grows with the
    square of its number of solutions.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 4.7.

    Examples
    --------
    >>> import redblue as rb
    >>> found = rb.exercises.counterexample(complete=lambda G, H: H)
    >>> str(found).split(": ")[1]
    'COMP of {} is {}, which is not maximal, since (0, 1, 0) can be added.'

    This rule takes out a single edge:

    >>> import networkx as nx
    >>> def single_edges(G, e, H):
    ...     return [{f} for f in H]

    It works on odd cycles, but not on the house graph:

    >>> cycles = [nx.cycle_graph(n) for n in (3, 5, 7)]
    >>> print(rb.exercises.counterexample(removables=single_edges, graphs=cycles))
    None
    >>> rb.exercises.counterexample(removables=single_edges, graphs=[nx.house_graph()]).condition
    3
    """
    functions = users_functions(proximity._PAPER, mu=mu, complete=complete, removables=removables)
    parts = with_checks(proximity._PAPER, functions)
    if isinstance(graphs, nx.Graph):
        raise TypeError("graphs must be an iterable of graphs; for one graph G, pass graphs=[G]")
    tried = 0
    if graphs is None:
        graphs = _built_in_graphs()
    for graph in graphs:
        G = checked_graph(graph)
        try:
            _check(G, parts, functions)
        except ConditionFailed as failure:
            return Counterexample(G.copy(), failure.fault)
        tried += 1
    if not tried:  # None would say that the functions have passed
        raise InputError("there are no graphs to try; a generator of graphs can be used only once")
    return None
