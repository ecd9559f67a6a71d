"""The arrays of reverse search. Vertex 0 is the root, and a *scan* is a BFS over the kept edges."""

from typing import NamedTuple

from ...machine.packing import Array
from ...machine.records import Record

UNSEEN, LATE, REACHED = 0, 1, 2  # a late vertex has been looked at, and not yet reached


class Graph(NamedTuple):
    starts: Array  # the arcs of vertex v are ``arcs[starts[v]:starts[v + 1]]``
    arcs: Array  # 2 * neighbour + parity


class Tree(NamedTuple):
    """What the scan of the current solution found."""

    order: Array  # the vertices as they were reached
    place: Array  # for each vertex, its place in `order`
    parent: Array
    late: Array  # for each vertex, whether it was late when it was reached
    first: Array  # a numbering in which the subtree of v has ``range(first[v], end[v])``
    end: Array


class Scratch(NamedTuple):
    """Room for the scans that test and complete a child."""

    mark: Array  # UNSEEN, LATE or REACHED
    queue: Array
    y: Array  # the sides of the next solution, with -1 where they are open


class Cursor(Record):
    vertex: int  # the next one to try for a child
    odd: int  # the parity of the depth
    entered: int  # 1 if the solution is newly entered
    done: int  # 1 at the end
