"""The pictures by which a subgraph and a counterexample show themselves in a notebook."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from .._subgraph import Subgraph
from .._util.edges import Edge, Graph
from ._layout.scene import is_small, roomy
from ._picture.board import Board
from ._render.files import encoded
from ._views import graphs

_LETTERS_AT_FIRST_SIZE = 60  # in all labels, which the smallest picture of `marked` has room for
_KIND_OF = {
    "conflicting cycle": "cycle",
    "the edge e": "e",
    "the prefix": "prefix",
    "can be added": "gain",
}


def thumbnail(H: Subgraph) -> bytes | None:
    """Return a PNG, or None for a graph that is too large, which then shows as text."""
    if not is_small(H._snapshot.coloured):
        return None
    return encoded(graphs.graph(H, None, True), "png", dpi=80)


def marked(G: Graph, H: Iterable[Edge], marks: Mapping[str, Iterable[Edge]]) -> bytes:
    """Return a PNG of a subgraph, in which one or two named sets of edges are highlighted."""
    board, wording = Board(G), {_KIND_OF.get(name, "noted"): name for name in marks}
    view = graphs.subgraph(board, H, **{kind: marks[name] for kind, name in wording.items()})
    parallel = [e for e in board.edges if G.number_of_edges(*e[:2]) > 1]
    view.tags = {str(board.number[e]): str(e[2]) for e in parallel}  # their ends do not tell which
    letters = sum(len(name) + 2 for name in board.labels.values())
    scale = min(4, max(1, letters / _LETTERS_AT_FIRST_SIZE) ** 0.5)  # a user's graph may be large
    plate = graphs.plate(
        board, roomy(board.G, board.places, board.labels, 0.09), view, "", parallel
    )
    return encoded(
        replace(plate, inches=(4.8 * scale, 3.6 * scale), wording=wording), "png", dpi=90
    )
