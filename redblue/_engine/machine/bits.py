"""Bit operations on rows of 64-bit words, for kernels."""

from .jit import inlined
from .packing import Array


@inlined
def bit_of(words: Array, position: int) -> int:
    return int(words[position >> 6] >> (position & 63) & 1)


@inlined
def xor_bit(words: Array, position: int, bit: int) -> None:
    """Flip the bit at `position` if `bit` is 1. This needs no branch."""
    words[position >> 6] ^= bit << (position & 63)


@inlined
def set_bit(words: Array, position: int, bit: int) -> None:
    xor_bit(words, position, bit ^ bit_of(words, position))


@inlined
def xor_words(words: Array, by: Array) -> None:
    for w in range(len(by)):
        words[w] ^= by[w]


@inlined
def copy_words(words: Array, source: Array) -> None:
    for w in range(len(source)):
        words[w] = source[w]
