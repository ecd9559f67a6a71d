"""Plain tables, which do not say what they are.

Each layout says whether it explains the whole table, and how well. The best one is taken. Where
the best ones give different graphs, the user has to choose.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from .._util.errors import InputError
from .formats import adjlist, edgelist, matrix, metis, rudy, sif
from .options import Options
from .raw_graph import Listing, Row
from .source import Source
from .tables import foreign, misreadings
from .tables.table import Claim, Fit, Table

_LAYOUTS: dict[str, Callable[[Table], Iterator[Claim]]] = {
    "edgelist": edgelist.claims,
    "matrix": matrix.claims,
    "rudy": rudy.claims,
    "metis": metis.claims,
    "adjlist": adjlist.claims,
    "sif": sif.claims,
}
KINDS = tuple(_LAYOUTS)


class _Tried(NamedTuple):
    claim: Claim
    listing: Listing
    notices: list[str]


def read(source: Source, options: Options, mark: str | None, rows: list[Row]) -> Listing:
    if not rows:
        raise source.error("it has no edges: it is empty, or all comments")
    if not (options.columns or any(cells[0] for _, cells in rows)):  # a sheet with a margin
        margin = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in rows)
        rows = [(line, cells[margin:]) for line, cells in rows]
    table = Table(source, options, rows, mark)
    claims = sorted(_claims(table), key=lambda claim: -claim.fit)
    best = [claim for claim in claims if claim.fit == claims[0].fit]
    chosen = _agreed(source, best)
    for notice in chosen.notices:
        source.notice(notice)
    for claim in claims[len(best) :]:
        # Nearly any table is an edge list of some sort, so that alone is no news.
        if claim.name if claim.kind == chosen.claim.kind else claim.kind != "edgelist":
            with suppress(InputError):
                if not _alike(chosen.listing, _try(source, claim).listing):
                    source.notice(f"it could also be read as {claim}")
    misreadings.check(table, chosen.listing)
    return chosen.listing


def _claims(table: Table) -> Iterable[Claim]:
    options = table.options
    if options.kind in _LAYOUTS:
        return _LAYOUTS[options.kind](table)
    if options.columns is not None:
        return edgelist.claims(table)
    foreign.refuse(table)
    if options.header is not None:
        sure = (claim for claim in matrix.claims(table) if claim.fit == Fit.MARKED)
        return [*edgelist.claims(table), *sure]
    return (claim for claims in _LAYOUTS.values() for claim in claims(table))


def _try(source: Source, claim: Claim) -> _Tried:
    with source.holding() as notices:
        return _Tried(claim, claim.read(), notices)


def _agreed(source: Source, claims: list[Claim]) -> _Tried:
    """The reading of those claims that hold up, if they all give one graph."""
    tried, faults = [], []
    for claim in claims:
        try:
            tried.append(_try(source, claim))
        except InputError as fault:
            faults.append((claim, fault))
    if not tried and len(faults) == 1:
        raise faults[0][1]
    if not tried:
        causes = (f"  as {claim}{str(fault).removeprefix(source.name)}" for claim, fault in faults)
        raise source.error("\n".join(["no layout explains all of it", *causes]))
    if any(not _alike(tried[0].listing, other.listing) for other in tried[1:]):
        readings = " or ".join(one.claim.reading for one in tried)
        options = " or ".join(one.claim.asked_by for one in tried)
        raise source.error(f"this could be {readings}, which differ; say which with {options}")
    return tried[0]


def _alike(a: Listing, b: Listing) -> bool:
    """Whether they have the same edges. Values count only if both have some."""
    valued = all(any(entry[2] for entry in listing.entries) for listing in (a, b))
    one, other = (
        {(frozenset((str(u), str(v))), valued and value) for u, v, value, _ in listing.entries}
        for listing in (a, b)
    )
    return one == other
