"""Edge lists: finding the header and the columns, and refusing what could be misread."""

import re
import unicodedata
from collections.abc import Sequence

from .cells import TITLE_ROWS, Row, is_numeric, skip_title, trimmed
from .meaning import VALUE_NAMES, Listing, is_value
from .source import Source

_ENDS = [
    re.compile(rf"(?:{words})(?:node|vertex)?(?:id|name|label)?|(?:node|vertex|id|name|v){mark}")
    for words, mark in (
        ("source|src|from|start|tail|origin", "[1a]"),
        ("target|tgt|dst|dest|destination|to|end|head", "[2b]"),
    )
]
_ASIDE = re.compile("|id|edgeid|index|unnamed0|key|type|label|time(?:stamp|set)?|date|notes?")


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _named_ends(names: list[str]) -> list[int]:
    found = [
        next((i for i, name in enumerate(names) if end.fullmatch(_key(name))), -1) for end in _ENDS
    ]
    return found if min(found) >= 0 else []


def _recurs(names: Sequence[str], rows: Sequence[Row]) -> bool:
    return any(name in c for _, c in rows for name in names)


def find_header(rows: list[Row]) -> int | None:
    """The first row that names its columns, unless those names are vertices too."""
    for i, (_, names) in enumerate(rows[:TITLE_ROWS]):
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
        if 0 < start <= min(TITLE_ROWS, len(rows) - start) and all(fits[start:]):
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


def read(
    source: Source,
    rows: list[Row],
    has_header: bool | None,
    asked: Sequence[str | int] | None,
    mark: str | None,
) -> Listing:
    at = None if has_header is False else find_header(rows)
    if at is None and (has_header or any(not str(column).isdigit() for column in asked or ())):
        at = 0
    if at is None and has_header is None:
        if mark or all(map(is_numeric, rows[TITLE_ROWS:1000] or rows[-1:])):
            titles = (
                i
                for i, row in enumerate(rows[:TITLE_ROWS])
                if is_numeric(row) or len(trimmed(row)) > 1
            )
            rows = skip_title(source, rows, next(titles, 0))
        at = _guess_header(source, rows)
    header = None
    if at is not None:
        header, *rows = skip_title(source, rows, at)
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
            and (mark or not is_numeric((line, found)))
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
    _check_comments(source, listing)
    _check_names(source, listing)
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
        and not all(is_numeric((0, c[:2])) for _, c in rows)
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
