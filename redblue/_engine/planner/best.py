"""The order of the solvers for a block's best solution. docs/solvers.md gives the reasons.

A small block, or one of small pathwidth, is solved outright. Any other graph goes to branch and
cut.
"""

import random
from collections.abc import Iterator
from dataclasses import replace

from ..._util.stopping import stoppable
from .. import thresholds
from ..machine.packing import Array, Layout, to_bits
from ..problem import bounds
from ..problem.blocks import Block, GraphBlock, Shard
from ..problem.greedy import greedy
from ..problem.pathwidth import has_small_pathwidth
from ..solvers.branch_and_cut.block_solver import BranchAndCut, Phase
from ..solvers.incumbent import Incumbent, Outlook
from ..solvers.interface import Solver, scorer
from ..solvers.truth_table import small_blocks
from . import choice
from .settings import Settings


def improving(incumbent: Incumbent, settings: Settings) -> Iterator[None]:
    """Improve the incumbent and its bound until they meet, and yield often on the way."""
    block = incumbent.block

    # A small block is solved with no pause, so that many unfinished ones do not pile up.
    if small_blocks.suits(block):
        for _ in _by_solver(incumbent, small_blocks.TruthTable(block, Layout.local(block.size))):
            pass
        return
    if not isinstance(block, GraphBlock):
        yield from _without_a_graph(incumbent, settings)
        return

    # A majority vote gives a fair solution with no compiler, in case the time limit is short. On a
    # very large block, even compiling the annealing is quicker than this loop in plain Python.
    if block.size <= thresholds.UNREDUCED_ROWS:
        incumbent.offer(bounds.by_majority(block, incumbent.weights.tolist()))
        yield

    # With few vertices or a narrow frontier, an exact method ends before HiGHS has loaded.
    if solver := _quick_solver(block, settings):
        yield from _by_solver(incumbent, solver)
        return

    # Branch and cut bounds the best colouring. With negative weights, that colouring may be no
    # solution and the bound falls short, so a diagram of any size that fits is the better way.
    optimum = BranchAndCut(block, incumbent)
    yield from optimum.run(Phase.START)
    if optimum.falls_short and (solver := _solver_for_negative(block, incumbent.weights, settings)):
        yield from _by_solver(incumbent, solver)
        return
    yield from optimum.run(Phase.NARROW)
    if not optimum.core.hopeless:
        yield from optimum.run(Phase.BOUND)

    # The bounds have left a gap. Branching over it can take very long, so a larger diagram or a
    # longer pass is now worth a try.
    if not incumbent.settled and (solver := _solver_for_a_gap(block, settings)):
        incumbent.outlook = Outlook.SLIGHT
        yield from _by_solver(incumbent, solver)
        return
    yield from optimum.run(Phase.BRANCH)

    # The best colouring seldom lies in the shard. A good solution that does lie there gives the
    # last phase a cost to prune with.
    if block.shard and not incumbent.settled:
        yield from _nearest_in_shard(incumbent, optimum, settings)
    yield from optimum.run()


def for_ranking(block: Block, weights: Array, settings: Settings) -> Solver | BranchAndCut | None:
    """Return what to rank a block with: a finished branch and cut, or a quicker solver.

    None leaves the choice to `choice.for_counting`.
    """
    if small_blocks.suits(block) or not isinstance(block, GraphBlock):
        return None
    if solver := _quick_solver(block, settings) or _solver_for_negative(block, weights, settings):
        return solver
    optimum = BranchAndCut(block, Incumbent(block, weights), ranking=True)
    # A ranking needs a proven optimum, so branch and cut is given up when the proof looks out of
    # reach. But if the user forces the job and no full pass would ever end, it is the only way.
    insist = settings.force and block.free_bits > thresholds.EXHAUSTIBLE_BITS

    def finishes(until: Phase) -> bool:
        """Run up to a phase, and say whether it ended within the work allowed."""
        for _ in stoppable(optimum.run(until)):
            settings.progress(0, 0)
            if optimum.work > thresholds.RANKING_PROOF_WORK and not insist:
                return False
        return True

    if not finishes(Phase.START) or optimum.core.hopeless or not finishes(Phase.BOUND):
        return None
    if not optimum.incumbent.settled and (solver := _solver_for_a_gap(block, settings)):
        return solver
    if not insist and optimum.core.gap > thresholds.HOPELESS_GAP:
        return None
    return optimum if finishes(Phase.SEARCH) else None


def _quick_solver(block: GraphBlock, settings: Settings) -> Solver | None:
    """Return a diagram or a full search, if one surely ends before a linear program would."""
    return _outright(block, settings, thresholds.QUICK_PASS_BITS, thresholds.SMALL_PATHWIDTH)


def _solver_for_a_gap(block: GraphBlock, settings: Settings) -> Solver | None:
    """Return a diagram or a full search, if one is likely to beat branching over a gap."""
    return _outright(block, settings, thresholds.GAP_PASS_BITS, thresholds.GAP_PATHWIDTH)


def _solver_for_negative(block: GraphBlock, weights: Array, settings: Settings) -> Solver | None:
    """If some weight is negative, return a decision diagram of any size that fits.

    The best colourings are then no solutions, and branch and cut would have to search them all.
    """
    if weights.min() >= 0 or block.size > thresholds.PATHWIDTH_ROWS:
        return None
    return choice.any_diagram(block, settings)


def _outright(block: GraphBlock, settings: Settings, bits: int, width: int) -> Solver | None:
    """Return a full search up to `bits` free bits, or else a diagram up to that `width`."""
    if block.free_bits <= bits:
        return choice.for_counting(block, replace(settings, force=True), thresholds.SCORE_COST)[0]
    if block.size <= thresholds.PATHWIDTH_ROWS and has_small_pathwidth(block.n, block.edges, width):
        return choice.diagram_for_ranking(block, settings)
    return None


def _by_solver(incumbent: Incumbent, solver: Solver) -> Iterator[None]:
    """Settle the incumbent by the best path of a diagram, or by visiting all the solutions."""
    if solver.diagram:
        if not solver.diagram.empty:
            incumbent.offer(solver.diagram.best_path(incumbent.weights.tolist()))
    else:
        score = scorer(incumbent.weights, solver.compiled)
        for batch in solver.all_batches():
            best = batch[score(batch).argmax()]
            incumbent.offer(to_bits(best[None], solver.block.size)[0] == 1)
            if incumbent.settled:
                return
            yield
    incumbent.settle()


def _without_a_graph(incumbent: Incumbent, settings: Settings) -> Iterator[None]:
    """Find the best solution of a block that is not a graph.

    A decision diagram gives it outright. If none fits, we get a bound from disjoint conflicts, and
    search through all the solutions.
    """
    block, rng = incumbent.block.as_linear(), random.Random(1)
    if solver := choice.diagram_for_ranking(block, settings):
        yield from _by_solver(incumbent, solver)
        return
    for bound in bounds.packed_conflicts(block, incumbent.weights.tolist()):
        incumbent.raise_bound(bound)
        yield
    maximal_block = replace(block, maximal=True)
    solver = choice.diagram_or_nothing(block, settings)
    full_pass = _by_solver(
        incumbent, solver or choice.for_listing(block, Layout.local(block.size), settings)
    )
    while not incumbent.settled:
        # Neighbours in a listing are much alike, so a random basis now and then does better.
        if (mask := greedy(maximal_block, rng)) is not None:
            incumbent.offer_mask(mask)
        next(full_pass, None)
        yield


def _nearest_in_shard(
    incumbent: Incumbent, optimum: BranchAndCut, settings: Settings
) -> Iterator[None]:
    """Find a good solution of a shard.

    Of the patterns of key rows that the shard allows, we fix the one that is nearest to the best
    colouring of the whole block.
    """
    block, shard = optimum.block, optimum.block.shard
    assert isinstance(shard, Shard) and optimum.kept is not None
    best_pattern = sum(int(bit) << i for i, bit in enumerate(optimum.kept[list(shard.keys)]))
    pattern = min(sorted(shard.allowed), key=lambda other: (other ^ best_pattern).bit_count())
    keys = tuple((row, pattern >> i & 1) for i, row in enumerate(shard.keys))
    if (part := replace(block, forced=block.forced + keys, shard=None)).feasible:
        inner = BranchAndCut(part, Incumbent(part, incumbent.weights))
        yield from inner.run(Phase.BOUND)
        if (kept := inner.incumbent.kept) is not None:
            incumbent.offer(kept)
