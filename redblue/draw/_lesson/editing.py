"""A lesson with an editor: the page that has the box, and the answer to each text typed in it."""

import html
import json
from string import Template

from ..._edges import U
from ...formula import XorFormula
from .._layout.places import carried_over
from .._picture.subjects import drawable
from .._player import page
from . import editor
from .whole import MOST, Lesson


class Editing:
    """A lesson with a text box, which starts with its graph as edges or `as_clauses`."""

    def __init__(self, first: Lesson, as_clauses: bool) -> None:
        self._first, board = first, first._board
        self._text = editor.text_of(board, as_clauses)
        # Typed names are matched by their text, since a file's vertex "1" is typed as the number 1.
        self._places = {} if board.free else {_key(v): z for v, z in board.places.items()}

    def page(self, restart: str) -> str:
        """Return the whole page. `restart` is its advice for when the server has stopped."""
        board = self._first._board
        echo = editor.echo(board, list(range(1, len(board.edges) + 1)))
        box = Template(page.part("editor.html", __package__)).substitute(
            text=html.escape(self._text),
            echo="".join(f"<li>{html.escape(line)}</li>" for line in echo),
            restart=html.escape(restart),
            script=page.script("editor.js", __package__),
        )
        return self._first._page(box)

    def respond(self, text: str) -> str:
        """Return JSON with the record for a text, or raise an `InputError`."""
        formula, lines = editor.read(text)
        lesson = self._lesson_for(formula)
        echo = editor.echo(lesson._board, lines)
        return json.dumps({"record": page.packed(lesson._chapters), "echo": echo})

    def _lesson_for(self, formula: XorFormula) -> Lesson:
        """Make a lesson in which the vertices that the user has placed stay where they are."""
        G = drawable(formula, MOST)
        known = {v: self._places[_key(v)] for v in G if _key(v) in self._places}
        return Lesson(formula, carried_over(G, known) if known else None)


def _key(v: object) -> object:
    return v if v is U else str(v)
