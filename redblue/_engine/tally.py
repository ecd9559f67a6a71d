"""Counts, sizes and frequencies: from a block's diagram, or by streaming through a search."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from math import prod

import numpy as np

from .._errors import OutOfReachError, roughly
from . import parallel, plan
from .blocks import Block, LinearBlock
from .diagram import Diagram
from .packing import Array, Batch, to_bits
from .search import Search, heads
from .settings import Settings


def count(blocks: Sequence[Block], settings: Settings) -> int:
    affine = [block.as_linear() for block in blocks if not block.maximal]
    total = prod(
        len(_heads(block)) << block.freedom - block.gate_depth if block.gate else 1 << block.freedom
        for block in affine
    )
    return total * prod(
        counted(c, settings) for c in plan.counters([b for b in blocks if b.maximal], settings)
    )


def counted(counter: plan.Counter, settings: Settings) -> int:
    if isinstance(counter, Diagram):
        return counter.count
    return int(_stream(_count, counter, settings)[0])


def sizes(blocks: Sequence[Block], settings: Settings) -> dict[int, int]:
    parts = []
    for counter in plan.counters(blocks, settings, per_solution=1):
        if isinstance(counter, Search):
            totals = _stream(_sizes, counter, settings)
            parts.append({size: int(number) for size, number in enumerate(totals) if number})
        elif settings.force or counter.size_bytes() <= 2 * settings.memory:
            parts.append(counter.sizes())
        else:
            raise OutOfReachError(
                f"a block has {roughly(counter.count)} solutions, and telling them by size would "
                f"take about {counter.size_bytes() >> 21:,} MiB"
            )
    return reduce(_convolve, parts, {0: 1})


def frequencies(blocks: Sequence[Block], settings: Settings) -> list[Array] | None:
    """For each block, the share of solutions that keep each row. None if there is no solution."""
    counters = iter(plan.counters([b for b in blocks if b.maximal], settings, per_solution=3))
    shares = []
    for block in blocks:
        counter = next(counters) if block.maximal else None
        if isinstance(counter, Diagram):
            if counter.empty:
                return None
            shares.append(counter.frequencies())
            continue
        totals = (
            _stream(_columns, counter, settings) if counter else _affine_columns(block.as_linear())
        )
        if not totals[-1]:
            return None
        shares.append((totals[:-1] / totals[-1]).astype(float))
    return shares


def size_totals(batches: Iterable[Batch], size: int, compiled: bool) -> Array:
    """Entry k is the number of solutions that keep k rows."""
    totals = np.zeros(size + 1, np.int64)
    for batch in batches:
        if compiled:
            from .kernels.rows import add_sizes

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
            from .kernels.rows import add_positions

            add_positions(batch, totals)
        else:
            totals[np.arange(size) ^ 7] += to_bits(batch, size).sum(axis=0, dtype=np.int64)
    return np.append(totals[np.arange(size) ^ 7], number)


def _stream(task: Callable[[Search, int, int], Array], search: Search, settings: Settings) -> Array:
    if search.units <= 1:
        return task(search, 0, search.units)
    step = min(search.task_units(int(task is not _count)), -(-search.units // (4 * settings.jobs)))
    tasks = ((search, *span) for span in parallel.spans(search.units, step))
    totals = task(search, 0, 0).astype(object)
    with parallel.workers(settings) as settings:
        for done, part in enumerate(parallel.in_order(task, tasks, settings), 1):
            totals += part
            settings.progress(done, -(-search.units // step))
    return totals


def _own(search: Search, start: int, stop: int) -> Iterator[Batch]:
    return search.batches(search.layout.zero(), start, stop)


def _count(search: Search, start: int, stop: int) -> Array:
    return np.array([sum(search.counts(start, stop))])


def _sizes(search: Search, start: int, stop: int) -> Array:
    return size_totals(_own(search, start, stop), search.block.size, search.compiled)


def _columns(search: Search, start: int, stop: int) -> Array:
    return column_totals(_own(search, start, stop), search.block.size, search.compiled)


def _heads(block: LinearBlock) -> Array:
    return heads(block, block.chain.offset, block.chain.generators[: block.gate_depth])


def _affine_columns(block: LinearBlock) -> Array:
    """Among all signatures, a row that the gate leaves open is kept half the time."""
    bits = _heads(block)
    totals = np.full(block.size + 1, len(bits))
    settled = [row for rows in block.settled[: block.gate_depth + 1] for row in rows]
    totals[settled] = 2 * bits[:, settled].sum(axis=0, dtype=np.int64)
    totals[-1] *= 2
    return totals


def _convolve(a: dict[int, int], b: dict[int, int]) -> dict[int, int]:
    both: dict[int, int] = defaultdict(int)
    for i, x in a.items():
        for j, y in b.items():
            both[i + j] += x * y
    return both
