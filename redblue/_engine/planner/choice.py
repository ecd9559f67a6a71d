"""What ``method="auto"`` does: choose a solver for each block. docs/solvers.md gives the reasons.

A decision diagram is tried within a budget of nodes. A search by cubes is judged by a *trial*: a
short run on its first cubes, which are a fair sample of all. Choices rest on counted work and never
on a clock, so the same input gives the same order.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .. import thresholds
from ..machine.packing import Layout
from ..problem.blocks import Block, GraphBlock, LinearBlock, kept_with_block
from ..problem.splitting import Clause
from ..solvers import gray_code
from ..solvers.bit_sliced.colourings import BitSlicedSearch
from ..solvers.bursts import Bursts
from ..solvers.cubes import CubeSolver
from ..solvers.decision_diagram.construction import diagram_of
from ..solvers.decision_diagram.path_listing import DecisionDiagram
from ..solvers.frontal import elimination
from ..solvers.interface import Solver, Trial
from ..solvers.reverse_search.traversal import ReverseSearch
from ..solvers.series_parallel import expansion
from ..solvers.tableau.backtracking import TableauSearch
from ..solvers.truth_table import small_blocks
from . import counters, tree_size
from .settings import Settings


class Choice(NamedTuple):
    """A solver for all of a block, with forecasts of its solutions and work where there are any."""

    solver: Solver | None  # None if the block is out of reach
    solutions: int | None = None
    work: int | None = None


class _Forecast(NamedTuple):
    """A search by cubes, and its trial scaled up to the whole block."""

    solver: Solver
    trial: Trial
    solutions: int
    work: int

    @property
    def soon_over(self) -> bool:
        """Say whether the whole search is so short that it cannot stall for long."""
        return self.work <= thresholds.SOON_OVER

    @property
    def believed(self) -> bool:
        """Say whether the trial found enough solutions to forecast from, or the search is short."""
        return self.trial.solutions >= thresholds.FAIR_SOLUTIONS or self.soon_over

    @property
    def choice(self) -> Choice:
        return Choice(self.solver, self.solutions if self.believed else None, self.work)

    def beats(self, work_per_solution: int) -> bool:
        """Say whether the trial spent less than `work_per_solution` on each solution."""
        return self.trial.work < work_per_solution * self.trial.solutions


def for_listing(block: Block, layout: Layout, settings: Settings) -> Solver:
    """Return the solver that lists the block fastest, without long pauses."""
    if settings.reverse and isinstance(block, GraphBlock):
        return ReverseSearch(block, layout)

    # Brute force on a small block ends before Numba would have loaded.
    if small_blocks.suits(block):
        return small_blocks.TruthTable(block, layout)

    # The signatures, maximal or not, form an affine space, which needs no search.
    if not block.maximal:
        return gray_code.GrayCode(block, layout)

    # A decision diagram lists fastest, but it gives nothing until it has been built. So it may
    # neither keep the first solution waiting, nor take longer to build than a whole search.
    nodes = min(_listing_nodes(block), _nodes_for_a_search(block))
    if solver := _diagram(block, layout, nodes, settings):
        return solver
    if isinstance(block, LinearBlock):
        return _linear_listing(block, layout, settings)

    # The bit-sliced search goes through colourings, so it is fast only if a fair share of them are
    # solutions. A trial measures its work for each solution, and we compare that with the work of
    # bursts. On a large block, bursts take about one unit of work for each row of a solution. On a
    # smaller block they fall back to plain reverse search, which is far easier to beat.
    if not _solutions_are_rare(block):
        forecast = _tried(BitSlicedSearch(block, layout))
        if block.rank > thresholds.BURSTS_RANK:
            rival_work = block.size
        else:
            rival_work = thresholds.REVERSE_WORK_PER_ROW * block.size
        if forecast.soon_over or (forecast.believed and forecast.beats(rival_work)):
            return forecast.solver
    return Bursts(block, layout)


def _linear_listing(block: LinearBlock, layout: Layout, settings: Settings) -> Solver:
    """Return the solver that lists a formula's block fastest, when no diagram is small enough."""
    # Where many rows are in series or in parallel, a far smaller system can be searched instead,
    # and each of its solutions expands into many at the cost of one XOR each.
    if expansion.suits(block):
        inner = for_listing(block.by_classes, Layout.local(block.by_classes.size), settings)
        return expansion.SeriesParallel(block, layout, inner)

    # Frontal elimination tests 1,024 assignments at once, which pays only if a fair share of them
    # are solutions. Otherwise tableau search wins, since it sees dead ends earlier.
    if elimination.suits(block):
        forecast = _tried(elimination.FrontalElimination(block, layout))
        if forecast.soon_over or forecast.beats(thresholds.BACKTRACKING_WORK):
            return forecast.solver
    return TableauSearch(block, layout)


def for_counting(block: Block, settings: Settings, per_word: int = 0) -> Choice:
    """Choose a solver that has a decision diagram, or can visit every solution soon enough.

    `per_word` is the further work that the question spends on each word of a solution. The choice
    has no solver if the block is out of reach.
    """
    layout = Layout.local(block.size)
    if small_blocks.suits(block):
        return Choice(small_blocks.TruthTable(block, layout))
    # A diagram answers without visiting the solutions. If the block is too large for any search,
    # the diagram is the only hope and gets all the memory. Otherwise we try a small one first,
    # because even the trial of a search has to load the compiler.
    if solver := diagram_or_nothing(block, settings) or _before_a_trial(block, settings):
        return Choice(solver)
    # Now we forecast a pass through all the solutions. A larger diagram may still beat that, but we
    # cannot tell whether it fits without building it. So it gets a share of the pass's work, and
    # little is lost if it fails. With no forecast, it gets all the memory.
    search, solutions, work = _full_pass(block, layout)
    if work is not None:
        work = (work + (solutions or 0) * per_word * layout.words) // settings.jobs
    nodes = work and work // thresholds.NODE_WORK // thresholds.DIAGRAM_SHARE
    if solver := _diagram(block, layout, nodes, settings):
        return Choice(solver)
    # A job that is very long, or of unknown length, should be the user's own decision.
    if settings.force or (work is not None and work <= thresholds.REACH):
        return Choice(search, solutions, work)
    return Choice(None, solutions, work)


def is_cheap(block: Block, settings: Settings) -> bool:
    """Say whether the exact answers for the block take no longer than an estimate would."""
    if small_blocks.suits(block) or not block.maximal:
        return True
    if _searched_bits(block) <= thresholds.QUICK_PASS_BITS:
        return True
    return bool(counters.counter_for(block, settings) or diagram_for_ranking(block, settings))


def quick_diagram(block: Block, settings: Settings) -> Solver | None:
    """Return the decision diagram, if it is so small that no other solver is worth a look."""
    return _diagram(block, Layout.local(block.size), _quick_nodes(block), settings)


def _quick_nodes(block: Block) -> int:
    """Return the size of a diagram that is built in the time of a short trial."""
    nodes = thresholds.QUICK_NODES + thresholds.QUICK_NODES_PER_ROW * block.size
    return min(nodes, _nodes_for_a_search(block))


def _before_a_trial(block: Block, settings: Settings) -> Solver | None:
    """Return the decision diagram, if building it takes a fraction of a search's time."""
    share = min(_nodes_for_a_search(block) // thresholds.DIAGRAM_SHARE, _listing_nodes(block))
    return _diagram(block, Layout.local(block.size), max(share, _quick_nodes(block)), settings)


def diagram_or_nothing(block: Block, settings: Settings) -> Solver | None:
    """Try the decision diagram with all the memory, if no search could get through the block."""
    if _searched_bits(block) <= thresholds.EXHAUSTIBLE_BITS:
        return None
    return any_diagram(block, settings)


def any_diagram(block: Block, settings: Settings) -> Solver | None:
    """Return the decision diagram, if it fits the memory budget."""
    return _diagram(block, Layout.local(block.size), None, settings)


def diagram_for_ranking(block: Block, settings: Settings) -> Solver | None:
    """Return the decision diagram, if building it does not keep the first solution waiting."""
    return _diagram(block, Layout.local(block.size), _listing_nodes(block), settings)


def searches_cycles(clauses: Sequence[Clause]) -> bool:
    """Say whether conflicts are listed as the cycles of a graph, and not through duality."""
    if any(len(variables) > 2 for variables, _ in clauses):
        return False
    # With few independent cycles, the truth table lists the dual systems before the cycle search
    # would have loaded its kernel.
    cycles = len(clauses) - len({x for variables, _ in clauses for x in variables})
    return cycles >= thresholds.TABLE_CONFLICT_CYCLES


def _listing_nodes(block: Block) -> int:
    """Return the size of the largest diagram that does not keep the first solution waiting."""
    return thresholds.LISTING_NODES + thresholds.LISTING_NODES_PER_ROW * block.size


def _diagram(block: Block, layout: Layout, nodes: int | None, settings: Settings) -> Solver | None:
    """Return the diagram's solver, if it fits both `nodes` and the memory budget.

    If `nodes` is None, only the memory sets a limit.
    """
    budget = settings.memory // thresholds.NODE_BYTES
    fits = diagram_of(block, budget if nodes is None else min(nodes, budget))
    return DecisionDiagram(block, layout) if fits else None


def _nodes_for_a_search(block: Block) -> int:
    """Return how many nodes can be built in the time of searching the whole block."""
    is_graph = isinstance(block, GraphBlock)
    per_node = thresholds.COLOURINGS_PER_NODE if is_graph else thresholds.ASSIGNMENTS_PER_NODE
    return (1 << _searched_bits(block)) // per_node


def _searched_bits(block: Block) -> int:
    """Return the base-2 logarithm of the number of assignments that a search goes through."""
    if isinstance(block, LinearBlock) and block.maximal and expansion.suits(block):
        return block.by_classes.free_bits
    return block.free_bits


@kept_with_block
def _trials(block: Block) -> dict[int, Trial]:
    """Return the block's record of its trials, by the number of variables that were bit-sliced."""
    return {}


def _tried(solver: CubeSolver) -> _Forecast:
    """Forecast a search from its trial, which is run unless the block has already had it."""
    trials = _trials(solver.block)
    if solver.bit_sliced not in trials:
        # A short trial is enough where solutions are common. If it finds few, their number is too
        # much a matter of chance, and a longer trial decides.
        trial = solver.run_trial(thresholds.SHORT_TRIAL)
        if trial.solutions < thresholds.AMPLE_SOLUTIONS and trial.units < solver.units:
            trial = solver.run_trial(thresholds.LONG_TRIAL)
        trials[solver.bit_sliced] = trial
    solver.trial = trial = trials[solver.bit_sliced]
    solutions = trial.solutions * solver.units // trial.units
    work = trial.work * solver.units // trial.units
    return _Forecast(solver, trial, solutions, work)


def _solutions_are_rare(block: GraphBlock) -> bool:
    """Say whether so few colourings are solutions that a trial would find none."""
    # A random colouring drops all edges at a vertex of degree d with probability 2^-d. If it is
    # expected to cut off k vertices in that way, at most about one colouring in e^k is a solution.
    # Forced rows tie vertices together, and then this argument does not hold.
    cut_off = float((0.5 ** np.bincount(block.columns[:2].ravel())).sum())
    return not block.forced and cut_off > thresholds.CUT_OFF_VERTICES


def _full_pass(block: Block, layout: Layout) -> Choice:
    """Choose the solver that visits all the solutions of the block in the least time."""
    if isinstance(block, GraphBlock):
        return _full_graph_pass(block, layout)
    if block.maximal:
        return _full_linear_pass(block, layout)
    solutions = gray_code.count(block)
    return Choice(gray_code.GrayCode(block, layout), solutions, solutions * layout.words)


def _full_graph_pass(block: GraphBlock, layout: Layout) -> Choice:
    """Choose between the bit-sliced search and reverse search for a full pass."""
    # The bit-sliced search has a forecast, and reverse search has none. So the first is chosen
    # whenever its trial has found enough solutions, or it would end within reach in any case.
    if not _solutions_are_rare(block):
        forecast = _tried(BitSlicedSearch(block, layout))
        if forecast.believed or forecast.work <= thresholds.REACH:
            return forecast.choice
    return Choice(ReverseSearch(block, layout))


def _full_pass_by_classes(block: LinearBlock, layout: Layout) -> Choice:
    """Choose a full pass over the series-parallel classes, whose solutions are expanded."""
    smaller = block.by_classes
    smaller_layout = Layout.local(smaller.size)
    if small_blocks.suits(smaller):
        table = Choice(
            small_blocks.TruthTable(smaller, smaller_layout), small_blocks.count(smaller), 0
        )
        inner, solutions, work = table
    else:
        inner, solutions, work = _full_linear_pass(smaller, smaller_layout)
    assert inner
    solver = expansion.SeriesParallel(block, layout, inner)
    if solutions is None or work is None:
        return Choice(solver, None, work)
    return Choice(solver, solver.solutions(solutions), work + solutions * thresholds.CLASSES_COST)


def _full_linear_pass(block: LinearBlock, layout: Layout) -> Choice:
    """Choose the solver that visits all maximal signatures of a formula's block soonest."""
    if expansion.suits(block):
        return _full_pass_by_classes(block, layout)
    # Frontal elimination is judged by a trial. If that promises a short job, we take it without
    # estimating the tableau's tree, which is slow to do in plain Python.
    frontal = Choice(None)
    if elimination.suits(block):
        frontal = _tried(elimination.FrontalElimination(block, layout)).choice
        if frontal.solutions is not None and (frontal.work or 0) <= thresholds.FRONTAL_UNRIVALLED:
            return frontal
    # Tableau search has no cubes that could be sampled, so its work is forecast from the size of
    # its tree. The solver with the smaller forecast wins.
    tree = tree_size.linear_tree(block)
    solutions = frontal.solutions or (tree.solutions if tree else None)
    nodes = tree.nodes if tree else 2 << block.free_bits  # the whole tree is a safe forecast
    work = nodes * (thresholds.PIVOT_COST + block.rank)
    if frontal.work is not None and frontal.work <= work:
        return frontal._replace(solutions=solutions)
    known = tree or work <= thresholds.REACH
    return Choice(TableauSearch(block, layout), solutions, work if known else None)
