"""Blocks: the independent parts of a problem, whose numbers of solutions multiply.

In a graph they are the biconnected components, and in a formula the components of its matroid.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..._util.gf2 import Basis, ParitySets, mask_of, ones, transpose
from .. import thresholds
from ..machine.packing import Array
from .forests import spanning_forest
from .pathwidth import Edge, edge_order, low_pathwidth_order
from .row_order import low_pathwidth_rows
from .searches import as_columns, as_triples, neighbours
from .series_parallel_classes import Reduction, by_classes
from .space import Space


class Shard(NamedTuple):
    """A part of a block's solutions.

    Read a solution's bits at the rows `keys` as a binary number. The solution lies in the shard if
    that number is one of `allowed`.
    """

    keys: tuple[int, ...]
    allowed: frozenset[int]


@dataclass(frozen=True, kw_only=True)
class _Block:
    """What both kinds of block have.

    `rows` are the numbers of the block's rows in the whole problem. Everywhere else, a block counts
    its own rows from 0.
    """

    rows: tuple[int, ...]
    forced: tuple[tuple[int, int], ...] = ()  # (row, 1 to keep it or 0 to drop it)
    shard: Shard | None = None
    maximal: bool = True  # False asks for all signatures, which only a LinearBlock can do

    @property
    def size(self) -> int:
        return len(self.rows)

    @property
    def constrained(self) -> list[int]:
        """The forced rows, and the key rows of the shard."""
        return [*(row for row, _ in self.forced), *(self.shard.keys if self.shard else ())]

    @cached_property
    def cache(self) -> dict[Any, Any]:
        """Results that solvers keep for later questions. They are not pickled with the block."""
        return {}

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}


@dataclass(frozen=True, kw_only=True)
class GraphBlock(_Block):
    """A connected multigraph with no loop. Edge (u, v, p) is kept when x[u] + x[v] = p."""

    n: int
    edges: tuple[Edge, ...]

    @classmethod
    def of(cls, rows: Sequence[int], edges: Sequence[Edge]) -> GraphBlock:
        """The block of `edges`, with their ends numbered from 0."""
        ends = {*map(itemgetter(0), edges), *map(itemgetter(1), edges)}
        index = {v: i for i, v in enumerate(sorted(ends))}
        local = tuple([(index[u], index[v], parity) for u, v, parity in edges])
        return cls(rows=tuple(rows), n=len(index), edges=local)

    @classmethod
    def of_columns(cls, rows: Array, columns: Array) -> GraphBlock:
        """Like `of`, for edges that are given as in `columns`. It is quicker for many edges."""
        least = columns[:2].min()
        present = np.bincount(columns[:2].ravel() - least) > 0
        own = np.vstack([np.cumsum(present)[columns[:2] - least] - 1, columns[2]])
        block = cls(rows=tuple(rows.tolist()), n=int(present.sum()), edges=as_triples(own))
        own.flags.writeable = False
        vars(block)["columns"] = own
        return block

    @property
    def rank(self) -> int:
        return self.n - 1

    @cached_property
    def columns(self) -> Array:
        """The edges as three arrays: the first ends, the second ends and the parities."""
        columns = as_columns(self.edges)
        columns.flags.writeable = False
        return columns

    def neighbours(self) -> list[list[int]]:
        return neighbours(self.n, *self.columns[:2])

    @cached_property
    def ties(self) -> list[tuple[int, int]] | None:
        """For each vertex, a leader to which forced rows tie it, and the XOR of their two sides.

        None if the forced rows contradict each other.
        """
        if not self.forced:
            return [(v, 0) for v in range(self.n)]
        sets = ParitySets()
        for row, bit in self.forced:
            u, v, parity = self.edges[row]
            if not sets.join(u, v, parity ^ bit ^ 1):
                return None
        return [sets.find(v) for v in range(self.n)]

    @cached_property
    def feasible(self) -> bool:
        """False if the forced rows plainly leave no solution. True promises nothing.

        They must agree with each other, and the edges that they allow must connect the block.
        """
        if (ties := self.ties) is None:
            return False
        if all(bit for _, bit in self.forced):
            return True
        u, v, parity = self.columns
        leader, side = np.array(ties).T
        may_be_kept = (leader[u] != leader[v]) | (side[u] ^ side[v] == parity)
        return len(spanning_forest(self.n, *self.columns[:, may_be_kept]).edges) == self.rank

    @cached_property
    def free_bits(self) -> int:
        """The number of vertices whose sides are free, given the forced rows and one fixed side."""
        return len({leader for leader, _ in self.ties or ()}) - 1 if self.forced else self.rank

    @cached_property
    def order(self) -> list[int]:
        """The vertices, in an order of small pathwidth."""
        return low_pathwidth_order(self.n, self.edges)

    @cached_property
    def levels(self) -> list[int]:
        """The rows in the order in which a decision diagram decides them."""
        return edge_order(self.order, self.edges)

    @cached_property
    def keys(self) -> list[int]:
        """The rows of `levels` that bring in a new vertex. A shard is defined by the first few."""
        seen, found = {self.order[0]}, []
        for row in self.levels:
            if not seen.issuperset(ends := self.edges[row][:2]):
                seen.update(ends)
                found.append(row)
        return found

    def is_signature(self, mask: int) -> bool:
        """Whether some colouring keeps exactly the edges of `mask`."""
        sets, kept = ParitySets(), set(ones(mask))
        return all(sets.join(u, v, p ^ (i not in kept)) for i, (u, v, p) in enumerate(self.edges))

    def as_linear(self) -> LinearBlock:
        """The same block as a linear system, with a generator for each vertex but the first."""
        stars: list[list[int]] = [[] for _ in range(self.n)]
        for row, (u, v, _) in enumerate(self.edges):
            stars[u].append(row)
            stars[v].append(row)
        red = mask_of(row for row, edge in enumerate(self.edges) if not edge[2])
        space = Space(red, tuple(mask_of(star) for star in stars[1:]))
        return LinearBlock(rows=self.rows, forced=self.forced, shard=self.shard, space=space)


@dataclass(frozen=True, kw_only=True)
class LinearBlock(_Block):
    """An XOR system whose signatures are the points of `space`, which has independent generators.

    A row is *determined* by others if its bit is the same in all signatures that agree on them.
    *Pivots* are rows that together determine all others, and none of each other.
    """

    space: Space
    pivots_from: tuple[int, ...] = ()  # all rows, where a solver wants its pivots in that order

    @property
    def rank(self) -> int:
        return len(self.space.generators)

    @cached_property
    def free_space(self) -> Space | None:
        """The signatures with the forced rows right."""
        return self.space.fixing(self.forced)

    @property
    def feasible(self) -> bool:
        return self.free_space is not None

    @property
    def free_bits(self) -> int:
        return len(self.free_space.generators) if self.free_space else -1

    @cached_property
    def reduction(self) -> Reduction:
        return by_classes(self.space, self.size, set(self.constrained))

    @cached_property
    def by_classes(self) -> LinearBlock:
        """A smaller block, with one row for each class of rows that are in series or in parallel.

        A constrained row is never merged with other rows.
        """
        space, classes = self.reduction
        place = {own[0][0]: i for i, own in enumerate(classes)}
        shard = self.shard and self.shard._replace(
            keys=tuple(place[row] for row in self.shard.keys)
        )
        forced = tuple((place[row], bit) for row, bit in self.forced)
        return LinearBlock(rows=tuple(range(len(classes))), space=space, forced=forced, shard=shard)

    @cached_property
    def levels(self) -> list[int]:
        """The rows in the order in which a decision diagram decides them, class by class."""
        if not self.maximal:
            return list(range(self.size))
        space, classes = (
            by_classes(self.space, self.size, ()) if self.constrained else self.reduction
        )
        order = low_pathwidth_rows(len(classes), space.generators)
        return [row for i in order for bundle in classes[i] for row in bundle]

    @cached_property
    def keys(self) -> list[int]:
        """The rows of `levels` whose bits do not follow from those of the earlier rows.

        The first few of these rows decide which shard a solution lies in.
        """
        if not self.maximal:
            return self.pivots
        basis, vectors = Basis(), transpose(self.space.generators, self.size)
        return [row for row in self.levels if basis.add(vectors[row])[0]]

    @cached_property
    def pivots(self) -> list[int]:
        """The pivots, in the order in which a search decides them.

        The keys of the shard come first. After them, each pivot is the row that determines the most
        other rows.
        """
        assert self.free_space
        vectors = transpose(self.free_space.generators, self.size)
        keys = self.shard.keys if self.shard else ()
        too_large = self.size * self.free_bits > thresholds.PIVOT_SEARCH_STEPS
        if self.pivots_from or too_large or not self.maximal:
            basis, rows = Basis(), self.pivots_from or range(self.size)
            return [row for row in (*keys, *rows) if basis.add(vectors[row])[0]]
        found: list[int] = []
        while times := Counter(filter(None, vectors)):
            row = next((key for key in keys if vectors[key]), -1)
            if row < 0:
                row = vectors.index(max(times, key=lambda v: (times[v], -v.bit_count())))
            found.append(row)
            pivot = vectors[row]
            bit = pivot & -pivot
            vectors = [v ^ pivot if v & bit else v for v in vectors]
        return found

    @cached_property
    def chain(self) -> Space:
        """The same space as `free_space`, rewritten in terms of the pivots.

        Its offset keeps all the pivots, and its generator i drops pivot i and no other pivot.
        """
        assert self.free_space
        return self.free_space.solved_for(self.pivots)

    @cached_property
    def settled(self) -> list[list[int]]:
        """Entry j lists the rows that are determined by the first j pivots, and not by fewer."""
        later, found = 0, []
        for generator in reversed(self.chain.generators):
            found.append(ones(generator & ~later))
            later |= generator
        return [ones(~later & (1 << self.size) - 1), *reversed(found)]

    @property
    def shard_depth(self) -> int:
        """How many of the first pivots determine whether a signature lies in the shard."""
        return len(set(self.shard.keys).intersection(self.pivots)) if self.shard else 0

    def is_signature(self, mask: int) -> bool:
        return Basis(self.space.generators).spans(mask ^ self.space.offset)

    def as_linear(self) -> LinearBlock:
        return self


Block: TypeAlias = GraphBlock | LinearBlock
