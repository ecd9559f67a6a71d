"""A forecast of the size of tableau search's tree, by which the planner judges a full pass."""

import random
from typing import NamedTuple

from ..._util.gf2 import Basis, dependencies, transpose
from .. import thresholds
from ..problem.blocks import LinearBlock


class Tree(NamedTuple):
    """A forecast of the solutions and the nodes of a backtracking tree."""

    solutions: int
    nodes: int


def linear_tree(block: LinearBlock) -> Tree | None:
    """Estimate the size of the backtracking tree by stratified sampling.

    Each level keeps one node for each number of dropped rows, with a weight that says how many
    nodes it stands for. Return None if even this would take too long.
    """
    if block.size * block.rank > thresholds.ESTIMATE_TREE_STEPS:
        return None
    rng = random.Random(0)
    checks = dependencies(transpose(block.space.generators, block.size))
    columns = transpose(checks, block.size)
    offset, generators = block.chain
    level, nodes = [(1, offset, Basis())], 0
    for generator, rows in zip((0, *generators), block.settled, strict=True):
        strata: dict[int, tuple[int, int, Basis]] = {}
        for weight, signature, dropped in level:
            for child_signature in {signature, signature ^ generator}:
                grown = Basis()
                grown.by_pivot = dropped.by_pivot.copy()
                if all(
                    grown.add(columns[row])[0] for row in rows if not child_signature >> row & 1
                ):
                    rival = strata.get(len(grown), (0, child_signature, grown))
                    total = rival[0] + weight
                    winner = (
                        (child_signature, grown) if rng.randrange(total) < weight else rival[1:]
                    )
                    strata[len(grown)] = total, *winner
        level = list(strata.values())
        nodes += sum(node[0] for node in level)
    solutions = sum(node[0] for node in level)
    if shard := block.shard:
        solutions, nodes = (x * len(shard.allowed) >> len(shard.keys) for x in (solutions, nodes))
    return Tree(solutions, nodes)
