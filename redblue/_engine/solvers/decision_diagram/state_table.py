"""The hash table in which a kernel merges the equal states of a level."""

from numpy import int64, uint64

from ...machine.jit import inlined
from ...machine.packing import Array


@inlined
def hashed(code: uint64, entry: int) -> uint64:
    """Add an entry to a hash code. It is unsigned, as Numba assumes no signed word overflows."""
    return code * uint64(1_000_003) + uint64(entry)


@inlined
def intern(states: Array, count: int, table: Array, code: uint64) -> int:
    """Return the number of the state that equals ``states[count]``, or `count` if it is new."""
    mask = len(table) - 1
    at = int64((code ^ code >> uint64(29)) * uint64(0x2545F4914F6CDD1D) >> uint64(32)) & mask
    while table[at] >= 0:
        other, differs = table[at], 0
        for i in range(states.shape[1]):
            differs |= states[other, i] ^ states[count, i]
        if not differs:
            return int(other)
        at = at + 1 & mask
    table[at] = count
    return count
