"""Going through the ways to split each class of twins, where those are fewer than the solutions."""

from collections.abc import Iterator
from math import prod

import numpy as np

from ...._util.stopping import stoppable
from ... import thresholds
from ...machine.packing import Array
from ...problem import assignments
from .twins import Quotient


def number(graph: Quotient) -> int:
    """Return the number of vectors, which is the number of ways to split all the classes."""
    return prod(len(members) + 1 for members in graph.classes)


def colourings(graph: Quotient, inverted: bool, maximal: bool) -> Iterator[Array]:
    """Yield 0/1 matrices with a sorted colouring for each vector that gives solutions.

    Of a vector and its flips, only the smallest is taken. In an `inverted` family, it is the edges
    that are not satisfied which have to connect the graph.
    """
    sizes = np.array([len(members) for members in graph.classes], np.int64)
    total, step = number(graph), max(1, thresholds.VECTORS_AT_ONCE // max(1, len(sizes)))
    lines = max(1, thresholds.VECTORS_AT_ONCE // max(1, sizes.sum()))  # colourings in a matrix
    places = total // np.cumprod(sizes + 1)
    for at in stoppable(range(0, total, step)):
        vectors = np.arange(at, min(at + step, total))[:, None] // places % (sizes + 1)
        for a, b in zip(graph.starts, graph.starts[1:], strict=False):
            vectors = vectors[2 * (vectors[:, a:b] @ places[a:b]) <= sizes[a:b] @ places[a:b]]
        vectors = vectors[
            _are_solutions(
                graph, np.array([sizes - vectors, vectors]).transpose(2, 0, 1), inverted, maximal
            )
        ]
        for start in range(0, len(vectors), lines):
            first_on_side_1 = np.cumsum(sizes) - vectors[start : start + lines]
            by_vertex = np.repeat(first_on_side_1, sizes.astype(np.intp), axis=1)
            yield np.arange(sizes.sum()) >= by_vertex


def _are_solutions(graph: Quotient, members: Array, inverted: bool, maximal: bool) -> Array:
    """Say for each vector whether its colourings are solutions.

    ``members[i, side]`` has, for each vector, how many vertices of class i are on that side. Those
    vertices are connected to each other as soon as they have a kept edge.
    """
    present, good = members > 0, np.ones(members.shape[2], bool)
    links, linked = [], members < 2
    for (i, j), label in graph.labels.items():
        if i > j:
            continue
        for s, t in ((0, 0), (0, 1), (1, 0), (1, 1)):
            pairs = members[i, s] > 1 if (i, s) == (j, t) else present[i, s] & present[j, t]
            if any(forced == parity ^ s ^ t for parity, forced in label):
                # Such an edge would be kept where it must be dropped, or the reverse.
                good &= ~pairs
            if any(parity ^ s ^ t == inverted for parity, _ in label):
                links.append((2 * i + s, 2 * j + t, pairs))
                linked[i, s] |= pairs
                linked[j, t] |= pairs
    if not maximal:
        return good
    reach, roots = np.zeros(present.shape, bool), graph.starts[:-1]
    reach[roots, 0], reach[roots, 1] = present[roots, 0], ~present[roots, 0]
    assignments.spread(reach.reshape(2 * len(members), len(good)), links, np.ndarray.any)
    return np.asarray(good & (linked & (reach | ~present)).all(axis=(0, 1)))
