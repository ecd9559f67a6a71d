"""Search by cubes, which the bit-sliced, frontal and tableau solvers share.

A *cube* is an assignment of a block's first free variables, as in cube and conquer (Heule,
Kullmann, Wieringa and Biere, 2011). A kernel searches below each cube by itself.

Cubes are taken in a scrambled order. That spreads those with no solution evenly, so a listing has
no long pauses. It also makes any run of cubes a fair sample, so a short trial forecasts the speed
and the number of solutions.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..._util.stopping import check
from .. import thresholds
from ..machine.packing import Array, Batch, Layout, Output, from_bits
from ..machine.records import Record
from ..problem import assignments
from .interface import Solver, Trial

_WORD = 62  # the bits that `scramble` can take
_MULTIPLIERS = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


class Cursor(Record):
    cube: int  # the next line of the cubes at hand
    depth: int
    work: int  # done so far


class Run(NamedTuple):
    """A kernel with its state, part of the way through some cubes."""

    cursor: Cursor
    advance: Callable[[Array, Output], int]  # calls the kernel, and gives the number found


def scramble(numbers: Array, bits: int, salt: int = 0) -> Array:
    """Apply a fixed permutation of the numbers below ``2**bits``, for at most 62 bits."""
    mask, x = np.uint64((1 << bits) - 1), numbers.astype(np.uint64)
    for odd in _MULTIPLIERS:
        x = (x + np.uint64(salt + 1)) * np.uint64(odd) & mask
        x ^= x >> np.uint64(bits // 2 + 1)
    return x.astype(np.int64)


def _cube_bits(start: int, count: int, top: int) -> Array:
    """Return a 0/1 line for each of `count` cubes from number `start` on.

    A line has the `top` bits of the cube, and then a 0.
    """
    numbers = np.arange(count, dtype=np.int64) + start % (1 << _WORD)
    bits = np.zeros((count, top + 1), np.uint8)
    for at in range(0, top, _WORD):
        width = min(_WORD, top - at)
        word = scramble(numbers, _WORD if at else width, at)
        if at:
            word ^= (start >> at) % (1 << _WORD)
        bits[:, at : at + width] = word[:, None] >> np.arange(width) & 1
    return bits


def _cube_number(bits: Array) -> int:
    """Return the number of the cube with these bits. This reverses `_cube_bits`."""
    width = min(_WORD, len(bits))
    number = from_bits(bits[:width])
    for odd in reversed(_MULTIPLIERS):
        number ^= number >> width // 2 + 1
        number = (number * pow(odd, -1, 1 << _WORD) - 1) % (1 << width)
    return number | from_bits(bits ^ _cube_bits(number, 1, len(bits))[0, :-1])


def most_bit_sliced(layout: Layout) -> int:
    """Return how many variables may be bit-sliced, so that a batch holds all their lanes."""
    if layout.words > thresholds.LONG_ROW_WORDS:
        return thresholds.BIT_SLICED_FOR_LONG_ROWS
    return thresholds.BIT_SLICED


class CubeSolver(Solver):
    """A solver that feeds cubes to a kernel. A unit is a cube. A subclass must call `_cut`."""

    def _start(self, base: Batch) -> Run:
        """Set the kernel up for its first cube, with its solutions XORed onto `base`."""
        raise NotImplementedError

    def _key_bits(self, cubes: Array) -> Array:
        """Return for each cube a 0/1 line of the block's rows, which is correct at the key rows."""
        raise NotImplementedError

    def _cubes_of(self, bits: Array) -> Array:
        """Return the `top` bits of the cube of each solution, which is given as a 0/1 line."""
        raise NotImplementedError

    def units_of(self, bits: Array) -> list[int]:
        return list(map(_cube_number, self._cubes_of(bits)))

    def _cut(self, top: int, low: int, bit_sliced: int) -> None:
        """Give a cube `top` variables and `low` more below it, the last ones bit-sliced."""
        self.top, self.bit_sliced = top, bit_sliced
        self.units = 1 << top
        self.units_per_task = max(1, thresholds.TASK_BATCHES * self.layout.capacity >> low)

    def _cubes(self, start: int, stop: int) -> Iterator[Array]:
        """Yield the cubes from `start` up to `stop` that lie in the shard, many at a time."""
        step = max(1, min(thresholds.CUBES_AT_ONCE, thresholds.CUBE_BYTES // self.block.size))
        while start < stop:
            count = min(step, stop - start, (1 << _WORD) - start % (1 << _WORD))
            cubes = _cube_bits(start, count, self.top)
            if self.block.shard:
                cubes = cubes[assignments.in_shard(self.block, self._key_bits(cubes))]
            yield cubes
            start += count

    def _feed(self, chunks: Iterable[Array], room: int, run: Run) -> Iterator[tuple[Output, int]]:
        """Call the kernel until the cubes are done. Yield each output and its count."""
        cursor = run.cursor
        for cubes in chunks:
            cursor.cube = 0
            while cursor.cube < len(cubes):
                check()
                output = Output.of(room, self.layout.words)
                yield output, run.advance(cubes, output)

    def below(self, chunks: Iterable[Array], base: Batch) -> Iterator[Batch]:
        """Yield the solutions below the given cubes."""
        room = max(self.layout.capacity, 1 << self.bit_sliced)
        for output, found in self._feed(chunks, room, self._start(base)):
            if found:
                yield output.batch(found)

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        return self.below(self._cubes(start, stop), base)

    def counts(self, start: int, stop: int) -> Iterator[int]:
        run = self._start(self.layout.zero())
        return (found for _, found in self._feed(self._cubes(start, stop), 0, run))

    def run_trial(self, work: int) -> Trial:
        """Count the solutions of the first cubes, until about `work` has been done."""
        run = self._start(self.layout.zero())
        cursor, cube_cost = run.cursor, thresholds.CUBE_COST + self.top
        taken = solutions = 0
        while taken < self.units and cursor.work < work:
            stop = min(self.units, taken + 1 + taken // 2)
            for _, found in self._feed(self._cubes(taken, stop), 0, run):
                solutions += found
                if not taken and cursor.work > thresholds.TRIAL_OVERRUN * work:
                    return Trial(1, 0, int(cursor.work) * thresholds.TRIAL_PENALTY)
            cursor.work += cube_cost * (stop - taken)
            taken = stop
        return Trial(taken, solutions, int(cursor.work))
