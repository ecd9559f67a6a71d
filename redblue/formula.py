"""XOR clauses and formulas (Section 2 of the paper).

A clause is an equation ``x1 + ... + xk = parity`` over the two-element field. Unlike the paper, a
formula keeps repeated clauses, so that a signature has a position for each clause that was written.
"""

from __future__ import annotations

import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from numbers import Integral
from typing import Any

from ._util import clause_text, syntax
from ._util.edges import Label
from ._util.errors import InputError, InputWarning
from ._util.formula_caches import FormulaCaches
from ._util.gf2 import Basis, mask_of, ones
from ._util.matrices import Matrix, Vector, binary_rows, checked_bit, right_side

__all__ = ["XorClause", "XorFormula"]


@dataclass(frozen=True, init=False)
class XorClause:
    """The equation ``sum(variables) = parity`` over the two-element field.

    If you call a clause with an assignment, it returns 1 if the assignment satisfies it, and 0 if
    not.

    Parameters
    ----------
    variables : iterable of hashable
        The terms of the sum. A variable that is given twice cancels out.
    parity : {0, 1}
        The right-hand side of the equation.

    Raises
    ------
    InputError
        If `variables` is a string, or `parity` is not a bit.

    Warns
    -----
    InputWarning
        If a variable is a negative integer, which is taken as a name and not as a negation.

    Examples
    --------
    >>> import redblue as rb
    >>> clause = rb.XorClause(["a", "b", "c", "c"], 1)
    >>> print(clause, "|", clause({"a": 1, "b": 0}))
    a != b | 1
    """

    variables: tuple[Hashable, ...]
    parity: int

    def __init__(self, variables: Iterable[Hashable], parity: int) -> None:
        self._set(variables, parity)
        if negative := _negative_numbers(self.variables):
            message = (
                f"{negative[0]} is taken as a variable's name; XorFormula.from_clauses reads it "
                "as a negation with literals=True, and as a name with literals=False"
            )
            warnings.warn(message, InputWarning, stacklevel=2)

    @classmethod
    def _of_names(cls, variables: Iterable[Hashable], parity: int) -> XorClause:
        """Make a clause whose variables are known to be names, so that -2 needs no warning."""
        clause = cls.__new__(cls)
        clause._set(variables, parity)
        return clause

    def _set(self, variables: Iterable[Hashable], parity: int) -> None:
        if isinstance(variables, str):
            raise InputError(f"variables come as a list, such as [{variables!r}], not as a string")
        odd = tuple(x for x, times in Counter(iter(variables)).items() if times % 2)
        object.__setattr__(self, "variables", odd)
        object.__setattr__(self, "parity", checked_bit(parity, "a clause's parity"))

    def __call__(self, assignment: Mapping[Label, int]) -> int:
        """Return 1 if `assignment` satisfies the clause, and 0 if not."""
        try:
            total = sum(checked_bit(assignment[x], f"the value of {x!r}") for x in self.variables)
        except KeyError as missing:
            raise InputError(f"the assignment has no value for {missing}") from None
        return int(total % 2 == self.parity)

    def negation(self) -> XorClause:
        """Negate the clause.

        Returns
        -------
        XorClause
            The same sum with the other parity.

        Examples
        --------
        >>> import redblue as rb
        >>> print(rb.XorClause(["a", "b"], 0).negation())
        a != b
        """
        return XorClause._of_names(self.variables, 1 - self.parity)

    def __str__(self) -> str:
        return clause_text.plain(self)

    def _repr_latex_(self) -> str:
        return f"${clause_text.latex(self)}$"


@dataclass(frozen=True, init=False, repr=False)
class XorFormula(FormulaCaches):
    """A conjunction of XOR clauses: an immutable sequence of them, indexed from 0.

    You would usually make one with `parse`, `from_clauses`, `from_matrix` or `read_formula`.
    ``str(phi)`` is the text that `parse` reads.

    Parameters
    ----------
    clauses : iterable of XorClause
        The clauses, kept as the tuple ``clauses``. A clause that is repeated keeps each of its
        positions.
    variables : iterable of hashable
        Variables to put first in the tuple ``variables``. Any other variables follow in the order
        in which they first appear.

    Raises
    ------
    InputError
        If a clause is not an `XorClause`.

    Examples
    --------
    >>> import redblue as rb
    >>> phi = rb.XorFormula([rb.XorClause(["a", "b"], 0), rb.XorClause(["b", "c"], 1)])
    >>> phi, len(phi), phi.variables
    (XorFormula.parse('a = b; b != c'), 2, ('a', 'b', 'c'))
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
        """Read a formula from text.

        Parameters
        ----------
        text : str
            Clauses such as ``a = b``, ``a != b`` and ``a + ~b + c = 1``, on lines of their own or
            separated by ``;``.

        Returns
        -------
        XorFormula
            The formula, whose variables are strings.

        Raises
        ------
        InputError
            If the text has a mistake. The message gives its line and column.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.parse("a + ~b + c = 1; a = 0")
        XorFormula.parse('a + b + c = 0; a = 0')
        """
        return cls.from_clauses(syntax.parse(text))

    @classmethod
    def from_clauses(
        cls,
        clauses: Iterable[XorClause | tuple[Iterable[Hashable], int]],
        *,
        literals: bool | None = None,
    ) -> XorFormula:
        """Build a formula from ``(variables, parity)`` pairs.

        Parameters
        ----------
        clauses : iterable of pairs or of XorClause
            The clauses, in order.
        literals : bool, optional
            If true, a pair has integers as in DIMACS, where -1 is the negation of 1. If false, -1
            is a name like any other. If you do not give this argument, -1 is also a name, but it
            causes an `InputWarning`.

        Returns
        -------
        XorFormula
            The formula. An integer variable prints with an x before it.

        Raises
        ------
        InputError
            If a clause is not such a pair.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.from_clauses([([-1, 2], 1)], literals=True)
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
                    clause = XorClause._of_names(names, parity)
                    seen += names  # a variable that cancels is still a variable
                    negative += _negative_numbers(names)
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
    def from_matrix(cls, A: Matrix, b: Vector) -> XorFormula:
        """Build the formula of the linear system ``Ax = b``.

        Parameters
        ----------
        A : nested sequences, array, DataFrame or sparse array
            Zeros and ones, with a row for each clause.
        b : sequence, array or Series
            The parities, as a vector or a column.

        Returns
        -------
        XorFormula
            The formula, whose variables are the column numbers, from 0.

        Raises
        ------
        InputError
            If an entry is not 0 or 1, or the shapes disagree.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.from_matrix([[1, 1, 0], [0, 1, 1]], [0, 1])
        XorFormula.parse('x0 = x1; x1 != x2')
        """
        rows, parities = binary_rows(A), right_side(b, getattr(A, "index", None))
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

    def inverse(self) -> XorFormula:
        """Negate every clause.

        Returns
        -------
        XorFormula
            The inverse formula, whose signatures are the complements of this one's.

        References
        ----------
        Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Proposition 3.1.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.parse("a = b; b = 1").inverse()
        XorFormula.parse('a != b; b = 0')
        """
        return XorFormula((clause.negation() for clause in self), self.variables)

    def restrict(self, A: Iterable[int], B: Iterable[int] = ()) -> XorFormula:
        """Build the paper's φ(A, B), which says that some clauses hold and others fail.

        Parameters
        ----------
        A, B : iterable of int
            Disjoint sets of clause indices.

        Returns
        -------
        XorFormula
            The clauses whose indices are in `A`, followed by the negations of the clauses whose
            indices are in `B`.

        Raises
        ------
        InputError
            If an index is out of range, or in both sets.

        References
        ----------
        Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Section 3.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.parse("a = b; b != c; a = 1").restrict([0], [1])
        XorFormula.parse('a = b; b = c')
        """
        A, B = sorted(set(A)), sorted(set(B))
        if wrong := [i for i in A + B if i not in range(len(self))]:
            raise InputError(
                f"there is no clause {wrong[0]!r}: indices run from 0 to {len(self) - 1}"
            )
        if both := set(A) & set(B):
            raise InputError(f"A and B must be disjoint, but both contain {min(both)}")
        return XorFormula([self[i] for i in A] + [self[j].negation() for j in B], self.variables)

    def _equations(self) -> list[int]:
        """Write each clause as a vector, whose bit 0 is the parity. So 1 stands for ``0 = 1``."""
        bit = {x: j for j, x in enumerate(self.variables, 1)}
        return [mask_of(bit[x] for x in clause.variables) | clause.parity for clause in self]

    def is_satisfiable(self) -> bool:
        """Test by Gaussian elimination whether all clauses can hold.

        Returns
        -------
        bool
            True if no sum of clauses reads ``0 = 1``.

        See Also
        --------
        model : Finds an assignment that satisfies the formula.
        conflict : Finds clauses that cannot all hold.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.parse("a = b; b = c; a != c").is_satisfiable()
        False
        """
        return not Basis(self._equations()).spans(1)

    def model(self) -> dict[Hashable, int] | None:
        """Find an assignment that satisfies every clause.

        Returns
        -------
        dict or None
            A bit for each variable, with 0 for the free ones, or None if there is no model.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.parse("a = b; b != c; a + b + c = 1").model()
        {'a': 0, 'b': 0, 'c': 1}
        """
        solved = Basis(self._equations()).reduced()
        if 0 in solved:
            return None
        return {x: solved.get(j, 0) & 1 for j, x in enumerate(self.variables, 1)}

    def conflict(self) -> frozenset[int] | None:
        """Find a minimal set of clauses that cannot all hold.

        Returns
        -------
        frozenset of int or None
            Their indices, or None if the formula is satisfiable.

        See Also
        --------
        redblue.minimal_infeasible_subsystems : All such sets.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.parse("a = b; c = 1; a != b").conflict()
        frozenset({0, 2})
        """
        basis = Basis()
        for i, equation in enumerate(self._equations()):
            rest, used = basis.add(equation, 1 << i)
            if rest == 1:
                return frozenset(ones(used))
        return None

    def to_cnf(self) -> list[list[tuple[Hashable, bool]]]:
        """Rewrite the formula as ordinary clauses with the same models.

        Returns
        -------
        list of lists
            Clauses of ``(variable, value)`` literals. An XOR clause of k variables gives ``2**(k -
            1)`` of them, each of which rules out one assignment that violates it.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.XorFormula.parse("a != b").to_cnf()
        [[('a', True), ('b', True)], [('a', False), ('b', False)]]
        """
        return [
            [(x, not value) for x, value in zip(clause.variables, values, strict=True)]
            for clause in self
            for values in product((0, 1), repeat=len(clause.variables))
            if sum(values) % 2 != clause.parity
        ]

    def __str__(self) -> str:
        return "\n".join(map(str, self))

    def __repr__(self) -> str:
        if len(self) > 20:
            return f"<XorFormula of {len(self)} clauses on {len(self.variables)} variables>"
        return f"XorFormula.parse({'; '.join(map(str, self))!r})"

    def _repr_latex_(self) -> str | None:
        return clause_text.latex_table(self.clauses)


def _negative_numbers(names: Iterable[Hashable]) -> list[Hashable]:
    """Return the names that the user may have meant as negated literals, as in DIMACS."""
    return [x for x in names if isinstance(x, Integral) and int(x) < 0]


def _without_negations(literals: Iterable[Any], parity: int) -> tuple[list[Hashable], int]:
    """Turn the literals of DIMACS into variables. Each negation flips the parity."""
    literals = list(literals)
    if wrong := [x for x in literals if not isinstance(x, Integral) or x == 0]:
        raise InputError(f"a literal must be an integer other than 0, but {wrong[0]!r} is not")
    flips = sum(int(x) < 0 for x in literals)
    return [abs(int(x)) for x in literals], checked_bit(parity, "a clause's parity") ^ flips % 2
