"""The marks that every picture of a graph is made of: vertices, edges, shading and the legend.

Sizes are in the units of the plane, so a picture keeps its proportions in axes of any size.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch, Patch, Polygon
from matplotlib.text import Text

from .._edges import Edge, Graph, U, colour_parity, edge_data, parities, sign_parity
from .._engine.packing import Array
from .._errors import InputError
from .._subgraph import Host, Subgraph
from ..formula import XorFormula
from ..reduction import to_multigraph
from ._layout import Positions, positions

RED, BLUE, INK, GREY = "#d1341f", "#1a4fa3", "#222222", "#9a9a9a"
GOLD, GREEN, VIOLET = "#ffc933", "#8fdc9a", "#cdb4f0"
SIDES = "#fdf0cf", "#c9d3d0"
MAX_VERTICES, MAX_EDGES = 50, 150
_LONGEST_LABEL = 18


def drawable(subject: Graph | XorFormula | Subgraph) -> Graph:
    """The graph of `subject` with a colour on each edge, if it is small enough to draw."""
    if isinstance(subject, Subgraph):
        G = subject._host.coloured
    else:
        G = to_multigraph(subject) if isinstance(subject, XorFormula) else subject
    if len(G) > MAX_VERTICES or G.number_of_edges() > MAX_EDGES:
        raise InputError(
            f"a graph of {len(G):,} vertices and {G.number_of_edges():,} edges is too large to "
            f"draw legibly; the limits are {MAX_VERTICES} and {MAX_EDGES}"
        )
    return coloured(G)


def coloured(G: Graph) -> Graph:
    names = {name for data in edge_data(G).values() for name in data}
    if "color" in names:
        return Host.of(G, colour_parity).coloured
    return Host.of(
        G, lambda e, data: sign_parity(e, data, "sign") if "sign" in names else 1
    ).coloured


def axes(ax: Axes | None, size: tuple[float, float] = (6.4, 4.8)) -> Axes:
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.subplots(figsize=size, layout="constrained")[1]
    return ax


def name(G: Graph, vertex: object) -> str:
    """A label that fits in a picture. The extra vertex is u, primed if a variable has that name."""
    text = "".join(c if c.isprintable() else "\ufffd" for c in str(vertex))
    while vertex is U and text in G:
        text += "′"
    return text if len(text) <= _LONGEST_LABEL else f"{text[:10]}…{text[-7:]}"


def _points(artist: Artist) -> float:
    """The length in points of one unit of the plane."""
    assert artist.axes
    figure = artist.axes.get_figure()
    assert figure
    return float(artist.axes.transData.get_matrix()[1, 1] * 72 / figure.dpi)


class _Label(Text):
    """Text that is never read as mathematics, with a height in the units of the plane."""

    def __init__(self, at: complex, text: str, height: float, **style: Any) -> None:
        plain: dict[str, Any] = {
            "ha": "center",
            "va": "center_baseline",
            "parse_math": False,
            "usetex": False,
        }
        super().__init__(at.real, at.imag, text, in_layout=False, **plain, **style)
        self._height = height

    def draw(self, renderer: Any) -> None:
        self.set_fontsize(max(1.0, self._height * _points(self)))
        super().draw(renderer)


class _Stroke(Line2D):
    """A line with a width in the units of the plane."""

    def __init__(self, path: Array, width: float, **style: Any) -> None:
        super().__init__(
            path.real, path.imag, solid_capstyle="round", dash_capstyle="round", **style
        )
        self._width = width

    def draw(self, renderer: Any) -> None:
        self.set_linewidth(self._width * _points(self))
        super().draw(renderer)


class Canvas:
    """Named points on axes, each in a box that touches no other."""

    def __init__(
        self, ax: Axes, places: dict[Any, complex], names: dict[Any, str], largest: float = 0.06
    ):
        self.ax, self.places, self.names = ax, places, names
        self._z = np.array(list(places.values()) or [0j])
        # A box is 2r high, and as much wider as its text needs.
        self._wide = np.array([max(1, 0.25 + 0.32 * len(names[v])) for v in places] or [1])
        away = self._z[:, None] - self._z
        room = np.maximum(abs(away.real) / (self._wide[:, None] + self._wide), abs(away.imag) / 2)
        room += np.diag(np.full(len(room), np.inf))
        span = max(np.ptp(self._z.real), 1.3 * np.ptp(self._z.imag)) or 1
        self.r = float(min(0.72 * room.min(), largest * span))
        self._stretch = dict(zip(places, self._wide, strict=False))
        ax.set_aspect("equal")
        ax.set_axis_off()

    def frame(self, paths: Iterable[Array] = (), margin: float = 1.0) -> None:
        boxes = (self._wide + margin + 1j + margin * 1j) * self.r
        z = np.concatenate(
            [
                self._z - boxes,
                self._z + boxes,
                *(p + d * self.r for p in paths for d in (0.6 + 0.6j, -0.6 - 0.6j)),
            ]
        )
        self.ax.set_xlim(z.real.min(), z.real.max())
        self.ax.set_ylim(z.imag.min(), z.imag.max())

    def clearance(self, path: Array, besides: Sequence[Any] = ()) -> float:
        """How close `path` comes to the centre line of a box, in radii."""
        away = path[:, None] - self._z
        gaps = np.hypot(np.maximum(0, abs(away.real) - (self._wide - 1) * self.r), away.imag)
        others = np.array([v not in besides for v in self.places], bool)
        return float(gaps[:, others].min(initial=np.inf)) / self.r

    def box(
        self, v: Any, fill: str = "white", rim: str = INK, grow: float = 0, zorder: float = 5
    ) -> Artist:
        r, wide = self.r * (1 + grow), self.r * (self._stretch[v] + grow)
        corner = self.places[v] - complex(wide, r)
        shape = f"round,pad=0,rounding_size={r:.12f}"
        box = FancyBboxPatch(
            (corner.real, corner.imag),
            2 * wide,
            2 * r,
            shape,
            fc=fill,
            ec=rim,
            lw=0.9,
            zorder=zorder,
        )
        return self.ax.add_patch(box)

    def label(self, v: Any, colour: str = INK) -> Artist:
        return self.text(self.places[v], self.names[v], 0.98, color=colour, zorder=7)

    def text(self, at: complex, text: str, height: float, **style: Any) -> Artist:
        return self.ax.add_artist(_Label(at, text, height * self.r, **style))

    def stroke(self, path: Array, width: float, colour: str, **style: Any) -> Artist:
        return self.ax.add_line(_Stroke(path, width * self.r, color=colour, **style))

    def arrow(
        self, u: Any, v: Any, width: float, colour: str, bend: float = 0, zorder: float = 2
    ) -> Artist:
        path = curve(self.places[u], self.places[v], bend, 200)
        path = path[abs(path - path[-1]) > self.r * (self._stretch[v] + 0.1)]
        back = (path[-2] - path[-1]) / abs(path[-2] - path[-1]) * self.r * (0.3 + 1.5 * width)
        head = path[-1] + back * np.array([0, np.exp(0.4j), 0, np.exp(-0.4j)])
        return self.stroke(
            np.append(path[:: 14 if bend else len(path)], head), width, colour, zorder=zorder
        )


def curve(a: complex, b: complex, bend: float, points: int = 41) -> Array:
    """A parabola from a to b whose middle is `bend` to the left of the straight line."""
    t = np.linspace(0, 1, points)
    return np.asarray(a + (b - a) * t + 4j * bend * t * (1 - t) * (b - a) / abs(b - a))


class Scene(Canvas):
    """A red-blue graph with fixed places, and a route for each edge."""

    def __init__(self, G: Graph, pos: Positions | None, ax: Axes, largest: float = 0.052) -> None:
        super().__init__(ax, positions(G, pos), {v: name(G, v) for v in G}, largest)
        self.blue = parities(G)
        self.routes: dict[Edge, Array] = {}
        bundles: dict[Edge, list[Edge]] = {}
        for edge in self.blue:
            bundles.setdefault(edge[:2], []).append(edge)
        for (u, v), edges in sorted(bundles.items(), key=lambda item: item[0][0] == item[0][1]):
            self.routes.update(
                zip(
                    edges,
                    self._loops(u, len(edges)) if u == v else self._arcs(u, v, len(edges)),
                    strict=True,
                )
            )
        self._spots: dict[Edge, complex] = {}
        self.frame(self.routes.values())

    def _arcs(self, u: Any, v: Any, count: int) -> list[Array]:
        """Parallel edges fan out, and bend together around any vertex in their way."""
        a, b, best = self.places[u], self.places[v], []
        for shift in (0, 0.6, -0.6, 1.2, -1.2, 1.9, -1.9, 2.7, -2.7, 3.6, -3.6, 5, -5):
            paths = [
                curve(a, b, self.r * (shift + 1.2 * (i - (count - 1) / 2))) for i in range(count)
            ]
            gap = min(self.clearance(path, (u, v)) for path in paths)
            if gap > 1.35:
                return paths
            best.append((gap - 0.02 * abs(shift), paths))
        return max(best, key=lambda option: option[0])[1]

    def _loops(self, v: Any, count: int) -> list[Array]:
        """Loops point where there is most room."""
        loops: list[Array] = []
        for _ in range(count):
            taken = np.concatenate([self._z, *self.routes.values(), *loops])
            taken = taken[abs(taken - self.places[v]) > 1.5 * self.r]
            turns = np.exp(2j * np.pi * (np.arange(24) + 6) / 24)
            centres = self.places[v] + self.r * (1.5 * turns + (self._stretch[v] - 1) * turns.real)
            centre = centres[np.argmax(abs(centres[:, None] - taken).min(axis=1, initial=1e99))]
            back = (self.places[v] - centre) / abs(self.places[v] - centre)
            loops.append(centre + 0.85 * self.r * back * np.exp(2j * np.pi * np.linspace(0, 1, 41)))
        return loops

    def edge(self, e: Edge, kept: bool = True) -> Artist:
        colour = BLUE if self.blue[e] else RED
        if kept:
            return self.stroke(
                self.routes[e],
                0.25 if self.blue[e] else 0.09,
                colour,
                zorder=3.5 - self.blue[e] / 2,
            )
        width = 0.17 if self.blue[e] else 0.09
        return self.stroke(self.routes[e], width, colour, ls=(0, (0.01, 2.4)), alpha=0.7, zorder=2)

    def glow(self, e: Edge, colour: str) -> Artist:
        return self.stroke(self.routes[e], 0.75, colour, zorder=1.5 if colour == GOLD else 1)

    def tag(self, e: Edge, text: str, colour: str = INK) -> Artist:
        """A short text on an edge, at the point that is furthest from everything else."""
        if e not in self._spots:
            others = np.concatenate(
                [np.array([1e99]), *(p for f, p in self.routes.items() if f != e)]
            )

            def room(i: int) -> float:
                at = self.routes[e][i : i + 1]
                tags = min((abs(at[0] - spot) for spot in self._spots.values()), default=1e99)
                lines = float(abs(others - at[0]).min()) / self.r
                return min(
                    self.clearance(at) - 1, tags / self.r - 0.8, lines + 0.2, 1.1
                ) - 0.004 * abs(i - 20)

            self._spots[e] = complex(self.routes[e][max(range(6, 35), key=room)])
        frame = {"boxstyle": "round,pad=0.16", "fc": "white", "ec": GREY, "lw": 0.5}
        return self.text(self._spots[e], text, 0.8, color=colour, zorder=6, bbox=frame)

    def vertices(self, sides: Sequence[set[Any]] = (set(), set())) -> None:
        for v in self.places:
            self.box(
                v,
                next((fill for fill, side in zip(SIDES, sides, strict=True) if v in side), "white"),
            )
            self.label(v)

    def shade(self, sides: Sequence[set[Any]]) -> None:
        """One region for each side if a line parts them, and else a halo at each vertex."""
        turns = np.exp(2j * np.pi * np.arange(72) / 72)
        outlines = []
        for side in sides:
            ends = [
                self.places[v] + d * (self._stretch[v] - 1) * self.r for v in side for d in (-1, 1)
            ]
            z = np.array(ends or [np.nan + 0j])
            outlines.append(
                z[(z[:, None] * turns.conj()).real.argmax(axis=0)] + 1.7 * self.r * turns
            )
        reach = [(outline * turns.conj()).real for outline in outlines]
        for fill, side, outline in zip(SIDES, sides, outlines, strict=True):
            if (reach[0] + np.roll(reach[1], 36) < 0).any():
                self.ax.add_patch(
                    Polygon(
                        np.column_stack([outline.real, outline.imag]), fc=fill, alpha=0.55, zorder=0
                    )
                )
            else:
                for v in self.places:
                    if v in side:
                        self.box(v, fill, "none", grow=0.35, zorder=0)

    def key(self, dropped: bool = False, sides: bool = False) -> list[Artist]:
        """The legend's entries. They spell out the signs, as other tools use red for negative."""
        entries: list[Artist] = [line("blue: opposite sides (≠, −)", BLUE, 3.2)]
        if not all(self.blue.values()):
            entries.append(line("red: same side (=, +)", RED, 1.2))
        if dropped:
            entries.append(
                Line2D(
                    [],
                    [],
                    color="#555555",
                    lw=1.8,
                    ls=(0, (0.01, 2.4)),
                    dash_capstyle="round",
                    label="dropped",
                )
            )
        if sides:
            entries += [patch(f"side {i}", fill) for i, fill in enumerate(SIDES)]
        return entries


def line(text: str, colour: str, width: float = 8) -> Artist:
    return Line2D([], [], color=colour, lw=width, label=text)


def patch(text: str, fill: str) -> Artist:
    return Patch(fc=fill, ec=INK, lw=0.6, label=text)


def legend(ax: Axes, entries: Sequence[Artist], columns: int = 3, size: float = 10) -> None:
    ax.legend(
        handles=entries,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=columns,
        frameon=False,
        fontsize=size,
        columnspacing=1.2,
        handlelength=1.8,
    )
