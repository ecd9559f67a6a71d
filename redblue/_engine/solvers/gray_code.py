"""The Gray code: listing all signatures of an XOR system, maximal or not.

They form an affine space. In the reflected binary Gray code, each sum of its generators differs
from the one before by one generator, so a solution costs one XOR. The count and the frequencies
have closed forms.
"""

from collections.abc import Iterator

import numpy as np

from ..._util.gf2 import ones
from .. import thresholds
from ..machine.packing import Array, Batch, Layout, combinations, shifted, to_bits
from ..problem import assignments
from ..problem.blocks import Block, LinearBlock
from .interface import Solver


class GrayCode(Solver):
    """A Gray code over the first generators, times a table of the last ones. A unit is one step."""

    compiled = False

    def __init__(self, block: Block, layout: Layout) -> None:
        super().__init__(block, layout)
        assert isinstance(block, LinearBlock)
        generators, sharded = block.chain.generators, block.shard_depth
        self._heads = layout.place_bits(_heads(block))
        tabled = max(sharded, len(generators) - layout.capacity.bit_length() + 1)
        self._steps = layout.place_masks(generators[sharded:tabled])
        self._table = combinations(layout.place_masks(generators[tabled:]))
        self.units = len(self._heads) << len(self._steps)
        # A table is between half a batch and a whole one, if there are steps at all.
        self.units_per_task = (
            thresholds.TASK_BATCHES // 2 * max(1, layout.capacity // len(self._table))
        )

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        prefix = base
        for unit in range(start, stop):
            head, i = divmod(unit, 1 << len(self._steps))
            if i == 0 or unit == start:
                prefix = (
                    base ^ self._heads[head] ^ np.bitwise_xor.reduce(self._steps[ones(i ^ i >> 1)])
                )
            else:
                prefix = prefix ^ self._steps[(i & -i).bit_length() - 1]
            yield shifted(self._table, prefix)


def count(block: LinearBlock) -> int:
    """Return the number of the block's signatures, within its shard if it has one."""
    if not block.shard:
        return 1 << block.free_bits
    return len(_heads(block)) << block.free_bits - block.shard_depth


def column_totals(block: LinearBlock) -> Array:
    """Return numbers in proportion to the signatures that keep each row, and last to all of them.

    A row that the shard's keys do not determine is kept by half of the signatures.
    """
    bits = _heads(block)
    totals = np.full(block.size + 1, len(bits))
    settled = [row for rows in block.settled[: block.shard_depth + 1] for row in rows]
    totals[settled] = 2 * bits[:, settled].sum(axis=0, dtype=np.int64)
    totals[-1] *= 2
    return totals


def _heads(block: LinearBlock) -> Array:
    """Return the signatures in the shard that keep every pivot after its keys, as a 0/1 matrix."""
    local, (offset, generators) = Layout.local(block.size), block.chain
    sums = combinations(local.place_masks(generators[: block.shard_depth]))
    bits = to_bits(sums ^ local.place_masks([offset]), block.size)
    return bits[assignments.in_shard(block, bits)]
