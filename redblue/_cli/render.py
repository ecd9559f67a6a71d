"""Batches of solutions as lines of text.

Short outputs are made in Python. Once the output has grown long enough to pay for loading the
compiler, kernels take over.
"""

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress, product
from typing import Any

import numpy as np

from .._engine.machine import compiler
from .._engine.machine.packing import Array, Batch, to_bits, unpack
from .._subgraph import Snapshot
from .._util.edges import Edge
from .._util.errors import InputError
from .._util.gf2 import flags_of
from ..formula import XorFormula
from ..signature import Signature

_CHUNK = 1 << 18  # bytes; the text is still in cache when it is written


class Renderer:
    """Turns batches of solutions into lines of text."""

    longest: int  # no line is longer
    interpreted = 1 << 23  # bytes to make before the kernel takes over

    def chunks(self, batch: Batch) -> Iterator[tuple[Any, int]]:
        """Yield pieces of text, each with its number of lines."""
        step = max(1, _CHUNK // self.longest)
        for at in range(0, len(batch), step):
            part = batch[at : at + step]
            if self.interpreted > 0 or not compiler.is_available():
                text = self._plain(part)
            else:
                text = self._compiled(part)
            self.interpreted -= len(text)
            yield text, len(part)

    def _plain(self, batch: Batch) -> Any:
        """Return the text of a batch, made in Python or NumPy."""
        raise NotImplementedError

    def _compiled(self, batch: Batch) -> Any:
        """Return the same text as `_plain`, made by a kernel if there is one."""
        return self._plain(batch)


class Digits(Renderer):
    """Writes a 0 or a 1 for each row, between `opening` and `closing`."""

    interpreted = 1 << 27

    def __init__(self, size: int, opening: str = "", closing: str = "") -> None:
        self._size, self._opening, self._closing = size, opening.encode(), f"{closing}\n".encode()
        self.longest = size + len(self._opening) + len(self._closing)

    def _plain(self, batch: Batch) -> Any:
        lines = to_bits(batch, self._size + 1)  # NumPy pads with zeros where the words end
        lines += ord("0")
        lines[:, -1] = ord("\n")
        return self._wrapped(lines.ravel())

    def _compiled(self, batch: Batch) -> Any:
        from .._engine.machine.passes import write_digits

        out = np.empty(len(batch) * (self._size + 1) + 32, np.uint8)
        write_digits(batch.view(np.uint8), self._size, out)
        return self._wrapped(out[:-32])

    def _wrapped(self, text: Any) -> Any:
        """Put the opening and the closing around each line."""
        if not self._opening:
            return text
        lines = text.tobytes()[:-1].replace(b"\n", self._closing + self._opening)
        return self._opening + lines + self._closing


class Pieces(Renderer):
    """Writes the word of each kept row."""

    def __init__(self, words: Sequence[str], gap: str = " ", opening: str = "", closing: str = ""):
        self._words = [word.encode() for word in words]
        self._gap, self._opening = gap.encode(), opening.encode()
        self._closing = f"{closing}\n".encode()
        self.longest = len(self._opening + self._gap.join([*self._words, b""]) + self._closing)

    @cached_property
    def _pieces(self) -> tuple[Array, Array, int]:
        """Return the text for every value of each group of rows, as `write_pieces` takes it.

        A group has 8 rows, or only 2 if the table would otherwise be huge.
        """
        bits = 8 if self.longest < 1 << 14 else 2
        words = [word + self._gap for word in self._words] + [b""] * bits
        pieces = [self._opening, self._closing]
        for at in range(0, len(self._words), bits):
            pieces += map(b"".join, product(*((b"", word) for word in words[at : at + bits])))
        text = np.frombuffer(b"".join(pieces) + bytes(32), np.uint8)
        return text, np.cumsum([0, *map(len, pieces)]), bits

    def _plain(self, batch: Batch) -> Any:
        lines = (
            self._gap.join(compress(self._words, bits.tobytes()))
            for bits in to_bits(batch, len(self._words))
        )
        return self._opening + (self._closing + self._opening).join(lines) + self._closing

    def _compiled(self, batch: Batch) -> Any:
        from .._engine.machine.passes import write_pieces

        out = np.empty(len(batch) * self.longest + 32, np.uint8)
        return out[: write_pieces(batch.view(np.uint8), *self._pieces, len(self._gap), out)]


class Dropped(Pieces):
    """Writes the word of each row that is not kept."""

    def chunks(self, batch: Batch) -> Iterator[tuple[Any, int]]:
        return super().chunks(~batch)


class Each(Renderer):
    """Writes the line that a Python function makes from each mask."""

    def __init__(self, line: Callable[[int], str], longest: int) -> None:
        self._line, self.longest = line, longest

    def _plain(self, batch: Batch) -> Any:
        return "".join(f"{self._line(mask)}\n" for mask in unpack(batch)).encode()


class WithOrbitSizes(Renderer):
    """Writes the lines of another renderer, each after the next number of `sizes`."""

    def __init__(self, inner: Renderer, as_json: bool) -> None:
        self._inner, self._as_json, self.sizes = inner, as_json, iter(list[str]())

    def chunks(self, batch: Batch) -> Iterator[tuple[Any, int]]:
        pattern = b'{"size": %s, %s\n' if self._as_json else b"%s\t%s\n"
        skipped = 1 if self._as_json else 0  # the opening brace, which the pattern has already
        for text, count in self._inner.chunks(batch):
            lines = zip(bytes(text).split(b"\n")[:-1], self.sizes, strict=False)
            yield b"".join(pattern % (size.encode(), line[skipped:]) for line, size in lines), count


class Graph6(Renderer):
    """Writes each solution in graph6, with the vertices numbered in order of first appearance."""

    def __init__(self, snapshot: Snapshot) -> None:
        n, edges = len(snapshot.nodes), snapshot.numbered()
        if any(u == v and not blue for u, v, blue in edges):
            raise InputError(
                "graph6 has no loops, but every solution of this graph keeps a positive loop"
            )
        if n > 5000:
            raise InputError(
                f"graph6 is written for up to 5,000 vertices, but this graph has {n:,}"
            )
        self._letters = -(-n * (n - 1) // 12)
        order = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
        self._start = bytes(63 + value for value in order)
        self._places = [
            (row, *divmod(max(u, v) * (max(u, v) - 1) // 2 + min(u, v), 6))
            for row, (u, v, _) in enumerate(edges)
            if u != v
        ]
        self._size = len(edges)
        self.longest = len(self._start) + self._letters + 1

    def _plain(self, batch: Batch) -> Any:
        bits = to_bits(batch, self._size).T
        letters = np.zeros((self.longest, len(batch)), np.uint8)
        for row, letter, bit in self._places:
            letters[len(self._start) + letter] |= bits[row] << 5 - bit
        letters += 63
        letters[: len(self._start)] = np.frombuffer(self._start, np.uint8)[:, None]
        letters[-1] = ord("\n")
        return letters.T.tobytes()


def label(vertex: object) -> str:
    """Return a name as it is, or quoted as in JSON if it holds anything that could be misread."""
    name = str(vertex)
    plain = name.isalnum() or re.fullmatch(r"[\w.']+", name)
    return name if plain else json.dumps(name, ensure_ascii=not name.isprintable())


def edge_words(snapshot: Snapshot, rows: Array | slice = slice(None)) -> list[str]:
    """Write some edges, or all, as ``a+b`` if they are positive and otherwise as ``a-b``."""
    names = np.array(list(map(label, snapshot.nodes)), object)
    u, v, blue = snapshot.columns[:, rows]
    words: list[str] = (np.array([names + "+", names + "-"])[blue, u] + names[v]).tolist()
    return words


def edge_as_list(edge: Edge, blue: int, signed: bool) -> list[Any]:
    """Return an edge for JSON: its two ends, and its sign if the graph is `signed`."""
    if not signed:
        return list(edge[:2])
    return [*edge[:2], -1 if blue else 1]


def json_opening(key: str, graph: int | None) -> str:
    """Return the start of a JSON object, up to the opening bracket of the list under `key`."""
    if graph:
        return f'{{"graph": {graph}, "{key}": ['
    return f'{{"{key}": ['


def assigned(values: Mapping[Any, int]) -> list[str]:
    return [f"{label(variable)}={bit}" for variable, bit in values.items()]


def for_graph(snapshot: Snapshot, form: str, signed: bool, graph: int | None) -> Renderer:
    """Return the renderer for sets of edges. `graph` is the number in a file of several."""
    edges = zip(snapshot.edges, snapshot.parities, strict=True)
    if form in ("text", "dropped"):
        kind = Pieces if form == "text" else Dropped
        return kind(edge_words(snapshot))
    if form == "jsonl":
        words = [json.dumps(edge_as_list(*edge, signed)) for edge in edges]
        return Pieces(words, ", ", json_opening("edges", graph), "]}")
    if form == "sides":
        names = {v: label(v) for v in snapshot.nodes}

        def line(mask: int) -> str:
            first, second = (map(names.__getitem__, side) for side in snapshot.sides(mask))
            return " ".join([*first, "|", *second])

        return Each(line, len(" ".join(names.values())) + 3)
    return Graph6(snapshot) if form == "graph6" else Digits(len(snapshot.edges))


def for_signatures(phi: XorFormula, form: str) -> Renderer:
    """Return the renderer for a formula's signatures."""
    size = len(phi)
    if form == "dropped":
        return Dropped([str(i + 1) for i in range(size)])
    if form == "sides":

        def line(mask: int) -> str:
            return " ".join(assigned(Signature(flags_of(mask, size), phi).assignment))

        return Each(line, len(" ".join(assigned(dict.fromkeys(phi.variables, 0)))) + 1)
    return Digits(size, '{"signature": "', '"}') if form == "jsonl" else Digits(size)


def for_numbers(size: int, form: str, key: str) -> Renderer:
    """Return the renderer for sets of numbered clauses or columns, which JSON has under `key`."""
    numbers = [str(i + 1) for i in range(size)]
    if form == "jsonl":
        return Pieces(numbers, ", ", json_opening(key, None), "]}")
    return Digits(size) if form == "bits" else Pieces(numbers)
