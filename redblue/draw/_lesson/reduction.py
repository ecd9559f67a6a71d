"""Chapters 1 and 2: a formula becomes a graph, and its assignments become sides."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

from ..._edges import U
from ..._io.values import some
from ..._util.edges import COLOURS, Edge, Edges, Graph
from ...signature import signature_of
from .._picture.board import Board
from .._player.record import Aside, Chapter, Choice, Frame, Track
from .problem import clause_rows

MOST_VARIABLES = 10  # that can be flipped; the page holds a frame for each of their assignments
_EFFORT = 240_000  # assignments x clauses^2, which keeps that to a few seconds


def building(board: Board) -> Chapter:
    track, m = Track("", board.picture, "The formula φ", clause_rows(board)), len(board.edges)
    vertices = [v for v in board.vertices if v is not U]

    def add(caption: str, built: int, marked: bool = False) -> None:
        edges = board.edges[:built]
        view = board.so_far(vertices, edges, clause=edges[-1:] * marked)
        rows = "." * (built - marked) + ">" * marked + "-" * (m - built)
        track.frames.append(Frame(caption, view, f"{built} of {some(m, 'clause')}", rows))

    renamed = [v for v in vertices if board.variable(v) != board.names[v]]
    such_as = "".join(f", as {board.variable(v)} becomes {board.names[v]}" for v in renamed[:1])
    add(f"Each variable of φ becomes a vertex{such_as}. Each clause will become an edge.", 0)
    for i, e in enumerate(board.edges):
        if U in e[:2] and U not in vertices:
            vertices.append(U)
            add(
                f"The clause {board.clause(e)} has no second variable. So we add an extra vertex "
                f"{board.names[U]}, which stands for the constant 0.",
                i,
            )
        add(_becomes(board, e, board.edges[:i]), i + 1, marked=True)
    vertices = board.vertices
    add("This is G(φ). Point at a clause to see its edge, or at an edge to see its clause.", m)
    return Chapter("The reduction", [track])


def _becomes(board: Board, e: Edge, earlier: list[Edge]) -> str:
    clause, blue = board.clause(e), board.blue[e]
    if e[0] == e[1]:
        truth = "never" if blue else "always"
        return f"{clause} is {truth} true, and becomes a {board.colour(e)} loop."
    if U in e[:2]:
        reason = f"says that its variable {'differs from' if blue else 'equals'} {board.names[U]}"
    else:
        reason = f"asks for {'different' if blue else 'equal'} values"
    parallel = any(set(f[:2]) == set(e[:2]) for f in earlier)
    return (
        f"{clause} {reason}, and becomes {board.edge_name(e)}."
        + " That pair now has parallel edges." * parallel
    )


def assignments(board: Board, first: Edges) -> Chapter:
    """The same assignment has the same frame number in the formula and in its inverse."""
    variables = [v for v in board.vertices if v is not U]
    effort = _EFFORT // max(1, len(board.edges)) ** 2
    free = variables[: min(MOST_VARIABLES, effort.bit_length() - 1)]
    rest = board.sides(first)
    inverse = Board(_inverted(board), board.pos, listed=board.edges)
    tracks = [
        _Assignments(own, free, rest, own is inverse).track(board) for own in (board, inverse)
    ]
    for track in tracks if len(free) < len(variables) else ():
        track.note = (
            f"This chapter is cut: only the first {len(free)} of the {len(variables)} variables "
            "can be flipped."
        )
    return Chapter("Assignments are sides", tracks, switch="Invert the formula")


def _inverted(board: Board) -> Graph:
    G = board.G.copy()
    for e, blue in board.blue.items():
        G.edges[e]["color"] = COLOURS[1 - blue]
    return G


class _Verdict(NamedTuple):
    """What holds of a signature, whichever assignment gives it."""

    caption: str
    part: Collection[Any]  # that could flip
    gain: list[Edge]
    dropped: dict[Edge, tuple[str, list[Edge]]]  # for each: a caption, and its conflicting cycle


class _Assignments:
    def __init__(self, board: Board, free: list[Any], rest: dict[Any, int], inverse: bool) -> None:
        self._board, self._free, self._rest, self._inverse = board, free, rest, inverse
        self._phi = board.formula
        self._verdicts: dict[str, _Verdict] = {}

    def track(self, drawn: Board) -> Track:
        board = self._board
        variables = [v for v in board.vertices if v is not U]
        return Track(
            "",
            drawn.picture,
            "The inverse of φ" if self._inverse else "The formula φ",
            clause_rows(board),
            [self._frame(number, variables) for number in range(1 << len(self._free))],
            steps=0,
            start=sum(self._rest[v] << i for i, v in enumerate(self._free)),
            variables=[(board.variable(v), [board.vertices.index(v)]) for v in variables],
        )

    def _frame(self, number: int, variables: list[Any]) -> Frame:
        board, bit = self._board, {v: 1 << i for i, v in enumerate(self._free)}
        side = {**self._rest, **{v: int(bool(number & own)) for v, own in bit.items()}}
        bits = str(signature_of(self._phi, side))
        H = {e for e, true in zip(board.edges, bits, strict=True) if true == "1"}
        if bits not in self._verdicts:
            self._verdicts[bits] = self._verdict(bits, H)
        caption, part, gain, dropped = self._verdicts[bits]
        view = board.view(H, side, {"part": part}, gain=gain)
        frame = Frame(caption, view, f"Signature: {bits}", bits)
        frame.values = "".join(str(side[v]) for v in variables)
        frame.flips = [number ^ bit[v] if v in bit else None for v in variables]
        if part and all(v in bit for v in part):
            frame.choices = [Choice("Flip that part", number ^ sum(map(bit.__getitem__, part)))]
        for e, (text, cycle) in dropped.items():
            glows = {"cycle": list(map(board.number.__getitem__, cycle))}
            frame.asides[str(board.number[e])] = Aside(
                text, replace(view, glows=glows, rings={}, tags={})
            )
        return frame

    def _verdict(self, bits: str, H: set[Edge]) -> _Verdict:
        board = self._board
        cycles = {e: board.cycle(H, e) for e in board.edges if e not in H}
        dropped = {e: (self._about(e, cycle), cycle) for e, cycle in cycles.items()}
        own = "".join("10"[int(bit)] for bit in bits)
        addable = [e for e, cycle in cycles.items() if not cycle]
        if not addable:
            why = "each dropped edge closes a conflicting cycle" if cycles else "no edge is dropped"
            so = f" So {own} is a minimal signature of φ." if self._inverse else " Flip a variable."
            more = " Or point at a dropped edge." * (bool(cycles) and not self._inverse)
            return _Verdict(f"{bits} is maximal: {why}.{so}{more}", (), [], dropped)
        parts = [(board.part(H, v), e) for e in addable for v in e[:2]]
        part, e = min((found for found in parts if U not in found[0]), key=lambda x: len(x[0]))
        gain = [f for f in addable if (f[0] in part) != (f[1] in part)]
        names = ", ".join(board.names[v] for v in board.vertices if v in part)
        so = f", so {own} is not minimal for φ" if self._inverse else ""
        more = f" and {len(gain) - 1} more" * (len(gain) > 1)
        caption = (
            f"{bits} is not maximal{so}. No kept edge leaves the part {{{names}}}, so it can flip "
            f"and gain {board.edge_name(e)}{more}."
        )
        return _Verdict(caption, part, gain, dropped)

    def _about(self, e: Edge, cycle: list[Edge]) -> str:
        board = self._board
        if not cycle:
            return (
                f"Adding {board.edge_name(e)} closes no cycle, so one flip of a part can gain it."
            )
        blues = some(sum(board.blue[f] for f in cycle), "blue edge")
        return (
            f"Adding {board.edge_name(e)} closes the cycle {board.cycle_name(cycle)}. It has "
            f"{blues}, an odd number, so no sides satisfy all of it."
        )
