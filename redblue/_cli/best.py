"""What ``--best`` prints."""

import json
from itertools import compress
from typing import Any

import numpy as np

from .._api.results import Best
from .._api.weights import Weights
from .._engine.machine.notice import NOTICE
from .._engine.solvers.incumbent import Outlook
from .._subgraph import Subgraph
from .._util.gf2 import flags_of
from . import render

_OUTLOOKS = {
    Outlook.PROVEN: "",
    Outlook.SLIGHT: "; a longer --timeout may close the gap",
    Outlook.ROUNDED: "; the weights have too many digits to tell the closest solutions apart",
    Outlook.WIDE: "; a longer --timeout may narrow the gap",
    Outlook.HOPELESS: "; no proof is in reach, and a longer --timeout will gain little",
}


def plain(number: float) -> float:
    """A whole number without its ``.0``. Past the largest float, fractions are left off."""
    whole = not isinstance(number, float) or (number.is_integer() and abs(number) < 1e16)
    return int(number) if whole else number


def verdict(best: Best[Any]) -> str:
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
    more = _OUTLOOKS[best._outlook]
    if not best.proven and NOTICE.took_most_of(seconds):
        more = (
            "; kernels were being compiled, and a run with a longer --timeout will keep them for "
            "later"
        )
    value = "" if cut is None else f"; the sides have a cut of {cut:,}"
    value += ", which need not be the maximum" * may_be_less
    return f"{verdict(best)}, in {seconds:.2f} s{value}{more}"


def best_lines(
    best: Best[Any], cut: float | None, as_json: bool, signed: bool, graph: int | None
) -> list[str]:
    """`graph` is the number of the graph in a file of several."""
    solution = best.solution
    found: dict[str, Any] = {"cost": [plain(best.cost)], "bound": [plain(best.bound)]}
    if isinstance(solution, Subgraph):
        snapshot, sides = solution._snapshot, solution._snapshot.sides(solution._mask)
        rows = np.flatnonzero(~np.frombuffer(flags_of(solution._mask, len(snapshot.edges)), bool))
        found["dropped"] = (
            [render.edge_as_list(snapshot.edges[i], snapshot.parities[i], signed) for i in rows]
            if as_json
            else render.edge_words(snapshot, rows)
        )
        for i, side in enumerate(sides):
            found[f"side{i}"] = side if as_json else list(map(render.label, side))
    else:
        found["dropped"] = [index + 1 for index in solution.zeros]
        values = solution.assignment
        found["assignment"] = (
            {str(x): bit for x, bit in values.items()} if as_json else render.assigned(values)
        )
    if not as_json:
        return [" ".join(map(str, [key, *words])) for key, words in found.items()]
    found.update(cost=found["cost"][0], bound=found["bound"][0])
    found |= {} if cut is None else {"cut": cut}
    return [json.dumps({"graph": graph, **found} if graph else found)]
