"""Why each solver is kept: an input on which it is at least twice as fast as the next best.

Every run has a process of its own. Its time includes setting the solver up. Kernels are loaded
before the clock starts, except in the row that is about not loading them.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from unittest.mock import patch

import networkx as nx
import numpy as np

import redblue as rb
from redblue._engine import minimal_sets, thresholds
from redblue._engine.machine.packing import Batch, Layout
from redblue._engine.planner import best, choice, counters
from redblue._engine.planner.settings import Settings
from redblue._engine.problem.blocks import Block
from redblue._engine.solvers import rejection
from redblue._engine.solvers.bit_sliced.colourings import BitSlicedSearch
from redblue._engine.solvers.bursts import Bursts
from redblue._engine.solvers.decision_diagram.construction import diagram_of
from redblue._engine.solvers.decision_diagram.path_listing import DecisionDiagram
from redblue._engine.solvers.frontal import elimination
from redblue._engine.solvers.gray_code import GrayCode
from redblue._engine.solvers.interface import Solver
from redblue._engine.solvers.reverse_search.traversal import ReverseSearch
from redblue._engine.solvers.series_parallel.expansion import SeriesParallel
from redblue._engine.solvers.tableau.backtracking import TableauSearch
from redblue._engine.solvers.truth_table import many_graphs, small_blocks

from . import inputs
from .measure import apart, figure, heading, row, timed

_SECONDS = 8
_Make = Callable[[Block, Layout], Solver | None]  # None where the solver does not apply


def _diagram(block: Block, layout: Layout) -> Solver | None:
    fits = diagram_of(block, thresholds.MEMORY // thresholds.NODE_BYTES)
    return fits and DecisionDiagram(block, layout)


def _table(block: Block, layout: Layout) -> Solver | None:
    return small_blocks.TruthTable(block, layout) if small_blocks.suits(block) else None


def _frontal(block: Block, layout: Layout) -> Solver | None:
    return elimination.FrontalElimination(block, layout) if elimination.suits(block) else None


def _classes(block: Block, layout: Layout) -> Solver | None:
    if (smaller := block.by_classes).size == block.size:
        return None
    # With tableau search inside, so that frontal elimination is not set against itself.
    return SeriesParallel(block, layout, TableauSearch(smaller, Layout.local(smaller.size)))


_ANY = {"truth table": _table, "decision diagram": _diagram}
_GRAPH = {**_ANY, "bit-sliced search": BitSlicedSearch, "reverse search": ReverseSearch}
_BURSTS = {**_GRAPH, "bursts": Bursts}
_LINEAR = {
    **_ANY,
    "series-parallel reduction": _classes,
    "frontal elimination": _frontal,
    "tableau search": TableauSearch,
}


def _subdivided(G: nx.Graph, length: int) -> nx.Graph:
    paths = ([u, *((u, v, i) for i in range(1, length)), v] for u, v in G.edges)
    return nx.Graph(edge for path in paths for edge in nx.utils.pairwise(path))


def _stretched(phi: rb.XorFormula, length: int) -> rb.XorFormula:
    """Each clause cut into so many in series."""
    clauses = []
    for i, clause in enumerate(phi):
        links = [clause.variables, *([(i, j)] for j in range(1, length)), []]
        clauses += [([*links[j], *links[j + 1]], clause.parity * (not j)) for j in range(length)]
    return rb.XorFormula.from_clauses(clauses)


def _listed(batches: Callable[[], Iterator[Batch]], wanted: int) -> float:
    def run() -> None:
        found = 0
        for batch in batches():
            if (found := found + len(batch)) >= wanted:
                return

    return timed(run)[0]


def _batches(make: _Make, family: Callable[[], rb.Solutions]) -> Iterator[Batch]:
    block = max(family()._packed.family.blocks, key=lambda block: block.size)
    if (solver := make(block, Layout.local(block.size))) is None:
        raise LookupError
    return solver.all_batches()


def _listing(make: _Make, family: Callable[[], rb.Solutions], wanted: int) -> float | None:
    try:
        return _listed(partial(_batches, make, family), wanted)
    except LookupError:
        return None


def _report(name: str, job: str, runs: dict[str, Callable[[], float | None]]) -> None:
    fresh = name == "truth table"  # a forked process would inherit the loaded kernels
    times = {own: apart(run, seconds=_SECONDS, fresh=fresh) for own, run in runs.items()}
    ours = times.pop(name) or float("inf")
    rival = min(filter(times.get, times), key=times.get, default=None)
    theirs = times.get(rival, _SECONDS)
    over = "" if rival else "over "
    row(name, job, ours, rival or "none ends", over + figure(theirs), over + figure(theirs / ours))


def _compare(name: str, rivals: dict[str, _Make], job: str, family: Callable, wanted: int) -> None:
    runs = {own: partial(_listing, make, family, wanted) for own, make in rivals.items()}
    _report(name, job, runs)


def _load_kernels() -> None:
    thresholds.NUMPY_NODES = 0
    for rivals, problem in (
        (_BURSTS, inputs.king(7)),
        (_LINEAR, _stretched(inputs.random_xor(8, 14), 2)),
    ):
        for make in rivals.values():
            _listing(make, partial(inputs.family, problem), 1)
    _conflicts(True, nx.petersen_graph())
    _estimate(True, inputs.king(6))
    _sample(False, nx.gnp_random_graph(24, 0.5, seed=1))
    _best(True, inputs.torus(18))


def _conflicts(by_cycles: bool, G: nx.Graph) -> float:
    with patch.object(choice, "searches_cycles", lambda clauses: by_cycles):
        return _listed(partial(minimal_sets.list_conflicts, rb.to_formula(G)._numbered), 10**5)


def _best(by_cuts: bool, G: nx.Graph) -> float:
    def other(block: Block, settings: Settings) -> Solver | None:
        return None if by_cuts else choice.for_counting(block, Settings(force=True)).solver

    with patch.object(best, "_quick_solver", other):
        return timed(partial(rb.frustration_index, G))[0]


def _count(by_structure: bool, G: nx.Graph) -> float | None:
    counter_for = counters.counter_for if by_structure else lambda *_: None
    with patch.object(counters, "counter_for", counter_for), suppress(rb.OutOfReachError):
        return timed(inputs.family(G).count)[0]
    return None


def _sample(by_rejection: bool, G: nx.Graph) -> float:
    with patch.object(rejection, "is_rich", lambda block: by_rejection):
        return timed(partial(inputs.family(G, memory=0).sample, 1000, seed=1))[0]


def _estimate(by_annealing: bool, G: nx.Graph) -> float:
    with patch.object(rejection, "is_rich", lambda block: not by_annealing):
        return timed(partial(inputs.family(G, memory=0).estimate, seed=1))[0]


def solvers() -> None:
    heading("Each solver on its own ground", "solver", "job", "s", "next best", "its s", "ratio")
    family, xor = lambda problem: partial(inputs.family, problem), inputs.random_xor
    _compare(
        "truth table",
        _BURSTS,
        "all of Petersen, in a new process",
        family(nx.petersen_graph()),
        135,
    )
    _load_kernels()
    dense, cubic = nx.gnp_random_graph(30, 0.5, seed=1), partial(nx.random_regular_graph, 3, seed=1)
    long, cut = _subdivided(cubic(200), 3), _stretched(xor(26, 70), 8)
    for name, rivals, job, problem, wanted in (
        ("decision diagram", _BURSTS, "10^9 of Tutte's graph", nx.tutte_graph(), 10**9),
        ("bit-sliced search", _BURSTS, "10^8 of G(30, 0.5)", dense, 10**8),
        ("bursts", _BURSTS, "10^6 of a cubic graph of 2,000", cubic(2000), 10**6),
        ("reverse search", _GRAPH, "1,000 of a cubic graph of 200, edges cut in 3", long, 1000),
        ("series-parallel reduction", _LINEAR, "10^8 of 3-XOR, clauses cut in 8", cut, 10**8),
        ("frontal elimination", _LINEAR, "10^8 of 3-XOR, 28 variables", xor(28, 56), 10**8),
        ("tableau search", _LINEAR, "10^7 of 3-XOR, 80 variables", xor(80, 320), 10**7),
    ):
        _compare(name, rivals, job, family(problem), wanted)
    every = partial(rb.Solutions.all, xor(26, 100))
    _compare(
        "Gray code", {**_ANY, "Gray code": GrayCode}, "all 2^26 signatures of 3-XOR", every, 2**26
    )
    clique, torus = nx.complete_graph(12), inputs.torus(16)
    runs = {
        "cycle search": partial(_conflicts, True, clique),
        "duality": partial(_conflicts, False, clique),
    }
    _report("cycle search", "10^5 odd cycles of K12", runs)
    runs = {
        "branch and cut": partial(_best, True, torus),
        "a diagram or a pass": partial(_best, False, torus),
    }
    _report("branch and cut", "the optimum of a 16×16 torus", runs)
    halin, complete, other = inputs.halin(5000), nx.complete_graph(34), "a diagram or a pass"
    for name, rival, job, ask, G in (
        ("tree decomposition", other, "count a Halin graph of 5,000", _count, halin),
        ("a formula", other, "count K34", _count, complete),
        ("rejection sampling", "two passes", "1,000 uniform samples of G(30, 0.5)", _sample, dense),
        (
            "annealed importance sampling",
            "rejection",
            "estimate a cubic graph of 100",
            _estimate,
            cubic(100),
        ),
    ):
        _report(name, job, {name: partial(ask, True, G), rival: partial(ask, False, G)})
    graphs = [nx.gnp_random_graph(8, 0.5, seed=i) for i in range(2000)]
    pairs = np.array([[G.has_edge(u, v) for v in G for u in range(v)] for G in graphs])
    runs = {
        "many truth tables at once": lambda: timed(partial(many_graphs.count, 8, pairs))[0],
        "one at a time": lambda: timed(lambda: [inputs.family(G).count() for G in graphs])[0],
    }
    _report("many truth tables at once", "count 2,000 graphs of 8 vertices", runs)
