"""Expanding a solution that drops some classes into every choice of one bundle from each.

Invariant: `prefix` is the solution with the current bundle of every wheel but the first dropped.
"""

from ...machine.bits import copy_words
from ...machine.emit import emit_run
from ...machine.intrinsics import lowest, without_lowest
from ...machine.jit import inlined, kernel
from ...machine.packing import Array, Output
from .expansion_arrays import Bundles, Odometer


@inlined
def _flip(line: int, words: int, odometer: Odometer, bundles: Bundles) -> None:
    """XOR one line of the table of bundles onto the prefix."""
    for w in range(words):
        odometer.prefix[w] ^= bundles.table[line * words + w]


@inlined
def _open(solution: Array, words: int, odometer: Odometer, bundles: Bundles) -> int:
    """Set a wheel for each dropped class, with the largest first. Return their number."""
    starts, dropped, wheels = bundles.starts, odometer.dropped, 1
    dropped[0] = len(starts) - 2  # a last class of one empty bundle, in case none is dropped
    for w in range(len(solution)):
        word = solution[w]
        while word:
            dropped_class, first = 64 * w + lowest(word) ^ 7, dropped[0]
            larger = (
                starts[dropped_class + 1] - starts[dropped_class]
                > starts[first + 1] - starts[first]
            )
            dropped[0], dropped[wheels] = (
                (dropped_class, first) if larger else (first, dropped_class)
            )
            wheels += 1
            word = without_lowest(word)
    copy_words(odometer.prefix, bundles.full)
    odometer.at[0] = starts[dropped[0]]
    for wheel in range(1, wheels):
        odometer.at[wheel] = starts[dropped[wheel]]
        _flip(odometer.at[wheel], words, odometer, bundles)
    return wheels


@inlined
def _turn(wheels: int, words: int, odometer: Odometer, bundles: Bundles) -> bool:
    """Carry from the first wheel. Return False once all have gone round."""
    at, starts = odometer.at, bundles.starts
    at[0] = starts[odometer.dropped[0]]
    for wheel in range(1, wheels):
        first, end = starts[odometer.dropped[wheel]], starts[odometer.dropped[wheel] + 1]
        if end - first > 1:
            _flip(at[wheel], words, odometer, bundles)
            at[wheel] = at[wheel] + 1 if at[wheel] + 1 < end else first
            _flip(at[wheel], words, odometer, bundles)
            if at[wheel] != first:
                return True
    return False


@kernel
def multiply(output: Output, dropped: Array, odometer: Odometer, bundles: Bundles) -> int:
    """Write the next solutions, and return their number.

    `dropped` has a line for each solution of the classes, with a 1 for each class that it drops.
    """
    cursor, at = odometer.cursor, odometer.at
    solution, wheels, found = cursor.solution, cursor.wheels, 0
    while solution < len(dropped) and found < output.room:
        if wheels < 0:
            wheels = _open(dropped[solution], output.words, odometer, bundles)
        end = bundles.starts[odometer.dropped[0] + 1]
        count = min(end - at[0], output.room - found)
        emit_run(output, found, odometer.prefix, bundles.table, at[0], count)
        found += count
        at[0] += count
        if at[0] == end and not _turn(wheels, output.words, odometer, bundles):
            solution, wheels = solution + 1, -1
    cursor.solution, cursor.wheels = solution, wheels
    return found
