"""Vectors over the two-element field as Python integers: bit i is coordinate i."""

from collections.abc import Iterable
from functools import reduce
from operator import xor

_DIGIT_VALUES = bytes.maketrans(b"01", b"\0\1")


def flags(mask: int) -> bytes:
    """Return one byte, 0 or 1, for each coordinate up to the last 1."""
    return bin(mask)[:1:-1].encode().translate(_DIGIT_VALUES)


def flags_of(mask: int, length: int) -> bytes:
    """Return one byte, 0 or 1, for each of the first `length` coordinates."""
    return flags(mask).ljust(length, b"\0")[:length]


def ones(mask: int) -> list[int]:
    """Return the coordinates that are 1, in increasing order."""
    skipped = max(0, (mask & -mask).bit_length() - 1)
    digits, coordinates = flags(mask >> skipped), []
    at = digits.find(1)
    while at >= 0:
        coordinates.append(skipped + at)
        at = digits.find(1, at + 1)
    return coordinates


def mask_of(indices: Iterable[int]) -> int:
    """Return the vector that is 1 at `indices`. This takes linear time."""
    indices = list(indices)
    packed = bytearray(max(indices, default=0) // 8 + 1)
    for i in indices:
        packed[i >> 3] |= 1 << (i & 7)
    return int.from_bytes(packed, "little")


def transpose(vectors: Iterable[int], length: int) -> list[int]:
    """Return the `length` columns of the matrix whose rows are `vectors`."""
    columns: list[list[int]] = [[] for _ in range(length)]
    for i, vector in enumerate(vectors):
        for j in ones(vector):
            columns[j].append(i)
    return [mask_of(column) for column in columns]


class Basis:
    """Gaussian elimination, one vector at a time.

    A vector may carry a *tag* that is added along with it. If vector i has the tag
    ``1 << i``, the tag of a result says which vectors went into it.
    """

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self.by_pivot: dict[int, tuple[int, int]] = {}
        for vector in vectors:
            self.add(vector)

    def __len__(self) -> int:
        return len(self.by_pivot)

    def reduce(self, vector: int, tag: int = 0) -> tuple[int, int]:
        """Subtract basis vectors from `vector`, and return the remainder with its tag.

        The remainder is 0 exactly when the basis spans the vector.
        """
        while entry := self.by_pivot.get(vector.bit_length() - 1):
            vector ^= entry[0]
            tag ^= entry[1]
        return vector, tag

    def add(self, vector: int, tag: int = 0) -> tuple[int, int]:
        """Reduce `vector`, add the remainder unless it is 0, and return it with its tag."""
        vector, tag = self.reduce(vector, tag)
        if vector:
            self.by_pivot[vector.bit_length() - 1] = vector, tag
        return vector, tag

    def spans(self, vector: int) -> bool:
        return not self.reduce(vector)[0]

    def residues(self, length: int, tag_bits: int = 0) -> list[int]:
        """Return the unit vector of each coordinate, modulo the span of the basis.

        A result is written over the coordinates that have no pivot, and is shifted left by
        `tag_bits`. Those low bits hold the tag of the vectors that were subtracted.
        """
        residues: list[int] = []
        next_free_bit = tag_bits
        for i in range(length):
            if entry := self.by_pivot.get(i):
                vector, tag = entry
                residues.append(reduce(xor, map(residues.__getitem__, ones(vector)[:-1]), tag))
            else:
                residues.append(1 << next_free_bit)
                next_free_bit += 1
        return residues

    def reduced(self) -> dict[int, int]:
        """Return the reduced echelon form, which maps each pivot to the only vector with it."""
        pivots = mask_of(self.by_pivot)
        echelon: dict[int, int] = {}
        for pivot in sorted(self.by_pivot):
            vector = self.by_pivot[pivot][0]
            for lower in ones(vector & pivots)[:-1]:
                vector ^= echelon[lower]
            echelon[pivot] = vector
        return echelon


def dependencies(vectors: Iterable[int]) -> list[int]:
    """Return a basis of the sets of `vectors` that sum to 0. Each is a minimal such set."""
    basis = Basis()
    results = (basis.add(vector, 1 << i) for i, vector in enumerate(vectors))
    return [tag for rest, tag in results if not rest]


def overlapping(supports: Iterable[Iterable[int]]) -> list[list[int]]:
    """Group the indices of `supports` that are linked by shared members."""
    sets, count = ParitySets(), 0
    first: dict[int, int] = {}  # for each member, the first support that has it
    for support in supports:
        for earlier in {first.setdefault(member, count) for member in support}:
            sets.join(earlier, count, 0)
        count += 1
    groups: dict[int, list[int]] = {}
    for i in range(count):
        groups.setdefault(sets.find(i)[0], []).append(i)
    return list(groups.values())


class ParitySets:
    """A union-find structure for equations ``x[u] + x[v] = parity``."""

    def __init__(self) -> None:
        self._parent: dict[int, tuple[int, int]] = {}
        self._size: dict[int, int] = {}

    def find(self, v: int) -> tuple[int, int]:
        """Return the leader of v's set, and the value of ``x[v] + x[leader]``."""
        side = 0
        while step := self._parent.get(v):
            v = step[0]
            side ^= step[1]
        return v, side

    def join(self, u: int, v: int, parity: int) -> bool:
        """Add an equation, unless it contradicts the others. Return whether it holds."""
        (u, side_u), (v, side_v) = self.find(u), self.find(v)
        parity ^= side_u ^ side_v
        if u == v:
            return not parity
        if self._size.get(u, 1) < self._size.get(v, 1):
            u, v = v, u
        self._parent[v] = u, parity
        self._size[u] = self._size.get(u, 1) + self._size.pop(v, 1)
        return True
