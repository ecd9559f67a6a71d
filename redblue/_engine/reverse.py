"""Listing a graph block by compiled reverse search."""

import random
from collections.abc import Iterator, Sequence
from functools import cached_property

import networkx as nx
import numpy as np

from .._gf2 import ones
from . import lanes
from .blocks import GraphBlock
from .greedy import greedy
from .order import Edge
from .packing import Batch, to_bits
from .search import Search
from .splitting import contract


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
            yield from self._list(block.edges, base)
            return
        if self._tree:
            yield from self._list(contract(block.edges, self._tree), base)
        for batch in self._list(block.edges, base):
            bits = to_bits(batch ^ base, 64 * self.layout.words)[:, np.asarray(self.layout.rows)]
            good = lanes.passing(block, bits)
            if self._tree:
                good &= ~bits[:, self._tree].all(axis=1)
            if good.any():
                yield batch[good]

    def _list(self, given: Sequence[Edge], base: Batch) -> Iterator[Batch]:
        from .kernels.reverse import search

        edges = np.column_stack([np.array(given, np.int64), self.layout.positions])
        vertices, ends = np.unique(edges[:, :2].ravel(), return_inverse=True)
        edges[:, :2] = ends.reshape(-1, 2)
        proper = edges[edges[:, 0] != edges[:, 1]]
        tails = proper[:, :2].ravel()
        arcs = (2 * proper[:, 1::-1] + proper[:, 2:3]).ravel()
        arcs = arcs[np.argsort(tails, kind="stable")].astype(np.int32)
        starts = np.append(0, np.cumsum(np.bincount(tails, minlength=len(vertices))))
        x = np.full(len(vertices), -1, np.int8)
        x[0] = 0
        cursor = np.array([1, 0, 1, 0])
        while not cursor[3]:
            out = np.empty((self.layout.capacity, self.layout.words), np.int64)
            if found := search(out, base.ravel(), cursor, x, starts, arcs, edges):
                yield out[:found]
