"""Blocks small enough to solve outright, so that a classroom never waits for a compiler."""

from math import comb

from .._gf2 import Basis, dependencies, mask_of, ones, transpose
from . import lanes
from .blocks import Block, GraphBlock, LinearBlock
from .packing import Batch, Layout, pack, to_bits, words_for

_KEPT_WORDS = 1 << 13  # larger tables are made again, so that many blocks do not fill memory


def is_small(block: Block) -> bool:
    return _few_assignments(block) or _few_conflicts(block)


def table(block: Block) -> Batch:
    """All solutions of a small block."""
    found: Batch | None = block.memo.get("table")
    if found is None:
        if _few_assignments(block):
            bits = lanes.solutions(block, lanes.counting(block.freedom), 1 << block.freedom)
            found = Layout.local(block.size).place_bits(bits)
        else:
            found = pack(_by_dropped_rows(block.as_linear()), words_for(block.size))
            found = found[lanes.passing(block, to_bits(found, block.size))]
        if found.size <= _KEPT_WORDS:
            block.memo["table"] = found
    return found


def count(block: Block) -> int:
    if block.gate or not _few_assignments(block):
        return len(table(block))
    return lanes.solve(block, lanes.counting(block.freedom), 1 << block.freedom)[1].bit_count()


def _few_assignments(block: Block) -> bool:
    cost = block.size << block.freedom
    if isinstance(block, GraphBlock):
        return cost <= 1 << 24
    return cost * block.rank <= 1 << 25 and block.size * block.rank**2 <= 1 << 22


def _few_conflicts(block: Block) -> bool:
    cycles = block.size - block.rank
    return block.maximal and cycles < 8 and comb(block.size, cycles) * block.size <= 4_000_000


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
