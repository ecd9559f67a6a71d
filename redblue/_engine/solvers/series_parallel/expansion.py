"""Listing and counting a block by expanding the solutions of its series-parallel classes."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from math import prod
from typing import Any

import numpy as np

from ...._util.gf2 import mask_of
from ... import thresholds
from ...machine.packing import Batch, Layout, Output, padded
from ...problem.blocks import LinearBlock
from ..interface import Solver
from .expansion_arrays import Bundles, Cursor, Odometer


def suits(block: LinearBlock) -> bool:
    """Whether the system of classes is enough smaller to pay for the expansion."""
    smaller = block.by_classes
    return (
        block.free_bits - smaller.free_bits >= thresholds.CLASSES_SAVED_BITS
        or smaller.size * thresholds.CLASSES_SHRINKING <= block.size
    )


class SeriesParallel(Solver):
    """Expands what the solver `inner` lists of ``block.by_classes``.

    The two have the same units.
    """

    block: LinearBlock

    def __init__(self, block: LinearBlock, layout: Layout, inner: Solver) -> None:
        super().__init__(block, layout)
        self._inner = inner
        self._every_class = inner.layout.place_masks([(1 << inner.block.size) - 1])
        self.units = self.units_per_task = (
            inner.units
        )  # a unit's output has no bound, so a listing is whole

    def into(self, layout: Layout) -> Solver:
        return SeriesParallel(self.block, layout, self._inner)

    def __reduce__(self) -> tuple[Any, ...]:
        return SeriesParallel, (self.block, self.layout, self._inner)

    @cached_property
    def _table(self) -> Batch:
        bundles = (mask_of(rows) for own in self.block.reduction.classes for rows in own)
        return padded(self.layout.place_masks([*bundles, 0]))

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        from ...machine.jit import repeated
        from .expansion_kernel import multiply

        sizes, fill = [*map(len, self.block.reduction.classes), 1], repeated(multiply)
        full = padded(base ^ self.layout.place_masks([(1 << self.block.size) - 1]))
        bundles = Bundles(full, self._table, np.cumsum([0, *sizes]))
        odometer = Odometer(Cursor(wheels=-1), full.copy(), *np.zeros((2, len(sizes)), np.int64))
        for dropped in self._inner.batches(self._every_class, start, stop):
            odometer.cursor.solution = 0
            while odometer.cursor.solution < len(dropped):
                output = Output.of(self.layout.capacity, self.layout.words)
                yield output.batch(fill(output, dropped, odometer, bundles))

    def counts(self, start: int, stop: int) -> Iterator[int]:
        return map(self._multiplied, self._inner.batches(self._every_class, start, stop))

    def _multiplied(self, dropped: Batch) -> int:
        """Count the solutions that some solutions of the smaller block expand to.

        `dropped` has a line for each solution of the smaller block, with a 1 for each class that it
        drops.
        """
        sizes = list(map(len, self.block.reduction.classes))
        kinds = {size: number for size, number in Counter(sizes).items() if size > 1}
        fits = prod(size**number for size, number in kinds.items()) * len(dropped) < 1 << 63
        products = np.ones(len(dropped), np.int64 if fits else object)
        for size, number in kinds.items():
            these = self._inner.layout.place_bits(np.array([sizes]) == size)
            times = np.bitwise_count((dropped & these).view(np.uint64)).sum(axis=1, dtype=np.int64)
            products *= np.array([size**k for k in range(number + 1)], products.dtype)[times]
        return int(products.sum())

    def solutions(self, of_classes: int) -> int:
        """Forecast the number of solutions from that of the classes, by expanding the first
        batch.
        """
        first = next(self._inner.batches(self._every_class, 0, self.units), None)
        return 0 if first is None else of_classes * self._multiplied(first) // max(1, len(first))
