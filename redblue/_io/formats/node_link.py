"""Node-link JSON, as NetworkX, D3 and Cytoscape write it."""

import json
from typing import Any

from ..._util.edges import with_tuples
from ..declared import Declared
from ..options import Options
from ..raw_graph import RawGraph
from ..source import Source

_EXPECTED = 'this JSON is not in node-link form, with lists of "nodes" and of "edges" or "links"'


class _Number(str):
    """A number as it was written. Within a tuple it shows without quotes."""

    __repr__ = str.__str__


def read(source: Source, options: Options) -> RawGraph:
    try:
        text = source.text
        data = json.loads(text, parse_int=_Number, parse_float=_Number, parse_constant=_Number)
        return _declared(source, data).finish(options, "graph")
    except json.JSONDecodeError as error:
        if source.text.startswith(("//", "/*", "#"), error.pos):
            raise source.error("JSON allows no comments; take them out", error.lineno) from None
        raise source.error(f"broken JSON: {error.msg}", error.lineno) from None
    except RecursionError:
        raise source.error("the JSON is nested too deeply") from None


def _declared(source: Source, data: Any) -> Declared:
    """Collect the nodes and the edges of a parsed JSON document."""
    lists = data.get("elements", data) if isinstance(data, dict) else None
    if not isinstance(lists, dict):
        raise source.error(_EXPECTED)
    if lists.get("edges") and lists.get("links"):
        raise source.error('this JSON has both "edges" and "links"; remove one of them')
    nodes, edges = lists.get("nodes"), lists.get("edges") or lists.get("links", lists.get("edges"))
    if not all(isinstance(x, list) and all(isinstance(y, dict) for y in x) for x in (nodes, edges)):
        raise source.error(_EXPECTED)
    declared = Declared(source, "json")
    declared.graph(0)
    declared.raw.directed = data.get("directed") is True
    node_attributes, edge_attributes = (
        list(map(_attributes, nodes or ())),
        list(map(_attributes, edges or ())),
    )
    if not any("id" in node for node in node_attributes):
        _give_ids(node_attributes, edge_attributes)
    for node in node_attributes:
        declared.node(node, 0)
    for edge in edge_attributes:
        declared.edge(edge, 0)
    return declared


def _give_ids(nodes: list[dict[str, str]], edges: list[dict[str, str]]) -> None:
    """Give ids to D3's nodes, whose links use their names or their places in the list."""
    names = {node.get("name") for node in nodes}
    by_name = all(edge.get(end) in names for edge in edges for end in ("source", "target"))
    for place, node in enumerate(nodes):
        node["id"] = node["name"] if by_name and "name" in node else str(place)


def _attributes(item: dict[str, Any]) -> dict[str, str]:
    """Return the attributes of a node or an edge as texts."""
    inner = item["data"] if isinstance(item.get("data"), dict) and "id" not in item else {}
    given = item if "source" in item else inner or item  # Cytoscape keeps them under "data"
    return {name: _text(value) for name, value in given.items() if value is not None}


def _text(value: Any) -> str:
    """Return a value as text, with a list written as the tuple that it was in NetworkX.

    JSON can spell half a surrogate pair, which is no text, so that is escaped.
    """
    return str(with_tuples(value)).encode(errors="backslashreplace").decode()
