"""The lesson: all its chapters on one page."""

import os
from functools import cached_property
from pathlib import Path

from ..._api.examples import example
from ..._edges import U
from ..._io.replacing import write_whole
from ..._util.edges import Edges
from ..._util.errors import InputError
from ..._util.messages import Message, call
from .._layout.places import Positions
from .._picture.board import Board
from .._picture.plate import Panel, Plate
from .._picture.subjects import Subject, with_longer_clauses
from .._player import page, search
from .._player.player import SOLUTIONS, STEPS
from .._player.record import Chapter
from .._player.walk import Walk
from .._render.files import encoded
from .._views.method import Method
from . import assignments, exercises, flashlight, hardness, longer_clauses, problem, reduction

TITLE = "From XOR formulas to red-blue graphs"
MOST = 24, 48  # vertices and edges that can be read from the back of a room
_ROOM = complex(40, 31)  # heights of a label; the space beside the text on a laptop


class Lesson:
    """A page that `lesson` makes. In a notebook it shows itself."""

    def __init__(self, subject: Subject, pos: Positions | None) -> None:
        if with_longer_clauses(subject):
            cause = (
                "the lesson turns its example into a graph, so a clause may have at most two "
                "variables"
            )
            raise InputError(
                Message(cause, "{} plays a formula with longer clauses", call("draw.steps"))
            )
        self._board = Board.of(subject, pos, most=MOST, room=_ROOM)
        self._board.picture  # noqa: B018  # a fault in `pos` is told at the call

    @cached_property
    def _chapters(self) -> list[Chapter]:
        board = self._board
        method = Method(board, in_order=True)
        played = search.Search(board, method, True, STEPS, SOLUTIONS)
        chapters = [
            problem.chapter(board, list(played.solutions)),
            reduction.chapter(board, method.first),
            assignments.chapter(board, method.first),
            Chapter("Proximity search", [played.track]),
            _walks(board, method, list(played.solutions), cut=bool(played.track.note)),
            flashlight.chapter(),
            hardness.chapter(),
            longer_clauses.chapter(),
        ]
        extra = board.names.get(U, "u")
        while U not in board.G and extra in board.names.values():
            extra += "′"
        facts = {"u": extra, "order": ", ".join(board.names[v] for v in board.by_label)}
        for number, chapter in enumerate(chapters):
            chapter.question, chapter.facts = exercises.question(number), facts
        return chapters

    @property
    def _notes(self) -> list[str]:
        """Return the notes that say what had to be cut."""
        return list(dict.fromkeys(t.note for c in self._chapters for t in c.tracks if t.note))

    def to_html(self) -> str:
        """Return a whole page, which needs no network and no Python."""
        return self._page()

    def _page(self, editor: str = "") -> str:
        guide = page.part("guide.html", __package__)
        guide = guide.replace("–", "–&NoBreak;")  # so that no line ends inside an edge
        return page.page(TITLE, self._chapters, guide, editor)

    def _repr_html_(self) -> str:
        return page.inline("lesson", self.to_html(), self._still)

    def _repr_png_(self) -> bytes:
        return self._still

    @cached_property
    def _still(self) -> bytes:
        """Return a PNG of the first solution, for a notebook that runs no scripts."""
        view = self._board.solution(Method(self._board, in_order=True).first)
        plate = Plate([Panel(self._board.picture, view)], TITLE)
        return encoded(plate, "png", lambda notice: None, dpi=90)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the page to a file whose name ends in .html."""
        if (suffix := Path(path).suffix.lower()) != ".html":
            raise ValueError(f"the name must end in .html, not {suffix!r}")
        write_whole(path, self.to_html().encode())


def _walks(board: Board, method: Method, solutions: list[Edges], cut: bool) -> Chapter:
    """Write chapter 4, with a walk to each solution. It opens with the one that asks most."""
    tracks = [Walk(board, method, True, target, STEPS).track for target in solutions]
    for number, track in enumerate(tracks, 1):
        track.name = f"solution {number}"
        if cut:
            track.note = f"The targets are cut to the first {len(tracks)} solutions of the search."
    richest = max(tracks, key=lambda t: (sum(bool(f.choices) for f in t.sequence), len(t.frames)))
    first = next(i for i, track in enumerate(tracks) if track is richest)
    return Chapter("Why all are reached", tracks, menu="The target H* is", first=first)


def lesson(phi_or_G: Subject | None = None, pos: Positions | None = None) -> Lesson:
    """Make a web page that teaches the methods of the paper, with questions.

    Parameters
    ----------
    phi_or_G : XorFormula, graph or Solutions, optional
        The running example of chapters 0 to 4. The default is a formula that shows every case.
    pos : mapping, optional
        The position (x, y) of each vertex. By default, the nodes' attribute ``pos`` is used if they
        have it, and otherwise an automatic layout that is the same on every run.

    Returns
    -------
    Lesson
        The page. It shows itself in a notebook, ``save(path)`` writes it to an .html file, and
        ``to_html()`` gives its text.

    Raises
    ------
    InputError
        If there are over two variables a clause, 24 vertices or 48 edges.

    See Also
    --------
    steps : Shows one method alone, also on longer clauses, and can write slides.

    Examples
    --------
    >>> import redblue as rb
    >>> rb.draw.lesson().to_html()[:15]
    '<!DOCTYPE html>'
    """
    return Lesson(example("lesson") if phi_or_G is None else phi_or_G, pos)
