"""From a 2-XOR formula to its red-blue multigraph G(φ) and back (Section 4 of the paper).

``x = y`` is a red edge and ``x != y`` a blue one. A 1-clause joins its variable to the extra
vertex `U`, which stands for the constant 0, and an empty clause is a loop at `U`. The paper drops
a 1-clause whose variable is in no 2-clause. That is wrong when its negation is there too, so here
every 1-clause is an edge.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import networkx as nx

from ._edges import U
from ._util.edges import COLOURS, Edges, Graph, add_edges, edge_data, parities
from ._util.errors import InputError
from ._util.lazy_product import odometer
from .formula import XorClause, XorFormula

__all__ = ["U", "by_components", "components", "to_formula", "to_multigraph"]


def to_multigraph(phi: XorFormula) -> nx.MultiGraph[Any]:
    """G(φ). The key of an edge is the index of its clause.

    Examples
    --------
    >>> G = to_multigraph(XorFormula.parse("a = b; a != b; b = 1"))
    >>> list(G.edges(keys=True, data="color"))
    [(U, 'b', 2, 'blue'), ('a', 'b', 0, 'red'), ('a', 'b', 1, 'blue')]
    """
    if U in phi.variables:
        raise InputError("U is the extra vertex, and cannot be a variable")
    G: nx.MultiGraph[Any] = nx.MultiGraph()
    if any(len(clause.variables) < 2 for clause in phi):
        G.add_node(U)
    G.add_nodes_from(phi.variables)
    for i, clause in enumerate(phi):
        if len(clause.variables) > 2:
            raise InputError(f"the clause {clause} has over two variables, so it is not an edge")
        x, y, *_ = *clause.variables, U, U
        G.add_edge(x, y, key=i, color=COLOURS[clause.parity])
    return G


def to_formula(G: Graph) -> XorFormula:
    """The formula with a clause for each edge.

    If the keys of a multigraph are 0 to m - 1, they give the order of the clauses. Otherwise
    ``G.edges`` does. A graph with no colours at all is blue.

    Examples
    --------
    >>> to_formula(nx.cycle_graph("abc"))
    XorFormula.parse('a != b; a != c; b != c')
    """
    edges = list(parities(G).items())
    if {edge[2:] for edge, _ in edges} == {(i,) for i in range(len(edges))}:
        edges.sort(key=lambda item: item[0][2])
    clauses = (XorClause([x for x in edge[:2] if x is not U], parity) for edge, parity in edges)
    return XorFormula(clauses, (x for x in G if x is not U))


def components(G: Graph) -> list[Graph]:
    """The connected components, as graphs that name and order their edges as G does."""
    data = edge_data(G)
    number = {v: i for i, part in enumerate(nx.connected_components(G)) for v in part}
    kind = nx.MultiGraph if G.is_multigraph() else nx.Graph
    parts: list[Graph] = [kind() for _ in set(number.values())]
    for v in G:
        parts[number[v]].add_node(v)
    for edge, attributes in data.items():
        add_edges(parts[number[edge[0]]], [(edge, attributes)])
    return parts


def by_components(G: Graph, search: Callable[[Graph], Iterable[Edges]]) -> Iterator[Edges]:
    """The solutions of G, as the product of the solutions that `search` finds in each component.

    A component is searched again on each turn, so the product adds nothing to the space.
    """
    parities(G)  # a component with no colours must not pass for blue
    parts = components(G)
    current: list[Edges] = [frozenset()] * len(parts)
    for changed in odometer([partial(search, part) for part in parts]):
        current[: len(changed)] = changed
        yield frozenset().union(*current)
