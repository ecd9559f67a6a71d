"""Pictures, with matplotlib.

Red edges are thin and blue edges bold, so they also differ in grey. A function that draws a figure
takes what to draw, then ``pos`` and ``ax``. It returns its axes, and never calls ``show()``.
`to_tikz` returns text instead, and `steps` and `lesson` return objects that show themselves in a
notebook. Something too large to be legible raises `InputError`.
"""

from ._charts import sizes
from ._families import hasse, move, reverse_tree, solution_graph
from ._graphs import camps, conflict, frequencies, gallery, graph, order, to_tikz
from ._lesson.whole import lesson
from ._player.player import Player, steps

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
