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
    """The number of vertices, and the rest of the line."""
    if not _LETTERS.fullmatch(text):
        return None
    start, end = (0, 1) if text[0] != "~" else (1, 4) if text[1:2] != "~" else (2, 8)
    return (int(text[start:end].translate(_BITS), 2), text[end:]) if len(text) >= end else None


def _length(n: int) -> int:
    return -(-n * (n - 1) // 12)


def looks_like(line: str) -> bool:
    if _HEADER.match(line) or (line[0] in ":&" and _order(line[1:])):
        return True
    order = _order(line)
    return order is not None and (len(order[1]) == _length(order[0]) or len(line) > 60_000)


def lines(source: Source) -> Iterator[tuple[int, str]]:
    for line, text in source.streamed_lines():
        if text := _HEADER.sub("", text) if text[0] == ">" else text:
            yield line, text


def decode(source: Source, line: int, text: str) -> RawGraph:
    if text[0] in "&;":
        cause = "digraph6 and incremental sparse6 are not read; use graph6 or sparse6"
        raise source.error(cause, line)
    sparse = text[0] == ":"
    if (order := _order(text[sparse:])) is None:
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
    """The order and the pairs of graph6 lines of one small order, or None if they are not that."""
    n, width = ord(texts[0][0]) - 63, len(texts[0])
    joined = "".join(texts)
    if not 0 <= n < 63 or width != 1 + _length(n) or set(map(len, texts)) != {width}:
        return None
    if not _LETTERS.fullmatch(joined) or joined[::width].strip(joined[0]):
        return None
    letters = np.frombuffer(joined.encode(), np.uint8).reshape(-1, width)[:, 1:, None] - 63
    bits = np.unpackbits(letters, axis=2)[:, :, 2:].reshape(len(texts), -1)
    return n, bits[:, : n * (n - 1) // 2]
