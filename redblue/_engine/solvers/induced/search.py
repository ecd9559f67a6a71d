"""The solutions of one component, which are found as they are asked for and then kept."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...._util.errors import OutOfReachError, memory_size
from ...._util.stopping import check, stoppable
from ... import thresholds
from ...machine.packing import Array, words_for
from ...problem.searches import grouped
from .search_arrays import Cursor, Graph, Growth, Scratch, Store


@dataclass
class Budget:
    """The bytes that the stores of all components may take together."""

    total: int
    used: int = 0
    cursors: list[Cursor] = field(default_factory=list)  # of the searches that have a store

    def exhausted(self) -> OutOfReachError:
        """Return the error for a search that needs more room, when there is none."""
        limit = f"the memory limit of {memory_size(self.total)}"
        if stored := sum(int(cursor.found) for cursor in self.cursors):
            problem = f"{stored:,} of them fill {limit}. There may be many more"
        else:
            problem = f"{limit} leaves no room for any"
        return OutOfReachError(f"this search has to remember its solutions, and {problem}")


class Search:
    """The search on a connected graph of n vertices, given as the ends and parities of its edges.

    With `connected`, the solutions are the sets that are maximal among the connected ones.
    """

    def __init__(self, n: int, columns: Array, budget: Budget, connected: bool = False) -> None:
        u, v, parity = columns
        by_tail, starts = grouped(np.append(u, v), n)
        masks = np.zeros((2, n), np.int64)
        if n <= 64:
            for a, b in ((u, v), (v, u)):
                np.bitwise_or.at(masks, (parity, a), 1 << b.astype(np.int64))
        self._graph = Graph(starts, np.append(2 * v + parity, 2 * u + parity)[by_tail], masks)
        self._n, self._budget, self._cursor = n, budget, Cursor()
        self._scratch: Growth | Scratch
        if connected:
            self._scratch = Growth(*np.zeros((2, n), np.int8), *np.zeros((2, n + 1), np.uint32))
        else:
            common = np.zeros(words_for(n), np.int64)
            self._scratch = Scratch(np.zeros_like(masks), common, *np.zeros((4, n), np.int64))
        self._connected = connected
        self._store = Store(np.zeros((0, words_for(n)), np.int64), np.zeros(0, np.int32))
        if n <= thresholds.INDUCED_TABLE_VERTICES:
            self._store = self._store._replace(rows=_by_table(masks, connected)[:, None])
            self._cursor.found = self._cursor.done = len(self._store.rows)

    def batches(self) -> Iterator[Array]:
        """Yield the solutions as 0/1 matrices, which start small so that the first comes soon."""
        cursor, at, most = self._cursor, 0, max(1, thresholds.INDUCED_BATCH_BITS // self._n)
        while at < cursor.found or cursor.done < cursor.found or not cursor.found:
            check()
            if at == cursor.found:
                self._advance(at + min(at + 1, most))
            if len(rows := self._store.rows[at : min(at + most, cursor.found)]):
                at += len(rows)
                yield np.unpackbits(rows.view(np.uint8), axis=1, count=self._n, bitorder="little")

    def _advance(self, limit: int) -> None:
        """Let the kernel make moves for a while, until at most `limit` solutions are stored."""
        from . import connected_kernel, search_kernel

        if self._cursor.found == len(self._store.rows):
            self._grow()
        moves = connected_kernel if self._connected else search_kernel
        advance = moves.advance_by_masks if self._n <= 64 else moves.advance_by_lists
        limit = min(limit, len(self._store.rows))
        advance(
            self._graph, self._scratch, self._store, self._cursor, limit, thresholds.WORK_PER_CALL
        )

    def _grow(self) -> None:
        """Make the store larger, or raise `OutOfReachError` if the budget has no room left."""
        from .search_kernel import rehash

        (found, words), budget = self._store.rows.shape, self._budget
        bytes_each = 8 * words + 16  # bytes; the table has two to four entries for each solution
        more = min(
            max(found, thresholds.INDUCED_FIRST_ROOM), (budget.total - budget.used) // bytes_each
        )
        if more < 1:
            raise budget.exhausted()
        if found + more >= 1 << 30:
            raise OutOfReachError(
                "this search has to remember its solutions, and its hash table cannot grow past "
                f"the {found:,} that it has. There may be many more"
            )
        if not found:
            budget.cursors.append(self._cursor)
        rows = np.zeros((found + more, words), np.int64)
        rows[:found] = self._store.rows
        store = Store(rows, np.zeros(2 << (found + more - 1).bit_length(), np.int32))
        for at in stoppable(range(0, found, step := thresholds.INDUCED_BATCH_BITS // words + 1)):
            rehash(store, at, min(at + step, found))
        self._store, budget.used = store, budget.used + more * bytes_each


def _by_table(masks: Array, connected: bool) -> Array:
    """Return the solutions of a small graph, by trying all ways to put vertices on two sides."""
    first = second = np.zeros(1, np.int64)
    for v, (red, blue) in enumerate(masks.T.tolist()):
        left = (first & blue | second & red) == 0
        right = ((second & blue | first & red) == 0) & (first != 0)  # the first vertex goes left
        first, second = (
            np.concatenate([first, first[left] | 1 << v, first[right]]),
            np.concatenate([second, second[left], second[right] | 1 << v]),
        )
    fits = np.zeros(1 << masks.shape[1], bool)
    fits[first | second] = True
    if connected:
        fits &= _is_connected(masks[0] | masks[1])
    sets = np.flatnonzero(fits)
    larger = sets[:, None] | 1 << np.arange(masks.shape[1])
    return np.asarray(sets[~(fits[larger] & (larger != sets[:, None])).any(axis=1)], np.int64)


def _is_connected(neighbours: Array) -> Array:
    """Say for each set of vertices whether it is connected. The empty set is not."""
    around = np.zeros(1, np.int64)  # the neighbours of each set
    for mask in neighbours:
        around = np.append(around, around | mask)
    sets = np.arange(len(around), dtype=np.int64)
    reached = sets & -sets
    for _ in neighbours:
        reached |= around[reached] & sets
    return np.asarray((reached == sets) & (sets != 0))
