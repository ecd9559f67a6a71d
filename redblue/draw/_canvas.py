"""Marks on a plane: named boxes, strokes, arrows and the legend.

Sizes are in the units of the plane, so a picture keeps its proportions in axes of any size.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any
from unicodedata import east_asian_width

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch, Patch
from matplotlib.text import Text

from .._engine.machine.packing import Array

RED, BLUE, INK, GREY = "#d1341f", "#1a4fa3", "#222222", "#9a9a9a"
GOLD, GREEN, VIOLET = "#ffc933", "#8fdc9a", "#cdb4f0"
WIDE = 11, 7  # inches, for a picture with many parts


def axes(ax: Axes | None, size: tuple[float, float] = (6.4, 4.8)) -> Axes:
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.subplots(figsize=size, layout="constrained")[1]
    return ax


def _points(artist: Artist) -> float:
    """The length in points of one unit of the plane."""
    assert artist.axes
    figure = artist.axes.get_figure()
    assert figure
    return float(artist.axes.transData.get_matrix()[1, 1] * 72 / figure.dpi)


class Label(Text):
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


class Stroke(Line2D):
    """A line with a width in the units of the plane."""

    def __init__(self, path: Array, width: float, **style: Any) -> None:
        super().__init__(
            path.real, path.imag, solid_capstyle="round", dash_capstyle="round", **style
        )
        self._width = width

    def draw(self, renderer: Any) -> None:
        self.set_linewidth(max(0.7, self._width * _points(self)))
        super().draw(renderer)


def width(text: str) -> float:
    """About how many times as wide as high a text is, in a broad font."""
    wide = sum(c in "mwMW@%…" or east_asian_width(c) in "WF" for c in text)
    return 0.62 * len(text) + 0.4 * wide + 0.1 * sum(map(str.isupper, text))


def entitle(ax: Axes, title: bool | str, own: str = "", **style: Any) -> None:
    """`title` is True for the view's `own`, False for none, or a text in its place."""
    ax.set_title(title if isinstance(title, str) else own * title, parse_math=False, **style)


class Canvas:
    """Named points on axes, each in a box that touches no other."""

    def __init__(
        self,
        ax: Axes,
        places: dict[Any, complex],
        names: dict[Any, str],
        largest: float = 0.06,
        font: float = 0.98,
    ):
        self.ax, self.places, self.names = ax, places, names
        self._z = np.array(list(places.values()) or [0j])
        # A box is 2r high, and as much wider as its text needs.
        self.font = font  # a label's height, in radii
        self._wide = np.array([max(1, 0.3 + font * width(names[v]) / 2) for v in places] or [1])
        away = self._z[:, None] - self._z
        room = np.maximum(abs(away.real) / (self._wide[:, None] + self._wide), abs(away.imag) / 2)
        room += np.diag(np.full(len(room), np.inf))
        span = max(np.ptp(self._z.real), 1.3 * np.ptp(self._z.imag)) or 1
        self.r = float(min(0.72 * room.min(), largest * span))
        self.dots: dict[Any, float] = {}  # the radius of each point that has no box
        self.stretch = dict(zip(places, self._wide, strict=False))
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
        r, wide = self.r * (1 + grow), self.r * (self.stretch[v] + grow)
        if v in self.dots:
            r = wide = self.dots[v]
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
        return self.text(self.places[v], self.names[v], self.font, color=colour, zorder=7)

    def text(self, at: complex, text: str, height: float, **style: Any) -> Artist:
        return self.ax.add_artist(Label(at, text, height * self.r, **style))

    def stroke(self, path: Array, width: float, colour: str, **style: Any) -> Artist:
        return self.ax.add_line(Stroke(path, width * self.r, color=colour, **style))


def curve(a: complex, b: complex, bend: float, points: int = 41) -> Array:
    """A parabola from a to b whose middle is `bend` to the left of the straight line."""
    t = np.linspace(0, 1, points)
    return np.asarray(a + (b - a) * t + 4j * bend * t * (1 - t) * (b - a) / abs(b - a))


def line(text: str, colour: str, width: float = 8) -> Artist:
    return Line2D([], [], color=colour, lw=width, label=text)


def patch(text: str, fill: str) -> Artist:
    return Patch(fc=fill, ec=INK, lw=0.6, label=text)


def explain(
    ax: Axes, entries: Sequence[Artist], wanted: bool = True, columns: int | None = None
) -> None:
    """Put a legend under the axes, in as many columns as their width allows."""
    if not wanted:
        return
    inches = ax.get_position(original=True).width * ax.figure.bbox.width / ax.figure.dpi
    columns = columns or (len(entries) if len(entries) < 4 else -(-len(entries) // 2))
    ax.legend(
        handles=entries,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=columns if inches > 4.5 else 2 if inches > 2.9 else 1,
        frameon=False,
        fontsize=10 if inches > 4.5 else 8,
        columnspacing=1.2,
        handlelength=1.8,
        labelspacing=0.5 if inches > 4.5 else 0.15,
    )
