"""Counts, sizes and frequencies: from a block's structure or diagram, or by visiting solutions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import prod

import numpy as np

from ..._util.stopping import check, stoppable
from .. import thresholds
from ..machine.packing import Array, Batch, to_bits
from ..planner import counters, reach
from ..planner.settings import Settings
from ..problem.blocks import Block
from ..solvers import gray_code, polynomials
from ..solvers.interface import Counter, Solver
from . import workers


def planned(
    blocks: Sequence[Block], settings: Settings, per_word: int = 0
) -> list[Counter | Solver] | None:
    """Return a counter or a solver for each block, or None if some block has no solution.

    `per_word` is the work that the question spends on each word of a solution. It is 0 for a plain
    count.
    """
    known_counters: dict[int, Counter | None] = {}

    def counter(block: Block) -> Counter | None:
        if id(block) not in known_counters:
            check()
            known_counters[id(block)] = counters.counter_for(block, settings, not per_word)
        return known_counters[id(block)]

    # Forced rows can leave a block with no solution, and then the others need no plan.
    for block in blocks:
        if block.forced and (method := counter(block)) and not method.count:
            return None
    solvers = reach.solvers_for_counting(blocks, settings, per_word, leave_out=counter)
    if solvers is None:
        return None
    remaining = (solver.diagram or solver for solver in solvers)
    return [counter(block) or next(remaining) for block in blocks]


def count(blocks: Sequence[Block], settings: Settings) -> int:
    """Return the number of solutions of the product of the blocks."""
    if (methods := planned([block for block in blocks if block.maximal], settings)) is None:
        return 0
    affine = prod(gray_code.count(block.as_linear()) for block in blocks if not block.maximal)
    return affine * prod(counted(method, settings) for method in stoppable(methods))


def counted(method: Counter | Solver, settings: Settings) -> int:
    """Return the number of solutions of one block."""
    return int(_stream(_count, method, settings)[0]) if isinstance(method, Solver) else method.count


def sizes(blocks: Sequence[Block], settings: Settings) -> dict[int, int]:
    """Map each number of kept rows to the number of solutions that keep that many."""
    if (methods := planned(blocks, settings, thresholds.SIZE_COST)) is None:
        return {}
    costs = [method.size_cost() for method in stoppable(methods) if not isinstance(method, Solver)]
    reach.check_counting_by_size(costs, settings)
    factors = [_sizes_of(method, settings) for method in stoppable(methods)]
    reach.check_counting_by_size([polynomials.Cost(0, polynomials.product_work(factors))], settings)
    return polynomials.product(factors)


def _sizes_of(method: Counter | Solver, settings: Settings) -> dict[int, int]:
    """Count the solutions of one block by their size."""
    if not isinstance(method, Solver):
        return method.sizes()
    totals = _stream(_sizes, method, settings, thresholds.SIZE_COST)
    return {size: int(number) for size, number in enumerate(totals) if number}


def frequencies(blocks: Sequence[Block], settings: Settings) -> list[Array] | None:
    """Return for each block the share of the solutions that keep each row.

    Return None if there is no solution.
    """
    maximal = [block for block in blocks if block.maximal]
    if (methods := planned(maximal, settings, thresholds.COLUMN_COST)) is None:
        return None
    shares, remaining = [], iter(methods)
    for block in blocks:
        if not block.maximal:
            totals = gray_code.column_totals(block.as_linear())
        elif isinstance(method := next(remaining), Solver):
            totals = _stream(_columns, method, settings, thresholds.COLUMN_COST)
        else:
            shares.append(method.frequencies())
            continue
        if not totals[-1]:
            return None
        shares.append((totals[:-1] / totals[-1]).astype(float))
    return shares


def size_totals(batches: Iterable[Batch], size: int, compiled: bool) -> Array:
    """Return an array whose entry k is the number of solutions that keep k rows."""
    totals = np.zeros(size + 1, np.int64)
    for batch in batches:
        if compiled:
            from ..machine.passes import add_sizes

            add_sizes(batch, totals)
        else:
            kept = np.bitwise_count(batch.view(np.uint64)).sum(axis=1, dtype=np.int64)
            totals += np.bincount(kept, minlength=size + 1)
    return totals


def column_totals(batches: Iterable[Batch], size: int, compiled: bool) -> Array:
    """Return the number of solutions that keep each row, followed by the number of all."""
    totals, number = np.zeros(size + 64, np.int64), 0
    for batch in batches:
        number += len(batch)
        if compiled:
            from ..machine.passes import add_positions

            add_positions(batch, totals)
        else:
            totals[np.arange(size) ^ 7] += to_bits(batch, size).sum(axis=0, dtype=np.int64)
    return np.append(totals[np.arange(size) ^ 7], number)


def _stream(
    task: Callable[[Solver, int, int], Array], solver: Solver, settings: Settings, per_word: int = 0
) -> Array:
    """Add up ``task(solver, start, stop)`` over all units of the solver, on the workers."""
    if solver.units <= 1:
        return task(solver, 0, solver.units)
    step = workers.task_units(solver, per_word, settings)
    tasks = ((solver, *span) for span in workers.spans(solver.units, step))
    totals = task(solver, 0, 0).astype(object)
    with workers.pool(settings) as settings:
        for done, part in enumerate(workers.in_order(task, tasks, settings), 1):
            totals += part
            settings.progress(done, -(-solver.units // step))
    return totals


def _block_batches(solver: Solver, start: int, stop: int) -> Iterator[Batch]:
    """Yield the solutions of some units, on the block's rows alone."""
    return solver.batches(solver.layout.zero(), start, stop)


def _count(solver: Solver, start: int, stop: int) -> Array:
    return np.array([sum(solver.counts(start, stop))])


def _sizes(solver: Solver, start: int, stop: int) -> Array:
    return size_totals(_block_batches(solver, start, stop), solver.block.size, solver.compiled)


def _columns(solver: Solver, start: int, stop: int) -> Array:
    return column_totals(_block_batches(solver, start, stop), solver.block.size, solver.compiled)
