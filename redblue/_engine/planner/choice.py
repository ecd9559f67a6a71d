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
from ..problem.blocks import Block, GraphBlock, LinearBlock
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
        return self.work <= thresholds.SOON_OVER

    @property
    def believed(self) -> bool:
        """Whether the trial found enough solutions to forecast from, or the search is short."""
        return self.trial.solutions >= thresholds.FAIR_SOLUTIONS or self.soon_over

    @property
    def choice(self) -> Choice:
        return Choice(self.solver, self.solutions if self.believed else None, self.work)

    def beats(self, work_a_solution: int) -> bool:
        """Whether the trial spent less than that much work on each solution."""
        return self.trial.work < work_a_solution * self.trial.solutions


def for_listing(block: Block, layout: Layout, settings: Settings) -> Solver:
    """The solver that lists the block fastest without long pauses."""
    if settings.reverse and isinstance(block, GraphBlock):
        return ReverseSearch(block, layout)
    if small_blocks.suits(block):
        return small_blocks.TruthTable(block, layout)
    if not block.maximal:
        return gray_code.GrayCode(block, layout)
    # A diagram lists fastest, but building it must be a small part of the whole job.
    nodes = min(_listing_nodes(block), _nodes_for_a_search(block))
    if solver := _diagram(block, layout, nodes, settings):
        return solver
    if isinstance(block, LinearBlock):
        return _linear_listing(block, layout, settings)
    if not _solutions_are_rare(block):
        forecast = _tried(BitSlicedSearch(block, layout))
        rival = 1 if block.rank > thresholds.BURSTS_RANK else thresholds.REVERSE_WORK_PER_ROW
        if forecast.soon_over or (forecast.believed and forecast.beats(rival * block.size)):
            return forecast.solver
    return Bursts(block, layout)


def _linear_listing(block: LinearBlock, layout: Layout, settings: Settings) -> Solver:
    if expansion.suits(block):
        inner = for_listing(block.by_classes, Layout.local(block.by_classes.size), settings)
        return expansion.SeriesParallel(block, layout, inner)
    if elimination.suits(block):
        forecast = _tried(elimination.FrontalElimination(block, layout))
        if forecast.soon_over or forecast.beats(thresholds.BACKTRACKING_WORK):
            return forecast.solver
    return TableauSearch(block, layout)


def for_counting(block: Block, settings: Settings, per_word: int = 0) -> Choice:
    """A solver that has a decision diagram, or that can visit every solution in reasonable time.

    `per_word` is the further work that the question spends on each word of a solution. The choice
    has no solver if the block is out of reach.
    """
    layout = Layout.local(block.size)
    if small_blocks.suits(block):
        return Choice(small_blocks.TruthTable(block, layout))
    if solver := diagram_or_nothing(block, settings) or _before_a_trial(block, settings):
        return Choice(solver)
    search, solutions, work = _full_pass(block, layout)
    if work is not None:
        work = (work + (solutions or 0) * per_word * layout.words) // settings.jobs
    nodes = work and work // thresholds.NODE_WORK // thresholds.DIAGRAM_SHARE
    if solver := _diagram(block, layout, nodes, settings):
        return Choice(solver)
    if settings.force or (work is not None and work <= thresholds.REACH):
        return Choice(search, solutions, work)
    return Choice(None, solutions, work)


def is_cheap(block: Block, settings: Settings) -> bool:
    """Whether the exact answers for the block take no longer than an estimate would."""
    if small_blocks.suits(block) or not block.maximal:
        return True
    few = _searched_bits(block) <= thresholds.QUICK_PASS_BITS
    return bool(
        few or counters.counter_for(block, settings) or diagram_for_ranking(block, settings)
    )


def quick_diagram(block: Block, settings: Settings) -> Solver | None:
    """The decision diagram, if it is so small that no other solver is worth considering."""
    return _diagram(block, Layout.local(block.size), _quick_nodes(block), settings)


def _quick_nodes(block: Block) -> int:
    nodes = thresholds.QUICK_NODES + thresholds.QUICK_NODES_PER_ROW * block.size
    return min(nodes, _nodes_for_a_search(block))


def _before_a_trial(block: Block, settings: Settings) -> Solver | None:
    """The decision diagram, if it takes a fraction of a search's time.

    A trial needs the compiler.
    """
    share = min(_nodes_for_a_search(block) // thresholds.DIAGRAM_SHARE, _listing_nodes(block))
    return _diagram(block, Layout.local(block.size), max(share, _quick_nodes(block)), settings)


def diagram_or_nothing(block: Block, settings: Settings) -> Solver | None:
    """The decision diagram with its whole budget, if the block is too large for any search."""
    if _searched_bits(block) <= thresholds.EXHAUSTIBLE_BITS:
        return None
    return any_diagram(block, settings)


def any_diagram(block: Block, settings: Settings) -> Solver | None:
    """The decision diagram, if it fits the memory budget."""
    return _diagram(block, Layout.local(block.size), None, settings)


def diagram_for_ranking(block: Block, settings: Settings) -> Solver | None:
    """The decision diagram, if building it does not keep the first solution waiting."""
    return _diagram(block, Layout.local(block.size), _listing_nodes(block), settings)


def searches_cycles(clauses: Sequence[Clause]) -> bool:
    """Whether conflicts are listed as the cycles of a graph, and not through duality."""
    if any(len(variables) > 2 for variables, _ in clauses):
        return False
    cycles = len(clauses) - len({x for variables, _ in clauses for x in variables})
    return cycles >= thresholds.TABLE_CONFLICT_CYCLES


def _listing_nodes(block: Block) -> int:
    return thresholds.LISTING_NODES + thresholds.LISTING_NODES_PER_ROW * block.size


def _diagram(block: Block, layout: Layout, nodes: int | None, settings: Settings) -> Solver | None:
    budget = settings.memory // thresholds.NODE_BYTES
    fits = diagram_of(block, budget if nodes is None else min(nodes, budget))
    return DecisionDiagram(block, layout) if fits else None


def _nodes_for_a_search(block: Block) -> int:
    """How many nodes of a diagram can be built in the time of searching the whole block."""
    is_graph = isinstance(block, GraphBlock)
    per_node = thresholds.COLOURINGS_PER_NODE if is_graph else thresholds.ASSIGNMENTS_PER_NODE
    return (1 << _searched_bits(block)) // per_node


def _searched_bits(block: Block) -> int:
    """The base-2 logarithm of the number of assignments that a search would go through."""
    if isinstance(block, LinearBlock) and block.maximal and expansion.suits(block):
        return block.by_classes.free_bits
    return block.free_bits


def _tried(solver: CubeSolver) -> _Forecast:
    """Run the solver's trial, unless the block has had one with as many bit-sliced variables."""
    trials, key = solver.block.cache, ("trial", solver.bit_sliced)
    if key not in trials:
        trial = solver.run_trial(thresholds.SHORT_TRIAL)
        if trial.solutions < thresholds.AMPLE_SOLUTIONS and trial.units < solver.units:
            trial = solver.run_trial(thresholds.LONG_TRIAL)
        trials[key] = trial
    solver.trial = units, solutions, work = trials[key]
    return _Forecast(solver, trials[key], *(x * solver.units // units for x in (solutions, work)))


def _solutions_are_rare(block: GraphBlock) -> bool:
    """Whether a random colouring cuts off so many vertices that a trial would find nothing."""
    cut_off = float((0.5 ** np.bincount(block.columns[:2].ravel())).sum())
    return not block.forced and cut_off > thresholds.CUT_OFF_VERTICES


def _full_pass(block: Block, layout: Layout) -> Choice:
    """The solver that visits all solutions of the block in the least time."""
    if isinstance(block, GraphBlock):
        return _full_graph_pass(block, layout)
    if block.maximal:
        return _full_linear_pass(block, layout)
    solutions = gray_code.count(block)
    return Choice(gray_code.GrayCode(block, layout), solutions, solutions * layout.words)


def _full_graph_pass(block: GraphBlock, layout: Layout) -> Choice:
    if not _solutions_are_rare(block):
        forecast = _tried(BitSlicedSearch(block, layout))
        if forecast.believed or forecast.work <= thresholds.REACH:
            return forecast.choice
    return Choice(ReverseSearch(block, layout))


def _full_pass_by_classes(block: LinearBlock, layout: Layout) -> Choice:
    smaller = block.by_classes
    own = Layout.local(smaller.size)
    if small_blocks.suits(smaller):
        table = Choice(small_blocks.TruthTable(smaller, own), small_blocks.count(smaller), 0)
        inner, solutions, work = table
    else:
        inner, solutions, work = _full_linear_pass(smaller, own)
    assert inner
    solver = expansion.SeriesParallel(block, layout, inner)
    if solutions is None or work is None:
        return Choice(solver, None, work)
    return Choice(solver, solver.solutions(solutions), work + solutions * thresholds.CLASSES_COST)


def _full_linear_pass(block: LinearBlock, layout: Layout) -> Choice:
    if expansion.suits(block):
        return _full_pass_by_classes(block, layout)
    frontal = Choice(None)
    if elimination.suits(block):
        frontal = _tried(elimination.FrontalElimination(block, layout)).choice
        if frontal.solutions is not None and (frontal.work or 0) <= thresholds.FRONTAL_UNRIVALLED:
            return frontal
    tree = tree_size.linear_tree(block)
    solutions = frontal.solutions or (tree.solutions if tree else None)
    nodes = tree.nodes if tree else 2 << block.free_bits  # the whole tree is a safe forecast
    work = nodes * (thresholds.PIVOT_COST + block.rank)
    if frontal.work is not None and frontal.work <= work:
        return frontal._replace(solutions=solutions)
    known = tree or work <= thresholds.REACH
    return Choice(TableauSearch(block, layout), solutions, work if known else None)
