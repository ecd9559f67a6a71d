"""Checks for the notebooks' exercises: each has a test of the answer, and a hint."""

from collections.abc import Callable
from typing import Any

import networkx as nx

import redblue as rb
from redblue import bipartite, extension, matroid, proximity, signature

_PHI = rb.XorFormula.parse("a = b; b != c; a = c; c != d; a != d")
_HOUSE = nx.house_graph()
_H = [(0, 1), (0, 2), (1, 3), (2, 3), (3, 4)]


def _florence() -> rb.Solutions:
    return rb.Solutions.bipartite(nx.florentine_families_graph())


def _is_neighbour(edges: Any) -> bool:
    return any(
        set(map(frozenset, edges)) == set(map(frozenset, K))
        for K in proximity.neighbours(_HOUSE, _H)
    )


def _has_no_extension(cnf: Any) -> bool:
    G, A, B = extension.from_3sat(cnf)
    return all(cnf) and rb.Solutions.bipartite(G).where(A, B).count() == 0


def _is_conflict(clauses: Any) -> bool:
    return frozenset(clauses) in set(matroid.minimal_infeasible_subsystems(rb.example("fano")))


EXERCISES: dict[str, tuple[Callable[[Any], bool], str]] = {
    "1a": (lambda s: not signature.is_signature(_PHI, s), "Can a conflicting cycle be all ones?"),
    "1b": (
        lambda s: signature.is_maximal(_PHI, s) and s.count("1") == 3,
        "Drop one edge of each triangle.",
    ),
    "1c": (
        lambda text: rb.Solutions.maximal(rb.XorFormula.parse(text)).count() == 5,
        "How many ways are there to break one conflicting cycle?",
    ),
    "2a": (lambda order: list(order) == proximity.bfs_order(_HOUSE, _H), "The BFS runs in H."),
    "2b": (
        lambda edges: bipartite.is_maximal(_HOUSE, edges) and len(set(edges)) == 4,
        "It is a spanning tree, and both other edges close odd cycles.",
    ),
    "2c": (_is_neighbour, "Put in (2, 4), take out the other edges at 2 or at 4, and complete."),
    "3a": (lambda n: n == _florence().count(), "Use count()."),
    "3b": (lambda n: n == max(_florence().sizes()), "Use best_first() or sizes()."),
    "3c": (
        lambda n: n == _florence().where(exclude=[("Medici", "Ridolfi")]).count(),
        "Use where().",
    ),
    "4a": (lambda c: _is_conflict(c) and len(c) == 3, "Find three left sides that sum to 0."),
    "4b": (
        lambda n: n == rb.Solutions.all(rb.XorFormula.parse("a + b; b + c; a + c; d")).count(),
        "What is the rank?",
    ),
    "5a": (_has_no_extension, "The formula must be unsatisfiable, with no empty clause."),
    "5b": (
        lambda n: n == rb.Solutions.bipartite(nx.complete_graph(5)).count() - 1,
        "Each solution but one has a parent.",
    ),
}


def check(exercise: str, answer: Any) -> None:
    """Say whether `answer` is right."""
    test, hint = EXERCISES[exercise]
    if answer is None:
        print(f"{exercise}: put your answer in place of None.")
        return
    try:
        print(f"{exercise}: right." if test(answer) else f"{exercise}: not yet. {hint}")
    except (ValueError, TypeError) as error:
        print(f"{exercise}: that cannot be checked: {error}")
