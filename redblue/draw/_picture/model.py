"""A picture's geometry, and a view of it.

Boxes and paths go by their numbers from 0. Points are whole numbers, with y downwards.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ..._engine.machine.packing import Array
from .._layout.boxes import Boxes
from .._layout.text import width
from .styles import ARROWS, EDGES, FADED, LAYERS, STYLES, TAG, Style

ABSENT = "-"
RADIUS = 400  # a vertex's, in the units of a picture; with fewer, rounding makes lines wobble


class Column(NamedTuple):
    """The shaded ground of one side, which is as high as its picture."""

    kind: str  # of the boxes that stand in it
    left: int
    width: int
    heading: int  # the height at which its name stands


@dataclass
class Picture:
    """The geometry of a picture, which many views can share."""

    width: int
    height: int
    radius: int  # half the height of a vertex
    boxes: list[tuple[int, int, int, str]]  # x, y, half the width, and the label
    paths: list[list[int]]  # x, y, x, y and so on, for each edge or arrow
    spots: list[tuple[int, int]]  # where tags can stand; a graph has one on each edge
    font: float = 1.05  # the height of a label, in radii
    cards: list[tuple[int, int, int, int]] = field(default_factory=list)  # x, y, width and height
    pen: float = 1.0  # thins the edges and their highlights, where they are many
    strength: float = 1.0  # the opacity of kept edges, which is low where there are thousands
    columns: list[Column] = field(default_factory=list)  # only in the sides layout

    def text_height(self, width: float, height: float) -> float:
        """Return the height of the smallest text, when the picture is fitted into that size."""
        return TAG * self.font * self.radius * min(width / self.width, height / self.height)


@dataclass
class View:
    """The marks on a picture. `boxes` and `paths` have a kind of mark for each, or ABSENT.

    A box with no side is "plain". A dropped edge is "blue dropped" or "red dropped".
    """

    boxes: list[str]
    paths: list[str]
    glows: dict[str, list[int]] = field(default_factory=dict)  # highlighted edges, by kind
    rings: dict[str, list[int]] = field(default_factory=dict)  # vertices, by kind
    tags: dict[str, str] = field(default_factory=dict)  # texts, by the number of their spot
    bare: bool = False  # the tags have no rim, where they could pass for vertices
    lit: tuple[list[int], list[int]] | None = None  # the edges and the vertices that do not fade
    regions: dict[str, list[int]] = field(default_factory=dict)  # outlines, by the kind of box
    bands: list[tuple[int, Style]] = field(default_factory=list)  # highlights that show a number
    sides: list[int] = field(default_factory=list)  # where plain boxes stand in the sides layout

    def opacity(self, what: str, number: int) -> float:
        """Return the opacity of the "path" or the "box" that has this number."""
        if self.lit is None:
            return 1
        lit_paths, lit_boxes = self.lit
        lit = lit_boxes if what == "box" else lit_paths
        return 1 if number in lit else FADED[what]

    def kinds(self) -> set[str]:
        """Return the kinds of mark that the view uses."""
        marked = (kind for kind, numbers in (*self.glows.items(), *self.rings.items()) if numbers)
        return {*self.boxes, *" ".join(set(self.paths)).split(), *marked}


def legend(*views: View | None) -> list[str]:
    """Return the kinds of mark that a legend has to explain."""
    shown = set().union(*(view.kinds() for view in views if view))
    if "lost" in shown:  # which says the same, and is what the eye finds
        shown.discard("dropped")
    return [kind for kind, style in STYLES.items() if kind in shown and style.text]


class Lines(NamedTuple):
    """Paths that are drawn alike. A band has no `kind`."""

    kind: str
    style: Style
    numbers: list[int]
    radii: float  # the width
    opacity: float = 1

    def points(self, radius: float) -> float:
        """Return the width in points. At any size, a bold edge stays bolder than a thin one."""
        least = min(2.8, radius / 2) * self.style.width if self.kind in LAYERS else 0
        visible = 0.7 if self.style.dotted else 0.25  # dots carry far less ink than a line
        return max(visible, least, self.radii * radius)


def lines(picture: Picture, view: View) -> Iterator[Lines]:
    """Yield the lines of a view from back to front. The cards belong after the arrows."""
    of_kind: dict[tuple[str, float], list[int]] = {}
    for i, kind in enumerate(view.paths):
        of_kind.setdefault((kind, view.opacity("path", i)), []).append(i)

    def paths(kinds: Iterable[str]) -> Iterator[Lines]:
        for kind in kinds:
            radii = STYLES[kind].width * (picture.pen if kind in EDGES else 1)
            strength = picture.strength if kind in ("red", "blue") else 1
            for opacity in (FADED["path"], 1):
                if numbers := of_kind.get((kind, opacity)):
                    yield Lines(kind, STYLES[kind], numbers, radii, opacity * strength)

    under = ARROWS if picture.strength == 1 else [*ARROWS, "blue", "red"]  # faint, and no cover
    yield from paths(under)
    thinning = picture.pen**0.7
    for number, style in view.bands:
        yield Lines("", style, [number], style.width * thinning)
    for kind, style in STYLES.items():
        if view.glows.get(kind):
            yield Lines(kind, style, view.glows[kind], style.width * thinning)
    yield from paths(kind for kind in LAYERS if kind not in under)


def tag_size(text: str) -> complex:
    """Return half the width and half the height of a tag, in heights of a label."""
    return complex(max(0.55, 0.25 + 0.45 * width(text)), 0.55)


def picture_of(
    boxes: Boxes,
    paths: Sequence[Array] = (),
    spots: Sequence[complex] = (),
    cards: Sequence[tuple[complex, complex]] = (),
    margin: float = 0.45,
    tags: Mapping[str, str] | None = None,
) -> Picture:
    """Turn geometry in radii into a picture. A card is given by its centre and half its size.

    The picture is made wide enough for `tags`, which are given as in a `View`.
    """
    corners = np.array([(z - half.conjugate(), z + half.conjugate()) for z, half in cards]).ravel()
    low, high = boxes.bounds([*paths, corners, np.array(spots)], margin)
    for number, text in (tags or {}).items():
        x, half = spots[int(number)].real, boxes.font * tag_size(text).real
        low = complex(min(low.real, x - half), low.imag)
        high = complex(max(high.real, x + half), high.imag)

    def flat(points: Array) -> list[int]:
        xy = np.column_stack([points.real - low.real, high.imag - points.imag]) * RADIUS
        return xy.round().astype(int).clip(0).ravel().tolist()  # type: ignore[no-any-return]

    def pairs(points: Array) -> list[tuple[int, int]]:
        numbers = flat(points)
        return list(zip(numbers[::2], numbers[1::2], strict=True))

    halves = (boxes.half * RADIUS).round().astype(int).tolist()
    labels = [boxes.names.get(v, "") for v in boxes.places]
    joined = flat(np.concatenate([np.zeros(0), *paths]))
    starts = accumulate((2 * len(path) for path in paths), initial=0)
    sizes = [(round(2 * RADIUS * half.real), round(2 * RADIUS * half.imag)) for _, half in cards]
    return Picture(
        *pairs(np.array([complex(high.real, low.imag)]))[0],
        RADIUS,
        [(*at, half, text) for at, half, text in zip(pairs(boxes.z), halves, labels, strict=True)],
        [joined[start:stop] for start, stop in pairwise(starts)],
        pairs(np.array(spots)),
        round(boxes.font + 0.02, 2),
        [(*at, *size) for at, size in zip(pairs(corners[::2]), sizes, strict=True)],
    )
