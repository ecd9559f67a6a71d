"""Chapter 0: assignments, their signatures, and the maximal ones, with no graph yet."""

from collections.abc import Sequence
from itertools import product

from ... import proximity
from ..._edges import U
from ..._io.values import some
from ..._util.edges import Edges
from ...signature import Signature, is_maximal, signature_of
from .._picture.board import Board
from .._picture.model import ABSENT, RADIUS, Picture, View
from .._player.record import Chapter, Frame, Row, Track

_VARIED = 4  # variables; their 16 assignments fill the picture


def _is_above(upper: Signature, lower: Signature) -> bool:
    return set(upper.ones) > set(lower.ones)


def clause_rows(board: Board) -> list[Row]:
    return [Row(board.clause(e), [i]) for i, e in enumerate(board.edges)]


def _table(labels: Sequence[str]) -> Picture:
    """Boxes one below another, in two columns if they are many and short."""
    half = round(RADIUS * (0.5 + 0.31 * max(map(len, labels))))
    columns = 2 if len(labels) > 4 and half < 8 * RADIUS else 1
    across, down, rows = 2 * half + RADIUS // 2, 9 * RADIUS // 4, len(labels) // columns
    spare = max(0, 8 - rows) * down // 2  # so that a few boxes are not huge
    boxes = [
        (across * (i // rows) + across // 2, spare + down * (i % rows) + down // 2, half, label)
        for i, label in enumerate(labels)
    ]
    return Picture(across * columns, down * rows + 2 * spare, RADIUS, boxes, [], [])


def chapter(board: Board, first: Edges) -> Chapter:
    phi, variables = board.formula, [v for v in board.vertices if v is not U]
    varied, rest = variables[:_VARIED], board.sides(first)
    assignments = list(product((0, 1), repeat=len(varied)))
    signatures = [signature_of(phi, rest | dict(zip(varied, a, strict=True))) for a in assignments]
    values = ["".join(map(str, assignment)) for assignment in assignments]
    labels = [f"{own} → {sigma}" for own, sigma in zip(values, signatures, strict=True)]
    track = Track("", _table(labels), "The formula φ", clause_rows(board))
    track.variables = [(board.variable(v), []) for v in variables]
    fixed = variables[_VARIED:]
    if fixed:
        settings = ", ".join(f"{board.variable(v)} = {rest[v]}" for v in fixed)
        track.note = (
            f"Only the first {len(varied)} of the {len(variables)} variables vary in the table. "
            f"The others are fixed at {settings}."
        )

    for i, sigma in enumerate(signatures):
        given = ", ".join(
            f"{board.variable(v)} = {x}" for v, x in zip(varied, values[i], strict=True)
        )
        others = ", with the other variables fixed," * bool(fixed)
        again = " again" * (sigma in signatures[:i])
        caption = (
            f"The assignment {given or 'of no variables'}{others} makes {len(sigma.ones)} of "
            f"{some(len(phi), 'clause')} true. Its signature is {sigma}{again}."
        )
        boxes = ["plain"] * i + ["tried"] + [ABSENT] * (len(signatures) - i - 1)
        frame = Frame(caption, View(boxes, []), f"Signature: {sigma}", str(sigma))
        frame.values = values[i] + "".join(str(rest[v]) for v in fixed)
        frame.flips = [
            *(i ^ 1 << bit for bit in reversed(range(len(varied)))),
            *[None] * len(fixed),
        ]
        track.frames.append(frame)

    def add(caption: str, kinds: dict[Signature, str], shown: Signature | None = None) -> None:
        view = View([kinds.get(sigma, "plain") for sigma in signatures], [])
        track.frames.append(Frame(caption, view, rows=str(shown or "." * len(phi))))

    pairs = [(s, t) for s in signatures for t in signatures if _is_above(s, t)]
    if pairs:
        upper, lower = max(pairs, key=lambda pair: len(pair[1].ones))
        caption = f"{upper} has every 1 of {lower}, and more. So {lower} is not maximal."
        add(caption, {upper: "above", lower: "tried"}, lower)
    maximal = {sigma: "maximal" for sigma in signatures if is_maximal(phi, sigma)}
    on_top = {s: "top" for s in signatures if not any(_is_above(t, s) for t in signatures)}
    sizes = sorted({len(sigma.ones) for sigma in maximal})
    unequal = f" One has {sizes[0]} ones and another {sizes[-1]}." if sizes[1:] else ""
    have = f"{len(on_top)} signatures have none above them"
    have = have if len(on_top) > 1 else "one signature has none above it"
    if lower_ones := [sigma for sigma in on_top if sigma not in maximal]:
        add(f"In this table, {have}. But the table does not hold all the signatures.", on_top)
        kept = [board.edges[i] for i in lower_ones[0].ones]
        higher = board.signature(proximity.complete(board.G, kept))
        add(
            f"With other values of the fixed variables, {higher} lies above {lower_ones[0]}. Only "
            f"{len(maximal)} of those {len(on_top)} {'are' if len(maximal) > 1 else 'is'} maximal.",
            maximal,
        )
    else:
        so = "Those are maximal." if len(maximal) > 1 else "It is maximal."
        add(f"In this table, {have}. {so}{unequal}", maximal)
    add(
        f"In all, φ has {some(1 << len(variables), 'assignment')}, and each further variable "
        "doubles that. With 100 variables, no computer could try them.",
        maximal,
    )
    return Chapter("The problem", [track])
