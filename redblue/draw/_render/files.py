"""The bytes of a figure, in the format that a file's name asks for."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any, TypeAlias

import matplotlib

from ..._io.values import some
from ..._util.errors import InputWarning, warn_outside
from .._picture.plate import Plate
from .._picture.styles import INK, WHITE
from . import figures, tex, tikz

Say: TypeAlias = Callable[[str], None]
WARN: Say = partial(warn_outside, category=InputWarning)
_GLYPH = r"Glyph (\d+) .*missing|Matplotlib currently does not support"
_MOST_TIKZ_LINES = 15_000  # about 18,000 fill the memory that TeX Live gives pdfLaTeX
_PIXELS = 1500  # across a figure for print, at least
_NO_METADATA = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
}


def on_paper() -> AbstractContextManager[None]:
    """Return the settings for a file, which is dark on white whatever the user's style is.

    Labels stay text, and ids are fixed, so that the same picture is the same file.
    """
    settings: Any = {"svg.fonttype": "none", "svg.hashsalt": "redblue", "pdf.fonttype": 42}
    settings |= {f"{part}.facecolor": WHITE for part in ("figure", "axes", "savefig")}
    settings |= dict.fromkeys(("text.color", "xtick.color", "ytick.color"), INK)
    settings |= dict.fromkeys(("axes.edgecolor", "axes.labelcolor", "axes.titlecolor"), INK)
    return matplotlib.rc_context(settings | {"savefig.bbox": None})


def rendered(figure: Any, kind: str, dpi: float = 150, trim: bool = True) -> bytes:
    """Return the bytes of a figure as a file of that kind. With `trim`, it loses its margins."""
    buffer, box = io.BytesIO(), "tight" if trim else None
    with on_paper():
        figure.savefig(buffer, format=kind, dpi=dpi, metadata=_NO_METADATA[kind], bbox_inches=box)
    return buffer.getvalue()


def encoded(plate: Plate, kind: str, say: Say = WARN, dpi: float = 150) -> bytes:
    """Return a plate as "png", "svg", "pdf" or "tex". One for print has exactly its width."""
    if plate.notice:
        say(plate.notice)
    if kind == "tex":
        text = tex.checked(tikz.figure(plate), say)
        if text.count("\n") > _MOST_TIKZ_LINES:
            say("pdfLaTeX may run out of memory on so large a picture; if so, write it as .pdf")
        return text.encode()
    if plate.space:
        dpi = max(dpi, 72 * _PIXELS / plate.space.width)
    with on_paper(), missing_glyphs(None if kind == "svg" else say):
        ax = figures.fill(figures.new_axes(plate), plate)
        return rendered(ax.figure, kind, dpi, trim=plate.space is None)


@contextmanager
def missing_glyphs(say: Say | None) -> Iterator[None]:
    """Replace matplotlib's warning about each character that its font lacks with one notice."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", _GLYPH)
        yield
    characters = set()
    for warning in caught:
        if not (match := re.match(_GLYPH, str(warning.message))):
            warnings.showwarning(
                warning.message, warning.category, warning.filename, warning.lineno
            )
        elif match[1]:
            characters.add(chr(int(match[1])))
    if characters and say:
        say(
            f"the font lacks {some(len(characters), 'character')} of the names, such as "
            f"{min(characters)}, so they show as boxes; .svg and .html files use the viewer's fonts"
        )
