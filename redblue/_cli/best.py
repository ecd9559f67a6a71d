"""What ``--best`` prints."""

import json
from itertools import compress
from typing import Any

import numpy as np

from .._api.induced import Induced
from .._api.results import Best
from .._api.weights import Weights
from .._engine.machine.notice import NOTICE
from .._engine.solvers.incumbent import Outlook
from .._subgraph import Subgraph
from .._util.gf2 import flags_of
from . import render

NO_BEST_CONNECTED = (
    "--best cannot keep the set connected. A listing with --connected and --sizes gives the size "
    "of the largest connected set"
)
_OUTLOOKS = {
    Outlook.PROVEN: "",
    Outlook.SLIGHT: "; a longer --timeout may close the gap",
    Outlook.ROUNDED: "; the weights have too many digits to tell the closest solutions apart",
    Outlook.WIDE: "; a longer --timeout may narrow the gap",
    Outlook.HOPELESS: "; no proof is in reach, and a longer --timeout will gain little",
}


def plain(number: float) -> float:
    """Return a whole number as an int, so that it prints without ``.0``.

    A number that is too large for a float is a fraction, and loses its fractional part.
    """
    whole = not isinstance(number, float) or (number.is_integer() and abs(number) < 1e16)
    return int(number) if whole else number


def verdict(best: Best[Any]) -> str:
    """Say what the solution costs, and whether that is proven to be the least."""
    cost = f"cost {plain(best.cost):,}"
    return (
        f"{cost}, proven best"
        if best.proven
        else f"{cost}, and no solution costs less than {plain(best.bound):,}"
    )


def cut_of(solution: object, weights: Weights) -> float | None:
    """Return the total weight of the edges between the two sides, or None for a formula."""
    if not isinstance(solution, Subgraph):
        return None
    snapshot = solution._snapshot
    kept = np.frombuffer(flags_of(solution._mask, len(snapshot.edges)), np.uint8)
    return plain(
        weights.cost(sum(compress(weights.values, (kept == snapshot.columns[2]).tolist())))
    )


def closing_line(
    best: Best[Any], seconds: float, cut: float | None = None, may_be_less: bool = False
) -> str:
    """Return the verdict, the value of the cut, and whether more time can help."""
    outlook = _OUTLOOKS[best._outlook]
    if not best.proven and NOTICE.took_most_of(seconds):
        outlook = (
            "; kernels were being compiled, and a run with a longer --timeout will keep them for "
            "later"
        )
    value = "" if cut is None else f"; the edges between the sides make a cut of {cut:,}"
    if may_be_less:
        value += ", which need not be the maximum"
    return f"{verdict(best)}, in {seconds:.2f} s{value}{outlook}"


def best_lines(
    best: Best[Any], cut: float | None, as_json: bool, signed: bool, graph: int | None
) -> list[str]:
    """Return the report on a best set of edges or clauses.

    `graph` is the number of the graph in a file of several.
    """
    solution = best.solution
    parts: dict[str, Any] = {}
    if isinstance(solution, Subgraph):
        snapshot, sides = solution._snapshot, solution._snapshot.sides(solution._mask)
        rows = np.flatnonzero(~np.frombuffer(flags_of(solution._mask, len(snapshot.edges)), bool))
        if as_json:
            parts["dropped"] = [
                render.edge_as_list(snapshot.edges[i], snapshot.parities[i], signed) for i in rows
            ]
        else:
            parts["dropped"] = render.edge_words(snapshot, rows)
        for i, side in enumerate(sides):
            parts[f"side{i}"] = side if as_json else list(map(render.label, side))
    else:
        parts["dropped"] = [index + 1 for index in solution.zeros]
        values = solution.assignment
        parts["assignment"] = (
            {str(x): bit for x, bit in values.items()} if as_json else render.assigned(values)
        )
    if as_json and cut is not None:
        parts["cut"] = cut
    return _report(best, parts, as_json, graph)


def best_induced_lines(
    best: Best[Any], family: Induced, as_json: bool, graph: int | None
) -> list[str]:
    """Return the report on a best set of vertices."""
    dropped = [v for v in family.snapshot.nodes if v not in best.solution]
    first, second = family.sides(best.solution)
    parts = {"dropped": dropped, "side0": first, "side1": second}
    if not as_json:
        parts = {key: list(map(render.label, vertices)) for key, vertices in parts.items()}
    return _report(best, parts, as_json, graph)


def _report(best: Best[Any], parts: dict[str, Any], as_json: bool, graph: int | None) -> list[str]:
    """Return the cost, the bound and the `parts` of a solution, as lines or as JSON."""
    cost, bound = plain(best.cost), plain(best.bound)
    if as_json:
        report = {"cost": cost, "bound": bound, **parts}
        return [json.dumps({"graph": graph, **report} if graph else report)]
    lines = (" ".join(map(str, [key, *words])) for key, words in parts.items())
    return [f"cost {cost}", f"bound {bound}", *lines]
