"""DIMACS and PACE graphs."""

from ..options import Options
from ..raw_graph import RawGraph
from ..source import Source


def read(source: Source, options: Options) -> RawGraph:
    """Read ``p edge n m`` with its lines ``e u v`` and ``n v weight``, or PACE's ``p tw n m``."""
    raw, claimed, skipped = RawGraph(source, "dimacs"), None, set()
    for line, text in source.lines(("c", "C", "#", "%")):
        words = text.split()
        kind = words[0].lower()
        if kind == "p":
            if claimed is not None or len(words) < 4:
                raise source.error("expected one header, such as 'p edge VERTICES EDGES'", line)
            claimed = source.whole(words[3], "the number of edges", line)
            source.check_limit(claimed, "edges", line)
            raw.number_vertices(words[2], line)
        elif kind in ("e", "a") or not kind.isalpha():
            if claimed is None:
                raise source.error("an edge comes before the header 'p edge VERTICES EDGES'", line)
            raw.directed |= kind == "a"
            raw.add_numbered(words[1:] if kind.isalpha() else words, line)
        elif kind == "n" and len(words) == 3 and (v := _unweighted_vertex(raw, words[1])):
            raw.vertex_weights[v] = words[2]
        elif len(kind) == 1 or claimed is None:
            skipped.add(repr(words[0][:20]))
        else:
            raise source.error(f"expected an edge 'e U V', found {text[:60]!r}", line)
    if claimed is None:
        raise source.error("there is no header 'p edge VERTICES EDGES'")
    if skipped:
        starts = ", ".join(sorted(skipped))
        source.notice(f"lines that start with {starts} are not edges, and are skipped")
    if claimed != len({frozenset(entry[:2]) for entry in raw.entries}):
        source.check_header(claimed, len(raw.entries), "edges")
    return raw


def _unweighted_vertex(raw: RawGraph, word: str) -> int | None:
    """Return the vertex that `word` names, if there is one and it has no weight yet."""
    v = int(word) if word.isdecimal() and len(word) < 20 else None
    return v if v in raw.nodes and v not in raw.vertex_weights else None
