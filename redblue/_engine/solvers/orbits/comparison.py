"""Picking the colourings that represent their orbits, and working out the sizes of those."""

from math import comb

import numpy as np

from ...._util.stopping import check, stoppable
from ... import thresholds
from ...machine import compiler
from ...machine.packing import Array, Batch, to_bits
from .comparison_arrays import Action
from .twins import Quotient


class Comparison:
    """Takes packed colourings, whose vertices come class by class. Long jobs go to a kernel."""

    def __init__(self, graph: Quotient, elements: Array) -> None:
        self._sizes = np.array([len(own) for own in graph.classes], np.intp)
        first, large = np.append(0, np.cumsum(self._sizes)), np.flatnonzero(self._sizes > 2)
        self._action = Action(first, graph.starts, large, elements)
        self._components = list(map(slice, graph.starts[:-1], graph.starts[1:]))
        few = len(elements) * len(self._components) <= thresholds.INTERPRETED_GROUP
        self._until_compiled = thresholds.INTERPRETED_ORBITS * few

    def fixing(self, batch: Batch) -> Array:
        """For each colouring that represents its orbit, the automorphisms that fix it; else 0."""
        self._until_compiled -= len(batch) * len(self._sizes) + 10 * len(self._action.elements)
        if self._until_compiled > 0 or not compiler.is_available():
            return self._interpreted(batch)
        from .comparison_kernel import compare

        found, at = np.empty(len(batch), np.int64), 0
        x = np.empty((2, len(self._sizes)), np.int64)
        while at < len(batch):
            check()
            at = compare(self._action, batch, at, thresholds.WORK_PER_CALL, x, found)
        return found

    def _vectors(self, bits: Array) -> Array:
        running = np.pad(bits.cumsum(axis=1, dtype=np.int64), ((0, 0), (1, 0)))
        return np.diff(running[:, self._action.first], axis=1)

    def _least(self, x: Array) -> Array:
        """Flip each component of each vector, where that makes it smaller."""
        x = x.copy()
        for own in self._components:
            other = self._sizes[own] - x[:, own]
            x[:, own] = np.where(_sign(x[:, own] - other)[:, None] > 0, other, x[:, own])
        return x

    def _interpreted(self, batch: Batch) -> Array:
        first = self._action.first
        bits = to_bits(batch, first[-1])
        x = self._least(self._vectors(bits))
        wanted = np.arange(first[-1]) >= np.repeat(first[1:] - x, self._sizes, axis=1)
        is_sorted = np.ones(len(x), bool)
        for own in self._components:
            wrong = (bits ^ wanted)[:, first[own.start] : first[own.stop]]
            is_sorted &= wrong.min(axis=1) == wrong.max(axis=1)
        found, alive = np.zeros(len(x), np.int64), np.flatnonzero(is_sorted)
        for element in stoppable(self._action.elements):
            sign = _sign(self._least(x[alive][:, element]) - x[alive])
            found[alive] = (found[alive] + (sign == 0)) * (sign >= 0)
            alive = alive[sign >= 0]
        return found

    def orbit_sizes(self, batch: Batch, fixing: Array) -> list[int]:
        """The number of solutions in the orbit of each representative."""
        sizes = len(self._action.elements) // fixing
        if self._sizes.max(initial=1) > 1:
            x, sizes = self._vectors(to_bits(batch, self._action.first[-1])), sizes.astype(object)
            for i in np.flatnonzero(self._sizes > 1):
                size, (splits, which) = int(self._sizes[i]), np.unique(x[:, i], return_inverse=True)
                sizes *= np.array([comb(size, k) for k in splits.tolist()], object)[which]
            for own in self._components:  # an even split counts each solution in both its flips
                sizes[(2 * x[:, own] == self._sizes[own]).all(axis=1)] //= 2
        return list(sizes.tolist())


def _sign(differences: Array) -> Array:
    """The sign of the first entry other than 0 in each line, or 0."""
    padded = np.pad(differences, ((0, 0), (0, 1)))
    return np.asarray(np.sign(padded[np.arange(len(padded)), (padded != 0).argmax(axis=1)]))
