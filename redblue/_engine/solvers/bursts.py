"""Bursts: fast listing for a large sparse graph, where hardly any colouring is a solution.

Reverse search runs on the *top*, which is all but the last 17 vertices of an order. Below each of
its solutions, the bit-sliced search tries all colourings of those 17, and so gives a burst of
thousands of solutions for one step of O(nm). The memory is linear. The combination is ours.
"""

from collections.abc import Callable, Iterator
from itertools import repeat
from typing import NamedTuple

import numpy as np

from ..._util.garbage_collector import garbage_collector_paused
from ..._util.gf2 import ones
from .. import thresholds
from ..machine.packing import Array, Batch, Layout, from_bits, to_bits, words_for
from ..problem import assignments
from ..problem.blocks import GraphBlock
from ..problem.searches import breadth_first
from ..problem.splitting import Parts
from .bit_sliced.colourings import BitSlicedSearch
from .reverse_search.traversal import ReverseSearch, search


class _Top(NamedTuple):
    """All but the last few vertices of an order, and the edges among them."""

    order: list[int]
    n: int
    rows: Array
    edges: Array  # a line for each edge: its two ends, as numbered by the order, and its parity

    @classmethod
    def of(cls, block: GraphBlock, order: list[int]) -> "_Top":
        n, ends = max(0, len(order) - thresholds.LOW_BITS), np.argsort(order)[block.columns[:2]]
        rows = np.flatnonzero(ends.max(axis=0) < n)
        return cls(order, n, rows, np.column_stack([*ends, block.columns[2]])[rows])


class Bursts(ReverseSearch):
    """Lists by bursts where that pays, and else by plain reverse search.

    Bursts give the solutions that connect the top by its own edges. Plain reverse search then adds
    the others. It has to pass over the first kind again, so bursts are used only on a *rich* block:
    one with far too many of them for a listing ever to get that far.
    """

    def _unconstrained(self, block: GraphBlock, layout: Layout, base: Batch) -> Iterator[Batch]:
        return (batch for batch, _ in _phases(block, layout, base, None))

    def flagged(self, base: Batch, bits: Array) -> Iterator[tuple[Batch, bool]]:
        return _phases(self.block, self.layout, base, bits)


def _phases(
    block: GraphBlock, layout: Layout, base: Batch, bits: Array | None
) -> Iterator[tuple[Batch, bool]]:
    """Yield the bursts, and then the solutions that only plain reverse search finds.

    Each batch comes with a flag that is true if it may contain one of the solutions in `bits`.
    """
    plain_search = search(block.columns.T, block.columns.T, layout, base)
    with garbage_collector_paused():
        top = _rich_top(block)
        low_search = top and BitSlicedSearch(block, layout, top.order)
    if not (top and low_search):
        yield from zip(plain_search, repeat(True))
        return
    may_hold = _test_for(top, bits)
    for cubes in _cubes(top):
        yield from zip(low_search.below([cubes], base), repeat(may_hold(cubes)))
    for batch in plain_search:
        if new := _unconnected(top, layout, batch ^ base):
            yield batch[new], True


def _test_for(top: _Top, bits: Array | None) -> Callable[[Array], bool]:
    """Return a test for cubes that could hold one of the solutions in `bits`.

    The test is true if one of the cubes colours the top vertices as one of those solutions does.
    """
    u, v, parity = top.edges.T
    cuts = set() if bits is None else {line.tobytes() for line in bits[:, top.rows] ^ (parity == 0)}

    def may_hold(cubes: Array) -> bool:  # a cube has the sides from vertex 1 on, and then a 0
        return bool(cuts) and any((cube[u - 1] ^ cube[v - 1]).tobytes() in cuts for cube in cubes)

    return may_hold


def _rich_top(block: GraphBlock) -> _Top | None:
    """Return a top that has enough solutions for bursts to pay, or None if none is found."""
    top = _Top.of(block, _busy_leaves_last(block))
    if _is_rich(top.edges, thresholds.RICH_CYCLES_WITHOUT_LEAVES):
        return top
    # On a small graph the leaves take most cycles with them, and a compact region does not.
    top = _Top.of(block, block.order)
    return top if _is_rich(top.edges, thresholds.RICH_CYCLES) else None


def _cubes(top: _Top) -> Iterator[Array]:
    """Yield the top's solutions as colourings, which are cubes for the bit-sliced search."""
    # An imagined blue edge from the root to v is kept when v is on side 1.
    sides = np.column_stack(np.broadcast_arrays(0, np.arange(1, top.n), 1))
    words = words_for(top.n)
    cubes = Layout(range(len(sides)), words, thresholds.BURST_CUBES * words)
    return (to_bits(batch, top.n) for batch in search(top.edges, sides, cubes, cubes.zero()))


def _unconnected(top: _Top, layout: Layout, batch: Batch) -> list[int]:
    """Return the indices of the solutions whose kept edges within the top do not connect it."""
    columns = list(map(from_bits, layout.take_bits(batch)[:, top.rows].T))
    everything = (1 << len(batch)) - 1
    return ones(everything ^ assignments.connected(top.n, top.edges.tolist(), columns, everything))


def _busy_leaves_last(block: GraphBlock) -> list[int]:
    """Order the vertices so that the leaves of a BFS tree come last, by rising degree.

    Every prefix is then connected, and the last vertices can mostly take either side.
    """
    neighbours = block.neighbours()
    order, parent = breadth_first(neighbours, 0)
    inner = dict.fromkeys(parent[v] for v in order)
    return [*inner, *sorted((v for v in order if v not in inner), key=lambda v: len(neighbours[v]))]


def _is_rich(edges: Array, cycles: int) -> bool:
    """Say whether some block with a conflict has `cycles` independent cycles and as many vertices.

    We look among the first vertices before we look at all. A rich block there is part of a rich
    block of the whole graph, and is quicker to find.
    """
    for vertices in (*thresholds.RICH_PREFIXES, len(edges) + 1):
        parts, prefix_edges = Parts(), edges[np.maximum(edges[:, 0], edges[:, 1]) < vertices]
        parts.add_columns(prefix_edges.T)
        rich = any(min(block.rank, block.size - block.rank) >= cycles for block in parts.blocks)
        if rich or len(prefix_edges) == len(edges):
            break
    return rich
