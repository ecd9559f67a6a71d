"""Looking for a small graph on which a student's μ, COMP or removables break Theorem 4.7."""

from __future__ import annotations

import base64
import html
import random
from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, product

import networkx as nx

from . import proximity
from ._conditions import Complete, ConditionFailed, Fault, Mu, Parts, Removables
from ._util.checked_input import checked_graph
from ._util.edges import COLOURS, Edges, Graph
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
        The condition that fails: 1 is about μ, 2 about COMP, and 3 about the removables.
    graph : networkx.MultiGraph
        The graph, with a ``color`` on each edge.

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
        reason = self._fault.reason
        return f"Condition {self.condition} fails on the graph with the edges {edges}: {reason}."

    def _repr_png_(self) -> bytes:
        from .draw._output import marked  # on first use, because it loads matplotlib

        return marked(self.graph, self._fault.H, self._fault.marks)

    def _repr_html_(self) -> str:
        source = f"data:image/png;base64,{base64.b64encode(self._repr_png_()).decode()}"
        return f'<p>{html.escape(repr(self))}</p><img alt="The counterexample" src="{source}">'


def _edge_lists() -> Iterator[tuple[int, tuple[_Coloured, ...]]]:
    """Yield numbers of vertices and lists of edges, with the fewest edges first."""
    for m, n in product(range(1, _ALL_UP_TO + 1), repeat=2):
        pairs = (combinations_with_replacement if n < 3 or m < 4 else combinations)(range(n), 2)
        kinds = [(*pair, colour) for pair in pairs for colour in COLOURS]
        yield from ((n, edges) for edges in combinations_with_replacement(kinds, m))
    rng = random.Random(0)
    for (m, n), _ in product(_SAMPLED, range(_EACH)):
        order = rng.sample(range(n), n)
        ends = [[order[i], rng.choice(order[:i])] for i in range(1, n)]  # a tree, to connect them
        ends += [rng.sample(order, 2) for _ in range(m - len(ends))]
        yield n, tuple((u, v, rng.choice(COLOURS)) for u, v in ends)


def _graphs() -> Iterator[Graph]:
    for n, edges in _edge_lists():
        if len({v for edge in edges for v in edge[:2]}) == n:
            G: Graph = nx.empty_graph(n, nx.MultiGraph)
            G.add_edges_from((u, v, {"color": colour}) for u, v, colour in edges)
            if nx.is_connected(G):
                yield checked_graph(G)


def _check(G: Graph, parts: Parts) -> None:
    """Try the user's functions on all that a search or a walk in G could ask of them."""
    solutions = list(proximity.search(G))
    moves = [(H, e) for H in solutions for e in G.edges if e not in H and e[0] != e[1]]
    orders = {H: parts.mu(G, H) for H in solutions if parts.given.keys() & {"mu", "removables"}}
    if "complete" in parts.given:
        subsets: list[Edges] = [frozenset()]
        if G.number_of_edges() <= _ALL_SUBSETS_UP_TO:
            sizes = range(1, G.number_of_edges() + 1)
            every = (frozenset(H) for size in sizes for H in combinations(G.edges, size))
            subsets += [H for H in every if is_red_blue_bipartite(G, H)]
        subsets += [H - K | {e} for H, e in moves for K in parts.removables(G, e, H)]
        for H in dict.fromkeys(subsets):
            parts.complete(G, H)
    if "removables" in parts.given:  # the paper's are right for every μ that meets condition 1
        for H, e in moves:
            family = parts.removables(G, e, H)
            for H_star, order in orders.items():
                if e == next((f for f in order if f not in H), None):
                    parts.sparing(G, e, H, family, order[: order.index(e)], H_star)


def counterexample(
    *, mu: Mu | None = None, complete: Complete | None = None, removables: Removables | None = None
) -> Counterexample | None:
    """Test your own parts of proximity search against the three conditions of Theorem 4.7.

    The paper's function stands in for any that you leave out. Each of your functions is given a
    MultiGraph `G` with a ``color`` on every edge. An edge `e` is a triple ``(u, v, key)``, and a
    subgraph `H` is a frozenset of edges.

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

    Returns
    -------
    Counterexample or None
        The smallest graph on which a function breaks its condition, raises an error or returns the
        wrong type, or None if no such graph was found.

    Raises
    ------
    TypeError
        If an argument is not a function.

    Notes
    -----
    The graphs are connected, and are tried in order of their numbers of edges. They are all the
    labelled red-blue multigraphs with up to four vertices and four edges (with loops only in the
    smaller ones), and then a fixed sample with up to seven vertices and ten edges. So None is good
    evidence but no proof, and the running time of your functions is not tested.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 4.7.

    Examples
    --------
    >>> import redblue as rb
    >>> found = rb.exercises.counterexample(complete=lambda G, H: H)
    >>> str(found).split(": ")[1]
    'COMP of {} is {}, which is not maximal, since (0, 0, 0) can be added.'
    """
    parts = proximity._parts(mu=mu, complete=complete, removables=removables)
    for G in _graphs():
        try:
            _check(G, parts)
        except ConditionFailed as failure:
            return Counterexample(nx.MultiGraph(G), failure.fault)
    return None
