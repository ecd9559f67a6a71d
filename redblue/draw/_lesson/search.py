"""Chapters 3 and 4: proximity search, and the walk that shows why it reaches every solution."""

from collections import deque
from collections.abc import Collection, Iterator
from itertools import islice
from typing import Any, NamedTuple

import networkx as nx

from ... import proximity
from ..._edges import U
from ..._io.values import some
from ..._util.edges import Edge, Edges, Graph
from ...bipartite import bipartition, conflicting_cycle
from .board import Board, solution_ring
from .record import ABSENT, Aside, Choice, Frame, Row, Track, View

_CODE = [
    "queue ← seen ← {COMP(∅)}",
    "while queue is not empty:",
    "  take H from queue",
    "  for each edge e ∉ H:",
    "    for K in K₁, K₂:",
    "      H′ ← H ∖ K ∪ {e}",
    "      H′ ← COMP(H′)",
    "      if H′ ∉ seen:",
    "        add it to both",
]
_START, _WHILE, _TAKE, _EDGE, _REMOVABLE, _SWAP, _COMPLETE, _TEST, _ADD = range(len(_CODE))
_LISTED = 10  # solutions of the queue that the status names


def _sides(board: Board, H: Collection[Edge]) -> dict[Any, int]:
    second = bipartition(board.G, H)[1]
    return {v: int(v in second) for v in board.vertices}


def _nearest_sides(board: Board, H: Collection[Edge], before: dict[Any, int]) -> dict[Any, int]:
    """Sides for H, where each component lies the way that moves fewer vertices. U stays."""
    side = _sides(board, H)
    kept: Graph = nx.Graph(e[:2] for e in H)
    kept.add_nodes_from(board.vertices)
    for part in nx.connected_components(kept):
        if U not in part and 2 * sum(side[v] != before[v] for v in part) > len(part):
            side.update({v: 1 - side[v] for v in part})
    return side


class _Shot(NamedTuple):
    line: int
    caption: str
    view: View


class _Move:
    """One step, shot by shot. `side` is kept as the last shot has it."""

    def __init__(self, board: Board, step: proximity.Step, side: dict[Any, int]) -> None:
        self._board, self._step, self.side = board, step, side

    def shots(self, opening: str, prefix: Collection[Edge] = ()) -> Iterator[_Shot]:
        board, (H, e, K, partial, completion, _) = self._board, self._step
        cycle = conflicting_cycle(board.G, H | {e}) or []
        caption = f"{opening} It closes the conflicting cycle {board.cycle_name(cycle, e)}."
        yield _Shot(_EDGE, caption, board.view(H, self.side, cycle=cycle, e=[e]))
        caption = (
            f"The removable {removable_name(board, self._step)}, and H has {len(K & H)} of them."
        )
        yield _Shot(
            _REMOVABLE, caption, board.view(H, self.side, prefix=prefix, removed=K & H, e=[e])
        )
        yield self._grown(_SWAP, "H ∖ K ∪ {e} is red-blue bipartite again.", partial, prefix, [])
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


def removable_name(board: Board, step: proximity.Step) -> str:
    which = proximity.removables(board.G, step.e).index(step.K)
    return f"K{'₁₂'[which]} is all edges at {board.names[step.e[which]]}"


class Search:
    """The track of the search, and the `solutions` that it met, by their numbers from 0."""

    def __init__(self, board: Board, max_steps: int, max_solutions: int | None) -> None:
        self._board, first = board, proximity.complete(board.G)
        self.solutions = {first: 0}
        self.track = Track("", board.picture, "Pseudocode", list(map(Row, _CODE)))
        self._queue = deque([first])
        self._here: Edges | None = None
        self._arcs: dict[tuple[int, int], str] = {}
        self._moves: list[tuple[proximity.Step, int]] = []  # from here, and their first frames
        self._taken = 0  # the frame in which `here` left the queue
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
                self.track.note = f"The search is cut here, unfinished, after step {taken}."
                self._add(_WHILE, self.track.note, self._here or first)
                return
            if self._here != step.H:
                self._offer_choices()
                self._here, self._taken = self._queue.popleft(), len(self.track.frames)
                number = self.solutions[self._here] + 1
                self._add(_TAKE, f"Take solution {number} from the queue, and call it H.", step.H)
            self._add_move(step)
        last, self._here, count = self._here or first, None, len(self.solutions)
        self._queue.clear()
        found = f"all {count} solutions are found" if count > 1 else "this is the only solution"
        self._add(_WHILE, f"The queue is empty, so {found}.", last)

    def _add(self, line: int, caption: str, shown: Edges | View) -> Frame:
        if not isinstance(shown, View):
            shown = self._board.view(shown, _sides(self._board, shown))
        waiting = [str(self.solutions[H] + 1) for H in islice(self._queue, _LISTED)]
        more = f" and {len(self._queue) - _LISTED} more" * (len(self._queue) > _LISTED)
        status = f"Queue: {', '.join(waiting) or 'empty'}{more}  ·  Seen: {len(self.solutions)}"
        kinds: dict[Edges | None, str] = dict.fromkeys(self._queue, "queued")
        kinds[self._here] = "current"
        inset = View([kinds.get(H, "done") for H in self.solutions], list(self._arcs.values()))
        rows = "." * line + ">" + "." * (len(_CODE) - line - 1)
        self.track.frames.append(Frame(caption, shown, status, rows, inset))
        return self.track.frames[-1]

    def _add_move(self, step: proximity.Step) -> None:
        board, frames = self._board, self.track.frames
        self._moves.append((step, len(frames)))
        move = _Move(board, step, _sides(board, step.H))
        for shot in move.shots(f"Try to put in e, {board.edge_name(step.e)}."):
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
        verdict = "is new, so it joins the queue" if step.new else "has been seen already"
        frame = self._add(
            _ADD if step.new else _TEST,
            f"The result is solution {number + 1}, which {verdict}.",
            board.view(step.completion, move.side),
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
            frames[at].choices = [
                Choice(removable_name(board, other).replace(" is all edges", ""), its + 1)
                for other, its in moves
                if other.e == step.e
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
                f"This is solution {i + 1}, with {some(len(H), 'edge')}.",
                board.view(H, _sides(board, H)),
            )
            for H, i in self.solutions.items()
        ]
        for inset in (frame.inset for frame in track.frames if frame.inset):
            inset.boxes += [ABSENT] * (len(self.solutions) - len(inset.boxes))
            inset.paths += [ABSENT] * (len(self._arcs) - len(inset.paths))


def walk(board: Board, start: Edges, target: Edges, max_steps: int) -> Track:
    G, mu = board.G, proximity.mu(board.G, target)
    rows = [Row(board.short_name(e), [board.number[e]]) for e in mu]
    track = Track(
        "", board.picture, "μ(H*)", rows, inset=board.picture, inset_heading="The target H*"
    )
    steps, here, side = proximity.walk(G, start, target), start, _sides(board, start)
    goal_sides = _sides(board, target)

    def add(caption: str, view: View | None = None, e: Edge | None = None) -> Frame:
        prefix = proximity.proximity(G, here, target)
        goal = board.view(target, goal_sides, prefix=prefix, e=[e] if e else [])
        goal.tags = {str(board.number[f]): str(i) for i, f in enumerate(mu, 1) if f != e}
        status = f"Proximity to H*: {len(prefix)} of {some(len(target), 'edge')}"
        marks = ("p" * len(prefix) + ">" * bool(e)).ljust(len(mu), ".")
        track.frames.append(
            Frame(caption, view or board.view(here, side, prefix=prefix), status, marks, goal)
        )
        return track.frames[-1]

    add("The proximity is the length of the longest prefix of μ(H*) that lies in H.").new = True
    for step in steps[:max_steps]:
        prefix, move = proximity.proximity(G, here, target), _Move(board, step, side)
        opening = f"H lacks edge {len(prefix) + 1} of μ(H*): e, {board.edge_name(step.e)}."
        for shot in move.shots(opening, prefix):
            add(shot.caption, shot.view, step.e)
        here, side = step.completion, move.side
        now = len(proximity.proximity(G, here, target))
        frame = add(f"K missed the prefix, so the proximity rose from {len(prefix)} to {now}.")
        frame.ends_move = frame.new = True
    if here != target:
        track.note = f"The walk is cut here after {max_steps} of its {len(steps)} steps."
    add(track.note or "H holds all of μ(H*), so H = H*.")
    return track
