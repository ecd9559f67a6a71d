"""Counting by size: each state of a table has a polynomial in the number of dropped rows.

The polynomials are packed, as in `polynomials`, and each table has a field that just suits its own
numbers. Their lengths are found first, by a pass that is about as quick as a count. That pass gives
the forecast, and says how each join should multiply.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import reduce
from itertools import islice
from operator import add, mul
from typing import NamedTuple

import numpy as np

from ...._util.stopping import stoppable
from ... import thresholds
from ...machine.packing import Array
from .. import polynomials
from ..polynomials import Cost, Digits
from .joins import Join, Plan


class _Outline(NamedTuple):
    """What is known of a table's polynomials before they are worked out."""

    counts: Array  # for each state, the sum of its coefficients
    powers: Array  # for each state, its lowest power and minus its highest
    terms: int  # of the longest polynomial
    field: int

    @classmethod
    def of(cls, counts: Array, powers: Array, least_field: int = 0) -> "_Outline":
        terms = 1 - min(low + high for low, high in powers.tolist())
        field = max(least_field, polynomials.field_for(max(counts.tolist())))
        return cls(counts, powers, terms, field)


class _Step(NamedTuple):
    """A join of the table with the longer polynomials and the table with the shorter ones."""

    long: int
    short: int
    join: Join  # whose left side is the long table
    field: int  # of the result
    by_terms: bool  # whether the short polynomials are multiplied term by term
    work: int


class SizeCount:
    """Counts the solutions of a block by size. The block must have a solution."""

    def __init__(self, plan: Plan) -> None:
        self._bits = [*plan.bits, (1,)]  # the last table is that of one vertex, which drops no row
        self._steps: list[_Step] = []
        leaves = {bits: _leaf(bits) for bits in set(self._bits)}
        outlines = dict(enumerate(leaves[bits] for bits in self._bits))
        self._fields = [outline.field for outline in outlines.values()]
        most_digits = 0
        for a, b, join in stoppable(plan.steps):
            result = _joined(outlines[a], outlines[b], join)
            outlines[len(self._fields)] = result
            self._fields.append(result.field)
            if outlines[a].terms < outlines[b].terms:
                a, b, join = b, a, join._replace(left=join.right, right=join.left)
            by_terms, work = _method(outlines[a], outlines[b], len(join.left), result.field)
            self._steps.append(_Step(a, b, join, result.field, by_terms, work))
            held = len(outlines[a].counts) + len(result.counts) + thresholds.SPARE_POLYNOMIALS
            most_digits = max(most_digits, held * result.terms * result.field)
            for used in {a, b} - {len(plan.bits)}:
                del outlines[used]
        work = sum(step.work for step in self._steps)
        work += polynomials.conversion_work(result.terms, result.field)
        self.cost = Cost(most_digits // 2, work)  # a byte holds a little over two digits

    def run(self, progress: Callable[[int, int], None]) -> dict[int, int]:
        """Map each number of kept rows to the number of solutions that keep that many."""
        rows, x = len(self._bits) - 1, Digits(1, ("1",)).packed(self._fields[0])
        leaves = {
            bits: np.array([Decimal(1) if bit else x for bit in bits], object)
            for bits in set(self._bits)
        }
        tables, done = dict(enumerate(leaves[bits] for bits in self._bits)), 0
        for number, step in enumerate(stoppable(self._steps), len(tables)):
            progress(done, self.cost.work)
            with polynomials.exact_arithmetic():
                tables[number] = self._multiplied(step, tables[step.long], tables[step.short])
            for used in {step.long, step.short} - {rows}:
                del tables[used]
            done += step.work
        (total,) = tables[number]
        by_dropped = Digits.of_packed(total, self._fields[-1]).as_integers()
        return {rows - dropped: solutions for dropped, solutions in by_dropped.items()}

    def _multiplied(self, step: _Step, long: Array, short: Array) -> Array:
        """Return the polynomials of a join's result, from those of its two tables."""
        join, short_field = step.join, self._fields[step.short]
        long = _widened(long, self._fields[step.long], step.field)
        if step.by_terms:
            factors = [Digits.of_packed(number, short_field) for number in short]
            products = (
                polynomials.times_terms(long[i], step.field, factors[j])
                for i, j in zip(join.left, join.right, strict=True)
            )
            return _sums(products, join)
        short = _widened(short, short_field, step.field)
        if step.work > thresholds.WORK_PER_CALL:
            return _sums(map(mul, long[join.left], short[join.right]), join)
        return np.asarray(np.add.reduceat(long[join.left] * short[join.right], join.starts))


def _leaf(bits: tuple[int, ...]) -> _Outline:
    """Return the outline of the table of one row, whose states keep (1) or drop (0) that row."""
    dropped = 1 - np.array(bits, np.int64)
    return _Outline.of(np.ones(len(bits), object), np.column_stack([dropped, -dropped]))


def _joined(a: _Outline, b: _Outline, join: Join) -> _Outline:
    """Return the outline of the join of two tables."""
    counts = np.add.reduceat(a.counts[join.left] * b.counts[join.right], join.starts)
    powers = np.minimum.reduceat(a.powers[join.left] + b.powers[join.right], join.starts)
    return _Outline.of(counts, powers, max(a.field, b.field))


def _method(long: _Outline, short: _Outline, pairs: int, field: int) -> tuple[bool, int]:
    """Say whether to multiply term by term, and forecast the work of the join."""
    digits = long.terms * field
    packed = polynomials.multiplication_work(digits, (short.terms - 1) * field + short.field)
    each_term = polynomials.multiplication_work(digits, short.field) + thresholds.TERM_COST
    work = pairs * min(packed, short.terms * each_term)
    if long.field < field:
        work += len(long.counts) * digits * thresholds.WIDENING_COST_PER_DIGIT
    return short.terms * each_term < packed, work


def _widened(numbers: Array, field: int, wider: int) -> Array:
    """Pack the polynomials again with a wider field."""
    if field == wider:
        return numbers
    return np.array([Digits.of_packed(x, field).packed(wider) for x in stoppable(numbers)], object)


def _sums(products: Iterator[Decimal], join: Join) -> Array:
    """Add up each state's products as they come, so that few are held and Ctrl-C is answered."""
    products, pairs = stoppable(products), np.diff(join.starts, append=len(join.left)).tolist()
    return np.array([reduce(add, islice(products, number)) for number in pairs], object)
