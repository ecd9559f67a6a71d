"""Listing a graph block by compiled reverse search."""

import random
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import networkx as nx
import numpy as np

from .._gf2 import mask_of, ones
from . import lanes
from .blocks import GraphBlock
from .cubes import LOW, Sweep
from .greedy import greedy
from .order import Edge
from .packing import Array, Batch, Layout, to_bits, words_for
from .search import Search
from .splitting import Parts, contract


class Reverse(Search):
    """Reverse search cannot prune by a dropped row or a gate, so it has to filter for them.

    A filter alone could wait for ever, since rows near the root hardly change. So the search first
    finds one solution that passes, and fixes a small tree of it that spans the constrained rows.
    Every solution with that tree passes, and they come first, with polynomial delay.
    """

    brisk = False

    @cached_property
    def _tree(self) -> list[int] | None:
        block = self.block
        assert isinstance(block, GraphBlock)
        if (witness := greedy(block, random.Random(0))) is None:
            return None
        kept: nx.Graph[int] = nx.Graph()
        for row in ones(witness):
            kept.add_edge(*block.edges[row][:2], row=row)
        rows = (*(row for row, _ in block.forced), *(block.gate.keys if block.gate else ()))
        root, *ends = (v for row in rows for v in block.edges[row][:2])
        parent = dict(nx.bfs_predecessors(kept, root))
        tree = []
        for v in ends:
            while v in parent:
                tree.append(kept.edges[v, parent[v]]["row"])
                v = parent.pop(v)
        return tree

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        block = self.block
        assert isinstance(block, GraphBlock)
        if not block.forced and not block.gate:
            yield from self._unconstrained(block, self.layout, base)
            return
        if self._tree:
            edges = contract(block.edges, self._tree)
            loops = mask_of(row for row, (u, v, p) in enumerate(edges) if u == v and not p)
            rows = [row for row, (u, v, _) in enumerate(edges) if u != v]
            fixed = base ^ self.layout.place_masks([loops])
            if rows:
                layout = replace(self.layout, rows=[self.layout.rows[row] for row in rows])
                rest = GraphBlock.of(rows, [edges[row] for row in rows])
                yield from self._unconstrained(rest, layout, fixed)
            else:
                yield fixed
        for batch in self._unconstrained(GraphBlock.of(block.rows, block.edges), self.layout, base):
            bits = self.layout.take_bits(batch ^ base)
            good = lanes.passing(block, bits)
            if self._tree:
                good &= ~bits[:, self._tree].all(axis=1)
            if good.any():
                yield batch[good]

    def _unconstrained(self, block: GraphBlock, layout: Layout, base: Batch) -> Iterator[Batch]:
        edges = np.array(block.edges, np.int64)
        return _search(edges, edges, layout, base)


class Bursts(Reverse):
    """Reverse search on all but the last few vertices, and a sweep of those below each solution.

    That lists the solutions that connect the top by its own edges, thousands for each slow step.
    Plain reverse search then adds the others. It has to pass over the first kind again, so this
    is only done where there are far too many of them for a listing ever to get that far.
    """

    def _unconstrained(self, block: GraphBlock, layout: Layout, base: Batch) -> Iterator[Batch]:
        slow = super()._unconstrained(block, layout, base)
        # On a small graph the leaves take most cycles with them, and a compact region does not.
        for order in (_busy_leaves_last(block), block.order):
            place = {v: i for i, v in enumerate(order[:-LOW])}
            rows = [row for row, (u, v, _) in enumerate(block.edges) if u in place and v in place]
            top = [(place[u], place[v], p) for u, v, p in (block.edges[row] for row in rows)]
            if _is_rich(top, 16 if order is block.order else 32):
                break
        else:
            yield from slow
            return
        # An imagined blue edge from the root to v is kept when v is on side 1.
        sides = np.array([(0, v, 1) for v in range(1, len(place))])
        cubes = Layout.local(len(place), 64 * words_for(len(place)))
        found = _search(np.array(top), sides, replace(cubes, rows=range(len(sides))), cubes.zero())
        yield from Sweep(block, layout, order).below((to_bits(x, len(place)) for x in found), base)
        for batch in slow:
            kept = np.packbits(layout.take_bits(batch ^ base)[:, rows].T, axis=1, bitorder="little")
            columns = [int.from_bytes(line.tobytes(), "little") for line in kept]
            everything = (1 << len(batch)) - 1
            if new := everything ^ lanes.connected(len(place), top, columns, [0], everything):
                yield batch[ones(new)]


def _busy_leaves_last(block: GraphBlock) -> list[int]:
    """An order with connected prefixes, whose last vertices can mostly take either side."""
    G = nx.Graph([edge[:2] for edge in block.edges])
    parent = dict(nx.bfs_predecessors(G, 0))
    inner = dict.fromkeys(parent.values())
    return [*inner, *sorted((v for v in parent if v not in inner), key=lambda v: len(G[v]))]


def _is_rich(edges: list[Edge], cycles: int) -> bool:
    """Whether a block with a conflict has that many independent cycles, and as many vertices.

    Such a block among the first vertices is part of one in the whole, and is quicker to find.
    """
    for first in (1 << 11, 1 << 14, 1 << 62):
        parts, some = Parts(), [edge for edge in edges if max(edge[:2]) < first]
        parts.add_graph(range(len(some)), some)
        rich = any(min(block.rank, block.size - block.rank) >= cycles for block in parts.blocks)
        if rich or len(some) == len(edges):
            break
    return rich


def _search(edges: Array, reported: Array, layout: Layout, base: Batch) -> Iterator[Batch]:
    """Search the graph of `edges`, and write which of the `reported` edges each solution keeps."""
    from .kernels.reverse import search

    tails = edges[:, :2].ravel()
    arcs = (2 * edges[:, 1::-1] + edges[:, 2:]).ravel()
    arcs = arcs[np.argsort(tails, kind="stable")].astype(np.int32)
    starts = np.append(0, np.cumsum(np.bincount(tails)))
    reported = np.column_stack([reported, layout.positions])
    x = np.full(len(starts) - 1, -1, np.int8)
    x[0] = 0
    cursor = np.array([1, 0, 1, 0])
    while not cursor[3]:
        out = np.empty((layout.capacity, layout.words), np.int64)
        if found := search(out, base.ravel(), cursor, x, starts, arcs, reported):
            yield out[:found]
