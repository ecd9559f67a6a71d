"""Matrices of zeros and ones: as NumPy or Sage print them, packed, and as MacKay's alist."""

import re
from collections.abc import Iterator
from itertools import compress, count, islice
from typing import NamedTuple

from ...formula import XorClause, XorFormula
from ..raw_graph import Row
from ..source import Source
from ..tables.cells import sample
from ..values import SHEET_ERROR, amount, some

_GAPS = re.compile(r"(?:array|matrix)\(|dtype=\w+|[\s,;\[\](){}\"]+")
_NESTED = re.compile(r"(?:array\(|matrix\()?[\[{]\s*[\[{]")
_BRACKETED = re.compile(r"[\[(][^,]+\s[^,]+")  # with commas, it would be an edge as a tuple
_EMPTY_CELL = re.compile(r"^[,;]|[,;]\s*[,;]")
_NUMBER = re.compile(r"([01])(?:\.0*)?(?:[eE][-+]?0+)?")
_COMMENT = re.compile(rf"%|(?!{SHEET_ERROR.pattern})#")
_TRUTHS = {"false": "0", "true": "1"}
_Line = tuple[int, list[int]]


class Binary(NamedTuple):
    """A matrix of zeros and ones."""

    width: int
    rows: list[list[int]]  # the columns that have a 1, from 0

    def __str__(self) -> str:
        return f"{some(len(self.rows), 'row')}, {some(self.width, 'column')}"


def is_alist(source: Source) -> bool:
    """Say whether the file opens with two sizes, two largest weights, and the columns' weights."""
    if source.suffix == "alist":
        return True
    data = (line for line in source.head.split("\n") if line.strip()[:1] not in "#%")
    lines = [line.split() for line in islice(data, 5)]
    if len(lines) < 5 or not all(word.isdigit() for line in lines[:4] for word in line):
        return False
    sizes = [str(len(line)) for line in lines[:4]]
    return sizes == ["2", "2", *lines[0]] and set(sizes) != {"2"}


def printed_adjacency(source: Source) -> list[Row]:
    """Return the rows of an adjacency matrix that is in brackets or packed, or else no rows."""
    lines = sample(source)
    packed = all(re.fullmatch(r"[01]{2,}\s*", line) for line in lines)
    top = "".join(lines[:2])
    if not lines or not (packed or _NESTED.match(top) or _BRACKETED.fullmatch(lines[0])):
        return []
    rows = list(_rows(source))
    entries = {amount(cell) for _, cells in rows for cell in cells}
    # With other entries, only a diagonal of zeros tells a matrix from a list of edges.
    diagonal = {amount("".join(cells[i : i + 1])) for i, (_, cells) in enumerate(rows)}
    return rows if entries <= {-1, 0, 1} or (diagonal == {0} and len(rows) > 2) else []


def _rows(source: Source) -> Iterator[Row]:
    """Yield the entries of each row. In a nested list, rows end at brackets and not at lines."""
    lines = [(line, text) for line, text in source.lines() if not _COMMENT.match(text)]
    nested, unfinished = _NESTED.match("".join(text for _, text in lines[:2])), ""
    for line, text in lines:
        if (_EMPTY_CELL.search(text) or "\t\t" in text) and not _GAPS.fullmatch(text):
            raise source.error("an entry is missing, or the matrix has names or row numbers", line)
        parts = re.split(r"[\]}]", f"{unfinished} {text}") if nested else [text]
        if nested and line != lines[-1][0]:
            unfinished = parts.pop()
        for part in parts:
            if re.search(r"[01][\])}][\s,;]*[\[({]|[01][ ,]+[01] *; *[01]", part):
                raise source.error("this line has several rows; give each a line of its own", line)
            if words := [word for word in _GAPS.split(part) if word]:
                is_packed = len(words) == 1 and not words[0].strip("01")
                yield line, list(words[0]) if is_packed else words


def plain(source: Source) -> Binary:
    """Read a matrix over the two-element field, which need not be square."""
    ones: list[list[int]] = []
    first_line, width = 0, 0
    for line, cells in _rows(source):
        if not ones:
            first_line, width = line, len(cells)
        is_one = {cell: _is_one(source, cell, line) for cell in dict.fromkeys(cells)}
        if len(cells) != width:
            lengths = f"this row is {len(cells):,} long, and that of line {first_line} is {width:,}"
            raise source.error(f"the matrix is ragged: {lengths}", line)
        ones.append(list(compress(count(), map(is_one.get, cells))))
    if not ones:
        raise source.error("it is empty")
    if 0 < len(re.findall(r"[01][^\w\n]*\n\s*\n[^\w#%]*[01]", source.text)) < len(ones) - 1:
        source.notice("blank lines divide it as if it held several matrices, but it is read as one")
    source.check_limit(width, "variables")
    source.check_limit(len(ones), "clauses")
    return Binary(width, ones)


def _is_one(source: Source, cell: str, line: int) -> bool:
    """Say whether a cell is 1, or raise an error unless it is 0."""
    if not (match := _NUMBER.fullmatch(_TRUTHS.get(cell.lower(), cell))):
        raise source.error(f"the entry {cell[:40]!r} is not 0 or 1", line)
    return match[1] == "1"


def augmented(source: Source) -> XorFormula:
    """Read the matrix [A | b] of a linear system, with or without the bar.

    The variables are the numbers of the columns, from 1.
    """
    packed = re.sub(r"(?m)^([ \t]*[01]{2,})[ \t|]+(?=[01][ \t]*$)", r"\1", source.text)
    source.text = re.sub(r"(?m)\|(?=[ \t]*[01][\]) \t]*$)", " ", packed)
    width, rows = plain(source)
    clauses = (
        XorClause([j + 1 for j in row if j < width - 1], int(row[-1:] == [width - 1]))
        for row in rows
    )
    return XorFormula(clauses, range(1, width))


def alist(source: Source) -> Binary:
    """Read a matrix in MacKay's alist format.

    It has the sizes, the weights, the rows of each column, and the columns of each row. Zeros in
    those lists are only padding.
    """
    lines = [
        (line, [source.whole(word, "a number", line) for word in text.split()])
        for line, text in source.lines(("#", "%"))
    ][::-1]
    width, height = _next(source, lines, 2, "the numbers of columns and of rows")
    source.check_limit(width, "variables")
    source.check_limit(height, "clauses")
    _next(source, lines, 2, "the largest weights of a column and of a row")
    by_column = _next(source, lines, width, f"{width:,} weights of columns")
    by_row = _next(source, lines, height, f"{height:,} weights of rows")
    columns = list(_half(source, lines, by_column, "column", height))
    rows = list(_half(source, lines, by_row, "row", width))
    if lines:
        raise source.error("this line comes after the last row", lines[-1][0])
    _compare(source, columns, rows, "column", "row")
    _compare(source, rows, columns, "row", "column")
    if height > width:
        source.notice("it has more rows than columns; an alist gives the number of columns first")
    return Binary(width, [sorted(j - 1 for j in row) for _, row in rows])


def _next(source: Source, lines: list[_Line], length: int, what: str) -> list[int]:
    """Take the next line off the end of `lines`, and check that it has `length` numbers."""
    if not lines:
        raise source.error(f"it ends before {what}, and may be cut short")
    line, numbers = lines.pop()
    if len(numbers) != length:
        raise source.error(f"expected {what}, and found {some(len(numbers), 'number')}", line)
    return numbers


def _half(
    source: Source, lines: list[_Line], weights: list[int], kind: str, most: int
) -> Iterator[_Line]:
    """Yield the list of each column, or of each row, and check it against its weight."""
    for i, weight in enumerate(weights, 1):
        if not weight and (not lines or any(lines[-1][1])):  # with no padding, its line is blank
            yield 0, []
            continue
        if not lines:
            raise source.error(f"it ends before {kind} {i}, and may be cut short")
        line, numbers = lines.pop()
        if len(set(listed := list(filter(None, numbers)))) < len(listed):
            raise source.error(f"{kind} {i} lists a number twice", line)
        if len(listed) != weight:
            raise source.error(f"{kind} {i} lists {len(listed)}, but its weight is {weight}", line)
        if max(listed, default=0) > most:
            raise source.error(f"{kind} {i} lists {max(listed)}, but there are only {most}", line)
        yield line, listed


def _compare(
    source: Source, half: list[_Line], other_half: list[_Line], kind: str, other: str
) -> None:
    """Check that each entry that one half of an alist lists is in the other half too."""
    listed_back = [set(listed) for _, listed in other_half]
    for i, (line, listed) in enumerate(half, 1):
        for j in listed:
            if i not in listed_back[j - 1]:
                cause = f"{kind} {i} lists {other} {j}, but not the reverse"
                raise source.error(f"the two halves disagree: {cause}", line)
