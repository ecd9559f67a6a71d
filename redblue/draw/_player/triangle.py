"""The triangle of pairs of circuits, which fills up as the saturation method runs.

It is read like a chart of the distances between towns. Each circuit has a box on the diagonal, and
the cell of a pair lies in the row of the later circuit, under the box of the earlier circuit.
"""

from collections.abc import Hashable, Mapping, Sequence

from .._layout.text import subscripted
from .._picture.model import View
from .._picture.table import Grid, Marks, element_names

Circuit = frozenset[Hashable]
Pair = tuple[int, int]  # the numbers of two circuits, from 0, with the later one first


def circuit_name(number: int) -> str:
    return subscripted(f"Z{number + 1}")


class Triangle:
    """The triangle's `picture`, whose first boxes are the circuits, and the rest the `pairs`."""

    def __init__(self, circuits: Sequence[Circuit], clauses: int) -> None:
        self._circuits = circuits
        self._grid = Grid(font=1.65, step=2.1)  # tight, for a small picture
        separator = "" if clauses < 10 else " "  # single digits need none
        for i, circuit in enumerate(circuits):
            label = f"{circuit_name(i)}: {separator.join(element_names(circuit))}"
            self._grid.add_box(i, i, i, label, self._grid.columns_for(label))
        self.pairs = [(i, j) for i, C in enumerate(circuits) for j in range(i) if C & circuits[j]]
        for i, j in self.pairs:
            self._grid.add_box((i, j), j, i)
        self.picture = self._grid.picture()

    def view(self, known: int, outcomes: Mapping[Pair, bool], in_hand: Pair | None = None) -> View:
        """Show the first `known` circuits. `outcomes` says if each tried pair gave a new one."""
        marks: Marks = {}
        for i, circuit in enumerate(self._circuits[:known]):
            marks[i] = "signature" if "e" in circuit else "plain"
        for pair in self.pairs:
            if pair == in_hand:
                marks[pair] = "in hand"
            elif pair in outcomes:
                marks[pair] = "fruitful" if outcomes[pair] else "fruitless"
            elif pair[0] < known:
                marks[pair] = "untried"
        return self._grid.view(marks)
