"""The subgraph that the generators yield, and the snapshot of the graph that all of them share.

Stored pickles name this module, so it cannot move.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field, fields
from functools import cached_property
from itertools import chain, compress, repeat
from typing import Any, ClassVar, NamedTuple, TypeVar

import networkx as nx
import numpy as np

from ._engine.machine.affine_map import AffineMap
from ._engine.machine.packing import Array, Batch, to_flags, unpack
from ._engine.problem.forests import spanning_forest
from ._engine.thresholds import ARRAY_EDGES, TABLED_SIDES
from ._util.edges import (
    COLOURS,
    Edge,
    Edges,
    Graph,
    Label,
    by_label,
    comparable_labels,
    edge_data,
    fill,
    lookup,
)
from ._util.garbage_collector import garbage_collector_paused
from ._util.gf2 import flags, flags_of
from ._util.stopping import stoppable_in_chunks
from .formula import XorClause, XorFormula

_Result = TypeVar("_Result")
_SMALL = 256  # edges and vertices; up to here, speed is worth a byte for each edge of a solution


class _Tour(NamedTuple):
    """An Euler tour of a spanning forest."""

    rows: Array  # the edges walked over
    arrival: Array  # for each vertex, the step that first comes to it
    red: Array  # and the parity of the red edges until then
    labels: Array


class _Removed(dict[int, Edges]):
    """For each value of a byte, those of eight edges whose bits are 0. It is filled on demand."""

    def __init__(self, edges: Sequence[Edge]) -> None:
        self._edges = edges

    def __missing__(self, byte: int) -> Edges:
        return self.setdefault(byte, frozenset(compress(self._edges, flags_of(byte ^ 255, 8))))


def _xors(terms: Sequence[int]) -> list[int]:
    """Return a list whose entry i is the XOR of the terms that the bits of i select."""
    table = [0]
    for term in terms:
        table += [entry ^ term for entry in table]
    return table


class _ByBytes(NamedTuple):
    """A table for each byte of a solution's mask. Side 0 is an integer with a byte a vertex."""

    removed: list[_Removed]  # sets unite far faster than they are built, as the hashes are known
    side_changes: list[list[int]]  # what each byte flips of side 0,
    first_side: int  # which starts as this
    vertices: set[Any]


@dataclass(eq=False)
class Snapshot:
    """A copy of a graph as it was at the call. Its edges are numbered, and parity 1 is blue."""

    nodes: dict[Any, dict[str, Any]]
    edges: tuple[Edge, ...]
    parities: list[int]
    data: list[dict[Any, Any]]
    multigraph: bool
    attributes: dict[str, Any] = field(default_factory=dict)

    @classmethod
    @garbage_collector_paused()
    def of(cls, G: Graph, parity: Callable[[Edge, dict[str, Any]], int]) -> Snapshot:
        """Copy G, with ``parity(edge, attributes)`` for each edge."""
        data, empty = edge_data(G), dict[str, Any]()
        return cls(
            {v: dict(attributes) if attributes else empty for v, attributes in G.nodes(data=True)},
            tuple(data),
            list(map(parity, stoppable_in_chunks(data), data.values())),
            [dict(attributes) if attributes else empty for attributes in data.values()],
            G.is_multigraph(),
            dict(G.graph),
        )

    def __getstate__(self) -> dict[str, Any]:
        # The caches are no fields, and so are left out.
        return {part.name: getattr(self, part.name) for part in fields(self)}

    @cached_property
    def row_of(self) -> dict[Edge, int]:
        return {edge: row for row, edge in enumerate(self.edges)}

    @cached_property
    def columns(self) -> Array:
        """Return the numbers of the edges' first ends and second ends, and the parities."""
        number = {v: i for i, v in enumerate(self.nodes)}
        ends = ([number[edge[end]] for edge in stoppable_in_chunks(self.edges)] for end in (0, 1))
        return np.array([*ends, self.parities], np.int64)

    def numbered(self) -> list[list[int]]:
        """Return each edge as the numbers of its two ends, and its parity."""
        edges: list[list[int]] = self.columns.T.tolist()
        return edges

    def formula(self) -> XorFormula:
        """Return the formula with a clause for each row, on the numbers of the vertices."""
        return XorFormula(XorClause._of_names((u, v), parity) for u, v, parity in self.numbered())

    @cached_property
    def _tour(self) -> _Tour:
        """Return a depth-first walk from the smallest vertex of each component, there and back."""
        around: list[list[tuple[int, int]]] = [[] for _ in self.nodes]
        walked = np.arange(len(self.edges))
        if len(walked) >= ARRAY_EDGES:
            walked = spanning_forest(len(around), *self.columns).edges
        for row, u, v in zip(walked.tolist(), *self.columns[:2, walked].tolist(), strict=True):
            around[u].append((v, row))
            around[v].append((u, row))
        number = {v: i for i, v in enumerate(self.nodes)}
        nowhere = len(self.edges)  # a row that is never kept, so as a blue one it keeps the side
        rows, arrival = [nowhere], [-1] * len(around)
        stack = [(number[v], nowhere) for v in reversed(by_label(self.nodes))]
        while stack:
            v, row = stack.pop()
            if v < 0:  # the way back
                rows.append(row)
            elif arrival[v] < 0:
                arrival[v] = len(rows)
                rows.append(row)
                stack += [(-1, row), *around[v]]
        red = np.bitwise_xor.accumulate(np.array([*self.parities, 1], np.uint8)[rows] ^ 1)
        labels = np.fromiter(self.nodes, object, len(around))
        return _Tour(np.array(rows), np.array(arrival, int), red[arrival], labels)

    def on_second_side(self, kept: Array) -> Array:
        """Say which vertices are on side 1, given a 0 or 1 for each edge on the last axis.

        A solution is all that some colouring satisfies, so each edge, kept or not, tells whether
        its ends are on one side. One walk thus serves for every solution.
        """
        rows, arrival, red, _ = self._tour
        padded = np.zeros((*kept.shape[:-1], len(self.edges) + 1), np.uint8)
        padded[..., :-1] = kept
        return np.asarray(
            np.bitwise_xor.accumulate(padded[..., rows], axis=-1)[..., arrival] != red
        )

    def sides(self, mask: int) -> tuple[list[Any], list[Any]]:
        """Return the two sides of a solution, each in the order of the vertices."""
        second = self.on_second_side(np.frombuffer(flags_of(mask, len(self.edges)), np.uint8))
        return self._tour.labels[~second].tolist(), self._tour.labels[second].tolist()

    def side_map(self, vertices: Array) -> AffineMap:
        """Return the map from packed solutions to the packed sides of these vertices."""
        rows, size = len(self.edges), len(vertices)
        tabled = rows * (size + rows // 8) <= TABLED_SIDES
        return AffineMap(lambda kept: self.on_second_side(kept)[:, vertices], rows, size, tabled)

    @cached_property
    def by_bytes(self) -> _ByBytes | None:
        """Return tables that speed up the solutions of a small graph, or None for a large one."""
        if len(self.edges) > _SMALL or len(self.nodes) > _SMALL:
            return None
        rows = len(self.edges)
        sides = ~self.on_second_side(np.eye(rows + 1, rows, -1, np.uint8))
        first, *images = (int.from_bytes(line.tobytes(), "little") for line in sides)
        changes, starts = [image ^ first for image in images], range(0, rows, 8)
        return _ByBytes(
            [_Removed(self.edges[at : at + 8]) for at in starts],
            [_xors(changes[at : at + 8]) for at in starts],
            first,
            set(self.nodes),
        )

    def graph(self, edges: Iterable[tuple[Edge, dict[str, Any]]]) -> Graph:
        """Return a new NetworkX graph with all the vertices, and these edges and attributes."""
        G: Graph = nx.MultiGraph() if self.multigraph else nx.Graph()
        G.graph.update(self.attributes)
        G.add_nodes_from(self.nodes)
        nx.set_node_attributes(G, {v: data for v, data in self.nodes.items() if data})
        fill(G, edges)
        return G

    @cached_property
    def coloured(self) -> Graph:
        """Return the graph for the readable layer, with only a ``color`` on each edge."""
        G = self.graph(
            (e, {"color": COLOURS[p]}) for e, p in zip(self.edges, self.parities, strict=True)
        )
        renamed = comparable_labels(G)
        return nx.relabel_nodes(G, renamed) if renamed else G


class Subgraph(Set[Edge]):
    """An immutable set of edges of a graph: ``(u, v)``, or ``(u, v, key)`` in a multigraph.

    You get subgraphs from `Solutions`, and from generators such as `maximal_bipartite_subgraphs`. A
    subgraph takes little memory, can be pickled, and shows as a picture in a notebook. To make one
    from edges that you have saved, use `Solutions.solution`.

    Notes
    -----
    ``in``, comparisons and set operations find an edge in either orientation, and their results
    name it as ``G.edges`` does. A subgraph has the same hash as ``frozenset(H)``. It therefore
    equals a frozenset only if the frozenset has each edge in that same orientation.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> (H,) = rb.Solutions.bipartite(nx.cycle_graph(3)).where(exclude=[(1, 2)])
    >>> print(list(H), (1, 0) in H, H.removed)
    [(0, 1), (0, 2)] True frozenset({(1, 2)})
    >>> H.sides
    ({0}, {1, 2})
    """

    __slots__ = ("_flags", "_mask", "_snapshot")
    _repr_png_: ClassVar[Callable[[Subgraph], bytes | None]]  # set in `redblue/__init__.py`

    def __init__(self, snapshot: Snapshot, mask: int = 0, flags: bytes | None = None) -> None:
        if type(snapshot) is not Snapshot:
            raise TypeError(
                "a Subgraph is not made directly; to get one from saved edges, call "
                "Solutions.bipartite(G).solution(edges), or the same method of another family"
            )
        self._snapshot = snapshot
        self._mask = mask
        self._flags = flags  # the mask with a byte for each edge, if that was at hand

    @classmethod
    def _of_batch(cls, snapshot: Snapshot, batch: Batch) -> Iterator[Subgraph]:
        if len(snapshot.edges) > _SMALL:
            return map(cls, repeat(snapshot), unpack(batch))
        parts = (batch[at : at + 1024] for at in range(0, len(batch), 1024))  # to stay in the cache
        return chain.from_iterable(
            map(cls, repeat(snapshot), unpack(part), to_flags(part)) for part in parts
        )

    def __iter__(self) -> Iterator[Edge]:
        return compress(self._snapshot.edges, self._flags or flags(self._mask))

    def __len__(self) -> int:
        return self._mask.bit_count()

    def __contains__(self, edge: object) -> bool:
        found = lookup(self._snapshot.row_of, edge)
        return found is not None and bool(self._mask >> self._snapshot.row_of[found] & 1)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Subgraph) and other._snapshot is self._snapshot:
            return self._mask == other._mask
        if isinstance(other, Set) and isinstance(other, Hashable):
            return frozenset(self) == frozenset(other)
        return self._compared(other, operator.eq)

    def _compared(self, other: object, relation: Callable[[Any, Any], bool]) -> bool:
        if not isinstance(other, Set):
            return NotImplemented  # type: ignore[no-any-return]
        return self._with(other, relation)

    def _with(self, other: Iterable[object], operation: Callable[[Any, Any], _Result]) -> _Result:
        """Apply an operation of frozensets, with the other's edges named as in the graph."""
        theirs = frozenset(lookup(self._snapshot.row_of, edge) or edge for edge in other)
        return operation(frozenset(self), theirs)

    def __le__(self, other: Set[object]) -> bool:
        return self._compared(other, operator.le)

    def __lt__(self, other: Set[object]) -> bool:
        return self._compared(other, operator.lt)

    def __ge__(self, other: Set[object]) -> bool:
        return self._compared(other, operator.ge)

    def __gt__(self, other: Set[object]) -> bool:
        return self._compared(other, operator.gt)

    def __and__(self, other: Iterable[object]) -> Edges:
        return self._with(other, frozenset.intersection)

    def __or__(self, other: Iterable[object]) -> Edges:
        return self._with(other, frozenset.union)

    def __xor__(self, other: Iterable[object]) -> Edges:
        return self._with(other, frozenset.symmetric_difference)

    def __sub__(self, other: Iterable[object]) -> Edges:
        return self._with(other, frozenset.difference)

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __hash__(self) -> int:
        return hash(frozenset(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return Subgraph, (self._snapshot, self._mask)

    def __repr__(self) -> str:
        return f"Subgraph({list(self)!r})"

    @classmethod
    def _from_iterable(cls, edges: Iterable[Any]) -> frozenset[Any]:
        return frozenset(edges)

    @property
    def removed(self) -> Edges:
        """The edges of the graph that are not in the subgraph."""
        if not (small := self._flags and self._snapshot.by_bytes):
            return frozenset(self._snapshot.edges).difference(self)
        data = self._mask.to_bytes(len(small.removed), "little")
        return frozenset().union(*map(dict.__getitem__, small.removed, data))

    @property
    def sides(self) -> tuple[set[Label], set[Label]]:
        """The two sides, as sets. The first side has the smallest vertex of each component."""
        if not (small := self._flags and self._snapshot.by_bytes):
            first, second = self._snapshot.sides(self._mask)
            return set(first), set(second)
        _, tables, bits, vertices = small
        for i, byte in enumerate(self._mask.to_bytes(len(tables), "little")):
            bits ^= tables[i][byte]
        side = set(compress(self._snapshot.nodes, bits.to_bytes(len(vertices), "little")))
        return side, vertices - side

    def graph(self) -> Graph:
        """Make a NetworkX graph of these edges.

        Returns
        -------
        networkx.Graph or networkx.MultiGraph
            A new graph, with all vertices of the original and copies of the attributes.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> H = next(rb.maximal_bipartite_subgraphs(nx.petersen_graph()))
        >>> nx.is_bipartite(H.graph())
        True
        """
        snapshot = self._snapshot
        return snapshot.graph(
            compress(zip(snapshot.edges, snapshot.data, strict=True), flags(self._mask))
        )


# Stored pickles know `Snapshot` as `Host`, and new ones are written alike.
Host, Snapshot.__qualname__ = Snapshot, "Host"
