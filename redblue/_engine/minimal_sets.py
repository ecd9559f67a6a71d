"""Conflicts and circuits, which are minimal sets of rows.

`problem/duals` turns them into the maximal signatures of several smaller systems, so the usual
solvers list and count them. The conflicts of a graph are cycles, and have a solver of their own.
"""

from collections.abc import Iterable, Iterator, Sequence

from .._util.errors import OutOfReachError
from .._util.messages import Option, Phrase, call
from . import thresholds
from .family import Family
from .machine.packing import Batch
from .planner import choice
from .planner.settings import Settings
from .problem import duals
from .problem.splitting import Clause, Parts, as_edges
from .solvers.cycle_search import odd_paths


def list_conflicts(clauses: Sequence[Clause]) -> Iterator[Batch]:
    """Yield the minimal sets of clauses that cannot all hold, in batches."""
    if choice.searches_cycles(clauses):
        return odd_paths.batches(as_edges(clauses))
    return _listed(len(clauses), duals.conflicts(clauses))


def count_conflicts(clauses: Sequence[Clause], force: bool) -> int:
    """Count the conflicts, by their dual systems or else by listing them as cycles."""
    if not choice.searches_cycles(clauses):
        return _counted(len(clauses), duals.conflicts(clauses), Settings(force=force))
    try:
        return _counted(len(clauses), duals.conflicts(clauses), Settings())
    except OutOfReachError as error:
        estimate = error.estimate
    if force or (estimate and estimate * thresholds.CYCLE_COST * len(clauses) <= thresholds.REACH):
        return sum(map(len, list_conflicts(clauses)))
    raise OutOfReachError(
        "the tables for an exact count do not fit in memory, and there may be too many conflicting "
        "cycles to go through them all"
    )


def list_circuits(size: int, checks: Sequence[int]) -> Iterator[Batch]:
    """Yield the minimal non-empty sets of rows that meet each check evenly often."""
    return _listed(size, duals.circuits(size, checks))


def count_circuits(size: int, checks: Sequence[int], force: bool) -> int:
    """Count the sets that `list_circuits` yields."""
    return _counted(size, duals.circuits(size, checks, largest_first=True), Settings(force=force))


def _listed(size: int, problems: Iterable[Parts]) -> Iterator[Batch]:
    for parts in problems:
        yield from Family.of_parts(size, parts, inverted=True).batches(Settings())


def _counted(size: int, problems: Iterable[Parts], settings: Settings) -> int:
    try:
        return sum(Family.of_parts(size, parts).count(settings) for parts in problems)
    except OutOfReachError as error:
        message = Phrase("there are too many to count. {}", error.args[0])
        remedies = call("iterating"), Option("force", True)
        advice = Phrase("Try {} to list some of them, or {} to count them anyway.", *remedies)
        raise OutOfReachError(message, error.estimate, advice) from None
