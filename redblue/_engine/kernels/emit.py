"""Writing solutions as a prefix XOR a line of a suffix table.

All arrays are flat, `words` words a solution. Moves are four words wide, so each array has three
spare words, and what spills past one solution is overwritten by the next.
"""

from ..packing import Array
from .jit import leaf, lowest, xor4


@leaf
def emit_run(
    out: Array, at: int, prefix: Array, table: Array, first: int, count: int, words: int
) -> None:
    """Write `count` lines of `table`, from line `first` on, from solution `at` on."""
    to, source = at * words, first * words
    if words <= 2:  # one move holds several solutions, with the prefix repeated in its spare words
        for w in range(words, 4):
            prefix[w] = prefix[w & words - 1]
        for i in range((count * words + 3) >> 2):
            xor4(out, to + 4 * i, table, source + 4 * i, prefix, 0)
    elif words <= 4:
        for i in range(count):
            xor4(out, to + i * words, table, source + i * words, prefix, 0)
    else:
        for i in range(count):
            for w in range(0, words, 4):
                xor4(out, to + i * words + w, table, source + i * words + w, prefix, w)


@leaf
def emit_lanes(
    out: Array, at: int, prefix: Array, table: Array, first: int, lanes: int, words: int
) -> None:
    """Write the lines ``first + i`` of `table` for the bits i of `lanes`."""
    if lanes == -1:
        emit_run(out, at, prefix, table, first, 64, words)
        return
    to = at * words
    while lanes:
        source = (first + lowest(lanes)) * words
        xor4(out, to, table, source, prefix, 0)
        for w in range(4, words, 4):
            xor4(out, to + w, table, source + w, prefix, w)
        to += words
        lanes &= lanes - 1


@leaf
def toggle(row: Array, by: Array, line: int, words: int) -> None:
    for w in range(words):
        row[w] ^= by[line, w]
