"""Several solutions side by side, laid out for a printed width."""

from collections.abc import Iterable, Sequence
from itertools import islice
from math import ceil
from typing import Any, TypeAlias

import networkx as nx

from ... import proximity
from ..._io.values import some
from ..._util.edges import Edge, Label, chosen, lookup
from ..._util.errors import InputError
from .._layout.fitting import as_dots, fitted
from .._layout.places import Positions
from .._layout.scene import LARGE, Scene, is_small
from .._layout.text import Labels
from .._picture.board import Board
from .._picture.plate import LABEL, Panel, Plate, Space
from .._picture.subjects import drawable, meaning_of, underlying
from .graphs import subgraph
from .induced import checked_vertices, induced_subgraph

_Vertices: TypeAlias = frozenset[Label]
_Edges: TypeAlias = dict[Edge, int]  # with their parities

MOST = 24  # solutions
_EASY_SHARE, _MOST_SHARE = 0.17, 0.3  # of a panel that names cover: by choice, and if need be
_ROOM_FOR_SOME_NAMES = 28  # heights of a label; in a narrower panel they would hide the edges
_FEW_EDGES = 30  # with more, the dropped edges need a highlight to stand out


def gallery(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    space: Space,
    solutions: Iterable[Iterable[Any]] | None = None,
    limit: int = 12,
    captions: Iterable[str] | None = None,
    of_vertices: bool = False,
) -> Plate:
    """Show a panel for each of the first `limit` solutions.

    With `of_vertices`, every solution is taken as a set of vertices, even an empty one.
    """
    if not 1 <= limit <= MOST:
        raise InputError(f"a gallery is legible with 1 to {MOST} solutions, not {limit}")
    underlying(subject)  # a wrong subject is told before any solution is asked for
    taken = [] if solutions is None else list(islice(solutions, limit + 1))
    board = Board.of(subject, pos, labels, LARGE, taken)
    if solutions is None:
        taken = list(islice(proximity.search(board.G), limit + 1))
    if not taken:
        raise InputError("there is no solution to show")
    shown = [_read(board, solution, of_vertices) for solution in taken[:limit]]
    if isinstance(captions, str):
        raise InputError("captions must be a list with a text for each panel, not one string")
    if captions is None:
        captions = (f"{i}: {_size(solution)}" for i, solution in enumerate(shown, 1))
    texts = [str(text) for text in islice(captions, len(shown))]
    if len(texts) < len(shown):
        raise InputError(f"there are {some(len(texts), 'caption')} for {len(shown)} panels")

    scene, columns = _arranged(board, space, texts)
    picture, panels = board.drawn(scene), []
    dense = len(board.edges) > _FEW_EDGES or len(scene.boxes.names) < len(board.G)
    for given, solution, text in zip(taken, shown, texts, strict=False):
        if isinstance(solution, frozenset):
            panels.append(Panel(picture, induced_subgraph(board, solution), text))
            continue
        read = board
        if (meaning := meaning_of(given)) not in (None, meaning_of(*taken)):
            read = Board(drawable(board.G, None, meaning), listed=board.edges)
        lost = board.dropped(solution) if dense else []
        panels.append(Panel(picture, subgraph(read, solution, lost=lost), text))
    title = f"The first {limit} solutions" if len(taken) > limit else ""
    return Plate(panels, title, columns, space)


def _read(board: Board, solution: Iterable[Any], of_vertices: bool) -> _Vertices | _Edges:
    """Tell a set of vertices from a set of edges. What could be either is a set of edges."""
    if isinstance(solution, nx.Graph):
        return chosen(board.G, solution)
    if isinstance(solution, str) or not isinstance(solution, Iterable):
        raise TypeError(
            f"each of the solutions must be a collection of edges or vertices, not {solution!r}; "
            "to draw a single solution, pass solutions=[solution]"
        )
    items = list(solution)
    has_a_vertex = any(item in board.G and not lookup(board.blue, item) for item in items)
    if of_vertices or has_a_vertex:
        return checked_vertices(board.G, items)
    return chosen(board.G, items)


def _size(solution: _Vertices | _Edges) -> str:
    if isinstance(solution, frozenset):
        return some(len(solution), "vertex", "vertices")
    return some(len(solution), "edge")


def _arranged(board: Board, space: Space, captions: Sequence[str]) -> tuple[Scene, int]:
    """Return the scene and the number of columns: the most in which every vertex has its name."""
    count = len(captions)
    most = max(1, min(4 if count <= 16 else 6, int(space.width / LABEL / 9)))
    even = sorted({ceil(count / ceil(count / across)) for across in range(1, most + 1)})
    rooms = {columns: space.cell(captions, columns)[0] / LABEL for columns in reversed(even)}
    roomiest = max(rooms, key=lambda columns: min(rooms[columns].real, 1.3 * rooms[columns].imag))
    if is_small(board.G):
        attempts = [*((columns, _EASY_SHARE) for columns in rooms), (roomiest, _MOST_SHARE)]
        for columns, share in attempts:
            scene = fitted(board.G, board.places, board.labels, rooms[columns], board.free, share)
            if scene and not scene.hidden(0.1):
                return scene, columns
    room, selected = rooms[roomiest], not all(board.labels.values())
    names = board.labels if selected or room.real > _ROOM_FOR_SOME_NAMES else {}
    return as_dots(board.G, board.places, names, room), roomiest
