"""Maximum induced bipartite and balanced subgraphs, which leave out a minimum transversal."""

from collections.abc import Hashable

from .._subgraph import Snapshot
from .._util.edges import Graph, Label
from .arguments import TIMEOUT, stop_after
from .encoding import signed_snapshot
from .induced import Induced
from .results import Best
from .weights import VertexWeight, vertex_weights


def maximum_induced_bipartite_subgraph(
    G: Graph, *, weight: VertexWeight = None, timeout: float | None = TIMEOUT
) -> Best[frozenset[Label]]:
    """Find a largest, or heaviest, set of vertices that induces a bipartite subgraph.

    The vertices outside the set are a minimum odd cycle transversal. For the largest set of
    *edges*, see `Solutions.best`.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph. It is copied, and the attributes of its edges are not used.
    weight : hashable, callable or mapping, optional
        The name of a vertex attribute, a function of ``(v, data)``, or a mapping or pandas Series
        from vertices to weights. A vertex with no weight counts as 1.
    timeout : float or None
        After this many seconds, or on Ctrl-C, return the best set found so far. With None, the call
        runs until it has proven a set optimal.

    Returns
    -------
    Best
        Its ``solution`` is a frozenset of vertices, to which no vertex can be added. Its ``cost``
        is the number, or the total weight, of the vertices that are left out. No set costs less
        than its ``bound``.

    Raises
    ------
    InputError
        If a weight is negative, or is not a finite number.

    See Also
    --------
    maximal_induced_bipartite_subgraphs : Lists all the sets to which no vertex can be added.

    Notes
    -----
    The problem is NP-hard, and is solved by PySAT's RC2. A greedy set stands in until RC2 has a
    better one. The first greedy set is always completed, even after the timeout.

    References
    ----------
    Ignatiev, Morgado and Marques-Silva, "RC2: an efficient MaxSAT solver", JSAT 11 (2019).

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> print(rb.maximum_induced_bipartite_subgraph(nx.petersen_graph()))
    Best(cost=3, bound=3, proven=True)
    >>> best = rb.maximum_induced_bipartite_subgraph(nx.cycle_graph(3), weight={0: 5, 1: 2, 2: 4})
    >>> sorted(best.solution), best.cost
    ([0, 2], 2)
    """
    stop, snapshot = stop_after(timeout), Snapshot.of(G, lambda edge, data: 1)
    return Induced(snapshot).best(vertex_weights(snapshot.nodes, weight), stop)


def maximum_induced_balanced_subgraph(
    G: Graph,
    sign: Hashable = "sign",
    *,
    weight: VertexWeight = None,
    timeout: float | None = TIMEOUT,
) -> Best[frozenset[Label]]:
    """Find a largest, or heaviest, set of vertices that induces a balanced subgraph.

    A subgraph is balanced if no cycle in it has an odd number of negative edges. For the fewest
    *edges* whose removal leaves a balanced graph, see `frustration_index`.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph with a sign on each edge. It is copied.
    sign : hashable
        The edge attribute that holds a positive or negative number, ``"+"`` or ``"-"``.
    weight : hashable, callable or mapping, optional
        The name of a vertex attribute, a function of ``(v, data)``, or a mapping or pandas Series
        from vertices to weights. A vertex with no weight counts as 1.
    timeout : float or None
        After this many seconds, or on Ctrl-C, return the best set found so far. With None, the call
        runs until it has proven a set optimal.

    Returns
    -------
    Best
        Its ``solution`` is a frozenset of vertices, to which no vertex can be added. Its ``cost``
        is the number, or the total weight, of the vertices that are left out. No set costs less
        than its ``bound``.

    Raises
    ------
    InputError
        If an edge's sign is missing, zero or unreadable, or a weight is negative or not finite.

    See Also
    --------
    maximum_induced_bipartite_subgraph : Does the same without signs, and describes the method.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.maximum_induced_balanced_subgraph(rb.example("rivals"))
    Best(cost=1, bound=1, proven=True)
    """
    stop, snapshot = stop_after(timeout), signed_snapshot(G, sign)
    return Induced(snapshot).best(vertex_weights(snapshot.nodes, weight), stop)
