"""Places and arrows for a solution graph, in layers by the distance from the first solution.

Solutions are numbered from 0 in the order in which the search finds them, and the arcs come in the
order of the search too. So the first arc from an earlier solution belongs to the search's tree. A
solution with no such arc is one that a faulty search misses, and it starts a tree of its own.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..._engine.machine.packing import Array
from .routes import curve

Arc = tuple[int, int]


def tree_of(arcs: Sequence[Arc]) -> dict[int, int]:
    """Return the solution from which the search found each other one."""
    return {v: u for u, v in reversed(arcs) if u < v}


def depths(count: int, arcs: Sequence[Arc]) -> list[int]:
    """Return the layer of each solution. Each further tree starts below those before it."""
    parent, depth = tree_of(arcs), [0] * count
    for v in range(1, count):
        depth[v] = depth[parent.get(v, v - 1)] + 1
    return depth


def layered(depth: Sequence[int], across: int, cell: complex, gap: float) -> Array:
    """Return the centre of a cell for each solution, layer by layer.

    A layer with more than `across` solutions takes several lines, which are offset from each other.
    """
    sizes, z, top = np.bincount(depth), [], 0.0
    width = min(across, sizes.max())
    for size in sizes.tolist():
        lines = math.ceil(size / across)
        step = cell.real * (min(width / size, 1.6) if lines == 1 else 1 / lines)
        z += [
            complex((i - (size - 1) / 2) * step, top - i % lines * cell.imag) for i in range(size)
        ]
        top -= lines * cell.imag + gap
    return np.array(z)


def in_cells(places: Array, cell: complex) -> Array:
    """Scale a user's places just enough that each has a cell to itself."""
    if len(places) < 2:
        return places
    away = (places[:, None] - places)[np.triu_indices(len(places), 1)]
    least = np.maximum(abs(away.real) / cell.real, abs(away.imag) / cell.imag).min()
    return np.asarray(places / least)


def arrows(
    z: Array, half: complex, arcs: Sequence[Arc], head: float, depth: Sequence[int] | None = None
) -> list[Array]:
    """Return an arrow for each arc, between rectangles at the places `z`.

    With the `depth` of each, the tree's arrows leave and enter a layer upright, between its cells.
    """
    parent, paths = tree_of(arcs), []
    for u, v in arcs:
        a, b = z[u], z[v]
        if parent.get(v) != u:
            level = abs(a.imag - b.imag) < 2 * half.imag
            bend = min(0.22 * abs(b - a), 1.6 * half.imag) if level else 0.2 + 0.03 * abs(b - a)
            path = _between(a, b, half, bend)
            path = path[np.linspace(0, len(path) - 1, 13).round().astype(int)]
        elif depth is None:
            path = _between(a, b, half, 0)[[0, -1]]
        else:
            below = z[np.equal(depth, depth[u])].imag.min() - half.imag
            above = z[np.equal(depth, depth[v])].imag.max() + half.imag + 1.2 * head
            heights = np.array([a.imag - half.imag, below, above, b.imag + half.imag])
            path = np.array([a.real, a.real, b.real, b.real]) + 1j * heights
        before = path[path != path[-1]][-1]
        back = head * (before - path[-1]) / abs(before - path[-1])
        paths.append(np.append(path, path[-1] + back * np.array([np.exp(0.4j), 0, np.exp(-0.4j)])))
    return paths


def _between(a: complex, b: complex, half: complex, bend: float) -> Array:
    """Return a curve from the edge of the rectangle at a to the edge of the rectangle at b."""
    path = curve(a, b, bend, 241)
    for end in (a, b):
        outside = (abs((path - end).real) > half.real) | (abs((path - end).imag) > half.imag)
        path = path[outside] if outside.sum() > 1 else path
    return path
