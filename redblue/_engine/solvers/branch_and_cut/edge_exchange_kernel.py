"""Annealing on a spanning tree of kept edges.

Invariant: following `tree.up` from any vertex leads to the root over kept edges. A move cuts off a
subtree, and hangs it on again by another edge. If that edge was dropped, the subtree flips.
"""

import math

from ... import thresholds
from ...machine.bits import copy_words
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .network import Network, Tree


@inlined
def _is_dropped(network: Network, side: Array, e: int) -> int:
    return int(side[network.u[e]] ^ side[network.v[e]] ^ network.blue[e])


@inlined
def _plant(network: Network, side: Array, root: int, tree: Tree) -> None:
    """Make `tree` the BFS tree of the kept edges."""
    tree.mark[:] = 0
    tree.up[root], tree.mark[root], tree.queue[0] = -1, 1, root
    size = 1
    for done in range(len(side)):
        v = tree.queue[done]
        for arc in range(network.starts[v], network.starts[v + 1]):
            w, e = network.head[arc], network.edge[arc]
            if not tree.mark[w] and not _is_dropped(network, side, e):
                tree.up[w], tree.mark[w], tree.queue[size] = e, 1, w
                size += 1


@inlined
def _subtree(network: Network, top: int, most_arcs: float, mark: int, tree: Tree) -> int:
    """Mark and queue the subtree of `top`. Return its size, or 0 if it has too many arcs."""
    tree.queue[0], tree.mark[top] = top, mark
    done, size = 0, 1
    while done < size:
        v = tree.queue[done]
        done += 1
        most_arcs -= network.starts[v + 1] - network.starts[v]
        if most_arcs < 0:
            return 0
        for arc in range(network.starts[v], network.starts[v + 1]):
            w = network.head[arc]
            if tree.up[w] == network.edge[arc]:
                tree.queue[size], tree.mark[w] = w, mark
                size += 1
    return size


@inlined
def _hang(network: Network, top: int, e: int, tree: Tree) -> None:
    """Attach the marked subtree by edge e, and reverse the path from there to `top`."""
    v = network.u[e] if tree.mark[network.u[e]] == tree.mark[top] else network.v[e]
    while v != top:
        tree.up[v], e = e, tree.up[v]
        v = network.u[e] + network.v[e] - v
    tree.up[top] = e


@kernel
def exchange(
    network: Network,
    frozen: Array,
    temperatures: Array,
    draws: Array,
    root: int,
    tree: Tree,
    side: Array,
    best: Array,
) -> None:
    """Try a move at each vertex and temperature, and keep in `best` the best end of a sweep.

    No move changes an edge that is `frozen`. `draws` has three uniform numbers for each move. One
    of them limits the subtree, so that large ones are rare and a move is cheap on average.
    """
    _plant(network, side, root, tree)
    mark, ahead = 1, 0
    for sweep, temperature in enumerate(temperatures):
        for top in range(len(side)):
            draw, mark = draws[sweep, top], mark + 1
            most = thresholds.SUBTREE_VERTICES * len(network.head) / len(side) / (1 - draw[0])
            size = 0 if top == root else _subtree(network, top, most, mark, tree)
            gain = blocked = crossing = 0
            for v in tree.queue[:size]:
                for arc in range(network.starts[v], network.starts[v + 1]):
                    e = network.edge[arc]
                    if tree.mark[network.head[arc]] != mark:
                        gain += network.weight[e] * (2 * _is_dropped(network, side, e) - 1)
                        blocked |= frozen[e]
                        tree.cut[crossing] = e
                        crossing += 1
            if not crossing:
                continue
            chosen = tree.cut[int(draw[1] * crossing)]
            if _is_dropped(network, side, chosen):
                if blocked or gain < temperature * math.log(1 - draw[2]):
                    continue
                ahead += gain
                for v in tree.queue[:size]:
                    side[v] ^= 1
            _hang(network, top, chosen, tree)
        if ahead > 0:
            copy_words(best, side)
            ahead = 0
