"""The orbits of a family under the automorphisms of its graph, as packed solutions."""

from collections.abc import Iterator
from decimal import ROUND_FLOOR

import numpy as np

from .._engine import thresholds
from .._engine.machine.packing import Array, Batch, Layout, to_bits
from .._engine.planner import choice
from .._engine.solvers.orbits import twins, vectors
from .._engine.solvers.orbits.comparison import Comparison
from .._engine.solvers.orbits.group import Group
from .._util.errors import InputError, OutOfReachError, roughly
from .encoding import FormulaEncoding
from .packed import PackedSolutions


class Orbits:
    """Lists or counts the orbits of a family. The group is found when this is made."""

    def __init__(self, family: PackedSolutions) -> None:
        if family.sharded:
            raise InputError("a shard has no orbits, since an automorphism can lead out of it")
        encoding, self._family = family.encoding, family
        self._which = encoding.which if isinstance(encoding, FormulaEncoding) else "maximal"
        self._snapshot, constant = encoding.as_graph()
        inverted = self._which == "minimal"
        edges = [
            (u, v, parity, family.forced.get(row, -1))
            for row, (u, v, parity) in enumerate(self._snapshot.numbered())
        ]
        # A condition on two sides is an edge that is never among those that connect the graph.
        edges += [(u, v, apart ^ 1 ^ inverted, int(inverted)) for u, v, apart in {*family.ties}]
        self._graph = twins.quotient(len(self._snapshot.nodes), edges, constant)
        self._vertices = np.array([v for members in self._graph.classes for v in members], np.intp)
        room = max(family.memory, thresholds.MEMORY) // (8 * len(self._graph.classes) + 1)
        most = min(thresholds.LARGEST_GROUP, room)
        group = Group(self._graph, most)
        if group.order > most:
            raise self._too_large(group, most)
        self._comparison = Comparison(self._graph, group.elements())

    def _too_large(self, group: Group, most: int) -> OutOfReachError:
        """Return the error for a group with more than `most` elements besides those of twins."""
        if group.complete and len(self._snapshot.nodes) <= thresholds.EXACT_ORDER_VERTICES:
            order = group.order * self._graph.twin_symmetries()
            shown = f"{order:,}" if order < 10**30 else roughly(order)
            problem = f"has the order {shown}, which is too large"
        else:
            problem = "is too large"
        number = f"{'' if group.complete else 'at least '}{roughly(group.order, ROUND_FLOOR)}"
        return OutOfReachError(
            f"the automorphism group {problem}. Even without the automorphisms that only exchange "
            f"vertices with the same neighbours, there are {number} to try, and only {most:,} can "
            "be stored for this graph"
        )

    def _by_vectors(self) -> bool:
        """Say whether splitting the classes of twins in every way is quicker than the listing."""
        family, settings = self._family.family, self._family.settings()
        ways = vectors.number(self._graph)
        if len(self._vertices) == len(self._graph.classes) or ways > thresholds.MOST_VECTORS:
            return False
        if ways <= thresholds.FEW_VECTORS:
            return True
        if all(choice.is_cheap(block, settings) for block in family.blocks):
            most = family.count(settings)
        else:
            most = 1 << sum(block.free_bits for block in family.blocks)
        return ways * thresholds.SOLUTIONS_PER_VECTOR < most

    def _tested(self) -> Iterator[tuple[Batch, Array]]:
        """Yield batches of colourings, each with the result of `Comparison.fixing`."""
        if self._family.family.empty:
            return
        if self._by_vectors():
            sides = vectors.colourings(self._graph, self._which == "minimal", self._which != "all")
            colourings = map(Layout.local(len(self._vertices)).place_bits, sides)
        else:
            colourings = map(self._snapshot.side_map(self._vertices), self._family.batches())
        for batch in colourings:
            yield batch, self._comparison.fixing(batch)

    def count(self) -> int:
        return sum(int(np.count_nonzero(fixing)) for _, fixing in self._tested())

    def __iter__(self) -> Iterator[tuple[Batch, list[int]]]:
        """Yield batches of solutions, each with the sizes of their orbits."""
        u, v, parity = self._snapshot.columns
        for batch, fixing in self._tested():
            if len(chosen := batch[fixing > 0]):
                sides = np.zeros((len(chosen), len(self._snapshot.nodes)), np.uint8)
                sides[:, self._vertices] = to_bits(chosen, len(self._vertices))
                solutions = Layout.local(len(u)).place_bits(sides[:, u] ^ sides[:, v] == parity)
                yield solutions, self._comparison.orbit_sizes(chosen, fixing[fixing > 0])
