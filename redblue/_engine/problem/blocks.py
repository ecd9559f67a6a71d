"""Blocks: the independent parts of a problem, whose numbers of solutions multiply.

In a graph they are the biconnected components, and in a formula the components of its matroid.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property, wraps
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias, TypeVar, cast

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

_Function = TypeVar("_Function", bound=Callable[..., Any])


class Shard(NamedTuple):
    """A part of a block's solutions.

    Read a solution's bits at the rows `keys` as a binary number. The solution lies in the shard if
    that number is one of `allowed`.
    """

    keys: tuple[int, ...]
    allowed: frozenset[int]


@dataclass(frozen=True, kw_only=True)
class _Block:
    """The fields that both kinds of block have.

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
        """Return the forced rows, followed by the key rows of the shard."""
        rows = [row for row, _ in self.forced]
        if self.shard:
            rows += self.shard.keys
        return rows

    @cached_property
    def _results(self) -> dict[tuple[Hashable, ...], Any]:
        """Return the store of `kept_with_block`, which nothing else reads or writes."""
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
        """Make the block of `edges`, with their ends numbered from 0."""
        ends = {*map(itemgetter(0), edges), *map(itemgetter(1), edges)}
        index = {v: i for i, v in enumerate(sorted(ends))}
        local = tuple([(index[u], index[v], parity) for u, v, parity in edges])
        return cls(rows=tuple(rows), n=len(index), edges=local)

    @classmethod
    def of_columns(cls, rows: Array, columns: Array) -> GraphBlock:
        """Make a block from arrays of ends and parities, which is quicker for many edges."""
        least = columns[:2].min()
        present = np.bincount(columns[:2].ravel() - least) > 0
        renumbered = np.vstack([np.cumsum(present)[columns[:2] - least] - 1, columns[2]])
        block = cls(rows=tuple(rows.tolist()), n=int(present.sum()), edges=as_triples(renumbered))
        renumbered.flags.writeable = False
        vars(block)["columns"] = renumbered
        return block

    @property
    def rank(self) -> int:
        return self.n - 1

    @cached_property
    def columns(self) -> Array:
        """Return the edges as three arrays: the first ends, the second ends and the parities."""
        columns = as_columns(self.edges)
        columns.flags.writeable = False
        return columns

    def neighbours(self) -> list[list[int]]:
        return neighbours(self.n, *self.columns[:2])

    @cached_property
    def ties(self) -> list[tuple[int, int]] | None:
        """Return for each vertex a leader to which forced rows tie it, and the XOR of their sides.

        Return None if the forced rows contradict each other.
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
        """Return False if the forced rows plainly leave no solution. True promises nothing.

        The forced rows must agree with each other, and the edges that they allow must connect the
        block.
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
        """Count the vertices whose sides are free, given the forced rows and one fixed side."""
        return len({leader for leader, _ in self.ties or ()}) - 1 if self.forced else self.rank

    @cached_property
    def order(self) -> list[int]:
        """Return the vertices in an order of small pathwidth."""
        return low_pathwidth_order(self.n, self.edges)

    @cached_property
    def levels(self) -> list[int]:
        """Return the rows in the order in which a decision diagram decides them."""
        return edge_order(self.order, self.edges)

    @cached_property
    def keys(self) -> list[int]:
        """Return the rows of `levels` that bring in a new vertex. The first few define a shard."""
        seen, keys = {self.order[0]}, []
        for row in self.levels:
            if not seen.issuperset(ends := self.edges[row][:2]):
                seen.update(ends)
                keys.append(row)
        return keys

    def is_signature(self, mask: int) -> bool:
        """Say whether some colouring keeps exactly the edges of `mask`."""
        sets, kept = ParitySets(), set(ones(mask))
        return all(sets.join(u, v, p ^ (i not in kept)) for i, (u, v, p) in enumerate(self.edges))

    def as_linear(self) -> LinearBlock:
        """Return the block as a linear system, with a generator for each vertex but the first."""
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
        """Return the signatures that obey the forced rows, or None if there are none."""
        return self.space.fixing(self.forced)

    @property
    def feasible(self) -> bool:
        return self.free_space is not None

    @property
    def free_bits(self) -> int:
        return len(self.free_space.generators) if self.free_space else -1

    @cached_property
    def reduction(self) -> Reduction:
        """Return the block's series and parallel classes, with the system that they form."""
        return by_classes(self.space, self.size, set(self.constrained))

    @cached_property
    def by_classes(self) -> LinearBlock:
        """Return a smaller block, with one row for each class of rows in series or in parallel.

        A constrained row is never merged with other rows.
        """
        space, classes = self.reduction
        place = {bundles[0][0]: i for i, bundles in enumerate(classes)}
        shard = self.shard and self.shard._replace(
            keys=tuple(place[row] for row in self.shard.keys)
        )
        forced = tuple((place[row], bit) for row, bit in self.forced)
        return LinearBlock(rows=tuple(range(len(classes))), space=space, forced=forced, shard=shard)

    @cached_property
    def levels(self) -> list[int]:
        """Return the rows in the order in which a decision diagram decides them, class by class."""
        if not self.maximal:
            return list(range(self.size))
        space, classes = (
            by_classes(self.space, self.size, ()) if self.constrained else self.reduction
        )
        order = low_pathwidth_rows(len(classes), space.generators)
        return [row for i in order for bundle in classes[i] for row in bundle]

    @cached_property
    def keys(self) -> list[int]:
        """Return the rows of `levels` whose bits do not follow from those of the earlier rows.

        The first few of these rows decide which shard a solution lies in.
        """
        if not self.maximal:
            return self.pivots
        basis, vectors = Basis(), transpose(self.space.generators, self.size)
        return [row for row in self.levels if basis.add(vectors[row])[0]]

    @cached_property
    def pivots(self) -> list[int]:
        """Return the pivots, in the order in which a search decides them.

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
        pivots: list[int] = []
        while multiplicity := Counter(filter(None, vectors)):
            row = next((key for key in keys if vectors[key]), -1)
            if row < 0:
                row = vectors.index(
                    max(multiplicity, key=lambda v: (multiplicity[v], -v.bit_count()))
                )
            pivots.append(row)
            pivot = vectors[row]
            bit = pivot & -pivot
            vectors = [v ^ pivot if v & bit else v for v in vectors]
        return pivots

    @cached_property
    def chain(self) -> Space:
        """Return `free_space`, rewritten in terms of the pivots.

        Its offset keeps all the pivots, and its generator i drops pivot i and no other pivot.
        """
        assert self.free_space
        return self.free_space.solved_for(self.pivots)

    @cached_property
    def settled(self) -> list[list[int]]:
        """Return, for each j, the rows that the first j pivots determine but fewer do not."""
        later, settled = 0, []
        for generator in reversed(self.chain.generators):
            settled.append(ones(generator & ~later))
            later |= generator
        return [ones(~later & (1 << self.size) - 1), *reversed(settled)]

    @property
    def shard_depth(self) -> int:
        """Return how many of the first pivots determine whether a signature lies in the shard."""
        return len(set(self.shard.keys).intersection(self.pivots)) if self.shard else 0

    def is_signature(self, mask: int) -> bool:
        return Basis(self.space.generators).spans(mask ^ self.space.offset)

    def as_linear(self) -> LinearBlock:
        return self


Block: TypeAlias = GraphBlock | LinearBlock


def kept_with_block(function: _Function) -> _Function:
    """Cache a function of a block for as long as that block lives.

    This is `cached_property` for the layers above, whose types a block cannot name. The block is
    the first argument, and any others must be hashable. Results are not pickled with the block.
    """

    @wraps(function)
    def cached(block: Block, *arguments: Hashable) -> Any:
        key = function, *arguments
        if key not in block._results:
            block._results[key] = function(block, *arguments)
        return block._results[key]

    return cast(_Function, cached)
