"""Choosing the reader for a file, and naming a file of the wrong kind for what it is."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from .._errors import InputError
from .._subgraph import Host
from ..formula import XorFormula
from . import graph6, markup, numbered, tables, xor_dimacs
from .detect import ALIASES, FORMULA_FORMATS, GRAPH_FORMATS, detect
from .meaning import Listing, interpret
from .source import Source

_READERS: dict[str | None, Callable[[Source], Listing]] = {
    "dimacs": numbered.dimacs,
    "pajek": numbered.pajek,
    "mtx": numbered.matrix_market,
    "gml": markup.gml,
    "graphml": markup.graphml,
}


@dataclass(frozen=True)
class Options:
    format: str | None = None
    signed: bool | None = None
    negative: int | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    xor_only: bool = False

    def __post_init__(self) -> None:
        known = [*GRAPH_FORMATS, *FORMULA_FORMATS]
        if self.format is not None and self.format.lower() not in (*known, *ALIASES):
            raise ValueError(f"there is no format {self.format!r}; there are {', '.join(known)}")
        if self.negative not in (None, 0, 1):
            raise ValueError(f"negative must be 0 or 1, not {self.negative!r}")

    def format_of(self, source: Source) -> str | None:
        if self.format is None:
            return detect(source)
        return ALIASES.get(self.format.lower(), self.format.lower())


def graphs(source: Source, options: Options) -> Iterator[Host]:
    kind = options.format_of(source)
    if kind in FORMULA_FORMATS:
        raise source.error(
            f"this is {FORMULA_FORMATS[kind]}, not a graph; use `redblue signatures` (read_formula)"
        )
    listings: Iterator[Listing]
    if kind == "graph6":
        listings = (graph6.decode(source, *line) for line in graph6.lines(source))
    elif kind in _READERS:
        listings = iter([_READERS[kind](source)])
    else:
        listings = iter([tables.read(source, kind, options.header, options.columns)])
    return (interpret(listing, options.signed, options.negative) for listing in listings)


def formula(source: Source, options: Options) -> XorFormula:
    kind = options.format_of(source)
    if kind == "cnf" or (kind == "dimacs" and options.format and detect(source) != "dimacs"):
        return xor_dimacs.read(source, options.xor_only)
    if kind not in GRAPH_FORMATS:
        if not (text := source.text).strip():
            raise source.error("it is empty")
        source.check_limit(len(re.findall(r"\S[ \t]*[;\n]", text)), "clauses")
        try:
            return XorFormula.parse(text)
        except InputError as error:
            lines = [line for line in source.head.split("\n") if line.strip()[:1] not in "#%"][:20]
            if options.format or not all(
                re.fullmatch(r"[^=≠⊕^*&|]*\w\"?[\s,;]+\"?\w[^=≠⊕^*&|]*", x) for x in lines
            ):
                raise InputError(f"{source.name}, {error}") from None
        kind = "edgelist"
    raise source.error(
        f"this is {GRAPH_FORMATS[kind or '']}, not a formula; "
        "use `redblue bipartite` or `redblue balanced` (read_graph)"
    )
