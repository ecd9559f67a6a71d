"""Pajek networks: sections that start with ``*``."""

from ..options import Options
from ..raw_graph import RawGraph, Row
from ..source import Source
from ..tables.cells import split_words
from ..values import Value, Weighted, is_colour, is_value, quoted

_OF_EDGES = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OF_VERTICES = ("*partition", "*vector", "*permutation", "*cluster")


def read(source: Source, options: Options) -> RawGraph:
    raw = RawGraph(source, "pajek", default="1")
    (line, header), vertex_rows, sections = _sections(source)
    raw.number_vertices(header[1] if header[1:] else "", line)
    for name, rows in sections:
        raw.directed |= name.startswith("*arcs")
        if name == "*matrix":
            _add_matrix(raw, rows, (line, header), options)
        elif name.endswith("list"):
            _add_lists(raw, rows)
        else:
            _add_pairs(raw, rows)
    labels = {raw.vertex(words[0], line): words[1:2] for line, words in vertex_rows}
    if named := {v: label[0] for v, label in labels.items() if label}:
        source.check_header(len(raw.nodes), len(named), "vertex lines")
        raw.rename(named)
    return raw


def _sections(source: Source) -> tuple[Row, list[Row], list[tuple[str, list[Row]]]]:
    """Return the line ``*Vertices``, the lines below it, and the sections of edges."""
    header: Row | None = None
    vertices: list[Row] = []
    sections: list[tuple[str, list[Row]]] = []
    rows: list[Row] = []  # where the next lines go
    past_the_network = False
    for line, text in source.lines(("%", "#")):
        words = split_words(source, text, line, apostrophes=False)
        if text[0] != "*":
            rows.append((line, words))
        elif (name := words[0].lower()) == "*network":
            if header:
                raise source.second("a second network", line)
        elif past_the_network or name in _OF_VERTICES:
            past_the_network, rows = True, []
            source.notice("partitions and vectors are skipped")
        elif name == "*vertices" and not header:
            header, rows = (line, words), vertices
        elif name in _OF_EDGES and header:
            sections.append((name, rows := []))
        else:
            raise source.error(f"{words[0][:40]} is unknown or out of place here", line)
    if not header:
        raise source.error("there is no line '*Vertices N'")
    return header, vertices, sections


def _add_matrix(raw: RawGraph, rows: list[Row], header: Row, options: Options) -> None:
    """Add the entries of a matrix. With two modes, its rows are the first of them."""
    side = top = list(raw.nodes)
    line, words = header
    if words[2:] and len(rows) < len(side):
        first_mode = raw.source.whole(words[2], "the size of the first mode", line)
        side, top = side[:first_mode], top[first_mode:]
    raw.add_matrix(rows, side, top, options.codes)
    if side is top:
        raw.look_for_mirror()
        raw.directed |= not raw.mirrored


def _add_lists(raw: RawGraph, rows: list[Row]) -> None:
    """Add lines of a vertex and its neighbours. A minus before a neighbour is a negative edge."""
    for line, (first, *others) in rows:
        u = raw.vertex(first, line)
        for word in others:
            v = raw.vertex(word.removeprefix("-"), line)
            raw.add(u, v, "-1" if word.startswith("-") else None, line)


def _add_pairs(raw: RawGraph, rows: list[Row]) -> None:
    """Add lines of two vertices, a weight, and then pairs of a keyword and its value."""
    unused: dict[str, None] = {}
    for line, words in rows:
        if words[0].endswith(":"):
            words = words[1:]
            raw.source.notice("its numbered relations are read as one network")
        if len(words) < 2:
            raise raw.source.error(f"expected two vertices, found {' '.join(words)[:60]!r}", line)
        value: Value = words[2] if len(words) == 3 else None
        if len(words) > 3:
            value, keywords = _value(words[2:])
            unused.update(dict.fromkeys(keywords))
        raw.add(raw.vertex(words[0], line), raw.vertex(words[1], line), value, line)
    if unused:
        raw.source.notice(f"what follows {quoted(unused)} on an edge's line is not used")


def _value(words: list[str]) -> tuple[Value, list[str]]:
    """Return the value that the words after the two vertices give, and the unused keywords."""
    weighted = len(words) % 2 == 1 or is_value(words[0])
    rest = words[1:] if weighted else words
    by_keyword = dict(zip(map(str.lower, rest[::2]), [*rest[1::2], ""], strict=False))
    # NetworkX writes a weight of 1.0, and the sign as a further attribute.
    coloured = "sign" not in by_keyword and is_colour(by_keyword.get("color", ""))
    sign = by_keyword.pop("color" if coloured else "sign", None)
    if sign and weighted:
        return Weighted(sign, words[0]), list(by_keyword)
    return words[0] if weighted else sign, list(by_keyword)
