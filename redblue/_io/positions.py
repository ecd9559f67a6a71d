"""A table with the place of each vertex in a picture."""

import math
from collections.abc import Iterable
from typing import Any

from .source import Source
from .tables import cells
from .values import number, some


def read(source: Source, vertices: Iterable[Any]) -> dict[Any, tuple[float, float]]:
    """Read rows of a vertex, x and y, which may stand under a header."""
    mark, rows = cells.split(source)
    found: dict[str, tuple[float, float]] = {}
    for i, (line, row) in enumerate(rows):
        if len(row) != 3:
            raise source.error(f"expected a vertex, x and y, found {some(len(row), 'field')}", line)
        x, y = (number(cell if mark == "," else cell.replace(",", ".")) for cell in row[1:])
        if i == 0 and x is None and y is None:
            continue
        if x is None or y is None or not math.isfinite(x + y):
            raise source.error(f"expected two numbers, found {row[1]!r} and {row[2]!r}", line)
        if found.setdefault(row[0], (x, y)) != (x, y):
            raise source.error(f"the vertex {row[0]!r} has a second position", line)
    named = {v: str(v) for v in vertices}
    if missing := [name for name in named.values() if name not in found]:
        raise source.error(f"it has no position for the vertex {missing[0]!r}")
    if unused := found.keys() - named.values():
        source.notice(f"it places {some(len(unused), 'vertex', 'vertices')} that the graph lacks")
    return {v: found[name] for v, name in named.items()}
