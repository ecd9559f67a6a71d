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
    lists = data.get("elements", data) if isinstance(data, dict) else None
    if not isinstance(lists, dict):
        raise source.error(_EXPECTED)
    if lists.get("edges") and lists.get("links"):
        raise source.error('this JSON has both "edges" and "links"; remove one of them')
    nodes, edges = lists.get("nodes"), lists.get("edges") or lists.get("links", lists.get("edges"))
    if not all(isinstance(x, list) and all(isinstance(y, dict) for y in x) for x in (nodes, edges)):
        raise source.error(_EXPECTED)
    found = Declared(source, "json")
    found.graph(0)
    found.raw.directed = data.get("directed") is True
    declared, joined = list(map(_attributes, nodes or ())), list(map(_attributes, edges or ()))
    if not any("id" in node for node in declared):
        _give_ids(declared, joined)
    for node in declared:
        found.node(node, 0)
    for edge in joined:
        found.edge(edge, 0)
    return found


def _give_ids(nodes: list[dict[str, str]], edges: list[dict[str, str]]) -> None:
    """D3's nodes may have no id. Its links then use their names, or their places in the list."""
    names = {node.get("name") for node in nodes}
    by_name = all(edge.get(end) in names for edge in edges for end in ("source", "target"))
    for place, node in enumerate(nodes):
        node["id"] = node["name"] if by_name and "name" in node else str(place)


def _attributes(item: dict[str, Any]) -> dict[str, str]:
    inner = item["data"] if isinstance(item.get("data"), dict) and "id" not in item else {}
    given = item if "source" in item else inner or item  # Cytoscape keeps them under "data"
    return {name: _text(value) for name, value in given.items() if value is not None}


def _text(value: Any) -> str:
    """A list was a tuple to NetworkX. JSON can spell half a surrogate pair, which is no text."""
    return str(with_tuples(value)).encode(errors="backslashreplace").decode()
