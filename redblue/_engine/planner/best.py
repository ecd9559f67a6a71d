"""The ways that a block's best solution is looked for, in turn. docs/best.md gives the reasons."""

import random
from collections.abc import Iterator
from dataclasses import replace

from .. import thresholds
from ..machine.packing import Array, Layout, to_bits
from ..problem import bounds
from ..problem.blocks import Block, Gate, GraphBlock
from ..problem.greedy import greedy
from ..problem.pathwidth import looks_narrow
from ..solvers.branch_and_cut.block_solver import Optimum
from ..solvers.decision_diagram.diagram import Diagram
from ..solvers.incumbent import Standing
from ..solvers.interface import Way, scorer
from ..solvers.truth_table import small_blocks
from . import choice
from .settings import Settings


def first(standing: Standing) -> None:
    """Some solution, if one is easy to find."""
    block = standing.block
    if isinstance(block, GraphBlock):
        standing.offer(bounds.by_majority(block, standing.weights.tolist()))
    if standing.found[1] is None and (mask := greedy(block, random.Random(0))) is not None:
        standing.offer_mask(mask)


def improving(standing: Standing, settings: Settings) -> Iterator[None]:
    """Work on a standing until it is settled, with frequent pauses."""
    block = standing.block
    if small_blocks.suits(block):
        yield from _by_way(standing, small_blocks.Table(block, Layout.local(block.size)))
    elif not isinstance(block, GraphBlock):
        yield from _without_a_graph(standing, settings)
    elif way := _quick_way(block, settings):
        yield from _by_way(standing, way)
    else:
        optimum = Optimum(block, standing)
        yield from optimum.starting()
        if not optimum.proof.hopeless:
            yield from optimum.bounding()
        if not standing.settled and (way := _way_for_a_gap(block, settings)):
            yield from _by_way(standing, way)
            return
        for phase in (optimum.bounding, optimum.branching):
            yield from phase()
        if block.gate and not standing.settled:
            yield from _through_nearest_gate(standing, optimum, settings)
        yield from optimum.searching()


def for_ranking(block: Block, weights: Array, settings: Settings) -> Way | Optimum | None:
    """A settled optimum, or a way that is quicker. None leaves it to `choice.for_tally`."""
    if small_blocks.suits(block) or not isinstance(block, GraphBlock):
        return None
    if way := _quick_way(block, settings):
        return way
    optimum = Optimum(block, Standing(block, weights))

    insist = settings.force and block.freedom > thresholds.SWEEPABLE_BITS  # no pass would end

    def ran(phase: Iterator[None]) -> bool:
        for _ in phase:
            settings.progress(0, 0)
            if optimum.work > thresholds.RANKING_PROOF_WORK and not insist:
                return False
        return True

    if not ran(optimum.starting()) or optimum.proof.hopeless:
        return None
    if not ran(optimum.bounding()):
        return None
    if not optimum.standing.settled and (way := _way_for_a_gap(block, settings)):
        return way
    if not insist and optimum.proof.gap > thresholds.HOPELESS_GAP:
        return None
    phases = optimum.tightening, optimum.branching, optimum.searching
    return optimum if all(ran(phase()) for phase in phases) else None


def _quick_way(block: GraphBlock, settings: Settings) -> Way | None:
    """A diagram or a sweep, where one plainly ends sooner than a linear program would."""
    if block.freedom <= thresholds.QUICK_PASS_BITS:
        return choice.for_tally(block, replace(settings, force=True), thresholds.SCORE_COST).way
    if block.size <= thresholds.NARROW_ROWS and looks_narrow(
        block.n, block.edges, thresholds.NARROW_WIDTH
    ):
        return choice.diagram_for_ranking(block, settings)
    return None


def _way_for_a_gap(block: GraphBlock, settings: Settings) -> Way | None:
    """Branching can take long over a gap that a diagram or a sweep does not notice."""
    if block.freedom <= thresholds.GAP_PASS_BITS:
        return choice.for_tally(block, settings, thresholds.SCORE_COST).way
    if block.size <= thresholds.NARROW_ROWS and looks_narrow(
        block.n, block.edges, thresholds.GAP_WIDTH
    ):
        return choice.diagram_for_ranking(block, settings)
    return None


def _by_way(standing: Standing, way: Way) -> Iterator[None]:
    """Take the best path of a diagram, or go through all solutions."""
    if isinstance(way.summary, Diagram):
        if not way.summary.empty:
            standing.offer(way.summary.best_path(standing.weights.tolist()))
    else:
        score = scorer(standing.weights, way.compiled)
        for batch in way.all_batches():
            best = batch[score(batch).argmax()]
            standing.offer(to_bits(best[None], way.block.size)[0] == 1)
            if standing.settled:
                return
            yield
    standing.settle()


def _without_a_graph(standing: Standing, settings: Settings) -> Iterator[None]:
    """General XOR: a diagram, or else disjoint conflicts, greedy tries and every solution."""
    block, rng = standing.block.as_linear(), random.Random(1)
    if way := choice.diagram_for_ranking(block, settings):
        yield from _by_way(standing, way)
        return
    for bound in bounds.packed_conflicts(block, standing.weights.tolist()):
        standing.raise_bound(bound)
        yield
    tries = (greedy(replace(block, maximal=True), rng) for _ in range(1 << 62))
    way = choice.diagram_or_nothing(block, settings)
    passing = _by_way(
        standing, way or choice.for_listing(block, Layout.local(block.size), settings)
    )
    while not standing.settled:
        # Neighbours in a listing are much alike, so a random basis now and then does better.
        if (mask := next(tries)) is not None:
            standing.offer_mask(mask)
        next(passing, None)
        yield


def _through_nearest_gate(
    standing: Standing, optimum: Optimum, settings: Settings
) -> Iterator[None]:
    """A good solution of a shard: the best whose keys are allowed, and most like the optimum's."""
    block, gate = optimum.block, optimum.block.gate
    assert isinstance(gate, Gate)
    own = sum(int(bit) << i for i, bit in enumerate(optimum.kept[list(gate.keys)]))
    pattern = min(sorted(gate.allowed), key=lambda other: (other ^ own).bit_count())
    keys = tuple((row, pattern >> i & 1) for i, row in enumerate(gate.keys))
    if (part := replace(block, forced=block.forced + keys, gate=None)).feasible:
        inner = Optimum(part, Standing(part, standing.weights))
        yield from inner.starting()
        yield from inner.bounding()
        if (kept := inner.standing.found[1]) is not None:
            standing.offer(kept)
