"""The kernel of the bit-sliced search: a cube on top, backtracking in the middle, lanes below.

A component's *hooks* are the ways in which an undecided vertex could join it; see
`colourings_arrays`.

Invariant: ``hooks[d, :components[d]]`` are the components once d low vertices are decided, and each
still has a hook. A branch is cut when one loses its last, as it could never be connected.
"""

from typing import Any

from ... import thresholds
from ...machine.bit_slicing import load, some, splat, store
from ...machine.bits import copy_words, xor_words
from ...machine.emit import emit_lanes, xor_kept
from ...machine.intrinsics import lowest, popcount
from ...machine.jit import inlined, kernel
from ...machine.packing import LANE_WORDS, Array, Output
from .colourings_arrays import BitSliced, Low, State, Top

_SIDE_0 = 0x5555555555555555  # the hooks of all vertices for side 0


@inlined
def _hook(v: int, side: int) -> int:
    """Return the bit which says that low vertex v would join a component by taking `side`."""
    return 1 << 2 * v + side


@inlined
def _lanes_if(hooks: int, v: int, side: int, bit_sliced: BitSliced) -> Any:
    """Return the lanes that have v on `side` if `hooks` has that hook, and otherwise no lane."""
    return load(bit_sliced.on_side, 2 * v + side) & splat(-(hooks >> 2 * v + side & 1))


@inlined
def _find(up: Array, v: int) -> int:
    """Return the root of v in a union-find, and halve the path on the way."""
    while up[v] != v:
        up[v] = up[up[v]]
        v = up[v]
    return v


@inlined
def _open_cube(cube: Array, state: State, top: Top) -> int:
    """Colour the top, and return the number of its components, or 0 if one has no hook."""
    size, edges = len(top.column), top.edges
    side, up, hooks = state.side, state.up, state.hooks[0]
    for v in range(size):
        side[v] = cube[top.column[v]] ^ top.flip[v]
        up[v] = v
        hooks[v] = 0
    for e in range(len(edges.u)):
        u, v = edges.u[e], edges.v[e]
        if v < size and side[u] ^ side[v] == edges.parity[e]:
            up[_find(up, v)] = _find(up, u)
    for e in range(len(edges.u)):
        u, v = edges.u[e], edges.v[e]
        if u < size <= v:
            hooks[_find(up, u)] |= _hook(v - size, side[u] ^ edges.parity[e])
    count = 0
    for v in range(size):
        if up[v] == v:
            hooks[count] = hooks[v]
            count += 1
    if count > 1:
        for c in range(count):
            if hooks[c] == 0:
                return 0
    return count


@inlined
def _decide(v: int, side: int, state: State, low: Low) -> int:
    """Put middle vertex v on a side. Return the number of components, or 0 at a dead end."""
    before, after = state.hooks[v], state.hooks[v + 1]
    joining, others = _hook(v, side), ~(_hook(v, 0) | _hook(v, 1))
    merged, count = low.hooks[v, side], 1
    for c in range(state.components[v]):
        component = before[c]
        if component & joining:
            merged |= component
        elif component & others:
            after[count] = component & others
            count += 1
        else:
            return 0
    after[0] = merged & others
    return count if merged & others else 0


@inlined
def _spread(reach: Array, a: int, b: int, open_lanes: Any) -> Any:
    """Within `open_lanes`, mark a and b as reached if either is. Return the lanes that changed."""
    at_a, at_b = load(reach, a), load(reach, b)
    crossing = (at_a ^ at_b) & open_lanes
    store(reach, a, at_a | crossing)
    store(reach, b, at_b | crossing)
    return crossing


@inlined
def _connect(middle: int, state: State, bit_sliced: BitSliced) -> int:
    """Leave in the first entry of `reach` the lanes that are connected. Return the work done."""
    hooks, count, reach = state.hooks[middle], state.components[middle], state.reach
    all_lanes = load(bit_sliced.all_lanes, 0)
    first = hooks[0] >> 2 * middle
    sure = first & first >> 1 & _SIDE_0  # joins the first component on either side
    store(reach, 0, all_lanes)
    if count == 1 and popcount(sure) == bit_sliced.size:
        return thresholds.SURE_LANES_COST
    for c in range(1, count):
        store(reach, c, splat(0))
    for v in range(bit_sliced.size):
        joins = _lanes_if(first, v, 0, bit_sliced) | _lanes_if(first, v, 1, bit_sliced)
        store(reach, count + v, joins & all_lanes)
    work = thresholds.LANES_COST
    while True:
        changed = splat(0)
        for e in range(len(bit_sliced.inner)):
            v, w = bit_sliced.inner[e, 0], bit_sliced.inner[e, 1]
            if not sure >> 2 * v & sure >> 2 * w & 1:
                changed = changed | _spread(
                    reach, count + v, count + w, load(bit_sliced.inner_kept, e)
                )
                work += thresholds.SPREAD_COST
        for c in range(1, count):
            rest = hooks[c] >> 2 * middle
            while rest:
                hook = lowest(rest)
                rest &= rest - 1
                changed = changed | _spread(
                    reach, c, count + hook // 2, load(bit_sliced.on_side, hook)
                )
                work += thresholds.SPREAD_COST
        connected = all_lanes
        for i in range(1, count + bit_sliced.size):
            connected = connected & load(reach, i)
        if not some(changed) or not some(connected ^ all_lanes):
            store(reach, 0, connected)
            return work


@kernel
def search(
    cubes: Array, output: Output, state: State, top: Top, low: Low, bit_sliced: BitSliced
) -> int:
    """Find the next solutions in the cubes, and return their number."""
    cursor, prefix, next_side = state.cursor, state.prefix, state.next_side
    middle = len(low.stars)
    cube, depth, work, found = cursor.cube, cursor.depth, 0, 0
    while cube < len(cubes) and work < thresholds.WORK_PER_CALL:
        if depth < 0:
            state.components[0] = _open_cube(cubes[cube], state, top)
            work += thresholds.OPEN_COST_PER_EDGE * len(top.edges.u)
            if state.components[0] == 0:
                cube += 1
                continue
            depth = next_side[0] = 0
            copy_words(prefix, state.base)
            xor_kept(prefix, top.edges, state.side)
        if depth == middle:
            if output.room and found + (1 << bit_sliced.size) > output.room:
                break
            work += _connect(middle, state, bit_sliced)
            found = emit_lanes(output, found, prefix, bit_sliced.table, state.reach[:LANE_WORDS])
        elif next_side[depth] < 2:
            side = next_side[depth]
            next_side[depth] += 1
            if side:
                xor_words(prefix, low.stars[depth])
            state.components[depth + 1] = _decide(depth, side, state, low)
            work += thresholds.DECIDE_COST
            if state.components[depth + 1]:
                depth += 1
                next_side[depth] = 0
            continue
        else:
            xor_words(prefix, low.stars[depth])
        depth -= 1
        if depth < 0:
            cube += 1
    cursor.cube, cursor.depth = cube, depth
    cursor.work += work
    return found
