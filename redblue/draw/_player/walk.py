"""The frames of a walk to a target, with the paper's argument that each move gets closer."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from ... import proximity
from ..._io.values import some
from ..._util.edges import Edge, Edges
from .._picture.board import Board, in_words
from .._picture.model import View
from .._views.method import Method
from .._views.shots import Move, removable_name
from .record import Choice, Frame, Row, Track

_Rings = dict[str, list[Any]]


class Walk:
    """The frames in sequence follow the proof. Those for the other removables come after them."""

    def __init__(
        self, board: Board, method: Method, signatures: bool, target: Edges, max_steps: int
    ) -> None:
        self._board, self._method, self._signatures = board, method, signatures
        self._here, self._target = method.first, target
        self._mu = method.parts.mu(board.G, target)
        self._roots = self._first_vertices()
        self._goal = self._sides(target)
        rows = [Row(board.short_name(e), [board.number[e]]) for e in self._mu]
        self.track = track = Track("", board.picture, "μ(H*)", rows, inset=board.picture)
        track.title, track.inset_heading = "H, the current solution", "H*, the target"
        self._add(self._introduction()).new = True
        steps = method.walk(method.first, target, self._moved)
        asking = [self._add_step(step) for step in steps[:max_steps]]
        if self._here != target:
            track.note = f"The walk is cut after {max_steps} of its {len(steps)} steps."
        self._add(track.note or "H holds all of μ(H*), so H = H*.")
        track.steps = len(track.frames)
        for step, at in zip(steps, asking, strict=False):
            self._add_other_removables(step, at)

    def _first_vertices(self) -> list[Any]:
        """Where μ(H*) starts in each component. These vertices stay on side 0 all the way."""
        roots, reached = [], set[Any]()
        for e in self._mu:
            if reached.isdisjoint(e[:2]):
                roots.append(min(e[:2], key=self._board.by_label.index))
            reached.update(e[:2])
        return roots

    def _sides(self, H: Edges) -> dict[Any, int]:
        return self._board.sides(H, fixed=self._roots)

    def _moved(self, H: Edges, e: Edge) -> Any:
        """Return the end of e that lies on different sides in H and in the target."""
        return e[self._sides(H)[e[0]] == self._goal[e[0]]]

    def _introduction(self) -> str:
        board = self._board
        target = f"The target H* is {board.signature(self._target)}. " * self._signatures
        if "mu" in self._method.own or not self._mu:
            return f"{target}The list μ(H*) has the edges of H* in order."
        visits = [board.names[v] for v in proximity.bfs_order(board.G, self._target)]
        return (
            f"{target}A BFS in H* visits {in_words(visits, 5 if board.crowded else 9)}. That puts "
            "the edges of H* in the order μ(H*)."
        )

    @property
    def _prefix(self) -> list[Edge]:
        return list(takewhile(self._here.__contains__, self._mu))

    def _add(
        self,
        caption: str,
        view: View | None = None,
        e: Edge | None = None,
        rings: _Rings | None = None,
    ) -> Frame:
        """Add a frame of H, or of `view`. `e` and `rings` are marked on the target too."""
        board, prefix, marked = self._board, self._prefix, [e] if e else []
        goal = board.view(self._target, self._goal, rings, prefix=prefix, e=marked)
        if not board.crowded:
            board.tagged(goal, {f: i for i, f in enumerate(self._mu, 1)})
        if view is None:
            view = board.view(self._here, self._sides(self._here), rings, prefix=prefix, e=marked)
            view = board.focused(view) if e else view
        status = f"H: {board.signature(self._here)}  ·  " * self._signatures
        status += f"Proximity: {len(prefix)} of {some(len(self._mu), 'edge')}"
        marks = ("p" * len(prefix) + ">" * bool(e)).ljust(len(self._mu), ".")[: len(self._mu)]
        self.track.frames.append(Frame(caption, view, status, marks, goal))
        return self.track.frames[-1]

    def _add_step(self, step: proximity.Step) -> int:
        """Add the frames of a step, and return the number of the one that asks for a removable."""
        board, e, prefix = self._board, step.e, self._prefix
        shared = f"The shared prefix has {some(len(prefix), 'edge')}."
        self._add(
            f"{shared} The next edge of μ(H*) is e, {board.edge_name(e)}, which H drops.", e=e
        )
        on_it = [v for v in board.vertices if any(v in f[:2] for f in prefix)]
        caption = "The prefix lies in H and in H*, so its vertices have the same sides in both."
        if not prefix:
            caption = "The prefix is empty, so no removable can harm it."
        asking = self._add(caption, e=e, rings={"agree": on_it})
        asking.prompt, at = "Which removable spares the prefix?", len(self.track.frames) - 1
        moved = self._moved(step.H, e)
        name = board.names[moved]
        self._add(
            f"H* keeps e and H drops it, so one end of e has different sides in the two. That end "
            f"is {name}, and so {name} is not on the prefix.",
            e=e,
            rings={"flipped": [moved]},
        )
        move = Move(board, self._method, step, self._which(step), self._roots, prefix)
        for shot in move.shots(by_number=False):
            self._add(shot.caption, shot.view, e)
        self._here = step.completion
        frame = self._add(
            f"K spared the prefix, so the proximity rose from {len(prefix)} to {len(self._prefix)}."
        )
        frame.ends_move = frame.new = True
        return at

    def _removables(self, step: proximity.Step) -> Sequence[Edges]:
        return self._method.parts.removables(self._board.G, step.e, step.H)

    def _which(self, step: proximity.Step) -> int:
        if "removables" in self._method.own:
            return self._removables(step).index(step.K)
        return step.e.index(self._moved(step.H, step.e))

    def _add_other_removables(self, step: proximity.Step, at: int) -> None:
        """Add two frames beside the walk for each other removable, to show where it would lead."""
        board, frames, (H, e, *_) = self._board, self.track.frames, step
        for which, K in enumerate(self._removables(step)):
            self._here, name = H, removable_name(board, self._method, e, which)
            if which == self._which(step):
                frames[at].choices.append(Choice(name, at + 1, "Yes."))
                continue
            prefix = self._prefix
            harm = len(K.intersection(prefix))
            frames[at].choices.append(Choice(name, len(frames), "No." if harm else "Yes."))
            lost = f"{some(harm, 'edge')} of the prefix" if harm else "no edge of the prefix"
            view = board.view(H, self._sides(H), prefix=prefix, removed=K & H, e=[e])
            removal = self._add(f"The removable {name} takes out {lost}.", board.focused(view), e)
            removal.choices = [Choice("Make that move", len(frames))]
            self._here = self._method.parts.complete(board.G, H - K | {e})
            before, now = len(prefix), len(self._prefix)
            luck = " COMP put the prefix back, by luck." if now > before else " That is no closer."
            outcome = (
                f"After COMP, the proximity has gone from {before} to {now}.{luck * bool(harm)}"
            )
            result = self._add(outcome)
            result.choices = [Choice("Choose again", at)]
            removal.beside = result.beside = at
