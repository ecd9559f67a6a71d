"""Signatures, the polynomial tests for them, and flashlight search (Section 3 of the paper).

Wherever a signature is asked for, any sequence of 0 and 1 will do, and so will a string ``"0110"``.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any

from ._util.edges import Label
from ._util.errors import InputError
from ._util.matrices import BIT_OF_DIGIT, checked_bit
from .formula import XorFormula

__all__ = ["Signature", "flashlight", "is_maximal", "is_minimal", "is_signature", "signature_of"]


class Signature(tuple[int, ...]):
    """A tuple with a bit for each clause, which is 1 if an assignment satisfies the clause.

    It prints as ``0110``, and can be pickled.

    Parameters
    ----------
    bits : iterable of int
        A 0 or 1 for each clause. Use `is_signature` to check that some assignment produces these
        bits.
    formula : XorFormula
        The formula that the bits belong to.

    Examples
    --------
    >>> import redblue as rb
    >>> sigma = rb.Signature([0, 1, 1], rb.XorFormula.parse("a = b; a != b; a = 1"))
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
        """An assignment that produces this signature, as a dict from variables to 0 or 1."""
        phi = self._formula
        if len(self) != len(phi.clauses):  # a prefix
            return Signature(self, phi.restrict(range(len(self)))).assignment
        if (values := phi._recovery.values(self)) is None:
            raise InputError(f"{self} is not a signature of its formula")
        return dict(zip(phi.variables, values))  # noqa: B905 (a keyword would slow this)

    def complement(self) -> Signature:
        """Flip every bit.

        Returns
        -------
        Signature
            The signature that the same assignment produces when every clause is negated.

        References
        ----------
        Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Proposition 3.1.

        Examples
        --------
        >>> import redblue as rb
        >>> rb.Signature([0, 1, 1], rb.example("triangle")).complement()
        <Signature 100>
        """
        return Signature((1 - bit for bit in self), self._formula.inverse())


def _checked(phi: XorFormula, sigma: Iterable[int] | str) -> Signature:
    values = [BIT_OF_DIGIT.get(c, c) for c in sigma] if isinstance(sigma, str) else list(sigma)
    if len(values) != len(phi):
        raise InputError(
            f"the sequence has {len(values)} bits, but the formula has {len(phi)} clauses"
        )
    return Signature((checked_bit(value, "a bit of the signature") for value in values), phi)


def signature_of(phi: XorFormula, assignment: Mapping[Label, int]) -> Signature:
    """Evaluate each clause under an assignment.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    assignment : mapping
        A 0 or 1 for each variable.

    Returns
    -------
    Signature
        The signature that the assignment produces.

    Raises
    ------
    InputError
        If a value is missing, or is not a bit.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.signature.signature_of(rb.XorFormula.parse("a = b; a = 1"), {"a": 1, "b": 0})
    <Signature 01>
    """
    return Signature((clause(assignment) for clause in phi), phi)


def is_signature(phi: XorFormula, sigma: Iterable[int] | str) -> bool:
    """Test whether some assignment produces a sequence of bits.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    sigma : sequence of int, or str
        A 0 or 1 for each clause.

    Returns
    -------
    bool
        True if φ(1(σ), 0(σ)) is satisfiable.

    Raises
    ------
    InputError
        If `sigma` does not have one bit for each clause.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Proposition 3.2.

    Examples
    --------
    >>> import redblue as rb
    >>> phi = rb.XorFormula.parse("a = b; b = c; a != c")
    >>> rb.signature.is_signature(phi, "110"), rb.signature.is_signature(phi, "111")
    (True, False)
    """
    bits = _checked(phi, sigma)
    return phi.restrict(bits.ones, bits.zeros).is_satisfiable()


def is_maximal(phi: XorFormula, sigma: Iterable[int] | str) -> bool:
    """Test whether a sequence of bits is a maximal signature.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    sigma : sequence of int, or str
        A 0 or 1 for each clause.

    Returns
    -------
    bool
        True if it is a signature, and no further clause can hold together with its ones.

    Raises
    ------
    InputError
        If `sigma` does not have one bit for each clause.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Proposition 3.3.

    Examples
    --------
    >>> import redblue as rb
    >>> phi = rb.XorFormula.parse("a = b; b = c; a != c")
    >>> rb.signature.is_maximal(phi, "110"), rb.signature.is_maximal(phi, "000")
    (True, False)
    """
    bits = _checked(phi, sigma)
    larger = (phi.restrict([*bits.ones, j]) for j in bits.zeros)
    return is_signature(phi, bits) and not any(psi.is_satisfiable() for psi in larger)


def is_minimal(phi: XorFormula, sigma: Iterable[int] | str) -> bool:
    """Test whether a sequence of bits is a minimal signature.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    sigma : sequence of int, or str
        A 0 or 1 for each clause.

    Returns
    -------
    bool
        True if its complement is a maximal signature of the inverse formula.

    Raises
    ------
    InputError
        If `sigma` does not have one bit for each clause.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Propositions 3.1 and 3.3.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.signature.is_minimal(rb.XorFormula.parse("a = b; b = c; a != c"), "000")
    True
    """
    return is_maximal(phi.inverse(), _checked(phi, sigma).complement())


def flashlight(phi: XorFormula) -> Iterator[Signature]:
    """List all signatures by flashlight search, with polynomial delay and space.

    The search fixes the bits from left to right, and goes on with a prefix only if some signature
    starts with it. So it never meets a dead end.

    Parameters
    ----------
    phi : XorFormula
        The formula.

    Yields
    ------
    Signature
        Each signature, in lexicographic order.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 1.1.

    Examples
    --------
    >>> import redblue as rb
    >>> print(*rb.signature.flashlight(rb.XorFormula.parse("a = b; b = c; a != c")))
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
