"""Recovering assignments from the signatures of one formula, with one elimination for all."""

from collections.abc import Sequence
from functools import reduce
from itertools import compress
from operator import getitem, xor
from struct import Struct

from .gf2 import Basis, flags, flags_of, mask_of

# Tables are used up to this many pairs of a clause and a variable, since they can grow to 32 bytes
# for each pair.
_MOST_TABLED_PAIRS = 1 << 19


class _SumTable(dict[bytes, int]):
    """Maps the bits of a few clauses to the XOR of the terms whose bit is 1, on first use."""

    def __init__(self, terms: list[int], constant: int) -> None:
        self._terms, self._constant = terms, constant

    def __missing__(self, bits: bytes) -> int:
        return self.setdefault(bits, reduce(xor, compress(self._terms, bits), self._constant))


class AssignmentRecovery:
    """Finds an assignment that has a given signature, with all free variables set to 0.

    That assignment is an affine function of the signature: a constant, XORed with one *term* for
    each true clause. For a small formula, the sums of the terms are kept in tables that each cover
    eight clauses. A term is then an integer with a byte for each variable. The bits above those
    bytes cancel exactly when some assignment has the signature.
    """

    def __init__(self, clauses: Sequence[tuple[tuple[int, ...], int]], n: int) -> None:
        self._n, size = n, len(clauses)
        self._true_at_zero = mask_of(i for i, (_, parity) in enumerate(clauses) if not parity)
        tabled = size * (n + size // 8) <= _MOST_TABLED_PAIRS
        occurrences: list[list[int]] = [[] for _ in range(n)]
        for i, (variables, _) in enumerate(clauses):
            for j in variables:
                occurrences[j].append(i)
        self._basis = Basis()
        for j in reversed(range(n)):
            self._basis.add(mask_of(occurrences[j]), 1 << (8 * j if tabled else j))
        self._sums = self._tables(size) if tabled else []
        self._split = Struct("".join(f"{min(8, size - at)}s" for at in range(0, size, 8))).unpack

    def _tables(self, size: int) -> list[_SumTable]:
        """Make a table for every eight clauses. The first table also adds the constant."""
        terms = self._basis.residues(size, 8 * self._n)
        constant = reduce(xor, compress(terms, flags(self._true_at_zero)), 0)
        return [_SumTable(terms[at : at + 8], 0 if at else constant) for at in range(0, size, 8)]

    @property
    def is_tabled(self) -> bool:
        return bool(self._sums)

    def any_values(self, bits: Sequence[int]) -> bytes:
        """Apply the affine function to `bits`, and return a byte for each variable.

        If `is_tabled` is true, the bits need not be the signature of any assignment.
        """
        if not self._sums:
            return self.values(bits) or b""
        total = reduce(xor, map(getitem, self._sums, self._split(bytearray(bits))))
        return (total & (1 << 8 * self._n) - 1).to_bytes(self._n, "little")

    def values(self, signature: Sequence[int]) -> bytes | None:
        """Return a byte for each variable, or None if no assignment has this signature."""
        if self._sums:
            total = reduce(xor, map(getitem, self._sums, self._split(bytearray(signature))))
            return None if total >> 8 * self._n else total.to_bytes(self._n, "little")
        mask = mask_of(compress(range(len(signature)), signature))
        rest, total = self._basis.reduce(mask ^ self._true_at_zero)
        return None if rest else flags_of(total, self._n)
