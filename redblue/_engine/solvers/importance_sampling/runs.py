"""Runs of annealed importance sampling, taken side by side in tasks of bounded work."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...._util.stopping import checked
from ... import thresholds
from ...machine.packing import Array
from ...problem.blocks import GraphBlock
from ..estimates import Workers
from .runs_arrays import Forest, Graph


class Runs(NamedTuple):
    sides: Array  # a line for each run: its last colouring
    log_weights: Array  # minus infinity for a run that did not end in a solution


class Annealer:
    def __init__(self, block: GraphBlock, rng: np.random.Generator, workers: Workers) -> None:
        self._block, self._rng, self._workers = block, rng, workers
        self._graph = Graph.of(block)
        self._step_work = thresholds.RUN_COST_PER_VERTEX * block.n
        self._step_work += thresholds.RUN_COST_PER_EDGE * block.size
        self.set_work = thresholds.RUNS * self._step_work  # for one step of a set of runs

    def anneal(self, log_h: Array) -> tuple[Runs, Array]:
        """New runs through the values of log h, which start at 0, and then to h = 0.

        Also returns the variance over the runs of each step's change in log weight, but the last's.
        """
        assert self._block.ties
        groups = self._rng.integers(
            2, size=(thresholds.RUNS, self._block.free_bits + 1), dtype="i1"
        )
        sides = groups[:, self._graph.group] ^ np.array([x for _, x in self._block.ties], "i1")
        schedule = np.concatenate([[-np.inf], np.log1p(-np.exp(log_h[1:])), [0]])
        log_weights, variances = np.zeros(len(sides)), []
        for changes in self._advance(sides := np.ascontiguousarray(sides), schedule):
            log_weights += changes.sum(axis=1)
            variances.append(np.nan_to_num(changes, neginf=0).var(axis=0))
        return Runs(sides, log_weights), np.concatenate(variances)[:-1]

    def mix(self, sides: Array, sweeps: int) -> Array:
        """The rows that some solutions keep after so many more sweeps, which change `sides`."""
        for _ in self._advance(sides, np.zeros(sweeps + 1)):
            pass
        return self.kept(sides)

    def kept(self, sides: Array) -> Array:
        """A 0/1 matrix with the rows that each colouring keeps."""
        u, v, parity = self._block.columns
        bits: Array = (sides[:, u] ^ sides[:, v] == parity).view(np.uint8)
        return bits

    def _advance(self, sides: Array, schedule: Array) -> Iterator[Array]:
        """Take `sides` through the schedule in place. Yield the changes for each stretch of it."""
        together = max(thresholds.RUNS_PER_TASK, len(sides) // thresholds.RUNS)
        steps = max(1, thresholds.TASK_WORK // (together * self._step_work))
        for at in range(0, len(schedule) - 1, steps):
            stretch, seeds = (
                schedule[at : at + steps + 1],
                self._rng.integers(1 << 63, size=len(sides)),
            )
            tasks = (
                (self._graph, stretch, sides[i : i + together], seeds[i : i + together])
                for i in range(0, len(sides), together)
            )
            work = together * (len(stretch) - 1) * self._step_work
            moved, changes = zip(*self._workers(_task, tasks, work), strict=True)
            sides[:] = np.concatenate(moved)
            yield np.concatenate(changes)


def _task(graph: Graph, schedule: Array, sides: Array, seeds: Array) -> tuple[Array, Array]:
    from .runs_kernel import advance

    sides, changes = sides.copy(), np.empty((len(sides), len(schedule) - 1))
    graph = Graph(*(np.require(part, requirements="W") for part in graph))  # Dask's are read-only
    forest, schedule = Forest.of(sides.shape[1]), schedule.copy()
    for side, seed, own in checked(zip(sides, seeds, changes, strict=True)):
        forest.random[0] = seed
        advance(graph, schedule, side, forest, own)
    return sides, changes
