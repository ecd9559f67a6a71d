"""What ``--sizes``, ``--summary``, ``--estimate`` and ``--frequencies`` print."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from decimal import MAX_EMAX, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal
from itertools import pairwise
from typing import Any

import numpy as np

from .._api.results import Estimate
from .._engine.machine.packing import Array
from .._subgraph import Snapshot

_DIGITS = 4  # of an estimate; more would be noise
_SUMMARY = "graph", "graph6", "vertices", "edges", "count", "smallest", "largest"
_FORMULA = re.compile(r"\s*[-+=@\uff0d\uff0b\uff1d\uff20]")  # also in their full-width forms
_HARMLESS = re.compile(r"[-+](?:(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)?")  # a sign or a number


def in_full(number: int) -> str:
    """Write all the digits of a number, even past Python's limit for `str`."""
    return str(Decimal(number))


def _json_object(fields: dict[str, Any], graph: int | None = None) -> str:
    """Join values that are JSON already, since `json` cannot write the largest numbers."""
    if graph:
        fields = {"graph": str(graph)} | fields
    return "{" + ", ".join(f'"{name}": {value}' for name, value in fields.items()) + "}"


def size_lines(sizes: dict[int, int], as_json: bool, graph: int | None) -> list[str]:
    """Return a line for each size with its number of solutions, or one JSON object for all."""
    numbers = {str(size): in_full(number) for size, number in sizes.items()}
    if as_json:
        return [_json_object({"sizes": _json_object(numbers)}, graph)]
    return list(map(" ".join, numbers.items()))


def many_size_lines(counts: Array, as_json: bool, graphs: Sequence[int | None]) -> list[str]:
    """Return what `size_lines` and a heading give for each line of a table of counts by size."""
    owner, size = np.nonzero(counts)
    width = counts.shape[1]
    # Small graphs have few different pairs of a size and a count, so each is written only once.
    codes, which = np.unique(counts[owner, size] * width + size, return_inverse=True)
    pattern = '"{1}": {0}' if as_json else "{1} {0}"
    texts = np.array([pattern.format(*divmod(code, width)) for code in codes.tolist()], object)
    words, starts = texts[which].tolist(), np.searchsorted(owner, np.arange(len(counts) + 1))
    by_graph = zip(graphs, (words[a:b] for a, b in pairwise(starts.tolist())), strict=True)
    if as_json:
        return [
            _json_object({"sizes": f"{{{', '.join(entries)}}}"}, graph)
            for graph, entries in by_graph
        ]
    return [
        (f"# graph {graph}\n" if graph else "") + "\n".join(entries) for graph, entries in by_graph
    ]


def summary_lines(rows: Sequence[Sequence[Any]], as_json: bool) -> list[str]:
    """Return a text for each row of `_SUMMARY`: JSON, or CSV with a header above the first graph.

    No cell needs quotes or can be taken for a formula, since graph6 has none of those characters.
    """
    cells = [(graph or 1, *rest) for graph, *rest in rows]
    if as_json:
        texts = (
            (row[0], json.dumps(row[1]), *("null" if x is None else x for x in row[2:]))
            for row in cells
        )
        return [_json_object(dict(zip(_SUMMARY, row, strict=True))) for row in texts]
    pattern = ",".join(["%s"] * len(_SUMMARY))
    lines = [pattern % (row if row[-1] is not None else (*row[:-2], "", "")) for row in cells]
    if cells[0][0] == 1:
        lines[0] = f"{','.join(_SUMMARY)}\n{lines[0]}"
    return lines


def estimate_lines(estimate: Estimate, as_json: bool, graph: int | None) -> list[str]:
    """Return the lines for an estimate.

    An exact count has all its digits. The ends of an interval are rounded outwards.
    """

    def digits(number: int, rounding: str) -> str:
        if estimate.exact or number < 10**_DIGITS:
            return in_full(number)
        return f"{Context(_DIGITS, rounding, Emax=MAX_EMAX).create_decimal(number):e}"

    fields = {
        "count": digits(estimate.count, ROUND_HALF_EVEN),
        "low": digits(estimate.low, ROUND_FLOOR),
        "high": digits(estimate.high, ROUND_CEILING),
    }
    if not as_json:
        return [f"{name} {value}" for name, value in fields.items()]
    fields.update(exact=json.dumps(estimate.exact), converged=json.dumps(estimate.converged))
    return [_json_object(fields, graph)]


def edge_columns(snapshot: Snapshot, signed: bool) -> dict[str, Sequence[Any]]:
    """Return the columns that name each edge in the table of frequencies."""
    columns: dict[str, Sequence[Any]] = {
        "source": [edge[0] for edge in snapshot.edges],
        "target": [edge[1] for edge in snapshot.edges],
    }
    if signed:
        columns["sign"] = [-1 if blue else 1 for blue in snapshot.parities]
    return columns


def frequency_lines(
    columns: dict[str, Sequence[Any]], shares: Iterable[float], as_json: bool, graph: int | None
) -> list[str]:
    """Return a CSV table, or a line of JSON for each row. A file's graphs share one header."""
    names = [*columns, "frequency"]
    rows = list(zip(*columns.values(), shares, strict=True))
    if graph:
        names = ["graph", *names]
        rows = [(graph, *row) for row in rows]
    if as_json:
        return [json.dumps(dict(zip(names, row, strict=True))) for row in rows]
    header = [] if graph and graph > 1 else [_csv_line(names)]
    return [*header, *map(_csv_line, rows)]


def _as_text(cell: Any) -> Any:
    """Put an apostrophe before a label that a spreadsheet would run as a formula (CWE-1236)."""
    risky = isinstance(cell, str) and _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell)
    return f"'{cell}" if risky else cell


def _csv_line(cells: Iterable[Any]) -> str:
    csv.writer(line := io.StringIO()).writerow(map(_as_text, cells))
    return line.getvalue().removesuffix("\r\n")
