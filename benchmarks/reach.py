"""Where exact counts and uniform samples end: graphs on either side of that limit."""

import warnings
from collections.abc import Callable
from functools import partial

import networkx as nx

import redblue as rb

from . import inputs
from .measure import heading, row, timed


def _grid_with_diagonal(rows: int, columns: int) -> nx.Graph:
    G = nx.grid_2d_graph(rows, columns)
    G.add_edge((rows // 2, columns // 2), (rows // 2 + 1, columns // 2 + 1))
    return G


def _seconds(question: Callable[[], object]) -> float | str:
    try:
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # of a long wait
            return timed(question)[0]
    except rb.OutOfReachError:
        return "refused"


def reach() -> None:
    heading("How far exact answers reach", "graph", "count, s", "10 uniform samples, s")
    for warm_up in (nx.gnp_random_graph(30, 0.5, seed=1), inputs.king(10)):  # loads the kernels
        inputs.family(warm_up).count()
        inputs.family(warm_up).sample(1)
    graphs = {
        f"G({n:,}, {p})": nx.gnp_random_graph(n, p, seed=1)
        for n, p in ((40, 0.5), (44, 0.5), (200, 0.5), (1000, 0.5), (200, 0.05), (200, 0.03))
    }
    for n in (70, 80):
        graphs[f"cubic, {n} vertices"] = nx.random_regular_graph(3, n, seed=1)
    for rows, columns in ((11, 11), (12, 12), (8, 200), (10, 100)):
        graphs[f"{rows}×{columns} grid and a diagonal"] = _grid_with_diagonal(rows, columns)
    for name, G in graphs.items():
        sample = partial(inputs.family(G).sample, 10, seed=1)
        row(name, _seconds(inputs.family(G).count), _seconds(sample))
