"""The commands that list: bipartite, balanced and signatures."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import click

from .._api.encoding import GRAPH_METHODS
from .._api.packed import PackedSolutions
from .._io import reading
from .._subgraph import Snapshot
from .._util.errors import InputError, OutOfReachError
from .._util.messages import Phrase
from . import census, conditions, induced, render
from .estimates import edge_columns
from .inputs import (
    Decorator,
    any_input,
    formula_input,
    graph_input,
    invert_input,
    options,
    signed_input,
    weights_of,
)
from .job import Job, Subject
from .questions import Census, job_of
from .sections import command


def _shard(
    context: click.Context, option: click.Parameter, text: str | None
) -> tuple[int, int] | None:
    """Read the value of ``--shard``."""
    if text is None:
        return None
    match = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", text)
    if not match or int(match[1]) >= int(match[2]):
        raise click.BadParameter("write I/N with 0 <= I < N, such as 0/4")
    return int(match[1]), int(match[2])


def listing_options(methods: tuple[str, ...], *forms: str) -> Decorator:
    """Return the options that all listing commands share, with these methods and further forms."""
    return options(
        click.option("--count", is_flag=True, help="Print only the exact number of solutions."),
        click.option(
            "--limit", type=click.IntRange(0), metavar="N", help="Stop after N solutions."
        ),
        click.option(
            "--timeout",
            type=click.FloatRange(0, 1e9),
            metavar="SECONDS",
            help="Stop after this long.",
        ),
        click.option(
            "--method",
            type=click.Choice(methods),
            default="auto",
            help="The algorithm to use. The default, auto, picks the fastest.",
        ),
        click.option(
            "--to",
            type=click.Choice(["text", "bits", "jsonl", *forms]),
            help="The output form; bits is a 0 or 1 for each edge or clause.  [default: text]",
        ),
        click.option(
            "-o", "--output", metavar="FILE", help="Write to this file, and not to standard output."
        ),
        click.option(
            "--force", is_flag=True, help="Run a job even if it would take over ten minutes."
        ),
    )


def _questions(what: str, such_as: str) -> Decorator:
    """Return the options that ask a question. `what` names the rows, such as "EDGES"."""
    return options(
        click.option("--sizes", is_flag=True, help="Print each size with its number of solutions."),
        click.option(
            "--orbits",
            is_flag=True,
            help=(
                "List one solution from each orbit under the automorphisms, with the size of its "
                "orbit."
            ),
        ),
        click.option(
            "--best",
            is_flag=True,
            help=(
                "Find the solution that drops the fewest edges, vertices or clauses, and a bound. "
                "It stops at --timeout, or after a minute."
            ),
        ),
        click.option(
            "--best-first",
            is_flag=True,
            help="List the solutions in order, starting with the best.",
        ),
        click.option(
            "--sample",
            type=click.IntRange(0),
            metavar="N",
            help="Draw N solutions uniformly at random.",
        ),
        click.option(
            "--estimate",
            is_flag=True,
            help="Estimate the count with a 95% interval, within --timeout or a minute.",
        ),
        click.option(
            "--frequencies",
            is_flag=True,
            help=f"Print a CSV table of the share of solutions that keep each {what[:-1].lower()}.",
        ),
        click.option(
            "--approximate",
            is_flag=True,
            help="Let --sample and --frequencies be approximate where exact methods are slow.",
        ),
        click.option(
            "--error",
            type=float,
            metavar="E",
            help="The error to aim for, which is relative for --estimate, and absolute for "
            "approximate --frequencies.  [default: 0.1 and 0.02]",
        ),
        click.option("--seed", type=int, metavar="S", help="The seed of samples and estimates."),
        click.option(
            "--biased",
            is_flag=True,
            help="Sample from random spanning trees: quick, and not uniform.",
        ),
        click.option(
            "--include",
            multiple=True,
            metavar=what,
            help=f"Take only the solutions that keep these, such as {such_as}.",
        ),
        click.option(
            "--exclude",
            multiple=True,
            metavar=what,
            help="Take only the solutions that drop these.",
        ),
        click.option(
            "--same",
            multiple=True,
            metavar="PAIRS",
            help="Take only the solutions with each pair on one side, such as a-b,c-d.",
        ),
        click.option(
            "--opposite",
            multiple=True,
            metavar="PAIRS",
            help="Take only the solutions with each pair on opposite sides.",
        ),
        click.option(
            "--memory",
            type=click.IntRange(0),
            default=1024,
            metavar="MIB",
            help="The memory that the tables of an exact method may take.  [default: 1024]",
        ),
        click.option("--jobs", type=click.IntRange(1, 4096), metavar="N", help="Use N cores."),
        click.option(
            "--shard",
            callback=_shard,
            metavar="I/N",
            help="Split the solutions into N parts, and do only part I, counting from 0.",
        ),
        click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster."),
    )


_Where = list[tuple[str, ...]]  # the values of the options in `_CONDITIONS`
_CONDITIONS = "include", "exclude", "same", "opposite"
_PARTS = "dropped", "sides"
_of_graphs = options(
    click.option(
        "--induced",
        is_flag=True,
        help="Find maximal sets of vertices, and not maximal sets of edges.",
    ),
    click.option(
        "--connected",
        is_flag=True,
        help="With --induced, find the sets that are maximal among the connected ones.",
    ),
    click.option(
        "--summary",
        is_flag=True,
        help="Print a CSV table with each graph's count, and its smallest and largest size.",
    ),
    click.option(
        "--weight",
        is_flag=True,
        help="Let --best and --best-first use the file's weights: those of the edges, or with "
        "--induced those of the vertices.",
    ),
)


def _answer_graph(
    job: Job, where: _Where, signed: bool, snapshot: Snapshot, number: int | None, graph6: str = ""
) -> None:
    """Answer the job's question about the sets of edges of one graph."""
    family = job.family(PackedSolutions.of_snapshot, snapshot, signed)
    if any(where):
        include, exclude, same, opposite = where
        family = family.where(
            conditions.edges(include, snapshot),
            conditions.edges(exclude, snapshot),
            conditions.pairs(same, snapshot.nodes),
            conditions.pairs(opposite, snapshot.nodes),
        )
    renderer = partial(render.for_graph, snapshot, job.form, signed, number)
    columns = partial(edge_columns, snapshot, signed)
    weights = partial(weights_of, snapshot)
    sizes = len(snapshot.nodes), len(snapshot.edges)
    job.answer(Subject(family, renderer, columns, weights, signed, number, *sizes, graph6))


@contextmanager
def _naming_the_graph(number: int | None) -> Iterator[None]:
    """Let an error say which graph it is about, if the file has several."""
    try:
        yield
    except (InputError, OutOfReachError) as error:
        if number is not None:
            cause, *rest = error.args
            error.args = Phrase("graph {}: {}", str(number), cause), *rest
        raise


def _graphs(given: dict[str, Any], signed: bool) -> int:
    """Run ``bipartite`` or ``balanced`` with the options `given`, and return the exit code."""
    where = [given.pop(name) for name in _CONDITIONS]
    job = job_of(given)
    if job.induced:
        induced.check(job, any(where))
    elif job.connected:
        raise click.UsageError("--connected goes with --induced")

    def answer(snapshot: Snapshot, number: int | None, graph6: str = "") -> None:
        with _naming_the_graph(number):
            if job.induced:
                job.answer(induced.subject(job, snapshot, number, graph6))
            else:
                _answer_graph(job, where, signed, snapshot, number, graph6)

    def body() -> None:
        if job.input.example:
            answer(job.input.example_graph(signed), None)
            return
        with job.input.source() as source:
            stream = not signed and reading.format_of(source, job.input.options()) == "graph6"
            if stream and isinstance(question := job.question, Census):
                special = any(where) or job.shard or getattr(question, "orbits", False)
                census.run(job, question, source, job.method == "auto" and not special, answer)
                return
            snapshots, several = job.input.graphs(source, signed)
            for number, snapshot in enumerate(snapshots, 1):
                answer(snapshot, number if several else None)

    return job.run(body)


@command(
    "bipartite --example petersen",
    "bipartite --count --example lesmis",
    "bipartite --best-first --limit 1 --example karate",
)
@options(
    any_input,
    listing_options(GRAPH_METHODS, "graph6", *_PARTS),
    _questions("EDGES", "a-b,c-d"),
    _of_graphs,
    graph_input,
)
def bipartite(**given: Any) -> int:
    """List the maximal bipartite subgraphs of a graph.

    By default, each line of the output has the edges of one subgraph. FILE may be - for standard
    input.
    """
    return _graphs(given, signed=False)


@command(
    "balanced --example rivals",
    "balanced --best --example rivals",
    "balanced --sizes --example paper",
)
@options(
    any_input,
    listing_options(GRAPH_METHODS, "graph6", *_PARTS),
    _questions("EDGES", "a-b,c+d"),
    _of_graphs,
    graph_input,
    signed_input,
)
def balanced(**given: Any) -> int:
    """List the maximal balanced subgraphs of a signed graph.

    By default, each line of the output has the edges of one subgraph. An edge is written as a+b if
    it is positive, and as a-b if it is negative.
    """
    return _graphs(given, signed=True)


@command("signatures --example triangle", "signatures --maximal --example fano")
@click.option("--maximal", is_flag=True, help="Only the maximal ones.")
@click.option("--minimal", is_flag=True, help="Only the minimal ones.")
@options(
    any_input,
    listing_options((*GRAPH_METHODS, "flashlight"), *_PARTS),
    _questions("CLAUSES", "1,4"),
    invert_input,
    formula_input,
)
def signatures(maximal: bool, minimal: bool, **given: Any) -> int:
    """List the signatures of an XOR formula.

    Each line has a 1 for each clause that an assignment satisfies, and a 0 for each other clause.
    """
    if maximal and minimal:
        raise click.UsageError("--maximal and --minimal cannot be combined")
    where = [given.pop(name) for name in _CONDITIONS]
    job = job_of(given)

    def body() -> None:
        phi = job.input.formula()
        which = "all"
        if maximal:
            which = "maximal"
        elif minimal:
            which = "minimal"
        family = job.family(PackedSolutions.of_formula, phi, which)
        if any(where):
            include, exclude, same, opposite = where
            family = family.where(
                conditions.clauses(include, len(phi)),
                conditions.clauses(exclude, len(phi)),
                conditions.pairs(same, phi.variables),
                conditions.pairs(opposite, phi.variables),
            )
        renderer = partial(render.for_signatures, phi, job.form)
        job.answer(Subject(family, renderer, lambda: {"clause": range(1, len(phi) + 1)}))

    return job.run(body)


COMMANDS = bipartite, balanced, signatures
