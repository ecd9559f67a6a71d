"""The generators and the frustration index. Each checks and copies its input at the call."""

from collections.abc import Hashable, Iterator

from .._engine.solvers.incumbent import Outlook
from .._subgraph import Subgraph
from .._util.edges import Graph
from .._util.errors import OutOfReachError
from .._util.stopping import Stop
from ..formula import XorFormula
from ..signature import Signature
from .arguments import TIMEOUT, stop_after
from .solutions import Solutions
from .weights import Weight, exact_weights

_GRACE_SECONDS = 0.5


def maximal_bipartite_subgraphs(G: Graph, *, method: str = "auto") -> Iterator[Subgraph]:
    """Yield each maximal bipartite subgraph of a graph.

    A subgraph is a set of edges, and is maximal when any further edge would close an odd cycle. A
    loop is never kept, and parallel edges are kept or dropped together. There is a second kind, in
    which a subgraph is a set of vertices: see `maximal_induced_bipartite_subgraphs`.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph, which is copied. Its attributes do not affect which subgraphs are
        solutions, but `Solutions.best` can use one of them as a weight.
    method : {"auto", "proximity", "reverse", "circuits"}
        ``"auto"`` is the fastest. ``"reverse"`` guarantees polynomial delay in linear space.
        ``"proximity"`` and ``"circuits"`` are the paper's algorithms, which store what they find.

    Yields
    ------
    Subgraph
        Each solution once.

    Raises
    ------
    networkx.NetworkXNotImplemented
        If `G` is directed; see `merge_arcs`.

    See Also
    --------
    Solutions.bipartite : Counts, samples and ranks the solutions, or lists them as arrays.

    Notes
    -----
    The same input gives the same order on every run. Consecutive solutions are very much alike, so
    the first few are not typical. There can be ``2**(n - 1) - 1`` solutions on n vertices.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Corollary 4.4.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> sorted(list(H) for H in rb.maximal_bipartite_subgraphs(nx.cycle_graph(3)))
    [[(0, 1), (0, 2)], [(0, 1), (1, 2)], [(0, 2), (1, 2)]]
    """
    return iter(Solutions.bipartite(G, method=method))


def maximal_balanced_subgraphs(
    G: Graph, sign: Hashable = "sign", *, method: str = "auto"
) -> Iterator[Subgraph]:
    """Yield each maximal subgraph in which no cycle has an odd number of negative edges.

    A positive loop is always kept, and a negative one never.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph with a sign on each edge. It is copied.
    sign : hashable
        The edge attribute that holds a positive or negative number, ``"+"`` or ``"-"``.
    method : {"auto", "proximity", "reverse", "circuits"}
        ``"auto"`` is the fastest. ``"reverse"`` guarantees polynomial delay in linear space.
        ``"proximity"`` and ``"circuits"`` are the paper's algorithms, which store what they find.

    Yields
    ------
    Subgraph
        Each solution once. Its ``sides`` are the two camps.

    Raises
    ------
    InputError
        If an edge's sign is missing, zero or unreadable.
    networkx.NetworkXNotImplemented
        If `G` is directed; see `merge_arcs`.

    See Also
    --------
    Solutions.balanced : Counts, samples and ranks the solutions.
    frustration_index : Finds the fewest edges that any solution drops.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> G = nx.Graph([(0, 1, {"sign": 1}), (1, 2, {"sign": -1}), (0, 2, {"sign": -1})])
    >>> [H.sides for H in rb.maximal_balanced_subgraphs(G)]
    [({0, 1}, {2})]
    """
    return iter(Solutions.balanced(G, sign, method=method))


def maximal_red_blue_subgraphs(G: Graph, *, method: str = "auto") -> Iterator[Subgraph]:
    """Yield each maximal red-blue bipartite subgraph of a graph with red and blue edges.

    A set of edges is red-blue bipartite if we can split the vertices into two sides so that every
    blue edge in the set crosses between the sides, and no red edge does.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph whose edges have a ``color``, ``"red"`` or ``"blue"``. It is copied.
    method : {"auto", "proximity", "reverse", "circuits"}
        ``"auto"`` is the fastest. ``"reverse"`` guarantees polynomial delay in linear space.
        ``"proximity"`` and ``"circuits"`` are the paper's algorithms, which store what they find.

    Yields
    ------
    Subgraph
        Each solution once.

    Raises
    ------
    InputError
        If an edge is neither red nor blue.
    networkx.NetworkXNotImplemented
        If `G` is directed; see `merge_arcs`.

    See Also
    --------
    Solutions.red_blue : Counts, samples and ranks the solutions.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorems 4.3 and 4.7.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> G = nx.MultiGraph([(0, 1, {"color": "red"}), (0, 1, {"color": "blue"})])
    >>> sorted(list(H) for H in rb.maximal_red_blue_subgraphs(G))
    [[(0, 1, 0)], [(0, 1, 1)]]
    """
    return iter(Solutions.red_blue(G, method=method))


def frustration_index(
    G: Graph, sign: Hashable = "sign", weight: Weight = None, *, timeout: float | None = TIMEOUT
) -> float:
    """Find the least number of edges, or the least weight, whose removal leaves a graph balanced.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        An undirected graph with a sign on each edge. It is copied.
    sign : hashable
        The edge attribute that holds a positive or negative number, ``"+"`` or ``"-"``.
    weight : hashable, callable, mapping or sequence, optional
        An edge attribute, a function of ``(u, v, data)``, a mapping from edges, or a sequence in
        the order of ``G.edges``. The absolute values of the weights are used, and an edge with no
        weight counts as 1.
    timeout : float or None
        The number of seconds to wait for a proof of the minimum. With None, there is no limit.

    Returns
    -------
    int or float
        The proven index, in the type of the weights.

    Raises
    ------
    OutOfReachError
        If there is no proof in time. The message gives a lower and an upper bound.
    InputError
        If an edge's sign is missing, zero or unreadable.

    See Also
    --------
    Solutions.best : Also gives the two camps, and returns its best solution if time runs out.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.frustration_index(rb.example("rivals"))
    1
    """
    stop = stop_after(timeout)
    # Even the shortest timeout leaves time to take in a graph of ordinary size.
    taking_in = Stop(None if timeout is None else timeout + _GRACE_SECONDS)
    if (solutions := taking_in.run(Solutions.balanced, G, sign)) is None:
        taking_in.pass_on_interrupt()
        raise OutOfReachError("copying the graph takes longer than the timeout")
    packed = solutions._packed
    best = packed.best(exact_weights(packed.encoding, weight).magnitudes(), stop)
    stop.pass_on_interrupt()
    if not best.proven:
        remedy = {
            Outlook.ROUNDED: "Round the weights to fewer digits, or use",
            Outlook.HOPELESS: "No proof is in reach, so use",
        }.get(best._outlook, "Give a longer timeout=, or use")
        raise OutOfReachError(
            f"the frustration index is at least {best.bound} and at most {best.cost}",
            advice=(
                f"{remedy} Solutions.balanced(G).best() to get the best solution found, with its "
                "bound."
            ),
        )
    return best.cost


def signatures(phi: XorFormula, *, method: str = "auto") -> Iterator[Signature]:
    """Yield each pattern of true and false clauses that some assignment produces.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    method : {"auto", "flashlight"}
        ``"auto"`` uses a Gray code. ``"flashlight"`` is the paper's algorithm, which is much
        slower.

    Yields
    ------
    Signature
        Each signature once.

    Raises
    ------
    ValueError
        If `method` is unknown, or cannot be used for this input.

    See Also
    --------
    Solutions.all : Counts, samples and ranks the solutions.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorem 1.1.

    Examples
    --------
    >>> import redblue as rb
    >>> print(*sorted(rb.signatures(rb.XorFormula.parse("a = b; b = c; a != c"))))
    000 011 101 110
    """
    return iter(Solutions.all(phi, method=method))


def maximal_signatures(phi: XorFormula, *, method: str = "auto") -> Iterator[Signature]:
    """Yield each signature to which no satisfied clause can be added.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    method : {"auto", "circuits", "proximity", "reverse"}
        ``"auto"`` is the fastest, and ``"circuits"`` takes incremental polynomial time. The last
        two have polynomial delay, and need a formula with at most two variables in each clause.

    Yields
    ------
    Signature
        Each maximal signature once.

    Raises
    ------
    ValueError
        If `method` is unknown, or cannot be used for this input.

    See Also
    --------
    Solutions.maximal : Counts, samples and ranks the solutions.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Theorems 1.3 and 1.4.

    Examples
    --------
    >>> import redblue as rb
    >>> print(*sorted(rb.maximal_signatures(rb.XorFormula.parse("a = b; b = c; a != c"))))
    011 101 110
    """
    return iter(Solutions.maximal(phi, method=method))


def minimal_signatures(phi: XorFormula, *, method: str = "auto") -> Iterator[Signature]:
    """Yield each signature whose set of satisfied clauses is minimal under inclusion.

    Parameters
    ----------
    phi : XorFormula
        The formula.
    method : {"auto", "circuits", "proximity", "reverse"}
        ``"auto"`` is the fastest, and ``"circuits"`` takes incremental polynomial time. The last
        two have polynomial delay, and need a formula with at most two variables in each clause.

    Yields
    ------
    Signature
        Each minimal signature once.

    Raises
    ------
    ValueError
        If `method` is unknown, or cannot be used for this input.

    See Also
    --------
    Solutions.minimal : Counts, samples and ranks the solutions.

    References
    ----------
    Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537, Proposition 1.2.

    Examples
    --------
    >>> import redblue as rb
    >>> print(*rb.minimal_signatures(rb.XorFormula.parse("a = b; b = c; a != c")))
    000
    """
    return iter(Solutions.minimal(phi, method=method))
