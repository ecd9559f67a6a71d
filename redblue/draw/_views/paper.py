"""The five figures of the paper. figures/README.md says which parts the paper fixes."""

from dataclasses import replace
from itertools import permutations

from ... import extension, proximity
from ..._api.examples import PAPER_H, example
from ..._util.edges import Edges, edge_data
from ...bipartite import bipartition
from .._layout.scene import roomy
from .._picture.board import Board, shaded
from .._picture.plate import Panel, Plate, Space
from . import graphs

CNF = [[1, 2, 3], [-1, 2, 3], [-1, 2, -3]]
_MODEL = {1: 1, 2: 1, 3: 0}


def figures() -> dict[str, Plate]:
    """Return the figures by the names of their files."""
    G = example("paper")
    H = proximity.complete(G, [e for e in edge_data(G) if e[2] < len(PAPER_H)])
    subgraph = "A maximal red-blue bipartite subgraph H, with its sides"
    return {
        "1-multigraph": graphs.graph(G, None, True).dressed(
            "An edge-bicoloured multigraph G", True
        ),
        "2-subgraph": graphs.graph(G, None, True, H).dressed(subgraph, True),
        "3-bfs": graphs.order(G, None, True, H),
        "4-proximity": _proximity(Board(G)),
        "5-extension": _extension(),
    }


def _proximity(board: Board) -> Plate:
    """Make the figure for the case that the proof spells out.

    In that case, e = ab is blue, and H has both its ends on side 0.
    """
    G = board.G

    def case(H: Edges, H_star: Edges) -> tuple[bool, int]:
        prefix = proximity.proximity(G, H, H_star)
        e = proximity.mu(G, H_star)[len(prefix)]
        return G.edges[e]["color"] == "blue" and set(e[:2]) <= bipartition(G, H)[0], len(prefix)

    H, H_star = max(permutations(proximity.search(G), 2), key=lambda pair: case(*pair))
    prefix, step = proximity.proximity(G, H, H_star), proximity.walk(G, H, H_star)[0]
    a, b = sorted(step.e[:2], key=lambda v: v not in bipartition(G, H_star)[0])
    mu = proximity.mu(G, H_star)
    picture = board.drawn(graphs.scene_of(board), board.edges, margin=1)
    here = graphs.subgraph(board, H, prefix=prefix, e=[step.e], removed=step.K & H)
    target = graphs.subgraph(board, H_star, prefix=prefix, e=[step.e])
    target.tags = {str(board.number[e]): str(number) for number, e in enumerate(mu, 1)}
    target.tags[str(board.number[step.e])] += ", e"
    return Plate(
        [
            Panel(picture, shaded(picture, here), "H"),
            Panel(picture, shaded(picture, target), "H*, numbered by μ(H*)"),
        ],
        f"The shared prefix H′ has the same sides in both, and no edge at b (a = {a}, b = {b})",
        columns=2,
        space=Space.on_a_page(9),
        wording={"prefix": "shared prefix H′", "e": "the edge e = ab", "removed": "in K₂, at b"},
    )


def _extension() -> Plate:
    """Make the figure of the graph for a 3-CNF, with the subgraph of a model."""
    G, A, B = extension.from_3sat(CNF)
    H = extension.to_subgraph(CNF, _MODEL)
    pos = {"u": (4.6, 2.6), "c1": (1.2, -2.9), "c2": (4.6, -2.9), "c3": (8.0, -2.9)}
    for i in range(3):
        pos.update({f"x{i + 1}": (3.7 * i, 0), f"y{i + 1}": (3.7 * i + 1.8, 0)})
    board = Board(G, pos)
    letters = {e: "A" if e in A else "B" for e in board.edges if e in A | B}
    view = board.tagged(graphs.subgraph(board, H, noted=H), letters)
    title = "(v₁ ∨ v₂ ∨ v₃) ∧ (¬v₁ ∨ v₂ ∨ v₃) ∧ (¬v₁ ∨ v₂ ∨ ¬v₃), with v₁ = v₂ = 1 and v₃ = 0"
    scene = roomy(board.G, board.places, board.labels, 0.036)
    figure = graphs.plate(board, scene, view, title, list(letters))
    return replace(figure, inches=(8.6, 6.6), wording={"noted": "includes A and avoids B"})
