"""The *opening* of a listing: its first few solutions, which come before any solver is chosen.

The solver will find them again, so they are then filtered out, in just the batches that can hold
them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, repeat

import numpy as np

from ..._util.gf2 import mask_of
from .. import thresholds
from ..machine.packing import Array, Batch, Layout, pack
from ..planner.settings import Settings
from ..problem.blocks import Block
from ..problem.opening import first_few, kept_rows
from ..solvers.cubes import scramble
from ..solvers.interface import Solver
from . import workers

_SLOT_BITS = 16


class Opening:
    """A few solutions of the first block, each with one fixed solution of every other block.

    No block may have forced rows or a shard.
    """

    def __init__(self, blocks: Sequence[Block], base: Batch) -> None:
        self._bits = first_few(blocks[0], thresholds.OPENING)
        others = mask_of(chain.from_iterable(map(kept_rows, blocks[1:])))
        self._others = pack([others], base.shape[1])
        leading = Layout(blocks[0].rows, base.shape[1]).place_bits(self._bits)
        self.batch: Batch = leading ^ self._others ^ base
        self._known = {line.tobytes() for line in self.batch}
        # A table of hash values lets `without` rule out nearly all lines of a batch at once.
        numbers = scramble(np.arange(base.shape[1]), 62).view(np.uint64)
        self._multipliers = numbers << np.uint64(2) | np.uint64(1)
        self._slots = np.zeros(1 << _SLOT_BITS, bool)
        self._slots[_slot(self.batch, self._multipliers)] = True

    def shares(self, turn: Batch, rows: Batch) -> bool:
        """Say whether the opening's solutions agree with `turn` at the bits of `rows`.

        `turn` must not have the base XORed onto it.
        """
        return bool((self._others & rows == turn).all())

    def flagged(
        self, lead: Solver, base: Batch, settings: Settings
    ) -> Iterator[tuple[Batch, bool]]:
        """Yield each batch of the first block, and whether it may repeat the opening."""
        units, start = lead.units_of(self._bits) if lead.units > 1 else None, 0
        if units is None:
            yield from lead.flagged(base, self._bits)
            return
        for unit in [*sorted(set(units)), lead.units]:
            if start < unit:
                yield from zip(workers.batches(lead, base, settings, start, unit), repeat(False))
            if (start := unit + 1) <= lead.units:
                yield from zip(lead.batches(base, unit, start), repeat(True))

    def without(self, batch: Batch) -> Batch:
        """Return `batch` without the solutions of the opening."""
        alike = np.flatnonzero(self._slots[_slot(batch, self._multipliers)])
        again = [i for i in alike if batch[i].tobytes() in self._known]
        return np.delete(batch, again, axis=0) if again else batch


def _slot(batch: Batch, multipliers: Array) -> Array:
    """Hash each solution, by multiplying its words with the odd numbers `multipliers`.

    A word's high bits are folded down first, or they would have little effect.
    """
    words = batch.view(np.uint64)
    folded = words >> np.uint64(32)
    folded ^= words
    slots: Array = np.einsum("ij,j->i", folded, multipliers)
    slots >>= np.uint64(64 - _SLOT_BITS)
    return slots.view(np.int64)
