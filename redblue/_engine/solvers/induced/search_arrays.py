"""The arrays of proximity search on vertices. The graph has no loop."""

from typing import NamedTuple

from ...machine.packing import Array
from ...machine.records import Record


class Graph(NamedTuple):
    starts: Array  # the arcs of vertex v are ``arcs[starts[v]:starts[v + 1]]``
    arcs: Array  # 2 * neighbour + parity
    masks: Array  # for up to 64 vertices: ``masks[parity, v]`` has a bit for each such neighbour


class Scratch(NamedTuple):
    """The components of the set: as masks for up to 64 vertices, and else as a union-find."""

    wanted: Array  # ``wanted[side, i]`` has the vertices that component i wants on that side
    common: Array  # as a row, the vertices that a whole group of moves leaves in the set
    common_link: Array  # `link` for just those vertices
    link: Array  # 2 * parent + the XOR of the two sides, or -1 for a vertex that is outside
    asked: Array  # for each root, 2 * the last test that met it + the side that it asked for
    side: Array  # of each vertex in the solution whose moves are being made, or -1


class Growth(NamedTuple):
    """A connected set of over 64 vertices as it grows. Bit s of an entry stands for side s."""

    before: Array  # the side of each vertex in the solution whose moves are being made
    wanted: Array  # the sides on which the set wants each vertex
    staying: Array  # a queue of the set's neighbours that are wanted on the side they had before
    others: Array  # a queue of its other neighbours


class Store(NamedTuple):
    rows: Array  # a line of words for each solution, in which bit v stands for vertex v
    table: Array  # by hash: 1 + a place in `rows`, or 0


class Cursor(Record):
    found: int  # solutions in the store
    done: int  # solutions whose moves have all been made
    move: int  # the next move from the first solution that is not done: 2 * vertex + side
    tests: int  # vertices that have been tested for a conflict, which stamps `Scratch.asked`
