"""McKay's graph6 and sparse6: one graph a line, and any number of lines."""

import re
from collections.abc import Iterator
from math import isqrt
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ..raw_graph import RawGraph
from ..source import Source

_HEADER = re.compile(">>(?:graph|sparse)6<<")
_LETTERS = re.compile("[?-~]+")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def _order(text: str) -> tuple[int, str] | None:
    """Return the number of vertices and the rest of the line, or None if it starts with none."""
    if not _LETTERS.fullmatch(text):
        return None
    if text[0] != "~":
        start, end = 0, 1
    elif text[1:2] != "~":
        start, end = 1, 4
    else:
        start, end = 2, 8
    return (int(text[start:end].translate(_BITS), 2), text[end:]) if len(text) >= end else None


def _length(n: int) -> int:
    """Return the number of letters that graph6 takes for the pairs of n vertices."""
    return -(-n * (n - 1) // 12)


def looks_like(line: str) -> bool:
    """Say whether a line could be a graph in graph6, sparse6 or digraph6."""
    if _HEADER.match(line) or (line[0] in ":&" and _order(line[1:])):
        return True
    order = _order(line)
    return order is not None and (len(order[1]) == _length(order[0]) or len(line) > 60_000)


def lines(source: Source) -> Iterator[tuple[int, str]]:
    """Yield the number and the text of each line that has a graph, as the lines arrive."""
    for line, text in source.streamed_lines():
        if text[0] == ">":
            text = _HEADER.sub("", text)
        if text:
            yield line, text


def decode(source: Source, line: int, text: str) -> RawGraph:
    """Read the graph of one line in graph6 or sparse6."""
    if text[0] in "&;":
        cause = "digraph6 and incremental sparse6 are not read; use graph6 or sparse6"
        raise source.error(cause, line)
    sparse = text[0] == ":"
    if (order := _order(text.removeprefix(":"))) is None:
        raise source.error(f"expected graph6 or sparse6, found {text[:40]!r}", line)
    n, rest = order
    raw = RawGraph(source, "graph6", plain=not sparse)
    raw.number_vertices(str(n), line, first=0)
    if sparse:
        source.check_limit(6 * len(rest) // (n.bit_length() + 1), "edges", line)
        data: Any = text.encode()
        pairs = sorted((max(e), min(e)) for e in nx.from_sparse6_bytes(data).edges())
        raw.entries = [(u, v, None, line) for v, u in pairs]
        return raw
    if len(rest) != _length(n):
        cause = f"{n} vertices take {_length(n)} letters in graph6, but the line has {len(rest)}"
        raise source.error(cause, line)
    bits = rest.translate(_BITS)[: n * (n - 1) // 2]
    source.check_limit(bits.count("1"), "edges", line)
    for one in re.finditer("1", bits):
        v = (1 + isqrt(1 + 8 * one.start())) // 2
        raw.entries.append((one.start() - v * (v - 1) // 2, v, None, line))
    return raw


def adjacency_bits(texts: list[str]) -> tuple[int, NDArray[np.uint8]] | None:
    """Decode many graph6 lines at once, if they all have the same order, below 63.

    Return that order, and a 0/1 matrix with a line for each graph and a column for each pair of
    vertices. Return None for any other lines.
    """
    n, width = ord(texts[0][0]) - 63, len(texts[0])
    joined = "".join(texts)
    if not 0 <= n < 63 or width != 1 + _length(n) or set(map(len, texts)) != {width}:
        return None
    if not _LETTERS.fullmatch(joined) or joined[::width].strip(joined[0]):
        return None
    letters = np.frombuffer(joined.encode(), np.uint8).reshape(-1, width)[:, 1:, None] - 63
    bits = np.unpackbits(letters, axis=2)[:, :, 2:].reshape(len(texts), -1)
    return n, bits[:, : n * (n - 1) // 2]
