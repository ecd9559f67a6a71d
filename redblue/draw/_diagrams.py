"""Two diagrams of a whole family: the tree of reverse search, and the order of all signatures."""

from itertools import islice
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes

from .. import proximity
from .._api.solutions import Solutions
from .._util.edges import Edges, Graph
from .._util.errors import InputError
from ..formula import XorFormula
from ..reverse import ReverseSearch
from ._canvas import (
    GOLD,
    GREEN,
    GREY,
    INK,
    VIOLET,
    Canvas,
    axes,
    curve,
    entitle,
    explain,
    line,
    patch,
)
from ._graphs import Subject
from ._layout import Positions, positions
from ._scene import drawable
from ._scene import names as vertex_names

MAX_SOLUTIONS = 50


def _numbered(G: Graph) -> dict[Edges, str]:
    found = list(islice(Solutions.red_blue(G), MAX_SOLUTIONS + 1))
    if len(found) > MAX_SOLUTIONS:
        raise InputError(f"over {MAX_SOLUTIONS} solutions are too many to draw legibly")
    return {H: str(number) for number, H in enumerate(proximity.search(G), 1)}


def reverse_tree(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw the tree of reverse search, with the flipped vertex on each arc.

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
        False leaves out the numbers of the solutions and the names on the arcs.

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
    D = drawable(G)
    names, tree = _numbered(D), ReverseSearch(D).tree()
    root, vertices = next(iter(tree)), vertex_names(D, labels)
    names = names if labels else dict.fromkeys(names, "")
    depth = nx.shortest_path_length(tree, root)
    across: dict[Edges, float] = {}
    leaves = 0
    for H in nx.dfs_postorder_nodes(tree, root):
        below = [across[child] for child in tree[H]]
        across[H] = (below[0] + below[-1]) / 2 if below else leaves
        leaves += not below
    drop = max(1.3, 0.42 * leaves / max(1, *depth.values()))
    places = {H: complex(across[H], -drop * depth[H]) for H in tree}
    ax = axes(ax, (9, 5))
    canvas = Canvas(ax, places if pos is None else positions(tree, pos), names, 0.04)
    for parent, child in tree.edges:
        v = tree.edges[parent, child]["vertex"]
        a, b = canvas.places[parent], canvas.places[child]
        fork = a.imag - 0.3 * (a.imag - b.imag)
        canvas.stroke(np.array([a, complex(a.real, fork), complex(b.real, fork), b]), 0.08, GREY)
        frame = {"fc": "white", "ec": "none", "pad": 0.6}
        canvas.text(
            complex(b.real, (fork + b.imag + canvas.r) / 2),
            vertices[v][:5],
            0.85,
            bbox=frame,
            color=INK,
            zorder=4,
        )
    for H in tree:
        canvas.box(H, GOLD if root == H else "white")
        canvas.label(H)
    canvas.frame()
    explain(
        ax,
        [patch("root solution", GOLD), line("to a child, by flipping this vertex", GREY, 1.2)],
        legend,
    )
    entitle(ax, title, "The tree of reverse search")
    return ax


def hasse(
    phi: XorFormula,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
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
    labels : bool
        False leaves out the signatures.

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
    signatures = sorted(islice(Solutions.all(phi), 33))
    if len(signatures) > 32 or len(phi) > 16:
        raise InputError("over 32 signatures or 16 clauses are too many to draw legibly")
    order: nx.DiGraph[Any] = nx.DiGraph()
    order.add_nodes_from(signatures)
    order.add_edges_from(
        (s, t) for s in signatures for t in signatures if set(s.ones) < set(t.ones)
    )
    covers = nx.transitive_reduction(order)
    ax = axes(ax, (8, 4.8))
    places = _layered(covers, len(phi)) if pos is None else positions(covers, pos)
    canvas = Canvas(ax, places, {s: str(s) * labels for s in signatures}, 0.045)
    paths = []
    for s, t in covers.edges:
        options = [
            curve(places[s], places[t], k * canvas.r) for k in (0, 1, -1, 2, -2, 3, -3, 4, -4)
        ]
        paths.append(max(options, key=lambda path: min(1.3, canvas.clearance(path, (s, t)))))
        canvas.stroke(paths[-1], 0.07, GREY)
    marks = {
        (True, False): ("maximal", GOLD),
        (False, True): ("minimal", VIOLET),
        (True, True): ("both", GREEN),
    }
    used = set()
    for s in signatures:
        used.add(kind := (not covers.out_degree(s), not covers.in_degree(s)))
        canvas.box(s, marks.get(kind, ("", "white"))[1])
        canvas.label(s)
        if kind in marks:
            word = {"maximal": "max", "minimal": "min", "both": "max, min"}[marks[kind][0]]
            canvas.text(places[s] + (1.5j if kind[0] else -1.5j) * canvas.r, word, 0.65, color=INK)
    canvas.frame(paths, margin=1.1)
    explain(ax, [patch(*mark) for kind, mark in marks.items() if kind in used], legend)
    entitle(ax, title)
    return ax


def _layered(covers: Any, length: int) -> dict[Any, complex]:
    """A line for each height in the order, sorted to shorten the edges between the lines."""
    layers = [sorted(layer) for layer in nx.topological_generations(covers)]
    step = 1.6 + 0.42 * length
    rise = max(3.2, 0.6 * step * max(map(len, layers)) / len(layers))
    places: dict[Any, complex] = {}
    for _ in range(4):
        for level, layer in enumerate(layers):
            near = {
                s: [places[t].real for t in nx.all_neighbors(covers, s) if t in places]
                for s in layer
            }
            layer.sort(key=lambda s: np.mean(near[s] or [0]))
            for i, s in enumerate(layer):
                places[s] = complex(step * (i - (len(layer) - 1) / 2), rise * level)
    return places
