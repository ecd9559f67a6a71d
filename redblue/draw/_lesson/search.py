"""Chapter 3: proximity search, move by move."""

from collections import deque
from collections.abc import Collection, Iterator
from itertools import islice
from typing import Any, NamedTuple

from ... import proximity
from ..._edges import U
from ..._util.edges import Edge, Edges
from ...bipartite import conflicting_cycle
from .board import Board, solution_ring
from .record import ABSENT, Aside, Choice, Frame, Row, Track, View

_CODE = [
    "queue ← seen ← {COMP(∅)}",
    "while queue is not empty:",
    "  take H from queue",
    "  output H",
    "  for each edge e ∉ H:",
    "    for K in K₁, K₂:",
    "      H′ ← H ∖ K ∪ {e}",
    "      H′ ← COMP(H′)",
    "      if H′ ∉ seen:",
    "        add it to both",
]
_START, _WHILE, _TAKE, _OUTPUT, _EDGE, _REMOVABLE, _SWAP, _COMPLETE, _TEST, _ADD = range(len(_CODE))
_LISTED = 10  # solutions of the queue that the status names


def _nearest_sides(board: Board, H: Collection[Edge], before: dict[Any, int]) -> dict[Any, int]:
    """Sides for H, where each component lies the way that moves fewer vertices. U stays."""
    side = board.sides(H)
    for part in board.parts(H):
        if U not in part and 2 * sum(side[v] != before[v] for v in part) > len(part):
            side.update({v: 1 - side[v] for v in part})
    return side


class _Shot(NamedTuple):
    line: int
    caption: str
    view: View


class Move:
    """One step, shot by shot. `side` is kept as the last shot has it."""

    def __init__(self, board: Board, step: proximity.Step, side: dict[Any, int]) -> None:
        self._board, self._step, self.side = board, step, side

    def shots(self, prefix: Collection[Edge] = ()) -> Iterator[_Shot]:
        board, (H, e, K, partial, completion, _) = self._board, self._step
        which = proximity.removables(board.G, e).index(K)
        caption = (
            f"The removable K{'₁₂'[which]} is all edges at {board.names[e[which]]}, and H has "
            f"{len(K & H)} of them."
        )
        yield _Shot(
            _REMOVABLE, caption, board.view(H, self.side, prefix=prefix, removed=K & H, e=[e])
        )
        yield self._grown(
            _SWAP,
            "Take those out, and put e in. H ∖ K ∪ {e} has no conflicting cycle.",
            partial,
            prefix,
            [],
        )
        added = [f for f in board.blue if f in completion - partial]
        if not added:
            yield self._grown(_COMPLETE, "COMP finds no edge to add.", partial, prefix, [])
        for i, f in enumerate(added, 1):
            caption = f"COMP adds {board.edge_name(f)}, which closes no conflicting cycle."
            yield self._grown(_COMPLETE, caption, partial.union(added[:i]), prefix, added[:i])

    def _grown(
        self, line: int, caption: str, H: Edges, prefix: Collection[Edge], added: list[Edge]
    ) -> _Shot:
        before, self.side = self.side, _nearest_sides(self._board, H, self.side)
        rings = {"flipped": [v for v in before if before[v] != self.side[v]]}
        view = self._board.view(H, self.side, rings, prefix=prefix, added=added, e=[self._step.e])
        return _Shot(line, caption, view)


def removable_choice(board: Board, e: Edge, which: int) -> str:
    return f"K{'₁₂'[which]} at {board.names[e[which]]}"


class Search:
    """The track of the search, and the `solutions` that it met, by their numbers from 0."""

    def __init__(self, board: Board, max_steps: int, max_solutions: int | None) -> None:
        self._board, first = board, board.first
        self.solutions = {first: 0}
        order = " ".join(str(board.number[e] + 1) for e in board.blue)
        heading = f"COMP's order: {order}" if board.solution(first).tags else "Pseudocode"
        self.track = Track("", board.picture, heading, list(map(Row, _CODE)))
        self._queue = deque([first])
        self._here: Edges | None = None
        self._arcs: dict[tuple[int, int], str] = {}
        self._moves: list[tuple[proximity.Step, int]] = []  # from here, and their first frames
        self._taken = 0  # the frame in which `here` was output
        self._add(
            _START, "COMP of no edges gives solution 1, which starts the queue.", first
        ).new = True
        self._run(max_steps, max_solutions)
        self._offer_choices()
        self._add_solution_graph()

    def _run(self, max_steps: int, max_solutions: int | None) -> None:
        first = next(iter(self.solutions))
        for taken, step in enumerate(proximity.steps(self._board.G)):
            if taken == max_steps or len(self.solutions) == max_solutions:
                self.track.note = f"The search is cut after step {taken}, unfinished."
                self._add(_WHILE, self.track.note, self._here or first)
                return
            if self._here != step.H:
                self._offer_choices()
                self._here = self._queue.popleft()
                number = self.solutions[self._here] + 1
                self._add(_TAKE, f"Take solution {number} from the queue, and call it H.", step.H)
                self._output(step.H)
            self._add_move(step)
        if self._queue:  # a solution with no move is the only one
            self._here = self._queue.popleft()
            self._output(first)
        last, self._here, count = self._here or first, None, len(self.solutions)
        found = f"all {count} solutions are found" if count > 1 else "this is the only solution"
        self._add(_WHILE, f"The queue is empty, so {found}.", last)

    def _output(self, H: Edges) -> None:
        self._taken = len(self.track.frames)
        sigma = self._board.signature(H)
        self._add(_OUTPUT, f"Output H. Read as clauses, it is the maximal signature {sigma}.", H)

    def _add(self, line: int, caption: str, shown: Edges | View) -> Frame:
        board, H = self._board, self._here if isinstance(shown, View) else shown
        view = shown if isinstance(shown, View) else board.solution(shown)
        waiting = [str(self.solutions[H] + 1) for H in islice(self._queue, _LISTED)]
        more = f" and {len(self._queue) - _LISTED} more" * (len(self._queue) > _LISTED)
        status = f"Queue: {', '.join(waiting) or 'empty'}{more}  ·  Seen: {len(self.solutions)}"
        status = f"H: {board.signature(H or ())}  ·  {status}"
        kinds: dict[Edges | None, str] = dict.fromkeys(self._queue, "queued")
        kinds[self._here] = "current"
        inset = View([kinds.get(H, "done") for H in self.solutions], list(self._arcs.values()))
        rows = "." * line + ">" + "." * (len(_CODE) - line - 1)
        self.track.frames.append(Frame(caption, view, status, rows, inset))
        return self.track.frames[-1]

    def _add_move(self, step: proximity.Step) -> None:
        board, frames = self._board, self.track.frames
        self._moves.append((step, len(frames)))
        move = Move(board, step, board.sides(step.H))
        cycle = conflicting_cycle(board.G, step.H | {step.e}) or []
        self._add(
            _EDGE,
            f"Try to put in e, {board.edge_name(step.e)}. It closes the conflicting cycle "
            f"{board.cycle_name(cycle, step.e)}.",
            board.view(step.H, move.side, cycle=cycle, e=[step.e]),
        )
        for shot in move.shots():
            self._add(*shot)
        frames[-1].prompt = "Guess: the result is"
        frames[-1].choices = [
            Choice(text, len(frames), "Right." if guess == step.new else "No.")
            for text, guess in (("new", True), ("seen before", False))
        ]
        number = self.solutions.setdefault(step.completion, len(self.solutions))
        arc = self.solutions[step.H], number
        self._arcs.setdefault(arc, "found" if step.new else "again")
        if step.new:
            self._queue.append(step.completion)
        sigma = board.signature(step.completion)
        verdict = "is new, so it joins the queue" if step.new else "has been seen already"
        frame = self._add(
            _ADD if step.new else _TEST,
            f"The result is {sigma}, solution {number + 1}, which {verdict}.",
            board.solution(step.completion, move.side),
        )
        frame.ends_move, frame.new = True, step.new
        assert frame.inset
        frame.inset.paths[list(self._arcs).index(arc)] = "move"

    def _offer_choices(self) -> None:
        """Let a student skip to any move from the solution whose moves have just been written."""
        board, frames, moves, self._moves = self._board, self.track.frames, self._moves, []
        starts: dict[Edge, int] = {}
        for step, at in moves:
            starts.setdefault(step.e, at)
            frames[at].prompt = "Choose the removable:"
            both = [its for other, its in moves if other.e == step.e]
            frames[at].choices = [
                Choice(removable_choice(board, step.e, i), its + 1) for i, its in enumerate(both)
            ]
        if moves:
            frames[self._taken].prompt = "Choose e:"
            frames[self._taken].choices = [
                Choice(board.short_name(e), at, edge=board.number[e]) for e, at in starts.items()
            ]

    def _add_solution_graph(self) -> None:
        track, board = self.track, self._board
        track.inset = solution_ring(len(self.solutions), list(self._arcs))
        track.inset_heading = "The solution graph"
        track.gallery = [
            Aside(
                f"This is solution {i + 1}, with the signature {board.signature(H)}.",
                board.solution(H),
            )
            for H, i in self.solutions.items()
        ]
        for inset in (frame.inset for frame in track.frames if frame.inset):
            inset.boxes += [ABSENT] * (len(self.solutions) - len(inset.boxes))
            inset.paths += [ABSENT] * (len(self._arcs) - len(inset.paths))
