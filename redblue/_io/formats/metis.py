"""METIS: ``n m [fmt [ncon]]``, and then line i lists the neighbours of vertex i, from 1."""

import re
from collections.abc import Iterator
from functools import partial

from ..._util.errors import InputError
from ..raw_graph import RawGraph, Row
from ..tables.table import Candidate, Fit, Table

_HEADER = re.compile(r"\d{1,18} \d{1,18}(?: [01]{1,3}(?: \d{1,4})?)?", re.ASCII)


def candidates(table: Table) -> Iterator[Candidate]:
    """Offer to read the table as METIS, if it has such a header and the lines fit that."""
    header, read = " ".join(table.rows[0][1]).split(), partial(_read, table)
    has_header = _HEADER.fullmatch(" ".join(header))
    if table.options.format == "metis" or (has_header and table.source.suffix == "metis"):
        yield Candidate(Fit.MARKED, "metis", read)
    elif has_header and 1 < len(table.rows) <= int(header[0]) + 1:
        n, m = map(int, header[:2])
        if n > table.source.text.count("\n"):
            return
        try:
            with table.source.holding():
                raw = read()
        except InputError:
            # Other formats go by this ending too, and their lines all have one length.
            if table.source.suffix == "graph" and len({len(c) for _, c in table.rows[1:]}) > 1:
                yield Candidate(Fit.WHOLE, "metis", read)
        else:
            if not any(u == v for u, v, _, _ in raw.entries):
                fit = Fit.MARKED if 2 * m == len(raw.entries) else Fit.WHOLE
                yield Candidate(fit, "metis", read)


def _lines(table: Table) -> list[Row]:
    """Return the rows from the header on. A blank line is a vertex with no neighbour."""
    first = table.rows[0][0]
    numbered = enumerate(table.source.text.split("\n")[first - 1 :], first)
    return [(line, text.split()) for line, text in numbered if not text.lstrip().startswith("%")]


def _read(table: Table) -> RawGraph:
    source, raw = table.source, RawGraph(table.source, "metis")
    (line, header), *body = _lines(table) or [(1, [])]
    if not _HEADER.fullmatch(" ".join(header)):
        cause = "expected METIS's header: vertices, edges, and perhaps fmt and ncon"
        raise source.error(cause, line)
    raw.number_vertices(header[0], line)
    source.check_limit(int(header[1]), "edges", line)
    sizes, weights, weighted = map(int, "".join(header[2:3]).zfill(3))
    skipped = sizes + weights * (int(header[3]) if header[3:] else 1)
    has_one_weight = skipped - sizes == 1
    if sizes:
        source.notice("the sizes of its vertices are not used")
    if weights and not has_one_weight:
        source.notice("the weights of its vertices are not used, because each has several")
    if extra := next((row for row in body[len(raw.nodes) :] if row[1]), None):
        raise source.error(f"there are more lines than the {len(raw.nodes):,} vertices", extra[0])
    for u, (line, words) in zip(raw.nodes.copy(), body, strict=False):
        if len(words) < skipped or (len(words) - skipped) % (1 + weighted):
            raise source.error("the number of fields does not fit the header's fmt", line)
        if has_one_weight:
            raw.vertex_weights[u] = words[sizes]
        for i in range(skipped, len(words), 1 + weighted):
            raw.add(u, raw.vertex(words[i], line), words[i + 1] if weighted else None, line)
    raw.look_for_mirror()
    raw.check_both_ends()
    source.check_header(int(header[1]), (len(raw.entries) + 1) // 2, "edges")
    return raw
