"""The record as a web page: one file, with its script and style sheet joined in."""

import html
import json
from collections.abc import Sequence
from dataclasses import is_dataclass
from functools import cache
from importlib.resources import files
from string import Template
from typing import Any

from .record import FADED, LAYERS, SMALLEST, STYLES, TAG, Chapter


@cache
def part(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def packed(chapters: list[Chapter], echo: Sequence[str] = ()) -> str:
    """JSON in which equal parts stand once. It is a list, and -1 - i stands for its entry i."""
    table: dict[str, int] = {}
    seen: dict[int, int] = {}  # parts that are one object need no second look

    def entry(value: Any) -> Any:
        if value is None or isinstance(value, int | float):
            return value
        if id(value) not in seen:
            if isinstance(value, str):
                flat: Any = value
            elif isinstance(value, list | tuple):
                flat = list(map(entry, value))
            else:
                fields = vars(value) if is_dataclass(value) else value
                flat = {key: entry(own) for key, own in fields.items() if own is not False}
            text = json.dumps(flat, separators=(",", ":"))
            seen[id(value)] = -1 - table.setdefault(text, len(table))
        return seen[id(value)]

    look = {"faded": FADED, "tag": TAG, "smallest": SMALLEST["px"]}
    entry({"styles": STYLES, "layers": LAYERS, "look": look, "chapters": chapters, "echo": echo})
    return f"[{','.join(table)}]".replace("<", "\\u003c")


def page(
    title: str, chapters: list[Chapter], editor: str | None = None, echo: Sequence[str] = ()
) -> str:
    """With `editor`, the page has a text area with that text. `echo` says how it is read."""
    form = (
        ""
        if editor is None
        else Template(part("editor.html")).substitute(
            text=html.escape(editor), script=part("editor.js")
        )
    )
    guide = part("guide.html").replace("–", "–&NoBreak;")  # so that no line ends inside an edge
    return Template(part("page.html")).substitute(
        title=html.escape(title),
        style=part("page.css"),
        guide=guide if len(chapters) > 1 else "",
        data=packed(chapters, echo),
        script="".join(map(part, ("picture.js", "viewport.js", "guide.js", "page.js"))),
        editor=form,
    )


def inline(title: str, text: str) -> str:
    """A page within a notebook."""
    style = "width:100%;aspect-ratio:16/10;min-height:560px;border:0"
    attributes = f'title="{title}" sandbox="allow-scripts" style="{style}"'
    return f'<div><iframe {attributes} srcdoc="{html.escape(text)}"></iframe></div>'
