"""One move of proximity search, shot by shot, as the search, the walk and the figure show it."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from ... import proximity
from ..._edges import U
from ..._io.values import some
from ..._util.edges import Edge
from .._picture.board import Board, in_words
from .._picture.model import View
from .method import Method

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_Sides: TypeAlias = dict[Any, int]


class Shot(NamedTuple):
    stage: str  # "edge", "removable", "mirror", "swap" or "complete"
    caption: str
    view: View


def removable_name(board: Board, method: Method, e: Edge, which: int) -> str:
    """Name the removable with the index `which`. The paper's two lie at the ends of e."""
    name = "K" + str(which + 1).translate(_SUBSCRIPTS)
    return name if "removables" in method.users_parts else f"{name} at {board.names[e[which]]}"


def _flipped(side: _Sides, vertices: Collection[Any]) -> _Sides:
    return {v: 1 - side[v] if v in vertices else side[v] for v in side}


class Move:
    """A step with the sides that its shots show, which change as little as they can.

    The vertices of `fixed` never leave side 0. Any other vertex may cross, and so the move can end
    with the sides of its solution the wrong way round. `swapped` then has the vertices of that
    component, which change sides all at once so that the solution looks as it does elsewhere.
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
        self._board, self._method, self._step, self._prefix = board, method, step, prefix
        self.removable = removable_name(board, method, step.e, which)
        gained = step.completion - step.partial
        self._added = [f for f in method.order or board.edges if f in gained]
        self._before = side = board.sides(step.H, fixed=fixed)
        self._sides = []  # with e put in, and then after each edge that COMP adds
        for count in range(len(self._added) + 1):
            side = board.sides(step.partial.union(self._added[:count]), side, fixed)
            self._sides.append(side)
        usual = board.sides(step.completion, fixed=fixed)
        self.swapped = {v for v in side if side[v] != usual[v]}

    def opening(self) -> Shot:
        """Return the shot that shows the edge e with its conflicting cycle."""
        board, (H, e, *_) = self._board, self._step
        cycle = board.cycle(H, e)
        caption = (
            f"Try to put in e, {board.edge_name(e)}. It closes the conflicting cycle "
            f"{board.cycle_name(cycle)}."
        )
        return Shot("edge", caption, board.focused(board.view(H, self._before, cycle=cycle, e=[e])))

    def shots(self, by_number: bool = True) -> Iterator[Shot]:
        """Yield what follows the opening. COMP adds edge by edge, unless that would be long.

        `by_number` lets a caption call edges by their numbers, where the picture shows those.
        """
        board, added = self._board, self._added
        yield self._removal()
        if self.swapped:
            yield self._swapping()
        yield self._insertion(self.swapped, by_number)
        if board.crowded or not self._method.order or not added:
            yield self._completion()
            return
        for count, f in enumerate(added, 1):
            caption = f"COMP adds {board.edge_name(f)}, which closes no conflicting cycle."
            yield self._grown("complete", caption, self._sides[count - 1], count, self.swapped)

    def panels(self) -> list[Shot]:
        """Return the move in four shots. Its sides are swapped, if at all, only in the last."""
        return [self.opening(), self._removal(), self._insertion((), False), self._completion()]

    def _removal(self) -> Shot:
        """Return the shot that marks the edges which the removable takes out."""
        board, (H, e, K, *_) = self._board, self._step
        lost = "nothing"
        if K & H:
            lost = f"{some(len(K & H), 'edge')} out of H: {board.edge_list(K & H)}"
        view = board.view(H, self._before, prefix=self._prefix, removed=K & H, e=[e])
        caption = f"The removable {self.removable} takes {lost}."
        return Shot("removable", caption, board.focused(view))

    def _swapping(self) -> Shot:
        """Return the shot that swaps the sides first, so the move ends the usual way round."""
        board, (H, e, K, *_) = self._board, self._step
        first = board.names[min(self.swapped, key=board.by_label.index)]
        whose = "" if len(self.swapped) == len(board.vertices) else " of its component"
        caption = (
            f"This move will make {first} cross, and every solution is drawn with {first} on side "
            f"0. So first swap the two sides{whose}, which changes no edge."
        )
        view = board.view(H - K, _flipped(self._before, self.swapped), prefix=self._prefix, e=[e])
        return Shot("mirror", caption, board.focused(view))

    def _insertion(self, swapped: Collection[Any], by_number: bool) -> Shot:
        """Return the shot of H ∖ K ∪ {e}."""
        caption = (
            f"With those edges out and e in, there is no conflicting cycle.{self._plan(by_number)}"
        )
        return self._grown("swap", caption, self._before, 0, swapped)

    def _completion(self) -> Shot:
        """Return the shot with all that COMP adds."""
        who = "COMP" if self._method.order else "Your COMP"
        caption = f"{who} finds no edge to add."
        if self._added:
            caption = f"{who} adds {in_words([self._board.short_name(f) for f in self._added])}."
        return self._grown("complete", caption, self._sides[0], len(self._added), self.swapped)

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
                component = board.part(partial, v)
                part |= dict.fromkeys(component, component)
        fitting = [
            board.short_name(f)
            for f in rest
            if f[1] not in part[f[0]] or side[f[0]] ^ side[f[1]] == board.blue[f]
        ]
        if len(fitting) < 2:
            return ""
        return f" Of the edges that fit, COMP tries {in_words(fitting, 3)}, in that order."

    def _grown(
        self, stage: str, caption: str, before: _Sides, count: int, swapped: Collection[Any]
    ) -> Shot:
        """Show the move once COMP has added `count` edges, with rings on what has just crossed."""
        board, step, added, side = self._board, self._step, self._added[:count], self._sides[count]
        rings = {"flipped": [v for v in before if before[v] != side[v]]}
        if U in before and 2 * len(rings["flipped"]) > len(before):
            caption += f" Most vertices change sides, because {board.names[U]} stays on side 0."
        H, side = step.partial.union(added), _flipped(side, swapped)
        view = board.view(H, side, rings, prefix=self._prefix, added=added, e=[step.e])
        return Shot(stage, caption, board.focused(view))

    def overview(self) -> View:
        """Show the whole move in one picture of H."""
        board, (H, e, _, _, completion, _) = self._board, self._step
        glows = {"removed": H - completion, "added": completion - H - {e}, "e": {e}}
        return board.focused(board.view(H, board.sides(H), None, **glows))
