"""General XOR: counting by the diagram, and the circuits of codes."""

from functools import partial

import redblue as rb

from . import inputs
from .measure import agree, fastest, heading, row, timed


def banded() -> None:
    def seconds(problem: object) -> float:
        return fastest(lambda: inputs.family(problem).count())[0]

    heading("Counting a banded formula", "variables", "s")
    for variables in (200, 2000):
        row(f"{variables:,}", seconds(inputs.banded(variables)))


def circuits() -> None:
    heading(
        "All circuits, as frozensets",
        *("random code", "circuits", "`rb.circuits`, s", "`BinaryMatroid.circuits`, s", "ratio"),
    )
    for length, dimension in ((24, 12), (30, 13)):
        M = rb.matroid.BinaryMatroid.from_matrix(inputs.parity_checks(length - dimension, length))
        ours, found = fastest(lambda: list(rb.circuits(M)))  # noqa: B023
        theirs, their_own = timed(partial(list, M.circuits()))
        agree("circuits", (len(found), set(found)), (len(their_own), set(their_own)))
        row(f"[{length}, {dimension}]", f"{len(found):,}", ours, theirs, theirs / ours)
