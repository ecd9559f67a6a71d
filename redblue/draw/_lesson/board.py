"""From a graph and its subgraphs to pictures and views."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..._engine.machine.packing import Array
from ..._util.edges import COLOURS, Edge, Graph, parities
from .._canvas import Canvas
from .._diagrams import bend, ring
from .._layout import Positions
from .._scene import Scene, name
from .record import ABSENT, Picture, View

_RADIUS = 40  # a vertex's, in the units of a picture
_LARGEST = 0.062  # and at most this share of its width


class Board:
    """A graph at fixed places. Edges are numbered as the clauses of its formula."""

    def __init__(self, G: Graph, pos: Positions | None) -> None:
        self.G, self.pos, self.blue = G, pos, parities(G)
        self.vertices, self.edges = list(G), list(self.blue)
        if {edge[2:] for edge in self.edges} == {(i,) for i in range(len(self.edges))}:
            self.edges.sort(key=lambda edge: edge[2])
        self.number = {edge: i for i, edge in enumerate(self.edges)}
        self.names = {v: name(G, v) for v in G}

    @cached_property
    def picture(self) -> Picture:
        scene = Scene(self.G, self.pos, Figure().add_subplot(), _LARGEST)
        routes = [scene.routes[edge][::2] for edge in self.edges]
        return _picture(scene, routes, [scene.spot(edge) for edge in self.edges])

    def ends(self, e: Edge) -> str:
        return f"{self.names[e[0]]}–{self.names[e[1]]}"

    def colour(self, e: Edge) -> str:
        return COLOURS[self.blue[e]]

    def edge_name(self, e: Edge) -> str:
        return f"the {self.colour(e)} edge {self.ends(e)}"

    def short_name(self, e: Edge) -> str:
        """Its ends, and its colour too if it has a parallel edge."""
        alone = self.G.number_of_edges(*e[:2]) == 1
        return self.ends(e) if alone else f"{self.ends(e)} ({self.colour(e)})"

    def cycle_name(self, cycle: Sequence[Edge], e: Edge) -> str:
        """The vertices of a cycle, starting along its edge e."""
        rest, stops = [f for f in cycle if f != e], list(e[:2])
        while rest:
            f = next(f for f in rest if stops[-1] in f[:2])
            rest.remove(f)
            stops.append(f[f[0] == stops[-1]])
        return "–".join(self.names[v] for v in stops)

    def view(
        self,
        H: Collection[Edge],
        side: Mapping[Any, int] | None = None,
        rings: Mapping[str, Iterable[Any]] | None = None,
        **glows: Iterable[Edge],
    ) -> View:
        return View(
            ["plain" if side is None else f"side{side[v]}" for v in self.vertices],
            [self.colour(e) + " dropped" * (e not in H) for e in self.edges],
            {kind: sorted(map(self.number.__getitem__, own)) for kind, own in glows.items()},
            {kind: sorted(map(self.vertices.index, own)) for kind, own in (rings or {}).items()},
        )

    def so_far(
        self, vertices: Collection[Any], edges: Collection[Edge], **glows: Iterable[Edge]
    ) -> View:
        """A graph that is being built."""
        view = self.view(edges, None, None, **glows)
        view.boxes = ["plain" if v in vertices else ABSENT for v in self.vertices]
        view.paths = [self.colour(e) if e in edges else ABSENT for e in self.edges]
        return view


def solution_ring(count: int, arcs: Sequence[tuple[int, int]]) -> Picture:
    """Solutions 1 to `count` on a circle, with an arrow for each arc."""
    canvas = ring(Figure().add_subplot(), {i: str(i + 1) for i in range(count)})
    canvas.r = min(0.17, 2.7 / count)  # on a circle of radius 1, neighbours then nearly touch
    return _picture(
        canvas, [canvas.arrow_path(u, v, 0.15, bend(canvas, u, v)) for u, v in arcs], []
    )


def _picture(canvas: Canvas, paths: Sequence[Array], spots: Sequence[complex]) -> Picture:
    canvas.frame(paths, margin=0.45)
    (left, right), (bottom, top) = canvas.ax.get_xlim(), canvas.ax.get_ylim()
    scale = _RADIUS / canvas.r

    def points(z: Any) -> list[int]:
        xy = np.column_stack([np.real(z) - left, top - np.imag(z)]) * scale
        return [max(0, round(x)) for x in xy.ravel().tolist()]

    def point(z: complex) -> tuple[int, int]:
        x, y = points([z])
        return x, y

    boxes = [
        (*point(z), round(_RADIUS * canvas.stretch[v]), canvas.names[v])
        for v, z in canvas.places.items()
    ]
    width, height = point(complex(right, bottom))
    return Picture(width, height, _RADIUS, boxes, list(map(points, paths)), list(map(point, spots)))
