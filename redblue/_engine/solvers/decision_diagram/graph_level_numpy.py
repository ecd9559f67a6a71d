"""`graph_level_kernel` in NumPy, for diagrams that are built sooner than a kernel is loaded.

It gives the same arcs, so the two can take turns within one diagram. A state has an entry ``2 *
component + side`` for each vertex of the frontier, and here a component is named by its first
vertex.
"""

import numpy as np

from ...machine.packing import Array
from .diagram_arrays import Step

WIDEST = 15  # vertices; a state is then one number of 63 bits


def step(states: Array, edge: Step) -> tuple[Array, Array]:
    """Decide an edge. Return ``child[state, bit]``, with -1 at a dead end, and the new states."""
    arcs, entries = _arcs(states.T, edge)
    component, keeps = entries >> 1, (arcs & 1).astype(np.int16)
    of_a, of_b = component[edge.a].copy(), component[edge.b].copy()
    moved = (of_a - of_b) * keeps
    component += (component == of_b) * moved
    of_b += moved

    leaving = []
    if edge.a_leaves:
        leaving.append(edge.a)
    if edge.b_leaves:
        leaving.append(edge.b)
    staying = [i for i in range(len(entries)) if i not in leaving]
    component, sides = component[staying], entries[staying] & 1
    # No component may leave the frontier, but for the one that is all of the graph.
    alive = np.ones(len(arcs), bool) if staying else of_a == of_b
    if staying and leaving:
        alive &= (component == of_a).any(axis=0)
        alive &= (component == of_b).any(axis=0)
    if edge.forced >= 0:
        alive &= keeps == edge.forced

    after = 2 * _by_first_vertex(component) + (sides ^ sides[:1])
    if not alive.all():
        arcs, after = arcs[alive], after.compress(alive, axis=1)
    numbers, firsts = _numbered(after)
    child = np.full((len(states), 2), -1, np.int32)
    child.ravel()[arcs] = numbers
    return child, after.take(firsts, axis=1).T


def _arcs(entries: Array, edge: Step) -> tuple[Array, Array]:
    """Return each ``2 * state + bit`` that the sides allow, and a column of entries for each."""
    width, count = entries.shape
    if edge.b < width:
        bits = (entries[edge.a] ^ entries[edge.b] ^ edge.parity ^ 1) & 1
        return 2 * np.arange(count) + bits, entries
    arcs, wider = np.arange(2 * count), np.empty((width + 1, 2 * count), np.int16)
    wider[:width, ::2] = wider[:width, 1::2] = entries
    wider[width] = 2 * width + ((wider[edge.a] ^ edge.parity ^ arcs ^ 1) & 1)
    return arcs, wider


def _by_first_vertex(component: Array) -> Array:
    """Return for each vertex the first vertex of its component."""
    later = np.zeros_like(component)  # `WIDEST` minus the place of that first vertex
    for i in range(len(component)):
        np.maximum(later[i:], (component[i:] == component[i]) * np.int16(WIDEST - i), out=later[i:])
    return WIDEST - later


def _numbered(after: Array) -> tuple[Array, Array]:
    """Give the distinct columns numbers, in the order of their first appearance.

    Return the number of each column, and the index of the first column with each number.
    """
    keys = np.zeros(after.shape[1], np.int64)
    for i, line in enumerate(after):
        keys *= 2 * i + 2
        keys += line
    _, firsts, inverse = np.unique(keys, return_index=True, return_inverse=True)
    is_first = np.zeros(len(keys), bool)
    is_first[firsts] = True
    return (np.cumsum(is_first) - 1)[firsts][inverse], np.flatnonzero(is_first)
