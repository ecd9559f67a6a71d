"""One move of proximity search in four panels, laid out for a printed width."""

from collections.abc import Sequence
from itertools import islice
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from ... import proximity
from ..._conditions import Complete, Removables, checked_solution
from ..._util.checked_input import checked_edges
from ..._util.edges import Edge
from ..._util.errors import InputError
from ..._util.messages import Option, Phrase
from .._layout.boxes import gaps
from .._layout.detours import cleared
from .._layout.fitting import as_dots, fitted
from .._layout.places import Positions
from .._layout.scene import Scene
from .._layout.text import LONGEST_LABEL, Labels, shortened
from .._picture.board import Board
from .._picture.model import Picture, View, tag_size
from .._picture.plate import LABEL, Panel, Plate, Space
from .._picture.sides import Layout, checked_layout, sides_of
from .._picture.styles import SMALLEST
from .method import Method
from .shots import Move

#: The share of a panel that names may cover: in one row of panels, in two rows, and when only the
#: vertices that the move touches have names.
_IN_A_STRIP, _IN_TWO_ROWS, _AT_MOST = 0.09, 0.22, 0.3
_WIDTH = Option("width")
_ROOMY_PANEL = 130  # points; if panels can be this wide, the sides layout has them in one row
_SHORTEST_NAME = 8  # letters
_TALLEST = 1.5  # times the usual height of the panels, beyond which they hardly fit a page


def move(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    space: Space,
    step: int | proximity.Step = 1,
    complete: Complete | None = None,
    removables: Removables | None = None,
    layout: Layout = "graph",
) -> Plate:
    """Show one move in four panels. `step` is the move, or its number in the search."""
    checked_layout(layout)
    board = Board.of(subject, pos, labels)
    method = Method(board, complete=complete, removables=removables)
    if isinstance(step, proximity.Step):
        step, title = _checked_step(board, step), "A move of proximity search"
    elif isinstance(step, int | np.integer) and step >= 1:
        title, steps = f"Step {step} of proximity search", list(islice(method.steps(), step))
        if len(steps) < step:
            raise InputError(f"there is no step {step}: the search takes {len(steps)}")
        step = steps[-1]
    else:
        raise ValueError(f"step must be a Step or a number from 1, not {step!r}")
    H, e, K, *_ = step
    if board.labels[e[0]] and board.labels[e[1]]:
        title += f", with e = {board.short_name(e)}"
    captions = ["H and e", "Removable K", "H ∖ K ∪ {e}", "After COMP"]
    for end, at_end in zip(e, proximity.removables(board.G, e), strict=False):
        if K in (at_end, at_end & H) and board.labels[end]:
            captions[1] = f"Removable K at {board.labels[end]}"

    played = Move(board, method, step, 0)
    views = [shot.view for shot in played.panels()]
    if played.swapped:
        captions[-1] += ", sides swapped"
    glowing = [board.edges[i] for view in views for numbers in view.glows.values() for i in numbers]
    marked = list(dict.fromkeys([e, *glowing]))  # e, its cycle, K, and what COMP adds
    arrange = _in_sides if layout == "sides" else _in_graph
    pictures, columns, space, notice = arrange(board, space, captions, views, marked)
    if not all(map(_has_room_for_tags, pictures, views)):
        for view in views:  # each panel has one kind of highlight besides e, so none is lost
            view.tags = {str(board.number[e]): "e"}
    room = space.cell(captions, columns)[0]
    if pictures[0].text_height(room.real, room.imag) < SMALLEST["print"]:
        for view in views:  # there are dozens of parallel edges
            view.tags = {}
    return Plate(list(map(Panel, pictures, views, captions)), title, columns, space, notice=notice)


class _Arrangement(NamedTuple):
    pictures: list[Picture]  # for each panel
    columns: int
    space: Space
    notice: str = ""


def _in_graph(
    board: Board, space: Space, captions: list[str], views: list[View], marked: list[Edge]
) -> _Arrangement:
    """Arrange the panels in the graph's own layout, with as many names as there is room for."""
    flipped = [board.vertices[i] for view in views for i in view.rings.get("flipped", ())]
    touched = list(dict.fromkeys([*(v for f in marked for v in f[:2]), *flipped]))
    scene, columns = _best_scene(board, space, captions, marked, touched)
    notice = ""
    if unnamed := [v for v in touched if board.labels[v] and v not in scene.boxes.names]:
        notice = Phrase(
            f"the move touches {len(touched)} vertices, and {len(unnamed)} of them have no room "
            "for their names; give a larger {}, or shorter names",
            _WIDTH,
        )
    return _Arrangement([board.drawn(scene, marked)] * len(views), columns, space, notice)


def _in_sides(
    board: Board, space: Space, captions: list[str], views: list[View], marked: list[Edge]
) -> _Arrangement:
    """Name every vertex, and take the height that all their rows need.

    The panels stand in two rows if they can. To keep the figure within a page, they may instead be
    narrow, or stand one below another, or have their names shortened, in that order.
    """
    attempts = [(columns, LONGEST_LABEL) for columns in (2, 4, 1)]
    attempts += [(2, longest) for longest in range(LONGEST_LABEL - 1, _SHORTEST_NAME - 1, -1)]
    if space.width >= 4 * _ROOMY_PANEL:
        attempts.insert(0, (4, LONGEST_LABEL))
    options = []
    for columns, longest in attempts:
        cell, above = space.cell(captions, columns)
        labels = shortened(board.labels, longest)
        geometry = board.columns(cell / LABEL, labels)
        size = geometry.size * LABEL / geometry.boxes.font
        height = len(views) // columns * (size.imag + above)
        excess = max(0, round(size.real - cell.real, 6)), max(0, height - _TALLEST * space.height)
        options.append((excess, columns, labels, geometry, height))
    (too_wide, too_high), columns, labels, geometry, height = min(options, key=itemgetter(0))
    notice = ""
    if too_wide:
        notice = Phrase("the names are too wide to print at 7 points; give a larger {}", _WIDTH)
    elif too_high:
        tall = f"{height / 72 * 2.54:.0f} cm"
        notice = Phrase(f"the rows make the panels {tall} high; a larger {{}} may help", _WIDTH)
    elif labels != board.labels:
        notice = Phrase("long names were shortened to fit; a larger {} leaves more room", _WIDTH)
    sides = sides_of(geometry, board.edges, marked)
    space = space._replace(height=max(space.height, height))
    return _Arrangement(list(map(sides.picture, views)), columns, space, notice)


def _checked_step(board: Board, step: proximity.Step) -> proximity.Step:
    """Spell a user's step as the board does, and make sure that it is a move in this graph."""
    H, completion = checked_solution(board.G, step.H), checked_solution(board.G, step.completion)
    (e,), K = checked_edges(board.G, [step.e]), frozenset(checked_edges(board.G, step.K))
    if e in H or not H - K | {e} <= completion:
        raise InputError("this step is not a move of proximity search in this graph")
    return proximity.Step(H, e, K, H - K | {e}, completion, step.new)


def _best_scene(
    board: Board, space: Space, captions: list[str], marked: list[Edge], touched: Sequence[Any]
) -> tuple[Scene, int]:
    """Return the scene and the number of columns, with as many names as there is room for."""
    named = [v for v in touched if board.labels[v]]
    attempts = [(4, _IN_A_STRIP, board.vertices), (2, _IN_TWO_ROWS, board.vertices)]
    attempts += [(2, _AT_MOST, named[:count]) for count in range(len(named), -1, -1)]
    for columns, share, vertices in attempts:
        room = space.cell(captions, columns)[0] / LABEL
        names = {v: board.labels[v] for v in vertices}
        scene = fitted(board.G, board.places, names, room, board.free, share, marked)
        if scene and not set(marked).intersection(scene.hidden(0.1)):
            return scene, columns
    return cleared(as_dots(board.G, board.places, {}, room), marked), columns


def _has_room_for_tags(picture: Picture, view: View) -> bool:
    """Say whether no tag of the view would touch a box or another tag."""
    reach = tag_size("e").real * picture.font * picture.radius
    spots = np.array([complex(*picture.spots[int(i)]) for i in view.tags])
    x, y, half = np.array([box[:3] for box in picture.boxes]).T
    to_boxes = gaps(spots[:, None] - (x + 1j * y), half, half.clip(max=picture.radius))
    to_tags = abs(spots[:, None] - spots)[np.triu_indices(len(spots), 1)]
    return bool((to_boxes > 1.3 * reach).all() and (to_tags > 2.2 * reach).all())
