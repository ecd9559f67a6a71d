"""The generators and the frustration index. Each checks and copies its input at the call."""

from collections.abc import Hashable, Iterator
from typing import Any

from .._engine.solvers.incumbent import Outlook
from .._subgraph import Subgraph
from .._util.edges import Graph
from .._util.errors import OutOfReachError
from ..formula import XorFormula
from ..signature import Signature
from .solutions import TIMEOUT, Solutions, deadline_in
from .weights import exact_weights


def maximal_bipartite_subgraphs(G: Graph, *, method: str = "auto") -> Iterator[Subgraph]:
    """Yield each maximal bipartite subgraph of G once.

    A subgraph is a set of edges, and is maximal when any further edge would close an odd cycle.
    A loop is never kept, and parallel edges are kept or dropped together.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
    method : {"auto", "proximity", "reverse", "circuits"}

    Raises
    ------
    networkx.NetworkXNotImplemented
        If G is directed.

    See Also
    --------
    Solutions : count, sample and rank them, or list them as arrays.

    Examples
    --------
    >>> import networkx as nx
    >>> sorted(list(H) for H in maximal_bipartite_subgraphs(nx.cycle_graph(3)))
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
    sign : hashable
        The edge attribute that holds a positive or negative number, ``"+"`` or ``"-"``.
    method : {"auto", "proximity", "reverse", "circuits"}

    Raises
    ------
    InputError
        If an edge's sign is missing, zero or unreadable.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.Graph([(0, 1, {"sign": 1}), (1, 2, {"sign": -1}), (0, 2, {"sign": -1})])
    >>> [H.sides for H in maximal_balanced_subgraphs(G)]
    [({0, 1}, {2})]
    """
    return iter(Solutions.balanced(G, sign, method=method))


def maximal_red_blue_subgraphs(G: Graph, *, method: str = "auto") -> Iterator[Subgraph]:
    """Yield each maximal subgraph with two sides that its blue edges cross and its red ones do not.

    Every edge needs a ``color`` of ``"red"`` or ``"blue"``, or `InputError` is raised.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.MultiGraph([(0, 1, {"color": "red"}), (0, 1, {"color": "blue"})])
    >>> sorted(list(H) for H in maximal_red_blue_subgraphs(G))
    [[(0, 1, 0)], [(0, 1, 1)]]
    """
    return iter(Solutions.red_blue(G, method=method))


def frustration_index(
    G: Graph, sign: Hashable = "sign", weight: Any = None, *, timeout: float | None = TIMEOUT
) -> float:
    """The least number of edges, or the least weight, whose removal leaves G balanced.

    `weight` is as in `Solutions.best_first`, and counts by its magnitude in every form.

    Raises
    ------
    OutOfReachError
        With the bounds, if there is no proof within `timeout` seconds.

    See Also
    --------
    Solutions.best : also gives the two camps, and settles for the best so far.

    Examples
    --------
    >>> import redblue as rb
    >>> frustration_index(rb.example("rivals"))
    1
    """
    deadline, family = deadline_in(timeout), Solutions.balanced(G, sign)
    best = family._best(exact_weights(family._encoding, weight).magnitudes(), deadline)
    if not best.proven:
        remedy = {
            Outlook.ROUNDED: "Round the weights to fewer digits, or take",
            Outlook.HOPELESS: "No proof is in reach, so take",
        }.get(best._outlook, "Give a longer timeout=, or take")
        raise OutOfReachError(
            f"the frustration index is at least {best.bound} and at most {best.cost}",
            advice=f"{remedy} Solutions.balanced(G).best() as it is.",
        )
    return best.cost


def signatures(phi: XorFormula, *, method: str = "auto") -> Iterator[Signature]:
    """Yield each signature of `phi` once, by Gray code or by ``method="flashlight"``.

    Examples
    --------
    >>> print(*sorted(signatures(XorFormula.parse("a = b; b = c; a != c"))))
    000 011 101 110
    """
    return iter(Solutions.all(phi, method=method))


def maximal_signatures(phi: XorFormula, *, method: str = "auto") -> Iterator[Signature]:
    """Yield each signature to which no satisfied clause can be added.

    `method` is ``"auto"`` or ``"circuits"``, and for 2-XOR also ``"proximity"`` or ``"reverse"``.

    Examples
    --------
    >>> print(*sorted(maximal_signatures(XorFormula.parse("a = b; b = c; a != c"))))
    011 101 110
    """
    return iter(Solutions.maximal(phi, method=method))


def minimal_signatures(phi: XorFormula, *, method: str = "auto") -> Iterator[Signature]:
    """Yield each signature that has no other below it. `method` is as in `maximal_signatures`.

    Examples
    --------
    >>> print(*minimal_signatures(XorFormula.parse("a = b; b = c; a != c")))
    000
    """
    return iter(Solutions.minimal(phi, method=method))
