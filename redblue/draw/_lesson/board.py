"""From a graph and its subgraphs to pictures and views."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.figure import Figure

from ... import proximity
from ..._edges import U
from ..._engine.machine.packing import Array
from ..._util.checked_input import checked_graph
from ..._util.edges import COLOURS, Edge, Edges, Graph, parities
from ...bipartite import bipartition
from .._canvas import Canvas
from .._crowd import Crowd
from .._diagrams import bend, ring
from .._layout import Positions
from .._scene import Bulge, Scene, is_small, names
from .record import ABSENT, Picture, Row, View

_RADIUS = 400  # a vertex's, in the units of a picture; with fewer, rounding makes lines wobble
_LARGEST = 0.062  # and at most this share of its width
_NUMBERED_EDGES = 16  # with more, their numbers would hide the picture
_LONGEST_SIGNATURE = 48


class Board:
    """A graph at fixed places. Edges are numbered as the clauses of its formula."""

    def __init__(
        self, G: Graph, pos: Positions | None, bulge: Bulge | None = None, largest: float = _LARGEST
    ) -> None:
        self._bulge, self._largest = bulge, largest
        self.G = G = checked_graph(G)
        self.pos, self.blue = pos, parities(G)
        self.vertices, self.edges = list(G), list(self.blue)
        if {edge[2:] for edge in self.edges} == {(i,) for i in range(len(self.edges))}:
            self.edges.sort(key=lambda edge: edge[2])
        self.number = {edge: i for i, edge in enumerate(self.edges)}
        self.names = names(G)

    @cached_property
    def scene(self) -> Scene:
        ax = Figure().add_subplot()
        if is_small(self.G):
            return Scene(self.G, self.pos, ax, self._largest, self._bulge)
        return Crowd(self.G, self.pos, ax)

    @cached_property
    def picture(self) -> Picture:
        scene, routes = self.scene, [self.scene.routes[edge] for edge in self.edges]
        return _picture(scene, list(map(_few_points, routes)), list(map(scene.spot, self.edges)))

    @cached_property
    def first(self) -> Edges:
        """The solution that the search starts from."""
        return proximity.complete(self.G)

    def sides(self, H: Collection[Edge]) -> dict[Any, int]:
        second = bipartition(self.G, H)[1]
        return {v: int(v in second) for v in self.vertices}

    def parts(self, H: Collection[Edge]) -> list[set[Any]]:
        """The components of H."""
        kept: Graph = nx.empty_graph(self.vertices)
        kept.add_edges_from(e[:2] for e in H)
        return list(nx.connected_components(kept))

    def signature(self, H: Collection[Edge]) -> str:
        bits = "".join(str(int(e in H)) for e in self.edges)
        return bits[:_LONGEST_SIGNATURE] + "…" * (len(bits) > _LONGEST_SIGNATURE)

    def variable(self, v: Any) -> str:
        """The name of a vertex in a clause, where a number would pass for a value."""
        name = self.names[v]
        if not re.fullmatch(r"[-+]?[\d.]+", name):
            return name
        return f'"{name}"' if f"x{name}" in self.names.values() else f"x{name}"

    def clause(self, e: Edge) -> str:
        own = [self.variable(v) for v in e[:2] if v is not U]
        if len(own) == 2:
            return f"{own[0]} {'≠' if self.blue[e] else '='} {own[1]}"
        return f"{own[0] if own else 0} = {self.blue[e]}"

    def clause_rows(self) -> list[Row]:
        return [Row(self.clause(e), [i]) for i, e in enumerate(self.edges)]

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

    def solution(self, H: Collection[Edge], side: Mapping[Any, int] | None = None) -> View:
        """With each edge's place in the signature, if there is room."""
        view = self.view(H, side or self.sides(H))
        if len(self.edges) <= _NUMBERED_EDGES:
            view.tags = {str(i): str(i + 1) for i in range(len(self.edges))}
        return view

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


def table(labels: Sequence[str]) -> Picture:
    """Boxes one below another, in two columns if they are many and short."""
    half = round(_RADIUS * (0.5 + 0.31 * max(map(len, labels))))
    columns = 2 if len(labels) > 4 and half < 8 * _RADIUS else 1
    across, down, rows = 2 * half + _RADIUS // 2, 9 * _RADIUS // 4, len(labels) // columns
    spare = max(0, 8 - rows) * down // 2  # so that a few boxes are not huge
    boxes = [
        (across * (i // rows) + across // 2, spare + down * (i % rows) + down // 2, half, label)
        for i, label in enumerate(labels)
    ]
    return Picture(across * columns, down * rows + 2 * spare, _RADIUS, boxes, [], [])


def tree(words: Sequence[str]) -> Picture:
    """Sorted words, each below the one that lacks its last letter. The first is the empty word."""
    levels = [[word for word in words if len(word) == n] for n in range(max(map(len, words)) + 1)]
    width, down = max(map(len, levels)) * 7 * _RADIUS // 2, 9 * _RADIUS // 2
    at = {
        word: (round(width * (i + 0.5) / len(level)), down * depth + 3 * _RADIUS // 2)
        for depth, level in enumerate(levels)
        for i, word in enumerate(level)
    }
    labels = [word or "start" for word in words]
    boxes = [
        (*at[word], round(_RADIUS * max(1, 0.3 + 0.33 * len(label))), label)
        for word, label in zip(words, labels, strict=True)
    ]
    paths = [[*at[word[:-1]], *at[word]] for word in words[1:]]
    return Picture(width, down * (len(levels) - 1) + 3 * _RADIUS, _RADIUS, boxes, paths, [])


def _few_points(route: Array) -> Array:
    """A straight route needs only its ends."""
    bend = abs(route[len(route) // 2] - (route[0] + route[-1]) / 2)
    return route[[0, -1]] if bend < 1e-9 * abs(route[-1] - route[0]) else route[::2]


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
        (
            *point(z),
            round(scale * canvas.dots.get(v, canvas.r * canvas.stretch[v])),
            canvas.names[v],
        )
        for v, z in canvas.places.items()
    ]
    width, height = point(complex(right, bottom))
    return Picture(width, height, _RADIUS, boxes, list(map(points, paths)), list(map(point, spots)))
