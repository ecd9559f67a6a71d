"""Heights for vertices that stand in columns, chosen so that the edges are short."""

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from ..._engine.machine.packing import Array
from ..._util.edges import Graph


def heights(G: Graph, columns: Sequence[Collection[Any]], tries: int) -> dict[Any, float]:
    """Spread the vertices of each column evenly, with the longest column a unit apart.

    From each of `tries` random orders, two vertices of a column are exchanged for as long as that
    shortens the edges. Short edges also tend to cross less.
    """
    rows, rng = max(map(len, columns)), np.random.default_rng(0)
    number = {v: i for i, v in enumerate(G)}
    ends = np.array([(number[u], number[v]) for u, v in G.edges()], int).reshape(-1, 2).T
    members = [np.array([number[v] for v in G if v in column], int) for column in columns]
    swaps = np.array([pair for column in members for pair in combinations(column, 2)])

    def length(y: Array) -> Array:
        return np.asarray((abs(y[..., ends[0]] - y[..., ends[1]]) ** 1.5).sum(axis=-1))

    def settled() -> Array:
        y = np.zeros(len(G))
        for column in members:
            y[column] = (rng.permutation(len(column)) + 0.5) * rows / max(1, len(column))
        while len(swaps):
            options = np.tile(y, (len(swaps), 1))
            np.put_along_axis(options, swaps, y[swaps[:, ::-1]], axis=1)
            if (lengths := length(options)).min() > length(y) - 1e-9:
                break
            y = options[lengths.argmin()]
        return y

    best = min((settled() for _ in range(tries)), key=lambda y: float(length(y)))
    return dict(zip(G, best.tolist(), strict=True))
