"""The hubs of a block, and the arrangements of them that a set of runs seldom or never reaches.

A vertex of high degree stops flipping early in a run, because a flip would cut some neighbour off.
So the runs settle the hubs' sides while h is still high, and the arrangement that is most likely
then need not be the one with the most solutions. An arrangement in which no run has ended is
therefore suspect. We look at pairs of hubs that many paths join, and also at triples, because three
hubs can avoid lying all on one side although each pair of them is sometimes together.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations, product
from typing import TypeAlias

import numpy as np

from ...._util.stopping import stoppable
from ... import thresholds
from ...machine.packing import Array
from ...problem.blocks import GraphBlock

#: Conditions (u, v, apart), each of which says that the sides of u and v have the XOR `apart`.
Arrangement: TypeAlias = tuple[tuple[int, int, int], ...]
#: For each vertex, the leader of the group that it flips with, and the XOR of their two sides.
Ties: TypeAlias = tuple[Array, Array]


def tied(ties: Ties, arrangement: Arrangement) -> Ties:
    """Return `ties` with the groups of an arrangement's hubs merged, so that runs must keep it."""
    leader, offset = ties
    for u, v, apart in arrangement:
        moved = leader == leader[v]
        offset = np.where(moved, offset ^ offset[u] ^ offset[v] ^ apart, offset)
        leader = np.where(moved, leader[u], leader)
    return leader, offset


def matches(sides: Array, arrangement: Arrangement) -> Array:
    """Say for each colouring, a line of `sides`, whether it has the arrangement."""
    return np.asarray(np.all([sides[:, u] ^ sides[:, v] == x for u, v, x in arrangement], axis=0))


def linked_hubs(block: GraphBlock, ties: Ties) -> list[tuple[int, int]]:
    """Return the pairs of hubs that many paths join, with the strongest link first.

    Vertices that are tied together count as one. Each vertex is given to its nearest hub, and the
    strength of a link is the number of edges between the two hubs' regions.
    """
    leader = ties[0]
    ends = leader[block.columns[:2]]
    degree = np.bincount(ends[:, ends[0] != ends[1]].ravel(), minlength=block.n)
    is_hub = degree >= thresholds.HUB_DEGREE
    if is_hub.sum() < 2:
        return []
    nearest, neighbours = np.where(is_hub[leader], leader, -1).tolist(), block.neighbours()
    queue = [v for v, hub in enumerate(nearest) if hub >= 0]
    for u in queue:
        for v in neighbours[u]:
            if nearest[v] < 0:
                nearest[v] = nearest[u]
                queue.append(v)
    first, second = np.sort(np.array(nearest)[block.columns[:2]], axis=0).tolist()
    strengths = Counter((a, b) for a, b in zip(first, second, strict=True) if a != b)
    strongest = strengths.most_common(thresholds.MOST_LINKS)
    return [pair for pair, strength in strongest if strength >= thresholds.LINK_EDGES]


def rare(
    links: list[tuple[int, int]], apart: Array, most: int, triples: bool
) -> Iterator[tuple[Arrangement, Array]]:
    """Yield the arrangements that at most `most` runs have ended in, and a mask of those runs.

    `apart` has a line for each run, which holds the XOR of the two sides for each link. With
    `triples`, two links at one hub count too, unless their arrangement is rare only because each
    of its halves is uncommon.
    """
    halves = defaultdict(list)
    for (link, column), x in product(zip(links, apart.T, strict=True), (0, 1)):
        if (mask := column == x).sum() <= most:
            yield ((*link, x),), mask
        elif triples and not mask.all():
            for hub in link:
                halves[hub].append(((*link, x), mask, mask.mean()))
    for halves_at_hub in stoppable(halves.values()):
        for (first, first_mask, p), (second, second_mask, q) in combinations(halves_at_hub, 2):
            surprising = first[:2] != second[:2] and p * q * len(apart) >= most + 1
            if surprising and np.count_nonzero(mask := first_mask & second_mask) <= most:
                yield (first, second), mask
