"""The record as a web page: one file, with its script and style sheet joined in."""

import base64
import html
import json
import re
from dataclasses import is_dataclass
from functools import cache
from importlib.resources import files
from string import Template
from typing import Any

from .._picture.styles import DOT_SPACING, FADED, LAYERS, ROW_FILLS, SMALLEST, STYLES, TAG
from .record import LEAST_SECONDS, LETTERS_A_SECOND, Chapter

#: What a notebook shows in place of a page, and with a picture of it, where it runs no scripts.
STILL = "This is a still picture of the {}; to use it, run this cell or trust the notebook."
_IMPORT = re.compile(r'^import \{[^}]*\} from "[^"]*/(\w+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)


@cache
def part(name: str, package: str = __package__) -> str:
    """Return the text of a file that is shipped in a package."""
    return files(package).joinpath(name).read_text("utf-8")


def script(entry: str, package: str = __package__) -> str:
    """Join a JavaScript module and all that it imports, in order, into one text.

    The modules then share a scope, so no two of them may define the same name.
    """
    bodies: dict[str, str] = {}

    def add(name: str, holder: str) -> None:
        text = part(name, holder)
        for imported in _IMPORT.findall(text):
            if imported not in bodies:
                add(f"script/{imported}", __package__)
        bodies[name.rpartition("/")[2]] = _EXPORT.sub("", _IMPORT.sub("", text))

    add(entry, package)
    return "\n".join(bodies.values())


def packed(chapters: list[Chapter]) -> str:
    """Return the chapters as JSON in which equal parts are written once.

    The result is a list, and the number -1 - i stands for its entry i.
    """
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
                flat = {key: entry(field) for key, field in fields.items() if field is not False}
            text = json.dumps(flat, separators=(",", ":"))
            seen[id(value)] = -1 - table.setdefault(text, len(table))
        return seen[id(value)]

    look = {
        "styles": STYLES,
        "layers": LAYERS,
        "faded": FADED,
        "tag": TAG,
        "smallest": SMALLEST["px"],
        "dots": DOT_SPACING,
        "least_seconds": LEAST_SECONDS,
        "letters_a_second": LETTERS_A_SECOND,
    }
    entry({"look": look, "chapters": chapters})
    return f"[{','.join(table)}]".replace("<", "\\u003c")


def page(title: str, chapters: list[Chapter], guide: str = "", editor: str = "") -> str:
    """Return a whole page. `guide` and `editor` are the lesson's own HTML."""
    colours = {
        "side0": STYLES["side0"].fill,
        "side1": STYLES["side1"].fill,
        "marked": ROW_FILLS[">"],
        "prefix": ROW_FILLS["p"],
    }
    variables = " ".join(f"--{name}: {colour};" for name, colour in colours.items())
    return Template(part("page.html")).substitute(
        title=html.escape(title),
        style=f":root {{ {variables} }}\n{part('page.css')}",
        guide=guide,
        data=packed(chapters),
        script=script("script/main.js"),
        editor=editor,
    )


def inline(name: str, text: str, still: bytes) -> str:
    """Return a page within a notebook, and after it a PNG that the page's frame hides.

    A notebook that is not trusted takes out the frame and the style sheet, so the picture shows.
    """
    style = "width:100%;aspect-ratio:16/10;min-height:620px;border:0"
    attributes = f'title="{name.capitalize()}" sandbox="allow-scripts" style="{style}"'
    source = f"data:image/png;base64,{base64.b64encode(still).decode()}"
    return (
        f'<div><iframe {attributes} srcdoc="{html.escape(text)}"></iframe>'
        f'<div class="redblue-still"><img alt="The {name}" src="{source}">'
        f"<p>{STILL.format(name)}</p></div>"
        "<style>iframe[srcdoc] + .redblue-still { display: none; }</style></div>"
    )
