"""Exact weights of any size as the 64-bit integers that the solvers compute with.

Two steps keep the order of all costs, ties included: dividing by the greatest common divisor, and
shrinking each *tier* of weights that outweighs all smaller ones together. So 1, 2, 3 and 10^20
become 1, 2, 3 and 7. Weights that still do not fit are rounded down, and the error is kept.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from heapq import nlargest
from itertools import compress
from math import gcd
from typing import NamedTuple, TypeAlias

import numpy as np

from ..._util.stopping import stoppable_in_chunks
from ..machine.packing import Array

Exact: TypeAlias = int | Fraction
# The sum of all magnitudes has at most this many bits, so the solvers can add a few such sums.
_BITS = 59
# This many weights seldom have a common divisor by chance.
_FEW = 32


class _Tier(NamedTuple):
    """Weights that are multiples of `divisor`, which is more than all smaller weights together."""

    divisor: int
    scaled_divisor: int  # 1 more than the sum of the smaller weights' scaled magnitudes
    least_below: int  # the sum of the smaller weights that are negative, once scaled


class Scaling:
    """The 64-bit `integers` that stand for the exact `weights`.

    If `error` is 0, the integers order all sets of rows exactly as the weights do. Otherwise they
    do so for any two sets whose scaled sums differ by at least `error`.
    """

    def __init__(self, weights: Sequence[Exact]) -> None:
        self.weights = weights
        self._tiers: list[_Tier] = []  # the lightest first
        self._unit, self.error = Fraction(1), 0  # what 1 stands for, once the tiers have shrunk
        shrunk: Sequence[Exact] = weights
        if Fraction in map(type, weights):  # these have no common denominator of a usable length
            ceiling = len(weights) * max(max(weights), -min(weights))
            self._unit = Fraction(ceiling or 1, 1 << _BITS)
        else:
            shrunk = whole = self._shrunk(weights)
            self._unit *= 1 << max(0, sum(map(abs, whole)).bit_length() - _BITS)
        if self._unit != 1 or shrunk is weights:
            top, bottom = self._unit.as_integer_ratio()
            rounded = []
            for x in stoppable_in_chunks(shrunk):
                quotient, rest = divmod(x.numerator * bottom, x.denominator * top)
                rounded.append(quotient)
                self.error += rest > 0
            shrunk = rounded
        self.integers: Array = np.array(shrunk, np.int64)

    def _shrunk(self, weights: Sequence[Exact]) -> list[int]:
        """Divide each tier of the weights down as far as possible, and record the tiers."""
        whole = list(map(int, stoppable_in_chunks(weights)))
        if _is_one_tier(whole):
            self._tiers.append(_Tier(divisor := gcd(*whole), 1, 0))
            return whole if divisor == 1 else [weight // divisor for weight in whole]
        multiplicity = Counter(whole)
        scaled, span, least = {0: 0}, 0, 0
        for divisor, members in reversed(_tiers_of(multiplicity)):
            self._tiers.append(_Tier(divisor, step := span + 1, least))
            for weight in members:
                scaled[weight] = shrunk = weight // divisor * step
                span += abs(shrunk) * multiplicity[weight]
                least += min(0, shrunk) * multiplicity[weight]
        return [scaled[weight] for weight in whole]

    def total(self, rows: Array) -> Exact:
        """Return the exact weight of the rows that a boolean array marks."""
        return exact_sum(list(compress(self.weights, rows.tolist())))

    def lower_bound(self, scaled: int) -> Exact:
        """Return a bound on the exact weight of the sets that sum to at least `scaled`."""
        if not self._tiers:
            return scaled * self._unit
        rest, bound = int(scaled * self._unit), 0
        for divisor, scaled_divisor, least_below in reversed(self._tiers):
            multiple = (rest - least_below) // scaled_divisor
            rest, bound = rest - multiple * scaled_divisor, bound + multiple * divisor
        return bound


def _is_one_tier(weights: list[int]) -> bool:
    """Test quickly, without sorting, whether all the weights surely form one tier.

    No tier ends among the few heaviest weights if the rest outweigh them. No tier ends after those
    few if their divisor is at most the lightest weight. Most inputs pass this test.
    """
    magnitudes = list(map(abs, filter(None, weights)))
    heaviest = nlargest(_FEW, magnitudes)
    outweighed = sum(magnitudes) >= 2 * sum(heaviest) > 0
    return outweighed and gcd(*heaviest) <= min(magnitudes)


def _tiers_of(multiplicity: Counter[int]) -> list[tuple[int, list[int]]]:
    """Return the divisor and the distinct weights of each tier, heaviest first.

    `multiplicity` says how often each weight occurs. Zero is in no tier.
    """
    below = sum(abs(weight) * number for weight, number in multiplicity.items())
    tiers, members, divisor = [], [], 0
    for weight in sorted(filter(None, multiplicity), key=abs, reverse=True):
        members.append(weight)
        below -= abs(weight) * multiplicity[weight]
        if (divisor := gcd(divisor, weight)) > below:
            tiers.append((divisor, members))
            members, divisor = [], 0
    return tiers


def exact_sum(numbers: Sequence[Exact]) -> Exact:
    """Add numbers exactly, in pairs if there are fractions.

    With many different denominators, a running sum would take quadratic time.
    """
    while len(numbers) > 2 and Fraction in map(type, numbers):
        numbers = [sum(numbers[at : at + 2]) for at in range(0, len(numbers), 2)]
    return sum(numbers)
