"""Graphviz's DOT. pydot parses the statements, and this module works out the graph that they make.

The language is described at https://graphviz.org/doc/info/lang.html.
"""

from __future__ import annotations

import re
from collections import ChainMap
from dataclasses import dataclass, field
from itertools import chain, product
from operator import itemgetter
from typing import Any

from ..declared import Declared
from ..options import Options
from ..raw_graph import RawGraph
from ..source import Source, without_warnings

MAX_WORDS = 20_000
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_QUOTED = r'"(?:[^"\\]|\\[\s\S])*+"?'  # if it is not closed, it takes the rest of the file
_HTML = r"<(?:[^<>]|<[^<>]*+>)*+>"
# A name with no quotes is a word or a number. The minus in ``gene-1`` is left for pydot to refuse.
_BARE = r"(?:(?<!\w)-(?=[\d.]))?(?:[\d.]++[eE][-+]\d++|[\w.\xa1-\U0010ffff]++)"
_TOKEN = re.compile(
    r"(?P<comment>(?://|#).*|/\*[\s\S]*?(?:\*/|\Z))|(?P<mark>--|->|[\[\]};])"
    rf"|(?P<opening>(?:(?i:subgraph)\b\s*+(?P<name>{_QUOTED}|{_BARE})?\s*+)?\{{)"
    rf"|(?P<bare>{_BARE})|{_QUOTED}|{_HTML}"
)
_WITHOUT_PORT = re.compile(f"{_QUOTED}|{_HTML}")
_Statement = Any  # a dict in which pydot keeps a graph, a subgraph, a node or an edge


@dataclass
class _Scope:
    """A graph or a subgraph. The defaults that it sets for attributes hold only inside it."""

    parent: _Scope | None = None
    node_defaults: ChainMap[str, str] = field(default_factory=ChainMap)
    edge_defaults: ChainMap[str, str] = field(default_factory=ChainMap)
    nodes: dict[str, None] = field(default_factory=dict)
    named: dict[str, _Scope] = field(default_factory=dict)  # subgraphs, which can be opened again

    def subgraph(self, name: str) -> _Scope:
        """Return the scope of the subgraph with that name. One with no name is always new."""
        inner = _Scope(self, self.node_defaults.new_child(), self.edge_defaults.new_child())
        return self.named.setdefault(name, inner) if name else inner


def read(source: Source, options: Options) -> RawGraph:
    """Read the one graph of a DOT file."""
    graph, *others = _parse(source)
    if others:
        raise source.error("it holds several graphs; save each in a file of its own")
    reader = _Reader(source, graph["strict"], directed=graph["type"].lower() == "digraph")
    reader.add_statements(graph, _Scope())

    declared = Declared(source, "dot")
    declared.graph(0)
    declared.raw.directed, declared.raw.colours_are_decoration = reader.directed, True
    for v, attributes in reader.nodes.items():
        label = attributes.get("label", "").replace(r"\N", v)
        attributes = {**attributes, "id": v}
        if label:
            attributes["label"] = label
        declared.node(attributes, 0)
    for u, v, attributes in reader.edges.values():
        declared.edge({**attributes, "source": u, "target": v}, 0)
    return declared.finish(options, "graph")


def _parse(source: Source) -> list[_Statement]:
    """Return pydot's statement for each graph of the file."""
    text = _for_pydot(source)
    with without_warnings():  # pydot uses old names of pyparsing, whose parsers need the lock too
        from pydot.dot_parser import GraphParser, ParseException  # type: ignore[attr-defined]

        try:  # `pydot.graph_from_dot_data` would print its errors, and drop any text at the end
            return [
                graph.obj_dict for graph in GraphParser.parser.parse_string(text, parse_all=True)
            ]
        except ParseException as error:
            cause = "the statement that starts here cannot be read as DOT"
            advice = "a name with spaces or punctuation goes in double quotes"
            raise source.error(f"{cause}; {advice}", error.lineno) from None


def _for_pydot(source: Source) -> str:
    """Refuse a text that is too large, and rewrite the valid DOT on which pydot would fail.

    pydot rejects a semicolon between attributes, and some words unless they are quoted, such as a
    negative number or igraph's attribute ``name``. It parses a subgraph twice, so its time doubles
    with each level of braces. After an error it would double again for the keyword ``subgraph``, so
    the name of a subgraph is moved inside its braces, as an attribute.
    """
    words, depth, in_attributes = 0, 0, False

    def rewrite(token: re.Match[str]) -> str:
        nonlocal words, depth, in_attributes
        text, line_ends = token[0], "\n" * token[0].count("\n")
        if token["comment"]:
            return f" {line_ends}"
        if token["mark"]:
            if text == "}":
                depth -= 1
            in_attributes = text == "[" or (in_attributes and text != "]")
            return "," if text == ";" and in_attributes else text
        if token["opening"]:
            depth += 1
        words += (3 if token["opening"] else 1) << max(depth - 1, 0)
        if words > MAX_WORDS:
            cause = f"it is past the limit for DOT, of {MAX_WORDS:,} names and values"
            detail = "which count double with each level of subgraphs"
            raise source.error(f"{cause}, {detail}; convert it with Graphviz's gv2gml")
        if name := token["name"]:
            quoted = name if name[0] == '"' else f'"{name}"'
            return f"{{ subgraph={quoted}; {line_ends}"
        if token["opening"]:
            return f"{{{line_ends}"
        return f'"{text}"' if token["bare"] and text.lower() not in _KEYWORDS else text

    rewritten = _TOKEN.sub(rewrite, source.text)
    if depth > 0:
        raise source.error("a brace or a quote is not closed; the file may be cut short")
    return rewritten


def _unquoted(text: str) -> str:
    return text[1:-1].replace(r"\"", '"') if text[:1] in ('"', "<") else text


class _Reader:
    """Carries out the statements in order, and collects nodes and edges with their attributes."""

    def __init__(self, source: Source, strict: bool, directed: bool) -> None:
        self.source, self.strict, self.directed = source, strict, directed
        self.nodes: dict[str, dict[str, str]] = {}
        self.edges: dict[object, tuple[str, str, dict[str, str]]] = {}

    def add_statements(self, graph: _Statement, scope: _Scope) -> None:
        """Carry out the statements of a graph or a subgraph, in the order of the file."""
        groups = chain(*(graph[kind].values() for kind in ("nodes", "edges", "subgraphs")))
        last_head, heads = None, list[str]()
        for statement in sorted(chain(*groups), key=itemgetter("sequence")):
            if statement["type"] == "node":
                self._add_node(statement, scope)
            elif statement["type"] == "edge":
                # pydot cuts a chain into edges, and a subgraph between two of them counts once.
                tail, head = statement["points"]
                tails = heads if tail is last_head else self._vertices(tail, scope)
                last_head, heads = head, self._vertices(head, scope)
                self._add_edges(tails, heads, self._attributes(statement), scope)
            else:
                self._vertices(statement, scope)

    def _add_node(self, statement: _Statement, scope: _Scope) -> None:
        """Add a node. pydot also gives ``node [...]`` and ``edge [...]`` as nodes."""
        name, attributes = statement["name"], self._attributes(statement)
        if name.lower() == "node":
            scope.node_defaults.update(attributes)
        elif name.lower() == "edge":
            scope.edge_defaults.update(attributes)
        elif name.lower() != "graph":
            self.nodes[self._vertices(name, scope)[0]].update(attributes)

    def _vertices(self, end: str | _Statement, scope: _Scope) -> list[str]:
        """Add a vertex, or all that a subgraph holds, and return the vertices."""
        if not isinstance(end, str):
            inner = scope.subgraph(_unquoted(end["attributes"].get("subgraph", end["name"])))
            self.add_statements(end, inner)
            return list(inner.nodes)
        if not (name := _WITHOUT_PORT.match(end)):
            raise self.source.error(f"{end[:40]!r} cannot be a name unless it is in double quotes")
        v = _unquoted(name[0])
        self.nodes.setdefault(v, dict(scope.node_defaults))
        enclosing: _Scope | None = scope
        while enclosing:
            enclosing.nodes[v], enclosing = None, enclosing.parent
        return [v]

    def _add_edges(
        self, tails: list[str], heads: list[str], attributes: dict[str, str], scope: _Scope
    ) -> None:
        """Add an edge from each of `tails` to each of `heads`."""
        self.source.check_limit(len(self.edges) + len(tails) * len(heads), "edges")
        for u, v in product(tails, heads):
            # In a strict graph, or with the same key, a repeat only sets attributes of its edge.
            pair = (u, v) if self.directed else frozenset((u, v))
            identity = pair, None if self.strict else attributes.get("key", len(self.edges))
            self.edges.setdefault(identity, (u, v, dict(scope.edge_defaults)))[2].update(attributes)

    def _attributes(self, statement: _Statement) -> dict[str, str]:
        attributes = {}
        for name, value in statement["attributes"].items():
            if value is None:
                cause = f"the attribute {_unquoted(name)[:40]!r} has no value"
                raise self.source.error(f"{cause}; a value with spaces or commas goes in quotes")
            attributes[_unquoted(name)] = _unquoted(value)
        return attributes
