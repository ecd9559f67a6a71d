"""Complete multipartite graphs, for which only the number on each side in each part matters.

With three parts or more, a colouring fails to be connected only if one side is empty, or if it lies
inside one part without being all of it. Complete graphs are those with one vertex in each part.
"""

import random
from collections import defaultdict
from math import comb

import numpy as np

from ..._util.stopping import stoppable
from .. import thresholds
from ..machine.packing import Array
from ..problem.blocks import GraphBlock
from . import rejection
from .polynomials import Cost


def parts_of(block: GraphBlock) -> Array | None:
    """Return each vertex's part, or None unless the block is blue and complete multipartite."""
    u, v, blue = block.columns
    size = block.n - np.bincount(np.append(u, v))  # of each vertex's part
    if block.forced or size.min() < 1 or not blue.all():
        return None
    if (np.bincount(size)[1:] % np.arange(1, size.max() + 1)).any():
        return None
    # Vertices of one part have the same neighbours, and so the same sum of random marks. The last
    # test checks the parts exactly, so equal sums by chance cannot give a wrong answer.
    marks = np.random.default_rng(0).integers(1 << 40, size=block.n)
    total = np.zeros(block.n, np.int64)
    np.add.at(total, np.append(u, v), marks[np.append(v, u)])
    _, part, sizes = np.unique(total, return_inverse=True, return_counts=True)
    pairs = np.unique(np.minimum(u, v) * block.n + np.maximum(u, v))
    complete = block.size == len(pairs) == (block.n**2 - sum(k * k for k in sizes.tolist())) // 2
    return np.asarray(part) if complete and (part[u] != part[v]).all() else None


class Multipartite:
    """A `Counter` for a block whose vertices lie in those parts."""

    def __init__(self, block: GraphBlock, part: Array) -> None:
        self._block, self._part, self._sizes = block, part, np.bincount(part).tolist()
        self.count: int = 2 ** (block.n - 1) - 1 - sum(2**size - 2 for size in self._sizes)

    def size_cost(self) -> Cost:
        """Forecast `sizes`, from a bound on its entries after each part."""
        entries, steps, vertices, inside = 1, 0, 0, 0
        for size in self._sizes:
            steps += entries * (size + 1)
            vertices, inside = vertices + size, inside + size**2 // 4
            entries = min(entries * (size + 1), (vertices + 1) * (inside + 1))
        n = self._block.n
        memory = entries * (n // 8 + 100) // 4  # as many of these entries coincide
        return Cost(memory, steps * (thresholds.MULTIPARTITE_STEP_COST + n // 8))

    def sizes(self) -> dict[int, int]:
        n = self._block.n
        # Colourings by their vertices on side 1, and by the pairs inside parts that they separate.
        ways = {(0, 0): 1}
        for size in self._sizes:
            before, ways = ways, defaultdict(int)
            for x in stoppable(range(size + 1)):
                choices = comb(size, x)
                for (ones, inside), number in before.items():
                    ways[ones + x, inside + x * (size - x)] += choices * number
        colourings: dict[int, int] = defaultdict(int, {0: -2})  # a solution has two colourings
        for (ones, inside), number in ways.items():
            colourings[ones * (n - ones) - inside] += number
        for size in self._sizes:
            for x in range(1, size):
                colourings[x * (n - size)] -= 2 * comb(size, x)
        return {kept: number // 2 for kept, number in colourings.items() if number}

    def frequencies(self) -> Array:
        n, (u, v, _) = self._block.n, self._block.columns
        cut_off = np.array([(2 ** (size - 1) - 1) / self.count for size in self._sizes])[self._part]
        return np.asarray(2 ** (n - 2) / self.count - cut_off[u] - cut_off[v])

    def sample(self, k: int, rng: random.Random) -> Array:
        return rejection.sample(self._block, k, rng)
