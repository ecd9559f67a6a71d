"""The arrays of the decision diagram's kernels, for building, listing and ranking."""

from typing import NamedTuple

from ...machine.packing import Array
from ...machine.records import Record


class Step(NamedTuple):
    """The edge that a level decides."""

    a: int  # the place of one end in the frontier
    b: int  # the place of the other end, which is past the end for a new vertex
    parity: int
    forced: int  # the bit that the edge must have, or -1
    a_leaves: bool  # this is the last edge of a
    b_leaves: bool


class LinearStep(NamedTuple):
    """The row that a level of a linear block decides."""

    vector: int  # its variables, as bits of the frontier with the new one in it
    constant: int  # its bit where they are all 0
    forced: int  # the bit that it must have, or -1
    enters: int  # the bit of the variable that is new, or -1
    leaves: bool  # this is the last row of the highest variable


class Levels(NamedTuple):
    """Levels with no dead end, whose nodes are numbered through. Those below them come next."""

    child: Array  # child[node, bit], or -1
    positions: Array  # for each level, its bit in the output


class Suffixes(NamedTuple):
    """For each node below the levels, all ways to go on from it."""

    table: Array
    starts: Array  # the i-th such node has the lines from ``starts[i]`` up to ``starts[i + 1]``


class WalkCursor(Record):
    node: int
    depth: int
    forks: int  # the height of the stack of forks
    written: int  # how many of the node's suffixes have been written


class Walk(NamedTuple):
    cursor: WalkCursor
    prefix: Array
    bits: Array  # for each depth, the arc that the path takes
    fork_depth: Array  # a stack with the depth of each arc with bit 1 that is still to be taken
    fork_node: Array  # the node that each of those arcs leads to


class Scores(NamedTuple):
    weights: Array  # for each level
    best: Array  # for each node, the best score of its suffixes


class RankedCursor(Record):
    depth: int  # -1 at the end


class RankedWalk(NamedTuple):
    cursor: RankedCursor
    prefix: Array
    path: Array  # the nodes from the root down
    taken: Array  # for each depth, how many arcs have been tried
    lost: Array  # for each depth, what the path has given up so far
