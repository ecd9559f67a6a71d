"""A few solutions of a block in linear time, so that a listing can start before any planning.

The first keeps a spanning tree, or a basis. Each other one gives up one of those rows for a row
that the first drops.
"""

from collections.abc import Iterator
from itertools import compress, islice, starmap

import numpy as np

from ..._util.gf2 import Basis, ParitySets
from ..machine.packing import Array, pack, to_bits, words_for
from .blocks import Block, GraphBlock, LinearBlock
from .searches import breadth_first
from .space import keeping_pivots


def first_few(block: Block, most: int) -> Array:
    """Up to `most` solutions, at most 64, as a 0/1 matrix. The block has no forced row or shard."""
    return _by_tree(block, most) if isinstance(block, GraphBlock) else _by_basis(block, most)


def kept_rows(block: Block) -> Iterator[int]:
    """The rows of the whole problem that the block's first solution keeps, without the use of
    arrays.
    """
    if isinstance(block, GraphBlock):
        return compress(block.rows, starmap(ParitySets().join, block.edges))
    return compress(block.rows, _by_basis(block, 1)[0])


def _by_basis(block: LinearBlock, most: int) -> Array:
    cuts = Basis(block.space.generators).reduced()
    first = keeping_pivots(block.space.offset, cuts)
    others = islice((first ^ cut for cut in cuts.values() if cut & ~first), most - 1)
    return to_bits(pack([first, *others], words_for(block.size)), block.size)


def _by_tree(block: GraphBlock, most: int) -> Array:
    u, v, parity = block.columns
    tree = breadth_first(block.neighbours(), block.n - 1)
    side = tree.sides(u, v, parity)
    first = side[u] ^ side[v] == parity
    tops = _on_cycles(tree.parent, u[~first][:most].tolist(), v[~first][:most].tolist(), most - 1)
    flips = [0] * block.n  # bit i says that solution i flips the vertex, with all below its top
    for i, top in enumerate(tops, 1):
        flips[top] = 1 << i
    for w in tree.order:
        flips[w] |= flips[tree.parent[w]]
    lanes = np.array(flips, np.uint64)
    changed = (lanes[u] ^ lanes[v]).view(np.uint8).reshape(-1, 8)
    bits: Array = np.unpackbits(changed, axis=1, count=len(tops) + 1, bitorder="little").T ^ first
    return bits


def _on_cycles(parent: list[int], firsts: list[int], seconds: list[int], most: int) -> list[int]:
    """Some vertices whose edges to their parents are on the cycles that the given edges close."""

    def ancestors(v: int) -> dict[int, None]:
        found: dict[int, None] = {}
        while v not in found:
            found[v], v = None, parent[v]
        return found

    found: dict[int, None] = {}
    for u, v in zip(firsts, seconds, strict=True):
        one, other = ancestors(u), ancestors(v)
        found.update((w, None) for w in (*one, *other) if (w in one) != (w in other))
        if len(found) >= most:
            break
    return list(found)[:most]
