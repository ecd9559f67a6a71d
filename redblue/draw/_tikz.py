"""The views of one graph as TikZ, for a paper or for Beamer."""

from collections.abc import Iterable

from .. import proximity
from .._util.edges import Edge, chosen
from ..bipartite import bipartition, conflicting_cycle, is_red_blue_bipartite
from ._camps import seating
from ._graphs import Subject, given
from ._layout import Positions
from ._lesson import tikz
from ._lesson.board import Board
from ._scene import LARGE, drawable

VIEWS = "graph", "solution", "camps", "order", "conflict"


def to_tikz(
    H_or_G: Subject, pos: Positions | None = None, *, H: Iterable[Edge] | None = None
) -> str:
    r"""Write a graph, or a subgraph with its sides, as a ``tikzpicture`` for LaTeX.

    Parameters
    ----------
    H_or_G : Subgraph, graph or XorFormula
        What to draw, as in `graph`.
    pos : mapping, optional
        A point for each vertex. By default, the nodes' ``pos`` or a seeded layout.
    H : iterable of edges, optional
        The edges to keep; the others are dotted.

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
    return view_in_tikz("graph", H_or_G, pos, H)


def view_in_tikz(
    show: str, subject: Subject, pos: Positions | None, H: Iterable[Edge] | None, title: str = ""
) -> str:
    """`show` is one of `VIEWS`. Those of a solution need H."""
    G, H = drawable(subject, LARGE), given(subject, H)
    kept, bulge = chosen(G, H), None
    if show == "camps":
        places, _, bulge = seating(G, bipartition(G, kept))
        pos = {v: (z.real, z.imag) for v, z in places.items()}
    board = Board(G, pos, bulge)
    sided = H is not None and is_red_blue_bipartite(G, kept)
    view = board.view(kept, board.sides(kept) if sided else None)
    if show == "camps":
        view.glows = {"lost": [i for i, e in enumerate(board.edges) if e not in kept]}
    elif show == "conflict":
        view.glows = {"cycle": [board.number[e] for e in conflicting_cycle(G, kept) or ()]}
    elif show == "order":
        numbers = board.scene.numbers(proximity.mu(G, kept))
        view.tags = {str(board.number[e]): str(i) for e, i in numbers.items()}
    return tikz.picture(board.picture, view, title=title, pen=board.scene.pen)
