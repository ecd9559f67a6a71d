"""Reverse search on CSR arrays. `redblue.reverse` is the same search, written to be read.

Invariant: `x` is a solution, and its children by the vertices before ``cursor[0]`` are done.
Vertex 0 is the root.

starts      the arcs of vertex v are ``arcs[starts[v]:starts[v + 1]]``
arcs        2 * neighbour + parity
edges       (u, v, parity, position in the output)
cursor      next vertex, parity of the depth, whether x is newly entered, whether all is done
state       for each vertex in a scan: UNSEEN, LATE (looked at and not yet reached) or REACHED
"""

import numpy as np

from ..packing import Array
from . import SLICE_OF_WORK
from .jit import allocating_kernel, leaf

UNSEEN, LATE, REACHED = 0, 1, 2


@leaf
def _scan(
    starts: Array, arcs: Array, x: Array, state: Array, queue: Array, parent: Array, late: Array
) -> int:
    """Scan a solution. Return the place in `queue` of the late vertex reached last, or 0."""
    state[:] = UNSEEN
    state[0], queue[0] = REACHED, 0
    size, last = 1, 0
    for head in range(len(x)):
        u = queue[head]
        for arc in arcs[starts[u] : starts[u + 1]]:
            w = arc >> 1
            if state[w] != REACHED:
                if (x[u] ^ x[w] ^ arc) & 1:
                    state[w] = LATE
                else:
                    late[w] = state[w]
                    last = size if state[w] == LATE else last
                    state[w], queue[size], parent[w] = REACHED, w, u
                    size += 1
    return last


@leaf
def _scan_flipped(starts: Array, arcs: Array, x: Array, v: int, state: Array, queue: Array) -> int:
    """Scan x, with v flipped, up to v. Return how many come before v, or 0 to give up."""
    state[:] = UNSEEN
    state[0], queue[0] = REACHED, 0
    head, size, waiting = 0, 1, 0
    while head < size:
        u = queue[head]
        head += 1
        for arc in arcs[starts[u] : starts[u + 1]]:
            w = arc >> 1
            if state[w] != REACHED:
                if (x[u] ^ x[w] ^ arc ^ (w == v)) & 1:
                    waiting += state[w] == UNSEEN
                    state[w] = LATE
                elif w == v:
                    return size if state[w] == LATE and waiting == 1 else 0
                else:
                    waiting -= state[w] == LATE
                    state[w], queue[size] = REACHED, w
                    size += 1
    return 0


@leaf
def _complete(starts: Array, arcs: Array, y: Array, state: Array, queue: Array) -> None:
    """Give a side to each vertex that has -1 in y."""
    state[:] = UNSEEN
    state[0], queue[0] = REACHED, 0
    size = 1
    for head in range(len(y)):
        u = queue[head]
        for arc in arcs[starts[u] : starts[u + 1]]:
            w = arc >> 1
            if state[w] != REACHED and (y[w] < 0 or not (y[u] ^ y[w] ^ arc) & 1):
                y[w] = (y[u] ^ arc) & 1
                state[w], queue[size] = REACHED, w
                size += 1


@leaf
def _restrict(x: Array, vertices: Array, y: Array) -> None:
    y[:] = -1
    for v in vertices:
        y[v] = x[v]


@leaf
def _number_subtrees(order: Array, parent: Array, place: Array, first: Array, end: Array) -> None:
    """Number the scan's tree so that the subtree of v is the range from first[v] to end[v]."""
    end[:] = 1
    for i in range(len(order) - 1, 0, -1):
        end[parent[order[i]]] += end[order[i]]
    first[0], place[0], end[0] = 0, 0, 1
    for i in range(1, len(order)):
        v = order[i]
        place[v], first[v] = i, end[parent[v]]
        end[parent[v]] += end[v]
        end[v] = first[v] + 1


@leaf
def _may_give_child(
    starts: Array, arcs: Array, x: Array, v: int, bar: int, place: Array, first: Array, end: Array
) -> bool:
    """A test in the time of v's degree that most vertices fail; see docs/reverse-search.md."""
    violated = False
    for arc in arcs[starts[v] : starts[v + 1]]:
        w = arc >> 1
        if (x[v] ^ x[w] ^ arc) & 1:
            if place[w] < bar and not first[v] <= first[w] < end[v]:
                return False
            violated = True
    return violated


@allocating_kernel
def search(
    out: Array, base: Array, cursor: Array, x: Array, starts: Array, arcs: Array, edges: Array
) -> int:
    """Write the next solutions to `out`. At the start, x is 0 at the root and -1 elsewhere."""
    n = len(x)
    y, state, late = np.empty(n, np.int8), np.empty(n, np.int8), np.empty(n, np.int8)
    order, queue, other = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    parent, place = np.empty(n, np.int32), np.empty(n, np.int32)
    first, end = np.empty(n, np.int32), np.empty(n, np.int32)
    if x[n - 1] < 0:
        _complete(starts, arcs, x, state, queue)
    v, odd, entered = cursor[0], cursor[1], cursor[2]
    found = work = last = bar = 0
    scanned, cost = False, 4 * len(arcs) + 20
    while found < len(out) and not cursor[3] and (work < SLICE_OF_WORK or not scanned):
        if (entered and not odd) or (v == n and odd):
            for w in range(out.shape[1]):
                out[found, w] = base[w]
            for e in range(len(edges)):
                kept = x[edges[e, 0]] ^ x[edges[e, 1]] ^ edges[e, 2] ^ 1
                out[found, edges[e, 3] >> 6] ^= kept << (edges[e, 3] & 63)
            found += 1
        entered = 0
        if not scanned:
            last = _scan(starts, arcs, x, state, order, parent, late)
            _number_subtrees(order, parent, place, first, end)
            bar = place[parent[order[last]]] if last else 0
            scanned = True
            work += cost
        if v == n:
            if last == 0:
                cursor[3] = 1
                break
            _restrict(x, order[:last], y)
            v = order[last] + 1
        else:
            while v < n and (
                late[v] or not _may_give_child(starts, arcs, x, v, bar, place, first, end)
            ):
                v += 1
            if v == n:
                continue
            work += cost
            before = _scan_flipped(starts, arcs, x, v, state, queue)
            # The completion of Q is x exactly when Q holds every late vertex of x.
            for i in range(1, last + 1):
                if late[order[i]] and state[order[i]] != REACHED:
                    before = 0
            if not before:
                v += 1
                continue
            _restrict(x, queue[:before], y)
            y[v] = x[v] ^ 1
            v, entered = 1, 1
        _complete(starts, arcs, y, state, other)
        for i in range(n):
            x[i] = y[i]
        odd ^= 1
        scanned = False
    cursor[0], cursor[1], cursor[2] = v, odd, entered
    return found
