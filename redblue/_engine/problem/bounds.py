"""A first solution and a first bound for a block, with no compiler."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..._util.gf2 import Basis, ones, transpose
from .. import thresholds
from ..machine.packing import Array
from .blocks import Block, GraphBlock, LinearBlock
from .forests import spanning_forest


def by_majority(block: GraphBlock, weights: Sequence[int]) -> Array:
    """Return the rows that a fairly good solution keeps, in linear time. Forced rows are ignored.

    Each vertex, in the order of a BFS, takes the side that keeps more weight to the earlier
    vertices. That keeps at least one edge to them, so the kept edges are connected.
    """
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(block.n)]
    for (u, v, blue), weight in zip(block.edges, weights, strict=True):
        vote = weight if weight > 0 else 1
        coupling = -vote if blue else vote
        neighbours[u].append((v, coupling))
        neighbours[v].append((u, coupling))
    side: list[int] = [0] * block.n
    votes: list[int | None] = [0] + [None] * (block.n - 1)  # a positive sum is for side 1
    queue = [0]
    for u in queue:
        side[u] = on_side_1 = (votes[u] or 0) > 0
        for v, coupling in neighbours[u]:
            if (so_far := votes[v]) is None:
                queue.append(v)
            votes[v] = (so_far or 0) + (coupling if on_side_1 else -coupling)
    sides, (first, second, colours) = np.array(side), block.columns
    kept: Array = sides[first] ^ sides[second] == colours
    return kept


def by_spanning_tree(block: GraphBlock, weights: Array) -> int:
    """Return a lower bound on the cost, for a block with negative weights.

    Every solution keeps a spanning tree, so at best it drops all the negative edges outside one.
    """
    gains = np.minimum(weights, 0)
    order = np.argsort(-gains, kind="stable")
    tree = order[spanning_forest(block.n, *block.columns[:, order]).edges]
    return int(gains.sum() - gains[tree].sum())


def packed_conflicts(block: LinearBlock, weights: Sequence[int]) -> Iterator[int]:
    """Yield rising lower bounds on the dropped weight, by packing conflicts greedily.

    Every signature drops a row of each conflict. So each conflict that is found adds the least
    remaining weight of its rows to the bound, and that much is subtracted from all of them.
    """
    offset, generators = block.space
    vectors = transpose(generators, block.size)
    equations = [vector << 1 | (offset >> row & 1 ^ 1) for row, vector in enumerate(vectors)]
    spare = {row: weight for row, weight in enumerate(weights) if weight > 0}
    bound = sum(weight for weight in weights if weight < 0)
    while True:
        basis = Basis()
        sums = (basis.add(equations[row], 1 << row) for row in spare)
        if not (conflict := ones(next((used for rest, used in sums if rest == 1), 0))):
            return
        share = min(spare[row] for row in conflict)
        for row in conflict:
            spare[row] -= share
            if not spare[row]:
                del spare[row]
        bound += share
        yield bound


def most_solutions(block: Block) -> int:
    """Return an upper bound on the number of a block's solutions.

    Each solution is the signature of an assignment. It also drops at most as many rows as the block
    has independent cycles.
    """
    most, cycles = 1 << block.free_bits, block.size - block.rank
    if not block.maximal or cycles > block.rank:
        return most
    if cycles > thresholds.SUMMED_BINOMIALS:  # the entropy bound on the same sum, with a bit spare
        share = cycles / block.size
        bits = -cycles * math.log2(share) - (block.size - cycles) * math.log2(1 - share)
        return min(most, 2 << math.ceil(bits))
    subsets = total = 1
    for dropped in range(cycles):
        subsets = subsets * (block.size - dropped) // (dropped + 1)
        total += subsets
    return min(most, total)
