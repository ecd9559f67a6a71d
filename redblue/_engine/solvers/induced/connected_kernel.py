"""The moves between connected sets of vertices: with masks up to 64 vertices, and else with lists.

A connected set has only one pair of sides. It *wants* each neighbour on side 0, on side 1 or on
both, and a neighbour fits unless it is wanted on both.
"""

from numpy import uint64

from ...machine.bits import bit_of, xor_bit
from ...machine.intrinsics import lowest
from ...machine.jit import kernel, not_inlined
from ...machine.packing import Array
from .search_arrays import Cursor, Graph, Growth, Store
from .search_kernel import component, is_new

_BOTH = 3  # a bit for each side
_BORDER = 4  # in `Growth.before`, a vertex that is outside the solution and has a neighbour in it


@not_inlined
def _grown(masks: Array, inside: int, start: int) -> int:
    """Return the component of `start` in `inside`, completed with neighbours that fit."""
    first, second = component(masks, inside, start)
    inside = inside & (first | second) | 1 << start
    while (first ^ second) & ~inside:
        v = lowest((first ^ second) & ~inside)
        side = second >> v & 1
        first, second = first | masks[side, v], second | masks[side ^ 1, v]
        inside |= 1 << v
    return inside


@kernel
def advance_by_masks(
    graph: Graph, growth: Growth, store: Store, cursor: Cursor, limit: int, work: int
) -> None:
    """Make moves until `limit` solutions are found, the work is spent, or the search has ended."""
    masks, n = graph.masks, len(graph.starts) - 1
    if not cursor.found:
        store.rows[0, 0] = _grown(masks, 1, 0)
        cursor.found = is_new(store, 0)
    while cursor.done < cursor.found < limit and work > 0:
        solution = store.rows[cursor.done, 0]
        first, second = component(masks, solution, lowest(solution))
        while cursor.move < 2 * n and cursor.found < limit:
            v, side = cursor.move >> 1, cursor.move & 1
            cursor.move += 1
            if (first & second) >> v & 1:  # a neighbour of the solution
                conflicts = masks[side, v] & second | masks[side ^ 1, v] & first
                store.rows[cursor.found, 0] = _grown(masks, solution & ~conflicts | 1 << v, v)
                cursor.found += is_new(store, cursor.found)
                work -= 4 * n
        if cursor.move == 2 * n:
            cursor.done, cursor.move = cursor.done + 1, 0


@not_inlined
def _grow(graph: Graph, growth: Growth, row: Array, start: int, side: int) -> None:
    """Write into `row` a solution that has `start` on that side.

    The vertices that can stay on the side that they had before are taken first, so the component
    of `start` is kept whole. The indices are unsigned, which spares Numba a test for each.
    """
    before, wanted, staying, others = growth
    row[:] = 0
    wanted[:] = 0
    wanted[start], staying[0] = 1 << side, start
    next_staying, staying_end, next_other, others_end = 0, 1, 0, 0
    while next_staying < staying_end or next_other < others_end:
        if next_staying < staying_end:
            v, next_staying = staying[next_staying], next_staying + 1
        else:
            v, next_other = others[next_other], next_other + 1
        if wanted[v] == _BOTH:
            continue
        xor_bit(row, v, 1)
        side = wanted[v] >> 1
        for i in range(graph.starts[v], graph.starts[v + 1]):
            arc = graph.arcs[uint64(i)]
            u, asked = uint64(arc >> 1), 1 << (side ^ arc & 1)
            # A new neighbour joins one of the queues. A branch here would often be mispredicted.
            is_new_neighbour, stays = wanted[u] == 0, before[u] & asked != 0
            staying[uint64(staying_end)] = others[uint64(others_end)] = u
            staying_end += is_new_neighbour & stays
            others_end += is_new_neighbour & (not stays)
            wanted[u] |= asked


@kernel
def advance_by_lists(
    graph: Graph, growth: Growth, store: Store, cursor: Cursor, limit: int, work: int
) -> None:
    """Make moves as `advance_by_masks` does, on a graph with any number of vertices."""
    before, wanted, n = growth.before, growth.wanted, len(growth.before)
    if not cursor.found:
        _grow(graph, growth, store.rows[0], 0, 0)
        cursor.found = is_new(store, 0)
    while cursor.done < cursor.found < limit and work > 0:
        solution, row = store.rows[cursor.done], store.rows[cursor.found]
        if cursor.move == 0:  # grow the solution itself once more, to learn its sides
            for u in range(n):
                before[u] = _BOTH * bit_of(solution, u)
            _grow(graph, growth, row, int(before.argmax()), 0)
            for u in range(n):
                before[u] = _BORDER if wanted[u] == _BOTH else wanted[u]
        if before[cursor.move >> 1] == _BORDER:
            _grow(graph, growth, row, cursor.move >> 1, cursor.move & 1)
            cursor.found += is_new(store, cursor.found)
            work -= 2 * (n + len(graph.arcs))
        cursor.move += 1
        if cursor.move == 2 * n:
            cursor.done, cursor.move = cursor.done + 1, 0
