"""Pictures of the record in TikZ, and a track as Beamer slides. They need no TikZ library."""

from collections.abc import Callable
from typing import Any

from .._tex import FALLBACK, escaped
from .record import ABSENT, LAYERS, STYLES, Frame, Picture, Track, View, legend

_RADIUS = 0.32  # cm, of a vertex whose label has the size of the text
_POINTS = 28.45  # in a cm
_SIZE = 12, 14  # cm; the most that fits a page
_ROW_FILLS = {">": "yellow!50", "p": "violet!15"}


def _name(kind: str) -> str:
    """The name of a mark's style, which must not be that of a colour or of one of TikZ's keys."""
    if "fill" in STYLES[kind]:
        return f"{kind.replace('side', 'side ')} vertex"
    return f"{kind} ring" if "ring" in STYLES[kind] else f"{kind} edge"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _style(kind: str, radius: float) -> str:
    """`radius` is that of a vertex, in points."""
    style: dict[str, Any] = STYLES[kind]
    if "fill" in style:
        options = f"fill={_colour(style['fill'])}, text={_colour(style['ink'])}"
    elif "ring" in style:
        options = f"vertex, fill=none, draw={_colour(style['ring'])}, very thick, densely dashed"
    else:
        width = max(0.4, style["width"] * radius)
        options = f"draw={_colour(style['stroke'])}, line width={width:.2f}pt"
        options += f", dash pattern=on 0pt off {2.3 * width:.2f}pt" * style.get("dotted", False)
    return f"  {_name(kind)}/.style={{{options}}},"


def picture(
    drawn: Picture, view: View, size: tuple[float, float] = _SIZE, title: str = "", pen: float = 1
) -> str:
    """A tikzpicture that fits that width and height in cm. `pen` thins the edges."""
    unit = min(_RADIUS / drawn.radius, size[0] / drawn.width, size[1] / drawn.height)
    radius, scale = unit * drawn.radius, unit * drawn.radius / _RADIUS

    def at(x: float, y: float) -> str:
        return f"({x * unit:.2f},{(drawn.height - y) * unit:.2f})"

    def edge(kind: str, i: int) -> str:
        return f"  \\draw[{_name(kind)}] {_route(drawn, i, at)};"

    def wide(i: int, more: float = 0) -> str:
        half = drawn.boxes[i][2] / drawn.radius
        return f"minimum width={2 * _RADIUS * (half + more):.2f}cm"

    kinds = [kind for kind in STYLES if kind in {*view.boxes, *view.paths, *view.kinds()}]
    used = [kind for kind in kinds if kind in view.paths or kind not in ("dropped", *LAYERS)]
    texts = [title, *(box[3] for box in drawn.boxes)]
    lines = [
        r"\begin{tikzpicture}[line cap=round, line join=round,",
        f"  vertex/.style={{draw, fill=white, rounded corners={radius:.3f}cm, inner sep=1pt,"
        f" minimum size={2 * _RADIUS}cm, scale={scale:.3f}}},",
        "  tag/.style={draw=gray, fill=white, rounded corners=2pt, inner sep=1.5pt,"
        f" scale={0.8 * scale:.3f}}},",
        *(_style(kind, (pen if kind in LAYERS else 1) * radius * _POINTS) for kind in used),
        "]",
        *[f"  {FALLBACK}"] * any(r"\unichar" in escaped(text) for text in texts),
        f"  \\path {at(0, drawn.height)} rectangle {at(drawn.width, 0)};",
        *(f"  \\coordinate (v{i}) at {at(x, y)};" for i, (x, y, *_) in enumerate(drawn.boxes)),
        *(edge(kind, i) for kind in STYLES for i in view.glows.get(kind, ())),
        *(edge(kind, i) for kind in LAYERS for i, own in enumerate(view.paths) if own == kind),
    ]
    for number, text in view.all_tags().items():
        lines.append(f"  \\node[tag] at {at(*drawn.spots[int(number)])} {{{escaped(text)}}};")
    ring = f"minimum height={2.6 * _RADIUS:.2f}cm, rounded corners={1.3 * radius:.3f}cm"
    for kind, own in view.rings.items():
        lines += [f"  \\node[{_name(kind)}, {ring}, {wide(i, 0.3)}] at (v{i}) {{}};" for i in own]
    for i, ((_, _, half, label), kind) in enumerate(zip(drawn.boxes, view.boxes, strict=True)):
        options = ["vertex", *([_name(kind)] if kind in STYLES else [])]
        if half > drawn.radius:
            options.append(wide(i))
        elif half < drawn.radius:  # a dot
            options.append(f"circle, minimum size={2 * _RADIUS * half / drawn.radius:.2f}cm")
        if kind != ABSENT:
            lines.append(f"  \\node[{', '.join(options)}] at (v{i}) {{{escaped(label)}}};")
    if title:
        top = at(drawn.width / 2, 0)
        lines.append(f"  \\node[above, font=\\small] at {top} {{{escaped(title)}}};")
    return "\n".join([*lines, r"\end{tikzpicture}", ""])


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
    """A whole document, with a slide for each frame."""
    opening = [
        r"\documentclass[aspectratio=169]{beamer}",
        r"\usepackage{tikz}",
        r"\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=4mm, text margin right=4mm}",
        FALLBACK,
        r"\begin{document}",
    ]
    slides = (_slide(track, frame) for frame in track.sequence)
    return "\n".join([*opening, *slides, r"\end{document}", ""])


def _slide(track: Track, frame: Frame) -> str:
    rows = []
    for i, (row, state) in enumerate(zip(track.rows, frame.rows, strict=True), 1):
        indent = len(row.text) - len(row.text.lstrip())
        text = (f"{i}\\quad " if row.edges else f"\\hspace{{{indent / 3:.1f}em}}") + escaped(
            row.text.strip()
        )
        rows.append(f"\\colorbox{{{_ROW_FILLS.get(state, 'white')}}}{{\\strut {text}}}\\\\")
    assert track.inset and frame.inset
    return "\n".join(
        [
            "",
            r"\begin{frame}[t]",
            f"\\parbox[t][3em]{{\\textwidth}}{{\\strut {escaped(frame.caption)}}}",
            r"\begin{columns}[T, onlytextwidth]",
            r"\column{4.1cm}\scriptsize\setlength\fboxsep{1pt}",
            f"\\textbf{{{escaped(track.heading)}}}\\par\\smallskip",
            f"\\scalebox{{{min(1, 13 / max(1, len(rows))):.2f}}}{{\\begin{{tabular}}[t]{{@{{}}l}}",
            *rows,
            r"\end{tabular}}",
            r"\column{6.4cm}\centering\normalsize",
            picture(track.picture, frame.view, (6.3, 5.4)).rstrip(),
            r"\column{4.6cm}\centering",
            f"{{\\scriptsize\\textbf{{{escaped(track.inset_heading)}}}\\par}}\\normalsize",
            picture(track.inset, frame.inset, (4.5, 5)).rstrip(),
            r"\end{columns}",
            f"\\vfill\\scriptsize\\textbf{{{escaped(frame.status)}}}\\par",
            " \\quad ".join(map(_entry, legend(frame.view, frame.inset))),
            r"\end{frame}",
        ]
    )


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
