"""The solution graph as a picture, in layers by the distance from the first solution.

Solutions are numbered from 0 in the order in which the search finds them, and the arcs come in the
order of the search too. So the first arc into each later solution belongs to the search's tree.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edges
from .._canvas import curve
from .board import RADIUS, Board
from .record import Picture, View

Arc = tuple[int, int]
THUMBNAILS = 30  # solutions that can each be drawn as itself
_NUMBERED = 60  # and that can have their numbers
_MOST_ARCS = 2500  # with more, the arcs outside the tree would be one grey patch


def tree_of(arcs: Sequence[Arc]) -> dict[int, int]:
    """Return the solution from which the search found each other one."""
    return {v: u for u, v in reversed(arcs) if v}


def _layered(count: int, arcs: Sequence[Arc], across: int, cell: complex, gap: float) -> Array:
    """Give each solution a cell, with y downwards. A layer of over `across` takes several lines."""
    parent, depth = tree_of(arcs), [0] * count
    for v in range(1, count):
        depth[v] = depth[parent[v]] + 1
    sizes, z, top = np.bincount(depth), [], 0.0
    width = min(across, sizes.max())
    for size in sizes.tolist():
        lines = math.ceil(size / across)
        step = min(width / size, 1.6)
        z += [
            complex((i - (size - 1) / 2) * step * cell.real, top + i % lines * cell.imag)
            for i in range(size)
        ]
        top += lines * cell.imag + gap
    return np.array(z)


def _arrow(a: complex, b: complex, half: complex, straight: bool, head: float) -> Array:
    """A line from the edge of the box at a to that of the box at b, which ends in a head."""
    level = abs(a.imag - b.imag) < 2 * half.imag
    bend = (
        0
        if straight
        else min(0.22 * abs(b - a), 1.6 * half.imag)
        if level
        else 0.35 * head + 0.03 * abs(b - a)
    )
    path = curve(a, b, bend, 121)
    for end in (a, b):
        outside = (abs((path - end).real) > half.real) | (abs((path - end).imag) > half.imag)
        path = path[outside] if outside.sum() > 1 else path
    back = (path[-2] - path[-1]) / abs(path[-2] - path[-1]) * head
    tips = path[-1] + back * np.array([0, np.exp(0.4j), 0, np.exp(-0.4j)])
    return np.append(path[:: len(path) if straight else 10], tips)


class _Sheet:
    """Collects lines and boxes anywhere in the plane, and then moves them into a picture."""

    def __init__(self, z: Array, half: complex, arcs: Sequence[Arc], head: float) -> None:
        tree = tree_of(arcs)
        self.kinds = ["found" if tree.get(v) == u else "again" for u, v in arcs]
        self.paths = [
            _arrow(z[u], z[v], half, kind == "found", head) if head else z[[u, v]]
            for (u, v), kind in zip(arcs, self.kinds, strict=True)
        ]
        self.boxes: list[tuple[complex, float, str]] = []
        self.cards: list[tuple[complex, complex]] = []
        self._corners = np.concatenate([z - half, z + half, *self.paths])

    def picture(self, font: float) -> Picture:
        z, margin = self._corners, RADIUS * (1 + 1j)
        origin = complex(z.real.min(), z.imag.min()) - margin

        def xy(point: complex) -> tuple[int, int]:
            return round(point.real), round(point.imag)

        size = xy(complex(z.real.max(), z.imag.max()) + margin - origin)
        boxes = [(*xy(at - origin), round(half), text) for at, half, text in self.boxes]
        paths = [
            [x for point in (path - origin).tolist() for x in xy(point)] for path in self.paths
        ]
        cards = [(*xy(corner - origin), *xy(extent)) for corner, extent in self.cards]
        return Picture(*size, RADIUS, boxes, paths, [], font, cards)


def _circles(z: Array, arcs: Sequence[Arc], labels: bool = True) -> _Sheet:
    sheet = _Sheet(z, RADIUS * (1 + 1j), arcs, 0.5 * RADIUS)
    sheet.boxes = [(at, RADIUS, str(i) * labels) for i, at in enumerate(z.tolist(), 1)]
    return sheet


def numbered(count: int, arcs: Sequence[Arc]) -> Picture:
    """Return the player's small picture, with a numbered circle for each solution."""
    z = _layered(count, arcs, max(9, round(1.3 * count**0.5)), RADIUS * (2.5 + 2.3j), 1.6 * RADIUS)
    return _circles(z, arcs).picture(1.3)


def drawn(
    board: Board,
    solutions: Sequence[Edges],
    arcs: Sequence[Arc],
    places: Array | None,
    labels: bool,
) -> tuple[Picture, View]:
    """Draw each solution as a thumbnail, a numbered circle or a dot, whichever there is room for.

    `places` are the user's own, with y upwards.
    """
    count, shape = len(solutions), board.picture

    def laid(across: int, cell: complex, gap: float) -> Array:
        if places is None or count == 1:
            return _layered(count, arcs, across, cell, gap)
        away = (places[:, None] - places)[np.triu_indices(count, 1)]
        least = np.maximum(abs(away.real) / cell.real, abs(away.imag) / cell.imag).min()
        return np.asarray(places.conj() / least)

    if count <= THUMBNAILS:
        scale = (9 + len(board.vertices) / 4) * RADIUS / max(shape.width, shape.height)
        half = complex(shape.width, shape.height) * scale / 2 + 0.3 * RADIUS * (1 + 1j)
        z = laid(9, 2 * half + RADIUS * (2 + 2.5j), 1.1 * half.imag + 2 * RADIUS)
        sheet, fills = _Sheet(z, half + 0.1 * RADIUS * (1 + 1j), arcs, 0.8 * RADIUS), []
        for number, (H, centre) in enumerate(zip(solutions, z.tolist(), strict=True), 1):
            origin = centre - complex(shape.width, shape.height) * scale / 2
            view = board.view(H, board.sides(H))
            sheet.cards.append((centre - half, 2 * half))
            sheet.paths += [
                origin + scale * (np.reshape(p, (-1, 2)) @ (1, 1j)) for p in shape.paths
            ]
            sheet.boxes += [
                (origin + scale * complex(x, y), 0.42 * RADIUS, "") for x, y, *_ in shape.boxes
            ]
            sheet.boxes += [
                (centre - half + 0.15 * RADIUS * (1 + 1j), RADIUS, str(number))
            ] * labels
            sheet.kinds += view.paths
            fills += [*view.boxes, *["plain"] * labels]
        pen = min(0.8, 3 / (1 + len(board.edges)) ** 0.5)
        return replace(sheet.picture(1.3), pen=pen), View(fills, sheet.kinds)
    if count <= _NUMBERED:
        sheet = _circles(laid(20, RADIUS * (3 + 3j), 7 * RADIUS), arcs, labels)
    else:
        across = max(50, round(3.5 * count**0.5))
        z = laid(across, RADIUS * (1.5 + 1.5j), across * RADIUS / 6)
        in_tree = [(u, v) for v, u in tree_of(arcs).items()][::-1]
        sheet = _Sheet(z, RADIUS * (1 + 1j), arcs if len(arcs) <= _MOST_ARCS else in_tree, 0)
        sheet.boxes = [(at, 0.5 * RADIUS, "") for at in z.tolist()]
    return sheet.picture(1.2), View(["plain"] * count, sheet.kinds)
