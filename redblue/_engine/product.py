"""The lazy product of the blocks' solutions.

The largest block *leads*: it writes whole solutions straight into the batch. A table of a few small
blocks multiplies a slow leader. The rest turn like the wheels of an odometer, and are listed again
on each turn, since storing them would break the bounds on delay and space.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from .._odometer import odometer
from . import parallel, plan, small
from .blocks import Block
from .packing import Array, Batch, Layout, shifted, to_bits
from .search import Search
from .settings import Settings

_LONG_TABLE = 1024
_WHEEL_WORDS = 256


def batches(blocks: Sequence[Block], base: Batch, size: int, settings: Settings) -> Iterator[Batch]:
    """`base` XOR one solution of each block, in every way."""
    whole = Layout.local(size)
    rest = sorted(blocks, key=lambda block: (small.is_small(block), -block.freedom))
    lead = None
    if rest and not _is_short(rest[0], settings):
        block = rest.pop(0)
        lead = plan.lister(block, Layout(block.rows, whole.words), settings)
    table, wheels = whole.zero(), []
    for block in rest:
        if (
            not (lead and lead.brisk)
            and 2 * len(table) <= whole.capacity
            and _is_short(block, settings)
        ):
            own = small.table(block)
            if len(table) * len(own) <= whole.capacity:
                table = _times(Layout(block.rows, whole.words).place(own), table)
                continue
        wheels.append(plan.lister(block, Layout.local(block.size, _WHEEL_WORDS), settings))
    if not len(table):
        return
    if settings.jobs > 1 and not settings.executor and (not lead or lead.is_memory_bound()):
        settings = replace(settings, jobs=1)
    with parallel.workers(settings) as settings:
        for turn in _turns(wheels, whole):
            turn ^= base
            if lead is None:
                yield shifted(table, turn)
                continue
            found = False
            for batch in parallel.batches(
                lead, turn ^ table[:1] if len(table) == 1 else turn, settings
            ):
                found = True
                if len(table) == 1:
                    yield batch
                else:
                    step = whole.capacity // len(table)
                    yield from (
                        _times(batch[at : at + step], table) for at in range(0, len(batch), step)
                    )
            if not found:
                return


def _is_short(block: Block, settings: Settings) -> bool:
    if settings.reverse or not small.is_small(block):
        return False
    return 1 << block.freedom <= _LONG_TABLE or small.count(block) <= _LONG_TABLE


def _times(slow: Batch, fast: Batch) -> Batch:
    out = np.repeat(slow, len(fast), axis=0)
    out.reshape(len(slow), fast.size)[...] ^= fast.ravel()
    return out


def _turns(wheels: list[Search], whole: Layout) -> Iterator[Batch]:
    def turns(wheel: Search) -> Iterator[Array]:
        for batch in wheel.batches(wheel.layout.zero(), 0, wheel.units):
            yield from to_bits(batch, wheel.block.size)

    bits = np.zeros(64 * whole.words, np.uint8)
    places = [np.asarray(wheel.block.rows) for wheel in wheels]
    for changed in odometer([partial(turns, wheel) for wheel in wheels]):
        for place, line in zip(places, changed, strict=False):
            bits[place] = line
        yield np.packbits(bits).view(np.int64).reshape(1, -1)
