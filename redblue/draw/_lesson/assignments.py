"""Chapter 2: an assignment puts the vertices on two sides, and the student flips them.

A short tour comes in sequence. After it, there is a frame for each assignment that flips can reach.
"""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

from ... import proximity
from ..._edges import U
from ..._io.values import some
from ..._util.edges import COLOURS, Edge, Edges, Graph
from ...signature import signature_of
from .._picture.board import Board, in_words
from .._player.record import Aside, Chapter, Choice, Frame, Track
from .problem import clause_rows

MOST_VARIABLES = 10  # that can be flipped; the page holds a frame for each of their assignments
_EFFORT = 240_000  # assignments x clauses^2, which keeps that to a few seconds


class _Stop(NamedTuple):
    """A frame of the tour. Bit i of `assignment` is the value of the ith variable that can flip."""

    assignment: int
    frame: Frame


def chapter(board: Board, first: Edges) -> Chapter:
    """Write the chapter, with a track for the formula and one for its inverse.

    The same assignment has the same frame number in both.
    """
    variables = [v for v in board.vertices if v is not U]
    effort = _EFFORT // max(1, len(board.edges)) ** 2
    free = variables[: min(MOST_VARIABLES, effort.bit_length() - 1)]
    rest = board.sides(first)
    inverse = Board(_inverted(board), board.pos, listed=board.edges)
    plain, inverted = (_Assignments(b, free, rest, b is inverse) for b in (board, inverse))
    tour = plain.tour(first)
    repeated = [_Stop(i, inverted.frames[i]) for i, _ in tour]
    tracks = [plain.track(board, tour), inverted.track(board, repeated)]
    if len(free) < len(variables):
        for track in tracks:
            track.note = (
                f"This chapter is cut: only the first {len(free)} of the {len(variables)} "
                "variables can be flipped."
            )
    return Chapter("Assignments are sides", tracks, switch="Invert the formula", layout="sides")


def _inverted(board: Board) -> Graph:
    """Return the board's graph with its colours swapped."""
    G = board.G.copy()
    for e, blue in board.blue.items():
        G.edges[e]["color"] = COLOURS[1 - blue]
    return G


class _Verdict(NamedTuple):
    """What holds of a signature, whichever assignment gives it."""

    caption: str
    part: Collection[Any]  # the vertices of a component that could flip, if it is not maximal
    gain: list[Edge]
    dropped: dict[
        Edge, tuple[str, list[Edge]]
    ]  # for each dropped edge: a caption, and its conflicting cycle


class _Assignments:
    """The frames for all assignments of the `free` variables. `rest` has the others' values."""

    def __init__(self, board: Board, free: list[Any], rest: dict[Any, int], inverse: bool) -> None:
        self._board, self._free, self._rest, self._inverse = board, free, rest, inverse
        self._phi = board.formula
        self._verdicts: dict[str, _Verdict] = {}
        self._variables = [v for v in board.vertices if v is not U]
        #: By the assignment, and with links that do not yet count the frames of the tour.
        self.frames = [self._frame(number) for number in range(1 << len(free))]

    def track(self, drawn: Board, tour: list[_Stop]) -> Track:
        """Return the track that has the tour first, and then a frame for each assignment."""
        board = self._board
        frames = [replace(frame) for frame in (*(stop.frame for stop in tour), *self.frames)]
        for frame in frames:
            frame.flips = [None if to is None else len(tour) + to for to in frame.flips]
            frame.choices = [replace(c, frame=len(tour) + c.frame) for c in frame.choices]
        return Track(
            "",
            drawn.picture,
            "The inverse of φ" if self._inverse else "The formula φ",
            clause_rows(board),
            frames,
            steps=len(tour),
            sides=drawn.in_sides,
            variables=[(board.variable(v), [board.place[v]]) for v in self._variables],
        )

    def tour(self, first: Edges) -> list[_Stop]:
        """Return a frame for each passage of the text that this graph can illustrate."""
        board, stops = self._board, list[_Stop]()
        start = sum(self._rest[v] << i for i, v in enumerate(self._free))

        def add(topic: str, assignment: int, **changes: Any) -> None:
            stops.append(
                _Stop(assignment, replace(self.frames[assignment], topic=topic, **changes))
            )

        caption = (
            f"Each vertex is on the side of its value. That keeps {some(len(first), 'edge')} and "
            f"drops {len(board.edges) - len(first)}. Click a vertex to flip it."
        )
        add("sides", start, caption=caption)
        if self._free:
            v = max(self._free, key=board.G.degree)
            flipped = start ^ 1 << self._free.index(v)
            caption = (
                f"Flipping {board.names[v]} takes it to the other side. Its edges to other "
                "vertices turn from kept to dropped, or from dropped to kept."
            )
            view = replace(self.frames[flipped].view, glows={}, tags={})
            view.rings = {"flipped": [board.place[v]]}
            add("flip", flipped, caption=caption, view=view, choices=[])
        if cycles := self.frames[start].asides.values():
            longest = max(cycles, key=lambda aside: len(aside.view.glows["cycle"]))
            add("cycle", start, caption=longest.caption, view=longest.view)
        if first:
            visits = in_words([board.names[v] for v in proximity.bfs_order(board.G, first)], 7)
            caption = f"A BFS along the kept edges visits {visits}, and finds these sides."
            add("bfs", start, caption=caption)
        # The best example has a part of two vertices, whose flip gives a maximal signature.
        improvable = [i for i, frame in enumerate(self.frames) if frame.choices]
        last = start
        if improvable:

            def merit(i: int) -> tuple[bool, int, int]:
                frame = self.frames[i]
                ends_maximal = not self.frames[frame.choices[0].frame].view.rings["part"]
                return (
                    ends_maximal,
                    -abs(len(frame.view.rings["part"]) - 2),
                    -(i ^ start).bit_count(),
                )

            example = max(improvable, key=merit)
            add("part", example)
            if merit(example)[0]:
                last = self.frames[example].choices[0].frame
        add("connected", last)
        add("invert", last, caption="Switch on “Invert the formula”, and watch every bit change.")
        return stops

    def _frame(self, number: int) -> Frame:
        """Return the frame of the assignment whose bit i is the value of free variable i."""
        board, bit = self._board, {v: 1 << i for i, v in enumerate(self._free)}
        side = {**self._rest, **{v: int(bool(number & mask)) for v, mask in bit.items()}}
        bits = str(signature_of(self._phi, side))
        H = {e for e, true in zip(board.edges, bits, strict=True) if true == "1"}
        if bits not in self._verdicts:
            self._verdicts[bits] = self._verdict(bits, H)
        caption, part, gain, dropped = self._verdicts[bits]
        view = board.view(H, side, {"part": part}, gain=gain)
        frame = Frame(caption, view, f"Signature: {bits}", bits)
        frame.topic = "invert" if self._inverse else ""
        frame.values = "".join(str(side[v]) for v in self._variables)
        frame.flips = [number ^ bit[v] if v in bit else None for v in self._variables]
        if part and all(v in bit for v in part):
            frame.choices = [Choice("Flip that part", number ^ sum(map(bit.__getitem__, part)))]
        for e, (text, cycle) in dropped.items():
            glows = {"cycle": list(map(board.number.__getitem__, cycle))}
            frame.asides[str(board.number[e])] = Aside(
                text, replace(view, glows=glows, rings={}, tags={})
            )
        return frame

    def _verdict(self, bits: str, H: set[Edge]) -> _Verdict:
        """Work out whether the signature `bits`, whose kept edges are H, is maximal, and why."""
        board = self._board
        cycles = {e: board.cycle(H, e) for e in board.edges if e not in H}
        dropped = {e: (self._about(e, cycle), cycle) for e, cycle in cycles.items()}
        opposite = "".join("10"[int(bit)] for bit in bits)
        addable = [e for e, cycle in cycles.items() if not cycle]
        if not addable:
            why = "each dropped edge closes a conflicting cycle" if cycles else "no edge is dropped"
            if self._inverse:
                sequel = f"So {opposite} is a minimal signature of φ."
            elif cycles:
                sequel = "Flip a variable. Or point at a dropped edge."
            else:
                sequel = "Flip a variable."
            return _Verdict(f"{bits} is maximal: {why}. {sequel}", (), [], dropped)
        parts = [(board.part(H, v), e) for e in addable for v in e[:2]]
        part, e = min((pair for pair in parts if U not in pair[0]), key=lambda x: len(x[0]))
        gain = [f for f in addable if (f[0] in part) != (f[1] in part)]
        names = ", ".join(board.names[v] for v in board.vertices if v in part)
        consequence = f", so {opposite} is not minimal for φ" if self._inverse else ""
        more = f" and {len(gain) - 1} more" if len(gain) > 1 else ""
        caption = (
            f"{bits} is not maximal{consequence}. No kept edge leaves the part {{{names}}}, "
            f"so it can flip and gain {board.edge_name(e)}{more}."
        )
        return _Verdict(caption, part, gain, dropped)

    def _about(self, e: Edge, cycle: list[Edge]) -> str:
        """Return the caption for pointing at the dropped edge e, which closes `cycle` if any."""
        board = self._board
        if not cycle:
            return (
                f"Adding {board.edge_name(e)} closes no cycle, so one flip of a part can gain it."
            )
        blues = some(sum(board.blue[f] for f in cycle), "blue edge")
        return (
            f"Adding {board.edge_name(e)} closes the cycle {board.cycle_name(cycle)}. It has "
            f"{blues}, an odd number, so no sides satisfy all of it."
        )
