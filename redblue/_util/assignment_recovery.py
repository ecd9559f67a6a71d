"""Recovering assignments from the signatures of one formula, with one elimination for all."""

from collections.abc import Sequence
from functools import reduce
from itertools import compress
from operator import getitem, xor
from struct import Struct

from .gf2 import Basis, flags, flags_of, mask_of

_TABLED = 1 << 19  # clauses x variables; the tables can grow to 32 bytes for each


class _Sums(dict[bytes, int]):
    """For the bits of a few clauses, the sum of the terms of those that are 1."""

    def __init__(self, terms: list[int], constant: int) -> None:
        self._terms, self._constant = terms, constant

    def __missing__(self, bits: bytes) -> int:
        return self.setdefault(bits, reduce(xor, compress(self._terms, bits), self._constant))


class AssignmentRecovery:
    """Solves for the assignment, which is an affine function of the signature. Free variables are
    0.

    For a small formula it is tabled, eight clauses at a time. Each clause's term is then an integer
    with a byte for each variable, and above those, bits that cancel just when the signature is a
    true one.
    """

    def __init__(self, clauses: Sequence[tuple[tuple[int, ...], int]], n: int) -> None:
        self._n, size = n, len(clauses)
        self._at_zero = mask_of(i for i, (_, parity) in enumerate(clauses) if not parity)
        tabled = size * (n + size // 8) <= _TABLED
        occurrences: list[list[int]] = [[] for _ in range(n)]
        for i, (variables, _) in enumerate(clauses):
            for j in variables:
                occurrences[j].append(i)
        self._basis = Basis()
        for j in reversed(range(n)):
            self._basis.add(mask_of(occurrences[j]), 1 << (8 * j if tabled else j))
        self._sums = self._tables(size) if tabled else []
        self._split = Struct("".join(f"{min(8, size - at)}s" for at in range(0, size, 8))).unpack

    def _tables(self, size: int) -> list[_Sums]:
        terms = self._basis.residues(size, 8 * self._n)
        constant = reduce(xor, compress(terms, flags(self._at_zero)), 0)
        return [_Sums(terms[at : at + 8], 0 if at else constant) for at in range(0, size, 8)]

    @property
    def is_tabled(self) -> bool:
        return bool(self._sums)

    def any_values(self, bits: Sequence[int]) -> bytes:
        """The affine function itself. Only if it is tabled may the bits be no true signature."""
        if not self._sums:
            return self.values(bits) or b""
        total = reduce(xor, map(getitem, self._sums, self._split(bytearray(bits))))
        return (total & (1 << 8 * self._n) - 1).to_bytes(self._n, "little")

    def values(self, signature: Sequence[int]) -> bytes | None:
        """A byte for each variable, or None if no assignment has these bits."""
        if self._sums:
            total = reduce(xor, map(getitem, self._sums, self._split(bytearray(signature))))
            return None if total >> 8 * self._n else total.to_bytes(self._n, "little")
        mask = mask_of(compress(range(len(signature)), signature))
        rest, total = self._basis.reduce(mask ^ self._at_zero)
        return None if rest else flags_of(total, self._n)
