"""Choosing the format of a plain table, which does not say whether it is an edge list, a matrix or
other.

Each format offers its *candidate* readings, with a grade for how well they explain the whole table.
The best is taken. Where the best ones give different graphs, the user has to choose.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from .._util.errors import InputError
from .formats import adjlist, edgelist, matrix, metis, rudy, sif
from .options import Options
from .raw_graph import RawGraph, Row
from .source import Source
from .tables import foreign, misreadings
from .tables.table import Candidate, Fit, Table

_LAYOUTS: dict[str, Callable[[Table], Iterator[Candidate]]] = {
    "edgelist": edgelist.candidates,
    "matrix": matrix.candidates,
    "rudy": rudy.candidates,
    "metis": metis.candidates,
    "adjlist": adjlist.candidates,
    "sif": sif.candidates,
}
KINDS = tuple(_LAYOUTS)


class _Tried(NamedTuple):
    candidate: Candidate
    raw: RawGraph
    notices: list[str]


def read(source: Source, options: Options, mark: str | None, rows: Sequence[Row]) -> RawGraph:
    """The graph of a table's `rows`, whose cells were separated by `mark`, or by white space if
    None.
    """
    if not rows:
        raise source.error("it has no edges: it is empty, or all comments")
    if not (options.columns or any(cells[0] for _, cells in rows)):  # a sheet with a margin
        margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in rows)
        rows = [(line, cells[margin:]) for line, cells in rows]
    table = Table(source, options, rows, mark)
    candidates = sorted(_candidates(table), key=lambda candidate: -candidate.fit)
    best = [candidate for candidate in candidates if candidate.fit == candidates[0].fit]
    chosen = _agreed(source, best)
    for notice in chosen.notices:
        source.notice(notice)
    for candidate in candidates[len(best) :]:
        # Nearly any table is an edge list of some sort, so that alone is no news.
        if (
            candidate.name
            if candidate.kind == chosen.candidate.kind
            else candidate.kind != "edgelist"
        ):
            with suppress(InputError):
                if not _alike(chosen.raw, _try(source, candidate).raw):
                    source.notice(f"it could also be read as {candidate}")
    misreadings.check(table, chosen.raw)
    return chosen.raw


def _candidates(table: Table) -> Iterable[Candidate]:
    options = table.options
    if options.kind in _LAYOUTS:
        return _LAYOUTS[options.kind](table)
    if options.columns is not None:
        return edgelist.candidates(table)
    foreign.refuse(table)
    if options.header is not None:
        sure = (candidate for candidate in matrix.candidates(table) if candidate.fit == Fit.MARKED)
        return [*edgelist.candidates(table), *sure]
    return (candidate for candidates in _LAYOUTS.values() for candidate in candidates(table))


def _try(source: Source, candidate: Candidate) -> _Tried:
    with source.holding() as notices:
        return _Tried(candidate, candidate.read(), notices)


def _agreed(source: Source, candidates: list[Candidate]) -> _Tried:
    """The reading of the candidates that raise no error, if they all give the same graph."""
    tried, faults = [], []
    for candidate in candidates:
        try:
            tried.append(_try(source, candidate))
        except InputError as fault:
            faults.append((candidate, fault))
    if not tried and len(faults) == 1:
        raise faults[0][1]
    if not tried:
        causes = (
            f"  as {candidate}{str(fault).removeprefix(source.name)}" for candidate, fault in faults
        )
        raise source.error("\n".join(["no format explains all of it", *causes]))
    if any(not _alike(tried[0].raw, other.raw) for other in tried[1:]):
        readings = " or ".join(one.candidate.reading for one in tried)
        options = " or ".join(one.candidate.asked_by for one in tried)
        raise source.error(f"this could be {readings}, which differ; say which with {options}")
    return tried[0]


def _alike(a: RawGraph, b: RawGraph) -> bool:
    """Whether they have the same edges. Values count only if both have some."""
    valued = all(any(entry[2] for entry in raw.entries) for raw in (a, b))
    one, other = (
        {(frozenset((str(u), str(v))), valued and value) for u, v, value, _ in raw.entries}
        for raw in (a, b)
    )
    return one == other
