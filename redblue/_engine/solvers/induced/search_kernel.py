"""The moves of proximity search on vertices: with masks up to 64 vertices, and else with lists."""

from numpy import int64, uint64

from ...machine.bits import bit_of, xor_bit
from ...machine.intrinsics import lowest, without_lowest
from ...machine.jit import inlined, kernel, not_inlined
from ...machine.packing import Array
from .search_arrays import Cursor, Graph, Scratch, Store


@inlined
def _is_new(store: Store, place: int) -> bool:
    """Enter the solution at that place into the table, unless it is there already."""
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
    for place in range(start, stop):
        _is_new(store, place)


@inlined
def _component(masks: Array, start: int, inside: int) -> int:
    found = frontier = start
    while frontier:
        v = lowest(frontier)
        new = (masks[0, v] | masks[1, v]) & inside & ~found
        found, frontier = found | new, without_lowest(frontier) | new
    return found


@not_inlined
def _grown(masks: Array, first: int, second: int, candidates: int) -> tuple[int, int]:
    """Add each candidate to the two sides, if flipping some of their components makes room."""
    known = 0  # a whole component, from an earlier search
    while candidates:
        v, candidates = lowest(candidates), without_lowest(candidates)
        for_first = masks[0, v] & first | masks[1, v] & second  # neighbours that want v there
        rest, flipped = masks[0, v] & second | masks[1, v] & first, 0
        if not for_first:
            second |= 1 << v
        else:
            if rest & known:
                flipped, rest = known, rest & ~known
            while rest and not flipped & for_first:
                known = _component(masks, 1 << lowest(rest), first | second)
                flipped, rest = flipped | known, rest & ~known
            if flipped & for_first:
                continue
            first, second = first ^ flipped | 1 << v, second ^ flipped
        known = 0 if (masks[0, v] | masks[1, v]) & known else known
    return first, second


@kernel
def advance_by_masks(
    graph: Graph, _: Scratch, store: Store, cursor: Cursor, limit: int, work: int
) -> None:
    """Make moves until `limit` solutions are found, the work is spent, or the search has ended."""
    masks, n = graph.masks, len(graph.starts) - 1
    everything = (1 << n) - 1 if n < 64 else -1
    if not cursor.found:
        first, second = _grown(masks, 0, 0, everything)
        store.rows[0, 0] = first | second
        cursor.found = _is_new(store, 0)
    while cursor.done < cursor.found < limit and work > 0:
        solution = store.rows[cursor.done, 0]
        sides = _grown(masks, 0, 0, solution)
        while cursor.move < 2 * n and cursor.found < limit:
            v, own, other = cursor.move >> 1, sides[cursor.move & 1], sides[~cursor.move & 1]
            cursor.move += 1
            if not solution >> v & 1:
                own, other = own & ~masks[1, v] | 1 << v, other & ~masks[0, v]
                own, other = _grown(masks, own, other, everything & ~(own | other))
                store.rows[cursor.found, 0] = own | other
                cursor.found += _is_new(store, cursor.found)
                work -= 8 * n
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
    for i in range(first, end if test else first):
        if link[graph.arcs[i] >> 1] >= 0:
            root = _root(link, graph.arcs[i] >> 1) ^ graph.arcs[i] & 1
            if scratch.asked[root >> 1] == 2 * test + (~root & 1):
                return
            scratch.asked[root >> 1] = 2 * test + (root & 1)
    own = -1  # the root that v hangs from, with the XOR of their sides
    for i in range(first, end):
        if link[graph.arcs[i] >> 1] >= 0:
            root = _root(link, graph.arcs[i] >> 1) ^ graph.arcs[i] & 1
            if own < 0:
                own = root
            elif own >> 1 != root >> 1:  # the older root stays, which keeps the trees flat
                own, root = min(own, root), max(own, root)
                link[root >> 1] = own ^ root & 1
    link[v] = 2 * v if own < 0 else own


@not_inlined
def _store_completion(graph: Graph, scratch: Scratch, store: Store, cursor: Cursor) -> None:
    row = store.rows[cursor.found]
    row[:] = 0
    for v in range(len(scratch.link)):
        if scratch.link[v] < 0:
            cursor.tests += 1
            _add(graph, scratch, v, cursor.tests)
        xor_bit(row, v, int(scratch.link[v] >= 0))
    cursor.found += _is_new(store, cursor.found)


@not_inlined
def _restart(graph: Graph, scratch: Scratch, row: Array) -> None:
    scratch.link[:] = -1
    for v in range(len(scratch.link)):
        if bit_of(row, v):
            _add(graph, scratch, v, 0)


@kernel
def advance_by_lists(
    graph: Graph, scratch: Scratch, store: Store, cursor: Cursor, limit: int, work: int
) -> None:
    """As `advance_by_masks`, for any number of vertices."""
    n, side = len(scratch.link), scratch.side
    if not cursor.found:
        scratch.link[:] = -1
        _store_completion(graph, scratch, store, cursor)
    while cursor.done < cursor.found < limit and work > 0:
        if cursor.move == 0:
            _restart(graph, scratch, store.rows[cursor.done])
            for v in range(n):
                side[v] = _root(scratch.link, v) & 1 if scratch.link[v] >= 0 else -1
        v, row = cursor.move >> 1, store.rows[cursor.found]
        if side[v] < 0:
            for w in range(len(row)):
                row[w] = store.rows[cursor.done, w]
            xor_bit(row, v, 1)
            for i in range(graph.starts[v], graph.starts[v + 1]):
                u = graph.arcs[i] >> 1
                xor_bit(row, u, bit_of(row, u) & (side[u] ^ graph.arcs[i] ^ cursor.move))
            _restart(graph, scratch, row)
            _store_completion(graph, scratch, store, cursor)
            work -= 4 * (n + len(graph.arcs))
        cursor.move += 1
        if cursor.move == 2 * n:
            cursor.done, cursor.move = cursor.done + 1, 0
