"""The two backtracking searches, on graphs and on general systems, and what drives them.

A *cube* fixes the first free bits of a block. Cubes are taken in a scrambled order. That spreads
the ones with no solution evenly, so the search never sits in a barren region, and it makes any
run of cubes a fair sample, so a short trial tells the speed and the number of solutions.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .._gf2 import Basis, flags, ones
from . import lanes
from .blocks import Block, GraphBlock, LinearBlock
from .packing import Array, Batch, Layout, aligned, combinations, padded, words_for
from .search import Search

_WORD = 62
_TASK_WORK = 50_000_000  # long beside the Python around it, and short beside the wait for Ctrl-C
LOW = 17  # free bits below a cube


def scramble(numbers: Array, bits: int, salt: int = 0) -> Array:
    """A fixed permutation of the numbers below ``2**bits``, for at most 62 bits."""
    mask, x = np.uint64((1 << bits) - 1), numbers.astype(np.uint64)
    for odd in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        x = (x + np.uint64(salt + 1)) * np.uint64(odd) & mask
        x ^= x >> np.uint64(bits // 2 + 1)
    return x.astype(np.int64)


def _cube_bits(start: int, count: int, top: int) -> Array:
    """A line for each cube from `start` on, with one more column that is 0."""
    numbers = np.arange(count) + start % (1 << _WORD)
    bits = np.zeros((count, top + 1), np.uint8)
    for at in range(0, top, _WORD):
        width = min(_WORD, top - at)
        word = scramble(numbers, _WORD if at else width, at)
        if at:
            word ^= (start >> at) % (1 << _WORD)
        bits[:, at : at + width] = word[:, None] >> np.arange(width) & 1
    return bits


class Trial(NamedTuple):
    """What the first cubes gave."""

    cubes: int
    solutions: int
    work: int


class CubeSearch(Search):
    """Feeds cubes to a kernel. A subclass sets `top`, `sliced` and `fixed`."""

    top: int
    sliced: int
    fixed: tuple[Any, ...]  # the kernel's last arguments, which it never writes

    def _call(self, *arguments: Any, state: list[Array]) -> int:
        raise NotImplementedError

    def _state(self) -> list[Array]:
        """The kernel's own arrays at the start. The first is its cursor."""
        raise NotImplementedError

    def _key_bits(self, cubes: Array) -> Array:
        """For each cube, a 0/1 line that is right at the gate's keys."""
        raise NotImplementedError

    def _cut(self, top: int, low: int) -> None:
        self.top = top
        self.units = 1 << top
        self.grain = max(1, 8 * self.layout.capacity >> low)

    def _cubes(self, start: int, stop: int) -> Iterator[Array]:
        step = max(1, min(1024, 200_000 // self.block.size))
        while start < stop:
            count = min(step, stop - start, (1 << _WORD) - start % (1 << _WORD))
            cubes = _cube_bits(start, count, self.top)
            if self.block.gate:
                cubes = cubes[lanes.through_gate(self.block, self._key_bits(cubes))]
            yield cubes
            start += count

    def _run(
        self, chunks: Iterable[Array], base: Batch, room: int, state: list[Array]
    ) -> Iterator[tuple[Array, int]]:
        cursor, flat = state[0], padded(base)
        for cubes in chunks:
            cursor[0] = 0
            while cursor[0] < len(cubes):
                out = np.empty(room * self.layout.words + 3, np.int64)
                yield out, self._call(cubes, out, room, flat, state=state)

    def below(self, chunks: Iterable[Array], base: Batch) -> Iterator[Batch]:
        """The solutions in the given cubes."""
        words, room = self.layout.words, max(self.layout.capacity, 1 << self.sliced)
        for out, found in self._run(chunks, base, room, self._state()):
            if found:
                yield out[: found * words].reshape(found, words)

    def batches(self, base: Batch, start: int, stop: int) -> Iterator[Batch]:
        return self.below(self._cubes(start, stop), base)

    def counts(self, start: int, stop: int, state: list[Array] | None = None) -> Iterator[int]:
        run = self._run(self._cubes(start, stop), self.layout.zero(), 0, state or self._state())
        return (found for _, found in run)

    def task_units(self, per_solution: int) -> int:
        cubes, solutions, work = self.trial(_TASK_WORK // 50)
        return max(1, _TASK_WORK * cubes // (work + solutions * per_solution * self.layout.words))

    def is_memory_bound(self) -> bool:
        _, solutions, work = self.trial(_TASK_WORK // 50)
        return work < solutions * self.layout.words

    def trial(self, work: int) -> Trial:
        """Count the first cubes, for about that much work."""
        state = self._state()
        cubes = solutions = 0
        while cubes < self.units and state[0][2] < work:
            stop = min(self.units, cubes + 1 + cubes // 2)
            for found in self.counts(cubes, stop, state):
                solutions += found
                if state[0][2] > 10 * work and not cubes:  # even one cube is too much
                    return Trial(1, 0, int(state[0][2]) << 20)
            state[0][2] += (20 + self.top) * (stop - cubes)  # making the cubes
            cubes = stop
        return Trial(cubes, solutions, int(state[0][2]))


def _slices(layout: Layout) -> int:
    """How many bits are sliced. A batch must hold all their lanes, so long rows get fewer."""
    return 10 if layout.words <= 128 else 6


def _words(masks: list[int], words: int) -> Array:
    """Integers as lines of plain little-endian words."""
    data = bytearray().join(mask.to_bytes(8 * words, "little") for mask in masks)
    return np.frombuffer(data, np.int64).reshape(-1, words)


class Sweep(CubeSearch):
    """A graph block of any size in which a fair share of the colourings are solutions."""

    def __init__(self, block: Block, layout: Layout, order: list[int] | None = None) -> None:
        super().__init__(block, layout)
        assert isinstance(block, GraphBlock) and block.ties
        order = order or block.order
        pinned = {order[0]}
        for row in (*(row for row, _ in block.forced), *(block.gate.keys if block.gate else ())):
            pinned.update(block.edges[row][:2])
        low = [v for v in order if v not in pinned][-LOW:]
        top = [v for v in order if v not in low]
        self.sliced = min(_slices(layout), len(low))
        middle = len(low) - self.sliced

        root, *leaders = dict.fromkeys(block.ties[v][0] for v in top)
        column = {leader: i for i, leader in enumerate((*leaders, root))}
        source = [(column[block.ties[v][0]], block.ties[v][1]) for v in top]
        self._cut(len(leaders), len(low))

        place = {v: i for i, v in enumerate(top + low)}
        edges = [(*sorted((place[u], place[v])), parity) for u, v, parity in block.edges]
        own = np.zeros((len(low), 2), np.int64)
        stars = np.zeros((len(low), block.size), np.uint8)
        everything = (1 << (1 << self.sliced)) - 1
        sides = lanes.counting(self.sliced)
        patterns = [lane for side in sides for lane in (everything ^ side, side)] + [everything]
        inner = []
        for row, (u, v, parity) in enumerate(edges):
            u, v = u - len(top), v - len(top)
            if v >= 0:
                stars[v, row] = 1
            if u >= 0:
                stars[u, row] = 1
                own[u] |= 1 << 2 * v + parity, 1 << 2 * v + 1 - parity
            if u >= middle:
                inner.append((u - middle, v - middle))
                patterns.append(sides[u - middle] ^ sides[v - middle] ^ everything * (1 - parity))
        placed = layout.place_bits(stars)
        self._source = np.array(source, np.int64)
        self._edges = np.column_stack([np.array(edges, np.int64), layout.positions])
        self._shape = middle + 2, block.n + 1
        self.fixed = (
            self._source,
            self._edges,
            own,
            placed[:middle],
            padded(combinations(placed[middle:])),
            np.array(inner, np.int64).reshape(-1, 2),
            padded(_words(patterns, 16)),
        )

    def _call(self, *arguments: Any, state: list[Array]) -> int:
        from .kernels.sweep import sweep

        return sweep(*arguments, *state, *self.fixed)

    def _state(self) -> list[Array]:
        choice, components = np.zeros((2, self._shape[0]), np.int64)
        prefix = padded(self.layout.zero())
        hooks = np.zeros(self._shape, np.int64)
        side, up = np.zeros((2, self._shape[1]), np.int64)
        reach = aligned(16 * self._shape[1])
        return [np.array([0, -1, 0]), prefix, choice, components, hooks, side, up, reach]

    def _key_bits(self, cubes: Array) -> Array:
        assert self.block.gate
        bits = np.zeros((len(cubes), self.block.size), np.uint8)
        for row in self.block.gate.keys:
            u, v, parity, _ = self._edges[row]
            (i, flip_u), (j, flip_v) = self._source[u], self._source[v]
            bits[:, row] = cubes[:, i] ^ cubes[:, j] ^ int(flip_u ^ flip_v ^ parity ^ 1)
        return bits


class LinearSweep(CubeSearch):
    """A general block in which a fair share of the assignments are solutions."""

    _LOW = LOW

    def __init__(self, block: Block, layout: Layout) -> None:
        super().__init__(block, layout)
        assert isinstance(block, LinearBlock)
        self._offset, generators = block.chain
        top = max(block.gate_depth, len(generators) - self._LOW)
        self._cut(top, len(generators) - top)
        self.sliced = min(_slices(layout), len(generators) - top)
        # Sliced elimination is cubic in the rows that are still open, so it suits only a few.
        while (
            self.sliced
            and sum(map(len, block.settled[-self.sliced :])) * min(block.rank, 200) ** 2 > 4_000_000
        ):
            self.sliced -= 1
        self._bottom = len(generators) - self.sliced
        self._words = words_for(block.size)
        self._tableau = Basis(block.space.generators).reduced()
        self._gated = generators[: block.gate_depth]
        flips = [0] * block.size
        for generator, side in zip(
            generators[self._bottom :], lanes.counting(self.sliced), strict=True
        ):
            for row in ones(generator):
                flips[row] ^= side
        placed = layout.place_masks(generators)
        self.fixed = (
            _words(list(generators[: self._bottom]), self._words),
            placed[: self._bottom],
            np.array([row for rows in block.settled for row in rows], np.int64),
            np.cumsum([0, *map(len, block.settled)]),
            padded(_words(flips, 16)),
            padded(combinations(placed[self._bottom :])),
            1 << self.sliced,
        )

    def _call(self, *arguments: Any, state: list[Array]) -> int:
        from .kernels.linear import search

        slots = int(state[0][4])
        if len(state[-1]) < 8 * slots * (slots + 3):
            state[-1] = aligned(32 * slots * (slots + 3))
        return search(*arguments, *state, *self.fixed)

    def _state(self) -> list[Array]:
        slot_of = np.full(self.block.size, -1, np.int64)
        slot_of[list(self._tableau)] = np.arange(len(self._tableau))
        return [
            np.array([0, -1, 0, 0, 0]),
            padded(self.layout.place_masks([self._offset])),
            np.zeros((self._bottom + 1, 2), np.int64),
            _words([self._offset], self._words).ravel(),
            np.zeros(self._words, np.int64),
            _words(list(self._tableau.values()), self._words),
            np.array([(row, 0) for row in self._tableau], np.int64),
            slot_of,
            np.zeros(len(self._tableau) + 1, np.int64),
            np.zeros(16, np.int64),
        ]

    def _key_bits(self, cubes: Array) -> Array:
        def line(mask: int) -> Array:
            return np.frombuffer(flags(mask).ljust(self.block.size, b"\0"), np.uint8)

        bits = np.tile(line(self._offset), (len(cubes), 1))
        for j, generator in enumerate(self._gated):
            bits ^= cubes[:, j, None] * line(generator)
        return bits


class LinearDescent(LinearSweep):
    """Any general block: plain backtracking from the top, keeping a pivot before dropping it."""

    _LOW = 1 << 62
    brisk = False

    def _cut(self, top: int, low: int) -> None:
        super()._cut(top, 0)
        self.units = 1  # a cube's output has no bound, so it is no unit

    def _cubes(self, start: int, stop: int) -> Iterator[Array]:
        return super()._cubes(0, 1 << self.top)
