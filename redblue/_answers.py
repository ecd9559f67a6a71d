"""The forms in which a student may give an answer to `exercises.check`.

Each function takes a Python value or text. If it cannot read that, it raises an error that shows a
form that works.
"""

import ast
import re
from collections.abc import Iterable, Mapping
from typing import Any

import networkx as nx
import numpy as np

from ._util.errors import InputError
from .formula import XorClause, XorFormula
from .reduction import to_formula


def _value(answer: object) -> Any:
    """Return the Python value that a text spells, or else the answer as it is."""
    if isinstance(answer, np.ndarray | np.generic):
        return answer.tolist()
    if not isinstance(answer, str):
        return answer
    try:
        return ast.literal_eval(answer.strip())
    except (ValueError, SyntaxError, TypeError):
        return answer


def _whole(answer: object, advice: str) -> int:
    value = _value(answer)
    if isinstance(value, int) or (isinstance(value, float) and value.is_integer()):
        return int(value)
    raise InputError(advice)


def _items(answer: object, advice: str) -> list[Any]:
    value = _value(answer)
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise InputError(advice)
    return list(value)


def _digits(answer: object, advice: str) -> list[int]:
    """Read numbers that are all below 10, so that a text needs nothing between them."""
    if isinstance(answer, int | np.integer):
        answer = str(answer)
    if isinstance(answer, str):
        if re.fullmatch(r"[\s,;()\[\]{}]*[0-9][0-9\s,;()\[\]{}–-]*", answer):
            return list(map(int, re.findall("[0-9]", answer)))
        raise InputError(advice)
    return [_whole(item, advice) for item in _items(answer, advice)]


def number(answer: object) -> int:
    return _whole(answer, "give one whole number, such as 12")


def is_count(answer: object) -> bool:
    """Say whether an answer is a number that is too short to be a row of bits."""
    value = _value(answer)
    return isinstance(value, int | float) and 1 < value < 100


def numbers(answer: object) -> list[int]:
    """Read vertices or indices."""
    return _digits(answer, "give a list of numbers, such as [0, 1, 2]")


def bits(answer: object) -> list[int]:
    return _digits(answer, 'give the bits as text, such as "00100"')


def edges(answer: object) -> list[tuple[int, ...]]:
    advice = "give a list of edges, such as [(0, 1), (1, 3)]"
    if isinstance(answer, nx.Graph):
        answer = answer.edges
    if isinstance(answer, Mapping):  # as `G.edges` is
        answer = list(answer)
    if isinstance(answer, str):
        ends = _digits(answer, advice)
        pairs = [ends[i : i + 2] for i in range(0, len(ends), 2)]
    else:
        pairs = [_digits(edge, advice)[:3] for edge in _items(answer, advice)]
    if not all(len(pair) == 2 or pair[2:] == [0] for pair in pairs):  # 0 is a multigraph's key
        raise InputError(advice)
    return [tuple(pair[:2]) for pair in pairs]


def formula(answer: object) -> XorFormula:
    if isinstance(answer, XorFormula):
        return answer
    if isinstance(answer, nx.Graph):
        return to_formula(answer)
    if isinstance(answer, str):
        return XorFormula.parse(answer)
    advice = 'give a formula, such as "a = b; b != c"'
    clauses = _items(answer, advice)
    if not all(isinstance(clause, str | XorClause) for clause in clauses):
        raise InputError(advice)
    return XorFormula.parse("\n".join(map(str, clauses)))


def cnf(answer: object) -> list[list[int]]:
    advice = (
        "give a list of clauses, such as [[1, -2], [2]], where -2 is the negation of variable 2"
    )
    clauses = [_items(clause, advice) for clause in _items(answer, advice)]
    return [[_whole(literal, advice) for literal in clause] for clause in clauses]


def sides(answer: object, vertices: int) -> dict[int, int]:
    """Read a side for each of the vertices 0, 1, 2 and so on."""
    advice = f"give the side, 0 or 1, of each of the {vertices} vertices, as in {{0: 0, 1: 1, ...}}"
    value = _value(answer)
    if isinstance(value, tuple) and value and isinstance(value[0], Mapping):
        value = value[0]  # as `ReverseSearch.parent` returns it, with a vertex
    if isinstance(value, Mapping):
        side = {_whole(v, advice): _whole(x, advice) for v, x in value.items()}
    else:
        side = dict(enumerate(_digits(answer, advice)))
    if set(side) != set(range(vertices)) or not set(side.values()) <= {0, 1}:
        raise InputError(advice)
    return side
