"""Two diagrams of a whole family: the tree of reverse search, and the order of all signatures."""

from itertools import islice
from typing import Any

import networkx as nx
import numpy as np

from ... import proximity
from ..._api.solutions import Solutions
from ..._util.edges import Edges
from ..._util.errors import InputError
from ...formula import XorFormula
from ...reverse import ReverseSearch
from .._layout.boxes import spread
from .._layout.places import Positions, positions
from .._layout.routes import routed
from .._layout.text import Labels, relabelled
from .._picture.board import Board
from .._picture.model import View, picture_of
from .._picture.plate import Panel, Plate

_MOST_SOLUTIONS = 50
_LONGEST_NAME = 6  # on an arc of the tree


def reverse_tree(subject: object, pos: Positions | None, labels: Labels) -> Plate:
    """Show the tree of reverse search, with the flipped vertex on each arc."""
    board = Board.of(subject, None, labels)
    if len(list(islice(Solutions.red_blue(board.G), _MOST_SOLUTIONS + 1))) > _MOST_SOLUTIONS:
        raise InputError(f"over {_MOST_SOLUTIONS} solutions are too many to draw legibly")
    numbered = any(board.labels.values())
    numbers = {H: str(i) if numbered else "" for i, H in enumerate(proximity.search(board.G), 1)}
    tree = ReverseSearch(board.G).tree()
    root = next(iter(tree))
    boxes = spread(_hanging(tree, root) if pos is None else positions(tree, pos), numbers, 0.04)
    view = View(
        ["root" if root == H else "plain" for H in tree], ["child"] * len(tree.edges), bare=True
    )
    paths, spots = [], []
    for i, (parent, child) in enumerate(tree.edges):
        a, b = boxes.places[parent], boxes.places[child]
        fork = a.imag - 0.3 * (a.imag - b.imag)
        paths.append(np.array([a, complex(a.real, fork), complex(b.real, fork), b]))
        spots.append(complex(b.real, (fork + b.imag + 1) / 2))
        if name := board.labels[tree.edges[parent, child]["vertex"]]:
            short = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
            view.tags[str(i)] = short
    panel = Panel(picture_of(boxes, paths, spots, tags=view.tags), view)
    return Plate([panel], "The tree of reverse search", inches=(9, 5))


def _hanging(tree: "nx.DiGraph[Edges]", root: Edges) -> dict[Edges, complex]:
    """Set the leaves of a tree a unit apart, and each other vertex above its children."""
    depth = nx.shortest_path_length(tree, root)
    across: dict[Edges, float] = {}
    leaves = 0
    for H in nx.dfs_postorder_nodes(tree, root):
        below = [across[child] for child in tree[H]]
        if below:
            across[H] = (below[0] + below[-1]) / 2
        else:
            across[H] = leaves
            leaves += 1
    drop = max(1.3, 0.42 * leaves / max(1, *depth.values()))
    return {H: complex(across[H], -drop * depth[H]) for H in tree}


def hasse(phi: XorFormula, pos: Positions | None, labels: Labels) -> Plate:
    """Show the Hasse diagram of all signatures, with the maximal and minimal ones marked."""
    if not isinstance(phi, XorFormula):
        raise TypeError(
            f"expected an XorFormula, not {type(phi).__name__}; XorFormula.parse reads one from "
            "text, and to_formula(G) gives that of a graph"
        )
    signatures = sorted(islice(Solutions.all(phi), 33))
    if len(signatures) > 32 or len(phi) > 16:
        raise InputError("over 32 signatures or 16 clauses are too many to draw legibly")
    order: nx.DiGraph[Any] = nx.DiGraph()
    order.add_nodes_from(signatures)
    order.add_edges_from(
        (s, t) for s in signatures for t in signatures if set(s.ones) < set(t.ones)
    )
    covers = nx.transitive_reduction(order)
    places = _layered(covers, len(phi)) if pos is None else positions(covers, pos)
    boxes = spread(places, relabelled({s: str(s) for s in signatures}, labels), 0.045)
    view, spots = View([], ["cover"] * len(covers.edges), bare=True), list[complex]()
    for s, z in boxes.places.items():
        kind, word = _KINDS[not covers.out_degree(s), not covers.in_degree(s)]
        view.boxes.append(kind)
        if word:
            view.tags[str(len(spots))] = word
            spots.append(z + (-1.6j if kind == "minimal" else 1.6j))
    paths = list(routed(boxes, covers.edges).values())
    picture = picture_of(boxes, paths, spots, tags=view.tags)
    return Plate([Panel(picture, view)], inches=(8, 4.8))


#: The kind of box and its tag, by whether a signature is maximal and whether it is minimal.
_KINDS = {
    (False, False): ("plain", ""),
    (True, False): ("maximal", "max"),
    (False, True): ("minimal", "min"),
    (True, True): ("extreme", "max, min"),
}


def _layered(covers: Any, length: int) -> dict[Any, complex]:
    """Place the signatures on a line for each height, sorted so that the edges are short."""
    layers = [sorted(layer) for layer in nx.topological_generations(covers)]
    step = 1.6 + 0.42 * length
    rise = max(3.2, 0.6 * step * max(map(len, layers)) / len(layers))
    places: dict[Any, complex] = {}
    for _ in range(4):
        for level, layer in enumerate(layers):
            near = {
                s: [places[t].real for t in nx.all_neighbors(covers, s) if t in places]
                for s in layer
            }
            layer.sort(key=lambda s: np.mean(near[s] or [0]))
            for i, s in enumerate(layer):
                places[s] = complex(step * (i - (len(layer) - 1) / 2), rise * level)
    return places
