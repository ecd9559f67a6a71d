"""Why flashlight search cannot list maximal solutions: the reduction from 3-SAT (Theorem 5.1).

A CNF is a list of clauses, and a clause is a list of literals as in DIMACS: 2 is the variable v2,
and -2 is its negation. The vertices are ``"u"``, ``"x2"`` and ``"y2"`` for those two literals, and
``"c1"`` for the first clause.
"""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral

import networkx as nx

from ._util.edges import Edge, Edges, Graph, chosen
from ._util.errors import InputError
from .bipartite import is_maximal
from .proximity import complete

__all__ = ["from_3sat", "to_model", "to_subgraph"]


def _vertex(literal: int) -> str:
    return f"x{literal}" if literal > 0 else f"y{-literal}"


def _variables(cnf: Sequence[Sequence[int]]) -> list[int]:
    for clause in cnf:
        if not all(isinstance(literal, Integral) and literal for literal in clause):
            raise InputError(f"the literals of {clause!r} must be integers other than 0")
    return sorted({abs(literal) for clause in cnf for literal in clause})


def from_3sat(cnf: Sequence[Sequence[int]]) -> tuple[Graph, Edges, Edges]:
    """(G, A, B): `cnf` is satisfiable when a maximal bipartite subgraph has A and avoids B.

    Examples
    --------
    >>> G, A, B = from_3sat([[1, 2, 3], [-1, 2, -3]])
    >>> sorted(A), sorted(B)
    ([('x1', 'y1'), ('x2', 'y2'), ('x3', 'y3')], [('u', 'c1'), ('u', 'c2')])
    """
    A = [(_vertex(i), _vertex(-i)) for i in _variables(cnf)]
    B = [("u", f"c{j}") for j in range(1, len(cnf) + 1)]
    G: Graph = nx.Graph()
    G.add_node("u")
    G.add_edges_from([*(("u", v) for pair in A for v in pair), *A, *B])
    for (_, c), clause in zip(B, cnf, strict=True):
        G.add_edges_from((_vertex(literal), c) for literal in clause)
    return G, frozenset(A), frozenset(B)


def to_subgraph(cnf: Sequence[Sequence[int]], model: Mapping[int, int]) -> Edges:
    """The maximal bipartite subgraph of a model. Its true literals are one side.

    >>> sorted(to_subgraph([[1]], {1: 1}))
    [('u', 'x1'), ('x1', 'c1'), ('x1', 'y1')]
    """
    G, A, _ = from_3sat(cnf)
    if missing := [i for i in _variables(cnf) if i not in model]:
        raise InputError(f"the model has no value for the variable {missing[0]}")
    true = {_vertex(i if model[i] else -i) for i in _variables(cnf)}
    if failed := [clause for clause in cnf if true.isdisjoint(map(_vertex, clause))]:
        raise InputError(f"this is not a model: it falsifies the clause {failed[0]!r}")
    return complete(G, [*A, *G.edges(true)])


def to_model(cnf: Sequence[Sequence[int]], H: Iterable[Edge]) -> dict[int, int]:
    """The model of a maximal bipartite subgraph that has A and avoids B: the literals next to u.

    >>> to_model([[1]], [("u", "x1"), ("x1", "c1"), ("x1", "y1")])
    {1: 1}
    """
    G, A, B = from_3sat(cnf)
    edges = frozenset(chosen(G, H))
    if not (edges >= A and edges.isdisjoint(B) and is_maximal(G, edges)):
        raise InputError("H must be a maximal bipartite subgraph that includes A and avoids B")
    return {i: int(("u", _vertex(i)) in edges) for i in _variables(cnf)}
