"""The arrays of cycle search.

Edges are numbered so that those which one colouring drops come last. A conflicting cycle has one of
them, and is found when its highest edge is the *closing* one, whose ends the path joins.
"""

from typing import NamedTuple

from ...machine.packing import Array
from ...machine.records import Record


class Graph(NamedTuple):
    """Edge e has the arcs 2e and 2e + 1."""

    head: Array  # for each arc
    parity: Array  # for each edge
    position: Array  # for each edge, its bit in the output
    arcs: Array  # the arcs out of each vertex, by rising number
    starts: Array  # vertex v has ``arcs[starts[v]:starts[v + 1]]``


class Cursor(Record):
    closing: int
    height: int  # of the stack
    parity: int  # of the path, with the closing edge


class Path(NamedTuple):
    cursor: Cursor
    stack: Array  # arcs to take, and the complements of those to go back over
    on_path: Array  # for each vertex
    edges: Array  # in the output's form


class Tree(NamedTuple):
    """A depth-first tree from the path's goal, over the vertices that are not on the path."""

    order: Array
    number: Array  # each vertex's place in it, or -1
    parent: Array
    next_arc: Array
    side: Array  # the parity of the tree's path to the goal
    low: Array  # the least number that a subtree has an edge to; later, the first of its block
    either: Array  # 1 where a conflict was seen; later, where both parities lead to the goal
