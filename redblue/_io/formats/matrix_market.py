"""Matrix Market: a sparse or a dense square matrix."""

from collections.abc import Hashable, Iterator
from itertools import islice
from operator import itemgetter

from ..options import Options
from ..raw_graph import Entry, RawGraph
from ..source import Source
from ..values import decimal_sum, is_missing, number, some, weight_in


def read(source: Source, options: Options) -> RawGraph:
    raw = RawGraph(source, "mtx")
    shape, kind, symmetric = _banner(source)
    lines = source.lines(("%",))
    line, size = next(lines, (1, ""))
    if len(words := size.split()) != (3 if shape == "coordinate" else 2):
        raise source.error("expected the size of the matrix", line)
    if words[0] != words[1]:
        shown = f"{words[0][:20]} by {words[1][:20]}"
        raise source.error(f"an adjacency matrix is square, but this one is {shown}", line)
    raw.number_vertices(words[0], line)
    if shape == "coordinate":
        claimed = source.whole(words[2], "the number of entries", line)
        source.check_limit(claimed, "edges", line)
        for line, text in lines:
            raw.add_numbered(text.split(), line, [2 if kind == "pattern" else 3])
        source.check_header(claimed, len(raw.entries), "entries")
        _add_up_repeats(raw, symmetric)
    else:
        _add_array(raw, lines, symmetric)
    if not symmetric:
        raw.look_for_mirror()
    return raw


def _banner(source: Source) -> tuple[str, str, bool]:
    """Read the first line. Return the shape, the kind of entry, and whether it is symmetric."""
    line, banner = next(source.lines(), (1, ""))
    words = banner.lower().split()
    if len(words) != 5 or words[1] != "matrix" or words[2] not in ("coordinate", "array"):
        cause = "expected '%%MatrixMarket matrix coordinate real general' or the like"
        raise source.error(cause, line)
    _, _, shape, kind, symmetry = words
    if kind == "complex" or symmetry not in ("general", "symmetric"):
        raise source.error(f"a {kind} {symmetry} matrix does not give each edge one sign", line)
    return shape, kind, symmetry == "symmetric"


def _add_up_repeats(raw: RawGraph, symmetric: bool) -> None:
    """Add up the entries for one place of the matrix, as SciPy does."""
    listed = set(map(itemgetter(0, 1), raw.entries))
    in_both_halves = symmetric and any(u != v and (v, u) in listed for u, v in listed)
    if len(listed) == len(raw.entries) and not in_both_halves:
        return
    places: dict[Hashable, Entry] = {}
    for entry in raw.entries:
        u, v, value, line = entry
        place = (v, u) if symmetric and (v, u) in places else (u, v)
        if (first := places.setdefault(place, entry)) is not entry and value:
            a, b = weight_in(str(first[2])), weight_in(str(value))
            if a is None or b is None or a != a or b != b:
                raise raw.source.error(f"cannot add {value!r} to {first[2]!r}", line)
            places[place] = first[0], first[1], repr(decimal_sum([a, b])), first[3]
    if repeats := len(raw.entries) - len(places):
        raw.source.notice(f"{some(repeats, 'repeat')} of an entry added to the first")
        raw.entries = list(places.values())


def _add_array(raw: RawGraph, lines: Iterator[tuple[int, str]], symmetric: bool) -> None:
    """Add a dense matrix, which is listed column by column.

    A symmetric one has only its lower triangle.
    """
    source, n, entries = raw.source, len(raw.nodes), 0
    places = ((i, j) for j in range(1, n + 1) for i in range(j if symmetric else 1, n + 1))
    for line, text in lines:
        for word in text.split():
            if is_missing(word):
                source.notice(f"{word} is read as no edge")
            elif number(word) is None:
                raise source.error(f"expected a number, found {word[:40]!r}", line)
            entries += 1
            for i, j in islice(places, 1):
                if number(word):
                    raw.add(i, j, word, line)
    source.check_header(n * (n + 1) // 2 if symmetric else n * n, entries, "entries")
