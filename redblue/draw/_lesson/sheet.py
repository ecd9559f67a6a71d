"""A sheet of exercises to print, with its key on pages of its own."""

import random
from html import escape
from string import Template

from matplotlib.figure import Figure

from .._picture.board import Board
from .._picture.model import View
from .._player import page
from .._render.files import on_paper, rendered
from .._render.painter import paint
from .._views.paper import CNF
from . import hardness
from .exercises import KINDS, Exercise, exercise


def sheet(number: int, seed: int) -> str:
    """The exercises go through the chapters in order, and then round again."""
    rng = random.Random(seed)
    chapters = [i % len(KINDS) for i in range(number)]
    made: list[Exercise] = []
    while len(made) < number:
        own = exercise(chapters[len(made)], rng)
        if all(own.clauses != earlier.clauses for earlier in made):
            made.append(own)
    return Template(page.part("sheet.html", __package__)).substitute(
        seed=seed,
        construction=_svg(*hardness.example(), (3.3, 2.2)),
        cnf=escape(", ".join(f"({hardness.clause(own)})" for own in CNF)),
        exercises="\n".join(map(_asked, made)),
        key="\n".join(map(_answered, made)),
    )


def _picture(own: Exercise, view: View | None) -> str:
    return _svg(own.board, view, (2.3, 2.1)) if own.board and view else ""


def _svg(board: Board, view: View, inches: tuple[float, float]) -> str:
    with on_paper():
        figure = Figure(inches)
    paint(figure.add_axes((0, 0, 1, 1)), board.picture, view)
    text = rendered(figure, "svg", trim=False).decode()
    return text[text.index("<svg") :]


def _asked(own: Exercise) -> str:
    clauses = "".join(f"<li>{escape(clause)}</li>" for clause in own.clauses)
    vertices = own.board.so_far(own.board.vertices, []) if own.board else None
    return (
        f'<li><div><ol class="clauses">{clauses}</ol><p>{escape(own.text)}</p></div>'
        f"{_picture(own, vertices)}</li>"
    )


def _answered(own: Exercise) -> str:
    return (
        f"<li><div><p><b>{escape(own.answer)}</b></p><p>{escape(own.reason)}</p></div>"
        f"{_picture(own, own.view)}</li>"
    )
