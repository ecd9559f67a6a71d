"""What a formula works out once and keeps, for the engine and for its signatures."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

from .assignment_recovery import AssignmentRecovery


class FormulaCaches:
    """A base of `XorFormula` that holds its caches, and keeps them out of its pickles."""

    clauses: tuple[Any, ...]
    variables: tuple[Hashable, ...]

    @cached_property
    def _numbered(self) -> list[tuple[tuple[int, ...], int]]:
        """Return each clause as a pair of its variables' numbers and its parity."""
        number = {x: j for j, x in enumerate(self.variables)}
        return [
            (tuple(number[x] for x in clause.variables), clause.parity) for clause in self.clauses
        ]

    @cached_property
    def _recovery(self) -> AssignmentRecovery:
        """Return the solver that finds an assignment for a signature."""
        return AssignmentRecovery(self._numbered, len(self.variables))

    def __getstate__(self) -> dict[str, Any]:
        return {"clauses": self.clauses, "variables": self.variables}
