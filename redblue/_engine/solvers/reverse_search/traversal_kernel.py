"""Reverse search on adjacency arrays. `redblue.reverse` is the same search, written to be read.

A *scan* is a BFS over the kept edges. A vertex is *late* if the scan looked at it across a dropped
edge before reaching it.

Invariant: the sides `x` are a solution, and its children by the vertices before the cursor's are
done.
"""

from ... import thresholds
from ...machine.bits import copy_words
from ...machine.emit import xor_kept
from ...machine.jit import inlined, kernel, view
from ...machine.packing import Array, Edges
from .traversal_arrays import LATE, REACHED, UNSEEN, Cursor, Graph, Scratch, Tree


@view
def _arcs(graph: Graph, v: int) -> Array:
    return graph.arcs[graph.starts[v] : graph.starts[v + 1]]


@inlined
def _violated(x: Array, u: int, arc: int) -> int:
    """Return 1 if the sides `x` drop the edge of `arc`, which leaves u, and otherwise 0."""
    return int((x[u] ^ x[arc >> 1] ^ arc) & 1)


@inlined
def _start_at_root(mark: Array, queue: Array) -> None:
    mark[:] = UNSEEN
    mark[0], queue[0] = REACHED, 0


@inlined
def _scan(graph: Graph, x: Array, tree: Tree, mark: Array) -> int:
    """Scan a solution. Return the place of the late vertex reached last, or 0."""
    _start_at_root(mark, tree.order)
    size, last = 1, 0
    for head in range(len(x)):
        u = tree.order[head]
        for arc in _arcs(graph, u):
            w = arc >> 1
            if mark[w] != REACHED:
                if _violated(x, u, arc):
                    mark[w] = LATE
                else:
                    tree.late[w] = mark[w]
                    last = size if mark[w] == LATE else last
                    mark[w], tree.order[size], tree.parent[w] = REACHED, w, u
                    size += 1
    return last


@inlined
def _scan_flipped(graph: Graph, x: Array, v: int, scratch: Scratch) -> int:
    """Scan x, with v flipped, up to v. Return how many come before v, or 0 to give up."""
    mark, queue = scratch.mark, scratch.queue
    _start_at_root(mark, queue)
    head, size, waiting = 0, 1, 0
    while head < size:
        u = queue[head]
        head += 1
        for arc in _arcs(graph, u):
            w = arc >> 1
            if mark[w] != REACHED:
                if _violated(x, u, arc) ^ (w == v):
                    waiting += mark[w] == UNSEEN
                    mark[w] = LATE
                elif w == v:
                    return size if mark[w] == LATE and waiting == 1 else 0
                else:
                    waiting -= mark[w] == LATE
                    mark[w], queue[size] = REACHED, w
                    size += 1
    return 0


@inlined
def _complete(graph: Graph, scratch: Scratch, x: Array) -> None:
    """Give a side to each vertex that is open in y, and make that the solution x."""
    mark, queue, y = scratch
    _start_at_root(mark, queue)
    size = 1
    for head in range(len(y)):
        u = queue[head]
        for arc in _arcs(graph, u):
            w = arc >> 1
            if mark[w] != REACHED and (y[w] < 0 or not _violated(y, u, arc)):
                y[w] = (y[u] ^ arc) & 1
                mark[w], queue[size] = REACHED, w
                size += 1
    copy_words(x, y)


@inlined
def _restrict(x: Array, vertices: Array, y: Array) -> None:
    """Copy the sides of `vertices` from x to y, and leave all other vertices of y open."""
    y[:] = -1
    for v in vertices:
        y[v] = x[v]


@inlined
def _number_subtrees(tree: Tree) -> None:
    """Fill in `place`, `first` and `end` for the tree of the last scan."""
    order, place, parent, _, first, end = tree
    end[:] = 1
    for i in range(len(order) - 1, 0, -1):
        end[parent[order[i]]] += end[order[i]]
    first[0], place[0], end[0] = 0, 0, 1
    for i in range(1, len(order)):
        v = order[i]
        place[v], first[v] = i, end[parent[v]]
        end[parent[v]] += end[v]
        end[v] = first[v] + 1


@inlined
def _may_give_child(graph: Graph, x: Array, v: int, bar: int, tree: Tree) -> bool:
    """Apply a test that most vertices fail, in time proportional to the degree of v.

    A vertex that fails gives no child; docs/reverse-search.md has the proof.
    """
    violated = False
    for arc in _arcs(graph, v):
        w = arc >> 1
        if _violated(x, v, arc):
            if tree.place[w] < bar and not tree.first[v] <= tree.first[w] < tree.end[v]:
                return False
            violated = True
    return violated


@inlined
def _next_candidate(graph: Graph, x: Array, v: int, last: int, tree: Tree) -> int:
    """Return the first vertex from v on that may give a child, or else the number of vertices."""
    bar = tree.place[tree.parent[tree.order[last]]] if last else 0
    while v < len(x) and (tree.late[v] or not _may_give_child(graph, x, v, bar, tree)):
        v += 1
    return v


@inlined
def _start_child(graph: Graph, x: Array, v: int, last: int, tree: Tree, scratch: Scratch) -> bool:
    """Say whether flipping v gives a child. If it does, y is left as the start of that child."""
    before = _scan_flipped(graph, x, v, scratch)
    if not before:
        return False
    # The completion of Q is x exactly when Q holds every late vertex of x.
    for w in tree.order[1 : last + 1]:
        if tree.late[w] and scratch.mark[w] != REACHED:
            return False
    _restrict(x, scratch.queue[:before], scratch.y)
    scratch.y[v] = x[v] ^ 1
    return True


@kernel
def search(
    out: Array,
    base: Array,
    cursor: Cursor,
    x: Array,
    graph: Graph,
    reported: Edges,
    tree: Tree,
    scratch: Scratch,
) -> int:
    """Write the next solutions to `out`. At the start, x is all -1, and y is open but for the root.

    A solution goes out on entry at an even depth, and on exit at an odd one.
    """
    n = len(x)
    v, odd, entered = cursor.vertex, cursor.odd, cursor.entered
    found = work = last = 0
    moved, scanned = x[0] < 0, False
    cost = thresholds.SCAN_COST + thresholds.SCAN_COST_PER_ARC * len(graph.arcs)
    while True:
        if moved:
            _complete(graph, scratch, x)
            moved = scanned = False
        if found == len(out) or (scanned and work >= thresholds.WORK_PER_CALL):
            break
        if (entered and not odd) or (v == n and odd):
            copy_words(out[found], base)
            xor_kept(out[found], reported, x)
            found += 1
        entered = 0
        if not scanned:
            last = _scan(graph, x, tree, scratch.mark)
            _number_subtrees(tree)
            scanned = True
            work += cost
        if v == n:  # back to the parent
            if last == 0:
                cursor.done = 1
                break
            _restrict(x, tree.order[:last], scratch.y)
            v, odd, moved = tree.order[last] + 1, odd ^ 1, True
            continue
        v = _next_candidate(graph, x, v, last, tree)
        if v < n:
            work += cost
            if _start_child(graph, x, v, last, tree, scratch):
                v, odd, entered, moved = 1, odd ^ 1, 1, True
            else:
                v += 1
    cursor.vertex, cursor.odd, cursor.entered = v, odd, entered
    return found
