"""What a user asks to draw, as a graph whose edges are red or blue."""

from collections.abc import Callable, Iterable, Sequence, Set
from typing import Any, TypeAlias

import networkx as nx

from ..._api.encoding import GraphEncoding
from ..._api.solutions import Solutions
from ..._subgraph import Snapshot, Subgraph
from ..._util.edges import (
    Edge,
    Graph,
    colour_parity,
    edge_data,
    lookup,
    sign_parity,
    wrong_type,
)
from ..._util.errors import InputError, InputWarning, warn_outside
from ...formula import XorFormula
from ...reduction import to_multigraph
from ...signature import Signature
from .._layout.scene import LARGE, SMALL

Family: TypeAlias = Solutions[Subgraph] | Solutions[Signature]
Subject: TypeAlias = Graph | XorFormula | Subgraph | Family
_EXPECTED = "a NetworkX graph, an XorFormula, a Subgraph or a Solutions"


def underlying(subject: object, whole: bool = True) -> Graph | XorFormula | Snapshot:
    """Return the graph or formula of a subject. With `whole`, a family must be all of its kind."""
    if isinstance(subject, Solutions):
        encoding = subject._packed.encoding
        if whole and subject._packed.restricted:
            advice = "pass the whole family"
            if isinstance(encoding, GraphEncoding):  # a gallery takes no signatures
                advice += ", or draw these solutions with gallery(G, solutions=family)"
            raise InputError(
                "this view shows a whole graph, so it cannot take a family from where() or "
                f"shard(); {advice}"
            )
        if isinstance(encoding, GraphEncoding):
            return encoding.snapshot
        if whole and encoding.which != "maximal":
            raise InputError(
                f"the subgraphs in a picture are maximal signatures, not {encoding.which} "
                "signatures; pass the formula or Solutions.maximal(phi)"
            )
        return encoding.phi
    if isinstance(subject, Subgraph):
        return subject._snapshot
    if isinstance(subject, nx.Graph | XorFormula | Snapshot):
        return subject
    if isinstance(subject, Set | list | tuple):
        raise TypeError(
            f"expected {_EXPECTED}, not {type(subject).__name__}. To draw some edges of a graph G, "
            "call graph(G, H=edges), for some vertices graph(G, vertices=...), and for several "
            "solutions gallery(G, solutions=...); nx.Graph(edges) makes a graph of its own"
        )
    raise wrong_type(subject, _EXPECTED)


def with_longer_clauses(subject: object) -> XorFormula | None:
    """Return the formula of a subject, if it has a clause that is too long to be an edge."""
    source = underlying(subject)
    if isinstance(source, XorFormula) and any(len(clause.variables) > 2 for clause in source):
        return source
    return None


def listed_edges(subject: object) -> Sequence[Edge] | None:
    """Return the edges as the user's file lists them, if `subject` comes from one."""
    source = underlying(subject, whole=False)
    return source.edges if isinstance(source, Snapshot) else None


def subgraph_of(subject: object, H: Iterable[Edge] | None) -> Iterable[Edge] | None:
    """Return the subgraph to draw, which is the subject itself unless the user names another."""
    if isinstance(H, Solutions | Signature | str) or not isinstance(H, Iterable | None):
        raise TypeError(f"H must be a Subgraph or a collection of edges, not {type(H).__name__}")
    return subject if H is None and isinstance(subject, Subgraph) else H


def meaning_of(*things: object) -> Snapshot | None:
    """Return the graph as it is read by the first of these that is a `Subgraph` or a family."""
    for thing in things:
        if isinstance(thing, Subgraph | Solutions):
            source = underlying(thing, whole=False)
            return source if isinstance(source, Snapshot) else None
    return None


def drawable(
    subject: object, most: tuple[int, int] | None = SMALL, meaning: Snapshot | None = None
) -> Graph:
    """Return the graph of `subject` with a colour on each edge, if it is small enough to draw.

    If `meaning` has all the edges of the graph, they take their colours from there.
    """
    source = underlying(subject)
    if isinstance(source, XorFormula):
        source = to_multigraph(source)
    vertices, edges = len(source.nodes), len(source.edges)
    if most and (vertices > most[0] or edges > most[1]):
        instead = ". The view 'camps' draws a solution with thousands of vertices"
        raise InputError(
            f"a graph of {vertices:,} vertices and {edges:,} edges is too large to draw legibly; "
            f"the limits are {most[0]:,} and {most[1]:,}{instead if most == LARGE else ''}"
        )
    if isinstance(source, Snapshot):
        if meaning in (None, source):
            return source.coloured
        source = source.coloured
    return Snapshot.of(source, _reader(source, meaning)).coloured


def _reader(G: Graph, meaning: Snapshot | None) -> Callable[[Edge, dict[str, Any]], int]:
    """Return the function that tells from an edge and its attributes whether the edge is blue."""
    data = edge_data(G)
    if meaning is not None:
        spelled = {e: spelling for e in data if (spelling := lookup(meaning.row_of, e))}
        if len(spelled) == len(data):
            return lambda e, _: meaning.parities[meaning.row_of[spelled[e]]]
    signed = any("sign" in attributes for attributes in data.values())
    if any("color" in attributes for attributes in data.values()):
        other = next((e for e in data if not _is_red_or_blue(e, data[e])), None)
        if other is None:
            return colour_parity
        has = f"the color {data[other]['color']!r}" if "color" in data[other] else "no color"
        drawn = "by its attribute 'sign'" if signed else "as an ordinary graph"
        warn_outside(
            f"edge {other!r} has {has}, so the colours are not all red and blue; they are "
            f"ignored, and the graph is drawn {drawn}",
            InputWarning,
        )
    if signed:
        return lambda e, attributes: sign_parity(e, attributes, "sign")
    return lambda *_: 1


def _is_red_or_blue(e: Edge, attributes: dict[str, Any]) -> bool:
    try:
        colour_parity(e, attributes)
    except InputError:
        return False
    return True
