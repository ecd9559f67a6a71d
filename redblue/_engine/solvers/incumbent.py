"""The incumbent of a block: its best solution so far, and a lower bound on the cost."""

import threading
from collections.abc import Callable, Iterator
from enum import IntEnum

import numpy as np

from ..._util.gf2 import flags_of
from ..machine.packing import Array, from_bits
from ..problem import assignments
from ..problem.blocks import Block
from ..problem.greedy import is_maximal


class Outlook(IntEnum):
    """What more time can do about the gap between cost and bound."""

    PROVEN = 0  # there is no gap
    SLIGHT = 1  # it may close
    ROUNDED = 2  # it is tiny, and stays, because the weights had to be rounded
    WIDE = 3  # it may narrow
    HOPELESS = 4  # it may narrow a little, and no method here will close it


class Incumbent:
    """A block's best solution so far. Its *cost* is the weight of the rows that it drops.

    Several threads may improve and read it. A solver that other threads can help sets `heuristic`,
    which takes a seed and searches, with many pauses.
    """

    def __init__(self, block: Block, weights: Array) -> None:
        self.block, self.weights = block, weights
        self.bound = int(weights[weights < 0].sum())  # no solution costs less
        self._above_any_cost = int(weights[weights > 0].sum()) + 1
        # The cost and the kept rows form one value, so that no thread sees one without the other.
        self._best: tuple[int, Array | None] = self._above_any_cost, None
        self.outlook = Outlook.WIDE
        self.heuristic: Callable[[int], Iterator[None]] | None = None
        self._lock = threading.Lock()

    @property
    def cost(self) -> int:
        return self._best[0]

    @property
    def kept(self) -> Array | None:
        """Return the rows that the best solution keeps, or None if there is none yet."""
        return self._best[1]

    @property
    def settled(self) -> bool:
        """Say whether the best solution is known, or it is known that there is none."""
        return self.bound >= self.cost

    @property
    def empty(self) -> bool:
        """Say whether it is proven that the block has no solution."""
        return self.bound >= self._above_any_cost

    def offer(self, kept: Array) -> None:
        """Take a signature if it is better, and is a solution under the forced rows and the shard.

        It must be maximal already, unless the block has forced rows.
        """
        if (cost := int(self.weights[~kept].sum())) >= self.cost:
            return
        if not assignments.passing(self.block, kept[None].view(np.uint8))[0]:
            return
        if not self.block.forced or is_maximal(self.block, from_bits(kept)):
            with self._lock:
                if cost < self.cost:
                    self._best = cost, kept

    def offer_mask(self, mask: int) -> None:
        self.offer(np.frombuffer(flags_of(mask, self.block.size), bool))

    def raise_bound(self, bound: int) -> None:
        with self._lock:
            self.bound = max(self.bound, min(bound, self.cost))

    def settle(self) -> None:
        """Declare the incumbent optimal, once every solution or one as good has been offered."""
        self.bound = self.cost
