"""Rough counts of blocks in which a random assignment is hardly ever a solution."""

import math
import random
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..._util.gf2 import Basis, dependencies, transpose
from .. import thresholds
from ..machine.packing import Array
from ..problem.blocks import Block, LinearBlock
from ..solvers.decision_diagram.frontiers import frontier_of


class Tree(NamedTuple):
    solutions: int
    nodes: int


def by_states(block: Block) -> int | None:
    """Build the diagram with only a weighted sample of each level's states."""
    frontier = frontier_of(block)
    entries = int(frontier.widths.sum()) + thresholds.ESTIMATE_ENTRIES_PER_ROW * block.size
    sample = min(thresholds.ESTIMATE_STATES[-1], thresholds.ESTIMATE_ENTRIES // entries)
    if sample not in thresholds.ESTIMATE_STATES or frontier.widths.max() > frontier.widest:
        return None
    rng = np.random.default_rng(0)
    states, doublings = frontier.first, 0.0
    weights: Array = np.ones(1)
    decide = frontier.decider()
    for row in frontier.steps():
        child, states = decide(states, row)
        weights = np.bincount(child.ravel() + 1, np.repeat(weights, 2), len(states) + 1)[1:]
        if not len(states):
            return None
        doublings += math.log2(weights.sum())
        weights = weights / weights.sum()
        if len(states) > sample:
            marks = np.floor(np.cumsum(weights) * sample + rng.random())
            times = np.diff(marks, prepend=0)
            states, weights = states[times > 0], times[times > 0] / sample
    share = Fraction(len(block.shard.allowed), 1 << len(block.shard.keys)) if block.shard else 1
    return int(Fraction(2 ** (doublings % 1)) * Fraction(2) ** math.floor(doublings) * share)


def linear_tree(block: LinearBlock) -> Tree | None:
    """The solutions and the nodes of the backtracking tree, by stratified sampling.

    Each level keeps one node for each number of dropped rows, weighted by those it stands for.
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
            for option in {signature, signature ^ generator}:
                grown = Basis()
                grown.by_pivot = dropped.by_pivot.copy()
                if all(grown.add(columns[row])[0] for row in rows if not option >> row & 1):
                    rival = strata.get(len(grown), (0, option, grown))
                    total = rival[0] + weight
                    winner = (option, grown) if rng.randrange(total) < weight else rival[1:]
                    strata[len(grown)] = total, *winner
        level = list(strata.values())
        nodes += sum(node[0] for node in level)
    solutions = sum(node[0] for node in level)
    if shard := block.shard:
        solutions, nodes = (x * len(shard.allowed) >> len(shard.keys) for x in (solutions, nodes))
    return Tree(solutions, nodes)
