"""Cutting a problem into blocks, and setting aside the rows that are the same in every solution."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import itemgetter
from typing import TypeAlias

import numpy as np

from ..._util.gf2 import Basis, ParitySets, mask_of, ones, overlapping
from ..._util.stopping import check
from .. import thresholds
from ..machine.packing import Array
from .blocks import Block, GraphBlock, LinearBlock
from .forests import conflicting_blocks
from .pathwidth import Edge
from .searches import as_columns, as_triples, biconnected
from .space import Space, independent, keeping_pivots

Clause: TypeAlias = tuple[tuple[int, ...], int]  # distinct variables, and the parity of their sum


@dataclass
class Parts:
    """Collects the blocks of a problem, and the rows outside them that are always kept.

    `forced` maps a row to 1 (keep it) or 0 (drop it). `empty` turns true if no solution can
    obey the forced rows.
    """

    forced: Mapping[int, int] = field(default_factory=dict)
    blocks: list[Block] = field(default_factory=list)
    kept: list[int] = field(default_factory=list)
    empty: bool = False

    def settle(self, row: int, bit: int) -> None:
        """Record a row that has this bit in every solution."""
        self.empty |= self.forced.get(row, bit) != bit
        if bit:
            self.kept.append(row)

    def add_block(self, block: Block) -> None:
        """Take `block` as it is, with the forced rows that fall in it."""
        if self.forced:
            forced = [(i, self.forced[r]) for i, r in enumerate(block.rows) if r in self.forced]
            block = replace(block, forced=tuple(forced))
            self.empty |= not block.feasible
        self.blocks.append(block)

    def add_graph(self, rows: Sequence[int], edges: Sequence[Edge], maximal: bool = True) -> None:
        """Contract the edges that must be kept, and cut at the cut vertices."""
        if self.forced:
            edges = contract(edges, [i for i, r in enumerate(rows) if self.forced.get(r)])
        if maximal and len(edges) >= thresholds.ARRAY_EDGES:
            self._add_large(np.asarray(rows), as_columns(edges))
            return
        for row, (u, v, parity) in zip(rows, edges, strict=True):
            if u == v:
                self.settle(row, parity ^ 1)
        for group, conflicting in sorted(biconnected(edges)):
            if conflicting or not maximal:
                self._add_biconnected([rows[i] for i in group], [edges[i] for i in group], maximal)
            else:
                for i in group:
                    self.settle(rows[i], 1)

    def add_columns(self, columns: Array) -> None:
        """Add a whole graph with no forced row, which is given as arrays of ends and parities."""
        if (size := columns.shape[1]) >= thresholds.ARRAY_EDGES:
            self._add_large(np.arange(size), columns)
        else:
            self.add_graph(range(size), as_triples(columns))

    def _add_large(self, rows: Array, columns: Array) -> None:
        """Split a large graph into its blocks with NumPy, and settle the rows outside them."""
        u, v, parity = columns
        least, outside_blocks = min(u.min(), v.min()), np.ones(len(rows), bool)
        n = int(max(u.max(), v.max()) - least) + 1
        for group in sorted(conflicting_blocks(n, u - least, v - least, parity), key=itemgetter(0)):
            check()
            outside_blocks[group] = False
            if len(group) >= thresholds.ARRAY_EDGES:
                self.add_block(GraphBlock.of_columns(rows[group], columns[:, group]))
            else:
                self.add_block(GraphBlock.of(rows[group].tolist(), columns.T[group].tolist()))
        bits = (u != v) | (parity == 0)
        for row, bit in zip(
            rows[outside_blocks].tolist(), bits[outside_blocks].tolist(), strict=True
        ):
            self.settle(row, bit)

    def _add_biconnected(self, rows: list[int], edges: list[Edge], maximal: bool) -> None:
        """Add one biconnected component, as a linear block if all signatures are wanted."""
        block = GraphBlock.of(rows, edges)
        if maximal:
            self.add_block(block)
        else:  # the trellis decides rows in their own order, so give it one of small pathwidth
            rows, edges = [rows[i] for i in block.levels], [block.edges[i] for i in block.levels]
            block = replace(block, rows=tuple(rows), edges=tuple(edges))
            self.add_block(replace(block.as_linear(), maximal=False))

    def add_clauses(self, clauses: Sequence[Clause], maximal: bool) -> None:
        """Split a formula. Each part with at most two variables a clause is treated as a graph."""
        if all(len(variables) <= 2 for variables, _ in clauses):
            self.add_graph(range(len(clauses)), as_edges(clauses), maximal)
            return
        for group in overlapping(variables for variables, _ in clauses):
            fixed, components = _components(
                signature_space([clauses[i] for i in group]), len(group)
            )
            for i, bit in fixed:
                self.settle(group[i], bit)
            for members, space in components:
                rows = [group[i] for i in members]
                if all(len(clauses[row][0]) <= 2 for row in rows):
                    self.add_graph(rows, as_edges(clauses[row] for row in rows), maximal)
                else:
                    self._add_component(rows, space, maximal)

    def add_space(self, rows: Sequence[int], space: Space, maximal: bool = True) -> None:
        """Solve for the rows that must be kept, and cut into matroid components."""
        # A dropped row bears on maximality, so there it has to stay in its block.
        known = [(i, self.forced[row]) for i, row in enumerate(rows) if row in self.forced]
        rest = space.fixing([(i, bit) for i, bit in known if bit or not maximal])
        if rest is None:
            self.empty = True
            return
        fixed, components = _components(rest, len(rows))
        for i, bit in fixed:
            self.settle(rows[i], bit)
        for members, part in components:
            self._add_component([rows[i] for i in members], part, maximal)

    def _add_component(self, rows: list[int], space: Space, maximal: bool) -> None:
        """Add one matroid component, or settle its rows if a single solution keeps them all."""
        if maximal and space.offset.bit_count() == len(rows):
            for row in rows:
                self.settle(row, 1)
        else:
            self.add_block(LinearBlock(rows=tuple(rows), space=space, maximal=maximal))


def contract(edges: Sequence[Edge], chosen: Iterable[int]) -> list[Edge]:
    """Contract the `chosen` edges, and return all edges. Vertices keep their numbers.

    An edge whose ends have been merged becomes a loop.
    """
    sets = ParitySets()
    for i in chosen:
        sets.join(*edges[i])
    ends = ((sets.find(u), sets.find(v), parity) for u, v, parity in edges)
    return [(u, v, parity ^ side_u ^ side_v) for (u, side_u), (v, side_v), parity in ends]


def as_edges(clauses: Iterable[Clause]) -> list[Edge]:
    """Return clauses of up to two variables as edges. Vertex -1 is the constant 0."""
    padded = (((*variables, -1, -1), parity) for variables, parity in clauses)
    return [(ends[0], ends[1], parity) for ends, parity in padded]


def signature_space(clauses: Sequence[Clause]) -> Space:
    """Return the space of the clauses' signatures, with one generator for each variable."""
    occurrences: dict[int, list[int]] = {}
    for row, (variables, _) in enumerate(clauses):
        for variable in variables:
            occurrences.setdefault(variable, []).append(row)
    even = mask_of(row for row, (_, parity) in enumerate(clauses) if not parity)
    return Space(even, tuple(mask_of(rows) for rows in occurrences.values()))


def _components(
    space: Space, size: int
) -> tuple[list[tuple[int, int]], list[tuple[list[int], Space]]]:
    """Split a space into the components of its matroid.

    Return the constant rows with their bits, and the rows and the space of each component. An
    offset keeps every pivot, so a component is satisfiable when its offset keeps every row. The
    generators are parts of the given ones, which are sparse enough to find a good order from.
    """
    basis = Basis()
    generators = tuple(generator for generator in space.generators if basis.add(generator)[0])
    reduced = basis.reduced()
    offset = keeping_pivots(space.offset, reduced)
    groups = [ones(union) for union in _unions(reduced.values())]
    if len(groups) == 1 and len(groups[0]) == size:
        return [], [(groups[0], Space(offset, generators))]
    place = {row: (j, i) for j, rows in enumerate(groups) for i, row in enumerate(rows)}
    parts: list[list[int]] = [[] for _ in groups]
    for generator in generators:
        pieces: dict[int, list[int]] = {}
        for j, i in map(place.__getitem__, ones(generator)):
            pieces.setdefault(j, []).append(i)
        for j, piece in pieces.items():
            parts[j].append(mask_of(piece))
    kept = set(ones(offset))
    components = [
        (
            rows,
            Space(
                mask_of(i for i, row in enumerate(rows) if row in kept), independent(its_generators)
            ),
        )
        for rows, its_generators in zip(groups, parts, strict=True)
    ]
    return [(row, int(row in kept)) for row in range(size) if row not in place], components


def _unions(masks: Iterable[int]) -> list[int]:
    """Merge the masks that overlap, and return the unions. Even dense masks take few steps."""
    sets, seen = ParitySets(), 0
    unions: dict[int, int] = {}  # by the leader of the masks in each
    first: dict[int, int] = {}  # for each bit, the first mask that has it
    for i, mask in enumerate(masks):
        first.update(dict.fromkeys(ones(mask & ~seen), i))
        shared, seen = mask & seen, seen | mask
        while shared:
            leader = sets.find(first[shared.bit_length() - 1])[0]
            union = unions.pop(leader)
            shared, mask = shared & ~union, mask | union
            sets.join(leader, i, 0)
        unions[sets.find(i)[0]] = mask
    return sorted(unions.values(), key=lambda union: union & -union)
