"""One figure that holds every mark of a script. A frame is a choice of which marks show."""

import textwrap

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from .. import proximity
from ._canvas import GOLD, GREEN, INK, VIOLET, line, patch
from ._diagrams import FAINT, chord, ring
from ._graphs import paint
from ._layout import Positions
from ._scene import SIDES, Scene
from ._script import Mark, Script

_PINK, _SKY = "#f7b6c8", "#bfe0fb"
_GLOWS = {"e": GOLD, "removed": _PINK, "added": GREEN, "prefix": VIOLET}


class Stage:
    def __init__(self, script: Script, pos: Positions | None, captioned: bool) -> None:
        """A web page writes its own captions. Slides need them in the figure."""
        self.script = script
        self.figure = Figure((12.8, 7.2 if captioned else 6))
        top, walking = 0.76 if captioned else 0.92, script.target is not None
        bottom = 0.14 if captioned else 0.15
        widths = (0.42, 0.42, 0.12) if walking else (0.55, 0.41)
        panels = [
            self.figure.add_axes((0.02 + sum(widths[:i]), bottom, width - 0.015, top - bottom))
            for i, width in enumerate(widths)
        ]
        self._scene = Scene(script.G, pos, panels[0])
        self._scene.vertices()
        entries = [
            *self._scene.key(True, True),
            line("the edge e", GOLD),
            line("the removable K, in H", _PINK),
            line("added by COMP", GREEN),
        ]
        if script.target is not None:
            self._goal = Scene(script.G, pos, panels[1])
            paint(self._goal, script.G, script.target)
            for number, edge in enumerate(proximity.mu(script.G, script.target), 1):
                self._goal.tag(edge, str(number))
            column = {H: complex(0, -i) for i, H in enumerate(script.solutions)}
            self._ring = ring(panels[2], script.solutions, column)
            titles = ["H", "H*, numbered by μ(H*)", "The walk"]
            entries.append(line("shared prefix of μ(H*)", VIOLET))
        else:
            self._ring = ring(panels[1], script.solutions)
            titles = ["The subgraph", "The solution graph so far"]
            entries += [
                patch("H", GOLD),
                patch("in the queue", _SKY),
                line("step to a new solution", INK, 1.6),
                line("step to a seen one", FAINT, 1.2),
            ]
        for i, title in enumerate(titles):
            self.figure.text(
                0.02 + sum(widths[:i]) + widths[i] / 2, top + 0.015, title, ha="center", size=14
            )
        self.figure.legend(
            handles=entries,
            loc="lower center",
            ncols=6 - walking,
            frameon=False,
            fontsize=11.5,
            columnspacing=1.1,
            handlelength=1.5,
        )
        self.marks: dict[Mark, list[Artist]] = {}
        for mark in (*script.since, *(mark for frame in script.frames for mark in frame.marks)):
            if mark not in self.marks:
                self.marks[mark] = self._draw(mark)
        self._caption = self.figure.text(0.03, 0.965, "", size=19, va="top", parse_math=False)
        self._status = self.figure.text(0.03, 0.835, "", size=14, color="#444444", parse_math=False)

    def _draw(self, mark: Mark) -> list[Artist]:
        kind, what, *more = mark
        if kind in ("kept", "dropped"):
            return [self._scene.edge(what, kind == "kept")]
        if kind in _GLOWS:
            return [self._scene.glow(what, _GLOWS[kind])]
        if kind.startswith("target "):
            return [self._goal.glow(what, _GLOWS[kind.split()[1]])]
        if kind == "side":
            return [self._scene.box(what, SIDES[more[0]], zorder=5.5)]
        if kind == "solution":
            return [self._ring.box(what), self._ring.label(what)]
        if kind in ("current", "queued"):
            return [self._ring.box(what, GOLD if kind == "current" else _SKY, zorder=5.5)]
        if self.script.target is not None:
            return [self._ring.arrow(what, more[0], 0.1, INK)]
        width, colour, zorder = {
            "again": (0.05, FAINT, 1),
            "found": (0.1, INK, 2),
            "arc": (0.24, "#e08a00", 3),
        }[kind]
        return [chord(self._ring, what, more[0], width, colour, zorder)]

    def show(self, index: int) -> None:
        frame = self.script.frames[index]
        showing = {
            *frame.marks,
            *(mark for mark, first in self.script.since.items() if first <= index),
        }
        for mark, artists in self.marks.items():
            for artist in artists:
                artist.set_visible(mark in showing)
        self._caption.set_text(textwrap.fill(frame.caption, 84))
        self._status.set_text(frame.status)
