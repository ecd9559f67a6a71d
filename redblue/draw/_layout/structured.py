"""Layouts that show a graph's structure: without crossings, or with a rotational symmetry.

The vertices are 0 to n - 1, and a layout is an array of complex numbers.
"""

import math
import random
from collections import Counter
from collections.abc import Iterator
from itertools import product

import networkx as nx
import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Graph

_MOST = 130, 200  # vertices and edges; in a larger graph the middle would be too crowded
_MOST_RINGS = 4
_AUTOMORPHISMS = 30  # random ones, among which a rotation is looked for
_ROOM = 0.24  # see `_room`; with less, a layout is not worth its structure


def crosses(a: Array, b: Array, c: Array, d: Array) -> Array:
    """Say whether the segment from a to b crosses the segment from c to d."""

    def turn(p: Array, q: Array, r: Array) -> Array:
        return np.asarray(((q - p).conj() * (r - p)).imag)

    return np.asarray(
        (turn(a, b, c) * turn(a, b, d) < -1e-9) & (turn(c, d, a) * turn(c, d, b) < -1e-9)
    )


def distance(p: Array, a: Array, b: Array) -> Array:
    """Return the distance from the point p to the segment from a to b."""
    along = np.clip(((p - a) / (b - a + 1e-12)).real, 0, 1)
    return np.asarray(np.abs(p - a - along * (b - a)))


def _crossings(z: Array, ends: Array) -> int:
    """Count the pairs of edges that cross."""
    a, b = z[ends].T
    return int(crosses(a[:, None], b[:, None], a, b).sum()) // 2


def _room(z: Array, ends: Array) -> float:
    """Return the least gap at any vertex, as a share of what evenly spread vertices have."""
    gaps = distance(z[:, None], *z[ends].T)
    gaps[ends.T, np.arange(len(ends))] = np.inf
    apart = np.abs(z[:, None] - z)
    least = min(2 * gaps.min(), apart[np.triu_indices(len(z), 1)].min())
    return float(least / apart.max() * math.sqrt(len(z)))


def structured(G: Graph, apart: Array, usual: Array) -> Array:
    """Return a planar or a symmetric layout if one is legible, and else the `usual` one."""
    ends = np.array(G.edges, int).reshape(-1, 2)
    if len(G) > _MOST[0] or len(ends) > _MOST[1] or len(G) < 4 or not nx.is_connected(G):
        return usual
    if not (crossings := _crossings(usual, ends)):
        return usual
    flat = max(_planar(G), key=lambda z: _room(z, ends), default=None)
    # The more crossings it removes, the more crowding a planar layout is allowed.
    if flat is not None and _room(flat, ends) > _ROOM * (1 if crossings > len(G) / 5 else 2):
        return flat
    a, b = ends.T

    def untidiness(z: Array) -> tuple[int, float]:
        """Return a key that counts circles first, since the widest rotation is the most telling."""
        rest = _crossings(z, ends) + float(abs(z[a] - z[b]).mean()) - 4 * _room(z, ends)
        return len(np.unique(abs(z).round(6))), rest

    roomy = (z for z in _symmetric(G, apart) if _room(z, ends) > 1.5 * _ROOM)
    legible = (z for z in roomy if _crossings(z, ends) <= 2 * crossings + 4)
    return min(legible, key=untidiness, default=usual)


def _planar(G: Graph) -> Iterator[Array]:
    """Yield Tutte's drawings (*How to draw a graph*, 1963), with a face of each size outside.

    Each inner vertex lies at a weighted mean of its neighbours, which gives no crossings for any
    positive weights. Long edges are made to pull harder, which opens up the crowded middle.
    """
    planar, embedding = nx.check_planarity(G)
    if not (planar and nx.is_biconnected(G)):
        return
    seen: set[tuple[int, int]] = set()
    assert isinstance(embedding, nx.PlanarEmbedding)
    faces = [embedding.traverse_face(u, v, seen) for u, v in embedding.edges if (u, v) not in seen]
    for outer in {len(face): face for face in faces}.values():
        # A vertex in the middle of each inner face makes the graph 3-connected, as Tutte asks.
        filled: Graph = nx.Graph(G)
        for centre, face in enumerate((face for face in faces if face is not outer), len(G)):
            filled.add_edges_from((centre, v) for v in face)
        linked = weights = nx.to_numpy_array(filled, range(len(filled)))
        fixed = np.zeros(len(filled), complex)
        fixed[outer] = _turns(len(outer))
        for _ in range(25):
            system = np.diag(weights.sum(axis=1)) - weights
            system[outer] = np.eye(len(filled))[outer]
            z = np.linalg.solve(system, fixed)
            yield z[: len(G)]
            weights = linked * weights**0.9 * np.abs(z[:, None] - z) ** 0.5


def _turns(count: int) -> Array:
    """Return `count` points, evenly spaced around the unit circle from its top."""
    return np.asarray(1j * np.exp(2j * np.pi * np.arange(count) / count))


def _symmetric(G: Graph, apart: Array) -> Iterator[Array]:
    """Yield layouts with each cycle of an automorphism on a circle, so that it is a rotation."""
    for cycles in _rotations(G, apart):
        size, rng = len(cycles[0]), random.Random(0)
        steps = [step for step in range(1, size // 2 + 1) if math.gcd(step, size) == 1]
        tries = 1 if len(cycles) == 1 else 240 // len(steps)
        for step, _ in product(steps, range(tries)):
            z = np.zeros(len(G), complex)  # a vertex that the rotation fixes stays in the middle
            for i, cycle in enumerate(rng.sample(cycles, len(cycles))):
                turned = np.exp(1j * np.pi * rng.randrange(2 * size) / size) if i else 1
                z[cycle] = (
                    (1 - i / len(cycles)) * turned * _turns(size)[step * np.arange(size) % size]
                )
            yield z


def _rotations(G: Graph, apart: Array) -> Iterator[list[list[int]]]:
    """Yield the cycles of some automorphisms whose cycles are equally long, but for one vertex."""
    looks = [tuple(sorted(row)) for row in apart.tolist()]
    if len(Counter(looks)) > _MOST_RINGS + 1 or len(G) > 60:
        return
    G, rng, sizes = G.copy(), random.Random(0), Counter[int]()
    nx.set_node_attributes(G, dict(enumerate(looks)), "look")
    for _ in range(_AUTOMORPHISMS):
        shuffled: Graph = nx.Graph()  # so that the matching finds another automorphism each time
        shuffled.add_nodes_from(rng.sample(list(G.nodes(data=True)), len(G)))
        name = dict(zip(shuffled, range(len(G)), strict=True))
        shuffled.add_edges_from(G.edges)
        isomorphism = nx.vf2pp_isomorphism(G, nx.relabel_nodes(shuffled, name), "look")
        assert isomorphism
        back = list(name)
        moves: nx.DiGraph[int] = nx.DiGraph(
            (v, back[isomorphism[v]]) for v in G if back[isomorphism[v]] != v
        )
        cycles = [
            list(nx.dfs_preorder_nodes(moves, min(c)))
            for c in nx.weakly_connected_components(moves)
        ]
        lengths = set(map(len, cycles))
        if len(moves) >= len(G) - 1 and len(lengths) == 1 and len(cycles) <= _MOST_RINGS:
            sizes[size := lengths.pop()] += 1
            if size > 2 and sizes[size] <= 2:
                yield cycles
