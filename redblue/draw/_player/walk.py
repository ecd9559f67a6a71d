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
    """The track of a walk to a target.

    The frames in sequence follow the proof. Those for the other removables come after them.
    """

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
        track.sides = board.in_sides
        self._move: int | None = None
        self._add("target", self._aim()).new = True
        self._add("order", self._order())
        steps = method.walk(method.first, target, self._moved)
        asking = [self._add_step(step, n) for n, step in enumerate(steps[:max_steps], 1)]
        self._move = None
        if self._here != target:
            track.note = f"The walk is cut after {max_steps} of its {len(steps)} steps."
        self._add("end", track.note or "H holds all of μ(H*), so H = H*.")
        track.steps = len(track.frames)
        for step, at in zip(steps, asking, strict=False):
            self._add_question(step, track.frames[at], at)

    def _first_vertices(self) -> list[Any]:
        """Return the vertex at which μ(H*) starts in each component. These stay on side 0."""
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
        first_stays = self._sides(H)[e[0]] == self._goal[e[0]]
        return e[1] if first_stays else e[0]

    def _aim(self) -> str:
        """Return the caption that introduces the target."""
        board, lacking = self._board, self._target - self._here
        name = f", which is {board.signature(self._target)}" if self._signatures else ""
        if not lacking:
            return f"H is already the target H*{name}."
        return f"We want moves from H to the target H*{name}. H lacks {board.edge_list(lacking)}."

    def _order(self) -> str:
        """Return the caption that explains the order μ(H*)."""
        board = self._board
        if "mu" in self._method.users_parts or not self._mu:
            return "The list μ(H*) has the edges of H* in order."
        visits = [board.names[v] for v in proximity.bfs_order(board.G, self._target)]
        return (
            f"A BFS in H* visits {in_words(visits, 5 if board.crowded else 9)}. That puts "
            "the edges of H* in the order μ(H*)."
        )

    @property
    def _prefix(self) -> list[Edge]:
        return list(takewhile(self._here.__contains__, self._mu))

    def _add(
        self,
        topic: str,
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
        status = f"Proximity: {len(prefix)} of {some(len(self._mu), 'edge')}"
        if self._signatures:
            status = f"H: {board.signature(self._here)}  ·  {status}"
        marks = "p" * len(prefix)
        if e:
            marks += ">"
        marks = marks.ljust(len(self._mu), ".")[: len(self._mu)]
        self.track.frames.append(Frame(caption, view, status, marks, goal, topic, move=self._move))
        return self.track.frames[-1]

    def _add_step(self, step: proximity.Step, number: int) -> int:
        """Add the frames of a step, and return the number of the one that may ask."""
        self._move = number
        board, e, prefix = self._board, step.e, self._prefix
        shared = f"The shared prefix has {some(len(prefix), 'edge')}."
        caption = f"{shared} The next edge of μ(H*) is e, {board.edge_name(e)}, which H drops."
        self._add("prefix", caption, e=e)
        on_it = [v for v in board.vertices if any(v in f[:2] for f in prefix)]
        caption = "The prefix lies in H and in H*, so its vertices have the same sides in both."
        if not prefix:
            caption = "The prefix is empty, so no removable can harm it."
        at = len(self.track.frames)
        self._add("agree", caption, e=e, rings={"agree": on_it})
        moved = self._moved(step.H, e)
        name = board.names[moved]
        self._add(
            "differ",
            f"H* keeps e and H drops it, so one end of e has different sides in the two. That end "
            f"is {name}, and so {name} is not on the prefix.",
            e=e,
            rings={"flipped": [moved]},
        )
        move = Move(board, self._method, step, self._which(step), self._roots, prefix)
        for shot in move.shots(by_number=False):
            self._add(
                "spare" if shot.stage == "removable" else "closer", shot.caption, shot.view, e
            )
        self._here = step.completion
        rise = f"from {len(prefix)} to {len(self._prefix)}"
        frame = self._add("closer", f"K spared the prefix, so the proximity rose {rise}.")
        frame.ends_move = frame.new = True
        return at

    def _removables(self, step: proximity.Step) -> Sequence[Edges]:
        return self._method.parts.removables(self._board.G, step.e, step.H)

    def _which(self, step: proximity.Step) -> int:
        """Return the index of the removable that a step of the walk takes."""
        if "removables" in self._method.users_parts:
            return self._removables(step).index(step.K)
        return step.e.index(self._moved(step.H, step.e))

    def _add_question(self, step: proximity.Step, asking: Frame, at: int) -> None:
        """Ask which removable spares the prefix, if there is one that does not.

        Each removable but the walk's own gets two frames out of sequence, to show where it leads.
        """
        board, frames, (H, e, *_) = self._board, self.track.frames, step
        self._here, self._move = H, asking.move
        prefix, removables = self._prefix, self._removables(step)
        if all(K.isdisjoint(prefix) for K in removables):
            return
        asking.prompt = "Which removable spares the prefix?"
        for which, K in enumerate(removables):
            self._here, name = H, removable_name(board, self._method, e, which)
            if which == self._which(step):
                asking.choices.append(Choice(name, at + 1, reply=0))
                frames[at + 1].replies = ["Yes."]
                continue
            asking.choices.append(Choice(name, len(frames), reply=0))
            harmed = K.intersection(prefix)
            lost = f"{board.edge_list(harmed)} out of the prefix" if harmed else "nothing out of it"
            view = board.view(H, self._sides(H), prefix=prefix, removed=K & H, e=[e])
            removal = self._add(
                "spare", f"The removable {name} takes {lost}.", board.focused(view), e
            )
            removal.replies = ["No." if harmed else "Yes, it spares the prefix."]
            removal.choices = [Choice("Make that move", len(frames))]
            self._here = self._method.parts.complete(board.G, H - K | {e})
            before, now = len(prefix), len(self._prefix)
            outcome = f"After COMP, the proximity has gone from {before} to {now}."
            if harmed and now > before:
                outcome += " COMP put the prefix back, by luck."
            elif harmed:
                outcome += " That is no closer."
            self._add("spare", outcome).choices = [Choice("Choose again", at)]
