"""The command that plays a listing method. It loads matplotlib only when it runs."""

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


@command(
    "steps --example paper -o steps.html",
    "steps --example paper --walk 2 15 -o walk.pdf",
    "steps --example fano -o saturation.html",
)
@options(any_subject, output_option(".html", ".gif", ".pdf", ".tex"))
@click.option(
    "--max-steps",
    type=click.IntRange(1),
    metavar="N",
    help="Stop after N steps.",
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
    """Play proximity search on a small graph or formula.

    A formula with over two variables in a clause has no graph. For it, the command plays the
    saturation method on a table of at most 20 clauses, and a step is a pair of circuits.
    """
    source = Input.take(given)
    read = source.either()
    from ..draw import steps as play
    from ..draw._picture.subjects import drawable, with_longer_clauses
    from ..draw._player.player import refuse_for_a_table

    if with_longer_clauses(as_listed(read)):
        refuse_for_a_table(layout, walk=walk, positions=given["positions"])
    start = target = None
    if walk:
        G = drawable(as_listed(read))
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
    track = player._write(given["output"], source.say, not source.quiet and sys.stderr.isatty())
    if track.note:
        source.say(track.note if track.is_full else f"{track.note} --max-steps shows more.")
    source.say(f"wrote {given['output']}")
