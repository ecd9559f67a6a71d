"""Pictures, with matplotlib.

Red edges are thin and blue edges bold, so they also differ in grey. Each picture takes
``(G, pos=None, ax=None)``, returns its axes, and never calls ``show()``. Something too large to be
legible raises `InputError`.
"""

from ._camps import camps
from ._charts import sizes
from ._diagrams import hasse, reverse_tree
from ._frequencies import frequencies
from ._graphs import conflict, gallery, graph, order
from ._lesson.whole import lesson
from ._player import Player, steps
from ._search_figures import move, solution_graph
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
    "move",
    "order",
    "reverse_tree",
    "sizes",
    "solution_graph",
    "steps",
    "to_tikz",
]
