"""Closing dropped edges to cycles, by BFS from both ends over kept edges with weight to spare.

The end whose next level has fewer arcs goes on. So a search seldom goes through the neighbours of a
hub, and one that fails ends as soon as either end is shut in.
"""

from ... import thresholds
from ...machine.jit import inlined, kernel
from ...machine.packing import Array
from .network import CycleCursor, Cycles, Network, Residual


@inlined
def _joining(
    network: Network, e: int, longest: int, residual: Residual, cursor: CycleCursor
) -> int:
    """Search from both ends of edge e, and return the edge at which the searches meet, or -1."""
    cursor.searches += 1
    for end, v in enumerate((network.u[e], network.v[e])):
        residual.seen[v], residual.via[v], residual.queue[end, 0] = 2 * cursor.searches + end, e, v
        residual.level[end, 0], residual.level[end, 1] = 0, 1
        residual.load[end] = residual.ends[v] - residual.starts[v]
    for _ in range(longest):
        end = int(residual.load[1] < residual.load[0])
        mark, first, size = (
            2 * cursor.searches + end,
            residual.level[end, 0],
            residual.level[end, 1],
        )
        residual.level[end, 0], load = size, 0
        for v in residual.queue[end, first:size]:
            arc = residual.starts[v]
            cursor.work += thresholds.PACKING_COST_PER_ARC * (1 + residual.ends[v] - arc)
            while arc < residual.ends[v]:
                w, f = residual.head[arc], residual.edge[arc]
                if residual.seen[w] != mark:
                    if not residual.spare[f]:  # used up, so the last arc takes its place
                        residual.ends[v] = last = residual.ends[v] - 1
                        residual.head[arc], residual.edge[arc] = (
                            residual.head[last],
                            residual.edge[last],
                        )
                        continue
                    if residual.seen[w] == mark ^ 1:
                        return int(f)
                    residual.seen[w], residual.via[w], residual.queue[end, size] = mark, f, w
                    size += 1
                    load += residual.ends[w] - residual.starts[w]
                arc += 1
        if not load:
            break
        residual.level[end, 1], residual.load[end] = size, load
    return -1


@kernel
def pack_cycles(
    network: Network,
    edges: Array,
    longest: int,
    residual: Residual,
    cursor: CycleCursor,
    out: Cycles,
    shares: Array,
) -> None:
    """Close each of `edges` into cycles, until that edge has no weight to spare.

    The paths have at most `longest` edges. The kernel returns early when `out` is full, or when the
    work for one call is done.
    """
    while cursor.next < len(edges) and cursor.work < thresholds.WORK_PER_CALL:
        e, at = edges[cursor.next], out.starts[cursor.found]
        if cursor.found == len(shares) or at + len(residual.via) > len(out.literals):
            break
        joining = _joining(network, e, longest, residual, cursor) if residual.spare[e] else -1
        if joining < 0:
            cursor.next += 1
            continue
        out.literals[at], out.literals[at + 1], end = 2 * e, 2 * joining, at + 2
        share = min(residual.spare[e], residual.spare[joining])
        for v in (network.u[joining], network.v[joining]):
            while residual.via[v] != e:
                f = residual.via[v]
                out.literals[end], share = 2 * f, min(share, residual.spare[f])
                v, end = network.u[f] + network.v[f] - v, end + 1
        for literal in out.literals[at:end]:
            residual.spare[literal >> 1] -= share
        shares[cursor.found] = share
        cursor.found += 1
        out.starts[cursor.found] = end
