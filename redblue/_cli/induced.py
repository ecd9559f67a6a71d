"""``--induced``: the maximal sets of vertices, in place of the maximal sets of edges."""

import json
from functools import partial

import click

from .._api.induced import Induced
from .._subgraph import Snapshot
from .._util.gf2 import ones
from . import render
from .job import Job, Subject


def check(job: Job, has_conditions: bool) -> None:
    """Refuse the options that no question about sets of vertices can take."""
    if has_conditions:
        raise click.UsageError(
            "--induced takes no conditions, because its search has to visit every solution"
        )
    if job.shard or job.scheduler:
        raise click.UsageError(
            "--induced runs in one process, because it keeps a single set of all the solutions "
            "that it has seen"
        )
    if job.form == "graph6" or job.method not in ("auto", "proximity"):
        raise click.UsageError(
            "--induced works only with the methods auto and proximity, and cannot write graph6"
        )


def subject(job: Job, snapshot: Snapshot, graph: int | None, graph6: str) -> Subject[Induced]:
    """Return the family of a graph's sets of vertices, with the means to write them.

    `graph6` is the graph's line if it is part of a census, and otherwise it is empty.
    """
    if (job.jobs or 1) > 1 and not graph6:
        raise click.UsageError(
            "--induced uses one core for a graph, so it takes --jobs only for --count, --sizes "
            "and --summary on a stream of graph6 lines"
        )
    family = Induced(snapshot, job.method, job.connected, job.memory << 20)
    renderer = partial(_renderer, family, job.form, graph)
    vertices, edges = len(snapshot.nodes), len(snapshot.edges)
    return Subject(family, renderer, graph=graph, vertices=vertices, edges=edges, graph6=graph6)


def _renderer(family: Induced, form: str, graph: int | None) -> render.Renderer:
    """Return the renderer that writes sets of vertices in the output form `form`."""
    vertices = list(family.snapshot.nodes)
    names = {v: render.label(v) for v in vertices}
    if form in ("text", "dropped"):
        kind = render.Pieces if form == "text" else render.Dropped
        return kind(list(names.values()))
    if form == "jsonl":
        opening = render.json_opening("vertices", graph)
        return render.Pieces(list(map(json.dumps, vertices)), ", ", opening, "]}")
    if form == "bits":
        return render.Digits(len(vertices))

    def line(mask: int) -> str:
        first, second = family.sides({vertices[i] for i in ones(mask)})
        return " ".join([*map(names.__getitem__, first), "|", *map(names.__getitem__, second)])

    return render.Each(line, len(" ".join(names.values())) + 3)
