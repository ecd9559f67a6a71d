"""What goes where on a slide. The PDF, the GIF and the Beamer document all follow this plan.

Lengths are in points, with y upwards.
"""

import textwrap
from typing import NamedTuple

from .._layout.text import width
from .._picture.model import Picture, View
from .._picture.plate import Table, entries, tabled
from .._picture.styles import SMALLEST
from .record import Frame, Track

SIZE = 921.6, 518.4
ROOM = complex(76, 34)  # heights of a label, in which a graph is legible on a slide and on a laptop
LEGEND = 11, 20  # the size of its text, and the height of its middle
_LEFT, _TOP, _BOTTOM = 14, 438, 58
_ROWS_WIDTH, _ROW_STEP = 206, 18.5
_ROW_FILLS = {">": "#ffe08a", "p": "#cdeff6"}


class Text(NamedTuple):
    text: str
    x: float
    y: float  # of the baseline
    size: float
    align: str = "left"
    bold: bool = False
    fill: str = ""


class Placed(NamedTuple):
    picture: Picture
    view: View
    area: tuple[float, float, float, float]  # left, bottom, width and height

    @property
    def legible(self) -> bool:
        """Whether its texts would be large enough. If not, they are left out."""
        return self.picture.text_height(*self.area[2:]) >= SMALLEST["pt"]


class Slide(NamedTuple):
    texts: list[Text]
    pictures: list[Placed]
    legend: Table


def slide(track: Track, frame: Frame) -> Slide:
    assert track.inset and frame.inset
    size = 17 if len(frame.caption) < 190 else 14
    lines = textwrap.wrap(frame.caption, 1640 // size, break_on_hyphens=False)
    texts = [Text(line, _LEFT, 495 - 1.25 * size * i, size) for i, line in enumerate(lines)]
    texts += [Text(frame.status, SIZE[0] - _LEFT, 42, 13, "right", bold=True), *_rows(track, frame)]
    left, high = _LEFT + _ROWS_WIDTH + 6, _TOP - _BOTTOM - 4
    main = Placed(track.picture, frame.view, (left, _BOTTOM, 410, high))
    inset = Placed(track.inset, frame.inset, (left + 420, _BOTTOM, 262, high - 8))
    if track.picture.text_height(410, high) < 1.5 * SMALLEST["pt"]:  # the graph needs all the room
        main = main._replace(area=(left, _BOTTOM, SIZE[0] - left - 8, high))
        inset = inset._replace(area=(_LEFT, _BOTTOM - 14, _ROWS_WIDTH, 140))
    for title, (x, y, wide, tall) in ((track.title, main.area), (track.inset_heading, inset.area)):
        texts.append(Text(title, x + wide / 2, y + tall + 4, 12, "center", bold=True))
    legend = tabled(entries([frame.view, frame.inset], {}), (SIZE[0] - 2 * _LEFT) / LEGEND[0])
    return Slide([text for text in texts if text.text], [main, inset], legend)


def _rows(track: Track, frame: Frame) -> list[Text]:
    """The heading and the rows beside the picture. A long list is cut around its marked row."""
    shown, count = frame.shown_rows(), len(track.rows)
    cut = f", edges {shown.start + 1} to {shown.stop} of {count}" * (len(shown) < count)
    texts = [Text(track.heading + cut, _LEFT, _TOP - 6, 12, bold=True)]
    for line, i in enumerate(shown, 1):
        text = f"{i + 1}  " * bool(track.rows[i].edges) + track.rows[i].text
        size = max(SMALLEST["pt"], min(13, 1.12 * _ROWS_WIDTH / width(text)))
        fill = _ROW_FILLS.get(frame.rows[i], "")
        texts.append(Text(text, _LEFT + 2, _TOP - 8 - line * _ROW_STEP, size, fill=fill))
    return texts
