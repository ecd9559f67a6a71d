"""Packed solutions. A *batch* is an array of 64-bit words with one line for each solution.

Seen as bytes, a batch is in the bit order of `numpy.packbits`, so row i of the problem is bit ``i ^
7`` of the little-endian words.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import thresholds

Array: TypeAlias = NDArray[Any]
Batch: TypeAlias = NDArray[np.int64]

LANE_WORDS = 16  # the words of one bit-sliced value
SPARE_WORDS = 3  # kernels move four words at once, and may touch this many past an array's end
_MIRROR = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def words_for(rows: int) -> int:
    """Return the number of 64-bit words that a solution with `rows` rows takes."""
    return max(1, -(-rows // 64))


def _joined(masks: Iterable[int], words: int) -> bytearray:
    return bytearray().join(mask.to_bytes(8 * words, "little") for mask in masks)


def pack(masks: Iterable[int], words: int) -> Batch:
    """Return a batch that has a line of `words` words for each mask."""
    return np.frombuffer(_joined(masks, words).translate(_MIRROR), np.int64).reshape(-1, words)


def plain_words(masks: Iterable[int], words: int) -> Array:
    """Return a line of words for each mask, in which bit i stays bit i.

    Kernels keep their internal bit sets in this form, which is not the bit order of a batch.
    """
    return np.frombuffer(_joined(masks, words), np.int64).reshape(-1, words)


def unpack(batch: Batch) -> Iterator[int]:
    """Return the mask of each solution in a batch."""
    lines = np.frombuffer(batch.tobytes().translate(_MIRROR), f"V{8 * batch.shape[1]}")
    from_bytes: Callable[..., int] = int.from_bytes
    return map(from_bytes, lines.tolist(), repeat("little"))


def to_flags(batch: Batch) -> list[bytes]:
    """Return each solution as bytes: a 0 or 1 for each row, and then zeros as padding."""
    lines: list[bytes] = to_bits(batch, None).view(f"V{64 * batch.shape[1]}").ravel().tolist()
    return lines


def to_bits(batch: Batch, rows: int | None) -> Array:
    """Return a batch as a 0/1 matrix, with a line for each solution and a column for each row."""
    return np.unpackbits(batch.view(np.uint8), axis=1, count=rows)


def from_bits(bits: Array) -> int:
    """Return the mask of one line of zeros and ones."""
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def aligned(words: int) -> Array:
    """Allocate words that start on a cache line, so that no vector move spans two lines."""
    raw = np.empty(words + 7, np.int64)
    skip = -raw.__array_interface__["data"][0] % 64 // 8
    return raw[skip : skip + words]


def padded(batch: Batch) -> Array:
    """Return a flat, aligned copy of a batch, followed by the spare words that kernels touch."""
    spare = np.zeros(SPARE_WORDS, np.int64)
    return np.concatenate([batch.ravel(), spare], out=aligned(batch.size + SPARE_WORDS))


def shifted(batch: Batch, base: Batch) -> Batch:
    """Return `batch` with each line XORed with the solution `base`."""
    out = np.tile(base.ravel(), len(batch)).reshape(batch.shape)
    out ^= batch
    return out


def combinations(generators: Batch) -> Batch:
    """Return all sums of `generators`. Line i includes generator j when i has bit j."""
    table = np.zeros((1, generators.shape[1]), np.int64)
    for generator in generators:
        table = np.concatenate([table, table ^ generator])
    return table


class Output(NamedTuple):
    """The memory into which a kernel writes solutions."""

    flat: Array  # one solution after another, and the spare words
    room: int  # the number of solutions that fit; with 0, the kernel only counts
    words: int  # the words of one solution

    @classmethod
    def of(cls, room: int, words: int) -> "Output":
        # This runs for each batch, and the generated constructor would double its time.
        return tuple.__new__(cls, (np.empty(room * words + SPARE_WORDS, np.int64), room, words))

    def batch(self, found: int) -> Batch:
        """Return the first `found` solutions as a batch."""
        return self.flat[: found * self.words].reshape(found, self.words)


class Edges(NamedTuple):
    """Edges as a kernel reports them: one is kept when ``side[u] ^ side[v] == parity``."""

    u: Array
    v: Array
    parity: Array
    position: Array  # its bit in the output

    @classmethod
    def of(cls, triples: Any, layout: "Layout") -> "Edges":
        u, v, parity = np.array(triples, np.int64).reshape(-1, 3).T.copy()
        return cls(u, v, parity, layout.positions)


@dataclass(frozen=True)
class Layout:
    """The places that a block's rows have in a batch: its row i is the batch's row ``rows[i]``."""

    rows: Sequence[int]
    words: int
    batch_words: int = thresholds.BATCH_WORDS

    @classmethod
    def local(cls, size: int, batch_words: int = thresholds.BATCH_WORDS) -> "Layout":
        """Return the layout of a block by itself, in which its rows keep their numbers."""
        return cls(range(size), words_for(size), batch_words)

    @property
    def positions(self) -> Array:
        """Return the bit that each row takes in the words of a solution."""
        return np.asarray(self.rows, np.int64) ^ 7

    @property
    def capacity(self) -> int:
        """Return the number of solutions in a full batch."""
        return max(1, self.batch_words // self.words)

    def zero(self) -> Batch:
        """Return a batch with one line of zeros."""
        return np.zeros((1, self.words), np.int64)

    def place_bits(self, bits: Array) -> Batch:
        """Pack a 0/1 matrix, which has a column for each of the block's rows."""
        wide = np.zeros((len(bits), 64 * self.words), np.uint8)
        wide[:, np.asarray(self.rows, np.int64)] = bits
        return np.packbits(wide, axis=1).view(np.int64)

    def take_bits(self, batch: Batch) -> Array:
        """Unpack the block's rows from a batch, as a 0/1 matrix. This reverses `place_bits`."""
        return to_bits(batch, 64 * self.words)[:, np.asarray(self.rows)]

    def place(self, local: Batch) -> Batch:
        """Move a batch from the block's local layout into this one."""
        return self.place_bits(to_bits(local, len(self.rows)))

    def place_masks(self, masks: Iterable[int]) -> Batch:
        """Pack masks of the block's rows into this layout."""
        return self.place(pack(masks, words_for(len(self.rows))))
