"""A table of cells, and a format's candidate reading of it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import takewhile
from operator import itemgetter
from typing import NamedTuple

from ..._util.messages import Option
from ..options import Options
from ..raw_graph import RawGraph, Row
from ..source import Source
from ..values import is_whole, number
from .cells import COMMENTS
from .grid import Grid

TITLE_ROWS = 8  # a title takes no more rows than this
SAMPLE_ROWS = 1000  # rows that tell what kind of thing a column holds
WIDEST = 50  # columns that are searched for the ends


@dataclass
class Table:
    source: Source
    options: Options
    rows: Sequence[Row]  # there is at least one, and none is blank
    mark: str | None  # the separator, or None for white space

    @cached_property
    def remarks(self) -> list[tuple[int, str]]:
        """The comment lines above the first row."""
        lines = enumerate(map(str.strip, self.source.head.split("\n")), 1)
        above = takewhile(lambda line: line[0] < self.rows[0][0], lines)
        return [(at, text) for at, text in above if text.startswith(COMMENTS)]

    def written(self, row: Row) -> str:
        """A row near the top as the file has it, with its quotes."""
        return "".join(self.source.head.split("\n", row[0])[row[0] - 1 : row[0]]).strip()

    def show(self, row: Row) -> str:
        return repr((self.mark or " ").join(row[1])[:60])


class Fit(IntEnum):
    """How well a format explains a table."""

    STRAINED = 1  # only with something odd in it, such as cells left over
    WHOLE = 2  # every cell has its part
    MARKED = 3  # and the file says so, or has a pattern that chance would not give


class Candidate(NamedTuple):
    """One way to read a table, which `read` carries out."""

    fit: Fit
    kind: str  # the format
    read: Callable[[], RawGraph]  # which may still find a line at fault
    name: str = ""  # of the reading, where the format's own name would not tell it from another
    option: Option | None = None  # that asks for it, likewise


def is_numeric(row: Row) -> bool:
    return all(number(cell) is not None for cell in row[1] if cell)


def trimmed(row: Row) -> list[str]:
    """A row's cells without the empty ones at its end."""
    end = len(row[1])
    while not row[1][end - 1]:
        end -= 1
    return row[1][:end]


def column(rows: Sequence[Row], place: int) -> list[str]:
    if isinstance(rows, Grid) and place < len(rows.columns):
        return rows.columns[place]
    try:
        return [cells[place] for _, cells in rows]
    except IndexError:
        return [cells[place] if place < len(cells) else "" for _, cells in rows]


def widths_of(rows: Sequence[Row]) -> set[int]:
    return set(map(len, map(itemgetter(1), rows[:1] if isinstance(rows, Grid) else rows)))


def lines_of(rows: Sequence[Row]) -> Iterable[int]:
    return rows.lines if isinstance(rows, Grid) else map(itemgetter(0), rows)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether cells are 0, 1, 2 and so on, or the same from 1."""
    if not cells or cells[0] not in ("0", "1"):
        return False
    return all(cell == str(i) for i, cell in enumerate(cells, int(cells[0])))


def are_default(names: Sequence[str]) -> bool:
    """Whether names are those that a tool makes up: numbers, or R's V1, V2, V3."""
    return counts_up([name.removeprefix("V").removeprefix("X") for name in names])


def are_whole(cells: Sequence[str]) -> bool:
    return all(map(is_whole, cells))


def tell_title(table: Table, first: Row) -> None:
    """Give notice of any rows above `first`, the first one that is read."""
    if first[0] > table.rows[0][0]:
        table.source.notice(f"the rows above line {first[0]} are skipped as a title")
