"""Chapter 7: clauses with any number of variables (Theorem 1.3).

The student adds up clauses, meets the dual matroid, watches the player's saturation, and sees why
the removables of proximity search fail here. After that sequence, there is a frame for each set of
clauses that can be ticked, in each of the two tables.
"""

from collections.abc import Callable, Collection, Hashable
from functools import cache
from itertools import product

from ...formula import XorFormula
from ...signature import Signature, is_maximal, signature_of
from .._picture.table import Marks, bits_with_false, clauses_in_words, element_name, set_name
from .._player.record import Chapter, Choice, Frame, Track
from .._player.saturation import Saturation
from .sums import SumTable

#: Clauses 2, 3 and 4 are a conflicting triangle, and no wait of its saturation is shorter than the
#: wait before it.
PHI = XorFormula.parse("a + b + c = 1; a = b; b = c; a != c; c = 0; b = 0")
_TRIANGLE = frozenset({1, 2, 3})
_CORNERS = {"a": (1.5, 1.6), "b": (0, 4.4), "c": (3, 4.4)}  # from the start of the second table
_LONG = 0  # the clause with three variables

Ticked = frozenset[int]


def chapter() -> Chapter:
    return Chapter("Longer clauses", [_track()])


@cache
def _track() -> Track:
    return _Writer().track


def _values(sigma: Signature) -> str:
    return ", ".join(f"{v} = {value}" for v, value in sigma.assignment.items())


class _Writer:
    """Writes all the frames of the chapter into `track`."""

    def __init__(self) -> None:
        self._table = table = SumTable(PHI)
        self._add_triangle()
        table.add_column_for_sets("H", table.right + 0.5)
        table.add_column_for_sets("H*", table.right + 2)
        saturation = Saturation(table, backdrop=table.second_marks())
        assignments = product((0, 1), repeat=len(PHI.variables))
        self._signatures = [
            signature_of(PHI, dict(zip(PHI.variables, values, strict=True)))
            for values in assignments
        ]
        self._maximal = [sigma for sigma in self._signatures if is_maximal(PHI, sigma)]
        #: The frames in which clauses can be ticked: what is ticked, and who writes the next frame.
        self._tickable: list[tuple[Frame, Ticked, Callable[[Ticked], Frame]]] = []
        self.track = saturation.record(before=[*self._sums(), *self._dual()])
        self.track.frames += self._removables()
        self.track.steps = len(self.track.frames)
        self._add_ticks()

    def _add_triangle(self) -> None:
        places = {v: (self._table.right + x, row) for v, (x, row) in _CORNERS.items()}
        for v, (left, row) in places.items():
            self._table.add_box(("vertex", v), left, row, v)
        for i in sorted(_TRIANGLE):
            ends = (places[str(v)] for v in PHI[i].variables)
            self._table.add_line(("edge", i), *((left + 0.5, row) for left, row in ends))

    def _frame(self, topic: str, caption: str, marks: Marks) -> Frame:
        return Frame(caption, self._table.view(marks), topic=topic)

    def _in_first_table(self, ticked: Ticked, topic: str = "", caption: str = "") -> Frame:
        """Show the sum of some clauses, and by default say what follows from it."""
        marks = self._table.first_marks(ticked)
        frame = self._frame(topic, caption or self._can_they_hold(ticked), marks)
        self._tickable.append((frame, ticked, self._in_first_table))
        return frame

    def _in_second_table(self, false: Ticked, topic: str = "", caption: str = "") -> Frame:
        """Show the sum of e and some clauses, and by default say if just those can be false."""
        marks = self._both_tables({*false, "e"})
        frame = self._frame(topic, caption or self._can_they_be_false(false), marks)
        self._tickable.append((frame, false, self._in_second_table))
        return frame

    def _can_they_hold(self, ticked: Ticked) -> str:
        """Return the caption that says whether the ticked clauses can hold together."""
        if not ticked:
            return "Tick some clauses to see their sum."
        total = f"The sum of {clauses_in_words(ticked)} is {self._table.equation(ticked)}."
        inside = [conflict for conflict in self._table.conflicts if conflict <= ticked]
        if ticked in inside:
            return f"{total} So they cannot hold together, but any fewer can: a minimal conflict."
        if inside:
            conflict = clauses_in_words(inside[0])
            return f"{total} They cannot hold together, since {conflict} sum to 0 = 1."
        return f"{total} No part of this set sums to 0 = 1, so it can hold."

    def _can_they_be_false(self, false: Ticked) -> str:
        """Return the caption that says whether exactly these clauses can be false."""
        table, ticked = self._table, {*false, "e"}
        bits = bits_with_false(PHI, false)
        for heading, digit in zip(table.second, table.sum_of(table.second, ticked), strict=True):
            if digit == 1:
                return (
                    f"The sum is not 0, because the conflict {heading} has an even number of "
                    f"ticked clauses. So {bits} is not a signature."
                )
        for sigma in self._maximal:
            if set(sigma.zeros) < false:
                return (
                    f"The sum is 0, so {bits} is a signature. But it is not maximal, because the "
                    f"smaller set {set_name([*sigma.zeros, 'e'])} sums to 0 too."
                )
        return (
            f"The sum of {set_name(ticked)} is 0, and no smaller part of that set has the sum 0. "
            f"So {bits} is a maximal signature."
        )

    def _both_tables(self, ticked: Collection[Hashable] = ()) -> Marks:
        return self._table.first_marks(with_e=True) | self._table.second_marks(ticked)

    def _sums(self) -> list[Frame]:
        """Return the frames that lead from the sum of two clauses to the circuits through e."""
        table = self._table
        conflict = next(conflict for conflict in table.conflicts if _LONG in conflict)
        pair = frozenset(sorted(conflict)[:2])
        frames = [
            self._in_first_table(
                frozenset(),
                "rows",
                f"Clause {_LONG + 1} has three variables, so it is not an edge. We write each "
                "clause as a row of a table instead.",
            ),
            self._in_first_table(
                pair,
                "sum",
                f"The sum of {clauses_in_words(pair)} is {table.equation(pair)}. A variable that "
                "is in both clauses cancels out.",
            ),
            self._in_first_table(conflict, "conflict"),
            self._in_first_table(
                _TRIANGLE,
                "cycle",
                f"In a graph, {clauses_in_words(_TRIANGLE)} are a cycle with one blue edge. "
                "Each vertex is on two edges and cancels out, and the blue edge leaves 0 = 1.",
            ),
        ]
        graph: Marks = {("vertex", v): "plain" for v in _CORNERS}
        graph |= {("edge", i): "blue" if PHI[i].parity else "red" for i in _TRIANGLE}
        edges = [("edge", i) for i in sorted(_TRIANGLE)]
        frames[-1].view = table.view(table.first_marks(_TRIANGLE) | graph, cycle=edges)
        circuit = {*conflict, "e"}
        caption = (
            f"The new row e stands for 0 = 1. With it, the conflict {set_name(conflict)} sums to a "
            f"row of zeros. So {set_name(circuit)} is a circuit through e."
        )
        return [*frames, self._frame("circuit", caption, table.first_marks(circuit, with_e=True))]

    def _dual(self) -> list[Frame]:
        """Return the frames that show why the false clauses and e are a circuit of the dual."""
        table = self._table
        sigma = max(self._maximal, key=lambda sigma: len(sigma.zeros))
        false = frozenset(sigma.zeros)
        lower = next(sigma for sigma in self._signatures if sigma not in self._maximal)
        variable, with_variable = min(table.variables.items(), key=lambda item: len(item[1]))
        return [
            self._frame(
                "columns",
                f"This formula has {len(table.conflicts)} minimal conflicts. The second table has "
                "a column for each of them, with a 1 for its clauses and for e.",
                self._both_tables(),
            ),
            self._frame(
                "odd",
                f"The assignment {_values(sigma)} has the maximal signature {sigma}. Its false "
                "clauses are ticked, and each conflict has an odd number of them.",
                self._both_tables(false),
            ),
            self._in_second_table(
                false,
                "even",
                f"Now tick e as well. Each column then has an even number of ticks, so the rows "
                f"{set_name([*false, 'e'])} sum to 0 in the second table.",
            ),
            self._in_second_table(frozenset(lower.zeros), "minimal"),
            self._in_second_table(
                false,
                "dual",
                f"No smaller part of {set_name([*false, 'e'])} sums to 0. So this set is a circuit "
                "of the second table, which is called the dual matroid.",
            ),
            self._frame(
                "without",
                f"Flipping the variable {variable} changes the truth of "
                f"{clauses_in_words(with_variable)}. These rows sum to 0 too, and are a circuit of "
                "the dual that lacks e.",
                self._both_tables(with_variable),
            ),
        ]

    def _removables(self) -> list[Frame]:
        """Return the frames of a move in which both removables take out the shared prefix."""
        table = self._table
        H, target, wanted = next(
            (H, target, i)
            for H, target in product(self._maximal, repeat=2)
            for i in sorted(_TRIANGLE)
            if H[_LONG] and target[_LONG] and target[i] and not H[i]
        )
        first, second = map(str, PHI[wanted].variables)
        common = table.first_marks() | {("clause", wanted): "to put in"}
        for name, sigma in (("H", H), ("H*", target)):
            common |= {(name, "heading"): "heading", **table.marked(name, sigma.ones, "plain")}
        common["H*", wanted] = "to put in"

        removed = table.variables[first].intersection(H.ones)
        room = common | table.marked("H", removed, "taken out")
        room |= table.marked(first, removed, "taken out")
        prefix = common | {(name, _LONG): "in prefix" for name in ("clause", "H", "H*")}
        harmed = prefix | {(variable, _LONG): "taken out" for variable in (first, second)}
        return [
            self._frame(
                "room",
                f"H lacks clause {wanted + 1}, which H* has. The removable at {first} takes out "
                f"the clauses of H that contain {first}, and that does make room.",
                room,
            ),
            self._frame(
                "agree",
                f"Let clause {_LONG + 1} be the shared prefix. It holds in H, where {_values(H)}, "
                f"and in H*, where {_values(target)}. So it does not fix its variables.",
                prefix,
            ),
            self._frame(
                "open",
                f"Clause {wanted + 1} has the variables {first} and {second}, and the prefix has "
                "them both. So each of the two removables takes out the prefix.",
                harmed,
            ),
        ]

    def _add_ticks(self) -> None:
        """Add a frame for each set of clauses in each table, and the links between them."""
        track, clauses = self.track, range(len(PHI))
        number_of: dict[tuple[Callable[[Ticked], Frame], Ticked], int] = {}
        for write in (self._in_first_table, self._in_second_table):
            for bits in product((0, 1), repeat=len(PHI)):
                ticked = frozenset(i for i in clauses if bits[i])
                number_of[write, ticked] = len(track.frames)
                track.frames.append(write(ticked))
        track.variables = [
            (element_name(i), [self._table.box_number(("clause", i))]) for i in clauses
        ]
        for frame, ticked, writer in self._tickable:
            frame.prompt = "Tick:"
            for i in clauses:
                following = number_of[writer, ticked ^ {i}]
                frame.flips.append(following)
                text = f"{element_name(i)} ✓" if i in ticked else element_name(i)
                frame.choices.append(Choice(text, following))
