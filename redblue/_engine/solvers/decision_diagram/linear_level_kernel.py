"""One level of the diagram of a linear block: the states after one more row.

The frontier's variables are bits, and the highest is the next to leave. Entry 0 of a state has
their values. The rest is the part of the kept rows' span that lies within the frontier.

Invariant: that is in reduced echelon form. Entry b + 1 is its vector whose highest bit is b, or 0.
"""

from numpy import uint64

from ...machine.intrinsics import popcount
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .diagram_arrays import LinearStep
from .state_table import hashed, intern


@inlined
def _widen(state: Array, at: int, wider: Array) -> None:
    """Copy a state, with a new variable of value 0 at that bit, unless it is -1."""
    above = 0 if at < 0 else -1 << at
    wider[at + 1] = 0
    for i in range(len(state)):
        wider[i + (0 <= at < i)] = state[i] + (state[i] & above)


@inlined
def _keep(vector: int, width: int, state: Array) -> None:
    """Add a row to the span."""
    rest, pivot = vector, -1
    for b in range(width):
        rest ^= state[b + 1] & -(vector >> b & 1)
    for b in range(width):
        pivot = b if rest >> b & 1 else pivot
    if rest:
        for b in range(pivot + 1, width):
            state[b + 1] ^= rest & -(state[b + 1] >> pivot & 1)
        state[pivot + 1] = rest


@kernel
def fill(
    states: Array, row: LinearStep, child: Array, after: Array, table: Array, own: Array
) -> int:
    """Fill `child` and `after`, and return the number of new states."""
    width, staying, found = len(own) - 1, after.shape[1] - 1, 0
    for state in range(len(states)):
        _widen(states[state], row.enters, own)
        values = own[0]
        plain = popcount(values & row.vector) & 1 ^ row.constant
        for bit in range(2):
            if row.forced == 1 - bit or (bit != plain and row.enters < 0):
                continue
            if bit:
                _keep(row.vector, width, own)
            if staying < width and not own[width]:  # nothing can span the leaving variable now
                continue
            # A new variable takes the value that gives the row this bit.
            own[0] = (values | (bit ^ plain) << max(row.enters, 0)) & (1 << staying) - 1
            code = uint64(0)
            for i in range(staying + 1):
                after[found, i] = own[i]
                code = hashed(code, own[i])
            child[state, bit] = number = intern(after, found, table, code)
            found += number == found
    return found
