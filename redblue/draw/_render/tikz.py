"""Pictures and plates in TikZ. They need no TikZ library. Lengths here are in points."""

from collections.abc import Iterable, Iterator, Sequence

from .._picture.model import ABSENT, Lines, Picture, View, lines, tag_size
from .._picture.plate import COLUMN_GAP, LEADING, SAMPLE, Entry, Measures, Plate, Space, Table
from .._picture.styles import ARROWS, DOT_SPACING, FADED, GREY, INK, STYLES, TAG, Style, band
from .tex import FALLBACK, escaped

_FONT = 10  # every text is set in this size and then scaled, so the document's size does not matter
_ANY_ARTICLE = Space(340, 400)  # for a figure that has no width of its own
_FADED_VERTEX = f"preaction={{fill=white, opacity=1}}, opacity={FADED['box']}, text opacity=1"


def _at(x: float, y: float) -> str:
    return f"({x * 2.54 / 72:.2f},{y * 2.54 / 72:.2f})"


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _name(kind: str) -> str:
    """Return the name of a mark's style, which must not be that of a colour or of a TikZ key."""
    if STYLES[kind].fill:
        return f"{kind.replace('side', 'side ')} vertex"
    return f"{kind} ring" if STYLES[kind].ring else f"{kind} edge"


def _options(style: Style, width: float) -> str:
    """Spell a style as TikZ options. `width` is that of a line."""
    if style.fill:
        rim = ", very thick" if style.bold else ""
        if style.dotted:
            rim = ", semithick, densely dashed, line cap=butt"
        return f"fill={_colour(style.fill)}, text={_colour(style.ink)}{rim}"
    if style.ring:
        return f"fill=none, draw={_colour(style.ring)}, line width=1.1bp, densely dashed"
    dots = f", dash pattern=on 0bp off {DOT_SPACING * width:.2f}bp" if style.dotted else ""
    return f"draw={_colour(style.stroke)}, line width={width:.2f}bp{dots}"


def _node_style(rim: str, radius: float, scale: float) -> str:
    """Spell a box with round ends. TikZ scales a node's size and its text, but not its corners."""
    size = f"minimum size={2 * radius / scale:.2f}bp, scale={scale:.3f}"
    return f"draw={_colour(rim)}, fill=white, rounded corners={0.98 * radius:.2f}bp, {size}"


def _environment(styles: dict[str, str], body: Iterable[str]) -> str:
    """Return a ``tikzpicture`` with these named styles at its top, and these commands."""
    commands = [f"  {command}" for command in body]
    if any(r"\unichar" in command for command in commands):
        commands.insert(0, f"  {FALLBACK}")
    opening = r"\begin{tikzpicture}[line cap=round, line join=round, inner sep=0bp,"
    font = f"  font=\\fontsize{{{_FONT}}}{{12}}\\selectfont, text height=7bp, text depth=1bp,"
    named = (f"  {name}/.style={{{options}}}," for name, options in styles.items())
    return "\n".join([opening, font, *named, "]", *commands, r"\end{tikzpicture}", ""])


def _text(text: str, x: float, y: float, size: float, anchor: str = "base") -> str:
    return f"\\node[anchor={anchor}, scale={size / _FONT:.3f}] at {_at(x, y)} {{{escaped(text)}}};"


class _Drawing:
    """The commands for a view of a picture. The `styles` that they use are collected."""

    def __init__(self, picture: Picture, unit: float) -> None:
        self._picture, self._unit, self._radius = picture, unit, unit * picture.radius
        self._vertex_at = {complex(*box[:2]): f"(v{i})" for i, box in enumerate(picture.boxes)}
        self._scale = picture.font * self._radius / _FONT
        tag = picture.font * self._radius * tag_size("").imag
        self.styles = {
            "vertex": _node_style(INK, self._radius, self._scale),
            "tag": _node_style(GREY, tag, TAG * self._scale) + ", inner xsep=2bp",
        }

    def _at(self, x: float, y: float) -> str:
        return _at(x * self._unit, -y * self._unit)

    def _styled(self, kind: str, width: float = 0) -> str:
        """Return the name of the style for a kind of mark, and add that style to `styles`."""
        self.styles[_name(kind)] = _options(STYLES[kind], width)
        return _name(kind)

    def marks(self, view: View, texts: bool = True) -> Iterator[str]:
        """Draw a view below and to the right of the origin. Without `texts`, it has no words."""
        picture, strokes = self._picture, list(lines(self._picture, view))
        for i, (x, y, *_) in enumerate(picture.boxes):
            yield f"\\coordinate (v{i}) at {self._at(x, y)};"
        for kind, left, wide, heading in picture.columns:
            corners = self._at(left, 0), self._at(left + wide, picture.height)
            yield f"\\fill[fill={_colour(STYLES[kind].shade)}] {' rectangle '.join(corners)};"
            if texts:
                middle = (left + wide / 2) * self._unit, -heading * self._unit
                yield _text(STYLES[kind].text, *middle, TAG * self._scale * _FONT, "center")
        for kind, outline in view.regions.items():
            yield f"\\fill[fill={_colour(STYLES[kind].shade)}] {self._polygon(outline)};"
        yield from self._edges(alike for alike in strokes if alike.kind in ARROWS)
        for x, y, wide, high in picture.cards:
            corners = self._at(x, y), self._at(x + wide, y + high)
            yield f"\\draw[gray, fill=white] {' rectangle '.join(corners)};"
        yield from self._edges(alike for alike in strokes if alike.kind not in ARROWS)
        for kind, vertices in view.rings.items():
            yield from (self._box(i, [self._styled(kind)], "", 0.3) for i in vertices)
        for i, kind in enumerate(view.boxes):
            if kind != ABSENT:
                options = [self._styled(kind)]
                if view.opacity("box", i) < 1:
                    self.styles["faded vertex"] = _FADED_VERTEX
                    options.append("faded vertex")
                yield self._box(i, options, picture.boxes[i][3] if texts else "")
        if not texts:
            return
        for number, text in view.tags.items():
            options = ["tag", "draw=none"] if view.bare else ["tag"]
            at = self._at(*picture.spots[int(number)])
            yield f"\\node[{', '.join(options)}] at {at} {{{escaped(text)}}};"

    def _box(self, i: int, options: list[str], label: str, grown: float = 0) -> str:
        """Return the command for box i, or for a ring that is `grown` radii larger."""
        half = self._picture.boxes[i][2] * self._unit + grown * self._radius
        if self._picture.boxes[i][2] < self._picture.radius:  # a dot
            return f"\\draw[{', '.join(options)}] (v{i}) circle ({half:.2f}bp);"
        if grown:
            high = (1 + grown) * self._radius
            options.append(f"minimum height={2 * high / self._scale:.2f}bp")
            options.append(f"rounded corners={0.98 * high:.2f}bp")
        if grown or self._picture.boxes[i][2] > self._picture.radius:
            options.append(f"minimum width={2 * half / self._scale:.2f}bp")
        return f"\\node[vertex, {', '.join(options)}] at (v{i}) {{{escaped(label)}}};"

    def _edges(self, strokes: Iterable[Lines]) -> Iterator[str]:
        for alike in strokes:
            width = alike.points(self._radius)
            if alike.kind:
                options = self._styled(alike.kind, width)
            else:  # a band, whose colour and width are its alone
                options = _options(alike.style, width)
            if alike.opacity < 1:
                self.styles["faded edge"] = f"opacity={alike.opacity:.2f}"
                options += ", faded edge"
            for i in alike.numbers:
                yield f"\\draw[{options}] {self._route(self._picture.paths[i])};"

    def _polygon(self, path: Sequence[int]) -> str:
        return " -- ".join(map(self._at, path[::2], path[1::2]))

    def _route(self, path: Sequence[int]) -> str:
        """Draw an edge between named vertices if that can be done, so that it follows them."""
        z = list(map(complex, path[::2], path[1::2]))
        first, last = self._vertex_at.get(z[0]), self._vertex_at.get(z[-1])
        if not first or not last or first == last:
            return self._polygon(path)
        if len(z) == 2:
            return f"{first} -- {last}"
        middle, bend = z[len(z) // 2], z[len(z) // 2] - (z[0] + z[-1]) / 2
        for i, point in enumerate(z):
            t = i / (len(z) - 1)
            if abs(z[0] + t * (z[-1] - z[0]) + 4 * t * (1 - t) * bend - point) > 5:
                return self._polygon(path)
        # The route is a parabola through `middle`, which a cubic curve can follow exactly.
        controls = ((4 * middle - far) / 3 for far in (z[-1], z[0]))
        spelled = " and ".join(self._at(point.real, point.imag) for point in controls)
        return f"{first} .. controls {spelled} .. {last}"


def _legend(table: Table, size: float, top: float, styles: dict[str, str]) -> Iterator[str]:
    """Draw a legend below the height `top`, with its middle at 0. It adds the styles it needs."""
    x = -size * (sum(table.widths) - COLUMN_GAP) / 2
    for column, width in zip(table.columns, table.widths, strict=True):
        for row, (kind, style, text) in enumerate(column):
            y = top - (row + 0.6) * LEADING * size
            spelled = _options(style, 0.85 * size * style.width)
            if kind:
                styles.setdefault(_name(kind), spelled)
            options = _name(kind) if kind else spelled
            if style.stroke:
                if not style.dotted:
                    options += ", line cap=butt"
                yield f"\\draw[{options}] {_at(x + 0.2 * size, y)} -- {_at(x + 1.9 * size, y)};"
            else:
                yield f"\\draw[{options}] {_at(x + 1.15 * size, y)} circle ({0.45 * size:.1f}bp);"
            yield _text(text, x + SAMPLE * size, y - 0.3 * size, size, "base west")
        x += width * size


def legend(table: Table, size: float) -> str:
    """Return a legend as a picture of its own."""
    styles: dict[str, str] = {}
    return _environment(styles, list(_legend(table, size, 0, styles)))


def picture(drawn: Picture, view: View, unit: float, texts: bool) -> str:
    """Return one view as a picture, with nothing around it."""
    drawing = _Drawing(drawn, unit)
    corner = _at(drawn.width * unit, -drawn.height * unit)
    box = f"\\path[use as bounding box] (0,0) rectangle {corner};"
    return _environment(drawing.styles, [box, *drawing.marks(view, texts)])


def figure(plate: Plate) -> str:
    """Return a plate as one ``tikzpicture``."""
    listed, drawn = plate.entries, plate.panels[0].picture
    if plate.scale and plate.has_legend:
        low, high, _ = plate.scale
        for level in (0, 0.5, 1):
            text = f"dropped by {low + level * (high - low):.0%} of the solutions"
            listed.append(Entry("", band(level), text))
    measures = Measures(plate, plate.space or _ANY_ARTICLE, listed)
    half, size = measures.width / 2, measures.text
    styles: dict[str, str] = {}
    corners = _at(-half, measures.top), _at(half, -measures.body - measures.bottom)
    body = [f"\\path[use as bounding box] {corners[0]} rectangle {corners[1]};"]
    for i, line in enumerate(reversed(measures.title)):
        body.append(_text(line, 0, 3 + i * LEADING * measures.title_text, measures.title_text))
    for panel, top, caption in zip(plate.panels, measures.places, measures.captions, strict=True):
        for i, line in enumerate(reversed(caption)):
            body.append(_text(line, top.real, 3 + i * LEADING * size - top.imag, size))
        corner = _at(top.real - drawn.width * measures.unit / 2, -top.imag)
        body.append(f"\\begin{{scope}}[shift={{{corner}}}]")
        drawing = _Drawing(panel.picture, measures.unit)
        body += [*drawing.marks(panel.view), r"\end{scope}"]
        styles |= drawing.styles
    body += _legend(measures.legend, size, -measures.body - 3, styles)
    return _environment(styles, body)
