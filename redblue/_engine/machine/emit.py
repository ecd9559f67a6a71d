"""Writing solutions, mostly as a prefix XOR a line of a suffix table.

Prefixes and tables are flat and padded. Moves are four words wide, and what spills past one
solution is overwritten by the next.
"""

from .bits import xor_bit
from .intrinsics import lowest, popcount, xor4
from .jit import inlined, not_inlined
from .packing import Array, Edges, Output


@not_inlined
def emit_run(output: Output, at: int, prefix: Array, table: Array, first: int, count: int) -> None:
    """Write `count` lines of `table`, from line `first` on, from solution `at` on."""
    out, words = output.flat, output.words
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


@inlined
def _emit_word(output: Output, at: int, prefix: Array, table: Array, first: int, word: int) -> None:
    """Write the lines ``first + i`` of `table` for the bits i of `word`."""
    if word == -1:
        emit_run(output, at, prefix, table, first, 64)
        return
    out, words = output.flat, output.words
    to = at * words
    while word:
        source = (first + lowest(word)) * words
        xor4(out, to, table, source, prefix, 0)
        for w in range(4, words, 4):
            xor4(out, to + w, table, source + w, prefix, w)
        to += words
        word &= word - 1


@not_inlined
def emit_lanes(output: Output, at: int, prefix: Array, table: Array, good: Array) -> int:
    """Write line i of `table` for each bit i of the words `good`. Return the next place."""
    for w in range(len(good)):
        if output.room:
            _emit_word(output, at, prefix, table, 64 * w, good[w])
        at += popcount(good[w])
    return at


@inlined
def xor_kept(words: Array, edges: Edges, side: Array) -> None:
    """Flip the bit of each edge that the colouring `side` keeps."""
    for e in range(len(edges.u)):
        xor_bit(words, edges.position[e], side[edges.u[e]] ^ side[edges.v[e]] ^ edges.parity[e] ^ 1)
