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
    edges: Array  # a line for each: its two ends, as numbered by the order, and its parity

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
    """Yield each batch with a flag that is true if it may contain one of the solutions in
    `bits`.
    """
    slow = search(block.columns.T, block.columns.T, layout, base)
    with garbage_collector_paused():
        top = _rich_top(block)
        low_search = top and BitSlicedSearch(block, layout, top.order)
    if not (top and low_search):
        yield from zip(slow, repeat(True))
        return
    may_hold = _test_for(top, bits)
    for cubes in _cubes(top):
        yield from zip(low_search.below([cubes], base), repeat(may_hold(cubes)))
    for batch in slow:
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
    """A top with enough solutions for bursts to pay, or None."""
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
    return (to_bits(found, top.n) for found in search(top.edges, sides, cubes, cubes.zero()))


def _unconnected(top: _Top, layout: Layout, batch: Batch) -> list[int]:
    """Which solutions do not connect the top by its own edges."""
    columns = list(map(from_bits, layout.take_bits(batch)[:, top.rows].T))
    everything = (1 << len(batch)) - 1
    return ones(everything ^ assignments.connected(top.n, top.edges.tolist(), columns, everything))


def _busy_leaves_last(block: GraphBlock) -> list[int]:
    """An order with connected prefixes, whose last vertices can mostly take either side."""
    around = block.neighbours()
    order, parent = breadth_first(around, 0)
    inner = dict.fromkeys(parent[v] for v in order)
    return [*inner, *sorted((v for v in order if v not in inner), key=lambda v: len(around[v]))]


def _is_rich(edges: Array, cycles: int) -> bool:
    """Whether a block with a conflict has that many independent cycles, and as many vertices.

    Such a block among the first vertices is part of one in the whole, and is quicker to find.
    """
    for first in (*thresholds.RICH_PREFIXES, len(edges) + 1):
        parts, some = Parts(), edges[np.maximum(edges[:, 0], edges[:, 1]) < first]
        parts.add_columns(some.T)
        rich = any(min(block.rank, block.size - block.rank) >= cycles for block in parts.blocks)
        if rich or len(some) == len(edges):
            break
    return rich
