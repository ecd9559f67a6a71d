"""Making `auto` take each of its paths, even on inputs that brute force can check."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from redblue._engine import thresholds
from redblue._engine.machine.packing import Layout
from redblue._engine.planner import best, choice
from redblue._engine.problem.blocks import GraphBlock
from redblue._engine.questions import sampling
from redblue._engine.solvers import bursts
from redblue._engine.solvers.bit_sliced.colourings import BitSlicedSearch
from redblue._engine.solvers.decision_diagram.construction import diagram_of
from redblue._engine.solvers.decision_diagram.path_listing import DecisionDiagram
from redblue._engine.solvers.frontal import elimination
from redblue._engine.solvers.frontal.elimination import FrontalElimination
from redblue._engine.solvers.gray_code import GrayCode
from redblue._engine.solvers.reverse_search.traversal import ReverseSearch
from redblue._engine.solvers.series_parallel.expansion import SeriesParallel
from redblue._engine.solvers.tableau.backtracking import TableauBacktracking, TableauByCubes
from redblue._engine.solvers.truth_table import small_blocks

SOLVERS = [
    "small",
    "few conflicts",
    "diagram",
    "sweep",
    "frontal",
    "classes",
    "sequential",
    "bursts",
    "rejection",
    "optimum",
]


@contextmanager
def taking(solver):
    def for_listing(block, layout, settings=None):
        if solver == "diagram" and diagram_of(block, 1 << 30):
            return DecisionDiagram(block, layout)
        if not block.maximal:
            return GrayCode(block, layout)
        if isinstance(block, GraphBlock):
            return {"sequential": ReverseSearch, "bursts": bursts.Bursts}.get(
                solver, BitSlicedSearch
            )(block, layout)
        if solver == "classes" and block.by_classes.size < block.size:
            inner = block.by_classes
            return SeriesParallel(
                block, layout, FrontalElimination(inner, Layout.local(inner.size))
            )
        if solver in ("classes", "frontal") and elimination.suits(block):
            return FrontalElimination(block, layout)
        return (TableauBacktracking if solver == "sequential" else TableauByCubes)(block, layout)

    def for_counting(block, settings, per_word=0):
        return choice.Choice(for_listing(block, Layout.local(block.size)))

    changes = []
    if solver == "few conflicts":
        changes = [
            (small_blocks, "_few_assignments", lambda block: not small_blocks._few_conflicts(block))
        ]
    elif solver != "small":
        changes = [
            (small_blocks, "suits", lambda block: False),
            (thresholds, "OPENING", 3),
            (choice, "for_listing", for_listing),
            (choice, "for_counting", for_counting),
            (choice, "quick_diagram", lambda block, settings: None),
        ]
        if solver != "diagram":
            changes.append((choice, "diagram_for_ranking", lambda block, settings: None))
        if solver == "frontal":
            changes += [(thresholds, "BIT_SLICED", 1), (thresholds, "LOW_BITS", 4)]
        if solver == "bursts":
            changes += [
                (bursts, "_is_rich", lambda edges, cycles: bool(edges)),
                (thresholds, "LOW_BITS", 2),
            ]
        if solver == "optimum":
            changes += [
                (best, name, lambda *_: None) for name in ("_quick_solver", "_solver_for_a_gap")
            ]
        else:
            changes.append(
                (best, "_quick_solver", lambda block, _: for_counting(block, None).solver)
            )
        if solver != "rejection":
            changes.append((sampling, "_rejection_serves", lambda block: False))
    with ExitStack() as stack:
        for change in changes:
            stack.enter_context(patch.object(*change))
        yield
