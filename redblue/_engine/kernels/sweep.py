"""Colourings of a graph block: a cube on top, backtracking in the middle, bit slices below.

The *top* vertices take their sides from the cube. The at most 30 others are *low*: the first
`middle` of them are decided one by one, and the rest all at once, a colouring to a lane.

A component of the decided vertices is one word, its *hooks*: bit 2v + s says that low vertex v
would join it by taking side s.

Invariant: ``hooks[d, :components[d]]`` are the components once d low vertices are decided, and
each still has a hook. A branch is cut when one loses its last.

cubes       a line of bits for each cube, and a last column that is always 0
source      for each top vertex, its column of the cube and a bit to XOR onto that
edges       (u, v, parity, position in the output); top vertices come first, and u < v
own         own[v, s]: the hooks of low vertex v on side s
stars       for each middle vertex, the output bits of its edges
table       the output bits that each lane flips
lanes       16 words each: 2v + s for "sliced vertex v is on side s", all lanes, then `inner`
inner       (v, w) for the edges between sliced vertices
choice      the next side to try for each middle vertex
side, up    the colouring of the top, with 0 for low vertices, and its union-find
cursor      cube, depth (-1 between cubes), work done
"""

from typing import Any

from ..packing import Array
from . import SLICE_OF_WORK
from .emit import emit_lanes, toggle
from .jit import kernel, leaf, lowest, popcount
from .wide import load, some, splat, store


@leaf
def _find(up: Array, v: int) -> int:
    while up[v] != v:
        up[v] = up[up[v]]
        v = up[v]
    return v


@leaf
def _open_cube(
    cubes: Array, cube: int, source: Array, edges: Array, side: Array, up: Array, hooks: Array
) -> int:
    """Colour the top, and return the number of its components, or 0 if one has no hook."""
    top = len(source)
    for v in range(top):
        side[v] = cubes[cube, source[v, 0]] ^ source[v, 1]
        up[v] = v
        hooks[0, v] = 0
    for e in range(len(edges)):
        u, v = edges[e, 0], edges[e, 1]
        if v < top and side[u] ^ side[v] == edges[e, 2]:
            up[_find(up, v)] = _find(up, u)
    for e in range(len(edges)):
        u, v = edges[e, 0], edges[e, 1]
        if u < top <= v:
            hooks[0, _find(up, u)] |= 1 << (2 * (v - top) + (side[u] ^ edges[e, 2]))
    count = 0
    for v in range(top):
        if up[v] == v:
            hooks[0, count] = hooks[0, v]
            count += 1
    if count > 1:
        for c in range(count):
            if hooks[0, c] == 0:
                return 0
    return count


@leaf
def _decide(hooks: Array, depth: int, count: int, s: int, own: Array) -> int:
    """Put low vertex `depth` on side s. Return the number of components, or 0 at a dead end."""
    joining, both = 1 << (2 * depth + s), 3 << 2 * depth
    merged, kept = own[depth, s], 1
    for c in range(count):
        component = hooks[depth, c]
        if component & joining:
            merged |= component
        elif component & ~both:
            hooks[depth + 1, kept] = component & ~both
            kept += 1
        else:
            return 0
    hooks[depth + 1, 0] = merged & ~both
    return kept if merged & ~both else 0


@leaf
def _spread(reach: Array, a: int, b: int, open_lanes: Any) -> Any:
    """In the open lanes, what reaches a or b reaches both. Return the lanes that changed."""
    at_a, at_b = load(reach, 16 * a), load(reach, 16 * b)
    crossing = (at_a ^ at_b) & open_lanes
    store(reach, 16 * a, at_a | crossing)
    store(reach, 16 * b, at_b | crossing)
    return crossing


@leaf
def _connect(
    hooks: Array, middle: int, count: int, sliced: int, inner: Array, lanes: Array, reach: Array
) -> int:
    """Leave in ``reach[:16]`` the lanes that are connected, and return the work that it took.

    `reach` has 16 words for each component and then for each sliced vertex.
    """
    every = load(lanes, 32 * sliced)
    first = hooks[middle, 0] >> 2 * middle
    sure = first & first >> 1 & 0x5555555555555555  # joins the first component on either side
    store(reach, 0, every)
    if count == 1 and popcount(sure) == sliced:
        return 20
    for c in range(1, count):
        store(reach, 16 * c, splat(0))
    for v in range(sliced):
        joins = load(lanes, 32 * v) & splat(-(first >> 2 * v & 1))
        joins = joins | load(lanes, 32 * v + 16) & splat(-(first >> 2 * v + 1 & 1))
        store(reach, 16 * (count + v), joins & every)
    work = 60
    while True:
        changed = splat(0)
        for e in range(len(inner)):
            v, w = inner[e, 0], inner[e, 1]
            if not sure >> 2 * v & sure >> 2 * w & 1:
                kept = load(lanes, 32 * sliced + 16 * (e + 1))
                changed = changed | _spread(reach, count + v, count + w, kept)
                work += 6
        for c in range(1, count):
            rest = hooks[middle, c] >> 2 * middle
            while rest:
                hook = lowest(rest)
                rest &= rest - 1
                changed = changed | _spread(reach, c, count + hook // 2, load(lanes, 16 * hook))
                work += 6
        connected = every
        for i in range(1, count + sliced):
            connected = connected & load(reach, 16 * i)
        if not some(changed) or not some(connected ^ every):
            store(reach, 0, connected)
            return work


@kernel
def sweep(
    cubes: Array,
    out: Array,
    room: int,
    base: Array,
    cursor: Array,
    prefix: Array,
    choice: Array,
    components: Array,
    hooks: Array,
    side: Array,
    up: Array,
    reach: Array,
    source: Array,
    edges: Array,
    own: Array,
    stars: Array,
    table: Array,
    inner: Array,
    lanes: Array,
) -> int:
    """Write up to `room` solutions to `out`, or only count when `room` is 0."""
    middle, words = stars.shape
    sliced = len(own) - middle
    cube, depth, work, found = cursor[0], cursor[1], 0, 0
    while cube < len(cubes) and work < SLICE_OF_WORK:
        if depth < 0:
            components[0] = _open_cube(cubes, cube, source, edges, side, up, hooks)
            work += 12 * len(edges)
            if components[0] == 0:
                cube += 1
                continue
            depth = choice[0] = 0
            for w in range(words):
                prefix[w] = base[w]
            for e in range(len(edges)):
                kept = side[edges[e, 0]] ^ side[edges[e, 1]] ^ edges[e, 2] ^ 1
                prefix[edges[e, 3] >> 6] ^= kept << (edges[e, 3] & 63)
        if depth == middle:
            if room and found + (1 << sliced) > room:
                break
            work += _connect(hooks, middle, components[depth], sliced, inner, lanes, reach)
            for w in range(16):
                if room:
                    emit_lanes(out, found, prefix, table, 64 * w, reach[w], words)
                found += popcount(reach[w])
        elif choice[depth] < 2:
            s = choice[depth]
            choice[depth] += 1
            if s:
                toggle(prefix, stars, depth, words)
            components[depth + 1] = _decide(hooks, depth, components[depth], s, own)
            work += 25
            if components[depth + 1]:
                depth += 1
                choice[depth] = 0
            continue
        else:
            toggle(prefix, stars, depth, words)
        depth -= 1
        if depth < 0:
            cube += 1
    cursor[0], cursor[1] = cube, depth
    cursor[2] += work
    return found
