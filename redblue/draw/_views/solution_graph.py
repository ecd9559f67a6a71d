"""The solution graph, with each solution as a thumbnail, a numbered circle or a dot."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import Any

import networkx as nx
import numpy as np

from ... import proximity
from ..._api.arguments import whole
from ..._api.solutions import Solutions
from ..._conditions import Complete, Removables
from ..._engine.machine.packing import Array
from ..._io.values import some
from ..._util.edges import Edges, Graph
from ..._util.errors import InputError
from ..._util.messages import Option, Phrase
from .._layout import layers
from .._layout.boxes import TIGHT_FONT, Boxes, half_width
from .._layout.layers import Arc
from .._layout.places import Positions, positions
from .._layout.scene import roomy
from .._layout.text import Labels, relabelled
from .._picture.board import Board
from .._picture.model import Picture, View, picture_of, tag_size
from .._picture.plate import LABEL, Panel, Plate, Space
from .._picture.styles import SMALLEST

MOST = 2000  # solutions
_THUMBNAILS = 30  # solutions that can each be drawn as itself
_NUMBERED = 60  # and that can have their numbers
_MOST_ARCS = 2500  # with more, the arcs outside the tree would be one grey patch
_LEAST_THUMBNAIL = 4.5  # in radii


def solution_graph(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    space: Space,
    check: bool = True,
    limit: int | None = None,
    solution_pos: Positions | None = None,
    complete: Complete | None = None,
    removables: Removables | None = None,
) -> Plate:
    """Show the solutions and the moves between them, in the largest style that is legible.

    `pos` places the vertices in each thumbnail, and `solution_pos` places the solutions.
    """
    board = Board.of(subject, pos, False)
    most = MOST if limit is None else min(MOST, whole(limit, "limit", 1))
    cut = len(list(islice(Solutions.red_blue(board.G), most + 1))) > most
    if cut and most != limit:
        raise InputError(
            Phrase(
                f"over {MOST:,} solutions are too many to draw legibly; {{}} draws the first 30",
                Option("limit", 30),
            )
        )
    rules: dict[str, Any] = {"complete": complete, "removables": removables}
    if cut:
        D = _first_solutions(board.G, most, check, rules)
    else:
        D = proximity.solution_graph(board.G, check=check, **rules)
    number = {H: i for i, H in enumerate(D)}
    arcs = [(number[H], number[neighbour]) for H, neighbour in D.edges]
    texts = list(relabelled({H: str(i + 1) for H, i in number.items()}, labels).values())
    places = None if solution_pos is None else np.array([*positions(D, solution_pos).values()])

    room, drawing = space.cell([""], 1)[0], _Drawing(arcs, texts, places)
    radii = room / LABEL * TIGHT_FONT
    options = chain(drawing.thumbnails(board, list(D), radii), drawing.circles(radii))
    legible = (
        p for p in options if p.picture.text_height(room.real, room.imag) >= SMALLEST["print"]
    )
    panel = next(legible, None) or drawing.dots()

    title = f"The solution graph: {'the first ' if cut else ''}{some(len(D), 'solution')}"
    title += f", {some(len(arcs), 'arc')}"
    if len(panel.view.paths) < len(arcs):
        title += " (only the search's tree is drawn)"
    if missed := len(D) - 1 - len(nx.descendants(D, next(iter(D)))):
        title += f"; {missed} cannot be reached from the first"
    return Plate([panel], title, 1, space)


def _first_solutions(
    G: Graph, count: int, check: bool, rules: Mapping[str, Any]
) -> "nx.DiGraph[Edges]":
    """Return what `proximity.solution_graph` has on its first solutions, without the rest."""
    D: nx.DiGraph[Edges] = nx.DiGraph()
    roots = chain([next(proximity.search(G, **rules))], proximity.search(G))
    solutions: list[Edges] = []
    for i in range(count):
        if i == len(solutions):
            if solutions and check:  # the rules miss a solution, and the search will say why
                list(proximity.search(G, **rules))
            solutions.append(next(H for H in roots if H not in D))
            D.add_node(solutions[i])
        for neighbour in proximity.neighbours(G, solutions[i], **rules):
            if neighbour not in D and len(solutions) < count:
                solutions.append(neighbour)
                D.add_node(neighbour)
            if neighbour in D:
                D.add_edge(solutions[i], neighbour)
    return D


class _Drawing:
    """The ways to draw a solution graph. The room and all other lengths are in radii."""

    def __init__(self, arcs: Sequence[Arc], texts: Sequence[str], places: Array | None) -> None:
        self._arcs, self._texts, self._places = arcs, texts, places
        self._depth, self._tree = layers.depths(len(texts), arcs), layers.tree_of(arcs)
        self._kinds = ["found" if self._tree.get(v) == u else "again" for u, v in arcs]

    def _placed(self, across: int, cell: complex, gap: float) -> Array:
        if self._places is None:
            return layers.layered(self._depth, max(1, across), cell, gap)
        return layers.in_cells(self._places, cell)

    def thumbnails(self, board: Board, solutions: list[Edges], room: complex) -> Iterator[Panel]:
        """Yield drawings with ever smaller thumbnails, each on a card with its number."""
        if len(solutions) > _THUMBNAILS:
            return
        scene = roomy(board.G, board.places, board.labels)
        low, high = scene.boxes.bounds(scene.routes.values(), margin=0)
        shape, widest = high - low, np.bincount(self._depth).max()
        tags = TIGHT_FONT * np.array([tag_size(text) for text in self._texts])
        heading = 1.5 if any(self._texts) else 0
        for size in np.arange(5 + 0.8 * len(board.G), _LEAST_THUMBNAIL, -0.5):
            scale = size / max(shape.real, shape.imag)
            half = (scale * shape + 0.6 + (0.6 + heading) * 1j) / 2
            half = complex(max(half.real, 0.15 + tags.real.max()), half.imag)
            cell = 2 * half + 2 + 2j
            across = int((room.real - 1) / cell.real)
            z = self._placed(across, cell, 0.35 * size + 1)
            if self._places is None and widest >= 2 * across:  # arrows could not pass between
                continue
            if np.ptp(z.real) + cell.real > room.real or np.ptp(z.imag) + cell.imag > room.imag:
                continue
            depth = self._depth if self._places is None else None
            paths = layers.arrows(z, half + 0.1 + 0.1j, self._arcs, 0.7, depth)
            view, dots = View([], list(self._kinds)), dict[Any, complex]()
            origins = z - scale * (low + high) / 2 - 0.5j * heading
            for H, origin in zip(solutions, origins, strict=True):
                paths += [origin + scale * scene.routes[e][::4] for e in board.edges]
                dots |= {(H, v): origin + scale * at for v, at in scene.boxes.places.items()}
                thumbnail = board.view(H, board.sides(H))
                view.boxes += thumbnail.boxes
                view.paths += thumbnail.paths
            view.tags = {str(i): text for i, text in enumerate(self._texts) if text}
            spots = list(z - (half - tags - 0.12 - 0.12j).conjugate())  # inside the top left corner
            boxes = Boxes(dots, {}, TIGHT_FONT, float(np.clip(scale, 0.2, 0.42)))
            picture = picture_of(boxes, paths, spots, [(at, half) for at in z])
            pen = min(0.8, size / 3.5 / (1 + len(board.edges)) ** 0.5)
            yield Panel(replace(picture, pen=pen), view)

    def circles(self, room: complex) -> Iterator[Panel]:
        """Yield drawings with a numbered circle for each solution, and ever closer layers."""
        if len(self._texts) <= _NUMBERED:
            step = 2 * max(half_width(text, TIGHT_FONT) for text in self._texts) + 0.9
            across = int((room.real - 3) / step)
            upright = self._places is None and np.bincount(self._depth).max() > across
            for gap in (7, 4, 1.5):
                picture = self.numbered(across, complex(step, 3), gap, upright)
                yield Panel(picture, View(["plain"] * len(self._texts), self._kinds))

    def numbered(self, across: int, cell: complex, gap: float, upright: bool = False) -> Picture:
        """Return a picture with a numbered circle for each solution.

        With `upright`, the tree's arrows pass between the circles of a layer that has two lines.
        """
        z = self._placed(across, cell, gap)
        boxes = Boxes(dict(enumerate(z)), dict(enumerate(self._texts)), TIGHT_FONT)
        depth = self._depth if upright else None
        return picture_of(boxes, layers.arrows(z, boxes.half.max() + 1j, self._arcs, 0.6, depth))

    def dots(self) -> Panel:
        """Return a drawing with a dot for each solution, which always fits."""
        across = max(50, round(3.5 * len(self._texts) ** 0.5))
        z = self._placed(across, 1.5 + 1.5j, across / 6)
        shown = list(zip(self._arcs, self._kinds, strict=True))
        if len(shown) > _MOST_ARCS:
            shown = [(arc, kind) for arc, kind in shown if kind == "found"]
        boxes = Boxes(dict(enumerate(z)), {}, TIGHT_FONT, 0.5)
        picture = picture_of(boxes, [z[list(arc)] for arc, _ in shown])
        return Panel(picture, View(["plain"] * len(z), [kind for _, kind in shown]))


def inset(count: int, arcs: Sequence[Arc]) -> Picture:
    """Return the player's small picture, with a numbered circle for each solution."""
    drawing = _Drawing(arcs, [str(i + 1) for i in range(count)], None)
    return drawing.numbered(max(9, round(1.3 * count**0.5)), 2.5 + 2.3j, 1.6)
