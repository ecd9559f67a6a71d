"""Listing solutions by falling weight, in bounded memory.

A solution's *loss* is how far its weight falls short of the best. The family is passed over in
rounds. One pass streams the solutions of a single loss, however many tie. The next collects the few
thousand that follow, sorts them, and so finds the loss at which to go on.

A pass combines *stages*, each for one or more blocks, and cuts off what loses more than a *slack*.
A decision diagram prunes exactly. So does the search near the optimum of branch and cut, but its
time grows fast with the slack, which is therefore raised in small *strides*. Any other block is
listed again in each pass.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import prod

import numpy as np

from ..._util.errors import OutOfReachError
from ..._util.stopping import stoppable
from .. import thresholds
from ..machine.packing import Array, Batch, Layout, to_bits
from ..planner import best, reach
from ..planner.settings import Settings
from ..problem.blocks import Block
from ..problem.scaling import Exact, Scaling
from ..solvers.branch_and_cut.block_solver import BranchAndCut, NearOptimumStage
from ..solvers.decision_diagram.path_ranking import DiagramStage
from ..solvers.diagram import Diagram
from ..solvers.interface import ANY_LOSS, Scored, Slack, Solver, Stage, scorer
from ..solvers.truth_table import small_blocks
from . import workers
from .listing import Product


def best_first(
    blocks: Sequence[Block], base: Batch, weights: Sequence[Exact], settings: Settings
) -> Iterator[Batch]:
    """Yield `base` XORed with each solution of the blocks, by falling weight of the kept rows."""
    varying = {row for block in blocks for row in block.rows}
    scaling = Scaling([weight if row in varying else 0 for row, weight in enumerate(weights)])
    ranked = _by_integers(blocks, base, scaling.integers.tolist(), settings)
    if scaling.error:
        ranked = _near_ties_sorted(ranked, base, scaling)
    yield from ranked


def near_best(block: Block, weights: Array, slack: int, settings: Settings) -> Iterator[Batch]:
    """Yield the solutions of one block that lose at most `slack`, in any order.

    They are laid out on the block's rows alone.
    """
    local, alone = Layout.local(block.size), replace(block, rows=tuple(range(block.size)))
    stages = _stages([alone], local, weights.tolist(), settings)
    return (batch for batch, _ in _within(stages, local.zero(), Slack(slack)))


def _near_ties_sorted(ranked: Iterator[Batch], base: Batch, scaling: Scaling) -> Iterator[Batch]:
    """Correct a ranking by rounded weights, by sorting each run of near ties exactly."""
    size, score = len(scaling.integers), scorer(scaling.integers, compiled=False)

    def sorted_exactly(run: Batch) -> Batch:
        totals = [scaling.total(rows) for rows in to_bits(run ^ base, size)]
        return run[sorted(range(len(run)), key=totals.__getitem__, reverse=True)]

    held, scores = base[:0], score(base[:0])  # the last run, which the next batch may continue
    for batch in ranked:
        held, scores = np.concatenate([held, batch]), np.append(scores, score(batch ^ base))
        starts = np.flatnonzero(np.diff(scores) <= -scaling.error) + 1
        for start, end in pairwise([0, *starts]):
            if end - start > 1:
                held[start:end] = sorted_exactly(held[start:end])
        if len(starts):
            yield held[: starts[-1]]
            held, scores = held[starts[-1] :], scores[starts[-1] :]
        if len(held) * size > thresholds.NEAR_TIE_BITS:
            raise OutOfReachError(
                f"over {len(held) - 1:,} solutions tie once the weights are rounded to 59 bits, "
                "which is too many to order exactly; round them to fewer digits"
            )
    if len(held):
        yield sorted_exactly(held)


def _by_integers(
    blocks: Sequence[Block], base: Batch, weights: Sequence[int], settings: Settings
) -> Iterator[Batch]:
    """Yield the solutions by falling weight. The weights' magnitudes sum to below 2**60."""
    whole = Layout.local(len(weights))
    stages = _stages(blocks, whole, weights, settings)
    largest = max(thresholds.RANK_FIRST_BUFFER, thresholds.RANK_BUFFER_WORDS // whole.words)
    level, wanted, crowded, listed = 0, thresholds.RANK_FIRST_BUFFER, True, 0
    stride, most = min((stage.stride for stage in stages), default=0), sum(map(abs, weights))
    while stages and level <= most:
        if crowded:  # the last buffer ended at a loss with more ties than it could hold
            for batch in _tied(stages, base, level):
                listed += len(batch)
                yield batch
            level += 1
        furthest = min(level - 1 + stride, ANY_LOSS)
        buffer, level = _next_buffer(stages, base, level, furthest, wanted)
        for at in range(0, len(buffer), whole.capacity):
            yield buffer[at : at + whole.capacity]
        crowded = level <= furthest
        # A pass that added few solutions was too cautious, so the next one reaches further.
        if thresholds.RANK_LEAST_GAIN * listed > len(buffer) and not crowded:
            stride += stride // 2 + 1
        listed += len(buffer)
        wanted = min(thresholds.RANK_GROWTH * wanted, largest)


def _tied(stages: list[Stage], base: Batch, level: int) -> Iterator[Batch]:
    """Yield the solutions that lose exactly `level`."""
    for batch, losses in _within(stages, base, Slack(level)):
        if (tied := losses == level).any():
            yield batch[tied]


def _next_buffer(
    stages: list[Stage], base: Batch, level: int, most: int, wanted: int
) -> tuple[Batch, int]:
    """Return about `wanted` best solutions with a loss from `level` to `most`, sorted.

    Also return the least loss that this buffer does not cover.
    """
    slack = Slack(most)
    held, count = [(base[:0], np.zeros(0, np.int64))], 0
    for batch, losses in _within(stages, base, slack):
        new = (level <= losses) & (losses <= slack.most)
        if new.any():
            held.append((batch[new], losses[new]))
            count += int(new.sum())
        if count > 2 * wanted:
            batch, losses = map(np.concatenate, zip(*held, strict=True))
            slack.most = int(np.partition(losses, wanted)[wanted]) - 1
            near = losses <= slack.most
            held, count = [(batch[near], losses[near])], int(near.sum())
    batch, losses = map(np.concatenate, zip(*held, strict=True))
    return batch[np.argsort(losses, kind="stable")], slack.most + 1


def _within(stages: list[Stage], base: Batch, slack: Slack) -> Scored:
    """Yield the solutions within the slack and their losses, by a product of the stages."""

    def prefixes(stage: Stage, prefix: Batch, lost: int) -> Iterator[tuple[Batch, int]]:
        for batch, losses in stage.extend(prefix, lost, slack):
            for i in np.argsort(losses, kind="stable"):
                yield batch[i : i + 1], int(losses[i])

    stack: list[Iterator[tuple[Batch, int]]] = [iter([(base, 0)])]
    while stack:
        if (entry := next(stack[-1], None)) is None:
            stack.pop()
        elif len(stack) == len(stages):
            yield from stages[-1].extend(*entry, slack)
        else:
            stack.append(prefixes(stages[len(stack) - 1], *entry))


def _stages(
    blocks: Sequence[Block], whole: Layout, weights: Sequence[int], settings: Settings
) -> list[Stage]:
    """Return a stage for each block, except that all decision diagrams share one.

    The list is empty if there is no solution.
    """
    # A family with few solutions is simply listed and scored, which needs no compiler.
    if all(map(small_blocks.suits, blocks)):
        solutions = prod(map(small_blocks.count, blocks))
        if not solutions:
            return []
        if solutions * whole.words <= thresholds.RANKED_OUTRIGHT_WORDS:
            listing = partial(Product(blocks, whole, settings).batches, whole.zero())
            return [_Streamed(listing, scorer(weights, compiled=False), settings)]
    solvers, optima = _planned(blocks, np.array(weights, np.int64), settings)
    if solvers is None or any(optimum.incumbent.empty for optimum in optima):
        return []
    stages: list[Stage] = [
        NearOptimumStage(optimum, whole, settings.progress) for optimum in optima
    ]
    chain = []
    for solver in solvers:
        if diagram := _diagram(solver):
            if diagram.empty:
                return []
            chain.append((diagram, solver.block.rows))
            continue
        placed = solver.into(Layout(solver.block.rows, whole.words))
        listing = partial(workers.batches, placed, whole.zero(), settings)
        stages.append(streamed := _Streamed(listing, scorer(weights, compiled=True), settings))
        if streamed.best is None:
            return []
    return [*stages, DiagramStage(Diagram.chained(chain), whole, weights)] if chain else stages


def _planned(
    blocks: Sequence[Block], weights: Array, settings: Settings
) -> tuple[list[Solver] | None, list[BranchAndCut]]:
    """Return the solvers of some blocks, and the finished branch and cut of the others.

    None in place of the solvers means that there is no solution.
    """
    chosen = [best.for_ranking(block, weights[list(block.rows)], settings) for block in blocks]
    optima = [method for method in chosen if isinstance(method, BranchAndCut)]
    others = [i for i, method in enumerate(chosen) if not isinstance(method, BranchAndCut)]
    given = [method for method in chosen if not isinstance(method, BranchAndCut)]
    return reach.solvers_for_counting(
        [blocks[i] for i in others], settings, thresholds.SCORE_COST, given
    ), optima


def _diagram(solver: Solver) -> Diagram | None:
    """Return the solver's decision diagram, or a small block's solutions as a trie, or None."""
    if small_blocks.suits(solver.block):
        return Diagram.of_table(to_bits(small_blocks.solve(solver.block), solver.block.size))
    return solver.diagram


class _Streamed:
    """A stage that lists all its solutions each time, and keeps those that lose little."""

    stride = ANY_LOSS

    def __init__(
        self,
        listing: Callable[[], Iterator[Batch]],
        score: Callable[[Batch], Array],
        settings: Settings,
    ) -> None:
        self._listing, self._score, self._progress = listing, score, settings.progress
        self.best = max((int(scores.max()) for _, scores in self._scored()), default=None)

    def _scored(self) -> Scored:
        for batch in stoppable(self._listing()):
            self._progress(0, 0)
            yield batch, self._score(batch)

    def extend(self, prefix: Batch, lost: int, slack: Slack) -> Scored:
        if self.best is None or lost > slack.most:
            return
        for batch, scores in self._scored():
            near = np.flatnonzero(scores >= lost + self.best - slack.most)
            if len(near):
                yield batch[near] ^ prefix, lost + self.best - scores[near]
