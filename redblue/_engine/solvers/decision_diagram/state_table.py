"""The hash table in which a kernel merges the equal states of a level."""

from ...machine.jit import inlined
from ...machine.packing import Array


@inlined
def buckets_for(states: int) -> int:
    buckets = 4
    while buckets < 2 * states:
        buckets *= 2
    return buckets


@inlined
def intern(states: Array, count: int, table: Array, code: int) -> int:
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
