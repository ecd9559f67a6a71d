"""Checks for the exercises of the notebooks, and for a student's own parts of proximity search."""

from collections.abc import Callable
from typing import Any

import networkx as nx

from . import bipartite, extension, proximity, signature
from ._api.examples import example
from ._api.solutions import Solutions
from ._counterexamples import Counterexample, counterexample
from ._util.edges import Edges, chosen
from .formula import XorFormula

__all__ = ["Counterexample", "check", "counterexample"]

_PHI = XorFormula.parse("a = b; b != c; a = c; c != d; a != d")
_HOUSE = nx.house_graph()
_H = [(0, 1), (0, 2), (2, 4), (3, 4)]

# Each function below returns what is wrong with an answer, or nothing.


def _not_a_signature(bits: Any) -> str:
    sigma = signature._checked(_PHI, bits)
    if len(sigma.ones) != 4:
        return f"It has {len(sigma.ones)} ones, and should have four."
    if signature.is_signature(_PHI, sigma):
        return f"It is a signature: {sigma.assignment} produces it."
    return ""


def _small_maximal_signature(bits: Any) -> str:
    sigma = signature._checked(_PHI, bits)
    if len(sigma.ones) != 3:
        return f"It has {len(sigma.ones)} ones, and should have three."
    if not signature.is_maximal(_PHI, sigma):
        return (
            "No assignment produces it. The triangle a, b, c conflicts, so it loses one edge or "
            "three. The triangle a, c, d does not, so it loses none or two."
        )
    return ""


def _five_maximal_signatures(text: Any) -> str:
    if (count := Solutions.maximal(XorFormula.parse(text)).count()) != 5:
        return f"It has {count}. Only a cycle with an odd number of != has to be broken."
    return ""


def _bfs_order(order: Any) -> str:
    if list(order) == proximity.bfs_order(_HOUSE, _H):
        return ""
    if list(order) == proximity.bfs_order(_HOUSE, _HOUSE.edges):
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


def _small_solution(edges: Any) -> str:
    H = frozenset(chosen(_HOUSE, edges))
    if len(H) != 4 or (1, 3) not in H:
        return "It should have four edges, one of them (1, 3)."
    return _not_a_solution(H)


def _neighbour(edges: Any) -> str:
    H = frozenset(chosen(_HOUSE, edges))
    if H in proximity.neighbours(_HOUSE, _H):
        return ""
    return _not_a_solution(H) or (
        "It is a solution, but no single move leads to it. Put in a dropped edge, take out the "
        "other edges at one of its ends, and add edges in the order of G.edges."
    )


def _number(right: int, hint: str, *tempting: tuple[int, str]) -> Callable[[Any], str]:
    return lambda answer: "" if answer == right else dict(tempting).get(answer, hint)


def _florence() -> Solutions[Any]:
    return Solutions.bipartite(nx.florentine_families_graph())


def _florence_count(answer: Any) -> str:
    S = _florence()
    sizes = S.sizes()
    maximum = (
        sizes[max(sizes)],
        "That counts only the largest subgraphs. A smaller subgraph can be maximal too.",
    )
    return _number(S.count(), "Use count().", maximum)(answer)


def _florence_cut(answer: Any) -> str:
    S = _florence()
    most = max(S.sizes())
    lost = len(S.columns) - most, "That is how many edges it drops, which best() calls its cost."
    return _number(most, "A solution is maximal, but need not be maximum. Use best().", lost)(
        answer
    )


def _florence_without(answer: Any) -> str:
    S, edge = _florence(), [("Medici", "Ridolfi")]
    kept = S.where(include=edge).count(), "That is the number of solutions that keep the edge."
    return _number(S.where(exclude=edge).count(), "Use where().", kept)(answer)


def _three_in_conflict(indices: Any) -> str:
    if len(set(indices)) != 3:
        return "Give three different indices."
    if model := example("fano").restrict(indices).model():
        return f"They all hold under {model}. Find three left sides that sum to 0."
    return ""


def _signature_count(answer: Any) -> str:
    phi = XorFormula.parse("a + b; b + c; a + c; d")
    assignments = (
        2 ** len(phi.variables),
        "That counts assignments, but different assignments can have the same signature.",
    )
    return _number(Solutions.all(phi).count(), "What is the rank?", assignments)(answer)


def _no_extension(cnf: Any) -> str:
    if not all(cnf):
        return "No clause may be empty."
    G, A, B = extension.from_3sat(cnf)
    for H in Solutions.bipartite(G).where(A, B):
        return f"It has the model {extension.to_model(cnf, H)}, which gives such a subgraph."
    return ""


def _tree_arcs(answer: Any) -> str:
    count = Solutions.bipartite(nx.complete_graph(5)).count()
    solutions = count, "That counts the solutions, but the root has no parent."
    return _number(
        count - 1, "How many solutions are there, and how many have a parent?", solutions
    )(answer)


_EXERCISES: dict[str, Callable[[Any], str]] = {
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
    "5a": _no_extension,
    "5b": _tree_arcs,
}


def check(exercise: str, answer: object) -> None:
    """Print whether the answer to an exercise of the notebooks is right, and if not, why.

    Parameters
    ----------
    exercise : str
        The number and letter of the exercise, such as ``"4b"``.
    answer : object
        Your answer, in the form that the exercise asks for.

    Raises
    ------
    ValueError
        If there is no such exercise.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.exercises.check("4b", 16)
    4b: not yet. That counts assignments, but different assignments can have the same signature.
    """
    if exercise not in _EXERCISES:
        raise ValueError(f"there is no exercise {exercise!r}; there are {', '.join(_EXERCISES)}")
    if answer is None:
        print(f"{exercise}: put your answer in place of None.")
        return
    try:
        fault = _EXERCISES[exercise](answer)
    except (ValueError, TypeError, AttributeError) as error:
        print(f"{exercise}: that cannot be checked: {error}")
    else:
        print(f"{exercise}: not yet. {fault}" if fault else f"{exercise}: right.")
