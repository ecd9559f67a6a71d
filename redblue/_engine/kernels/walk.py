"""Depth-first walks over a diagram with no dead end.

Invariant: `prefix` is the base with the bits of the current path XORed on.

child       child[node, bit], or -1
positions   for each level, its bit in the output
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
    forks: Array,
    bits: Array,
    prefix: Array,
    child: Array,
    positions: Array,
    table: Array,
    starts: Array,
) -> None:
    """Write the next `room` solutions, of which there must be that many.

    Nodes at the last depth have tables of suffixes: the node numbered ``len(child) + i`` has the
    lines from ``starts[i]`` up to ``starts[i + 1]``. `bits` is the path. `forks` is a stack of
    (depth, node) for the arcs with bit 1 that are still to be taken. `cursor` has the node, its
    depth, the height of the stack, and how many lines of the node's table are written.
    """
    node, depth, height, written = cursor[0], cursor[1], cursor[2], cursor[3]
    found = 0
    while found < room:
        while depth < len(positions):  # with no branch in it, as none could be predicted
            low, high = child[node, 0], child[node, 1]
            forks[height, 0], forks[height, 1] = depth, high
            height += (low | high) >= 0
            bit = low >> 31 & 1
            prefix[positions[depth] >> 6] ^= (bit ^ bits[depth]) << (positions[depth] & 63)
            bits[depth] = bit
            node = low ^ (low ^ high) & -bit
            depth += 1
        first, end = starts[node - len(child)] + written, starts[node - len(child) + 1]
        count = min(end - first, room - found)
        emit_run(out, found, prefix, table, first, count, words)
        found += count
        written += count
        if first + count == end and height:
            height -= 1
            depth, node, written = forks[height, 0] + 1, forks[height, 1], 0
            bits[depth - 1] = 1
            _flip(prefix, positions[depth - 1])
    cursor[0], cursor[1], cursor[2], cursor[3] = node, depth, height, written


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

    ``path[:depth + 1]`` are the nodes from the root down, and ``taken[d]`` is how many arcs out of
    ``path[d]`` have been tried. `cursor` has the depth, which is -1 at the end.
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
