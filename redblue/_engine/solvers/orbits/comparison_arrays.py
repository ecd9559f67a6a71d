"""The arrays with which colourings are compared under a group."""

from typing import NamedTuple

from ...machine.packing import Array


class Action(NamedTuple):
    """Class i has the vertices from ``first[i]`` up to ``first[i + 1]`` in a colouring."""

    first: Array
    starts: Array  # component c has the classes from ``starts[c]`` up to ``starts[c + 1]``
    large: Array  # the classes of over two vertices, which rule out most colourings at once
    elements: Array  # a line for each automorphism, with the class that it puts in each place
