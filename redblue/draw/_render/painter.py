"""The marks of a view on matplotlib's axes.

Sizes are in the units of the picture, so a picture keeps its proportions in axes of any size.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch, Patch, Polygon, Rectangle
from matplotlib.text import Text
from matplotlib.transforms import Bbox, TransformedBbox

from .._picture.model import ABSENT, Lines, Picture, View, lines, tag_size
from .._picture.plate import Entry
from .._picture.styles import ARROWS, DOT_SPACING, GREY, INK, STYLES, TAG, WHITE, Style

PLAIN_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}
_OVERHANG = 0.03  # the share of the axes by which a tag or a shaded region may stick out
_DOTS = 0, (0.01, DOT_SPACING)


def _points(artist: Artist) -> float:
    """Return the length in points of one unit of the picture."""
    assert artist.axes and artist.axes.figure
    return float(abs(artist.axes.transData.get_matrix()[1, 1]) * 72 / artist.axes.figure.dpi)


class _Label(Text):
    """Text that is never read as mathematics, with a height in the units of the picture."""

    def __init__(self, x: float, y: float, text: str, height: float, colour: str) -> None:
        super().__init__(x, y, text, color=colour, ha="center", va="center_baseline", **PLAIN_TEXT)
        self._height = height

    def draw(self, renderer: Any) -> None:
        self.set_fontsize(max(1.0, self._height * _points(self)))
        super().draw(renderer)


class _Strokes(LineCollection):
    """Lines whose width follows the size of the picture."""

    def __init__(self, picture: Picture, alike: Lines) -> None:
        super().__init__(
            [np.reshape(picture.paths[i], (-1, 2)) for i in alike.numbers],
            colors=alike.style.stroke,
            linestyles=[_DOTS if alike.style.dotted else "solid"],
            alpha=alike.opacity,
            capstyle="round",
            joinstyle="round",
        )
        self._alike, self._radius = alike, picture.radius

    def draw(self, renderer: Any) -> None:
        self.set_linewidth(self._alike.points(self._radius * _points(self)))
        super().draw(renderer)


def _pill(x: float, y: float, half: float, high: float, **style: Any) -> Artist:
    """Return a box with round ends, from its centre, half its width and half its height."""
    shape = f"round,pad=0,rounding_size={high}"
    return FancyBboxPatch((x - half, y - high), 2 * half, 2 * high, shape, **style)


def _rim(style: Style, bold: float, usual: float) -> dict[str, Any]:
    """Return the width and the dashes of the line around a box."""
    if style.dotted:
        return {"lw": 1.6 * usual, "ls": "--"}
    return {"lw": bold if style.bold else usual}


def _paled(colour: str, strength: float) -> tuple[float, ...]:
    """Mix a colour with white, so that it looks faded and still hides what lies under it."""
    return tuple(1 - strength * (1 - channel) for channel in to_rgb(colour))


def paint(ax: Axes, picture: Picture, view: View, texts: bool = True) -> None:
    """Draw a view. Without `texts`, its labels and tags are left out."""
    r, font, strokes = picture.radius, picture.font * picture.radius, list(lines(picture, view))
    ax.set(xlim=(0, picture.width), ylim=(picture.height, 0), aspect="equal")
    ax.set_axis_off()
    marks: list[Artist] = []  # from back to front
    if on_dark(ax):
        marks.append(Rectangle((0, 0), picture.width, picture.height, fc=WHITE, lw=0))
    for kind, left, wide, heading in picture.columns:
        marks.append(Rectangle((left, 0), wide, picture.height, fc=STYLES[kind].shade, lw=0))
        if texts:
            marks.append(_Label(left + wide / 2, heading, STYLES[kind].text, TAG * font, INK))
    for kind, outline in view.regions.items():
        marks.append(Polygon(np.reshape(outline, (-1, 2)), fc=STYLES[kind].shade, lw=0))
    marks += [_Strokes(picture, alike) for alike in strokes if alike.kind in ARROWS]
    marks += [Rectangle((x, y), *size, fc=WHITE, ec=GREY, lw=0.6) for x, y, *size in picture.cards]
    marks += [_Strokes(picture, alike) for alike in strokes if alike.kind not in ARROWS]
    for kind, vertices in view.rings.items():
        for x, y, half, _ in map(picture.boxes.__getitem__, vertices):
            dashed: dict[str, Any] = {"fc": "none", "ec": STYLES[kind].ring, "ls": "--", "lw": 1.3}
            marks.append(_pill(x, y, half + 0.3 * r, min(half, r) + 0.3 * r, **dashed))
    shown = [i for i, kind in enumerate(view.boxes) if kind != ABSENT]
    if dots := [i for i in shown if picture.boxes[i][2] < r]:
        marks.append(_dots(ax, picture, view, dots))
    for i in shown:
        (x, y, half, label), style = picture.boxes[i], STYLES[view.boxes[i]]
        if half >= r:
            fill, rim = (_paled(colour, view.opacity("box", i)) for colour in (style.fill, INK))
            marks.append(_pill(x, y, half, r, fc=fill, ec=rim, **_rim(style, 2.2, 0.7)))
        if texts and label:
            marks.append(_Label(x, y, label, font, style.ink))
    if texts:
        rim_width = 0 if view.bare else 0.5
        for number, text in view.tags.items():
            (x, y), size = picture.spots[int(number)], font * tag_size(text)
            marks.append(_pill(x, y, size.real, size.imag, fc=WHITE, ec=GREY, lw=rim_width))
            marks.append(_Label(x, y, text, TAG * font, INK))
    window = TransformedBbox(Bbox.unit().padded(_OVERHANG), ax.transAxes)
    for mark in marks:
        ax.add_artist(mark).set(zorder=1, clip_box=window, in_layout=False)


def _dots(ax: Axes, picture: Picture, view: View, numbers: Sequence[int]) -> Artist:
    """Return the vertices that have no box as one artist, since there may be thousands."""
    x, y, half = np.array([picture.boxes[i][:3] for i in numbers]).T
    return EllipseCollection(
        2 * half,
        2 * half,
        0,
        units="xy",
        offsets=np.column_stack([x, y]),
        offset_transform=ax.transData,
        facecolors=[_paled(STYLES[view.boxes[i]].fill, view.opacity("box", i)) for i in numbers],
        edgecolors=INK,
        linewidths=min(0.5, 12 / len(numbers) ** 0.5),
    )


def on_dark(ax: Axes) -> bool:
    """Say whether the user's style is dark. Our colours then need a white ground of their own."""
    *rgb, opacity = to_rgba(ax.figure.get_facecolor())
    return sum(rgb) < 1.5 and opacity > 0


def sample(entry: Entry, size: float) -> Artist:
    """Return an item for a legend whose text has that size."""
    _, style, text = entry
    if style.ring:
        return Patch(fc="none", ec=style.ring, ls="--", label=text)
    if style.fill:
        return Patch(fc=style.fill, ec=INK, label=text, **_rim(style, 1.8, 0.6))
    line = Line2D([], [], color=style.stroke, lw=0.85 * size * style.width, label=text)
    line.set(linestyle=_DOTS if style.dotted else "-", dash_capstyle="round", solid_capstyle="butt")
    return line
