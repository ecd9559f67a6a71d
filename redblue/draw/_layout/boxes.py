"""The boxes of the vertices. A box has round ends, and holds a name. A dot is a small box."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..._engine.machine.packing import Array
from .text import Names, width

ROOMY_FONT, TIGHT_FONT = 0.98, 1.3  # the height of a label, in radii


def half_width(name: str, font: float) -> float:
    """Return half the width of the box for a name, in radii."""
    return max(1, 0.3 + font * width(name) / 2)


def centred(z: Array) -> Array:
    """Move points so that the middle of the rectangle around them is the origin."""
    return np.asarray(z - complex(z.real.max() + z.real.min(), z.imag.max() + z.imag.min()) / 2)


def gaps(away: Array, half: Array | float, high: Array | float) -> Array:
    """Return how far outside a box a point lies, given where it lies from the box's centre."""
    return np.asarray(np.hypot((abs(away.real) - half + high).clip(0), away.imag) - high)


class Boxes:
    """A box at each of the `places`. A vertex that `names` lacks is a dot with the radius `dot`.

    The arrays `z`, `half` and `high` have each box's centre, half its width and half its height.
    """

    def __init__(
        self, places: Mapping[Any, complex], names: Names, font: float, dot: float = 0.4
    ) -> None:
        self.places, self.names, self.font = places, names, font
        self.number = {v: i for i, v in enumerate(places)}
        self.z = np.array(list(places.values()), complex)
        self.half = np.array([half_width(names[v], font) if v in names else dot for v in places])
        self.high = np.array([1 if v in names else dot for v in places], float)

    def scaled(self, factor: float) -> "Boxes":
        """Return the same named boxes, with their places `factor` times as far apart."""
        return Boxes({v: z * factor for v, z in self.places.items()}, self.names, self.font)

    def clearances(self, points: Array, besides: Iterable[Any] = ()) -> Array:
        """Return how far each point lies outside the nearest box, other than those of `besides`."""
        to_boxes = gaps(points[:, None] - self.z, self.half, self.high)
        to_boxes[:, [self.number[v] for v in besides]] = np.inf
        return np.asarray(to_boxes.min(axis=1, initial=np.inf))

    def clearance(self, path: Array, besides: Iterable[Any] = ()) -> float:
        """Return how near a path comes to any box, other than those of `besides`."""
        return float(self.clearances(path, besides).min())

    def bounds(self, paths: Iterable[Array] = (), margin: float = 0.45) -> tuple[complex, complex]:
        """Return the lower left and the upper right corner of all the boxes and paths."""
        reach = self.half + margin + 1j * (self.high + margin)
        points = np.concatenate([np.zeros(0), *paths])
        z = np.concatenate(
            [self.z - reach, self.z + reach, points - 0.6 - 0.6j, points + 0.6 + 0.6j]
        )
        if not len(z):
            return -1 - 1j, 1 + 1j
        return complex(z.real.min(), z.imag.min()), complex(z.real.max(), z.imag.max())


def spread(places: Mapping[Any, complex], names: Names, largest: float) -> Boxes:
    """Scale the places until no boxes touch, and a radius is at most `largest` of the width."""
    boxes = Boxes(places, names, ROOMY_FONT)
    if len(places) < 2:
        return boxes
    z, away = boxes.z, boxes.z[:, None] - boxes.z
    room = np.maximum(abs(away.real) / (boxes.half[:, None] + boxes.half), abs(away.imag) / 2)
    np.fill_diagonal(room, np.inf)
    span = max(np.ptp(z.real), 1.3 * np.ptp(z.imag))
    return boxes.scaled(1 / float(min(0.72 * room.min(), largest * span)))


def regions(sides: Iterable[Array]) -> list[Array]:
    """Return an outline around each of two sets of points, or none if no line separates them."""
    turns = np.exp(2j * np.pi * np.arange(72) / 72)
    outlines = []
    for z in sides:
        if not len(z):
            return []
        outlines.append(z[(z[:, None] * turns.conj()).real.argmax(axis=0)] + 1.7 * turns)
    first, second = ((outline * turns.conj()).real for outline in outlines)
    return outlines if (first + np.roll(second, 36) < 0).any() else []
