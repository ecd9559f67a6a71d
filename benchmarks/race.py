"""Cost and bound against time, where no proof is in reach.

The peers are dwave-samplers' simulated annealing for the cost, and PySAT's RC2 for the bound.
Neither is charged for building its model, and redblue is not for reading the graph.
"""

import random
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

import networkx as nx

import redblue as rb

from . import inputs
from .best import Edges, edges_of, max_sat
from .measure import apart, heading, row, timed

_LIMITS = 1, 3, 10  # seconds
_TRIAL_SWEEPS = 20
_SET_UP = 30  # seconds at most, for a new process and RC2's model


def _annealed(edges: Edges) -> list[int]:
    """For each limit, the better of one long run and ten short ones, each fitted to that time."""
    import dimod
    from dwave.samplers import SimulatedAnnealingSampler

    model, total = dimod.BinaryQuadraticModel("SPIN"), 0
    for u, v, negative, weight in edges:
        if u != v:
            model.add_quadratic(u, v, weight if negative else -weight)
        total += weight if u != v else 2 * weight * negative
    anneal = partial(SimulatedAnnealingSampler().sample, model, seed=1)
    betas = anneal(num_sweeps=2).info["beta_range"]
    sweeps, seconds = _TRIAL_SWEEPS, 0.0
    while seconds < _LIMITS[0] / 2:
        sweeps *= 2
        seconds = anneal(num_sweeps=sweeps, beta_range=betas).info["timing"]["sampling_ns"] / 1e9

    def cost(limit: int, reads: int) -> int:
        each = max(2, int(sweeps * limit / seconds / reads))
        energy = anneal(num_sweeps=each, num_reads=reads, beta_range=betas).first.energy
        return round((energy + total) / 2)

    return [min(cost(limit, 1), cost(limit, 10)) for limit in _LIMITS]


def _log_rc2(edges: Edges, minz: bool, log: Path) -> None:
    """Write RC2's bound after each core, since it may be stopped in the middle of the next."""
    from pysat.examples.rc2 import RC2, RC2Stratified

    problem = max_sat(edges)

    class Logged(RC2Stratified if len(set(problem.wght)) > 1 else RC2):
        def process_core(self) -> None:
            super().process_core()
            print(time.perf_counter() - began, self.cost, file=file, flush=True)
            if time.perf_counter() - began > _LIMITS[-1]:
                raise TimeoutError

    with Logged(problem, minz=minz) as search, log.open("w") as file, suppress(TimeoutError):
        began = time.perf_counter()
        search.compute()


def _rc2_bounds(edges: Edges) -> list[int]:
    """The better of two runs, one of which minimises its cores."""
    lines = []
    for minz in (False, True):
        with tempfile.TemporaryDirectory() as folder:
            log = Path(folder, "log")
            apart(_log_rc2, edges, minz, log, seconds=_SET_UP + _LIMITS[-1], fresh=True)
            lines += map(str.split, log.read_text().splitlines())
    return [max((int(b) for t, b in lines if float(t) <= limit), default=0) for limit in _LIMITS]


def _networks(files: tuple[str, ...]) -> Iterator[tuple[str, nx.Graph, bool]]:
    hubs = nx.barabasi_albert_graph(20_000, 8, seed=1)
    yield "scale-free, 160,000 edges, 10% flipped", inputs.signed(hubs, 0.1), False
    yield "the same, with weights", inputs.signed(hubs, 0.1, heaviest=10), True
    dense = nx.gnm_random_graph(1000, 20_000, seed=1)
    yield "random signs, 20,000 edges", inputs.signed(dense, 0.5), False
    yield "the same, with weights", inputs.signed(dense, 0.5, heaviest=10), True
    for file in files:
        yield Path(file).name, inputs.network(file), False


def race(*files: str) -> None:
    heading("Cost and bound against time", "input", "s", "cost", "annealing's", "bound", "RC2's")
    for name, G, weighted in _networks(files):
        S, edges = rb.Solutions.balanced(G), edges_of(G, weighted)
        weight = "weight" if weighted else None
        S.best(weight, _LIMITS[-1])  # loads the kernels
        for limit, cost, bound in zip(_LIMITS, _annealed(edges), _rc2_bounds(edges), strict=True):
            best = S.best(weight, limit)
            figures = (f"{x:,}" for x in (best.cost, cost, best.bound, bound))
            row(name if limit == _LIMITS[0] else "", limit, *figures)


def limit() -> None:
    heading("A million edges", "input", *(f"returns from `timeout={t}`, s" for t in (0, 1, 10)))
    sparse = inputs.signed(nx.gnm_random_graph(300_000, 10**6, seed=1), 0.5)
    S, rng = rb.Solutions.balanced(sparse), random.Random(1)
    triangles = nx.Graph((v, v - v % 3 + (v + 1) % 3) for v in range(10**6 - 1))
    for name, family, weight in (
        ("random signs", S, None),
        ("with random floats as weights", S, [rng.random() for _ in S.columns]),
        ("with three edges excluded", S.where(exclude=S.columns[:3000:1000]), None),
        ("333,333 triangles", rb.Solutions.bipartite(triangles), None),
    ):
        row(name, *(timed(partial(family.best, weight, seconds))[0] for seconds in (0, 1, 10)))
