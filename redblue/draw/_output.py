"""Figures that need no window, and their bytes."""

import io
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._io.replacing import write_whole
from .._util.edges import Edge, Graph
from ._canvas import GOLD, VIOLET, WIDE, legend, line
from ._graphs import graph, paint
from ._scene import Scene, is_small

# No date and fixed ids, so that the same picture is the same file. Labels stay text.
STYLE: Any = {"svg.fonttype": "none", "svg.hashsalt": "redblue", "pdf.fonttype": 42}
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


def save(figure: Any, path: str | os.PathLike[str]) -> None:
    write_whole(path, rendered(figure, Path(path).suffix[1:].lower()))


def thumbnail(G: Graph, H: Iterable[Edge]) -> bytes | None:
    """A PNG for a notebook, or None for a graph that is too large, which then shows as text."""
    return rendered(graph(G, ax=standalone(), H=H).figure, "png", 75) if is_small(G) else None


def marked(G: Graph, H: Iterable[Edge], marks: Mapping[str, Iterable[Edge]]) -> bytes:
    """Return a PNG of a subgraph, in which one or two named sets of edges are highlighted."""
    ax = Figure((4.8, 3.6), layout="constrained").add_subplot()
    scene = Scene(G, None, ax, largest=0.09)
    entries = paint(scene, G, H)
    for (name, edges), colour in zip(reversed([*marks.items()]), (GOLD, VIOLET), strict=False):
        if [scene.glow(e, colour) for e in edges]:
            entries.append(line(name, colour))
    for e in scene.blue:
        if G.number_of_edges(*e[:2]) > 1:  # the ends alone do not tell which edge it is
            scene.tag(e, str(e[2]))
    legend(ax, entries, 2)
    return rendered(ax.figure, "png", 90)
