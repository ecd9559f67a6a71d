"""Runs of annealed importance sampling, taken side by side in tasks of bounded work."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...._util.stopping import stoppable
from ... import thresholds
from ...machine.packing import Array
from ...problem.blocks import GraphBlock
from ..estimates import Workers
from . import hubs
from .runs_arrays import Forest, Graph


class Runs(NamedTuple):
    sides: Array  # a line for each run: its last colouring
    log_weights: Array  # minus infinity for a run that did not end in a solution


class Annealer:
    """Makes runs over the colourings that obey `ties`, which include the block's own."""

    def __init__(
        self, block: GraphBlock, ties: hubs.Ties, rng: np.random.Generator, workers: Workers
    ) -> None:
        self.block, self.ties, self.rng, self._workers = block, ties, rng, workers
        self._graph = Graph.of(block, ties[0])
        self.step_work = thresholds.RUN_COST_PER_VERTEX * block.n  # for one step of one run
        self.step_work += thresholds.RUN_COST_PER_EDGE * block.size

    def tied(self, arrangement: hubs.Arrangement) -> Annealer:
        """Return an annealer whose runs also keep an arrangement of hubs.

        It has its own random numbers, so a probe that finds nothing does not change the estimate.
        """
        (rng,) = self.rng.spawn(1)
        return Annealer(self.block, hubs.tied(self.ties, arrangement), rng, self._workers)

    def anneal(self, log_h: Array, runs: int) -> tuple[Runs, Array]:
        """Make new runs through the values of log h, which start at 0, and then on to h = 0.

        Also return, for each step but the last, the variance over the runs of its change in log
        weight. The weights estimate a share of all the block's colourings, whatever further ties
        there are.
        """
        groups = len(self._graph.group_starts) - 1
        flips = self.rng.integers(2, size=(runs, groups), dtype="i1")
        sides = flips[:, self._graph.group] ^ self.ties[1].astype("i1")
        schedule = np.concatenate([[-np.inf], np.log1p(-np.exp(log_h[1:])), [0]])
        log_weights = np.full(runs, (groups - 1 - self.block.free_bits) * math.log(2))
        variances = []
        for changes in self._advance(sides := np.ascontiguousarray(sides), schedule):
            log_weights += changes.sum(axis=1)
            variances.append(np.nan_to_num(changes, neginf=0).var(axis=0))
        return Runs(sides, log_weights), np.concatenate(variances)[:-1]

    def mix(self, sides: Array, sweeps: int) -> Array:
        """Move solutions on by `sweeps` sweeps, in place, and return the rows they keep."""
        for _ in self._advance(sides, np.zeros(sweeps + 1)):
            pass
        return self.kept(sides)

    def kept(self, sides: Array) -> Array:
        """Return a 0/1 matrix with the rows that each colouring keeps."""
        u, v, parity = self.block.columns
        bits: Array = (sides[:, u] ^ sides[:, v] == parity).view(np.uint8)
        return bits

    def _advance(self, sides: Array, schedule: Array) -> Iterator[Array]:
        """Take `sides` through the schedule in place. Yield the changes for each stretch of it."""
        together = max(thresholds.RUNS_PER_TASK, len(sides) // thresholds.RUNS)
        steps = max(1, thresholds.TASK_WORK // (together * self.step_work))
        for at in range(0, len(schedule) - 1, steps):
            stretch = schedule[at : at + steps + 1]
            seeds = self.rng.integers(1 << 63, size=len(sides))
            tasks = (
                (self._graph, stretch, sides[i : i + together], seeds[i : i + together])
                for i in range(0, len(sides), together)
            )
            work = together * (len(stretch) - 1) * self.step_work
            moved, changes = zip(*self._workers(_task, tasks, work), strict=True)
            sides[:] = np.concatenate(moved)
            yield np.concatenate(changes)


def _task(graph: Graph, schedule: Array, sides: Array, seeds: Array) -> tuple[Array, Array]:
    """Take some runs through a stretch of the schedule.

    Return their sides and changes in weight.
    """
    from .runs_kernel import advance

    sides, changes = sides.copy(), np.empty((len(sides), len(schedule) - 1))
    graph = Graph(*(np.require(part, requirements="W") for part in graph))  # Dask's are read-only
    forest, schedule = Forest.of(sides.shape[1]), schedule.copy()
    for side, seed, run_changes in stoppable(zip(sides, seeds, changes, strict=True)):
        forest.random[0] = seed
        advance(graph, schedule, side, forest, run_changes)
    return sides, changes
