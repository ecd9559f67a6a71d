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
    """Say whether the system of classes is so much smaller that it pays for the expansion."""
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
        # The output of a unit has no bound, so a listing is never cut into tasks.
        self.units = self.units_per_task = inner.units

    def into(self, layout: Layout) -> Solver:
        return SeriesParallel(self.block, layout, self._inner)

    def __reduce__(self) -> tuple[Any, ...]:
        return SeriesParallel, (self.block, self.layout, self._inner)

    @cached_property
    def _table(self) -> Batch:
        """Return a packed line for each bundle, class after class, and then an empty line."""
        classes = self.block.reduction.classes
        bundles = (mask_of(rows) for class_bundles in classes for rows in class_bundles)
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
        classes_by_size = {size: number for size, number in Counter(sizes).items() if size > 1}
        fits = (
            prod(size**number for size, number in classes_by_size.items()) * len(dropped) < 1 << 63
        )
        products = np.ones(len(dropped), np.int64 if fits else object)
        for size, number in classes_by_size.items():
            classes_of_size = self._inner.layout.place_bits(np.array([sizes]) == size)
            times = np.bitwise_count((dropped & classes_of_size).view(np.uint64)).sum(
                axis=1, dtype=np.int64
            )
            products *= np.array([size**k for k in range(number + 1)], products.dtype)[times]
        return int(products.sum())

    def solutions(self, of_classes: int) -> int:
        """Forecast the solutions from those of the classes, by expanding the first batch."""
        first = next(self._inner.batches(self._every_class, 0, self.units), None)
        return 0 if first is None else of_classes * self._multiplied(first) // max(1, len(first))
