"""The sides layout: side 0 is a column on the left, and side 1 is its mirror image on the right.

Each vertex has a row to itself, so it changes sides by sliding across the gap. All the boxes are
equally wide. An edge between the sides runs through the gap, and an edge within a side is an arc
behind the boxes, so no edge ever passes under a name.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edge, Graph
from .boxes import Boxes
from .routes import POINTS, bundles_of, curve, tag_spots
from .rows import heights
from .text import Names, prose_width

HEADING = 2.0  # the height that is kept above the first row for the columns' headings
MARGIN = 0.45  # around the rows
_FEW, _FONT_OF_FEW, _FONT_OF_MANY = 12, 1.15, 1.5  # with many rows, a name has to fill its box
_CLOSEST, _FURTHEST = 2.1, 3.4  # from one row to the next
_NARROWEST_GAP = 3.6, 5.5  # for few rows, and for many, whose edges are steep
_FLATTEST_ARC = 1.5
_NARROWEST_LANE, _NARROWEST_LANES = 0.4, 1.6  # for one arc, and for all together if they are many
_BEYOND_ARCS = 0.9  # room for a highlight or a tag on the widest arc
_FAN = 1.2  # from one parallel edge to the next
_FAN_OF_ARCS = 1.6  # there the tags of parallel edges stand side by side


def row_order(G: Graph, places: Mapping[Any, complex] | None) -> list[Any]:
    """List the vertices from the top down: as in a user's `places`, or so that edges are short."""
    if places is not None:
        return sorted(G, key=lambda v: (-places[v].imag, places[v].real))
    height = heights(G, [G], tries=12 if len(G) <= 24 else 3)
    return sorted(G, key=height.__getitem__)


class Columns:
    """The places and routes for every choice of sides, made to fit `room` as well as they can.

    `room` is in heights of a label. All other lengths are in radii, from the top of the gap's
    middle. `boxes` has the vertices on side 0. `arcs` has each edge's route with both ends on side
    0, and `bridges` its route with the first end on side 0 and the second on side 1.
    """

    def __init__(
        self, order: Sequence[Any], edges: Iterable[Edge], names: Names, room: complex
    ) -> None:
        font = _FONT_OF_FEW if len(order) <= _FEW else _FONT_OF_MANY
        half = max(1, 0.45 + font * prose_width(names.values()) / 2)
        room *= font
        around = HEADING + 2 * MARGIN
        self._pitch = float(np.clip((room.imag - around) / max(1, len(order)), _CLOSEST, _FURTHEST))
        self._height = max(1, len(order)) * self._pitch
        bundles = bundles_of(edges)
        row = {v: i for i, v in enumerate(order)}
        lane = _lanes(bundles, row)
        outermost = max([2, *lane.values()])
        fan = _FAN_OF_ARCS * (max(map(len, bundles.values()), default=1) - 1)
        fan = max(fan, min(_NARROWEST_LANE * outermost, _NARROWEST_LANES))

        # The gap and the arcs share what the boxes leave, as far as that keeps the room's shape.
        gap = float(np.clip(0.11 * self._height, *_NARROWEST_GAP))
        least = 4 * half + 2 * (_BEYOND_ARCS + fan + _FLATTEST_ARC) + gap
        in_shape = (around + self._height) * room.real / room.imag - least
        spare = float(np.clip(room.real - least, 0, max(in_shape, 4 + 0.35 * self._height)))
        gap += 0.4 * spare
        reach = 0.3 * spare + fan  # by which an arc may exceed the flattest
        top = HEADING + MARGIN + self._pitch / 2
        places = {v: complex(-gap / 2 - half, -top - row[v] * self._pitch) for v in names}
        self.boxes = Boxes(places, names, font)
        self.boxes.half[:] = self._half = half

        self.arcs: dict[Edge, Array] = {}
        self.bridges: dict[Edge, Array] = {}
        for (u, v), bundle in bundles.items():
            share = (lane[u, v] / outermost) ** 0.75  # the inner lanes are the busiest
            bulge = _FLATTEST_ARC + min(share * reach, reach - _FAN_OF_ARCS * (len(bundle) - 1))
            for i, e in enumerate(bundle):
                self.arcs[e] = self._arc(places[u], places[v], bulge + _FAN_OF_ARCS * i)
                bend = _FAN * (i - (len(bundle) - 1) / 2)
                self.bridges[e] = self._bridge(places[u], mirrored(places[v]), bend)
        #: The width and the height of the whole picture.
        self.size = complex(least + spare, around + self._height)
        #: How far the shading of a column stays from the middle.
        self.shade_from = gap / 2 - min(0.8, gap / 8)

    def _arc(self, a: complex, b: complex, bulge: float) -> Array:
        """Return a cubic Bézier curve between the outer tips of two boxes, or a loop at one."""
        start, end = a - (self._half - 0.1), b - (self._half - 0.1)
        # A long arc leaves its box level, and so parts at once from the short arcs within it.
        rows = abs(b - a) / self._pitch
        lean = 0.3 * (end - start) / rows**3 if a != b else 1.3j * self._pitch
        first, second = start - 4 / 3 * bulge + lean, end - 4 / 3 * bulge - lean
        t = np.linspace(0, 1, POINTS)
        s = 1 - t
        return np.asarray(
            s**3 * start + 3 * s * s * t * first + 3 * s * t * t * second + t**3 * end
        )

    def _bridge(self, a: complex, b: complex, bend: float) -> Array:
        """Return a line between the inner tips of two boxes. It bends up or down, not sideways."""
        start, end = a + (self._half - 0.1), b - (self._half - 0.1)
        t = np.linspace(0, 1, POINTS)
        most = 0.4 * self._height if a.imag != b.imag else 0
        rise = np.clip(bend * abs(end - start) / (end - start).real, -most, most)
        path = curve(start, end, 0) + 4j * rise * t * (1 - t)
        floor = -HEADING - MARGIN - self._height
        return np.asarray(path.real + 1j * path.imag.clip(floor, -HEADING))

    def spots(self, tagged: Sequence[Edge]) -> tuple[dict[Edge, complex], dict[Edge, complex]]:
        """Find a spot for a tag on each arc and bridge, which is free whatever the sides are."""
        on_arcs = tag_spots(self.boxes, self.arcs, tagged)
        # Any bridge may be mirrored. Folding the gap in half takes both ways into account at once.
        folded = {e: -abs(path.real) + 1j * path.imag for e, path in self.bridges.items()}
        on_bridges = {
            e: complex(self.bridges[e][abs(folded[e] - spot).argmin()])
            for e, spot in tag_spots(self.boxes, folded, tagged).items()
        }
        return _middles(self.arcs) | on_arcs, _middles(self.bridges) | on_bridges


def _middles(routes: Mapping[Edge, Array]) -> dict[Edge, complex]:
    return {e: complex(path[POINTS // 2]) for e, path in routes.items()}


def _lanes(bundles: Mapping[Edge, Sequence[Edge]], row: Mapping[Any, int]) -> dict[Edge, int]:
    """Give each arc a lane, counted from the boxes outwards, so that the arcs stay apart.

    An arc lies beyond all the arcs that it encloses. A bundle of parallel edges takes a lane for
    each edge, and the result has the first of those lanes.
    """
    spans = {(u, v): sorted((row[u], row[v])) for u, v in bundles}
    taken: dict[Edge, range] = {}
    for ends in sorted(spans, key=lambda ends: spans[ends][1] - spans[ends][0]):
        (top, bottom), width = spans[ends], len(bundles[ends])
        first, busy = (bottom - top) // 4, set[int]()  # a long arc keeps clear of the boxes
        for other, lanes in taken.items():
            if top <= spans[other][0] and spans[other][1] <= bottom:
                first = max(first, lanes.stop)
            elif top < spans[other][1] and spans[other][0] < bottom:
                busy.update(lanes)
        while busy.intersection(range(first, first + width)):
            first += 1
        taken[ends] = range(first, first + width)
    return {ends: lanes.start for ends, lanes in taken.items()}


def mirrored(z: Any) -> Any:
    """Reflect a point, or an array of points, in the middle of the gap."""
    return -np.conj(z)
