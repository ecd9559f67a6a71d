"""A track of the record through matplotlib, as slides or an animation."""

import io
import textwrap
from collections.abc import Iterator
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch, Patch
from PIL import Image

from .._canvas import INK, Label, Stroke, line
from .._output import STYLE, rendered
from .record import ABSENT, LAYERS, STYLES, Picture, Track, View, legend

_PLAIN = {"fill": "#ffffff", "ink": INK}
_ROW_FILLS = {">": "#ffe08a", "p": "#e3d5f7"}
_DOTS = 0, (0.01, 2.3)


def figure(track: Track, index: int) -> Figure:
    frame, made = track.frames[index], Figure((12.8, 7.2))
    plain: dict[str, Any] = {"parse_math": False, "va": "top"}
    made.text(0.02, 0.975, textwrap.fill(frame.caption, 88), size=18, **plain)
    made.text(0.98, 0.165, frame.status, size=15, ha="right", weight="bold", **plain)
    made.text(0.02, 0.83, track.heading, size=14, color="#555555", **plain)
    step = min(0.062, 0.6 / max(1, len(track.rows)))
    for i, (row, state) in enumerate(zip(track.rows, frame.rows, strict=True)):
        fill = {"fc": _ROW_FILLS.get(state, "none"), "ec": INK if state == ">" else "none"}
        text = f"{i + 1}  {row.text}" if row.edges else row.text
        made.text(0.025, 0.77 - i * step, text, size=min(15, 290 * step), bbox=fill, **plain)
    paint(made.add_axes((0.27, 0.17, 0.41, 0.66)), track.picture, frame.view)
    if track.inset and frame.inset:
        made.text(0.84, 0.83, track.inset_heading, size=14, color="#555555", ha="center", **plain)
        paint(made.add_axes((0.69, 0.19, 0.3, 0.59)), track.inset, frame.inset)
    entries = list(map(_entry, legend(frame.view, frame.inset)))
    made.legend(
        handles=entries, loc="lower center", ncols=7, frameon=False, fontsize=12, columnspacing=1.1
    )
    return made


def _entry(kind: str) -> Artist:
    style = STYLES[kind]
    text = f"{style['text']} ({style['tag']})" if "tag" in style else style["text"]
    if "stroke" not in style:
        dashes = "--" if "ring" in style else "-"
        return Patch(fc=style.get("fill", "none"), ec=style.get("ring", INK), ls=dashes, label=text)
    entry = line(text, style["stroke"], 12 * style["width"])
    entry.set(linestyle=":" if style.get("dotted") else "-")
    return entry


def paint(ax: Axes, picture: Picture, view: View) -> None:
    r = picture.radius
    ax.set(xlim=(0, picture.width), ylim=(-picture.height, 0), aspect="equal")
    ax.set_axis_off()

    def stroke(i: int, style: dict[str, Any], zorder: float) -> None:
        x, y = np.reshape(picture.paths[i], (-1, 2)).T
        dashes = _DOTS if style.get("dotted") else "-"
        ax.add_line(
            Stroke(x - 1j * y, style["width"] * r, color=style["stroke"], ls=dashes, zorder=zorder)
        )

    def pill(x: float, y: float, half: float, radius: float, **style: Any) -> None:
        shape = f"round,pad=0,rounding_size={radius}"
        ax.add_patch(FancyBboxPatch((x - half, -y - radius), 2 * half, 2 * radius, shape, **style))

    for kind in STYLES:
        for i in view.glows.get(kind, ()):
            stroke(i, STYLES[kind], 1)
        for i in view.rings.get(kind, ()):
            x, y, half, _ = picture.boxes[i]
            pill(
                x,
                y,
                half + 0.3 * r,
                1.3 * r,
                fc="none",
                ec=STYLES[kind]["ring"],
                ls="--",
                lw=2.5,
                zorder=12,
            )
    for i, kind in enumerate(view.paths):
        if kind != ABSENT:
            stroke(i, STYLES[kind], 2 + LAYERS.index(kind))
    for number, text in view.all_tags().items():
        x, y = picture.spots[int(number)]
        pill(
            x,
            y,
            (0.28 + 0.27 * len(text)) * r,
            0.55 * r,
            fc="white",
            ec="#777777",
            lw=0.6,
            zorder=10,
        )
        ax.add_artist(Label(complex(x, -y), text, 0.8 * r, color=INK, zorder=11))
    for (x, y, half, label), kind in zip(picture.boxes, view.boxes, strict=True):
        if kind != ABSENT:
            style = STYLES.get(kind, _PLAIN)
            pill(
                x, y, half, r, fc=style["fill"], ec=INK, lw=3 if style.get("bold") else 1, zorder=13
            )
            ax.add_artist(Label(complex(x, -y), label, 0.98 * r, color=style["ink"], zorder=14))


def gif(track: Track) -> bytes:
    def images() -> Iterator[Image.Image]:
        for index in range(len(track.sequence)):
            image = Image.open(io.BytesIO(rendered(figure(track, index), "png", 80, trim=False)))
            yield image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE)

    buffer, frames = io.BytesIO(), images()
    next(frames).save(buffer, "GIF", save_all=True, append_images=frames, duration=1400, loop=0)
    return buffer.getvalue()


def pdf(track: Track) -> bytes:
    buffer = io.BytesIO()
    with matplotlib.rc_context(STYLE), PdfPages(buffer, metadata={"CreationDate": None}) as pages:
        for index in range(len(track.sequence)):
            pages.savefig(figure(track, index))
    return buffer.getvalue()
