"""Matrices over the two-element field: plain zeros and ones, and MacKay's alist."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ...formula import XorClause, XorFormula
from ..source import Source
from ..values import SHEET_ERROR, some

_GAPS = re.compile(r"[\s,;\[\](){}\"]+")
_EMPTY_CELL = re.compile(r"^[,;]|[,;]\s*[,;]")
_NUMBER = re.compile(r"([01])(?:\.0*)?(?:[eE][-+]?0+)?")
_COMMENT = re.compile(rf"%|(?!{SHEET_ERROR.pattern})#")
_TRUTHS = {"false": "0", "true": "1"}
_Line = tuple[int, list[int]]


class Binary(NamedTuple):
    width: int
    rows: list[list[int]]  # the columns that have a 1, from 0

    def __str__(self) -> str:
        return f"{some(len(self.rows), 'row')}, {some(self.width, 'column')}"


def is_alist(source: Source) -> bool:
    """Whether it opens with two sizes, two largest weights, and a weight for each column."""
    if source.suffix == "alist":
        return True
    data = (line for line in source.head.split("\n") if line.strip()[:1] not in "#%")
    lines = [line.split() for line in islice(data, 5)]
    if len(lines) < 5 or not all(word.isdigit() for line in lines[:4] for word in line):
        return False
    sizes = [str(len(line)) for line in lines[:4]]
    return sizes == ["2", "2", *lines[0]] and set(sizes) != {"2"}


def plain(source: Source) -> Binary:
    rows: list[list[int]] = []
    first = 0, 0
    for line, text in source.lines():
        if _COMMENT.match(text) or _GAPS.fullmatch(text):
            continue
        digits = _digits(source, text, line)
        first = first if rows else (line, len(digits))
        if len(digits) != first[1]:
            raise source.error(
                f"the matrix is ragged: this row is {len(digits):,} long, and that of line "
                f"{first[0]} is {first[1]:,}",
                line,
            )
        rows.append([found.start() for found in re.finditer("1", digits)])
    if not rows:
        raise source.error("it is empty")
    source.check_limit(first[1], "variables")
    source.check_limit(len(rows), "clauses")
    return Binary(first[1], rows)


def _digits(source: Source, text: str, line: int) -> str:
    """A row's entries as one string. They may stand with nothing between them."""
    words = [word for word in _GAPS.split(text) if word]
    if _EMPTY_CELL.search(text) or "\t\t" in text:
        raise source.error(
            "an entry is missing; the matrix must not have names or row numbers", line
        )
    if re.search(r"[\])}][\s,;]*[\[({]|[01][ ,]+[01] *; *[01]", text):
        raise source.error("this line has several rows; give each a line of its own", line)
    if not (joined := "".join(words)).strip("01") and len(words) in (1, len(joined)):
        return joined
    digits = []
    for word in words:
        if not (found := _NUMBER.fullmatch(_TRUTHS.get(word.lower(), word))):
            raise source.error(f"the entry {word[:40]!r} is not 0 or 1", line)
        digits.append(found[1])
    return "".join(digits)


def augmented(source: Source) -> XorFormula:
    """[A | b], with or without the bar. The variables are the columns' numbers, from 1."""
    packed = re.sub(r"(?m)^([ \t]*[01]{2,})[ \t|]+(?=[01][ \t]*$)", r"\1", source.text)
    source.text = re.sub(r"(?m)\|(?=[ \t]*[01][\]) \t]*$)", " ", packed)
    width, rows = plain(source)
    clauses = (
        XorClause([j + 1 for j in row if j < width - 1], int(row[-1:] == [width - 1]))
        for row in rows
    )
    return XorFormula(clauses, range(1, width))


def alist(source: Source) -> Binary:
    """Sizes, weights, each column's rows, and each row's columns. Zeros only pad."""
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
        source.notice(
            "it has more rows than columns; note that an alist gives the number of columns first"
        )
    return Binary(width, [sorted(j - 1 for j in row) for _, row in rows])


def _next(source: Source, lines: list[_Line], length: int, what: str) -> list[int]:
    if not lines:
        raise source.error(f"it ends before {what}, and may be cut short")
    line, numbers = lines.pop()
    if len(numbers) != length:
        raise source.error(f"expected {what}, and found {some(len(numbers), 'number')}", line)
    return numbers


def _half(
    source: Source, lines: list[_Line], weights: list[int], kind: str, most: int
) -> Iterator[_Line]:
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


def _compare(source: Source, own: list[_Line], others: list[_Line], kind: str, other: str) -> None:
    theirs = [set(listed) for _, listed in others]
    for i, (line, listed) in enumerate(own, 1):
        for j in listed:
            if i not in theirs[j - 1]:
                raise source.error(
                    f"the two halves disagree: {kind} {i} lists {other} {j}, but not the reverse",
                    line,
                )
