"""Views of a set of vertices: the subgraph that it induces, and the vertices that are left out."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import partial

from ..._util.edges import Graph, Label
from ..._util.errors import InputError
from ...bipartite import is_red_blue_bipartite
from .._layout.places import Positions
from .._layout.scene import LARGE
from .._layout.text import Labels
from .._picture.board import Board, in_words
from .._picture.model import View
from .._picture.plate import WIDE, Plate
from .._picture.sides import Layout, checked_layout
from .._picture.styles import SMALLEST
from . import graphs


def checked_vertices(G: Graph, vertices: Iterable[Label]) -> frozenset[Label]:
    """Return a user's vertices as a set, or raise an error if one of them is not in G."""
    if isinstance(vertices, str) or not isinstance(vertices, Iterable):
        raise TypeError(f"vertices must be a collection of vertices, not {type(vertices).__name__}")
    listed = list(vertices)
    for v in listed:
        if v not in G:
            raise InputError(f"{v!r} is not a vertex of the graph")
    return frozenset(listed)


def induced_subgraph(board: Board, S: Collection[Label]) -> View:
    """Show S with its sides, if it has sides. Each edge of another vertex is dotted."""
    view = graphs.subgraph(board, [e for e in board.edges if e[0] in S and e[1] in S])
    for v in board.vertices:
        if v not in S:
            view.boxes[board.place[v]] = "left out"
    return view


def graph(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    vertices: Iterable[Label],
    layout: Layout = "graph",
) -> Plate:
    """Show the subgraph that the vertices induce, with the other vertices marked as left out."""
    board = Board.of(subject, pos, labels, LARGE)
    S = checked_vertices(board.G, vertices)
    if checked_layout(layout) == "sides":
        return _only_kept(board, S, partial(graphs.graph, layout=layout))
    view = induced_subgraph(board, S)
    at_left_out = [e for e in board.edges if e[0] not in S or e[1] not in S]
    title = "The vertices induce a conflicting cycle" if "plain" in view.boxes else ""
    figure = graphs.plate(board, graphs.scene_of(board, at_left_out), view, title)
    points = figure.panels[0].picture.text_height(*(72 * inches for inches in figure.inches))
    return figure if points >= SMALLEST["print"] else replace(figure, inches=WIDE)


def camps(
    subject: object, pos: Positions | None, labels: Labels, vertices: Collection[Label]
) -> Plate:
    """Show the two sides of the subgraph that the vertices induce, as camps."""
    return _only_kept(Board.of(subject, pos, labels, graphs.MOST_IN_CAMPS), vertices, graphs.camps)


def _only_kept(board: Board, S: Collection[Label], view: Callable[..., Plate]) -> Plate:
    """Draw S in a layout that has no place for the other vertices, so the title names those."""
    left_out = [v for v in board.vertices if v not in S]
    kept = board.G.copy()
    kept.remove_nodes_from(left_out)
    if not is_red_blue_bipartite(kept):
        raise InputError(
            "the vertices induce a conflicting cycle, so they have no sides to stand on"
        )
    figure = view(kept, board.pos, {v: board.labels[v] for v in kept}, list(kept.edges))
    names = [board.names[v] for v in left_out]
    return replace(figure, title=f"Left out: {in_words(names)}" if names else "")
