"""The rows and columns of a table, and what the layouts ask about them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import overload

from ..raw_graph import Row
from ..values import is_whole, number

_END = "\0"  # stands for a line end among the cells; no text has it


@dataclass(frozen=True)
class Grid(Sequence[Row]):
    """Rows of one length, stored by column. A list for each would take most of the reading time."""

    lines: range  # the line number of each row
    columns: list[list[str]]

    @classmethod
    def of(cls, text: str, mark: str | None, first_line: int) -> Grid | None:
        """Split `text` at `mark`, or at white space. Return None if the rows differ in length."""
        text, gap = text.rstrip("\n") + "\n", mark or " "
        stride, size = len(text[: text.index("\n")].split(mark)) + 1, text.count("\n")
        cells = text.replace("\n", gap + _END + gap)[:-1].split(mark)
        if len(cells) != stride * size or cells[stride - 1 :: stride].count(_END) != size:
            return None
        columns = [cells[place::stride] for place in range(stride - 1)]
        return cls(range(first_line, first_line + size), columns) if columns else None

    def __len__(self) -> int:
        return len(self.lines)

    def __iter__(self) -> Iterator[Row]:
        return zip(self.lines, map(list, zip(*self.columns, strict=True)), strict=True)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> Grid: ...
    def __getitem__(self, index: int | slice) -> Row | Grid:
        if isinstance(index, int):
            return self.lines[index], [column[index] for column in self.columns]
        lines = self.lines[index]
        return (
            self if lines == self.lines else Grid(lines, [cells[index] for cells in self.columns])
        )


def is_numeric(row: Row) -> bool:
    return all(number(cell) is not None for cell in row[1] if cell)


def trimmed(row: Row) -> list[str]:
    """Return a row's cells without the empty ones at its end."""
    end = len(row[1])
    while not row[1][end - 1]:
        end -= 1
    return row[1][:end]


def column(rows: Sequence[Row], place: int) -> list[str]:
    """Return each row's cell at `place`, or an empty text where a row is too short."""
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
    """Say whether the cells are 0, 1, 2 and so on, or the same from 1."""
    if not cells or cells[0] not in ("0", "1"):
        return False
    return all(cell == str(i) for i, cell in enumerate(cells, int(cells[0])))


def are_default(names: Sequence[str]) -> bool:
    """Say whether the names are those that a tool makes up: numbers, or R's V1, V2, V3."""
    return counts_up([name.removeprefix("V").removeprefix("X") for name in names])


def are_whole(cells: Sequence[str]) -> bool:
    return all(map(is_whole, cells))
