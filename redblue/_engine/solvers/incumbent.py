"""The incumbent of a block: the best solution known so far, and a lower bound on the cost
of any.
"""

import numpy as np

from ..._util.gf2 import flags_of
from ..machine.packing import Array, from_bits
from ..problem import assignments
from ..problem.blocks import Block
from ..problem.greedy import is_maximal


class Incumbent:
    """A block's best solution so far. Its *cost* is the weight of the rows that it drops.

    One thread improves it while another may read it, so `found` changes in one step.
    """

    def __init__(self, block: Block, weights: Array) -> None:
        self.block, self.weights = block, weights
        self.bound = int(weights[weights < 0].sum())  # no solution costs less
        self._past_all = int(weights[weights > 0].sum()) + 1
        self.found: tuple[int, Array | None] = self._past_all, None  # a cost, and the kept rows

    @property
    def cost(self) -> int:
        return self.found[0]

    @property
    def settled(self) -> bool:
        """Whether the best solution is known, or it is known that there is none."""
        return self.bound >= self.cost

    @property
    def empty(self) -> bool:
        """Whether it is proven that the block has no solution."""
        return self.bound >= self._past_all

    def offer(self, kept: Array) -> None:
        """Take a signature if it is better, and is a solution under the forced rows and the shard.

        It must be maximal already, unless the block has forced rows.
        """
        if (cost := int(self.weights[~kept].sum())) >= self.cost:
            return
        if not assignments.passing(self.block, kept[None].view(np.uint8))[0]:
            return
        if not self.block.forced or is_maximal(self.block, from_bits(kept)):
            self.found = cost, kept

    def offer_mask(self, mask: int) -> None:
        self.offer(np.frombuffer(flags_of(mask, self.block.size), bool))

    def raise_bound(self, bound: int) -> None:
        self.bound = max(self.bound, min(bound, self.cost))

    def settle(self) -> None:
        """Declare the incumbent optimal, once every solution or one as good has been offered."""
        self.bound = self.cost
