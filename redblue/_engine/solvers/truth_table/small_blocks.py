"""All solutions of one small block, from its assignments or from its sets of dropped rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import comb

from ...._util.gf2 import Basis, dependencies, mask_of, ones, transpose
from ... import thresholds
from ...machine.packing import Batch, Layout, pack, shifted, to_bits, words_for
from ...problem import assignments
from ...problem.blocks import Block, GraphBlock, LinearBlock, kept_with_block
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
        chunks = self._placed if fits else self._chunks()
        return (shifted(chunk, base) for chunk in chunks)

    def counts(self, start: int, stop: int) -> Iterator[int]:
        yield count(self.block)


def suits(block: Block) -> bool:
    """Say whether brute force on the block ends before a kernel would have loaded."""
    return _few_assignments(block) or _few_conflicts(block)


@dataclass
class _Stored:
    """A block's solutions, once they have been found, if they are few enough to keep."""

    solutions: Batch | None = None


@kept_with_block
def _stored(block: Block) -> _Stored:
    return _Stored()


def solve(block: Block) -> Batch:
    """Return all solutions of a block for which `suits` is true, in its local layout."""
    stored = _stored(block)
    if stored.solutions is not None:
        return stored.solutions
    if _few_assignments(block):
        bits = assignments.solutions(
            block, assignments.counting(block.free_bits), 1 << block.free_bits
        )
        solutions = Layout.local(block.size).place_bits(bits)
    else:
        solutions = pack(_by_dropped_rows(block.as_linear()), words_for(block.size))
        solutions = solutions[assignments.passing(block, to_bits(solutions, block.size))]
    # A large table is made again when it is needed, so that many blocks do not fill the memory.
    if solutions.size <= thresholds.TABLE_KEPT_WORDS:
        stored.solutions = solutions
    return solutions


def count(block: Block) -> int:
    """Return the number of solutions of a block for which `suits` is true."""
    if block.shard or not _few_assignments(block):
        return len(solve(block))
    _, good = assignments.solve(block, assignments.counting(block.free_bits), 1 << block.free_bits)
    return good.bit_count()


def _few_assignments(block: Block) -> bool:
    """Say whether all the block's assignments can be tested at once in Python's integers."""
    bits = block.size << block.free_bits
    if isinstance(block, GraphBlock):
        return bits <= thresholds.TABLE_GRAPH_BITS
    return (
        bits * block.rank <= thresholds.TABLE_LINEAR_BITS
        and block.size * block.rank**2 <= thresholds.TABLE_ELIMINATION_STEPS
    )


def _few_conflicts(block: Block) -> bool:
    """Say whether the block has so few independent cycles that its dropped rows can be guessed."""
    cycles = block.size - block.rank
    return (
        block.maximal
        and cycles < thresholds.TABLE_CYCLES
        and comb(block.size, cycles) * block.size <= thresholds.TABLE_DROPPED_STEPS
    )


def _by_dropped_rows(block: LinearBlock) -> list[int]:
    """Return the masks of the solutions, by searching for the sets of rows that they drop.

    Those are the independent sets of parity-check columns that sum to the syndrome.
    """
    everything = (1 << block.size) - 1
    checks = dependencies(transpose(block.space.generators, block.size))
    columns = transpose(checks, block.size)
    syndrome = mask_of(j for j, c in enumerate(checks) if (c & ~block.space.offset).bit_count() & 1)
    masks = []
    stack = [(0, syndrome)]
    while stack:
        dropped, missing = stack.pop()
        basis = Basis(columns[row] for row in ones(dropped))
        if not missing:
            masks.append(everything ^ dropped)
        elif not basis.spans(missing):
            later = range(dropped.bit_length(), block.size)
            stack += [
                (dropped | 1 << row, missing ^ columns[row])
                for row in reversed(later)
                if not basis.spans(columns[row])
            ]
    return masks
