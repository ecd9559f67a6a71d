"""Reading ``--include``, ``--exclude``, ``--same`` and ``--opposite``."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any

from .._subgraph import Snapshot
from .._util.edges import Edge
from .._util.errors import InputError
from .render import label

_ITEM = re.compile(r'(?:"(?:[^"\\]|\\.)*"|[^\s,;"])+')


def clauses(values: Sequence[str], size: int) -> list[int]:
    """Read lists of clause numbers from 1, and return the indices from 0."""
    words = [word for value in values for word in _ITEM.findall(value)]
    for word in words:
        if not (re.fullmatch("[0-9]{1,18}", word) and 1 <= int(word) <= size):
            raise InputError(f"there is no clause {word}: they are numbered from 1 to {size}")
    return [int(word) - 1 for word in words]


def edges(values: Sequence[str], snapshot: Snapshot) -> list[Edge]:
    """Read the edges that the values name.

    Each value is one edge, as ``a-b``, ``a,b`` or ``a b``, or a list such as ``a-b,c+d``.
    """
    if not values:
        return []
    between: dict[frozenset[object], list[tuple[Edge, int]]] = {}
    for edge, blue in zip(snapshot.edges, snapshot.parities, strict=True):
        between.setdefault(frozenset(edge[:2]), []).append((edge, blue))

    def meant(u: Any, mark: str, v: Any) -> list[Edge]:
        """Return the edges between u and v that have the sign of `mark`, or else all of them."""
        parallel, wanted = (
            between.get(frozenset((u, v)), []),
            {"-": [1], "+": [0]}.get(mark, [0, 1]),
        )
        return [e for e, blue in parallel if blue in wanted] or [e for e, _ in parallel]

    return _read(values, snapshot.nodes, meant, "edge")


def pairs(values: Sequence[str], vertices: Collection[Any]) -> list[Edge]:
    """Read pairs of vertices, which are written as edges are."""
    return _read(values, vertices, lambda u, _, v: [(u, v)], "pair") if values else []


def _read(
    values: Sequence[str],
    vertices: Collection[Any],
    meant: Callable[[Any, str, Any], list[Edge]],
    noun: str,
) -> list[Edge]:
    """Read the edges or pairs that the values name, and refuse any that are ambiguous.

    `meant` returns what two vertices with a mark between them can stand for.
    """
    named = {spell(v): v for spell in (label, str) for v in vertices}

    def splits(text: str) -> Iterator[tuple[Any, str, Any]]:
        """Yield each way to read the text as two vertices with a mark between them."""
        for mark in re.finditer(r"[-+,\s]", text):
            u, v = text[: mark.start()].strip(), text[mark.end() :].strip()
            if u in named and v in named:
                yield named[u], mark[0], named[v]

    def readings(text: str) -> set[Edge]:
        return {edge for split in splits(text) for edge in meant(*split)}

    chosen: list[Edge] = []
    for value in values:
        items = _ITEM.findall(value)
        is_list = not readings(value) and any("-" in item or "+" in item for item in items)
        texts = items if is_list else [value]
        for text in texts:
            possible = readings(text)
            if not possible and any(splits(text)):
                raise InputError(f"there is no edge {text}")
            if len(possible) != 1:
                problem = (
                    f"could be several {noun}s" if possible else f"names no {noun} of the graph"
                )
                raise InputError(
                    f"{text!r} {problem}; write the names as the output does, such as a-b"
                )
            chosen += possible
    return chosen
