"""What every way of listing a block has in common, and the two that need no kernel."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from .._gf2 import ones
from . import lanes, small
from .blocks import Block, LinearBlock
from .packing import Array, Batch, Layout, combinations, shifted


class Search:
    """Lists one block into a layout.

    The work is cut into `units` pieces that can run in any order and on any machine. `grain` of
    them make a task with a bounded output. A search with one unit runs only from end to end.
    """

    units = 1
    grain = 1
    brisk = True  # fills a batch about as fast as a table could be copied
    compiled = True

    def __init__(self, block: Block, layout: Layout) -> None:
        self.block = block
        self.layout = layout

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        """The solutions of the units from `start` up to `stop`, each XORed onto `base`."""
        raise NotImplementedError

    def counts(self, start: int, stop: int) -> Iterator[int]:
        """Numbers that add up to the number of those solutions."""
        return map(len, self.batches(self.layout.zero(), start, stop))

    def task_units(self, per_solution: int) -> int:
        """How many units make a task of a tally that spends that much more on each solution."""
        return 64 * self.grain

    def is_memory_bound(self) -> bool:
        """Whether writing a solution costs more than finding it, so that threads cannot help."""
        return True

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), self.block, self.layout)


@lru_cache(maxsize=4)
def _rebuild(kind: type[Search], block: Block, layout: Layout) -> Search:
    """A task carries its block alone. A worker makes the tables once and keeps the last few."""
    return kind(block, layout)


class Table(Search):
    """A small block, solved outright."""

    compiled = False

    @cached_property
    def _placed(self) -> list[Batch]:
        return list(self._chunks())

    @cached_property
    def _table(self) -> Batch:
        return small.table(self.block)

    def _chunks(self) -> Iterator[Batch]:
        step = self.layout.capacity
        for at in range(0, len(self._table), step):
            yield self.layout.place(self._table[at : at + step])

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        fits = len(self._table) <= 16 * self.layout.capacity
        return (shifted(chunk, base) for chunk in (self._placed if fits else self._chunks()))

    def counts(self, start: int, stop: int) -> Iterator[int]:
        yield small.count(self.block)


class Gray(Search):
    """All signatures: a Gray code over the first generators, and a table of the last ones."""

    compiled = False

    def __init__(self, block: Block, layout: Layout) -> None:
        super().__init__(block, layout)
        assert isinstance(block, LinearBlock)
        offset, generators = block.chain
        gated = block.gate_depth
        self._heads = layout.place_bits(heads(block, offset, generators[:gated]))
        tabled = max(gated, len(generators) - layout.capacity.bit_length() + 1)
        self._steps = layout.place_masks(generators[gated:tabled])
        self._table = combinations(layout.place_masks(generators[tabled:]))
        self.units = len(self._heads) << len(self._steps)
        self.count = self.units * len(self._table)
        self.grain = 4 * max(1, layout.capacity // len(self._table))

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        prefix = base
        for unit in range(start, stop):
            head, i = divmod(unit, 1 << len(self._steps))
            if i == 0 or unit == start:
                prefix = (
                    base ^ self._heads[head] ^ np.bitwise_xor.reduce(self._steps[ones(i ^ i >> 1)])
                )
            else:
                prefix = prefix ^ self._steps[(i & -i).bit_length() - 1]
            yield shifted(self._table, prefix)


def heads(block: LinearBlock, offset: int, generators: tuple[int, ...]) -> Array:
    """`offset` plus each sum of `generators` that passes the gate, as a 0/1 matrix."""
    local = Layout.local(block.size)
    sums = combinations(local.place_masks(generators)) ^ local.place_masks([offset])
    bits = np.unpackbits(sums.view(np.uint8), axis=1, count=block.size)
    return bits[lanes.through_gate(block, bits)]
