"""Places for the vertices, chosen so that none sits on another or on an edge."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Graph, Label
from ..._util.errors import InputError
from .structured import crosses, distance, structured

Positions: TypeAlias = Mapping[Label, Sequence[float] | Array]
_EFFORT = 800_000  # vertices x edges x sweeps; a few seconds
_SPREAD_FROM = 50  # vertices


def is_automatic(G: Graph, pos: Positions | None) -> bool:
    """Say whether the layout is ours, because neither `pos` nor the nodes give positions."""
    return pos is None and not all(np.shape(G.nodes[v].get("pos", ())) == (2,) for v in G)


def positions(G: Graph, pos: Positions | None) -> dict[Any, complex]:
    """Return the place of each vertex as a complex number, from the user or automatic."""
    if is_automatic(G, pos):
        number = {v: i for i, v in enumerate(G)}
        pairs = {tuple(sorted((number[u], number[v]))) for u, v in G.edges() if u != v}
        return dict(zip(G, _automatic(len(G), tuple(sorted(pairs))), strict=True))
    if pos is None:
        pos = dict(G.nodes(data="pos"))
    elif isinstance(pos, np.ndarray):
        pos = dict(enumerate(pos))
    elif not hasattr(pos, "keys"):
        raise TypeError(
            f"pos must be a dict with a point (x, y) for each vertex, not {type(pos).__name__}; "
            "a subgraph is passed by name, as in graph(G, H=H)"
        )
    if missing := [v for v in G if v not in pos]:
        raise InputError(f"pos has no position for the vertex {missing[0]!r}")
    places = {v: complex(*pos[v]) for v in G}
    if len(set(places.values())) < len(places):
        raise InputError("pos puts two vertices in one place")
    return places


def carried_over(G: Graph, known: Mapping[Any, complex]) -> Positions:
    """Keep the `known` places, and put each other vertex in a free spot near its neighbours."""
    places = dict(known)
    z = np.array(list(places.values()))
    to_others = abs(z[:, None] - z) + np.diag(np.full(len(z), np.inf))
    unit = float(np.median(to_others.min(axis=1))) if len(z) > 1 else 1.0
    turns = np.exp(2j * np.pi * np.arange(12) / 12)
    while waiting := [v for v in G if v not in places]:
        v = max(waiting, key=lambda v: sum(u in places for u in G[v]))
        taken = np.array(list(places.values()))
        neighbours = np.array([places[u] for u in G[v] if u in places] or [taken.mean()])
        spots = (taken[:, None] + unit * turns).ravel()
        spots = spots[abs(spots[:, None] - taken).min(axis=1) > 0.9 * unit]
        places[v] = complex(spots[(abs(spots[:, None] - neighbours) ** 2).sum(axis=1).argmin()])
    return {v: (z.real, z.imag) for v, z in places.items()}


@lru_cache(maxsize=16)
def _automatic(n: int, pairs: tuple[tuple[int, ...], ...]) -> list[complex]:
    """Return a layout that shows symmetry or planarity, or else the best stress layout."""
    if n < 3:
        return [complex(i) for i in range(n)]
    simple: Graph = nx.empty_graph(n)
    simple.add_edges_from((u, v) for u, v in pairs)
    apart = np.array(nx.floyd_warshall_numpy(simple))
    apart[np.isinf(apart)] = apart[np.isfinite(apart)].max() + 1
    z = _by_stress(apart, np.array(pairs, int).reshape(-1, 2))
    return [complex(point) for point in structured(simple, apart, z)]


def _by_stress(apart: Array, ends: Array) -> Array:
    """Make stress layouts from several starts, and polish the most legible of them.

    `apart` has the distances in the graph.
    """
    n, rng = len(apart), np.random.default_rng(0)
    tries = max(1, min(8, _EFFORT // n**2 // 10))
    starts = [_relaxed(rng.normal(size=n) + 1j * rng.normal(size=n), apart) for _ in range(tries)]
    if tries < 8:  # too few to leave it to chance
        starts[0] = _relaxed(_scaled(apart) + starts[0] / 100, apart)
    starts.append(np.exp(2j * np.pi * np.arange(n) / n + 0.5j * np.pi))
    starts = [z / np.abs(z[:, None] - z).max() * (0.8 + 0.9 * n**0.5) for z in starts]

    def all_faults(z: Array) -> float:
        return float(sum(_faults(z, ends, v, z[v : v + 1])[0] for v in range(n)))

    z = starts[0] if tries == 1 else min(starts, key=all_faults)
    if n > _SPREAD_FROM:
        z = _spread(z)
    home, sweeps = z.copy(), min(14, _EFFORT // (n * (1 + len(ends))))
    for reach in np.geomspace(0.6, 0.1, sweeps):
        for v in range(n):
            tries = z[v] + np.append(0, reach * (rng.normal(size=12) + 1j * rng.normal(size=12)))
            z[v] = tries[np.argmin(_faults(z, ends, v, tries) + 0.8 * np.abs(tries - home[v]))]
    z -= z.mean()
    z *= np.exp(-0.5j * np.angle((z**2).sum().round(6)))  # the long axis goes across the page
    return np.asarray(z)


def _scaled(apart: Array) -> Array:
    """Return the layout of classical multidimensional scaling, which gets the shape right."""
    centred = apart**2 - (apart**2).mean(axis=0)
    values, vectors = np.linalg.eigh(centred.mean(axis=1, keepdims=True) - centred)
    return np.asarray(vectors[:, -2:] * values[-2:].clip(0) ** 0.5 @ (1j, 1))


def _spread(z: Array) -> Array:
    """Make the drawing about as wide as a page, and push vertices apart until all have room."""
    z = z - z.mean()
    z = z * np.exp(-0.5j * np.angle((z**2).sum()))
    z = z.real * max(1, 1.5 * z.imag.std() / z.real.std()) + 1j * z.imag
    for _ in range(150):
        away = z[:, None] - z
        gap = np.abs(away) + 1e-9
        z = z + 0.25 * (away / gap * (1 - gap).clip(0)).sum(axis=1)
    return np.asarray(z)


def _relaxed(z: Array, apart: Array) -> Array:
    """Move the points by stress majorisation, so that their distances approach `apart`."""
    weight = 1 / (apart + np.eye(len(z))) ** 2 - np.eye(len(z))
    for _ in range(200):
        away = z[:, None] - z
        wanted = z + apart * away / (np.abs(away) + 1e-9)
        z = (z + (weight * wanted).sum(axis=1) / weight.sum(axis=1)) / 2
    return z


def _faults(z: Array, ends: Array, v: int, tries: Array) -> Array:
    """Return a cost for each place in `tries` that v could take.

    It measures how much v crowds other vertices and edges, and how often its edges cross.
    """
    here, others = tries[:, None], np.delete(np.arange(len(z)), v)
    is_at_v = (ends == v).any(axis=1)
    a, b, near = z[ends[~is_at_v, 0]], z[ends[~is_at_v, 1]], ends[is_at_v].sum(axis=1) - v
    cost = 14 * (np.maximum(0, 0.95 - np.abs(here - z[others])) ** 2).sum(axis=1)
    cost += 20 * (np.maximum(0, 0.42 - distance(here, a, b)) ** 2).sum(axis=1)
    here, far = here[:, :, None], z[near][:, None]
    gaps = np.maximum(0, 0.42 - distance(z[others], here, far)) * (near[:, None] != others)
    cost += 20 * (gaps**2).sum(axis=(1, 2))
    return np.asarray(cost + 0.15 * crosses(here, far, a, b).sum(axis=(1, 2)))
