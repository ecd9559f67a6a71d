"""Polynomials with long coefficients, each written as one number (Kronecker substitution)."""

from collections.abc import Sequence
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from functools import cache
from typing import TypeAlias

from ..._util.stopping import check

_Digits: TypeAlias = tuple[str, ...]  # the coefficients in decimal, from the highest power down


def coefficients(value: int, field: int) -> dict[int, int]:
    """Return the coefficients other than 0 of a polynomial, from its value at 256 ** `field`."""
    data = value.to_bytes(value.bit_length() // 8 + 1, "little")
    numbers = (int.from_bytes(data[at : at + field], "little") for at in range(0, len(data), field))
    return {power: number for power, number in enumerate(numbers) if number}


def product(factors: Sequence[dict[int, int]]) -> dict[int, int]:
    """Multiply polynomials that map powers to positive numbers, two at a time in a balanced tree.

    This uses `decimal`, which multiplies long numbers by a Fourier transform, as `int` does not.
    """
    if len(factors) < 2 or not all(factors):
        return min(factors, key=len, default={0: 1})
    exact = Context(MAX_PREC, Emax=MAX_EMAX)

    @cache  # equal blocks are common
    def times(a: _Digits, b: _Digits) -> _Digits:
        check()
        field = max(map(len, a)) + max(map(len, b)) + len(str(len(a)))
        x, y = (Decimal("".join(number.zfill(field) for number in own)) for own in (a, b))
        digits = str(exact.multiply(x, y)).zfill(field * (len(a) + len(b) - 1))
        return tuple(
            digits[at : at + field].lstrip("0") or "0" for at in range(0, len(digits), field)
        )

    level = sorted(
        tuple(str(Decimal(own.get(power, 0))) for power in range(max(own), min(own) - 1, -1))
        for own in factors
    )
    while len(level) > 1:
        level = [*map(times, level[::2], level[1::2]), *level[len(level) // 2 * 2 :]]
    numbers = enumerate(reversed(level[0]), sum(map(min, factors)))
    return {power: _integer(digits) for power, digits in numbers if digits != "0"}


def _integer(digits: str) -> int:
    """`int` for any length. Python refuses very long texts, and may be set to from 640 digits."""
    if (low := len(digits) // 2) < 300:
        return int(digits)
    return int(_integer(digits[:-low]) * 10**low + _integer(digits[-low:]))
