"""Maximal induced bipartite and balanced subgraphs, as sets of vertices."""

from collections import Counter
from collections.abc import Container, Hashable, Iterator
from functools import cached_property
from itertools import compress, pairwise

import numpy as np

from .. import induced
from .._engine.induced_family import ConnectedFamily, InducedFamily, Sets
from .._engine.machine.packing import Batch, Layout, words_for
from .._engine.questions.transversal import Transversal
from .._engine.solvers.incumbent import Outlook
from .._engine.thresholds import INDUCED_BATCH_BITS, MEMORY
from .._subgraph import Snapshot
from .._util.edges import Graph, Label
from .._util.progress import closing_gap
from .._util.stopping import Stop
from .encoding import check_method, signed_snapshot
from .results import Best
from .weights import Weights


class Induced:
    """The solutions of one graph, by either method.

    The command asks it the same questions as a `PackedSolutions`. A batch has a bit for each
    vertex.
    """

    def __init__(
        self,
        snapshot: Snapshot,
        method: str = "auto",
        connected: bool = False,
        memory: int = MEMORY,
    ) -> None:
        check_method(method, ("auto", "proximity"), "induced subgraphs")
        self.snapshot, self._vertices = snapshot, list(snapshot.nodes)
        self._method, self._connected, self._memory = method, connected, memory

    @cached_property
    def _family(self) -> ConnectedFamily | InducedFamily:
        kind = ConnectedFamily if self._connected else InducedFamily
        return kind(len(self._vertices), self.snapshot.columns, self._memory)

    def _sets(self) -> Iterator[Sets]:
        """Yield the solutions as 0/1 matrices, by the engine or by the readable layer."""
        if self._method == "auto":
            yield from self._family.batches()
            return
        all_vertices = np.arange(len(self._vertices))
        for S in induced.search(self.snapshot.coloured, self._connected):
            yield Sets(all_vertices, np.array([[v in S for v in self._vertices]], np.uint8))

    def batches(self) -> Iterator[Batch]:
        words = words_for(len(self._vertices))
        step = 1 + INDUCED_BATCH_BITS // (64 * words)
        for vertices, bits in self._sets():
            for at in range(0, len(bits), step):
                yield Layout(vertices.tolist(), words).place_bits(bits[at : at + step])

    def sizes(self) -> dict[int, int]:
        by_size = self._family.sizes() if self._method == "auto" else Counter(map(len, self))
        return dict(sorted(by_size.items()))

    def count(self) -> int:
        return sum(self.sizes().values())

    def best(self, weights: Weights, stop: Stop, progress: bool = False) -> Best[frozenset[Label]]:
        """Find the set that leaves out the least weight. It need not be connected."""
        transversal = Transversal(len(self._vertices), self.snapshot.columns, weights.values)
        with closing_gap(progress, weights.cost) as show:
            stop.run(transversal.improve, show)
        solution = frozenset(compress(self._vertices, transversal.kept.tolist()))
        cost, bound = (
            weights.cost(transversal.cost),
            weights.bound(transversal.bound, transversal.cost),
        )
        return Best(solution, cost, bound, Outlook.PROVEN if cost == bound else Outlook.WIDE)

    def sides(self, S: Container[Label]) -> tuple[list[Label], list[Label]]:
        """Return the two sides of a solution, each in the order of the vertices."""
        whole, kept = self.snapshot, np.array([v in S for v in self._vertices], bool)
        rows = (kept[whole.columns[0]] & kept[whole.columns[1]]).tolist()
        edges = tuple(compress(whole.edges, rows))
        nodes = dict(compress(whole.nodes.items(), kept.tolist()))
        parities, data = list(compress(whole.parities, rows)), list(compress(whole.data, rows))
        return Snapshot(nodes, edges, parities, data, whole.multigraph).sides((1 << len(edges)) - 1)

    def __iter__(self) -> Iterator[frozenset[Label]]:
        labels = np.fromiter(self._vertices, object, len(self._vertices))
        for numbers, bits in self._sets():
            vertices = labels[numbers]
            # A set is copied far faster than it is built, and the sets of a batch are much alike.
            usual = 2 * bits.sum(axis=0, dtype=np.int32) > len(bits)
            base = frozenset(vertices[usual].tolist())
            places = np.flatnonzero(bits.view(bool) != usual)
            changes = vertices[places % (len(vertices) or 1)].tolist()
            starts = np.searchsorted(places, len(vertices) * np.arange(len(bits) + 1))
            for start, stop in pairwise(starts.tolist()):
                yield frozenset(changes[start:stop]) ^ base


def maximal_induced_bipartite_subgraphs(
    G: Graph, *, connected: bool = False, method: str = "auto"
) -> Iterator[frozenset[Label]]:
    """Yield each maximal set of vertices that induces a bipartite subgraph.

    The vertices outside such a set are a minimal odd cycle transversal. A vertex with a loop is in
    no set. For maximal sets of *edges*, see `maximal_bipartite_subgraphs`.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph. It is copied, and its attributes are not used.
    connected : bool
        If True, yield the sets that are maximal among those that induce a *connected* bipartite
        subgraph. Such a set is never empty, and need not be maximal among all sets.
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

    See Also
    --------
    maximum_induced_bipartite_subgraph : Finds the largest of these sets without listing them.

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
    >>> print(sorted(map(sorted, rb.maximal_induced_bipartite_subgraphs(nx.cycle_graph(3)))))
    [[0, 1], [0, 2], [1, 2]]
    >>> G = nx.florentine_families_graph()
    >>> len(list(rb.maximal_induced_bipartite_subgraphs(G, connected=True)))
    25
    """
    return iter(Induced(Snapshot.of(G, lambda edge, data: 1), method, connected))


def maximal_induced_balanced_subgraphs(
    G: Graph, sign: Hashable = "sign", *, connected: bool = False, method: str = "auto"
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
    connected : bool
        If True, yield the sets that are maximal among those that induce a *connected* balanced
        subgraph. Such a set is never empty, and need not be maximal among all sets.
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
    return iter(Induced(signed_snapshot(G, sign), method, connected))
