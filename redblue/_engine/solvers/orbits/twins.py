"""The classes of twins of a graph with labelled edges."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from math import factorial, prod
from typing import NamedTuple, TypeAlias

import numpy as np

from ...._util.garbage_collector import garbage_collector_paused
from ...._util.gf2 import overlapping
from ...._util.stopping import stoppable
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
    twins: list[list[int]]  # the classes of several vertices, with those that are left out

    def twin_symmetries(self) -> int:
        """Return the number of automorphisms that only permute twins."""
        return prod(factorial(len(group)) for group in self.twins)


@garbage_collector_paused()
def quotient(n: int, edges: Sequence[Edge], fixed: int | None) -> Quotient:
    """Group the vertices into twins. No automorphism may move the vertex `fixed`."""
    bundles = defaultdict(list)
    for u, v, parity, forced in edges:
        bundles[min(u, v), max(u, v)].append((parity, forced))
    neighbours: list[dict[int, Label]] = [{} for _ in range(n)]
    for (u, v), bundle in bundles.items():
        neighbours[u][v] = neighbours[v][u] = tuple(sorted(bundle))
    # Twins must have the same loops, and neither may be the fixed vertex.
    vertex_kind = [(v == fixed, neighbours[v].pop(v, ())) for v in range(n)]
    groups = defaultdict(list)
    for v in stoppable(range(n)):
        groups[vertex_kind[v], frozenset(neighbours[v].items())].append(v)
        for label in set(neighbours[v].values()):  # twins may be adjacent, by edges with any label
            groups[vertex_kind[v], frozenset([*neighbours[v].items(), (v, label)])].append(v)
    twins = [group for group in groups.values() if len(group) > 1]
    classes = sorted([*twins, *([v] for v in set(range(n)).difference(*twins))])
    classes = [group for group in classes if neighbours[group[0]]]
    components = overlapping([*group, *neighbours[group[0]]] for group in classes)
    classes = [classes[i] for component in components for i in component]
    number = {v: i for i, group in enumerate(classes) for v in group}
    labels = {
        (i, number[v]): label
        for i, (u, *_) in enumerate(classes)
        for v, label in neighbours[u].items()
    }
    kinds: list[Hashable] = [(len(group), vertex_kind[group[0]]) for group in classes]
    return Quotient(classes, np.cumsum([0, *map(len, components)]), labels, kinds, twins)
