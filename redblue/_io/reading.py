"""Choosing the reader for a file, and saying what a file is when it is of the wrong kind."""

import re
from collections.abc import Iterator
from contextlib import suppress

from .._util.errors import InputError, message_of
from .._util.messages import Message, Option, Phrase, call
from ..formula import XorFormula
from . import layouts
from .detect import detect
from .formats import binary_matrix, graph6, xor_dimacs
from .formats.workbook import Workbook
from .meaning import Reading, interpret
from .options import Options
from .raw_graph import RawGraph
from .registry import FORMATS
from .source import LIMITS, Source
from .tables import cells
from .values import quoted

_SHEET = Option("sheet")
_ROW = r"\n[ \t]*+[^\s#%/,;|][^\s,;|]*+[ \t,;|]++\S"  # a line with two cells
_CELLS = re.compile(r"[^=≠⊕^*&|]*\w[\"):]?[\s,;]+[\"(]?\w[^=≠⊕^*&|]*")


class NotAFormula(InputError):
    """The file looks like a graph."""


def format_of(source: Source, options: Options) -> str | None:
    """The format that was asked for or that is marked. None is a table, or a formula as text."""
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
        raise source.error(
            Message(
                "this is an alist, not a graph", "use {}", call("the command `redblue circuits`")
            )
        )
    if options.names is not None and not known.attributes:
        raise source.error(
            Phrase("{} is for the attributes of GML, GraphML, GEXF and JSON", Option("names"))
        )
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
        raw = layouts.read(source, options, *cells.split(source))
    return iter([interpret(raw, options)])


def _holds_as_alist(source: Source) -> bool:
    """Whether the whole file is a valid alist. An adjacency list can start like one."""
    with source.holding(), suppress(InputError):
        return bool(binary_matrix.alist(source))
    return False


def _sheet(source: Source, options: Options) -> RawGraph:
    """The graph of the one sheet that holds one."""
    book, found, faults = Workbook(source), {}, []
    for title in (titles := book.titles(options.sheet)):
        with source.holding() as notices:
            if rows := book.rows(title):
                try:
                    found[title] = (
                        layouts.read(source.part(f"sheet {title!r}"), options, ",", rows),
                        notices,
                    )
                except InputError as fault:
                    faults.append(fault)
    if len(found) > 1 or (found and faults and not any(x.entries for x, _ in found.values())):
        raise source.error(
            Message(f"it has the sheets {quoted(titles, 20)}", "say which with {}", _SHEET)
        )
    if not found:
        raise faults[0] if faults else source.error("it has no edges: its sheets are empty")
    ((title, (raw, notices)),) = found.items()
    raw.source = source
    if faults:
        cause = f"only the sheet {title!r} is read, as no other holds a graph"
        notices.append(Message(cause, "{} chooses", _SHEET))
    for notice in notices:
        source.notice(notice)
    return raw


def formula(source: Source, options: Options) -> tuple[XorFormula, str]:
    """The formula, and its format."""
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
            if options.format or not table:
                raise source.error(message_of(error)) from None
    what, advice = FORMATS[kind or "edgelist"].title, Phrase("use {}", call("read_graph"))
    if kind is None and re.fullmatch(r"[01\s,;|]+", source.head):
        what, advice = "zeros and ones", Phrase("{} reads [A | b]", Option("format", "augmented"))
        if len(re.findall("[01]", source.text)) != len(list(source.lines())) ** 2:
            raise source.error(Message(f"this is {what}, and not square", "{}", advice))
    raise NotAFormula(Message(f"this is {what}, not a formula", "{}", advice, file=source.name))


def matrix(source: Source, format: str | None) -> binary_matrix.Binary:
    """A matrix over the two-element field."""
    if format == "alist" or (format is None and binary_matrix.is_alist(source)):
        found, name = binary_matrix.alist(source), "an alist"
    elif source.head.lstrip().startswith("%%MatrixMarket"):
        raise source.error("this is a Matrix Market file; save it as zeros and ones, or an alist")
    else:
        found, name = binary_matrix.plain(source), "a 0/1 matrix"
    source.notice(f"read {name} with {found}")
    return found
