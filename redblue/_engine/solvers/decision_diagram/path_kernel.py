"""Depth-first walks over a diagram with no dead end.

Invariant: `prefix` is the base with the bits of the current path XORed on.
"""

from ...machine.bits import copy_words, xor_bit
from ...machine.emit import emit_run
from ...machine.jit import inlined, kernel
from ...machine.packing import Array, Output
from .diagram_arrays import Levels, RankedWalk, Scores, Suffixes, Walk


@inlined
def _descend(node: int, start: int, forks: int, walk: Walk, levels: Levels) -> tuple[int, int]:
    """Take the first arcs down from depth `start`.

    Return the node that is reached, and the new height of the stack of forks.

    There is no branch in the loop, as none could be predicted.
    """
    for depth in range(start, len(levels.positions)):
        low, high = levels.child[node, 0], levels.child[node, 1]
        walk.fork_depth[forks], walk.fork_node[forks] = depth, high
        forks += (low | high) >= 0
        bit = low >> 31 & 1  # 1 if there is no arc with bit 0
        xor_bit(walk.prefix, levels.positions[depth], bit ^ walk.bits[depth])
        walk.bits[depth] = bit
        node = low ^ (low ^ high) & -bit
    return node, forks


@kernel
def walk_on(output: Output, walk: Walk, levels: Levels, suffixes: Suffixes) -> None:
    """Fill the output with the next solutions, of which there must be that many."""
    cursor, inner = walk.cursor, len(levels.child)
    node, depth, forks, written = cursor.node, cursor.depth, cursor.forks, cursor.written
    found = 0
    while found < output.room:
        node, forks = _descend(node, depth, forks, walk, levels)
        depth = len(levels.positions)
        first, end = suffixes.starts[node - inner] + written, suffixes.starts[node - inner + 1]
        count = min(end - first, output.room - found)
        emit_run(output, found, walk.prefix, suffixes.table, first, count)
        found += count
        written += count
        if first + count == end and forks:
            forks -= 1
            depth, node, written = walk.fork_depth[forks] + 1, walk.fork_node[forks], 0
            walk.bits[depth - 1] = 1
            xor_bit(walk.prefix, levels.positions[depth - 1], 1)
    cursor.node, cursor.depth, cursor.forks, cursor.written = node, depth, forks, written


@kernel
def walk_near_best(
    out: Array, losses: Array, slack: int, walk: RankedWalk, levels: Levels, scores: Scores
) -> int:
    """Write the next solutions that fall short of the best score by at most `slack`.

    The better arc goes first, so that the caller can lower `slack` early.
    """
    cursor, prefix, path, taken, lost = walk
    child, best = levels.child, scores.best
    depth, found = cursor.depth, 0
    while depth >= 0 and found < len(out):
        if depth == len(levels.positions):
            copy_words(out[found], prefix)
            losses[found] = lost[depth]
            found += 1
            depth -= 1
            continue
        node, turn = path[depth], taken[depth]
        better = int(child[node, 0] < 0 or best[child[node, 0]] < best[node])
        if turn == 1 or (turn == 0) == (better == 1):  # on to the arc with bit 1, or back from it
            xor_bit(prefix, levels.positions[depth], 1)
        taken[depth] += 1
        if turn == 2:
            depth -= 1
            continue
        bit = better ^ turn
        below = child[node, bit]
        if below >= 0:
            loss = lost[depth] + best[node] - best[below] - bit * scores.weights[depth]
            if loss <= slack:
                depth += 1
                path[depth], taken[depth], lost[depth] = below, 0, loss
    cursor.depth = depth
    return found
