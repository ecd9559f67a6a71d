"""Checks for the exercises of the notebooks, and for a student's own parts of proximity search."""

from collections.abc import Callable
from typing import Any

import networkx as nx

from . import _answers, bipartite, extension, proximity, reverse, signature
from ._api.examples import example
from ._api.solutions import Solutions
from ._counterexamples import Counterexample, counterexample
from ._util.edges import Edges, chosen
from ._util.errors import InputError
from .formula import XorFormula
from .matroid import BinaryMatroid

__all__ = ["Counterexample", "check", "counterexample"]

_PHI = XorFormula.parse("a = b; b != c; a = c; c != d; a != d")
_HOUSE = nx.house_graph()
_H = [(0, 1), (0, 2), (2, 4), (3, 4)]
_LONGER = XorFormula.parse("p + q + r = 1; p + q = 0; q + r = 1; p + r = 1; r = 0; p = 1")
_WHEEL = nx.wheel_graph(5)
_SIDES = {0: 0, 1: 0, 2: 0, 3: 1, 4: 1}  # of a solution of the wheel

# Each function below returns what is wrong with an answer, or nothing. It raises an InputError for
# an answer that it cannot read.


def _not_a_signature(answer: object) -> str:
    sigma = signature._checked(_PHI, _answers.bits(answer))
    if len(sigma.ones) != 4:
        return f"It has {len(sigma.ones)} ones, and should have four."
    if signature.is_signature(_PHI, sigma):
        return f"It is a signature: {sigma.assignment} produces it."
    return ""


def _small_maximal_signature(answer: object) -> str:
    sigma = signature._checked(_PHI, _answers.bits(answer))
    if len(sigma.ones) != 3:
        return f"It has {len(sigma.ones)} ones, and should have three."
    if not signature.is_maximal(_PHI, sigma):
        return (
            "No assignment produces it. The triangle a, b, c conflicts, so it loses one edge or "
            "three. The triangle a, c, d does not, so it loses none or two."
        )
    return ""


def _five_maximal_signatures(answer: object) -> str:
    if (count := Solutions.maximal(_answers.formula(answer)).count()) != 5:
        return f"It has {count}. Only a cycle with an odd number of != has to be broken."
    return ""


def _bfs_order(answer: object) -> str:
    order = _answers.numbers(answer)
    if order == proximity.bfs_order(_HOUSE, _H):
        return ""
    if order == proximity.bfs_order(_HOUSE, _HOUSE.edges):
        return (
            "That is a BFS of the whole house. The BFS of a subgraph may not use the dropped edges."
        )
    return "Start at 0, and take all neighbours of a vertex, smallest first, before going on."


def _not_a_solution(H: Edges) -> str:
    if cycle := bipartite.conflicting_cycle(_HOUSE, H):
        return f"It has the odd cycle {cycle}."
    larger = (e for e in _HOUSE.edges if bipartite.is_red_blue_bipartite(_HOUSE, H | {e}))
    if spare := next((e for e in larger if e not in H), None):
        return f"It is not maximal, since {spare} can be added."
    return ""


def _small_solution(answer: object) -> str:
    H = frozenset(chosen(_HOUSE, _answers.edges(answer)))
    if len(H) != 4 or (1, 3) not in H:
        return "It should have four edges, one of them (1, 3)."
    return _not_a_solution(H)


def _neighbour(answer: object) -> str:
    H = frozenset(chosen(_HOUSE, _answers.edges(answer)))
    if H in proximity.neighbours(_HOUSE, _H):
        return ""
    return _not_a_solution(H) or (
        "It is a solution, but no single move leads to it. Put in a dropped edge, take out the "
        "other edges at one of its ends, and add edges in the order of G.edges."
    )


def _compared(answer: object, right: int, hint: str, tempting: tuple[int, str]) -> str:
    """Check a number. `tempting` is a wrong number, with a hint of its own."""
    number, (wrong, hint_for_wrong) = _answers.number(answer), tempting
    if number == right:
        return ""
    return hint_for_wrong if number == wrong else hint


def _florence() -> Solutions[Any]:
    return Solutions.bipartite(nx.florentine_families_graph())


def _florence_count(answer: object) -> str:
    S = _florence()
    sizes = S.sizes()
    maximum = (
        sizes[max(sizes)],
        "That counts only the largest subgraphs. A smaller subgraph can be maximal too.",
    )
    return _compared(answer, S.count(), "Use count().", maximum)


def _florence_cut(answer: object) -> str:
    S = _florence()
    most = max(S.sizes())
    lost = len(S.columns) - most, "That is how many edges it drops, which best() calls its cost."
    return _compared(
        answer, most, "A solution is maximal, but need not be maximum. Use best().", lost
    )


def _florence_without(answer: object) -> str:
    S, edge = _florence(), [("Medici", "Ridolfi")]
    kept = S.where(include=edge).count(), "That is the number of solutions that keep the edge."
    return _compared(answer, S.where(exclude=edge).count(), "Use where().", kept)


def _three_in_conflict(answer: object) -> str:
    indices = _answers.numbers(answer)
    if len(set(indices)) != 3:
        return "Give three different indices."
    if model := example("fano").restrict(indices).model():
        return f"They all hold under {model}. Find three left sides that sum to 0."
    return ""


def _signature_count(answer: object) -> str:
    phi = XorFormula.parse("a + b; b + c; a + c; d")
    assignments = (
        2 ** len(phi.variables),
        "That counts assignments, but different assignments can have the same signature.",
    )
    return _compared(answer, Solutions.all(phi).count(), "What is the rank?", assignments)


def _first_signature_from_a_pair(answer: object) -> str:
    sigma = signature._checked(_LONGER, _answers.bits(answer))
    circuit = {*sigma.zeros, "e"}
    dual = BinaryMatroid.from_formula(_LONGER).dual()
    first = next(p.circuit for p in dual.saturation() if p.new and "e" in p.circuit)
    if circuit == first:
        return ""
    if {*sigma.ones, "e"} == first:
        return "You have the right circuit, but its clauses are the false ones."
    if circuit in dual.fundamental_circuits():
        return "That comes from a fundamental circuit, which is known before any pair is tried."
    if signature.is_maximal(_LONGER, sigma):
        return "That is a maximal signature, but an earlier pair gives another."
    return "That is not a maximal signature. Find the first pair in which only one circuit has e."


def _no_extension(answer: object) -> str:
    cnf = _answers.cnf(answer)
    if not all(cnf):
        return "No clause may be empty."
    G, A, B = extension.from_3sat(cnf)
    for H in Solutions.bipartite(G).where(A, B):
        return f"It has the model {extension.to_model(cnf, H)}, which gives such a subgraph."
    return ""


def _parent(answer: object) -> str:
    if _answers.is_count(answer):
        return _tree_arcs(answer)
    search = reverse.ReverseSearch(_WHEEL)
    sides, found = _answers.sides(answer, len(_WHEEL)), search.parent(_SIDES)
    assert found is not None
    edges = search.edges(sides)
    if edges == search.edges(found[0]):
        return ""
    if not bipartite.is_maximal(_WHEEL, edges):
        return "That is not a solution, since its kept edges do not connect all the vertices."
    if edges == search.edges(search.root):
        return "That is the root. A late vertex that is reached before the last one keeps its side."
    return "Find the late vertex that the scan reaches last, and keep only the sides before it."


def _tree_arcs(answer: object) -> str:
    """Check exercise 5b as released copies of the notebook have it, which ask for a number."""
    count = Solutions.bipartite(nx.complete_graph(5)).count()
    solutions = count, "That counts the solutions, but the root has no parent."
    hint = "If the exercise asks for a parent, give a side for each vertex, such as {0: 0, 1: 1}."
    return _compared(answer, count - 1, hint, solutions)


_EXERCISES: dict[str, Callable[[object], str]] = {
    "1a": _not_a_signature,
    "1b": _small_maximal_signature,
    "1c": _five_maximal_signatures,
    "2a": _bfs_order,
    "2b": _small_solution,
    "2c": _neighbour,
    "3a": _florence_count,
    "3b": _florence_cut,
    "3c": _florence_without,
    "4a": _three_in_conflict,
    "4b": _signature_count,
    "4c": _first_signature_from_a_pair,
    "5a": _no_extension,
    "5b": _parent,
}


def check(exercise: str, answer: object) -> None:
    """Print whether the answer to an exercise of the notebooks is right, and if not, why.

    Parameters
    ----------
    exercise : str
        The number and letter of the exercise, such as ``"4b"``.
    answer : object
        Your answer, as a Python value or as text. For example, bits may be ``"11010"``, a list or a
        `Signature`, and a formula may be text, an `XorFormula` or its graph.

    Raises
    ------
    ValueError
        If there is no such exercise.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.exercises.check("4b", 16)
    4b: not yet. That counts assignments, but different assignments can have the same signature.

    A right answer is confirmed:

    >>> rb.exercises.check("3a", "101")
    3a: right.
    """
    if exercise not in _EXERCISES:
        raise ValueError(f"there is no exercise {exercise!r}; there are {', '.join(_EXERCISES)}")
    if answer is None:
        print(f"{exercise}: put your answer in place of None.")
        return
    try:
        fault = _EXERCISES[exercise](answer)
    except InputError as error:
        print(f"{exercise}: that cannot be checked: {error}")
    else:
        print(f"{exercise}: not yet. {fault}" if fault else f"{exercise}: right.")
