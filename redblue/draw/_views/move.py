"""One move of proximity search in four panels, laid out for a printed width."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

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
from .._layout.text import Labels
from .._picture.board import Board
from .._picture.model import Picture, View, tag_size
from .._picture.plate import LABEL, Panel, Plate, Space
from .._picture.styles import SMALLEST
from .method import Method
from .shots import Move

#: The share of a panel that names may cover: in one row of panels, in two rows, and when only the
#: vertices that the move touches have names.
_IN_A_STRIP, _IN_TWO_ROWS, _AT_MOST = 0.09, 0.22, 0.3


def move(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    space: Space,
    step: int | proximity.Step = 1,
    complete: Complete | None = None,
    removables: Removables | None = None,
) -> Plate:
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

    shots = Move(board, method, step, 0)
    views = [shot.view for shot in (shots.opening(), *shots.shots(at_once=True))]
    glowing = [board.edges[i] for view in views for some in view.glows.values() for i in some]
    marked = list(dict.fromkeys([e, *glowing]))  # e, its cycle, K, and what COMP adds
    flipped = [board.vertices[i] for view in views for i in view.rings.get("flipped", ())]
    touched = list(dict.fromkeys([*(v for f in marked for v in f[:2]), *flipped]))
    scene, columns = _arranged(board, space, captions, marked, touched)
    picture = board.drawn(scene, marked)
    if not all(_has_room_for_tags(picture, view) for view in views):
        for view in views:  # each panel has one kind of highlight besides e, so none is lost
            view.tags = {str(board.number[e]): "e"}
    room = space.cell(captions, columns)[0]
    if picture.text_height(room.real, room.imag) < SMALLEST["print"]:  # dozens of parallel edges
        for view in views:
            view.tags = {}
    notice = ""
    if unnamed := [v for v in touched if board.labels[v] and v not in scene.boxes.names]:
        notice = Phrase(
            f"the move touches {len(touched)} vertices, and {len(unnamed)} of them have no room "
            "for their names; give a larger {}, or shorter names",
            Option("width"),
        )
    panels = [Panel(picture, view, text) for view, text in zip(views, captions, strict=True)]
    return Plate(panels, title, columns, space, notice=notice)


def _checked_step(board: Board, step: proximity.Step) -> proximity.Step:
    """Spell a user's step as the board does, and make sure that it is a move in this graph."""
    H, found = checked_solution(board.G, step.H), checked_solution(board.G, step.completion)
    (e,), K = checked_edges(board.G, [step.e]), frozenset(checked_edges(board.G, step.K))
    if e in H or not H - K | {e} <= found:
        raise InputError("this step is not a move of proximity search in this graph")
    return proximity.Step(H, e, K, H - K | {e}, found, step.new)


def _arranged(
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
