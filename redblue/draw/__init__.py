"""Pictures, with matplotlib.

Each function takes ``(G, pos=None, ax=None)``, returns its axes, and never calls ``show()``. G is a
NetworkX graph or a 2-XOR formula. Its colours come from ``color``, or else from ``sign``, and a
graph with neither is blue. Without `pos`, nodes' ``pos`` attributes or a fixed layout are used.
Something too large to be legible raises `InputError`.
"""

from ._camps import camps
from ._charts import sizes
from ._diagrams import hasse, reverse_tree, solution_graph
from ._frequencies import frequencies
from ._graphs import conflict, gallery, graph, order
from ._lesson.whole import lesson
from ._player import Player, steps
from ._tikz import to_tikz

__all__ = [
    "Player",
    "camps",
    "conflict",
    "frequencies",
    "gallery",
    "graph",
    "hasse",
    "lesson",
    "order",
    "reverse_tree",
    "sizes",
    "solution_graph",
    "steps",
    "to_tikz",
]
