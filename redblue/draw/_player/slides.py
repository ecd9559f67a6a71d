"""A track of the record through matplotlib, as slides or an animation."""

import io
from collections.abc import Callable, Iterator
from typing import Any

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from PIL import Image

from .._picture.sides import Layout
from .._picture.styles import WHITE
from .._render.figures import legend_options
from .._render.files import on_paper, rendered
from .._render.painter import PLAIN_TEXT, paint
from . import slide_plan
from .record import Track

Progress = Callable[[int, int], None]


def figure(track: Track, index: int, layout: Layout) -> Figure:
    """Draw the frame with that index as a slide."""
    plan, (wide, high) = slide_plan.slide(track, track.frames[index], layout), slide_plan.SIZE
    with on_paper():
        slide = Figure((wide / 72, high / 72))
        slide.set_layout_engine("none")
        # A user's style can change the figure's own colour when they save it, but not this one.
        slide.add_artist(Rectangle((0, 0), 1, 1, fc=WHITE, lw=0, zorder=-1, in_layout=False))
        for text, x, y, size, align, bold, fill in plan.texts:
            style: dict[str, Any] = {
                "size": size,
                "ha": align,
                "weight": "bold" if bold else "normal",
            }
            box = {"fc": fill or "none", "ec": "none", "pad": 2}
            slide.text(x / wide, y / high, text, bbox=box, **style, **PLAIN_TEXT)
        for placed in plan.pictures:
            x, y, across, up = placed.area
            ax = slide.add_axes((x / wide, y / high, across / wide, up / high))
            paint(ax, placed.picture, placed.view, placed.has_texts)
        for (columns, _), x, y, size in plan.legends:
            listed = [entry for column in columns for entry in column]
            options = legend_options(listed, size, len(columns))
            slide.legend(loc="center", bbox_to_anchor=(x / wide, y / high), **options)
    return slide


def _figures(track: Track, layout: Layout, progress: Progress) -> Iterator[Figure]:
    for index in range(len(track.sequence)):
        progress(index, len(track.sequence))
        yield figure(track, index, layout)


def gif(track: Track, layout: Layout, progress: Progress) -> bytes:
    def images() -> Iterator[Image.Image]:
        for slide in _figures(track, layout, progress):
            image = Image.open(io.BytesIO(rendered(slide, "png", 100, trim=False)))
            yield image.convert("RGB").quantize(255, Image.Quantize.MAXCOVERAGE)

    buffer, frames = io.BytesIO(), images()
    durations = [round(1000 * frame.seconds) for frame in track.sequence]
    next(frames).save(
        buffer, "GIF", save_all=True, append_images=frames, duration=durations, loop=0
    )
    return buffer.getvalue()


def pdf(track: Track, layout: Layout, progress: Progress) -> bytes:
    buffer = io.BytesIO()
    with on_paper(), PdfPages(buffer, metadata={"CreationDate": None}) as pages:
        for slide in _figures(track, layout, progress):
            pages.savefig(slide)
    return buffer.getvalue()
