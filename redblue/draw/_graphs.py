"""Pictures of a graph and its subgraphs."""

from collections.abc import Collection, Iterable
from itertools import islice
from math import ceil
from typing import Any, TypeAlias

from matplotlib.axes import Axes

from .. import proximity
from .._io.values import some
from .._subgraph import Subgraph
from .._util.edges import Edge, Graph, chosen
from .._util.errors import InputError
from ..bipartite import bipartition, conflicting_cycle, is_red_blue_bipartite
from ..formula import XorFormula
from ._canvas import GOLD, VIOLET, WIDE, axes, entitle, explain, line
from ._crowd import Crowd, scene_of
from ._layout import Positions
from ._scene import LARGE, Scene, drawable, is_small

Subject: TypeAlias = Graph | XorFormula | Subgraph
_GALLERY = 24
_IN_A_CELL = 16, 30  # vertices and edges that a gallery can draw in full


def paint(scene: Scene, G: Graph, H: Iterable[Edge] | None) -> list[Any]:
    """Draw H, or all of G, and return the entries of its legend."""
    kept = chosen(G, H)
    for edge in scene.blue:
        scene.edge(edge, edge in kept)
    if sided := H is not None and is_red_blue_bipartite(G, kept):
        sides = bipartition(G, kept)
        scene.shade(sides)
        scene.vertices(sides)
    else:
        scene.vertices()
    return scene.key(dropped=len(kept) < len(scene.blue), sides=sided)


def opened(subject: Subject, ax: Axes | None) -> tuple[Graph, Axes]:
    G = drawable(subject, LARGE)
    return G, axes(ax) if is_small(G) else axes(ax, WIDE)


def paint_in_gold(scene: Scene, G: Graph, H: Iterable[Edge] | None) -> list[Any]:
    """Like `paint`, where dots alone would not make the dropped edges stand out."""
    kept = chosen(G, H)
    for edge in scene.blue:
        if edge not in kept:
            scene.glow(edge, GOLD)
    entries = paint(scene, G, None if H is None else kept)
    return [line("dropped", GOLD) if own.get_label() == "dropped" else own for own in entries]


def given(subject: Subject, H: Iterable[Edge] | None) -> Iterable[Edge] | None:
    return subject if H is None and isinstance(subject, Subgraph) else H


def graph(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw a graph, or a subgraph of it with its two sides shaded.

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
    H : iterable of edges, optional
        The edges to draw as kept, while the others are dotted. You can leave this out if `G` is a
        `Subgraph`.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool
        False leaves out the names of the vertices.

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
    camps : Draws the two sides apart, and also works on larger graphs.

    Examples
    --------
    >>> import redblue as rb
    >>> ax = rb.draw.graph(next(rb.maximal_balanced_subgraphs(rb.example("rivals"))))
    """
    D, ax = opened(G, ax)
    painter = paint if is_small(D) else paint_in_gold
    explain(ax, painter(scene_of(D, pos, ax, labels=labels), D, given(G, H)), legend)
    entitle(ax, title)
    return ax


def order(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw a subgraph with its order μ(H) as numbers on the edges.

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
    H : iterable of edges, optional
        The subgraph; by default, the first solution of proximity search.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool
        False leaves out the names of the vertices.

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
    D, ax = opened(G, ax)
    H = given(G, H)
    edges = proximity.mu(D, proximity.complete(D) if H is None else H)
    scene = scene_of(D, pos, ax, edges[:1], labels)
    explain(ax, paint(scene, D, edges), legend)
    numbers = scene.numbers(edges)
    for edge, number in numbers.items():
        scene.tag(edge, str(number))
        if len(numbers) < len(edges):
            scene.glow(edge, VIOLET)
    visits = ", ".join(scene.names[v] for v in proximity.bfs_order(D, edges))
    own = "μ(H)" + f", from the BFS order {visits}" * (len(visits) < 45 and is_small(D) and labels)
    entitle(ax, title, own + ", numbered where there is room" * (len(numbers) < len(edges)))
    return ax


def conflict(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw a graph, and mark a cycle with an odd number of blue edges.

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
    H : iterable of edges, optional
        The subgraph to look in; by default, all of `G`.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool
        False leaves out the names of the vertices.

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
    D, ax = opened(G, ax)
    H = given(G, H)
    H = None if H is None else chosen(D, H)
    cycle = conflicting_cycle(D, H) or []
    scene = scene_of(D, pos, ax, cycle, labels)
    entries = paint(scene, D, H)
    for edge in cycle:
        scene.glow(edge, GOLD)
    explain(ax, entries + [line("conflicting cycle", GOLD)] * bool(cycle), legend)
    entitle(
        ax, title, "A cycle with an odd number of blue edges" if cycle else "No conflicting cycle"
    )
    return ax


def gallery(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    solutions: Iterable[Iterable[Edge]] | None = None,
    limit: int = 12,
    captions: Iterable[str] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw several solutions side by side.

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
    solutions : iterable of subgraphs, optional
        The subgraphs to draw. By default, they are the solutions in the order of proximity search.
    limit : int
        The greatest number of solutions to draw, from 1 to 24.
    captions : iterable of str, optional
        A text for each panel. By default, it gives the number of the solution and how many edges it
        has.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend.
    labels : bool
        False leaves out the names of the vertices.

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
    D = drawable(G, LARGE)
    shown, own_title = gallery_panels(D, solutions, limit, captions)
    rows, columns = grid(D, len(shown))
    ax = axes(ax, gallery_size(D, len(shown)))
    ax.set_axis_off()
    entries: list[Any] = []
    for i, (edges, caption) in enumerate(shown):
        row, column = divmod(i, columns)
        cell = ax.inset_axes((column / columns, 1 - (row + 1) / rows, 0.96 / columns, 0.86 / rows))
        if is_small(D, _IN_A_CELL):
            own = paint(Scene(D, pos, cell, 0.065, labels=labels), D, edges)
        else:
            own = paint_in_gold(Crowd(D, pos, cell, label=0.026, labels=labels), D, edges)
        entries = max(entries, own, key=len)
        cell.set_title(caption, fontsize=10, pad=2, parse_math=False)
    explain(ax, entries, legend, 5 if columns > 2 else 3)
    entitle(ax, title, own_title, pad=12)
    return ax


def gallery_panels(
    G: Graph,
    solutions: Iterable[Iterable[Edge]] | None = None,
    limit: int = 12,
    captions: Iterable[str] | None = None,
) -> tuple[list[tuple[Collection[Edge], str]], str]:
    """Return the solutions that a gallery shows with their captions, and its title."""
    if not 1 <= limit <= _GALLERY:
        raise InputError(f"a gallery is legible with 1 to {_GALLERY} solutions, not {limit}")
    found = list(islice(proximity.search(G) if solutions is None else solutions, limit + 1))
    if not (shown := [chosen(G, H) for H in found[:limit]]):
        raise InputError("there is no solution to show")
    if isinstance(captions, str):
        raise InputError("captions must be a list with a text for each panel, not one string")
    own = (f"{i}: {some(len(H), 'edge')}" for i, H in enumerate(shown, 1))
    if len(texts := list(islice(own if captions is None else captions, len(shown)))) < len(shown):
        raise InputError(f"there are {some(len(texts), 'caption')} for {len(shown)} panels")
    title = f"The first {limit} solutions" * (len(found) > limit)
    return list(zip(shown, map(str, texts), strict=True)), title


def grid(G: Graph, cells: int) -> tuple[int, int]:
    across = (4 if cells <= 16 else 6) if is_small(G, _IN_A_CELL) else 3
    rows = ceil(cells / across)
    return rows, ceil(cells / rows)


def gallery_size(G: Graph, cells: int) -> tuple[float, float]:
    """In inches."""
    rows, columns = grid(G, cells)
    width, height = (2.9, 2.4) if is_small(G, _IN_A_CELL) else (4.4, 3.2)
    return max(6.4, width * columns), height * rows + 0.8
