"""The arrays of the bit-sliced search.

The *top* vertices take their sides from the cube. The at most 30 others are *low*: the *middle*
ones are decided one by one, and the *bit-sliced* ones all at once, with one colouring in each lane.
Vertices are numbered in that order.

A component of the decided vertices is stored as one word, its *hooks*: bit 2v + s says that the low
vertex v would join the component by taking side s.
"""

from typing import NamedTuple

from ...machine.packing import Array, Edges
from ..cubes import Cursor


class Top(NamedTuple):
    column: Array  # for each top vertex, its column of the cube
    flip: Array  # for each top vertex, a bit to XOR onto that column
    edges: Edges  # all of the block's, with u < v


class Low(NamedTuple):
    hooks: Array  # hooks[v, s]: the hooks of low vertex v on side s
    stars: Array  # for each middle vertex, the output bits of its edges


class BitSliced(NamedTuple):
    size: int  # the number of bit-sliced vertices, which count from 0 here
    on_side: Array  # entry 2v + s: the lanes in which v is on side s
    all_lanes: Array  # a single entry, with a 1 in each lane that is in use
    inner: Array  # (v, w) for each edge between bit-sliced vertices
    inner_kept: Array  # for each of those, the lanes that keep it
    table: Array  # for each lane, the output bits that it flips


class State(NamedTuple):
    cursor: Cursor  # its depth is the number of decided middle vertices, or -1 between cubes
    base: Array  # what every solution is XORed onto
    prefix: Array  # the output, with every undecided vertex on side 0
    next_side: Array  # for each middle vertex, the next side to try
    components: Array  # for each depth, the number of components
    hooks: Array  # for each depth, the hooks of each component
    side: Array  # the colouring of the top, and 0 for low vertices
    up: Array  # a union-find of the top
    reach: Array  # for each component and then each bit-sliced vertex, the lanes that connect it
