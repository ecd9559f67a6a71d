"""``--induced``: the maximal sets of vertices, in place of the maximal sets of edges."""

import json

import click

from .. import induced
from .._api.induced import Induced
from .._engine.machine.packing import Layout
from .._subgraph import Snapshot
from .._util.checked_input import checked_graph
from .._util.gf2 import ones
from ..bipartite import bipartition
from . import render
from .estimates import in_full, size_lines
from .job import Job
from .questions import Count, Listing, Sizes


def check(job: Job, has_conditions: bool) -> None:
    """Refuse what the search cannot do. It can only go through all solutions, in one process."""
    question = job.question
    if not isinstance(question, Listing | Count | Sizes) or getattr(question, "orbits", False):
        flag = "--orbits" if isinstance(question, Count) else question.flag
        raise click.UsageError(
            f"{flag} is about sets of edges. With --induced, redblue can list the sets of "
            "vertices, and answer --count and --sizes"
        )
    if has_conditions:
        raise click.UsageError(
            "--induced takes no conditions, because its search has to visit every solution"
        )
    if job.shard or job.scheduler or (job.jobs or 1) > 1:
        raise click.UsageError(
            "--induced runs on one core, because it keeps a single set of all the solutions that "
            "it has seen"
        )
    if job.form == "graph6" or job.method not in ("auto", "proximity"):
        raise click.UsageError(
            "--induced works only with the methods auto and proximity, and cannot write graph6"
        )


def answer(job: Job, snapshot: Snapshot, graph: int | None) -> None:
    family = Induced(snapshot, job.method, job.memory << 20)
    if graph and job.question.has_headings(job.form):
        job.heading(f"graph {graph}")
    if isinstance(job.question, Count):
        job.write_lines([in_full(sum(family.sizes().values()))])
    elif isinstance(job.question, Sizes):
        job.write_lines(size_lines(family.sizes(), job.form == "jsonl", graph))
    else:
        batches = map(Layout.local(len(snapshot.nodes)).place_bits, family.batches())
        job.write(batches, _renderer(snapshot, job.form, graph))


def _renderer(snapshot: Snapshot, form: str, graph: int | None) -> render.Renderer:
    vertices, names = list(snapshot.nodes), {v: render.label(v) for v in snapshot.nodes}
    if form in ("text", "dropped"):
        return (render.Pieces if form == "text" else render.Dropped)(list(names.values()))
    if form == "jsonl":
        opening = "{" + f'"graph": {graph}, ' * bool(graph) + '"vertices": ['
        return render.Pieces(list(map(json.dumps, vertices)), ", ", opening, "]}")
    if form == "bits":
        return render.Digits(len(vertices))
    G = checked_graph(snapshot.coloured)

    def line(mask: int) -> str:
        S = [vertices[i] for i in ones(mask)]
        first, second = (
            [names[v] for v in S if v in side]
            for side in bipartition(G, induced.edges(G, frozenset(S)))
        )
        return " ".join([*first, "|", *second])

    return render.Each(line, len(" ".join(names.values())) + 3)
