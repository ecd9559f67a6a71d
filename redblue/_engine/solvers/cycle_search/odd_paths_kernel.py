"""Backtracking over the paths between the ends of the closing edge, with no dead end.

Between two vertices of a block with a conflict there are paths of both parities, and in any other
block all have the same. So one depth-first search tells which steps can still lead to a conflict.
"""

from ... import thresholds
from ...machine.bits import copy_words, xor_bit
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .odd_paths_arrays import Graph, Path, Tree


@inlined
def _reach(v: int, parent: int, side: int, size: int, graph: Graph, tree: Tree) -> None:
    """Add v to the depth-first tree, as its vertex number `size`."""
    tree.order[size], tree.number[v], tree.low[v] = v, size, size
    tree.parent[v], tree.side[v] = parent, side
    tree.next_arc[v], tree.either[v] = graph.starts[v], 0


@inlined
def _grow(goal: int, closing: int, graph: Graph, on_path: Array, tree: Tree) -> int:
    """Build the depth-first tree of the edges numbered below `closing`, and return its size."""
    _reach(goal, -1, 0, 0, graph, tree)
    v, size = goal, 1
    while v >= 0:
        at = tree.next_arc[v]
        if at == graph.starts[v + 1] or graph.arcs[at] >> 1 >= closing:
            v, low = tree.parent[v], tree.low[v]
            if v >= 0:
                tree.low[v] = min(tree.low[v], low)
            continue
        tree.next_arc[v] += 1
        w, side = graph.head[graph.arcs[at]], tree.side[v] ^ graph.parity[graph.arcs[at] >> 1]
        if tree.number[w] < 0:
            if not on_path[w]:
                _reach(w, v, side, size, graph, tree)
                v, size = w, size + 1
        elif tree.number[w] < tree.number[v]:
            tree.low[v] = min(tree.low[v], tree.number[w])
            tree.either[v] |= side ^ tree.side[w]
    return size


@inlined
def _spread_conflicts(size: int, tree: Tree) -> None:
    """Mark each vertex that has a block with a conflict on its way to the goal."""
    for i in range(1, size):
        v = tree.order[i]
        above = tree.parent[v]
        tree.low[v] = v if tree.low[v] >= tree.number[above] else tree.low[above]
        tree.either[tree.low[v]] |= tree.either[v]
    for i in range(1, size):
        v = tree.order[i]
        tree.either[v] |= tree.either[tree.parent[v]]


@inlined
def _push_steps(v: int, graph: Graph, path: Path, tree: Tree) -> int:
    """Stack the arcs out of v that lead to a conflict. Return how many vertices were searched."""
    cursor = path.cursor
    size = _grow(graph.head[2 * cursor.closing + 1], cursor.closing, graph, path.on_path, tree)
    _spread_conflicts(size, tree)
    for at in range(graph.starts[v + 1] - 1, graph.starts[v] - 1, -1):
        arc = graph.arcs[at]
        w = graph.head[arc]
        odd = cursor.parity ^ graph.parity[arc >> 1] ^ tree.side[w]
        if arc >> 1 < cursor.closing and tree.number[w] >= 0 and odd | tree.either[w]:
            path.stack[cursor.height] = arc
            cursor.height += 1
    for i in range(size):
        tree.number[tree.order[i]] = -1
    return size


@kernel
def search(out: Array, graph: Graph, path: Path, tree: Tree) -> int:
    """Write the next cycles, and return their number."""
    cursor, found, work = path.cursor, 0, 0
    while cursor.closing < len(graph.parity) and found < len(out):
        if work > thresholds.WORK_PER_CALL:
            break
        top = path.stack[cursor.height - 1]
        arc, forward = max(top, ~top), top >= 0
        xor_bit(path.edges, graph.position[arc >> 1], 1)
        cursor.parity ^= graph.parity[arc >> 1]
        path.on_path[graph.head[arc]] = forward
        path.stack[cursor.height - 1] = ~arc
        if not forward:
            cursor.height -= 1
            if not cursor.height:
                cursor.closing += 1
                path.stack[0], cursor.height = 2 * cursor.closing, 1
        elif graph.head[arc] == graph.head[2 * cursor.closing + 1]:
            copy_words(out[found], path.edges)
            found += 1
        else:
            work += thresholds.CYCLE_COST * _push_steps(graph.head[arc], graph, path, tree)
    return found
