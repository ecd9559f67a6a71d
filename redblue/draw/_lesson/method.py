"""Proximity search as one page shows it: with the paper's parts, or with a user's own."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import Any

from ... import proximity
from ..._conditions import Parts
from ..._util.edges import Edge, Edges, Graph
from .board import Board


class Method:
    """The μ, COMP and removables that a board's search and walks use.

    `own` has the user's functions by name. With `in_order`, COMP takes the edges by their numbers.
    """

    def __init__(
        self,
        board: Board,
        start: Iterable[Edge] | None = None,
        in_order: bool = False,
        **own: Callable[..., Any] | None,
    ) -> None:
        self.G, self.own = board.G, proximity._parts(**own).given
        self.start = None if start is None else proximity._solution(self.G, start)
        #: The order in which COMP tries the edges, unless it is the user's.
        self.order = None if "complete" in self.own else board.edges if in_order else [*board.blue]
        self._trusted = dict(proximity._PAPER)
        if in_order:
            self._trusted["complete"] = partial(proximity.complete, order=self.order)

    def parts(self, **trusted: Callable[..., Any]) -> Parts:
        """Return the functions for one run, in which the steps count from 1."""
        return Parts(self._trusted | trusted, self._trusted | trusted | self.own)

    @cached_property
    def first(self) -> Edges:
        return self.parts().complete(self.G, frozenset()) if self.start is None else self.start

    def steps(self) -> Iterator[Edges | proximity.Step]:
        """Yield each solution as it leaves the queue, and then the steps from it."""
        return proximity._checked_visits(self.G, self.first, self.parts())

    def walk(
        self, H: Edges, target: Edges, moved: Callable[[Edges, Edge], Any]
    ) -> list[proximity.Step]:
        """Walk to the target. The paper's removable is taken at the end that has `moved`."""

        def moved_first(G: Graph, e: Edge, H: Edges) -> tuple[Edges, ...]:
            both = proximity.removables(G, e)
            return both if moved(H, e) == e[0] else both[::-1]

        return proximity._walk(self.G, H, target, self.parts(removables=moved_first))
