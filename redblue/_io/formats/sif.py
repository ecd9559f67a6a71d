"""Cytoscape's SIF: a source, the type of the interaction, and one or more targets."""

from collections.abc import Iterator
from functools import partial

from ..raw_graph import RawGraph, Row
from ..tables import headers
from ..tables.rows import trimmed
from ..tables.table import SAMPLE_ROWS, Candidate, Fit, Table
from ..values import is_odd_name, is_value, number

_TYPES = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts-with"}
_LINKS = {"--", "->", "<->", "-->", "→", "—"}  # these stand where a type would, and say nothing


def candidates(table: Table) -> Iterator[Candidate]:
    if table.options.format == "sif":
        yield Candidate(Fit.MARKED, "sif", partial(_read, table))
    elif fit := _fit(table):
        yield Candidate(fit, "sif", partial(_read, table))


def _fit(table: Table) -> Fit | None:
    """Grade how well SIF explains the table, or return None if it does not."""
    rows = [trimmed(row) for row in table.rows[:SAMPLE_ROWS]]
    if table.source.suffix == "sif":
        return None if headers.names_ends(headers.find(table).names) else Fit.MARKED
    full = [cells for cells in rows if len(cells) > 1]
    if not full or any(len(cells) == 2 or not all(cells) for cells in full):
        return None
    sources, types = {cells[0] for cells in rows}, {cells[1] for cells in full}
    targets = {v for cells in full for v in cells[2:]}
    if types <= _TYPES | _LINKS and types.isdisjoint(sources | targets):
        return Fit.MARKED
    if any(map(is_odd_name, sources | targets)) or any(v.startswith("{") for v in targets):
        return None
    if all(number(v) is not None for v in sources | targets):
        words = all(is_value(x) and number(x) is None for x in types)
        signs = {number(x) for x in types} in ({-1}, {-1, 1}) and all(len(c) == 3 for c in full)
        return Fit.WHOLE if words or signs else None
    if all(map(is_value, targets)) or not types.isdisjoint(sources | targets):
        return None
    if all(x in _TYPES or table.options.codes.sign(x) or is_value(x) for x in types):
        return Fit.WHOLE if not any(map(is_value, targets)) or sources & targets else None
    worded = all(number(x) is None for x in types)
    return Fit.WHOLE if worded and sources & targets and len(types) < len(full) else None


def _lines(table: Table) -> Iterator[Row]:
    """Yield the rows. A file with any tab is split at tabs alone, so that names can hold spaces."""
    if table.mark is None and "\t" in table.source.text:
        for line, text in table.source.lines(("#",)):
            yield line, [cell.strip() for cell in text.split("\t")]
    else:
        yield from table.rows


def _read(table: Table) -> RawGraph:
    raw = RawGraph(table.source, "sif")
    for row in _lines(table):
        line, (u, *rest) = row[0], [cell for cell in row[1] if cell]
        if len(rest) == 1 or not row[1][0]:
            shown = table.show(row)
            raise table.source.error(f"expected a source, a type and a target, found {shown}", line)
        raw.add_vertex(u, line)
        for v in rest[1:]:
            raw.add(u, v, None if rest[0] in _LINKS else rest[0], line)
    return raw
