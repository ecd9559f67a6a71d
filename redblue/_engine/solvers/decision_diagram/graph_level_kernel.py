"""One level of the frontier decision diagram: the states after one more edge.

A state has an entry ``2 * component + side`` for each vertex of the frontier.

Invariant: components are numbered in order of first appearance and the first vertex is on side 0,
so two prefixes get the same state exactly when they agree up to renaming and a flip.
"""

from numpy import uint64

from ...machine.bits import copy_words
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .diagram_arrays import Step
from .state_table import hashed, intern


@inlined
def _list_staying(edge: Step, width: int, staying: Array) -> None:
    """Fill `staying` with the places of the vertices that stay in the frontier after the edge."""
    size = 0
    for i in range(width):
        if not ((i == edge.a and edge.a_leaves) or (i == edge.b and edge.b_leaves)):
            staying[size] = i
            size += 1


@inlined
def _rename(
    entry: Array, staying: Array, merged: int, into: int, name: Array, state: Array
) -> uint64:
    """Write the staying entries as a state, with one component merged. Return a hash code of it.

    `name` is left with each component's new number, or -1 if none of it stays.
    """
    name[:] = -1
    flip = entry[staying[0]] & 1 if len(staying) else 0
    names, code = 0, uint64(0)
    for i in range(len(staying)):
        value = entry[staying[i]]
        component = into if value >> 1 == merged else value >> 1
        number = name[component]
        unnamed = number < 0
        number = names if unnamed else number
        name[component] = number
        names += unnamed
        value = 2 * number + (value & 1 ^ flip)
        state[i] = value
        code = hashed(code, value)
    return code


@kernel
def fill(states: Array, edge: Step, child: Array, after: Array, table: Array, room: Array) -> int:
    """Fill `child` and `after`, and return the number of new states."""
    a, b, parity = edge.a, edge.b, edge.parity
    width, size = states.shape[1], after.shape[1]
    entry, name, staying = room[0], room[1], room[2, :size]
    _list_staying(edge, width + (b == width), staying)
    found = 0
    for state in range(len(states)):
        copy_words(entry, states[state])
        for bit in range(2):
            if b == width:  # a new vertex takes the side that gives the edge this bit
                entry[b] = 2 * width + ((entry[a] ^ parity ^ bit ^ 1) & 1)
            if edge.forced == 1 - bit or (entry[a] ^ entry[b] ^ parity ^ bit) & 1 == 0:
                continue
            of_a, of_b = entry[a] >> 1, entry[b] >> 1
            code = _rename(entry, staying, of_b if bit else -1, of_a, name, after[found])
            of_b = of_a if bit else of_b
            # No component may leave the frontier, but for the one that is all of the graph.
            if (name[of_a] >= 0 and name[of_b] >= 0) if size else of_a == of_b:
                child[state, bit] = number = intern(after, found, table, code)
                found += number == found
    return found
