"""A red-blue graph on a canvas: routes for its edges, shading for its sides, and its key."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from .._edges import U
from .._engine.machine.packing import Array
from .._subgraph import Snapshot, Subgraph
from .._util.edges import Edge, Graph, colour_parity, edge_data, parities, sign_parity
from .._util.errors import InputError
from ..formula import XorFormula
from ..reduction import to_multigraph
from ._canvas import BLUE, GOLD, GREY, INK, RED, Canvas, curve, line, patch
from ._layout import Positions, positions

SIDES = "#fdf0cf", "#c9d3d0"
SMALL = 50, 150  # the most vertices and edges in a picture that names every vertex
LARGE = 300, 3000  # and in one that is laid out by the graph's own shape
_LONGEST_LABEL = 18
Bulge: TypeAlias = Callable[[complex, complex], float]


def is_small(G: Graph, most: tuple[int, int] = SMALL) -> bool:
    return len(G) <= most[0] and G.number_of_edges() <= most[1]


def drawable(
    subject: Graph | XorFormula | Subgraph | Snapshot, most: tuple[int, int] = SMALL
) -> Graph:
    """The graph of `subject` with a colour on each edge, if it is small enough to draw."""
    if isinstance(subject, Subgraph | Snapshot):
        G = (subject._snapshot if isinstance(subject, Subgraph) else subject).coloured
    else:
        G = to_multigraph(subject) if isinstance(subject, XorFormula) else subject
    if not is_small(G, most):
        raise InputError(
            f"a graph of {len(G):,} vertices and {G.number_of_edges():,} edges is too large to "
            f"draw legibly; the limits are {most[0]:,} and {most[1]:,}"
            + ". The view 'camps' draws a solution with thousands of vertices"
            * (most == LARGE)
        )
    return coloured(G)


def coloured(G: Graph) -> Graph:
    names = {name for data in edge_data(G).values() for name in data}
    if "color" in names:
        return Snapshot.of(G, colour_parity).coloured
    return Snapshot.of(
        G, lambda e, data: sign_parity(e, data, "sign") if "sign" in names else 1
    ).coloured


def names(G: Graph, labels: bool = True) -> dict[Any, str]:
    """Labels that fit in a picture. A long one loses its middle, unless two would then be alike.

    The extra vertex is u, primed if a variable has that name. Without `labels`, all are empty.
    """
    if not labels:
        return dict.fromkeys(G, "")
    full = {v: "".join(c if c.isprintable() else "\ufffd" for c in str(v)) for v in G}
    while U in full and full[U] in G:
        full[U] += "′"
    short = {v: x if len(x) <= _LONGEST_LABEL else f"{x[:10]}…{x[-7:]}" for v, x in full.items()}
    times = Counter(short.values())
    return {v: text if times[text] == 1 else full[v] for v, text in short.items()}


class Scene(Canvas):
    """A red-blue graph with fixed places, and a route for each edge.

    `bulge` says how far to the left the middle of an edge from one place to another should lie.
    """

    def __init__(
        self,
        G: Graph,
        pos: Positions | None,
        ax: Axes,
        largest: float = 0.052,
        bulge: Bulge | None = None,
        labels: bool = True,
    ) -> None:
        self._bulge = bulge
        crowding = max(1, len(G) / 14, G.number_of_edges() / 22) ** 0.45
        super().__init__(ax, positions(G, pos), names(G, labels), largest / crowding)
        self.blue = parities(G)
        self.pen = min(1.0, 6 / (1 + len(self.blue)) ** 0.5)  # thins the edges, where many
        for _ in range(6):  # smaller vertices, until no edge passes under one
            self._route()
            if all(self.clearance(path, e[:2]) > 1.15 for e, path in self.routes.items()):
                break
            self.r *= 0.88
        self._spots: dict[Edge, complex] = {}
        self.frame(self.routes.values())

    def _route(self) -> None:
        self.routes: dict[Edge, Array] = {}
        bundles: dict[Edge, list[Edge]] = {}
        for edge in self.blue:
            bundles.setdefault(edge[:2], []).append(edge)
        for (u, v), edges in sorted(bundles.items(), key=lambda item: item[0][0] == item[0][1]):
            paths = self._loops(u, len(edges)) if u == v else self._arcs(u, v, len(edges))
            self.routes.update(zip(edges, paths, strict=True))

    def _arcs(self, u: Any, v: Any, count: int) -> list[Array]:
        """Parallel edges fan out, and bend together around any vertex in their way."""
        a, b, best = self.places[u], self.places[v], []
        base = self._bulge(a, b) if self._bulge else 0
        for shift in (0, 0.6, -0.6, 1.2, -1.2, 1.9, -1.9, 2.7, -2.7, 3.6, -3.6, 5, -5):
            paths = [
                curve(a, b, base + self.r * (shift + 1.2 * (i - (count - 1) / 2)))
                for i in range(count)
            ]
            gap = self._score(paths, (u, v))
            if gap > 1.35:
                return paths
            best.append((gap - 0.02 * abs(shift), paths))
        return max(best, key=lambda option: option[0])[1]

    def _score(self, paths: list[Array], ends: tuple[Any, Any]) -> float:
        return min(self.clearance(path, ends) for path in paths)

    def _loops(self, v: Any, count: int) -> list[Array]:
        """Loops point where there is most room."""
        loops: list[Array] = []
        for _ in range(count):
            taken = np.concatenate([self._z, *self.routes.values(), *loops])
            taken = taken[abs(taken - self.places[v]) > 1.5 * self.r]
            turns = np.exp(2j * np.pi * (np.arange(24) + 6) / 24)
            centres = self.places[v] + self.r * (1.5 * turns + (self.stretch[v] - 1) * turns.real)
            centre = centres[np.argmax(abs(centres[:, None] - taken).min(axis=1, initial=1e99))]
            back = (self.places[v] - centre) / abs(self.places[v] - centre)
            loops.append(centre + 0.85 * self.r * back * np.exp(2j * np.pi * np.linspace(0, 1, 41)))
        return loops

    def edge(self, e: Edge, kept: bool = True) -> Artist:
        colour = BLUE if self.blue[e] else RED
        if kept:
            return self.stroke(
                self.routes[e],
                self.pen * (0.25 if self.blue[e] else 0.09),
                colour,
                zorder=3.5 - self.blue[e] / 2,
            )
        width = self.pen * (0.2 if self.blue[e] else 0.12)
        return self.stroke(self.routes[e], width, colour, ls=(0, (0.01, 2.4)), alpha=0.8, zorder=2)

    def glow(self, e: Edge, colour: str) -> Artist:
        return self.stroke(
            self.routes[e], 0.75 * self.pen**0.7, colour, zorder=1.5 if colour == GOLD else 1
        )

    def tag(self, e: Edge, text: str, colour: str = INK) -> Artist:
        frame = {"boxstyle": "round,pad=0.16", "fc": "white", "ec": GREY, "lw": 0.5}
        return self.text(self.spot(e), text, 0.82 * self.font, color=colour, zorder=6, bbox=frame)

    def spot(self, e: Edge) -> complex:
        """Where a short text can stand on an edge: the point furthest from everything else."""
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
        return self._spots[e]

    def numbers(self, edges: Sequence[Edge]) -> dict[Edge, int]:
        """The places in `edges`, from 1, of those that have room for a tag."""
        return {e: number for number, e in enumerate(edges, 1)}

    def vertices(self, sides: Sequence[set[Any]] = (set(), set())) -> None:
        for v in self.places:
            self.box(
                v,
                next((fill for fill, side in zip(SIDES, sides, strict=True) if v in side), "white"),
            )
            self.label(v)

    def shade(self, sides: Sequence[set[Any]]) -> None:
        """One region for each side if a line separates them, and else a halo at each vertex."""
        turns = np.exp(2j * np.pi * np.arange(72) / 72)
        outlines = []
        for side in sides:
            ends = [
                self.places[v] + d * (self.stretch[v] - 1) * self.r for v in side for d in (-1, 1)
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
        if sides:  # the legend fills columns of two, and the sides should share one
            entries[2:2] = [patch(f"side {i}", fill) for i, fill in enumerate(SIDES)]
        return entries
