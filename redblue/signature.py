"""Signatures, the polynomial tests for them, and flashlight search (Section 3 of the paper).

Wherever a signature is asked for, any sequence of 0 and 1 will do, and so will a string ``"0110"``.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

from ._util.errors import InputError
from .formula import XorFormula, _bit

__all__ = ["Signature", "flashlight", "is_maximal", "is_minimal", "is_signature", "signature_of"]


class Signature(tuple[int, ...]):
    """A tuple with a 1 for each clause that an assignment satisfies, and a 0 for each other.

    Examples
    --------
    >>> sigma = signature_of(XorFormula.parse("a = b; a != b; a = 1"), {"a": 1, "b": 0})
    >>> print(sigma, sigma.ones, sigma.zeros, sigma.assignment)
    011 [1, 2] [0] {'a': 1, 'b': 0}
    """

    _formula: XorFormula

    def __new__(cls, bits: Iterable[int], formula: XorFormula) -> Signature:
        self = tuple.__new__(cls, bits)
        self._formula = formula
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Signature, (tuple(self), self._formula)

    def __str__(self) -> str:
        return "".join(map(str, self))

    def __repr__(self) -> str:
        return f"<Signature {self}>"

    @property
    def ones(self) -> list[int]:
        """The indices of the satisfied clauses."""
        return [i for i, bit in enumerate(self) if bit]

    @property
    def zeros(self) -> list[int]:
        """The indices of the violated clauses."""
        return [i for i, bit in enumerate(self) if not bit]

    @property
    def assignment(self) -> dict[Hashable, int]:
        """One assignment that produces this signature: the model of φ(1(σ), 0(σ))."""
        phi = self._formula
        if len(self) != len(phi.clauses):  # a prefix
            return Signature(self, phi.restrict(range(len(self)))).assignment
        if (values := phi._recovery.values(self)) is None:
            raise InputError(f"{self} is not a signature of its formula")
        return dict(zip(phi.variables, values))  # noqa: B905 (a keyword would slow this)

    def complement(self) -> Signature:
        """Every bit flipped: the same assignment's signature in the inverse formula."""
        return Signature((1 - bit for bit in self), self._formula.inverse())


def _checked(phi: XorFormula, sigma: Iterable[int] | str) -> Signature:
    digits = {"0": 0, "1": 1}
    values = [digits.get(c, c) for c in sigma] if isinstance(sigma, str) else list(sigma)
    if len(values) != len(phi):
        raise InputError(f"the sequence has {len(values)} bits, and the formula {len(phi)} clauses")
    return Signature((_bit(value, "a bit of the signature") for value in values), phi)


def signature_of(phi: XorFormula, assignment: Mapping[Any, int]) -> Signature:
    """The signature that `assignment` produces."""
    return Signature((clause(assignment) for clause in phi), phi)


def is_signature(phi: XorFormula, sigma: Iterable[int] | str) -> bool:
    """Proposition 3.2: σ is a signature when φ(1(σ), 0(σ)) is satisfiable.

    >>> phi = XorFormula.parse("a = b; b = c; a != c")
    >>> is_signature(phi, "110"), is_signature(phi, "111")
    (True, False)
    """
    bits = _checked(phi, sigma)
    return phi.restrict(bits.ones, bits.zeros).is_satisfiable()


def is_maximal(phi: XorFormula, sigma: Iterable[int] | str) -> bool:
    """Proposition 3.3: a signature is maximal when no further clause can join its ones.

    >>> phi = XorFormula.parse("a = b; b = c; a != c")
    >>> is_maximal(phi, "110"), is_maximal(phi, "000")
    (True, False)
    """
    bits = _checked(phi, sigma)
    larger = (phi.restrict([*bits.ones, j]) for j in bits.zeros)
    return is_signature(phi, bits) and not any(psi.is_satisfiable() for psi in larger)


def is_minimal(phi: XorFormula, sigma: Iterable[int] | str) -> bool:
    """Proposition 3.1: σ is minimal when its complement is maximal in the inverse formula."""
    return is_maximal(phi.inverse(), _checked(phi, sigma).complement())


def flashlight(phi: XorFormula) -> Iterator[Signature]:
    """Theorem 1.1: all signatures, in lexicographic order, with polynomial delay and space.

    A prefix is followed only if some signature extends it, so there is no dead end.

    >>> print(*flashlight(XorFormula.parse("a = b; b = c; a != c")))
    000 011 101 110
    """
    stack = [Signature((), phi)]
    while stack:
        prefix = stack.pop()
        if len(prefix) == len(phi):
            yield prefix
            continue
        for bit in (1, 0):
            longer = Signature((*prefix, bit), phi)
            if phi.restrict(longer.ones, longer.zeros).is_satisfiable():
                stack.append(longer)
