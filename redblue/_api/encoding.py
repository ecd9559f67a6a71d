"""Encodings: from a user's edges or clauses to the engine's rows, and from its masks to solutions.

A *row* is the number of an edge or a clause, and a solution's *mask* has a 1 for each row that it
keeps.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from numbers import Integral
from typing import Any

import networkx as nx

from .. import matroid, proximity, reverse
from .._subgraph import Snapshot, Subgraph
from .._util.edges import Edges, Graph, edge_data, lookup, named
from .._util.errors import InputError
from .._util.gf2 import flags_of, mask_of
from ..formula import XorFormula
from ..reduction import by_components, to_multigraph
from ..signature import Signature, _checked, flashlight

GRAPH_METHODS = ("auto", "proximity", "reverse", "circuits")


def check_method(method: str, allowed: Sequence[str], what: str) -> None:
    if method not in allowed:
        known = method in (*GRAPH_METHODS, "flashlight")
        fault = (
            f"the method {method!r} does not list {what}"
            if known
            else f"there is no method {method!r}"
        )
        raise ValueError(f"{fault}; use {' or '.join(allowed)}")


def check_formula(phi: XorFormula) -> None:
    if not isinstance(phi, XorFormula):
        raise TypeError(f"expected an XorFormula, not {type(phi).__name__}; see XorFormula.parse")


def _by_graph_method(G: Graph, method: str) -> Iterator[Edges]:
    return reverse.search(G) if method == "reverse" else by_components(G, proximity.search)


class GraphEncoding:
    """The rows of a graph are its edges, in the order of ``G.edges``."""

    noun = "edge"

    def __init__(self, snapshot: Snapshot, method: str, signed: bool) -> None:
        check_method(method, GRAPH_METHODS, "subgraphs")
        self.snapshot, self.signed = snapshot, signed
        self.columns: Sequence[Any] = snapshot.edges
        self.solution: Callable[[int], Any] = partial(Subgraph, snapshot)

    def row(self, edge: object) -> int:
        return self.snapshot.row_of[named(self.snapshot.row_of, edge)]

    def mask(self, H: Any) -> int | None:
        """The mask of a collection of edges, or None if it is not one."""
        if isinstance(H, nx.Graph):
            H = edge_data(H)
        if not isinstance(H, Iterable):
            return None
        edges = [lookup(self.snapshot.row_of, edge) for edge in H]
        return None if None in edges else mask_of(map(self.row, edges))

    def readable(self, method: str) -> Iterator[int]:
        """Yield the mask of each solution, by a method of the readable layer."""
        if method == "circuits":
            return (mask_of(s.ones) for s in matroid.maximal_signatures(self.snapshot.formula()))
        return (mask_of(map(self.row, H)) for H in _by_graph_method(self.snapshot.coloured, method))

    def carries_signs(self, name: object) -> bool:
        """Whether `name` is an attribute that is negative on just the negative edges."""
        if not (self.signed and isinstance(name, Hashable)):
            return False
        given = zip(self.snapshot.data, self.snapshot.parities, strict=True)
        agrees = [own[name] == 0 or (own[name] < 0) == blue for own, blue in given if name in own]
        return bool(agrees) and all(agrees)


class FormulaEncoding:
    """The rows of a formula are its clauses. `which` is "all", "maximal" or "minimal"."""

    noun = "clause"

    def __init__(self, phi: XorFormula, which: str, method: str) -> None:
        check_formula(phi)
        if which == "all":
            check_method(method, ("auto", "flashlight"), "all signatures")
        elif any(len(clause.variables) > 2 for clause in phi):
            check_method(
                method, ("auto", "circuits"), "signatures with over two variables a clause"
            )
        else:
            check_method(method, GRAPH_METHODS, f"{which} signatures")
        self.phi, self.which = phi, which
        self.columns: Sequence[Any] = range(len(phi))

    def solution(self, mask: int) -> Any:
        return Signature(flags_of(mask, len(self.columns)), self.phi)

    def row(self, index: object) -> int:
        if not isinstance(index, Integral) or int(index) not in self.columns:
            raise InputError(
                f"there is no clause {index!r}: indices run from 0 to {len(self.phi) - 1}"
            )
        return int(index)

    def mask(self, sigma: Any) -> int | None:
        """The mask of a sequence of bits, or None if it is not one for this formula."""
        try:
            return mask_of(_checked(self.phi, sigma).ones)
        except (TypeError, ValueError):
            return None

    def readable(self, method: str) -> Iterator[int]:
        """Yield the mask of each solution, by a method of the readable layer."""
        phi, minimal = self.phi, self.which == "minimal"
        if method in ("proximity", "reverse"):
            flip = (1 << len(phi)) - 1 if minimal else 0
            found = _by_graph_method(to_multigraph(phi.inverse() if minimal else phi), method)
            return (mask_of(key for _, _, key in H) ^ flip for H in found)
        search = matroid.minimal_signatures if minimal else matroid.maximal_signatures
        return (mask_of(s.ones) for s in (flashlight if method == "flashlight" else search)(phi))
