"""The views of one graph as TikZ, for a paper or for Beamer."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from .. import proximity
from .._util.edges import Edge, chosen
from ..bipartite import bipartition, conflicting_cycle, is_red_blue_bipartite
from ._camps import seating
from ._graphs import Subject, gallery_panels, given, grid
from ._layout import Positions
from ._lesson import tikz
from ._lesson.board import Board
from ._scene import LARGE, drawable
from ._search_figures import Panels

VIEWS = "graph", "solution", "camps", "order", "conflict", "gallery", "move", "solution-graph"


def to_tikz(
    H_or_G: Subject,
    pos: Positions | None = None,
    *,
    H: Iterable[Edge] | None = None,
    labels: bool = True,
) -> str:
    r"""Write a graph, or a subgraph with its sides, as a ``tikzpicture`` for LaTeX.

    Parameters
    ----------
    H_or_G : Subgraph, graph or XorFormula
        What to draw, as in `graph`.
    pos : mapping, optional
        The position (x, y) of each vertex. By default, the nodes' attribute ``pos`` is used if they
        have it, and otherwise an automatic layout that is the same on every run.
    H : iterable of edges, optional
        The edges to draw as kept, while the others are dotted.
    labels : bool
        False leaves out the names of the vertices.

    Returns
    -------
    str
        The picture, with named styles at its top. It needs only ``\usepackage{tikz}``.

    Raises
    ------
    InputError
        If the graph has over 300 vertices or 3,000 edges.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> r"\begin{tikzpicture}" in rb.draw.to_tikz(nx.cycle_graph(3))
    True
    """
    return view_in_tikz("graph", H_or_G, pos, H, labels=labels)


def view_in_tikz(
    show: str,
    subject: Subject,
    pos: Positions | None,
    H: Iterable[Edge] | None,
    title: str = "",
    labels: bool = True,
) -> str:
    """`show` is one of the first five `VIEWS`. Those of a solution need H."""
    G, H = drawable(subject, LARGE), given(subject, H)
    kept, bulge = chosen(G, H), None
    if show == "camps" and pos is None:
        places, _, bulge = seating(G, bipartition(G, kept))
        pos = {v: (z.real, z.imag) for v, z in places.items()}
    board = Board(G, pos, bulge, labels=labels)
    sided = H is not None and is_red_blue_bipartite(G, kept)
    view = board.view(kept, board.sides(kept) if sided else None)
    if show == "camps":
        view.glows = {"lost": [i for i, e in enumerate(board.edges) if e not in kept]}
    elif show == "conflict":
        view.glows = {"cycle": [board.number[e] for e in conflicting_cycle(G, kept) or ()]}
    elif show == "order":
        numbers = board.scene.numbers(proximity.mu(G, kept))
        view.tags = {str(board.number[e]): str(i) for e, i in numbers.items()}
    return tikz.picture(replace(board.picture, pen=board.scene.pen), view, title=title)


def gallery_in_panels(
    subject: Subject, pos: Positions | None, labels: bool, **chosen: Any
) -> Panels:
    board = Board(drawable(subject, LARGE), pos, labels=labels)
    shown, title = gallery_panels(board.G, **chosen)
    views = [(board.view(H, board.sides(H)), caption) for H, caption in shown]
    picture = replace(board.picture, pen=board.scene.pen)
    return Panels(picture, views, min(3, grid(board.G, len(views))[1]), title)


def panels_in_tikz(panels: Panels, title: bool, legend: bool) -> str:
    return tikz.panels(panels.picture, panels.views, panels.columns, panels.title * title, legend)
