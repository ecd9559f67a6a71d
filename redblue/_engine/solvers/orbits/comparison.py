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
    """Compares packed colourings, whose vertices come class by class, with their images.

    It works in NumPy at first, and hands a long job to a kernel.
    """

    def __init__(self, graph: Quotient, elements: Array) -> None:
        self._sizes = np.array([len(members) for members in graph.classes], np.intp)
        first, large = np.append(0, np.cumsum(self._sizes)), np.flatnonzero(self._sizes > 2)
        self._action = Action(first, graph.starts, large, elements)
        self._components = list(map(slice, graph.starts[:-1], graph.starts[1:]))
        few = len(elements) * len(self._components) <= thresholds.INTERPRETED_GROUP
        self._until_compiled = thresholds.INTERPRETED_ORBITS if few else 0

    def fixing(self, batch: Batch) -> Array:
        """Return for each colouring the number of automorphisms that fix it.

        The number is 0 for a colouring that does not represent its orbit.
        """
        self._until_compiled -= len(batch) * len(self._sizes) + 10 * len(self._action.elements)
        if self._until_compiled > 0 or not compiler.is_available():
            return self._interpreted(batch)
        from .comparison_kernel import compare

        counts, at = np.empty(len(batch), np.int64), 0
        scratch = np.empty((2, len(self._sizes)), np.int64)
        while at < len(batch):
            check()
            at = compare(self._action, batch, at, thresholds.WORK_PER_CALL, scratch, counts)
        return counts

    def _vectors(self, bits: Array) -> Array:
        """Return for each colouring how many vertices of each class lie on side 1."""
        running = np.pad(bits.cumsum(axis=1, dtype=np.int64), ((0, 0), (1, 0)))
        return np.diff(running[:, self._action.first], axis=1)

    def _least(self, vectors: Array) -> Array:
        """Flip each component of each vector, where that makes it smaller."""
        vectors = vectors.copy()
        for component in self._components:
            flipped = self._sizes[component] - vectors[:, component]
            vectors[:, component] = np.where(
                _sign(vectors[:, component] - flipped)[:, None] > 0, flipped, vectors[:, component]
            )
        return vectors

    def _interpreted(self, batch: Batch) -> Array:
        """Work out `fixing` in NumPy."""
        first = self._action.first
        bits = to_bits(batch, first[-1])
        vectors = self._least(self._vectors(bits))
        wanted = np.arange(first[-1]) >= np.repeat(first[1:] - vectors, self._sizes, axis=1)
        is_sorted = np.ones(len(vectors), bool)
        for component in self._components:
            wrong = (bits ^ wanted)[:, first[component.start] : first[component.stop]]
            is_sorted &= wrong.min(axis=1) == wrong.max(axis=1)
        counts, alive = np.zeros(len(vectors), np.int64), np.flatnonzero(is_sorted)
        for element in stoppable(self._action.elements):
            sign = _sign(self._least(vectors[alive][:, element]) - vectors[alive])
            counts[alive] = (counts[alive] + (sign == 0)) * (sign >= 0)
            alive = alive[sign >= 0]
        return counts

    def orbit_sizes(self, batch: Batch, fixing: Array) -> list[int]:
        """Return the number of solutions in the orbit of each representative."""
        sizes = len(self._action.elements) // fixing
        if self._sizes.max(initial=1) > 1:
            vectors, sizes = (
                self._vectors(to_bits(batch, self._action.first[-1])),
                sizes.astype(object),
            )
            for i in np.flatnonzero(self._sizes > 1):
                size, (splits, which) = (
                    int(self._sizes[i]),
                    np.unique(vectors[:, i], return_inverse=True),
                )
                sizes *= np.array([comb(size, k) for k in splits.tolist()], object)[which]
            for (
                component
            ) in self._components:  # an even split counts each solution in both its flips
                sizes[(2 * vectors[:, component] == self._sizes[component]).all(axis=1)] //= 2
        return list(sizes.tolist())


def _sign(differences: Array) -> Array:
    """Return the sign of the first entry other than 0 in each line, or 0 if there is none."""
    padded = np.pad(differences, ((0, 0), (0, 1)))
    return np.asarray(np.sign(padded[np.arange(len(padded)), (padded != 0).argmax(axis=1)]))
