"""Violated cycle inequalities, by shortest paths in the doubled graph (Barahona and Mahjoub, 1986).

Literal 2e says that edge e is dropped, and 2e + 1 that it is kept. Each has a length, which is its
value in the fractional solution. An inequality through the edge e is a path between its ends that,
with e, has an odd number of blue edges and "kept" literals. It is violated if it is shorter than 1.
The search grows from both ends at once, so that it seldom has to go through the neighbours of a
hub.
"""

from ... import thresholds
from ...machine.jit import inlined, kernel, not_inlined
from ...machine.packing import Array
from .network import CycleCursor, Cycles, Network, Paths

_MEETS = 3  # a state's partner is at the other end, with the other parity


@inlined
def _push(paths: Paths, size: int, key: float, state: int) -> None:
    """Add an entry to the heap, which has `size` entries before the call."""
    while size and paths.keys[size - 1 >> 1] > key:
        parent = size - 1 >> 1
        paths.keys[size], paths.states[size] = paths.keys[parent], paths.states[parent]
        size = parent
    paths.keys[size], paths.states[size] = key, state


@inlined
def _pop(paths: Paths, size: int) -> None:
    """Remove the top of the heap, which has `size` entries after the call."""
    keys, at = paths.keys, 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and keys[child + 1] < keys[child]
        if keys[child] >= keys[size]:
            break
        keys[at], paths.states[at] = keys[child], paths.states[child]
        at = child
    keys[at], paths.states[at] = keys[size], paths.states[size]


@inlined
def _reach(paths: Paths, visit: int, state: int, distance: float, literal: int) -> bool:
    """Record a path to `state` if it is the shortest so far, and say whether it is."""
    if paths.visit[state] == visit and paths.distance[state] <= distance:
        return False
    paths.visit[state], paths.distance[state], paths.literal[state] = visit, distance, literal
    return True


@not_inlined
def _meeting(network: Network, e: int, length: Array, paths: Paths, cursor: CycleCursor) -> int:
    """Return the state at which the two halves of the shortest inequality through e meet.

    Return -1 if no inequality through e is shorter than 1.
    """
    cursor.searches += 1
    visit, size, shortest, meeting = cursor.searches, 0, 1 - thresholds.VIOLATION, -1
    for literal in (-1, 2 * e, 2 * e + 1):  # one end starts empty, and the other with e itself
        state = (
            4 * network.u[e]
            if literal < 0
            else 4 * network.v[e] + 2 + (network.blue[e] ^ literal & 1)
        )
        distance = 0.0 if literal < 0 else length[literal]
        _reach(paths, visit, state, distance, literal)
        _push(paths, size, distance, state)
        size += 1
    while size and 2 * paths.keys[0] + thresholds.HOP_LENGTH < shortest:
        distance_so_far, state = paths.keys[0], paths.states[0]
        size -= 1
        _pop(paths, size)
        if distance_so_far > paths.distance[state]:
            continue
        first, end = network.starts[state >> 2], network.starts[(state >> 2) + 1]
        cursor.work += thresholds.PATH_COST_PER_ARC * (end - first)
        for arc in range(first, end):
            f = network.edge[arc]
            for literal in (2 * f, 2 * f + 1):
                distance = distance_so_far + length[literal]
                next_state = 4 * network.head[arc] + (state & 3 ^ network.blue[f] ^ literal & 1)
                if (
                    f != e
                    and distance < shortest
                    and _reach(paths, visit, next_state, distance, literal)
                ):
                    if 2 * distance < shortest:
                        _push(paths, size, distance, next_state)
                        size += 1
                    if paths.visit[next_state ^ _MEETS] == visit:
                        whole = distance + paths.distance[next_state ^ _MEETS]
                        if whole < shortest:
                            shortest, meeting = whole, next_state
    return meeting


@inlined
def _trace(network: Network, e: int, state: int, paths: Paths, size: int) -> int:
    """Add to the walk the literals from `state` back to the first end of e."""
    while paths.literal[state] >= 0:
        literal, v = paths.literal[state], state >> 2
        paths.walk[size] = literal
        size += 1
        f = literal >> 1
        if f == e:
            break
        state = 4 * (network.u[f] + network.v[f] - v) + (state & 3 ^ network.blue[f] ^ literal & 1)
    return size


@not_inlined
def _write(network: Network, e: int, meeting: int, paths: Paths, out: Cycles, at: int) -> int:
    """Write the inequality into ``out.literals[at:]``, and return where it ends.

    The two halves make a closed walk, which may come back to a vertex. If the loop that it makes
    there is odd, that loop is the answer. An even loop is left out.
    """
    half = _trace(network, e, meeting, paths, 0)
    size = _trace(network, e, meeting ^ _MEETS, paths, half)
    walk, stops = paths.walk, paths.stops
    for i in range((size - half) // 2):  # turn the second half round, so that the walk is closed
        j = size - 1 - i
        walk[half + i], walk[j] = walk[j], walk[half + i]
    v = meeting >> 2
    end = at
    for i in range(size + 1):
        before = paths.place[v]
        if at <= before + at < end and stops[before] == v:
            odd = 0
            for j in range(before + at, end):
                odd ^= network.blue[out.literals[j] >> 1] ^ out.literals[j] & 1
            if odd:
                for j in range(end - before - at):
                    out.literals[at + j] = out.literals[before + at + j]
                return int(end - before)
            end = before + at
        if i < size:
            paths.place[v], stops[end - at], out.literals[end] = end - at, v, walk[i]
            end += 1
            v = network.u[walk[i] >> 1] + network.v[walk[i] >> 1] - v
    return at


@kernel
def find_cycles(
    network: Network, edges: Array, length: Array, paths: Paths, cursor: CycleCursor, out: Cycles
) -> None:
    """Write the shortest violated inequality through each of `edges`, while there is room."""
    enough = cursor.work + thresholds.WORK_PER_CALL
    while cursor.next < len(edges) and cursor.work < enough:
        e, at = edges[cursor.next], out.starts[cursor.found]
        if cursor.found + 1 == len(out.starts) or at + len(paths.walk) > len(out.literals):
            break
        meeting = _meeting(network, e, length, paths, cursor)
        end = at if meeting < 0 else _write(network, e, meeting, paths, out, at)
        if end > at:
            cursor.found += 1
            out.starts[cursor.found] = end
        cursor.next += 1
