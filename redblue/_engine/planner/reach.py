"""Solvers for counting all blocks of a family, or one `OutOfReachError` about the whole of it."""

from collections.abc import Sequence
from itertools import zip_longest

from ..._util.errors import OutOfReachError, roughly
from ..problem.blocks import Block
from ..solvers.interface import Solver
from ..solvers.truth_table import small_blocks
from . import choice
from .settings import Settings


def solvers_for_counting(
    blocks: Sequence[Block],
    settings: Settings,
    per_word: int = 0,
    given: Sequence[Solver | None] = (),
) -> list[Solver] | None:
    """A solver for each block, or None if some block is known to have no solution.

    `given` has solvers for the first blocks where they are already chosen, and None where not.
    """
    chosen = [
        choice.Choice(solver) if solver else choice.for_counting(block, settings, per_word)
        for block, solver in zip_longest(blocks, given)
    ]
    solvers = [solver for solver, _, _ in chosen if solver]
    if any(solver.diagram and solver.diagram.empty for solver in solvers):
        return None
    if len(solvers) < len(blocks):
        raise _out_of_reach(blocks, chosen, settings)
    return solvers


def _out_of_reach(
    blocks: Sequence[Block], chosen: Sequence[choice.Choice], settings: Settings
) -> OutOfReachError:
    total, sure = 1, True
    for block, (solver, solutions, _) in zip(blocks, chosen, strict=True):
        if solver and solver.diagram:
            total *= solver.diagram.count
        elif small_blocks.suits(block):
            total *= small_blocks.count(block)
        else:
            total *= solutions or 1 << block.free_bits
            sure &= bool(solutions)
    amount = f"about {roughly(total)} solutions"
    if not sure:
        amount = f"at most {roughly(total)} solutions, by a crude estimate"
    work = sum(work or 0 for solver, _, work in chosen if not solver)
    time = f", and going through them would take about {_duration(work)}" if work else ""
    return OutOfReachError(
        f"there are {amount}. No decision diagram fits in {settings.memory >> 20:,} MiB{time}",
        total if sure else None,
    )


def _duration(nanoseconds: int) -> str:
    minutes = nanoseconds // (60 * 10**9)
    for name, length in (("years", 525_600), ("days", 1440), ("hours", 60)):
        if minutes >= 2 * length:
            return f"{roughly(minutes // length)} {name}"
    return f"{minutes} minutes"
