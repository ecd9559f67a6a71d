"""Writing solutions into a batch from a kernel, mostly as a common prefix XOR a line of a table.

Prefixes and tables are flat arrays with spare words at the end. Each vector move is four words
wide, and what spills past one solution is overwritten by the next.
"""

from .bits import xor_bit
from .intrinsics import lowest, popcount, without_lowest, xor4
from .jit import inlined, not_inlined
from .packing import Array, Edges, Output


@not_inlined
def emit_run(output: Output, at: int, prefix: Array, table: Array, first: int, count: int) -> None:
    """Write `count` solutions from place `at` on.

    Each is `prefix` XORed with a line of `table`, starting with the line `first`.
    """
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
    """Write `prefix` XORed with line ``first + i`` of `table`, for each 1 bit i of `word`."""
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
        word = without_lowest(word)


@not_inlined
def emit_lanes(output: Output, at: int, prefix: Array, table: Array, good: Array) -> int:
    """Write `prefix` XOR line i of `table` for each bit i of `good`. Return the next free place."""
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
