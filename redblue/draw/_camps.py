"""A solution as two camps side by side, in which the dropped edges stand out."""

from collections.abc import Iterable
from itertools import combinations
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.patches import Ellipse

from .._api.solutions import Solutions
from .._engine.machine.packing import Array
from .._util.edges import Edge, Graph, chosen, parities
from ..bipartite import bipartition
from ._canvas import (
    BLUE,
    GOLD,
    GREY,
    INK,
    RED,
    WIDE,
    Label,
    axes,
    entitle,
    explain,
    line,
    patch,
    width,
)
from ._crowd import LABEL, fitting_labels, span_of
from ._graphs import Subject, given, paint_in_gold
from ._layout import Positions, positions
from ._scene import SIDES, Bulge, Scene, drawable, is_small, names

MOST = 6000, 40_000  # vertices and edges; more are a smear at any size
_RING = 7  # vertices in a camp that sits round a ring; larger ones stand in a column
_TALL = 1.3  # a camp's height over its width


def camps(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw the two sides of a subgraph as camps, with the dropped edges marked in gold.

    Vertices are labelled where there is room, starting with those that lose most edges.

    Parameters
    ----------
    G : graph, XorFormula or Subgraph
        What to draw. A formula must have at most two variables in each clause. The edges of a graph
        take their colours from the attribute ``color``, or else from ``sign``. If they have
        neither, they are all blue.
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
    labels : bool
        False leaves out the names of the vertices.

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
    D, H = drawable(G, MOST), given(G, H)
    kept = chosen(D, Solutions.red_blue(D).best(timeout=10).solution if H is None else H)
    sides, ax = bipartition(D, kept), axes(ax, (6.4, 4.8) if is_small(D) else WIDE)
    places, outlines, bulge = seating(D, sides) if pos is None else (positions(D, pos), [], None)
    dropped = [edge for edge in parities(D) if edge not in kept]
    if is_small(D):
        scene = Scene(
            D, {v: (z.real, z.imag) for v, z in places.items()}, ax, bulge=bulge, labels=labels
        )
        entries = paint_in_gold(scene, D, kept)
    else:
        entries = _paint_large(ax, D, places, sides, dropped, outlines, labels)
    explain(ax, entries, legend)
    entitle(ax, title)
    return ax


def seating(
    G: Graph, sides: tuple[set[Any], set[Any]]
) -> tuple[dict[Any, complex], list[tuple[complex, float]], Bulge | None]:
    """Places, the outlines of large camps, and how the edges of a small graph should bend."""
    if not is_small(G) or max(map(len, sides)) <= _RING:
        return *_layout(G, sides), None

    past_labels = 0.3 + 0.25 * max(map(width, names(G).values()))

    def outwards(a: complex, b: complex) -> float:
        rise = (a - b).imag
        return float((a.real == b.real) * np.sign(a.real * rise) * (past_labels + 0.36 * abs(rise)))

    return _columns(G, sides), [], outwards


def _columns(G: Graph, sides: tuple[set[Any], set[Any]]) -> dict[Any, complex]:
    """Two columns, in an order that keeps edges short, which makes few cross."""
    rows, rng = max(map(len, sides)), np.random.default_rng(0)
    number = {v: i for i, v in enumerate(G)}
    ends = np.array([(number[u], number[v]) for u, v in G.edges()], int).reshape(-1, 2).T
    members = [np.array([number[v] for v in G if v in side], int) for side in sides]

    def length(y: Array) -> Array:
        return np.asarray((abs(y[..., ends[0]] - y[..., ends[1]]) ** 1.5).sum(axis=-1))

    def settled() -> Array:
        y = np.zeros(len(G))
        for own in members:
            y[own] = (rng.permutation(len(own)) + 0.5) * rows / max(1, len(own))
        swaps = np.array([pair for own in members for pair in combinations(own, 2)])
        while True:
            options = np.tile(y, (len(swaps), 1))
            np.put_along_axis(options, swaps, y[swaps[:, ::-1]], axis=1)
            if (lengths := length(options)).min() > length(y) - 1e-9:
                return y
            y = options[lengths.argmin()]

    y = min((settled() for _ in range(12)), key=lambda y: float(length(y)))
    return {v: complex(rows * (0.33 if v in sides[1] else -0.33), y[number[v]]) for v in G}


def _layout(
    G: Graph, sides: tuple[set[Any], set[Any]]
) -> tuple[dict[Any, complex], list[tuple[complex, float]]]:
    """Places about a unit apart, and each camp's centre and half its width.

    Each vertex moves towards its neighbours, and then all are dealt out to fixed seats again.
    """
    number = {v: i for i, v in enumerate(G)}
    ends = np.array([(number[u], number[v]) for u, v in G.edges()], int).reshape(-1, 2)
    tail, head = np.concatenate([ends, ends[:, ::-1]]).T
    camp = np.array([v in sides[1] for v in G], bool)
    radii = [0.55 * (len(side) / _TALL) ** 0.5 + 0.5 for side in sides]
    gap = max(0.45, 0.16 * max(radii))
    centres = [complex(-radii[0] - gap), complex(radii[1] + gap)]
    members = [np.flatnonzero(camp == side) for side in (False, True)]
    seats = [centre + _seats(len(own)) for centre, own in zip(centres, members, strict=True)]
    pull = np.where(camp[tail] == camp[head], 1, 0.5)
    rng = np.random.default_rng(0)
    z = rng.normal(size=len(G)) + 1j * rng.normal(size=len(G))
    for turn in range(120):
        total = np.zeros(len(G), complex)
        np.add.at(total, tail, pull * z[head])
        z = (z + total) / (1 + np.bincount(tail, pull, len(G)))
        for own, its_seats in zip(members, seats, strict=True):
            z[own] = _dealt(z[own], its_seats, np.exp(2.4j * turn))
    outlines = [
        (c, r) if side else (c, 0.0) for c, r, side in zip(centres, radii, sides, strict=True)
    ]
    return dict(zip(G, z.tolist(), strict=True)), outlines


def _seats(count: int) -> Array:
    """A sunflower's pattern, which is even and has no three seats in a line."""
    i = np.arange(count)
    z = 0.55 * np.sqrt(i + 0.5) * np.exp(2.399963j * i)
    if count <= _RING:  # on a ring, no edge has to pass a vertex
        z = 0.55 * count**0.5 * np.exp(2j * np.pi * (i + 0.25) / max(count, 1)) * (count > 1)
    return np.asarray(z.real / _TALL**0.5 + 1j * z.imag * _TALL**0.5)


def _dealt(wishes: Array, seats: Array, turn: complex) -> Array:
    """A seat for each wish: both are cut into strips in one direction, and matched in order."""

    def order(z: Array) -> Array:
        rank = np.argsort(np.argsort((z * turn).real))
        return np.lexsort(((z * turn).imag, rank // max(1, round(len(z) ** 0.5))))

    dealt = np.empty_like(seats)
    dealt[order(wishes)] = seats[order(seats)]
    return dealt


def _paint_large(
    ax: Axes,
    G: Graph,
    places: dict[Any, complex],
    sides: tuple[set[Any], set[Any]],
    dropped: list[Edge],
    outlines: list[tuple[complex, float]],
    labels: bool,
) -> list[Artist]:
    z = np.array(list(places.values()))
    span = span_of(places)
    radius = span * min(0.008, 0.11 / len(G) ** 0.5)
    for (centre, half), fill in zip(outlines, SIDES, strict=False):
        size = 2 * half, 2 * (half - 0.1) * _TALL
        ax.add_patch(Ellipse((centre.real, centre.imag), *size, fc=fill, alpha=0.45, zorder=0))
    entries = _paint_edges(ax, parities(G), set(dropped), places, radius)
    labelled = (
        fitting_labels(G, places, dropped, LABEL * span, radius / 4, len(G) // 25) if labels else {}
    )
    frame = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": GREY, "lw": 0.4}
    for v, text in labelled.items():
        ax.add_artist(Label(places[v], text, LABEL * span, color=INK, zorder=7, bbox=frame))
    dots = [v for v in G if v not in labelled]
    fills = [SIDES[v in sides[1]] for v in dots]
    points = np.array([(places[v].real, places[v].imag) for v in dots]).reshape(-1, 2)
    ax.add_collection(
        EllipseCollection(
            2 * radius,
            2 * radius,
            0,
            units="xy",
            offsets=points,
            offset_transform=ax.transData,
            facecolors=fills,
            edgecolors=INK,
            linewidths=min(0.7, 12 / len(G) ** 0.5),
            zorder=5,
        )
    )
    ax.set_aspect("equal")
    ax.set_axis_off()
    ax.update_datalim(np.column_stack([z.real, z.imag]))
    ax.margins(0.04)
    ax.autoscale_view()
    return entries + [patch(f"side {i}: {len(sides[i]):,}", fill) for i, fill in enumerate(SIDES)]


def _paint_edges(
    ax: Axes, blue: dict[Edge, int], dropped: set[Edge], places: dict[Any, complex], radius: float
) -> list[Artist]:
    """Kept edges fade as they get many. Red and blue bend apart, so neither hides the other."""
    t, entries = np.linspace(0, 1, 13), []

    def strokes(edges: list[Edge], colour: str, thickness: float, **style: Any) -> None:
        a, b = (np.array([places[e[i]] for e in edges], complex)[:, None] for i in (0, 1))
        bend = np.array([0.3j if blue[e] else -0.3j for e in edges], complex)[:, None]
        paths = a + (b - a) * (t + bend * t * (1 - t))
        paths += (a == b) * 1.5 * radius * bend / 0.3 * (1 - np.exp(2j * np.pi * t))  # loops
        ax.add_collection(
            LineCollection(
                list(np.stack([paths.real, paths.imag], -1)),
                colors=colour,
                linewidths=thickness,
                **style,
            )
        )

    faint = float(np.clip(9 / (len(blue) + 1) ** 0.5, 0.07, 0.6))
    bold = float(np.clip(9 / (len(dropped) + 1) ** 0.5, 0.25, 1.2))
    for parity, colour, text in (
        (1, BLUE, "blue: opposite sides (≠, −)"),
        (0, RED, "red: same side (=, +)"),
    ):
        kept = [e for e in blue if blue[e] == parity and e not in dropped]
        lost = [e for e in blue if blue[e] == parity and e in dropped]
        strokes(kept, colour, 0.5 + 0.5 * parity, alpha=faint, zorder=1)
        strokes(lost, GOLD, 3.6 * bold, zorder=2, alpha=min(0.9, 0.3 + bold))
        strokes(
            lost,
            colour,
            (1 + 0.5 * parity) * bold,
            zorder=3,
            alpha=min(1, bold),
            linestyles=[(0, (1, 1.2))],
        )
        entries += [line(text, colour, 1.2 + 2 * parity)] * bool(kept or lost)
    return entries + [line(f"dropped: {len(dropped):,}", GOLD)] * bool(dropped)
