"""A track of the record through matplotlib, as slides or an animation."""

import io
from collections.abc import Callable, Iterator
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch, Patch, Rectangle
from PIL import Image

from .._canvas import GREY, INK, Label, Stroke, line
from .._output import STYLE, rendered
from . import slide_plan
from .record import ABSENT, ARROWS, LAYERS, STYLES, TAG, Picture, Track, View

_PLAIN = {"fill": "#ffffff", "ink": INK}
_DOTS = 0, (0.01, 2.3)
Progress = Callable[[int, int], None]


def figure(track: Track, index: int) -> Figure:
    plan, (wide, high) = slide_plan.slide(track, track.frames[index]), slide_plan.SIZE
    made = Figure((wide / 72, high / 72))
    for text, x, y, size, align, bold, fill in plan.texts:
        style: dict[str, Any] = {"size": size, "ha": align, "weight": "bold" if bold else "normal"}
        box = {"fc": fill or "none", "ec": "none", "pad": 2}
        made.text(x / wide, y / high, text, parse_math=False, usetex=False, bbox=box, **style)
    for placed in plan.pictures:
        x, y, across, up = placed.area
        ax = made.add_axes((x / wide, y / high, across / wide, up / high))
        paint(ax, placed.picture, placed.view, placed.legible)
    size, middle = slide_plan.LEGEND
    made.legend(
        handles=list(map(legend_entry, plan.legend)),
        loc="center",
        bbox_to_anchor=(0.5, middle / high),
        ncols=7,
        frameon=False,
        fontsize=size,
        columnspacing=1.1,
        labelspacing=0.2,
    )
    return made


def legend_entry(kind: str) -> Artist:
    style = STYLES[kind]
    text = f"{style['text']} ({style['tag']})" if style.get("tag", "e") != "e" else style["text"]
    if "stroke" not in style:
        dashes = "--" if "ring" in style else "-"
        return Patch(fc=style.get("fill", "none"), ec=style.get("ring", INK), ls=dashes, label=text)
    entry = line(text, style["stroke"], 12 * style["width"])
    entry.set(linestyle=":" if style.get("dotted") else "-")
    return entry


def paint(ax: Axes, picture: Picture, view: View, texts: bool = True) -> None:
    """Draw a view. Without `texts`, its labels and tags are left out."""
    r, font = picture.radius, picture.font * picture.radius
    ax.set(xlim=(0, picture.width), ylim=(-picture.height, 0), aspect="equal")
    ax.set_axis_off()

    def stroke(i: int, kind: str, **more: Any) -> None:
        x, y = np.reshape(picture.paths[i], (-1, 2)).T
        dashes, wide = _DOTS if STYLES[kind].get("dotted") else "-", picture.stroke_width(kind) * r
        ax.add_line(Stroke(x - 1j * y, wide, color=STYLES[kind]["stroke"], ls=dashes, **more))

    def pill(x: float, y: float, half: float, radius: float, **style: Any) -> None:
        shape = f"round,pad=0,rounding_size={radius}"
        ax.add_patch(FancyBboxPatch((x - half, -y - radius), 2 * half, 2 * radius, shape, **style))

    for kind, style in STYLES.items():
        for i in view.glows.get(kind, ()):
            stroke(i, kind, zorder=1)
        for i in view.rings.get(kind, ()):
            x, y, half, _ = picture.boxes[i]
            dashed: dict[str, Any] = {"fc": "none", "ec": style["ring"], "ls": "--", "lw": 2}
            pill(x, y, half + 0.3 * r, 1.3 * r, zorder=12, **dashed)
    for x, y, wide, high in picture.cards:
        ax.add_patch(Rectangle((x, -y), wide, -high, fc="white", ec=GREY, zorder=1.5 + len(ARROWS)))
    for i, kind in enumerate(view.paths):
        if kind != ABSENT:
            stroke(i, kind, zorder=2 + LAYERS.index(kind), alpha=view.opacity("path", i))
    for number, text in view.all_tags().items() if texts else ():
        x, y = picture.spots[int(number)]
        reach = (0.28 + 0.27 * len(text)) * font
        pill(x, y, reach, 0.55 * font, fc="white", ec="#777777", lw=0.6, zorder=15)
        ax.add_artist(Label(complex(x, -y), text, TAG * font, color=INK, zorder=16))
    for i, ((x, y, half, label), kind) in enumerate(zip(picture.boxes, view.boxes, strict=True)):
        if kind != ABSENT:
            style, strength = STYLES.get(kind, _PLAIN), view.opacity("box", i)
            fill, rim = (1 - strength * (1 - np.array(to_rgb(c))) for c in (style["fill"], INK))
            thick = 3 if style.get("bold") else 1 if half >= r else 0.5
            pill(x, y, half, min(half, r), fc=fill, ec=rim, lw=thick, zorder=13)
            if texts and label:
                ax.add_artist(Label(complex(x, -y), label, font, color=style["ink"], zorder=14))


def _figures(track: Track, progress: Progress) -> Iterator[Figure]:
    for index in range(len(track.sequence)):
        progress(index, len(track.sequence))
        yield figure(track, index)


def gif(track: Track, progress: Progress) -> bytes:
    def images() -> Iterator[Image.Image]:
        for made in _figures(track, progress):
            image = Image.open(io.BytesIO(rendered(made, "png", 100, trim=False)))
            yield image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE)

    buffer, frames = io.BytesIO(), images()
    next(frames).save(buffer, "GIF", save_all=True, append_images=frames, duration=1400, loop=0)
    return buffer.getvalue()


def pdf(track: Track, progress: Progress) -> bytes:
    buffer = io.BytesIO()
    with matplotlib.rc_context(STYLE), PdfPages(buffer, metadata={"CreationDate": None}) as pages:
        for made in _figures(track, progress):
            pages.savefig(made)
    return buffer.getvalue()
