"""Print redblue's figures beside its peers', as Markdown tables."""

import os
from pathlib import Path

import click

os.environ["OMP_NUM_THREADS"] = "1"  # Graphillion gets one core, as redblue does

from . import (
    best,
    command,
    estimates,
    growth,
    induced,
    race,
    reach,
    scaling,
    solvers,
    speed,
    structured,
    transversal,
    waiting,
    xor,
)

SECTIONS = {
    section.__name__: section
    for section in (
        *(
            speed.agreement,
            speed.listing,
            waiting.karate,
            waiting.objects,
            speed.brute,
            speed.counting,
            speed.width,
            reach.reach,
        ),
        *(
            speed.cores,
            command.pipe,
            waiting.start,
            waiting.large,
            command.reading,
            command.many,
            growth.growth,
        ),
        *(xor.banded, xor.circuits, solvers.solvers),
        *(structured.treewidth, structured.census, structured.orbits),
        *(induced.induced, induced.connected, transversal.transversal),
        scaling.scaling,
        *(best.optimum, best.ranked, race.race, race.limit),
        *(estimates.honesty, estimates.estimates, estimates.approxmc),
    )
}


@click.command()
@click.argument("sections", nargs=-1, type=click.Choice(list(SECTIONS)))
@click.option("--plot", type=Path, help="Save the plots of delay and memory here.")
@click.option(
    "--network",
    multiple=True,
    help="A signed network whose optimum can be proven, for `optimum` and `estimates`.",
)
@click.option("--hard", multiple=True, help="A signed network with no proof in reach, for `race`.")
@click.option("--graph", multiple=True, help="A graph's file, for `transversal`.")
def main(
    sections: tuple[str, ...],
    plot: Path | None,
    network: tuple[str, ...],
    hard: tuple[str, ...],
    graph: tuple[str, ...],
) -> None:
    """Run some SECTIONS, or all of them. It needs the extra [bench], and a C compiler."""
    arguments = {"growth": [plot], "optimum": network, "estimates": network, "race": hard}
    arguments["transversal"] = graph
    for name in sections or SECTIONS:
        SECTIONS[name](*arguments.get(name, ()))


if __name__ == "__main__":
    main()
