"""All solutions of one small block, from its assignments or from its sets of dropped rows."""

from collections.abc import Iterator
from functools import cached_property
from math import comb

from ...._util.gf2 import Basis, dependencies, mask_of, ones, transpose
from ... import thresholds
from ...machine.packing import Batch, Layout, pack, shifted, to_bits, words_for
from ...problem import assignments
from ...problem.blocks import Block, GraphBlock, LinearBlock
from ..interface import Solver


class TruthTable(Solver):
    """Lists a block for which `suits` is true."""

    compiled = False

    @cached_property
    def _table(self) -> Batch:
        return solve(self.block)

    @cached_property
    def _placed(self) -> list[Batch]:
        return list(self._chunks())

    def _chunks(self) -> Iterator[Batch]:
        step = self.layout.capacity
        for at in range(0, len(self._table), step):
            yield self.layout.place(self._table[at : at + step])

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        fits = len(self._table) <= thresholds.TABLE_KEPT_BATCHES * self.layout.capacity
        return (shifted(chunk, base) for chunk in (self._placed if fits else self._chunks()))

    def counts(self, start: int, stop: int) -> Iterator[int]:
        yield count(self.block)


def suits(block: Block) -> bool:
    """Whether brute force on the block ends before a kernel would have loaded."""
    return _few_assignments(block) or _few_conflicts(block)


def solve(block: Block) -> Batch:
    """All solutions of a block that `suits`, in its local layout. A small result is cached."""
    known: Batch | None = block.cache.get("table")
    if known is not None:
        return known
    if _few_assignments(block):
        bits = assignments.solutions(
            block, assignments.counting(block.free_bits), 1 << block.free_bits
        )
        found = Layout.local(block.size).place_bits(bits)
    else:
        found = pack(_by_dropped_rows(block.as_linear()), words_for(block.size))
        found = found[assignments.passing(block, to_bits(found, block.size))]
    if found.size <= thresholds.TABLE_KEPT_WORDS:
        block.cache["table"] = found
    return found


def count(block: Block) -> int:
    if block.shard or not _few_assignments(block):
        return len(solve(block))
    _, good = assignments.solve(block, assignments.counting(block.free_bits), 1 << block.free_bits)
    return good.bit_count()


def _few_assignments(block: Block) -> bool:
    bits = block.size << block.free_bits
    if isinstance(block, GraphBlock):
        return bits <= thresholds.TABLE_GRAPH_BITS
    return (
        bits * block.rank <= thresholds.TABLE_LINEAR_BITS
        and block.size * block.rank**2 <= thresholds.TABLE_ELIMINATION_STEPS
    )


def _few_conflicts(block: Block) -> bool:
    cycles = block.size - block.rank
    return (
        block.maximal
        and cycles < thresholds.TABLE_CYCLES
        and comb(block.size, cycles) * block.size <= thresholds.TABLE_DROPPED_STEPS
    )


def _by_dropped_rows(block: LinearBlock) -> list[int]:
    """The independent sets of parity-check columns that sum to the syndrome, complemented."""
    everything = (1 << block.size) - 1
    checks = dependencies(transpose(block.space.generators, block.size))
    columns = transpose(checks, block.size)
    syndrome = mask_of(j for j, c in enumerate(checks) if (c & ~block.space.offset).bit_count() & 1)
    found = []
    stack = [(0, syndrome)]
    while stack:
        dropped, missing = stack.pop()
        basis = Basis(columns[row] for row in ones(dropped))
        if not missing:
            found.append(everything ^ dropped)
        elif not basis.spans(missing):
            later = range(dropped.bit_length(), block.size)
            stack += [
                (dropped | 1 << row, missing ^ columns[row])
                for row in reversed(later)
                if not basis.spans(columns[row])
            ]
    return found
