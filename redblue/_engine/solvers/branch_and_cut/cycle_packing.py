"""A first bound, by packing conflicting cycles greedily.

Every colouring drops an edge of each conflicting cycle. So if each cycle takes a *share* of the
weight of all its edges, and no edge gives more than it has, the shares add up to a bound.

In a tight packing, each cycle has just one edge that the best colouring drops. So the cycles here
are a dropped edge of a good colouring and a path of kept ones. Short paths go first, since they
use up least, and so do edges whose ends have few neighbours, since they have least choice.
"""

from collections.abc import Iterator

import numpy as np

from ... import thresholds
from ...machine.packing import Array
from .network import CycleCursor, Cycles, Network, Residual


def packed(network: Network, dropped: Array) -> Iterator[tuple[Cycles, Array, int]]:
    """Yield some cycles at a time, with their shares and the work of finding them."""
    from .cycle_packing_kernel import pack_cycles

    residual, cursor = Residual.of(network, dropped), CycleCursor()
    degree, edges = residual.ends - residual.starts, np.flatnonzero(dropped)
    edges = edges[np.argsort(np.minimum(degree[network.u], degree[network.v])[edges], stable=True)]
    for longest in (*thresholds.PACKED_PATHS, network.n):
        edges, cursor.next = edges[residual.spare[edges] > 0], 0
        while cursor.next < len(edges):
            cursor.found = cursor.work = 0
            out, shares = Cycles.room(network.n), np.zeros(thresholds.CYCLES_AT_ONCE, np.int64)
            pack_cycles(network, edges, longest, residual, cursor, out, shares)
            yield out.first(cursor.found), shares[: cursor.found], int(cursor.work)
