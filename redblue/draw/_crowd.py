"""A graph with too many vertices to name: dots, straight edges, and the labels that fit."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .._engine.machine.packing import Array
from .._util.edges import Edge, Graph, parities
from ._canvas import Canvas, curve, width
from ._layout import Positions, positions
from ._scene import Scene, is_small, names

LABEL = 0.0135  # a label's height, as a share of the picture's width
_MOST_LABELS = 80  # more would hide the edges


class Crowd(Scene):
    """The ends of the `marked` edges are the first to get labels."""

    def __init__(
        self,
        G: Graph,
        pos: Positions | None,
        ax: Axes,
        marked: Iterable[Edge] = (),
        label: float = LABEL,
        labels: bool = True,
    ) -> None:
        places = positions(G, pos)
        span = span_of(places)
        dot = span * min(0.6 * label, 0.11 / len(G) ** 0.5)
        most = min(_MOST_LABELS, round(1.6 / label**2 / len(G))) * labels
        texts = fitting_labels(G, places, marked, label * span, dot, 0, most)
        Canvas.__init__(self, ax, places, {v: texts.get(v, "") for v in G}, font=1.25)
        self.r, self.blue = 0.8 * label * span, parities(G)
        self.dots = {v: dot for v in G if v not in texts}
        self.pen = float(np.clip(9 / (1 + len(self.blue)) ** 0.5, 0.2, 0.6))
        self._route()
        self.frame(self.routes.values())

    def _arcs(self, u: Any, v: Any, count: int) -> list[Array]:
        a, b = self.places[u], self.places[v]
        return [curve(a, b, self.r * (i - (count - 1) / 2)) for i in range(count)]

    def spot(self, e: Edge) -> complex:
        return complex(self.routes[e][len(self.routes[e]) // 2])

    def numbers(self, edges: Sequence[Edge]) -> dict[Edge, int]:
        """Only those edges get their numbers that are well away from vertices and other numbers."""
        spots, numbers = np.array([1e99j]), {}
        reach = np.array([self.dots.get(v, self.r * self.stretch[v]) for v in self.places])
        for number, e in enumerate(edges, 1):
            at = self.spot(e)
            if (abs(self._z - at) - reach).min() > 1.4 * self.r and (
                abs(spots - at).min() > 5 * self.r
            ):
                spots, numbers[e] = np.append(spots, at), number
        return numbers

    def shade(self, sides: Sequence[set[Any]]) -> None:
        """The fills alone show the sides, as halos would run together."""


def scene_of(
    G: Graph, pos: Positions | None, ax: Axes, marked: Iterable[Edge] = (), labels: bool = True
) -> Scene:
    if is_small(G):
        return Scene(G, pos, ax, labels=labels)
    return Crowd(G, pos, ax, marked, labels=labels)


def span_of(places: Mapping[Any, complex]) -> float:
    """The width of a wide picture that holds these places."""
    z = np.array(list(places.values()))
    return float(max(np.ptp(z.real), 1.55 * np.ptp(z.imag))) or 1.0


def fitting_labels(
    G: Graph,
    places: Mapping[Any, complex],
    marked: Iterable[Edge],
    height: float,
    radius: float,
    spare: int,
    most: int = _MOST_LABELS,
) -> dict[Any, str]:
    """The labels that can replace their vertices' dots, and touch no other label.

    Vertices with most `marked` edges go first, and then those with most edges. Between them, the
    labels of the former may cover `spare` other dots of that `radius`.
    """
    marks = dict.fromkeys(G, 0)
    for edge in marked:
        marks[edge[0]] += 1
        marks[edge[1]] += 1
    z, centres, widths = np.array(list(places.values())), np.zeros(0, complex), np.zeros(0)
    texts, labels = names(G), dict[Any, str]()
    for v in sorted(G, key=lambda v: (-marks[v], -G.degree(v))):
        if len(labels) >= most:
            break
        half = height * max(0.8, 0.25 + width(texts[v]) / 2)
        away = abs(centres.real - places[v].real) - widths, abs(centres.imag - places[v].imag)
        if ((away[0] < half) & (away[1] < 1.65 * height)).any():
            continue
        near = z - places[v]
        under = (abs(near.real) < half + radius) & (abs(near.imag) < 0.8 * height + radius)
        covered = int(under.sum()) - 1
        if covered <= spare and (marks[v] or not covered):
            spare -= covered
            centres, widths = np.append(centres, places[v]), np.append(widths, half)
            labels[v] = texts[v]
    return labels
