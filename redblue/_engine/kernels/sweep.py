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
cursor      cube, depth (-1 between cubes), work done
"""

import numpy as np

from ..packing import Array
from . import SLICE_OF_WORK
from .emit import emit_lanes, toggle
from .jit import kernel, leaf, lowest, popcount, spread16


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
def _connect(
    hooks: Array, middle: int, count: int, sliced: int, inner: Array, lanes: Array, reach: Array
) -> int:
    """Leave in ``reach[:16]`` the lanes that are connected, and return the work that it took.

    `reach` has 16 words for each component and then for each sliced vertex.
    """
    every = 32 * sliced
    first = hooks[middle, 0] >> 2 * middle
    sure = first & first >> 1 & 0x5555555555555555  # joins the first component on either side
    for w in range(16):
        reach[w] = lanes[every + w]
    if count == 1 and popcount(sure) == sliced:
        return 20
    for w in range(16, 16 * (count + sliced)):
        reach[w] = 0
    work, changed = 0, 1
    while changed:
        changed = 0
        for c in range(count):
            rest = hooks[middle, c] >> 2 * middle
            while rest:
                hook = lowest(rest)
                rest &= rest - 1
                changed |= spread16(
                    reach, 16 * c, reach, 16 * (count + hook // 2), lanes, 16 * hook
                )
                work += 5
        for e in range(len(inner)):
            v, w = inner[e, 0], inner[e, 1]
            if not sure >> 2 * v & sure >> 2 * w & 1:
                at = every + 16 * (e + 1)
                changed |= spread16(reach, 16 * (count + v), reach, 16 * (count + w), lanes, at)
                work += 5
    for i in range(1, count + sliced):
        for w in range(16):
            reach[w] &= reach[16 * i + w]
    return work + 50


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
    source: Array,
    edges: Array,
    own: Array,
    stars: Array,
    table: Array,
    inner: Array,
    lanes: Array,
) -> int:
    """Write up to `room` solutions to `out`, or only count when `room` is 0."""
    top, (middle, words) = len(source), stars.shape
    sliced = len(own) - middle
    side = np.zeros(top + len(own), np.int64)
    up = np.empty(top, np.int64)
    reach = np.empty(16 * (top + len(own) + 1), np.int64)
    cube, depth, work, found = cursor[0], cursor[1], 0, 0
    while cube < len(cubes) and work < SLICE_OF_WORK:
        if depth < 0:
            components[0] = _open_cube(cubes, cube, source, edges, side, up, hooks)
            work += 8 * len(edges)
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
            work += 15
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
