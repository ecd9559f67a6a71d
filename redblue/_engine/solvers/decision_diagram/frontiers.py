"""What each level of a decision diagram decides, and how wide the frontier is at that level."""

from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from ...._util.gf2 import flags_of, ones
from ... import thresholds
from ...machine import compiler
from ...machine.packing import Array
from ...problem.blocks import Block, GraphBlock, LinearBlock
from ...problem.space import shortest_spans
from . import graph_level_numpy
from .diagram_arrays import LinearStep, Step

Decide: TypeAlias = Callable[[Array, Any], tuple[Array, Array]]


@dataclass
class _Spent:
    """The nodes that this process has built in NumPy."""

    nodes: int = 0


_SPENT = _Spent()


class GraphFrontier:
    """The vertices that have both decided and undecided edges."""

    widest = 16_000  # since a state's entries have 16 bits
    flips = 1  # a state leaves out one bit of the sides, since flipping them all changes nothing

    def __init__(self, block: GraphBlock) -> None:
        self._order, self._edges, self._forced = block.order, block.edges, dict(block.forced)
        self._levels, self._columns = block.levels, block.columns
        self.first = np.zeros((1, 1), np.int16)

    @cached_property
    def widths(self) -> Array:
        """Return the size of the frontier after each level."""
        ends = self._columns.T[self._levels, :2].ravel()
        first = np.unique(ends, return_index=True)[1] // 2
        last = (len(ends) - 1 - np.unique(ends[::-1], return_index=True)[1]) // 2
        return _under_way(first, last, len(self._edges))

    def steps(self) -> Iterator[Step]:
        """Yield the edge that each level decides, with the places of its ends in the frontier."""
        last = {v: row for row in self._levels for v in self._edges[row][:2]}
        frontier, present = [self._order[0]], {self._order[0]}
        for row in self._levels:
            u, v, parity = self._edges[row]
            if u not in present:
                u, v = v, u
            if v not in present:
                present.add(v)
                frontier.append(v)
            a, b = frontier.index(u), frontier.index(v)
            yield Step(a, b, parity, self._forced.get(row, -1), last[u] == row, last[v] == row)
            for w in (u, v):
                if last[w] == row:
                    frontier.remove(w)

    def decider(self) -> Decide:
        """Return a function that builds the next level from the states of one level and its edge.

        The function uses NumPy until that has cost this process as much time as loading the kernel
        would.
        """
        compiled: Callable[..., int] | None = None

        def decide(states: Array, edge: Step) -> tuple[Array, Array]:
            nonlocal compiled
            _SPENT.nodes += len(states) + thresholds.NUMPY_LEVEL_NODES
            fits_numpy = states.shape[1] < graph_level_numpy.WIDEST
            kernel_pays = _SPENT.nodes > thresholds.NUMPY_NODES
            if fits_numpy and not (kernel_pays and compiler.is_available()):
                return graph_level_numpy.step(states, edge)
            if compiled is None:
                from ...machine.jit import repeated
                from .graph_level_kernel import fill

                compiled, _SPENT.nodes = repeated(fill), thresholds.NUMPY_NODES
            width = states.shape[1]
            fresh, leaving = edge.b == width, edge.a_leaves + edge.b_leaves
            room = np.empty((3, width + 1), np.int64)
            return _next_level(compiled, np.ascontiguousarray(states), edge, fresh, leaving, room)

        return decide


class LinearFrontier:
    """The variables that are in both decided and undecided rows.

    They are replaced by sums of them, a minimal-span basis, so that there are as few as the order
    allows. At most one then enters the frontier at a row, and at most one leaves.
    """

    widest = 30  # since a state's entries have 32 bits
    flips = 0

    def __init__(self, block: LinearBlock) -> None:
        offset, generators = block.space.at(block.levels)
        self._constants = flags_of(offset, block.size)
        self._variables = shortest_spans(generators)
        forced = dict(block.forced)
        self._forced = [forced.get(row, -1) for row in block.levels]
        self._firsts = [(x & -x).bit_length() - 1 for x in self._variables]
        self._lasts = [x.bit_length() - 1 for x in self._variables]
        self.widths = _under_way(self._firsts, self._lasts, block.size)
        self.first = np.zeros((1, 1), np.int32)

    def steps(self) -> Iterator[LinearStep]:
        """Yield the row that each level decides, in terms of the variables of the frontier."""
        rows: list[list[int]] = [[] for _ in self._forced]  # each names variables by their ends
        for variable, first, last in zip(self._variables, self._firsts, self._lasts, strict=True):
            for i in ones(variable >> first):
                rows[first + i].append(-last)
        entering, frontier = dict(zip(self._firsts, self._lasts, strict=True)), list[int]()
        for i, row in enumerate(rows):
            enters = -1
            if i in entering:
                enters = bisect(frontier, -entering[i])
                frontier.insert(enters, -entering[i])
            vector = sum(1 << frontier.index(variable) for variable in row)
            if leaves := frontier[-1:] == [-i]:
                frontier.pop()
            yield LinearStep(vector, self._constants[i], self._forced[i], enters, leaves)

    def decider(self) -> Decide:
        """Return a function that builds the next level from the states of one level and its row."""
        from ...machine.jit import repeated
        from .linear_level_kernel import fill

        compiled = repeated(fill)

        def decide(states: Array, row: LinearStep) -> tuple[Array, Array]:
            fresh = row.enters >= 0
            room = np.empty(states.shape[1] + fresh, np.int64)
            return _next_level(compiled, states, row, fresh, row.leaves, room)

        return decide


def _next_level(
    fill: Callable[..., int], states: Array, step: Any, fresh: bool, leaving: int, room: Array
) -> tuple[Array, Array]:
    """Run a level's kernel. Return ``child[state, bit]``, with -1 at a dead end, and the states.

    `fresh` says whether a member joins the frontier, and `leaving` how many members leave it.
    """
    count, width = states.shape
    most = count * (1 + fresh)
    child = np.full((count, 2), -1, np.int32)
    after = np.empty((most + 1, width + fresh - leaving), states.dtype)
    table = np.full(2 << max(1, most - 1).bit_length(), -1, np.int32)
    return child, after[: fill(states, step, child, after, table, room)]


def frontier_of(block: Block) -> GraphFrontier | LinearFrontier:
    return GraphFrontier(block) if isinstance(block, GraphBlock) else LinearFrontier(block)


def _under_way(first: Any, last: Any, levels: int) -> Array:
    """Return the frontier's width after each level, given when each member comes and goes."""
    arriving, leaving = (np.bincount(np.array(at, int), minlength=levels) for at in (first, last))
    return np.cumsum(arriving - leaving)
