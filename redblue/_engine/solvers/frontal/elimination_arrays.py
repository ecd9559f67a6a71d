"""The arrays of frontal elimination.

The first pivots come from the cube, the next ten are bit-sliced, and the last few are decided one
at a time. *Stage* 0 has the rows that the cube and the bit-sliced pivots determine, and stage d
those that the d-th of the last pivots determines.
"""

from typing import NamedTuple

from ...machine.packing import Array
from ..cubes import Cursor


class Pivots(NamedTuple):
    """The pivots that are not bit-sliced: those of the cube, and then the last ones."""

    generators: Array  # what dropping each flips in the signature
    placed: Array  # the same in the output


class Stages(NamedTuple):
    rows: Array  # stage after stage
    vectors: Array  # for each of those, its variables
    starts: Array  # stage d has ``rows[starts[d]:starts[d + 1]]``
    widths: Array  # the rows from stage d on have only the first ``widths[d]`` variables
    places: Array  # where stage d has its bases in `State.lanes`


class State(NamedTuple):
    cursor: Cursor  # its depth is -1 between two cubes
    signature: Array  # with every undecided pivot as it was left
    prefix: Array  # the same in the output
    dropped: Array  # for each of `Pivots`, whether it is dropped at present
    tried: Array  # for each stage, how many values the next pivot has had
    alive: Array  # the lanes that can still be solutions: all, and then after each stage
    lanes: Array  # the vector that is going in, and then each stage's triangle of bases
