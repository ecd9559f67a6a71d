"""GML and GraphML.

NetworkX's readers lose the order of the edges and their lines, and refuse repeated edges, so these
two read the few parts that matter for themselves.
"""

import html
import re
from typing import Any
from xml.parsers import expat

from .meaning import Listing, choose_value
from .source import Source

_GML = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+|\n')


def _connect(listing: Listing, edges: list[tuple[dict[str, str], int]]) -> None:
    for attributes, line in edges:
        for end in ("source", "target"):
            if attributes.get(end) not in listing.nodes:
                found = (
                    f"the unknown {end} {attributes[end]!r}" if end in attributes else f"no {end}"
                )
                raise listing.source.error(f"an edge has {found}", line)
        listing.add(attributes["source"], attributes["target"], choose_value(attributes), line)


def _declare(listing: Listing, name: str | None, line: int) -> None:
    if name is None or name in listing.nodes:
        problem = "has no id" if name is None else f"repeats the id {name!r}"
        raise listing.source.error(f"a node {problem}", line)
    listing.nodes[name] = None
    listing.source.check_limit(len(listing.nodes), "vertices", line)


def gml(source: Source) -> Listing:
    listing, labels, edges = Listing(source), {}, []
    stack: list[tuple[str, dict[str, str], int]] = [("", {}, 1)]
    key, line, graphs = None, 1, 0
    for match in _GML.finditer(source.text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            line += token == "\n"
        elif key is None and token == "]" and len(stack) > 1:
            kind, attributes, start = stack.pop()
            if len(stack) == 2 and stack[1][0] == "graph" and kind == "node":
                _declare(listing, attributes.get("id"), start)
                if name := attributes.get("label", attributes.get("name")):
                    labels[attributes["id"]] = name
            elif len(stack) == 2 and stack[1][0] == "graph" and kind == "edge":
                edges.append((attributes, start))
            elif len(stack) == 1 and kind == "graph":
                listing.directed = attributes.get("directed") == "1"
                if (graphs := graphs + 1) > 1:
                    raise source.error("a second graph starts here; keep one in a file", start)
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token.lower()
        elif key is not None and token == "[" and len(stack) < 100:
            stack.append((key, {}, line))
            key = None
        elif key is not None and token not in "[]" and token.count('"') != 1:
            stack[-1][1][key], key = html.unescape(token.strip('"')), None
            line += token.count("\n")
        else:
            wanted = f"a value for {key[:40]!r}" if key else "a key"
            raise source.error(f"expected {wanted}, found {token[:40]!r}", line)
    if len(stack) > 1 or key:
        raise source.error("the file ends inside a list; it may be cut short", line)
    if not graphs:
        raise source.error("there is no 'graph [ ... ]'")
    _connect(listing, edges)
    listing.rename(labels)
    return listing


class _GraphML:
    """Expat's handlers."""

    def __init__(self, source: Source) -> None:
        self.listing = Listing(source)
        self.edges: list[tuple[dict[str, str], int]] = []
        self.names: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        self.open: list[tuple[str, dict[str, str]]] = [("", {})]
        self.text: list[str] = []
        self.graphs = 0
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text.append
        self.parser.EntityDeclHandler = self.entity

    def entity(self, *declaration: Any) -> None:
        line = self.parser.CurrentLineNumber
        raise self.listing.source.error("XML entities are not expanded; write them out", line)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, line = tag.rpartition(":")[2].lower(), self.parser.CurrentLineNumber
        source, inside = self.listing.source, self.open[-1][0]
        self.open.append((tag, attributes))
        self.text.clear()
        if tag == "key" and attributes.get("for", "all") in ("edge", "all"):
            self.names[attributes.get("id", "")] = attributes.get(
                "attr.name", attributes.get("id", "")
            )
        elif tag == "graph":
            self.listing.directed |= attributes.get("edgedefault") == "directed"
            self.graphs += inside == "graphml"
            if self.graphs > 1:
                raise source.error("a second graph starts here; keep one in a file", line)
        elif tag == "node" and inside == "graph":
            _declare(self.listing, attributes.get("id"), line)
        elif tag == "edge" and inside == "graph":
            self.listing.directed |= attributes.get("directed") == "true"
            self.edges.append(({**self.defaults, **attributes}, line))
        elif tag == "hyperedge":
            raise source.error("a hyperedge is not an edge", line)

    def end(self, _: str) -> None:
        (tag, attributes), (inside, outer) = self.open.pop(), self.open[-1]
        if tag == "default" and outer.get("id") in self.names:
            self.defaults[self.names[outer["id"]]] = "".join(self.text).strip()
        elif tag == "data" and inside == "edge" and self.edges:
            name = self.names.get(attributes.get("key", ""), attributes.get("key", ""))
            if name not in ("source", "target"):
                self.edges[-1][0][name] = "".join(self.text).strip()


def graphml(source: Source) -> Listing:
    reader = _GraphML(source)
    try:
        reader.parser.Parse(source.text.lstrip().encode(), True)
    except expat.ExpatError as error:
        raise source.error(f"broken XML: {expat.ErrorString(error.code)}", error.lineno) from None
    if not reader.graphs:
        raise source.error("there is no <graph> in a <graphml>")
    _connect(reader.listing, reader.edges)
    return reader.listing
