"""Kernels for good colourings: annealing, crossover, and following a spanning tree.

Invariant of the annealing: ``gain[v]`` is how much the cost falls if v flips.
"""

from numpy import uint64

from ...machine.bits import copy_words
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .network import Network

_TAKEN = 2


@inlined
def _saving(network: Network, side: Array, v: int, arc: int) -> int:
    """Return what the edge of `arc` adds to the gain of flipping v."""
    return int(network.coupling[arc] * (2 * (side[v] ^ side[network.head[arc]]) - 1))


@kernel
def anneal(
    network: Network,
    temperatures: Array,
    noise: Array,
    offsets: Array,
    side: Array,
    gain: Array,
    best: Array,
) -> None:
    """Sweep once at each temperature. Leave in `best` the best colouring that ended a sweep.

    `noise` has exponential variates, which each sweep reads from its own offset on. Metropolis's
    rule then needs no random number and no exponential (Isakov et al., arXiv:1401.1084).
    """
    for v in range(len(side)):
        gain[v] = 0
        for arc in range(network.starts[v], network.starts[v + 1]):
            gain[v] += _saving(network, side, v, arc)
    copy_words(best, side)
    ahead = 0  # how much less the colouring costs than `best`
    for sweep, temperature in enumerate(temperatures):
        sweep_noise = noise[offsets[sweep] :]
        for v in range(len(side)):
            if gain[v] + temperature * sweep_noise[v] >= 0:
                ahead += gain[v]
                side[v] = new_side = side[v] ^ 1
                gain[v] = -gain[v]
                for arc in range(uint64(network.starts[v]), uint64(network.starts[v + 1])):
                    w = uint64(network.head[arc])  # unsigned indices need no test for a sign
                    gain[w] += network.coupling[arc] * (4 * (new_side ^ side[w]) - 2)
        if ahead > 0:
            copy_words(best, side)
            ahead = 0


@kernel
def crossover(network: Network, side: Array, differs: Array, queue: Array) -> None:
    """Flip each connected part of the vertices that `differs` marks with 1, if that gains.

    No edge joins two such parts, so each can be judged alone. `differs` is used up.
    """
    for start in range(len(side)):
        if differs[start] != 1:
            continue
        queue[0], differs[start] = start, _TAKEN
        done, size, gain = 0, 1, 0
        while done < size:
            v = queue[done]
            done += 1
            for arc in range(network.starts[v], network.starts[v + 1]):
                w = network.head[arc]
                if differs[w] == 0:
                    gain += _saving(network, side, v, arc)
                elif differs[w] == 1:
                    queue[size], differs[w] = w, _TAKEN
                    size += 1
        for v in queue[:size]:
            side[v] ^= gain > 0


@inlined
def _root(up: Array, flip: Array, v: int) -> tuple[int, int]:
    """Return the root of v in a union-find, and the XOR of their two sides."""
    total = 0
    while up[v] != v:
        flip[v] ^= flip[up[v]]
        up[v] = up[up[v]]
        total ^= flip[v]
        v = up[v]
    return v, total


@kernel
def follow(network: Network, edges: Array, dropped: Array, side: Array, room: Array) -> None:
    """Fill `side` so that each of `edges` in turn is kept or dropped as `dropped` says.

    An edge is passed over if the earlier edges have already decided it.
    """
    up, flip = room[0], room[1]
    for v in range(len(side)):
        up[v], flip[v] = v, 0
    for e in edges:
        (a, side_a), (b, side_b) = _root(up, flip, network.u[e]), _root(up, flip, network.v[e])
        if a != b:
            up[b], flip[b] = a, side_a ^ side_b ^ network.blue[e] ^ dropped[e]
    for v in range(len(side)):
        side[v] = _root(up, flip, v)[1]
