"""Making `auto` take each of its paths, even on inputs that brute force can check."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from redblue._engine import thresholds
from redblue._engine.machine.packing import Layout
from redblue._engine.planner import best, choice
from redblue._engine.problem.blocks import GraphBlock
from redblue._engine.questions import sampling
from redblue._engine.solvers import bursts
from redblue._engine.solvers.bit_sliced.colourings import Sweep
from redblue._engine.solvers.decision_diagram.construction import diagram_of
from redblue._engine.solvers.decision_diagram.path_listing import DiagramWalk
from redblue._engine.solvers.frontal import elimination
from redblue._engine.solvers.frontal.elimination import Frontal
from redblue._engine.solvers.gray_code import Gray
from redblue._engine.solvers.reverse_search.traversal import Reverse
from redblue._engine.solvers.series_parallel.expansion import Classes
from redblue._engine.solvers.tableau.backtracking import LinearDescent, LinearSweep
from redblue._engine.solvers.truth_table import small_blocks

WAYS = [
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
def taking(way):
    def for_listing(block, layout, settings=None):
        if way == "diagram" and diagram_of(block, 1 << 30):
            return DiagramWalk(block, layout)
        if not block.maximal:
            return Gray(block, layout)
        if isinstance(block, GraphBlock):
            return {"sequential": Reverse, "bursts": bursts.Bursts}.get(way, Sweep)(block, layout)
        if way == "classes" and block.by_classes.size < block.size:
            inner = block.by_classes
            return Classes(block, layout, Frontal(inner, Layout.local(inner.size)))
        if way in ("classes", "frontal") and elimination.suits(block):
            return Frontal(block, layout)
        return (LinearDescent if way == "sequential" else LinearSweep)(block, layout)

    def for_tally(block, settings, per_word=0):
        return choice.Choice(for_listing(block, Layout.local(block.size)))

    changes = []
    if way == "few conflicts":
        changes = [
            (small_blocks, "_few_assignments", lambda block: not small_blocks._few_conflicts(block))
        ]
    elif way != "small":
        changes = [
            (small_blocks, "suits", lambda block: False),
            (thresholds, "OPENING", 3),
            (choice, "for_listing", for_listing),
            (choice, "for_tally", for_tally),
            (choice, "quick_diagram", lambda block, settings: None),
        ]
        if way != "diagram":
            changes.append((choice, "diagram_for_ranking", lambda block, settings: None))
        if way == "frontal":
            changes += [(thresholds, "SLICED_BITS", 1), (thresholds, "LOW_BITS", 4)]
        if way == "bursts":
            changes += [
                (bursts, "_is_rich", lambda edges, cycles: bool(edges)),
                (thresholds, "LOW_BITS", 2),
            ]
        if way == "optimum":
            changes += [(best, name, lambda *_: None) for name in ("_quick_way", "_way_for_a_gap")]
        else:
            changes.append((best, "_quick_way", lambda block, _: for_tally(block, None).way))
        if way != "rejection":
            changes.append((sampling, "_rejection_serves", lambda block: False))
    with ExitStack() as stack:
        for change in changes:
            stack.enter_context(patch.object(*change))
        yield
