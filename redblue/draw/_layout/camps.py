"""Places for a solution as two camps side by side, and routes for thousands of edges at once."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Edge, Graph
from .boxes import TIGHT_FONT, Boxes
from .crowd import SPAN, dot_radius, fitting_names, scaled
from .routes import Bulge
from .rows import heights
from .scene import Scene, is_small
from .text import Names, width

_RING = 7  # vertices in a camp that sits round a ring; larger ones stand in a column
_TALL = 1.3  # a camp's height over its width


def seating(
    G: Graph, sides: tuple[set[Any], set[Any]], names: Names
) -> tuple[dict[Any, complex], Bulge | None]:
    """Return the places of the vertices, and how the edges of a small graph should bend."""
    if not is_small(G) or max(map(len, sides)) <= _RING:
        return _discs(G, sides), None

    past_labels = 0.8 + 0.7 * max(map(width, names.values()))

    def outwards(a: complex, b: complex) -> float:
        if a.real != b.real:
            return 0
        rise = (a - b).imag
        return float(np.sign(a.real * rise) * (past_labels + 0.36 * abs(rise)))

    across = 0.33 * max(map(len, sides))
    height = heights(G, sides, tries=12)
    return {v: complex(across if v in sides[1] else -across, height[v]) for v in G}, outwards


def _discs(G: Graph, sides: tuple[set[Any], set[Any]]) -> dict[Any, complex]:
    """Return places about a unit apart, in an oval for each camp.

    Each vertex moves towards its neighbours, and then all are dealt out to fixed seats again.
    """
    number = {v: i for i, v in enumerate(G)}
    ends = np.array([(number[u], number[v]) for u, v in G.edges()], int).reshape(-1, 2)
    tail, head = np.concatenate([ends, ends[:, ::-1]]).T
    camp = np.array([v in sides[1] for v in G], bool)
    radii = [0.55 * (len(side) / _TALL) ** 0.5 + 0.5 for side in sides]
    gap = max(0.45, 0.16 * max(radii))
    centres = [complex(-radii[0] - gap), complex(radii[1] + gap)]
    members = [np.flatnonzero(camp == side) for side in (False, True)]
    seats = [
        centre + _seats(len(in_camp)) for centre, in_camp in zip(centres, members, strict=True)
    ]
    pull = np.where(camp[tail] == camp[head], 1, 0.5)
    rng = np.random.default_rng(0)
    z = rng.normal(size=len(G)) + 1j * rng.normal(size=len(G))
    for turn in range(120):
        total = np.zeros(len(G), complex)
        np.add.at(total, tail, pull * z[head])
        z = (z + total) / (1 + np.bincount(tail, pull, len(G)))
        for in_camp, its_seats in zip(members, seats, strict=True):
            z[in_camp] = _dealt(z[in_camp], its_seats, np.exp(2.4j * turn))
    return dict(zip(G, z.tolist(), strict=True))


def _seats(count: int) -> Array:
    """Return seats in a sunflower's pattern, which is even and has no three in a line."""
    i = np.arange(count)
    z = 0.55 * np.sqrt(i + 0.5) * np.exp(2.399963j * i)
    if count <= _RING:  # on a ring, no edge has to pass a vertex
        radius = 0.55 * count**0.5 if count > 1 else 0
        z = radius * np.exp(2j * np.pi * (i + 0.25) / max(count, 1))
    return np.asarray(z.real / _TALL**0.5 + 1j * z.imag * _TALL**0.5)


def _dealt(wishes: Array, seats: Array, turn: complex) -> Array:
    """Return a seat near each wish, with no seat given twice.

    The wishes and the seats are both cut into strips in the direction `turn`, and matched in order.
    """

    def order(z: Array) -> Array:
        rank = np.argsort(np.argsort((z * turn).real))
        return np.lexsort(((z * turn).imag, rank // max(1, round(len(z) ** 0.5))))

    dealt = np.empty_like(seats)
    dealt[order(wishes)] = seats[order(seats)]
    return dealt


def swarm(
    G: Graph,
    places: Mapping[Any, complex],
    names: Names,
    blue: Mapping[Edge, int],
    dropped: Collection[Edge],
) -> Scene:
    """Lay out large camps, with all routes in one array. Red and blue edges bend apart."""
    places, dot = scaled(places), dot_radius(G, SPAN)
    names = fitting_names(G, places, names, dropped, dot / 4, len(G) // 25)
    t = np.linspace(0, 1, 13)
    a, b = (np.array([places[e[end]] for e in blue], complex)[:, None] for end in (0, 1))
    aside = np.where(list(blue.values()), 1j, -1j)[:, None]
    paths = a + (b - a) * (t + 0.3 * aside * t * (1 - t))
    paths += (a == b) * 1.5 * dot * aside * (1 - np.exp(2j * np.pi * t))  # loops
    pen = float(np.clip(50 / (len(dropped) + 1), 0.06, 0.5))
    strength = float(np.clip(9 / (len(blue) + 1) ** 0.5, 0.07, 0.6))
    routes = dict(zip(blue, paths, strict=True))
    return Scene(Boxes(places, names, TIGHT_FONT, dot), routes, pen, strength)
