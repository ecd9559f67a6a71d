"""The commands that draw: draw, steps and figures. Each loads matplotlib only when it runs."""

from itertools import islice
from pathlib import Path
from typing import Any

import click

from .. import proximity
from .._errors import InputError
from ..formula import XorFormula
from ..reduction import to_formula
from .inputs import Input, any_input, examples, formula_input, graph_input, options, signed_input

_input = options(any_input, graph_input, signed_input, formula_input)
_VIEWS = (
    "solution",
    "graph",
    "order",
    "conflict",
    "gallery",
    "solution-graph",
    "reverse-tree",
    "hasse",
    "sizes",
    "frequencies",
)


def _output(*suffixes: str) -> Any:
    def check(context: click.Context, option: click.Parameter, name: str) -> str:
        if Path(name).suffix.lower() not in suffixes:
            raise click.BadParameter(f"the name must end in {', '.join(suffixes)}")
        return name

    text = f"The file to write: {', '.join(suffixes)}."
    return click.option("-o", "--output", required=True, metavar="OUT", callback=check, help=text)


@click.command(
    epilog=examples(
        "draw --example petersen -o petersen.png", "draw --example fano --show hasse -o fano.svg"
    )
)
@options(_input, _output(".png", ".svg", ".pdf"))
@click.option(
    "--show", type=click.Choice(_VIEWS), metavar="VIEW", help=f"One of {', '.join(_VIEWS)}."
)
def draw(show: str | None, **given: Any) -> None:
    """Draw a small graph or formula, or its solutions.

    By default this shows one maximal solution of a graph, and the signatures of a formula that is
    no graph.
    """
    source = Input.take(given)
    subject: Any = source.either()
    from .. import draw as drawing
    from ..draw._output import save, standalone
    from ..draw._scene import drawable

    is_formula = isinstance(subject, XorFormula)
    if show is None:
        wide = is_formula and any(len(clause.variables) > 2 for clause in subject)
        show = "hasse" if wide else "solution"
    ax = standalone(wide=show in ("gallery", "hasse", "reverse-tree"))
    if show == "hasse":
        drawing.hasse(subject if is_formula else to_formula(subject), ax=ax)
    elif show == "sizes":
        drawing.sizes(subject, ax=ax)
    elif show in ("solution", "order"):
        G = drawable(subject)
        H = proximity.complete(G)
        (drawing.graph if show == "solution" else drawing.order)(G, ax=ax, H=H)
    else:
        getattr(drawing, show.replace("-", "_"))(subject, ax=ax)
    save(ax.figure, given["output"])
    source.say(f"wrote {given['output']}")


@click.command(
    epilog=examples(
        "steps --example paper -o steps.html", "steps --example paper --walk 2 15 -o walk.pdf"
    )
)
@options(_input, _output(".html", ".gif", ".pdf"))
@click.option(
    "--max-steps", type=click.IntRange(1), metavar="N", help="Cut the search after N steps."
)
@click.option(
    "--walk",
    type=click.IntRange(1, 10_000),
    nargs=2,
    metavar="FROM TO",
    help="Walk between two solutions, numbered as the search finds them.",
)
def steps(max_steps: int | None, walk: tuple[int, int] | None, **given: Any) -> None:
    """Play proximity search on a small graph or 2-XOR formula."""
    source = Input.take(given)
    subject = source.either()
    from ..draw import steps as play
    from ..draw._scene import drawable

    G, start, target = drawable(subject), None, None
    if walk:
        found = list(islice(proximity.search(G), max(walk)))
        if len(found) < max(walk):
            raise InputError(f"there is no solution {max(walk)}: the search finds {len(found)}")
        start, target = (found[number - 1] for number in walk)
    if note := play(G, start=start, target=target, max_steps=max_steps)._write(given["output"]):
        source.say(f"{note} --max-steps shows more.")
    source.say(f"wrote {given['output']}")


@click.command(epilog=examples("figures -o figures"))
@click.option("-o", "--output", required=True, metavar="DIR", help="The folder to write to.")
def figures(output: str) -> None:
    """Make the five figures of the paper, as SVG and PNG."""
    from ..draw._figures import write_all

    click.echo(f"redblue: wrote {len(write_all(Path(output)))} files to {output}", err=True)


COMMANDS = draw, steps, figures
