"""Gaussian elimination of the kept rows in 1,024 lanes, carried down a tree of the last pivots.

A signature is maximal when its kept rows have full rank. The variables are numbered so that the
highest is always the first to occur for the last time. It then has to be a pivot of the lane's
basis, and is forgotten. So the bases are tiny near the leaves, where nearly all the nodes are.

Invariant: in the triangle of a stage, line b holds each lane's basis vector whose highest variable
is b, or 0. The diagonal thus says in which lanes there is one.
"""

from typing import Any

from ... import thresholds
from ...machine.bit_slicing import load, some, splat, store
from ...machine.bits import bit_of, xor_words
from ...machine.emit import emit_lanes
from ...machine.jit import inlined, kernel
from ...machine.packing import LANE_WORDS, Array, Output
from ..linear_cubes import BitSliced
from .elimination_arrays import Pivots, Stages, State


@inlined
def _line(b: int) -> int:
    """Return the index at which line b of a triangle starts."""
    return b * (b + 1) >> 1


@inlined
def _insert(vector: int, kept: Any, triangle: int, lanes: Array) -> int:
    """Add a row to the bases of the lanes that keep it. Return the entries gone through."""
    width = entries = 0
    while vector >> width:
        store(lanes, width, kept & splat(-(vector >> width & 1)))
        width += 1
    for b in range(width - 1, -1, -1):
        has_pivot, at = load(lanes, b), triangle + _line(b)
        if some(has_pivot):
            filled = load(lanes, at + b)
            store(lanes, at + b, filled | has_pivot)
            fresh = has_pivot ^ has_pivot & filled
            for c in range(b):
                entry = load(lanes, c)
                basis_entry = load(lanes, at + c) | entry & fresh
                store(lanes, at + c, basis_entry)
                store(lanes, c, entry ^ basis_entry & has_pivot)
            entries += b + 2
    return entries


@inlined
def _enter(stage: int, state: State, stages: Stages, bit_sliced: BitSliced) -> int:
    """Take in the rows of a stage, and find the lanes that are still alive. Return the work."""
    lanes, triangle, width = state.lanes, stages.places[stage], stages.widths[stage]
    entries, alive = _line(width), load(state.alive, stage)
    for i in range(entries):
        store(lanes, triangle + i, load(lanes, stages.places[stage - 1] + i) if stage else splat(0))
    for i in range(stages.starts[stage], stages.starts[stage + 1]):
        row = stages.rows[i]
        kept = load(bit_sliced.flips, row) ^ splat(-bit_of(state.signature, row))
        entries += _insert(stages.vectors[i], kept & alive, triangle, lanes)
    for b in range(stages.widths[stage + 1], width):
        alive = alive & load(lanes, triangle + _line(b) + b)
    store(state.alive, stage + 1, alive)
    return int(thresholds.PIVOT_COST + thresholds.ELIMINATE_COST * entries)


@inlined
def _choose(pivot: int, dropped: int, state: State, pivots: Pivots) -> None:
    """Keep or drop a pivot, and update the signature and the output to match."""
    if dropped != state.dropped[pivot]:
        state.dropped[pivot] = dropped
        xor_words(state.signature, pivots.generators[pivot])
        xor_words(state.prefix, pivots.placed[pivot])


@kernel
def search(
    cubes: Array,
    output: Output,
    state: State,
    pivots: Pivots,
    stages: Stages,
    bit_sliced: BitSliced,
) -> int:
    """Find the next solutions in the cubes, and return their number."""
    cursor, top, last = state.cursor, cubes.shape[1] - 1, len(stages.places) - 1
    good = state.alive[LANE_WORDS * (last + 1) :][: (bit_sliced.lanes + 63) // 64]
    cube, stage, work, found = cursor.cube, cursor.depth, 0, 0
    while cube < len(cubes) and work < thresholds.WORK_PER_CALL:
        if stage < 0 or (stage < last and state.tried[stage] < 2):
            if stage < 0:
                for pivot in range(top):
                    _choose(pivot, cubes[cube, pivot], state, pivots)
            else:
                _choose(top + stage, state.tried[stage], state, pivots)
                state.tried[stage] += 1
            stage += 1
            work += _enter(stage, state, stages, bit_sliced)
            state.tried[stage] = 0 if some(load(state.alive, stage + 1)) else 2
            continue
        if stage == last:
            if output.room and found + bit_sliced.lanes > output.room:
                break
            found = emit_lanes(output, found, state.prefix, bit_sliced.table, good)
        stage -= 1
        cube += stage < 0
    cursor.cube, cursor.depth = cube, stage
    cursor.work += work
    return found
