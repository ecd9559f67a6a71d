"""The options that say what to read, and reading it."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any

import click

from .._edges import Graph, parities
from .._errors import InputError
from .._examples import EXAMPLES, example
from .._io import reading
from .._io.detect import ALIASES, FORMULA_FORMATS, GRAPH_FORMATS
from .._io.source import Source, opened
from .._subgraph import Host
from ..formula import XorFormula
from ..reduction import to_formula

Decorator = Callable[[Any], Any]


def options(*decorators: Decorator) -> Decorator:
    def decorate(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def examples(*lines: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  redblue {line}" for line in lines)


_FORMATS = [*GRAPH_FORMATS, *FORMULA_FORMATS]
any_input = options(
    click.argument("file", required=False),
    click.option(
        "--example",
        type=click.Choice(list(EXAMPLES)),
        metavar="NAME",
        help=f"In place of FILE: {', '.join(EXAMPLES)}.",
    ),
    click.option(
        "--from",
        "format",
        type=click.Choice([*_FORMATS, *ALIASES], case_sensitive=False),
        metavar="FORMAT",
        help=f"Override detection: {', '.join(_FORMATS)}.",
    ),
    click.option(
        "--encoding", metavar="NAME", help="The text encoding, if it is not UTF or Windows-1252."
    ),
    click.option("-q", "--quiet", is_flag=True, help="No notices, summary or progress bar."),
)
graph_input = options(
    click.option(
        "--header/--no-header", default=None, help="Whether an edge list names its columns."
    ),
    click.option(
        "--columns",
        metavar="A,B[,SIGN]",
        help="An edge list's columns, by name or by number from 1.",
    ),
)
signed_input = click.option(
    "--negative",
    type=click.IntRange(0, 1),
    metavar="0|1",
    help="Which is negative, in a column of 0 and 1.",
)
formula_input = click.option(
    "--xor-only", is_flag=True, help="Drop OR clauses that spell no XOR clause."
)


@dataclass
class Input:
    file: str | None
    example: str | None
    format: str | None
    encoding: str | None
    quiet: bool
    header: bool | None = None
    columns: str | None = None
    negative: int | None = None
    xor_only: bool = False

    @classmethod
    def take(cls, given: dict[str, Any]) -> "Input":
        """Move the options of the input out of a command's options."""
        self = cls(**{name: given.pop(name) for name in cls.__dataclass_fields__ if name in given})
        if self.file is not None and self.example is not None:
            raise click.UsageError("give FILE or --example, not both")
        if self.file is None and self.example is None:
            raise click.UsageError("give a FILE, - for standard input, or --example NAME")
        if self.file is not None and given.get("output") and _same(self.file, given["output"]):
            raise InputError(f"{given['output']} is the input, and will not be overwritten")
        return self

    def say(self, message: str) -> None:
        if not self.quiet:
            print(f"redblue: {message}", file=sys.stderr)

    def options(self, signed: bool | None = None) -> reading.Options:
        columns = None if self.columns is None else self.columns.split(",")
        return reading.Options(
            self.format, signed, self.negative, self.header, columns, self.xor_only
        )

    @contextmanager
    def source(self) -> Iterator[Source]:
        with opened(self.file or "", self.encoding, self.say) as source:
            yield source

    def example_graph(self, signed: bool) -> Host:
        G = example(self.example or "")
        if isinstance(G, XorFormula):
            raise InputError(f"the example {self.example} is a formula; use `redblue signatures`")
        has_signs = any(sign for *_, sign in G.edges(data="sign"))
        if signed and not has_signs:
            raise InputError(f"the example {self.example} has no signs; use `redblue bipartite`")
        if has_signs and not signed:
            self.say(
                f"the signs of the example {self.example} are ignored; `redblue balanced` uses them"
            )
        blue = parities(G)
        return Host.of(G, lambda edge, data: blue[edge] if signed else 1)

    def formula(self) -> XorFormula:
        if self.example is None:
            with self.source() as source:
                return reading.formula(source, self.options())
        found = example(self.example)
        return found if isinstance(found, XorFormula) else to_formula(found)

    def either(self) -> Graph | XorFormula:
        """A formula, or the one graph of a file with its signs, if it has any, as colours."""
        if self.example is not None:
            found: Graph | XorFormula = example(self.example)
            return found
        with self.source() as source:
            if self.options().format_of(source) in FORMULA_FORMATS:
                return reading.formula(source, self.options())
            if len(hosts := list(islice(reading.graphs(source, self.options()), 2))) != 1:
                raise source.error("a picture needs a file with exactly one graph")
            return hosts[0].coloured


def _same(file: str, output: str) -> bool:
    try:
        given = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file)
        return os.path.isfile(output) and os.path.samestat(given, os.stat(output))
    except (OSError, ValueError):
        return False
