"""Writing XOR clauses and formulas, as plain text and as LaTeX for notebooks."""

import re
from collections.abc import Hashable, Sequence
from typing import Protocol

from .syntax import spell

_MOST_IN_LATEX = 100  # clauses; a notebook shows a longer formula as plain text


class _Clause(Protocol):
    @property
    def variables(self) -> tuple[Hashable, ...]: ...

    @property
    def parity(self) -> int: ...


def _equation(names: list[str], parity: int, plus: str, equal: str, unequal: str) -> str:
    """Write a clause with two variables as a comparison, and any other clause as a sum."""
    if len(names) == 2:
        return (unequal if parity else equal).join(names)
    return f"{plus.join(names) or 0}{equal}{parity}"


def plain(clause: _Clause) -> str:
    """Write a clause in the text form that `syntax.parse` reads."""
    names = [spell(x) for x in clause.variables]
    return _equation(names, clause.parity, " + ", " = ", " != ")


def latex(clause: _Clause, align: str = "") -> str:
    """Write a clause as LaTeX, with `align` before its relation."""
    names = [_latex_name(x) for x in clause.variables]
    return _equation(names, clause.parity, r" \oplus ", f" {align}= ", rf" {align}\neq ")


def latex_table(clauses: Sequence[_Clause]) -> str | None:
    """Write a numbered line for each clause, or return None if there are none or too many."""
    if not 0 < len(clauses) <= _MOST_IN_LATEX:
        return None
    lines = (rf"C_{{{i}}}\colon && {latex(clause, '&')}" for i, clause in enumerate(clauses))
    return r"$$\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}$$"


def _latex_name(variable: Hashable) -> str:
    """Write a variable as LaTeX. A name such as x1 gets a subscript, and any other stays text."""
    name = spell(variable)
    if indexed := re.fullmatch(r"([A-Za-z])_?([0-9]*)", name):
        return f"{indexed[1]}_{{{indexed[2]}}}" if indexed[2] else name.replace("_", r"\_")
    # Any character that could end the text or start markup is written by its code point.
    parts = re.findall(r"([^\W_][\w .,'-]*?(?=_|[^\w .,'-]|$))|(.)", name, re.DOTALL)
    escapes = {"_": r"\_"}
    return "".join(
        rf"\text{{{text}}}" if text else escapes.get(sign, rf"\unicode{{{ord(sign)}}}")
        for text, sign in parts
    )
