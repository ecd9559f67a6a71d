"""The classes of twins of a graph with labelled edges, and the automorphisms that permute them.

The automorphisms are found by individualisation and refinement (McKay, *Practical graph
isomorphism*, 1981), along a chain of stabilisers, which gives their number before they are listed.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from math import factorial, prod
from typing import NamedTuple, TypeAlias

import numpy as np

from ...._util.gf2 import overlapping
from ...._util.stopping import check, checked
from ...machine.packing import Array

#: An edge's ends and its parity, and 1 if it must be kept, 0 if it must be dropped, or else -1.
Edge: TypeAlias = tuple[int, int, int, int]
Label: TypeAlias = tuple[tuple[int, int], ...]  # the last two numbers of each edge between two ends


class Quotient(NamedTuple):
    """The graph of the classes of twins, which are sorted by component.

    Vertices with no neighbour are left out, since their sides are of no account.
    """

    classes: list[list[int]]
    starts: Array  # component c has the classes from ``starts[c]`` up to ``starts[c + 1]``
    labels: dict[tuple[int, int], Label]  # between two classes, or between two members of one
    kinds: list[Hashable]  # what an automorphism must preserve of each class
    twin_symmetries: int  # the permutations within classes, and of the vertices that are left out


def quotient(n: int, edges: Sequence[Edge], fixed: int | None) -> Quotient:
    """Group the vertices into twins. No automorphism may move the vertex `fixed`."""
    bundles = defaultdict(list)
    for u, v, parity, forced in edges:
        bundles[min(u, v), max(u, v)].append((parity, forced))
    around: list[dict[int, Label]] = [{} for _ in range(n)]
    for (u, v), bundle in bundles.items():
        around[u][v] = around[v][u] = tuple(sorted(bundle))
    own = [(v == fixed, around[v].pop(v, ())) for v in range(n)]
    groups = defaultdict(list)
    for v in checked(range(n)):
        groups[own[v], frozenset(around[v].items())].append(v)
        for label in set(around[v].values()):  # twins may be adjacent, by edges with any label
            groups[own[v], frozenset([*around[v].items(), (v, label)])].append(v)
    twins = [group for group in groups.values() if len(group) > 1]
    classes = sorted([*twins, *([v] for v in set(range(n)).difference(*twins))])
    symmetries = prod(factorial(len(group)) for group in twins)
    classes = [group for group in classes if around[group[0]]]
    components = overlapping([*group, *around[group[0]]] for group in classes)
    classes = [classes[i] for component in components for i in component]
    number = {v: i for i, group in enumerate(classes) for v in group}
    labels = {
        (i, number[v]): label for i, (u, *_) in enumerate(classes) for v, label in around[u].items()
    }
    kinds: list[Hashable] = [(len(group), own[group[0]]) for group in classes]
    return Quotient(classes, np.cumsum([0, *map(len, components)]), labels, kinds, symmetries)


def _numbered(items: Sequence[Hashable]) -> Array:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(item, len(numbers)) for item in items], np.uint64)


def _mixed(x: Array) -> Array:
    """A hash of each number. Colours are hashes, so that those of two searches can be compared."""
    x = (x + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    x = (x ^ x >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)
    return np.asarray(x ^ x >> np.uint64(32))


class Group:
    """The automorphisms of a quotient, as permutations of its classes."""

    def __init__(self, graph: Quotient) -> None:
        self._n, self._kinds = len(graph.classes), _numbered(graph.kinds)
        pairs = sorted(graph.labels)
        self._u, self._v = np.array(pairs, np.intp).reshape(-1, 2).T
        self._labels = _numbered([graph.labels[pair] for pair in pairs])
        chain, colours = [], self._refined(self._kinds)
        while len(cell := _smallest_cell(colours)):
            chain.append((colours, cell))
            colours = self._refined(colours, cell[0])
        self._generators: list[Array] = []
        #: For each level, the vertex and the generator by which each of an orbit is reached.
        self._orbits = [self._orbit(*level) for level in reversed(chain)]
        self.order = prod(map(len, self._orbits))

    def _refined(self, colours: Array, single: int | None = None) -> Array:
        """Give one vertex a colour of its own, and split colours by those of the neighbours."""
        colours, cells = _mixed(colours + (np.arange(self._n) == single).astype(np.uint64)), 0
        while cells < (cells := len(np.unique(colours))):
            check()
            totals = colours.copy()
            np.add.at(totals, self._u, _mixed(colours[self._v] ^ _mixed(self._labels)))
            colours = _mixed(totals)
        return colours

    def _orbit(self, colours: Array, cell: Array) -> dict[int, tuple[int, int]]:
        """The images of ``cell[0]`` under the automorphisms that keep these colours."""
        base = int(cell[0])
        orbit, fixing = {base: (base, -1)}, self._refined(colours, base)
        for v in cell.tolist():
            if v in orbit or (found := self._matching(fixing, self._refined(colours, v))) is None:
                continue
            if found[base] == v:
                self._generators.append(found)
                for u in (queue := list(orbit)):
                    images = (int(generator[u]) for generator in self._generators)
                    new = {w: (u, i) for i, w in enumerate(images) if w not in orbit}
                    orbit |= new
                    queue += new
        return orbit

    def _matching(self, first: Array, second: Array) -> Array | None:
        """Search for an automorphism that takes the first colours to the second."""
        stack = [iter([(first, second)])]
        while stack:
            if (pair := next(stack[-1], None)) is None:
                stack.pop()
            elif (np.sort(pair[0]) == np.sort(pair[1])).all():
                guess = np.empty(self._n, np.intp)  # which moves as few vertices as it can
                source, target = (np.lexsort((pair[0] != pair[1], own)) for own in pair)
                guess[source] = target
                if self._is_automorphism(guess):
                    return guess
                stack.append(self._branches(*pair))
        return None

    def _branches(self, first: Array, second: Array) -> Iterator[tuple[Array, Array]]:
        for v in _smallest_cell(first)[:1]:
            finer = self._refined(first, v)
            yield from (
                (finer, self._refined(second, int(w))) for w in np.flatnonzero(second == first[v])
            )

    def _is_automorphism(self, image: Array) -> bool:
        u, v = image[self._u], image[self._v]
        order = np.lexsort((v, u))
        same = (u[order] == self._u) & (v[order] == self._v) & (self._labels[order] == self._labels)
        return bool(same.all() and (self._kinds[image] == self._kinds).all())

    def elements(self) -> Array:
        """A line for each automorphism. They are shuffled, so that a smaller image comes early."""
        found = np.arange(self._n, dtype=np.int32)[None]
        for orbit in checked(self._orbits):
            carrying: dict[int, Array] = {}  # for each vertex, an automorphism from the base to it
            for v, (u, i) in orbit.items():
                carrying[v] = self._generators[i][carrying[u]] if i >= 0 else np.arange(self._n)
            found = np.concatenate([own.astype(np.int32)[found] for own in carrying.values()])
        return np.random.default_rng(0).permutation(found)


def _smallest_cell(colours: Array) -> Array:
    """The vertices of the rarest colour that several have, or none if all colours differ."""
    values, counts = np.unique(colours, return_counts=True)
    if len(values) == len(colours):
        return np.zeros(0, np.intp)
    return np.flatnonzero(
        colours == values[np.where(counts > 1, counts, len(colours) + 1).argmin()]
    )
