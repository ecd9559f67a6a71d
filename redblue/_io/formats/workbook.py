"""The sheets of an xlsx workbook as rows of cells. openpyxl loads only when one is read."""

import datetime
import io
import re
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..._util.errors import InputError, MissingLibraryError
from ..raw_graph import Row
from ..source import Source, without_warnings
from ..values import quoted

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")


class Workbook:
    """An xlsx file whose size has been checked, and whose sheets can be read one by one."""

    def __init__(self, source: Source) -> None:
        self._source, self._data = source, source.read_all()
        with self._reading(), zipfile.ZipFile(io.BytesIO(self._data)) as archive:
            parts = archive.infolist()
            strict = False
            if "xl/workbook.xml" in archive.namelist():
                with archive.open("xl/workbook.xml") as part:
                    strict = b"purl.oclc.org/ooxml/spreadsheetml" in part.read(1 << 12)
        if strict:
            raise source.error("this workbook is in Strict OOXML; save it as an ordinary xlsx")
        if not any(part.filename.startswith("xl/") for part in parts):
            cause = "this is an archive, or a spreadsheet other than xlsx"
            raise source.error(f"{cause}; unpack it, or save it as CSV")
        source.check_size(sum(part.file_size for part in parts))  # zipfile reads no more than that
        self._sheets = self._load(results=False)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """Silence openpyxl's warnings, and turn its errors into an `InputError`."""
        try:
            with without_warnings():  # about styles and other things that are not read
                yield
        except (InputError, MemoryError):
            raise
        except Exception as error:  # openpyxl passes on whatever a broken part makes it meet
            raise self._source.error(f"this xlsx spreadsheet cannot be read: {error}") from None

    def _load(self, results: bool) -> dict[str, Any]:
        """Open the sheets, by title. With `results`, a formula's cell has its stored result."""
        try:
            from openpyxl import load_workbook
        except ImportError as error:
            cause = "reading an xlsx workbook needs openpyxl; install it, or save the sheet as CSV"
            raise MissingLibraryError(cause, name="openpyxl") from error

        with self._reading():
            book = load_workbook(io.BytesIO(self._data), read_only=True, data_only=results)
            return {sheet.title: sheet for sheet in book.worksheets}

    def titles(self, asked: str | int | None) -> list[str]:
        """Return the titles of all sheets, or of the one whose name or number is `asked`."""
        titles = list(self._sheets)
        if asked is None:
            return titles
        for spell in (str, str.casefold):
            if matching := [title for title in titles if spell(title) == spell(str(asked))]:
                return matching[:1]
        if matching := [title for i, title in enumerate(titles, 1) if str(i) == str(asked)]:
            return matching
        raise self._source.error(f"there is no sheet {asked!r}; there are {quoted(titles, 20)}")

    def rows(self, title: str) -> list[Row]:
        """Return a sheet's rows that are not blank, padded to one width."""
        with self._reading():
            rows, formulas = self._rows(self._sheets[title])
            if formulas:
                rows, _ = self._rows(self._load(results=True)[title], formulas)
        width = max((len(cells) for _, cells in rows), default=0)
        self._source.check_size(width * len(rows))
        rows = [(line, cells + [""] * (width - len(cells))) for line, cells in rows]
        self._fill_merged(self._sheets[title], dict(rows))
        return rows

    def _fill_merged(self, sheet: Any, rows: dict[int, list[str]]) -> None:
        """Copy the text of each merged cell to all the places that it covers, except in a title.

        The file stores it in the first of those places only.
        """
        from openpyxl.utils import range_boundaries

        with self._reading(), zipfile.ZipFile(io.BytesIO(self._data)) as archive:
            # openpyxl tells of merged cells only if it holds the whole workbook in memory.
            references = _MERGED.findall(archive.read(sheet._worksheet_path))
            ranges = [range_boundaries(text.decode()) for text in references]
        lines, filled = list(rows), 0
        start = next((line for line, cells in rows.items() if sum(map(bool, cells)) > 1), 0)
        for left, top, right, bottom in ranges:
            if top >= start and (text := "".join(rows.get(top, [])[left - 1 : left])):
                self._source.notice("a merged cell is read in each row and column that it covers")
                for line in lines[bisect_left(lines, top) : bisect_right(lines, bottom)]:
                    span = len(rows[line][left - 1 : right])
                    rows[line][left - 1 : right] = [text] * span
                    self._source.check_size(filled := filled + span * len(text))

    def _rows(
        self, sheet: Any, formulas: frozenset[tuple[int, int]] = frozenset()
    ) -> tuple[list[Row], frozenset[tuple[int, int]]]:
        """Return a sheet's rows, and the places of its formulas.

        Each cell whose place is in `formulas` must have a stored result.
        """
        sheet.reset_dimensions()  # the size that a sheet claims can be wrong
        rows, formula_places, size = [], set(), 0
        for line, given in enumerate(sheet.iter_rows(), 1):
            cells = [self._text(cell.value) for cell in given]
            size += len(cells) + sum(map(len, cells))  # as CSV; a shared string can stand often
            self._source.check_size(size, line)
            for column, cell in enumerate(given):
                if cell.data_type == "f":
                    formula_places.add((line, column))
                elif cell.value is None and cell.data_type == "n" and (line, column) in formulas:
                    cause = "a formula has no stored result; open the workbook and save it again"
                    raise self._source.error(cause, line)
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append((line, cells))
        return rows, frozenset(formula_places)

    def _text(self, value: Any) -> str:
        if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
            value = int(value)
        if isinstance(value, datetime.date):
            advice = "spreadsheets often turn names such as SEPT2 into dates"
            self._source.notice(f"some cells are dates; {advice}")
        return "" if value is None else str(value).strip()
