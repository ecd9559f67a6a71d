"""Adjacency lists: a vertex and then its neighbours, as ``1 2 3 4`` or ``1: 2 3 4``."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from ..raw_graph import RawGraph, Row
from ..tables.cells import is_from_networkx, sample, split_words
from ..tables.table import SAMPLE_ROWS, Candidate, Fit, Table, trimmed
from ..values import is_value, number

_COLON = re.compile(r"""("[^"]*"|[^\s:,;"'{]+(?: [^\s:,;"'{]+)*) ?:(\s.*|[\d\s,;]*)""")


def candidates(table: Table) -> Iterator[Candidate]:
    if _has_colons(table):
        yield Candidate(Fit.MARKED, "adjlist", partial(_read_colons, table))
    elif fit := Fit.MARKED if table.options.format == "adjlist" else _fit(table):
        yield Candidate(fit, "adjlist", partial(_read, table, table.rows))


def _has_colons(table: Table) -> bool:
    lines = sample(table.source)
    found = [match for line in lines if (match := _COLON.fullmatch(line.strip()))]
    # In `chr1:100 5` the colon is part of a name.
    apart = (match[1].isdigit() or not match[2][:1].isdigit() for match in found)
    return len(found) == len(lines) > 0 and all(apart)


def _fit(table: Table) -> Fit | None:
    if is_from_networkx(table.source) or table.source.suffix in ("adjlist", "adj"):
        return (
            Fit.MARKED if table.source.suffix != "adj" or _has_distinct_heads(table.rows) else None
        )
    if not _has_distinct_heads(table.rows[:SAMPLE_ROWS]) or not _has_distinct_heads(table.rows):
        return None
    rows = [trimmed(row) for row in table.rows]
    if max(map(len, rows)) < 3 or not all(map(all, rows)):
        return None  # the same graph as an edge list, or one whose last line is cut short
    heads = {cells[0] for cells in rows}
    arcs = [(cells[0], v) for cells in rows for v in cells[1:]]
    if len(distinct := set(arcs)) < len(arcs):
        return None
    ragged = len(set(map(len, rows))) > 1
    if all(v in heads for _, v in arcs):
        loops = any(u == v for u, v in arcs)
        returned = [(v, u) in distinct for u, v in arcs]
        if all(returned) and not loops:
            return Fit.MARKED if len(rows) > 3 or ragged else Fit.WHOLE
        if min(map(len, rows)) == 1:
            return Fit.WHOLE
        if not loops and (ragged or not any(returned)):
            weighted_edges = max(map(len, rows)) == 3 and all(map(is_value, heads))
            return Fit.STRAINED if weighted_edges else Fit.WHOLE
    # Leaves need no line of their own, where names cannot be taken for weights.
    later = {v for cells in rows for v in cells[2:]}
    named = not any(map(is_value, later)) and all(number(head) is None for head in heads)
    vertices = heads.union(cells[1] for cells in rows if cells[1:])
    return Fit.WHOLE if named and ragged and later & vertices else None


def _has_distinct_heads(rows: Sequence[Row]) -> bool:
    return len({cells[0] for _, cells in rows}) == len(rows)


def _read_colons(table: Table) -> RawGraph:
    rows = []
    for line, text in table.source.lines(("#", "%", "//")):
        if not (match := _COLON.fullmatch(text)):
            raise table.source.error(f"expected 'vertex: neighbours', found {text[:60]!r}", line)
        rest = match[2].strip().removesuffix(";")
        if rest[:1] + rest[-1:] in ("[]", "{}"):
            rest = rest[1:-1]
        if "," in re.sub('"[^"]*"', "", rest):
            others = [word.strip().strip("\"'") for word in re.findall(r'(?:"[^"]*"|[^,])+', rest)]
        else:
            others = split_words(table.source, rest, line)
        rows.append((line, [match[1].strip('"'), *others]))
    heads = {cells[0] for _, cells in rows}
    whole = [  # a lone neighbour may have spaces in its name
        (line, [c[0], joined]) if (joined := " ".join(c[1:])) in heads else (line, c)
        for line, c in rows
    ]
    return _read(table, whole)


def _read(table: Table, rows: Sequence[Row]) -> RawGraph:
    raw = RawGraph(table.source, "adjlist")
    for line, (u, *others) in rows:
        if not u:
            raise table.source.error("the line has no vertex at its start", line)
        raw.add_vertex(u, line)
        for v in filter(None, others):
            if v.startswith("{") or "\t" in v:
                raise table.source.error(f"expected a neighbour, found {v[:40]!r}", line)
            raw.add(u, v, None, line)
    if is_from_networkx(table.source) and not (
        len(raw.nodes) == len(rows) and _has_distinct_heads(rows)
    ):
        raise table.source.error(
            "NetworkX writes exactly one line for each vertex, but this file does not have that. "
            "It may be cut short, or have names with spaces, which need another delimiter"
        )
    raw.look_for_mirror()
    return raw
