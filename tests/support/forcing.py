"""Making `auto` take each solver, even on inputs that brute force can check, and seeing it run."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from redblue._engine import thresholds
from redblue._engine.machine.packing import Layout
from redblue._engine.planner import best, choice, counters
from redblue._engine.problem.blocks import GraphBlock
from redblue._engine.solvers import bursts, rejection
from redblue._engine.solvers.bit_sliced.colourings import BitSlicedSearch
from redblue._engine.solvers.branch_and_cut.block_solver import BranchAndCut
from redblue._engine.solvers.decision_diagram.construction import diagram_of
from redblue._engine.solvers.decision_diagram.path_listing import DecisionDiagram
from redblue._engine.solvers.frontal import elimination
from redblue._engine.solvers.gray_code import GrayCode
from redblue._engine.solvers.reverse_search import traversal
from redblue._engine.solvers.series_parallel.expansion import SeriesParallel
from redblue._engine.solvers.tableau.backtracking import TableauSearch
from redblue._engine.solvers.tree_decomposition.tables import Tables
from redblue._engine.solvers.truth_table import small_blocks

#: For each solver, a function that runs only if it does.
_MARKS = {
    "truth table": (small_blocks, "solve"),
    "dropped rows": (small_blocks, "_by_dropped_rows"),
    "diagram": (DecisionDiagram, "__init__"),
    "bit-sliced": (BitSlicedSearch, "_start"),
    "reverse": (traversal, "search"),
    "bursts": (bursts, "_cubes"),
    "frontal": (elimination.FrontalElimination, "_start"),
    "tableau": (TableauSearch, "_start"),
    "series-parallel": (SeriesParallel, "batches"),
    "tree decomposition": (Tables, "__init__"),
    "rejection": (rejection, "sample"),
    "branch and cut": (BranchAndCut, "_starting"),
}
SOLVERS = list(_MARKS)
FOR_GRAPHS = [*SOLVERS[:3], "bit-sliced", "reverse", "bursts"]  # these two lists can list
FOR_FORMULAS = [*SOLVERS[:3], "frontal", "tableau", "series-parallel"]

#: Whether each solver that the current test forced has run. `conftest` checks it after the test,
#: since a single input of Hypothesis may have no block to solve.
RAN = {}


def _solver_for(name, block, layout):
    if name == "diagram" and diagram_of(block, 1 << 30):
        return DecisionDiagram(block, layout)
    if not block.maximal:
        return GrayCode(block, layout)
    if isinstance(block, GraphBlock):
        kinds = {"reverse": traversal.ReverseSearch, "bursts": bursts.Bursts}
        return kinds.get(name, BitSlicedSearch)(block, layout)
    if name == "series-parallel" and (inner := block.by_classes).size < block.size:
        own = Layout.local(inner.size)
        return SeriesParallel(block, layout, elimination.FrontalElimination(inner, own))
    if name != "tableau" and elimination.suits(block):
        return elimination.FrontalElimination(block, layout)
    return TableauSearch(block, layout)


def _changes(name):
    """The (owner, attribute, value) to patch."""

    def for_counting(block, *_):
        return choice.Choice(_solver_for(name, block, Layout.local(block.size)))

    def nothing(*_):
        return None

    if name == "dropped rows":
        yield small_blocks, "_few_assignments", lambda own: not small_blocks._few_conflicts(own)
    if name in ("truth table", "dropped rows"):
        return
    yield small_blocks, "suits", nothing
    yield thresholds, "OPENING", 3
    yield choice, "for_listing", lambda block, layout, _: _solver_for(name, block, layout)
    yield choice, "for_counting", for_counting
    yield choice, "quick_diagram", nothing
    if name == "tree decomposition":
        yield from ((thresholds, "QUICKLY_ORDERED", 0), (thresholds, "NARROW_TREE", 99))
    else:
        yield counters, "counter_for", nothing
    if name != "diagram":
        yield choice, "diagram_for_ranking", nothing
    if name == "frontal":
        yield from ((thresholds, "BIT_SLICED", 1), (thresholds, "LOW_BITS", 4))
    if name == "bursts":
        yield from (
            (bursts, "_is_rich", lambda edges, _: len(edges) > 0),
            (thresholds, "LOW_BITS", 2),
        )
    if name == "branch and cut":
        for rival in ("_quick_solver", "_solver_for_a_gap", "_solver_for_negative"):
            yield best, rival, nothing
    else:
        yield best, "_quick_solver", lambda block, _: for_counting(block).solver
    if name != "rejection":
        yield rejection, "is_rich", nothing


@contextmanager
def taking(name):
    """Force the solver of that name wherever it applies."""
    original = getattr(*_MARKS[name])

    def marked(*arguments):
        RAN[name] = True
        return original(*arguments)

    RAN.setdefault(name, False)
    with ExitStack() as stack:
        for change in (*_changes(name), (*_MARKS[name], marked)):
            stack.enter_context(patch.object(*change))
        yield
