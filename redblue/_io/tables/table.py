"""A table of cells, and a format's candidate reading of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from ..._util.errors import InputError
from ..._util.messages import Option
from ..options import Options
from ..raw_graph import RawGraph, Row
from ..source import Source
from .cells import COMMENTS

TITLE_ROWS = 8  # a title takes no more rows than this
SAMPLE_ROWS = 1000  # rows that tell what kind of thing a column holds
WIDEST = 50  # columns that are searched for the ends


@dataclass
class Table:
    """The rows of a file or a sheet, with the user's options for reading them."""

    source: Source
    options: Options
    rows: Sequence[Row]  # there is at least one, and none is blank
    mark: str | None  # the separator, or None for white space

    @cached_property
    def remarks(self) -> list[tuple[int, str]]:
        """Return the comment lines above the first row."""
        lines = enumerate(map(str.strip, self.source.head.split("\n")), 1)
        above = takewhile(lambda line: line[0] < self.rows[0][0], lines)
        return [(at, text) for at, text in above if text.startswith(COMMENTS)]

    def written(self, row: Row) -> str:
        """Return a row near the top as the file has it, with its quotes."""
        return "".join(self.source.head.split("\n", row[0])[row[0] - 1 : row[0]]).strip()

    def show(self, row: Row) -> str:
        """Return the start of a row, for a message."""
        return repr((self.mark or " ").join(row[1])[:60])

    def tell_title(self, first: Row) -> None:
        """Give notice of any rows above `first`, the first one that is read."""
        if first[0] > self.rows[0][0]:
            self.source.notice(f"the rows above line {first[0]} are skipped as a title")


class LayoutError(InputError):
    """Raised when a table does not fit a layout.

    The module `layouts` then tries the `others`, and offers those that work.
    """

    def __init__(self, table: Table, message: str, line: int | None, others: Sequence[str]):
        super().__init__(*table.source.error(message, line).args)
        self.others = others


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
    name: str = ""  # of the reading, if the format's name would not tell it from another
    option: Option | None = None  # the option that asks for this reading, if the format's does not
