"""A whole figure as data, and the measures at which it is printed. Lengths are in points."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import ceil
from typing import NamedTuple

from .._layout.text import prose_width, wrapped
from .model import Picture, View, legend
from .styles import STYLES, Style

PRINTED_WIDTH = 5.0  # inches, or 12.7 cm, which is about the text width of LaTeX's article class
LEAST_WIDTH, MOST_WIDTH = 2, 100  # inches that a user can ask for
LABEL = 8  # the least height of a printed name; a tag is then just over 7 points
LEADING = 1.3  # the distance between two lines, in heights of their text
SAMPLE, COLUMN_GAP = 2.4, 1.0  # in a legend, and in heights of its text
_GAP = 6  # between two panels
WIDE = 11, 7  # inches on a screen, for a picture with many parts


class Space(NamedTuple):
    """The width of a printed figure, and the height that its panels may take."""

    width: float
    height: float

    @classmethod
    def on_a_page(cls, inches: float) -> "Space":
        """Return a space in which a figure still fits an article's page with its caption."""
        return cls(72 * inches, max(420, 72 * inches * 7 / 6))

    @property
    def text(self) -> float:
        """Return the height of the text in captions and in the legend."""
        return min(11, max(7.5, self.width / 60))

    def wrapped(self, caption: str, columns: int) -> list[str]:
        return wrapped(caption, (self.width / columns - _GAP) / self.text)

    def cell(self, captions: Sequence[str], columns: int) -> tuple[complex, float]:
        """Return the room for the picture of one panel, and the height of the caption above it."""
        lines = max(len(self.wrapped(caption, columns)) for caption in captions)
        above = lines * LEADING * self.text + _GAP
        high = max(4 * LABEL, self.height / ceil(len(captions) / columns) - above)
        return complex(self.width / columns - _GAP, high), above


class Panel(NamedTuple):
    picture: Picture
    view: View
    caption: str = ""


class Entry(NamedTuple):
    """One item of a legend."""

    kind: str
    style: Style
    text: str


class Scale(NamedTuple):
    """The shares that the two ends of the ramp of colours stand for."""

    low: float
    high: float
    text: str


@dataclass(frozen=True)
class Plate:
    """Panels in a grid, with their title and legend. The panels' pictures have the same size.

    A plate with a `space` is laid out for print. Any other has one panel, and can take any size.
    """

    panels: Sequence[Panel]
    title: str = ""
    columns: int = 1
    space: Space | None = None
    inches: tuple[float, float] = (6.4, 4.8)  # of a new figure, if there is no `space`
    wording: Mapping[str, str] = field(default_factory=dict)  # where the legend says more
    scale: Scale | None = None
    has_legend: bool = True
    notice: str = ""  # what the user should be told about it

    def dressed(self, title: bool | str, with_legend: bool) -> "Plate":
        """Apply a user's ``title=`` and ``legend=``."""
        if not isinstance(title, str):
            title = self.title if title else ""
        return replace(self, title=title, has_legend=with_legend)

    @property
    def entries(self) -> list[Entry]:
        views = [panel.view for panel in self.panels]
        return entries(self.panels[0].picture, views, self.wording) if self.has_legend else []


def entries(picture: Picture, views: Sequence[View], wording: Mapping[str, str]) -> list[Entry]:
    """Return the legend of some views. It explains a tag such as ✕ if that is on show."""
    listed, tags = [], {text for view in views for text in view.tags.values()}
    headed = {column.kind for column in picture.columns}
    kinds = [kind for kind in legend(*views) if kind not in headed]
    sides = [kind for kind in kinds if kind.startswith("side")]
    kinds = [kind for kind in kinds if kind not in sides]
    for kind in (*kinds[:2], *sides, *kinds[2:]):  # in two rows, the sides then share a column
        style = STYLES[kind]
        text = wording.get(kind, style.text)
        if style.tag in tags and not style.tag.isalpha():
            text += f" ({style.tag})"
        listed.append(Entry(kind, style, text))
    return listed


class Table(NamedTuple):
    """A legend in columns, with the width of each in heights of its text."""

    columns: list[Sequence[Entry]]
    widths: list[float]

    @property
    def rows(self) -> int:
        return max(map(len, self.columns), default=0)


def tabled(listed: Sequence[Entry], room: float) -> Table:
    """Set a legend in as few rows as fit `room`, which is in heights of its text."""
    table = Table([], [])
    for count in range(len(listed), 0, -1):
        rows, longer = divmod(len(listed), count)  # the first columns take what is left over
        starts = [i * rows + min(i, longer) for i in range(count + 1)]
        columns = [listed[starts[i] : starts[i + 1]] for i in range(count)]
        widths = [SAMPLE + prose_width(e.text for e in column) + COLUMN_GAP for column in columns]
        table = Table(columns, widths)
        if sum(widths) - COLUMN_GAP <= room and (
            count == 1 or count == ceil(len(listed) / table.rows)
        ):
            break
    return table


class Measures:
    """Where the parts of a plate stand in a space, from the top: title, panels and legend.

    `unit` is the length in points of one unit of the picture.
    """

    def __init__(self, plate: Plate, space: Space, listed: Sequence[Entry]) -> None:
        self.text, self.title_text = space.text, 1.15 * space.text
        self.title = wrapped(plate.title, (space.width - _GAP) / self.title_text)
        self.captions = [space.wrapped(panel.caption, plate.columns) for panel in plate.panels]
        self.legend = tabled(listed, (space.width - _GAP) / self.text)
        cell, above = space.cell([panel.caption for panel in plate.panels], plate.columns)
        picture = plate.panels[0].picture
        wide, high = picture.width, picture.height
        largest = 1.4 * self.text / (picture.font * picture.radius)
        self.unit = min(cell.real / wide, cell.imag / high, largest)
        self.top = len(self.title) * LEADING * self.title_text + 2
        self.body = ceil(len(plate.panels) / plate.columns) * (above + high * self.unit)
        self.bottom = _GAP + self.legend.rows * LEADING * self.text
        self.height = self.top + self.body + self.bottom
        #: The middle of the top of each picture, from the middle of the top of the body.
        self.places = []
        for i in range(len(plate.panels)):
            row, column = divmod(i, plate.columns)
            across = (column - (plate.columns - 1) / 2) * space.width / plate.columns
            self.places.append(complex(across, above + row * (above + high * self.unit)))
        widest = max(wide * self.unit, self.text * max(map(prose_width, self.captions)))
        #: The width that is really taken.
        self.width = max(
            widest - 2 * self.places[0].real,
            self.title_text * prose_width(self.title),
            self.text * (sum(self.legend.widths) - COLUMN_GAP),
        )
