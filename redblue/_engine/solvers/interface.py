"""What every way of solving a block has in common."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np

from .. import thresholds
from ..machine.packing import Array, Batch, Layout, to_bits
from ..problem.blocks import Block

ANY_LOSS = (1 << 62) - 1
Scored: TypeAlias = Iterator[tuple[Batch, Array]]  # solutions, and a number for each


class Trial(NamedTuple):
    """What a fair sample of a way's units gave."""

    units: int
    solutions: int
    work: int


class Summary(Protocol):
    """Answers about a block that need no pass through its solutions."""

    @property
    def count(self) -> int: ...

    @property
    def empty(self) -> bool: ...

    def sizes(self) -> dict[int, int]: ...

    def size_bytes(self) -> int:
        """About the most memory that `sizes` takes."""

    def frequencies(self) -> Array: ...

    def sample(self, k: int, rng: random.Random) -> Array: ...


@dataclass
class Slack:
    """The most that a solution may lose against the best. It can shrink during a pass."""

    most: int


class Stage(Protocol):
    """The part that some blocks play in a ranking."""

    stride: (
        int  # by how much a pass may raise the slack at first; ANY_LOSS where that costs nothing
    )

    def extend(self, prefix: Batch, lost: int, slack: Slack) -> Scored:
        """Each way to go on from a prefix that has lost so much, with its loss in all."""


class Solver:
    """Lists one block into a layout. A new way needs only `batches`.

    The work is cut into `units` pieces that can run in any order and on any machine. `units_per_task` of
    them make a task with a bounded output. A way with one unit runs only from end to end.
    """

    units = 1
    units_per_task = 1
    high_throughput = True  # fills a batch about as fast as a table could be copied
    compiled = True
    trial: Trial | None = None  # from the planner's trial, where it made one
    summary: Summary | None = None

    def __init__(self, block: Block, layout: Layout) -> None:
        self.block = block
        self.layout = layout

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        """The solutions of the units from `start` up to `stop`, each XORed onto `base`."""
        raise NotImplementedError

    def counts(self, start: int, stop: int) -> Iterator[int]:
        """Numbers that add up to the number of those solutions."""
        return map(len, self.batches(self.layout.zero(), start, stop))

    def units_of(self, bits: Array) -> list[int] | None:
        """The units of some solutions, given as a 0/1 matrix, if the way can tell.

        The block has no constraint.
        """
        return None

    def flagged(self, base: Batch, bits: Array) -> Iterator[tuple[Batch, bool]]:
        """Where it cannot: all batches, and whether each may hold one of those solutions."""
        return ((batch, True) for batch in self.batches(base, 0, self.units))

    def all_batches(self) -> Iterator[Batch]:
        return self.batches(self.layout.zero(), 0, self.units)

    def into(self, layout: Layout) -> Solver:
        """The same way, writing to another layout."""
        solver = type(self)(self.block, layout)
        solver.trial = self.trial
        return solver

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), self.block, self.layout)


@lru_cache(maxsize=thresholds.REBUILT_SOLVERS)
def _rebuild(kind: type[Solver], block: Block, layout: Layout) -> Solver:
    """A task carries its block alone. A worker makes the tables once and keeps the last few."""
    return kind(block, layout)


def scorer(weights: Sequence[int] | Array, compiled: bool) -> Callable[[Batch], Array]:
    """A function that gives the weight of the kept rows of each solution."""
    by_bit = np.array(weights, np.int64)
    if not compiled:
        return lambda batch: to_bits(batch, len(by_bit)) @ by_bit
    from ..machine.passes import add_scores

    by_byte = np.pad(by_bit, (0, -len(by_bit) % 8)).reshape(-1, 8)
    by_byte = by_byte @ np.unpackbits(np.arange(256, dtype=np.uint8)[None], axis=0)

    def score(batch: Batch) -> Array:
        scores = np.zeros(len(batch), np.int64)
        add_scores(batch.view(np.uint8), by_byte, scores)
        return scores

    return score
