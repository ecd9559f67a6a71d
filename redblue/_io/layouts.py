"""Choosing the format of a plain table, which may be an edge list, a matrix or something else.

Each format offers its *candidate* readings, with a grade for how well they explain the whole table.
The best is taken. Where the best ones give different graphs, the user has to choose.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from .._util.errors import InputError, message_of
from .._util.messages import Message, Option, Phrase, joined, placed
from .formats import edgelist, matrix
from .options import Options
from .raw_graph import RawGraph, Row
from .registry import FORMATS
from .source import Source
from .tables import foreign, misreadings
from .tables.table import Candidate, Fit, LayoutError, Table

LAYOUTS = {name: known.candidates for name, known in FORMATS.items() if known.candidates}


class _Tried(NamedTuple):
    candidate: Candidate
    raw: RawGraph
    notices: list[str]


def read(source: Source, options: Options, mark: str | None, rows: Sequence[Row]) -> RawGraph:
    """Read the graph of a table, whose cells were separated by `mark`, or by spaces if None."""
    if not rows:
        raise source.error("it has no edges: it is empty, or all comments")
    if not (options.columns or any(cells[0] for _, cells in rows)):  # a sheet with a margin
        margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in rows)
        rows = [(line, cells[margin:]) for line, cells in rows]
    table = Table(source, options, rows, mark)
    try:
        return _best_reading(table)
    except LayoutError as fault:
        offers = [
            Phrase("To read it as {}, give {}", FORMATS[kind].title, Option("format", kind))
            for kind in fault.others
            if _gives_edges(replace(table, options=replace(options, format=kind)))
        ]
        raise InputError(joined(". ", [message_of(fault), *offers])) from None


def _gives_edges(table: Table) -> bool:
    """Say whether the table can be read into a graph that has an edge."""
    with table.source.holding(), suppress(InputError):
        return bool(_best_reading(table).entries)
    return False


def _best_reading(table: Table) -> RawGraph:
    """Read the table in the way that fits best, and give notice of any plausible rival."""
    source = table.source
    candidates = sorted(_candidates(table), key=lambda candidate: -candidate.fit)
    best = [candidate for candidate in candidates if candidate.fit == candidates[0].fit]
    chosen = _agreed(source, best)
    for notice in chosen.notices:
        source.notice(notice)
    for candidate in candidates[len(best) :]:
        # Nearly any table is an edge list of some sort, so that alone is no news.
        if candidate.kind == chosen.candidate.kind:
            is_news = bool(candidate.name)
        else:
            is_news = candidate.kind != "edgelist"
        if is_news:
            with suppress(InputError):
                if (rival := _try(source, candidate).raw).entries and not _alike(chosen.raw, rival):
                    offer = _title(candidate), _option(candidate)
                    source.notice(Phrase("it could also be read as {} ({})", *offer))
    misreadings.check(table, chosen.raw)
    return chosen.raw


def _candidates(table: Table) -> Iterable[Candidate]:
    """Return the readings that the formats offer, as far as the user's options allow them."""
    options = table.options
    if options.format in LAYOUTS:
        return LAYOUTS[options.format](table)
    if options.columns is not None:
        return edgelist.candidates(table)
    foreign.refuse(table)
    if options.header is not None:
        sure = (candidate for candidate in matrix.candidates(table) if candidate.fit == Fit.MARKED)
        return [*edgelist.candidates(table), *sure]
    return (candidate for candidates in LAYOUTS.values() for candidate in candidates(table))


def _try(source: Source, candidate: Candidate) -> _Tried:
    """Carry out one reading, and hold its notices back."""
    with source.holding() as notices:
        return _Tried(candidate, candidate.read(), notices)


def _agreed(source: Source, candidates: list[Candidate]) -> _Tried:
    """Return the reading of the candidates that raise no error, if they all give one graph.

    Raise an error if no candidate can be read, or if they give different graphs.
    """
    tried, faults = [], []
    for candidate in candidates:
        try:
            tried.append(_try(source, candidate))
        except InputError as fault:
            faults.append((candidate, fault))
    if not tried and len(faults) == 1:
        raise faults[0][1]
    if not tried:
        causes = (_why_not(candidate, fault) for candidate, fault in faults)
        raise source.error(joined("\n", ["no known format fits the whole file", *causes]))
    if any(not _alike(tried[0].raw, other.raw) for other in tried[1:]):
        readings = " or ".join(_title(reading.candidate) for reading in tried)
        options = joined(
            " or ", (_option(reading.candidate) for reading in tried if reading.raw.entries)
        )
        cause = f"this could be {readings}, which give different graphs"
        raise source.error(Message(cause, "say which with {}", options))
    return tried[0]


def _title(candidate: Candidate) -> str:
    return candidate.name or FORMATS[candidate.kind].title


def _option(candidate: Candidate) -> Option:
    return candidate.option or Option("format", candidate.kind)


def _why_not(candidate: Candidate, fault: InputError) -> Phrase:
    """Return a line of a message that says why a candidate failed."""
    why = placed(message_of(fault), file="")
    return Phrase("  as {}, {}" if why.about.line else "  as {}: {}", _title(candidate), why)


def _alike(a: RawGraph, b: RawGraph) -> bool:
    """Say whether two readings have the same edges. Values count only if both have some."""
    valued = all(any(entry[2] for entry in raw.entries) for raw in (a, b))
    edges_of_a, edges_of_b = (
        {(frozenset((str(u), str(v))), valued and value) for u, v, value, _ in raw.entries}
        for raw in (a, b)
    )
    return edges_of_a == edges_of_b
