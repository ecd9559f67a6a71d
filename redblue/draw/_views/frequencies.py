"""A graph whose edges are coloured by how often the solutions drop them."""

from dataclasses import replace

from ..._api.arguments import FREQUENCY_ERROR, TIMEOUT, Seed
from ..._api.solutions import Solutions
from ..._util.errors import InputError
from ..._util.stopping import Stop
from .._layout.places import Positions
from .._layout.scene import LARGE
from .._layout.text import Labels
from .._picture.board import Board
from .._picture.model import ABSENT
from .._picture.plate import Plate, Scale
from .._picture.styles import band
from .._picture.subjects import Family, underlying
from .graphs import plate, scene_of

_TAGGED = 30  # edges that have room for their numbers


def frequencies(
    subject: object,
    pos: Positions | None,
    labels: Labels,
    family: Family | None = None,
    exact: bool = True,
    seed: Seed = None,
) -> Plate:
    """Show a band under each edge, which is darker the more often the edge is dropped."""
    if not isinstance(family, Solutions | None):
        raise TypeError(
            "family must be a Solutions, such as Solutions.bipartite(G), not "
            + type(family).__name__
        )
    if family is None and isinstance(subject, Solutions):
        family = subject
    board = Board.of(underlying(subject, whole=False), pos, labels, LARGE, [family])
    if family is None:
        family = Solutions.red_blue(board.G)
    if exact:
        values, within = family._packed.frequencies(), 0.0
    else:
        values, within = family._packed.approximate_frequencies(
            FREQUENCY_ERROR, seed, Stop(TIMEOUT)
        )
    kept = dict(zip(family.columns, values, strict=True))
    dropped = {}
    for e in board.edges:
        column = e if e in kept else e[-1]  # the key of a formula's edge is its clause's number
        if column not in kept:
            raise InputError("these solutions belong to another graph")
        dropped[e] = 1 - kept[column]
    rising = sorted(dropped, key=dropped.__getitem__)  # so the most dropped go on top
    low, high = min(dropped.values(), default=0), max(dropped.values(), default=0)
    if high - low <= 2 * within + 1e-9:  # differences within the error get no contrast
        low, high = 0, 1

    signed = not all(board.blue.values())
    view = board.view(dropped, casing=rising if signed else ())
    if not signed:  # the bands alone then stand for the edges
        view.paths = [ABSENT] * len(rising)
    view.bands = [
        (board.number[e], band((dropped[e] - low) / (high - low), signed)) for e in rising
    ]
    tagged = rising if len(rising) <= _TAGGED else []
    board.tagged(view, {e: f"{100 * dropped[e]:.0f}" for e in tagged})
    scene = scene_of(board, rising[-_TAGGED:])
    error = f"\n(approximate: ±{100 * within:.1f} points)" if within else ""
    title = f"How often each edge is dropped{error}"
    figure = plate(board, scene._replace(pen=0.6 * scene.pen), view, title, tagged)
    return replace(figure, scale=Scale(low, high, f"solutions that drop the edge{error}"))
