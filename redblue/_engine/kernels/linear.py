"""Maximal signatures of any XOR system: backtracking over pivots, with the last ten bit-sliced.

A signature is maximal when its kept rows span all rows. The search keeps a tableau of the row
matroid to see that early.

Invariant: among the settled rows, no dropped one is in the basis, and the kept ones are spanned
by the *locked* part of the basis. A branch is cut when a dropped row cannot leave the basis.
Going back only lifts marks, as a tableau that fits more marks also fits fewer.

cubes       the choices for the first generators, a line for each cube, and a spare column
generators  what dropping each pivot flips in `signature`; `placed` is the same in the output
settled     rows by the depth that settles them; depth d has ``settled[starts[d]:starts[d + 1]]``
flips       16 words for each row: the lanes in which the sliced generators flip it
table       the output bits that each lane flips
tableau     for each slot of the basis, the rows that depend on it
slots       the row in each slot, and whether it is locked; `slot_of` is the reverse, or -1
dropped     the settled rows that are dropped
choice      for each depth, the next value to try and the value now in `signature`
cursor      cube, depth (-1 at the very start), work done, whether the forced rows alone are a
            dead end, and the number of slots that `scratch` must have room for
"""

from typing import Any

from ..packing import Array
from . import SLICE_OF_WORK
from .emit import emit_lanes, toggle
from .jit import kernel, leaf, lowest, popcount
from .wide import load, some, splat, store


@leaf
def _pivot(tableau: Array, slots: Array, slot_of: Array, slot: int, row: int) -> None:
    word, bit = row >> 6, row & 63
    for other in range(len(tableau)):
        if other != slot:
            depends = -(tableau[other, word] >> bit & 1)
            for w in range(tableau.shape[1]):
                tableau[other, w] ^= tableau[slot, w] & depends
    slot_of[slots[slot, 0]] = -1
    slot_of[row] = slot
    slots[slot, 0] = row


@leaf
def _mark(
    rows: Array, signature: Array, tableau: Array, slots: Array, slot_of: Array, dropped: Array
) -> bool:
    """Restore the invariant for the newly settled `rows`. Return False at a dead end."""
    for row in rows:
        dropped[row >> 6] |= ~signature[row >> 6] & 1 << (row & 63)
    for row in rows:
        if signature[row >> 6] >> (row & 63) & 1:
            if slot_of[row] < 0:
                for slot in range(len(slots)):
                    if tableau[slot, row >> 6] >> (row & 63) & 1 > slots[slot, 1]:
                        _pivot(tableau, slots, slot_of, slot, row)
                        break
            if slot_of[row] >= 0:
                slots[slot_of[row], 1] = 1
    for row in rows:
        slot = slot_of[row]
        if slot >= 0 and not slots[slot, 1]:
            w = 0
            while not tableau[slot, w] & ~dropped[w]:
                w += 1
                if w == len(dropped):
                    return False
            _pivot(tableau, slots, slot_of, slot, 64 * w + lowest(tableau[slot, w] & ~dropped[w]))
    return True


@leaf
def _unmark(rows: Array, slots: Array, slot_of: Array, dropped: Array) -> None:
    for row in rows:
        dropped[row >> 6] &= ~(1 << (row & 63))
        if slot_of[row] >= 0:
            slots[slot_of[row], 1] = 0


@leaf
def _kept(row: int, signature: Array, flips: Array) -> Any:
    return load(flips, 16 * row) ^ splat(-(signature[row >> 6] >> (row & 63) & 1))


@leaf
def _spanning(
    rows: Array,
    signature: Array,
    flips: Array,
    tableau: Array,
    slots: Array,
    free: Array,
    scratch: Array,
) -> int:
    """Leave in ``scratch[:16]`` the lanes in which the kept `rows` span the unlocked slots.

    This is Gaussian elimination with a basis in each lane. `scratch` holds the vector that is
    going in, and then the upper triangle of the basis, whose diagonal says where it is filled.
    Returns the work done, or minus the number of unlocked slots if `scratch` is too short.
    """
    size = 0
    for slot in range(len(slots)):
        free[size] = slot
        size += 1 - slots[slot, 1]
    if 8 * size * (size + 3) > len(scratch):
        return -size
    at = 16 * size
    for b in range(size):  # a slot's own row is a unit vector, and needs no elimination
        store(scratch, at, _kept(slots[free[b], 0], signature, flips))
        for c in range(1, size - b):
            store(scratch, at + 16 * c, splat(0))
        at += 16 * (size - b)
    work, full = len(slots) + size * size, splat(-1)
    for i in range(-1, len(rows)):
        if i >= 0:
            lanes, needed = _kept(rows[i], signature, flips), 0
            for b in range(size):
                depends = tableau[free[b], rows[i] >> 6] >> (rows[i] & 63) & 1
                store(scratch, 16 * b, lanes & splat(-depends))
                needed |= depends & (slots[free[b], 0] != rows[i])
            work += 3 * size
            if not needed:
                continue
            work += 2 * size * size
        at, full = 16 * size, splat(-1)
        for b in range(size):
            here, filled = load(scratch, 16 * b) & splat(-(i >= 0)), load(scratch, at)
            if some(here):
                fresh = here ^ here & filled
                for c in range(1, size - b):
                    entry = load(scratch, 16 * (b + c))
                    known = load(scratch, at + 16 * c) | entry & fresh
                    store(scratch, at + 16 * c, known)
                    store(scratch, 16 * (b + c), entry ^ known & here)
                store(scratch, at, filled | here)
            full = full & (filled | here)
            at += 16 * (size - b)
        if not some(full ^ splat(-1)):
            break
    store(scratch, 0, full)
    return work


@kernel
def search(
    cubes: Array,
    out: Array,
    room: int,
    base: Array,
    cursor: Array,
    prefix: Array,
    choice: Array,
    signature: Array,
    dropped: Array,
    tableau: Array,
    slots: Array,
    slot_of: Array,
    free: Array,
    scratch: Array,
    generators: Array,
    placed: Array,
    settled: Array,
    starts: Array,
    flips: Array,
    table: Array,
    lanes: int,
) -> int:
    """Write up to `room` solutions to `out`, or only count when `room` is 0."""
    top, (bottom, words) = cubes.shape[1] - 1, placed.shape
    last = settled[starts[bottom + 1] :]
    cube, depth, work, found = cursor[0], cursor[1], 0, 0
    if depth < 0:
        depth = 0
        for w in range(words):
            prefix[w] ^= base[w]
        if not _mark(settled[: starts[1]], signature, tableau, slots, slot_of, dropped):
            cursor[3] = 1
    if cursor[3]:
        cube = len(cubes)
    while cube < len(cubes) and work < SLICE_OF_WORK:
        if depth == bottom:
            if room and found + lanes > room:
                break
            cost = _spanning(last, signature, flips, tableau, slots, free, scratch)
            if cost < 0:
                cursor[4] = -cost
                break
            work += cost
            for w in range((lanes + 63) // 64):
                good = scratch[w] if lanes >= 64 else scratch[w] & (1 << lanes) - 1
                if room:
                    emit_lanes(out, found, prefix, table, 64 * w, good, words)
                found += popcount(good)
        elif choice[depth, 0] < (1 if depth < top else 2):
            value = cubes[cube, depth] if depth < top else choice[depth, 0]
            choice[depth, 0] += 1
            if value != choice[depth, 1]:
                choice[depth, 1] = value
                toggle(signature, generators, depth, len(signature))
                toggle(prefix, placed, depth, words)
            rows = settled[starts[depth + 1] : starts[depth + 2]]
            work += 30 + len(rows) * tableau.size
            if _mark(rows, signature, tableau, slots, slot_of, dropped):
                depth += 1
                choice[depth, 0] = 0
            else:
                _unmark(rows, slots, slot_of, dropped)
            continue
        if depth == 0:
            cube += 1
            choice[0, 0] = 0
        else:
            _unmark(settled[starts[depth] : starts[depth + 1]], slots, slot_of, dropped)
            depth -= 1
    cursor[0], cursor[1] = cube, depth
    cursor[2] += work
    return found
