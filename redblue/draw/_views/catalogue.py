"""The views by the names that ``redblue draw --show`` has for them."""

from collections.abc import Callable
from functools import partial

from .._picture.plate import Plate
from . import diagrams, graphs, induced
from .frequencies import frequencies
from .gallery import gallery
from .move import move
from .solution_graph import solution_graph

#: Each takes the subject, the positions and the labels, and then arguments of its own.
VIEWS: dict[str, Callable[..., Plate]] = {
    "graph": graphs.graph,
    "solution": graphs.graph,
    "camps": graphs.camps,
    "order": graphs.order,
    "conflict": graphs.conflict,
    "frequencies": frequencies,
    "gallery": gallery,
    "move": move,
    "solution-graph": solution_graph,
    "reverse-tree": diagrams.reverse_tree,
    "hasse": diagrams.hasse,
}
#: The same with ``--induced``, where a solution is a set of vertices.
INDUCED_VIEWS: dict[str, Callable[..., Plate]] = {
    "solution": induced.graph,
    "camps": induced.camps,
    "gallery": partial(gallery, of_vertices=True),
}
