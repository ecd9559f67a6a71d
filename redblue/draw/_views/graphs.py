"""Views of one graph: as it is, with a subgraph, with μ(H), with a conflict, and as two camps."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from ... import proximity
from ..._api.solutions import Solutions
from ..._util.edges import Edge, chosen
from ..._util.errors import InputError
from ...bipartite import bipartition, conflicting_cycle, is_red_blue_bipartite
from .._layout.camps import seating, swarm
from .._layout.crowd import crowd, far_apart, scaled
from .._layout.detours import cleared
from .._layout.places import Positions
from .._layout.scene import LARGE, SMALL, Scene, is_small, roomy
from .._layout.text import Labels
from .._picture.board import Board, shaded
from .._picture.model import View
from .._picture.plate import WIDE, Panel, Plate
from .._picture.sides import Layout, checked_layout, sides_of
from .._picture.styles import STYLES
from .._picture.subjects import subgraph_of

MOST_IN_CAMPS = 6000, 40_000  # vertices and edges; more are a smear at any size
_ROOM_FOR_SIDES = complex(42, 28)  # in heights of a label; TikZ fits that into 12 cm at 8 points
_SIDES_LABEL = 10  # points; a new figure grows so that the names are no smaller


def scene_of(board: Board, marked: Iterable[Edge] = ()) -> Scene:
    """Lay out a graph of any size. In a large one, the ends of `marked` edges get their names."""
    if is_small(board.G):
        return roomy(board.G, board.places, board.labels)
    return crowd(board.G, scaled(board.places), board.labels, marked)


def subgraph(board: Board, H: Iterable[Edge] | None, **glows: Iterable[Edge]) -> View:
    """Show H with its sides, if it has sides. None stands for the whole graph."""
    kept = chosen(board.G, H)
    sided = H is not None and is_red_blue_bipartite(board.G, kept)
    return board.view(kept, board.sides(kept) if sided else None, None, **glows)


def plate(
    board: Board, scene: Scene, view: View, title: str = "", tagged: Sequence[Edge] = ()
) -> Plate:
    """Return a figure with one panel, in which the sides are shaded if a line separates them."""
    picture = board.drawn(scene, tagged, margin=1)
    figure = Plate([Panel(picture, shaded(picture, view))], title)
    return figure if is_small(board.G) else replace(figure, inches=WIDE)


def _opened(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    H: Iterable[Edge] | None,
    most: tuple[int, int] = LARGE,
) -> tuple[Board, Collection[Edge] | None]:
    """Return the board of a user's subject, and the edges of its subgraph if it has one."""
    H = subgraph_of(subject, H)
    board = Board.of(subject, pos, labels, most, [H])
    return board, None if H is None else chosen(board.G, H)


def graph(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    H: Iterable[Edge] | None = None,
    layout: Layout = "graph",
) -> Plate:
    """Show a graph, or a subgraph of it with its sides."""
    board, H = _opened(subject, pos, labels, H)
    if checked_layout(layout) == "sides":
        return _in_sides(board, H)
    # In a large graph, dotted lines alone would not stand out.
    lost = [] if H is None or is_small(board.G) else board.dropped(H)
    return plate(board, scene_of(board), subgraph(board, H, lost=lost))


def _in_sides(board: Board, H: Collection[Edge] | None) -> Plate:
    """Show H in the sides layout. By default, H is the first solution of proximity search."""
    if not is_small(board.G):
        raise InputError(
            f"the sides layout takes at most {SMALL[0]} vertices and {SMALL[1]} edges; the view "
            "camps draws the two sides of a larger graph"
        )
    title = ""
    if H is None:
        H, title = proximity.complete(board.G), "The first solution of proximity search"
    elif not is_red_blue_bipartite(board.G, H):
        raise InputError(
            "H has a conflicting cycle, so it has no sides to stand on; the view conflict shows "
            "that cycle"
        )
    view = subgraph(board, H)
    room = complex(max(_ROOM_FOR_SIDES.real, 1.4 * len(board.G)), _ROOM_FOR_SIDES.imag)
    picture = sides_of(board.columns(room), board.edges, ()).picture(view)
    inches = _SIDES_LABEL / 72 / (picture.font * picture.radius)  # for a unit of the picture
    size = max(6.4, inches * picture.width + 0.2), max(4.8, inches * picture.height + 1.3)
    return Plate([Panel(picture, view)], title, inches=size)


def order(
    subject: object, pos: Positions | None, labels: Labels, H: Iterable[Edge] | None = None
) -> Plate:
    """Show H with its order μ(H) as numbers on the edges."""
    board, H = _opened(subject, pos, labels, H)
    G, title = board.G, "μ(H)"
    mu = proximity.mu(G, proximity.complete(G) if H is None else H)
    scene = scene_of(board, mu[:1])
    numbers = {e: number for number, e in enumerate(mu, 1)}
    if is_small(G):
        visits = ", ".join(board.names[v] for v in proximity.bfs_order(G, mu))
        if len(visits) < 45 and all(board.labels.values()):
            title += f", from the BFS order {visits}"
        return plate(board, scene, board.tagged(subgraph(board, mu), numbers), title, mu)
    numbers = {e: numbers[e] for e in far_apart(scene, mu)}
    if len(numbers) < len(mu):
        title += ", numbered where there is room"
    view = board.tagged(subgraph(board, mu, noted=numbers), numbers)
    return replace(plate(board, scene, view, title), wording={"noted": "numbered"})


def conflict(
    subject: object, pos: Positions | None, labels: Labels, H: Iterable[Edge] | None = None
) -> Plate:
    """Show a conflicting cycle of H, or of the whole graph, if there is one."""
    board, H = _opened(subject, pos, labels, H)
    cycle = conflicting_cycle(board.G, H) or []
    title = "A cycle with an odd number of blue edges" if cycle else "No conflicting cycle"
    scene, view = cleared(scene_of(board, cycle), cycle), subgraph(board, H, cycle=cycle)
    return plate(board, scene, board.focused(view) if cycle else view, title)


def camps(
    subject: object, pos: Positions | None, labels: Labels, H: Iterable[Edge] | None = None
) -> Plate:
    """Show the sides of H as two camps. By default, H is the best subgraph found in ten seconds."""
    board, H = _opened(subject, pos, labels, H, MOST_IN_CAMPS)
    G = board.G
    kept = chosen(G, Solutions.red_blue(G).best(timeout=10).solution) if H is None else H
    sides, lost = bipartition(G, kept), board.dropped(kept)
    view = board.view(kept, {v: int(v in sides[1]) for v in G}, lost=lost)
    places, bulge = seating(G, sides, board.labels) if pos is None else (board.places, None)
    if is_small(G):
        return plate(board, roomy(G, places, board.labels, bulge=bulge), view)
    figure = plate(board, swarm(G, places, board.labels, board.blue, lost), view)
    counts = {"side0": len(sides[0]), "side1": len(sides[1]), "lost": len(lost)}
    return replace(figure, wording={k: f"{STYLES[k].text}: {n:,}" for k, n in counts.items()})
