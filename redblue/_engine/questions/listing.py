"""Listing a family, as the lazy Cartesian product of its blocks' solutions.

The largest block *leads*: its solver writes whole solutions straight into the batch. If that solver
is slow, each of its solutions is multiplied by a stored table of a few small blocks. The other
blocks turn like the wheels of an odometer. They are listed again on each turn, since storing them
would break the bounds on delay and space.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, groupby
from operator import itemgetter

import numpy as np

from ..._util.garbage_collector import garbage_collector_paused
from ..._util.gf2 import mask_of
from ..._util.lazy_product import odometer
from .. import thresholds
from ..machine.packing import Array, Batch, Layout, pack, shifted, to_bits
from ..planner import choice
from ..planner.settings import Settings
from ..problem.blocks import Block
from ..solvers.interface import Solver
from ..solvers.truth_table import small_blocks
from . import workers
from .opening import Opening


def batches(blocks: Sequence[Block], base: Batch, size: int, settings: Settings) -> Iterator[Batch]:
    """Yield `base` XOR each combination of one solution of each block. The opening comes first."""
    blocks, opening = _leader_first(blocks), None
    # Choosing and compiling a solver takes a while, and so do the tables of very many small blocks.
    # An opening bridges that wait. It cannot obey conditions, nor keep reverse search's order.
    plain = all(block.maximal and not block.constrained for block in blocks)
    slow = len(blocks) > thresholds.OPENING_BLOCKS or not all(map(small_blocks.suits, blocks[:1]))
    if plain and slow and not settings.reverse:
        with garbage_collector_paused():
            opening = Opening(blocks, base)
        yield opening.batch.copy()
    yield from Product(blocks, Layout.local(size), settings).batches(base, opening)


def _leader_first(blocks: Sequence[Block]) -> list[Block]:
    """Sort the blocks from the largest down, with those that suit the truth table last."""
    return sorted(blocks, key=lambda block: (small_blocks.suits(block), -block.free_bits))


class Product:
    """The product of the blocks. Each block is the leader, a part of the table, or a wheel."""

    def __init__(self, blocks: Sequence[Block], whole: Layout, settings: Settings) -> None:
        self._whole, self._settings = whole, settings
        self._lead: Solver | None = None
        self._table = whole.zero()
        self._wheels: list[Solver] = []
        rest = _leader_first(blocks)
        if len(rest) == 1 or (rest and not self._is_short(rest[0])):
            block = rest.pop(0)
            self._lead = choice.for_listing(block, Layout(block.rows, whole.words), settings)
        for block in rest:
            if not self._take_into_table(block):
                layout = Layout.local(block.size, thresholds.WHEEL_WORDS)
                self._wheels.append(choice.for_listing(block, layout, settings))

    def _is_short(self, block: Block) -> bool:
        """Say whether the block has so few solutions that they can be stored."""
        if self._settings.reverse or not small_blocks.suits(block):
            return False
        most = thresholds.SHORT_TABLE
        return 1 << block.free_bits <= most or small_blocks.count(block) <= most

    def _take_into_table(self, block: Block) -> bool:
        """Multiply the table by the block's solutions if that pays, and say whether it did."""
        room = self._whole.capacity
        # A fast leader fills batches as quickly as the table could multiply them.
        if (self._lead and self._lead.high_throughput) or 2 * len(self._table) > room:
            return False
        if not self._is_short(block):
            return False
        solutions = small_blocks.solve(block)
        if len(self._table) * len(solutions) > room:
            return False
        self._table = _times(Layout(block.rows, self._whole.words).place(solutions), self._table)
        return True

    def batches(self, base: Batch, opening: Opening | None = None) -> Iterator[Batch]:
        """Yield all the solutions, each XORed with `base`, except those of the opening."""
        lead, settings = self._lead, self._settings
        if not len(self._table):
            return
        if not settings.executor and not (lead and workers.threads_help(lead)):
            settings = replace(settings, jobs=1)
        rows = [row for wheel in self._wheels for row in wheel.block.rows]
        wheel_rows = pack([mask_of(rows)], self._whole.words)
        with workers.pool(settings) as settings:
            for turn in self._turns():
                lead_base = turn ^ base
                if len(self._table) == 1:  # such a table goes into the base, and then costs nothing
                    lead_base ^= self._table
                to_skip = opening if opening and opening.shares(turn, wheel_rows) else None
                if lead is None:
                    batch = shifted(self._table, turn ^ base)
                    if to_skip:
                        batch = to_skip.without(batch)
                    if len(batch):
                        yield batch
                elif to_skip:
                    yield from self._led_past(to_skip, lead, lead_base, settings)
                else:
                    led = workers.batches(lead, lead_base, settings)
                    if (first := next(led, None)) is None:
                        return
                    yield from self._multiplied(chain([first], led))

    def _led_past(
        self, opening: Opening, lead: Solver, base: Batch, settings: Settings
    ) -> Iterator[Batch]:
        """Yield the leader's batches times the table, without the solutions of the opening."""
        for doubtful, run in groupby(opening.flagged(lead, base, settings), itemgetter(1)):
            led = self._multiplied(map(itemgetter(0), run))
            if doubtful:
                yield from filter(len, map(opening.without, led))
            else:
                yield from led

    def _multiplied(self, led: Iterator[Batch]) -> Iterator[Batch]:
        """Combine each of the leader's solutions with each line of the table, in full batches."""
        if len(self._table) == 1:
            return led
        step = self._whole.capacity // len(self._table)
        return (
            _times(batch[at : at + step], self._table)
            for batch in led
            for at in range(0, len(batch), step)
        )

    def _turns(self) -> Iterator[Batch]:
        """Yield one packed line for each combination of the wheels' solutions."""

        def lines(wheel: Solver) -> Iterator[Array]:
            for batch in wheel.all_batches():
                yield from to_bits(batch, wheel.block.size)

        bits = np.zeros(64 * self._whole.words, np.uint8)
        places = [np.asarray(wheel.block.rows) for wheel in self._wheels]
        for changed in odometer([partial(lines, wheel) for wheel in self._wheels]):
            for place, line in zip(places, changed, strict=False):
                bits[place] = line
            yield np.packbits(bits).view(np.int64).reshape(1, -1)


def _times(slow: Batch, fast: Batch) -> Batch:
    """Return the XOR of each line of `slow` with each line of `fast`."""
    out = np.repeat(slow, len(fast), axis=0)
    out.reshape(len(slow), fast.size)[...] ^= fast.ravel()
    return out
