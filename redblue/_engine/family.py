"""A family of solutions: some rows that are always kept, times one solution of each block.

This is the engine's entry point. Each method combines the blocks' answers from `questions/`.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .._util.gf2 import flags_of, mask_of, ones
from .machine.packing import Array, Batch, Layout, from_bits, pack, words_for
from .planner import choice
from .planner.settings import Settings
from .problem.assignments import passing
from .problem.blocks import Block, GraphBlock
from .problem.greedy import is_maximal
from .problem.scaling import Exact
from .problem.splitting import Clause, Parts
from .questions import best, counting, estimating, existence, listing, ranking, sampling, shards
from .questions.estimating import Interval
from .questions.ledger import Found, Ledger
from .solvers import rejection


@dataclass(frozen=True)
class Family:
    """The solutions of one problem with `size` rows, as masks.

    Every solution keeps the rows in `kept`, and drops those that are neither there nor in a block.
    Minimal signatures are the complements of the inverse formula's maximal ones, so their family is
    `inverted`. After the `size` rows come some `hidden` ones, which every solution drops. They put
    conditions on the sides, and never show in an answer.
    """

    size: int
    kept: tuple[int, ...] = ()
    blocks: tuple[Block, ...] = ()
    empty: bool = False
    inverted: bool = False  # every solution goes out complemented
    hidden: int = 0

    @classmethod
    def of_parts(cls, size: int, parts: Parts, inverted: bool = False) -> Family:
        """Make the family of the blocks and the always-kept rows that `parts` has collected."""
        if parts.empty:
            return cls(size, empty=True)
        return cls(size, tuple(parts.kept), tuple(parts.blocks), inverted=inverted)

    @classmethod
    def of_graph(cls, columns: Array) -> Family:
        """Make the family of a graph's maximal red-blue bipartite subgraphs.

        `columns` has the first ends, the second ends and the parities of the edges. Parity 1 is
        blue.
        """
        parts = Parts()
        parts.add_columns(columns)
        return cls.of_parts(columns.shape[1], parts)

    @classmethod
    def of_clauses(cls, clauses: Sequence[Clause], which: str) -> Family:
        """Make the family of a formula's signatures. `which` is "all", "maximal" or "minimal"."""
        inverted, parts = which == "minimal", Parts()
        parts.add_clauses([(variables, p ^ inverted) for variables, p in clauses], which != "all")
        return cls.of_parts(len(clauses), parts, inverted)

    def hiding(self, rows: int) -> Family:
        """Return the family of the solutions that drop the last `rows` rows, with those hidden."""
        dropping = self.where(dict.fromkeys(range(self.size - rows, self.size), int(self.inverted)))
        return replace(dropping, size=self.size - rows, hidden=rows)

    def where(self, bits: Mapping[int, int]) -> Family:
        """Return the family of the solutions that keep (1) or drop (0) each row as `bits` says."""
        if self.empty:
            return self
        wanted = {row: bit ^ self.inverted for row, bit in bits.items()}
        already_forced = {
            block.rows[row]: bit for block in self.blocks for row, bit in block.forced
        }
        parts = Parts({**already_forced, **wanted}, kept=list(self.kept))
        block_rows, kept = {row for block in self.blocks for row in block.rows}, set(self.kept)
        fixed = {
            **already_forced,
            **{row: int(row in kept) for row in wanted if row not in block_rows},
        }
        parts.empty = any(fixed.get(row, bit) != bit for row, bit in wanted.items())
        for block in self.blocks:
            if wanted.keys().isdisjoint(block.rows):
                parts.blocks.append(block)
            elif block.shard:  # cutting it further would scatter the shard's keys
                parts.add_block(block)
            elif isinstance(block, GraphBlock):
                parts.add_graph(block.rows, block.edges)
            else:
                parts.add_space(block.rows, block.space, block.maximal)
        return replace(self.of_parts(self.size, parts, self.inverted), hidden=self.hidden)

    def shard(self, i: int, n: int) -> Family:
        """Return part i of n disjoint parts of the family."""
        if not self.blocks or n == 1:
            return Family(self.size, empty=True) if i else self
        blocks = shards.shard(self.blocks, i, n)
        if blocks[0].shard and not blocks[0].shard.allowed:
            return Family(self.size, empty=True)
        return replace(self, blocks=tuple(blocks))

    def __contains__(self, mask: int) -> bool:
        bits = np.frombuffer(
            flags_of(mask ^ self._complement_mask, self._size_with_hidden), np.uint8
        )
        outside = set(ones(mask ^ self._complement_mask)).difference(
            *(block.rows for block in self.blocks)
        )
        if self.empty or outside != set(self.kept):
            return False
        for block in self.blocks:
            line = bits[list(block.rows)]
            block_mask = from_bits(line)
            allowed = passing(block, line[None])[0]
            if not (allowed and block.is_signature(block_mask) and is_maximal(block, block_mask)):
                return False
        return True

    @property
    def _size_with_hidden(self) -> int:
        return self.size + self.hidden

    def _visible(self, batch: Batch) -> Batch:
        """Cut the words that hold only hidden rows off a batch."""
        return np.ascontiguousarray(batch[:, : words_for(self.size)]) if self.hidden else batch

    @property
    def _complement_mask(self) -> int:
        return (1 << self.size) - 1 if self.inverted else 0

    @property
    def _base(self) -> Batch:
        """Return the packed solution onto which the blocks' solutions are XORed."""
        return pack([mask_of(self.kept) ^ self._complement_mask], words_for(self._size_with_hidden))

    def batches(self, settings: Settings) -> Iterator[Batch]:
        """Yield all the solutions, in batches."""
        if not self.empty:
            yield from map(
                self._visible,
                listing.batches(self.blocks, self._base, self._size_with_hidden, settings),
            )

    def best_first(self, weights: Sequence[Exact], settings: Settings) -> Iterator[Batch]:
        """Yield the solutions by falling weight of the kept rows, or rising if `inverted`."""
        if not self.empty:
            weights = [*weights, *[0] * self.hidden]
            yield from map(
                self._visible, ranking.best_first(self.blocks, self._base, weights, settings)
            )

    def best(
        self,
        weights: Sequence[Exact],
        settings: Settings,
        show: Callable[[Exact | None, Exact], None] | None,
    ) -> Found | None:
        """Find the solution of least cost, or the best one so far when the settings' stop comes.

        The cost is the weight of the dropped rows; in an inverted family it is the weight of the
        kept ones. Returns None if there is no solution. `show` is called now and then with the
        cost, if there is one yet, and the bound.
        """
        if self.empty:
            return None
        ledger = Ledger(self.blocks, self.kept, [*weights, *[0] * self.hidden])

        def report() -> None:
            if show:
                best_so_far = ledger.found()
                show(None if best_so_far.mask is None else best_so_far.cost, best_so_far.bound)

        settings.stop.run(best.improve, ledger, settings, report)
        best_so_far = ledger.found()
        if best_so_far.mask is not None:
            best_so_far = best_so_far._replace(mask=best_so_far.mask ^ self._complement_mask)
        return None if ledger.empty else best_so_far

    def has_solution(self, settings: Settings) -> bool:
        return not self.empty and existence.has_solution(self.blocks, settings)

    def count(self, settings: Settings) -> int:
        return 0 if self.empty else counting.count(self.blocks, settings)

    def sizes(self, settings: Settings) -> dict[int, int]:
        """Map each number of kept rows to the number of solutions that keep that many."""
        sizes = {} if self.empty else counting.sizes(self.blocks, settings)
        sizes = {len(self.kept) + size: number for size, number in sizes.items()}
        return dict(sorted((self.size - k if self.inverted else k, n) for k, n in sizes.items()))

    def frequencies(self, settings: Settings) -> Array | None:
        """Return the share of the solutions that keep each row, or None if there is no solution."""
        parts = None if self.empty else counting.frequencies(self.blocks, settings)
        return None if parts is None else self._shares(parts)

    def estimate(self, error: float, rng: random.Random, settings: Settings) -> Interval:
        """Estimate the number of solutions to a relative half-width of `error`."""
        if self.empty:
            return Interval(0, 0, 0, exact=True)
        return estimating.count(self.blocks, error, rng, settings)

    def approximate_frequencies(
        self, error: float, rng: random.Random, settings: Settings
    ) -> tuple[Array, float] | None:
        """Estimate `frequencies`, and return them with the half-width that was reached."""
        if self.empty:
            return None
        estimate = estimating.frequencies(self.blocks, error, rng, settings)
        if estimate is None:
            return None
        block_shares, half_width = estimate
        return self._shares(block_shares), half_width

    def approximate_sample(self, k: int, rng: random.Random, settings: Settings) -> Batch | None:
        """Return `k` nearly uniform draws, or None if there is no solution."""
        return self._drawn(k, estimating.sample(self.blocks, k, rng, settings))

    def samples_quickly(self, settings: Settings) -> bool:
        """Say whether exactly uniform draws are sure to be quick."""
        return all(
            choice.is_cheap(block, settings) or rejection.is_rich(block) for block in self.blocks
        )

    @property
    def is_graphic(self) -> bool:
        return all(isinstance(block, GraphBlock) for block in self.blocks)

    def _shares(self, parts: Sequence[Array]) -> Array:
        """Put the blocks' frequencies together into one share for each visible row."""
        shares = np.zeros(self._size_with_hidden)
        shares[list(self.kept)] = 1
        for block, part in zip(self.blocks, parts, strict=True):
            shares[list(block.rows)] = part
        return (1 - shares if self.inverted else shares)[: self.size]

    def sample(self, k: int, rng: random.Random, settings: Settings) -> Batch | None:
        """Return `k` uniform draws, or None if there is no solution."""
        return self._drawn(k, (sampling.uniform(block, k, rng, settings) for block in self.blocks))

    def biased_sample(self, k: int, rng: random.Random, settings: Settings) -> Batch | None:
        """Return `k` greedy solutions, which are not uniform, or None if there is no solution."""
        return self._drawn(k, (sampling.biased(block, k, rng, settings) for block in self.blocks))

    def _drawn(self, k: int, draws: Iterable[Array | None]) -> Batch | None:
        """Combine `k` draws from each block into `k` whole solutions."""
        if self.empty:
            return None
        bits = np.zeros((k, self._size_with_hidden), np.uint8)
        for block, block_bits in zip(self.blocks, draws, strict=True):
            if block_bits is None:
                return None
            bits[:, list(block.rows)] = block_bits
        return self._visible(Layout.local(self._size_with_hidden).place_bits(bits) ^ self._base)
