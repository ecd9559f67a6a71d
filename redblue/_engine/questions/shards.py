"""Dividing a family into disjoint parts.

The bits of one block's first few pivots spell a number, and those numbers are dealt out to the
shards in a scrambled order. Every solver decides those pivots first, so it skips the work of the
other shards. The division depends only on the input, so it is the same for every method and
machine.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from .. import thresholds
from ..machine.packing import unpack
from ..problem.blocks import Block, GraphBlock, LinearBlock, Shard
from ..problem.pathwidth import Edge
from ..problem.space import Space
from ..solvers.cubes import scramble
from ..solvers.truth_table import small_blocks


def shard(blocks: Sequence[Block], i: int, n: int) -> list[Block]:
    """Return part i of n of the product of `blocks`, of which there must be at least one."""
    bits = (n - 1).bit_length() + thresholds.SHARD_PATTERN_BITS
    rest = sorted(blocks, key=lambda block: (block.shard is None, -_spread(block)))
    chosen = [rest.pop(0)]
    # A shard is divided further by dealing out the patterns that it allows.
    if shard := chosen[0].shard:
        return [
            replace(chosen[0], shard=Shard(shard.keys, frozenset(sorted(shard.allowed)[i::n]))),
            *rest,
        ]
    # Blocks are merged until they offer enough patterns for the shards to come out even.
    while rest and sum(map(_spread, chosen)) < bits:
        chosen.append(rest.pop(0))
    block = _merged(chosen)
    if block.maximal and small_blocks.suits(block):  # its solutions can be dealt out exactly
        shard = Shard(tuple(range(block.size)), frozenset(unpack(small_blocks.solve(block)[i::n])))
    else:
        keys = tuple(block.keys[:bits])
        patterns = scramble(np.arange(i, 1 << len(keys), n, dtype=np.int64), len(keys))
        shard = Shard(keys, frozenset(patterns.tolist()))
    return [replace(block, shard=shard), *rest]


def _spread(block: Block) -> int:
    """Estimate the base-2 logarithm of the number of the block's solutions."""
    by_cycles = thresholds.SHARD_BITS_PER_CYCLE * (block.size - block.rank)
    return min(block.free_bits, by_cycles) if block.maximal else block.free_bits


def _merged(blocks: list[Block]) -> Block:
    """Return one block whose solutions are the product of the solutions of `blocks`.

    Graphs are glued together at a vertex, and other blocks give the direct sum of their spaces.
    """
    if len(blocks) == 1:
        return blocks[0]
    rows: list[int] = []
    forced = []
    for block in blocks:
        forced += [(len(rows) + row, bit) for row, bit in block.forced]
        rows += block.rows
    graphs = [block for block in blocks if isinstance(block, GraphBlock)]
    if len(graphs) == len(blocks):
        edges: list[Edge] = []
        last = 0
        for graph in graphs:
            edges += [(last + u, last + v, parity) for u, v, parity in graph.edges]
            last += graph.n - 1
        return GraphBlock(rows=tuple(rows), forced=tuple(forced), n=last + 1, edges=tuple(edges))
    offset, generators, at = 0, [], 0
    for block in blocks:
        space = block.as_linear().space
        offset |= space.offset << at
        generators += [generator << at for generator in space.generators]
        at += block.size
    space = Space(offset, tuple(generators))
    return LinearBlock(
        rows=tuple(rows), forced=tuple(forced), maximal=blocks[0].maximal, space=space
    )
