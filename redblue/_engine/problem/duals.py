"""Conflicts and circuits, as the maximal signatures of other systems.

A *cycle* is a set of rows that meets each check an even number of times. Take an affine space of
cycles without the empty one, such as those that add up to 0 = 1. Its minimal points are circuits,
and their complements are the maximal points of the complemented space.
"""

from collections.abc import Iterator, Sequence

from ..._util.gf2 import dependencies, mask_of, ones, overlapping, transpose
from .row_order import low_pathwidth_rows
from .space import Space, shortest_spans
from .splitting import Clause, Parts, signature_space


def conflicts(clauses: Sequence[Clause]) -> Iterator[Parts]:
    """Yield a problem for each component, whose solutions are the complements of its conflicts.

    A conflict is a minimal cycle whose parities have an odd sum.
    """
    for rows, cycles in _components(len(clauses), signature_space(clauses).generators):
        odd_rows = mask_of(i for i, row in enumerate(rows) if clauses[row][1])
        odd = [cycle for cycle in cycles if (cycle & odd_rows).bit_count() & 1]
        even = [cycle for cycle in cycles if not (cycle & odd_rows).bit_count() & 1]
        if odd:
            even += map(int.__xor__, odd, odd[1:])
            yield _minimal(len(clauses), rows, odd[0], even)


def circuits(size: int, checks: Sequence[int], largest_first: bool = False) -> Iterator[Parts]:
    """Yield problems whose solutions are the complements of the circuits.

    There is one problem for each row that can be the last of a cycle, and each has twice as many
    assignments as the one before.
    """
    for rows, cycles in _components(size, checks):
        for i, cycle in sorted(enumerate(cycles), reverse=largest_first):
            yield _minimal(size, rows[: cycle.bit_length()], cycle, cycles[:i])


def _components(size: int, checks: Sequence[int]) -> Iterator[tuple[list[int], list[int]]]:
    """Yield the rows of each matroid component in an order of small pathwidth, and a cycle basis.

    The basis is sorted by last row. An order is as good for the cycles as for the checks, and the
    checks are sparse enough to find one from.
    """
    order = low_pathwidth_rows(size, checks)
    vectors = transpose(checks, size)
    cycles = dependencies(vectors[row] for row in order)
    supports = list(map(ones, cycles))
    for group in overlapping(supports):
        members = sorted({i for j in group for i in supports[j]})
        renumbered = Space(0, tuple(cycles[j] for j in group)).at(members).generators
        yield [order[i] for i in members], shortest_spans(renumbered)


def _minimal(size: int, rows: list[int], cycle: int, others: Sequence[int]) -> Parts:
    """Return the problem whose solutions are the complements of some minimal sets.

    They are the minimal sets among those that are `cycle` plus any sum of `others`.
    """
    parts = Parts(kept=sorted(set(range(size)).difference(rows)))
    parts.add_space(rows, Space((1 << len(rows)) - 1 ^ cycle, tuple(others)))
    return parts
