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
    """For each block a counter, or else a solver to go through it. None if one has no solution."""
    found: dict[int, Counter | None] = {}

    def counter(block: Block) -> Counter | None:
        if id(block) not in found:
            check()
            found[id(block)] = counters.counter_for(block, settings, not per_word)
        return found[id(block)]

    if any(block.forced and (own := counter(block)) and not own.count for block in blocks):
        return None
    solvers = reach.solvers_for_counting(blocks, settings, per_word, leave_out=counter)
    if solvers is None:
        return None
    later = (solver.diagram or solver for solver in solvers)
    return [counter(block) or next(later) for block in blocks]


def count(blocks: Sequence[Block], settings: Settings) -> int:
    if (methods := planned([block for block in blocks if block.maximal], settings)) is None:
        return 0
    affine = prod(gray_code.count(block.as_linear()) for block in blocks if not block.maximal)
    return affine * prod(counted(own, settings) for own in stoppable(methods))


def counted(own: Counter | Solver, settings: Settings) -> int:
    """The number of solutions of one block."""
    return int(_stream(_count, own, settings)[0]) if isinstance(own, Solver) else own.count


def sizes(blocks: Sequence[Block], settings: Settings) -> dict[int, int]:
    if (methods := planned(blocks, settings, thresholds.SIZE_COST)) is None:
        return {}
    costs = [own.size_cost() for own in stoppable(methods) if not isinstance(own, Solver)]
    reach.check_counting_by_size(costs, settings)
    factors = [_sizes_of(own, settings) for own in stoppable(methods)]
    reach.check_counting_by_size([polynomials.Cost(0, polynomials.product_work(factors))], settings)
    return polynomials.product(factors)


def _sizes_of(own: Counter | Solver, settings: Settings) -> dict[int, int]:
    if not isinstance(own, Solver):
        return own.sizes()
    totals = _stream(_sizes, own, settings, thresholds.SIZE_COST)
    return {size: int(number) for size, number in enumerate(totals) if number}


def frequencies(blocks: Sequence[Block], settings: Settings) -> list[Array] | None:
    """For each block, the share of solutions that keep each row. None if there is no solution."""
    maximal = [block for block in blocks if block.maximal]
    if (methods := planned(maximal, settings, thresholds.COLUMN_COST)) is None:
        return None
    shares, later = [], iter(methods)
    for block in blocks:
        if not block.maximal:
            totals = gray_code.column_totals(block.as_linear())
        elif isinstance(own := next(later), Solver):
            totals = _stream(_columns, own, settings, thresholds.COLUMN_COST)
        else:
            shares.append(own.frequencies())
            continue
        if not totals[-1]:
            return None
        shares.append((totals[:-1] / totals[-1]).astype(float))
    return shares


def size_totals(batches: Iterable[Batch], size: int, compiled: bool) -> Array:
    """Entry k is the number of solutions that keep k rows."""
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
    """The number of solutions that keep each row, and last the number of all."""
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
    """The sum of ``task(solver, start, stop)`` over all units of the solver, on the workers."""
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


def _own(solver: Solver, start: int, stop: int) -> Iterator[Batch]:
    return solver.batches(solver.layout.zero(), start, stop)


def _count(solver: Solver, start: int, stop: int) -> Array:
    return np.array([sum(solver.counts(start, stop))])


def _sizes(solver: Solver, start: int, stop: int) -> Array:
    return size_totals(_own(solver, start, stop), solver.block.size, solver.compiled)


def _columns(solver: Solver, start: int, stop: int) -> Array:
    return column_totals(_own(solver, start, stop), solver.block.size, solver.compiled)
