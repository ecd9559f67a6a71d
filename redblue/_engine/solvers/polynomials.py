"""Polynomials with long coefficients, each written as one number (Kronecker substitution).

A *packed* polynomial is its value at ``10**field``, where the *field* is so wide that coefficients
never run into each other. It is a `Decimal`, because those multiply by a Fourier transform, as an
`int` does not. Its exponent stands for its lowest power, which therefore takes no digits.
"""

import math
from collections.abc import Sequence
from contextlib import AbstractContextManager
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal, Inexact, localcontext
from functools import cache
from typing import NamedTuple

from ..._util.stopping import check, stoppable
from .. import thresholds

_WORD_DIGITS = 19  # of a `Decimal`, which shifts by whole words far faster than by other amounts


class Cost(NamedTuple):
    """A forecast of what it takes to count by size."""

    memory: int  # about the most bytes that are held at one time
    work: int


class Digits(NamedTuple):
    """A polynomial other than 0, with its coefficients in decimal."""

    least: int  # its lowest power
    coefficients: tuple[str, ...]  # from that power up

    @classmethod
    def of_packed(cls, number: Decimal, field: int) -> "Digits":
        """Read the coefficients off a packed polynomial."""
        text = format(number, "e").partition("e")[0].replace(".", "")
        exponent = number.adjusted() + 1 - len(text)
        fields = (text[max(0, end - field) : end] for end in range(len(text), 0, -field))
        return cls(exponent // field, tuple(digits.lstrip("0") or "0" for digits in fields))

    def packed(self, field: int) -> Decimal:
        """Return the polynomial's value at ``10**field``."""
        text = "".join(digits.zfill(field) for digits in reversed(self.coefficients))
        return Decimal(f"{text}e{self.least * field}")

    def as_integers(self) -> dict[int, int]:
        """Return the coefficients other than 0, by their powers."""
        terms = stoppable(enumerate(self.coefficients, self.least))
        return {power: _integer(digits) for power, digits in terms if digits != "0"}


def exact_arithmetic() -> AbstractContextManager[Context]:
    """Return a context in which packed polynomials can be added and multiplied."""
    return localcontext(Context(MAX_PREC, Emax=MAX_EMAX, clamp=0, traps=[Inexact]))


def field_for(bound: int) -> int:
    """Return a field that is wide enough for coefficients up to `bound`."""
    digits = bound.bit_length() * 30103 // 100_000 + 1  # log10(2) is just under 0.30103
    return -(-digits // _WORD_DIGITS) * _WORD_DIGITS


def times_terms(number: Decimal, field: int, factor: Digits) -> Decimal:
    """Multiply a packed polynomial by each term of a short one, which would be mostly padding."""
    terms = enumerate(factor.coefficients, factor.least)
    products = (number * Decimal(f"{digits}e{power * field}") for power, digits in stoppable(terms))
    return sum(products, start=next(products))


def multiplication_work(first: int, second: int) -> int:
    """Forecast the work to multiply two `Decimal` numbers of `first` and `second` digits."""
    if min(first, second) < thresholds.FOURIER_DIGITS:
        return first * second // thresholds.DIGIT_PAIRS_PER_WORK + (first + second) // 2
    return (first + second) * thresholds.FOURIER_COST_PER_DIGIT


def conversion_work(terms: int, field: int) -> int:
    """Forecast the work to turn a packed polynomial into Python's integers."""
    return terms * int(thresholds.CONVERSION_COST * field**1.6)


def product_work(factors: Sequence[dict[int, int]]) -> int:
    """Forecast the work of `product`. Each level of its tree has half the digits of the next."""
    if len(factors) < 2 or not all(factors):
        return 0
    terms = 1 + sum(max(factor) - min(factor) for factor in factors)
    field = math.ceil(sum(math.log10(sum(factor.values())) for factor in factors))
    half = terms * field // 2
    return 2 * multiplication_work(half, half) + conversion_work(terms, field)


def product(factors: Sequence[dict[int, int]]) -> dict[int, int]:
    """Multiply polynomials that map powers to positive numbers, in pairs up a balanced tree."""
    if len(factors) < 2 or not all(factors):
        return min(factors, key=len, default={0: 1})

    @cache  # equal blocks are common
    def times(a: Digits, b: Digits) -> Digits:
        check()
        longest = max(map(len, a.coefficients)) + max(map(len, b.coefficients))
        field = longest + len(str(len(a.coefficients)))
        return Digits.of_packed(a.packed(field) * b.packed(field), field)

    level = sorted(map(_as_digits, factors))
    with exact_arithmetic():
        while len(level) > 1:
            level = [*map(times, level[::2], level[1::2]), *level[len(level) // 2 * 2 :]]
    return level[0].as_integers()


def _as_digits(polynomial: dict[int, int]) -> Digits:
    powers = range(min(polynomial), max(polynomial) + 1)
    return Digits(powers[0], tuple(str(Decimal(polynomial.get(power, 0))) for power in powers))


def _integer(digits: str) -> int:
    """Convert a text of digits of any length to an integer.

    `int` refuses very long texts, and a program may lower that limit to as few as 640 digits.
    """
    if (low := len(digits) // 2) < 300:
        return int(digits)
    return int(_integer(digits[:-low]) * 10**low + _integer(digits[-low:]))
