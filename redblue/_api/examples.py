"""Small graphs and formulas to try things on."""

import math
from collections.abc import Callable
from itertools import combinations
from typing import Any, Literal, overload

import networkx as nx

from .._util.edges import COLOURS, Graph
from .._util.errors import InputError
from ..formula import XorFormula

#: The subgraph H of the paper's Figures 2 and 3, as its caption orders it.
PAPER_H = [(0, 1), (0, 3), (0, 4), (3, 4), (1, 2), (1, 5), (2, 5), (1, 8), (3, 7), (8, 6), (7, 6)]
# The paper's source has no pictures, so the sides, the further edges and the places are ours.
_PAPER_SIDE = {0, 1, 2, 4}
_PAPER_REST = [(0, 1), (7, 8)]
_PAPER_PLACES = [
    (1.6, 2.7),
    (3.4, 2.7),
    (5.0, 2.3),
    (0.8, 0.9),
    (0.0, 2.3),
    (4.5, 0.9),
    (3.3, -0.4),
    (1.6, -0.4),
    (2.9, 0.9),
]


def _add_signed(G: Graph, u: Any, v: Any, negative: bool, **more: Any) -> None:
    G.add_edge(u, v, color=COLOURS[negative], sign=-1 if negative else 1, **more)


def _paper() -> Graph:
    """Make the graph of the paper's Figures 2 and 3."""
    G: Graph = nx.MultiGraph()
    G.add_nodes_from((f"v{i}", {"pos": place}) for i, place in enumerate(_PAPER_PLACES))
    for key, (u, v) in enumerate(PAPER_H + _PAPER_REST):
        crosses = (u in _PAPER_SIDE) != (v in _PAPER_SIDE)
        _add_signed(G, f"v{u}", f"v{v}", crosses == (key < len(PAPER_H)), key=key)
    return G


def _petersen() -> Graph:
    G = nx.petersen_graph()
    for v in G:
        radius, angle = 1 if v < 5 else 0.52, math.tau * v / 5
        G.nodes[v]["pos"] = radius * math.sin(angle), radius * math.cos(angle)
    return G


def _rivals() -> Graph:
    """Make an invented signed network: two teams, with a friendship across and a quarrel within."""
    G: Graph = nx.Graph()
    for u, v in ("AB", "BC", "DE", "EF", "DF", "CF"):
        _add_signed(G, u, v, False)
    for u, v in ("AC", "AD", "BE"):
        _add_signed(G, u, v, True)
    return G


def _fano() -> XorFormula:
    """Make the formula which says that every non-empty sum of three variables is 1."""
    return XorFormula.from_clauses((part, 1) for k in (1, 2, 3) for part in combinations("abc", k))


EXAMPLES: dict[str, Callable[[], Graph | XorFormula]] = {
    "paper": _paper,
    "petersen": _petersen,
    "karate": nx.karate_club_graph,
    "lesmis": nx.les_miserables_graph,
    "house": nx.house_graph,
    "rivals": _rivals,
    "triangle": lambda: XorFormula.parse("a = b; b = c; a != c"),
    "units": lambda: XorFormula.parse("a = b; b != c; a = c; a = 1; c = 0; b = 0"),
    "fano": _fano,
    "lesson": lambda: XorFormula.parse("a = b; b != c; a = c; c != d; a = 1; d = 0; c = d"),
}


@overload
def example(name: Literal["paper", "petersen", "karate", "lesmis", "house", "rivals"]) -> Graph: ...
@overload
def example(name: Literal["triangle", "units", "fano", "lesson"]) -> XorFormula: ...
@overload
def example(name: str) -> Graph | XorFormula: ...
def example(name: str) -> Graph | XorFormula:
    """Make a built-in graph or formula.

    Parameters
    ----------
    name : str
        The plain graphs are ``"petersen"``, ``"house"``, ``"karate"`` (Zachary's club) and
        ``"lesmis"`` (Knuth's network of Les Misérables). The graphs ``"paper"`` and ``"rivals"``
        have a ``color`` and a ``sign`` on each edge. The formulas are ``"triangle"``, ``"units"``,
        ``"fano"`` and ``"lesson"``.

    Returns
    -------
    networkx.Graph or XorFormula
        A new copy.

    Raises
    ------
    InputError
        If there is no such example.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.example("triangle")
    XorFormula.parse('a = b; b = c; a != c')
    """
    if name not in EXAMPLES:
        raise InputError(f"there is no example {name!r}; there are {', '.join(EXAMPLES)}")
    return EXAMPLES[name]()
