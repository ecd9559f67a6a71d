"""A sheet of exercises to print, and its key, on pages of its own or in a file of its own."""

import csv
import io
import random
from collections.abc import Sequence
from html import escape
from itertools import cycle, islice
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

CHAPTERS = range(len(KINDS))
_SMALL, _WIDE = (2.3, 2.1), (3.7, 2.0)  # inches for a picture
_MOST_IN_A_SMALL_PICTURE = 6  # vertices


class Sheet:
    """A sheet of exercises, which go through the chapters in order and then round again."""

    def __init__(self, number: int, seed: int, chapters: Sequence[int] = CHAPTERS) -> None:
        self._seed, self._chapters = seed, list(islice(cycle(chapters), number))
        self._exercises: list[Exercise] = []
        rng = random.Random(seed)
        while len(self._exercises) < number:
            task = exercise(self._chapters[len(self._exercises)], rng)
            if all(task.clauses != earlier.clauses for earlier in self._exercises):
                self._exercises.append(task)

    def html(self, with_key: bool) -> str:
        sections = self._exercises_section()
        if with_key:
            sections += self._key_section()
        title = f"Exercises on signatures, sheet {self._seed}"
        return _filled("sheet.html", title=title, sections=sections)

    def key_html(self) -> str:
        title = f"Key to sheet {self._seed}"
        return _filled("sheet.html", title=title, sections=self._key_section())

    def key_csv(self) -> str:
        """Return a table in ASCII, which a spreadsheet reads whatever encoding it expects."""
        writer = csv.writer(text := io.StringIO())
        writer.writerow(["exercise", "chapter", "answer"])
        for i, task in enumerate(self._exercises):
            writer.writerow([i + 1, self._chapters[i], task.answer.replace("–", "-")])
        return text.getvalue()

    def _exercises_section(self) -> str:
        return _filled(
            "sheet_exercises.html",
            seed=self._seed,
            construction=_svg(*hardness.example(), (3.3, 2.2)),
            cnf=escape(", ".join(f"({hardness.clause(literals)})" for literals in CNF)),
            exercises="\n".join(map(_asked, self._exercises)),
        )

    def _key_section(self) -> str:
        key = "\n".join(map(_answered, self._exercises))
        return _filled("sheet_key.html", seed=self._seed, key=key)


def _filled(template: str, **parts: object) -> str:
    return Template(page.part(template, __package__)).substitute(parts)


def _picture(task: Exercise, view: View | None) -> str:
    if task.board is None or view is None:
        return ""
    is_small = len(task.board.vertices) <= _MOST_IN_A_SMALL_PICTURE
    return _svg(task.board, view, _SMALL if is_small else _WIDE)


def _svg(board: Board, view: View, inches: tuple[float, float]) -> str:
    with on_paper():
        figure = Figure(inches)
    paint(figure.add_axes((0, 0, 1, 1)), board.picture, view)
    text = rendered(figure, "svg", trim=False).decode()
    return text[text.index("<svg") :]


def _asked(task: Exercise) -> str:
    """Return an exercise as an item of the sheet, with its vertices to draw on."""
    clauses = "".join(f"<li>{escape(clause)}</li>" for clause in task.clauses)
    vertices = task.board.so_far(task.board.vertices, []) if task.board else None
    return (
        f'<li><div><ol class="clauses">{clauses}</ol><p>{escape(task.text)}</p></div>'
        f"{_picture(task, vertices)}</li>"
    )


def _answered(task: Exercise) -> str:
    """Return an exercise as an item of the key, with a picture of its answer."""
    return (
        f"<li><div><p><b>{escape(task.answer)}</b></p><p>{escape(task.reason)}</p></div>"
        f"{_picture(task, task.view)}</li>"
    )
