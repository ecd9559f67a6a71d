"""Depth-first walks over a diagram with no dead end.

Invariant: ``path[:depth + 1]`` are the nodes from the root down, ``taken[d]`` is how many arcs
out of ``path[d]`` have been tried, and `prefix` is the base with the bits of the path XORed on.

child       child[node, bit], or -1
positions   for each level, its bit in the output
cursor      the depth, which is -1 at the end, and the lines of the node's table already written
"""

from ..packing import Array
from .emit import emit_run
from .jit import kernel, leaf


@leaf
def _flip(prefix: Array, position: int) -> None:
    prefix[position >> 6] ^= 1 << (position & 63)


@kernel
def walk(
    out: Array,
    room: int,
    words: int,
    cursor: Array,
    path: Array,
    taken: Array,
    prefix: Array,
    child: Array,
    positions: Array,
    table: Array,
    starts: Array,
) -> int:
    """Write the next `room` solutions.

    Nodes at the last depth have tables of suffixes: the node numbered ``len(child) + i`` has the
    lines from ``starts[i]`` up to ``starts[i + 1]``.
    """
    depth, written, found = cursor[0], cursor[1], 0
    while depth >= 0 and found < room:
        if depth == len(positions):
            node = path[depth] - len(child)
            first = starts[node] + written
            count = min(starts[node + 1] - first, room - found)
            emit_run(out, found, prefix, table, first, count, words)
            found += count
            written += count
            if first + count == starts[node + 1]:
                written = 0
                depth -= 1
        elif taken[depth] == 2:
            _flip(prefix, positions[depth])
            depth -= 1
        else:
            bit = taken[depth]
            taken[depth] += 1
            prefix[positions[depth] >> 6] ^= bit << (positions[depth] & 63)
            node = child[path[depth], bit]
            if node >= 0:
                depth += 1
                path[depth], taken[depth] = node, 0
    cursor[0], cursor[1] = depth, written
    return found


@kernel
def walk_near_best(
    out: Array,
    losses: Array,
    slack: int,
    cursor: Array,
    path: Array,
    taken: Array,
    lost: Array,
    prefix: Array,
    child: Array,
    positions: Array,
    weights: Array,
    best: Array,
) -> int:
    """Write the next solutions that fall short of the best score by at most `slack`.

    ``best[node]`` is the best score of the node's suffixes, and ``lost[d]`` is what the path has
    given up by depth d. The better arc goes first, so that the caller can lower `slack` early.
    """
    depth, found = cursor[0], 0
    while depth >= 0 and found < len(out):
        if depth == len(positions):
            for w in range(len(prefix)):
                out[found, w] = prefix[w]
            losses[found] = lost[depth]
            found += 1
            depth -= 1
            continue
        node, turn = path[depth], taken[depth]
        better = int(child[node, 0] < 0 or best[child[node, 0]] < best[node])
        if turn == 1 or (turn == 0) == (better == 1):
            _flip(prefix, positions[depth])
        taken[depth] += 1
        if turn == 2:
            depth -= 1
            continue
        bit = better ^ turn
        below = child[node, bit]
        if below >= 0:
            loss = lost[depth] + best[node] - best[below] - bit * weights[depth]
            if loss <= slack:
                depth += 1
                path[depth], taken[depth], lost[depth] = below, 0, loss
    cursor[0] = depth
    return found
