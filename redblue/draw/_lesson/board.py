"""From a graph and its subgraphs to pictures and views."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from ..._edges import U
from ..._engine.machine.packing import Array
from ..._subgraph import Snapshot, Subgraph
from ..._util.checked_input import checked_edges, checked_graph
from ..._util.edges import COLOURS, Edge, Graph, by_label, parities
from ...formula import XorClause, XorFormula
from .._canvas import Canvas
from .._crowd import Crowd
from .._layout import Positions, is_automatic
from .._packed_scene import PackedScene
from .._scene import Bulge, Scene, is_small, names
from .record import ABSENT, TAG, Picture, Row, View

RADIUS = 400  # a vertex's, in the units of a picture; with fewer, rounding makes lines wobble
_LARGEST = 0.062  # and at most this share of its width
_NUMBERED_EDGES = 16  # with more, their numbers would hide the picture
_ROOMY = 1.25  # times the least size of a label; under that, a graph is spread over all its room
_LISTED = 4  # edges or vertices that a sentence names


def listed_edges(subject: object) -> Sequence[Edge] | None:
    """Return the edges as the user's file lists them, if `subject` comes from one."""
    subject = subject._snapshot if isinstance(subject, Subgraph) else subject
    return subject.edges if isinstance(subject, Snapshot) else None


def in_words(items: Sequence[str], most: int = _LISTED) -> str:
    """Join names as in "a, b and c", or "a, b and 5 more"."""
    *first, last = [*items[:most], f"{len(items) - most} more"] if len(items) > most + 1 else items
    return f"{', '.join(first)} and {last}" if first else last


class Board:
    """A graph at fixed places, whose edges are numbered as they are `listed`, or as its clauses.

    If there is a `room`, which is a width and a height in heights of a label, the picture fits it.
    """

    def __init__(
        self,
        G: Graph,
        pos: Positions | None,
        bulge: Bulge | None = None,
        largest: float = _LARGEST,
        *,
        listed: Sequence[Edge] | None = None,
        room: tuple[float, float] | None = None,
        labels: bool = True,
    ) -> None:
        self._bulge, self._largest, self._room, self._labels = bulge, largest, room, labels
        self.G = G = checked_graph(G)
        self.pos, self.blue, self.names = pos, parities(G), names(G)
        self.vertices, self.edges = list(G), checked_edges(G, listed or self.blue)
        if not listed and {e[2:] for e in self.edges} == {(i,) for i in range(len(self.edges))}:
            self.edges.sort(key=lambda edge: edge[2])
        self.number = {edge: i for i, edge in enumerate(self.edges)}
        self.place = {v: i for i, v in enumerate(self.vertices)}
        self.crowded = len(self.edges) > _NUMBERED_EDGES
        self.by_label = by_label(G)
        self._around: dict[Any, list[tuple[Any, Edge]]] = {v: [] for v in G}
        for e in self.edges:
            self._around[e[0]].append((e[1], e))
            self._around[e[1]].append((e[0], e))

    @cached_property
    def scene(self) -> Scene:
        ax = Figure().add_subplot()
        if not is_small(self.G):
            return Crowd(self.G, self.pos, ax, labels=self._labels)
        scene = Scene(self.G, self.pos, ax, self._largest, self._bulge, self._labels)
        if self._room:
            free = is_automatic(self.G, self.pos)
            text = _picture(scene, list(scene.routes.values()), []).text_height(*self._room)
            if text < TAG * (_ROOMY if free else 1):
                return PackedScene(self.G, scene.places, scene.names, ax, self._room, free)
        return scene

    @cached_property
    def picture(self) -> Picture:
        scene, routes = self.scene, [self.scene.routes[edge] for edge in self.edges]
        return _picture(scene, list(map(_few_points, routes)), list(map(scene.spot, self.edges)))

    @cached_property
    def formula(self) -> XorFormula:
        """The formula with a clause for each edge, in the order of their numbers."""
        ends = ([v for v in e[:2] if v is not U] for e in self.edges)
        clauses = map(XorClause._of_names, ends, map(self.blue.__getitem__, self.edges))
        return XorFormula(clauses, (v for v in self.vertices if v is not U))

    def _tree(self, H: Collection[Edge], root: Any) -> dict[Any, tuple[Any, Edge]]:
        """A BFS in H: for each other vertex, the vertex and the edge that it is reached by.

        A page asks for thousands of these, which is too many for the readable layer.
        """
        tree, queue = {}, [root]
        for u in queue:
            for v, e in self._around[u]:
                if v not in tree and v != root and e in H:
                    tree[v] = u, e
                    queue.append(v)
        return tree

    def sides(
        self, H: Collection[Edge], near: Mapping[Any, int] | None = None, fixed: Sequence[Any] = ()
    ) -> dict[Any, int]:
        """Return sides for H, with the vertices of `fixed` on side 0.

        Any other component lies so that most of it is as in `near`, or else has its smallest vertex
        on side 0.
        """
        side: dict[Any, int] = {}
        for root in (*fixed, *self.by_label):
            if root not in side:
                own = {root: 0}
                for v, (u, e) in self._tree(H, root).items():
                    own[v] = own[u] ^ self.blue[e]
                moved = sum(own[v] != near[v] for v in own) if near else 0
                flip = 2 * moved > len(own) and root is not U and root not in fixed
                side.update({v: x ^ flip for v, x in own.items()})
        return side

    def part(self, H: Collection[Edge], v: Any) -> set[Any]:
        """Return the component of H that has the vertex v."""
        return {v, *self._tree(H, v)}

    def cycle(self, H: Collection[Edge], e: Edge) -> list[Edge]:
        """Return a shortest cycle that e closes in H, starting with e, or an empty list."""
        tree, cycle, v = self._tree(H, e[0]), [e], e[1]
        while v in tree:
            v, f = tree[v]
            cycle.append(f)
        return cycle if v == e[0] else []

    def signature(self, H: Collection[Edge]) -> str:
        return "".join(str(int(e in H)) for e in self.edges)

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

    def edge_list(self, edges: Iterable[Edge], most: int = _LISTED) -> str:
        return in_words(
            [self.short_name(e) for e in sorted(edges, key=self.number.__getitem__)], most
        )

    def cycle_name(self, cycle: Sequence[Edge]) -> str:
        """Name the vertices of a result of `cycle`. A long cycle loses its middle."""
        stops = list(cycle[0][:2])
        for f in cycle[1:]:
            stops.append(f[1] if f[0] == stops[-1] else f[0])
        words = [self.names[v] for v in stops]
        return "–".join(words if len(words) < 8 else [*words[:3], "…", *words[-2:]])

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
            {kind: sorted(map(self.place.__getitem__, own)) for kind, own in (rings or {}).items()},
        )

    def numbered(self, view: View) -> View:
        """Add each edge's number to a view, if there is room."""
        view.tags = {str(i): str(i + 1) for i in range(len(self.edges) * (not self.crowded))}
        return view

    def focused(self, view: View) -> View:
        """Number the edges of a small graph, and in a large one fade all that has no mark."""
        if self.crowded:
            edges = sorted({i for own in view.glows.values() for i in own})
            vertices = {self.place[v] for i in edges for v in self.edges[i][:2]}
            view.lit = edges, sorted(vertices.union(*view.rings.values()))
        return self.numbered(view)

    def solution(self, H: Collection[Edge], side: Mapping[Any, int] | None = None) -> View:
        return self.numbered(self.view(H, side or self.sides(H)))

    def so_far(
        self, vertices: Collection[Any], edges: Collection[Edge], **glows: Iterable[Edge]
    ) -> View:
        """A graph that is being built."""
        view = self.view(edges, None, None, **glows)
        view.boxes = ["plain" if v in vertices else ABSENT for v in self.vertices]
        view.paths = [self.colour(e) if e in edges else ABSENT for e in self.edges]
        return view


def table(labels: Sequence[str]) -> Picture:
    """Boxes one below another, in two columns if they are many and short."""
    half = round(RADIUS * (0.5 + 0.31 * max(map(len, labels))))
    columns = 2 if len(labels) > 4 and half < 8 * RADIUS else 1
    across, down, rows = 2 * half + RADIUS // 2, 9 * RADIUS // 4, len(labels) // columns
    spare = max(0, 8 - rows) * down // 2  # so that a few boxes are not huge
    boxes = [
        (across * (i // rows) + across // 2, spare + down * (i % rows) + down // 2, half, label)
        for i, label in enumerate(labels)
    ]
    return Picture(across * columns, down * rows + 2 * spare, RADIUS, boxes, [], [])


def tree(words: Sequence[str]) -> Picture:
    """Sorted words, each below the one that lacks its last letter. The first is the empty word."""
    levels = [[word for word in words if len(word) == n] for n in range(max(map(len, words)) + 1)]
    width, down = max(map(len, levels)) * 7 * RADIUS // 2, 9 * RADIUS // 2
    at = {
        word: (round(width * (i + 0.5) / len(level)), down * depth + 3 * RADIUS // 2)
        for depth, level in enumerate(levels)
        for i, word in enumerate(level)
    }
    labels = [word or "start" for word in words]
    boxes = [
        (*at[word], round(RADIUS * max(1, 0.3 + 0.33 * len(label))), label)
        for word, label in zip(words, labels, strict=True)
    ]
    paths = [[*at[word[:-1]], *at[word]] for word in words[1:]]
    return Picture(width, down * (len(levels) - 1) + 3 * RADIUS, RADIUS, boxes, paths, [])


def _few_points(route: Array) -> Array:
    """A straight route needs only its ends."""
    bend = abs(route[len(route) // 2] - (route[0] + route[-1]) / 2)
    return route[[0, -1]] if bend < 1e-9 * abs(route[-1] - route[0]) else route[::2]


def _picture(canvas: Canvas, paths: Sequence[Array], spots: Sequence[complex]) -> Picture:
    canvas.frame(paths, margin=0.45)
    (left, right), (bottom, top) = canvas.ax.get_xlim(), canvas.ax.get_ylim()
    scale = RADIUS / canvas.r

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
    lines, tags = list(map(points, paths)), list(map(point, spots))
    return Picture(width, height, RADIUS, boxes, lines, tags, round(canvas.font + 0.02, 2))
