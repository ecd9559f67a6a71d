"""Adjacency matrices, with names on top, down the side, both or neither."""

import math
import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple
from unicodedata import normalize

from ..._util.messages import Message, Option
from ..raw_graph import RawGraph, Row
from ..tables.rows import are_default, column, counts_up, is_numeric, trimmed
from ..tables.table import TITLE_ROWS, Candidate, Fit, LayoutError, Table
from ..values import amount, code_of, is_missing, is_odd_name, is_value, number, quoted

_CHANCE = 8  # up to this many rows, an edge list can be square by chance
_ONE = 1 + 1e-6  # rounding can take a correlation a little past 1
_BLANKS = {"-", "x", "X", ".", "*", "—"}  # what people put on a diagonal


class _Square(NamedTuple):
    """One way to divide a table into names and a square of entries."""

    first: Row  # the first row that belongs to it
    top: list[str] | None
    side: list[str] | None
    rows: Sequence[Row]  # the entries alone


def candidates(table: Table) -> Iterator[Candidate]:
    """Offer to read the table as a matrix, or to say why it is a broken one."""
    asked = table.options.format == "matrix"
    fits = [(fit, square) for square in _squares(table) if (fit := _fit(table, square, asked))]
    if fits:
        fit, square = max(fits, key=lambda graded: graded[0])
        yield Candidate(fit, "matrix", partial(_read, table, square))
    elif line := _after_first_matrix(table):
        yield Candidate(Fit.MARKED, "matrix", partial(_refuse_several, table, line))
    elif _has_two_modes(table.rows):
        yield Candidate(Fit.MARKED, "matrix", partial(_read_two_modes, table, asked))
    elif asked or _is_broken(table.rows):
        yield Candidate(Fit.MARKED, "matrix", partial(_refuse, table))


def _squares(table: Table) -> Iterator[_Square]:
    """Yield each way to see the table as a title, names and a square of entries."""
    for start, first in enumerate(table.rows[:TITLE_ROWS]):
        for has_top, has_side in product((1, 0), (1, 0)):
            n = len(table.rows) - start - has_top
            if table.options.header not in (None, bool(has_top)):
                continue
            if n < 1 or len(table.rows[-1][1]) < n + has_side - 1:
                continue
            body = _squared(table.rows[start + has_top :], has_side)
            if any(len(c) < n + has_side or any(c[n + has_side :]) for _, c in body):
                continue
            top = trimmed(first) if has_top else None
            if top is not None and not n <= len(top) <= n + has_side:
                continue
            side = column(body, 0) if has_side else None
            if all(_are_names(names[-n:]) for names in (top, side) if names):
                entries = [(line, c[has_side : has_side + n]) for line, c in body]
                yield _Square(first, top and top[-n:], side, entries)
        if not _is_title(first, len(table.rows) - start - 1):
            return


def _squared(rows: Sequence[Row], has_side: int) -> Sequence[Row]:
    """Pad a lower triangle whose rows end at the diagonal, or just before it, with empty cells.

    Rows of numbers that stop short of a diagonal could as well be an adjacency list.
    """
    if len(rows[0][1]) < len(rows[-1][1]) and not any(cells[-1] for _, cells in rows):
        rows = [(line, cells[:-1]) for line, cells in rows]  # each ends in a separator
    first, size = len(rows[0][1]), len(rows) + has_side
    if len(rows) < 3 or any(len(cells) != first + i for i, (_, cells) in enumerate(rows)):
        return rows
    diagonal = {amount(cells[-1]) for _, cells in rows}
    if has_side and not any(is_value(cells[0]) for _, cells in rows):
        plain = first <= 2
    else:
        plain = first == 1 + has_side and diagonal in ({0}, {1})
    return [(line, cells + [""] * (size - len(cells))) for line, cells in rows] if plain else rows


def _is_title(row: Row, below: int) -> bool:
    """Say whether a row is a title, or the size of a matrix with `below` rows."""
    cells = trimmed(row)
    if is_numeric(row):
        return len(cells) <= 2 < below and set(cells) == {str(below)}
    return len(cells) < max(2, len(row[1]) - 1, below - 1)


def _are_names(cells: list[str]) -> bool:
    """Say whether the cells could be names, because they are distinct and none is empty."""
    return all(cells) and len(set(cells)) == len(cells)


def _spelling(name: str) -> str:
    """Return one spelling for a name and for what R makes of it in a column's name.

    R turns ``Ann Lee`` into ``Ann.Lee``, and ``1`` into ``X1``.
    """
    return re.sub(r"^x(?=[\d.])", "", re.sub(r"[^\w]", ".", normalize("NFKC", name).casefold()))


def _matched(square: _Square) -> list[str] | None:
    """Return the names on top as the side spells them, or None unless they are the same names."""
    if square.top and square.side:
        for spell in (str, str.casefold, _spelling, code_of):
            spelled = {spell(name): name for name in square.side}
            names = [spelled.get(spell(name), "") for name in square.top]
            if _are_names(names):
                return names
    return None


def _unmatched(names: list[str], others: list[str]) -> list[str]:
    """Return the names that are not among `others`, in any spelling."""
    spellings = set(map(_spelling, others))
    return [name for name in names if _spelling(name) not in spellings]


def _fit(table: Table, square: _Square, asked: bool) -> Fit | None:
    """Grade one way to see the table as a matrix, or return None if it does not fit.

    `asked` says that the user has named this format.
    """
    top, side, n = square.top, square.side, len(square.rows)
    corner = square.first[1][0] if top and len(trimmed(square.first)) > n else ""
    corner_is_entry = number(corner) is not None or (corner and is_missing(corner))
    if corner_is_entry and not table.options.header and not (n > 2 and counts_up(top or [])):
        return None  # any symmetric matrix has the same first row and column
    if top and _matched(square):
        return _fit_of_named(table, square, sure=asked or n > 2 or (n == 2 and not corner))
    if not _are_entries(table, square.rows):
        return Fit.MARKED if _is_spoiled(table, square) else None
    if n < 2 and not asked:
        return None
    if top and side and not (are_default(top) or are_default(side)):
        return Fit.MARKED if 2 * len(_unmatched(top, side)) < n else None  # for `_read` to refuse
    pattern = _pattern(square)
    for names in filter(None, (top, side)):
        numeric = any(number(name) is not None for name in names)
        if numeric and not counts_up(names) and pattern != Fit.MARKED:
            return None
    if asked:
        return pattern or Fit.STRAINED
    if n == 2:  # two rows are nearly always two edges
        telling = top or side or is_odd_name(square.rows[0][1][1])
        return Fit.STRAINED if pattern == Fit.MARKED and telling else None
    if pattern or top or side or n < 5:
        return pattern
    pairs = {frozenset(cells[:2]) for _, cells in square.rows if cells[0] != cells[1]}
    return Fit.WHOLE if n > _CHANCE or len(pairs) < n else Fit.STRAINED


def _fit_of_named(table: Table, square: _Square, sure: bool) -> Fit | None:
    """Grade a matrix that has the same names on top and down the side.

    Such names are evidence enough, and a wrong entry is then reported as an error. The exception is
    numbers that count up, which pandas also puts around a list of edges.
    """
    if not _are_entries(table, square.rows) and are_default(square.top or []):
        return Fit.MARKED if _is_spoiled(table, square) else None
    if len(square.rows) == 3 and square.top == ["0", "1", "2"] and not _pattern(square):
        return Fit.WHOLE  # pandas writes three edges in the same way
    return Fit.MARKED if sure or (len(square.rows) > 1 and _pattern(square) == Fit.MARKED) else None


def _are_entries(table: Table, rows: Sequence[Row]) -> bool:
    """Say whether every cell is a value, a code for a sign, or some kind of blank."""
    texts, codes = set().union(*(cells for _, cells in rows)), table.options.codes
    return all(is_value(x) or is_missing(x) or x in _BLANKS or codes.sign(x) for x in texts)


def _is_spoiled(table: Table, square: _Square) -> bool:
    """Say whether a few wrong cells, or marks such as the star in ``0.3*``, spoil a matrix."""
    texts, n = Counter(cell for _, cells in square.rows for cell in cells), len(square.rows)
    wrong = {x: re.search(r"-?\d*\.?\d+", x) for x in texts if not _are_entries(table, [(0, [x])])}
    mended = {x: digits[0] for x, digits in wrong.items() if digits and not re.match(r"[^\W\d]", x)}
    if n < 3 or sum(texts[x] for x in wrong if x not in mended) > max(2, n // 2):
        return False
    cells = [[mended.get(x, x) for x in row] for _, row in square.rows]
    for i, j in product(range(n), repeat=2):
        if square.rows[i][1][j] in wrong:  # guess it from its mirror image, or along the diagonal
            likely = cells[j][i] if i != j else cells[i - 1][i - 1]
            cells[i][j] = "0" if likely in wrong else likely
    fit = _pattern(square._replace(rows=[(0, row) for row in cells]))
    return fit == Fit.MARKED or (fit == Fit.WHOLE and n > 3 and bool(square.top or square.side))


def _pattern(square: _Square) -> Fit | None:
    """Grade how much the entries look like those of an adjacency matrix."""
    texts = set().union(*(row for _, row in square.rows))
    amounts = {text: 0 if is_missing(text) else amount(text) for text in texts}
    cells = [tuple(map(amounts.__getitem__, row)) for _, row in square.rows]
    written = {row[i] for i, (_, row) in enumerate(square.rows)}
    diagonal = {0} if written <= _BLANKS else {amounts[text] for text in written}
    pairs = zip(cells, zip(*cells, strict=True), strict=True)
    mirrored = all(row == other or all(map(_close, row, other)) for row, other in pairs)
    entries = set(amounts.values())
    correlations = all(_close(x, 1) for x in diagonal) and all(abs(x or 0) < _ONE for x in entries)
    mirrored |= not any(any(row[i + 1 :]) for i, (_, row) in enumerate(square.rows))  # a triangle
    if mirrored and (diagonal == {0} or correlations):
        return Fit.MARKED
    worded_edges = len(cells) == 3 and all(number(row[2]) is None for _, row in square.rows)
    if diagonal == {0} or (entries <= {-1, 0, 1} and not worded_edges):
        return Fit.WHOLE
    if mirrored:  # three edges in a row, such as 1 2 3, 2 3 4 and 3 4 5, are that by chance
        return Fit.WHOLE if len(cells) > 3 else Fit.STRAINED
    return None


def _close(a: float | None, b: float | None) -> bool:
    return a == b or (a is not None and b is not None and math.isclose(a, b, rel_tol=1e-6))


def _read(table: Table, square: _Square) -> RawGraph:
    """Read the edges of a square, with the names from its top or its side."""
    table.tell_title(square.first)
    top: Sequence[Hashable] | None = _matched(square)
    side: Sequence[Hashable] = square.side or square.top or range(len(square.rows))
    if square.top and square.side and not top:
        if not (are_default(square.top) or are_default(square.side)):
            only_side = quoted(_unmatched(square.side, square.top))
            only_top = quoted(_unmatched(square.top, square.side))
            cause = f"the matrix has {only_top} along its top, but {only_side} down its side"
            raise table.source.error(f"{cause}; spell each name one way", square.first[0])
        side = square.side if are_default(square.top) else square.top
        table.source.notice("its top and side differ, so names are matched by their positions")
    elif top and number(square.first[1][0]) == 0 and len(square.first[1]) > len(side):
        cause = "its first row and column are read as names"
        table.source.notice(Message(cause, "if not, give {}", Option("header", False)))
    raw = RawGraph(table.source, "matrix", dict.fromkeys(side))
    top = top or side
    place = {v: j for j, v in enumerate(top)}
    rows = _without_diagonal(table, square.rows, [place[v] for v in side])
    raw.add_matrix(rows, side, top, table.options.codes)
    raw.look_for_mirror()
    raw.directed = not raw.mirrored
    return raw


def _without_diagonal(table: Table, rows: Sequence[Row], places: Sequence[int]) -> Sequence[Row]:
    """Blank a diagonal that means no loops. ``places[i]`` is the column of row i's vertex."""
    diagonal = {cells[j] for (_, cells), j in zip(rows, places, strict=True)}
    if all(number(cell) == 0 for cell in diagonal):
        return rows
    blanked = [(line, [*c[:j], "", *c[j + 1 :]]) for (line, c), j in zip(rows, places, strict=True)]
    others = set().union(*(cells for _, cells in blanked))
    if diagonal <= _BLANKS and not others & {"+", "-"}:
        table.source.notice("the marks on its diagonal are not read as loops")
        return blanked
    sizes = {abs(number(cell) or 0) for cell in others}
    ones = all(_close(number(cell), 1) or is_missing(cell) for cell in diagonal)
    if ones and any(map(number, diagonal)) and max(sizes) < _ONE and sizes - {0, 1}:
        table.source.notice("it is read as a correlation matrix, so its diagonal gives no loops")
        return blanked
    return rows


def _after_first_matrix(table: Table) -> int | None:
    """Return the line at which the table goes on after a whole matrix and a gap, if it does."""
    rows = table.rows
    for size in range(3, min(len(rows), len(rows[min(2, len(rows) - 1)][1]) + TITLE_ROWS)):
        if rows[size][0] > rows[size - 1][0] + 1:
            above = replace(table, rows=rows[:size])
            if any(_fit(above, square, False) == Fit.MARKED for square in _squares(above)):
                return rows[size][0]
    return None


def _refuse_several(table: Table, line: int) -> RawGraph:
    raise table.source.second("a second matrix, or other text,", line)


def _has_two_modes(rows: Sequence[Row]) -> bool:
    """Say whether the rows and the columns of a table of numbers have different names."""
    width, body = len(rows[-1][1]), rows[1:]
    top, side = trimmed(rows[0])[1 - width :], column(body, 0)
    if len(body) < 2 or not 2 <= len(top) == width - 1 or any(len(c) != width for _, c in body):
        return False
    if not _are_names([name.casefold() for name in top + side]) or any(map(is_value, top + side)):
        return False
    texts = {x for _, cells in body for x in cells[1:] if not is_missing(x)}
    if not all(map(is_value, texts)):
        return False
    no_corner = len(trimmed(rows[0])) < width or not rows[0][1][0]
    ties = {number(x) for x in texts} <= {-1, 0, 1}
    return no_corner + ties + (len(top) > 2) >= 2  # with less, it is more likely a list of edges


def _read_two_modes(table: Table, asked: bool) -> RawGraph:
    """Read a biadjacency matrix, if asked to: a list of edges with named rows looks the same."""
    if not asked:
        cause = "this looks like a two-mode (biadjacency) matrix, or an edge list with named rows"
        raise LayoutError(table, cause, table.rows[0][0], ["matrix", "edgelist"])
    body = table.rows[1:]
    side, top = column(body, 0), trimmed(table.rows[0])[1 - len(body[0][1]) :]
    table.source.notice("it is read as a two-mode matrix, with a vertex for each row and column")
    raw = RawGraph(table.source, "matrix", dict.fromkeys(side + top))
    raw.add_matrix([(line, cells[1:]) for line, cells in body], side, top, table.options.codes)
    return raw


def _is_broken(rows: Sequence[Row]) -> bool:
    """Say whether a row of names is followed by rows of a name and numbers, as in a matrix."""
    top, body = trimmed(rows[0]), rows[1:]
    if len(top) < 4 or not body or len(body[0][1]) < 3 or any(map(is_value, top[1:])):
        return False
    if any(not name or is_value(name) for name in column(body, 0)):
        return False
    if not all(is_value(x) or is_missing(x) for _, cells in body for x in cells[1:]):
        return False
    return not top[0] or len({c[0].casefold() for _, c in body} & set(map(str.casefold, top))) > 2


def _refuse(table: Table) -> RawGraph:
    """Raise an error that names the first thing that keeps the table from being a matrix."""
    source, rows = table.source, table.rows
    width = len(rows[-1][1])
    for line, cells in rows[1:]:
        if len(cells) != len(rows[1][1]):
            raise source.error(f"expected {len(rows[1][1])} fields, found {len(cells)}", line)
        if word := next((x for x in cells[1:] if not (is_value(x) or is_missing(x))), None):
            raise source.error(f"expected a number, found {word[:40]!r}", line)
    cause = (
        "an adjacency matrix is square, with the same names along the top and the side. This has "
        f"{len(rows):,} rows of {width:,} fields, and may be cut short, or be several matrices"
    )
    raise LayoutError(table, cause, rows[0][0], [] if table.options.format else ["edgelist"])
