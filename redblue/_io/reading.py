"""Choosing the reader for a file, and saying what a file is when it is of the wrong kind."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from .._util.errors import InputError, message_of
from .._util.messages import Message, Option, Phrase, call
from ..formula import XorFormula
from . import layouts
from .detect import detect
from .formats import binary_matrix, graph6, links, xor_dimacs
from .formats.workbook import Workbook
from .meaning import Reading, interpret
from .options import Options
from .raw_graph import RawGraph
from .registry import FORMATS
from .source import LIMITS, Source
from .tables import cells
from .values import quoted, some

_SHEET = Option("sheet")
_ROW = r"\n[ \t]*+[^\s#%/,;|][^\s,;|]*+[ \t,;|]++\S"  # a line with two cells
_CELLS = re.compile(r"[^=≠⊕^*&|]*\w[\"):]?[\s,;]+[\"(]?\w[^=≠⊕^*&|]*")


class NotAFormula(InputError):
    """The file looks like a graph."""


def format_of(source: Source, options: Options) -> str | None:
    """Return the format that was asked for, or else the one that the file is marked as.

    None stands for a plain table, or for a formula as text.
    """
    if source.zipped and options.format in layouts.LAYOUTS:
        return "xlsx"
    return options.format or detect(source)


def graphs(source: Source, options: Options) -> Iterator[Reading]:
    """Yield the graphs of a file. Only graph6 can hold several."""
    kind = format_of(source, options)
    known = FORMATS[kind or "edgelist"]
    if known.formula:
        cause = f"this is {known.title}, not a graph"
        raise source.error(Message(cause, "use {}", call("read_formula")))
    if kind is None and binary_matrix.is_alist(source) and _holds_as_alist(source):
        command = call("the command `redblue circuits`")
        raise source.error(Message("this is an alist, not a graph", "use {}", command))
    if options.names is not None and not known.attributes:
        cause = "{} is for the attributes of DOT, GML, GraphML, GEXF and JSON"
        raise source.error(Phrase(cause, Option("names")))
    if options.sheet is not None and kind != "xlsx":
        raise source.error(Phrase("{} is for a workbook, and this file is not one", _SHEET))
    if kind == "graph6":
        return (interpret(graph6.decode(source, *line), options) for line in graph6.lines(source))
    if known.edge:
        source.check_marks(known.edge, known.vertex, edge_has_both=kind == "json")
    elif known.candidates and source.text.count("\n") > LIMITS["edges"]:
        source.check_marks(_ROW)
    if known.read:
        raw = known.read(source, options)
    elif kind == "xlsx":
        raw = _sheet(source, options)
    else:
        raw = _table(source, options)
    return iter([interpret(raw, options)])


def _table(source: Source, options: Options) -> RawGraph:
    """Read a text file that no format has marked."""
    if options.columns is None:
        if options.format is None and links.looks_like(source):
            return links.read(source)
        if options.format in (None, "matrix") and (rows := binary_matrix.printed_adjacency(source)):
            if len(rows[0][1]) > len(rows):  # its first column must not be taken for names
                size = f"{some(len(rows), 'row')} of {len(rows[0][1]):,} entries"
                raise source.error(f"an adjacency matrix is square, but this one has {size}")
            return layouts.read(source, replace(options, format="matrix", header=False), None, rows)
    return layouts.read(source, options, *cells.split(source))


def _holds_as_alist(source: Source) -> bool:
    """Say whether the whole file is a valid alist. An adjacency list can start like one."""
    with source.holding(), suppress(InputError):
        return bool(binary_matrix.alist(source))
    return False


def _sheet(source: Source, options: Options) -> RawGraph:
    """Read the graph from the only sheet that has a graph."""
    book, readings, faults = Workbook(source), {}, []
    for title in (titles := book.titles(options.sheet)):
        with source.holding() as notices:
            if rows := book.rows(title):
                sheet = source.part(f"sheet {title!r}")
                try:
                    readings[title] = layouts.read(sheet, options, ",", rows), notices
                except InputError as fault:
                    faults.append(fault)
    if len(readings) > 1 or (
        readings and faults and not any(x.entries for x, _ in readings.values())
    ):
        cause = f"it has the sheets {quoted(titles, 20)}"
        raise source.error(Message(cause, "say which with {}", _SHEET))
    if not readings:
        raise faults[0] if faults else source.error("it has no edges: its sheets are empty")
    ((title, (raw, notices)),) = readings.items()
    raw.source = source
    if faults:
        cause = f"only the sheet {title!r} is read, as no other holds a graph"
        notices.append(Message(cause, "{} chooses", _SHEET))
    for notice in notices:
        source.notice(notice)
    return raw


def formula(source: Source, options: Options) -> tuple[XorFormula, str]:
    """Read a formula, and return it with the name of its format."""
    kind = format_of(source, options)
    if kind == "cnf" or (kind == "dimacs" and options.format and detect(source) != "dimacs"):
        return xor_dimacs.read(source, options.xor_only), "cnf"
    if kind == "augmented":
        return binary_matrix.augmented(source), kind
    if kind in (None, "text"):
        if not (text := source.text).strip():
            raise source.error("it is empty")
        source.check_limit(len(re.findall(r"\S[ \t]*[;\n]", text)), "clauses")
        try:
            return XorFormula.parse(text), "text"
        except InputError as error:
            lines = [line for line in source.head.split("\n") if line.strip()[:1] not in "#%"][:20]
            table = source.suffix in ("csv", "tsv", "sif") or all(map(_CELLS.fullmatch, lines))
            is_graph = table or links.looks_like(source) or binary_matrix.printed_adjacency(source)
            if options.format or not is_graph:
                raise source.error(message_of(error)) from None
    what, advice = FORMATS[kind or "edgelist"].title, Phrase("use {}", call("read_graph"))
    if kind is None and re.fullmatch(r"[01\s,;|]+", source.head):
        what, advice = "zeros and ones", Phrase("{} reads [A | b]", Option("format", "augmented"))
        if len(re.findall("[01]", source.text)) != len(list(source.lines())) ** 2:
            binary_matrix.augmented(source)  # if that fails too, its error is the one to give
            raise source.error(Message(f"this is {what}, and not square", "{}", advice))
    raise NotAFormula(Message(f"this is {what}, not a formula", "{}", advice, file=source.name))


def matrix(source: Source, format: str | None) -> binary_matrix.Binary:
    """Read a matrix over the two-element field."""
    if format == "alist" or (format is None and binary_matrix.is_alist(source)):
        binary, name = binary_matrix.alist(source), "an alist"
    elif source.head.lstrip().startswith("%%MatrixMarket"):
        raise source.error("this is a Matrix Market file; save it as zeros and ones, or an alist")
    else:
        binary, name = binary_matrix.plain(source), "a 0/1 matrix"
    source.notice(f"read {name} with {binary}")
    return binary
