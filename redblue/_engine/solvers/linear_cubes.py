"""Search by cubes for a linear block, where a cube says which of the first pivots are dropped."""

from typing import NamedTuple

import numpy as np

from ..._util.gf2 import flags_of
from ..machine.packing import LANE_WORDS, Array, combinations, padded, plain_words
from ..problem import assignments
from ..problem.blocks import LinearBlock
from .cubes import CubeSolver


class BitSliced(NamedTuple):
    """The pivots whose assignments are all tried at once, one in each lane."""

    lanes: int  # the number of lanes
    flips: Array  # for each row, the lanes in which the bit-sliced generators flip it
    table: Array  # for each lane, the output bits that it flips


class LinearCubeSolver(CubeSolver):
    """A search by cubes whose variables are the pivots of a linear block."""

    _pivoted: LinearBlock  # the block, with its pivots in the order that this solver takes them

    def _in_lanes(self, generators: tuple[int, ...]) -> BitSliced:
        """Return the tables with which the pivots of these generators are bit-sliced."""
        variables = assignments.counting(len(generators))
        flips = assignments.flipped_rows(self.block.size, generators, variables)
        return BitSliced(
            lanes=1 << len(generators),
            flips=padded(plain_words(flips, LANE_WORDS)),
            table=padded(combinations(self.layout.place_masks(generators))),
        )

    def _cubes_of(self, bits: Array) -> Array:
        return bits[:, self._pivoted.pivots[: self.top]] ^ 1

    def _key_bits(self, cubes: Array) -> Array:
        def line(mask: int) -> Array:
            return np.frombuffer(flags_of(mask, self.block.size), np.uint8)

        offset, generators = self._pivoted.chain
        bits = np.tile(line(offset), (len(cubes), 1))
        for j, generator in enumerate(generators[: self._pivoted.shard_depth]):
            bits ^= cubes[:, j, None] * line(generator)
        return bits
