"""The two tables of chapter 7, in which a student ticks clauses and sees their sum.

To the left of the clauses is a column for each variable, and one for the right-hand side. Its rows
are the vectors of the formula's matroid. To their right is a column for each minimal conflict, and
those rows are the vectors of the dual matroid.
"""

from collections.abc import Collection, Hashable
from itertools import product

from ...formula import XorClause, XorFormula
from ...matroid import minimal_infeasible_subsystems
from .._layout.text import subscripted
from .._picture.table import ClauseTable, Marks, equations

#: For each column, by its heading, the elements whose rows have a 1 there.
Columns = dict[str, frozenset[Hashable]]
_RIGHT_SIDE = "="


class SumTable(ClauseTable):
    """The table of clauses with both sets of columns. A blank stands for 0, except in a sum."""

    def __init__(self, phi: XorFormula) -> None:
        super().__init__(phi)
        self.right = self.LEFT + self.clause_columns + 0.4  # where the second table begins
        self._sum_row = len(self.elements) + 1.3
        self.variables: Columns = {
            str(v): frozenset(i for i, clause in enumerate(phi) if v in clause.variables)
            for v in phi.variables
        }
        odd = [i for i, clause in enumerate(phi) if clause.parity]
        self.first: Columns = self.variables | {_RIGHT_SIDE: frozenset([*odd, "e"])}
        self.conflicts = sorted(
            minimal_infeasible_subsystems(phi), key=lambda X: (len(X), sorted(X))
        )
        self.second: Columns = {
            subscripted(f"X{number}"): frozenset([*conflict, "e"])
            for number, conflict in enumerate(self.conflicts, 1)
        }
        for i, (heading, ones) in enumerate(self.first.items()):
            self._add_digits(heading, ones, i + (1.2 if heading == _RIGHT_SIDE else 0.5))
        for i, (heading, ones) in enumerate(self.second.items()):
            self._add_digits(heading, ones, self.right + i)
        end = self.right + len(self.second) - 0.5
        for row, element in enumerate(self.elements, 1):
            self.add_line(("right", element), (self.right - 1, row), (end, row))
        for bits in product((0, 1), repeat=len(self.first)):
            label = f"Sum:  {self._equation(bits)}"
            self.add_box(("sum", bits), self.LEFT, self._sum_row, label, self.clause_columns)
        self.add_box("sum", self.LEFT, self._sum_row, "Sum", self.clause_columns)

    def _add_digits(self, heading: str, ones: Collection[Hashable], left: float) -> None:
        self.add_column(heading, left, dict.fromkeys(ones, "1"))
        for digit in (0, 1):
            self.add_box(("sum", heading, digit), left, self._sum_row, str(digit))

    def _equation(self, bits: tuple[int, ...]) -> str:
        variables = [v for v, bit in zip(self.phi.variables, bits, strict=False) if bit]
        return equations(XorFormula([XorClause(variables, bits[-1])]))[0]

    @staticmethod
    def sum_of(columns: Columns, ticked: Collection[Hashable]) -> tuple[int, ...]:
        """Return the sum of the ticked rows, with a digit for each of the columns."""
        return tuple(len(ones.intersection(ticked)) % 2 for ones in columns.values())

    def equation(self, ticked: Collection[Hashable]) -> str:
        """Return the sum of some clauses."""
        return self._equation(self.sum_of(self.first, ticked))

    def first_marks(self, ticked: Collection[Hashable] = (), with_e: bool = False) -> Marks:
        """Return the marks of the clauses and the first table, with the sum of any ticked rows."""
        shown = self.elements if with_e else self.elements[:-1]
        marks = self._marks("left", self.first, shown, ticked, "plain")
        if ticked:
            marks["sum", self.sum_of(self.first, ticked)] = "sum"
        return marks

    def second_marks(self, ticked: Collection[Hashable] = ()) -> Marks:
        """Return the marks of the clauses and the second table, with the sum of any ticked rows."""
        marks = self._marks("right", self.second, self.elements, ticked, "in conflict")
        if ticked:
            marks["sum"] = "sum"
        return marks

    def _marks(
        self,
        side: str,
        columns: Columns,
        shown: Collection[Hashable],
        ticked: Collection[Hashable],
        usual_kind: str,
    ) -> Marks:
        marks = self.marked("clause", shown, "plain") | self.marked("clause", ticked, "ticked")
        marks |= self.marked(side, shown, "cover")
        for (heading, ones), digit in zip(
            columns.items(), self.sum_of(columns, ticked), strict=True
        ):
            marks[heading, "heading"] = "heading"
            marks |= self.marked(heading, ones.intersection(shown), usual_kind)
            marks |= self.marked(heading, ones.intersection(ticked), "ticked")
            if ticked:
                marks["sum", heading, digit] = "sum"
        return marks
