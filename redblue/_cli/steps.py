"""The command that plays proximity search. It loads matplotlib only when it runs."""

import sys
from typing import Any, Literal

import click

from .. import proximity
from .inputs import (
    Input,
    options,
)
from .sections import command
from .subjects import (
    any_subject,
    as_listed,
    layout_option,
    nth_solution,
    output_option,
    positions_of,
)


@command("steps --example paper -o steps.html", "steps --example paper --walk 2 15 -o walk.pdf")
@options(any_subject, output_option(".html", ".gif", ".pdf", ".tex"))
@click.option(
    "--max-steps",
    type=click.IntRange(1),
    metavar="N",
    help="Stop the search or the walk after N steps.",
)
@click.option(
    "--walk",
    type=click.IntRange(1, 10_000),
    nargs=2,
    metavar="FROM TO",
    help="Walk between two solutions, numbered as the search finds them.",
)
@layout_option("graph (the default), or sides to show the two sides as columns.")
def steps(
    max_steps: int | None,
    walk: tuple[int, int] | None,
    layout: Literal["graph", "sides"] | None,
    **given: Any,
) -> None:
    """Play proximity search on a small graph or 2-XOR formula."""
    source = Input.take(given)
    read = source.either()
    from ..draw import steps as play
    from ..draw._picture.subjects import drawable

    G, start, target = drawable(as_listed(read)), None, None
    if walk:
        start, target = (nth_solution(proximity.search(G), number) for number in walk)
    pos = positions_of(given, source, read)
    player = play(
        as_listed(read),
        pos,
        start=start,
        target=target,
        max_steps=max_steps,
        layout=layout or "graph",
    )
    if note := player._write(given["output"], source.say, not source.quiet and sys.stderr.isatty()):
        source.say(f"{note} --max-steps shows more.")
    source.say(f"wrote {given['output']}")
