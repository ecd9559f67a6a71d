"""Making `auto` take each of its paths, even on inputs that brute force can check."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from redblue._engine import cubes, plan, reverse, sampling, small
from redblue._engine.blocks import GraphBlock
from redblue._engine.building import diagram_of
from redblue._engine.cubes import LinearDescent, LinearSweep, Sweep
from redblue._engine.packing import Layout
from redblue._engine.reverse import Bursts, Reverse
from redblue._engine.search import Gray
from redblue._engine.walk import Walk

WAYS = ["small", "few conflicts", "diagram", "sweep", "sequential", "bursts", "rejection"]


@contextmanager
def taking(way):
    def search(block, layout, settings=None):
        if way == "diagram" and diagram_of(block, 1 << 30):
            return Walk(block, layout)
        if not block.maximal:
            return Gray(block, layout)
        if isinstance(block, GraphBlock):
            return {"sequential": Reverse, "bursts": Bursts}.get(way, Sweep)(block, layout)
        return (LinearDescent if way == "sequential" else LinearSweep)(block, layout)

    def counter(block, settings, per_solution=0):
        diagram = way == "diagram" and diagram_of(block, 1 << 30)
        return diagram or search(block, Layout.local(block.size))

    changes = []
    if way == "few conflicts":
        changes = [(small, "_few_assignments", lambda block: not small._few_conflicts(block))]
    elif way != "small":
        changes = [
            (small, "is_small", lambda block: False),
            (plan, "lister", search),
            (plan, "counter", counter),
            (plan, "quick_diagram", lambda block, settings: None),
        ]
        if way == "bursts":
            changes += [
                (reverse, "_is_rich", lambda edges, cycles: bool(edges)),
                (reverse, "LOW", 2),
                (cubes, "LOW", 2),
            ]
        if way != "rejection":
            changes.append((sampling, "_rejection_serves", lambda block: False))
    with ExitStack() as stack:
        for change in changes:
            stack.enter_context(patch.object(*change))
        yield
