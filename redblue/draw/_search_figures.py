"""Figures of proximity search for a paper: one move as a strip, and the solution graph."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import networkx as nx
import numpy as np
from matplotlib.axes import Axes

from .. import proximity
from .._api.solutions import Solutions
from .._conditions import checked_solution
from .._io.values import some
from .._util.checked_input import checked_edges
from .._util.edges import Graph
from .._util.errors import InputError
from ._canvas import axes, entitle, explain, width
from ._graphs import Subject
from ._layout import Positions, positions
from ._lesson import record, slides
from ._lesson import solution_graph as layers
from ._lesson.board import Board, listed_edges
from ._lesson.method import Method
from ._lesson.move import Move
from ._lesson.record import Picture, View
from ._scene import drawable, names

MOST_SOLUTIONS = 2000
_ROOM = 42, 30  # heights of a label, for one panel of a move
_LABEL_SHARE = 0.13  # of a panel's area; with more, the labels hide the edges
_LABEL_INCHES = 9 / 72
_MOVE_CAPTIONS = "H and e", "The removable {}", "H ∖ K ∪ {{e}}", "After COMP"


class Panels(NamedTuple):
    """Views of one picture with their captions, in a grid. Matplotlib and TikZ both draw these."""

    picture: Picture
    views: Sequence[tuple[View, str]]
    columns: int
    title: str

    @property
    def size(self) -> tuple[float, float]:
        """Return the inches in which the labels are legible."""
        picture, rows = self.picture, -(-len(self.views) // self.columns)
        legible = _LABEL_INCHES / (picture.font * picture.radius)
        least = (2.6 if self.columns > 1 else 4.5) / max(picture.width, picture.height)
        scale = max(least, min(legible, 14 / picture.width))
        wide = self.columns * (scale * picture.width + 0.2)
        return max(6.4, wide), rows * (scale * picture.height + 0.35) + 1.1


def paint_panels(panels: Panels, ax: Axes | None, title: bool | str, legend: bool) -> Axes:
    ax, columns = axes(ax, panels.size), panels.columns
    rows = -(-len(panels.views) // columns)
    ax.set_axis_off()
    for i, (view, caption) in enumerate(panels.views):
        row, column = divmod(i, columns)
        high = 1 / rows - 0.35 / (panels.size[1] - 1.1)  # which leaves a line for the caption
        area = (column + 0.015) / columns, 1 - (row + 1) / rows, 0.97 / columns, high
        cell = ax.inset_axes(area) if caption else ax
        slides.paint(cell, panels.picture, view)
        cell.set_title(caption, fontsize=11, pad=3, parse_math=False)
    kinds = record.legend(*(view for view, _ in panels.views))
    explain(ax, list(map(slides.legend_entry, kinds)), legend, max(2, int(panels.size[0] / 1.9)))
    entitle(ax, title, panels.title)
    return ax


def _room(G: Graph, labels: bool) -> tuple[float, float]:
    """Return the room for a panel. Unlike a screen, a figure can grow to hold many long names."""
    wide, high = _ROOM
    covered = sum(1 + width(name) for name in names(G, labels).values())
    scale = max(1, covered / (_LABEL_SHARE * wide * high)) ** 0.5
    return scale * wide, scale * high


def move_panels(
    G: Subject, pos: Positions | None, step: int | proximity.Step, labels: bool
) -> Panels:
    graph = drawable(G)
    board = Board(graph, pos, listed=listed_edges(G), room=_room(graph, labels), labels=labels)
    if isinstance(step, proximity.Step):
        step, title = _checked_step(board, step), "A move"
    elif isinstance(step, int | np.integer) and step >= 1:
        title, steps = f"Step {step}", list(islice(proximity.steps(board.G), step))
        if len(steps) < step:
            raise InputError(f"there is no step {step}: the search takes {len(steps)}")
        step = steps[-1]
    else:
        raise ValueError(f"step must be a Step or a number from 1, not {step!r}")
    usual = [K & step.H for K in proximity.removables(board.G, step.e)]
    which = usual.index(step.K & step.H) if step.K & step.H in usual else None
    move = Move(board, Method(board), step, which or 0)
    views = [shot.view for shot in (move.opening(), *move.shots(at_once=True))]
    for view in views:
        view.tags = {}
    name = move.removable if which is not None and labels else "K"
    captions = (caption.format(name) for caption in _MOVE_CAPTIONS)
    strip = board.picture.width / (board.picture.font * board.picture.radius) < 26
    title += " of proximity search" + f", with e = {board.short_name(step.e)}" * labels
    return Panels(board.picture, list(zip(views, captions, strict=True)), 2 + 2 * strip, title)


def _checked_step(board: Board, step: proximity.Step) -> proximity.Step:
    """Spell a user's step as the board does, and make sure that it is a move in this graph."""
    H, found = checked_solution(board.G, step.H), checked_solution(board.G, step.completion)
    (e,), K = checked_edges(board.G, [step.e]), frozenset(checked_edges(board.G, step.K))
    if e in H or not H - K | {e} <= found:
        raise InputError("this step is not a move of proximity search in this graph")
    return proximity.Step(H, e, K, H - K | {e}, found, step.new)


def move(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    step: int | proximity.Step = 1,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw one move of proximity search as a strip of four panels.

    The panels show H with the edge e and its conflicting cycle, the removable K, the subgraph
    H ∖ K ∪ {e}, and COMP of that. For a larger graph they are set in two rows.

    Parameters
    ----------
    G : graph, XorFormula or Subgraph
        What to draw. A formula must have at most two variables in each clause. The edges of a graph
        take their colours from the attribute ``color``, or else from ``sign``. If they have
        neither, they are all blue.
    pos : mapping, optional
        The position (x, y) of each vertex. By default, the nodes' attribute ``pos`` is used if they
        have it, and otherwise an automatic layout that is the same on every run.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    step : int or redblue.proximity.Step
        The move, or its number in `redblue.proximity.steps`, counting from 1.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool
        False leaves out the names of the vertices.

    Returns
    -------
    matplotlib.axes.Axes
        The axes, with an inset for each panel.

    Raises
    ------
    InputError
        If `G` has over 50 vertices or 150 edges, or has no such step.

    See Also
    --------
    steps : Shows every move, frame by frame.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.move(nx.house_graph(), step=2).get_title()
    'Step 2 of proximity search, with e = 3–4'
    """
    return paint_panels(move_panels(G, pos, step, labels), ax, title, legend)


def solution_graph_panels(
    G: Subject, pos: Positions | None, labels: bool, vertex_pos: Positions | None = None
) -> Panels:
    """`pos` places the solutions, and `vertex_pos` the vertices in their thumbnails."""
    board = Board(drawable(G), vertex_pos, labels=False)
    if len(list(islice(Solutions.red_blue(board.G), MOST_SOLUTIONS + 1))) > MOST_SOLUTIONS:
        raise InputError(f"over {MOST_SOLUTIONS:,} solutions are too many to draw legibly")
    number = {proximity.complete(board.G): 0}
    moves = ((step.H, step.completion) for step in proximity.steps(board.G))
    arcs = list(dict.fromkeys((number[H], number.setdefault(N, len(number))) for H, N in moves))
    places = None if pos is None else np.array([*positions(nx.empty_graph(number), pos).values()])
    picture, view = layers.drawn(board, list(number), arcs, places, labels)
    title = f"The solution graph: {some(len(number), 'solution')}, {some(len(arcs), 'arc')}"
    only_the_tree = len(arcs) >= len(number) and "again" not in view.paths
    return Panels(
        picture, [(view, "")], 1, title + " (only the search's tree is drawn)" * only_the_tree
    )


def solution_graph(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw the solutions and the moves between them, in layers by distance from the first.

    Up to 30 solutions are each drawn as a thumbnail, up to 60 as numbered circles, and more as
    dots. The dark arcs are the search's tree: the moves that found a new solution.

    Parameters
    ----------
    G : graph, XorFormula or Subgraph
        What to draw. A formula must have at most two variables in each clause. The edges of a graph
        take their colours from the attribute ``color``, or else from ``sign``. If they have
        neither, they are all blue.
    pos : mapping, optional
        A point for each solution, as a frozenset of edges.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool
        False leaves out the numbers of the solutions.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 50 vertices, 150 edges or 2,000 solutions.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.solution_graph(nx.cycle_graph(3)).get_title()
    'The solution graph: 3 solutions, 6 arcs'
    """
    return paint_panels(solution_graph_panels(G, pos, labels), ax, title, legend)
