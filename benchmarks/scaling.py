"""How the time grows on inputs that could stall: each beside a smaller one, or a sorted one."""

import random
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkx as nx

import redblue as rb

from . import inputs
from .command import REDBLUE, run
from .measure import agree, fastest, heading, row, timed


def scaling() -> None:
    _orbits()
    _sizes()
    _mixed_streams()


def _with_edge(make: Callable[[int], nx.Graph], edge: tuple[int, int], n: int) -> nx.Graph:
    G = make(n)
    G.add_edge(*edge)
    return G


def _copies(G: nx.Graph, n: int) -> nx.Graph:
    return nx.disjoint_union_all([G] * n)


def _number_of_orbits(G: nx.Graph) -> int | str:
    try:
        return sum(1 for _ in rb.Solutions.bipartite(G).orbits())
    except rb.OutOfReachError:
        return "refused"


def _orbits() -> None:
    heading("Orbits of large graphs", "graph", "n", "orbits", "s", "at 10 n, s", "ratio")
    _number_of_orbits(_with_edge(nx.path_graph, (5, 7), 300_000))  # loads the kernel
    for name, (make, n) in {
        "n disjoint triangles": (partial(_copies, nx.cycle_graph(3)), 1000),
        "n disjoint Petersen graphs": (partial(_copies, nx.petersen_graph()), 1000),
        "a star with n leaves, and an edge": (partial(_with_edge, nx.star_graph, (1, 2)), 10_000),
        "a path of n vertices, and a chord": (partial(_with_edge, nx.path_graph, (5, 7)), 20_000),
    }.items():
        small, orbits = fastest(partial(_number_of_orbits, make(n)))
        large, _ = timed(partial(_number_of_orbits, make(10 * n)))
        row(name, f"{n:,}", orbits, small, large, large / small)


def _sizes_or_refusal(G: nx.Graph) -> str:
    try:
        sizes = rb.Solutions.bipartite(G).sizes()
    except rb.OutOfReachError:
        return "refused"
    return f"{sum(number.bit_length() for number in sizes.values()) / 8e6:.2g}"


def _sizes() -> None:
    heading("Sizes of large graphs", "graph", "vertices", "answer, MB", "s")
    for name, G in (
        *(("3-tree", inputs.k_tree(3, n)) for n in (2000, 5000, 10_000, 50_000)),
        *((f"king's graph, 3×{n:,}", inputs.king(3, n)) for n in (300, 3000)),
    ):
        seconds, answer = timed(partial(_sizes_or_refusal, G))
        row(name, f"{len(G):,}", answer, seconds)


def _mixed_streams() -> None:
    columns = "vertices", "graphs", "option", "sorted, s", "shuffled, s", "ratio"
    heading("A stream that mixes its orders", *columns)
    rng = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        for least, most, copies in ((5, 8, 100), (1, 12, 50), (4, 16, 5)):
            graphs = (nx.gnp_random_graph(rng.randint(least, most), 0.5, i) for i in range(1000))
            lines = [nx.to_graph6_bytes(G, header=False) for G in graphs] * copies
            shuffled, in_order = Path(folder, "shuffled.g6"), Path(folder, "sorted.g6")
            shuffled.write_bytes(b"".join(lines))
            places = sorted(range(len(lines)), key=lambda i: lines[i][0])
            in_order.write_bytes(b"".join(lines[i] for i in places))
            for option in ("--count", "--summary"):
                (usual, expected), (mixed, found) = (
                    fastest(partial(run, *REDBLUE, "bipartite", option, path))
                    for path in (in_order, shuffled)
                )
                if option == "--count":
                    counts = found.split()
                    agree("counts", [counts[i] for i in places], expected.split())
                row(f"{least} to {most}", f"{len(lines):,}", option, usual, mixed, mixed / usual)
