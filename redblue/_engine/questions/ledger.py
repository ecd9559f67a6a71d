"""The best solution of a whole family so far, with its bound, in the user's exact weights.

It has a solution before any block has been looked at, and reading it takes a few operations on
arrays. So a time limit holds however many blocks there are, and however large.
"""

import random
import threading
from collections.abc import Sequence
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from ..._util.gf2 import flags_of
from ..machine.packing import Array, from_bits
from ..problem.blocks import Block, GraphBlock
from ..problem.forests import kept_greedily
from ..problem.greedy import greedy
from ..problem.scaling import Exact, exact_sum
from ..problem.searches import as_columns
from ..solvers.incumbent import Outlook


class Found(NamedTuple):
    """The best solution so far. Costs are exact sums of the weights that were given."""

    mask: int | None  # None if some block has no solution yet
    cost: Exact
    bound: Exact
    outlook: Outlook


class Ledger:
    """Collects what threads `record` for each block, and gives the caller the whole as `found`.

    Every solution keeps the rows in `kept`, and drops those that are neither there nor in a block.
    """

    def __init__(
        self, blocks: Sequence[Block], kept: Sequence[int], weights: Sequence[Exact]
    ) -> None:
        self.blocks, self.weights = blocks, weights
        self.empty = False  # whether some block is proven to have no solution
        self._lock = threading.Lock()
        self._kept = np.zeros(len(weights), bool)
        self._kept[list(kept)] = True
        self._unstarted = np.zeros(len(weights), bool)  # the rows of blocks with no record
        self._unstarted[np.fromiter(chain.from_iterable(b.rows for b in blocks), np.int64)] = True
        self._fixed = self._weight(~(self._kept | self._unstarted))
        self._lightest = min(compress(weights, self._unstarted.tobytes()), default=0)
        self._records: dict[int, tuple[Array | None, Exact, Outlook]] = {}
        self._missing: set[int] = set()  # the blocks with no solution yet
        self._conflict = False  # whether every solution is known to drop a row of some block
        self._start()

    def _start(self) -> None:
        """Give each block a greedy solution. Graphs with no constraint share a spanning forest."""
        graphs = []
        for number, block in enumerate(self.blocks):
            if block.forced or block.shard:
                mask = greedy(block, random.Random(0))
            elif isinstance(block, GraphBlock):
                graphs.append(block)
                continue
            else:
                mask = block.space.offset  # which splitting has made maximal
            if mask is None:
                self._missing.add(number)
            else:
                self._kept[list(block.rows)] = kept = np.frombuffer(
                    flags_of(mask, block.size), bool
                )
                self._conflict |= block.maximal and not kept.all()
        if graphs:
            rows = np.fromiter(chain.from_iterable(block.rows for block in graphs), np.int64)
            columns = as_columns(list(chain.from_iterable(block.edges for block in graphs)))
            starts = np.cumsum([0, *(block.n for block in graphs)])
            columns[:2] += np.repeat(starts[:-1], [block.size for block in graphs])
            self._kept[rows] = kept = kept_greedily(starts[-1], columns, np.arange(len(rows)))
            self._conflict |= not kept.all()

    def solution_of(self, number: int) -> Array | None:
        """Return the rows that a block keeps so far, or None if it has no solution yet."""
        return None if number in self._missing else self._kept[list(self.blocks[number].rows)]

    def record(self, number: int, kept: Array | None, bound: Exact, outlook: Outlook) -> None:
        """Note a block's best solution so far, with its bound and its outlook.

        The steps come in an order that leaves a true bound wherever Ctrl-C may fall.
        """
        with self._lock:
            before = self._records.get(number)
            if before and before[0] is kept:
                self._records[number] = kept, bound, outlook
                return
            rows = np.array(self.blocks[number].rows)
            if kept is not None:
                self._kept[rows] = kept
                self._missing.discard(number)
            self._records[number] = kept, bound, outlook
            self._unstarted[rows] = False

    def found(self) -> Found:
        """Put the best solution of the whole family together, with its cost and its bound."""
        with self._lock:
            kept, unstarted, missing = self._kept.copy(), self._unstarted.copy(), len(self._missing)
            records = list(self._records.values())
        bound = exact_sum([bound for _, bound, _ in records])
        if self._lightest < 0:
            bound += exact_sum([x for x in compress(self.weights, unstarted.tobytes()) if x < 0])
        elif self._conflict:
            bound = max(bound, self._lightest)
        bound += self._fixed
        outlooks = {outlook for _, _, outlook in records} - {Outlook.PROVEN}
        if unstarted.any():
            outlooks.add(Outlook.WIDE)
        outlook = max(outlooks, default=Outlook.PROVEN)
        if outlook == Outlook.ROUNDED and len(outlooks) > 1:
            outlook = Outlook.WIDE
        if missing:
            return Found(None, bound, bound, outlook)
        cost = self._weight(~kept)
        return Found(from_bits(kept), cost, bound, outlook if bound < cost else Outlook.PROVEN)

    def _weight(self, rows: Array) -> Exact:
        """Return the exact weight of the rows that a boolean array marks."""
        return exact_sum(list(compress(self.weights, rows.tobytes())))
