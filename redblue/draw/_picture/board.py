"""A graph with numbered edges, from which come its picture, its views and the words about it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ..._edges import U
from ..._engine.machine.packing import Array
from ..._util.checked_input import checked_edges, checked_graph
from ..._util.edges import COLOURS, Edge, Graph, by_label, parities
from ...formula import XorClause, XorFormula
from .._layout.boxes import regions
from .._layout.detours import cleared
from .._layout.packing import packed
from .._layout.places import Positions, is_automatic, positions
from .._layout.routes import POINTS, tag_spots
from .._layout.scene import LARGEST_IN_A_PANEL, SMALL, Scene, roomy
from .._layout.sides import Columns, row_order
from .._layout.text import Labels, Names, names, relabelled, variable_name
from .model import ABSENT, Picture, View, picture_of
from .sides import Sides, sides_of
from .styles import STYLES
from .subjects import drawable, listed_edges, meaning_of

_NUMBERED_EDGES = 16  # with more, their numbers would hide the picture
_ROOMY = 1.25  # times the least size of a label; under that, a graph is spread over all its room
_LISTED = 4  # edges or vertices that a sentence names
_ROOMS_FOR_SIDES = complex(46, 30), complex(26, 24)  # in heights of a label


def in_words(items: Sequence[str], most: int = _LISTED) -> str:
    """Join names as in "a, b and c", or "a, b and 5 more"."""
    *first, last = [*items[:most], f"{len(items) - most} more"] if len(items) > most + 1 else items
    return f"{', '.join(first)} and {last}" if first else last


class Board:
    """A graph whose edges are numbered as they are `listed`, or as its clauses.

    `labels` has the text in each vertex's box, and `names` has what a sentence calls the vertex.
    `room` and `largest` are for its `picture`.
    """

    def __init__(
        self,
        G: Graph,
        pos: Positions | None = None,
        labels: Labels = True,
        listed: Sequence[Edge] | None = None,
        room: complex | None = None,
        largest: float = LARGEST_IN_A_PANEL,
    ) -> None:
        self._room, self._largest = room, largest
        self.G = G = checked_graph(G)
        self.pos, self.free, self.blue = pos, is_automatic(G, pos), parities(G)
        self.labels = relabelled(usual := names(G), labels)
        self.names = {v: self.labels[v] or usual[v] for v in G}
        self.vertices, self.edges = list(G), checked_edges(G, listed or self.blue)
        if not listed and {e[2:] for e in self.edges} == {(i,) for i in range(len(self.edges))}:
            self.edges.sort(key=lambda edge: edge[2])
        self.number = {edge: i for i, edge in enumerate(self.edges)}
        self.place = {v: i for i, v in enumerate(self.vertices)}
        self.crowded = len(self.edges) > _NUMBERED_EDGES
        self.by_label = by_label(G)

    @classmethod
    def of(
        cls,
        subject: object,
        pos: Positions | None = None,
        labels: Labels = True,
        most: tuple[int, int] = SMALL,
        shown: Iterable[object] = (),
        room: complex | None = None,
    ) -> "Board":
        """Make the board of a user's graph. A `Subgraph` among `shown` says what its edges mean."""
        G = drawable(subject, most, meaning_of(*shown))
        return cls(G, pos, labels, listed_edges(subject), room)

    @cached_property
    def places(self) -> dict[Any, complex]:
        return positions(self.G, self.pos)

    def drawn(self, scene: Scene, tagged: Sequence[Edge] = (), margin: float = 0.45) -> Picture:
        """Return the picture of a scene. The edges in `tagged` get the best spots for tags."""
        routes, spots = scene.routes, tag_spots(scene.boxes, scene.routes, tagged)
        paths = [_few_points(routes[e]) for e in self.edges]
        all_spots = [spots.get(e, routes[e][len(routes[e]) // 2]) for e in self.edges]
        picture = picture_of(scene.boxes, paths, all_spots, margin=margin)
        return replace(picture, pen=scene.pen, strength=scene.strength)

    @cached_property
    def picture(self) -> Picture:
        """Return the picture for a page or a slide, where any edge may be marked or get a tag.

        It fits the room, which is in heights of a label, unless the names are too many and long.
        """
        scene, room = roomy(self.G, self.places, self.labels, self._largest), self._room
        if room and scene.label_height(room) < (_ROOMY if self.free else 1):
            while not (tight := packed(self.G, self.places, self.labels, room, self.free)):
                room *= 1.06
            scene = tight
        return self.drawn(cleared(scene, scene.hidden(0.05))._replace(pen=1), self.edges)

    @cached_property
    def _rows(self) -> list[Any]:
        return row_order(self.G, None if self.free else self.places)

    def columns(self, room: complex, labels: Names | None = None) -> Columns:
        """Return the sides layout for a room, which is in heights of a label."""
        return Columns(self._rows, self.edges, labels or self.labels, room)

    @cached_property
    def in_sides(self) -> list[Sides]:
        """Return the sides layout for a page or a slide, and a narrower one for a phone."""
        return [sides_of(self.columns(room), self.edges, self.edges) for room in _ROOMS_FOR_SIDES]

    @cached_property
    def _around(self) -> dict[Any, list[tuple[Any, Edge]]]:
        around: dict[Any, list[tuple[Any, Edge]]] = {v: [] for v in self.G}
        for e in self.edges:
            around[e[0]].append((e[1], e))
            around[e[1]].append((e[0], e))
        return around

    @cached_property
    def formula(self) -> XorFormula:
        """Return the formula with a clause for each edge, in the order of their numbers."""
        ends = ([v for v in e[:2] if v is not U] for e in self.edges)
        clauses = map(XorClause._of_names, ends, map(self.blue.__getitem__, self.edges))
        return XorFormula(clauses, (v for v in self.vertices if v is not U))

    def _tree(self, H: Collection[Edge], root: Any) -> dict[Any, tuple[Any, Edge]]:
        """Search H from `root`.

        Map each other vertex reached to its parent and the edge to that.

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
                component = {root: 0}
                for v, (u, e) in self._tree(H, root).items():
                    component[v] = component[u] ^ self.blue[e]
                moved = sum(component[v] != near[v] for v in component) if near else 0
                flip = 2 * moved > len(component) and root is not U and root not in fixed
                side.update({v: x ^ flip for v, x in component.items()})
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

    def dropped(self, H: Collection[Edge]) -> list[Edge]:
        return [e for e in self.edges if e not in H]

    def signature(self, H: Collection[Edge]) -> str:
        return "".join(str(int(e in H)) for e in self.edges)

    def variable(self, v: Any) -> str:
        return variable_name(self.names[v], self.names)

    def clause(self, e: Edge) -> str:
        """Write the clause that the edge e stands for."""
        variables = [self.variable(v) for v in e[:2] if v is not U]
        if len(variables) == 2:
            return f"{variables[0]} {'≠' if self.blue[e] else '='} {variables[1]}"
        return f"{variables[0] if variables else 0} = {self.blue[e]}"

    def ends(self, e: Edge) -> str:
        return f"{self.names[e[0]]}–{self.names[e[1]]}"

    def colour(self, e: Edge) -> str:
        return COLOURS[self.blue[e]]

    def edge_name(self, e: Edge) -> str:
        return f"the {self.colour(e)} edge {self.ends(e)}"

    def short_name(self, e: Edge) -> str:
        """Name an edge by its ends, and by its colour too if it has a parallel edge."""
        alone = self.G.number_of_edges(*e[:2]) == 1
        return self.ends(e) if alone else f"{self.ends(e)} ({self.colour(e)})"

    def edge_list(self, edges: Iterable[Edge], most: int = _LISTED) -> str:
        """Name some edges in a sentence, in the order of their numbers."""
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
        """Show the edges of H as kept. `rings` and `glows` have the marked parts, by kind."""
        view = View(
            ["plain" if side is None else f"side{side[v]}" for v in self.vertices],
            [self.colour(e) if e in H else f"{self.colour(e)} dropped" for e in self.edges],
        )
        for kind, vertices in (rings or {}).items():
            view.rings[kind] = sorted(self.place[v] for v in vertices)
        for kind, edges in glows.items():
            view.glows[kind] = sorted(self.number[e] for e in edges)
            if STYLES[kind].tag:
                view.tags |= {str(i): STYLES[kind].tag for i in view.glows[kind]}
        return view

    def tagged(self, view: View, texts: Mapping[Edge, object]) -> View:
        """Put texts on edges, except on those that have a tag already."""
        view.tags = {str(self.number[e]): str(text) for e, text in texts.items()} | view.tags
        return view

    def numbered(self, view: View) -> View:
        """Add each edge's number to a view, if there is room."""
        if self.crowded:
            return view
        return self.tagged(view, {e: i + 1 for e, i in self.number.items()})

    def focused(self, view: View) -> View:
        """Fade all that has no mark, if the graph is large."""
        if self.crowded:
            edges = sorted({i for glowing in view.glows.values() for i in glowing})
            vertices = {self.place[v] for i in edges for v in self.edges[i][:2]}
            view.lit = edges, sorted(vertices.union(*view.rings.values()))
        return view

    def solution(self, H: Collection[Edge]) -> View:
        """Show a solution with its sides, and with numbered edges if there is room."""
        return self.numbered(self.view(H, self.sides(H)))

    def so_far(
        self, vertices: Collection[Any], edges: Collection[Edge], **glows: Iterable[Edge]
    ) -> View:
        """Show only these vertices and edges, as in a graph that is being built."""
        view = self.view(edges, None, None, **glows)
        view.boxes = ["plain" if v in vertices else ABSENT for v in self.vertices]
        view.paths = [self.colour(e) if e in edges else ABSENT for e in self.edges]
        return view


def shaded(picture: Picture, view: View) -> View:
    """Shade the region of each side, if a line separates the two. That needs a margin of 1."""
    if "left out" in view.boxes:  # such a vertex would seem to be on the side that surrounds it
        return view
    x, y, half = np.array([box[:3] for box in picture.boxes]).reshape(-1, 3).T / picture.radius
    ends = np.array([x - (half - 1).clip(0), x + (half - 1).clip(0)]) + 1j * y
    kinds = "side0", "side1"
    outlines = regions(ends[:, [box == kind for box in view.boxes]].ravel() for kind in kinds)
    for kind, z in zip(kinds, outlines, strict=False):
        view.regions[kind] = [round(picture.radius * x) for at in z for x in (at.real, at.imag)]
    return view


def _few_points(route: Array) -> Array:
    """Thin a route out, to its ends if it is straight, and otherwise to every second point."""
    if len(route) != POINTS:
        return route
    bend = abs(route[POINTS // 2] - (route[0] + route[-1]) / 2)
    return route[[0, -1]] if bend < 1e-9 * abs(route[-1] - route[0]) else route[::2]
