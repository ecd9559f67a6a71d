"""The formats, and what a user can say about a file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from .values import Codes

GRAPH_FORMATS = {
    "edgelist": "an edge list",
    "matrix": "an adjacency matrix",
    "adjlist": "an adjacency list",
    "sif": "a SIF network",
    "rudy": "a rudy graph",
    "metis": "a METIS graph",
    "dimacs": "a DIMACS or PACE graph",
    "graph6": "a graph6 or sparse6 file",
    "gml": "a GML graph",
    "graphml": "a GraphML graph",
    "gexf": "a GEXF graph",
    "json": "a node-link JSON graph",
    "pajek": "a Pajek network",
    "mtx": "a Matrix Market graph",
}
FORMULA_FORMATS = {
    "text": "a formula in text form",
    "cnf": "an XOR DIMACS formula",
    "augmented": "an augmented matrix",
}
FORMATS = (*GRAPH_FORMATS, "xlsx", *FORMULA_FORMATS)  # a workbook holds a table in any layout
ALIASES = {
    "csv": "edgelist",
    "tsv": "edgelist",
    "gset": "rudy",
    "col": "dimacs",
    "pace": "dimacs",
    "gr": "dimacs",
    "g6": "graph6",
    "s6": "graph6",
    "sparse6": "graph6",
    "net": "pajek",
    "paj": "pajek",
    "xnf": "cnf",
    "xor": "text",
}
Words: TypeAlias = str | float | Iterable[str | float] | None


@dataclass(frozen=True, kw_only=True)
class Options:
    format: str | None = None
    signed: bool | None = None
    negative: Words = None
    positive: Words = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    names: str | None = None
    sheet: str | int | None = None
    repeats: str = "first"
    invert: bool = False
    xor_only: bool = False
    cautious: bool = False  # with `signed` open, read what only may be signs as signs, or refuse

    def __post_init__(self) -> None:
        if self.format is not None and self.kind not in FORMATS:
            raise ValueError(f"there is no format {self.format!r}; there are {', '.join(FORMATS)}")
        if self.repeats not in ("first", "sum"):
            raise ValueError(f"repeats must be 'first' or 'sum', not {self.repeats!r}")
        if both := self.codes.negative & self.codes.positive:
            raise ValueError(f"{min(both)!r} cannot be both negative and positive")

    @property
    def kind(self) -> str | None:
        """The format that was asked for, under its own name."""
        return self.format and ALIASES.get(self.format.lower(), self.format.lower())

    @cached_property
    def codes(self) -> Codes:
        return Codes.of(self.negative, self.positive)
