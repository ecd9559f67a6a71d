"""An affine map over the two-element field, applied to every solution of a batch."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from .. import thresholds
from . import compiler
from .packing import Array, Batch, Layout, to_bits


class AffineMap:
    """Applies an affine `function` on 0/1 matrices to packed solutions.

    The function takes a matrix with `rows` columns to one with `size` columns. If `tabled` is true,
    it must accept any bits, and a long output is then mapped by a kernel with lookup tables.
    """

    def __init__(
        self, function: Callable[[Array], Array], rows: int, size: int, tabled: bool
    ) -> None:
        self._function, self._rows, self._layout = function, rows, Layout.local(size)
        self._until_compiled = thresholds.INTERPRETED_SIDES if tabled else float("inf")

    @cached_property
    def _tables(self) -> tuple[Array, Array, Array]:
        """Return the arguments of `map_bytes` that describe this map.

        They are the image of 0, the input bytes that affect the result, and a table of what each
        value of such a byte adds to each word of the result.
        """
        images = self._layout.place_bits(
            self._function(np.eye(self._rows + 1, self._rows, -1, np.uint8))
        )
        terms = np.pad(images[1:] ^ images[0], ((0, -self._rows % 8), (0, 0)))
        terms = terms.reshape(-1, 8, self._layout.words)
        used = np.flatnonzero(terms.any(axis=(1, 2)))
        values = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
        tables = np.bitwise_xor.reduce(terms[used, None] * values[:, :, None], axis=2)
        padding = (0, -len(used) % 4)  # empty tables, since the kernel takes four at a time
        tables = np.pad(tables.transpose(2, 0, 1), ((0, 0), padding, (0, 0)))
        return images[0].copy(), np.pad(used, padding), np.ascontiguousarray(tables)

    def __call__(self, batch: Batch) -> Batch:
        self._until_compiled -= len(batch) * self._rows
        if self._until_compiled > 0 or not compiler.is_available():
            return self._layout.place_bits(self._function(to_bits(batch, self._rows)))
        from .passes import map_bytes

        out = np.empty((len(batch), self._layout.words), np.int64)
        map_bytes(batch.view(np.uint8), *self._tables, out)
        return out
