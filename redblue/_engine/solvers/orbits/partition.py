"""Colour refinement of a graph's vertices, in steps that can be undone.

A partition is *equitable* if any two vertices of a cell have the same edges into every cell. To get
there, each cell in a queue splits the cells that it has edges to. Of the pieces of a cell, the
largest need not join the queue, as the others tell all that it would. That makes the whole work
O(m log n), however many rounds it takes (Hopcroft; Berkholz, Bonsma and Grohe, arXiv:1509.08251).

Cells are numbered as they are made, by rules that do not look at the numbers of the vertices. So an
automorphism carries one run to another with the same cell numbers, and the same *trace* of splits.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from ...._util.stopping import check

#: The number of a cell that was split, and for each piece its weight of edges and its size.
Split: TypeAlias = tuple[int, list[tuple[int, int]]]
_SPLITTERS_PER_CHECK = 1024


class Partition:
    """The vertices, in cells. At first, vertex v is in the cell ``colours[v]``, counted from 0.

    ``around[v]`` has the neighbours of v, each with a positive weight for the label of its edge.
    """

    def __init__(self, around: Sequence[list[tuple[int, int]]], colours: Sequence[int]) -> None:
        self._around = around
        self.cell_of = list(colours)
        self.cells: list[set[int]] = [set() for _ in set(colours)]
        for v, cell in enumerate(colours):
            self.cells[cell].add(v)
        self._parents = list(range(len(self.cells)))  # the cell that each was split from

    def refine(self, splitters: Sequence[int]) -> Iterator[Split]:
        """Split cells until the partition is equitable, and yield each split as it is made.

        The partition must already be equitable with respect to all cells but the `splitters`.
        """
        queue, waiting, done = deque(splitters), set(splitters), 0
        while queue and len(self.cells) < len(self.cell_of):
            if done % _SPLITTERS_PER_CHECK == 0:
                check()
            done += 1
            waiting.remove(splitter := queue.popleft())
            for cell, by_weight in sorted(self._touched_by(splitter).items()):
                groups = sorted(by_weight.items())
                if len(groups) == 1 and len(groups[0][1]) == len(self.cells[cell]):
                    continue
                pieces = self._split(cell, [members for _, members in groups])
                needless = cell if cell in waiting else max(pieces, key=self._size)
                pieces.remove(needless)
                queue.extend(pieces)
                waiting.update(pieces)
                yield cell, [(weight, len(members)) for weight, members in groups]

    def single_out(self, v: int) -> Iterator[Split]:
        """Give the vertex v a cell of its own, and refine."""
        return self.refine([self._split_off(self.cell_of[v], [v])])

    def undo(self, cells: int) -> None:
        """Go back to the time when there were that many cells."""
        while len(self.cells) > cells:
            members, parent = self.cells.pop(), self._parents.pop()
            self.cells[parent] |= members
            for v in members:
                self.cell_of[v] = parent

    def _size(self, cell: int) -> int:
        return len(self.cells[cell])

    def _touched_by(self, splitter: int) -> dict[int, dict[int, list[int]]]:
        """Group the splitter's neighbours by their cell, and by the weight of their edges to it."""
        weights: dict[int, int] = defaultdict(int)
        for u in self.cells[splitter]:
            for v, weight in self._around[u]:
                weights[v] += weight
        touched: dict[int, dict[int, list[int]]] = defaultdict(dict)
        for v, weight in weights.items():
            touched[self.cell_of[v]].setdefault(weight, []).append(v)
        return touched

    def _split(self, cell: int, groups: list[list[int]]) -> list[int]:
        """Make a cell of each group, and of the rest. Return the numbers of all these pieces."""
        if sum(map(len, groups)) == len(self.cells[cell]):
            groups = groups[1:]  # there is no rest, so the first group keeps the number
        return [cell, *(self._split_off(cell, members) for members in groups)]

    def _split_off(self, cell: int, members: list[int]) -> int:
        new = len(self.cells)
        self.cells[cell].difference_update(members)
        self.cells.append(set(members))
        self._parents.append(cell)
        for v in members:
            self.cell_of[v] = new
        return new
