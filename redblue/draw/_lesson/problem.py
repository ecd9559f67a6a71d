"""Chapter 0: a first look at the goal, and then assignments, signatures and the maximal ones."""

from collections.abc import Sequence
from itertools import product

from ... import proximity
from ..._edges import U
from ..._io.values import some
from ..._util.edges import Edges
from ...signature import Signature, is_maximal, signature_of
from .._picture.board import Board
from .._picture.model import RADIUS, Picture, View
from .._player.record import Chapter, Choice, Frame, Row, Track

_VARIED = 4  # variables; their 16 assignments fill the picture
_PREVIEWED = 12  # maximal signatures that the opening screen can show


def _is_above(upper: Signature, lower: Signature) -> bool:
    return set(upper.ones) > set(lower.ones)


def clause_rows(board: Board) -> list[Row]:
    return [Row(board.clause(e), [i]) for i, e in enumerate(board.edges)]


def _table(labels: Sequence[str]) -> Picture:
    """Draw boxes one below another, in two columns if they are many and short."""
    half = round(RADIUS * (0.5 + 0.31 * max(map(len, labels))))
    columns = 2 if len(labels) > 4 and half < 8 * RADIUS else 1
    across, down, rows = 2 * half + RADIUS // 2, 9 * RADIUS // 4, len(labels) // columns
    spare = max(0, 8 - rows) * down // 2  # so that a few boxes are not huge
    boxes = [
        (across * (i // rows) + across // 2, spare + down * (i % rows) + down // 2, half, label)
        for i, label in enumerate(labels)
    ]
    return Picture(across * columns, down * rows + 2 * spare, RADIUS, boxes, [], [])


def _preview(board: Board, H: Edges, caption: str, topic: str) -> Frame:
    """Show a solution in the sides layout, before the text has explained either."""
    bits = board.signature(H)
    return Frame(caption, board.solution(H), f"Signature: {bits}", bits, None, topic, "sides")


def _opening(board: Board, H: Edges) -> Frame:
    """Return the lesson's first screen, which shows the solution H."""
    caption = (
        f"The solid edges are the {len(H)} of these {some(len(board.edges), 'clause')} that hold, "
        "and no more can hold with them. How can we list all such sets?"
    )
    if len(H) == len(board.edges):
        caption = "Each edge is a clause, and here they all hold. In most formulas, some must fail."
    return _preview(board, H, caption, "about")


def chapter(board: Board, solutions: Sequence[Edges]) -> Chapter:
    """Write the chapter. The `solutions` are those that the search finds first."""
    first = solutions[0]
    phi, variables = board.formula, [v for v in board.vertices if v is not U]
    varied, rest = variables[:_VARIED], board.sides(first)
    assignments = list(product((0, 1), repeat=len(varied)))
    signatures = [signature_of(phi, rest | dict(zip(varied, a, strict=True))) for a in assignments]
    values = ["".join(map(str, assignment)) for assignment in assignments]
    labels = [f"{digits} → {sigma}" for digits, sigma in zip(values, signatures, strict=True)]
    track = Track("", _table(labels), "The formula φ", clause_rows(board))
    track.variables, track.sides = [(board.variable(v), []) for v in variables], board.in_sides
    track.frames.append(_opening(board, first))
    fixed = variables[_VARIED:]
    if fixed:
        settings = ", ".join(f"{board.variable(v)} = {rest[v]}" for v in fixed)
        track.note = (
            f"Only the first {len(varied)} of the {len(variables)} variables vary in the table. "
            f"The others are fixed at {settings}."
        )

    def add(
        topic: str, caption: str, kinds: dict[Signature, str], shown: Signature | None = None
    ) -> None:
        view = View([kinds.get(sigma, "plain") for sigma in signatures], [])
        rows = str(shown or "." * len(phi))
        track.frames.append(Frame(caption, view, "", rows, None, topic, "graph"))

    size = f"{some(len(phi), 'clause')} and {some(len(variables), 'variable')}"
    add("clauses", f"The formula φ has {size}. Each box of the table gives them values.", {})
    before = len(track.frames)
    for i, sigma in enumerate(signatures):
        given = ", ".join(
            f"{board.variable(v)} = {x}" for v, x in zip(varied, values[i], strict=True)
        )
        others = ", with the other variables fixed," if fixed else ""
        again = " again" if sigma in signatures[:i] else ""
        caption = (
            f"The assignment {given or 'of no variables'}{others} makes {len(sigma.ones)} of "
            f"{some(len(phi), 'clause')} true. Its signature is {sigma}{again}."
        )
        boxes = ["plain"] * i + ["tried"] + ["plain"] * (len(signatures) - i - 1)
        frame = Frame(caption, View(boxes, []), f"Signature: {sigma}", str(sigma))
        frame.topic, frame.layout = "signature", "graph"
        frame.values = values[i] + "".join(str(rest[v]) for v in fixed)
        frame.flips = [
            *(before + (i ^ 1 << bit) for bit in reversed(range(len(varied)))),
            *[None] * len(fixed),
        ]
        track.frames.append(frame)

    pairs = [(s, t) for s in signatures for t in signatures if _is_above(s, t)]
    if pairs:
        upper, lower = max(pairs, key=lambda pair: len(pair[1].ones))
        caption = f"{upper} has every 1 of {lower}, and more. So {lower} is not maximal."
        add("above", caption, {upper: "above", lower: "tried"}, lower)
    maximal = {sigma: "maximal" for sigma in signatures if is_maximal(phi, sigma)}
    on_top = {s: "top" for s in signatures if not any(_is_above(t, s) for t in signatures)}
    sizes = sorted({len(sigma.ones) for sigma in maximal})
    unequal = f" One has {sizes[0]} ones and another {sizes[-1]}." if sizes[1:] else ""
    have = f"{len(on_top)} signatures have none above them"
    have = have if len(on_top) > 1 else "one signature has none above it"
    if lower_ones := [sigma for sigma in on_top if sigma not in maximal]:
        add(
            "maximal",
            f"In this table, {have}. But the table does not hold all the signatures.",
            on_top,
        )
        kept = [board.edges[i] for i in lower_ones[0].ones]
        higher = board.signature(proximity.complete(board.G, kept))
        add(
            "maximal",
            f"With other values of the fixed variables, {higher} lies above {lower_ones[0]}. Only "
            f"{len(maximal)} of those {len(on_top)} {'are' if len(maximal) > 1 else 'is'} maximal.",
            maximal,
        )
    else:
        conclusion = "Those are maximal." if len(maximal) > 1 else "It is maximal."
        add("maximal", f"In this table, {have}. {conclusion}{unequal}", maximal)
    add(
        "delay",
        f"In all, φ has {some(1 << len(variables), 'assignment')}, and each further variable "
        "doubles that. With 100 variables, no computer could try them.",
        maximal,
    )
    caption = "So we turn the formula into this graph, and go from one answer to the next in it."
    track.frames.append(_preview(board, first, caption, "plan"))
    track.steps = len(track.frames)
    if len(solutions) > 1:  # a ring of frames out of sequence, which leads back to the opening
        ring = [0]
        for H in solutions[1:_PREVIEWED]:
            ring.append(len(track.frames))
            track.frames.append(_opening(board, H))
        for here, following in zip(ring, [*ring[1:], 0], strict=True):
            track.frames[here].choices = [Choice("Show another such set", following)]
    return Chapter("The problem", [track])
