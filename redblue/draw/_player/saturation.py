"""The frames of the saturation method (Theorem 1.3). They are also part of the lesson's chapter 7.

The method lists the circuits of the dual of a formula's matroid. A circuit that contains e consists
of e and the clauses that a maximal signature makes false.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from ..._io.values import some
from ..._util.errors import InputError
from ...formula import XorFormula
from ...matroid import BinaryMatroid, Pairing
from .._picture.board import in_words
from .._picture.model import ABSENT, View
from .._picture.table import ClauseTable, Marks, bits_with_false, element_names, set_name
from .record import Aside, Choice, Frame, Row, Track, marking
from .triangle import Circuit, Pair, Triangle, circuit_name

MOST_CLAUSES = 20  # rows that are legible on a slide
MOST_CIRCUITS = 32  # rows of the triangle; a formula with four variables has at most 31 circuits
_CODE = {
    "start": "known ← fundamental circuits",
    "take": "for each C in known:",
    "pair": "  for each earlier D:",
    "meet": "    if D meets C:",
    "inside": "      Z ← a circuit in C △ D",
    "test": "      if Z ∉ known:",
    "add": "        add and output Z",
}
_COLUMNS = {"C": 0.1, "D": 1.3, "C△D": 2.85, "Z": 4.4}  # where they stand
_GUESSES = "a new circuit with e", "a new one without e", "a known one"
_LISTED_WAITS = 8


def check_size(phi: XorFormula) -> None:
    if len(phi) > MOST_CLAUSES:
        raise InputError(
            f"a formula of {len(phi):,} clauses, some with over two variables, is too large to "
            f"draw legibly; the limit is {MOST_CLAUSES} clauses"
        )


def track(phi: XorFormula, max_steps: int | None) -> Track:
    return Saturation(ClauseTable(phi), max_steps).record()


def _dual_around_e(phi: XorFormula) -> BinaryMatroid:
    """Return the component of e in the dual matroid. No other clause is ever false."""
    dual = BinaryMatroid.from_formula(phi).dual()
    (component,) = (part for part in dual.components() if "e" in part)
    vectors = zip(dual.elements, dual._vectors, strict=True)
    return BinaryMatroid({element: vector for element, vector in vectors if element in component})


class Saturation:
    """A run of the method on the formula of a table, to which it adds four columns.

    `backdrop` has marks of that table that every frame should show.
    """

    def __init__(
        self,
        table: ClauseTable,
        max_steps: int | None = None,
        backdrop: Mapping[Hashable, str] | None = None,
    ) -> None:
        self._table, self._backdrop = table, backdrop or {}
        for name, left in _COLUMNS.items():
            table.add_column_for_sets(name, left)
        self.track = Track("", table.picture(), "The algorithm", list(map(Row, _CODE.values())))
        self._matroid = _dual_around_e(table.phi)
        self._circuits = self._matroid.fundamental_circuits()
        self._fundamental = len(self._circuits)
        self._pairings = self._run(max_steps)
        self._triangle = Triangle(self._circuits, len(table.phi))
        self._add_triangle()
        # What has happened by the frame that is being written:
        self._known = 0
        self._outcomes: dict[Pair, bool] = {}
        self._wait, self._earlier_waits = 0, list[int]()

    def _run(self, max_steps: int | None) -> list[Pairing]:
        """Run the method as far as it can be shown, and store the circuits that it finds."""
        pairings: list[Pairing] = []
        for pairing in self._matroid.saturation():
            if pairing.new and len(self._circuits) == MOST_CIRCUITS:
                self.track.is_full = True
                self.track.note = (
                    f"The method is cut at {MOST_CIRCUITS} circuits, unfinished, because the "
                    "triangle has no room for more."
                )
                break
            if len(pairings) == max_steps:
                self.track.note = f"The method is cut after pair {max_steps}, unfinished."
                break
            pairings.append(pairing)
            if pairing.new:
                self._circuits.append(pairing.circuit)
        return pairings

    def record(self, before: Sequence[Frame] = ()) -> Track:
        """Write the frames of the run, after the frames `before`."""
        frames = self.track.frames = list(before)
        for _ in range(self._fundamental):
            self._add_fundamental()
        takes: dict[int, Choice] = {}  # by the number of the circuit that is taken as C
        for move, pairing in enumerate(self._pairings, 1):
            first = len(frames)
            i, j = self._circuits.index(pairing.C), self._circuits.index(pairing.D)
            if i not in takes:
                takes[i] = Choice(self._definition(i), first, trial=True)
                self._add_take(i)
            frames[takes[i].frame].choices.append(Choice(circuit_name(j), len(frames), trial=True))
            self._add_pair(i, j)
            self._add_result(i, j, pairing)
            for frame in (*frames[first:], *(frames[-1].on_trial or ())):
                frame.move = move
        self._add_end()
        for frame in frames[len(before) + self._fundamental - 1 :]:
            assert frame.inset  # its first boxes are the circuits, which appear once they are known
            frame.moves = [take for i, take in takes.items() if frame.inset.boxes[i] != ABSENT]
            frame.moves_prompt = "Choose C, the later of two known circuits:"
        return self.track

    def _definition(self, number: int) -> str:
        return f"{circuit_name(number)} = {set_name(self._circuits[number])}"

    def _meaning(self, circuit: Circuit) -> str:
        """Say in a sentence which maximal signature a circuit gives, if any."""
        if "e" not in circuit:
            return "It lacks e, so it is not a signature."
        bits = bits_with_false(self._table.phi, circuit)
        return f"It has e, and gives the maximal signature {bits}."

    def _view(
        self, C: Circuit = frozenset(), D: Circuit = frozenset(), Z: Circuit = frozenset()
    ) -> View:
        """Show sets in their columns. The difference of C and D is only shown together with Z."""
        table = self._table
        marks: Marks = {**self._backdrop, **table.marked("clause", table.elements, "plain")}
        marks |= table.marked("left", table.elements, "cover")
        for name in _COLUMNS:
            marks[name, "heading"] = "heading"
        marks |= table.marked("C", C, "in hand") | table.marked("D", D, "in hand")
        if Z:
            marks |= table.marked("C△D", C ^ D, "plain")
            marks |= table.marked("Z", Z, "signature" if "e" in Z else "plain")
        return table.view(marks)

    def _add(
        self, line: str, topic: str, caption: str, view: View, in_hand: Pair | None = None
    ) -> Frame:
        """Add a frame that marks one line of the pseudocode, with the status so far."""
        status = f"Known: {some(self._known, 'circuit')}  ·  Wait: {some(self._wait, 'pair')}"
        if self._earlier_waits:
            waits = list(map(str, self._earlier_waits))
            if len(waits) > _LISTED_WAITS:
                waits = ["…", *waits[-_LISTED_WAITS:]]
            status += f"  ·  Earlier waits: {', '.join(waits)}"
        inset = self._triangle.view(self._known, self._outcomes, in_hand)
        frame = Frame(caption, view, status, marking(line, _CODE), inset, topic)
        self.track.frames.append(frame)
        return frame

    def _add_fundamental(self) -> None:
        number, circuit = self._known, self._circuits[self._known]
        self._known += 1
        caption = (
            f"Gaussian elimination gives {some(self._fundamental, 'fundamental circuit')} of the "
            f"dual matroid. Output {self._definition(number)}. {self._meaning(circuit)}"
        )
        if number > 0:
            definition = self._definition(number)
            caption = f"The next fundamental circuit is {definition}. {self._meaning(circuit)}"
        elif always_true := set(self._table.elements) - set(self._matroid.elements):
            clauses = in_words(element_names(always_true))
            caption += f" Clauses that no maximal signature makes false are left out: {clauses}."
        self._add("start", "start", caption, self._view(Z=circuit)).new = True

    def _add_take(self, i: int) -> None:
        caption = f"Take {self._definition(i)} as C, to pair it with the earlier circuits."
        apart = [circuit_name(j) for j in range(i) if (i, j) not in self._triangle.pairs]
        if apart:
            caption += f" It does not meet {in_words(apart)}, so its row has a gap there."
        self._add("take", "take", caption, self._view(self._circuits[i])).prompt = "Choose D:"

    def _add_pair(self, i: int, j: int) -> None:
        C, D = self._circuits[i], self._circuits[j]
        caption = (
            f"C is {self._definition(i)}, and D is {self._definition(j)}. They meet in "
            f"{set_name(C & D)}. Their symmetric difference contains a circuit."
        )
        frame = self._add("meet", "pair", caption, self._view(C, D), in_hand=(i, j))
        frame.prompt = "Predict: C △ D gives"
        result = len(self.track.frames)
        frame.choices = [Choice(text, result, reply) for reply, text in enumerate(_GUESSES)]

    def _add_result(self, i: int, j: int, pairing: Pairing) -> None:
        """Add the frame with the result of a pair, and its versions for a pair out of turn."""
        C, D, circuit, new = pairing
        number = self._circuits.index(circuit)
        self._outcomes[i, j] = new
        self._wait += 1
        if new:
            self._known += 1
        result = f"C △ D is the circuit {self._definition(number)}"
        if circuit != C ^ D:
            result = f"C △ D = {set_name(C ^ D)} contains the circuit {self._definition(number)}"

        def judged(is_new: bool, verdict: str) -> Frame:
            with_e, without_e, known = _GUESSES
            right = known
            if is_new:
                right = with_e if "e" in circuit else without_e
            return replace(
                frame,
                caption=f"{result}, which {verdict}",
                rows=marking("add" if is_new else "test", _CODE),
                replies=["Right." if guess == right else "No." for guess in _GUESSES],
            )

        topic = "result" if new and self._wait == 1 else "wait"
        frame = self._add("test", topic, "", self._view(C, D, circuit))
        frame.ends_move, frame.new, frame.result = True, new, number
        frame.on_trial = (
            judged(False, "you have seen already."),
            judged(True, f"is new to you. {self._meaning(circuit)}"),
        )
        if new:
            verdict = (
                f"is new, after a wait of {some(self._wait, 'pair')}. {self._meaning(circuit)}"
            )
            self._earlier_waits.append(self._wait)
            self._wait = 0
        else:
            verdict = f"is known already. There has been no output for {some(self._wait, 'pair')}."
        self.track.frames[-1] = judged(new, verdict)

    def _add_end(self) -> None:
        signatures = sum("e" in circuit for circuit in self._circuits)
        caption = (
            f"No pair is left, so the dual has no more circuits. Of the {self._known} that were "
            f"found, {signatures} have e, and they give all the maximal signatures."
        )
        if signatures == 1:
            caption = "No pair is left, so this formula has only one maximal signature."
        self._add("take", "end", self.track.note or caption, self._view())

    def _add_triangle(self) -> None:
        """Give the track its small picture, and say what pointing at each box shows."""
        track, circuits = self.track, self._circuits
        track.inset, track.inset_heading = self._triangle.picture, "The pairs"
        for i, circuit in enumerate(circuits):
            caption = f"This is the circuit {self._definition(i)}. {self._meaning(circuit)}"
            track.gallery.append(Aside(caption, self._view(Z=circuit)))
        for i, j in self._triangle.pairs:
            caption = f"This is the pair of {self._definition(i)} and {self._definition(j)}."
            track.gallery.append(Aside(caption, self._view(circuits[i], circuits[j])))
