"""Proximity search as one page shows it: with the paper's parts, or with a user's own."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import Any

from ... import proximity
from ..._conditions import Mu, Parts, Removables, checked_solution, users_functions, with_checks
from ..._util.edges import Edge, Edges, Graph
from .._picture.board import Board


class Method:
    """The μ, COMP and removables that a board's search and walks use.

    `users_parts` has the user's functions by name, and `parts` has all three functions, for single
    calls. With `in_order`, COMP takes the edges by their numbers.
    """

    def __init__(
        self,
        board: Board,
        start: Iterable[Edge] | None = None,
        in_order: bool = False,
        **given: Mu | Removables | None,
    ) -> None:
        paper = Parts(proximity.mu, proximity.complete, proximity.removables)
        self.G, self.users_parts = board.G, users_functions(paper, **given)
        self.start = None if start is None else checked_solution(self.G, start)
        #: The order in which COMP tries the edges, unless it is the user's.
        self.order: list[Edge] | None = None
        if "complete" not in self.users_parts:
            self.order = board.edges if in_order else [*board.blue]
        #: Whether this is the search of `proximity.steps(G)`, by which pictures number their moves.
        self.is_usual = not self.users_parts and start is None and self.order == [*board.blue]
        if in_order:
            paper = paper._replace(complete=partial(proximity.complete, order=self.order))
        self.parts = with_checks(paper, self.users_parts)
        self._complete = self.users_parts.get("complete", paper.complete)

    @cached_property
    def first(self) -> Edges:
        """Return the solution at which the search and the walks start."""
        return next(proximity.search(self.G, start=self.start, complete=self._complete))

    def steps(self) -> Iterator[proximity.Step]:
        """Yield the steps of the search."""
        return proximity.steps(
            self.G,
            start=self.first,
            complete=self._complete,
            removables=self.users_parts.get("removables"),
        )

    def walk(
        self, H: Edges, target: Edges, moved: Callable[[Edges, Edge], Any]
    ) -> list[proximity.Step]:
        """Walk to the target. The paper's removable is taken at the end that has `moved`."""

        def moved_first(G: Graph, e: Edge, H: Edges) -> tuple[Edges, ...]:
            both = proximity.removables(G, e)
            return both if moved(H, e) == e[0] else both[::-1]

        return proximity.walk(
            self.G,
            H,
            target,
            mu=self.users_parts.get("mu"),
            complete=self._complete,
            removables=self.users_parts.get("removables", moved_first),
        )
