"""What goes where on a slide. The PDF, the GIF and the Beamer document all follow this plan.

Lengths are in points, with y upwards.
"""

import textwrap
from typing import NamedTuple

from .._layout.text import width
from .._picture.model import Picture, View
from .._picture.plate import Table, entries, tabled
from .._picture.sides import Layout
from .._picture.styles import ROW_FILLS, SMALLEST
from .record import Frame, Track

SIZE = 921.6, 518.4
ROOM = complex(76, 34)  # heights of a label, in which a graph is legible on a slide and on a laptop
_LEGEND_MIDDLE = 20
_LEFT, _TOP, _BOTTOM = 14, 438, 58
_ROWS_WIDTH, _ROW_STEP = 206, 18.5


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
    keeps_texts: bool = False  # however small they are

    @property
    def text_height(self) -> float:
        return self.picture.text_height(*self.area[2:])

    @property
    def has_texts(self) -> bool:
        """Say whether the picture has its texts, which are left out if they would be too small."""
        return self.keeps_texts or self.text_height >= SMALLEST["pt"]


class Legend(NamedTuple):
    table: Table
    x: float  # of its middle
    y: float
    size: float  # of its text


class Slide(NamedTuple):
    texts: list[Text]
    pictures: list[Placed]
    legends: list[Legend]


def slide(track: Track, frame: Frame, layout: Layout) -> Slide:
    """Place the caption, the rows, both pictures and the legends of one frame."""
    assert track.inset and frame.inset
    size = 17 if len(frame.caption) < 190 else 14
    lines = textwrap.wrap(frame.caption, 1640 // size, break_on_hyphens=False)
    texts = [Text(line, _LEFT, 495 - 1.25 * size * i, size) for i, line in enumerate(lines)]
    status = f"Move {frame.move}  ·  {frame.status}" if frame.move else frame.status
    texts += [Text(status, SIZE[0] - _LEFT, 42, 13, "right", bold=True), *_rows(track, frame)]
    left, high = _LEFT + _ROWS_WIDTH + 6, _TOP - _BOTTOM - 4
    main = Placed(track.picture, frame.view, (left, _BOTTOM, 410, high))
    inset = Placed(track.inset, frame.inset, (left + 420, _BOTTOM, 262, high - 8))
    is_sides = layout == "sides"
    picture = track.sides[0].cases[0] if is_sides else track.picture
    needs_all_the_room = picture.text_height(410, high) < 1.5 * SMALLEST["pt"]
    if is_sides and track.title:  # the target's rows are as many, so it has to stay beside H
        inset = _in_sides(track, inset)
    elif needs_all_the_room:
        main = main._replace(area=(left, _BOTTOM, SIZE[0] - left - 8, high))
        inset = inset._replace(area=(_LEFT, _BOTTOM - 14, _ROWS_WIDTH, 140))
    if is_sides:
        main = _in_sides(track, main)._replace(keeps_texts=True)
    for title, (x, y, wide, tall) in ((track.title, main.area), (track.inset_heading, inset.area)):
        texts.append(Text(title, x + wide / 2, y + tall + 4, 12, "center", bold=True))
    return Slide([text for text in texts if text.text], [main, inset], _legends(track, main, inset))


def _in_sides(track: Track, placed: Placed) -> Placed:
    """Take the wide picture of the sides, unless the narrow one has clearly larger text."""
    wide, narrow = (placed._replace(picture=sides.picture(placed.view)) for sides in track.sides)
    return narrow if narrow.text_height > 1.1 * wide.text_height else wide


def _legends(track: Track, main: Placed, inset: Placed) -> list[Legend]:
    """Return the legends.

    A target shares one with the large picture, and a solution graph does not.
    """

    def legend(views: list[View], left: float, right: float, size: float) -> Legend:
        table = tabled(entries(main.picture, views, {}), (right - left) / size)
        return Legend(table, (left + right) / 2, _LEGEND_MIDDLE, size)

    if track.title:
        return [legend([main.view, inset.view], _LEFT, SIZE[0] - _LEFT, 11)]
    x, _, wide, _ = inset.area
    start, stop = (_LEFT, x - 10) if x > main.area[0] else (main.area[0] + 10, SIZE[0] - _LEFT)
    return [legend([main.view], start, stop, 11), legend([inset.view], x - 8, x + wide + 8, 8.5)]


def _rows(track: Track, frame: Frame) -> list[Text]:
    """Return the heading and the rows beside the picture. A long list is cut around its mark."""
    shown, count = frame.shown_rows(), len(track.rows)
    heading = track.heading
    if len(shown) < count:
        heading += f", edges {shown.start + 1} to {shown.stop} of {count}"
    texts = [Text(heading, _LEFT, _TOP - 6, 12, bold=True)]
    for line, i in enumerate(shown, 1):
        text = track.rows[i].text
        if track.rows[i].edges:
            text = f"{i + 1}  {text}"
        size = max(SMALLEST["pt"], min(13, 1.12 * _ROWS_WIDTH / width(text)))
        fill = ROW_FILLS.get(frame.rows[i], "")
        texts.append(Text(text, _LEFT + 2, _TOP - 8 - line * _ROW_STEP, size, fill=fill))
    return texts
