"""Listing from a diagram: a walk over its upper levels, and tables of suffixes for the rest."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .blocks import Block
from .building import diagram_of
from .diagram import joined
from .packing import Array, Batch, Layout, padded
from .search import Search

_TABLE_BATCHES = 2  # the size of the suffix tables
_LONG_RUN = 100


class Walk(Search):
    """A unit is one solution, found by its rank, while the count fits in a word."""

    def __init__(self, block: Block, layout: Layout) -> None:
        super().__init__(block, layout)
        diagram = diagram_of(block, 1 << 62)
        assert diagram
        self._diagram = diagram
        positions = layout.positions[np.asarray(diagram.rows)]
        depth = len(diagram.levels)
        lengths, table = np.array([1, 0]), layout.zero()
        while depth > max(0, len(diagram.levels) - 256):
            arcs = diagram.levels[depth - 1].ravel()
            runs = lengths[arcs]
            room = _TABLE_BATCHES * layout.capacity
            if len(table) < _LONG_RUN * len(lengths):  # short runs cost more than cache misses do
                room *= 12
            if (total := runs.sum()) > room:
                break
            depth -= 1
            moved = (np.cumsum(lengths) - lengths)[arcs] - (np.cumsum(runs) - runs)
            table = table.take(np.repeat(moved, runs) + np.arange(total), axis=0)
            kept = np.repeat(np.arange(len(arcs)) & 1, runs)
            table[:, positions[depth] >> 6] |= kept << (positions[depth] & 63)
            lengths = np.append(runs[::2] + runs[1::2], 0)
        self._lengths = lengths[:-1]
        self._child = joined(diagram.levels[:depth])
        self._fixed = (
            self._child,
            positions[:depth],
            padded(table),
            np.cumsum(np.append(0, self._lengths)),
        )
        self._depth = depth
        self._ranked = diagram.count < 1 << 62
        self.units = diagram.count if self._ranked else 1
        self.grain = 8 * layout.capacity

    @cached_property
    def _paths(self) -> Array:
        """The number of solutions below each node, and a last 0."""
        paths = np.concatenate([np.zeros(len(self._child), np.int64), self._lengths, [0]])
        stop = len(self._child)
        for level in reversed(self._diagram.levels[: self._depth]):
            start = stop - len(level)
            paths[start:stop] = paths[self._child[start:stop]].sum(axis=1)
            stop = start
        return paths

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        from .kernels.walk import walk

        words, prefix = self.layout.words, padded(base)
        forks, bits = np.zeros((self._depth + 1, 2), np.int64), np.zeros(self._depth, np.int64)
        cursor = np.zeros(4, np.int64)
        left = stop - start if self._ranked else self._diagram.count
        if start:  # go down to the solution of that rank
            node = height = 0
            for depth, position in enumerate(self._fixed[1]):
                low, high = self._child[node]
                bits[depth] = start >= self._paths[low]
                if bits[depth]:
                    start -= self._paths[low]
                    prefix[position >> 6] ^= 1 << (position & 63)
                elif high >= 0:
                    forks[height] = depth, high
                    height += 1
                node = high if bits[depth] else low
            cursor[:] = node, self._depth, height, start
        while left:
            room = min(left, self.layout.capacity)
            out = np.empty(room * words + 3, np.int64)
            walk(out, room, words, cursor, forks, bits, prefix, *self._fixed)
            left -= room
            yield out[:-3].reshape(room, words)
