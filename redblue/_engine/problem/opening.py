"""A few solutions of a block in linear time, so that a listing can start before any planning.

The first solution keeps a spanning tree, or a basis. Each of the others gives up one row of that
tree or basis, and keeps a row that the first solution drops.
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
    """Return up to `most` solutions, which may be at most 64, as a 0/1 matrix.

    The block must have no forced row and no shard.
    """
    return _by_tree(block, most) if isinstance(block, GraphBlock) else _by_basis(block, most)


def kept_rows(block: Block) -> Iterator[int]:
    """Yield the rows that the block's first solution keeps, numbered as in the whole problem.

    This uses no arrays for a graph, so it is quick even on thousands of small blocks.
    """
    if isinstance(block, GraphBlock):
        return compress(block.rows, starmap(ParitySets().join, block.edges))
    return compress(block.rows, _by_basis(block, 1)[0])


def _by_basis(block: LinearBlock, most: int) -> Array:
    """Return the solution that keeps a basis, and those that exchange one row of that basis."""
    cuts = Basis(block.space.generators).reduced()
    first = keeping_pivots(block.space.offset, cuts)
    others = islice((first ^ cut for cut in cuts.values() if cut & ~first), most - 1)
    return to_bits(pack([first, *others], words_for(block.size)), block.size)


def _by_tree(block: GraphBlock, most: int) -> Array:
    """Return the solution that keeps a BFS tree, and those that flip one subtree of it."""
    u, v, parity = block.columns
    tree = breadth_first(block.neighbours(), block.n - 1)
    side = tree.sides(u, v, parity)
    first = side[u] ^ side[v] == parity
    subtree_roots = _on_cycles(
        tree.parent, u[~first][:most].tolist(), v[~first][:most].tolist(), most - 1
    )
    flips = [0] * block.n  # bit i says that solution i flips the vertex
    for i, root in enumerate(subtree_roots, 1):
        flips[root] = 1 << i
    for w in tree.order:
        flips[w] |= flips[tree.parent[w]]
    lanes = np.array(flips, np.uint64)
    changed = (lanes[u] ^ lanes[v]).view(np.uint8).reshape(-1, 8)
    bits: Array = (
        np.unpackbits(changed, axis=1, count=len(subtree_roots) + 1, bitorder="little").T ^ first
    )
    return bits


def _on_cycles(parent: list[int], firsts: list[int], seconds: list[int], most: int) -> list[int]:
    """Return up to `most` vertices whose edge to their parent lies on a cycle.

    The cycles are those that the edges from `firsts` to `seconds` close in the tree.
    """

    def ancestors(v: int) -> dict[int, None]:
        path: dict[int, None] = {}
        while v not in path:
            path[v], v = None, parent[v]
        return path

    vertices: dict[int, None] = {}
    for u, v in zip(firsts, seconds, strict=True):
        above_u, above_v = ancestors(u), ancestors(v)
        vertices.update((w, None) for w in (*above_u, *above_v) if (w in above_u) != (w in above_v))
        if len(vertices) >= most:
            break
    return list(vertices)[:most]
