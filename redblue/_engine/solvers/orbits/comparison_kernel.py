"""Whether each colouring represents its orbit, and how many automorphisms fix its vector.

``x[0]`` is the colouring's vector, with each component flipped so that it is the smaller of its two
forms, and ``x[1]`` is the other form.
"""

from ...machine.bits import bit_of
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .comparison_arrays import Action


@inlined
def _is_mixed(action: Action, sides: Array) -> bool:
    """Say whether the sides change more than once within some class."""
    for i in action.large:
        changes, before = 0, bit_of(sides, action.first[i] ^ 7)
        for v in range(action.first[i] + 1, action.first[i + 1]):
            bit = bit_of(sides, v ^ 7)
            changes, before = changes + (bit ^ before), bit
        if changes > 1:
            return True
    return False


@inlined
def _fill(action: Action, sides: Array, x: Array) -> bool:
    """Write the colouring's vector into `x`. Return False unless each class has side 0 first."""
    for c in range(len(action.starts) - 1):
        rises = falls = order = 0
        for i in range(action.starts[c], action.starts[c + 1]):
            ones = before = bit_of(sides, action.first[i] ^ 7)
            for v in range(action.first[i] + 1, action.first[i + 1]):
                bit = bit_of(sides, v ^ 7)
                rises, falls = rises | bit & ~before, falls | before & ~bit
                ones, before = ones + bit, bit
            x[0, i], x[1, i] = ones, action.first[i + 1] - action.first[i] - ones
            order = order or x[0, i] - x[1, i]
        if (falls and (rises or order < 0)) or (rises and order > 0):
            return False
        if order > 0:
            for i in range(action.starts[c], action.starts[c + 1]):
                x[0, i], x[1, i] = x[1, i], x[0, i]
    return True


@inlined
def _compared(action: Action, g: int, x: Array) -> int:
    """Compare the least image of the vector under automorphism g with the vector itself.

    The result is negative if the image is smaller, 0 if the two are equal, and otherwise positive.
    """
    for c in range(len(action.starts) - 1):
        least = 1
        for flip in range(2):
            difference = 0
            for i in range(action.starts[c], action.starts[c + 1]):
                difference = x[flip, action.elements[g, i]] - x[0, i]
                if difference:
                    break
            least = min(least, difference)
        if least:
            return least
    return 0


@kernel
def compare(action: Action, batch: Array, at: int, work: int, x: Array, fixing: Array) -> int:
    """Fill `fixing` from index `at` on until `work` is spent, and return the index reached.

    An entry is 0 for a colouring that does not represent its orbit.
    """
    while at < len(batch) and work > 0:
        found = 0
        if not _is_mixed(action, batch[at]) and _fill(action, batch[at], x):
            for g in range(len(action.elements)):
                work -= 16
                difference = _compared(action, g, x)
                if difference < 0:
                    found = 0
                    break
                found += difference == 0
        fixing[at] = found
        at += 1
    return at
