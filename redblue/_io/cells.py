"""Splitting a delimited file into rows of cells, whatever its separator."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import TypeAlias

from .meaning import choose_value, is_value, number
from .source import Source

Row: TypeAlias = tuple[int, list[str]]

TITLE_ROWS = 8  # a title takes no more rows than this
COMMENTS = ("#", "%", "//")
_DICTIONARY = re.compile(r"[\s,;]\{\s*(?:['\"].*)?\}\s*$")
_ITEM = re.compile(r"""['"](\w+)['"]: *(?:np\.\w+\()?['"]?([^,'"()}]*)""")
_WORD = re.compile(r"""\s*(?:"((?:[^"]|"")*)"(?!\S)|'([^']*)'(?!\S)|([^\s"]\S*))""")


def split_words(source: Source, line: str, at: int) -> list[str]:
    """The words of a line, where quotes hold a name together."""
    if '"' not in line and "'" not in line:
        return line.split()
    words, end, line = [], 0, line.rstrip()
    while end < len(line):
        if not (word := _WORD.match(line, end)):
            raise source.error("a quote is not closed", at)
        words.append(word[word.lastindex or 0].replace('""', '"'))
        end = word.end()
    return words


def separator(source: Source) -> str | None:
    """The separator of the cells, or None for runs of white space."""
    if declared := re.match(r"\"?sep=(.)", source.head, re.IGNORECASE):
        return declared[1]
    lines = [line.strip(" ") for line in source.head.split("\n") if line.strip(" \t,;")]
    lines = [line for line in lines if not line.startswith(COMMENTS)] or lines
    sample = [re.sub(r'"[^"]*"', "q", _DICTIONARY.sub("", line)) for line in islice(lines, 200)]
    body = sample[min(3, len(sample) // 2) :]  # a title may come first
    words = [line.split() for line in body]
    if all(len(w) >= 2 and "," not in w[0] + w[1] and all(map(is_value, w[2:])) for w in words):
        numeric = all(number(w[0]) is not None and number(w[1]) is not None for w in words)
        tabs = {line.count("\t") for line in body}
        if numeric and (len(tabs) > 1 or any(" " in line for line in body)):
            return None
        if all(len(w) > 2 for w in words) and not any(re.search("[\t;|]", line) for line in body):
            return None
    for mark in "\t;,|":
        if 10 * sum(mark in line.strip() for line in body) >= 6 * len(body) > 0:
            return mark
    return None


def rows(source: Source, mark: str | None) -> Iterator[Row]:
    """The rows that are neither blank nor comments. NetworkX's ``{...}`` becomes a value cell."""
    numbered = enumerate(source.text.split("\n"), 1)
    width, doubtful = 0, []
    for at, line in numbered:
        if not (bare := line.strip()) or (at == 1 and re.match(r'"?sep=', bare, re.IGNORECASE)):
            continue
        if bare.startswith(COMMENTS):
            if width and re.match(r"[#%]\w", bare) and len(bare.split(mark)) == width:
                doubtful.append(at)
            continue
        value = None
        if bare[-1] == "}" and (dictionary := _DICTIONARY.search(line)):
            line, value = (
                line[: dictionary.start()],
                choose_value(dict(_ITEM.findall(dictionary[0]))),
            )
        if mark is None:
            cells = split_words(
                source, re.split(r"\s#(?:\s|$)", line)[0] if "#" in line else line, at
            )
        elif '"' in line:
            cells = _quoted_cells(source, line, mark, at, numbered)
        else:
            cells = [cell.strip() for cell in line.split(mark)]
        if value is not None:
            cells.append(value)
        if any(cells):
            width = len(cells)
            yield at, cells
    if doubtful:
        source.notice(
            f"skipped {len(doubtful):,} of its lines as comments, from line {doubtful[0]} on, "
            "though they look like edges; put a name that starts with # or % in quotes"
        )


def _quoted_cells(
    source: Source, line: str, mark: str, at: int, later: Iterator[tuple[int, str]]
) -> list[str]:
    def physical() -> Iterator[str]:  # a quoted cell may go on over several lines
        yield line.strip(" ") + "\n"
        yield from (more + "\n" for _, more in later)

    try:
        cells = next(csv.reader(physical(), delimiter=mark, skipinitialspace=True, strict=True))
    except csv.Error:
        padded = re.sub(rf'" +(?={re.escape(mark)})', '"', line)
        if padded != line:
            return _quoted_cells(source, padded, mark, at, iter(()))
        raise source.error("a quote is not closed, or text follows it", at) from None
    return [cell.strip() for cell in cells]


def is_numeric(row: Row) -> bool:
    return all(number(cell) is not None for cell in row[1] if cell)


def trimmed(row: Row) -> list[str]:
    end = len(row[1])
    while not row[1][end - 1]:
        end -= 1
    return row[1][:end]


def skip_title(source: Source, rows: list[Row], count: int) -> list[Row]:
    if count:
        source.notice(f"what stands above line {rows[count][0]} is skipped as a title")
    return rows[count:]
