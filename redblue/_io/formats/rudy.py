"""rudy, Gset and Biq Mac: the numbers of vertices and edges, and then an edge a line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from ..raw_graph import RawGraph, Row
from ..tables.rows import are_whole, is_numeric, trimmed
from ..tables.table import SAMPLE_ROWS, TITLE_ROWS, Candidate, Fit, Table
from ..values import is_whole


def candidates(table: Table) -> Iterator[Candidate]:
    """Offer to read the table as rudy, if its first numbers fit the rest as a header."""
    start = next((i for i, row in enumerate(table.rows[:TITLE_ROWS]) if _is_numbers(row)), 0)
    header = _words(table.rows[start])
    read = partial(_read, table, start)
    if table.options.format == "rudy":
        yield Candidate(Fit.MARKED, "rudy", read)
    elif len(header) == 2 and are_whole(header) and _fits(header, table.rows[start + 1 :]):
        yield Candidate(Fit.WHOLE, "rudy", read)


def _is_numbers(row: Row) -> bool:
    return is_numeric((row[0], _words(row)))


def _words(row: Row) -> list[str]:
    """Return a row's cells, split again at spaces, since tabs and spaces may be mixed."""
    cells = row[1] if row[1][-1] else trimmed(row)
    return cells if len(cells) > 2 else " ".join(cells).split()


def _fits(header: list[str], body: Sequence[Row]) -> bool:
    """Say whether the rows are edges that fit a header with the numbers of vertices and edges."""
    n, m = map(int, header)
    first = [_words(row) for row in body[:SAMPLE_ROWS]]
    if not all(are_whole(words[:2]) for words in first[:3]):
        return False
    if all(len(words) == 2 for words in first) and m != len(body):
        return False
    rows = [_words(row) for row in body]
    widths = Counter(map(len, rows))
    inside = all(is_whole(word) and int(word) <= n for words in rows for word in words[:2])
    if set(widths) == {3}:
        return inside or m == len(rows) or len(rows) > 2
    if set(widths) == {2}:
        return inside and m > 1
    counted = m in (widths[3], len(rows)) or 2 not in widths
    return inside and counted and 2 * widths[3] >= len(rows) > 0


def _read(table: Table, start: int) -> RawGraph:
    """Read the graph whose header is the row with the index `start`."""
    source, raw = table.source, RawGraph(table.source, "rudy")
    (line, header), *body = ((row[0], _words(row)) for row in table.rows[start:])
    table.tell_title(table.rows[start])
    if len(header) != 2:
        raise source.error("expected the numbers of vertices and edges", line)
    claimed = source.whole(header[1], "the number of edges", line)
    source.check_limit(claimed, "edges", line)
    raw.number_vertices(header[0], line, first=int(not any("0" in w[:2] for _, w in body)))
    # Where the count is off, a line that is unlike the others is a stray one.
    usual = [width for width, _ in Counter(len(words) for _, words in body).most_common(1)]
    fields = usual if claimed != len(body) and usual in ([2], [3]) else [2, 3]
    for line, words in body:
        raw.add_numbered(words, line, fields)
    source.check_header(claimed, len(raw.entries), "edges")
    return raw
