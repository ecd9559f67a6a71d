"""What a picture really shows, read back from matplotlib's renderer, from a page or from a PDF.

Nothing here knows how redblue builds a picture. Colours go by the names that a reader would give
them, so a mistake in the table of styles cannot cancel itself out.
"""

import colorsys
import shutil
import subprocess
from collections import Counter
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np
import oracle
import pytest
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

needs_tex = pytest.mark.skipif(
    not (shutil.which("pdflatex") and shutil.which("pdftohtml")),
    reason="pdflatex or Poppler is not installed",
)
_HUES = {15: "red", 36: "orange", 65: "gold", 165: "green", 203: "cyan", 240: "blue", 300: "violet"}


def colour_name(colour):
    red, green, blue = to_rgb(colour)
    hue, lightness, _ = colorsys.rgb_to_hls(red, green, blue)
    if lightness > 0.995:
        return "white"
    if max(red, green, blue) - min(red, green, blue) < 0.08:
        return "dark" if lightness < 0.32 else "grey"
    name = next((name for top, name in _HUES.items() if 360 * hue < top), "pink")
    return "cream" if name == "gold" and lightness > 0.85 else name


def ends(edge):
    return frozenset(map(str, edge[:2]))


class Line(NamedTuple):
    points: np.ndarray  # complex numbers, with y upwards
    colour: str
    width: float
    dotted: bool
    rgba: tuple = ()


class Shape(NamedTuple):
    centre: complex
    half: complex
    fill: str

    def depth(self, points):
        """How far each point lies inside the shape, taken as a box with round ends."""
        away = points - self.centre
        across = np.maximum(0, abs(away.real) - self.half.real + self.half.imag)
        return self.half.imag - np.hypot(across, away.imag)

    def covers(self, points):
        """Whether each point lies in the rectangle around the shape."""
        away = points - self.centre
        return (abs(away.real) < self.half.real) & (abs(away.imag) < self.half.imag)


class Word(NamedTuple):
    text: str
    centre: complex
    half: complex
    size: float


class Painted:
    """Lines, filled shapes and words. A shape on which a line ends is a vertex."""

    def __init__(self, lines, shapes, words):
        self.lines, self.shapes, self.words = lines, shapes, words
        tips = np.array([line.points[i] for line in lines for i in (0, -1)], complex)
        at_tips = (s for s in shapes if (abs(tips - s.centre) < 0.1 * s.half.imag).any())
        self.vertices, self.tags = {}, list(words)
        for i, shape in enumerate({np.round(s.centre, 1): s for s in at_tips}.values()):
            inside = (w for w in self.tags if shape.covers(w.centre + 0.7 * w.half))
            word = next((w for w in inside if shape.covers(w.centre - 0.7 * w.half)), None)
            self.vertices[word.text if word else i] = shape
            if word:
                self.tags.remove(word)
        self.fills = {name: shape.fill for name, shape in self.vertices.items()}
        self._names = list(self.vertices)
        self._centres = np.array([shape.centre for shape in self.vertices.values()])

    def ends_of(self, line):
        return tuple(self._names[abs(self._centres - line.points[i]).argmin()] for i in (0, -1))

    def edges(self):
        """The red and blue lines, by their ends, their colour and whether they are dotted."""
        return Counter(
            (frozenset(self.ends_of(line)), line.colour, line.dotted)
            for line in self.lines
            if line.colour in ("red", "blue")
        )

    def highlights(self):
        """The ends of the other lines, for each colour."""
        found = {}
        for line in self.lines:
            if line.colour not in ("red", "blue"):
                found.setdefault(line.colour, Counter())[frozenset(self.ends_of(line))] += 1
        return found

    def under_a_third_vertex(self, lines):
        """The ends of those lines that pass under a vertex at which they do not end."""
        return [
            (*self.ends_of(line), name)
            for line in lines
            for name, shape in self.vertices.items()
            if name not in self.ends_of(line) and shape.depth(along(line)).max() > 0
        ]

    def tagged(self):
        """Each word that is no vertex's name, with the ends of the line nearest to it."""

        def nearest(word):
            return min(self.lines, key=lambda line: abs(along(line) - word.centre).min())

        return Counter((word.text, frozenset(self.ends_of(nearest(word)))) for word in self.tags)


def along(line):
    """Many points of a line."""
    steps = np.linspace(0, len(line.points) - 1, 400)
    return np.interp(steps, np.arange(len(line.points)), line.points)


def overlapping(words):
    return [
        (a.text, b.text)
        for a, b in combinations(words, 2)
        if Shape(a.centre, a.half + b.half, "").covers(b.centre)
    ]


def edges_of_solution(G, H):
    """What `Painted.edges` should give."""
    return Counter(
        (ends(e), G.edges[e].get("color", "blue"), e not in H) for e in oracle.edges_of(G)
    )


def marked(**edges):
    """What `Painted.highlights` should give."""
    return {colour: Counter(map(ends, some)) for colour, some in edges.items() if some}


class _Recorder(RendererBase):
    def __init__(self, dpi):
        super().__init__()
        self.lines, self.shapes, self.words, self._dpi = [], [], [], dpi

    def points_to_pixels(self, points):
        return points * self._dpi / 72

    def get_canvas_width_height(self):
        return 1, 1

    def draw_path(self, gc, path, transform, rgbFace=None):
        points = transform.transform(path.vertices) @ (1, 1j)
        if path.codes is not None:
            points = points[path.codes != path.CLOSEPOLY]
        if rgbFace is not None and (*rgbFace, 1)[3] > 0:
            low, high = (complex(f(points.real), f(points.imag)) for f in (np.min, np.max))
            self.shapes.append(Shape((low + high) / 2, (high - low) / 2, colour_name(rgbFace[:3])))
        elif path.codes is None and gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0:
            rgba, dotted = gc.get_rgb(), gc.get_dashes()[1] is not None
            self.lines.append(Line(points, colour_name(rgba[:3]), gc.get_linewidth(), dotted, rgba))

    def draw_text(self, gc, x, y, s, prop, angle, ismath=False, mtext=None):
        box = mtext.get_window_extent()
        centre, half = box.get_points().mean(axis=0) @ (1, 1j), box.size @ (1, 1j) / 2
        self.words.append(Word(s, centre, half, prop.get_size_in_points()))


def new_axes(width=7.2, height=5.6):
    return Figure((width, height), layout="constrained").add_subplot()


def on_axes(ax):
    """Read the marks of one axes, without its title, its legend or its insets."""
    ax.figure.draw_without_rendering()
    recorder = _Recorder(ax.figure.dpi)
    marks = {*ax.lines, *ax.collections, *ax.patches, *ax.texts, *ax.artists}
    for artist in sorted(filter(marks.__contains__, ax.get_children()), key=lambda a: a.zorder):
        artist.draw(recorder)
    return Painted(recorder.lines, recorder.shapes, recorder.words)


_READ_PAGE = """selector => [...document.querySelectorAll(selector + " :is(polyline, rect, text)")]
    .filter(mark => !mark.matches("[data-edge], [data-box]"))
    .map(mark => {
        const { x, y, width, height } = mark.getBBox(), style = getComputedStyle(mark);
        return {
            tag: mark.tagName, text: mark.textContent, box: [x, y, width, height],
            points: [...(mark.points ?? [])].map(point => [point.x, point.y]),
            colour: mark.tagName === "polyline" ? style.stroke : style.fill,
            width: parseFloat(style.strokeWidth), dotted: style.strokeDasharray !== "none",
        };
    })"""


def on_page(page, selector="#picture"):
    lines, shapes, words = [], [], []
    for mark in page.evaluate(_READ_PAGE, selector):
        if mark["colour"] == "none":
            continue
        colour = colour_name([int(x) / 255 for x in mark["colour"][4:-1].split(",")])
        x, y, width, height = mark["box"]
        centre, half = complex(x + width / 2, -y - height / 2), complex(width, height) / 2
        if mark["tag"] == "polyline":
            points = np.array(mark["points"]) @ (1, -1j)
            lines.append(Line(points, colour, mark["width"], mark["dotted"]))
        elif mark["tag"] == "rect":
            shapes.append(Shape(centre, half, colour))
        else:
            words.append(Word(mark["text"], centre, half, height))
    return Painted(lines, shapes, words)


def compiled(folder, document):
    """Run pdflatex, which has to succeed and writes a.pdf, and return its log."""
    (folder / "a.tex").write_text(document, "ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0 and "Missing character" not in done.stdout, done.stdout[-2000:]
    return done.stdout


def article(*figures):
    """A document whose text is 12.7 cm wide, with each figure on a page of its own."""
    opening = r"\documentclass{article}\usepackage{tikz}\tracingonline=1\pagestyle{empty}"
    opening += r"\setlength\textwidth{12.7cm}\begin{document}"
    pages = (f"\\begin{{center}}\n{figure}\n\\end{{center}}\\newpage" for figure in figures)
    return "\n".join([opening, *pages, r"\end{document}"])


def words_of_pdf(path):
    """For each page, its pieces of text. Lengths are in points, with y downwards."""
    zoom = 3  # the most that pdftohtml allows; it rounds to whole numbers
    command = ["pdftohtml", "-xml", "-i", "-stdout", "-nomerge", "-zoom", str(zoom), path]
    root = ElementTree.fromstring(subprocess.check_output(command))
    sizes = {font.get("id"): float(font.get("size")) / zoom for font in root.iter("fontspec")}

    def word(text):
        x, y, width, height = (
            float(text.get(k)) / zoom for k in ("left", "top", "width", "height")
        )
        half = complex(width, height) / 2
        return Word("".join(text.itertext()), complex(x, y) + half, half, sizes[text.get("font")])

    return [list(map(word, page.iter("text"))) for page in root.iter("page")]


def colours_of_pdf(path, page):
    """Return a function that names the colours which a page has along a short segment."""
    scale = 4
    command = ["pdftoppm", "-r", str(72 * scale), "-aaVector", "no", "-singlefile", "-f", str(page)]
    subprocess.run([*command, path, path.with_suffix("")], check=True)
    with Image.open(path.with_suffix(".ppm")) as image:
        pixels = np.asarray(image) / 255

    def colours(a, b):
        points = np.linspace(a, b, 60) * scale
        return {colour_name(pixels[round(z.imag), round(z.real)]) for z in points}

    return colours
