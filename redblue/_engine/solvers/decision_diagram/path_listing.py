"""Listing a decision diagram's paths, by a walk over its upper levels and tables for the rest."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ... import thresholds
from ...machine.packing import Array, Batch, Layout, Output, padded
from ...problem.blocks import Block
from ..diagram import Diagram, joined
from ..interface import Solver
from .construction import diagram_of
from .diagram_arrays import Levels, Suffixes, Walk, WalkCursor

_RANKS = 1 << 61  # two such numbers add up within a word


class DecisionDiagram(Solver):
    """Lists a block from its decision diagram.

    Unit i is the solution of rank i. If there are more than 2^61 solutions, the last unit has all
    the rest.
    """

    diagram: Diagram

    def __init__(self, block: Block, layout: Layout) -> None:
        super().__init__(block, layout)
        diagram = diagram_of(block, 1 << 62)  # the planner has seen that it fits
        assert diagram
        self.diagram = diagram
        self.units_per_task = thresholds.TASK_BATCHES * layout.capacity

    @cached_property
    def units(self) -> int:  # type: ignore[override]
        return 0 if self.diagram.empty else min(int(self._paths[0]), _RANKS)

    @cached_property
    def _tables(self) -> tuple[Levels, Suffixes]:
        """Return the upper levels, which are walked, and the tables of suffixes below them."""
        levels = self.diagram.levels
        positions = self.layout.positions[np.asarray(self.diagram.rows)]
        depth, suffixes = _suffixes(levels, positions, self.layout)
        return Levels(joined(levels[:depth]), positions[:depth]), suffixes

    @cached_property
    def _paths(self) -> Array:
        """Return the number of solutions below each node, up to a cap, and then a 0 for node -1."""
        (child, positions), suffixes = self._tables
        paths = np.concatenate([np.zeros(len(child), np.int64), np.diff(suffixes.starts), [0]])
        stop = len(child)
        for level in reversed(self.diagram.levels[: len(positions)]):
            start = stop - len(level)
            paths[start:stop] = np.minimum(
                paths[child[start:stop, 0]] + paths[child[start:stop, 1]], _RANKS
            )
            stop = start
        return paths

    def units_of(self, bits: Array) -> list[int]:
        (child, positions), (table, starts) = self._tables
        above = self.diagram.rows[: len(positions)]
        node, rank = np.zeros((2, len(bits)), np.int64)
        for bit in bits.T[above].astype(np.int64):
            rank = np.minimum(rank + bit * self._paths[child[node, 0]], _RANKS)
            node = child[node, bit]
        below = bits.copy()
        below[:, above] = 0
        lines = table[: starts[-1] * self.layout.words].reshape(-1, self.layout.words)
        for i, (suffix, at) in enumerate(
            zip(self.layout.place_bits(below), node - len(child), strict=True)
        ):
            rank[i] += (lines[starts[at] : starts[at + 1]] == suffix).all(axis=1).argmax()
        return [min(unit, _RANKS - 1) for unit in rank.tolist()]

    def _walk_from(self, rank: int, base: Batch) -> Walk:
        """Return a walk whose next solution is the one with that rank."""
        child, positions = self._tables[0]
        bits, fork_depth, fork_node = np.zeros((3, len(positions) + 1), np.int64)
        walk = Walk(WalkCursor(), padded(base), bits, fork_depth, fork_node)
        if not rank:
            return walk
        node = forks = 0
        for depth, position in enumerate(positions):
            low, high = child[node]
            bits[depth] = rank >= self._paths[low]
            if bits[depth]:
                rank -= self._paths[low]
                walk.prefix[position >> 6] ^= 1 << (position & 63)
            elif high >= 0:
                fork_depth[forks], fork_node[forks] = depth, high
                forks += 1
            node = high if bits[depth] else low
        cursor = WalkCursor(node=node, depth=len(positions), forks=forks, written=rank)
        return walk._replace(cursor=cursor)

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        from ...machine.jit import repeated
        from .path_kernel import walk_on

        walk, fill = self._walk_from(start, base), repeated(walk_on)
        left = (self.diagram.count if stop == _RANKS else stop) - start
        (levels, suffixes), room, words = self._tables, self.layout.capacity, self.layout.words
        while left:
            room = min(left, room)
            output = Output.of(room, words)
            fill(output, walk, levels, suffixes)
            left -= room
            yield output.batch(room)


def _suffixes(levels: Sequence[Array], positions: Array, layout: Layout) -> tuple[int, Suffixes]:
    """Tabulate as many of the last levels as fit.

    Return the number of levels above, and the tables.
    """
    depth = len(levels)
    lengths, table = np.array([1, 0]), layout.zero()
    while depth > max(0, len(levels) - thresholds.SUFFIX_LEVELS):
        arcs = levels[depth - 1].ravel()
        runs = lengths[arcs]
        room = thresholds.SUFFIX_BATCHES * layout.capacity
        # The tables should stay in the cache. But short runs of suffixes cost more than cache
        # misses do, so the tables may grow larger until the runs are long.
        if len(table) < thresholds.SUFFIX_LONG_RUN * len(lengths):
            room *= thresholds.SUFFIX_GROWTH
        if (total := runs.sum()) > room:
            break
        depth -= 1
        moved = (np.cumsum(lengths) - lengths)[arcs] - (np.cumsum(runs) - runs)
        table = table.take(np.repeat(moved, runs) + np.arange(total), axis=0)
        kept = np.repeat(np.arange(len(arcs)) & 1, runs)
        table[:, positions[depth] >> 6] |= kept << (positions[depth] & 63)
        lengths = np.append(runs[::2] + runs[1::2], 0)
    return depth, Suffixes(padded(table), np.cumsum(np.append(0, lengths[:-1])))
