"""The public pictures of a search or a whole family. Each hands a view to a renderer."""

from matplotlib.axes import Axes

from .. import proximity
from .._conditions import Complete, Removables
from ..formula import XorFormula
from ._layout.places import Positions
from ._layout.text import Labels
from ._picture.sides import Layout
from ._picture.subjects import Subject
from ._render.figures import show, space_for
from ._views import diagrams
from ._views.move import move as move_view
from ._views.solution_graph import solution_graph as solution_graph_view


def move(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    step: int | proximity.Step = 1,
    layout: Layout = "graph",
    complete: Complete | None = None,
    removables: Removables | None = None,
    width: float | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw one move of proximity search in four panels.

    The panels show H with the edge e and its conflicting cycle, the removable K, the subgraph
    H ∖ K ∪ {e}, and COMP of that. They are set in two rows unless the figure is wide. If they have
    no room for all the names, only the vertices that the move touches are named.

    Parameters
    ----------
    G : graph, XorFormula, Subgraph or Solutions
        What to draw. A formula must have at most two variables in each clause. A graph's edges are
        coloured by ``color`` if that is always red or blue, or else by ``sign``, or else all blue.
        A `Subgraph` or a `Solutions` has its own colours, whatever the attributes say.
    pos : mapping, optional
        The position (x, y) of each vertex. By default, the nodes' attribute ``pos`` is used if they
        have it, and otherwise an automatic layout that is the same on every run.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    step : int or redblue.proximity.Step
        The move, or its number in `redblue.proximity.steps`, counting from 1.
    layout : {"graph", "sides"}
        With ``"sides"``, side 0 is a column on the left and side 1 a column on the right, and each
        vertex has a row to itself. Positions then only set the order of the rows. Every vertex is
        named, and the figure becomes as high as that needs.
    complete, removables : callable, optional
        Your own parts of the search, as `redblue.exercises.counterexample` describes them.
    width : float, optional
        The width in inches at which the figure will be printed. No text is then under 7 points. By
        default, it is 5 inches (12.7 cm), or the width of `ax`.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the names of the vertices. A mapping gives the only labels to draw.

    Returns
    -------
    matplotlib.axes.Axes
        The axes, with an inset for each panel.

    Raises
    ------
    InputError
        If `G` has over 50 vertices or 150 edges, if it has no such step, or if one of your
        functions breaks a condition of Theorem 4.7.

    See Also
    --------
    steps : Shows every move, frame by frame.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.move(nx.house_graph(), step=2).get_title()
    'Step 2 of proximity search, with e = 3–4'
    """
    plate = move_view(G, pos, labels, space_for(ax, width), step, complete, removables, layout)
    return show(plate.dressed(title, legend), ax)


def solution_graph(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    complete: Complete | None = None,
    removables: Removables | None = None,
    check: bool = True,
    limit: int | None = None,
    width: float | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw the solutions and the moves between them, in layers by distance from the first.

    As far as the width allows, up to 30 solutions are each drawn as a thumbnail, and up to 60 as
    numbered circles. More are dots. The dark arcs are the search's tree: the moves that found a new
    solution.

    Parameters
    ----------
    G : graph, XorFormula, Subgraph or Solutions
        What to draw. A formula must have at most two variables in each clause. A graph's edges are
        coloured by ``color`` if that is always red or blue, or else by ``sign``, or else all blue.
        A `Subgraph` or a `Solutions` has its own colours, whatever the attributes say.
    pos : mapping, optional
        A point for each solution, as a frozenset of edges.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    complete, removables : callable, optional
        Your own parts of the search, as `redblue.exercises.counterexample` describes them.
    check : bool
        False draws every solution even if your removables miss some, and raises no error for that.
    limit : int, optional
        Draw only this many solutions, the first that the search finds, with the moves among them.
    width : float, optional
        The width in inches at which the figure will be printed. No text is then under 7 points. By
        default, it is 5 inches (12.7 cm), or the width of `ax`.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the numbers of the solutions, and a mapping from solutions replaces them.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 50 vertices or 150 edges, if over 2,000 solutions would be drawn, or if one
        of your functions breaks a condition of Theorem 4.7.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.solution_graph(nx.cycle_graph(3)).get_title()
    'The solution graph: 3 solutions, 6 arcs'
    """
    space = space_for(ax, width)
    plate = solution_graph_view(G, None, labels, space, check, limit, pos, complete, removables)
    return show(plate.dressed(title, legend), ax)


def reverse_tree(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw the tree of reverse search, with the flipped vertex on each arc.

    Parameters
    ----------
    G : graph, XorFormula, Subgraph or Solutions
        What to draw. A formula must have at most two variables in each clause. A graph's edges are
        coloured by ``color`` if that is always red or blue, or else by ``sign``, or else all blue.
        A `Subgraph` or a `Solutions` has its own colours, whatever the attributes say.
    pos : mapping, optional
        A point for each solution, as a frozenset of edges.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the numbers of the solutions and the names on the arcs. A mapping from the
        vertices of `G` replaces those names.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` is not connected, or there are over 50 solutions.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> ax = rb.draw.reverse_tree(nx.house_graph())
    """
    return show(diagrams.reverse_tree(G, pos, labels).dressed(title, legend), ax)


def hasse(
    phi: XorFormula,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw all signatures in their bitwise order, with the maximal and minimal ones marked.

    Parameters
    ----------
    phi : XorFormula
        The formula, with any number of variables a clause.
    pos : mapping, optional
        A point for each signature.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the signatures, and a mapping from signatures replaces them.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If there are over 32 signatures or 16 clauses.

    Examples
    --------
    >>> import redblue as rb
    >>> ax = rb.draw.hasse(rb.example("fano"))
    """
    return show(diagrams.hasse(phi, pos, labels).dressed(title, legend), ax)
