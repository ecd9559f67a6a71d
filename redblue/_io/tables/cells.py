"""Splitting a delimited file into rows of cells, whatever its separator."""

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import takewhile

from ..._util.errors import InputError
from ..raw_graph import Row
from ..source import Source
from ..values import SHEET_ERROR, is_value, number, without_numpy
from .rows import Grid

COMMENTS = ("#", "%", "//")
DICTIONARY = re.compile(r"[\s,;](\{\s*(?:['\"].*)?\})\s*$")  # NetworkX's, at the end of a line
_WORD = re.compile(r"""\s*(?:"((?:[^"]|"")*)"(?!\S)|'([^']*)'(?!\S)|([^\s"]\S*))""")
_WORD_IN_DOUBLE_QUOTES = re.compile(r"""\s*(?:"((?:[^"]|"")*)"(?!\S)|([^\s"]\S*))""")
_FLAT = r"[(\[][^()\[\]]*[)\]]"
_GROUP = rf"[(\[](?:[^()\[\]]|{_FLAT})*[)\]]"  # a tuple or a list, which may hold others
_QUOTED_OR_GROUP = re.compile(rf'"[^"]*"|(?<![^\s,;|])({_GROUP})(?![^\s,;|])')
_ITEM = re.compile(
    rf"""\s*('[^']*'|"[^"]*"|{_GROUP}|\{{.*\}}|(?:np\.\w+{_FLAT})|[^,]*?)\s*(?:,|$)"""
)
_HIDE = str.maketrans(", ", "\U000f0000\U000f0001")  # two private letters stand in for these
_SHOW = str.maketrans("\U000f0000\U000f0001", ", ")
_SPACES = " \t\v\f\x1c\x1d\x1e\x1f"
_SAMPLE = 200


def split_words(source: Source, line: str, at: int, apostrophes: bool = True) -> list[str]:
    """Split a line at white space, where quotes hold a name together."""
    if '"' not in line and "'" not in line:
        return line.split()
    words, end, line = [], 0, line.rstrip()
    while end < len(line):
        if not (word := (_WORD if apostrophes else _WORD_IN_DOUBLE_QUOTES).match(line, end)):
            raise source.error("a quote is not closed", at)
        words.append(word[word.lastindex or 0].replace('""', '"'))
        end = word.end()
    return words


def sample(source: Source) -> list[str]:
    """Return the first lines that hold data."""
    lines = [line.strip(" ") for line in source.head.split("\n") if line.strip(" \t,;")]
    return ([line for line in lines if not line.startswith(COMMENTS)] or lines)[:_SAMPLE]


def split(source: Source) -> tuple[str | None, Sequence[Row]]:
    """Return the separator, and the rows that are neither blank nor comments.

    The separator is None for white space.
    """
    lines = sample(source)
    is_list = re.match(r"\[\(.*\), ?\(", "".join(lines[:1]))  # as printed; `head` may cut it
    if is_list or (lines and all(_is_tuple(_set_as_tuple(line)) for line in lines)):
        return ",", list(_tuple_rows(source))
    if any("," in group for line in lines for group in _QUOTED_OR_GROUP.findall(line)):
        mark = _separator(source, list(map(_hide_groups, lines)))
        rows = _rows(source, list(map(_hide_groups, source.text.split("\n"))), mark)
        return mark, [(at, [cell.translate(_SHOW) for cell in cells]) for at, cells in rows]
    mark, text = _separator(source, lines), source.text
    remarks = [*takewhile(_is_remark, source.head.split("\n")[:-1])]
    body = text.split("\n", len(remarks))[-1]
    # Most large files have no quotes and no comments below their top, and are split in bulk.
    special = any(word in body for word in ("'", '"', "}", "sep=", "SEP=", *COMMENTS))
    if not special and (grid := Grid.of(body, mark, len(remarks) + 1)):
        if mark and (not body.isascii() or any(c in body for c in _SPACES if c != mark)):
            grid = Grid(grid.lines, [list(map(str.strip, cells)) for cells in grid.columns])
        if all(grid.columns[0]):
            return mark, grid
    if not special and mark is None:
        words = enumerate(map(str.split, body.split("\n")), len(remarks) + 1)
        return mark, [row for row in words if row[1]]
    return mark, list(_rows(source, text.split("\n"), mark))


def _is_remark(line: str) -> bool:
    """Say whether a line is blank or a comment."""
    return not (bare := line.strip()) or (bare.startswith(COMMENTS) and not SHEET_ERROR.match(bare))


def _hide_groups(line: str) -> str:
    """Replace the commas and spaces in a name such as ``(0, 1)``, to keep it in one piece."""
    return _QUOTED_OR_GROUP.sub(
        lambda m: m[0].translate(_HIDE) if "," in (m[1] or "") else m[0], line
    )


def _set_as_tuple(line: str) -> str:
    """Rewrite a line such as ``{1, 2}`` as ``(1, 2)``."""
    return re.sub(r"^\{([^{}:]*)\}(,?)$", r"(\1)\2", line)


def _is_tuple(line: str) -> bool:
    return "," in line and bool(re.fullmatch(rf"\[?{_GROUP}[,\]]?|\[(?:{_GROUP},? *)+\]?", line))


def _items(group: str) -> list[str]:
    return [item for item in _ITEM.findall(group[1:-1]) if item]


def _tuple_rows(source: Source) -> Iterator[Row]:
    """Yield edges as Python prints them: a tuple on each line, or a list of tuples."""
    is_list = sample(source)[0].startswith("[(")
    for at, line in source.lines(COMMENTS):
        line = _set_as_tuple(line)
        if is_list:
            line = line.removeprefix("[").removesuffix("]")
        groups = re.findall(_GROUP, line)
        if re.sub(_GROUP, "", line).strip(", ") or (len(groups) > 1 and not is_list):
            raise source.error(f"expected an edge as a tuple, found {line[:60]!r}", at)
        for group in groups:
            items = map(without_numpy, _items(group))
            if any(cells := [re.sub(r"""^(['"])(.*)\1$""", r"\2", item) for item in items]):
                yield at, cells


def _separator(source: Source, lines: list[str]) -> str | None:
    """Guess the separator from some lines. Return None for white space."""
    if declared := re.match(r"\"?sep=(.)", source.head, re.IGNORECASE):
        return declared[1]
    lines = [re.sub(r'"[^"]*"', "q", DICTIONARY.sub("", line)) for line in lines]
    if any(" " in line for line in lines) and all(_are_spaced_numbers(line) for line in lines):
        return None
    if is_from_networkx(source) and (marks := [m for m in "\t;,|" if m in "".join(lines)]):
        return marks[0]
    lines = [x for x in lines if re.search(r"[\s,;|]", x.strip())] or lines  # not lone names
    body = lines[min(3, len(lines) // 2) :]  # a title may come first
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


def is_from_networkx(source: Source) -> bool:
    """Say whether the file has the three comments that NetworkX puts above an adjacency list."""
    return re.match(r"#.*\n# GMT .*\n#", source.head) is not None


def _are_spaced_numbers(line: str) -> bool:
    """Say whether a line has numbers between tabs and spaces, with no cell left empty."""
    return not re.search(r"^\t|\t\t|,", line) and all(number(x) is not None for x in line.split())


def _rows(source: Source, lines: list[str], mark: str | None) -> Iterator[Row]:
    """Yield the cells of each line. NetworkX's ``{...}`` stays whole, as the last cell."""
    numbered = enumerate(lines, 1)
    for at, line in numbered:
        bare = line.strip()
        if _is_remark(bare) or (at == 1 and re.match(r'"?sep=', bare, re.IGNORECASE)):
            continue
        if dictionary := bare[-1] == "}" and DICTIONARY.search(line):
            line = line[: dictionary.start()]
        if mark is None:
            uncommented = re.split(r"\s#(?:\s|$)", line)[0] if "#" in line else line
            cells = split_words(source, uncommented, at)
        elif '"' in line:
            cells = _quoted_cells(source, line, mark, at, numbered)
        else:
            cells = [cell.strip() for cell in line.split(mark)]
        if dictionary:
            if cells[2:] == [""]:  # the separator before the dictionary has left an empty cell
                cells.pop()
            cells.append(dictionary[1])
        if any(cells):
            yield at, cells


def commented_rows(source: Source, mark: str | None) -> Iterator[Row]:
    """Split each comment that has no space after its mark, as if the mark were a letter."""
    if any(comment[0] in source.text for comment in COMMENTS) and not is_from_networkx(source):
        line, counted, text = 0, 0, f"\n{source.text}"
        for match in re.finditer(r"\n[ \t]*+(?:[#%]++|//)(?! )(.*)", text):
            line, counted = line + text.count("\n", counted, match.end()), match.end()
            with suppress(InputError):  # a comment may leave a quote open
                yield line, next(_rows(source, [_hide_groups(f"_{match[1]}")], mark))[1]


def _quoted_cells(
    source: Source, line: str, mark: str, at: int, later: Iterator[tuple[int, str]]
) -> list[str]:
    """Split a line that has quotes as CSV does, and read on in `later` if a cell goes on."""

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
