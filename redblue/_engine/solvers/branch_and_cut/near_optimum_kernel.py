"""The solutions within a given cost, by deciding the vertices in a fixed order of *places*.

A colouring costs a bound plus terms that are never negative: reduced costs, twice the dual value
for every second true literal of an inequality, and what a removed vertex pays for its worse side.

Invariant: ``cost[d]`` is the bound plus the terms that the first d places make certain, and each
component of their kept edges still has an edge to a later place.
"""

from ... import thresholds
from ...machine.bits import copy_words, xor_bit
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .network import Components, NearState, Parities, Rows, Terms


@inlined
def _pair_costs(v: int, side: Array, terms: Terms) -> tuple[int, int]:
    """Return what the pairs of place v cost with v on side 0, and with v on side 1."""
    on_0 = on_1 = 0
    for pair in range(terms.starts[v], terms.starts[v + 1]):
        coupling, other = terms.coupling[pair], side[terms.other[pair]]
        on_0 += coupling * other
        on_1 += coupling * (1 - other)
    floor = terms.floor[v] if terms.floor[v] >= 0 else -min(on_0, on_1)
    return on_0 + floor, on_1 + floor


@inlined
def _toggle_literals(v: int, side: Array, terms: Terms, parities: Parities) -> int:
    """Count the literals that place v makes true, or take them back on a second call.

    Return the price of those that are the second, fourth and so on in their inequality.
    """
    price = 0
    for pair in range(terms.starts[v], terms.starts[v + 1]):
        at = 2 * pair + (side[v] ^ side[terms.other[pair]])
        for cycle in parities.cycles[parities.starts[at] : parities.starts[at + 1]]:
            price += parities.price[cycle] * parities.odd[cycle]
            parities.odd[cycle] ^= 1
    return price


@inlined
def _root(up: Array, v: int) -> int:
    while up[v] != v:
        v = up[v]
    return v


@inlined
def _link(v: int, state: NearState, rows: Rows, parts: Components) -> bool:
    """Decide the edges from v to earlier places. Return False if that cuts a component off."""
    up, size, loose, merged = parts
    first, end = rows.starts[v], rows.starts[v + 1]
    loose[v] = rows.degree[v] - (end - first)
    for row in range(first, end):
        a, b = _root(up, rows.other[row]), _root(up, v)
        kept = state.side[v] ^ state.side[rows.other[row]] ^ rows.blue[row] ^ 1
        xor_bit(state.prefix, rows.position[row], kept)
        loose[a] -= 1
        merged[row] = -1
        if kept and a != b:
            a, b = (a, b) if size[a] >= size[b] else (b, a)
            up[b], merged[row] = a, b
            size[a] += size[b]
            loose[a] += loose[b]
    for row in range(first - 1, end):
        root = _root(up, v if row < first else rows.other[row])
        if not loose[root] and size[root] < len(up):
            return False
    return True


@inlined
def _unlink(v: int, state: NearState, rows: Rows, parts: Components) -> None:
    """Undo `_link` for place v."""
    up, size, loose, merged = parts
    for row in range(rows.starts[v + 1] - 1, rows.starts[v] - 1, -1):
        b = merged[row]
        if b >= 0:
            size[up[b]] -= size[b]
            loose[up[b]] -= loose[b]
            up[b] = b
        loose[_root(up, rows.other[row])] += 1
        kept = state.side[v] ^ state.side[rows.other[row]] ^ rows.blue[row] ^ 1
        xor_bit(state.prefix, rows.position[row], kept)


@kernel
def search_near(
    out: Array,
    costs: Array,
    most: int,
    state: NearState,
    terms: Terms,
    parities: Parities,
    rows: Rows,
    parts: Components,
) -> int:
    """Write the next solutions that cost at most `most`, and return their number."""
    cursor, side, tried, cost = state.cursor, state.side, state.tried, state.cost
    v, found, work = cursor.depth, 0, 0
    while v >= 0 and found < len(out) and work < thresholds.WORK_PER_CALL:
        if v == len(side):
            copy_words(out[found], state.prefix)
            costs[found] = cost[v]
            found += 1
        elif tried[v] < 1 + (v > 0):  # flipping all vertices gives the same solution
            on_0, on_1 = _pair_costs(v, side, terms)
            first = state.guide[v] if terms.floor[v] >= 0 else int(on_1 < on_0)
            side[v] = first ^ tried[v]
            tried[v] += 1
            work += thresholds.PLACE_COST * (1 + terms.starts[v + 1] - terms.starts[v])
            cost[v + 1] = cost[v] + (on_1 if side[v] else on_0)
            if cost[v + 1] <= most:
                cost[v + 1] += _toggle_literals(v, side, terms, parities)
                if cost[v + 1] <= most:
                    if _link(v, state, rows, parts):
                        v += 1
                        tried[v] = 0
                        continue
                    _unlink(v, state, rows, parts)
                _toggle_literals(v, side, terms, parities)
            continue
        v -= 1
        if v >= 0:
            _unlink(v, state, rows, parts)
            _toggle_literals(v, side, terms, parities)
    cursor.depth = v
    cursor.work += work
    return found
