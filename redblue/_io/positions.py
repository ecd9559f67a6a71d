"""A table with the place of each vertex in a picture."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any
from unicodedata import normalize

from .fields import key
from .options import Options
from .source import Source
from .tables import cells, headers
from .tables.rows import column, trimmed
from .tables.table import TITLE_ROWS, Table
from .values import number, quoted, some

_AXES = [("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("long", "lat"), ("lng", "lat")]
_NAMES = ("name", "label", "vertex", "node", "id")


def read(source: Source, vertices: Iterable[Any]) -> dict[Any, tuple[float, float]]:
    """Read the columns that the header names, or else rows of a vertex, x and y."""
    named = {v: str(v) for v in vertices}
    spelled = {normalize(form, name): name for name in named.values() for form in ("NFC", "NFD")}
    spelled |= {name: name for name in named.values()}  # programs store an accent in two ways
    mark, rows = cells.split(source)
    if not rows:
        raise source.error("it is empty")
    table = Table(source, Options(), rows, mark)
    header, places = _by_header(table, set(named.values())) or _by_order(table)
    table.tell_title(header.first)
    positions: dict[str, tuple[float, float]] = {}
    for line, row in header.body:
        if not max(places) < (width := len(trimmed((line, row)))) <= max(3, len(header.names)):
            expected = quoted(header.names) or "a vertex, x and y, or a header that names them"
            raise source.error(f"expected {expected}, found {some(width, 'field')}", line)
        name, *texts = (row[place] for place in places)
        x, y = map(number, texts)
        if not name or x is None or y is None or not math.isfinite(x + y):
            raise source.error(f"expected a vertex, x and y, found {quoted([name, *texts])}", line)
        if positions.setdefault(spelled.get(name, name), (x, y)) != (x, y):
            raise source.error(f"the vertex {name!r} has a second position", line)
    if missing := [name for name in named.values() if name not in positions]:
        raise source.error(f"it has no position for the vertex {missing[0]!r}")
    if unused := positions.keys() - named.values():
        source.notice(f"it places {some(len(unused), 'vertex', 'vertices')} that the graph lacks")
    return {v: positions[name] for v, name in named.items()}


def _by_header(table: Table, vertices: set[str]) -> tuple[headers.Header, list[int]] | None:
    """Find a header that names x and y. Return it with the columns of the vertex, x and y."""
    lines = table.source.head.split("\n")[: table.rows[0][0] + TITLE_ROWS]
    words = [key(word) for line in lines for word in line.split(table.mark)]
    for axes in _AXES + [(word, word.replace("x", "y")) for word in words if "x" in word]:
        header = headers.find(replace(table, options=Options(columns=axes)))
        keys = list(map(key, header.names))
        others = [i for i, name in enumerate(keys) if name not in axes]
        if set(axes) <= set(keys) and others:
            known = {i: len(vertices.intersection(column(header.body, i))) for i in others}
            vertex = max(others, key=lambda i: (known[i] > 0 and keys[i] in _NAMES, known[i]))
            if unused := [header.names[i] for i in others if i != vertex and keys[i]]:
                table.source.notice(f"other columns are not used: {quoted(unused)}")
            return header, [vertex, *map(keys.index, axes)]
    return None


def _by_order(table: Table) -> tuple[headers.Header, list[int]]:
    """Take a vertex, x and y from the first row on that has a number after the vertex."""
    first_rows = table.rows[:TITLE_ROWS]
    has_number = [any(number(x) is not None for x in row[1:3]) for _, row in first_rows]
    start = has_number.index(True) if any(has_number) else 0
    return headers.Header([], table.rows[start:], table.rows[start]), [0, 1, 2]
