"""Adjacency lists: a vertex and then its neighbours, as ``1 2 3 4`` or ``1: 2 3 4``."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial

from ..._util.errors import InputError
from ..raw_graph import RawGraph, Row
from ..source import Source
from ..tables.cells import COMMENTS, is_from_networkx, sample, split_words
from ..tables.rows import trimmed, widths_of
from ..tables.table import SAMPLE_ROWS, Candidate, Fit, Table
from ..values import is_value, is_whole, number

_COLON = re.compile(r"""("[^"]*"|[^\s:,;"'{]+(?: [^\s:,;"'{]+)*) ?:(\s.*|[\d\s,;]*)""")


def candidates(table: Table) -> Iterator[Candidate]:
    """Offer to read the table as an adjacency list, if it could be one."""
    if _has_colons(table):
        yield Candidate(Fit.MARKED, "adjlist", partial(_read_colons, table))
    elif table.options.format == "adjlist":
        yield Candidate(Fit.MARKED, "adjlist", partial(_read, table, table.rows))
    elif fit := _fit(table):
        yield Candidate(fit, "adjlist", partial(_read, table, table.rows))


def _has_colons(table: Table) -> bool:
    """Say whether the lines have the form ``vertex: neighbours``.

    Either all of them have it, or those that have it name each other's vertices.
    """
    lines = sample(table.source)
    matches = [match for line in lines if (match := _COLON.fullmatch(line.strip()))]
    listed = {word for match in matches for word in re.split(r"[\s,;\[\]{}]+", match[2])}
    if not matches or (
        len(matches) < len(lines) and listed.isdisjoint(match[1] for match in matches)
    ):
        return False
    # In `chr1:100 5` the colon is part of a name.
    return all(match[1].isdigit() or not match[2][:1].isdigit() for match in matches)


def _fit(table: Table) -> Fit | None:
    """Grade how well an adjacency list with no colons explains the table, or return None."""
    if is_from_networkx(table.source) or table.source.suffix == "adjlist":
        return Fit.MARKED
    part = _two_way_part(table.rows) if max(widths_of(table.rows)) > 2 else {}
    degrees = [len(others) for others in part.values()]
    if sum(degrees) > len(degrees):
        # Rows of three cells could be edges with weights, unless the weights are vertices too.
        firsts = [trimmed(row) for row in table.rows[:SAMPLE_ROWS] if row[1][0] in part]
        if any(cells[3:] for cells in firsts) or all(part.keys() >= set(c) for c in firsts):
            is_triangle = degrees == [2, 2, 2] and not any(cells[3:] for cells in firsts)
            return Fit.WHOLE if is_triangle and table.source.suffix != "adj" else Fit.MARKED
    if not _has_distinct_heads(table.rows[:SAMPLE_ROWS]) or not _has_distinct_heads(table.rows):
        return None
    if table.source.suffix == "adj":
        return Fit.MARKED
    rows = [trimmed(row) for row in table.rows]
    if max(map(len, rows)) < 3 or not all(map(all, rows)):
        return None  # the same graph as an edge list, or one whose last line is cut short
    heads = {cells[0] for cells in rows}
    arcs = [(cells[0], v) for cells in rows for v in cells[1:]]
    if len(distinct := set(arcs)) < len(arcs):
        return None
    ragged = len(set(map(len, rows))) > 1
    if all(v in heads for _, v in arcs):
        if min(map(len, rows)) == 1:
            return Fit.WHOLE
        one_way = not any((v, u) in distinct for u, v in arcs)
        if not any(u == v for u, v in arcs) and (ragged or one_way):
            weighted_edges = max(map(len, rows)) == 3 and all(map(is_value, heads))
            return Fit.STRAINED if weighted_edges else Fit.WHOLE
    # Leaves need no line of their own, where names cannot be taken for weights.
    later = {v for cells in rows for v in cells[2:]}
    named = not any(map(is_value, later)) and all(number(head) is None for head in heads)
    vertices = heads.union(cells[1] for cells in rows if cells[1:])
    return Fit.WHOLE if named and ragged and later & vertices else None


def _two_way_part(rows: Sequence[Row]) -> dict[str, set[str]]:
    """Return the graph among the vertices that both have a line and are listed by another.

    Only the lines before the first repeated vertex count. The result is empty unless that graph is
    simple, and each of its edges is listed from both ends.
    """
    lists: dict[str, list[str]] = {}
    for _, (u, *others) in rows:
        if u in lists:
            break
        if any(others):
            lists[u] = others
    inner = lists.keys() & set().union(*lists.values())
    neighbours = cache(lambda u: inner.intersection(lists[u]) - {u})  # most tables fail at once
    mirrored = all(u in neighbours(v) for u in inner for v in neighbours(u))
    simple = (sum(v in inner for v in lists[u]) == len(neighbours(u)) for u in inner)
    return {u: neighbours(u) for u in inner} if mirrored and all(simple) else {}


def _has_distinct_heads(rows: Sequence[Row]) -> bool:
    """Say whether each row starts with a different vertex."""
    return len({cells[0] for _, cells in rows}) == len(rows)


def _read_colons(table: Table) -> RawGraph:
    """Read lines of the form ``vertex: neighbours``, which may have a title above them."""
    lines = list(table.source.lines(COMMENTS))
    start = next((i for i, (_, text) in enumerate(lines) if _COLON.fullmatch(text)), 0)
    rows = [_colon_row(table.source, *line) for line in lines[start:]]
    heads = {cells[0] for _, cells in rows}
    for _, cells in rows:
        if (joined := " ".join(cells[1:])) in heads:  # a lone neighbour with spaces in its name
            cells[1:] = [joined]
    raw = _read(table, rows)
    if start and not raw.mirrored:  # then nothing shows that the first line has no edges
        raise _lacks_colon(table.source, *lines[0])
    table.tell_title(rows[0])
    return raw


def _lacks_colon(source: Source, line: int, text: str) -> InputError:
    return source.error(f"expected 'vertex: neighbours', found {text[:60]!r}", line)


def _colon_row(source: Source, line: int, text: str) -> Row:
    """Split a line ``vertex: neighbours`` into a row that has the vertex first."""
    if not (match := _COLON.fullmatch(text)):
        raise _lacks_colon(source, line, text)
    rest = match[2].strip().removesuffix(";")
    if rest[:1] + rest[-1:] in ("[]", "{}"):
        rest = rest[1:-1]
    if "," in re.sub('"[^"]*"', "", rest):
        others = [word.strip().strip("\"'") for word in re.findall(r'(?:"[^"]*"|[^,])+', rest)]
    else:
        others = split_words(source, rest, line)
    return line, [match[1].strip('"'), *others]


def _read(table: Table, rows: Sequence[Row]) -> RawGraph:
    """Read rows that each have a vertex and then its neighbours."""
    source, raw = table.source, RawGraph(table.source, "adjlist")
    two_way_edges = sum(map(len, _two_way_part(rows).values())) // 2
    heads, lasts = ({cells[place] for _, cells in rows} for place in (0, -1))
    has_end_marks = two_way_edges and lasts in ({"0"}, {"-1"}) and not lasts & heads
    if has_end_marks:
        source.notice(f"the {lasts.pop()} that ends each line is not read as a vertex")
        rows = [(line, cells[:-1]) for line, cells in rows]
    for line, (u, *others) in rows:
        if not u:
            raise source.error("the line has no vertex at its start", line)
        raw.add_vertex(u, line)
        for v in filter(None, others):
            if v.startswith("{") or "\t" in v:
                raise source.error(f"expected a neighbour, found {v[:40]!r}", line)
            raw.add(u, v, None, line)
    raw.look_for_mirror()
    if not is_from_networkx(source):
        _check_lines(source, rows, heads)
        if has_end_marks or two_way_edges > 1:
            raw.check_both_ends()
    elif len(raw.nodes) != len(rows) or not _has_distinct_heads(rows):
        raise source.error(
            "NetworkX writes exactly one line for each vertex, but this file does not have that. "
            "It may be cut short, or have names with spaces, which need another delimiter"
        )
    return raw


def _check_lines(source: Source, rows: Sequence[Row], heads: set[str]) -> None:
    """Refuse a line of text among numbered vertices, and a vertex that comes a second time."""
    listed = {v for _, cells in rows for v in cells[1:]}
    numbered = heads & listed and all(map(is_whole, heads & listed))
    are_pairs = not any(any(cells[2:]) for _, cells in rows)  # which may come in any order
    seen, previous = set(), None
    for line, (u, *_) in rows:
        if numbered and not is_whole(u):
            cause = f"{u[:40]!r} is not one of the numbered vertices; start a comment with #"
            raise source.error(cause, line)
        if u in seen and u != previous and not are_pairs:
            raise source.second(f"{u[:40]!r} comes again, so it seems that a second graph", line)
        seen.add(u)
        previous = u
