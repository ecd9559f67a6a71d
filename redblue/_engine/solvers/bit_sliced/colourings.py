"""The Python side of the bit-sliced search, which divides the vertices and fills the arrays."""

from itertools import filterfalse

import numpy as np

from ... import thresholds
from ...machine.packing import (
    LANE_WORDS,
    Array,
    Batch,
    Edges,
    Layout,
    aligned,
    combinations,
    padded,
    plain_words,
)
from ...problem import assignments
from ...problem.blocks import Block, GraphBlock
from ..cubes import CubeSolver, Cursor, Run, most_bit_sliced
from .colourings_arrays import BitSliced, Low, State, Top


class BitSlicedSearch(CubeSolver):
    """Lists a graph block by its colourings. `order` replaces the block's own order of vertices."""

    def __init__(self, block: Block, layout: Layout, order: list[int] | None = None) -> None:
        super().__init__(block, layout)
        assert isinstance(block, GraphBlock) and block.ties
        top, low = _divided(block, order or block.order)
        root, *leaders = dict.fromkeys(block.ties[v][0] for v in top)
        self._cut(len(leaders), len(low), min(most_bit_sliced(layout), len(low)))

        ends = np.argsort(top + low)[block.columns[:2]]
        edges = np.column_stack([ends.min(axis=0), ends.max(axis=0), block.columns[2]])
        column = {leader: i for i, leader in enumerate((*leaders, root))}
        self._top = Top(
            np.array([column[block.ties[v][0]] for v in top], np.int64),
            np.array([block.ties[v][1] for v in top], np.int64),
            Edges.of(edges, layout),
        )
        hooks, stars = _low_tables(edges, len(top), len(low))
        middle, placed = len(low) - self.bit_sliced, layout.place_bits(stars)
        self._low = Low(hooks, placed[:middle])
        self._bit_sliced = _bit_sliced_tables(edges, len(top) + middle, placed[middle:])

    def _start(self, base: Batch) -> Run:
        from ...machine.jit import repeated
        from .colourings_kernel import search

        depths, n = len(self._low.stars) + 2, self.block.rank + 2
        state = State(
            cursor=Cursor(depth=-1),
            base=base.flatten(),
            prefix=padded(base),
            next_side=np.zeros(depths, np.int64),
            components=np.zeros(depths, np.int64),
            hooks=np.zeros((depths, n), np.int64),
            side=np.zeros(n, np.int64),
            up=np.zeros(n, np.int64),
            reach=aligned(LANE_WORDS * n),
        )
        call, fixed = repeated(search), (self._top, self._low, self._bit_sliced)
        return Run(state.cursor, lambda cubes, output: call(cubes, output, state, *fixed))

    def _cubes_of(self, bits: Array) -> Array:
        assert isinstance(self.block, GraphBlock)
        _, _, edges = self._top
        sides = np.zeros((self.top + 1, len(bits)), np.uint8)
        for row in self.block.keys[: self.top]:
            sides[edges.v[row]] = sides[edges.u[row]] ^ bits[:, row] ^ int(edges.parity[row] ^ 1)
        return sides[1:].T

    def _key_bits(self, cubes: Array) -> Array:
        assert self.block.shard
        column, flip, edges = self._top
        bits = np.zeros((len(cubes), self.block.size), np.uint8)
        for row in self.block.shard.keys:
            u, v = edges.u[row], edges.v[row]
            constant = int(flip[u] ^ flip[v] ^ edges.parity[row] ^ 1)
            bits[:, row] = cubes[:, column[u]] ^ cubes[:, column[v]] ^ constant
        return bits


def _divided(block: GraphBlock, order: list[int]) -> tuple[list[int], list[int]]:
    """Return the top and the low vertices. The ends of forced rows and of key rows stay on top."""
    pinned = {order[0], *(v for row in block.constrained for v in block.edges[row][:2])}
    low = [v for v in order if v not in pinned][-thresholds.LOW_BITS :]
    return list(filterfalse(set(low).__contains__, order)), low


def _low_tables(edges: Array, first: int, size: int) -> tuple[Array, Array]:
    """Return the tables of the `size` low vertices, whose numbers start at `first`.

    The first table has each vertex's hooks for either side. The second has a 0/1 line for each
    vertex that marks its edges.
    """
    hooks, stars = np.zeros((size, 2), np.int64), np.zeros((size, len(edges)), np.uint8)
    for row in np.flatnonzero(edges[:, 1] >= first):
        u, v, parity = (edges[row] - (first, first, 0)).tolist()
        stars[v, row] = 1
        if u >= 0:
            stars[u, row] = 1
            hooks[u] |= 1 << 2 * v + parity, 1 << 2 * v + 1 - parity
    return hooks, stars


def _bit_sliced_tables(edges: Array, first: int, stars: Batch) -> BitSliced:
    """Return the tables of the bit-sliced vertices, whose numbers start at `first`."""

    def lanes(masks: list[int]) -> Array:
        return padded(plain_words(masks, LANE_WORDS))

    sides, all_lanes = assignments.counting(len(stars)), (1 << (1 << len(stars))) - 1
    inner = (edges[edges[:, 0] >= first] - (first, first, 0)).tolist()
    return BitSliced(
        size=len(stars),
        on_side=lanes([mask for side in sides for mask in (all_lanes ^ side, side)]),
        all_lanes=lanes([all_lanes]),
        inner=np.array([edge[:2] for edge in inner], np.int64).reshape(-1, 2),
        inner_kept=lanes(
            [sides[u] ^ sides[v] ^ (0 if parity else all_lanes) for u, v, parity in inner]
        ),
        table=padded(combinations(stars)),
    )
