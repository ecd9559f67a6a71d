"""The public pictures of a graph and its subgraphs. Each hands a view to a renderer."""

from collections.abc import Iterable

from matplotlib.axes import Axes

from .._api.arguments import Seed
from .._util.edges import Edge, Label
from .._util.errors import InputError
from ._layout.places import Positions
from ._layout.text import Labels
from ._picture.sides import Layout
from ._picture.subjects import Family, Subject
from ._render.figures import show, space_for
from ._render.files import encoded
from ._views import graphs, induced
from ._views.frequencies import frequencies as frequencies_view
from ._views.gallery import gallery as gallery_view


def graph(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    vertices: Iterable[Label] | None = None,
    layout: Layout = "graph",
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw a graph, or a subgraph of it with its two sides shaded.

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
    H : iterable of edges, optional
        The edges to draw as kept, while the others are dotted. You can leave this out if `G` is a
        `Subgraph`.
    vertices : iterable of vertices, optional
        In place of `H`: the vertices of an induced subgraph, which is drawn with its sides. The
        other vertices are orange with a dashed rim, and their edges are dotted.
    layout : {"graph", "sides"}
        With ``"sides"``, side 0 is a column on the left and side 1 a column on the right, and each
        vertex has a row to itself. Positions then only set the order of the rows. Without `H`, this
        layout shows the first solution of proximity search. With `vertices`, it shows only
        those, and the title names the others.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the names of the vertices. A mapping gives the only labels to draw.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 300 vertices or 3,000 edges, or both `H` and `vertices` are given. In the
        sides layout, also if there are over 50 vertices or 150 edges to draw, or if the subgraph
        has a conflicting cycle.

    See Also
    --------
    camps : Draws the two sides apart, and also works on larger graphs.

    Examples
    --------
    >>> import redblue as rb
    >>> ax = rb.draw.graph(next(rb.maximal_balanced_subgraphs(rb.example("rivals"))))
    >>> G = rb.example("petersen")
    >>> ax = rb.draw.graph(G, vertices=rb.maximum_induced_bipartite_subgraph(G).solution)
    """
    if vertices is None:
        plate = graphs.graph(G, pos, labels, H, layout)
    elif H is None:
        plate = induced.graph(G, pos, labels, vertices, layout)
    else:
        raise InputError("a picture shows either the edges H or the vertices, so give only one")
    return show(plate.dressed(title, legend), ax)


def order(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw a subgraph with its order μ(H) as numbers on the edges.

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
    H : iterable of edges, optional
        The subgraph; by default, the first solution of proximity search.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the names of the vertices. A mapping gives the only labels to draw.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 300 vertices or 3,000 edges.

    See Also
    --------
    redblue.proximity.mu : Returns the order as a list.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.order(nx.house_graph()).get_title()
    'μ(H), from the BFS order 0, 1, 2, 3, 4'
    """
    return show(graphs.order(G, pos, labels, H).dressed(title, legend), ax)


def conflict(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw a graph, and mark a cycle with an odd number of blue edges.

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
    H : iterable of edges, optional
        The subgraph to look in; by default, all of `G`.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the names of the vertices. A mapping gives the only labels to draw.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 300 vertices or 3,000 edges.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.conflict(nx.cycle_graph(4)).get_title()
    'No conflicting cycle'
    """
    return show(graphs.conflict(G, pos, labels, H).dressed(title, legend), ax)


def camps(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw the two sides of a subgraph as camps, with the dropped edges marked in orange.

    Vertices are labelled where there is room, starting with those that lose most edges.

    Parameters
    ----------
    G : graph, XorFormula, Subgraph or Solutions
        What to draw. A formula must have at most two variables in each clause. A graph's edges are
        coloured by ``color`` if that is always red or blue, or else by ``sign``, or else all blue.
        A `Subgraph` or a `Solutions` has its own colours, whatever the attributes say.
    pos : mapping, optional
        A point for each vertex, in place of the two camps' own layout.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    H : iterable of edges, optional
        The subgraph. By default, it is the best subgraph that is found in ten seconds.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the names of the vertices. A mapping gives the only labels to draw.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 6,000 vertices or 40,000 edges, or `H` has a conflicting cycle.

    Examples
    --------
    >>> import redblue as rb
    >>> ax = rb.draw.camps(rb.Solutions.balanced(rb.example("rivals")).best().solution)
    """
    return show(graphs.camps(G, pos, labels, H).dressed(title, legend), ax)


def frequencies(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    family: Family | None = None,
    exact: bool = True,
    seed: Seed = None,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw a graph with each edge coloured by the share of the solutions that drop it.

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
    family : Solutions, optional
        The solutions of `G` to take into account. By default, all of them are used. If `G` is
        itself a family, also one from ``where`` or ``shard``, its solutions are used.
    exact : bool
        If false, the shares may be approximate, and the title then gives their error.
    seed : int, random state or None
        With ``exact=False``: the source of randomness, as in NetworkX.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend and the colour bar.
    labels : bool or mapping
        False leaves out the names of the vertices. A mapping gives the only labels to draw.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 300 vertices or 3,000 edges, or `family` is of another graph.
    OutOfReachError
        If the shares would take too long.

    See Also
    --------
    redblue.Solutions.frequencies : The shares of the solutions that keep each edge, as numbers.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> ax = rb.draw.frequencies(nx.house_graph())
    """
    return show(frequencies_view(G, pos, labels, family, exact, seed).dressed(title, legend), ax)


def gallery(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    solutions: Iterable[Iterable[Edge] | Iterable[Label]] | None = None,
    limit: int = 12,
    captions: Iterable[str] | None = None,
    width: float | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: Labels = True,
) -> Axes:
    """Draw several solutions side by side.

    If the panels have no room for all the names, most vertices are dots. Fewer solutions or a
    larger `width` leave more room.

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
    solutions : iterable, optional
        The subgraphs to draw, each as a collection of edges or as a set of vertices. An empty set
        counts as a set of edges. By default, they are the solutions in the order of proximity
        search.
    limit : int
        The greatest number of solutions to draw, from 1 to 24.
    captions : iterable of str, optional
        A text for each panel. By default, it gives the number of the solution and how many edges or
        vertices it has.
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
        The axes, with an inset for each solution.

    Raises
    ------
    InputError
        If `G` has over 300 vertices or 3,000 edges, there is no solution to show, or there are
        too few captions.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> len(rb.draw.gallery(nx.cycle_graph(5)).child_axes)
    5
    """
    plate = gallery_view(G, pos, labels, space_for(ax, width), solutions, limit, captions)
    return show(plate.dressed(title, legend), ax)


def to_tikz(
    H_or_G: Subject,
    pos: Positions | None = None,
    *,
    H: Iterable[Edge] | None = None,
    legend: bool = True,
    labels: Labels = True,
) -> str:
    r"""Write a graph, or a subgraph with its sides, as a ``tikzpicture`` for LaTeX.

    Parameters
    ----------
    H_or_G : Subgraph, graph, XorFormula or Solutions
        What to draw, as in `graph`.
    pos : mapping, optional
        The position (x, y) of each vertex. By default, the nodes' attribute ``pos`` is used if they
        have it, and otherwise an automatic layout that is the same on every run.
    H : iterable of edges, optional
        The edges to draw as kept, while the others are dotted.
    legend : bool
        False leaves out the legend.
    labels : bool or mapping
        False leaves out the names of the vertices. A mapping gives the only labels to draw.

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
    return encoded(graphs.graph(H_or_G, pos, labels, H).dressed(False, legend), "tex").decode()
