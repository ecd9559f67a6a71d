"""The three conditions of Theorem 4.7, as checks on a user's own μ, COMP and removables.

`with_checks` wraps each of the user's functions in one that takes the same arguments, checks the
result, and returns it in the form that the paper's function would. So the search itself has no
checks. docs/paper.md says how we read the conditions.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import networkx as nx

from ._util.checked_input import checked, checked_edges
from ._util.edges import Edge, Edges, Graph, Label
from ._util.errors import InputError
from .bipartite import _addable, conflicting_cycle, is_maximal, is_red_blue_bipartite

Mu: TypeAlias = Callable[[Graph, Edges], Iterable[Edge]]
Complete: TypeAlias = Callable[[Graph, Edges], Iterable[Edge]]
Removables: TypeAlias = Callable[[Graph, Edge, Edges], Iterable[Iterable[Edge]]]

_CONDITION_OF = {"mu": 1, "complete": 2, "removables": 3}
_RESULT_OF = {"mu": "a list of", "complete": "a set of", "removables": "a list of sets of"}


class Parts(NamedTuple):
    """The three functions that a search or a walk calls. Their results can be relied on."""

    mu: Callable[[Graph, Edges], list[Edge]]
    complete: Callable[[Graph, Edges], Edges]
    removables: Callable[[Graph, Edge, Edges], Sequence[Edges]]


class Fault(NamedTuple):
    """What is wrong with a user's function, with a subgraph and some marked edges that show it."""

    part: str  # "mu", "complete" or "removables"
    reason: str
    H: Edges
    marks: Mapping[str, Iterable[Edge]]  # by what a picture's legend calls them
    raised: str = ""  # the name of the exception, if the function raised one

    @property
    def condition(self) -> int:
        return _CONDITION_OF[self.part]


class ConditionFailed(InputError):
    """A user's function has broken a condition, or has raised an error. `fault` has the details."""

    fault: Fault


def _failure(fault: Fault, when: str = "") -> ConditionFailed:
    if fault.raised:
        headline = f"your {fault.part} function raised {fault.raised}"
    else:
        headline = f"condition {fault.condition} of Theorem 4.7 fails"
    error = ConditionFailed(f"{headline}{when}: {fault.reason}")
    error.fault = fault
    return error


def _shown(G: Graph, edges: Iterable[Edge]) -> str:
    """Write a set of edges in the graph's order, so that a message is always the same."""
    edges = set(edges)
    return "{" + ", ".join(repr(e) for e in G.edges if e in edges) + "}"


def checked_solution(G: Graph, H: Iterable[Edge]) -> Edges:
    """Spell a user's solution as the checked graph does, or raise `InputError` if it is none."""
    G, H = checked(G, H)
    if not is_maximal(G, H):
        raise InputError("the subgraph is not a maximal red-blue bipartite subgraph of the graph")
    return H


def users_functions(paper: Parts, **given: Mu | Removables | None) -> dict[str, Any]:
    """Return those of the given functions that are neither None nor the paper's, by name."""
    functions = {}
    for name, function in given.items():
        if function is not None and function is not getattr(paper, name):
            if not callable(function):
                raise TypeError(f"{name} must be a function, not {function!r}")
            functions[name] = function
    return functions


def with_checks(paper: Parts, functions: Mapping[str, Any]) -> Parts:
    """Put the user's functions in place of the paper's, each inside the check of its condition."""
    parts = paper
    if "mu" in functions:
        parts = parts._replace(mu=partial(_checked_mu, functions["mu"]))
    if "complete" in functions:
        parts = parts._replace(complete=partial(_checked_complete, functions["complete"]))
    if "removables" in functions:
        parts = parts._replace(removables=partial(_checked_removables, functions["removables"]))
    return parts


def _checked_mu(mu: Mu, G: Graph, H: Edges) -> list[Edge]:
    """Check condition 1: μ(H) orders the edges of H so that each prefix is connected.

    If G is not connected, that is asked within each of its components.
    """
    if not H:  # there is nothing to order, and a search in H would have nowhere to start
        return []
    order: list[Edge] = _call("mu", mu, G, H)
    if len(order) != len(H) or set(order) != H:
        reason = f"μ(H) should list each edge of H = {_shown(G, H)} once, but it is {order}"
        raise _failure(Fault("mu", reason, H, {"missing or extra": H ^ set(order)}))
    reached: set[Label] = set()
    for i, e in enumerate(order):
        if reached.isdisjoint(e[:2]) and reached & nx.node_connected_component(G, e[0]):
            reason = (
                f"μ(H) is {order}, and its prefix of {i + 1} edges is not connected, because "
                f"{e} touches none of the edges before it"
            )
            raise _failure(Fault("mu", reason, H, {"the prefix": order[: i + 1]}))
        reached.update(e[:2])
    return order


def _checked_complete(complete: Complete, G: Graph, H: Edges) -> Edges:
    """Check condition 2: COMP(H) is a maximal red-blue bipartite subgraph that includes H."""
    found = frozenset(_call("complete", complete, G, H))
    marks: dict[str, Iterable[Edge]]
    if lost := H - found:
        flaw, marks = f"has lost {_shown(G, lost)}", {"lost": lost}
    elif not is_red_blue_bipartite(G, found):  # which is quicker than looking for the cycle
        cycle = conflicting_cycle(G, found) or []
        flaw, marks = f"has the conflicting cycle {cycle}", {"conflicting cycle": cycle}
    elif spare := _addable(G, found):
        flaw, marks = f"is not maximal, since {spare[0]} can be added", {"can be added": spare[:1]}
    else:
        return found
    reason = f"COMP of {_shown(G, H)} is {_shown(G, found)}, which {flaw}"
    raise _failure(Fault("complete", reason, found, marks))


def _checked_removables(removables: Removables, G: Graph, e: Edge, H: Edges) -> list[Edges]:
    """Check the first half of condition 3: taking out any removable makes room for e."""
    family = [frozenset(K) for K in _call("removables", removables, G, H, e)]
    for K in family:
        if not is_red_blue_bipartite(G, H - K | {e}):
            cycle = conflicting_cycle(G, H - K | {e}) or []
            reason = (
                f"with H = {_shown(G, H)}, e = {e} and the removable K = {_shown(G, K)}, "
                f"H ∖ K ∪ {{e}} still has the conflicting cycle {cycle}"
            )
            marks = {"conflicting cycle": cycle, "the edge e": [e]}
            raise _failure(Fault("removables", reason, H - K | {e}, marks))
    return family


def require_prefix_spared(
    G: Graph, e: Edge, H: Edges, family: Sequence[Edges], H_star: Edges, order: list[Edge]
) -> None:
    """Check the second half of condition 3: some removable has none of the edges before e.

    `order` is μ(H*), and e is the first of its edges that H lacks.
    """
    prefix = order[: order.index(e)]
    if any(K.isdisjoint(prefix) for K in family):
        return
    if not family:
        instead = "there is no removable"
    elif len(family) == 1:
        instead = f"the only one, {_shown(G, family[0])}, does not"
    else:
        instead = f"none of {' and '.join(_shown(G, K) for K in family)} does"
    reason = (
        f"H = {_shown(G, H)} shares the prefix {prefix} with μ(H*), where H* = "
        f"{_shown(G, H_star)}, and the next edge is e = {e}. Some removable has to leave that "
        f"prefix in H, but {instead}"
    )
    raise _failure(Fault("removables", reason, H, {"the prefix": prefix, "the edge e": [e]}))


def _call(
    part: str, function: Callable[..., Any], G: Graph, H: Edges, e: Edge | None = None
) -> list[Any]:
    """Call a user's function. Return its edges, or for the removables its lists of edges."""
    marks = {} if e is None else {"the edge e": [e]}
    try:
        result = function(G, H) if e is None else function(G, e, H)
        if isinstance(result, Iterator):  # a generator raises its errors only as it is read
            result = list(result)
        if e is not None and isinstance(result, list | tuple):  # and a removable may be one too
            result = [list(K) if isinstance(K, Iterator) else K for K in result]
    except Exception as error:
        told = str(error).rstrip(".") or "it gave no message"
        reason = f"{told}. The call was {_call_text(part, G, H, e)}. {_kind_of(G)}"
        raise _failure(Fault(part, reason, H, marks, type(error).__name__)) from error
    try:
        if part == "mu" and isinstance(result, set | frozenset):
            raise TypeError("a set has no order")
        return checked_edges(G, result) if e is None else [checked_edges(G, K) for K in result]
    except (TypeError, InputError) as error:
        reason = (
            f"{_call_text(part, G, H, e)} should return {_RESULT_OF[part]} edges of G, but it "
            f"returned {result!r:.200}"
        )
        if isinstance(error, InputError):
            reason += f" ({error})"  # this says whether the edges of G are pairs or triples
        raise _failure(Fault(part, reason, H, marks)) from None


def _call_text(part: str, G: Graph, H: Edges, e: Edge | None) -> str:
    if e is None:
        return f"{part}(G, H) with H = {_shown(G, H)}"
    return f"{part}(G, e, H) with e = {e} and H = {_shown(G, H)}"


def _kind_of(G: Graph) -> str:
    """Say what the edges of G are, because a function written for one kind fails on the other."""
    if G.is_multigraph():
        return "G was a MultiGraph, whose edges are triples (u, v, key)"
    return "G was a Graph, whose edges are pairs (u, v)"


class Run:
    """The parts of one search or walk, which say in any failure on which step it happened."""

    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._step = 0  # the step that is being taken, or 0 until the first one begins
        self._target: tuple[Edges, list[Edge]] | None = None  # H* and μ(H*), in a walk

    @contextmanager
    def _naming_the_step(self) -> Iterator[None]:
        try:
            yield
        except ConditionFailed as failure:
            when = f" on step {self._step}" if self._step else " at the start"
            raise _failure(failure.fault, when) from failure.__cause__

    def mu(self, G: Graph, H_star: Edges) -> list[Edge]:
        """Return μ(H*), and require from now on that some removable leads towards H*.

        Only a walk asks for μ.
        """
        with self._naming_the_step():
            order = self._parts.mu(G, H_star)
        self._target = H_star, order
        return order

    def removables(self, G: Graph, e: Edge, H: Edges) -> Sequence[Edges]:
        self._step = max(self._step, 1)
        with self._naming_the_step():
            family = self._parts.removables(G, e, H)
            if self._target is not None:
                require_prefix_spared(G, e, H, family, *self._target)
        return family

    def complete(self, G: Graph, H: Edges) -> Edges:
        """Apply COMP, which ends a step unless it makes the first solution."""
        with self._naming_the_step():
            found = self._parts.complete(G, H)
        if self._step:
            self._step += 1
        return found
