"""A graph whose labels must keep a given size, so that its vertices move to make room for them.

Lengths here are in radii: a vertex's box is 2 high, and as wide as its label needs.
"""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._engine.machine.packing import Array
from .._util.edges import Graph, parities
from ._canvas import Canvas
from ._scene import Scene

_FONT = 1.3  # the height of a label; the boxes are tighter than in a picture with room to spare
_MARGIN = 1.5  # around the boxes, for rings and for edges that bend outwards
_GAP = 0.5  # between two boxes, at least
_STRETCH = 2.2  # times as much in one direction as in the other
_SWEEPS = 14


class PackedScene(Scene):
    """A scene that fits `room`, which is a width and a height in heights of a label.

    With `free`, the places are only a start. Otherwise they are the user's, and a vertex moves only
    as far as it must to keep off the other labels.
    """

    def __init__(
        self,
        G: Graph,
        places: dict[Any, complex],
        names: dict[Any, str],
        ax: Axes,
        room: tuple[float, float],
        free: bool,
    ) -> None:
        half = Canvas(ax, places, names, font=_FONT)._wide
        corner = complex(*room) * _FONT / 2 - _MARGIN * (1 + 1j)
        while (
            z := _separated(_fitted(list(places.values()), half, corner, free), half, corner)
        ) is None:
            corner *= 1.06  # so many long names need more room than there is
        if free:
            number = {v: i for i, v in enumerate(places)}
            pairs = {tuple(sorted((number[u], number[v]))) for u, v in G.edges() if u != v}
            z = _untangled(z, half, corner, np.array(sorted(pairs), int).reshape(-1, 2))
        Canvas.__init__(self, ax, dict(zip(places, z.tolist(), strict=True)), names, font=_FONT)
        self.r, self.pen, self.blue, self._bulge, self._spots = 1.0, 1.0, parities(G), None, {}
        self._bounds = corner + (_MARGIN - 0.6) * (1 + 1j)
        self._route()

    def _score(self, paths: list[Array], ends: tuple[Any, Any]) -> float:
        outside = any(
            abs(p.real).max() > self._bounds.real or abs(p.imag).max() > self._bounds.imag
            for p in paths
        )
        return -1 if outside else super()._score(paths, ends)


def _inside(z: Array, half: Array | float, corner: complex) -> Array:
    x = np.clip(z.real, half - corner.real, corner.real - half)
    return np.asarray(x + 1j * np.clip(z.imag, 1 - corner.imag, corner.imag - 1))


def _fitted(places: list[complex], half: Array, corner: complex, free: bool) -> Array:
    """Scale the places to fill the rectangle from `-corner` to `corner`."""
    z = np.array(places)
    z -= complex(z.real.max() + z.real.min(), z.imag.max() + z.imag.min()) / 2
    across = (corner.real - half.mean()) / (z.real.max() or 1e-9)
    up, most = (corner.imag - 1) / (z.imag.max() or 1e-9), _STRETCH if free else 1
    return np.asarray(z.real * min(across, most * up) + 1j * z.imag * min(up, most * across))


def _separated(z: Array, half: Array, corner: complex) -> Array | None:
    """Push overlapping boxes apart, each pair along the shorter way. None if that does not end."""
    others = ~np.eye(len(z), dtype=bool)
    order = np.sign(np.subtract.outer(np.arange(len(z)), np.arange(len(z))))  # breaks ties
    for _ in range(600):
        away = (z := _inside(z, half, corner))[:, None] - z + 1e-6 * order * (1 + 1j)
        across, up = half[:, None] + half + _GAP - abs(away.real), 2 + _GAP - abs(away.imag)
        if not (overlap := (across > 0) & (up > 0) & others).any():
            return z
        sideways = across < 1.5 * up
        push = np.where(sideways, np.sign(away.real) * across, 1j * np.sign(away.imag) * up)
        z = z + (overlap * (0.55 * push + 0.05 * away / (abs(away) + 1e-9))).sum(axis=1)
    return None


def _untangled(z: Array, half: Array, corner: complex, ends: Array) -> Array:
    """Move one vertex at a time, so that fewer edges pass under labels and none is too short."""
    rng, home, along = np.random.default_rng(0), z.copy(), np.linspace(0.05, 0.95, 19)

    def gaps(away: Array, wide: Array | float) -> Array:
        return np.asarray(np.hypot((abs(away.real) - wide + 1).clip(0), away.imag))

    def hidden(points: Array, boxes: Array, wide: Array | float) -> Array:
        """How deep each edge, given by its points on the last axis, passes under each box."""
        return np.asarray((1.6 - gaps(points - boxes, wide).min(axis=-1)).clip(0, 0.8))

    for reach in np.geomspace(7, 1.5, _SWEEPS):
        for v in range(len(z)):
            steps = reach * (rng.normal(size=11) + 1j * rng.normal(size=11))
            tries = _inside(z[v] + np.append(0, steps), half[v], corner)[:, None]
            others, mine = np.delete(np.arange(len(z)), v), (ends == v).any(axis=1)
            near, (a, b) = ends[mine].sum(axis=1) - v, z[ends[~mine]].T
            away, wide = tries - z[others], half[v] + half[others]
            cost = 1e3 * ((abs(away.real) < wide + _GAP) & (abs(away.imag) < 2 + _GAP)).sum(axis=1)
            wanted = np.where(np.isin(others, near), 6.5, 4)  # an edge needs room for a tag
            cost = cost + 0.5 * ((wanted - gaps(away, wide - 1)).clip(0) ** 2).sum(axis=1)
            passing = a[:, None] + (b - a)[:, None] * along
            cost += hidden(passing, tries[..., None], half[v]).sum(axis=1)
            own = tries[..., None] + (z[near] - tries)[..., None] * along
            under = hidden(own[:, :, None], z[others, None], half[others, None])
            cost += (under * (near[:, None] != others)).sum(axis=(1, 2))
            z[v] = tries[np.argmin(cost + 0.04 * abs(tries[:, 0] - home[v])), 0]
    return z
