"""The automorphisms of the graph of the classes of twins.

They are found by individualisation and refinement (McKay, *Practical graph isomorphism*, 1981). The
*first path* singles out one vertex after another, its *bases*, until every cell is one vertex. Any
other path that has the same traces ends in a candidate for an automorphism.

The path is worked through from its end. Each level adds the orbit of its base under the
automorphisms that fix the earlier bases, and the order of the group is the product of the sizes of
these orbits. So a group that is too large shows itself within a few levels.
"""

import random
from collections.abc import Hashable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from ...._util.garbage_collector import garbage_collector_paused
from ...._util.stopping import stoppable
from ... import thresholds
from ...machine.packing import Array
from .partition import Partition, Split
from .twins import Quotient


class _Level(NamedTuple):
    """One step of the first path."""

    cells: int  # the number of cells before the step
    target: int  # the cell from which the base is taken
    base: int
    trace: list[Split]


class Group:
    """The automorphisms of a quotient, as permutations of its classes.

    If there are more than `most`, the search may end early. `complete` is then false, and `order`
    is only a lower bound.
    """

    @garbage_collector_paused()
    def __init__(self, graph: Quotient, most: int) -> None:
        self._n = len(graph.classes)
        pairs = sorted(graph.labels)
        labels = _numbered([graph.labels[pair] for pair in pairs])
        self._u, self._v = np.array(pairs, np.intp).reshape(-1, 2).T
        self._labels = np.array(labels)
        self._partition = Partition(_weighted(self._n, pairs, labels), _numbered(graph.kinds))
        self._path = self._first_path()
        self._first_cells = np.array(self._partition.cell_of, np.intp)
        self._generators: list[list[int]] = []
        #: For each level, the vertex and the generator by which each of an orbit is reached.
        self._orbits: list[dict[int, tuple[int, int]]] = []
        self.order, self.complete = 1, True
        finishes_soon = len(self._path) * (self._n + len(pairs)) <= thresholds.EXACT_ORDER_STEPS
        for depth in stoppable(reversed(range(len(self._path)))):
            if self.order > most and not finishes_soon:
                self.complete = False
                break
            self._orbits.append(self._orbit_of_base(depth))
            self.order *= len(self._orbits[-1])

    def _first_path(self) -> list[_Level]:
        """Single out bases until every cell is one vertex, and return the steps.

        Each base comes from the newest cell that has several vertices, which is near the last base.
        """
        partition, path = self._partition, []
        list(partition.refine(range(len(partition.cells))))
        targets = list(range(len(partition.cells)))
        while targets:
            members = partition.cells[targets[-1]]
            if len(members) == 1:
                targets.pop()
                continue
            base, cells = members.pop(), len(partition.cells)
            members.add(base)  # unlike iterating, `pop` does not scan past the vertices that left
            path.append(_Level(cells, targets[-1], base, list(partition.single_out(base))))
            targets.extend(range(cells, len(partition.cells)))
        return path

    def _orbit_of_base(self, depth: int) -> dict[int, tuple[int, int]]:
        """Find the generators that move the base of a level, and return its orbit."""
        level = self._path[depth]
        self._partition.undo(level.cells)
        orbit, ruled_out = self._orbit(level.base), set[int]()
        for v in sorted(self._partition.cells[level.target]):
            if v in orbit or v in ruled_out:
                continue
            if (automorphism := self._automorphism(depth, v)) is None:
                ruled_out.update(self._orbit(v))
            else:
                self._generators.append(automorphism)
                orbit = self._orbit(level.base)
        return orbit

    def _orbit(self, start: int) -> dict[int, tuple[int, int]]:
        """Return the images of a vertex under the generators so far, by a breadth-first search."""
        orbit, queue = {start: (start, -1)}, [start]
        for u in queue:
            for number, generator in enumerate(self._generators):
                if generator[u] not in orbit:
                    orbit[generator[u]] = u, number
                    queue.append(generator[u])
        return orbit

    def _automorphism(self, depth: int, image: int) -> list[int] | None:
        """Find an automorphism that fixes the earlier bases, and takes this one to `image`."""
        partition = self._partition
        choices: list[Iterator[int]] = [iter([image])]
        while choices:
            if (v := next(choices[-1], None)) is None:
                choices.pop()
                continue
            at = depth + len(choices) - 1
            partition.undo(self._path[at].cells)
            splits = zip_longest(partition.single_out(v), self._path[at].trace)
            if any(split != expected for split, expected in splits):
                continue
            if at + 1 < len(self._path):
                choices.append(iter(sorted(partition.cells[self._path[at + 1].target])))
                continue
            candidate = np.argsort(partition.cell_of)[self._first_cells]
            if self._keeps_edges(candidate):
                return list(candidate.tolist())
        return None

    def _keeps_edges(self, image: Array) -> bool:
        """Say whether a permutation maps each edge to an edge with the same label."""
        u, v = image[self._u], image[self._v]
        order = np.lexsort((v, u))
        same = (u[order] == self._u) & (v[order] == self._v) & (self._labels[order] == self._labels)
        return bool(same.all())

    def elements(self) -> Array:
        """Return a line for each automorphism, shuffled so that a smaller image is met early."""
        identity = np.arange(self._n, dtype=np.int32)
        elements, generators = identity[None], np.array(self._generators, np.int32)
        for orbit in stoppable(self._orbits):
            carrying: dict[int, Array] = {}  # for each vertex, an automorphism from the base to it
            for v, (u, i) in orbit.items():
                carrying[v] = generators[i][carrying[u]] if i >= 0 else identity
            elements = np.concatenate([carrier[elements] for carrier in carrying.values()])
        return np.random.default_rng(0).permutation(elements)


def _numbered(items: Sequence[Hashable]) -> list[int]:
    """Give equal items the same number, counting from 0 in the order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(item, len(numbers)) for item in items]


def _weighted(
    n: int, pairs: Sequence[tuple[int, int]], labels: Sequence[int]
) -> list[list[tuple[int, int]]]:
    """Return each vertex's neighbours, with a random weight for the label of each edge.

    Two sums of weights are then equal only by rare chance, which would cost time but no accuracy.
    """
    rng = random.Random(0)
    weights = [rng.randrange(1, 1 << 30) for _ in set(labels)]
    around: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for (u, v), label in zip(pairs, labels, strict=True):
        around[u].append((v, weights[label]))
    return around
