"""Encodings: from a user's edges or clauses to the engine's rows, and from its masks to solutions.

A *row* is the number of an edge or a clause, and a solution's *mask* has a 1 for each row that it
keeps.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, partial
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np

from .. import matroid, proximity, reverse
from .._engine.family import Family
from .._engine.machine.affine_map import AffineMap
from .._engine.machine.packing import Array, Batch, unpack
from .._engine.problem.forests import spanning_forest
from .._subgraph import Snapshot, Subgraph
from .._util.edges import Edges, Graph, named, sign_parity, warn_of_codes
from .._util.errors import InputError
from .._util.gf2 import Basis, ParitySets, flags_of, mask_of
from ..formula import XorFormula
from ..reduction import by_components, to_multigraph
from ..signature import Signature, flashlight

GRAPH_METHODS = ("auto", "proximity", "reverse", "circuits")
#: The numbers of two vertices, and then 1 if their sides must differ or 0 if they must be equal.
Tie: TypeAlias = tuple[int, int, int]


def check_method(method: str, allowed: Sequence[str], what: str) -> None:
    """Raise `ValueError` unless `method` is one of those that are `allowed` to list `what`."""
    if method in allowed:
        return
    if method in (*GRAPH_METHODS, "flashlight"):
        fault = f"the method {method!r} does not list {what}"
    else:
        fault = f"there is no method {method!r}"
    raise ValueError(f"{fault}; use {' or '.join(allowed)}")


def check_formula(phi: XorFormula) -> None:
    if not isinstance(phi, XorFormula):
        raise TypeError(f"expected an XorFormula, not {type(phi).__name__}; see XorFormula.parse")


def signed_snapshot(G: Graph, sign: Hashable) -> Snapshot:
    """Copy a signed graph, and warn if its signs look like the codes 1 and 2."""
    snapshot = Snapshot.of(G, lambda edge, data: sign_parity(edge, data, sign))
    if not any(snapshot.parities) and sign != "weight":
        warn_of_codes((data[sign] for data in snapshot.data), sign)
    return snapshot


def _by_graph_method(G: Graph, method: str) -> Iterator[Edges]:
    return reverse.search(G) if method == "reverse" else by_components(G, proximity.search)


class GraphEncoding:
    """The numbering of a graph's edges as rows, in the order of ``G.edges``."""

    noun = "edge"

    def __init__(self, snapshot: Snapshot, method: str, signed: bool) -> None:
        check_method(method, GRAPH_METHODS, "subgraphs")
        self.snapshot, self.signed = snapshot, signed
        self.columns: Sequence[Any] = snapshot.edges
        self.solution: Callable[[int], Any] = partial(Subgraph, snapshot)

    def objects(self, batch: Batch) -> Iterator[Any]:
        """Turn each line of a batch into a `Subgraph`."""
        return Subgraph._of_batch(self.snapshot, batch)

    @cached_property
    def vertices(self) -> Sequence[Any]:
        return tuple(self.snapshot.nodes)

    def as_graph(self) -> tuple[Snapshot, int | None]:
        """Return the graph, and None because no vertex of it stands for the constant 0."""
        return self.snapshot, None

    def side_map(self) -> AffineMap:
        """Return the map from packed solutions to the packed sides of the vertices."""
        return self.snapshot.side_map(np.arange(len(self.vertices)))

    def family(self, ties: Sequence[Tie] = ()) -> Family:
        """Return the solutions that meet the ties. Each tie is a hidden edge that is dropped."""
        columns = self.snapshot.columns
        if not ties:
            return Family.of_graph(columns)
        tree = spanning_forest(len(self.vertices), *columns).edges
        parts = ParitySets()
        for u, v in columns[:2, tree].T.tolist():
            parts.join(u, v, 0)
        for u, v, _ in ties:
            if parts.find(u)[0] != parts.find(v)[0]:
                raise InputError(
                    f"{self.vertices[u]!r} and {self.vertices[v]!r} lie in different components, "
                    "so a solution does not say whether they are on the same side"
                )
        hidden = np.array([(u, v, apart ^ 1) for u, v, apart in ties]).T
        return Family.of_graph(np.hstack([columns, hidden])).hiding(len(ties))

    def row(self, edge: object) -> int:
        """Return the row of an edge in either orientation, or raise `InputError`."""
        return self.snapshot.row_of[named(self.snapshot.row_of, edge)]

    def readable(self, method: str) -> Iterator[int]:
        """Yield the mask of each solution, by a method of the readable layer."""
        if method == "circuits":
            return (mask_of(s.ones) for s in matroid.maximal_signatures(self.snapshot.formula()))
        return (mask_of(map(self.row, H)) for H in _by_graph_method(self.snapshot.coloured, method))

    def carries_signs(self, name: object) -> bool:
        """Say whether `name` is an attribute that is negative on exactly the negative edges."""
        if not (self.signed and isinstance(name, Hashable)):
            return False
        given = zip(self.snapshot.data, self.snapshot.parities, strict=True)
        agrees = [
            data[name] == 0 or (data[name] < 0) == blue for data, blue in given if name in data
        ]
        return bool(agrees) and all(agrees)


class FormulaEncoding:
    """The numbering of a formula's clauses as rows. `which` is "all", "maximal" or "minimal"."""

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

    def objects(self, batch: Batch) -> Iterator[Any]:
        return map(self.solution, unpack(batch))

    @property
    def vertices(self) -> Sequence[Any]:
        return self.phi.variables

    def as_graph(self) -> tuple[Snapshot, int | None]:
        """Return the formula as a graph, and the number of the vertex for the constant 0.

        The other vertices are the numbers of the variables.
        """
        constant, clauses = len(self.vertices), self.phi._numbered
        if any(len(variables) > 2 for variables, _ in clauses):
            raise InputError("orbits need a graph, and a clause with over two variables is no edge")
        # A clause with fewer than two variables is filled up with the constant.
        ends = [(*variables, constant, constant)[:2] for variables, _ in clauses]
        edges = tuple((u, v, row) for row, (u, v) in enumerate(ends))
        nodes = {v: dict[str, Any]() for v in range(constant + 1)}
        parities = [parity for _, parity in clauses]
        return Snapshot(nodes, edges, parities, [{}] * len(edges), True), constant

    def side_map(self) -> AffineMap:
        """Return the map from packed signatures to the packed values of the variables."""
        recovery, size = self.phi._recovery, len(self.vertices)

        def values(bits: Array) -> Array:
            data = b"".join(map(recovery.any_values, bits.tolist()))
            return np.frombuffer(data, np.uint8).reshape(len(bits), size)

        return AffineMap(values, len(self.phi), size, recovery.is_tabled)

    def family(self, ties: Sequence[Tie] = ()) -> Family:
        """Return the solutions that meet the ties. Each tie is a hidden clause that is dropped."""
        clauses = self.phi._numbered
        if not ties:
            return Family.of_clauses(clauses, self.which)
        sums = Basis(mask_of(variables) for variables, _ in clauses)
        for u, v, _ in ties:
            if not sums.spans(1 << u ^ 1 << v):
                raise InputError(
                    f"a signature does not say whether {self.vertices[u]!r} and "
                    f"{self.vertices[v]!r} have the same value, because no sum of clauses has just "
                    "these two variables"
                )
        flip = self.which != "minimal"  # a minimal signature is found as the inverse formula's
        hidden = [((u, v) if u != v else (), apart ^ flip) for u, v, apart in ties]
        return Family.of_clauses([*clauses, *hidden], self.which).hiding(len(ties))

    def row(self, index: object) -> int:
        """Return the index of a clause as an int, or raise `InputError` if no clause has it."""
        if not isinstance(index, Integral) or int(index) not in self.columns:
            raise InputError(
                f"there is no clause {index!r}: indices run from 0 to {len(self.phi) - 1}"
            )
        return int(index)

    def readable(self, method: str) -> Iterator[int]:
        """Yield the mask of each solution, by a method of the readable layer."""
        phi, minimal = self.phi, self.which == "minimal"
        if method in ("proximity", "reverse"):
            flip = (1 << len(phi)) - 1 if minimal else 0
            subgraphs = _by_graph_method(to_multigraph(phi.inverse() if minimal else phi), method)
            return (mask_of(key for _, _, key in H) ^ flip for H in subgraphs)
        if method == "flashlight":
            signatures = flashlight(phi)
        elif minimal:
            signatures = matroid.minimal_signatures(phi)
        else:
            signatures = matroid.maximal_signatures(phi)
        return (mask_of(signature.ones) for signature in signatures)
