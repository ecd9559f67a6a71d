"""Figures that need no window, and their bytes."""

import io
import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._io.replacing import write_whole
from .._io.values import some
from .._util.edges import Edge, Graph
from .._util.errors import InputWarning, warn_outside
from ._canvas import GOLD, VIOLET, WIDE, explain, line
from ._graphs import graph, paint
from ._scene import Scene, is_small, names

# No date and fixed ids, so that the same picture is the same file. Labels stay text.
STYLE: Any = {"svg.fonttype": "none", "svg.hashsalt": "redblue", "pdf.fonttype": 42}
_GLYPH = r"Glyph (\d+) .*missing|Matplotlib currently does not support"
_LETTERS_AT_FIRST_SIZE = 60  # in all labels, which the smallest picture of `marked` has room for
_NO_METADATA = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
}


def standalone(wide: bool = False) -> Axes:
    return Figure(WIDE if wide else (7.2, 5.6), layout="constrained").add_subplot()


def rendered(figure: Any, kind: str, dpi: int = 150, trim: bool = True) -> bytes:
    buffer = io.BytesIO()
    with matplotlib.rc_context(STYLE):
        box = "tight" if trim else None
        figure.savefig(
            buffer,
            format=kind,
            dpi=dpi,
            metadata=_NO_METADATA[kind],
            bbox_inches=box,
            facecolor="white",
        )
    return buffer.getvalue()


@contextmanager
def missing_glyphs(say: Callable[[str], None] | None = None) -> Iterator[None]:
    """Replace matplotlib's warning about each character that its font lacks with one notice."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", _GLYPH)
        yield
    lacking = [re.match(_GLYPH, str(own.message)) for own in caught]
    for own, found in zip(caught, lacking, strict=True):
        if not found:
            warnings.showwarning(own.message, own.category, own.filename, own.lineno)
    if characters := sorted({chr(int(found[1])) for found in lacking if found and found[1]}):
        (say or partial(warn_outside, category=InputWarning))(
            f"the font lacks {some(len(characters), 'character')} of the names, such as "
            f"{characters[0]}, so they show as boxes; .svg and .html files use the viewer's fonts"
        )


def save(figure: Any, path: str | os.PathLike[str]) -> None:
    write_whole(path, rendered(figure, Path(path).suffix[1:].lower()))


def thumbnail(G: Graph, H: Iterable[Edge]) -> bytes | None:
    """A PNG for a notebook, or None for a graph that is too large, which then shows as text."""
    return rendered(graph(G, ax=standalone(), H=H).figure, "png", 75) if is_small(G) else None


def marked(G: Graph, H: Iterable[Edge], marks: Mapping[str, Iterable[Edge]]) -> bytes:
    """Return a PNG of a subgraph, in which one or two named sets of edges are highlighted."""
    letters = sum(len(name) + 2 for name in names(G).values())
    scale = min(4, max(1, letters / _LETTERS_AT_FIRST_SIZE) ** 0.5)  # a user's graph may be large
    ax = Figure((4.8 * scale, 3.6 * scale), layout="constrained").add_subplot()
    scene = Scene(G, None, ax, largest=0.09)
    entries = paint(scene, G, H)
    for (name, edges), colour in zip(reversed([*marks.items()]), (GOLD, VIOLET), strict=False):
        if [scene.glow(e, colour) for e in edges]:
            entries.append(line(name, colour))
    for e in scene.blue:
        if G.number_of_edges(*e[:2]) > 1:  # the ends alone do not tell which edge it is
            scene.tag(e, str(e[2]))
    explain(ax, entries, columns=2)
    return rendered(ax.figure, "png", 90)
