"""Solvers for counting all blocks of a family, or one `OutOfReachError` about the whole of it."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from math import prod

from ..._util.errors import OutOfReachError, memory_size, roughly
from ..._util.messages import Option, Phrase, call
from .. import thresholds
from ..problem.blocks import Block
from ..solvers.interface import Solver
from ..solvers.polynomials import Cost
from . import choice
from .settings import Settings


def solvers_for_counting(
    blocks: Sequence[Block],
    settings: Settings,
    per_word: int = 0,
    given: Sequence[Solver | None] = (),
    leave_out: Callable[[Block], object] = lambda block: False,
) -> list[Solver] | None:
    """Return a solver for each block, or None if some block is known to have no solution.

    `given` has the solvers of the first blocks where they are already chosen, and None where they
    are not. A block gets no solver if `leave_out` is true of it. That test is made only when it is
    needed, since it may take long. Raise `OutOfReachError` if some block is out of reach.
    """
    plans: list[choice.Choice] = []
    refused, all_seen = False, True
    for block, solver in zip_longest(blocks, given):
        # After a refusal, the answer changes only if another block has no solution at all. That
        # needs forced rows or a shard, so no time is spent on planning the other blocks.
        if refused and not block.constrained:
            all_seen = False
        elif not leave_out(block):
            if solver:
                plans.append(choice.Choice(solver))
            else:
                plans.append(choice.for_counting(block, settings, per_word))
            if not plans[-1].solver:
                refused = True
    solvers = [plan.solver for plan in plans if plan.solver]
    if any(solver.diagram and solver.diagram.empty for solver in solvers):
        return None
    if refused:
        raise _out_of_reach([plan for plan in plans if not plan.solver], settings, all_seen)
    if (work := sum(plan.work or 0 for plan in plans)) > thresholds.WARNING_WORK:
        settings.warn(_duration(work))
    return solvers


def check_counting_by_size(costs: Sequence[Cost], settings: Settings) -> None:
    """Raise an error if counting by size is out of reach, and warn if it will take long.

    `costs` are the forecasts for its steps, which run one after the other.
    """
    work = sum(cost.work for cost in costs)
    budget = max((cost.memory for cost in costs), default=0) // thresholds.SIZES_BUDGETS
    if not settings.force and (work > thresholds.REACH or budget > settings.memory):
        needs = _duration(work) if work > thresholds.REACH else f"{memory_size(budget)} of memory"
        raise OutOfReachError(
            f"counting the solutions by size would take about {needs}",
            advice=Phrase(
                "Try {} for their number, {} for the best one, or {} to go on anyway.",
                *(call("count()"), call("best()"), Option("force", True)),
            ),
        )
    if work > thresholds.WARNING_WORK:
        settings.warn(_duration(work))


def _out_of_reach(
    refused: Sequence[choice.Choice], settings: Settings, all_seen: bool
) -> OutOfReachError:
    """Return the error for the blocks that were refused.

    The error's `estimate` is the planner's rough forecast, which no user should be given.
    """
    message = f"The tables for an exact answer do not fit in {memory_size(settings.memory)}"
    if all(plan.work for plan in refused):
        duration = _duration(sum(plan.work or 0 for plan in refused))
        message = Phrase(
            "{}, and going through all the solutions with {} would take {} {}",
            *(message, Option("force", True), "about" if all_seen else "more than", duration),
        )
    error = OutOfReachError(message, prod(plan.solutions or 0 for plan in refused) or None)
    error._about_size = True
    return error


def _duration(nanoseconds: int) -> str:
    """Write a forecast of work as a rough time, such as "3 hours"."""
    minutes = nanoseconds // (60 * 10**9)
    for name, length in (("years", 525_600), ("days", 1440), ("hours", 60)):
        if minutes >= 2 * length:
            return f"{roughly(minutes // length)} {name}"
    return "1 minute" if minutes == 1 else f"{minutes} minutes"
