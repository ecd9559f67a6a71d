"""Affine spaces over the two-element field. The signatures of an XOR system form one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._util.gf2 import Basis, mask_of, ones


class Space(NamedTuple):
    """The points that are `offset` plus any sum of `generators`."""

    offset: int
    generators: tuple[int, ...]

    def fixing(self, forced: Sequence[tuple[int, int]]) -> Space | None:
        """Return the points that have the given (row, bit) pairs, or None if there are none."""
        rows, wanted = mask_of(row for row, _ in forced), mask_of(row for row, bit in forced if bit)
        if any(wanted >> row & 1 != bit for row, bit in forced):
            return None
        basis, generators = Basis(), []
        for generator in self.generators:
            rest, whole = 0, generator
            if part := generator & rows:
                rest, whole = basis.add(part, generator)
            if whole and not rest:
                generators.append(whole)
        rest, change = basis.reduce(self.offset & rows ^ wanted)
        return None if rest else Space(self.offset ^ change, tuple(generators))

    def solved_for(self, pivots: Sequence[int]) -> Space:
        """Rewrite the space so that only generator i has pivot i, and the offset has all pivots."""
        offset, generators = self.offset, list(self.generators)
        for i, row in enumerate(pivots):
            bit = 1 << row
            j = next(j for j in range(i, len(generators)) if generators[j] & bit)
            pivot, generators[j] = generators[j], generators[i]
            generators = [g ^ pivot if g & bit else g for g in generators]
            generators[i] = pivot
            if not offset & bit:
                offset ^= pivot
        return Space(offset, tuple(generators))

    def at(self, rows: Sequence[int]) -> Space:
        """Return the projection onto these rows, which are numbered from 0 in the order given."""
        place = {row: i for i, row in enumerate(rows)}

        def moved(mask: int) -> int:
            return mask_of(place[row] for row in ones(mask) if row in place)

        return Space(moved(self.offset), tuple(map(moved, self.generators)))


def keeping_pivots(offset: int, reduced: dict[int, int]) -> int:
    """Return the point that keeps each pivot of a reduced echelon basis, and so is maximal."""
    for pivot, generator in reduced.items():
        if not offset >> pivot & 1:
            offset ^= generator
    return offset


def independent(vectors: Iterable[int]) -> tuple[int, ...]:
    """Return the vectors that the earlier ones do not span, unchanged so that they stay sparse."""
    basis = Basis()
    return tuple(vector for vector in vectors if basis.add(vector)[0])


def shortest_spans(generators: Iterable[int]) -> list[int]:
    """Return a basis in which no two vectors start or end at the same row, sorted by their ends.

    This is a minimal-span basis. It has the fewest vectors that reach across any point of the
    order, as a minimal trellis needs.
    """
    starting: dict[int, int] = {}
    for _, (generator, _) in sorted(Basis(generators).by_pivot.items()):
        while other := starting.get(first := (generator & -generator).bit_length()):
            generator ^= other
        starting[first] = generator
    return list(starting.values())
