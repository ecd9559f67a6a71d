"""The best solution and those near it, beside PySAT's RC2 and OR-Tools' CP-SAT.

Each peer runs in a new process, so that one that runs out of time can be stopped.
"""

from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import networkx as nx

import redblue as rb

from . import inputs
from .measure import agree, apart, fastest, figure, heading, row, timed

_SECONDS = 20
_START = 3  # seconds for a new process to import what it needs
_RANKED = 500
_TRICKS = {"adapt": True, "exhaust": True, "minz": True}
_RC2_SETTINGS = [
    ("g3", _TRICKS),
    ("g3", {}),
    ("g3", {"minz": True}),
    ("m22", _TRICKS),
    ("cd15", {"exhaust": True, "minz": True}),
]
Edges = list[tuple[int, int, bool, int]]  # two ends from 1, whether it is negative, and its weight


def edges_of(G: nx.Graph, weighted: bool) -> Edges:
    number = {v: i for i, v in enumerate(G, 1)}
    return [
        (number[u], number[v], data["sign"] < 0, data["weight"] if weighted else 1)
        for u, v, data in G.edges(data=True)
    ]


def max_sat(edges: Edges) -> Any:
    """Each edge has a soft selector."""
    from pysat.formula import WCNF

    problem = WCNF()
    problem.append([edges[0][0]])
    first = max(max(edge[:2]) for edge in edges) + 1
    for selector, (u, v, negative, weight) in enumerate(edges, first):
        other = v if negative else -v
        problem.extend([[-selector, u, other], [-selector, -u, -other]])
        problem.append([selector], weight=weight)
    return problem


def _rc2(
    edges: Edges, wanted: int, solver: str, options: dict[str, bool]
) -> tuple[float, list[int]]:
    """Blocking correction sets gives the maximal solutions."""
    from pysat.examples.rc2 import RC2, RC2Stratified

    def solve() -> list[int]:
        problem = max_sat(edges)
        kind = RC2Stratified if wanted == 1 and len(set(problem.wght)) > 1 else RC2
        with kind(problem, solver=solver, **options) as search:
            return [search.cost for _ in islice(search.enumerate(block=-1), wanted)]

    return timed(solve)


def _best_rc2(edges: Edges, wanted: int) -> tuple[float, list[int]] | None:
    best = None
    for setting in _RC2_SETTINGS:
        seconds = _START + (best[0] if best else _SECONDS)
        found = apart(_rc2, edges, wanted, *setting, seconds=seconds, fresh=True)
        best = min(filter(None, (best, found)), default=None)
    return best


def _cp_sat(edges: Edges) -> tuple[float, list[int]] | None:
    from ortools.sat.python import cp_model

    def solve() -> list[int] | None:
        model, solver = cp_model.CpModel(), cp_model.CpSolver()
        side = {v: model.new_bool_var("") for edge in edges for v in edge[:2]}
        dropped = [model.new_bool_var("") for _ in edges]
        model.add(side[edges[0][0]] == 0)
        for (u, v, negative, _), drop in zip(edges, dropped, strict=True):
            other = side[v] if negative else ~side[v]
            model.add_bool_or([drop, side[u], other])
            model.add_bool_or([drop, ~side[u], ~other])
        model.minimize(sum(edge[3] * drop for edge, drop in zip(edges, dropped, strict=True)))
        solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, _SECONDS
        # The best of four settings: with or without cores, and more or less linear programming.
        solver.parameters.optimize_with_core, solver.parameters.linearization_level = True, 0
        return [round(solver.objective_value)] if solver.solve(model) == cp_model.OPTIMAL else None

    seconds, costs = timed(solve)
    return (seconds, costs) if costs else None


def _compared(
    name: str, ours: Callable[[], list[int]], *theirs: tuple[float, list[int]] | None
) -> tuple[float, float]:
    """Print a row. Return our time and RC2's, where a run that did not end counts as its limit."""
    seconds, costs = fastest(ours)
    for found in filter(None, theirs):
        agree(name, costs, found[1])
    rc2 = theirs[0][0] if theirs[0] else float(_SECONDS)
    ratio = f"{'' if theirs[0] else 'over '}{figure(rc2 / seconds)}"
    row(name, costs[-1], seconds, *(t[0] if t else f"over {_SECONDS}" for t in theirs), ratio)
    return seconds, rc2


def _totals(times: dict[str, tuple[float, float]], blanks: int) -> None:
    """Print one total for the inputs without weights, and one for those with weights."""
    for title, is_weighted in ("**all without weights**", False), ("**all with weights**", True):
        group = [pair for name, pair in times.items() if name.startswith("weighted") == is_weighted]
        ours, theirs = map(sum, zip(*group, strict=True))
        over = "over " if any(rc2 == _SECONDS for _, rc2 in group) else ""
        row(title, "", ours, over + figure(theirs), *[""] * blanks, over + figure(theirs / ours))


def _proven(G: nx.Graph, weight: Any) -> list[int]:
    return [rb.frustration_index(G, weight=weight)]


def optimum(*files: str) -> None:
    heading(
        "A proven optimum", "input", "cost", "redblue, s", "RC2, s", "CP-SAT, s", "RC2 / redblue"
    )

    def compared(name: str, G: nx.Graph, weight: str | None) -> tuple[float, float]:
        edges = edges_of(G, bool(weight))
        cp_sat = apart(_cp_sat, edges, seconds=2 * _SECONDS, fresh=True)
        return _compared(name, partial(_proven, G, weight), _best_rc2(edges, 1), cp_sat)

    _totals({name: compared(name, G, "weight") for name, G in inputs.networks().items()}, 1)
    for file in files:
        compared(Path(file).name, inputs.network(file), None)


def _first_costs(G: nx.Graph) -> list[int]:
    weight = nx.get_edge_attributes(G, "weight")
    found = islice(rb.Solutions.balanced(G).best_first("weight"), _RANKED)
    return [sum(map(weight.get, H.removed)) for H in found]


def ranked() -> None:
    heading(f"The {_RANKED} best", "input", "last cost", "redblue, s", "RC2, s", "RC2 / redblue")
    times = {
        name: _compared(name, partial(_first_costs, G), _best_rc2(edges_of(G, True), _RANKED))
        for name, G in inputs.networks().items()
    }
    _totals(times, 0)
