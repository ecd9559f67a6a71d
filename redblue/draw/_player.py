"""The step player, as a web page, a GIF or PDF slides."""

import html
import io
import json
import os
from collections.abc import Iterable, Iterator
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages
from PIL import Image

from .. import proximity
from .._edges import Edge
from .._io.replacing import write_whole
from . import _script
from ._graphs import Subject
from ._layout import Positions, positions
from ._output import STYLE, rendered
from ._scene import drawable
from ._stage import Stage

_PAGE_STEPS, _PAGE_SOLUTIONS, _SLIDE_STEPS = 400, 30, 10


class Player:
    """Frames of proximity search, made by `steps`. In a notebook it shows itself."""

    def __init__(
        self,
        G: Subject,
        pos: Positions | None,
        start: Iterable[Edge] | None,
        target: Iterable[Edge] | None,
        max_steps: int | None,
    ) -> None:
        self._G = drawable(G)
        self._pos = {v: (z.real, z.imag) for v, z in positions(self._G, pos).items()}
        if max_steps is not None and max_steps < 1:
            raise ValueError(f"max_steps must be at least 1, not {max_steps}")
        if start is not None and target is None:
            raise ValueError("a walk from start needs a target")
        self._max_steps = max_steps
        self._start = (
            proximity.complete(self._G) if start is None else proximity._solution(self._G, start)
        )
        self._target = None if target is None else proximity._solution(self._G, target)

    def _script(self, slides: bool) -> _script.Script:
        if self._target is not None:
            return _script.walk(self._G, self._start, self._target, self._max_steps or _PAGE_STEPS)
        if self._max_steps:
            return _script.search(self._G, self._max_steps, None)
        return _script.search(self._G, _SLIDE_STEPS if slides else _PAGE_STEPS, _PAGE_SOLUTIONS)

    @property
    def captions(self) -> list[str]:
        """The sentence of each frame of the web page."""
        return [frame.caption for frame in self._script(slides=False).frames]

    def figure(self, frame: int) -> Any:
        """One frame of the web page, as a matplotlib figure."""
        script = self._script(slides=False)
        stage = Stage(script, self._pos, captioned=True)
        stage.show(range(len(script.frames))[frame])
        return stage.figure

    def to_html(self) -> str:
        """A whole page that needs no network."""
        return _page(Stage(self._script(slides=False), self._pos, captioned=False))

    def _repr_html_(self) -> str:
        style = "width:100%;aspect-ratio:16/11;min-height:420px;border:0"
        page = html.escape(self.to_html())
        attributes = f'title="Step player" sandbox="allow-scripts" style="{style}"'
        return f'<div><iframe {attributes} srcdoc="{page}"></iframe></div>'

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a web page (.html), an animation (.gif) or slides (.pdf)."""
        self._write(path)

    def _write(self, path: str | os.PathLike[str]) -> str:
        """Returns the sentence that says where it was cut, if it was."""
        suffix = Path(path).suffix.lower()
        if suffix not in (".html", ".gif", ".pdf"):
            raise ValueError(f"the name must end in .html, .gif or .pdf, not {suffix!r}")
        slides = suffix != ".html"
        stage = Stage(self._script(slides), self._pos, captioned=slides)
        write_whole(
            path, (_gif if suffix == ".gif" else _pdf)(stage) if slides else _page(stage).encode()
        )
        return stage.script.note


def steps(
    G: Subject,
    pos: Positions | None = None,
    *,
    start: Iterable[Edge] | None = None,
    target: Iterable[Edge] | None = None,
    max_steps: int | None = None,
) -> Player:
    """Play proximity search on a small graph or 2-XOR formula.

    Parameters
    ----------
    G : graph or XorFormula
    pos : mapping, optional
    start, target : solutions, optional
        With a `target`, play the walk to it along which proximity rises, and not the search.
    max_steps : int, optional
        Where to cut the search; the last frame says so. By default a page stops at 400 steps or
        30 solutions, and a GIF or PDF at 10 steps.

    Examples
    --------
    >>> import networkx as nx
    >>> steps(nx.cycle_graph(3)).captions[-1]
    'The queue is empty, so all 3 solutions are found.'
    """
    return Player(G, pos, start, target, max_steps)


def _page(stage: Stage) -> str:
    number = {mark: i for i, mark in enumerate(stage.marks)}
    for mark, artists in stage.marks.items():
        for j, artist in enumerate(artists):
            artist.set_gid(f"mark-{number[mark]}-{j}")
    svg = rendered(stage.figure, "svg", trim=False).decode()
    script = stage.script
    data = {
        "since": {number[mark]: first for mark, first in script.since.items()},
        "frames": [
            [f.caption, f.status, f.new, [number[mark] for mark in f.marks]] for f in script.frames
        ],
    }
    return Template(files(__package__).joinpath("player.html").read_text("utf-8")).substitute(
        title=script.title,
        note=script.note.replace(" here", ""),
        picture=svg[svg.index("<svg") :],
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _gif(stage: Stage) -> bytes:
    def images() -> Iterator[Image.Image]:
        for index in range(len(stage.script.frames)):
            stage.show(index)
            image = Image.open(io.BytesIO(rendered(stage.figure, "png", 80, trim=False)))
            yield image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE)

    buffer, frames = io.BytesIO(), images()
    next(frames).save(buffer, "GIF", save_all=True, append_images=frames, duration=1400, loop=0)
    return buffer.getvalue()


def _pdf(stage: Stage) -> bytes:
    buffer = io.BytesIO()
    with matplotlib.rc_context(STYLE), PdfPages(buffer, metadata={"CreationDate": None}) as pages:
        for index in range(len(stage.script.frames)):
            stage.show(index)
            pages.savefig(stage.figure)
    return buffer.getvalue()
