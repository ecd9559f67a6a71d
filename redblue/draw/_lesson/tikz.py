"""Pictures of the record in TikZ, and a track as Beamer slides. They need no TikZ library."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ..._util.edges import COLOURS
from .._tex import FALLBACK, escaped
from . import slide_plan
from .record import ABSENT, ARROWS, FADED, LAYERS, STYLES, TAG, Frame, Picture, Track, View, legend

_RADIUS = 0.32  # cm, of a vertex whose label has the size of the text
_POINTS = 28.45  # in a cm
_SIZE = 12, 14  # cm; the most that fits a page
_TEXT = 10.95  # points; the size of Beamer's text


def _name(kind: str) -> str:
    """The name of a mark's style, which must not be that of a colour or of one of TikZ's keys."""
    if "fill" in STYLES[kind]:
        return f"{kind.replace('side', 'side ')} vertex"
    return f"{kind} ring" if "ring" in STYLES[kind] else f"{kind} edge"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _style(kind: str, radius: float, pen: float = 1) -> str:
    """`radius` is that of a vertex, in points, and `pen` thins a line."""
    style: dict[str, Any] = STYLES[kind]
    if "fill" in style:
        options = f"fill={_colour(style['fill'])}, text={_colour(style['ink'])}"
    elif "ring" in style:
        options = f"vertex, fill=none, draw={_colour(style['ring'])}, very thick, densely dashed"
    else:
        width = max(0.4, style["width"] * radius * pen)
        options = f"draw={_colour(style['stroke'])}, line width={width:.2f}pt"
        options += f", dash pattern=on 0pt off {2.3 * width:.2f}pt" * style.get("dotted", False)
    return f"  {_name(kind)}/.style={{{options}}},"


def picture(
    drawn: Picture,
    view: View,
    size: tuple[float, float] = _SIZE,
    title: str = "",
    texts: bool = True,
    largest: float = _RADIUS,
) -> str:
    """A tikzpicture that fits that width and height in cm, in which no radius is over `largest`.

    Without `texts`, its labels and tags are left out.
    """
    unit = min(largest / drawn.radius, size[0] / drawn.width, size[1] / drawn.height)
    radius, side = unit * drawn.radius, 2 * _RADIUS / drawn.font
    scale = 2 * radius / side  # of a node, whose height is `side` before that

    def at(x: float, y: float) -> str:
        return f"({x * unit:.2f},{(drawn.height - y) * unit:.2f})"

    def edge(kind: str, i: int, faded: bool = False) -> str:
        return f"  \\draw[{_name(kind)}{', faded edge' * faded}] {_route(drawn, i, at)};"

    def edges(kinds: Iterable[str]) -> Iterable[str]:
        own = ((kind, i) for kind in kinds for i, its in enumerate(view.paths) if its == kind)
        return (edge(kind, i, view.opacity("path", i) < 1) for kind, i in own)

    def wide(i: int, more: float = 0) -> str:
        return f"minimum width={side * (drawn.boxes[i][2] / drawn.radius + more):.2f}cm"

    kinds = [kind for kind in STYLES if kind in {*view.boxes, *view.paths, *view.kinds()}]
    used = [kind for kind in kinds if kind in view.paths or kind not in ("dropped", *LAYERS)]
    words = [title, *(box[3] for box in drawn.boxes)]
    faded = f"  faded edge/.style={{opacity={FADED['path']}}}, faded vertex/.style={{draw=gray}},"
    corner = at(drawn.width, -0.5 / unit if title else 0)
    lines = [
        r"\begin{tikzpicture}[line cap=round, line join=round,",
        f"  vertex/.style={{draw, fill=white, rounded corners={radius:.3f}cm, inner sep=0pt,"
        f" minimum size={side:.2f}cm, scale={scale:.3f}}},",
        "  tag/.style={draw=gray, fill=white, rounded corners=2pt, inner sep=1.5pt,"
        f" scale={TAG * scale:.3f}}},",
        *(
            _style(kind, radius * _POINTS, drawn.pen if kind.startswith(COLOURS) else 1)
            for kind in used
        ),
        *[faded] * bool(view.lit),
        "]",
        *[f"  {FALLBACK}"] * any(r"\unichar" in escaped(text) for text in words),
        f"  \\path[use as bounding box] {at(0, drawn.height)} rectangle {corner};",
        *(f"  \\coordinate (v{i}) at {at(x, y)};" for i, (x, y, *_) in enumerate(drawn.boxes)),
        *(edge(kind, i) for kind in STYLES for i in view.glows.get(kind, ())),
        *edges(ARROWS),
        *(
            f"  \\draw[gray, fill=white] {at(x, y)} rectangle {at(x + across, y + down)};"
            for x, y, across, down in drawn.cards
        ),
        *edges(LAYERS[len(ARROWS) :]),
    ]
    ring = f"minimum height={1.3 * side:.2f}cm, rounded corners={1.3 * radius:.3f}cm"
    for kind, own in view.rings.items():
        lines += [f"  \\node[{_name(kind)}, {ring}, {wide(i, 0.3)}] at (v{i}) {{}};" for i in own]
    for i, ((_, _, half, label), kind) in enumerate(zip(drawn.boxes, view.boxes, strict=True)):
        options = ["vertex", *([_name(kind)] if kind in STYLES else [])]
        options += ["faded vertex"] * (view.opacity("box", i) < 1)
        if half > drawn.radius:
            options.append(wide(i))
        elif half < drawn.radius:  # a dot
            options.append(f"circle, minimum size={side * half / drawn.radius:.2f}cm")
        if kind != ABSENT:
            lines.append(f"  \\node[{', '.join(options)}] at (v{i}) {{{escaped(label * texts)}}};")
    for number, text in view.all_tags().items() if texts else ():
        lines.append(f"  \\node[tag] at {at(*drawn.spots[int(number)])} {{{escaped(text)}}};")
    if title:
        top = at(drawn.width / 2, 0)
        lines.append(f"  \\node[above, font=\\small] at {top} {{{escaped(title)}}};")
    return "\n".join([*lines, r"\end{tikzpicture}", ""])


def panels(
    drawn: Picture, views: Sequence[tuple[View, str]], columns: int, title: str, with_legend: bool
) -> str:
    """Several views of a picture with their captions, in a box as wide as the text."""
    wide = (_SIZE[0] - 0.3 * columns) / columns
    high = 1.3 * _SIZE[1] / -(-len(views) // columns)
    lines = [r"\begin{minipage}{\linewidth}\centering", FALLBACK]
    lines += [f"{escaped(title)}\\par\\medskip"] * bool(title)
    for i, (view, caption) in enumerate(views, 1):
        lines += [
            f"\\begin{{minipage}}[t]{{{wide:.2f}cm}}\\centering",
            picture(drawn, view, (wide, high)) + f"\\par{{\\footnotesize {escaped(caption)}\\par}}",
            r"\end{minipage}" + (r"\par\medskip" if i % columns == 0 else r"\hspace{2mm}%"),
        ]
    if with_legend:
        lines.append(
            f"\\par{{\\footnotesize {_legend(legend(*(view for view, _ in views)))}\\par}}"
        )
    return "\n".join([*lines, r"\end{minipage}", ""])


def _route(drawn: Picture, i: int, at: Callable[[float, float], str]) -> str:
    """An edge between named vertices, so that it follows when one is moved. Else its points."""
    points = list(zip(drawn.paths[i][::2], drawn.paths[i][1::2], strict=True))
    names = {(x, y): f"(v{j})" for j, (x, y, *_) in enumerate(drawn.boxes)}
    first, middle, last = points[0], points[len(points) // 2], points[-1]
    if first == last or not {first, last} <= names.keys():
        return " -- ".join(at(*point) for point in points)
    if len(points) == 2:
        return f"{names[first]} -- {names[last]}"
    # The route is a parabola through `middle`, which a cubic curve can follow exactly.
    controls = (
        at(*((4 * m - f) / 3 for m, f in zip(middle, far, strict=True))) for far in (last, first)
    )
    return f"{names[first]} .. controls {' and '.join(controls)} .. {names[last]}"


def beamer(track: Track) -> str:
    """A whole document, with a slide for each frame. A slide adapts to another paper size."""
    opening = [
        r"\documentclass{beamer}",
        r"\geometry{papersize={%sbp,%sbp}}" % slide_plan.SIZE,  # noqa: UP031
        r"\usepackage{tikz}",
        r"\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=0pt, text margin right=0pt}",
        FALLBACK,
        r"\begin{document}",
    ]
    slides = (_slide(track, frame) for frame in track.sequence)
    return "\n".join([*opening, *slides, r"\end{document}", ""])


def _slide(track: Track, frame: Frame) -> str:
    plan, (wide, high), lines = slide_plan.slide(track, frame), slide_plan.SIZE, []

    def put(x: float, y: float, box: str, content: str) -> None:
        lines.append(f"\\put({x:.0f},{y:.0f}){{\\makebox{box}{{{content}}}}}")

    for text, x, y, size, align, bold, fill in plan.texts:
        words = r"\bfseries " * bold + escaped(text).replace("  ", "~~")
        words = f"\\colorbox[HTML]{{{fill[1:].upper()}}}{{{words}}}" if fill else words
        put(x, y, f"[0pt][{align[0]}]", f"\\scalebox{{{size / _TEXT:.2f}}}{{{words}}}")
    for placed in plan.pictures:
        x, y, across, up = placed.area
        room = across / _POINTS, up / _POINTS
        drawn = picture(placed.picture, placed.view, room, "", placed.legible, 3 * _RADIUS)
        put(x, y, f"({across:.0f},{up:.0f})", f"%\n{drawn.rstrip()}")
    entries = f"\\parbox{{{wide - 20:.0f}bp}}{{\\centering {_legend(plan.legend)}}}"
    put(wide / 2, slide_plan.LEGEND[1], "(0,0)", entries)
    opening = r"\begin{frame}[plain]\setlength\unitlength{1bp}\setlength\fboxsep{1pt}%"
    page = f"\\resizebox{{\\textwidth}}{{!}}{{\\begin{{picture}}({wide},{high - 8:.0f})(0,4)"
    return "\n".join(["", opening, page, *lines, r"\end{picture}}", r"\end{frame}"])


def _legend(kinds: Iterable[str]) -> str:
    return " \\quad ".join(map(_entry, kinds))


def _entry(kind: str) -> str:
    mark = _name(kind)
    shape = (
        f"\\draw[{mark}] (0,0) -- (0.4,0)"
        if "stroke" in STYLES[kind]
        else f"\\node[vertex, {mark}] {{}}"
    )
    styles = f"vertex/.style={{draw, circle, inner sep=2pt}},{_style(kind, 6)}"
    text = escaped(STYLES[kind]["text"])
    return f"\\mbox{{\\tikz[baseline=-2pt, line cap=round, {styles}]{{{shape};}} {text}}}"
