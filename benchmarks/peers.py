"""PySAT's MCSls, Graphillion and a C brute force, each at the best of several settings."""

import subprocess
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import networkx as nx
from graphillion import GraphSet
from pysat.examples.mcsls import MCSls
from pysat.formula import WCNF

import redblue as rb
from redblue._engine.problem.pathwidth import edge_order, low_pathwidth_order

from .measure import Rate, apart, rate, timed

_MCSLS_SETTINGS = [(solver, cld) for solver in ("m22", "g3", "cd15") for cld in (False, True)]


def mcsls(phi: rb.XorFormula, solver: str = "m22", cld: bool = False) -> Iterator[int]:
    """Yield 1 for each minimal correction set. Each XOR clause has a soft selector."""
    number = {x: i for i, x in enumerate(phi.variables, 1)}
    problem = WCNF()
    for selector, clause in enumerate(phi, len(number) + 1):
        for part in rb.XorFormula([clause]).to_cnf():
            problem.append([-selector, *(number[x] if value else -number[x] for x, value in part)])
        problem.append([selector], weight=1)
    with MCSls(problem, use_cld=cld, solver_name=solver) as search:
        for correction in search.enumerate():
            search.block(correction)
            yield 1


def best_mcsls(phi: rb.XorFormula) -> Rate | None:
    """Its first half second, which is its fastest: every answer adds a blocking clause."""

    def run(solver: str, cld: bool) -> Rate:
        return rate(lambda: mcsls(phi, solver, cld), 0.5)

    rates = list(filter(None, (apart(run, *setting, seconds=8) for setting in _MCSLS_SETTINGS)))
    best = max(rates, key=lambda found: found.per_second, default=None)
    return best and best._replace(first=min(found.first for found in rates))


def _universes(G: nx.Graph) -> Iterator[tuple[list[tuple[int, int]], str]]:
    """redblue's order of small pathwidth, its reverse, and Graphillion's own two."""
    edges = list(nx.convert_node_labels_to_integers(G).edges)
    blue = [(u, v, 1) for u, v in edges]
    narrow = [edges[i] for i in edge_order(low_pathwidth_order(len(G), blue), blue)]
    yield from ((narrow, "as-is"), (narrow[::-1], "as-is"), (edges, "greedy"), (edges, "bfs"))


def _maximal(edges: list[tuple[int, int]], traversal: str) -> GraphSet:
    GraphSet.set_universe(edges, traversal=traversal)
    return GraphSet.bipartite_graphs().maximal()


def graphillion_count(G: nx.Graph, seconds: float) -> tuple[float, int] | None:
    def run(*universe: object) -> tuple[float, int]:
        return timed(lambda: _maximal(*universe).len())

    best = None
    for tried, universe in enumerate(_universes(G)):
        if tried == 2 and not best:  # its own orders are wider than the two that ran out of time
            break
        found = apart(run, *universe, seconds=best[0] + 0.5 if best else seconds)
        best = min(filter(None, (best, found)), default=None)
    return best


def graphillion_rate(G: nx.Graph) -> float:
    def run(*universe: object) -> float:
        return rate(lambda: (1 for _ in _maximal(*universe))).per_second

    return max(filter(None, (apart(run, *universe, seconds=20) for universe in _universes(G))))


@cache
def _brute_force() -> tuple[tempfile.TemporaryDirectory, Path]:
    folder = tempfile.TemporaryDirectory()
    program = Path(folder.name, "brute")
    subprocess.run(
        ["cc", "-O3", "-march=native", "-o", program, Path(__file__).with_name("brute.c")],
        check=True,
    )
    return folder, program


def brute_force(G: nx.Graph, mode: str) -> tuple[float, int]:
    """Seconds and solutions. `mode` is "count" or "list"."""
    G = nx.convert_node_labels_to_integers(G)
    text = f"{len(G)} {G.size()}\n" + "".join(f"{u} {v}\n" for u, v in G.edges)
    done = subprocess.run(
        [_brute_force()[1], mode], input=text, capture_output=True, text=True, check=True
    )
    count, seconds, _ = done.stdout.split()
    return float(seconds), int(count)
