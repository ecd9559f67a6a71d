"""A track as a Beamer document, with a slide for each frame."""

from .._picture.sides import Layout
from .._render import tikz
from .._render.tex import FALLBACK, escaped
from . import slide_plan
from .record import Track

_TEXT = 10.95  # points; the size of Beamer's text
_LARGEST = 27  # points; the radius of a vertex


def beamer(track: Track, layout: Layout) -> str:
    """Return the whole document. A slide adapts to another paper size."""
    opening = [
        r"\documentclass{beamer}",
        r"\geometry{papersize={%sbp,%sbp}}" % slide_plan.SIZE,  # noqa: UP031
        r"\usepackage{tikz}",
        r"\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=0pt, text margin right=0pt}",
        FALLBACK,
        r"\begin{document}",
    ]
    slides = (_slide(slide_plan.slide(track, frame, layout)) for frame in track.sequence)
    return "\n".join([*opening, *slides, r"\end{document}", ""])


def _slide(plan: slide_plan.Slide) -> str:
    """Return the ``frame`` environment for one slide."""
    (wide, high), lines = slide_plan.SIZE, []

    def put(x: float, y: float, box: str, content: str) -> None:
        lines.append(f"\\put({x:.0f},{y:.0f}){{\\makebox{box}{{{content}}}}}")

    for text, x, y, size, align, bold, fill in plan.texts:
        words = (r"\bfseries " if bold else "") + escaped(text).replace("  ", "~~")
        words = f"\\colorbox[HTML]{{{fill[1:].upper()}}}{{{words}}}" if fill else words
        put(x, y, f"[0pt][{align[0]}]", f"\\scalebox{{{size / _TEXT:.2f}}}{{{words}}}")
    for placed in plan.pictures:
        (x, y, across, up), picture = placed.area, placed.picture
        unit = min(across / picture.width, up / picture.height, _LARGEST / picture.radius)
        drawn = tikz.picture(picture, placed.view, unit, placed.has_texts)
        put(x, y, f"({across:.0f},{up:.0f})", f"%\n{drawn.rstrip()}")
    for table, x, y, size in plan.legends:
        put(x, y, "(0,0)", f"%\n{tikz.legend(table, size).rstrip()}")
    opening = r"\begin{frame}[plain]\setlength\unitlength{1bp}\setlength\fboxsep{1pt}%"
    page = f"\\resizebox{{\\textwidth}}{{!}}{{\\begin{{picture}}({wide},{high - 8:.0f})(0,4)"
    return "\n".join(["", opening, page, *lines, r"\end{picture}}", r"\end{frame}"])
