"""The frames of proximity search, move by move. They are also chapter 3 of the lesson."""

from collections import deque
from dataclasses import replace
from itertools import islice

from ... import proximity
from ..._util.edges import Edge, Edges
from .._picture.board import Board
from .._picture.model import ABSENT, View
from .._views import solution_graph
from .._views.method import Method
from .._views.shots import Move
from .record import Aside, Choice, Frame, Row, Track, marking

_CODE = {
    "start": "queue ← seen ← {COMP(∅)}",
    "while": "while queue is not empty:",
    "take": "  take H from queue",
    "output": "  output H",
    "edge": "  for each edge e ∉ H:",
    "removable": "    for each removable K:",
    "swap": "      H′ ← H ∖ K ∪ {e}",
    "complete": "      H′ ← COMP(H′)",
    "test": "      if H′ ∉ seen:",
    "add": "        add H′ to both",
}
#: The passage of the lesson that explains a line, where it does not have the line's own name.
_TOPICS = {"while": "end", "test": "result", "add": "result"}
_GUESSES = "new", "seen before"
_LISTED = 6  # solutions of the queue that the status names


class Search:
    """The track of the search, and the `solutions` that it met, by their numbers from 0.

    With `signatures`, the graph stands for a formula, and a solution is also written as its bits.
    """

    def __init__(
        self,
        board: Board,
        method: Method,
        signatures: bool,
        max_steps: int,
        max_solutions: int | None,
    ) -> None:
        self._board, self._method, self._signatures = board, method, signatures
        self._here = first = method.first
        self.solutions = {first: 0}
        self.track = Track("", board.picture, "The algorithm", list(map(Row, _CODE.values())))
        self.track.sides = board.in_sides
        if method.start is not None:
            self.track.rows[0] = Row("queue ← seen ← {start}")
        self._queue, self._running = deque([first]), False
        self._arcs: dict[tuple[int, int], str] = {}
        self._moves: list[Choice] = []  # those from `here`; all its frames share this list
        self._removables: dict[Edge, list[Choice]] = {}  # the same for the moves with one edge
        origin = "COMP starts from no edges, and builds" if method.start is None else "You chose"
        self._add("start", f"{origin} solution 1. It is the first in the queue.", first).new = True
        self._printed = {}  # the numbers that `draw.move` has for the moves, where they differ
        if not method.is_usual and not method.users_parts:
            usual = islice(proximity.steps(board.G), max_steps)
            self._printed = {step[:-1]: number for number, step in enumerate(usual, 1)}
        self._run(max_steps, max_solutions)
        self._add_solution_graph()

    def _run(self, max_steps: int, max_solutions: int | None) -> None:
        """Add the frames of the search, until it ends or reaches one of the limits."""
        steps, taken = self._method.steps(), 0
        step = next(steps, None)
        while step is not None or self._queue:
            if taken == max_steps or len(self.solutions) == max_solutions:
                self.track.note = f"The search is cut after step {taken}, unfinished."
                self._add("while", self.track.note, self._here)
                return
            if step is not None and self._running and self._here == step.H:
                taken += 1
                self._add_move(step, taken)
                step = next(steps, None)
            else:
                self._take()
        self._running, count = False, len(self.solutions)
        outcome = f"all {count} solutions are found" if count > 1 else "this is the only solution"
        self._add("while", f"The queue is empty, so {outcome}.", self._here)

    def _take(self) -> None:
        """Add the frames that take the next solution from the queue, and output it."""
        if self._running:  # the first solution keeps the list that the opening frame already has
            self._moves = []
        self._removables = {}
        self._here, self._running = self._queue.popleft(), True
        H, board = self._here, self._board
        self._add("take", f"Take solution {self._number(H)} from the queue, and call it H.", H)
        about = f"It keeps {len(H)} of the {len(board.edges)} edges"
        if self._signatures:
            about = f"Read as clauses, it is the maximal signature {board.signature(H)}"
        self._add("output", f"Output H. {about}.", H)

    def _number(self, H: Edges) -> int:
        return self.solutions[H] + 1

    def _add(self, line: str, caption: str, shown: Edges | View) -> Frame:
        """Add a frame that marks one line of the pseudocode, and shows a solution or a view."""
        board, here = self._board, self._here
        view = board.numbered(shown) if isinstance(shown, View) else board.solution(shown)
        waiting = [str(self._number(H)) for H in islice(self._queue, _LISTED)]
        more = f" and {len(self._queue) - _LISTED} more" if len(self._queue) > _LISTED else ""
        name = board.signature(here) if self._signatures else f"solution {self._number(here)}"
        queue = f"{', '.join(waiting) or 'empty'}{more}"
        status = f"H: {name}  ·  Queue: {queue}  ·  Seen: {len(self.solutions)}"
        kinds = dict.fromkeys(self._queue, "queued") | ({here: "current"} if self._running else {})
        inset = View([kinds.get(H, "done") for H in self.solutions], list(self._arcs.values()))
        frame = Frame(caption, view, status, marking(line, _CODE), inset, _TOPICS.get(line, line))
        frame.moves = self._moves
        frame.moves_prompt = f"Choose an edge e that solution {self._number(here)} drops:"
        self.track.frames.append(frame)
        return frame

    def _add_move(self, step: proximity.Step, number: int) -> None:
        """Add the frames of the move with that number, from its edge e to its result."""
        board, frames, e = self._board, self.track.frames, step.e
        first = len(frames)
        if e not in self._removables:
            self._moves.append(Choice(board.short_name(e), first, edge=board.number[e], trial=True))
            self._moves.sort(key=lambda choice: choice.edge or 0)
        removables = self._removables.setdefault(e, [])
        move = Move(board, self._method, step, len(removables))
        opening = self._add(*move.opening())
        removables.append(Choice(move.removable, len(frames), trial=True))
        opening.prompt, opening.choices = "Choose the removable:", removables
        for stage, caption, view in move.shots():
            if stage == "mirror":  # it has no line of its own, and comes once K is out
                self._add("swap", caption, view).topic = "removable"
            else:
                self._add(stage, caption, view)
        frames[-1].prompt = "Guess: the result is"
        frames[-1].choices = [Choice(text, len(frames), i) for i, text in enumerate(_GUESSES)]
        self._add_result(step, move)
        for frame in (*frames[first:], *(frames[-1].on_trial or ())):
            frame.move = number
            frame.step = number if self._method.is_usual else self._printed.get(step[:-1])

    def _add_result(self, step: proximity.Step, move: Move) -> None:
        """Add the frame with the result of a move, and its versions for a move out of turn."""
        board, (H, *_, completion, new) = self._board, step
        number = self.solutions.setdefault(completion, len(self.solutions))
        lost, gained = board.edge_list(H - completion, 2), board.edge_list(completion - H, 2)
        change = f"It loses {lost}, and gains {gained}."
        if (arc := (self.solutions[H], number)) not in self._arcs:
            self._arcs[arc] = "found" if new else "again"
            caption = (
                f"The move from solution {arc[0] + 1} to solution {number + 1} puts in "
                f"{board.short_name(step.e)}, with the removable {move.removable}. {change}"
            )
            self.track.arrows.append(Aside(caption, board.numbered(move.overview())))
        if new:
            self._queue.append(completion)
        result = f"The result is solution {number + 1}"
        if self._signatures:
            result, change = (
                f"The result is {board.signature(completion)}, solution {number + 1}",
                "",
            )

        def judged(is_new: bool, verdict: str) -> Frame:
            return replace(
                frame,
                caption=f"{result}, which {verdict}. {change}".strip(),
                rows=marking("add" if is_new else "test", _CODE),
                replies=["Right.", "No."] if is_new else ["No.", "Right."],
            )

        frame = self._add("test", "", completion)
        frame.ends_move, frame.new, frame.result = True, new, number
        frame.on_trial = (
            judged(False, "you have seen already"),
            judged(True, "is new to you. The search will reach it later"),
        )
        verdict = "is new, so it joins the queue" if new else "has been seen already"
        self.track.frames[-1] = judged(new, verdict)
        assert frame.inset
        frame.inset.paths[list(self._arcs).index(arc)] = "move"

    def _add_solution_graph(self) -> None:
        """Give the track its small picture, and pad the earlier frames' views to fit it."""
        track, board = self.track, self._board
        track.inset = solution_graph.inset(len(self.solutions), list(self._arcs))
        track.inset_heading = "The solution graph"
        for H, i in self.solutions.items():
            about = f"which keeps {len(H)} of the {len(board.edges)} edges"
            about = f"with the signature {board.signature(H)}" if self._signatures else about
            track.gallery.append(Aside(f"This is solution {i + 1}, {about}.", board.solution(H)))
        for inset in (frame.inset for frame in track.frames if frame.inset):
            inset.boxes += [ABSENT] * (len(self.solutions) - len(inset.boxes))
            inset.paths += [ABSENT] * (len(self._arcs) - len(inset.paths))
