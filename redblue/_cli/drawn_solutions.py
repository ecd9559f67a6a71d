"""The solutions that ``draw`` shows, each with the heading that says how it was chosen."""

from collections.abc import Collection
from dataclasses import replace
from itertools import islice
from typing import Any

from .. import proximity
from .._api.induced import Induced
from .._api.packed import PackedSolutions
from .._api.results import Best
from .._api.solutions import Solutions
from .._engine.thresholds import MEMORY
from .._io.values import some
from .._subgraph import Snapshot, Subgraph
from .._util.edges import Edge, Graph, Label, colour_parity
from .._util.stopping import Stop
from ..formula import XorFormula
from ..reduction import to_multigraph
from .best import verdict
from .inputs import Input, weights_of, weights_of_vertices
from .subjects import nth_solution


def one_of_each_orbit(G: Graph) -> dict[str, Any]:
    """Return the arguments for a gallery with one solution of each orbit."""
    from ..draw._views.gallery import MOST

    kinds = list(islice(Solutions.red_blue(G).orbits(), MOST + 1))
    captions = [f"{some(len(H), 'edge')}, {size:,} of this kind" for H, size in kinds]
    return {"solutions": [H for H, _ in kinds], "captions": captions, "limit": MOST}


def _drops(G: Graph | Snapshot, H: Collection[Edge]) -> str:
    return f"drops {len(G.edges) - len(H):,} of {some(len(G.edges), 'edge')}"


def numbered_edges(G: Graph, number: int) -> tuple[Collection[Edge], str]:
    """Return the solution with that number in the order of proximity search, and a heading."""
    H = nth_solution(proximity.search(G), number)
    how = "greedy" if number == 1 else "by proximity search"
    return H, f"Solution {number} ({how}, not chosen as the best): {_drops(G, H)}"


def best_edges(
    read: tuple[Snapshot, bool] | XorFormula,
    source: Input,
    weighted: bool,
    seconds: float,
    rank: int,
) -> tuple[Collection[Edge], str]:
    """Return the set of edges that has place `rank` from the best, and a heading."""
    if isinstance(read, XorFormula):
        snapshot, signed = Snapshot.of(to_multigraph(read), colour_parity), True
    else:
        snapshot, signed = read
    packed = PackedSolutions.of_snapshot(snapshot, signed, "auto", MEMORY, source.watched)
    family: Solutions[Subgraph] = Solutions(replace(packed, say=source.say))
    weights = [abs(x) if signed else x for x in weights_of(snapshot)] if weighted else None
    if rank > 1:
        H = nth_solution(family.best_first(weights), rank)
        best = "the best by weight" if weighted else "the best"
        return H, f"Solution {rank} from {best}: {_drops(snapshot, H)}"
    result = family.best(weights, seconds)
    return result.solution, _heading_of_best(result, _drops(snapshot, result.solution))


def _heading_of_best(best: Best[Any], loss: str) -> str:
    name = "The best solution" if best.proven else "The best solution found"
    return f"{name} {loss} ({verdict(best)})"


def _leaves_out(family: Induced, S: frozenset[Label]) -> str:
    n = len(family.snapshot.nodes)
    return f"leaves out {n - len(S):,} of {some(n, 'vertex', 'vertices')}"


def numbered_vertices(family: Induced, number: int) -> tuple[frozenset[Label], str]:
    """Return the set of vertices with that number in the listing, and a heading."""
    S = nth_solution(family, number)
    return S, f"Solution {number} (not chosen as the best): {_leaves_out(family, S)}"


def best_vertices(
    family: Induced, source: Input, weighted: bool, seconds: float
) -> tuple[frozenset[Label], str]:
    """Return the best set of vertices that is found in time, and a heading."""
    weights = weights_of_vertices(family.snapshot, weighted)
    best = family.best(weights, Stop(seconds), source.watched)
    return best.solution, _heading_of_best(best, _leaves_out(family, best.solution))
