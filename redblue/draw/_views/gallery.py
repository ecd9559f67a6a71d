"""Several solutions side by side, laid out for a printed width."""

from collections.abc import Iterable, Sequence
from itertools import islice
from math import ceil

from ... import proximity
from ..._io.values import some
from ..._util.edges import Edge, chosen
from ..._util.errors import InputError
from .._layout.fitting import as_dots, fitted
from .._layout.places import Positions
from .._layout.scene import LARGE, Scene, is_small
from .._layout.text import Labels
from .._picture.board import Board
from .._picture.plate import LABEL, Panel, Plate, Space
from .._picture.subjects import drawable, meaning_of, underlying
from .graphs import subgraph

MOST = 24  # solutions
_EASY_SHARE, _MOST_SHARE = 0.17, 0.3  # of a panel that names cover: by choice, and if need be
_ROOM_FOR_SOME_NAMES = 28  # heights of a label; in a narrower panel they would hide the edges
_FEW_EDGES = 30  # with more, the dropped edges need a highlight to stand out


def gallery(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    space: Space,
    solutions: Iterable[Iterable[Edge]] | None = None,
    limit: int = 12,
    captions: Iterable[str] | None = None,
) -> Plate:
    if not 1 <= limit <= MOST:
        raise InputError(f"a gallery is legible with 1 to {MOST} solutions, not {limit}")
    underlying(subject)  # a wrong subject is told before any solution is asked for
    found = [] if solutions is None else list(islice(solutions, limit + 1))
    board = Board.of(subject, pos, labels, LARGE, found)
    if solutions is None:
        found = list(islice(proximity.search(board.G), limit + 1))
    if not found:
        raise InputError("there is no solution to show")
    shown = [chosen(board.G, H) for H in found[:limit]]
    if isinstance(captions, str):
        raise InputError("captions must be a list with a text for each panel, not one string")
    if captions is None:
        captions = (f"{i}: {some(len(H), 'edge')}" for i, H in enumerate(shown, 1))
    texts = [str(text) for text in islice(captions, len(shown))]
    if len(texts) < len(shown):
        raise InputError(f"there are {some(len(texts), 'caption')} for {len(shown)} panels")

    scene, columns = _arranged(board, space, texts)
    picture, panels = board.drawn(scene), []
    dense = len(board.edges) > _FEW_EDGES or len(scene.boxes.names) < len(board.G)
    for given, H, text in zip(found, shown, texts, strict=False):
        read = board
        if (meaning := meaning_of(given)) not in (None, meaning_of(*found)):
            read = Board(drawable(board.G, None, meaning), listed=board.edges)
        lost = board.dropped(H) if dense else []
        panels.append(Panel(picture, subgraph(read, H, lost=lost), text))
    title = f"The first {limit} solutions" if len(found) > limit else ""
    return Plate(panels, title, columns, space)


def _arranged(board: Board, space: Space, captions: Sequence[str]) -> tuple[Scene, int]:
    """Return the scene and the number of columns: the most in which every vertex has its name."""
    count = len(captions)
    most = max(1, min(4 if count <= 16 else 6, int(space.width / LABEL / 9)))
    even = sorted({ceil(count / ceil(count / across)) for across in range(1, most + 1)})
    rooms = {columns: space.cell(captions, columns)[0] / LABEL for columns in reversed(even)}
    roomiest = max(rooms, key=lambda columns: min(rooms[columns].real, 1.3 * rooms[columns].imag))
    attempts = [*((columns, _EASY_SHARE) for columns in rooms), (roomiest, _MOST_SHARE)]
    for columns, share in attempts if is_small(board.G) else ():
        scene = fitted(board.G, board.places, board.labels, rooms[columns], board.free, share)
        if scene and not scene.hidden(0.1):
            return scene, columns
    room, selected = rooms[roomiest], not all(board.labels.values())
    names = board.labels if selected or room.real > _ROOM_FOR_SOME_NAMES else {}
    return as_dots(board.G, board.places, names, room), roomiest
