"""From the edges that a file lists to the graph that it means."""

from collections import defaultdict
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from .._engine.machine.packing import Array
from .._subgraph import Snapshot
from .._util.edges import COLOURS
from .._util.messages import Phrase
from . import signs
from .options import CODES, Options
from .raw_graph import RawGraph
from .registry import FORMATS
from .signs import Meaning
from .values import Value, decimal_sum, number, some

_PLACE_BITS = 30  # for the place of a vertex; the limit on their number is far lower


class Reading(NamedTuple):
    """A file's graph, with its format and whether it has signs."""

    snapshot: Snapshot
    kind: str
    signed: bool
    inverted: bool = False  # whether the snapshot has the opposite of the file's signs

    def __str__(self) -> str:
        """Describe the format, the vertices, and the edges of each sign, as the file has them."""
        size, negative = len(self.snapshot.edges), sum(self.snapshot.parities)
        negative = size - negative if self.inverted else negative
        edges = f"{size - negative:,} positive and {negative:,} negative edges"
        vertices = some(len(self.snapshot.nodes), "vertex", "vertices")
        sizes = f"{vertices}, {edges if self.signed else some(size, 'edge')}"
        return f"{FORMATS[self.kind].title} with {sizes}"


def interpret(raw: RawGraph, options: Options) -> Reading:
    """Read the signs and merge repeats. Unless the options say, signs are read if there are any."""
    is_plain = raw.plain and not (options.signed or options.codes.given or options.repeats == "sum")
    reading = _plain(raw) if is_plain else _merged(raw, options)
    # Among the many graphs of a graph6 file, one with no edges is no news.
    if not reading.snapshot.edges and not (raw.kind == "graph6" and raw.source.head.split()[1:]):
        raw.source.notice("the graph has no edges")
    return reading


def _merged(raw: RawGraph, options: Options) -> Reading:
    """Read the signs, and merge the entries that have the same pair of ends and the same sign."""
    signed, meanings = signs.read(raw, options)
    if raw.directed:
        raw.source.notice("arcs are read as undirected edges")
    values, ends = list(map(itemgetter(2), raw.entries)), raw.ends()
    keys = _keys(ends, values, meanings)
    firsts = _merge(raw, keys, options, signed)
    pairs = np.sort(keys[firsts] >> 1)
    if pairs_with_both_signs := int((pairs[1:] == pairs[:-1]).sum()):
        raw.source.notice(
            f"{some(pairs_with_both_signs, 'pair')} with both signs kept as a red and a blue edge"
        )
    _tell_loops(raw, int((pairs >> _PLACE_BITS == pairs % (1 << _PLACE_BITS)).sum()), signed)

    positive = options.signed is None and not raw.unused_signs
    positive = positive and all((m.weight or 0) > 0 for m in meanings.values())
    # Edges share these. Graphs copy them on the way out.
    shared = {value: _attributes(meaning, signed, positive) for value, meaning in meanings.items()}
    parities = (keys[firsts] & 1).tolist()
    labels = np.fromiter(raw.nodes, object, len(raw.nodes))
    columns = np.vstack([ends[firsts].T, keys[firsts] & 1])
    edge_parts = labels[columns[:2]].tolist()
    if pairs_with_both_signs:  # the graph is a multigraph, and an edge's parity is its key
        edge_parts.append(parities)
    edges = tuple(zip(*edge_parts, strict=True))
    if len(firsts) < len(values):
        values = list(map(values.__getitem__, firsts.tolist()))
    data = list(map(shared.__getitem__, values))
    if options.repeats == "sum":
        totals = _totals(raw, ends, keys, meanings, signed)
        data = [
            {**attributes, "weight": totals[key]}
            for key, attributes in zip(keys[firsts], data, strict=True)
        ]
    empty: dict[str, Any] = {}
    nodes = dict.fromkeys(raw.nodes, empty)
    for v, text in raw.vertex_weights.items():
        # A weight that is no number stays text, and is refused only if it is used.
        nodes[v] = {"weight": text if (weight := number(text)) is None else weight}
    snapshot = Snapshot(nodes, edges, parities, data, bool(pairs_with_both_signs))
    snapshot.columns = columns
    return Reading(snapshot, raw.kind, signed, options.invert)


def _plain(raw: RawGraph) -> Reading:
    """Take a graph6 graph as it is. Such graphs come by the million, so arrays do not pay."""
    edges, empty = tuple(map(itemgetter(0, 1), raw.entries)), dict[str, Any]()
    nodes, size = dict.fromkeys(raw.nodes, empty), len(edges)
    return Reading(Snapshot(nodes, edges, [1] * size, [empty] * size, False), raw.kind, False)


def _keys(ends: Array, values: list[Value], meanings: dict[Value, Meaning]) -> Array:
    """Return for each entry its pair and its parity as one number, or -1 if it is no edge."""
    sign_of = {value: meaning.sign for value, meaning in meanings.items()}
    sign = np.fromiter(map(sign_of.__getitem__, values), np.int64, len(values))
    u, v = ends.T
    pair = np.minimum(u, v) << _PLACE_BITS | np.maximum(u, v)
    return np.where(sign, pair << 1 | (sign < 0), -1)


def _merge(raw: RawGraph, keys: Array, options: Options, signed: bool) -> Array:
    """Return the index of the first entry of each pair and sign, and give notice of the others."""
    if np.diff(np.sort(keys), prepend=-1).all():  # which is far quicker to tell
        return np.arange(len(keys))
    distinct, firsts = np.unique(keys, return_index=True)
    merged: Array = np.sort(firsts[distinct >= 0])
    if dropped := int((keys < 0).sum()):
        cause = Phrase("in neither {} nor {}", *CODES) if options.codes.given else "of weight 0"
        raw.source.notice(Phrase("{} {} dropped", some(dropped, "edge"), cause))
    if (repeats := len(raw.entries) - dropped - len(merged)) and not raw.mirrored:
        how = "added up" if options.repeats == "sum" else "merged"
        repeated = "a pair with one sign" if signed else "a pair"
        raw.source.notice(f"{some(repeats, 'repeat')} of {repeated} {how}")
    return merged


def _totals(
    raw: RawGraph, ends: Array, keys: Array, meanings: dict[Value, Meaning], signed: bool
) -> dict[int, float]:
    """Add up the weights of each pair and sign.

    With signs, the magnitudes are added, and the sum takes the sign of the first weight.
    """
    weights: dict[int, list[float]] = defaultdict(list)
    for key, (i, j), entry in zip(keys.tolist(), ends.tolist(), raw.entries, strict=True):
        weight = meanings[entry[2]].weight
        if i <= j or not raw.mirrored:
            weights[key].append(1.0 if weight is None else weight)
    if not signed:
        return {key: decimal_sum(listed) for key, listed in weights.items()}
    return {
        key: decimal_sum(map(abs, listed)) * (-1 if listed[0] < 0 else 1)
        for key, listed in weights.items()
    }


def _tell_loops(raw: RawGraph, loops: int, signed: bool) -> None:
    if loops and signed:
        raw.source.notice(
            f"it has {some(loops, 'loop')}: every solution keeps a positive one and drops a "
            "negative one, whatever the sides. If the loops are the fields of a spin glass, they "
            "have no effect; write the fields as edges to one extra vertex"
        )
    elif loops:
        raw.source.notice(f"it has {some(loops, 'loop')}, which no bipartite subgraph keeps")


def _attributes(meaning: Meaning, signed: bool, positive: bool) -> dict[str, Any]:
    """Return the attributes of an edge with this meaning.

    `positive` says that all the file's weights are positive, so an unsigned edge gets the sign 1.
    """
    attributes: dict[str, Any] = {} if meaning.weight is None else {"weight": meaning.weight}
    if signed:
        attributes.update(sign=meaning.sign, color=COLOURS[meaning.sign < 0])
    elif positive:
        attributes["sign"] = 1
    return attributes
