"""Pictures in the sides layout, where a vertex has two possible places and an edge four routes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, get_args

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edge
from .._layout.sides import HEADING, MARGIN, Columns, mirrored
from .model import RADIUS, Column, Picture, View

Layout: TypeAlias = Literal["graph", "sides"]


def checked_layout(layout: Layout) -> Layout:
    if not isinstance(layout, str) or layout not in get_args(Layout):
        raise ValueError(f"layout must be 'graph' or 'sides', not {layout!r}")
    return layout


@dataclass
class Sides:
    """All the pictures of a graph in the sides layout.

    `ends` has the numbers of each edge's two boxes. An edge with its first end on side a and its
    second on side b runs as in ``cases[2 * a + b]``, and a box on side a is as in ``cases[3 * a]``.
    """

    cases: list[Picture]
    ends: list[tuple[int, int]]

    def picture(self, view: View) -> Picture:
        """Return the picture in which each vertex stands on the side that it has in the view."""
        side = view.sides or [int(kind == "side1") for kind in view.boxes]
        of_edges = [self.cases[2 * side[a] + side[b]] for a, b in self.ends]
        return replace(
            self.cases[0],
            boxes=[self.cases[3 * a].boxes[i] for i, a in enumerate(side)],
            paths=[case.paths[i] for i, case in enumerate(of_edges)],
            spots=[case.spots[i] for i, case in enumerate(of_edges)],
        )


def sides_of(columns: Columns, edges: Sequence[Edge], tagged: Sequence[Edge]) -> Sides:
    """Turn geometry in radii into pictures. The edges in `tagged` get the best spots for tags."""
    boxes, size = columns.boxes, columns.size * RADIUS
    width, height, half = (
        round(size.real),
        round(size.imag),
        round(RADIUS * boxes.half.max(initial=1)),
    )

    def flat(points: Array) -> list[int]:
        xy = np.column_stack([size.real / 2 + points.real * RADIUS, -points.imag * RADIUS])
        return xy.round().astype(int).clip(0).ravel().tolist()  # type: ignore[no-any-return]

    def pair(z: complex) -> tuple[int, int]:
        x, y = flat(np.array([z]))
        return x, y

    def place(z: complex, side: int) -> complex:
        return complex(mirrored(z)) if side else z

    shaded = round(size.real / 2 - columns.shade_from * RADIUS)
    heading = round(RADIUS * (HEADING + MARGIN) / 2)
    shades = [Column("side0", 0, shaded, heading), Column("side1", width - shaded, shaded, heading)]
    on_arcs, on_bridges = columns.spots(tagged)
    pen = min(1.0, 5 / (1 + len(edges)) ** 0.5)
    cases = []
    for a, b in ((0, 0), (0, 1), (1, 0), (1, 1)):
        routes, spots = (columns.arcs, on_arcs) if a == b else (columns.bridges, on_bridges)
        paths = []
        for e in edges:
            between = mirrored(routes[e][::2]) if a else routes[e][::2]
            first, last = place(boxes.places[e[0]], a), place(boxes.places[e[1]], b)
            paths.append(flat(np.array([first, *between, last])))
        labelled = [(*pair(place(z, a)), half, boxes.names[v]) for v, z in boxes.places.items()]
        tags = [pair(place(spots[e], a)) for e in edges]
        cases.append(
            Picture(
                width, height, RADIUS, labelled, paths, tags, boxes.font, pen=pen, columns=shades
            )
        )
    return Sides(cases, [(boxes.number[e[0]], boxes.number[e[1]]) for e in edges])
