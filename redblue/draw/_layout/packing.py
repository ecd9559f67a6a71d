"""A graph whose labels must keep a given size, so that its vertices move to make room for them."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edge, Graph
from .boxes import TIGHT_FONT, Boxes, centred, gaps
from .routes import routed
from .scene import Scene
from .text import Names

_MARGIN = 1.5  # around the boxes, for rings and for edges that bend outwards
_GAP = 0.5  # between two boxes, at least
_STRETCH = 2.2  # times as much in one direction as in the other
_SWEEPS = 14
_MARKED = 8  # hiding a marked edge is this many times as bad as hiding another


def packed(
    G: Graph,
    places: Mapping[Any, complex],
    names: Names,
    room: complex,
    free: bool,
    marked: Collection[Edge] = (),
) -> Scene | None:
    """Fit a scene into `room`, which is in heights of a label. Return None if it does not fit.

    With `free`, the places are only a start. Otherwise they are the user's, and a vertex moves only
    as far as it must to keep off the other boxes.
    """
    boxes, outer = Boxes(places, names, TIGHT_FONT), room * TIGHT_FONT / 2
    corner = outer - min(_MARGIN, 0.45 + 0.05 * outer.real) * (1 + 1j)
    if boxes.half.max() > corner.real:
        return None
    if (z := _separated(_fitted(boxes, corner, free), boxes, corner)) is None:
        return None
    if free:
        z = _untangled(z, boxes, corner, *_weighted_pairs(G, boxes, marked))
    boxes = Boxes(dict(zip(places, z.tolist(), strict=True)), names, TIGHT_FONT)
    return Scene(boxes, routed(boxes, G.edges, corner=outer - 0.6 - 0.6j))


def _weighted_pairs(G: Graph, boxes: Boxes, marked: Collection[Edge]) -> tuple[Array, Array]:
    """Return the pairs of boxes that an edge joins, and how bad it would be to hide each."""
    weights: dict[tuple[int, int], int] = {}
    for e in sorted(G.edges, key=marked.__contains__):  # so a marked edge decides for its pair
        u, v = sorted((boxes.number[e[0]], boxes.number[e[1]]))
        if u != v:
            weights[u, v] = _MARKED if e in marked else 1
    return np.array(list(weights), int).reshape(-1, 2), np.array(list(weights.values()))


def _inside(z: Array, half: Array | float, high: Array | float, corner: complex) -> Array:
    """Move each box just far enough to lie in the rectangle from `-corner` to `corner`."""
    x = np.clip(z.real, half - corner.real, corner.real - half)
    return np.asarray(x + 1j * np.clip(z.imag, high - corner.imag, corner.imag - high))


def _fitted(boxes: Boxes, corner: complex, free: bool) -> Array:
    """Scale the places to fill the rectangle from `-corner` to `corner`."""
    z = centred(boxes.z)
    across = (corner.real - boxes.half.mean()) / (z.real.max() or 1e-9)
    up, most = (corner.imag - 1) / (z.imag.max() or 1e-9), _STRETCH if free else 1
    return np.asarray(z.real * min(across, most * up) + 1j * z.imag * min(up, most * across))


def _separated(z: Array, boxes: Boxes, corner: complex) -> Array | None:
    """Push overlapping boxes apart, each pair by the shorter way. Return None if that fails."""
    half, high, others = boxes.half, boxes.high, ~np.eye(len(z), dtype=bool)
    order = np.sign(np.subtract.outer(np.arange(len(z)), np.arange(len(z))))  # breaks ties
    for _ in range(600):
        away = (z := _inside(z, half, high, corner))[:, None] - z + 1e-6 * order * (1 + 1j)
        across = half[:, None] + half + _GAP - abs(away.real)
        up = high[:, None] + high + _GAP - abs(away.imag)
        if not (overlap := (across > 0) & (up > 0) & others).any():
            return z
        sideways = across < 1.5 * up
        push = np.where(sideways, np.sign(away.real) * across, 1j * np.sign(away.imag) * up)
        z = z + (overlap * (0.55 * push + 0.05 * away / (abs(away) + 1e-9))).sum(axis=1)
    return None


def _untangled(z: Array, boxes: Boxes, corner: complex, ends: Array, weights: Array) -> Array:
    """Move one vertex at a time, so that fewer edges pass under boxes and none is too short."""
    rng, home, along = np.random.default_rng(0), z.copy(), np.linspace(0.05, 0.95, 19)
    half, high = boxes.half, boxes.high

    def hidden(away: Array, box: Any) -> Array:
        """Return how deep each edge passes under each box. Its points are on the last axis."""
        return np.asarray((0.6 - gaps(away, half[box], high[box]).min(axis=-1)).clip(0, 0.8))

    for reach in np.geomspace(7, 1.5, _SWEEPS):
        for v in range(len(z)):
            steps = reach * (rng.normal(size=11) + 1j * rng.normal(size=11))
            tries = _inside(z[v] + np.append(0, steps), half[v], high[v], corner)[:, None]
            others, is_at_v = np.delete(np.arange(len(z)), v), (ends == v).any(axis=1)
            near, (a, b) = ends[is_at_v].sum(axis=1) - v, z[ends[~is_at_v]].T
            away, wide, tall = tries - z[others], half[v] + half[others], high[v] + high[others]
            overlaps = (abs(away.real) < wide + _GAP) & (abs(away.imag) < tall + _GAP)
            wanted = tall * np.where(np.isin(others, near), 2.25, 1)  # an edge needs room for a tag
            short = (wanted - gaps(away, wide, tall)).clip(0)
            urgency = np.where(np.isin(others, near[weights[is_at_v] > 1]), 1.5, 0.5)
            cost = (1e3 * overlaps + urgency * short**2).sum(axis=1)
            passing = a[:, None] + (b - a)[:, None] * along
            cost += hidden(passing - tries[..., None], v) @ weights[~is_at_v]
            leaving = tries[..., None] + (z[near] - tries)[..., None] * along
            under = hidden(leaving[:, :, None] - z[others, None], others[:, None])
            cost += (under * (near[:, None] != others)).sum(axis=2) @ weights[is_at_v]
            z[v] = tries[np.argmin(cost + 0.04 * abs(tries[:, 0] - home[v])), 0]
    return z
