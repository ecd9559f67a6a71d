"""Estimates: whether their intervals hold the truth, how long they take, and ApproxMC's time."""

import math
import random
from functools import partial
from itertools import combinations, product
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import numpy as np

import redblue as rb
from redblue._engine.planner import choice
from redblue._engine.solvers.truth_table import small_blocks

from . import inputs
from .measure import apart, figure, heading, row, timed

_SEEDS = 12
_RUN_SECONDS = 3
_HUB_SECONDS = 20
_PEER_SECONDS = 60
_cubic = partial(nx.random_regular_graph, 3, seed=1)


def _only_estimating():
    """Rule out the exact solvers, except on blocks of a few vertices."""
    return patch.object(choice, "is_cheap", lambda block, _: small_blocks.suits(block))


def _chorded_cycle(n: int, chords: int) -> nx.Graph:
    G, rng = nx.cycle_graph(n), random.Random(1)
    G.add_edges_from(rng.sample(range(n), 2) for _ in range(chords))
    return G


def _hubs(G: nx.Graph, pairs, paths: dict[int, int]) -> nx.Graph:
    """Join each pair of vertices by new paths. `paths` maps a length to their number."""
    for (u, v), (length, number) in product(pairs, paths.items()):
        for _ in range(number):
            nx.add_path(G, [u, *range(len(G), len(G) + length - 1), v])
    return G


def _five_triangles() -> nx.Graph:
    """Five triangles of hubs, of which only the first hides many solutions."""
    G = nx.empty_graph(15)
    G.add_edges_from(edge for i in (0, 1) for edge in combinations(range(i, 15, 3), 2))
    for i in range(0, 15, 3):
        _hubs(G, combinations(range(i, i + 3), 2), {2: 5} if i else {2: 30, 3: 22})
    return G


def _with_hubs() -> dict[str, rb.Solutions]:
    """Graphs in which annealing settles the hubs in a way that has few of the solutions."""
    one, usual = [(0, 1)], {2: 60, 3: 44}
    graphs = {
        "two hubs": _hubs(nx.empty_graph(2), one, usual),
        "two hubs with few paths": _hubs(nx.empty_graph(2), one, {2: 24, 3: 16}),
        "two hubs, half of the solutions hidden": _hubs(nx.empty_graph(2), one, {2: 60, 3: 38}),
        "two hubs, paths of 2 and 5": _hubs(nx.empty_graph(2), one, {2: 40, 5: 19}),
        "two hubs, paths of 3 and 4": _hubs(nx.empty_graph(2), one, {3: 30, 4: 26}),
        "three hubs in a row": _hubs(nx.cycle_graph(3), [(0, 1), (1, 2)], {2: 36, 3: 26}),
        "three hubs in a triangle": _hubs(
            nx.empty_graph(3), [(0, 1), (1, 2), (0, 2)], {2: 30, 3: 22}
        ),
        "five triangles of hubs": _five_triangles(),
        "two hubs in K12": _hubs(nx.complete_graph(12), one, usual),
        "two hubs in a cubic graph": _hubs(_cubic(20), one, usual),
    }
    signed = _hubs(nx.empty_graph(2), one, usual)
    for edge in signed.edges:  # one negative edge on each path, or two if its length is 3
        signed.edges[edge]["sign"] = 1 if 1 in edge else -1
    return {f"{name}, {len(G)}": rb.Solutions.bipartite(G) for name, G in graphs.items()} | {
        f"two hubs, signed, {len(signed)}": rb.Solutions.balanced(signed)
    }


def _known() -> dict[str, rb.Solutions]:
    graphs = {
        "cubic, 40": _cubic(40),
        "cubic, 60": _cubic(60),
        "Les Misérables, 77": nx.les_miserables_graph(),
        "king's graph, 5×20": inputs.king(5, 20),
        "king's graph, 5×100": inputs.king(5, 100),
        "small world, 200": nx.connected_watts_strogatz_graph(200, 4, 0.03, seed=1),
        "triangulated grid, 6×20": inputs.triangulated(6, 20),
        "grid and an odd edge, 7×7": inputs.plus_edge(nx.grid_2d_graph(7, 7)),
        "grid and an odd edge, 5×40": inputs.plus_edge(nx.grid_2d_graph(5, 40)),
        "hexagons and an odd edge, 70": inputs.plus_edge(nx.hexagonal_lattice_graph(5, 5)),
        "circular ladder, 42": nx.circular_ladder_graph(21),
        "circular ladder, 202": nx.circular_ladder_graph(101),
        "ladder and an odd edge, 100": inputs.plus_edge(nx.ladder_graph(50)),
        "cycle with 8 chords, 61": _chorded_cycle(61, 8),
        "cycle with 20 chords, 201": _chorded_cycle(201, 20),
        "cycle with 5 chords, 499": _chorded_cycle(499, 5),
        "Halin, 100": inputs.halin(100),
        "Dorogovtsev–Goltsev–Mendes, 123": nx.dorogovtsev_goltsev_mendes_graph(5),
        "outerplanar, 150": inputs.k_tree(2, 150, reused=False),
        "Apollonian, 300": inputs.k_tree(3, 300, reused=False),
        "partial 4-tree, 150": inputs.k_tree(4, 150, kept=0.7),
    }
    signed = {
        "cubic, 3% frustrated, 60": inputs.signed(_cubic(60), 0.03),
        "grid, 3% frustrated, 6×20": inputs.signed(nx.grid_2d_graph(6, 20), 0.03),
    }
    return {name: rb.Solutions.bipartite(G) for name, G in graphs.items()} | {
        name: rb.Solutions.balanced(G) for name, G in signed.items()
    }


def honesty() -> None:
    _coverage("Intervals beside exact counts", _known(), _RUN_SECONDS)
    _coverage("The same with hubs", _with_hubs(), _HUB_SECONDS)


def _coverage(title: str, families: dict[str, rb.Solutions], seconds: float) -> None:
    title += f": {_SEEDS} seeds, and {seconds} s for each"
    heading(title, "graph, vertices", "converged", "of those, hold", "others, hold", "worst factor")
    totals, worst = np.zeros(3, int), 1.0
    for name, family in families.items():
        truth = family.count()
        with _only_estimating():
            runs = [family.estimate(timeout=seconds, seed=seed) for seed in range(_SEEDS)]
        sure = [run for run in runs if run.converged]
        held = [run.converged for run in runs if run.low <= truth <= run.high]
        factor = max((max(run.count / truth, truth / run.count) for run in sure), default=1)
        totals += (tally := (len(sure), sum(held), len(held) - sum(held)))
        worst = max(worst, factor)
        row(name, *tally, f"{factor:.2f}" if sure else "")
    row("**all**", *totals.tolist(), f"{worst:.2f}")


def _delaunay(n: int) -> nx.Graph:
    from scipy.spatial import Delaunay

    triangles = Delaunay(np.random.default_rng(1).random((n, 2))).simplices.tolist()
    return nx.Graph(edge for own in triangles for edge in nx.utils.pairwise(own, cyclic=True))


def estimates(*files: str) -> None:
    heading("The time for an estimate", "input", "asked for", "s", "estimate")
    rb.Solutions.bipartite(_cubic(40), memory=0).estimate()  # loads the kernel

    def timed_row(name: str, family: rb.Solutions) -> None:
        edges = len(family.columns)
        error, seconds = (0.1, 60) if edges < 1500 else (0.3, 120) if edges < 5000 else (9, 2400)
        spent, found = timed(partial(family.estimate, error, seconds, seed=1))
        row(name, f"±{error:.0%}" if error < 1 else f"a factor of {1 + error}", spent, found)

    for name, G in {
        "cubic, 300": _cubic(300),
        "Delaunay, 200": _delaunay(200),
        "Barabási–Albert, 1,000": nx.barabasi_albert_graph(1000, 2, seed=1),
    }.items():
        timed_row(name, rb.Solutions.bipartite(G))
    for file in files:
        family = partial(rb.Solutions.balanced, inputs.network(file))
        timed_row(name := Path(file).stem, family())
        if len(family().columns) < 600:
            spent, _ = timed(partial(family().sample, 1000, seed=1, exact=False))
            row(name, "1,000 samples", spent, "")
            spent, _ = timed(partial(family().frequencies, seed=1, exact=False))
            row(name, "frequencies, ±0.02", spent, "")


def _approxmc(G: nx.Graph) -> tuple[float, int]:
    """Count the colourings that fix vertex 0, and in which it reaches all in n - 1 steps."""
    from pyapproxmc import Counter
    from pysat.formula import IDPool

    counter, name, n = Counter(epsilon=0.8, delta=0.05), IDPool().id, len(G)
    sides = [name(("side", v)) for v in G]
    clauses = [[sides[0]], *([-name((v, 0))] for v in G if v), *([name((v, n - 1))] for v in G)]
    for v, t in product(range(1, n), range(1, n)):
        clauses.append([-name((v, t)), *(name((u, v, t)) for u in G[v])])
        for u in G[v]:
            step, ends = -name((u, v, t)), [name(("side", u)), name(("side", v))]
            clauses += [[step, name((u, t - 1))], [step, *ends], [step, *(-x for x in ends)]]
    for clause in clauses:
        counter.add_clause(clause)
    seconds, (cells, doublings) = timed(partial(counter.count, sides))
    return seconds, cells << doublings


def approxmc() -> None:
    columns = "redblue, s", "its error", "ApproxMC, s", "its error", "ratio"
    heading("Beside ApproxMC, both within a factor of 1.8 at 95%", "cubic graph of", *columns)
    for n in (16, 24, 32, 40):
        family = rb.Solutions.bipartite(G := _cubic(n))
        truth = family.count()
        with patch.object(choice, "is_cheap", lambda *_: False):
            family.estimate(0.8)  # loads the kernel
            ours, found = timed(partial(family.estimate, 0.8, seed=1))
        theirs, count = apart(_approxmc, G, seconds=_PEER_SECONDS) or (_PEER_SECONDS, math.nan)
        over, error = ("over ", "") if math.isnan(count) else ("", f"{count / truth - 1:+.1%}")
        times = over + figure(float(theirs)), error, over + figure(theirs / ours)
        row(n, ours, f"{found.count / truth - 1:+.1%}", *times)
