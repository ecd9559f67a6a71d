"""The steps of one run: weigh the components, draw the roots, and try to flip each vertex.

A flip is taken just when every vertex still reaches a root over kept edges, which leaves the
distribution at that h as it is. Only the vertices that lose the edge to their parent need a search.

Invariant between flips: `parent` is a forest of kept edges that leads from each vertex to a root.
"""

import math

from numpy import uint64

from ...machine.jit import inlined, kernel, view
from ...machine.packing import Array
from .runs_arrays import CHANGES, CUT, FLIPS, ROOT, SEARCHES, UNCHANGED, Forest, Graph

_FLIP_CHANCE = 0.85  # below 1, or a sweep with no constraint would always flip everything


@view
def _arcs(graph: Graph, v: int) -> Array:
    return graph.arcs[graph.starts[v] : graph.starts[v + 1]]


@inlined
def _head(arc: int) -> int:
    """Return the vertex that an arc leads to.

    The mask changes no value. It tells the compiler that the result is not negative, which saves a
    test wherever it is used as an index.
    """
    return arc >> 1 & 0x3FFFFFFF


@inlined
def _uniform(forest: Forest) -> float:
    """Return a random number strictly between 0 and 1, by SplitMix64 (Steele, Lea and Flood, 2014).

    The words must be unsigned: Numba lets LLVM assume that signed ones never overflow.
    """
    forest.random[0] += uint64(0x9E3779B97F4A7C15)
    z = forest.random[0]
    z = (z ^ z >> uint64(30)) * uint64(0xBF58476D1CE4E5B9)
    z = (z ^ z >> uint64(27)) * uint64(0x94D049BB133111EB)
    return (int(z >> uint64(12)) + 0.5) / (1 << 52)


@inlined
def _log_rooted(size: int, log_miss: float) -> float:
    """Return the log of the chance that `size` vertices hold a root. `log_miss` is log(1 - h)."""
    return math.log(-math.expm1(size * log_miss))


@inlined
def _draw_roots(first: int, end: int, log_miss: float, forest: Forest) -> None:
    """Draw the roots in the BFS tree of ``queue[first:end]``, given that it has at least one.

    At h = 0 the tree gets exactly one root.
    """
    size, parent = end - first, forest.parent
    skipped = _uniform(forest) * size
    if log_miss:
        skipped = math.log1p(_uniform(forest) * math.expm1(size * log_miss)) / log_miss
    at = first + min(int(skipped), size - 1)
    v, below = forest.queue[at], ROOT
    while v != ROOT:  # turn the tree round, so that it hangs from the first root
        above, parent[v] = parent[v], below
        below, v = v, above
    while log_miss and at < end:
        parent[forest.queue[at]] = ROOT
        at += 1 + int(min(math.log(_uniform(forest)) / log_miss, size))


@inlined
def _weigh(graph: Graph, side: Array, before: float, after: float, forest: Forest) -> float:
    """Return the change in the log weight from one h to the next, and make a new forest."""
    parent, queue = forest.parent, forest.queue
    parent[:] = CUT
    end, change = 0, 0.0
    lone = _log_rooted(1, after) - _log_rooted(1, before) if after else -math.inf
    for start in range(len(side)):
        if parent[start] != CUT:
            continue
        first = head = end
        queue[end], parent[start] = start, ROOT
        end += 1
        while head < end:
            u = queue[head]
            head += 1
            for arc in _arcs(graph, u):  # with no branch, since none could be predicted
                w, known = _head(arc), parent[_head(arc)]
                new = (known == CUT) & ~(side[u] ^ side[w] ^ arc) & 1
                queue[end], parent[w] = w, known + (u - known & -new)
                end += new
        size = end - first
        if size == 1 or (after == 0 and size < len(side)):
            change += lone
        elif before:  # the last step divides by the chance of any root, which leaves exactly 1
            change += (_log_rooted(size, after) if after else 0) - _log_rooted(size, before)
        if size > 1:
            _draw_roots(first, end, after, forest)
    return change


@inlined
def _set_parent(v: int, parent: int, forest: Forest) -> None:
    """Give v a new parent, and remember the old one in case the flip is undone."""
    if forest.old_parent[v] == UNCHANGED:
        forest.old_parent[v], forest.changed[forest.counters[CHANGES]] = forest.parent[v], v
        forest.counters[CHANGES] += 1
    forest.parent[v] = parent


@inlined
def _is_anchored(v: int, forest: Forest) -> bool:
    """Say whether the parents lead from v to a root. If so, remember it for this flip."""
    parent, flip, top = forest.parent, forest.counters[FLIPS], v
    while parent[top] >= 0 and forest.anchored[top] != flip:
        top = parent[top]
        if forest.seen[top] == forest.counters[SEARCHES]:  # the search holds no anchored vertex
            return False
    if parent[top] == CUT:
        return False
    while v != top:
        forest.anchored[v], v = flip, parent[v]
    return True


@inlined
def _reattach(orphan: int, graph: Graph, side: Array, forest: Forest) -> bool:
    """Search from `orphan` for a vertex that leads to a root, and hang the path on that vertex.

    Return False if there is no such vertex.
    """
    forest.counters[SEARCHES] += 1
    search, queue, head, end = forest.counters[SEARCHES], forest.queue, 0, 1
    queue[0], forest.seen[orphan], forest.previous[orphan] = orphan, search, -1
    while head < end:
        u = queue[head]
        head += 1
        for arc in _arcs(graph, u):
            w = _head(arc)
            if (side[u] ^ side[w] ^ arc) & 1 or forest.seen[w] == search:
                continue
            if _is_anchored(w, forest):
                while u >= 0:
                    _set_parent(u, w, forest)
                    u, w = forest.previous[u], u
                return True
            queue[end], forest.seen[w], forest.previous[w] = w, search, u
            end += 1
    return False


@inlined
def _try_flip(group: int, graph: Graph, side: Array, forest: Forest) -> None:
    """Flip a group of tied vertices, unless some vertex could then no longer reach a root."""
    parent, counters = forest.parent, forest.counters
    first, end = graph.group_starts[group], graph.group_starts[group + 1]
    if end - first == 1 and parent[graph.members[first]] != ROOT:
        v, dropped = graph.members[first], 0
        for arc in _arcs(graph, v):
            dropped |= side[v] ^ side[_head(arc)] ^ arc
        if not dropped & 1:  # the flip would cut v off, which is the most common case
            return
    counters[FLIPS] += 1
    counters[CHANGES] = 0
    for i in range(first, end):
        v = graph.members[i]
        side[v] ^= 1
        if parent[v] >= 0 and graph.group[parent[v]] != group:
            _set_parent(v, CUT, forest)
        for arc in _arcs(graph, v):
            if parent[_head(arc)] == v and graph.group[_head(arc)] != group:
                _set_parent(_head(arc), CUT, forest)
    taken = True
    for i in range(counters[CHANGES] - 1, -1, -1):  # children first: their searches fail sooner
        v = forest.changed[i]
        if parent[v] == CUT and not _reattach(v, graph, side, forest):
            taken = False
            break
    for i in range(counters[CHANGES]):
        v = forest.changed[i]
        parent[v] = parent[v] if taken else forest.old_parent[v]
        forest.old_parent[v] = UNCHANGED
    if not taken:
        for i in range(first, end):
            side[graph.members[i]] ^= 1


@kernel
def advance(graph: Graph, schedule: Array, side: Array, forest: Forest, changes: Array) -> None:
    """Step through the values of log(1 - h), and note each change in the log weight."""
    for step in range(len(schedule) - 1):
        changes[step] = _weigh(graph, side, schedule[step], schedule[step + 1], forest)
        for group in range(len(graph.group_starts) - 1):
            if _uniform(forest) < _FLIP_CHANCE:
                _try_flip(group, graph, side, forest)
