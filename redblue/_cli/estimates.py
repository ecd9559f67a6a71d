"""What ``--estimate`` and ``--frequencies`` print."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from decimal import MAX_EMAX, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from typing import Any

from .._api.results import Estimate
from .._subgraph import Snapshot

_DIGITS = 4  # of an estimate; more would be noise


def in_full(number: int) -> str:
    """All digits, even past Python's limit for `str`."""
    return str(Decimal(number))


def estimate_lines(found: Estimate, as_json: bool, graph: int | None) -> list[str]:
    """An exact count has all its digits. The ends of an interval are rounded outwards."""

    def digits(number: int, rounding: str) -> str:
        if found.exact or number < 10**_DIGITS:
            return in_full(number)
        return f"{Context(_DIGITS, rounding, Emax=MAX_EMAX).create_decimal(number):e}"

    fields = {
        "count": digits(found.count, ROUND_HALF_EVEN),
        "low": digits(found.low, ROUND_FLOOR),
        "high": digits(found.high, ROUND_CEILING),
    }
    if not as_json:
        return [f"{name} {value}" for name, value in fields.items()]
    fields = ({"graph": str(graph)} if graph else {}) | fields
    fields.update(exact=json.dumps(found.exact), converged=json.dumps(found.converged))
    # By hand, since `json` writes no number past the largest float.
    return ["{" + ", ".join(f'"{name}": {value}' for name, value in fields.items()) + "}"]


def edge_columns(snapshot: Snapshot, signed: bool) -> dict[str, Sequence[Any]]:
    """The columns that name each edge in the table of frequencies."""
    ends = {
        name: [edge[i] for edge in snapshot.edges] for i, name in enumerate(("source", "target"))
    }
    return {**ends, **({"sign": [1 - 2 * blue for blue in snapshot.parities]} if signed else {})}


def frequency_lines(
    columns: dict[str, Sequence[Any]], shares: Iterable[float], as_json: bool, graph: int | None
) -> list[str]:
    """A CSV table or JSON lines. The graphs of a file share one header."""
    names = [*["graph"] * bool(graph), *columns, "frequency"]
    rows = [[*[graph] * bool(graph), *row] for row in zip(*columns.values(), shares, strict=True)]
    if as_json:
        return [json.dumps(dict(zip(names, row, strict=True))) for row in rows]
    header = [] if graph and graph > 1 else [_csv_line(names)]
    return [*header, *map(_csv_line, rows)]


def _csv_line(cells: Iterable[Any]) -> str:
    csv.writer(line := io.StringIO()).writerow(cells)
    return line.getvalue().removesuffix("\r\n")
