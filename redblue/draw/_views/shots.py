"""One move of proximity search, shot by shot, as the search, the walk and the figure show it."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

from ... import proximity
from ..._edges import U
from ..._io.values import some
from ..._util.edges import Edge, Edges
from .._picture.board import Board, in_words
from .._picture.model import View
from .method import Method

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class Shot(NamedTuple):
    stage: str  # "edge", "removable", "swap" or "complete"
    caption: str
    view: View


def removable_name(board: Board, method: Method, e: Edge, which: int) -> str:
    """Name the removable with the index `which`. The paper's two lie at the ends of e."""
    name = "K" + str(which + 1).translate(_SUBSCRIPTS)
    return name if "removables" in method.own else f"{name} at {board.names[e[which]]}"


class Move:
    """A step with the sides that its shots show, which change as little as they can.

    `side` is kept as the last shot has it, and the vertices of `fixed` never leave side 0.
    """

    def __init__(
        self,
        board: Board,
        method: Method,
        step: proximity.Step,
        which: int,
        fixed: Sequence[Any] = (),
        prefix: Collection[Edge] = (),
    ) -> None:
        self._board, self._method, self._step = board, method, step
        self._fixed, self._prefix = fixed, prefix
        self.removable = removable_name(board, method, step.e, which)
        self.side = board.sides(step.H, fixed=fixed)

    def opening(self) -> Shot:
        board, (H, e, *_) = self._board, self._step
        cycle = board.cycle(H, e)
        caption = (
            f"Try to put in e, {board.edge_name(e)}. It closes the conflicting cycle "
            f"{board.cycle_name(cycle)}."
        )
        return Shot("edge", caption, board.focused(board.view(H, self.side, cycle=cycle, e=[e])))

    def shots(self, at_once: bool = False, by_number: bool = True) -> Iterator[Shot]:
        """Yield what follows the opening. COMP adds edge by edge, unless that would be long.

        `by_number` lets a caption call edges by their numbers, where the picture shows those.
        """
        board, (H, e, K, partial, completion, _) = self._board, self._step
        order = self._method.order
        lost = (
            f"{some(len(K & H), 'edge')} out of H: {board.edge_list(K & H)}" if K & H else "nothing"
        )
        view = board.view(H, self.side, prefix=self._prefix, removed=K & H, e=[e])
        yield Shot(
            "removable", f"The removable {self.removable} takes {lost}.", board.focused(view)
        )
        caption = (
            f"With those edges out and e in, there is no conflicting cycle.{self._plan(by_number)}"
        )
        yield self._grown("swap", caption, partial, [])
        added = [f for f in order or board.edges if f in completion - partial]
        who = "COMP" if order else "Your COMP"
        if not added:
            yield self._grown("complete", f"{who} finds no edge to add.", partial, [])
        elif at_once or board.crowded or not order:
            names = in_words([board.short_name(f) for f in added])
            yield self._grown("complete", f"{who} adds {names}.", completion, added)
        else:
            for i, f in enumerate(added, 1):
                caption = f"COMP adds {board.edge_name(f)}, which closes no conflicting cycle."
                yield self._grown("complete", caption, partial.union(added[:i]), added[:i])

    def _plan(self, by_number: bool) -> str:
        """Say in which order COMP tries the edges. In a large graph, only those that could fit."""
        board, partial = self._board, self._step.partial
        rest = [f for f in self._method.order or () if f not in partial]
        if rest and by_number and not board.crowded:
            numbers = in_words([str(board.number[f] + 1) for f in rest], len(rest))
            listed = f"edges {numbers}, in that order" if rest[1:] else f"edge {numbers}"
            return f" COMP now tries {listed}."
        side, part = board.sides(partial), dict[Any, set[Any]]()
        for v in board.vertices:
            if v not in part:
                part |= dict.fromkeys(own := board.part(partial, v), own)
        fitting = [
            board.short_name(f)
            for f in rest
            if f[1] not in part[f[0]] or side[f[0]] ^ side[f[1]] == board.blue[f]
        ]
        return (
            f" Of the edges that fit, COMP tries {in_words(fitting, 3)}, in that order."
            if fitting[1:]
            else ""
        )

    def _grown(self, stage: str, caption: str, H: Edges, added: list[Edge]) -> Shot:
        board, before = self._board, self.side
        self.side = board.sides(H, before, self._fixed)
        rings = {"flipped": [v for v in before if before[v] != self.side[v]]}
        if U in before and 2 * len(rings["flipped"]) > len(before):
            caption += f" Most vertices change sides, because {board.names[U]} stays on side 0."
        view = board.view(H, self.side, rings, prefix=self._prefix, added=added, e=[self._step.e])
        return Shot(stage, caption, board.focused(view))

    def overview(self) -> View:
        """Show the whole move in one picture of H."""
        board, (H, e, _, _, completion, _) = self._board, self._step
        glows = {"removed": H - completion, "added": completion - H - {e}, "e": {e}}
        return board.focused(board.view(H, board.sides(H), None, **glows))
