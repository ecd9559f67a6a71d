"""One level of the frontier decision diagram: the states after one more edge.

A state has an entry ``2 * component + side`` for each vertex of the frontier.

Invariant: components are numbered in order of first appearance and the first vertex is on side 0,
so two prefixes get the same state exactly when they agree up to renaming and a flip.
"""

import numpy as np

from ..packing import Array
from .jit import allocating_kernel, leaf


@leaf
def _intern(states: Array, count: int, table: Array, code: int) -> int:
    """The number of the state equal to ``states[count]``, which is `count` if it is new."""
    mask = len(table) - 1
    at = (code ^ code >> 29) * 0x2545F4914F6CDD1D >> 32 & mask
    while table[at] >= 0:
        other, differs = table[at], 0
        for i in range(states.shape[1]):
            differs |= states[other, i] ^ states[count, i]
        if not differs:
            return int(other)
        at = at + 1 & mask
    table[at] = count
    return count


@allocating_kernel
def step(
    states: Array, a: int, b: int, parity: int, forced: int, a_leaves: bool, b_leaves: bool
) -> tuple[Array, Array]:
    """Decide the edge between frontier places a and b. A b past the end is a new vertex.

    `forced` is the bit that the edge must have, or -1. Returns ``child[state, bit]``, which is -1
    at a dead end, and the new states.
    """
    count, width = states.shape
    fresh = b == width
    most = count * (1 + fresh)
    staying = np.empty(width + fresh - a_leaves - b_leaves, np.int64)
    size = 0
    for i in range(width + fresh):
        if not ((i == a and a_leaves) or (i == b and b_leaves)):
            staying[size] = i
            size += 1
    buckets = 4
    while buckets < 2 * most:
        buckets *= 2
    table = np.full(buckets, -1, np.int32)
    child = np.full((count, 2), -1, np.int32)
    after = np.empty((most + 1, size), np.int16)
    entry = np.empty(width + 1, np.int64)
    name = np.empty(width + 1, np.int64)
    found = 0
    for state in range(count):
        for i in range(width):
            entry[i] = states[state, i]
        for bit in range(2):
            if fresh:
                entry[b] = 2 * width + ((entry[a] ^ parity ^ bit ^ 1) & 1)
            if forced == 1 - bit or (entry[a] ^ entry[b] ^ parity ^ bit) & 1 == 0:
                continue
            into = entry[a] >> 1
            merged = entry[b] >> 1 if bit else -1
            for i in range(width + 1):
                name[i] = -1
            flip = entry[staying[0]] & 1 if size else 0
            names = code = 0
            for i in range(size):
                value = entry[staying[i]]
                component = into if value >> 1 == merged else value >> 1
                known = name[component]
                unnamed = known < 0
                known = names if unnamed else known
                name[component] = known
                names += unnamed
                value = 2 * known + (value & 1 ^ flip)
                after[found, i] = value
                code = code * 1_000_003 + value
            of_b = into if bit else entry[b] >> 1
            if (name[into] >= 0 and name[of_b] >= 0) if size else into == of_b:
                child[state, bit] = number = _intern(after, found, table, code)
                found += number == found
    return child, after[:found]
