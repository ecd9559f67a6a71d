"""The arrays of tableau search.

Depth d decides whether to drop pivot d. The first depths take that from the cube. The pivots past
the last depth are bit-sliced: all their assignments are tried at once, one in each lane. A row is
*settled* once the decided pivots determine it.
"""

from typing import NamedTuple

from ...machine.packing import Array
from ..cubes import Cursor


class Plan(NamedTuple):
    generators: Array  # for each depth, what dropping its pivot flips in the signature
    placed: Array  # the same in the output
    settled: Array  # the rows, by the number of decisions that settles them
    starts: Array  # d decisions settle ``settled[starts[d]:starts[d + 1]]``


class Tableau(NamedTuple):
    """A basis of the rows, one to a *slot*, and all rows in terms of it."""

    needs: Array  # for each slot, the rows that depend on it
    row_in: Array  # for each slot
    locked: Array  # for each slot, 1 if its row is settled and kept
    slot_of: Array  # for each row, or -1
    dropped: Array  # the settled rows that are dropped
    unlocked: Array  # room for a list of slots


class LinearCursor(Cursor):
    slots: int  # how many unlocked slots the kernel's scratch must have room for


class State(NamedTuple):
    cursor: LinearCursor
    signature: Array  # with every undecided pivot as it was left
    prefix: Array  # the same in the output
    tried: Array  # for each depth, how many values have been tried
    value: Array  # for each depth, the value that is now in `signature`
    tableau: Tableau
