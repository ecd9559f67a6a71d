"""Pictures whose boxes stand in rows and columns, such as the table of a formula's clauses."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import TypeAlias

from ...formula import XorClause, XorFormula
from .._layout.text import prose_width, shortened, variable_name
from .board import in_words
from .model import ABSENT, RADIUS, Picture, View

#: The kind of mark for some boxes and lines of a `Grid`, by their keys.
Marks: TypeAlias = dict[Hashable, str]

_LONGEST_SUM = 60  # letters, which is enough for any three names of the usual greatest length
_LONGEST_ROW = 72


class Grid:
    """Boxes and lines, each with a key. Places are in columns and rows, and may be fractions.

    Boxes may share a place if no view shows both. Add everything before asking for a view.
    `font` is the height of a label, and `step` the distance between two rows, both in radii.
    """

    def __init__(self, font: float = 1.35, step: float = 2.25) -> None:
        self._font, self._step = font, step
        self._boxes: dict[Hashable, tuple[float, float, float, str]] = {}
        self._lines: dict[Hashable, Sequence[tuple[float, float]]] = {}

    def columns_for(self, label: str) -> float:
        """Return the width of a box with this label, in columns."""
        signs = sum(letter in "+=△" for letter in label)  # which are wider than a letter
        return (self._font * (prose_width([label]) + 0.22 * signs) + 1.1) / self._step

    def add_box(
        self, key: Hashable, left: float, row: float, label: str = "", columns: float = 1
    ) -> None:
        self._boxes[key] = left, row, columns, label

    def add_line(self, key: Hashable, *points: tuple[float, float]) -> None:
        """Add a line through some points.

        The middle of the box at (left, row) is (left + 0.5, row).
        """
        self._lines[key] = points

    def box_number(self, key: Hashable) -> int:
        return list(self._boxes).index(key)

    def picture(self) -> Picture:
        def length(steps: float) -> int:
            return round(steps * self._step * RADIUS)

        gap = length(0.5) - RADIUS
        boxes = [
            (length(left + columns / 2), length(row + 0.5), length(columns / 2) - gap, label)
            for left, row, columns, label in self._boxes.values()
        ]
        paths = [
            [coordinate for x, row in points for coordinate in (length(x), length(row + 0.5))]
            for points in self._lines.values()
        ]
        width = max(x + half + gap for x, _, half, _ in boxes)
        height = max(y + RADIUS + gap for _, y, _, _ in boxes)
        return Picture(width, height, RADIUS, boxes, paths, [], self._font)

    def view(self, marks: Mapping[Hashable, str], **glows: Iterable[Hashable]) -> View:
        """Show what has a mark, and nothing else. `glows` has the keys of highlighted lines."""
        lines = list(self._lines)
        return View(
            [marks.get(key, ABSENT) for key in self._boxes],
            [marks.get(key, ABSENT) for key in lines],
            {kind: [lines.index(key) for key in keys] for kind, keys in glows.items()},
        )


def equations(phi: XorFormula) -> list[str]:
    """Write each clause as a sum, such as "a + b + c = 1". A long sum loses its middle terms."""
    names = shortened({v: str(v) for v in phi.variables})

    def written(clause: XorClause) -> str:
        terms = [variable_name(names[v], names) for v in clause.variables]
        text = " + ".join(terms) or "0"
        while len(text) > _LONGEST_SUM and len(terms) > 2:
            del terms[-2]
            text = " + ".join([*terms[:-1], "…", terms[-1]])
        return f"{text} = {clause.parity}"

    return [written(clause) for clause in phi]


def element_name(element: Hashable) -> str:
    """Name an element of a formula's matroid as a reader would: clauses count from 1."""
    return str(element + 1) if isinstance(element, int) else str(element)


def element_names(elements: Iterable[Hashable]) -> list[str]:
    """Name some elements of a formula's matroid in order, with e last."""
    return sorted(map(element_name, elements), key=lambda name: (name == "e", len(name), name))


def set_name(elements: Iterable[Hashable]) -> str:
    return f"{{{', '.join(element_names(elements))}}}"


def clauses_in_words(clauses: Collection[Hashable]) -> str:
    """Name all these clauses, as in "clauses 1, 2 and 5"."""
    noun = "clauses" if len(clauses) > 1 else "clause"
    return f"{noun} {in_words(element_names(clauses), most=len(clauses))}"


def bits_with_false(phi: XorFormula, false: Collection[Hashable]) -> str:
    """Write the signature that has a 0 for just these clauses."""
    return "".join("0" if i in false else "1" for i in range(len(phi)))


class ClauseTable(Grid):
    """A row for each clause, and a last row for e, which is the equation 0 = 1.

    The `elements` name the rows as `BinaryMatroid.from_formula` does. Row 0 is for the headings.
    There are `LEFT` free columns to the left of the clauses, where they stay in sight on a phone
    however long the clauses are. A clause's box has the key ("clause", element), and the line that
    leads the eye through the free columns has the key ("left", element).
    """

    LEFT = 5.6

    def __init__(self, phi: XorFormula) -> None:
        super().__init__()
        self.phi = phi
        self.elements: list[Hashable] = [*range(len(phi)), "e"]
        texts = zip(self.elements, [*equations(phi), "0 = 1"], strict=True)
        labels = {element: f"{element_name(element)}:  {text}" for element, text in texts}
        labels = shortened(labels, _LONGEST_ROW)
        self.clause_columns = max(map(self.columns_for, labels.values()))
        for row, (element, label) in enumerate(labels.items(), 1):
            self.add_box(("clause", element), self.LEFT, row, label, self.clause_columns)
            self.add_line(("left", element), (0.5, row), (self.LEFT + 0.5, row))

    def add_column(self, heading: str, left: float, labels: Mapping[Hashable, str]) -> None:
        """Add the heading with the key (heading, "heading"), and labels as (heading, element)."""
        columns = self.columns_for(heading) if len(heading) > 2 else 1
        self.add_box((heading, "heading"), left - (columns - 1) / 2, 0, heading, columns)
        for row, element in enumerate(self.elements, 1):
            if element in labels:
                columns = 1.2 if len(labels[element]) > 1 else 1
                self.add_box(
                    (heading, element), left - (columns - 1) / 2, row, labels[element], columns
                )

    def add_column_for_sets(self, heading: str, left: float) -> None:
        """Add a column in which each box has the name of its row."""
        self.add_column(
            heading, left, {element: element_name(element) for element in self.elements}
        )

    def marked(self, name: Hashable, elements: Iterable[Hashable], kind: str) -> Marks:
        """Return the marks that give some boxes of a column one kind."""
        return {(name, element): kind for element in elements}
