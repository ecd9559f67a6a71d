"""Maximal signatures of any XOR system: backtracking over pivots, with the last ten bit-sliced.

A signature is maximal when its kept rows span all rows. The search keeps a tableau of the row
matroid to see that early.

Invariant: among the settled rows, no dropped one is in the basis, and the kept ones are spanned
by the *locked* part of the basis. A branch is cut when a dropped row cannot leave the basis.
Going back only lifts marks, as a tableau that fits more marks also fits fewer.
"""

from typing import Any

from ... import thresholds
from ...machine.bit_slicing import load, some, splat, store
from ...machine.bits import bit_of, set_bit, xor_words
from ...machine.emit import emit_lanes
from ...machine.intrinsics import lowest
from ...machine.jit import inlined, kernel, view
from ...machine.packing import LANE_WORDS, Array, Output
from ..linear_cubes import BitSliced
from .backtracking_arrays import Plan, State, Tableau


@inlined
def _pivot(tableau: Tableau, slot: int, row: int) -> None:
    """Let `row` enter the basis in place of the row in `slot`."""
    needs = tableau.needs
    for other in range(len(needs)):
        if other != slot:
            depends = -bit_of(needs[other], row)
            for w in range(needs.shape[1]):
                needs[other, w] ^= needs[slot, w] & depends
    tableau.slot_of[tableau.row_in[slot]] = -1
    tableau.slot_of[row] = slot
    tableau.row_in[slot] = row


@inlined
def _lock(tableau: Tableau, row: int) -> None:
    """Put a kept row in the locked part of the basis, unless that spans it already."""
    if tableau.slot_of[row] < 0:
        for slot in range(len(tableau.locked)):
            if bit_of(tableau.needs[slot], row) & ~tableau.locked[slot]:
                _pivot(tableau, slot, row)
                break
    if tableau.slot_of[row] >= 0:
        tableau.locked[tableau.slot_of[row]] = 1


@inlined
def _evict(tableau: Tableau, slot: int) -> bool:
    """Give the slot of a dropped row to a row that is not dropped.

    Return False if there is none.
    """
    for w in range(len(tableau.dropped)):
        heirs = tableau.needs[slot, w] & ~tableau.dropped[w]
        if heirs:
            _pivot(tableau, slot, 64 * w + lowest(heirs))
            return True
    return False


@inlined
def _mark(rows: Array, signature: Array, tableau: Tableau) -> bool:
    """Restore the invariant for the newly settled `rows`. Return False at a dead end."""
    for row in rows:
        set_bit(tableau.dropped, row, bit_of(signature, row) ^ 1)
    for row in rows:
        if bit_of(signature, row):
            _lock(tableau, row)
    for row in rows:
        slot = tableau.slot_of[row]
        if slot >= 0 and not tableau.locked[slot] and not _evict(tableau, slot):
            return False
    return True


@inlined
def _unmark(rows: Array, tableau: Tableau) -> None:
    """Lift the marks of `rows`, when the search goes back over the decision that settled them."""
    for row in rows:
        set_bit(tableau.dropped, row, 0)
        if tableau.slot_of[row] >= 0:
            tableau.locked[tableau.slot_of[row]] = 0


@view
def _settled_by(plan: Plan, decisions: int) -> Array:
    return plan.settled[plan.starts[decisions] : plan.starts[decisions + 1]]


@inlined
def _kept(row: int, signature: Array, bit_sliced: BitSliced) -> Any:
    """Return the lanes that keep a row."""
    return load(bit_sliced.flips, row) ^ splat(-bit_of(signature, row))


@inlined
def _list_unlocked(tableau: Tableau) -> int:
    """List the unlocked slots in ``tableau.unlocked``, and return their number."""
    size = 0
    for slot in range(len(tableau.locked)):
        tableau.unlocked[size] = slot
        size += 1 - tableau.locked[slot]
    return size


# The next three do Gaussian elimination over the `size` unlocked slots, with a basis in each lane.
# `scratch` holds the vector that is going in, and then the upper triangle of the basis, whose
# diagonal says where it is filled.


@inlined
def _start_bases(size: int, state: State, bit_sliced: BitSliced, scratch: Array) -> Any:
    """Put in each slot's own row, which is a unit vector. Return the lanes that are full."""
    tableau, at, full = state.tableau, size, splat(-1)
    for b in range(size):
        kept = _kept(tableau.row_in[tableau.unlocked[b]], state.signature, bit_sliced)
        store(scratch, at, kept)
        for c in range(1, size - b):
            store(scratch, at + c, splat(0))
        full = full & kept
        at += size - b
    return full


@inlined
def _load_row(row: int, size: int, state: State, bit_sliced: BitSliced, scratch: Array) -> int:
    """Make `row` the vector that goes in. Return whether it can add anything."""
    tableau, lanes, needed = state.tableau, _kept(row, state.signature, bit_sliced), 0
    for b in range(size):
        slot = tableau.unlocked[b]
        depends = bit_of(tableau.needs[slot], row)
        store(scratch, b, lanes & splat(-depends))
        needed |= depends & (tableau.row_in[slot] != row)
    return needed


@inlined
def _eliminate(size: int, scratch: Array) -> Any:
    """Add the vector to each lane's basis. Return the lanes that are full."""
    at, full = size, splat(-1)
    for b in range(size):
        has_pivot, filled = load(scratch, b), load(scratch, at)
        if some(has_pivot):
            fresh = has_pivot ^ has_pivot & filled
            for c in range(1, size - b):
                entry = load(scratch, b + c)
                basis_entry = load(scratch, at + c) | entry & fresh
                store(scratch, at + c, basis_entry)
                store(scratch, b + c, entry ^ basis_entry & has_pivot)
            store(scratch, at, filled | has_pivot)
        full = full & (filled | has_pivot)
        at += size - b
    return full


@inlined
def _spanning(rows: Array, size: int, state: State, bit_sliced: BitSliced, scratch: Array) -> int:
    """Find the lanes whose kept `rows` span the unlocked slots, and return the work done.

    The lanes are left in the first entry of `scratch`.
    """
    work = len(state.tableau.locked) + size * size
    full = _start_bases(size, state, bit_sliced, scratch)
    for row in rows:
        if not some(full ^ splat(-1)):
            break
        work += thresholds.LOAD_COST * size
        if _load_row(row, size, state, bit_sliced, scratch):
            work += thresholds.ELIMINATE_COST * size * size
            full = _eliminate(size, scratch)
    store(scratch, 0, full)
    if bit_sliced.lanes < 64:
        scratch[0] &= (1 << bit_sliced.lanes) - 1
    return work


@inlined
def _choose(depth: int, value: int, state: State, plan: Plan) -> None:
    """Keep (0) or drop (1) the pivot of this depth, and update the signature and the output."""
    state.tried[depth] += 1
    if value != state.value[depth]:
        state.value[depth] = value
        xor_words(state.signature, plan.generators[depth])
        xor_words(state.prefix, plan.placed[depth])


@kernel
def settle_forced(state: State, plan: Plan) -> bool:
    """Mark the rows that no decision changes. Return False if they alone are a dead end."""
    return _mark(_settled_by(plan, 0), state.signature, state.tableau)


@kernel
def search(
    cubes: Array, output: Output, state: State, plan: Plan, bit_sliced: BitSliced, scratch: Array
) -> int:
    """Find the next solutions in the cubes, and return their number."""
    cursor, tableau = state.cursor, state.tableau
    top, bottom = cubes.shape[1] - 1, len(plan.placed)
    open_rows = plan.settled[plan.starts[bottom + 1] :]
    good = scratch[: (bit_sliced.lanes + 63) // 64]
    cube, depth, work, found = cursor.cube, cursor.depth, 0, 0
    while cube < len(cubes) and work < thresholds.WORK_PER_CALL:
        if depth == bottom:
            if output.room and found + bit_sliced.lanes > output.room:
                break
            size = _list_unlocked(tableau)
            if LANE_WORDS * size * (size + 3) > 2 * len(scratch):
                cursor.slots = size
                break
            work += _spanning(open_rows, size, state, bit_sliced, scratch)
            found = emit_lanes(output, found, state.prefix, bit_sliced.table, good)
        elif state.tried[depth] < (1 if depth < top else 2):
            _choose(depth, cubes[cube, depth] if depth < top else state.tried[depth], state, plan)
            rows = _settled_by(plan, depth + 1)
            work += thresholds.PIVOT_COST + len(rows) * tableau.needs.size
            if _mark(rows, state.signature, tableau):
                depth += 1
                state.tried[depth] = 0
            else:
                _unmark(rows, tableau)
            continue
        if depth == 0:
            cube += 1
            state.tried[0] = 0
        else:
            _unmark(_settled_by(plan, depth), tableau)
            depth -= 1
    cursor.cube, cursor.depth = cube, depth
    cursor.work += work
    return found
