"""Signs that a table's reading, though every row fits it, is not what the file means."""

import re
import unicodedata
from collections import defaultdict
from decimal import Decimal

from ..._util.errors import InputError
from ..._util.messages import Message, Option
from ..raw_graph import RawGraph
from ..values import SHEET_ERROR, is_whole
from .cells import commented_rows
from .headers import hints_ends, names_ends
from .rows import widths_of
from .table import SAMPLE_ROWS, Table

_FLOAT = re.compile(r"[0-9]+(?:\.0+|(?:\.[0-9]+)?[eE]\+[0-9]{1,2})")  # from pandas, NumPy or R


def check(table: Table, raw: RawGraph) -> None:
    """Refuse such a reading, or mend it where the meaning is plain."""
    names = [v for v in raw.nodes if isinstance(v, str) and not v.isdigit()]
    _check_sheet_errors(raw, names)
    _check_separators(raw, names)
    _check_spellings(raw, names)
    _tell_lookalikes(raw, names)
    _tell_skipped_edges(table, raw)
    if table.options.format is None and table.options.columns is None:
        _check_brackets(table, raw, names)
        _check_loops(table, raw)


def _fault(raw: RawGraph, name: str, cause: str) -> InputError:
    """Return an error that points at the first line with the vertex `name`."""
    line = next((entry[3] for entry in raw.entries if name in entry[:2]), None)
    return raw.source.error(cause, line)


def _check_sheet_errors(raw: RawGraph, names: list[str]) -> None:
    if error := next(filter(SHEET_ERROR.fullmatch, names), None):
        raise _fault(raw, error, f"{error} is a spreadsheet's error, and not a vertex")


def _check_separators(raw: RawGraph, names: list[str]) -> None:
    """Refuse a name that has swallowed a separator, such as ``1:`` beside ``1``, or ``1 2``."""
    mostly_numbers = 2 * len(names) < len(raw.nodes)
    for name in names:
        if name.endswith(":") and name[:-1] in raw.nodes:
            raise _fault(raw, name, f"{name!r} and {name[:-1]!r} would be two vertices")
        if mostly_numbers and re.fullmatch(r"\d+\s+-?\d+", name):
            cause = f"{name!r} would be read as one name, while the other vertices are numbers"
            raise _fault(raw, name, f"{cause}; use one separator throughout")


def _tell_lookalikes(raw: RawGraph, names: list[str]) -> None:
    """Give notice if two names differ only in their case or their Unicode form."""
    folded: dict[str, str] = {}
    for name in names:
        other = folded.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if other != name:
            raw.source.notice(f"{other!a} and {name!a} look alike, and are read as two vertices")
            return


def _tell_skipped_edges(table: Table, raw: RawGraph) -> None:
    """Give notice of comments that may be edges, since a name such as ``#tag`` opens a comment."""
    widths = widths_of(table.rows[:SAMPLE_ROWS])
    lines = [
        line
        for line, cells in commented_rows(table.source, table.mark)
        if len(cells) > 1 and (len(cells) in widths or any(x in raw.nodes for x in cells[1:3]))
        if line > table.rows[0][0] or not (names_ends(cells) or hints_ends(cells))  # a header
    ]
    if lines:
        table.source.notice(
            f"skipped {len(lines):,} of its lines as comments, from line {lines[0]} on, "
            "though they look like edges; put a name that starts with #, % or // in quotes"
        )


def _check_spellings(raw: RawGraph, names: list[str]) -> None:
    """Merge vertices such as 2 and 2.0, or refuse them if that is in doubt.

    pandas writes a column of integers as floats once it has had a gap.
    """
    spellings: dict[str, list[str]] = defaultdict(list)
    for name in filter(_FLOAT.fullmatch, names):
        if (value := Decimal(name)) == int(value):
            spellings[str(int(value))].append(name)
    for whole, variants in spellings.items():
        if whole in raw.nodes:
            variants.append(whole)
    if not (
        clash := next((variants for variants in spellings.values() if len(variants) > 1), None)
    ):
        return
    columns = [{str(entry[end]) for entry in raw.entries} for end in (0, 1)]
    if not any(all(map(is_whole, column)) for column in columns) or columns[0] & columns[1]:
        cause = f"{clash[0]!r} and {clash[1]!r} would be two vertices; spell each number one way"
        raise _fault(raw, clash[0], cause)
    raw.source.notice(f"numbers such as {clash[0]!r} and {clash[1]!r} are read as one vertex")
    same = {name: whole for whole, variants in spellings.items() for name in variants}
    raw.relabel({v: same.get(str(v), v) for v in raw.nodes})


def _check_brackets(table: Table, raw: RawGraph, names: list[str]) -> None:
    """Refuse the pieces of a printed object, such as ``array([[1``, or a list in a cell."""
    first = table.written(table.rows[0])
    opening = []
    if re.match(r"[\w.]*[(\[{]", first):
        opening = [name for name in names if first.startswith(name)]
    odd = [x for x in opening if sum(map(x.count, "([{")) > sum(map(x.count, ")]}"))]
    if raw.entries and all(str(v)[0] == "[" != str(u)[0] for u, v, _, _ in raw.entries):
        odd.append(str(raw.entries[0][1]))  # each vertex with the list of its neighbours
    if odd:
        cause = f"{odd[0][:40]!r} looks like part of a printed dict, set or array"
        raise _fault(raw, odd[0], f"{cause}. Save it as an edge list or an adjacency list")


def _check_loops(table: Table, raw: RawGraph) -> None:
    """Refuse an edge list that is nearly all loops.

    That happens when a name stands in two columns, say as an id and a label.
    """
    entries = raw.entries
    if raw.kind != "edgelist" or len(entries) < 3 or len(table.rows[-1][1]) < 3:
        return
    ends = raw.ends()
    if (loops := int((ends[:, 0] == ends[:, 1]).sum())) > 0.9 * len(entries):
        cause = f"{loops:,} of its {len(entries):,} rows would be loops"
        remedy = "the ends may be in other columns, so name them with {}"
        raise raw.source.error(Message(cause, remedy, Option("columns")))
