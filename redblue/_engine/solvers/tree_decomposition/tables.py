"""The numbers in a block's tables, and the questions that they answer."""

import random
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from ...._util.stopping import stoppable
from ...machine.packing import Array
from ..polynomials import Cost
from .joins import Join, Plan
from .sizes import SizeCount


class Tables:
    """A `Counter` that runs long integers through a plan of joins."""

    precision = 36  # bits of the random number that picks a pair of states, but for close calls

    def __init__(self, plan: Plan, progress: Callable[[int, int], None]) -> None:
        self._plan, self._progress = plan, progress

    def _steps(self, backwards: bool = False) -> Iterator[tuple[int, tuple[int, int, Join]]]:
        """Yield each join with the number of the table that it makes."""
        steps = self._plan.steps
        for done in stoppable(range(len(steps))):
            self._progress(done, len(steps))
            at = len(steps) - 1 - done if backwards else done
            yield len(self._plan.bits) + 1 + at, steps[at]

    def _upwards(self, keep: bool) -> dict[int, Array]:
        """Fill the tables from the leaves up.

        Unless `keep` is true, free each once it is joined.
        """
        leaves = {bits: np.ones(len(bits), object) for bits in {*self._plan.bits}}
        tables = dict(enumerate([*map(leaves.__getitem__, self._plan.bits), np.ones(1, object)]))
        for number, (a, b, join) in self._steps():
            products = tables[a][join.left] * tables[b][join.right]
            tables[number] = np.add.reduceat(products, join.starts) if len(products) else products
            if not keep:
                for used in {a, b} - {len(self._plan.bits)}:
                    del tables[used]
        return tables

    def _total(self, tables: dict[int, Array]) -> int:
        return int(sum(tables[len(self._plan.bits) + len(self._plan.steps)]))

    @cached_property
    def count(self) -> int:
        return self._total(self._upwards(keep=False))

    @cached_property
    def _by_size(self) -> SizeCount:
        return SizeCount(self._plan)

    @property
    def _is_empty(self) -> bool:
        return not len(self._plan.steps[-1][2].starts)

    def size_cost(self) -> Cost:
        return Cost(0, 0) if self._is_empty else self._by_size.cost

    def sizes(self) -> dict[int, int]:
        return {} if self._is_empty else self._by_size.run(self._progress)

    def frequencies(self) -> Array:
        """Return the share of the solutions that keep each row.

        We go back down the tables, with the number of ways to complete each state to a solution.
        """
        inside = self._upwards(keep=True)
        outside = {len(inside) - 1: np.ones(1, object)}
        for number, (a, b, join) in self._steps(backwards=True):
            above = outside.pop(number)[join.result]
            for table, at, other in (
                (a, join.left, inside[b][join.right]),
                (b, join.right, inside[a][join.left]),
            ):
                outside[table] = np.zeros(len(inside[table]), object)
                np.add.at(outside[table], at, above * other)
        total, rows = self._total(inside), enumerate(stoppable(self._plan.bits))
        return np.array([sum(outside[row] * bits) / total for row, bits in rows])

    def sample(self, k: int, rng: random.Random) -> Array:
        """Return `k` uniform draws, as a 0/1 matrix.

        We go back down the tables, and split each state into a pair of states. A pair is drawn in
        proportion to its share of the state's number.
        """
        inside, generator = self._upwards(keep=True), np.random.default_rng(rng.getrandbits(128))
        states = {len(inside) - 1: np.zeros(k, np.intp)}
        for number, (a, b, join) in self._steps(backwards=True):
            pair = states.pop(number)
            if len(join.left) > len(join.starts):
                weights = inside[a][join.left] * inside[b][join.right]
                pair = self._drawn(pair, weights, inside[number], join, generator, rng)
            states[a], states[b] = (
                join.left[pair].astype(np.int32),
                join.right[pair].astype(np.int32),
            )
        rows = enumerate(stoppable(self._plan.bits))
        return np.array([np.array(bits, np.uint8)[states.pop(row)] for row, bits in rows]).T

    def _drawn(
        self,
        states: Array,
        weights: Array,
        totals: Array,
        join: Join,
        generator: np.random.Generator,
        rng: random.Random,
    ) -> Array:
        """Draw a pair for each state, exactly in proportion to the weights."""
        running = np.cumsum(weights)
        running = running - (running - weights)[join.starts][join.result]  # within each state
        scaled = running << self.precision
        # The pairs of state s share out the interval from s to s + 1, in fixed point.
        ends = (scaled // totals[join.result]).astype(np.int64)
        ends += join.result.astype(np.int64) << self.precision
        fractions = generator.integers(1 << self.precision, size=len(states))
        points = fractions + (states.astype(np.int64) << self.precision)
        pairs = np.maximum(np.searchsorted(ends, points), join.starts[states])
        for i in np.flatnonzero(ends[pairs] == points):  # too close to call: draw the rest of it
            total, stop = totals[states[i]], np.searchsorted(join.result, states[i], "right")
            point = int(fractions[i]) * total + rng.randrange(total)
            pairs[i] = bisect_right(scaled, point, pairs[i], stop)
        return np.asarray(pairs)
