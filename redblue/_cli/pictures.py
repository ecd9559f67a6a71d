"""The commands that make pictures: draw and figures. Each loads matplotlib only when it runs."""

import re
from pathlib import Path
from typing import Any

import click

from .._api.arguments import TIMEOUT
from .._api.induced import Induced
from .._io.replacing import write_whole
from .._util.errors import InputError
from ..formula import XorFormula
from ..reduction import to_formula
from .best import NO_BEST_CONNECTED
from .drawn_solutions import (
    best_edges,
    best_vertices,
    numbered_edges,
    numbered_vertices,
    one_of_each_orbit,
)
from .inputs import (
    Input,
    options,
)
from .sections import command
from .subjects import (
    any_subject,
    as_listed,
    layout_option,
    output_option,
    positions_of,
)

_OF_ONE = "solution", "camps", "order"  # the views of one solution
_FOR_PRINT = "gallery", "move", "solution-graph"  # those that are laid out for a width
_WITH_LAYOUTS = "solution", "graph", "move"
_OF_VERTICES = "solution", "camps", "gallery"  # those that go with --induced
_SCREEN_WIDTH = 10  # inches, for such a view as a PNG
_PER_INCH = {"in": 1, "cm": 2.54, "mm": 25.4, "pt": 72.27}
_VIEWS = (
    *_OF_ONE,
    "graph",
    "conflict",
    *_FOR_PRINT,
    "reverse-tree",
    "hasse",
    "sizes",
    "frequencies",
)


def _inches(context: click.Context, option: click.Parameter, text: str | None) -> float | None:
    """Read the value of ``--width``, in inches."""
    if text is None:
        return None
    match = re.fullmatch(rf"\s*(\d+\.?\d*|\.\d+)\s*({'|'.join(_PER_INCH)})\s*", text.lower())
    if not match:
        raise click.BadParameter(f"{text!r} is not a length with its unit, such as 12cm or 5in")
    from ..draw._picture.plate import LEAST_WIDTH, MOST_WIDTH

    inches = float(match[1]) / _PER_INCH[match[2]]
    if not LEAST_WIDTH <= inches <= MOST_WIDTH:
        least = f"{LEAST_WIDTH}in ({LEAST_WIDTH * _PER_INCH['cm']}cm)"
        raise click.BadParameter(f"the width must be from {least} to {MOST_WIDTH}in")
    return inches


@command(
    "draw --example petersen -o petersen.png",
    "draw --example rivals --best -o camps.png",
    "draw --example fano --show hasse -o fano.svg",
)
@options(any_subject, output_option(".png", ".svg", ".pdf", ".tex"))
@click.option(
    "--show", type=click.Choice(_VIEWS), metavar="VIEW", help=f"One of {', '.join(_VIEWS)}."
)
@click.option("--induced", is_flag=True, help="Draw a set of vertices, and not a set of edges.")
@click.option("--connected", is_flag=True, help="With --induced, draw a connected set.")
@click.option("--best", is_flag=True, help="Draw the best solution; a set of edges as two camps.")
@click.option(
    "--solution",
    type=click.IntRange(1, 10_000),
    metavar="N",
    help="Draw the Nth solution that proximity search finds, or with --best the Nth best.",
)
@click.option("--weight", is_flag=True, help="Let --best use the file's weights.")
@click.option(
    "--timeout",
    type=click.FloatRange(0, 1e9),
    metavar="SECONDS",
    help="The time for --best.  [default: 60]",
)
@click.option("--approximate", is_flag=True, help="Let the frequencies be approximate.")
@click.option(
    "--step", type=click.IntRange(1, 100_000), metavar="N", help="Draw move N of the search."
)
@click.option(
    "--orbits", is_flag=True, help="Draw a gallery with one solution of each kind, up to symmetry."
)
@click.option(
    "--limit",
    type=click.IntRange(1),
    metavar="N",
    help="Draw only the first N solutions, in the solution graph or in a gallery.",
)
@click.option(
    "--width",
    metavar="LENGTH",
    callback=_inches,
    help="The printed width of a move, gallery or solution graph, such as 8cm or 5in.  "
    "[default: 12.7cm, and twice that for .png]",
)
@layout_option("graph (the default), or sides for a solution or a move with its sides as columns.")
@click.option("--no-title", is_flag=True, help="Leave out the title.")
@click.option("--no-legend", is_flag=True, help="Leave out the legend.")
@click.option("--no-labels", is_flag=True, help="Leave out the names of the vertices.")
def draw(
    limit: int | None,
    width: float | None,
    layout: str | None,
    no_title: bool,
    no_legend: bool,
    no_labels: bool,
    step: int | None,
    orbits: bool,
    show: str | None,
    approximate: bool,
    induced: bool,
    connected: bool,
    best: bool,
    solution: int | None,
    weight: bool,
    timeout: float | None,
    **given: Any,
) -> None:
    """Draw a graph or formula, or its solutions.

    By default this shows the first solution of a graph, or the signatures of a formula that has
    more than two variables in a clause. A solution of over 300 vertices is drawn as two camps.
    """
    if induced:
        show = show or ("gallery" if limit else "solution")
        _check_induced(show, bool(orbits or step), best, solution or 1, connected)
    elif connected:
        raise click.UsageError("--connected goes with --induced")
    show = _implied_view(show, step, orbits, limit)
    if (best or solution) and show not in (None, *_OF_ONE):
        raise click.UsageError(f"--best and --solution go with the views {', '.join(_OF_ONE)}")
    if not best and (weight or timeout is not None):
        raise click.UsageError("--weight and --timeout go with --best")
    if approximate and show != "frequencies":
        raise click.UsageError("--approximate goes with --show frequencies")
    if width and show not in _FOR_PRINT:
        raise click.UsageError(f"--width goes with the views {', '.join(_FOR_PRINT)}")
    if layout:
        show = show or "solution"
        if show not in _WITH_LAYOUTS:
            raise click.UsageError(f"--layout goes with the views {', '.join(_WITH_LAYOUTS)}")
    output = given["output"]
    kind = Path(output).suffix[1:].lower()
    if show == "sizes" and kind == "tex":
        raise click.UsageError("a .tex file can show every view but sizes; write that one as .pdf")
    source = Input.take(given, weighted=weight and not induced)
    read = source.either()
    if isinstance(read, XorFormula) and induced:
        raise InputError("--induced is about the vertices of a graph, and this is a formula")
    if isinstance(read, XorFormula) and weight:
        raise InputError("--weight needs weights, and a formula has none")
    if show is None:
        wide = isinstance(read, XorFormula) and any(len(clause.variables) > 2 for clause in read)
        if best:
            show = "camps"
        elif wide and not solution:
            show = "hasse"
        else:
            show = "solution"
    if given["positions"] and show in ("sizes", "hasse", "reverse-tree"):
        raise click.UsageError(f"--positions places vertices, and the view {show} has none")
    from ..draw._layout.scene import LARGE, is_small
    from ..draw._picture.plate import PRINTED_WIDTH, Space
    from ..draw._picture.subjects import drawable
    from ..draw._render.files import encoded
    from ..draw._views import graphs
    from ..draw._views.catalogue import INDUCED_VIEWS, VIEWS

    subject: Any = as_listed(read)
    if show == "sizes":
        write_whole(output, _chart(subject, kind, not no_title))
        source.say(f"wrote {output}")
        return
    view_arguments: dict[str, Any] = {"exact": False, "seed": 0} if approximate else {}
    if layout == "sides":
        view_arguments["layout"] = layout
    heading, seconds = "", TIMEOUT if timeout is None else timeout
    if show in _OF_ONE:
        G = drawable(subject, LARGE if show == "order" else graphs.MOST_IN_CAMPS)
        show = show if is_small(G, LARGE) or layout == "sides" else "camps"
        rank = solution or 1
        if induced and best:
            family = Induced(subject)
            view_arguments["vertices"], heading = best_vertices(family, source, weight, seconds)
        elif induced:
            family = Induced(subject, connected=connected)
            view_arguments["vertices"], heading = numbered_vertices(family, rank)
        elif best:
            view_arguments["H"], heading = best_edges(read, source, weight, seconds, rank)
        else:
            view_arguments["H"], heading = numbered_edges(G, rank)
    elif show in _FOR_PRINT:
        view_arguments["space"] = Space.on_a_page(
            width or (_SCREEN_WIDTH if kind == "png" else PRINTED_WIDTH)
        )
        if orbits:
            view_arguments |= one_of_each_orbit(drawable(subject, LARGE))
        elif induced:
            view_arguments["solutions"] = Induced(subject, connected=connected)
        view_arguments |= {
            name: value for name, value in (("step", step), ("limit", limit)) if value
        }
    elif show == "hasse" and not isinstance(read, XorFormula):
        subject = to_formula(subject.coloured)
    view = INDUCED_VIEWS[show] if induced else VIEWS[show]
    plate = view(subject, positions_of(given, source, read), not no_labels, **view_arguments)
    title = "" if no_title else f"{heading}\n{plate.title}".strip()
    write_whole(output, encoded(plate.dressed(title, not no_legend), kind, source.say))
    source.say(f"wrote {output}")


def _check_induced(show: str, of_edges: bool, best: bool, rank: int, connected: bool) -> None:
    """Refuse the options of ``draw`` that do not go with ``--induced``."""
    if of_edges or show not in _OF_VERTICES:
        raise click.UsageError(
            f"--induced goes with the views {', '.join(_OF_VERTICES)}. The other views, --orbits "
            "and --step are about sets of edges"
        )
    if best and connected:
        raise click.UsageError(NO_BEST_CONNECTED)
    if best and rank > 1:
        raise click.UsageError("--induced --best finds the best set, and cannot rank the others")


def _implied_view(
    show: str | None, step: int | None, orbits: bool, limit: int | None
) -> str | None:
    """Return the view that is asked for, by name or by an option that goes with it."""
    for flag, value, views in (
        ("--step", step, ["move"]),
        ("--orbits", orbits, ["gallery"]),
        ("--limit", limit, ["solution-graph", "gallery"]),
    ):
        if value:
            show = show or views[0]
            if show not in views:
                raise click.UsageError(f"{flag} goes with --show {' or '.join(views)}")
    return show


def _chart(subject: Any, kind: str, title: bool) -> bytes:
    """Return the chart of the solutions' sizes, as the bytes of a file of that kind."""
    from matplotlib.figure import Figure

    from ..draw import _charts
    from ..draw._render.files import on_paper, rendered

    with on_paper():
        ax = Figure(_charts.SIZE, layout="constrained").add_subplot()
        return rendered(_charts.sizes(subject, ax=ax, title=title).figure, kind)


@command("figures -o figures")
@click.option("-o", "--output", required=True, metavar="DIR", help="The folder to write to.")
def figures(output: str) -> None:
    """Make the five figures of the paper, as SVG and PNG."""
    from ..draw._render.files import encoded
    from ..draw._views import paper

    Path(output).mkdir(parents=True, exist_ok=True)
    plates, kinds = paper.figures(), ("svg", "png")
    for name, plate in plates.items():
        for kind in kinds:
            write_whole(Path(output, f"{name}.{kind}"), encoded(plate, kind))
    click.echo(f"redblue: wrote {len(plates) * len(kinds)} files to {output}", err=True)
