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
        if parts.empty:
            return cls(size, empty=True)
        return cls(size, tuple(parts.kept), tuple(parts.blocks), inverted=inverted)

    @classmethod
    def of_graph(cls, columns: Array) -> Family:
        """The maximal red-blue bipartite subgraphs. `columns` has ends and parities; 1 is blue."""
        parts = Parts()
        parts.add_columns(columns)
        return cls.of_parts(columns.shape[1], parts)

    @classmethod
    def of_clauses(cls, clauses: Sequence[Clause], which: str) -> Family:
        """The signatures of a formula, where `which` is "all", "maximal" or "minimal"."""
        inverted, parts = which == "minimal", Parts()
        parts.add_clauses([(variables, p ^ inverted) for variables, p in clauses], which != "all")
        return cls.of_parts(len(clauses), parts, inverted)

    def hiding(self, rows: int) -> Family:
        """The solutions that drop the last so many rows, without those rows."""
        dropping = self.where(dict.fromkeys(range(self.size - rows, self.size), int(self.inverted)))
        return replace(dropping, size=self.size - rows, hidden=rows)

    def where(self, bits: Mapping[int, int]) -> Family:
        """The solutions that keep each row that `bits` maps to 1, and drop each that it
        maps to 0.
        """
        if self.empty:
            return self
        wanted = {row: bit ^ self.inverted for row, bit in bits.items()}
        earlier = {block.rows[row]: bit for block in self.blocks for row, bit in block.forced}
        parts = Parts({**earlier, **wanted}, kept=list(self.kept))
        moving, kept = {row for block in self.blocks for row in block.rows}, set(self.kept)
        fixed = {**earlier, **{row: int(row in kept) for row in wanted if row not in moving}}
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
        """Part i of n disjoint parts."""
        if not self.blocks or n == 1:
            return Family(self.size, empty=True) if i else self
        blocks = shards.shard(self.blocks, i, n)
        if blocks[0].shard and not blocks[0].shard.allowed:
            return Family(self.size, empty=True)
        return replace(self, blocks=tuple(blocks))

    def __contains__(self, mask: int) -> bool:
        bits = np.frombuffer(flags_of(mask ^ self._flip, self._rows), np.uint8)
        outside = set(ones(mask ^ self._flip)).difference(*(block.rows for block in self.blocks))
        if self.empty or outside != set(self.kept):
            return False
        for block in self.blocks:
            own = from_bits(line := bits[list(block.rows)])
            allowed = passing(block, line[None])[0]
            if not (allowed and block.is_signature(own) and is_maximal(block, own)):
                return False
        return True

    @property
    def _rows(self) -> int:
        return self.size + self.hidden

    def _visible(self, batch: Batch) -> Batch:
        return np.ascontiguousarray(batch[:, : words_for(self.size)]) if self.hidden else batch

    @property
    def _flip(self) -> int:
        return (1 << self.size) - 1 if self.inverted else 0

    @property
    def _base(self) -> Batch:
        """The one packed solution onto which the blocks' solutions are XORed."""
        return pack([mask_of(self.kept) ^ self._flip], words_for(self._rows))

    def batches(self, settings: Settings) -> Iterator[Batch]:
        if not self.empty:
            yield from map(
                self._visible, listing.batches(self.blocks, self._base, self._rows, settings)
            )

    def best_first(self, weights: Sequence[Exact], settings: Settings) -> Iterator[Batch]:
        """By falling weight of the kept rows, or by rising weight if the family is inverted."""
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
                found = ledger.found()
                show(None if found.mask is None else found.cost, found.bound)

        settings.stop.run(best.improve, ledger, settings, report)
        found = ledger.found()
        if found.mask is not None:
            found = found._replace(mask=found.mask ^ self._flip)
        return None if ledger.empty else found

    def has_solution(self, settings: Settings) -> bool:
        return not self.empty and existence.has_solution(self.blocks, settings)

    def count(self, settings: Settings) -> int:
        return 0 if self.empty else counting.count(self.blocks, settings)

    def sizes(self, settings: Settings) -> dict[int, int]:
        sizes = {} if self.empty else counting.sizes(self.blocks, settings)
        sizes = {len(self.kept) + size: number for size, number in sizes.items()}
        return dict(sorted((self.size - k if self.inverted else k, n) for k, n in sizes.items()))

    def frequencies(self, settings: Settings) -> Array | None:
        """For each row, the share of solutions that keep it. None if there is no solution."""
        parts = None if self.empty else counting.frequencies(self.blocks, settings)
        return None if parts is None else self._shares(parts)

    def estimate(self, error: float, rng: random.Random, settings: Settings) -> Interval:
        if self.empty:
            return Interval(0, 0, 0, exact=True)
        return estimating.count(self.blocks, error, rng, settings)

    def approximate_frequencies(
        self, error: float, rng: random.Random, settings: Settings
    ) -> tuple[Array, float] | None:
        """Like `frequencies`, with the half-width that was reached."""
        found = not self.empty and estimating.frequencies(self.blocks, error, rng, settings)
        return (self._shares(found[0]), found[1]) if found else None

    def approximate_sample(self, k: int, rng: random.Random, settings: Settings) -> Batch | None:
        return self._drawn(k, estimating.sample(self.blocks, k, rng, settings))

    def samples_quickly(self, settings: Settings) -> bool:
        """Whether exactly uniform draws are sure to be quick."""
        return all(choice.is_cheap(own, settings) or rejection.is_rich(own) for own in self.blocks)

    @property
    def is_graphic(self) -> bool:
        return all(isinstance(block, GraphBlock) for block in self.blocks)

    def _shares(self, parts: Sequence[Array]) -> Array:
        shares = np.zeros(self._rows)
        shares[list(self.kept)] = 1
        for block, part in zip(self.blocks, parts, strict=True):
            shares[list(block.rows)] = part
        return (1 - shares if self.inverted else shares)[: self.size]

    def sample(self, k: int, rng: random.Random, settings: Settings) -> Batch | None:
        """`k` uniform draws, or None if there is no solution."""
        return self._drawn(k, (sampling.uniform(own, k, rng, settings) for own in self.blocks))

    def biased_sample(self, k: int, rng: random.Random, settings: Settings) -> Batch | None:
        return self._drawn(k, (sampling.biased(own, k, rng, settings) for own in self.blocks))

    def _drawn(self, k: int, draws: Iterable[Array | None]) -> Batch | None:
        """Combine `k` draws from each block into `k` whole solutions."""
        if self.empty:
            return None
        bits = np.zeros((k, self._rows), np.uint8)
        for block, own in zip(self.blocks, draws, strict=True):
            if own is None:
                return None
            bits[:, list(block.rows)] = own
        return self._visible(Layout.local(self._rows).place_bits(bits) ^ self._base)
