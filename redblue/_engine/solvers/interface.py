"""What the planner and the questions need of every solver."""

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
from .diagram import Diagram
from .polynomials import Cost

ANY_LOSS = (1 << 62) - 1
Scored: TypeAlias = Iterator[tuple[Batch, Array]]  # solutions, and a number for each


class Trial(NamedTuple):
    """The solutions that a short run found in a fair sample of the units, and the work it took."""

    units: int
    solutions: int
    work: int


@dataclass
class Slack:
    """The largest loss or cost that a search still accepts.

    Its caller may lower it during a pass.
    """

    most: int


class Stage(Protocol):
    """One or more blocks in a ranking, whose solutions extend partial solutions of the others."""

    stride: int  # how far a pass may raise the slack at first; ANY_LOSS if that costs nothing

    def extend(self, prefix: Batch, lost: int, slack: Slack) -> Scored:
        """Yield the extensions of `prefix` within the slack, with their total losses.

        `lost` is the loss that `prefix` has already had.
        """


class Counter(Protocol):
    """Answers for one block that need no pass through its solutions. It cannot list them."""

    @property
    def count(self) -> int: ...

    def size_cost(self) -> Cost:
        """Forecast the memory and the work of `sizes`."""

    def sizes(self) -> dict[int, int]: ...

    def frequencies(self) -> Array:
        """Return the share of the solutions that keep each row. There must be a solution."""

    def sample(self, k: int, rng: random.Random) -> Array:
        """Return `k` uniform draws, as a 0/1 matrix. There must be a solution."""


class Solver:
    """Lists the solutions of one block into a layout. A new solver needs only `batches`.

    The work is cut into `units` pieces that can run in any order and on any machine.
    `units_per_task` of them have an output of bounded size. A solver with one unit runs only from
    end to end.
    """

    units = 1
    units_per_task = 1
    high_throughput = True  # whether it fills a batch about as fast as memory can be copied
    compiled = True  # whether it loads Numba anyway, so that other kernels cost little
    trial: Trial | None = None  # from the planner's trial, where it made one
    diagram: Diagram | None = None  # which answers questions with no pass through the solutions

    def __init__(self, block: Block, layout: Layout) -> None:
        self.block = block
        self.layout = layout

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        """Yield the solutions of the units from `start` up to `stop`, each XORed onto `base`."""
        raise NotImplementedError

    def counts(self, start: int, stop: int) -> Iterator[int]:
        """Yield numbers that add up to the number of solutions in those units."""
        return map(len, self.batches(self.layout.zero(), start, stop))

    def units_of(self, bits: Array) -> list[int] | None:
        """Return the unit that gives each solution of the 0/1 matrix `bits`.

        Return None if the solver cannot tell. The block must have no forced row and no shard.
        """
        return None

    def flagged(self, base: Batch, bits: Array) -> Iterator[tuple[Batch, bool]]:
        """Yield each batch, with a flag that says if it may contain a solution from `bits`.

        This is used when `units_of` returns None.
        """
        return ((batch, True) for batch in self.batches(base, 0, self.units))

    def all_batches(self) -> Iterator[Batch]:
        return self.batches(self.layout.zero(), 0, self.units)

    def into(self, layout: Layout) -> Solver:
        """Return a solver of the same kind that writes to another layout."""
        solver = type(self)(self.block, layout)
        solver.trial = self.trial
        return solver

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), self.block, self.layout)


@lru_cache(maxsize=thresholds.REBUILT_SOLVERS)
def _rebuild(kind: type[Solver], block: Block, layout: Layout) -> Solver:
    """Unpickle a solver. A task carries only the block, and a worker keeps its last few solvers."""
    return kind(block, layout)


def scorer(weights: Sequence[int] | Array, compiled: bool) -> Callable[[Batch], Array]:
    """Return a function that gives the weight of the kept rows of each solution in a batch."""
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
