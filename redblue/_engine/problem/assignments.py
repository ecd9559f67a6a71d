"""Testing many assignments at once, by bit-slicing in Python's integers, with no compiler.

Each assignment has one bit position, its *lane*. A variable is an integer that has its value in
each lane, and a row is one that has a 1 in the lanes that keep it.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from ..._util.gf2 import Basis, mask_of, ones, transpose
from ..._util.stopping import stoppable, stoppable_in_chunks
from .. import thresholds
from ..machine.packing import Array
from .blocks import Block, GraphBlock
from .pathwidth import Edge


@cache
def counting(bits: int) -> list[int]:
    """Return `bits` variables whose lanes run through all assignments, as in a truth table."""
    variables: list[int] = []
    for j in range(bits):
        half = 1 << j
        variables = [x | x << half for x in variables] + [((1 << half) - 1) << half]
    return variables


def solve(block: Block, variables: Sequence[int], lanes: int) -> tuple[list[int], int]:
    """Test many assignments of the free variables at once, with one in each lane.

    Return, for each row, the lanes that keep it, and also the lanes that are solutions.
    """
    everything = (1 << lanes) - 1
    if isinstance(block, GraphBlock):
        kept = _graph_rows(block, variables, everything)
    else:
        assert block.free_space
        offset, generators = block.free_space
        kept = flipped_rows(block.size, (offset, *generators), (everything, *variables))
    return kept, maximal(block, kept, everything)


def flipped_rows(size: int, generators: Sequence[int], variables: Sequence[int]) -> list[int]:
    """Return the lanes in which each row is flipped, when each variable adds its generator."""
    rows = [0] * size
    for variable, generator in zip(variables, generators, strict=True):
        for row in ones(generator):
            rows[row] ^= variable
    return rows


def maximal(block: Block, kept: list[int], everything: int) -> int:
    """Return the lanes whose kept rows form a maximal signature.

    If the block asks for all signatures, every lane is returned. `everything` has a 1 in each lane.
    """
    if isinstance(block, GraphBlock):
        return connected(block.n, block.edges, kept, everything)
    if not block.maximal:
        return everything
    vectors = transpose(block.space.generators, block.size)
    if everything.bit_length() > thresholds.FEW_LANES:
        return _spanning(block.rank, vectors, kept, everything)
    spans = (
        Basis(v for v, row in zip(vectors, kept, strict=True) if row >> lane & 1)
        for lane in stoppable(ones(everything))
    )
    return mask_of(lane for lane, span in enumerate(spans) if len(span) == block.rank)


def solutions(block: Block, variables: Sequence[int], lanes: int) -> Array:
    """Return the solutions among the lanes, within the block's shard, as a 0/1 matrix."""
    kept, good = solve(block, variables, lanes)
    length = -(-lanes // 8)
    data = b"".join(row.to_bytes(length, "little") for row in (good, *kept))
    packed = np.frombuffer(data, np.uint8).reshape(-1, length)
    chosen = np.flatnonzero(np.unpackbits(packed[0], bitorder="little"))
    bits = (packed[1:, chosen >> 3] >> (chosen & 7).astype(np.uint8) & 1).T
    return bits[in_shard(block, bits)]


def passing(block: Block, bits: Array) -> Array:
    """Say for each line of a 0/1 matrix whether it obeys the forced rows and lies in the shard."""
    good = in_shard(block, bits)
    for row, bit in block.forced:
        good &= bits[:, row] == bit
    return good


def in_shard(block: Block, bits: Array) -> Array:
    """Say for each line of a 0/1 matrix whether it lies in the block's shard, if there is one."""
    if block.shard is None:
        return np.ones(len(bits), bool)
    keys, allowed = block.shard
    if len(keys) < 63:
        patterns = bits[:, keys] @ (1 << np.arange(len(keys), dtype=np.int64))
        return np.isin(patterns, np.array(list(allowed), np.int64))
    spelled = np.packbits(bits[:, keys], axis=1, bitorder="little")
    return np.array([int.from_bytes(line.tobytes(), "little") in allowed for line in spelled], bool)


def _graph_rows(block: GraphBlock, variables: Sequence[int], everything: int) -> list[int]:
    """Return the lanes that keep each edge, when the variables give the sides of the leaders."""
    assert block.ties
    leaders = dict.fromkeys(leader for leader, _ in block.ties)
    value = dict(zip(leaders, (0, *variables), strict=True))
    side = [value[leader] ^ (everything if flip else 0) for leader, flip in block.ties]
    return [
        side[u] ^ side[v] ^ (0 if p else everything) for u, v, p in stoppable_in_chunks(block.edges)
    ]


def connected(n: int, edges: Sequence[Edge], kept: list[int], everything: int) -> int:
    """Return the lanes in which the kept edges lead from vertex 0 to every vertex."""
    reach = [everything] + [0] * (n - 1)
    spread(reach, [(u, v, lanes) for (u, v, _), lanes in zip(edges, kept, strict=True)])
    for lanes in reach:
        everything &= lanes
    return everything


def spread(
    reach: Any, links: list[tuple[int, int, Any]], some: Callable[[Any], object] = bool
) -> None:
    """Extend ``reach[v]``, the lanes in which v is reached, over the links until nothing changes.

    A link is (u, v, the lanes that keep the edge). Lanes are integers, or else arrays of words, for
    which `some` tells whether any bit is 1.
    """
    changed = True
    while changed:
        changed = False
        for u, v, lanes in stoppable_in_chunks(links):
            if some(crossing := (reach[u] ^ reach[v]) & lanes):
                reach[u] |= crossing
                reach[v] |= crossing
                changed = True
        links.reverse()


def _spanning(rank: int, vectors: list[int], kept: list[int], everything: int) -> int:
    """Return the lanes whose kept rows have full rank.

    This is Gaussian elimination with a separate basis in each lane. ``filled[b]`` has the lanes
    whose basis has a vector with pivot b, and ``basis[b][c]`` has the lanes in which that vector
    has a 1 at c.
    """
    filled = [0] * rank
    basis: list[dict[int, int]] = [{} for _ in filled]
    for vector, lanes in stoppable(zip(vectors, kept, strict=True)):
        entries = dict.fromkeys(ones(vector), lanes)
        while entries:
            b = min(entries)
            if here := entries.pop(b):
                if fresh := here & ~filled[b]:
                    filled[b] |= fresh
                    for c, entry in entries.items():
                        basis[b][c] = basis[b].get(c, 0) | entry & fresh
                for c, entry in basis[b].items():
                    entries[c] = entries.get(c, 0) ^ entry & here
    for lanes in filled:
        everything &= lanes
    return everything
