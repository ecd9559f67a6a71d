"""The maximal induced red-blue bipartite subgraphs of a graph, from those of its components."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from .._util.lazy_product import odometer
from .._util.stopping import stoppable
from .machine.packing import Array
from .solvers import polynomials
from .solvers.induced.components import components, usable_part
from .solvers.induced.search import Budget, Search


class Sets(NamedTuple):
    """Some solutions, as a 0/1 matrix with a line for each and a column for each of `vertices`."""

    vertices: Array
    bits: Array


class InducedFamily:
    """The maximal induced subgraphs, each of which has one solution from each component.

    `columns` has the ends and parities of the edges. The stored solutions may take `memory` bytes.
    """

    def __init__(self, n: int, columns: Array, memory: int) -> None:
        usable, columns = usable_part(n, columns)
        self._fixed, budget = usable.astype(np.uint8), Budget(memory)
        self._parts = [
            (part.vertices, Search(len(part.vertices), part.columns, budget))
            for part in stoppable(components(n, columns))
            if not part.is_tree  # every solution has the whole of a tree
        ]

    def batches(self) -> Iterator[Sets]:
        """Yield the solutions, with the largest component changing fastest."""
        line, all_vertices = self._fixed.copy(), np.arange(len(self._fixed))
        if not self._parts:
            yield Sets(all_vertices, line[None])
            return
        (largest_vertices, largest), *others = self._parts
        for changed in odometer([partial(_one_by_one, search) for _, search in others]):
            for (vertices, _), bits in zip(others, changed, strict=False):
                line[vertices] = bits
            for batch in largest.batches():
                if len(largest_vertices) == len(line):
                    yield Sets(all_vertices, batch)
                else:
                    whole = np.tile(line, (len(batch), 1))
                    whole[:, largest_vertices] = batch
                    yield Sets(all_vertices, whole)

    def sizes(self) -> dict[int, int]:
        """Map each number of vertices to the number of solutions that have that many."""
        searched = sum(len(vertices) for vertices, _ in self._parts)
        factors = [{int(self._fixed.sum()) - searched: 1}]
        factors += [_sizes(search.batches()) for _, search in self._parts]
        return polynomials.product(factors)


class ConnectedFamily:
    """The sets that are maximal among the connected ones. Each lies in a single component."""

    def __init__(self, n: int, columns: Array, memory: int) -> None:
        usable, self._columns = usable_part(n, columns)
        self._isolated = np.setdiff1d(np.flatnonzero(usable), self._columns[:2])
        self._n, self._memory = n, memory

    def batches(self) -> Iterator[Sets]:
        for part in stoppable(components(self._n, self._columns)):
            n = len(part.vertices)
            if part.is_tree:
                yield Sets(part.vertices, np.ones((1, n), np.uint8))
            else:
                search = Search(n, part.columns, Budget(self._memory), connected=True)
                yield from (Sets(part.vertices, bits) for bits in search.batches())
        for vertex in stoppable(self._isolated[:, None]):
            yield Sets(vertex, np.ones((1, 1), np.uint8))

    def sizes(self) -> dict[int, int]:
        return _sizes(sets.bits for sets in self.batches())


def _sizes(batches: Iterator[Array]) -> dict[int, int]:
    """Count the lines of 0/1 matrices by their number of ones."""
    totals = Counter[int]()
    for bits in batches:
        sizes, counts = np.unique(bits.sum(axis=1, dtype=np.intp), return_counts=True)
        totals.update(dict(zip(sizes.tolist(), counts.tolist(), strict=True)))
    return dict(totals)


def _one_by_one(search: Search) -> Iterator[Array]:
    return chain.from_iterable(search.batches())
