"""Reading a solution that a user has saved, and saying why it is not in a family."""

from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

import networkx as nx
import numpy as np

from .. import signature
from .._engine.machine.packing import pack, to_bits, words_for
from .._subgraph import Snapshot, Subgraph
from .._util.edges import edge_data, lookup, with_tuples
from .._util.errors import InputError
from .._util.gf2 import ParitySets, flags_of, mask_of
from .._util.matrices import BIT_OF_DIGIT, checked_bit
from .encoding import FormulaEncoding, GraphEncoding
from .packed import PackedSolutions


def read_mask(encoding: GraphEncoding | FormulaEncoding, saved: object) -> int:
    """Return the mask of some edges or of a row of bits, or raise `InputError` if it is neither."""
    if isinstance(encoding, GraphEncoding):
        if isinstance(saved, Subgraph) and saved._snapshot is encoding.snapshot:
            return saved._mask
        if isinstance(saved, nx.Graph):
            saved = edge_data(saved)
    entries = _entries(encoding, saved)
    are_bits = bool(entries) and isinstance(entries[0], Number | np.bool_ | str)
    if isinstance(encoding, GraphEncoding) and not are_bits:
        return mask_of(_row_of_edge(encoding, edge) for edge in entries)
    if len(entries) != len(encoding.columns):
        expected = f"a bit for each of the {len(encoding.columns):,} {encoding.noun}s"
        if isinstance(encoding, GraphEncoding):
            expected = f"a collection of edges, or {expected}"
        advice = ""
        if isinstance(saved, np.ndarray) and saved.dtype == np.uint8:
            advice = "; np.unpackbits(row, count=len(S.columns)) unpacks a row of a batch"
        raise InputError(f"expected {expected}, but found {len(entries):,} entries{advice}")
    values = (BIT_OF_DIGIT.get(bit, bit) if isinstance(bit, str) else bit for bit in entries)
    return mask_of(i for i, value in enumerate(values) if checked_bit(value, f"bit {i}"))


def _entries(encoding: GraphEncoding | FormulaEncoding, saved: Any) -> list[Any]:
    """Return the saved edges or bits as a list.

    A pandas Series is put in the order of the rows, if its labels are edges or clauses.
    """
    if isinstance(saved, str):
        return list(saved.strip())
    if isinstance(saved, np.ndarray):
        saved = saved.tolist()
    if not isinstance(saved, Iterable):
        raise InputError(f"a solution cannot be read from {saved!r}, which is not a collection")
    if not hasattr(saved, "items") or isinstance(saved, Mapping):
        return list(saved)
    try:
        by_row = {encoding.row(label): value for label, value in saved.items()}
    except InputError:
        return list(saved)
    return [by_row[row] for row in sorted(by_row)]


def _row_of_edge(encoding: GraphEncoding, edge: Any) -> int:
    """Return the row of a saved edge, which may be a list, and may have its sign added."""
    snapshot = encoding.snapshot
    if (spelled := lookup(snapshot.row_of, edge)) is not None:
        return snapshot.row_of[spelled]
    edge = with_tuples(edge)
    if encoding.signed and not snapshot.multigraph and isinstance(edge, tuple) and len(edge) == 3:
        row = encoding.row(edge[:2])  # the command writes the sign third
        if edge[2] == (-1 if snapshot.parities[row] else 1):
            return row
    return encoding.row(edge)


def fault(packed: PackedSolutions, mask: int) -> str:
    """Say why a mask that is not in the family is no solution of it."""
    encoding = packed.encoding
    if isinstance(encoding, GraphEncoding):
        reason = _fault_as_subgraph(encoding.snapshot, mask, encoding.signed)
    else:
        reason = _fault_as_signature(encoding, mask)
    if reason := reason or _broken_condition(packed, mask):
        return reason
    if packed.family.empty:
        return "the family has no solution at all"
    return "it belongs to another shard"


def _fault_as_subgraph(snapshot: Snapshot, mask: int, signed: bool) -> str | None:
    """Say why the edges of `mask` are no maximal subgraph, or return None if they are one."""
    edges, kept, sides = snapshot.numbered(), flags_of(mask, len(snapshot.edges)), ParitySets()
    for row, edge in enumerate(edges):
        if kept[row] and not sides.join(*edge):
            cycle = "a cycle with an odd number of negative edges" if signed else "an odd cycle"
            return f"its edge {snapshot.edges[row]!r} closes {cycle}"
    for row, edge in enumerate(edges):
        if not kept[row] and sides.join(*edge):
            return f"it is not maximal, because the edge {snapshot.edges[row]!r} can be added"
    return None


def _fault_as_signature(encoding: FormulaEncoding, mask: int) -> str | None:
    """Say why `mask` is no signature of the wanted kind, or return None if it is one."""
    phi, sigma = encoding.phi, encoding.solution(mask)
    if not signature.is_signature(phi, sigma):
        return "no assignment satisfies exactly these clauses"
    if encoding.which == "maximal" and not signature.is_maximal(phi, sigma):
        return "it is a signature, but not a maximal one"
    if encoding.which == "minimal" and not signature.is_minimal(phi, sigma):
        return "it is a signature, but not a minimal one"
    return None


def _broken_condition(packed: PackedSolutions, mask: int) -> str | None:
    """Name a condition of `where` that a solution of the whole problem does not meet."""
    encoding, size = packed.encoding, len(packed.encoding.columns)
    kept = flags_of(mask, size)
    for row, wanted in packed.forced.items():
        if kept[row] != wanted:
            does, verb = ("drops", "includes") if wanted else ("keeps", "excludes")
            return f"it {does} the {encoding.noun} {encoding.columns[row]!r}, which where() {verb}"
    if not packed.ties:
        return None
    (side,) = to_bits(encoding.side_map()(pack([mask], words_for(size))), None)
    for u, v, apart in packed.ties:
        if side[u] ^ side[v] != apart:
            pair = encoding.vertices[u], encoding.vertices[v]
            return f"it does not meet where({'opposite' if apart else 'same'}=[{pair!r}])"
    return None
