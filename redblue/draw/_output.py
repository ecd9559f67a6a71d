"""Figures that need no window, and their bytes."""

import io
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._io.replacing import write_whole
from .._util.edges import Edge, Graph
from ._canvas import WIDE
from ._graphs import graph
from ._scene import is_small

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
