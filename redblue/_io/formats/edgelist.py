"""Edge lists: an edge a row, with its ends and its sign in any columns."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from ..._util.messages import Message, Option
from .. import fields
from ..fields import Field, Use, key
from ..raw_graph import RawGraph, Row
from ..tables import columns, headers
from ..tables.cells import DICTIONARY
from ..tables.headers import Header
from ..tables.rows import are_default, column, is_numeric, lines_of
from ..tables.table import SAMPLE_ROWS, Candidate, Fit, LayoutError, Table
from ..values import VALUE_NAMES, is_missing, is_odd_name, is_value, is_whole, number, quoted

_SAYS_SO = re.compile(r"%\s*(?:a?sym|bip)\b|#\s*(?:vartype=|Nodes:\s*\d)")  # KONECT, dimod, SNAP
_ATTRIBUTE = re.compile(
    r"""['"]([^'"]*)['"]:\s*(?:np\.\w+\()?(?:'([^']*)'|"([^"]*)"|(\([^()]*\)|\[[^\]]*\]|[^,)}]*))"""
)

_FIRST_THREE = Option("columns", [1, 2, 3])


def candidates(table: Table) -> Iterator[Candidate]:
    """Offer the plain reading, and a rival if the first row or column may be pandas' numbering."""
    header = headers.find(table)
    plain = Candidate(_fit(table, header), "edgelist", partial(_read, table, header))
    unnamed = not header.names and table.options.columns is None and plain.fit != Fit.MARKED
    if not (unnamed and table.mark):  # pandas writes a separator
        return iter([plain])
    return iter(_or_numbered(table, header, plain) or _or_indexed(table, header, plain) or [plain])


def _beside(plain: Candidate, rival: Candidate, likely: bool) -> list[Candidate]:
    """Offer both readings. A `likely` rival gets the same grade, and any other causes a notice."""
    if likely:
        return [plain, rival._replace(fit=plain.fit)]
    return [plain, rival] if rival.fit < plain.fit else [plain]


def _or_numbered(table: Table, header: Header, plain: Candidate) -> list[Candidate]:
    """Offer both readings of a first row ``0,1,2``, or nothing if there is no such row.

    That row is either an edge, or the numbers that pandas writes for columns with no name.
    """
    (_, first), body = header.body[0], header.body[1:]
    if table.options.header is not None or first not in (["0", "1"], ["0", "1", "2"]) or not body:
        return []
    name = "an edge list under numbers for its columns"
    read = partial(_read, table, Header(first, body, header.first))
    below = set(column(body, 2))
    unlike = set(map(number, below)) <= {-1, 1} or not any(is_whole(x.lstrip("+-")) for x in below)
    pairs = {frozenset(cells[:2]) for _, cells in body}
    apart = frozenset("01") in pairs or not any(pair & {"0", "1"} for pair in pairs)
    rival = Candidate(Fit.STRAINED, "edgelist", read, name, Option("header", True))
    likely = len(first) == 3 and (unlike or apart)
    return _beside(plain._replace(option=Option("header", False)), rival, likely)


def _or_indexed(table: Table, header: Header, plain: Candidate) -> list[Candidate]:
    """Offer both readings of a first column 0, 1, 2 and so on, or nothing if there is none.

    That column is either an end of the edges, or the index that pandas writes.
    """
    rows = header.body
    if not columns.could_be_indexed(rows):
        return []
    wide, loops = len(rows[0][1]) > 3, any(cells[0] == cells[1] for _, cells in rows)
    name, option = (
        "an edge list behind row numbers",
        Option("columns", [2, 3, 4] if wide else [2, 3]),
    )
    rival = Candidate(Fit.STRAINED, "edgelist", partial(_read, table, header, [1, 2]), name, option)
    return _beside(plain._replace(option=_FIRST_THREE), rival, wide or loops or len(rows) > 4)


def _fit(table: Table, header: Header) -> Fit:
    """Grade how well an edge list explains the table. Any table gets some grade."""
    sample = header.body[:SAMPLE_ROWS]
    marked = any(_SAYS_SO.match(text) for _, text in table.remarks) or _has_attributes(sample)
    if marked or _names_its_ends(header):
        return Fit.MARKED
    start = int(header.names[:1] == [""])
    pairs = [cells[start : start + 2] for _, cells in sample]
    widths = {len(cells) for _, cells in sample}
    if len(widths) > 1 or any(is_odd_name(end) for pair in pairs for end in pair):
        return Fit.STRAINED
    if header.names or widths == {2}:
        return Fit.WHOLE
    if widths != {3} or not all(is_value(cell) for cell in column(sample, 2) if cell):
        return Fit.STRAINED
    # Three rows of a small matrix are mostly loops and repeats.
    simple = {frozenset(pair) for pair in pairs if pair[0] != pair[1]}
    return Fit.STRAINED if len(simple) < len(pairs) == 3 else Fit.WHOLE


def _is_unnamed(header: Header) -> bool:
    """Say whether the columns have no names, or only those that a tool makes up."""
    return not header.names or are_default([name for name in header.names if name])


def _names_its_ends(header: Header) -> bool:
    """Say whether the header calls two columns source and target, or the like."""
    ends = [header.names[place] for place in headers.names_ends(header.names)]
    down_the_side = set(ends) <= set(column(header.body[:SAMPLE_ROWS], 0))  # as in a matrix
    return not down_the_side and not _is_unnamed(header)


def _has_attributes(rows: Sequence[Row]) -> bool:
    """Say whether some row ends in a dictionary, as in NetworkX's edge lists."""
    return any(len(cells) > 2 and DICTIONARY.fullmatch(f" {cells[-1]}") for _, cells in rows)


def _read(table: Table, header: Header, ends: list[int] | None = None) -> RawGraph:
    """Read the edges. `ends` has the columns of the two ends, if they are known already."""
    source, asked = table.source, table.options.columns
    raw = RawGraph(source, "edgelist")
    table.tell_title(header.first)
    if header.notice:
        source.notice(header.notice)
    if not header.names and _has_attributes(header.body[:SAMPLE_ROWS]):
        _add_with_attributes(table, raw, header.body)
    elif asked is not None:
        a, b, *sign = columns.asked_for(source, header.names, asked)
        _add(table, raw, header, [a, b], Use(sign[0] if sign else None))
    else:
        ends = ends or columns.likely_ends(table, header)
        _check_rows(table, header, ends)
        others = _other_columns(raw, header, ends)
        usable = [field for field in others if field.place > max(ends) or field.name]
        use = fields.choose(source, usable, table.options.codes, fallback=True)
        fields.look_for_signs(raw, others, use, "column")
        fields.tell(raw, others, use, "column")
        _tell_guess(table, header, ends, use, bool(others))
        _add(table, raw, header, ends, use)
    _check_comments(table, raw)
    return raw


def _check_rows(table: Table, header: Header, ends: list[int]) -> None:
    """Refuse rows that an edge list with these ends does not explain."""
    names = header.names
    if not names and len(header.body) == 1:
        _check_single_row(table, header.body[0], ends)
    if _is_unnamed(header):
        columns.check_plain(table, header, ends)
    elif not _names_its_ends(header) and not headers.hints_ends(names):
        columns.check_ends(table, header.body[:SAMPLE_ROWS], ends, len(names))
    if not names or max(header.widths, default=0) <= len(names):
        return
    if len(names) < len(header.body[0][1]) and columns.could_be_indexed(header.body):
        remedy = "give {} if each row starts with a row number, and {} otherwise"
        options = Option("columns", [2, 3]), _FIRST_THREE
        message = Message("the header is one field short", remedy, *options)
        raise table.source.error(message, header.first[0])
    for line, cells in header.body:
        extra = cells[len(names) :]
        if any(extra) and (table.mark or not is_numeric((line, extra))):
            cause = f"found {len(cells)} fields under a header of {len(names)}"
            remedy = "put a name or number with a separator in quotes, or choose columns with {}"
            raise table.source.error(Message(cause, remedy, Option("columns")), line)


def _check_single_row(table: Table, row: Row, ends: list[int]) -> None:
    """Refuse a lone row that has more than an edge and its value. It is likely a whole graph."""
    rest = [cell for i, cell in enumerate(row[1]) if i not in ends and not is_missing(cell)]
    if len(rest) > 1 or not all(is_value(cell) or table.options.codes.sign(cell) for cell in rest):
        cause = f"the only row would give a single edge, and leave {quoted(rest, 3)} unused"
        remedy = "Put one edge on each line, or name the two ends with {}"
        raise table.source.error(Message(cause, remedy, Option("columns")), row[0])


def _other_columns(raw: RawGraph, header: Header, ends: list[int]) -> list[Field]:
    """Return the columns other than the ends, as fields.

    Gephi's column "Type" is left out. It only says whether the edges are directed, which is noted
    in `raw`.
    """
    width = max(len(header.names), max(header.widths, default=0))
    names, others = header.names + [""] * width, []
    rows = header.body
    for place in range(width):
        if place in ends:
            continue
        if min(header.widths, default=0) <= place:  # so that a few long rows cost little
            rows = [row for row in rows if len(row[1]) > place]
        values = frozenset(column(rows, place))
        if len(rows) < len(header.body):  # a short row has an empty cell here
            values |= {""}
        field = Field(place, names[place], values)
        kinds = set(map(str.lower, field.values)) if key(field.name) == "type" else {""}
        if kinds and kinds <= {"directed", "undirected"}:
            raw.directed = "directed" in kinds
        elif any(field.values):
            others.append(field)
    return others


def _tell_guess(
    table: Table, header: Header, ends: list[int], use: Use, has_other_columns: bool
) -> None:
    """Give notice of what was taken for the ends and the weight, where no name says it."""
    names, rows, tell = header.names, header.body, table.source.notice
    name = "".join(names[use.sign : use.sign + 1]) if use.sign is not None else "sign"
    if names and use.sign is not None and key(name) not in VALUE_NAMES:
        used = [repr(names[i]) if i < len(names) else str(i + 1) for i in (*ends, use.sign)]
        cause = f"the ends and the weight are the columns {', '.join(used)}"
        tell(Message(cause, "{} chooses others", Option("columns")))
    if names:
        return
    if has_other_columns and 2 in header.widths:
        short = next(line for line, cells in rows if len(cells) == 2)
        tell(f"some rows have a weight and some, such as line {short}, have none")
    first = rows[0][1]
    are_words = all(number(x) is None for x in first)
    alone = len(rows) > 2 and are_words and not headers.recurs(first[:2], rows[1:])
    if alone and table.options.header is None and ends == [0, 1]:
        cause = f"line {rows[0][0]} is read as an edge"
        tell(Message(cause, "if it is a header, give {}", Option("header", True)))


def _add(table: Table, raw: RawGraph, header: Header, ends: list[int], use: Use) -> None:
    """Add the edge of each row, with the value from the columns that `use` names."""
    (a, b), rows = ends, header.body
    firsts, seconds = column(rows, a), column(rows, b)
    if not (all(firsts) and all(seconds)):
        wrong = next(row for row, u, v in zip(rows, firsts, seconds, strict=True) if not (u and v))
        others = [] if header.names or wrong[1][1:] else ["adjlist"]
        cause = f"expected the two ends of an edge, found {table.show(wrong)}"
        raise LayoutError(table, cause, wrong[0], others)
    if use.flags or use.weight is not None:
        for line, cells in rows:
            for value in use.values(defaultdict(str, enumerate(cells))):
                raw.add(cells[a], cells[b], value, line)
        return
    values = [None] * len(rows) if use.sign is None else [x or None for x in column(rows, use.sign)]
    raw.add_all(list(zip(firsts, seconds, values, lines_of(rows), strict=True)))


def _add_with_attributes(table: Table, raw: RawGraph, rows: Sequence[Row]) -> None:
    """Add rows in NetworkX's form: two ends, perhaps a key, and ``{'weight': 2}``."""
    known: dict[str, dict[str, str]] = {"{}": {}}
    edges = []
    for row in rows:
        line, cells = row
        *ends, text = cells if cells[-1].startswith("{") else [*cells, "{}"]
        keyed = len(ends) == 3 and is_whole(ends[2]) and table.mark
        surplus = len(ends) != 2 and not keyed and table.options.columns is None
        if surplus or len(ends) < 2 or not all(ends):
            cause = f"expected two ends and then {{...}}, found {table.show(row)}"
            advice = "a name with spaces needs quotes, or another separator"
            raise table.source.error(f"{cause}; {advice}", line)
        if text not in known:
            pairs = _ATTRIBUTE.findall(text)
            known[text] = {name: "".join(texts).strip() for name, *texts in pairs}
        edges.append((ends[0], ends[1], known[text], line))
    fields.add_attributed(raw, edges, table.options, {})


def _check_comments(table: Table, raw: RawGraph) -> None:
    """Apply what the comments of KONECT and SNAP say about the file, and check their counts."""
    source, head = table.source, table.source.head[:2000]
    if konect := re.match(r"\s*%\s*(a?sym|bip)\b.*(?:\n%\s*(\d{1,18})\s)?", head):
        raw.directed = konect[1] == "asym"
        if konect[1] == "bip":
            source.notice("its two columns number different vertices, named L1, R1 and so on")
            entries, raw.entries, raw.nodes = raw.entries, [], {}
            raw.add_all([(f"L{u}", f"R{v}", value, line) for u, v, value, line in entries])
    snap = re.search(r"(?im)^#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})\b", head)
    raw.directed |= bool(re.search(r"^#\s*Directed", head, re.MULTILINE))
    claimed = int((konect and konect[2]) or (snap and snap[1]) or len(raw.entries))
    if 2 * claimed != len(raw.entries):
        source.check_header(claimed, len(raw.entries), "edges")
