"""A decision diagram of a block's solutions, and the questions that it answers.

Level i decides the row ``rows[i]``. ``levels[i][node, bit]`` is a node of the next level, or -1.
Paths from node 0 of the first level to the one node below the last are the solutions, and every
node is on such a path. Each pass keeps a spare last entry in its arrays for -1 to index.
"""

from __future__ import annotations

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..._util.stopping import stoppable
from .. import thresholds
from ..machine.packing import Array
from ..problem.blocks import Shard
from .polynomials import Cost

WORST = -(1 << 62)


@dataclass
class Diagram:
    rows: list[int]
    levels: list[Array]
    precision: int = 52  # bits of the rounded path counts that steer sampling

    @classmethod
    def pruned(cls, rows: Sequence[int], levels: list[Array], shard: Shard | None) -> Diagram:
        """Make a diagram that is restricted to the shard, and has no node that leads nowhere.

        This changes `levels` in place.
        """
        if shard:
            _unfold(rows, levels, shard)
        number = np.array([0, -1], np.int32)
        for i in stoppable(reversed(range(len(levels)))):
            child = number.take(levels[i])
            alive = (child[:, 0] >= 0) | (child[:, 1] >= 0)
            levels[i] = child.compress(alive, axis=0)
            number = np.full(len(alive) + 1, -1, np.int32)
            number[:-1][alive] = np.arange(len(levels[i]), dtype=np.int32)
        return cls(list(rows), levels)

    @classmethod
    def of_table(cls, bits: Array) -> Diagram:
        """Make the trie of the distinct lines of a 0/1 matrix."""
        if not len(bits):
            return cls([0], [np.zeros((0, 2), np.int32)])
        node, width, levels = np.zeros(len(bits), np.int64), 1, []
        for column in bits.T:
            arcs = 2 * node + column
            used = np.zeros(2 * width, bool)
            used[arcs] = True
            child = np.where(used, np.cumsum(used) - 1, -1).astype(np.int32)
            node, width = child[arcs].astype(np.int64), int(used.sum())
            levels.append(child.reshape(-1, 2))
        levels[-1] = np.minimum(levels[-1], 0)
        return cls(list(range(len(levels))), levels)

    @classmethod
    def chained(cls, parts: Iterable[tuple[Diagram, Sequence[int]]]) -> Diagram:
        """Make the diagram of a product, by putting the parts' diagrams one below the other.

        Each diagram is given with the numbers that its rows have in the whole problem.
        """
        chain = cls([], [])
        for diagram, rows in parts:
            chain.rows += [rows[row] for row in diagram.rows]
            chain.levels += diagram.levels
        return chain

    @property
    def empty(self) -> bool:
        return not len(self.levels[0])

    @cached_property
    def count(self) -> int:
        """Return the number of solutions, which is the number of paths."""
        if self.empty:
            return 0
        paths: Array = np.array([1, 0], np.int64)
        for child in stoppable(reversed(self.levels)):
            if paths.dtype != object and paths.max() >> 61:
                paths = paths.astype(object)
            # Most nodes have one arc, and with long integers a copy is far cheaper than a sum.
            above = paths.take(np.append(np.maximum(child[:, 0], child[:, 1]), -1))
            forks = np.flatnonzero((child[:, 0] >= 0) & (child[:, 1] >= 0))
            above[forks] = paths.take(child[forks, 0]) + paths.take(child[forks, 1])
            paths = above
        return int(paths[0])

    def size_cost(self) -> Cost:
        """Forecast `sizes`, in which each node with two arcs adds two polynomials."""
        if self.empty:
            return Cost(0, 0)
        field, added_terms = self.count.bit_length() // 8 + 1, 0
        least: Array = np.array([0, -WORST], np.int64)
        most: Array = np.array([0, WORST], np.int64)
        for child in stoppable(reversed(self.levels)):
            low, high = child.T
            least = np.append(np.minimum(least[low], least[high] + 1), -WORST)
            most = np.append(np.maximum(most[low], most[high] + 1), WORST)
            terms = most[:-1] - least[:-1] + 1
            added_terms += int(terms[(low >= 0) & (high >= 0)].sum())
        sizes_in_play = np.arange(len(self.levels), 0, -1, dtype=np.int64) // 2 + 1
        widths = np.array([len(child) for child in self.levels])
        memory = 2 * int((widths * sizes_in_play).max()) * field
        return Cost(memory, added_terms * field * thresholds.ADDITION_COST_PER_BYTE)

    def sizes(self) -> dict[int, int]:
        """Map each number of kept rows to the number of solutions that keep that many.

        A node's polynomial is one long integer with `field` bytes a coefficient, counted from the
        node's smallest size.
        """
        if self.empty:
            return {}
        field = self.count.bit_length() // 8 + 1
        least: Array = np.array([0, -WORST], np.int64)
        polynomials = np.array([1, 0], object)
        for child in stoppable(reversed(self.levels)):
            least_by_arc = least[child] + (0, 1)
            smaller_arc = (least_by_arc[:, 1] < least_by_arc[:, 0]).astype(np.intp)
            above = polynomials.take(np.append(child[np.arange(len(child)), smaller_arc], -1))
            forks = np.flatnonzero((child[:, 0] >= 0) & (child[:, 1] >= 0))
            shifts = (8 * field * abs(least_by_arc[forks, 0] - least_by_arc[forks, 1])).astype(
                object
            )
            above[forks] += polynomials.take(child[forks, 1 - smaller_arc[forks]]) << shifts
            least, polynomials = np.append(least_by_arc.min(axis=1), -WORST), above
        return {int(least[0]) + k: n for k, n in _coefficients(polynomials[0], field).items()}

    def best(self, weights: Sequence[int]) -> list[Array]:
        """Return the best score of each node's suffixes, for each level and for the final node."""
        scores = [np.zeros(1, np.int64)]
        for child, row in stoppable(zip(reversed(self.levels), reversed(self.rows), strict=True)):
            below = np.append(scores[-1], WORST)
            scores.append(np.maximum(below[child[:, 0]], below[child[:, 1]] + weights[row]))
        return scores[::-1]

    def best_path(self, weights: Sequence[int]) -> Array:
        """Return the rows that a solution with the best score keeps."""
        kept, node, scores = np.zeros(len(self.rows), bool), 0, self.best(weights)
        for i, (child, row) in enumerate(zip(self.levels, self.rows, strict=True)):
            low, high = child[node]
            kept[row] = high >= 0 and scores[i + 1][high] + weights[row] == scores[i][node]
            node = high if kept[row] else low
        return kept

    @cached_property
    def _weights(self) -> list[tuple[Array, Array]]:
        """Return each node's number of paths, rounded up to ``mantissa << exponent``.

        A node weighs at least as much as its children together. So a walk that takes an arc with
        the child's share of the weight, and starts again in the sliver that is left, gives every
        path exactly the same chance, with no long integer stored.
        """
        weights = [(np.array([1, 0], np.int64), np.zeros(2, np.int32))]
        for child in stoppable(reversed(self.levels)):
            mantissas, exponents = (array[child] for array in weights[-1])
            exponent = np.maximum(exponents[:, 0], exponents[:, 1])
            parts = -(-mantissas >> np.minimum(exponent[:, None] - exponents, 62))
            total = parts[:, 0] + parts[:, 1]
            carry = (total > 1 << self.precision).astype(np.int32)
            weights.append(
                (np.append(-(-total >> carry), 0), np.append(exponent + carry, np.int32(0)))
            )
        return weights[::-1]

    def frequencies(self) -> Array:
        """Return the share of the solutions that keep each row."""
        shares = np.zeros(len(self.rows))
        mass: Array = np.ones(1)
        for i, child in enumerate(stoppable(self.levels)):
            (mantissa, exponent), (mantissas, exponents) = self._weights[i : i + 2]
            chance = np.ldexp(
                mantissas[child] / mantissa[:-1, None], exponents[child] - exponent[:-1, None]
            )
            flow = mass[:, None] * chance
            shares[self.rows[i]] = flow[:, 1].sum() / (flow[:, 0].sum() + flow[:, 1].sum())
            mass = np.bincount(child.ravel() + 1, flow.ravel(), len(mantissas))[1:]
        return shares

    def sample(self, k: int, rng: random.Random) -> Array:
        """Return `k` uniform draws, as a 0/1 matrix."""
        generator = np.random.default_rng(rng.getrandbits(128))
        draws = np.zeros((0, len(self.rows)), np.uint8)
        while (missing := k - len(draws)) > 0:
            bits = np.zeros((missing, len(self.rows)), np.uint8)
            node, alive = np.zeros(missing, np.int32), np.ones(missing, bool)
            for i, level in enumerate(stoppable(self.levels)):
                bit, stays = self._draw_arcs(i, node, generator, rng)
                bits[:, self.rows[i]] = bit
                node, alive = np.where(bit, level[node, 1], level[node, 0]), alive & stays
            draws = np.concatenate([draws, bits[alive]])
        return draws

    def _draw_arcs(
        self, i: int, node: Array, generator: np.random.Generator, rng: random.Random
    ) -> tuple[Array, Array]:
        """Draw an arc out of each of these nodes of level i.

        Return the bit of each arc, and False for each walk that fell into the sliver and must start
        again.
        """
        (mantissa, exponent), (mantissas, exponents) = self._weights[i : i + 2]
        child, total = self.levels[i][node], mantissa[node]
        shift = exponent[node, None] - exponents[child]
        whole = mantissas[child] >> np.minimum(shift, 62)
        drawn = generator.integers(total)
        bit, stays = drawn >= total - whole[:, 1], np.ones(len(node), bool)
        for j in np.flatnonzero(~bit & (drawn >= whole[:, 0])):  # too close to call: draw more bits
            finer = int(shift[j].max())
            point = int(drawn[j]) << finer | rng.getrandbits(finer)
            low, high = (int(mantissas[child[j, b]]) << finer - int(shift[j, b]) for b in (0, 1))
            bit[j] = point >= low and high > 0
            stays[j] = not low <= point < (int(total[j]) << finer) - high
        return bit, stays


def _coefficients(value: int, field: int) -> dict[int, int]:
    """Return the coefficients other than 0 of a polynomial, from its value at 256 ** `field`."""
    data = value.to_bytes(value.bit_length() // 8 + 1, "little")
    numbers = (int.from_bytes(data[at : at + field], "little") for at in range(0, len(data), field))
    return {power: number for power, number in enumerate(numbers) if number}


def _unfold(rows: Sequence[int], levels: list[Array], shard: Shard) -> None:
    """Restrict the levels to a shard, by turning those down to its last key into a tree.

    The branches whose key rows spell a pattern that the shard does not allow are cut.
    """
    place = {row: i for i, row in enumerate(shard.keys)}
    last = max(i for i, row in enumerate(rows) if row in place)
    allowed = np.array(list(shard.allowed), np.int64)
    node, pattern, known = np.zeros(1, np.int32), np.zeros(1, np.int64), 0
    for i in range(last + 1):
        bit = 1 << place[rows[i]] if rows[i] in place else 0
        known |= bit
        child, patterns = levels[i][node], pattern[:, None] | np.array([0, bit], np.int64)
        alive = (child >= 0) & np.isin(patterns, allowed & known)
        node, pattern = child[alive], patterns[alive]
        if i < last:
            child = np.cumsum(alive).reshape(-1, 2) - 1
        levels[i] = np.where(alive, child, -1).astype(np.int32)


def joined(levels: Sequence[Array]) -> Array:
    """Return the levels as one array, with their nodes numbered consecutively.

    The nodes below the last level get the next numbers.
    """
    child = np.concatenate([np.zeros((0, 2), np.int32), *levels])
    at = 0
    for level in levels:
        part = child[at : at + len(level)]
        at += len(level)
        part[part >= 0] += at
    return child
