"""Kernels that pass over a finished batch, to add up its sizes, rows or scores, or to print it."""

from numpy import int64, uint64

from .intrinsics import move32, popcount, spell32
from .jit import inlined, kernel
from .packing import Array


@kernel
def add_sizes(batch: Array, totals: Array) -> None:
    """Add 1 to ``totals[k]`` for each solution that keeps k rows."""
    words = batch.shape[1]
    for i in range(len(batch)):
        size = popcount(batch[i, 0])
        for w in range(1, words, 3):  # by threes, or LLVM makes a vector loop that costs more
            size += popcount(batch[i, w])
            size += popcount(batch[i, w + 1]) if w + 1 < words else 0
            size += popcount(batch[i, w + 2]) if w + 2 < words else 0
        totals[size] += 1


@kernel
def add_positions(batch: Array, totals: Array) -> None:
    """Add to `totals` the number of solutions that have a 1 at each bit.

    Eight one-byte counters share a word, so they are emptied after every 255 solutions.
    """
    for start in range(0, len(batch), 255):
        for w in range(batch.shape[1]):
            for shift in range(8):
                counters = uint64(0)  # since the highest can reach the sign bit
                for i in range(start, min(start + 255, len(batch))):
                    counters += uint64(batch[i, w] >> shift & 0x0101010101010101)
                for byte in range(8):
                    totals[64 * w + 8 * byte + shift] += int64(counters) >> 8 * byte & 255


@kernel
def add_scores(data: Array, by_byte: Array, scores: Array) -> None:
    """Add each solution's score, where ``by_byte[j, value]`` is that of a value in its byte j."""
    for i in range(len(data)):
        score = 0
        for j in range(len(by_byte)):
            score += by_byte[j, data[i, j]]
        scores[i] += score


@kernel
def write_digits(data: Array, size: int, out: Array) -> None:
    """Write `size` binary digits and a newline for each line of `data`.

    `out` must have 32 spare bytes.
    """
    for i in range(len(data)):
        at = i * (size + 1)
        for j in range((size + 31) // 32):
            spell32(out, at + 32 * j, data, i * data.shape[1] + 4 * j)
        out[at + size] = ord("\n")


@inlined
def _append(out: Array, at: int, text: Array, first: int, end: int) -> int:
    """Copy ``text[first:end]`` to ``out[at:]``, 32 bytes at a time, and return where it ends."""
    move32(out, at, text, first)
    done = 32
    while done < end - first:
        move32(out, at + done, text, first + done)
        done += 32
    return at + end - first


@kernel
def write_pieces(data: Array, text: Array, starts: Array, bits: int, gap: int, out: Array) -> int:
    """Write a line of text for each line of `data`, and return the length written.

    Piece k of the text starts at ``starts[k]``. A line consists of piece 0, then one piece for each
    group of `bits` bits, and then piece 1. A group has a piece for each value of its bits, in the
    order of those values. Each such piece that is not empty ends in a separator of `gap` bytes, and
    the last separator of a line is left out. Both `text` and `out` must have 32 spare bytes.
    """
    at, mask = 0, (1 << bits) - 1
    for i in range(len(data)):
        at = opened = _append(out, at, text, starts[0], starts[1])
        for group in range(len(starts) - 3 >> bits):
            value = data[i, group * bits >> 3] >> (8 - bits - (group * bits & 7) & 7) & mask
            piece = 2 + (group << bits) + value
            at = _append(out, at, text, starts[piece], starts[piece + 1])
        at = _append(out, max(opened, at - gap), text, starts[1], starts[2])
    return at


@kernel
def map_bytes(data: Array, constant: Array, used: Array, tables: Array, out: Array) -> None:
    """Apply an affine map to each line of bytes, by looking the bytes up in tables.

    Word w of a result is ``constant[w]``, XORed with ``tables[w, j, value]`` for the value of each
    byte ``used[j]``. One pass takes four bytes, so that their places and tables can stay in
    registers.
    """
    for w in range(len(constant)):
        for i in range(len(data)):
            out[i, w] = constant[w]
        for j in range(0, len(used), 4):
            a, b, c, d = (
                uint64(used[j]),
                uint64(used[j + 1]),
                uint64(used[j + 2]),
                uint64(used[j + 3]),
            )
            table = tables[w, j : j + 4]
            for i in range(len(data)):
                word = table[0, data[i, a]] ^ table[1, data[i, b]]
                out[i, w] ^= word ^ table[2, data[i, c]] ^ table[3, data[i, d]]
