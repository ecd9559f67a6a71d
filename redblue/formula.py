"""XOR clauses and formulas (Section 2 of the paper).

A clause is an equation ``x1 + ... + xk = parity`` over the two-element field. Unlike the paper, a
formula keeps repeated clauses, so that a signature has a position for each clause that was written.
"""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from numbers import Integral
from typing import Any

from ._util import syntax
from ._util.assignment_recovery import AssignmentRecovery
from ._util.errors import InputError, InputWarning
from ._util.gf2 import Basis, mask_of, ones

__all__ = ["XorClause", "XorFormula"]


def _bit(value: Any, what: str) -> int:
    with suppress(TypeError, ValueError):  # an array, or pandas' NA, is neither true nor false
        if value == 0 or value == 1:
            return int(value)
    raise InputError(f"{what} is {value!r}, and must be 0 or 1")


@dataclass(frozen=True, init=False)
class XorClause:
    """The equation ``sum(variables) = parity``. A variable given twice cancels.

    Examples
    --------
    >>> clause = XorClause(["a", "b", "c", "c"], 1)
    >>> print(clause, "|", clause.negation(), "|", clause({"a": 1, "b": 0}))
    a != b | a = b | 1
    """

    variables: tuple[Hashable, ...]
    parity: int

    def __init__(self, variables: Iterable[Hashable], parity: int) -> None:
        if isinstance(variables, str):
            raise InputError(f"variables come as a list, such as [{variables!r}], not as a string")
        odd = tuple(x for x, times in Counter(iter(variables)).items() if times % 2)
        object.__setattr__(self, "variables", odd)
        object.__setattr__(self, "parity", _bit(parity, "a clause's parity"))

    def __call__(self, assignment: Mapping[Any, int]) -> int:
        """1 if `assignment` satisfies the clause, and 0 if not."""
        try:
            total = sum(_bit(assignment[x], f"the value of {x!r}") for x in self.variables)
        except KeyError as missing:
            raise InputError(f"the assignment has no value for {missing}") from None
        return int(total % 2 == self.parity)

    def negation(self) -> XorClause:
        """The clause with the other parity."""
        return XorClause(self.variables, 1 - self.parity)

    def _written(self, names: list[str], plus: str, equal: str, unequal: str) -> str:
        if len(names) == 2:
            return (unequal if self.parity else equal).join(names)
        return f"{plus.join(names) or 0}{equal}{self.parity}"

    def __str__(self) -> str:
        return self._written([syntax.spell(x) for x in self.variables], " + ", " = ", " != ")

    def _latex(self, align: str = "") -> str:
        names = [syntax.latex(x) for x in self.variables]
        return self._written(names, r" \oplus ", f" {align}= ", rf" {align}\neq ")

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"


@dataclass(frozen=True, init=False, repr=False)
class XorFormula:
    """A conjunction of XOR clauses: a sequence of them, indexed from 0.

    Attributes
    ----------
    clauses : tuple of XorClause
    variables : tuple
        Those given as `variables`, and then the others in order of first appearance.

    Examples
    --------
    >>> phi = XorFormula.parse("a = b; b != c; a + b + c = 1")
    >>> phi.model()
    {'a': 0, 'b': 0, 'c': 1}
    >>> print(phi.restrict([0], [1]))
    a = b
    b = c
    """

    clauses: tuple[XorClause, ...]
    variables: tuple[Hashable, ...]

    def __init__(self, clauses: Iterable[XorClause] = (), variables: Iterable[Hashable] = ()):
        clauses = tuple(clauses)
        if not all(isinstance(clause, XorClause) for clause in clauses):
            raise InputError("expected XorClause objects; see XorFormula.parse and .from_clauses")
        used = (x for clause in clauses for x in clause.variables)
        object.__setattr__(self, "clauses", clauses)
        object.__setattr__(self, "variables", tuple(dict.fromkeys([*variables, *used])))

    @classmethod
    def parse(cls, text: str) -> XorFormula:
        """Read clauses such as ``a = b``, ``a != b`` and ``a + ~b + c = 1``.

        Lines or ``;`` separate them. An `InputError` points at the place of a mistake.
        """
        return cls.from_clauses(syntax.parse(text))

    @classmethod
    def from_clauses(
        cls,
        clauses: Iterable[XorClause | tuple[Iterable[Hashable], int]],
        *,
        literals: bool | None = None,
    ) -> XorFormula:
        """Build from ``(variables, parity)`` pairs or `XorClause` objects.

        With ``literals=True``, a pair has integers as in DIMACS, where -1 is the negation of 1.
        Otherwise -1 is a name like any other, with an `InputWarning` unless ``literals=False``.

        >>> XorFormula.from_clauses([([-1, 2], 1)], literals=True)
        XorFormula.parse('x1 = x2')
        """
        made = []
        seen: list[Hashable] = []
        negative: list[Hashable] = []
        for i, clause in enumerate(clauses):
            try:
                if not isinstance(clause, XorClause):
                    names, parity = clause
                    names = names if isinstance(names, str) else list(names)
                    if literals:
                        names, parity = _without_negations(names, parity)
                    clause = XorClause(names, parity)
                    seen += names  # a variable that cancels is still a variable
                    negative += [x for x in names if isinstance(x, Integral) and int(x) < 0]
                else:
                    seen += clause.variables
            except (TypeError, ValueError) as error:
                raise InputError(f"clause {i} is not a (variables, parity) pair: {error}") from None
            made.append(clause)
        if negative and literals is None:
            message = (
                f"{negative[0]} is taken as a variable's name; pass literals=True if it is a "
                "negation, or literals=False if it is a name"
            )
            warnings.warn(message, InputWarning, stacklevel=2)
        return cls(made, seen)

    @classmethod
    def from_matrix(cls, A: Iterable[Iterable[int]], b: Iterable[int]) -> XorFormula:
        """The system ``Ax = b``. The variables are the column numbers, from 0.

        `A` is nested sequences, an array, a DataFrame or a sparse array, and `b` may be a column.
        """
        rows, parities = _binary_rows(A), _right_side(b, getattr(A, "index", None))
        if len(rows) != len(parities):
            raise InputError(f"A has {len(rows)} rows, but b has {len(parities)} entries")
        supports = ([j for j, entry in enumerate(row) if entry] for row in rows)
        return cls(map(XorClause, supports, parities), range(len(rows[0]) if rows else 0))

    def __len__(self) -> int:
        return len(self.clauses)

    def __iter__(self) -> Iterator[XorClause]:
        return iter(self.clauses)

    def __getitem__(self, index: int) -> XorClause:
        return self.clauses[index]

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def __repr__(self) -> str:
        if len(self) > 20:
            return f"<XorFormula of {len(self)} clauses on {len(self.variables)} variables>"
        return f"XorFormula.parse({'; '.join(map(str, self))!r})"

    def _repr_latex_(self) -> str | None:
        if not 0 < len(self) <= 100:
            return None
        lines = (rf"C_{{{i}}}\colon && {clause._latex('&')}" for i, clause in enumerate(self))
        return r"$$\begin{aligned}" + r" \\ ".join(lines) + r"\end{aligned}$$"

    def inverse(self) -> XorFormula:
        """The formula with every clause negated."""
        return XorFormula((clause.negation() for clause in self), self.variables)

    def restrict(self, A: Iterable[int], B: Iterable[int] = ()) -> XorFormula:
        """The paper's φ(A, B): the clauses at A, then the negations of those at B."""
        A, B = sorted(set(A)), sorted(set(B))
        if wrong := [i for i in A + B if i not in range(len(self))]:
            raise InputError(
                f"there is no clause {wrong[0]!r}: indices run from 0 to {len(self) - 1}"
            )
        if both := set(A) & set(B):
            raise InputError(f"A and B must be disjoint, and both have {min(both)}")
        return XorFormula([self[i] for i in A] + [self[j].negation() for j in B], self.variables)

    @cached_property
    def _numbered(self) -> list[tuple[tuple[int, ...], int]]:
        """Each clause as the numbers of its variables, and its parity."""
        number = {x: j for j, x in enumerate(self.variables)}
        return [(tuple(number[x] for x in clause.variables), clause.parity) for clause in self]

    @cached_property
    def _recovery(self) -> AssignmentRecovery:
        return AssignmentRecovery(self._numbered, len(self.variables))

    def __getstate__(self) -> dict[str, Any]:
        return {"clauses": self.clauses, "variables": self.variables}  # without the caches

    def _equations(self) -> list[int]:
        """Each clause as a vector: the parity, then the variables. So 1 stands for ``0 = 1``."""
        return [mask_of(numbers) << 1 | parity for numbers, parity in self._numbered]

    def is_satisfiable(self) -> bool:
        """Whether no sum of clauses reads ``0 = 1``."""
        return not Basis(self._equations()).spans(1)

    def model(self) -> dict[Hashable, int] | None:
        """An assignment that satisfies every clause, or None. Free variables are 0."""
        solved = Basis(self._equations()).reduced()
        if 0 in solved:
            return None
        return {x: solved.get(j, 0) & 1 for j, x in enumerate(self.variables, 1)}

    def conflict(self) -> frozenset[int] | None:
        """The indices of a minimal set of clauses that cannot all hold, or None."""
        basis = Basis()
        for i, equation in enumerate(self._equations()):
            rest, used = basis.add(equation, 1 << i)
            if rest == 1:
                return frozenset(ones(used))
        return None

    def to_cnf(self) -> list[list[tuple[Hashable, bool]]]:
        """Ordinary clauses with the same models: lists of ``(variable, value)`` literals.

        A clause of k variables becomes ``2**(k - 1)`` clauses, one against each wrong assignment.
        """
        return [
            [(x, not value) for x, value in zip(clause.variables, values, strict=True)]
            for clause in self
            for values in product((0, 1), repeat=len(clause.variables))
            if sum(values) % 2 != clause.parity
        ]


def _without_negations(literals: Iterable[Any], parity: int) -> tuple[list[Hashable], int]:
    """Each negation flips the parity."""
    literals = list(literals)
    if wrong := [x for x in literals if not isinstance(x, Integral) or x == 0]:
        raise InputError(f"a literal is an integer other than 0, and {wrong[0]!r} is not")
    flips = sum(int(x) < 0 for x in literals)
    return [abs(int(x)) for x in literals], _bit(parity, "a clause's parity") ^ flips % 2


def _bits(values: list[Any], what: str) -> list[int]:
    plain = set(map(type, values)) <= {int} and set(values) <= {0, 1}
    return values if plain else [_bit(value, what) for value in values]


def _as_lists(array: Any) -> Any:
    """An array of SciPy, pandas or NumPy as nested lists. Anything else stays as it is."""
    for conversion in ("toarray", "to_numpy", "tolist"):
        array = getattr(array, conversion)() if hasattr(array, conversion) else array
    return array


def _right_side(b: Any, labels: Any) -> list[Any]:
    """The entries of a vector, a column or a row. A Series follows a DataFrame's row `labels`."""
    labelled = hasattr(b, "loc") and hasattr(labels, "is_unique") and labels.is_unique
    if labelled and len(b) == len(labels) and set(b.index) == set(labels):
        b = b.loc[labels]
    entries = list(_as_lists(b))
    if not entries or not all(isinstance(entry, list | tuple) for entry in entries):
        return entries
    if len(entries) > 1 and any(len(entry) != 1 for entry in entries):
        raise InputError("b must be a vector or one column, and this has several")
    return [bit for entry in entries for bit in entry]


def _binary_rows(matrix: Any) -> list[list[int]]:
    """A 0/1 matrix as lists, from nested sequences, an array, a DataFrame or a sparse array."""
    matrix = _as_lists(matrix)
    try:
        rows = list(map(_as_lists, matrix))
        if any(isinstance(row, Set | Mapping) for row in rows):
            raise TypeError
        rows = [_bits(list(row), f"an entry of row {i}") for i, row in enumerate(rows)]
    except TypeError:
        raise InputError("a matrix must be a sequence of rows") from None
    if len({len(row) for row in rows}) > 1:
        raise InputError("the rows of the matrix differ in length")
    return rows
