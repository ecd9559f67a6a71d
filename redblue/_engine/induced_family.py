"""The maximal induced red-blue bipartite subgraphs of a graph: one from each component."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

import numpy as np

from .._util.gf2 import overlapping
from .._util.lazy_product import odometer
from .._util.stopping import stoppable
from .machine.packing import Array
from .solvers import polynomials
from .solvers.induced.search import Budget, Search


class InducedFamily:
    """`columns` has the ends and parities of the edges. The stores may take `memory` bytes."""

    def __init__(self, n: int, columns: Array, memory: int) -> None:
        u, v, blue = columns
        allowed = np.ones(n, bool)
        allowed[u[(u == v) & (blue == 1)]] = False  # a vertex with a blue loop is in no solution
        columns = columns[:, allowed[u] & allowed[v] & (u != v)]
        self._fixed, self._parts, budget = allowed.astype(np.uint8), [], Budget(memory)
        for rows in stoppable(sorted(overlapping(columns[:2].T.tolist()), key=len, reverse=True)):
            vertices, ends = np.unique(columns[:2, rows], return_inverse=True)
            if len(rows) >= len(vertices):  # else it is a tree, which every solution has whole
                own = np.vstack([ends.reshape(2, -1), columns[2, rows]])
                self._parts.append((vertices, Search(len(vertices), own, budget)))

    def batches(self) -> Iterator[Array]:
        """Yield 0/1 matrices with a line for each solution and a column for each vertex."""
        line = self._fixed.copy()
        if not self._parts:
            yield line[None]
            return
        (inner, largest), *outer = self._parts
        for changed in odometer([partial(_one_by_one, search) for _, search in outer]):
            for (vertices, _), bits in zip(outer, changed, strict=False):
                line[vertices] = bits
            for own in largest.batches():
                if len(inner) < len(line):
                    own, part = np.tile(line, (len(own), 1)), own
                    own[:, inner] = part
                yield own

    def sizes(self) -> dict[int, int]:
        factors = [{int(self._fixed.sum()) - sum(len(own) for own, _ in self._parts): 1}]
        for vertices, search in self._parts:
            totals = sum(
                np.bincount(own.sum(axis=1, dtype=np.intp), minlength=len(vertices) + 1)
                for own in search.batches()
            )
            factors.append({k: n for k, n in enumerate(np.asarray(totals).tolist()) if n})
        return polynomials.product(factors)


def _one_by_one(search: Search) -> Iterator[Array]:
    return chain.from_iterable(search.batches())
