"""How edges are named, and how their signs and colours are read."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from decimal import Context, Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

import networkx as nx
import numpy as np

from .._edges import U
from .errors import InputError, InputWarning, warn_outside
from .stopping import stoppable_in_chunks

#: A vertex, a variable or an element, as the user names it. It is any hashable, but typed as
#: `Hashable` it would make checkers refuse ``sorted(labels)`` and a ``dict[str, int]``.
Label: TypeAlias = Any
Edge: TypeAlias = tuple[Label, ...]  # (u, v), or (u, v, key) in a multigraph
Edges: TypeAlias = frozenset[Edge]
if TYPE_CHECKING:
    Graph: TypeAlias = nx.Graph[Label]
else:
    Graph = nx.Graph

COLOURS = ("red", "blue")  # by parity
_POSITIVE = """
    + red positive pos plus
    activation activate activates activating activator stimulation stimulate stimulates
    upregulation upregulates up-regulation up-regulates induces induction promotes excitatory
    friend friends friendly friendship ally allies allied alliance like likes trust trusts
    support supports agree agrees agreement cooperation cooperative
"""
_NEGATIVE = """
    - − – blue negative neg minus
    inhibition inhibit inhibits inhibiting inhibitor inhibitory repression repress represses
    repressor suppression suppresses downregulation downregulates down-regulation down-regulates
    enemy enemies enmity foe foes hostile hostility rival rivals rivalry dislike dislikes distrust
    distrusts oppose opposes opposition disagree disagrees disagreement conflict antagonistic
"""
SIGN_WORDS = {**dict.fromkeys(_POSITIVE.split(), 1), **dict.fromkeys(_NEGATIVE.split(), -1)}


_CONVERSIONS = {  # by the package that an object comes from
    "numpy": "nx.from_numpy_array(A) converts an adjacency matrix, and nx.Graph(A.tolist()) a "
    "list of edges",
    "scipy": "nx.from_scipy_sparse_array(A) converts an adjacency matrix",
    "pandas": "nx.from_pandas_edgelist(table, edge_attr=True) converts a table of edges, and "
    "nx.from_pandas_adjacency(table) an adjacency matrix",
    "igraph": "G.to_networkx() converts it",
    "rustworkx": "nx.MultiGraph(list(G.edge_list())) converts its edges",
}


def wrong_type(thing: object, expected: str) -> TypeError:
    """Return an error that names the type of `thing`, and a way to make a NetworkX graph of it."""
    package = type(thing).__module__.partition(".")[0]
    name = f"{package}.".removeprefix("builtins.") + type(thing).__name__
    advice = _CONVERSIONS.get(package)
    return TypeError(f"expected {expected}, not {name}" + (f"; {advice}" if advice else ""))


def check_graph(G: object) -> None:
    """Raise `TypeError` unless G is a NetworkX graph."""
    if not isinstance(G, nx.Graph):
        raise wrong_type(G, "a NetworkX Graph or MultiGraph")


def check_undirected(G: Graph) -> None:
    """Raise an error unless G is an undirected NetworkX graph."""
    check_graph(G)
    if G.is_directed():
        raise nx.NetworkXNotImplemented(
            "not implemented for directed type; redblue.merge_arcs(G) gives an edge for each pair "
            "and sign (sign=None if there are no signs)"
        )


def edge_data(G: Graph) -> dict[Edge, dict[str, Any]]:
    """Map each edge of an undirected graph, as `G.edges` names it, to its attributes."""
    check_undirected(G)
    if isinstance(G, nx.MultiGraph):
        return {
            (u, v, key): data
            for u, v, key, data in stoppable_in_chunks(G.edges(keys=True, data=True))
        }
    attributes: dict[Edge, dict[str, Any]] = {}
    done = set()
    for u, neighbours in stoppable_in_chunks(G.adjacency()):
        for v, data in neighbours.items():
            if v not in done:
                attributes[u, v] = data
        done.add(u)
    return attributes


def add_edges(G: Graph, edges: Iterable[tuple[Edge, dict[str, Any]]]) -> None:
    """Add edges to G from pairs of an edge and its attributes. The attributes are copied."""
    with_data: Iterable[Any] = ((*edge, data) for edge, data in edges)
    G.add_edges_from(with_data)


def fill(G: Graph, edges: Iterable[tuple[Edge, dict[str, Any]]]) -> None:
    """Add edges to a new graph that already has all its vertices.

    This takes a third of the time of `add_edges`, because it writes to the graph's dictionaries.
    """
    if G.is_multigraph():
        add_edges(G, edges)
        return
    adjacency = dict(G.adjacency())  # the graph's own dictionaries
    for (u, v), data in edges:
        adjacency[u][v] = adjacency[v][u] = data.copy()


def flipped(edge: Edge) -> Edge:
    return (edge[1], edge[0], *edge[2:])


def with_tuples(value: Any) -> Any:
    """Turn lists and arrays back into tuples, since JSON has no tuples for edges or for labels."""
    if isinstance(value, (list, tuple, np.ndarray)):
        return tuple(map(with_tuples, value))
    return value


def lookup(known: Mapping[Edge, Any], edge: object) -> Edge | None:
    """Return `edge` in the orientation that `known` has, or None if it is not in `known`."""
    if isinstance(edge, tuple | list) and len(edge) >= 2:
        try:
            return next((e for e in (tuple(edge), flipped(tuple(edge))) if e in known), None)
        except TypeError:
            return None
    return None


def named(known: Mapping[Edge, Any], edge: object) -> Edge:
    """Return `edge` in the orientation that `known` has, or raise `InputError`."""
    if (spelled := lookup(known, edge)) is None:
        keyed = len(next(iter(known), ())) == 3
        shape = "(u, v, key), as it is a multigraph" if keyed else "(u, v)"
        raise InputError(f"{edge!r} is not an edge of the graph, whose edges are {shape}")
    return spelled


def colour_parity(edge: Edge, data: Mapping[str, Any]) -> int:
    """Return 1 for a blue edge and 0 for a red one. Raise `InputError` for any other colour."""
    colour = data.get("color")
    if isinstance(colour, str) and colour.strip().lower() in COLOURS:
        return COLOURS.index(colour.strip().lower())
    has = "no 'color' attribute" if colour is None else f"the color {colour!r}"
    raise InputError(f"edge {edge!r} has {has}; it must be 'red' or 'blue'")


def sign_parity(edge: Edge, data: Mapping[Any, Any], key: Hashable) -> int:
    """Return 1 if the attribute `key` is a negative sign, and 0 if it is a positive one."""
    if key not in data:
        others = f" (it has {', '.join(map(repr, data))}; choose one with sign=)" if data else ""
        raise InputError(f"edge {edge!r} has no {key!r} attribute{others}")
    value = data[key]
    if isinstance(value, str):
        word = value.strip().lower().replace("−", "-")
        # With a context of our own, a wrong number is NaN and sets no flag in the user's context.
        value = SIGN_WORDS.get(word) or Decimal(word, Context(traps=[]))
    is_number = not value.is_nan() if isinstance(value, Decimal) else isinstance(value, Real)
    if is_number and value < 0:
        return 1
    if is_number and value > 0:
        return 0
    raise InputError(
        f"edge {edge!r} has {key}={data[key]!r}; a sign is a non-zero number, '+' or '-'"
    )


def warn_of_codes(signs: Iterable[Any], key: Hashable) -> None:
    """Warn if the signs are all 1 or 2, which some collections write for positive and negative."""
    if {{"1": 1, "2": 2}.get(sign, sign) for sign in set(signs)} == {1, 2}:
        warn_outside(
            f"the values of {key!r} are all 1 or 2, so every edge is taken as positive; if they "
            "are codes, change the one for negative edges to -1",
            InputWarning,
        )


def parities(G: Graph) -> dict[Edge, int]:
    """Map each blue edge to 1 and each red edge to 0. A graph with no colour at all is blue."""
    data = edge_data(G)
    if not any("color" in attributes for attributes in data.values()):
        return dict.fromkeys(data, 1)
    return {edge: colour_parity(edge, attributes) for edge, attributes in data.items()}


def chosen(G: Graph, H: Iterable[Edge] | Graph | None) -> dict[Edge, int]:
    """Return the parities of the edges of H, in the order and orientation of G.

    If H is None, it stands for all the edges of G.
    """
    known = parities(G)
    if H is None:
        return known
    listed = edge_data(H) if isinstance(H, nx.Graph) else H
    wanted = {named(known, edge) for edge in listed}
    return {edge: parity for edge, parity in known.items() if edge in wanted}


def comparable_labels(G: Collection[Any]) -> dict[Any, Any]:
    """Return an equal Python value for each vertex that ``==`` could not compare with the others.

    NumPy compares its scalars with a tuple entry by entry, and gives an array in place of a truth
    value. So they have to be replaced in a graph that also has tuples as vertices.
    """
    if not any(isinstance(v, tuple) for v in G):
        return {}
    return {v: v.item() for v in G if isinstance(v, np.generic)}


def by_label(G: Collection[Any]) -> list[Any]:
    """Return the vertices sorted by label, with U first.

    If the labels cannot be compared, the vertices stay in the order of G.
    """
    vertices = [v for v in G if v is not U]
    try:
        vertices = sorted(vertices)
    except (TypeError, ValueError):  # NumPy compares a number with a tuple entry by entry
        vertices = list(vertices)
    return [U, *vertices] if U in G else vertices
