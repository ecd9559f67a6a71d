"""Affine spaces over the two-element field. The signatures of an XOR system form one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._util.gf2 import Basis, mask_of, ones


class Space(NamedTuple):
    """`offset` plus any sum of `generators`."""

    offset: int
    generators: tuple[int, ...]

    def fixing(self, forced: Sequence[tuple[int, int]]) -> Space | None:
        """The points with the given (row, bit) pairs, or None when there are none."""
        rows, wanted = mask_of(row for row, _ in forced), mask_of(row for row, bit in forced if bit)
        if any(wanted >> row & 1 != bit for row, bit in forced):
            return None
        basis, generators = Basis(), []
        for generator in self.generators:
            rest, whole = (
                basis.add(part, generator) if (part := generator & rows) else (0, generator)
            )
            if whole and not rest:
                generators.append(whole)
        rest, change = basis.reduce(self.offset & rows ^ wanted)
        return None if rest else Space(self.offset ^ change, tuple(generators))

    def solved_for(self, pivots: Sequence[int]) -> Space:
        """The same space, where generator i alone has pivot i and the offset has them all."""
        offset, generators = self.offset, list(self.generators)
        for i, row in enumerate(pivots):
            bit = 1 << row
            j = next(j for j in range(i, len(generators)) if generators[j] & bit)
            pivot, generators[j] = generators[j], generators[i]
            generators = [g ^ pivot if g & bit else g for g in generators]
            generators[i] = pivot
            offset ^= 0 if offset & bit else pivot
        return Space(offset, tuple(generators))

    def at(self, rows: Sequence[int]) -> Space:
        """The projection onto these rows, which are numbered from 0 in the order given."""
        place = {row: i for i, row in enumerate(rows)}

        def moved(mask: int) -> int:
            return mask_of(place[row] for row in ones(mask) if row in place)

        return Space(moved(self.offset), tuple(map(moved, self.generators)))


def keeping_pivots(offset: int, reduced: dict[int, int]) -> int:
    """The point that keeps each pivot of a reduced echelon basis, and so is maximal."""
    for pivot, generator in reduced.items():
        offset ^= 0 if offset >> pivot & 1 else generator
    return offset


def independent(vectors: Iterable[int]) -> tuple[int, ...]:
    """The vectors that earlier ones do not span. They stay as sparse as they were."""
    basis = Basis()
    return tuple(vector for vector in vectors if basis.add(vector)[0])


def shortest_spans(generators: Iterable[int]) -> list[int]:
    """A minimal-span basis, in which no two vectors start or end at the same row, sorted by end.

    It has the fewest vectors that reach across any point of the order, as a minimal trellis needs.
    """
    starting: dict[int, int] = {}
    for _, (generator, _) in sorted(Basis(generators).by_pivot.items()):
        while other := starting.get(first := (generator & -generator).bit_length()):
            generator ^= other
        starting[first] = generator
    return list(starting.values())
