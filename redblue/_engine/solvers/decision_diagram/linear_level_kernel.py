"""One level of the diagram of a linear block: the states after one more row.

The frontier's variables are bits, and the highest is the next to leave. Entry 0 of a state has
their values. The rest is the part of the kept rows' span that lies within the frontier.

Invariant: that part is in reduced echelon form, and entry b + 1 is its vector whose highest bit is
b, or 0.
"""

from numpy import uint64

from ...machine.intrinsics import popcount
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .diagram_arrays import LinearStep
from .state_table import hashed, intern


@inlined
def _widen(state: Array, at: int, wider: Array) -> None:
    """Copy a state into `wider`, with a new variable of value 0 at bit `at`, unless that is -1."""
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
    states: Array, row: LinearStep, child: Array, after: Array, table: Array, widened: Array
) -> int:
    """Fill `child` and `after`, and return the number of new states."""
    width, staying, found = len(widened) - 1, after.shape[1] - 1, 0
    for state in range(len(states)):
        _widen(states[state], row.enters, widened)
        values = widened[0]
        unflipped_bit = popcount(values & row.vector) & 1 ^ row.constant
        for bit in range(2):
            if row.forced == 1 - bit or (bit != unflipped_bit and row.enters < 0):
                continue
            if bit:
                _keep(row.vector, width, widened)
            if staying < width and not widened[width]:  # nothing can span the leaving variable now
                continue
            # A new variable takes the value that gives the row this bit.
            widened[0] = (values | (bit ^ unflipped_bit) << max(row.enters, 0)) & (1 << staying) - 1
            code = uint64(0)
            for i in range(staying + 1):
                after[found, i] = widened[i]
                code = hashed(code, widened[i])
            child[state, bit] = number = intern(after, found, table, code)
            found += number == found
    return found
