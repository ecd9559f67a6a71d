"""GML: nested lists of keys and values."""

import html
import re
from html.entities import html5
from operator import itemgetter

from ..declared import Declared
from ..options import Options
from ..raw_graph import RawGraph
from ..source import Source
from ..values import without_numpy

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+|\n')
_ENTITY = re.compile(r"&#[0-9]{1,8};|&#[xX][0-9a-fA-F]{1,8};|&(\w+;)")
_DEEPEST = 100


def read(source: Source, options: Options) -> RawGraph:
    """Read the one graph of a GML file."""
    declared = Declared(source, "gml")
    stack: list[tuple[str, dict[str, str], int]] = [("", {}, 1)]
    key, line = None, 1
    for token in map(itemgetter(0), _TOKEN.finditer(source.text)):
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif key is None and token == "]" and len(stack) > 1:
            kind, attributes, start = stack.pop()
            if len(stack) == 1 or (len(stack) == 2 and stack[1][0] == "graph"):
                _close(declared, f"{stack[-1][0]}/{kind}", attributes, start)
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token.lower()
        elif key is not None and token == "[" and len(stack) < _DEEPEST:
            stack.append((key, {}, line))
            key = None
        elif key is not None and token[0] not in '[]"':
            stack[-1][1][key], key = without_numpy(token), None
        elif key is not None and token.count('"') == 2:
            text = token.strip('"')
            stack[-1][1][key], key = _ENTITY.sub(_character, text) if "&" in text else text, None
            line += token.count("\n")
        else:
            wanted = f"a value for {key[:40]!r}" if key else "a key"
            raise source.error(f"expected {wanted}, found {token[:40]!r}", line)
    if len(stack) > 1 or key:
        raise source.error("the file ends inside a list; it may be cut short", line)
    return declared.finish(options, "'graph [ ... ]'", ("label", "name"))


def _close(declared: Declared, path: str, attributes: dict[str, str], line: int) -> None:
    """Take in a list that has just ended, if it is the graph or one of its nodes or edges."""
    if path == "graph/node":
        declared.node(attributes, line)
    elif path == "graph/edge":
        declared.edge(attributes, line)
    elif path == "/graph":
        declared.raw.directed = attributes.get("directed") == "1"
        declared.graph(line)


def _character(entity: re.Match[str]) -> str:
    """Return the character that an entity stands for.

    `html.unescape` alone would also replace the start of a longer word, as in ``&notes;``.
    """
    return html5.get(entity[1], entity[0]) if entity[1] else html.unescape(entity[0])
