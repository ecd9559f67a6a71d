"""Passes over a finished batch: tallies, scores and text."""

from ..packing import Array
from .jit import kernel, lowest, move8, move32, popcount


@kernel
def add_sizes(batch: Array, totals: Array) -> None:
    for i in range(len(batch)):
        size = 0
        for w in range(batch.shape[1]):
            size += popcount(batch[i, w])
        totals[size] += 1


@kernel
def add_positions(batch: Array, totals: Array) -> None:
    """Count the 1s at each bit. A word holds eight counters, so they are emptied every 255."""
    for start in range(0, len(batch), 255):
        for w in range(batch.shape[1]):
            for shift in range(8):
                counters = 0
                for i in range(start, min(start + 255, len(batch))):
                    counters += batch[i, w] >> shift & 0x0101010101010101
                for byte in range(8):
                    totals[64 * w + 8 * byte + shift] += counters >> 8 * byte & 255


@kernel
def add_scores(data: Array, by_byte: Array, scores: Array) -> None:
    """``by_byte[j, value]`` is the score of that value in byte j of a solution."""
    for i in range(len(data)):
        score = 0
        for j in range(len(by_byte)):
            score += by_byte[j, data[i, j]]
        scores[i] += score


@kernel
def write_digits(data: Array, size: int, digits: Array, out: Array) -> None:
    """A line of `size` digits for each solution. `digits` has eight for each value of a byte."""
    for i in range(len(data)):
        at = i * (size + 1)
        for j in range((size + 7) // 8):
            move8(out, at + 8 * j, digits, 8 * data[i, j])
        out[at + size] = 10


@kernel
def write_pieces(batch: Array, text: Array, starts: Array, gap: int, out: Array) -> int:
    """For each solution, piece 0, the piece ``2 + row`` of each kept row, and piece 1.

    A row's piece ends in a separator of `gap` bytes, which the last one loses. `batch` has row i
    at bit i. Both `text` and `out` have 32 spare bytes. Returns the length written.
    """
    at = 0
    for i in range(len(batch)):
        for j in range(starts[0], starts[1], 32):
            move32(out, at + j, text, j)
        at += starts[1]
        opened = at
        for w in range(batch.shape[1]):
            rest = batch[i, w]
            while rest:
                piece = 2 + 64 * w + lowest(rest)
                rest &= rest - 1
                first, length = starts[piece], starts[piece + 1] - starts[piece]
                move32(out, at, text, first)
                for j in range(32, length, 32):
                    move32(out, at + j, text, first + j)
                at += length
        at = max(opened, at - gap)
        for j in range(starts[1], starts[2]):
            out[at] = text[j]
            at += 1
    return at
