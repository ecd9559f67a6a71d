"""GraphML and GEXF. Both declare attributes first, and then give nodes and edges their values."""

from functools import lru_cache
from typing import Any, TypeAlias
from xml.parsers import expat

from ..declared import Declared
from ..options import Options
from ..raw_graph import RawGraph
from ..source import Source

_STRUCTURE = ("id", "source", "target")  # no declared attribute may take these over
_Element: TypeAlias = tuple[str, dict[str, str]]  # its tag and attributes


@lru_cache(maxsize=256)
def _local(tag: str) -> str:
    """Return a tag in lower case, without its namespace."""
    return tag.rpartition(":")[2].lower()


class _Reader:
    """The handlers for Expat that both formats share."""

    def __init__(self, source: Source, kind: str) -> None:
        self.declared = Declared(source, kind)
        self.path: list[_Element] = [("", {})] * 3  # the elements that are open
        self.names: dict[tuple[str, str], str] = {}  # by "node" or "edge", and the attribute's id
        self.defaults = self.declared.defaults
        self._text: list[str] = []
        self._parser = expat.ParserCreate("utf-8")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text.append
        self._parser.EntityDeclHandler = self._entity

    def parse(self) -> Declared:
        source = self.declared.source
        try:
            self._parser.Parse(source.text.lstrip().encode(), True)
        except expat.ExpatError as error:
            reason = expat.ErrorString(error.code)
            raise source.error(f"broken XML: {reason}", error.lineno) from None
        return self.declared

    def opened(self, tag: str, attributes: dict[str, str], line: int) -> None:
        """Take in an element that has just started."""
        raise NotImplementedError

    def closed(self, tag: str, attributes: dict[str, str], text: str) -> None:
        """Take in a ``data`` or ``default`` element that has just ended, with its text."""
        raise NotImplementedError

    def declare(self, tag: str, attributes: dict[str, str], line: int) -> None:
        (self.declared.node if tag == "node" else self.declared.edge)(attributes, line)

    def assign(self, owner: str, attributes: dict[str, str], identity: str, text: str) -> None:
        """Set the attribute with the id `identity`, if `owner` is a node or an edge."""
        name = self.names.get((owner, identity), identity)
        if owner in self.defaults and name not in _STRUCTURE:
            attributes[name] = text

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = _local(tag)
        self._text.clear()
        if tag != "data":
            self.opened(tag, attributes, self._parser.CurrentLineNumber)
        self.path.append((tag, attributes))

    def _end(self, _: str) -> None:
        tag, attributes = self.path.pop()
        if tag in ("data", "default"):
            self.closed(tag, attributes, "".join(self._text).strip())

    def _entity(self, *declaration: Any) -> None:
        line = self._parser.CurrentLineNumber
        raise self.declared.source.error("XML entities are not expanded; write them out", line)


class _GraphML(_Reader):
    def opened(self, tag: str, attributes: dict[str, str], line: int) -> None:
        raw, inside = self.declared.raw, self.path[-1][0]
        if tag == "key":
            identity = attributes.get("id", "")
            for owner in self._owners(attributes):
                self.names[owner, identity] = attributes.get("attr.name", identity)
        elif tag == "graph":
            raw.directed |= attributes.get("edgedefault") == "directed"
            if inside == "graphml":
                self.declared.graph(line)
        elif tag in ("node", "edge") and inside == "graph":
            raw.directed |= attributes.pop("directed", "") == "true"
            self.declare(tag, attributes, line)
        elif tag == "hyperedge":
            cause = "this is a hyperedge, and redblue reads only edges between two vertices"
            raise raw.source.error(cause, line)

    def closed(self, tag: str, attributes: dict[str, str], text: str) -> None:
        inside, outer = self.path[-1]
        if tag == "default" and inside == "key":
            for owner in self._owners(outer):
                self.assign(owner, self.defaults[owner], outer.get("id", ""), text)
        elif tag == "data":
            self.assign(inside, outer, attributes.get("key", ""), text)

    def _owners(self, key: dict[str, str]) -> list[str]:
        """Return the kinds of element, nodes or edges, that a ``key`` applies to."""
        return [owner for owner in self.defaults if key.get("for", "all") in (owner, "all")]


class _Gexf(_Reader):
    def opened(self, tag: str, attributes: dict[str, str], line: int) -> None:
        raw, (inside, outer) = self.declared.raw, self.path[-1]
        if tag == "graph":
            raw.directed |= attributes.get("defaultedgetype") == "directed"
            self.declared.graph(line)
        elif tag == "attribute":
            identity = attributes.get("id", "")
            self.names[outer.get("class", ""), identity] = attributes.get("title", identity)
        elif tag in ("node", "edge") and inside == f"{tag}s":
            if attributes.get("type") in ("directed", "undirected", "mutual"):
                raw.directed |= attributes.pop("type") == "directed"
            self.declare(tag, attributes, line)
        elif tag == "attvalue":
            identity = attributes.get("for", attributes.get("id", ""))
            self.assign(*self.path[-2], identity, attributes.get("value", ""))
        if tag == "spell" or not {"start", "end", "timestamp"}.isdisjoint(attributes):
            result = "every edge is read, with the last value of each attribute"
            raw.source.notice(f"its times are not used, so {result}")

    def closed(self, tag: str, attributes: dict[str, str], text: str) -> None:
        if tag == "default" and (owner := self.path[-2][1].get("class")) in self.defaults:
            identity = self.path[-1][1].get("id", "")
            self.assign(owner, self.defaults[owner], identity, text)


def graphml(source: Source, options: Options) -> RawGraph:
    return _GraphML(source, "graphml").parse().finish(options, "<graph> in a <graphml>")


def gexf(source: Source, options: Options) -> RawGraph:
    raw = _Gexf(source, "gexf").parse().finish(options, "<graph> in a <gexf>")
    if any(value for _, _, value, _ in raw.entries):
        raw.default = "1"  # Gephi leaves out a weight of 1
    return raw
