"""From a 2-XOR formula to its red-blue multigraph G(φ) and back (Section 4 of the paper).

``x = y`` is a red edge and ``x != y`` a blue one. A 1-clause joins its variable to the extra
vertex `U`, which stands for the constant 0, and an empty clause is a loop at `U`. The paper drops
a 1-clause whose variable is in no 2-clause. That is wrong when its negation is there too, so here
every 1-clause is an edge.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import networkx as nx

from ._edges import U
from ._util.checked_input import checked_graph
from ._util.edges import Edge, Edges, Graph, Label, check_undirected
from ._util.errors import InputError
from ._util.lazy_product import odometer
from .formula import XorClause, XorFormula

__all__ = ["U", "by_components", "components", "to_formula", "to_multigraph"]


def to_multigraph(phi: XorFormula) -> nx.MultiGraph[Label]:
    """Build G(φ), the red-blue multigraph of a formula with at most two variables a clause.

    Parameters
    ----------
    phi : XorFormula
        The formula.

    Returns
    -------
    networkx.MultiGraph
        An edge for each clause, with its index as the key. The edge of an equality has the
        ``color`` red, and the edge of an inequality is blue. The edge of a clause with fewer than
        two variables ends at the extra vertex ``U``, which stands for the constant 0.

    Raises
    ------
    InputError
        If a clause has over two variables.

    See Also
    --------
    to_formula : Builds the formula of a graph.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 4.3.

    Examples
    --------
    >>> import redblue as rb
    >>> G = rb.to_multigraph(rb.XorFormula.parse("a = b; a != b; b = 1"))
    >>> list(G.edges(keys=True, data="color"))
    [(U, 'b', 2, 'blue'), ('a', 'b', 0, 'red'), ('a', 'b', 1, 'blue')]
    """
    if U in phi.variables:
        raise InputError("U is the extra vertex, and cannot be a variable")
    G: nx.MultiGraph[Label] = nx.MultiGraph()
    if any(len(clause.variables) < 2 for clause in phi):
        G.add_node(U)
    G.add_nodes_from(phi.variables)
    for i, clause in enumerate(phi):
        if len(clause.variables) > 2:
            raise InputError(f"the clause {clause} has over two variables, so it is not an edge")
        x, y, *_ = *clause.variables, U, U
        G.add_edge(x, y, key=i, color="blue" if clause.parity else "red")
    return G


def to_formula(G: Graph) -> XorFormula:
    """Build the formula with a clause for each edge of a red-blue graph.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.

    Returns
    -------
    XorFormula
        The clauses in the order of a multigraph's keys, if those are 0 to m - 1, and otherwise in
        that of ``G.edges``.

    Raises
    ------
    InputError
        If some edges have a ``color``, and one is neither red nor blue.

    See Also
    --------
    to_multigraph : Builds the graph of a formula.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 4.3.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.to_formula(nx.cycle_graph("abc"))
    XorFormula.parse('a != b; a != c; b != c')
    """
    G = checked_graph(G)
    edges: list[Edge] = list(G.edges)
    if G.is_multigraph() and {e[2] for e in edges} == set(range(len(edges))):
        edges.sort(key=lambda e: e[2])
    clauses = (
        XorClause._of_names([x for x in e[:2] if x is not U], int(G.edges[e]["color"] == "blue"))
        for e in edges
    )
    return XorFormula(clauses, (x for x in G if x is not U))


def components(G: Graph) -> list[Graph]:
    """Split a graph into its connected components.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph.

    Returns
    -------
    list of graphs
        New graphs, which name and order their edges as `G` does.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> [list(C.edges) for C in rb.reduction.components(nx.Graph([(0, 1), (2, 3)]))]
    [[(0, 1)], [(2, 3)]]
    """
    check_undirected(G)
    number = {v: i for i, part in enumerate(nx.connected_components(G)) for v in part}
    kind = nx.MultiGraph if G.is_multigraph() else nx.Graph
    parts: list[Graph] = [kind() for _ in set(number.values())]
    for v in G:  # `G.subgraph` would not keep the order of the vertices and edges
        parts[number[v]].add_node(v)
    for e, data in G.edges.items():
        parts[number[e[0]]].add_edges_from([(*e, data)])
    return parts


def by_components(G: Graph, search: Callable[[Graph], Iterable[Edges]]) -> Iterator[Edges]:
    """List the solutions of a graph as the product of those of its components.

    The solutions of a component are not stored. They are searched for again whenever the product
    needs them, so the product takes no further space.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        A graph whose edges have the ``color`` ``"red"`` or ``"blue"``. If no edge has a colour,
        they are all taken as blue.
    search : callable
        A function that lists the solutions of a connected graph.

    Yields
    ------
    frozenset of edges
        Each union of one solution from every component.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> G = nx.disjoint_union(nx.cycle_graph(3), nx.cycle_graph(5))
    >>> len(list(rb.reduction.by_components(G, rb.proximity.search)))
    15
    """
    parts = components(checked_graph(G))
    current: list[Edges] = [frozenset()] * len(parts)
    for changed in odometer([partial(search, part) for part in parts]):
        current[: len(changed)] = changed
        yield frozenset().union(*current)
