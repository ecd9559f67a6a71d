"""What draw, steps and lesson share: the options that say what to show, and how they are read."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import click

from .._io import positions
from .._io.source import opened
from .._subgraph import Snapshot
from .._util.errors import InputError
from ..formula import XorFormula
from ..reduction import to_multigraph
from .inputs import (
    Input,
    any_input,
    formula_input,
    graph_input,
    options,
    signed_input,
)

any_subject = options(
    any_input,
    graph_input,
    signed_input,
    formula_input,
    click.option("--positions", metavar="FILE", help="A table of each vertex with its x and y."),
)
_Solution = TypeVar("_Solution")
_Command = TypeVar("_Command", bound=Callable[..., Any])


def ending_in(*suffixes: str) -> Callable[[click.Context, click.Parameter, str | None], str | None]:
    """Return the check for an option that names a file to write."""

    def check(context: click.Context, option: click.Parameter, name: str | None) -> str | None:
        if name is not None and Path(name).suffix.lower() not in suffixes:
            raise click.BadParameter(f"the name must end in {', '.join(suffixes)}")
        return name

    return check


def output_option(*suffixes: str, required: bool = True) -> Any:
    text, check = f"The file to write: {', '.join(suffixes)}.", ending_in(*suffixes)
    return click.option(
        "-o", "--output", required=required, metavar="OUT", callback=check, help=text
    )


def layout_option(text: str) -> Callable[[_Command], _Command]:
    return click.option(
        "--layout", type=click.Choice(["graph", "sides"]), metavar="LAYOUT", help=text
    )


def as_listed(read: tuple[Snapshot, bool] | XorFormula) -> Any:
    """Return the formula, or the graph with its edges in the order of the file."""
    return read if isinstance(read, XorFormula) else read[0]


def positions_of(
    given: dict[str, Any], source: Input, read: tuple[Snapshot, bool] | XorFormula
) -> dict[Any, tuple[float, float]] | None:
    """Read the file of ``--positions``, if there is one."""
    if given["positions"] is None:
        return None
    with opened(given["positions"], source.encoding, source.say) as table:
        return positions.read(
            table, to_multigraph(read) if isinstance(read, XorFormula) else read[0].nodes
        )


def nth_solution(solutions: Iterable[_Solution], number: int) -> _Solution:
    """Return the solution with that number, from 1, or raise an error if there are fewer."""
    seen = 0
    for seen, solution in enumerate(solutions, 1):
        if seen == number:
            return solution
    raise InputError(f"there is no solution {number}: the search finds {seen}")
