"""A plate as a matplotlib figure: its panels, its title and its legend."""

from collections.abc import Callable, Sequence
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from ..._util.errors import InputWarning, warn_outside
from .._layout.text import wrapped
from .._picture.plate import (
    COLUMN_GAP,
    LEADING,
    LEAST_WIDTH,
    MOST_WIDTH,
    PRINTED_WIDTH,
    Entry,
    Measures,
    Plate,
    Scale,
    Space,
    tabled,
)
from .._picture.styles import INK, RAMP, WHITE
from .painter import PLAIN_TEXT, on_dark, paint, sample

_ON_SCREEN = 7.5  # inches; a narrower figure for print gets more pixels, as if it were this wide


def checked_axes(ax: object) -> None:
    """Raise `TypeError` unless `ax` is matplotlib's axes or None."""
    if not isinstance(ax, Axes | None):
        raise TypeError(
            f"ax must be matplotlib axes, such as plt.subplots()[1], not {type(ax).__name__}"
        )


def _size(ax: Axes) -> complex:
    """Return the width and the height of axes, in points."""
    box, (wide, high) = ax.get_position(original=True), ax.figure.bbox.size
    return complex(box.width * wide, box.height * high) * 72 / ax.figure.dpi


def space_for(ax: Axes | None, inches: float | None) -> Space:
    """Return the space for a figure for print, given a user's ``ax=`` and ``width=``."""
    checked_axes(ax)
    if inches is not None:
        if isinstance(inches, str | bool) or not hasattr(inches, "__float__"):
            raise TypeError(f"width must be a number of inches, such as 12 / 2.54, not {inches!r}")
        if not LEAST_WIDTH <= inches <= MOST_WIDTH:
            raise ValueError(
                f"width must be from {LEAST_WIDTH} to {MOST_WIDTH} inches, not {inches!r}"
            )
    if ax is None:
        return Space.on_a_page(PRINTED_WIDTH if inches is None else float(inches))
    size = _size(ax)
    width = max(72 * LEAST_WIDTH, size.real) if inches is None else 72 * float(inches)
    return Space(width, width * size.imag / size.real)


def show(plate: Plate, ax: Axes | None) -> Axes:
    """Draw a plate for a user: in their axes, or else in a new figure of pyplot's."""
    checked_axes(ax)
    if plate.notice:
        warn_outside(plate.notice, InputWarning)
    if ax is None:
        import matplotlib.pyplot as plt

        ax = new_axes(plate, plt.figure)
    return fill(ax, plate)


def new_axes(plate: Plate, new_figure: Callable[..., Figure] = Figure) -> Axes:
    """Make a figure of the size that a plate asks for, and return its axes."""
    if plate.space is None:
        return new_figure(figsize=plate.inches, layout="constrained").add_subplot()
    measures, inches = Measures(plate, plate.space, plate.entries), plate.space.width / 72
    dpi = matplotlib.rcParams["figure.dpi"] * max(1, _ON_SCREEN / inches)
    figure = new_figure(figsize=(inches, measures.height / 72), dpi=dpi, layout="none")
    return figure.add_axes(
        (0, measures.bottom / measures.height, 1, measures.body / measures.height)
    )


def fill(ax: Axes, plate: Plate) -> Axes:
    """Draw a plate in the axes, with its title and its legend."""
    if plate.space is None:
        ((picture, view, _),) = plate.panels
        width = _size(ax).real
        paint(ax, picture, view)
        title = ax.set_title(plate.title, **PLAIN_TEXT)
        room = 72 * ax.figure.bbox.width / ax.figure.dpi / title.get_fontproperties().get_size()
        title.set_text("\n".join(wrapped(plate.title, room)))
        text = 10 if width > 320 else 8
        _explain(ax, plate.entries, text, len(tabled(plate.entries, width / text).columns))
        if plate.scale and plate.has_legend:
            _colour_bar(ax, plate.scale)
        return ax
    measures, size = Measures(plate, plate.space, plate.entries), _size(ax)
    zoom = min(size.real / plate.space.width, size.imag / measures.body)  # 1 in a new figure
    if len(plate.panels) == 1 and not plate.panels[0].caption:
        paint(ax, plate.panels[0].picture, plate.panels[0].view)
    else:
        _paint_panels(ax, plate, measures, zoom)
    heading = "\n".join(measures.title)
    ax.set_title(heading, size=zoom * measures.title_text, pad=3, y=1, **PLAIN_TEXT)
    _explain(ax, plate.entries, zoom * measures.text, len(measures.legend.columns))
    return ax


def _paint_panels(ax: Axes, plate: Plate, measures: Measures, zoom: float) -> None:
    """Give each panel an inset. Together they stand in the middle of the axes."""
    wide, high = _size(ax).real / zoom, _size(ax).imag / zoom
    ax.set_axis_off()
    for panel, top, caption in zip(plate.panels, measures.places, measures.captions, strict=True):
        across, down = panel.picture.width * measures.unit, panel.picture.height * measures.unit
        left, below = (wide - across) / 2 + top.real, (high + measures.body) / 2 - top.imag - down
        cell = ax.inset_axes((left / wide, below / high, across / wide, down / high))
        paint(cell, panel.picture, panel.view)
        cell.set_title("\n".join(caption), size=zoom * measures.text, pad=3, y=1, **PLAIN_TEXT)


def legend_options(listed: Sequence[Entry], size: float, columns: int) -> dict[str, Any]:
    """Return the arguments of a legend with the spacing that `tabled` expects."""
    return {
        "handles": [sample(entry, size) for entry in listed],
        "ncols": columns,
        "fontsize": size,
        "frameon": False,
        "borderpad": 0.1,
        "borderaxespad": 0.4,
        "handlelength": 1.8,
        "handletextpad": 0.5,
        "columnspacing": COLUMN_GAP,
        "labelspacing": LEADING - 1.05,
    }


def _explain(ax: Axes, listed: Sequence[Entry], size: float, columns: int) -> None:
    """Put a legend under the axes."""
    if not listed:
        return
    options = legend_options(listed, size, columns)
    if on_dark(ax):
        options |= {"frameon": True, "facecolor": WHITE, "framealpha": 1, "labelcolor": INK}
    for text in ax.legend(loc="upper center", bbox_to_anchor=(0.5, 0), **options).texts:
        text.set(**PLAIN_TEXT)


def _colour_bar(ax: Axes, scale: Scale) -> None:
    colours = LinearSegmentedColormap.from_list("dropped", RAMP)
    ax.figure.colorbar(
        ScalarMappable(Normalize(scale.low, scale.high), colours),
        ax.inset_axes((1.02, 0.1, 0.03, 0.8)),
        format=FuncFormatter(lambda share, _: f"{100 * share:.4g}%"),
        label=scale.text,
    )
