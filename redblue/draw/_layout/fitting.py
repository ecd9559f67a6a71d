"""Scenes for a panel of a printed figure, whose `room` is in heights of the smallest label."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from ..._util.edges import Edge, Graph
from .boxes import TIGHT_FONT, Boxes, half_width
from .crowd import crowd, scaled
from .detours import CLEAR, cleared
from .packing import packed
from .scene import LARGEST_IN_A_PANEL, Scene, roomy
from .text import Names

_EASY = 0.1  # the share of a panel that boxes can cover without crowding; a panel grows until then
_TALLEST = 1.25  # a panel's height over its width, when its layout is stretched
_SHORTEST, _SHORTEST_MARKED = 1, 2.2  # what has to be seen of an edge, in radii


def fitted(
    G: Graph,
    places: Mapping[Any, complex],
    names: Names,
    room: complex,
    free: bool,
    share: float,
    marked: Collection[Edge] = (),
) -> Scene | None:
    """Return a scene with these names at a legible size, and with dots for the other vertices.

    The result is None if the boxes would cover more than `share` of the picture, or do not fit.
    With `free`, the vertices may leave their places if they have too little room there.
    """
    boxes = Boxes(places, names, TIGHT_FONT)
    covered = 4 * float(boxes.half @ boxes.high) / TIGHT_FONT**2
    if covered > share * room.real * room.imag:
        return None
    if len(names) == len(G):
        easy = roomy(G, places, names, LARGEST_IN_A_PANEL)
        if easy.label_height(room) >= 1:
            return cleared(easy, marked)
    scene = packed(G, places, names, room, free=False)  # which keeps the shape, and any symmetry
    if free and (scene is None or _is_cramped(scene, marked)):
        shape = np.ptp(boxes.z.imag) / (np.ptp(boxes.z.real) or 1)
        needed = max(3 + shape * (room.real - 3), covered / _EASY / room.real)
        high = min(room.imag, _TALLEST * room.real, needed)
        scene = packed(G, places, names, complex(room.real, high), True, marked)
    if scene is None or scene.label_height(room) < 0.99:  # many parallel edges may stick out
        return None
    low, top = scene.boxes.bounds(scene.routes.values())
    if covered * TIGHT_FONT**2 > share * (top - low).real * (top - low).imag:
        return None
    return cleared(scene, marked)._replace(pen=min(0.9, 4.5 / (1 + len(scene.routes)) ** 0.5))


def _is_cramped(scene: Scene, marked: Collection[Edge]) -> bool:
    """Say whether some edge is too short to be seen, or passes under a third vertex."""
    for e in scene.routes:
        if scene.in_sight(e) < (_SHORTEST_MARKED if e in marked else _SHORTEST):
            return True
    return bool(scene.hidden(CLEAR))


def as_dots(G: Graph, places: Mapping[Any, complex], names: Names, room: complex) -> Scene:
    """Return a scene of dots that fills the room, with those of the names that happen to fit."""
    inner = room * TIGHT_FONT - 3 - 3j
    places = scaled(places, inner)
    within = {
        v: name
        for v, name in names.items()
        if abs(places[v].real) + half_width(name, TIGHT_FONT) < inner.real / 2 + 1
    }
    scene = crowd(G, places, within, ())
    return scene if scene.label_height(room) >= 0.99 else crowd(G, places, {}, ())
