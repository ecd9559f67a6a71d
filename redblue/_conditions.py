"""The three conditions of Theorem 4.7, as checks on a user's own μ, COMP and removables.

docs/paper.md says how we read the conditions. The search checks each result of a user's function as
it goes, and `redblue.exercises.counterexample` makes the same checks on many small graphs.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from ._util.checked_input import checked_edges
from ._util.edges import Edge, Edges, Graph
from ._util.errors import InputError
from .bipartite import _addable, conflicting_cycle, is_red_blue_bipartite

Mu: TypeAlias = Callable[[Graph, Edges], Iterable[Edge]]
Complete: TypeAlias = Callable[[Graph, Edges], Iterable[Edge]]
Removables: TypeAlias = Callable[[Graph, Edge, Edges], Iterable[Iterable[Edge]]]

_CONDITION_OF = {"mu": 1, "complete": 2, "removables": 3}


class Fault(NamedTuple):
    """Which condition fails and why, with a subgraph and some marked edges that show it."""

    condition: int
    reason: str
    H: Edges
    marks: Mapping[str, Iterable[Edge]]  # by what a picture's legend calls them


class ConditionFailed(InputError):
    """A user's function has broken a condition. `fault` has the details."""

    fault: Fault


def _shown(G: Graph, edges: Iterable[Edge]) -> str:
    """Write a set of edges in the graph's order, so that a message is always the same."""
    edges = set(edges)
    return "{" + ", ".join(repr(e) for e in G.edges if e in edges) + "}"


class Parts:
    """The three functions that one search or walk uses. Those of the user are checked.

    `paper` has the paper's function for each name, and `in_use` has the one to call.
    """

    def __init__(self, paper: Mapping[str, Callable[..., Any]], in_use: Mapping[str, Any]) -> None:
        self.given = {name: own for name, own in in_use.items() if own is not paper[name]}
        if wrong := [name for name, own in self.given.items() if not callable(own)]:
            raise TypeError(f"{wrong[0]} must be a function, not {self.given[wrong[0]]!r}")
        self._paper = paper
        self._steps = 0  # those that have been completed
        self._at_start = True

    def _failure(self, name: str, reason: str, H: Edges, marks: Any = None) -> ConditionFailed:
        when = "at the start" if self._at_start else f"on step {self._steps + 1}"
        condition = _CONDITION_OF[name]
        error = ConditionFailed(f"condition {condition} of Theorem 4.7 fails {when}: {reason}")
        error.fault = Fault(condition, reason, H, marks or {})
        return error

    def _called(self, name: str, G: Graph, H: Edges, *e: Edge) -> list[Any]:
        """Call a user's function. Return its edges, or for the removables its lists of edges."""
        call = f"{name}(G, {'e, ' * len(e)}H) with {''.join(f'e = {f} and ' for f in e)}H = "
        marks = {"the edge e": e}
        try:
            result = self.given[name](G, *e, H)
            result = list(result) if hasattr(result, "__next__") else result
        except Exception as error:
            reason = f"{call}{_shown(G, H)} raised {type(error).__name__}: {error}"
            raise self._failure(name, reason, H, marks) from error
        try:
            if name == "mu" and isinstance(result, set | frozenset):
                raise TypeError("a set has no order")
            return [checked_edges(G, K) for K in result] if e else checked_edges(G, result)
        except (TypeError, InputError) as error:
            kind = {"mu": "a list of", "complete": "a set of"}.get(name, "a list of sets of")
            detail = f" ({error})" * isinstance(error, InputError)
            reason = f"{call}{_shown(G, H)} should return {kind} edges of G, but it returned "
            raise self._failure(name, f"{reason}{result!r:.200}{detail}", H, marks) from None

    def mu(self, G: Graph, H: Edges) -> list[Edge]:
        """Condition 1: μ(H) orders the edges of H so that each prefix is connected.

        If G is not connected, that is asked within each of its components.
        """
        if "mu" not in self.given:
            return list(self._paper["mu"](G, H))
        order = self._called("mu", G, H)
        if len(order) != len(H) or set(order) != H:
            reason = f"μ(H) should list each edge of H = {_shown(G, H)} once, but it is {order}"
            raise self._failure("mu", reason, H, {"missing or extra": H ^ set(order)})
        reached: set[Any] = set()
        for i, e in enumerate(order):
            if reached.isdisjoint(e[:2]) and reached & nx.node_connected_component(G, e[0]):
                reason = (
                    f"μ(H) is {order}, and its prefix of {i + 1} edges is not connected, because "
                    f"{e} touches none of the edges before it"
                )
                raise self._failure("mu", reason, H, {"the prefix": order[: i + 1]})
            reached.update(e[:2])
        return order

    def complete(self, G: Graph, H: Edges) -> Edges:
        """Condition 2: COMP(H) is a maximal red-blue bipartite subgraph that includes H."""
        if "complete" not in self.given:
            found = frozenset(self._paper["complete"](G, H))
        else:
            found = frozenset(self._called("complete", G, H))
            if fault := _incomplete(G, H, found):
                reason = f"COMP of {_shown(G, H)} is {_shown(G, found)}, which {fault[0]}"
                raise self._failure("complete", reason, found, fault[1])
        self._steps += not self._at_start
        return found

    def removables(self, G: Graph, e: Edge, H: Edges) -> list[Edges]:
        """Condition 3, first half: taking out any removable makes room for e."""
        self._at_start = False
        if "removables" not in self.given:
            return list(self._paper["removables"](G, e, H))
        family = list(map(frozenset, self._called("removables", G, H, e)))
        for K in family:
            if not is_red_blue_bipartite(G, partial := H - K | {e}):
                cycle = conflicting_cycle(G, partial)
                reason = (
                    f"with H = {_shown(G, H)}, e = {e} and the removable K = {_shown(G, K)}, "
                    f"H ∖ K ∪ {{e}} still has the conflicting cycle {cycle}"
                )
                marks = {"conflicting cycle": cycle, "the edge e": [e]}
                raise self._failure("removables", reason, partial, marks)
        return family

    def sparing(
        self, G: Graph, e: Edge, H: Edges, family: list[Edges], prefix: list[Edge], H_star: Edges
    ) -> Edges:
        """Condition 3, second half: return the first removable that has no edge of the prefix."""
        for K in family:
            if K.isdisjoint(prefix):
                return K
        listed = " and ".join(_shown(G, K) for K in family)
        reason = (
            f"H = {_shown(G, H)} shares the prefix {prefix} with μ(H*), where H* = "
            f"{_shown(G, H_star)}, and the next edge is e = {e}. Some removable has to leave that "
            f"prefix in H, but {f'none of {listed} does' if family else 'there is no removable'}"
        )
        raise self._failure("removables", reason, H, {"the prefix": prefix, "the edge e": [e]})


def _incomplete(G: Graph, H: Edges, found: Edges) -> tuple[str, dict[str, Any]] | None:
    """Say why `found` is no completion of H, and which edges show it."""
    if lost := H - found:
        return f"has lost {_shown(G, lost)}", {"lost": lost}
    if not is_red_blue_bipartite(G, found):
        cycle = conflicting_cycle(G, found)
        return f"has the conflicting cycle {cycle}", {"conflicting cycle": cycle}
    if spare := _addable(G, found):
        return f"is not maximal, since {spare[0]} can be added", {"can be added": spare[:1]}
    return None
