"""Listing a graph block by compiled reverse search."""

import random
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import networkx as nx
import numpy as np

from ...._util.gf2 import mask_of, ones
from ...._util.stopping import check
from ...machine.packing import Array, Batch, Edges, Layout
from ...problem import assignments
from ...problem.blocks import GraphBlock
from ...problem.greedy import greedy
from ...problem.searches import grouped
from ...problem.splitting import contract
from ..interface import Solver
from .traversal_arrays import Cursor, Graph, Scratch, Tree


class ReverseSearch(Solver):
    """Lists a graph block by reverse search, and filters for its forced rows and its shard.

    A filter alone could wait for ever, since the rows near the root hardly change. So the search
    first finds one solution that passes, and fixes a small tree of it that spans the constrained
    rows. Every solution with that tree passes, and those come first, with polynomial delay.
    """

    block: GraphBlock
    high_throughput = False

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        if not self.block.constrained:
            yield from self._unconstrained(self.block, self.layout, base)
            return
        if self._tree:
            yield from self._with_tree(self._tree, base)
        yield from self._filtered(base)

    def _unconstrained(self, block: GraphBlock, layout: Layout, base: Batch) -> Iterator[Batch]:
        return search(block.columns.T, block.columns.T, layout, base)

    @cached_property
    def _tree(self) -> list[int] | None:
        """Return the rows of a tree that spans the constrained rows in some solution.

        Return None if no solution is found greedily.
        """
        block = self.block
        if (witness := greedy(block, random.Random(0))) is None:
            return None
        kept: nx.Graph[int] = nx.Graph()
        for row in ones(witness):
            kept.add_edge(*block.edges[row][:2], row=row)
        root, *ends = (v for row in block.constrained for v in block.edges[row][:2])
        parent = {v: u for u, v in nx.bfs_edges(kept, root)}
        tree = []
        for v in ends:
            while v in parent:
                tree.append(kept.edges[v, parent[v]]["row"])
                v = parent.pop(v)
        return tree

    def _with_tree(self, tree: list[int], base: Batch) -> Iterator[Batch]:
        """Yield the solutions that keep all rows of `tree`, by contracting those rows."""
        edges = contract(self.block.edges, tree)
        loops = mask_of(row for row, (u, v, p) in enumerate(edges) if u == v and not p)
        rows = [row for row, (u, v, _) in enumerate(edges) if u != v]
        fixed = base ^ self.layout.place_masks([loops])
        if not rows:
            return iter([fixed])
        layout = replace(self.layout, rows=[self.layout.rows[row] for row in rows])
        return self._unconstrained(GraphBlock.of(rows, [edges[row] for row in rows]), layout, fixed)

    def _filtered(self, base: Batch) -> Iterator[Batch]:
        """Yield the other solutions, which meet the constraints and drop a row of the tree."""
        block = self.block
        for batch in self._unconstrained(GraphBlock.of(block.rows, block.edges), self.layout, base):
            bits = self.layout.take_bits(batch ^ base)
            good = assignments.passing(block, bits)
            if self._tree:
                good &= ~bits[:, self._tree].all(axis=1)
            if good.any():
                yield batch[good]


def search(edges: Array, reported: Array, layout: Layout, base: Batch) -> Iterator[Batch]:
    """Search the graph of `edges`, and write which of the `reported` edges each solution keeps.

    Both have a line for each edge, with its two ends and its parity.
    """
    from .traversal_kernel import search as kernel

    graph, written = _graph(edges), Edges.of(reported, layout)
    n = len(graph.starts) - 1
    order, place, parent, first, end, queue = np.empty((6, n), np.int32)
    x, y, late, mark = np.full((4, n), -1, np.int8)
    y[0] = 0
    tree, scratch = Tree(order, place, parent, late, first, end), Scratch(mark, queue, y)
    cursor = Cursor(vertex=1, entered=1)
    while not cursor.done:
        check()
        out = np.empty((layout.capacity, layout.words), np.int64)
        if found := kernel(out, base.ravel(), cursor, x, graph, written, tree, scratch):
            yield out[:found]


def _graph(triples: Array) -> Graph:
    """Build the kernel's adjacency arrays from a line of ends and parity for each edge."""
    by_tail, starts = grouped(triples[:, :2].ravel(), 0)
    arcs = (2 * triples[:, 1::-1] + triples[:, 2:]).ravel()
    return Graph(starts, arcs[by_tail].astype(np.int32))
