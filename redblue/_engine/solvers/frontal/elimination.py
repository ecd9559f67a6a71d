"""Numbering the variables by their last rows, and filling the kernel's arrays."""

from dataclasses import replace

import numpy as np

from ...._util.gf2 import Basis, ones, transpose
from ... import thresholds
from ...machine.packing import (
    LANE_WORDS,
    Array,
    Batch,
    Layout,
    aligned,
    padded,
    plain_words,
    words_for,
)
from ...problem.blocks import Block, LinearBlock
from ..cubes import Cursor, Run, most_bit_sliced
from ..linear_cubes import LinearCubeSolver
from .elimination_arrays import Pivots, Stages, State

_WORD = 62  # variables that a row's vector has room for


def suits(block: Block) -> bool:
    """Say whether the block is linear, with few enough variables to fit in one word."""
    return isinstance(block, LinearBlock) and block.rank <= _WORD


class FrontalElimination(LinearCubeSolver):
    """Lists a linear block for which `suits` is true."""

    def __init__(self, block: Block, layout: Layout) -> None:
        super().__init__(block, layout)
        assert isinstance(block, LinearBlock)
        self._pivoted = block = replace(block, pivots_from=_few_rows_last(block))
        generators = block.chain.generators
        top = max(block.shard_depth, block.free_bits - thresholds.LOW_BITS)
        self._cut(top, block.free_bits - top, min(most_bit_sliced(layout), block.free_bits - top))
        last = top + self.bit_sliced
        in_turn, in_lanes = generators[:top] + generators[last:], generators[top:last]
        self._pivots = Pivots(
            plain_words(in_turn, words_for(block.size)), layout.place_masks(in_turn)
        )
        self._bit_sliced = self._in_lanes(in_lanes)
        self._stages = _stages(block, last)

    def _start(self, base: Batch) -> Run:
        from ...machine.jit import repeated
        from .elimination_kernel import search

        offset, stages = self._pivoted.chain.offset, len(self._stages.places)
        all_lanes = (1 << self._bit_sliced.lanes) - 1
        state = State(
            cursor=Cursor(depth=-1),
            signature=plain_words([offset], words_for(self.block.size)).ravel(),
            prefix=padded(self.layout.place_masks([offset]) ^ base),
            dropped=np.zeros(len(self._pivots.placed), np.int64),
            tried=np.zeros(stages, np.int64),
            alive=padded(plain_words([all_lanes] * (stages + 1), LANE_WORDS)),
            lanes=aligned(LANE_WORDS * (self.block.rank + sum(_triangles(self._stages.widths)))),
        )
        call, fixed = repeated(search), (self._pivots, self._stages, self._bit_sliced)
        return Run(state.cursor, lambda cubes, output: call(cubes, output, state, *fixed))


def _few_rows_last(block: LinearBlock) -> tuple[int, ...]:
    """Order the rows so that the last pivots, which have the most nodes, determine few rows."""
    assert block.free_space
    flips = [*block.free_space.generators, *Basis(block.free_space.generators).reduced().values()]
    late: list[int] = []
    left = (1 << block.size) - 1
    while flips := [flip & left for flip in flips if flip & left]:
        fewest = min(flips, key=int.bit_count)
        late += ones(fewest)
        left ^= fewest
    return *ones(left), *reversed(late)


def _triangles(widths: Array) -> list[int]:
    """Return the number of entries in a triangular basis of each width."""
    return [width * (width + 1) // 2 for width in widths.tolist()]


def _stages(block: LinearBlock, first_pivots: int) -> Stages:
    """Group the rows into stages. Stage 0 has those that the `first_pivots` pivots determine."""
    rows = [row for settled in block.settled for row in settled]
    starts = np.append(0, np.cumsum(list(map(len, block.settled)))[first_pivots:])
    echelon = sorted(Basis(block.space.at(rows).generators).by_pivot.items(), reverse=True)
    last_rows = np.array([last for last, _ in echelon], np.int64)
    widths = (last_rows >= starts[:, None]).sum(axis=1)
    return Stages(
        rows=np.array(rows, np.int64),
        vectors=np.array(transpose((g for _, (g, _) in echelon), block.size), np.int64),
        starts=starts,
        widths=widths,
        places=np.cumsum([block.rank, *_triangles(widths[:-2])]),
    )
