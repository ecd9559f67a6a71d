"""Closing dropped edges to cycles, by BFS from both ends over kept edges with weight to spare.

The end whose next level has fewer arcs goes on. So a search seldom goes through the neighbours of a
hub, and one that fails ends as soon as either end is shut in.
"""

from ... import thresholds
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .network import CycleCursor, Cycles, Network, Residual


@inlined
def _joining(network: Network, e: int, longest: int, left: Residual, cursor: CycleCursor) -> int:
    """The edge at which the searches from the two ends of e meet, or -1."""
    cursor.searches += 1
    for end, v in enumerate((network.u[e], network.v[e])):
        left.seen[v], left.via[v], left.queue[end, 0] = 2 * cursor.searches + end, e, v
        left.level[end, 0], left.level[end, 1] = 0, 1
        left.load[end] = left.ends[v] - left.starts[v]
    for _ in range(longest):
        end = int(left.load[1] < left.load[0])
        mark, first, size = 2 * cursor.searches + end, left.level[end, 0], left.level[end, 1]
        left.level[end, 0], load = size, 0
        for v in left.queue[end, first:size]:
            arc = left.starts[v]
            cursor.work += thresholds.PACKING_COST_PER_ARC * (1 + left.ends[v] - arc)
            while arc < left.ends[v]:
                w, f = left.head[arc], left.edge[arc]
                if left.seen[w] != mark:
                    if not left.spare[f]:  # used up, so the last arc takes its place
                        left.ends[v] = last = left.ends[v] - 1
                        left.head[arc], left.edge[arc] = left.head[last], left.edge[last]
                        continue
                    if left.seen[w] == mark ^ 1:
                        return int(f)
                    left.seen[w], left.via[w], left.queue[end, size] = mark, f, w
                    size += 1
                    load += left.ends[w] - left.starts[w]
                arc += 1
        if not load:
            break
        left.level[end, 1], left.load[end] = size, load
    return -1


@kernel
def pack_cycles(
    network: Network,
    edges: Array,
    longest: int,
    left: Residual,
    cursor: CycleCursor,
    out: Cycles,
    shares: Array,
) -> None:
    """Close each of `edges` by paths of at most `longest` edges, until it has no weight to spare.

    Returns early when `out` is full, or a call's work is done.
    """
    while cursor.next < len(edges) and cursor.work < thresholds.WORK_PER_CALL:
        e, at = edges[cursor.next], out.starts[cursor.found]
        if cursor.found == len(shares) or at + len(left.via) > len(out.literals):
            break
        joining = _joining(network, e, longest, left, cursor) if left.spare[e] else -1
        if joining < 0:
            cursor.next += 1
            continue
        out.literals[at], out.literals[at + 1], end = 2 * e, 2 * joining, at + 2
        share = min(left.spare[e], left.spare[joining])
        for v in (network.u[joining], network.v[joining]):
            while left.via[v] != e:
                f = left.via[v]
                out.literals[end], share = 2 * f, min(share, left.spare[f])
                v, end = network.u[f] + network.v[f] - v, end + 1
        for literal in out.literals[at:end]:
            left.spare[literal >> 1] -= share
        shares[cursor.found] = share
        cursor.found += 1
        out.starts[cursor.found] = end
