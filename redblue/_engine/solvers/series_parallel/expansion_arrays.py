"""The arrays with which a solution of the classes is expanded.

A *bundle* is a set of equal rows.
"""

from typing import NamedTuple

from ...machine.packing import Array
from ...machine.records import Record


class Bundles(NamedTuple):
    """The bundles as lines of the output, in flat and padded arrays."""

    full: Array  # the base, with every row kept
    table: Array  # a line for each bundle, class after class
    starts: Array  # class c has the lines from ``starts[c]`` up to ``starts[c + 1]``


class Cursor(Record):
    solution: int  # the line of the classes' solutions that is being multiplied out
    wheels: int  # how many classes it drops, or -1 before it is opened


class Odometer(NamedTuple):
    """A mixed-radix counter with a wheel for each dropped class. The first wheel turns fastest."""

    cursor: Cursor
    prefix: Array  # the solution, but for the bundle of the first wheel
    dropped: Array  # for each wheel, its class
    at: Array  # for each wheel, its current line of the table
