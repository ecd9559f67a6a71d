"""Numbering the edges for the cycle search."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...._util.gf2 import ParitySets
from ...._util.stopping import check
from ...machine.packing import Batch, Layout
from ...problem.pathwidth import Edge
from ...problem.searches import grouped
from .odd_paths_arrays import Cursor, Graph, Path, Tree


def batches(edges: Sequence[Edge]) -> Iterator[Batch]:
    """Yield the cycles that have an odd sum of parities. Loops and parallel edges count."""
    from .odd_paths_kernel import search

    sets, layout = ParitySets(), Layout.local(len(edges))
    dropped = np.array([not sets.join(*edge) for edge in edges])
    rows = np.argsort(dropped, kind="stable")
    triples = np.array(edges, np.int64)[rows]
    head = np.unique(triples[:, :2].ravel(), return_inverse=True)[1].astype(np.int64)
    arcs, starts = grouped(head[np.arange(len(head)) ^ 1], 0)
    graph = Graph(head, triples[:, 2].copy(), layout.positions[rows], arcs, starts)

    first = int((~dropped).sum())
    stack, on_path = np.full(len(head) + 1, 2 * first), np.zeros(len(starts), np.int64)
    path = Path(Cursor(closing=first, height=1), stack, on_path, layout.zero().ravel())
    tree = Tree(*np.full((len(Tree._fields), len(starts)), -1))
    while path.cursor.closing < len(edges):
        check()
        out = np.empty((layout.capacity, layout.words), np.int64)
        if found := search(out, graph, path, tree):
            yield out[:found]
