"""An affine map over the two-element field, applied to every solution of a batch."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from .. import thresholds
from . import compiler
from .packing import Array, Batch, Layout, to_bits


class AffineMap:
    """Packs `function`, which takes a 0/1 matrix with `rows` columns to one with `size` columns.

    If it is `tabled`, the function is defined for any bits, and long outputs go through a kernel.
    """

    def __init__(
        self, function: Callable[[Array], Array], rows: int, size: int, tabled: bool
    ) -> None:
        self._function, self._rows, self._layout = function, rows, Layout.local(size)
        self._until_compiled = thresholds.INTERPRETED_SIDES if tabled else float("inf")

    @cached_property
    def _tables(self) -> tuple[Array, Array, Array]:
        """The image of 0, the bytes that matter, and for each word what their values add to it."""
        images = self._layout.place_bits(
            self._function(np.eye(self._rows + 1, self._rows, -1, np.uint8))
        )
        terms = np.pad(images[1:] ^ images[0], ((0, -self._rows % 8), (0, 0)))
        terms = terms.reshape(-1, 8, self._layout.words)
        used = np.flatnonzero(terms.any(axis=(1, 2)))
        values = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
        tables = np.bitwise_xor.reduce(terms[used, None] * values[:, :, None], axis=2)
        more = (0, -len(used) % 4)  # empty tables, since the kernel takes four at a time
        tables = np.pad(tables.transpose(2, 0, 1), ((0, 0), more, (0, 0)))
        return images[0].copy(), np.pad(used, more), np.ascontiguousarray(tables)

    def __call__(self, batch: Batch) -> Batch:
        self._until_compiled -= len(batch) * self._rows
        if self._until_compiled > 0 or not compiler.is_available():
            return self._layout.place_bits(self._function(to_bits(batch, self._rows)))
        from .passes import map_bytes

        out = np.empty((len(batch), self._layout.words), np.int64)
        map_bytes(batch.view(np.uint8), *self._tables, out)
        return out
