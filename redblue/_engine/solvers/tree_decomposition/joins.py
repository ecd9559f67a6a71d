"""Which states of two tables give which states of their join.

A scope lists its vertices in the order of elimination, so the two tables of a join start with the
same vertex. That vertex is on side 0 in every state, and parts are numbered as they first appear.
The same join of the same sets of states comes up again and again, and is worked out only once.
"""

from collections import defaultdict
from functools import cache
from typing import NamedTuple, TypeAlias

import numpy as np

from ...._util.stopping import check, stoppable
from ... import thresholds
from ...machine.packing import Array
from ...problem.blocks import GraphBlock

_Numbers: TypeAlias = tuple[int, ...]
#: The side of each vertex of the scope, and its part.
_State: TypeAlias = tuple[_Numbers, _Numbers]


class Join(NamedTuple):
    """The pairs of states of a join, sorted by their result.

    State ``left[t]`` of one table and state ``right[t]`` of the other give the state ``result[t]``.
    """

    left: Array
    right: Array
    result: Array
    starts: Array  # for each state of the result, its first t


class Plan(NamedTuple):
    """The tables of a block by number. The first belong to its rows, and the next to one vertex.

    Each later table is the join of two earlier ones, and the last table has the count.
    """

    bits: list[_Numbers]  # for each row and each state of its table: 1 if the row is kept
    steps: list[tuple[int, int, Join]]
    kept_bytes: int  # about the memory that the numbers of all tables take together


class _Table(NamedTuple):
    number: int
    scope: _Numbers  # by the places of its vertices in the order
    shape: int  # the number of its list of states
    inside: int  # the vertices that it has forgotten


class _TooLargeError(Exception):
    """The joins would need more pairs of states than are allowed."""


def plan(block: GraphBlock, order: list[int], most_pairs: int) -> Plan | None:
    """Plan the joins that eliminate the vertices in `order`.

    Return None if the distinct joins would have more than `most_pairs` pairs of states together.
    """
    joiner, place, forced = _Joiner(most_pairs), np.argsort(order).tolist(), dict(block.forced)
    waiting: list[list[_Table]] = [[] for _ in order]  # by the first vertex of the scope
    bits: list[_Numbers] = [
        (forced[row],) if row in forced else (0, 1) for row in range(block.size)
    ]
    for row, (u, v, parity) in enumerate(stoppable(block.edges)):
        states = tuple(((0, parity ^ kept ^ 1), (0, kept ^ 1)) for kept in bits[row])
        scope = tuple(sorted((place[u], place[v])))
        waiting[scope[0]].append(_Table(row, scope, joiner.shape(states), 0))
    alone, kept_bytes = joiner.shape((((0,), (0,)),)), 0
    steps: list[tuple[int, int, Join]] = []
    for v, tables in enumerate(waiting):
        check()
        if len(tables) == 1:  # a vertex is forgotten in a join, so a lone table needs a partner
            tables.append(_Table(block.size, (v,), alone, 0))
        tables.sort(key=lambda table: (len(table.scope), table.scope, table.inside))
        while len(tables) > 1:
            at = _next_join(tables)
            a, b = tables[at - 1 : at + 1]
            forget = len(tables) == 2 and v < block.n - 1
            scope = tuple(sorted({*a.scope, *b.scope}))
            at_a, at_b = tuple(map(scope.index, a.scope)), tuple(map(scope.index, b.scope))
            try:
                shape, join = joiner.join(a.shape, b.shape, at_a, at_b, forget)
            except _TooLargeError:
                return None
            steps.append((a.number, b.number, join))
            inside = a.inside + b.inside + forget
            kept_bytes += len(join.starts) * (thresholds.NUMBER_BYTES + inside // 8)
            tables[at - 1 : at + 1] = [
                _Table(block.size + len(steps), scope[forget:], shape, inside)
            ]
        if v < block.n - 1:
            waiting[tables[0].scope[0]].append(tables.pop())
    return Plan(bits, steps, kept_bytes)


def _next_join(tables: list[_Table]) -> int:
    """Return the index of the table that is to be joined with the one before it.

    Tables with the same scope go first, because their join is no wider than they are.
    """
    for i in range(len(tables) - 1, 0, -1):
        if tables[i].scope == tables[i - 1].scope:
            return i
    return 1


class _Joiner:
    """Works out joins, and remembers them along with the lists of states, which it numbers."""

    def __init__(self, most_pairs: int) -> None:
        self._pairs_left = most_pairs
        self._shapes: list[tuple[_State, ...]] = []
        self._numbers: dict[tuple[_State, ...], int] = {}
        self._joins: dict[tuple[object, ...], tuple[int, Join]] = {}

    def shape(self, states: tuple[_State, ...]) -> int:
        """Return the number of a list of states, and give it a new number if it has none."""
        if (number := self._numbers.setdefault(states, len(self._shapes))) == len(self._shapes):
            self._shapes.append(states)
        return number

    def join(
        self, a: int, b: int, at_a: _Numbers, at_b: _Numbers, forget: bool
    ) -> tuple[int, Join]:
        """Join two shapes, whose vertices have the places `at_a` and `at_b` in the joint scope.

        With `forget`, the first vertex is left out of the result. Return the shape of the result,
        and the join.
        """
        if (key := (a, b, at_a, at_b, forget)) not in self._joins:
            pairs = self._pairs(self._shapes[a], self._shapes[b], at_a, at_b, forget)
            states = tuple(sorted(pairs))
            rows = [(i, j, k) for k, state in enumerate(states) for i, j in pairs[state]]
            left, right, result = np.array(rows, np.intp).reshape(-1, 3).T.copy()
            starts = np.searchsorted(result, np.arange(len(states)))
            self._joins[key] = self.shape(states), Join(left, right, result, starts)
        return self._joins[key]

    def _pairs(
        self,
        first: tuple[_State, ...],
        second: tuple[_State, ...],
        at_a: _Numbers,
        at_b: _Numbers,
        forget: bool,
    ) -> dict[_State, list[tuple[int, int]]]:
        """Map each state of the join to the pairs of states that give it."""
        shared = [(at_a.index(place), j) for j, place in enumerate(at_b) if place in at_a]
        agreeing = defaultdict(list)
        for j, (sides, parts) in enumerate(second):
            agreeing[tuple([sides[in_b] for _, in_b in shared])].append((j, sides, parts))
        partners = [agreeing[tuple([sides[in_a] for in_a, _ in shared])] for sides, _ in first]
        self._pairs_left -= sum(map(len, partners))
        if self._pairs_left < 0:
            raise _TooLargeError
        # Where each vertex of the joint scope is found, if two states are written in a row.
        source = [(at_a + at_b).index(place) for place in range(len({*at_a, *at_b}))][forget:]

        @cache
        def joint_sides(both: _Numbers) -> _Numbers:
            return tuple([both[at] ^ both[source[0]] for at in source])

        @cache
        def joint_parts(one: _Numbers, other: _Numbers) -> _Numbers | None:
            both = [*one, *(len(one) + part for part in other)]
            for i, j in shared:
                old, new = both[i], both[len(one) + j]
                both = [new if part == old else part for part in both]
            rest, names = [both[at] for at in source], dict[int, int]()
            if forget and both[0] not in rest:  # the vertex would be cut off for good
                return None
            return tuple([names.setdefault(part, len(names)) for part in rest])

        pairs = defaultdict(list)
        for i, ((sides, parts), its_partners) in enumerate(zip(first, partners, strict=True)):
            check(thresholds.PAIR_WORK * len(its_partners))
            for j, other_sides, other_parts in its_partners:
                if (joint := joint_parts(parts, other_parts)) is not None:
                    pairs[joint_sides(sides + other_sides), joint].append((i, j))
        return pairs
