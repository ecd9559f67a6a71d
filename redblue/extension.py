"""Why flashlight search cannot list maximal solutions: the reduction from 3-SAT (Theorem 5.1).

A CNF is a list of clauses, and a clause is a list of literals as in DIMACS: 2 is the variable v2,
and -2 is its negation. The vertices are ``"u"``, ``"x2"`` and ``"y2"`` for those two literals, and
``"c1"`` for the first clause.
"""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral

import networkx as nx

from ._util.checked_input import checked
from ._util.edges import Edge, Edges, Graph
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
    """Reduce satisfiability to the extension problem for maximal bipartite subgraphs.

    Parameters
    ----------
    cnf : sequence of sequences of int
        Clauses of literals: 2 is the variable v2, and -2 its negation.

    Returns
    -------
    G : networkx.Graph
        The graph of the reduction.
    A, B : frozenset of edges
        Some maximal bipartite subgraph includes `A` and avoids `B` if and only if `cnf` is
        satisfiable.

    Raises
    ------
    InputError
        If a literal is 0, or is not an integer.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 5.1.

    Examples
    --------
    >>> import redblue as rb
    >>> G, A, B = rb.extension.from_3sat([[1, 2, 3], [-1, 2, -3]])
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
    """Turn a model into a maximal bipartite subgraph of the graph of `from_3sat`.

    Parameters
    ----------
    cnf : sequence of sequences of int
        Clauses of literals: 2 is the variable v2, and -2 its negation.
    model : mapping
        A 0 or 1 for the number of each variable.

    Returns
    -------
    frozenset of edges
        A subgraph that includes A and avoids B. The true literals are one of its sides.

    Raises
    ------
    InputError
        If `model` lacks a variable, or falsifies a clause.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, the proof of Theorem 5.1.

    Examples
    --------
    >>> import redblue as rb
    >>> sorted(rb.extension.to_subgraph([[1]], {1: 1}))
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
    """Turn a maximal bipartite subgraph of the graph of `from_3sat` into a model.

    Parameters
    ----------
    cnf : sequence of sequences of int
        Clauses of literals: 2 is the variable v2, and -2 its negation.
    H : iterable of edges
        A maximal bipartite subgraph that includes A and avoids B.

    Returns
    -------
    dict
        A 0 or 1 for each variable. The true literals are the neighbours of u in `H`.

    Raises
    ------
    InputError
        If `H` is not such a subgraph.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, the proof of Theorem 5.1.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.extension.to_model([[1]], [("u", "x1"), ("x1", "c1"), ("x1", "y1")])
    {1: 1}
    """
    G, A, B = from_3sat(cnf)
    G, edges = checked(G, H)
    if not (edges >= A and edges.isdisjoint(B) and is_maximal(G, edges)):
        raise InputError("H must be a maximal bipartite subgraph that includes A and avoids B")
    return {i: int(("u", _vertex(i)) in edges) for i in _variables(cnf)}
