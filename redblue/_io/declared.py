"""The nodes and edges of a format that declares them with attributes, such as GML or DOT."""

from collections.abc import Sequence

from .._util.messages import Message, Option
from . import fields
from .options import Options
from .raw_graph import RawGraph
from .source import Source
from .values import quoted

_NAMING = ("label", "name")


class Declared:
    """Collects a document's nodes and edges as its reader meets them, and makes a `RawGraph`."""

    def __init__(self, source: Source, kind: str) -> None:
        self.source, self.raw = source, RawGraph(source, kind)
        self._nodes: dict[str, dict[str, str]] = {}
        self._edges: list[tuple[dict[str, str], int]] = []
        self._graphs = 0
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}  # of their attributes

    def graph(self, line: int) -> None:
        """Note the start of a graph. A file may have only one."""
        self._graphs += 1
        if self._graphs > 1:
            raise self.source.second("a second graph", line)

    def node(self, attributes: dict[str, str], line: int) -> None:
        """Add a node. Its attributes must have an ``id``, and the reader may still add others."""
        if (name := attributes.get("id")) is None or name in self._nodes:
            problem = "has no id" if name is None else f"repeats the id {name!r}"
            raise self.source.error(f"a node {problem}", line)
        self._nodes[name] = attributes
        self.raw.add_vertex(name, line)

    def edge(self, attributes: dict[str, str], line: int) -> None:
        self._edges.append((attributes, line))
        self.source.check_limit(len(self._edges), "edges", line)

    def finish(self, options: Options, expected: str, naming: Sequence[str] = ()) -> RawGraph:
        """Return the graph, with its vertices named and the values of its edges chosen.

        `expected` describes how a graph opens, for the error if the file had none. `naming` has the
        attributes that name the vertices by default.
        """
        if not self._graphs:
            raise self.source.error(f"there is no {expected}")
        edges = [(*self._ends(given, line), given, line) for given, line in self._edges]
        fields.add_attributed(self.raw, edges, options, self.defaults["edge"])
        self.raw.vertex_weights.update(self._labels(("weight", "Weight")).items())
        self.raw.rename(self._labels([options.names] if options.names else naming))
        if options.names:
            self._check_names(options.names)
        elif not naming:
            self._offer_names()
        return self.raw

    def _ends(self, attributes: dict[str, str], line: int) -> tuple[str, str]:
        """Take the two ends out of an edge's attributes. Both must be declared nodes."""
        u, v = attributes.pop("source", None), attributes.pop("target", None)
        if u is None or v is None or u not in self._nodes or v not in self._nodes:
            end, name = ("source", u) if u not in self._nodes else ("target", v)
            fault = f"no {end}" if name is None else f"the unknown {end} {name!r}"
            raise self.source.error(f"an edge has {fault}", line)
        return u, v

    def _labels(self, naming: Sequence[str]) -> dict[str, str]:
        """Map each vertex to its value for the first attribute of `naming` that it has."""
        labels = {}
        for name in reversed(naming):
            default = self.defaults["node"].get(name)
            for v, attributes in self._nodes.items():
                if label := attributes.get(name) or attributes.get(name.lower()) or default:
                    labels[v] = label
        return labels

    def _check_names(self, asked: str) -> None:
        """Refuse an attribute for names that no node has, and give notice if some lack it."""
        unnamed = len(self._nodes) - len(self._labels([asked]))
        if unnamed == len(self._nodes) > 0:
            names = dict.fromkeys(
                name for attributes in self._nodes.values() for name in attributes
            )
            cause = f"no node has the attribute {asked!r}; they have {quoted(names)}"
            raise self.source.error(cause)
        if unnamed:
            self.source.notice(f"{unnamed:,} of its nodes have no {asked!r}, and keep their ids")

    def _offer_names(self) -> None:
        """Give notice if the nodes have labels that could name them in place of their ids."""
        for name in _NAMING:
            if any(v != label for v, label in self._labels([name]).items()):
                remedy = "{} names them by their {}s", Option("names", name), name
                self.source.notice(Message("the vertices are named by their ids", *remedy))
                return
