"""Finding the names of an edge list's columns: in a row, one field short, or in a comment."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..._util.messages import Message, Option
from ..fields import key
from ..raw_graph import Row
from ..values import VALUE_NAMES, has_signs, is_missing, is_odd_name, is_value, is_whole, number
from .rows import are_whole, column, counts_up, is_numeric, trimmed, widths_of
from .table import SAMPLE_ROWS, TITLE_ROWS, WIDEST, Table

_ENDS = [
    re.compile(rf"(?:{words})(?:node|vertex)?(?:id|name|label)?|(?:node|vertex|id|name|v){mark}")
    for words, mark in (
        ("source|src|from|start|tail|origin", "[1a]"),
        ("target|tgt|dst|dest|destination|to|end|head", "[2b]"),
    )
]
_PAIRS = (
    "u v|i j|row col|row column|ego alter|sender receiver|regulator target|tf target|parent child"
)


@dataclass(frozen=True)
class Header:
    """The names of an edge list's columns, and the rows below them."""

    names: list[str]  # empty if there is no header, and with "" for a column of row names
    body: Sequence[Row]
    first: Row  # the first row that is read
    notice: str = ""

    @cached_property
    def widths(self) -> set[int]:
        """Return the numbers of cells that the rows of the body have."""
        return widths_of(self.body)


def names_ends(names: list[str]) -> list[int]:
    """Return the columns that are called source and target, or the like, or an empty list."""
    keys = list(map(key, names))
    places = [next((i for i, name in enumerate(keys) if end.fullmatch(name)), -1) for end in _ENDS]
    return places if min(places) >= 0 else []


def hints_ends(names: list[str]) -> list[int]:
    """Return two columns whose names suggest ends, such as u and v, or gene1 and gene2.

    Unlike those of `names_ends`, such names could also be vertices. The list is empty if there are
    none.
    """
    keys = list(map(key, names))
    pairs = [pair.split() for pair in _PAIRS.split("|")]
    pairs += [[name, name[:-1] + "2"] for name in keys if re.fullmatch(r"\D{2,}1", name)]
    lettered = [key(name) for name in names if re.fullmatch(r".{2,}(?:[a-z]A|[_. ][aA])", name)]
    pairs += [[name, name[:-1] + "b"] for name in lettered]
    return next(([keys.index(a), keys.index(b)] for a, b in pairs if a in keys and b in keys), [])


def find(table: Table) -> Header:
    """Find the table's header. It has no names if the first row is an edge."""
    rows, options = table.rows, table.options
    if options.header is False:
        return Header([], rows, rows[0])
    wanted = [key(str(name)) for name in options.columns or () if not str(name).isdigit()]
    is_plain_sif = table.source.suffix == "sif" and not (wanted or options.header)
    if is_plain_sif and recurs(rows[0][1], rows, rows[0][1]):
        return Header([], rows, rows[0])  # the format has none, and this row is like the others
    if (at := _named_row(rows, wanted)) is not None:
        return _at(table, at)
    if header := _in_comment(table, wanted):
        return header
    if options.header or wanted:
        return _at(table, 0)
    start = _below_title(table)
    if (at := _likely_row(table, rows[start:])) is not None:
        line = rows[start + at][0]
        return _at(table, start + at, _guessed(f"line {line}"))
    return Header([], rows[start:], rows[start])


def _guessed(place: str) -> Message:
    """Return the notice that a row or a comment is taken for a header."""
    return Message(f"{place} is read as a header", "if not, give {}", Option("header", False))


def _at(table: Table, at: int, notice: str = "") -> Header:
    """Return the header that is the row with the index `at`."""
    first = table.rows[at]
    names = first[1]
    body = table.rows[at + 1 :]
    if names[0] in column(body, 0):  # files joined end to end repeat their header
        body = [row for row in body if row[1] != names]
    if _has_row_names(table, first, body):
        names = ["", *names]
    return Header(names, body, first, notice)


def recurs(names: Sequence[str], rows: Sequence[Row], but: list[str] | None = None) -> bool:
    """Say whether any of `names` is a cell of some row, other than a row equal to `but`."""
    wanted = set(filter(None, names))
    return any(not wanted.isdisjoint(cells) and cells != but for _, cells in rows)


def _named_row(rows: Sequence[Row], wanted: list[str]) -> int | None:
    """Return the index of the first row that names the columns, or None if there is none.

    A row does not count if its names are vertices too.
    """
    for i, (_, names) in enumerate(rows[:TITLE_ROWS]):
        keys, ends = list(map(key, names)), names_ends(names)
        if wanted and set(wanted) <= set(keys):
            return i
        valued = len(names) > 2 and any(name in VALUE_NAMES for name in keys)
        if ends and valued:
            return i
        if any(number(name) is not None or (is_value(name) and not ends) for name in names):
            continue
        ends_are_new = ends and not recurs([names[j] for j in ends], rows, names)
        if ends_are_new and not _are_like_vertices(names, ends, rows[i + 1 :]):
            return i
        if valued and len(rows[-1][1]) - len(names) in (0, 1) and not recurs(names, rows, names):
            return i
    return None


def _are_like_vertices(names: list[str], ends: list[int], body: Sequence[Row]) -> bool:
    """Say whether the names are numbered like the cells below, as ``v1 v2`` is over ``v3 v4``."""
    stem = re.escape(names[ends[0]].rstrip("0123456789"))
    below = (cell for place in ends for cell in column(body[:SAMPLE_ROWS], place))
    return names[ends[0]][-1].isdigit() and any(re.fullmatch(rf"{stem}\d+", x) for x in below)


def _in_comment(table: Table, wanted: list[str]) -> Header | None:
    """Return a header that stands behind a ``#``, as NumPy and SNAP write it, or None."""
    width = len(trimmed(table.rows[0]))
    for line, remark in reversed(table.remarks):
        text = remark.lstrip("#%/ \t")
        for mark in dict.fromkeys((table.mark, ",", "\t", ";", None)):
            names = [name.strip().strip("\"'") for name in text.split(mark)]
            if len(names) != width or any(number(name) is not None for name in names):
                continue
            keys = list(map(key, names))
            named = names_ends(names) or hints_ends(names) or set(VALUE_NAMES) & set(keys[2:])
            over_numbers = mark == table.mark == "," and is_numeric(table.rows[0])
            if set(wanted) <= set(keys) and (wanted or named or over_numbers):
                notice = _guessed(f"the comment on line {line}")
                usual = len(names) < 4 and names_ends(names) == [0, 1]
                return Header(names, table.rows, table.rows[0], "" if usual else notice)
    return None


def _below_title(table: Table) -> int:
    """Return the index of the first row below the title.

    A title is made of rows that have one cell, with words or a count.
    """
    rows = table.rows
    if not (table.mark or all(map(is_numeric, rows[TITLE_ROWS:SAMPLE_ROWS] or rows[-1:]))):
        return 0
    for i, row in enumerate(rows[:TITLE_ROWS]):
        if len(trimmed(row)) > 1 or (is_numeric(row) and not _is_count(row[1][0], rows[i + 1 :])):
            return i
    return 0


def _is_count(cell: str, body: Sequence[Row]) -> bool:
    """Say whether a cell is the number of the edges in `body`, or of their vertices."""
    if not is_whole(cell) or not body:
        return False
    ends = {end for _, cells in body for end in cells[:2]}
    last = max((int(end) for end in ends if is_whole(end)), default=0)
    return int(cell) in (len(body), len(ends), last, last + 1)


def _likely_row(table: Table, rows: Sequence[Row]) -> int | None:
    """Return the index of a row whose words are unknown, but unlike the rows below it, or None."""
    (_, names), body = rows[0], rows[1:]
    if not body:
        return None
    if not names[0] and all(names[1:]) and len(names) > 2 and all(c[0] for _, c in body):
        return 0  # pandas and R leave the corner above the index empty
    has_row_numbers = _has_row_names(table, rows[0], body) and are_whole(column(body, 0))
    if has_row_numbers and not is_numeric(rows[0]):
        return 0
    if names[0] == "0" and counts_up(names) and _are_unlike_numbers(names, body):
        return 0  # pandas numbers the columns that have no name
    if (at := _words_over_values(rows)) is not None:
        return at
    ends = hints_ends(names)
    if not ends or any(map(is_value, names)) or recurs(names, body):
        return None
    letters = len(names[ends[0]]) == 1 and (len(body) == 1 or _runs_past(names, body))
    return None if letters or _are_like_vertices(names, ends, body) else 0


def _runs_past(names: list[str], body: Sequence[Row]) -> bool:
    """Say whether some vertex is a letter next to one of these names, as w is to u and v."""
    near = {chr(ord(name[0]) + step) for name in filter(None, names) for step in (-1, 1)}
    return recurs(list(near), body[:SAMPLE_ROWS])


def _are_unlike_numbers(names: list[str], body: Sequence[Row]) -> bool:
    """Say whether a first row 0, 1, 2 differs so much from the body that it is no edge."""
    sample = body[:SAMPLE_ROWS]
    if len(names) > 3 and all(len(cells) == len(names) for _, cells in sample):
        return True
    columns = (column(sample, i) for i in range(len(names)))
    unlike = [not any(is_whole(x.lstrip("+-")) or not x for x in cells) for cells in columns]
    if len(names) > 2 and unlike[2] and all(number(x) is None for x in column(sample, 2)):
        return True
    return all(unlike[:2]) and len(names) > 1


def _words_over_values(rows: Sequence[Row]) -> int | None:
    """Return the index of the last leading row of words, if values go on below those words."""
    sample = rows[:SAMPLE_ROWS]
    width = min(len(rows[-1][1]), WIDEST)
    singles = [*range(2, width), 0, 1] if width > 2 else []
    groups = [slice(0, 2), *(slice(i, i + 1) for i in singles)]
    for columns in groups:
        for test in (lambda cell: number(cell) is not None, is_value):
            fits = [bool(c[columns]) and all(map(test, c[columns])) for _, c in sample]
            start = fits.index(True) if True in fits else 0
            if not 0 < start <= min(TITLE_ROWS, len(rows) - start):
                continue
            below = (cell for _, c in sample[start:] for cell in c[columns] or ["?"])
            if not all(test(cell) or (cell and is_missing(cell)) for cell in below):
                continue
            names = rows[start - 1][1]
            words = [cell for _, c in rows[:start] for cell in c[:2] if not is_value(cell)]
            whole = len(names) >= columns.stop and not any(map(is_missing, names[columns]))
            whole &= columns.stop > 2 or not any(map(is_value, names[:2]))
            if whole and not is_value(names[0]) and not recurs(words, rows[start:]):
                return start - 1
    return None


def _has_row_names(table: Table, header: Row, body: Sequence[Row]) -> bool:
    """Say whether each row starts with a name that has no header, as in R's tables."""
    width = len(header[1]) + 1
    if not body or not header[1][-1] or any(len(cells) != width for _, cells in body):
        return False
    names, last = column(body, 0), column(body, width - 1)
    if len(set(names)) < len(names) or not any(last):
        return False
    if table.written(header).startswith('"') and table.written(body[0]).startswith('"'):
        return True
    if not all(map(is_whole, names)):
        return False
    # Else the last column may be one that the header forgot.
    if not any(is_value(cell) for place in (1, 2) for cell in column(body, place)):
        return True
    if width < 3 or any(is_odd_name(cell) for place in (1, 2) for cell in column(body, place)):
        return False
    loops = [any(cells[i] == cells[i + 1] for _, cells in body) for i in (0, 1)]
    return loops == [True, False] or (width > 3 and has_signs(last))
