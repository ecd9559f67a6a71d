"""Routes for edges between boxes, and the spots on them at which a tag has room."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edge
from .boxes import Boxes

#: How far to the left the middle of an edge from one place to another should lie.
Bulge: TypeAlias = Callable[[complex, complex], float]
POINTS = 41  # in a route
_SHIFTS = 0, 0.6, -0.6, 1.2, -1.2, 1.9, -1.9, 2.7, -2.7, 3.6, -3.6, 5, -5
_CLEAR = 0.35  # an edge bends no further once it keeps this far from the boxes


def curve(a: complex, b: complex, bend: float, points: int = POINTS) -> Array:
    """Return a parabola from a to b whose middle is `bend` to the left of the straight line."""
    t = np.linspace(0, 1, points)
    return np.asarray(a + (b - a) * t + 4j * bend * t * (1 - t) * (b - a) / abs(b - a))


def bundles_of(edges: Iterable[Edge]) -> dict[Edge, list[Edge]]:
    """Group parallel edges by their two ends."""
    bundles: dict[Edge, list[Edge]] = {}
    for edge in edges:
        bundles.setdefault(edge[:2], []).append(edge)
    return bundles


def routed(
    boxes: Boxes,
    edges: Iterable[Edge],
    bulge: Bulge | None = None,
    corner: complex | None = None,
    bend: bool = True,
) -> dict[Edge, Array]:
    """Route each edge. Parallel edges fan out, and with `bend` they go around boxes in their way.

    If there is a `corner`, the routes stay in the rectangle from `-corner` to `corner`.
    """
    bundles = bundles_of(edges)
    routes: dict[Edge, Array] = {}
    for (u, v), bundle in sorted(bundles.items(), key=lambda item: item[0][0] == item[0][1]):
        if u == v:  # the loops come last, and take the room that is left
            for edge in bundle:
                routes[edge] = _loop(boxes, v, routes.values(), corner)
        else:
            base = bulge(boxes.places[u], boxes.places[v]) if bulge else 0
            fan = base + 1.2 * (np.arange(len(bundle)) - (len(bundle) - 1) / 2)
            routes.update(zip(bundle, _arcs(boxes, u, v, fan, corner, bend), strict=True))
    return routes


def _outside(points: Array, corner: complex | None) -> Array:
    """Mark the points outside the rectangle from `-corner` to `corner`, if there is a corner."""
    if corner is None:
        return np.zeros(points.shape, bool)
    return np.asarray((abs(points.real) > corner.real) | (abs(points.imag) > corner.imag))


def _arcs(
    boxes: Boxes, u: Any, v: Any, fan: Array, corner: complex | None, bend: bool
) -> list[Array]:
    """Return the routes of the edges between u and v, whose bends are given by `fan`.

    With `bend`, the whole fan is shifted sideways until it keeps clear of the other boxes.
    """
    options = []
    for shift in _SHIFTS:
        paths = [curve(boxes.places[u], boxes.places[v], shift + middle) for middle in fan]
        if not bend:
            return paths
        points = np.concatenate(paths)
        gap = -2 if _outside(points, corner).any() else boxes.clearance(points, (u, v))
        if gap > _CLEAR:
            return paths
        options.append((gap - 0.02 * abs(shift), paths))
    return max(options, key=lambda option: option[0])[1]


def _loop(boxes: Boxes, v: Any, routes: Iterable[Array], corner: complex | None) -> Array:
    """Return a circle at v, which points where there is most room."""
    at, half, high = (values[boxes.number[v]] for values in (boxes.z, boxes.half, boxes.high))
    taken = np.concatenate([boxes.z, *routes])
    taken = taken[abs(taken - at) > 1.5]
    turns = np.exp(2j * np.pi * (np.arange(24) + 6) / 24)
    centres = at + (high + 0.5) * turns + (half - high) * turns.real
    room = abs(centres[:, None] - taken).min(axis=1, initial=1e9)
    centre = centres[np.argmax(room * ~_outside(centres + 0.85 * turns, corner))]
    back = (at - centre) / abs(at - centre)
    return np.asarray(centre + 0.85 * back * np.exp(2j * np.pi * np.linspace(0, 1, POINTS)))


def tag_spots(
    boxes: Boxes, routes: Mapping[Edge, Array], tagged: Sequence[Edge]
) -> dict[Edge, complex]:
    """Find on each tagged edge the point that is furthest from boxes, edges and earlier tags."""
    spots: dict[Edge, complex] = {}
    for e in tagged:
        points = routes[e][6:-6]
        lines = np.concatenate([np.zeros(0), *(path for f, path in routes.items() if f != e)])
        to_tags = abs(points[:, None] - np.array([*spots.values()])).min(axis=1, initial=9)
        to_lines = abs(points[:, None] - lines).min(axis=1, initial=9)
        room = np.min([boxes.clearances(points), to_tags - 0.8, to_lines + 0.2], axis=0)
        from_middle = abs(np.arange(len(points)) - len(points) // 2)
        spots[e] = complex(points[np.argmax(room.clip(max=1.1) - 0.004 * from_middle)])
    return spots
