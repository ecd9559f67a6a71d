"""Maximal induced bipartite and balanced subgraphs, as sets of vertices."""

from collections import Counter
from collections.abc import Hashable, Iterator
from itertools import pairwise

import numpy as np

from .. import induced
from .._engine.induced_family import InducedFamily
from .._engine.machine.packing import Array
from .._engine.thresholds import MEMORY
from .._subgraph import Snapshot
from .._util.edges import Graph, Label
from .encoding import check_method, signed_snapshot


class Induced:
    """The solutions of one graph, by either method. A batch has a 0 or 1 for each vertex."""

    def __init__(self, snapshot: Snapshot, method: str, memory: int = MEMORY) -> None:
        check_method(method, ("auto", "proximity"), "induced subgraphs")
        self._snapshot, self._vertices = snapshot, list(snapshot.nodes)
        n = len(self._vertices)
        self._family = InducedFamily(n, snapshot.columns, memory) if method == "auto" else None

    def batches(self) -> Iterator[Array]:
        if self._family:
            return self._family.batches()
        found = induced.search(self._snapshot.coloured)
        return (np.array([[v in S for v in self._vertices]], np.uint8) for S in found)

    def sizes(self) -> dict[int, int]:
        found = self._family.sizes() if self._family else Counter(map(len, self))
        return dict(sorted(found.items()))

    def __iter__(self) -> Iterator[frozenset[Label]]:
        vertices = np.fromiter(self._vertices, object, len(self._vertices))
        for bits in self.batches():
            # A set is copied far faster than it is built, and the sets of a batch are much alike.
            usual = 2 * bits.sum(axis=0, dtype=np.int32) > len(bits)
            base = frozenset(vertices[usual].tolist())
            places = np.flatnonzero(bits.view(bool) != usual)
            changes = vertices[places % (len(vertices) or 1)].tolist()
            starts = np.searchsorted(places, len(vertices) * np.arange(len(bits) + 1))
            for start, stop in pairwise(starts.tolist()):
                yield frozenset(changes[start:stop]) ^ base


def maximal_induced_bipartite_subgraphs(
    G: Graph, *, method: str = "auto"
) -> Iterator[frozenset[Label]]:
    """Yield each maximal set of vertices that induces a bipartite subgraph.

    The vertices outside such a set are a minimal odd cycle transversal. A vertex with a loop is in
    no set. For maximal sets of *edges*, see `maximal_bipartite_subgraphs`.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph. It is copied, and its attributes are not used.
    method : {"auto", "proximity"}
        Both are proximity search. ``"auto"`` is compiled, and ``"proximity"`` runs the readable
        version in ``redblue/induced.py``.

    Yields
    ------
    frozenset of vertices
        Each solution once, in the same order on every run.

    Raises
    ------
    OutOfReachError
        When the stored solutions fill 1 GiB. The solutions that were yielded until then are valid.

    Notes
    -----
    Unlike the listing of edge sets, this search stores every solution that it has found. For a
    component of n vertices, ``"auto"`` takes about n / 8 + 16 bytes for each.

    References
    ----------
    Conte, Grossi, Marino, Uno and Versari, *Proximity search for maximal subgraph enumeration*,
    arXiv:1912.13446.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> sorted(map(sorted, rb.maximal_induced_bipartite_subgraphs(nx.cycle_graph(3))))
    [[0, 1], [0, 2], [1, 2]]
    """
    return iter(Induced(Snapshot.of(G, lambda edge, data: 1), method))


def maximal_induced_balanced_subgraphs(
    G: Graph, sign: Hashable = "sign", *, method: str = "auto"
) -> Iterator[frozenset[Label]]:
    """Yield each maximal set of vertices that induces a balanced subgraph of a signed graph.

    A subgraph is balanced if no cycle in it has an odd number of negative edges. For maximal sets
    of *edges*, see `maximal_balanced_subgraphs`.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph with a sign on each edge. It is copied.
    sign : hashable
        The attribute that holds an edge's sign, as in `maximal_balanced_subgraphs`.
    method : {"auto", "proximity"}
        Both are proximity search. ``"auto"`` is compiled, and ``"proximity"`` runs the readable
        version in ``redblue/induced.py``.

    Yields
    ------
    frozenset of vertices
        Each solution once, in the same order on every run.

    Raises
    ------
    InputError
        If an edge's sign is missing, zero or unreadable.
    OutOfReachError
        When the stored solutions fill 1 GiB. This search stores every solution that it has found.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> G = nx.Graph([(0, 1, {"sign": 1}), (1, 2, {"sign": 1}), (0, 2, {"sign": -1})])
    >>> len(list(rb.maximal_induced_balanced_subgraphs(G)))
    3
    """
    return iter(Induced(signed_snapshot(G, sign), method))
