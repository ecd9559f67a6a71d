"""Orders of an XOR system's rows in which few variables occur in both earlier and later rows."""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise

from ..._util.gf2 import ones, overlapping
from .. import thresholds
from .pathwidth import low_pathwidth_order, states_of


def low_pathwidth_rows(size: int, variables: Sequence[int]) -> list[int]:
    """Return an order of `size` rows that has small pathwidth.

    Each variable is given as the mask of its rows. If no better order is found, the rows stay as
    they are.
    """
    given = list(range(size))
    if sum(map(int.bit_count, variables)) > thresholds.SPARSE_ROW * size:
        return given
    supports = [ones(variable) for variable in variables if variable]
    clauses: list[list[int]] = [[] for _ in given]
    for j, support in enumerate(supports):
        for row in support:
            clauses[row].append(j)
    if len(supports) < 2:
        return given
    return min(given, _by_variables(clauses, supports), key=lambda order: _cost(order, supports))


def _by_variables(clauses: list[list[int]], supports: list[list[int]]) -> list[int]:
    """Sort the rows by their last variable, in a good order of the variables.

    That order comes from the graph in which two variables are adjacent if they share a row.
    """
    pairs = {pair for clause in clauses for pair in _links(clause)}
    pairs.update(pairwise(group[0] for group in overlapping(supports)))
    order = low_pathwidth_order(len(supports), [(u, v, 0) for u, v in sorted(pairs)])
    place = {j: i for i, j in enumerate(order)}
    latest = [max(map(place.__getitem__, clause), default=0) for clause in clauses]
    leaves = [max(map(latest.__getitem__, support)) for support in supports]
    keys = [
        (last, sorted((leaves[j], place[j]) for j in clause))
        for last, clause in zip(latest, clauses, strict=True)
    ]
    return sorted(range(len(clauses)), key=keys.__getitem__)


def _links(clause: list[int]) -> list[tuple[int, int]]:
    """Return all pairs of a clause's variables, or only a path through them if it is long.

    All the pairs of a long clause would swamp the graph.
    """
    return list(
        combinations(clause, 2) if len(clause) <= thresholds.SPARSE_ROW else pairwise(clause)
    )


def _cost(order: list[int], supports: list[list[int]]) -> int:
    """Return a rough number of nodes for a decision diagram with the rows in this order."""
    place = {row: i for i, row in enumerate(order)}
    change = [0] * len(order)
    for support in supports:
        places = [place[row] for row in support]
        change[min(places)] += 1
        change[max(places)] -= 1
    return states_of(accumulate(change))
