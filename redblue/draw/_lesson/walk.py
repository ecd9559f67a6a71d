"""Chapter 4: the walk to a target, with the paper's argument that each move gets closer."""

from typing import Any

from ... import proximity
from ..._io.values import some
from ..._util.edges import Edge, Edges
from .board import Board
from .record import Choice, Frame, Row, Track, View
from .search import Move, removable_choice


class Walk:
    """The frames in sequence follow `proximity.walk`. Those for the other removables come after."""

    def __init__(self, board: Board, start: Edges, target: Edges, max_steps: int) -> None:
        self._board, self._target, self._here = board, target, start
        self._mu, self._goal = proximity.mu(board.G, target), board.sides(target)
        rows = [Row(board.short_name(e), [board.number[e]]) for e in self._mu]
        self.track = track = Track("", board.picture, "μ(H*)", rows, inset=board.picture)
        track.inset_heading = f"The target H*: {board.signature(target)}"
        visits = ", ".join(board.names[v] for v in proximity.bfs_order(board.G, target))
        self._add(f"A BFS in H* visits {visits}. That numbers its edges, as μ(H*).").new = True
        steps, asking = proximity.walk(board.G, start, target), []
        for step in steps[:max_steps]:
            asking.append(self._add_step(step))
        if self._here != target:
            track.note = f"The walk is cut after {max_steps} of its {len(steps)} steps."
        self._add(track.note or "H holds all of μ(H*), so H = H*.")
        track.steps = len(track.frames)
        for step, at in zip(steps, asking, strict=False):
            self._add_other_removable(step, at)

    @property
    def _prefix(self) -> list[Edge]:
        return proximity.proximity(self._board.G, self._here, self._target)

    def _add(
        self,
        caption: str,
        view: View | None = None,
        e: Edge | None = None,
        rings: dict[str, list[Any]] | None = None,
    ) -> Frame:
        """A frame of H, unless `view` is given. `e` and `rings` are marked on the target too."""
        board, prefix, marked = self._board, self._prefix, [e] if e else []
        goal = board.view(self._target, self._goal, rings, prefix=prefix, e=marked)
        goal.tags = {str(board.number[f]): str(i) for i, f in enumerate(self._mu, 1) if f != e}
        view = view or board.view(
            self._here, board.sides(self._here), rings, prefix=prefix, e=marked
        )
        status = (
            f"H: {board.signature(self._here)}  ·  "
            f"Proximity: {len(prefix)} of {some(len(self._mu), 'edge')}"
        )
        marks = ("p" * len(prefix) + ">" * bool(e)).ljust(len(self._mu), ".")
        self.track.frames.append(Frame(caption, view, status, marks, goal))
        return self.track.frames[-1]

    def _add_step(self, step: proximity.Step) -> int:
        """Returns the number of the frame that asks for a removable."""
        board, e, prefix, side = self._board, step.e, self._prefix, self._board.sides(step.H)
        shared = f"The shared prefix has {some(len(prefix), 'edge')}."
        self._add(f"{shared} The next in μ(H*) is e, {board.edge_name(e)}, which H drops.", e=e)
        on_it = [v for v in board.vertices if any(v in f[:2] for f in prefix)]
        caption = "The prefix lies in H and in H*, so its vertices have the same sides in both."
        if not prefix:
            caption = "The prefix is empty, so no removable can harm it."
        asking = self._add(caption, e=e, rings={"agree": on_it})
        asking.prompt, at = "Which removable spares the prefix?", len(self.track.frames) - 1
        (moved,) = (v for v in e[:2] if side[v] != self._goal[v])
        both = all(K.isdisjoint(prefix) for K in proximity.removables(board.G, e))
        self._add(
            f"H* keeps e and H drops it, so one end has changed sides: {board.names[moved]}. So "
            f"{board.names[moved]} is not on the prefix{', and here neither end is' * both}.",
            e=e,
            rings={"flipped": [moved]},
        )
        for shot in Move(board, step, side).shots(prefix):
            self._add(shot.caption, shot.view, e)
        self._here = step.completion
        frame = self._add(
            f"K missed the prefix, so the proximity rose from {len(prefix)} to {len(self._prefix)}."
        )
        frame.ends_move = frame.new = True
        return at

    def _add_other_removable(self, step: proximity.Step, at: int) -> None:
        """Two frames beside the walk, which show where its other removable would lead."""
        board, frames, (H, e, *_) = self._board, self.track.frames, step
        self._here = H
        prefix, removables = self._prefix, proximity.removables(board.G, e)
        taken = removables.index(step.K)
        K, end = removables[1 - taken], board.names[e[1 - taken]]
        harm = len(K.intersection(prefix))
        choices = [
            Choice(removable_choice(board, e, taken), at + 1, "Yes."),
            Choice(removable_choice(board, e, 1 - taken), len(frames), "No." if harm else "Yes."),
        ]
        frames[at].choices = choices[::-1] if taken else choices
        lost = f"{some(harm, 'edge')} of the prefix" if harm else "no edge of the prefix"
        view = board.view(H, board.sides(H), prefix=prefix, removed=K & H, e=[e])
        removal = self._add(f"The removable at {end} takes out {lost}.", view, e)
        removal.choices = [Choice("Make that move", len(frames))]
        self._here = proximity.complete(board.G, H - K | {e})
        before, now = len(prefix), len(self._prefix)
        outcome = f"the proximity has gone from {before} to {now}."
        if harm:
            outcome += (
                " COMP put the prefix back, by luck." if now > before else " That is no closer."
            )
        result = self._add(f"After COMP, {outcome}")
        result.choices = [Choice("Choose again", at)]
        removal.beside = result.beside = at
