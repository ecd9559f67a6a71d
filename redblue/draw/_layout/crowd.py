"""A graph with too many vertices to name: dots, straight edges, and the labels that fit."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ..._util.edges import Edge, Graph
from .boxes import TIGHT_FONT, Boxes, centred, half_width
from .routes import routed
from .scene import Scene
from .text import Names

SPAN = 96  # the width of such a picture in radii, unless it is to be printed
_SHAPE = 1.55  # its width over its height
_MOST_LABELS = 80  # more would hide the edges


def scaled(
    places: Mapping[Any, complex], room: complex = SPAN + 1j * SPAN / _SHAPE
) -> dict[Any, complex]:
    """Fit the places into a width and a height, around the origin."""
    z = centred(np.array(list(places.values())))
    z /= max(np.ptp(z.real) / room.real, np.ptp(z.imag) / room.imag) or 1
    return dict(zip(places, z.tolist(), strict=True))


def dot_radius(G: Graph, span: float) -> float:
    """Return the radius of a vertex's dot, in a picture that is `span` radii wide."""
    return float(min(0.75, 0.11 * span / len(G) ** 0.5))


def crowd(G: Graph, places: Mapping[Any, complex], names: Names, marked: Iterable[Edge]) -> Scene:
    """Return a scene of dots, in which the ends of `marked` edges are the first to get names.

    The places must be in radii.
    """
    z = np.array(list(places.values()))
    span = max(np.ptp(z.real), _SHAPE * np.ptp(z.imag), 8)
    dot, most = dot_radius(G, span), min(_MOST_LABELS, round(span**2 / len(G)))
    boxes = Boxes(places, fitting_names(G, places, names, marked, dot, 0, most), TIGHT_FONT, dot)
    pen = np.clip(0.1 * span / (1 + G.number_of_edges()) ** 0.5, 0.15, 0.6)
    return Scene(boxes, routed(boxes, G.edges, bend=False), float(pen))


def fitting_names(
    G: Graph,
    places: Mapping[Any, complex],
    names: Names,
    marked: Iterable[Edge],
    dot: float,
    spare: int,
    most: int = _MOST_LABELS,
) -> dict[Any, str]:
    """Return the names that can replace their vertices' dots, and touch no other name.

    Vertices with most `marked` edges go first, and then those with most edges. Between them, the
    names of the former may cover `spare` other dots with the radius `dot`.
    """
    marks = Counter(v for edge in marked for v in edge[:2])
    z, centres, widths = np.array(list(places.values())), np.zeros(0, complex), np.zeros(0)
    fitting: dict[Any, str] = {}
    for v in sorted(filter(names.get, G), key=lambda v: (-marks[v], -G.degree(v))):
        if len(fitting) >= most:
            break
        half, away = half_width(names[v], TIGHT_FONT), centres - places[v]
        if ((abs(away.real) < widths + half) & (abs(away.imag) < 2.1)).any():
            continue
        near = z - places[v]
        covered = int(((abs(near.real) < half + dot) & (abs(near.imag) < 1 + dot)).sum()) - 1
        if covered <= spare and (marks[v] or not covered):
            spare -= covered
            centres, widths = np.append(centres, places[v]), np.append(widths, half)
            fitting[v] = names[v]
    return fitting


def far_apart(scene: Scene, edges: Sequence[Edge]) -> list[Edge]:
    """Return those of the edges whose middles have room for a tag, in order."""
    spots, with_room = np.zeros(0, complex), []
    for e in edges:
        middle = scene.routes[e][len(scene.routes[e]) // 2 :][:1]
        if scene.boxes.clearance(middle) > 1.2 and abs(spots - middle).min(initial=9) > 5:
            spots = np.append(spots, middle)
            with_room.append(e)
    return with_room
