"""Rows that all have the same number of cells, stored by column.

A large edge list is such a table. A list for each of its rows would take most of the reading time.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import overload

from ..raw_graph import Row

_END = "\0"  # stands for a line end among the cells; no text has it


@dataclass(frozen=True)
class Grid(Sequence[Row]):
    lines: range  # the line number of each row
    columns: list[list[str]]

    @classmethod
    def of(cls, text: str, mark: str | None, first_line: int) -> Grid | None:
        """Split `text` at `mark`, or at white space. None if the rows differ in length."""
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
        return self if lines == self.lines else Grid(lines, [own[index] for own in self.columns])
