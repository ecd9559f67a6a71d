"""The moves of proximity search on vertices: with masks up to 64 vertices, and else with lists."""

from numpy import int64, uint64

from ...machine.bits import bit_of, copy_words, set_bit, xor_bit
from ...machine.intrinsics import lowest, without_lowest
from ...machine.jit import inlined, kernel, not_inlined
from ...machine.packing import Array
from .search_arrays import Cursor, Graph, Scratch, Store

_GROUP = 32  # vertices, whose moves share most of their union-find


@inlined
def is_new(store: Store, place: int) -> bool:
    """Enter the solution at `place` into the hash table, and say whether it was new."""
    rows, table, code = store.rows, store.table, uint64(0)
    for w in range(rows.shape[1]):
        code = (code ^ uint64(rows[place, w])) * uint64(0x9E3779B97F4A7C15)
        code ^= code >> uint64(29)
    at = int64((code * uint64(0xBF58476D1CE4E5B9)) >> uint64(32)) & len(table) - 1
    while table[at]:
        w = 0
        while w < rows.shape[1] and rows[table[at] - 1, w] == rows[place, w]:
            w += 1
        if w == rows.shape[1]:
            return False
        at = at + 1 & len(table) - 1
    table[at] = place + 1
    return True


@kernel
def rehash(store: Store, start: int, stop: int) -> None:
    """Enter the solutions from `start` up to `stop` into an empty or new hash table."""
    for place in range(start, stop):
        is_new(store, place)


@inlined
def component(masks: Array, inside: int, start: int) -> tuple[int, int]:
    """Search the component of `start` among the vertices of `inside`, with that vertex on side 0.

    Return the vertices that the component wants on side 0, and those that it wants on side 1.
    """
    first = layer = 1 << start
    second = 0
    while layer:
        inside, sides = inside ^ layer, second
        while layer:
            v, layer = lowest(layer), without_lowest(layer)
            side = sides >> v & 1
            first, second = first | masks[side, v], second | masks[side ^ 1, v]
        layer = (first | second) & inside
    return first, second


@not_inlined
def _completed(masks: Array, wanted: Array, inside: int, everything: int) -> int:
    """Add vertices to `inside` for as long as one fits, and return the set. This is COMP.

    Each component can be flipped, so a vertex fits unless a single component wants it on both
    sides.
    """
    rest, candidates, parts = inside, everything & ~inside, 0
    while rest:
        first, second = component(masks, rest, lowest(rest))
        wanted[0, parts], wanted[1, parts] = first, second
        rest &= ~(first | second)
        candidates &= ~(first & second)
        parts += 1
    while candidates:
        v, others = lowest(candidates), 0
        first, second = masks[0, v], masks[1, v]
        for i in range(parts):  # v goes on side 0, and its neighbours' components merge with it
            side = wanted[1, i] >> v & 1
            same_side, other_side = wanted[side, i], wanted[side ^ 1, i]
            if same_side >> v & 1:
                first, second = first | same_side, second | other_side
            else:
                wanted[0, others], wanted[1, others], others = same_side, other_side, others + 1
        wanted[0, others], wanted[1, others], parts = first, second, others + 1
        inside, candidates = inside | 1 << v, without_lowest(candidates) & ~(first & second)
    return inside


@kernel
def advance_by_masks(
    graph: Graph, scratch: Scratch, store: Store, cursor: Cursor, limit: int, work: int
) -> None:
    """Make moves until `limit` solutions are found, the work is spent, or the search has ended."""
    masks, n = graph.masks, len(graph.starts) - 1
    everything = (1 << n) - 1 if n < 64 else -1
    if not cursor.found:
        store.rows[0, 0] = _completed(masks, scratch.wanted, 0, everything)
        cursor.found = is_new(store, 0)
    while cursor.done < cursor.found < limit and work > 0:
        rest = solution = store.rows[cursor.done, 0]
        on_second = 0
        while rest:
            first, second = component(masks, rest, lowest(rest))
            rest, on_second = rest & ~(first | second), on_second | second & solution
        while cursor.move < 2 * n and cursor.found < limit:
            v, side = cursor.move >> 1, cursor.move & 1
            cursor.move += 1
            if not solution >> v & 1:
                conflicts = masks[side, v] & on_second | masks[side ^ 1, v] & ~on_second
                inside = solution & ~conflicts | 1 << v
                store.rows[cursor.found, 0] = _completed(masks, scratch.wanted, inside, everything)
                cursor.found += is_new(store, cursor.found)
                work -= 4 * n
        if cursor.move == 2 * n:
            cursor.done, cursor.move = cursor.done + 1, 0


@inlined
def _root(link: Array, v: int) -> int:
    """Return 2 * the root of v + the XOR of their sides, and halve the path on the way."""
    apart = 0
    while link[v] >> 1 != v:
        link[v] = link[link[v] >> 1] ^ link[v] & 1
        apart, v = apart ^ link[v] & 1, link[v] >> 1
    return 2 * v + apart


@not_inlined
def _add(graph: Graph, scratch: Scratch, v: int, test: int) -> None:
    """Put v into the set. Unless `test` is 0, do so only if it closes no conflicting cycle."""
    link, first, end = scratch.link, graph.starts[v], graph.starts[v + 1]
    if test:
        for i in range(first, end):
            if link[graph.arcs[i] >> 1] >= 0:
                root = _root(link, graph.arcs[i] >> 1) ^ graph.arcs[i] & 1
                if scratch.asked[root >> 1] == 2 * test + (~root & 1):
                    return
                scratch.asked[root >> 1] = 2 * test + (root & 1)
    parent = -1  # the root that v hangs from, with the XOR of their sides
    for i in range(first, end):
        if link[graph.arcs[i] >> 1] >= 0:
            root = _root(link, graph.arcs[i] >> 1) ^ graph.arcs[i] & 1
            if parent < 0:
                parent = root
            elif parent >> 1 != root >> 1:  # the older root stays, which keeps the trees flat
                parent, root = min(parent, root), max(parent, root)
                link[root >> 1] = parent ^ root & 1
    link[v] = 2 * v if parent < 0 else parent


@not_inlined
def _store_completion(graph: Graph, scratch: Scratch, store: Store, cursor: Cursor) -> None:
    """Complete the set in the store's next row, which the union-find already holds."""
    row, n = store.rows[cursor.found], len(scratch.link)
    for w in range(len(row)):
        outside = ~row[w]
        while outside and 64 * w + lowest(outside) < n:
            v, outside = 64 * w + lowest(outside), without_lowest(outside)
            cursor.tests += 1
            _add(graph, scratch, v, cursor.tests)
            xor_bit(row, v, int(scratch.link[v] >= 0))
    cursor.found += is_new(store, cursor.found)


@not_inlined
def _extend(graph: Graph, scratch: Scratch, row: Array) -> None:
    """Put the vertices of `row` into the union-find, which holds those of `scratch.common`."""
    for w in range(len(row)):
        missing = row[w] & ~scratch.common[w]
        while missing:
            _add(graph, scratch, 64 * w + lowest(missing), 0)
            missing = without_lowest(missing)


@not_inlined
def _restart(graph: Graph, scratch: Scratch, row: Array) -> None:
    """Build the union-find afresh from the vertices of `row`, and keep a copy of it."""
    scratch.link[:] = -1
    scratch.common[:] = 0
    _extend(graph, scratch, row)
    copy_words(scratch.common, row)
    copy_words(scratch.common_link, scratch.link)


@kernel
def advance_by_lists(
    graph: Graph, scratch: Scratch, store: Store, cursor: Cursor, limit: int, work: int
) -> None:
    """Make moves as `advance_by_masks` does, on a graph with any number of vertices.

    A move changes little of a solution. So the moves of a group of vertices all start from a copy
    of one union-find, which holds the part of the solution that is adjacent to none of them.
    """
    n, side = len(scratch.link), scratch.side
    if not cursor.found:
        _restart(graph, scratch, store.rows[0])
        _store_completion(graph, scratch, store, cursor)
    while cursor.done < cursor.found < limit and work > 0:
        v, solution, row = cursor.move >> 1, store.rows[cursor.done], store.rows[cursor.found]
        if cursor.move == 0:
            _restart(graph, scratch, solution)
            for u in range(n):
                side[u] = _root(scratch.link, u) & 1 if scratch.link[u] >= 0 else -1
        if cursor.move % (2 * _GROUP) == 0:
            copy_words(row, solution)
            for u in range(v, min(v + _GROUP, n)):
                if side[u] < 0:
                    for i in range(graph.starts[u], graph.starts[u + 1]):
                        set_bit(row, graph.arcs[i] >> 1, 0)
            _restart(graph, scratch, row)
            work -= 4 * (n + len(graph.arcs))
        if side[v] < 0:
            copy_words(row, solution)
            xor_bit(row, v, 1)
            for i in range(graph.starts[v], graph.starts[v + 1]):
                u = graph.arcs[i] >> 1
                xor_bit(row, u, bit_of(row, u) & (side[u] ^ graph.arcs[i] ^ cursor.move))
            copy_words(scratch.link, scratch.common_link)
            _extend(graph, scratch, row)
            _store_completion(graph, scratch, store, cursor)
            work -= 2 * (n + len(graph.arcs))
        cursor.move += 1
        if cursor.move == 2 * n:
            cursor.done, cursor.move = cursor.done + 1, 0
