"""Draws from one block: exactly uniform ones by the cheapest method that applies, and biased ones.

That method is a truth table, a counter, a decision diagram, rejection sampling, or two passes
over all solutions.
"""

import random

import numpy as np

from ..._util.errors import OutOfReachError, memory_size
from ..._util.messages import Phrase, call
from ..._util.stopping import check, stoppable
from .. import thresholds
from ..machine.packing import Array, pack, to_bits, words_for
from ..planner import choice, counters
from ..planner.settings import Settings
from ..problem.blocks import Block
from ..problem.greedy import greedy
from ..solvers import gray_code, rejection
from ..solvers.interface import Solver
from ..solvers.truth_table import small_blocks
from . import counting


def uniform(block: Block, k: int, rng: random.Random, settings: Settings) -> Array | None:
    """Return `k` uniform draws as a 0/1 matrix, or None if the block has no solution."""
    check()
    if small_blocks.suits(block):
        if not len(solutions := small_blocks.solve(block)):
            return None
        return to_bits(solutions[[rng.randrange(len(solutions)) for _ in range(k)]], block.size)
    if counter := counters.counter_for(block, settings):
        return counter.sample(k, rng) if counter.count else None
    # A small diagram is the cheapest way. Rejection sampling comes next, if enough assignments are
    # solutions, because it needs no count. Only then do we pay for a solver that counts.
    solver = choice.quick_diagram(block, settings)
    if solver is None and rejection.is_rich(block):
        empty = not block.maximal and not gray_code.count(block.as_linear())
        return None if empty else rejection.sample(block, k, rng)
    solver = solver or _solver_through_all(block, settings)
    if solver.diagram is None:
        return _by_rank(solver, k, rng, settings)
    return None if solver.diagram.empty else solver.diagram.sample(k, rng)


def _solver_through_all(block: Block, settings: Settings) -> Solver:
    """Return a solver that can count the block, or raise `OutOfReachError`."""
    if (solver := choice.for_counting(block, settings, thresholds.SIZE_COST).solver) is None:
        error = OutOfReachError(
            "Uniform sampling is out of reach, because the solutions are a tiny share of all "
            "assignments, and the tables for an exact answer do not fit in "
            f"{memory_size(settings.memory)}"
        )
        error._about_size = True
        raise error
    return solver


def biased(block: Block, k: int, rng: random.Random, settings: Settings) -> Array | None:
    """Return `k` greedy solutions as a 0/1 matrix, or None if the block has no solution.

    Under conditions a greedy search can fail. Exact draws then take its place, if they are cheap.
    Otherwise the search tries again, provided that it has succeeded before.
    """
    masks: list[int] = []
    while len(masks) < k:
        if (mask := greedy(block, rng)) is not None:
            masks.append(mask)
        elif choice.is_cheap(block, settings):
            return uniform(block, k, rng, settings)
        elif not masks:
            raise OutOfReachError(
                "no random spanning tree or basis met the conditions",
                advice=Phrase("Try {}, which searches harder for one solution.", call("best()")),
            )
    return to_bits(pack(masks, words_for(block.size)), block.size)


def _by_rank(solver: Solver, k: int, rng: random.Random, settings: Settings) -> Array | None:
    """Count the solutions in one pass, and pick those with the drawn ranks in a second."""
    if not (total := counting.counted(solver, settings)):
        return None
    ranks = np.array([rng.randrange(total) for _ in range(k)])
    order = np.argsort(ranks)
    ranks = ranks[order]
    drawn, passed = np.zeros((k, solver.layout.words), np.int64), 0
    for batch in stoppable(solver.all_batches()):
        first, last = np.searchsorted(ranks, [passed, passed + len(batch)])
        drawn[order[first:last]] = batch[ranks[first:last] - passed]
        passed += len(batch)
        settings.progress(passed, total)
    return to_bits(drawn, solver.block.size)
