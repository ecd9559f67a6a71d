"""Choosing how many pivots of tableau search are bit-sliced, and filling the kernel's arrays."""

from collections.abc import Iterator

import numpy as np

from ...._util.gf2 import Basis
from ... import thresholds
from ...machine.packing import (
    LANE_WORDS,
    Array,
    Batch,
    Layout,
    Output,
    aligned,
    padded,
    plain_words,
    words_for,
)
from ...problem.blocks import Block, LinearBlock
from ..cubes import Run, most_bit_sliced
from ..linear_cubes import LinearCubeSolver
from .backtracking_arrays import LinearCursor, Plan, State, Tableau


class TableauSearch(LinearCubeSolver):
    """Lists any linear block.

    It tries to keep a pivot before it drops it. Its cubes decide only the pivots that are keys of
    the shard.
    """

    high_throughput = False

    def __init__(self, block: Block, layout: Layout) -> None:
        super().__init__(block, layout)
        assert isinstance(block, LinearBlock)
        self._pivoted = block
        self._offset, generators = block.chain
        low = len(generators) - block.shard_depth
        self._cut(block.shard_depth, 0, _bit_sliceable(block, min(most_bit_sliced(layout), low)))
        self.units = 1  # a cube's output has no bound, so it is no unit
        self._basis = Basis(block.space.generators).reduced()

        bottom = len(generators) - self.bit_sliced
        self._plan = Plan(
            generators=plain_words(generators[:bottom], words_for(block.size)),
            placed=layout.place_masks(generators[:bottom]),
            settled=np.array([row for rows in block.settled for row in rows], np.int64),
            starts=np.cumsum([0, *map(len, block.settled)]),
        )
        self._bit_sliced = self._in_lanes(generators[bottom:])

    def _cubes(self, start: int, stop: int) -> Iterator[Array]:
        return super()._cubes(0, 1 << self.top)

    def _start(self, base: Batch) -> Run:
        from ...machine.jit import repeated
        from .backtracking_kernel import search, settle_forced

        depths, words = len(self._plan.placed) + 1, words_for(self.block.size)
        state = State(
            cursor=LinearCursor(),
            signature=plain_words([self._offset], words).ravel(),
            prefix=padded(self.layout.place_masks([self._offset]) ^ base),
            tried=np.zeros(depths, np.int64),
            value=np.zeros(depths, np.int64),
            tableau=_tableau(self._basis, self.block.size),
        )
        cursor, hopeless = state.cursor, not settle_forced(state, self._plan)
        call, scratch = repeated(search), aligned(LANE_WORDS)

        def advance(cubes: Array, output: Output) -> int:
            nonlocal scratch  # it grows with the square of the slots, so only on demand
            if hopeless:
                cursor.cube = len(cubes)
                return 0
            slots = int(cursor.slots)
            if len(scratch) < (needed := LANE_WORDS * slots * (slots + 3) // 2):
                scratch = aligned(4 * needed)  # room for twice the slots
            return call(cubes, output, state, self._plan, self._bit_sliced, scratch)

        return Run(cursor, advance)


def _bit_sliceable(block: LinearBlock, most: int) -> int:
    """Return how many of the last pivots to bit-slice, up to `most`.

    The work of elimination grows with the rows that those pivots leave open, and with the square of
    the rank.
    """
    steps_a_row = min(block.rank, thresholds.BIT_SLICED_ELIMINATION_RANK) ** 2
    for bit_sliced in range(most, 0, -1):
        open_rows = sum(map(len, block.settled[-bit_sliced:]))
        if open_rows * steps_a_row <= thresholds.BIT_SLICED_ELIMINATION_STEPS:
            return bit_sliced
    return 0


def _tableau(basis: dict[int, int], size: int) -> Tableau:
    """Make the first tableau, from a reduced echelon basis of the signatures."""
    slot_of = np.full(size, -1, np.int64)
    slot_of[list(basis)] = np.arange(len(basis))
    return Tableau(
        needs=plain_words(basis.values(), words_for(size)),
        row_in=np.array(list(basis), np.int64),
        locked=np.zeros(len(basis), np.int64),
        slot_of=slot_of,
        dropped=np.zeros(words_for(size), np.int64),
        unlocked=np.zeros(len(basis) + 1, np.int64),
    )
