"""Reductions: removing the vertices whose best side follows from their neighbours' sides.

As in an Ising model, a colouring costs a constant plus the *coupling* of each pair on opposite
sides. A red edge adds its weight to the coupling. A blue one subtracts it, and adds it to the
constant. Each step keeps the least cost for every colouring of the vertices that remain, the
*core*. So it serves the listing near the optimum as well as the optimum.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ... import thresholds
from ...problem.blocks import GraphBlock

BINDING = 1 << 61  # the coupling of a forced row, which is more than all weights together


class Removed(NamedTuple):
    vertex: int
    couplings: tuple[tuple[int, int], ...]  # (neighbour, coupling), at the time that it left


class Reduction:
    """The couplings of the core, and the vertices that have been removed, in that order."""

    def __init__(self, n: int) -> None:
        self.constant = 0
        self.couplings: dict[int, dict[int, int]] = {v: {} for v in range(n)}  # of the core
        self.removed: list[Removed] = []

    def load(self, block: GraphBlock, weights: Sequence[int]) -> Iterator[None]:
        """Take in the block's edges. A vertex that forced rows tie to a leader leaves at once."""
        ties = block.ties
        assert ties
        for v, (leader, flip) in enumerate(ties):
            if leader != v:
                del self.couplings[v]
                self.removed.append(Removed(v, ((leader, -BINDING if flip else BINDING),)))
        for row, ((u, v, blue), weight) in enumerate(zip(block.edges, weights, strict=True)):
            (u, flip_u), (v, flip_v) = ties[u], ties[v]
            self._add(u, v, blue ^ flip_u ^ flip_v, weight)
            if not row % thresholds.PYTHON_STEPS_PER_PAUSE:
                yield

    def _add(self, u: int, v: int, blue: int, weight: int) -> None:
        """Add an edge of that colour, which costs `weight` when it is dropped."""
        if blue:
            self.constant += weight
            weight = -weight
        if u != v:
            at_u, at_v = self.couplings[u], self.couplings[v]
            at_u[v] = at_v[u] = at_u.get(v, 0) + weight
            if not at_u[v]:
                del at_u[v], at_v[u]

    def reduce(self) -> Iterator[None]:
        """Remove vertices for as long as a rule applies, and yield now and then."""
        queue, waiting = deque(self.couplings), set(self.couplings)
        for step in range(1 << 62):
            if not queue:
                return
            waiting.remove(v := queue.popleft())
            couplings = tuple(self.couplings[v].items())
            if self._follow_strongest(v, couplings) or self._star_to_triangle(v, couplings):
                fresh = [w for w, _ in couplings if w not in waiting]
                queue.extend(fresh)
                waiting.update(fresh)
            if not step % thresholds.PYTHON_STEPS_PER_PAUSE:
                yield

    def _take_out(self, v: int, couplings: tuple[tuple[int, int], ...]) -> None:
        """Remove v from the core, and record the couplings that it had."""
        for w, _ in couplings:
            del self.couplings[w][v]
        del self.couplings[v]
        self.removed.append(Removed(v, couplings))
        # From here on, each of these couplings costs its magnitude when it is not satisfied.
        self.constant += sum(coupling for _, coupling in couplings if coupling < 0)

    def _follow_strongest(self, v: int, couplings: tuple[tuple[int, int], ...]) -> bool:
        """Contract v's heaviest edge if it weighs as much as the others, and say whether it did."""
        leader, strongest = max(couplings, key=lambda item: abs(item[1]), default=(v, 0))
        if 2 * abs(strongest) < sum(abs(coupling) for _, coupling in couplings):
            return False
        self._take_out(v, couplings)
        for w, coupling in couplings:
            if w != leader:
                self._add(leader, w, (coupling < 0) ^ (strongest < 0), abs(coupling))
        return True

    def _star_to_triangle(self, v: int, couplings: tuple[tuple[int, int], ...]) -> bool:
        """Replace a vertex of degree 3 by a triangle on its neighbours, and say whether it did.

        The triangle costs the same as the vertex on its better side, for every colouring of the
        neighbours.
        """
        if len(couplings) != 3:
            return False
        total = sum(abs(coupling) for _, coupling in couplings)
        if total % 2:  # the triangle's couplings would not be integers
            return False
        self._take_out(v, couplings)
        for i in range(3):
            (a, to_a), (b, to_b), (_, to_third) = couplings[i - 2], couplings[i - 1], couplings[i]
            self._add(a, b, (to_a < 0) ^ (to_b < 0), total // 2 - abs(to_third))
        return True

    def extended(self, core_sides: Iterable[int]) -> list[int]:
        """Extend a colouring of the core to all vertices.

        Each removed one takes its better side.
        """
        side = [0] * (len(self.couplings) + len(self.removed))
        for v, core_side in zip(self.couplings, core_sides, strict=True):
            side[v] = core_side
        for v, couplings in reversed(self.removed):
            side[v] = int(
                sum([coupling if side[w] else -coupling for w, coupling in couplings]) > 0
            )
        return side
