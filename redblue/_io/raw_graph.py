"""A graph as its file lists it, before repeats are merged and signs are read."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain, count
from operator import itemgetter
from typing import Any, TypeAlias

import numpy as np

from .._engine.machine.packing import Array
from .source import LIMITS, Source
from .values import Codes, Value, amount, is_missing

Entry: TypeAlias = tuple[Hashable, Hashable, Value, int]  # two ends, their value and their line
Row: TypeAlias = tuple[int, list[str]]  # a line's number, and its cells


@dataclass
class RawGraph:
    """The vertices and the listed edges of a file, with what its format says about them."""

    source: Source
    kind: str  # the format
    nodes: dict[Hashable, None] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    vertex_weights: dict[Hashable, str] = field(default_factory=dict)  # as they are written
    directed: bool = False
    mirrored: bool = False  # the format lists each edge from both ends, so that is no news
    plain: bool = False  # the format has no repeat, loop or value
    default: str | None = None  # the format's weight for an edge that has none
    advice: str = ""  # what might help if the signs turn out to be missing
    named_signs: bool = False  # the values come from a field that is called "sign"
    colours_are_decoration: bool = False  # so they give signs only if the user asks for that
    unused_signs: str = ""  # the error if no edge is negative, where a field may have the signs
    _numbers: dict[str, int] = field(default_factory=dict)  # those that have been read
    _ends: tuple[list[Entry], Array] | None = None

    def add(self, u: Hashable, v: Hashable, value: Value, line: int) -> None:
        self.nodes[u] = self.nodes[v] = None
        self.entries.append((u, v, value, line))
        if len(self.entries) > LIMITS["edges"] or len(self.nodes) > LIMITS["vertices"]:
            self._check_limits(line)

    def add_all(self, entries: list[Entry]) -> None:
        """Set all entries at once. Their ends are numbered on the way, which `ends` uses again."""
        place: dict[Hashable, int] = defaultdict(count(len(self.nodes)).__next__)
        place.update(zip(self.nodes, count()))
        self._ends = entries, _places(place, entries)
        self.nodes, self.entries = dict.fromkeys(place), entries
        self._check_limits(None)

    def ends(self) -> Array:
        """Return for each entry the places of its two ends among the vertices."""
        if self._ends and self._ends[0] is self.entries and len(self._ends[1]) == len(self.entries):
            return self._ends[1]
        return _places(dict(zip(self.nodes, count())), self.entries)

    def add_vertex(self, v: Hashable, line: int) -> None:
        self.nodes[v] = None
        self._check_limits(line)

    def _check_limits(self, line: int | None) -> None:
        self.source.check_limit(len(self.entries), "edges", line)
        self.source.check_limit(len(self.nodes), "vertices", line)

    def number_vertices(self, word: str, line: int, first: int = 1) -> None:
        """Make vertices that are numbered from `first`. The header's `word` says how many."""
        n = self.source.whole(word, "the number of vertices", line)
        self.source.check_limit(n, "vertices", line)
        self.nodes = dict.fromkeys(range(first, first + n))

    def vertex(self, word: str, line: int) -> int:
        """Return the numbered vertex that `word` names, or raise an error if there is none."""
        if word in self._numbers:
            return self._numbers[word]
        if (v := self.source.whole(word, "the number of a vertex", line)) in self.nodes:
            return self._numbers.setdefault(word, v)
        numbers = f"numbers {len(self.nodes):,} vertices from {next(iter(self.nodes), 1)}"
        raise self.source.error(f"there is no vertex {v}: the header {numbers}", line)

    def add_numbered(self, words: Sequence[str], line: int, fields: Sequence[int] = (2, 3)) -> None:
        """Add the edge of a line with two numbered vertices, and a value if it has three fields."""
        if len(words) not in fields:
            if len(fields) > 1:
                value = " and perhaps a value"
            else:
                value = " and a value" if 3 in fields else ""
            found = " ".join(words)[:60]
            raise self.source.error(f"expected two vertices{value}, found {found!r}", line)
        u, v = self.vertex(words[0], line), self.vertex(words[1], line)
        self.entries.append((u, v, words[2] if len(words) > 2 else None, line))
        if len(self.entries) > LIMITS["edges"]:
            self._check_limits(line)

    def add_matrix(
        self, rows: Sequence[Row], side: Sequence[Hashable], top: Sequence[Hashable], codes: Codes
    ) -> None:
        """Add the entries of a matrix, whose rows belong to `side` and whose columns to `top`."""
        if len(rows) != len(side):
            cause = f"the matrix has {len(top):,} columns and {len(rows):,} rows"
            raise self.source.error(f"{cause}; it may be cut short", rows[-1][0] if rows else None)
        no_edge: dict[str, bool] = {}
        for u, (line, cells) in zip(side, rows, strict=True):
            if len(cells) != len(top):
                raise self.source.error(f"expected {len(top)} entries, found {len(cells)}", line)
            for v, cell in zip(top, cells, strict=True):
                if cell not in no_edge:
                    no_edge[cell] = is_missing(cell) or amount(cell) == 0
                    if not (no_edge[cell] or amount(cell) or codes.given):
                        found = f"{cell[:40]!r} in the row {u!r} and the column {v!r}"
                        raise self.source.error(f"expected a number, found {found}", line)
                if not no_edge[cell]:
                    self.add(u, v, cell, line)
        if absent := next((cell for cell in no_edge if cell and is_missing(cell)), None):
            self.source.notice(f"{absent} is read as no edge")

    def look_for_mirror(self) -> None:
        """Set `mirrored` if each entry is also listed with its ends swapped."""
        meant = {value for _, _, value, _ in self.entries}
        same: dict[Value, Any] = {x: amount(x) or x if isinstance(x, str) else x for x in meant}
        arcs = {(u, v, same[value]) for u, v, value, _ in self.entries}
        self.mirrored = all((v, u, value) in arcs for u, v, value in arcs)

    def check_both_ends(self) -> None:
        """Refuse lists of neighbours that `look_for_mirror` did not find to be mirrored."""
        if not self.mirrored:
            arcs = {entry[:3] for entry in self.entries}
            u, v, _, line = next(e for e in self.entries if (e[1], e[0], e[2]) not in arcs)
            cause = f"{u!r} lists {v!r}, which does not list it back in the same way"
            advice = "the line may not belong, or the file may be cut short"
            raise self.source.error(f"{cause}; {advice}", line)

    def rename(self, labels: dict[Any, str]) -> None:
        """Name the vertices by their labels, unless that would make two of them one."""
        names = {v: labels.get(v, v) for v in self.nodes}
        twice = [name for name, times in Counter(map(str, names.values())).items() if times > 1]
        if twice:
            cause = f"two vertices have the label {twice[0]!r}"
            self.source.notice(f"{cause}, so all vertices are named by their ids")
        elif labels:
            self.relabel(names)

    def relabel(self, names: Mapping[Hashable, Hashable]) -> None:
        """Replace each vertex by its entry in `names`, in the edges too."""
        self.nodes = dict.fromkeys(names.values())
        self.vertex_weights = {names[v]: text for v, text in self.vertex_weights.items()}
        self.entries = [(names[u], names[v], value, line) for u, v, value, line in self.entries]


def _places(place: dict[Hashable, int], entries: list[Entry]) -> Array:
    """Return an array with the places of the two ends of each entry."""
    ends = chain.from_iterable(map(itemgetter(0, 1), entries))
    return np.fromiter(map(place.__getitem__, ends), np.int64, 2 * len(entries)).reshape(-1, 2)
