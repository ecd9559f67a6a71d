"""The commands that list minimal sets: conflicts and circuits."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from .._api.circuits import METHODS, MinimalSets
from .._api.examples import example
from .._io import reading
from .._subgraph import Snapshot
from .._util.errors import InputError
from .._util.gf2 import mask_of
from ..formula import XorFormula
from . import render
from .estimates import in_full
from .inputs import (
    any_input,
    formula_input,
    graph_input,
    matrix_input,
    options,
    signed_input,
)
from .job import Job
from .listing import listing_options
from .questions import job_of
from .sections import command


def _answer(job: Job, sets: MinimalSets, renderer: Callable[[], render.Renderer]) -> None:
    """Write the sets, or their number."""
    if not job.question.lists:
        job.write_lines([in_full(sets.count(job.force))])
    else:
        job.write(sets.batches(), renderer())


def _of_formula(job: Job, phi: XorFormula) -> None:
    if job.to == "edges":
        raise InputError("--to edges is for a graph, and this is a formula")
    renderer = partial(render.for_numbers, len(phi), job.form, "clauses")
    _answer(job, MinimalSets.conflicts(phi, job.method), renderer)


def _of_graphs(job: Job, snapshots: Iterable[Snapshot], several: bool) -> None:
    form = "text" if job.to == "edges" else job.form
    for number, snapshot in enumerate(snapshots, 1):
        signed = any("color" in data for data in snapshot.data) or not all(snapshot.parities)
        if several and job.question.lists and form != "jsonl":
            job.heading(f"graph {number}")
        renderer = partial(render.for_graph, snapshot, form, signed, number if several else None)
        _answer(job, MinimalSets.conflicts(snapshot.formula(), job.method), renderer)


def _conflicts(job: Job) -> None:
    """Answer for the input, which is read as a formula if it is one, and otherwise as graphs."""
    given = job.input
    if given.example is None:
        with given.source() as source:
            try:
                phi = given.formula_of(source)
            except reading.NotAFormula:
                _of_graphs(job, *given.graphs(source, given.invert or None))
            else:
                _of_formula(job, phi)
    elif job.to == "edges" and isinstance(graph_and_signed := given.either(), tuple):
        _of_graphs(job, graph_and_signed[:1], False)
    else:
        if job.question.lists and not isinstance(example(given.example), XorFormula):
            given.say("the example's edges are numbered as clauses; --to edges names them")
        _of_formula(job, given.formula())


@command("conflicts --example fano", "conflicts --example rivals --to edges")
@options(any_input, listing_options(METHODS, "edges"), formula_input, graph_input, signed_input)
def conflicts(**given: Any) -> int:
    """List minimal infeasible subsystems, or conflicting cycles.

    For a formula, each line has the numbers, from 1, of clauses that cannot all hold. For a graph,
    it has the edges of a cycle with an odd number of negative ones, or of an odd cycle if there are
    no signs.
    """
    job = job_of(given)
    return job.run(partial(_conflicts, job))


@command("circuits --example fano")
@options(matrix_input, listing_options(METHODS))
def circuits(**given: Any) -> int:
    """List the circuits of a 0/1 matrix, or the minimal codewords.

    Each line has the numbers, from 1, of a minimal set of columns that sum to 0. For a parity-check
    matrix, these are the minimal codewords. FILE has a row on each line, or is an alist. An example
    has a column for each clause or edge.
    """
    job = job_of(given)

    def body() -> None:
        width, rows = job.input.matrix()
        sets = MinimalSets.circuits(width, list(map(mask_of, rows)), job.method)
        _answer(job, sets, partial(render.for_numbers, width, job.form, "columns"))

    return job.run(body)


COMMANDS = conflicts, circuits
