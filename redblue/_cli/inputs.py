"""The options that say what to read, and reading it."""

import math
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, islice
from typing import Any

import click

from .._api.examples import EXAMPLES, example
from .._api.weights import Weights, vertex_weights
from .._engine.machine.notice import NOTICE
from .._io import reading
from .._io.formats.binary_matrix import Binary
from .._io.meaning import Reading
from .._io.options import Options
from .._io.registry import FORMATS, named
from .._io.source import Source, opened
from .._io.values import some
from .._subgraph import Snapshot
from .._util.edges import Graph, parities
from .._util.errors import InputError
from ..formula import XorFormula
from ..reduction import to_formula
from .wording import for_the_command

Decorator = Callable[[Any], Any]
#: The options that `Input` passes on to the readers just as they were given.
_READING = Options.__dataclass_fields__.keys() - {"signed", "columns", "cautious"}


def options(*decorators: Decorator) -> Decorator:
    """Combine several decorators of click into one."""

    def decorate(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def _input(formats: Sequence[str], aliases: Iterable[str] = ()) -> Decorator:
    """Return the options that name the input, for a command that reads these formats."""
    return options(
        click.argument("file", required=False),
        click.option(
            "--example",
            type=click.Choice(list(EXAMPLES)),
            metavar="NAME",
            help=f"Use a built-in example in place of FILE: {', '.join(EXAMPLES)}.",
        ),
        click.option(
            "--from",
            "format",
            type=click.Choice([*formats, *aliases], case_sensitive=False),
            metavar="FORMAT",
            help=f"The file's format, if it is not to be detected: {', '.join(formats)}.",
        ),
        click.option(
            "--encoding",
            metavar="NAME",
            help="The text encoding, if it is not UTF or Windows-1252.",
        ),
        click.option(
            "-q", "--quiet", is_flag=True, help="Show no notices, summary or progress bar."
        ),
    )


_ALIASES = [alias for known in FORMATS.values() for alias in known.aliases]
any_input, matrix_input = _input(list(FORMATS), _ALIASES), _input(("matrix", "alist"))
graph_input = options(
    click.option(
        "--repeats",
        type=click.Choice(["first", "sum"]),
        default="first",
        help="Whether a repeated edge keeps its first weight, or gets the sum.",
    ),
    click.option(
        "--header/--no-header", default=None, help="Whether an edge list names its columns."
    ),
    click.option(
        "--columns",
        metavar="A,B[,SIGN]",
        help="An edge list's columns, by name or by number from 1.",
    ),
    click.option(
        "--names",
        metavar="ATTRIBUTE",
        help="Name vertices by this attribute, in DOT, GML, GraphML, GEXF and JSON.",
    ),
    click.option(
        "--sheet", metavar="NAME", help="A workbook's sheet, by name or by number from 1."
    ),
)
invert_input = click.option(
    "--invert", is_flag=True, help="Swap the signs, as the inverse formula does."
)
signed_input = options(
    invert_input,
    click.option(
        "--negative", metavar="VALUES", help="The codes of negative edges, such as 2 or war,feud."
    ),
    click.option(
        "--positive",
        metavar="VALUES",
        help="The codes of positive edges. With --negative too, any other edges are dropped.",
    ),
)
formula_input = click.option(
    "--xor-only", is_flag=True, help="Drop OR clauses that are not part of an XOR clause."
)


@dataclass
class Input:
    """The values of the options that say what to read, and the means to read it."""

    file: str | None
    example: str | None
    format: str | None
    encoding: str | None
    quiet: bool
    header: bool | None = None
    columns: str | None = None
    negative: str | None = None
    positive: str | None = None
    names: str | None = None
    sheet: str | None = None
    repeats: str = "first"
    invert: bool = False
    xor_only: bool = False
    weighted: bool = False

    @classmethod
    def take(cls, given: dict[str, Any], weighted: bool = False) -> "Input":
        """Move the options of the input out of a command's options."""
        self = cls(**{name: given.pop(name) for name in cls.__dataclass_fields__ if name in given})
        self.weighted, NOTICE.wanted = weighted, not self.quiet
        if self.file is not None and self.example is not None:
            raise click.UsageError("give FILE or --example, not both")
        if self.file is None and self.example is None:
            raise click.UsageError("give a FILE, - for standard input, or --example NAME")
        if self.file is not None and given.get("output") and _same(self.file, given["output"]):
            raise InputError(f"{given['output']} is the input, and will not be overwritten")
        return self

    @property
    def watched(self) -> bool:
        """Say whether somebody would see a progress bar."""
        return not self.quiet and sys.stderr.isatty()

    def say(self, message: str) -> None:
        """Print a notice on standard error, in the command's wording, unless the run is quiet."""
        if not self.quiet:
            print(f"redblue: {for_the_command(message)}", file=sys.stderr)

    def options(self, signed: bool | None = None) -> Options:
        """Return the options in the form that the readers take."""
        try:
            given = {name: getattr(self, name) for name in _READING}
            given["format"] = named(self.format)
            columns = None if self.columns is None else self.columns.split(",")
            return Options(signed=signed, columns=columns, cautious=True, **given)
        except ValueError as error:
            raise click.UsageError(str(error)) from None

    @contextmanager
    def source(self) -> Iterator[Source]:
        with opened(self.file or "", self.encoding, self.say) as source:
            yield source

    def example_graph(self, signed: bool) -> Snapshot:
        """Return the example as a graph, with its signs if it is to be `signed`."""
        G = example(self.example or "")
        if isinstance(G, XorFormula):
            raise InputError(f"the example {self.example} is a formula; use `redblue signatures`")
        has_signs = _has_signs(G)
        if signed and not has_signs:
            raise InputError(f"the example {self.example} has no signs; use `redblue bipartite`")
        if has_signs and not signed:
            self.say(
                f"the signs of the example {self.example} are ignored; `redblue balanced` uses them"
            )
        blue = parities(G)
        return Snapshot.of(G, lambda edge, data: blue[edge] ^ self.invert if signed else 1)

    def graphs(self, source: Source, signed: bool | None) -> tuple[Iterator[Snapshot], bool]:
        """Return the graphs of the file, and whether there are several."""
        readings = reading.graphs(source, self.options(signed))
        first = list(islice(readings, 2))
        if first:
            say_read(source, first[0], len(first) > 1)
        return (graph.snapshot for graph in chain(first, readings)), len(first) > 1

    def formula_of(self, source: Source) -> XorFormula:
        phi, kind = reading.formula(source, self.options())
        sizes = f"{some(len(phi.variables), 'variable')}, {some(len(phi), 'clause')}"
        source.notice(f"read {FORMATS[kind].title} with {sizes}")
        return phi.inverse() if self.invert else phi

    def formula(self) -> XorFormula:
        if self.example is None:
            with self.source() as source:
                return self.formula_of(source)
        subject = example(self.example)
        phi = subject if isinstance(subject, XorFormula) else to_formula(subject)
        return phi.inverse() if self.invert else phi

    def matrix(self) -> Binary:
        if self.example is None:
            with self.source() as source:
                return reading.matrix(source, self.format)
        phi = self.formula()
        rows = [[i for i, clause in enumerate(phi) if x in clause.variables] for x in phi.variables]
        return Binary(len(phi), rows)

    def either(self) -> tuple[Snapshot, bool] | XorFormula:
        """Return a formula, or else the one graph of the input and whether it has signs."""
        if self.example is not None:
            if isinstance(G := example(self.example), XorFormula):
                return self.formula()
            signed = _has_signs(G)
            snapshot = self.example_graph(signed)
        else:
            with self.source() as source:
                if FORMATS[reading.format_of(source, self.options()) or "edgelist"].formula:
                    return self.formula_of(source)
                snapshots, several = self.graphs(source, self.invert or None)
                if several or (first := next(snapshots, None)) is None:
                    raise source.error("a picture needs a file with exactly one graph")
            snapshot, signed = first, any("color" in data for data in first.data)
        if self.invert and not signed:
            raise InputError("--invert swaps signs, and this graph has none")
        return snapshot, signed


def weights_of(snapshot: Snapshot) -> list[float]:
    """Return the file's weights as written. In a signed graph, their magnitudes are the costs."""
    if snapshot.data and not any("weight" in data for data in snapshot.data):
        raise InputError(
            "--weight needs weights, and no edge has one; --repeats sum takes the number of rows "
            "for a pair as its weight"
        )
    weights = [data.get("weight", 1) for data in snapshot.data]
    if wrong := [row for row, weight in enumerate(weights) if not abs(weight) < math.inf]:
        u, v = snapshot.edges[wrong[0]][:2]
        raise InputError(f"the weight of the edge {u!r} - {v!r} is not a finite number")
    if all(weight == int(weight) for weight in weights):  # so that 1e20 and 1 add up in full
        whole = {weight: int(Decimal(repr(weight))) for weight in set(weights)}
        weights = [whole[weight] for weight in weights]
    return weights


def weights_of_vertices(snapshot: Snapshot, wanted: bool) -> Weights:
    """Return the file's weights of the vertices if they are `wanted`, and else 1 for each."""
    if wanted and snapshot.nodes and not any("weight" in data for data in snapshot.nodes.values()):
        raise InputError(
            "with --induced, --weight needs weights on the vertices, and no vertex has one. They "
            "are read from the attribute 'weight' in DOT, GML, GraphML, GEXF and JSON, from the "
            "lines 'n VERTEX WEIGHT' in DIMACS, and from METIS"
        )
    return vertex_weights(snapshot.nodes, "weight" if wanted else None)


def _has_signs(G: Graph) -> bool:
    return any("sign" in data for *_, data in G.edges(data=True))


def say_read(source: Source, first: Reading, several: bool) -> None:
    """Give notice of the format and the size of the first graph that was read."""
    source.notice(f"read {first} in the first of its graphs" if several else f"read {first}")


def _same(file: str, output: str) -> bool:
    """Say whether the input and the output are the same file."""
    try:
        given = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file)
        return os.path.isfile(output) and os.path.samestat(given, os.stat(output))
    except (OSError, ValueError):
        return False
