"""Plain tables: edge lists, rudy files and adjacency matrices, and telling them apart."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import islice

from . import cells
from .cells import Row
from .meaning import VALUE_NAMES, Listing, add_matrix, is_value, number
from .source import Source

_ENDS = [
    re.compile(rf"(?:{words})(?:node|vertex)?(?:id|name|label)?|(?:node|vertex|id|name|v){mark}")
    for words, mark in (
        ("source|src|from|start|tail|origin", "[1a]"),
        ("target|tgt|dst|dest|destination|to|end|head", "[2b]"),
    )
]
_ASIDE = re.compile("|id|edgeid|index|unnamed0|key|type|label|time(?:stamp|set)?|date|notes?")
_TITLE_ROWS = 8


def read(
    source: Source, kind: str | None, header: bool | None, columns: Sequence[str | int] | None
) -> Listing:
    mark = cells.separator(source)
    rows = list(cells.rows(source, mark))
    if not rows:
        raise source.error("it has no edges: it is empty, or all comments")
    if margin := min(next(i for i, cell in enumerate(c) if cell) for _, c in rows) * (not columns):
        rows = [(line, c[margin:]) for line, c in rows]  # a sheet that does not start in column A
    if kind is None and header is None and columns is None:
        kind = _kind(source, rows)
    if kind == "rudy":
        return _rudy(source, rows)
    if kind == "matrix":
        return _matrix(source, rows)
    listing = _edge_list(source, rows, header, columns, mark)
    _check_comments(source, listing)
    _check_names(source, listing)
    return listing


def _numeric(row: Row) -> bool:
    return all(number(cell) is not None for cell in row[1] if cell)


def _trimmed(row: Row) -> list[str]:
    end = len(row[1])
    while not row[1][end - 1]:
        end -= 1
    return row[1][:end]


def _untitled(rows: list[Row]) -> list[Row]:
    """The rows from the first on that is numeric, or as wide as the last."""
    width = len(_trimmed(rows[-1]))
    for i, row in enumerate(rows[:_TITLE_ROWS]):
        if (
            _numeric(row)
            or _is_labelled_matrix(rows[i:])
            or (len(_trimmed(row)) == width and width > 4)
        ):
            return rows[i:]
    return rows


def _is_labelled_matrix(rows: list[Row]) -> bool:
    names, size = rows[0][1], len(rows) - 1
    if size < 2 or len(names) - size not in (0, 1) or any(len(c) != size + 1 for _, c in rows[1:]):
        return False
    top, side = names[-size:], [c[0] for _, c in rows[1:]]
    return (
        sorted(map(str.casefold, top)) == sorted(map(str.casefold, side))
        and len(set(top)) == len(set(side)) == size
        and all(is_value(cell) for _, c in rows[1:3] for cell in c[1:] if cell)
        and (len(names) == size or not names[0] or size > 2)
    )


def _is_broken_matrix(rows: list[Row]) -> bool:
    """Whether each row is a name and numbers, under a row of such names."""
    top = _trimmed(rows[0])
    if len(top) < 4 or any(sum(not is_value(x) for x in c if x) != 1 for _, c in rows[1:]):
        return False
    names = {cell.casefold() for _, c in rows[1:] for cell in c if cell and not is_value(cell)}
    return not top[0] or len(names.intersection(map(str.casefold, top))) > 2


def _kind(source: Source, all_rows: list[Row]) -> str:
    if re.match(r"\s*%\s*(?:a?sym|bip)\b", source.head) or _find_header(all_rows) is not None:
        return "edgelist"
    rows = _untitled(all_rows)
    if _is_labelled_matrix(rows):
        return "matrix"
    line, first = rows[0][0], _trimmed(rows[0])
    if _is_broken_matrix(rows):
        raise source.error(
            "this looks like an adjacency matrix, but the names along the top are not those in the "
            "first column; it may be cut short. For an edge list, give --from edgelist",
            line,
        )
    widths = {len(_trimmed(row)) for row in islice(rows, 1, 1000)}
    if len(first) == 2 and all(re.fullmatch("[0-9]{1,18}", cell) for cell in first):
        n, m = map(int, first)
        inside = all(
            c.isascii() and c.isdigit() and len(c) < 19 and int(c) <= n
            for _, r in rows[1:]
            for c in r[:2]
        )
        if (widths == {3} and (inside or m == len(rows) - 1 or len(rows) > 3)) or (
            inside and widths == {1, 3}
        ):
            return "rudy"
        if widths == {2} and inside and m == len(rows) - 1 and m > 1:
            raise source.error(
                f"'{n} {m}' could be an edge, or the numbers of vertices and edges; "
                "say which with --from edgelist or --from rudy",
                line,
            )
    if not all(map(_numeric, rows[:100])):
        return "edgelist"
    width, binary = len(rows[0][1]), {"0", "1", "-1", "0.0", "1.0", ""}
    if width == len(rows) >= 3 and all(len(c) == width for _, c in rows):
        hollow = all(not number(c[i]) for i, (_, c) in enumerate(rows))
        mirrored = all(rows[i][1][j] == rows[j][1][i] for i in range(width) for j in range(i))
        if width > 4 or (hollow and mirrored) or all(binary.issuperset(c) for _, c in rows):
            return "matrix"
        if hollow or (mirrored and width > 3):
            raise source.error(
                "this could be an edge list or an adjacency matrix; "
                "say which with --from edgelist or --from matrix",
                line,
            )
    elif width > 3 and len(rows) > 2 and all(binary.issuperset(c[:2]) for _, c in rows):
        return "matrix"
    return "edgelist"


def _skip(source: Source, rows: list[Row], count: int) -> list[Row]:
    if count:
        source.notice(f"what stands above line {rows[count][0]} is skipped as a title")
    return rows[count:]


def _rudy(source: Source, rows: list[Row]) -> Listing:
    rows = _skip(source, rows, len(rows) - len(_untitled(rows)))
    listing, line = Listing(source), rows[0][0]
    if len(header := _trimmed(rows[0])) != 2:
        raise source.error("expected the numbers of vertices and edges", line)
    claimed = source.whole(header[1], "the number of edges", line)
    source.check_limit(claimed, "edges", line)
    listing.number_vertices(header[0], line, first=int(not any("0" in c[:2] for _, c in rows[1:])))
    for row in rows[1:]:
        line, words = row[0], _trimmed(row)
        if len(words) not in (2, 3):
            raise source.error(
                f"expected two vertices and a weight, found {len(words)} fields", line
            )
        u, v = (listing.vertex(word, line) for word in words[:2])
        listing.add(u, v, words[2] if words[2:] else None, line)
    source.check_header(claimed, len(listing.entries), "edges")
    return listing


def _matrix(source: Source, rows: list[Row]) -> Listing:
    rows = _skip(source, rows, len(rows) - len(_untitled(rows)))
    listing = Listing(source)
    if _is_labelled_matrix(rows):
        listing.nodes = dict.fromkeys(c[0] for _, c in rows[1:])
        spelling = {c[0].casefold(): c[0] for _, c in rows[1:]}
        names = [
            n if n in listing.nodes else spelling[n.casefold()] for n in rows[0][1][1 - len(rows) :]
        ]
        add_matrix(listing, [(line, c[1:]) for line, c in rows[1:]], names)
    else:
        listing.nodes = dict.fromkeys(range(len(rows[0][1])))
        add_matrix(listing, rows, list(listing.nodes))
    return listing


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _named_ends(names: list[str]) -> list[int]:
    found = [
        next((i for i, name in enumerate(names) if end.fullmatch(_key(name))), -1) for end in _ENDS
    ]
    return found if min(found) >= 0 else []


def _recurs(names: Sequence[str], rows: Sequence[Row]) -> bool:
    return any(name in c for _, c in rows for name in names)


def _find_header(rows: list[Row]) -> int | None:
    """The first row that names its columns, unless those names are vertices too."""
    for i, (_, names) in enumerate(rows[:_TITLE_ROWS]):
        ends = _named_ends(names)
        valued = len(names) > 2 and any(_key(name) in VALUE_NAMES for name in names)
        if any(map(is_value, names)) and not (valued and ends):
            continue
        others = [row for row in rows if row[1] != names]
        if ends and (valued or not _recurs([names[j] for j in ends], others)):
            return i
        if valued and len(names) == len(rows[-1][1]) and not _recurs(names, others):
            return i
    return None


def _guess_header(source: Source, rows: list[Row]) -> int | None:
    """The last of the leading rows of words, if the same columns go on with numbers."""
    for columns in (slice(0, 2), slice(2, 3)):
        fits = [bool(c[columns]) and all(map(is_value, c[columns])) for _, c in rows[:1000]]
        start = fits.index(True) if True in fits else 0
        words = [cell for _, c in rows[:start] for cell in c[:2]]
        if 0 < start <= min(_TITLE_ROWS, len(rows) - start) and all(fits[start:]):
            if _recurs([w for w in words if w and not is_value(w)], rows[start:]):
                continue
            if (
                not any(map(is_value, rows[start - 1][1][:1]))
                and len(rows[start - 1][1]) >= columns.stop
            ):
                source.notice(
                    f"line {rows[start - 1][0]} is read as a header; if not, give --no-header"
                )
                return start - 1
    return None


def _choose(source: Source, header: Row | None, asked: Sequence[str | int] | None) -> list[int]:
    """The columns of the two ends, and of the value if there is one."""
    names = header[1] if header else []
    keys = [_key(name) for name in names]
    if asked is not None:
        chosen = []
        for column in map(str, asked):
            if _key(column) in keys:
                chosen.append(keys.index(_key(column)))
            elif re.fullmatch("[1-9][0-9]{0,8}", column):
                chosen.append(int(column) - 1)
            else:
                raise source.error(f"there is no column {column!r}; the header has {names}")
        if len(set(chosen)) != len(chosen) or len(chosen) not in (2, 3):
            raise source.error("--columns takes two different columns, or three with the sign")
        return chosen
    if header is None:
        return [0, 1, 2]
    values = [keys.index(name) for name in VALUE_NAMES if name in keys]
    plain = [i for i, key in enumerate(keys) if i not in values and not _ASIDE.fullmatch(key)]
    ends = _named_ends(names) or (plain[:2] if len(plain) > 1 else [0, 1])
    rest = values or [i for i in plain if i not in ends]
    if len(names) > 1 and (len(rest) > 1 or (rest and not values)):
        used = ", ".join(repr(names[i]) for i in (*ends, rest[0]))
        source.notice(f"the ends and the weight are the columns {used}; --columns chooses others")
    return [*ends, *rest[:1]]


def _edge_list(
    source: Source,
    rows: list[Row],
    has_header: bool | None,
    asked: Sequence[str | int] | None,
    mark: str | None,
) -> Listing:
    at = None if has_header is False else _find_header(rows)
    if at is None and (has_header or any(not str(column).isdigit() for column in asked or ())):
        at = 0
    if at is None and has_header is None:
        if mark or all(map(_numeric, rows[_TITLE_ROWS:1000] or rows[-1:])):
            titles = (
                i
                for i, row in enumerate(rows[:_TITLE_ROWS])
                if _numeric(row) or len(_trimmed(row)) > 1
            )
            rows = _skip(source, rows, next(titles, 0))
        at = _guess_header(source, rows)
    header = None
    if at is not None:
        header, *rows = _skip(source, rows, at)
        rows = [row for row in rows if row[1] != header[1]]  # files joined end to end
    a, b, *value = _choose(source, header, asked)
    if header is None and asked is None:
        _check_shape(source, rows, mark, has_header)
    listing, widest = Listing(source), len(header[1]) if header and not asked else None
    for line, found in rows:
        if len(found) <= max(a, b) or not found[a] or not found[b]:
            raise source.error(
                f"expected the two ends of an edge, found {(mark or ' ').join(found)[:60]!r}", line
            )
        if (
            widest
            and len(found) > widest
            and any(found[widest:])
            and (mark or not _numeric((line, found)))
        ):
            raise source.error(
                f"found {len(found)} fields under a header of {widest}; "
                "put a name or number with a separator in quotes",
                line,
            )
        text = found[value[0]] if value and value[0] < len(found) else None
        listing.add(found[a], found[b], text or None, line)
    if header and "type" in (keys := [_key(name) for name in header[1]]):
        i = keys.index("type")
        listing.directed = any(c[i : i + 1] and c[i].lower() == "directed" for _, c in rows)
    return listing


def _check_shape(
    source: Source, rows: list[Row], mark: str | None, has_header: bool | None
) -> None:
    """With no header to go by, refuse rows that could mean something else."""
    widths = {len(c): line for line, c in reversed(rows) if len(c) > 1}
    extra = next(((line, c[2]) for line, c in rows if c[2:] and c[2] and not is_value(c[2])), None)
    if len(widths) > 1 and (max(widths) > 3 or extra):
        (wide, narrow), line = (
            (max(widths), min(widths)),
            extra[0] if extra else max(widths.values()),
        )
        raise source.error(
            f"rows have from {narrow} to {wide} fields. An edge list has one edge a row, with "
            "names that hold a separator in quotes; --columns 1,2 takes just the first two fields",
            line,
        )
    if (
        extra
        and any(all(is_value(c[i]) for _, c in rows if c[i:]) for i in (0, 1))
        and not all(_numeric((0, c[:2])) for _, c in rows)
    ):
        raise source.error(
            "the weight seems not to be in column 3; name the columns, as in --columns 2,3,1",
            extra[0],
        )
    if extra or max(widths, default=0) > 3:
        source.notice("columns 1 and 2 are the ends and 3 is the weight; --columns chooses others")
    elif len(widths) > 1:
        source.notice(f"some rows have a weight and some, such as line {widths[2]}, have none")
    if (
        has_header is None
        and len(rows) > 3
        and mark
        and not any(map(is_value, rows[0][1]))
        and not _recurs(rows[0][1][:2], rows[1:])
    ):
        source.notice(f"line {rows[0][0]} is read as an edge; if it is a header, give --header")


def _check_names(source: Source, listing: Listing) -> None:
    if not listing.entries:
        source.notice("it has a header and no edges")
    folded: dict[str, str] = {}
    for name in map(str, listing.nodes):
        other = folded.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if other != name:
            source.notice(f"{other!a} and {name!a} look alike, and are read as two vertices")
            return


def _check_comments(source: Source, listing: Listing) -> None:
    """KONECT and SNAP say in comments what the file holds."""
    head = source.head[:2000]
    if konect := re.match(r"\s*%\s*(a?sym|bip)\b.*(?:\n%\s*(\d{1,18})\s)?", head):
        listing.directed = konect[1] == "asym"
        if konect[1] == "bip":
            source.notice(
                "its two columns number different vertices, which become L1, R1 and so on"
            )
            listing.entries = [
                (f"L{u}", f"R{v}", text, line) for u, v, text, line in listing.entries
            ]
            listing.nodes = dict.fromkeys(v for entry in listing.entries for v in entry[:2])
    snap = re.search(
        r"^#\s*Nodes:\s*\d+\s+Edges:\s*(\d{1,18})\b", head, re.MULTILINE | re.IGNORECASE
    )
    listing.directed |= bool(re.search(r"^#\s*Directed", head, re.MULTILINE))
    claimed = int((konect and konect[2]) or (snap and snap[1]) or len(listing.entries))
    if 2 * claimed != len(listing.entries):
        source.check_header(claimed, len(listing.entries), "edges")
