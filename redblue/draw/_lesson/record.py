"""What a page or a slide shows: places, curves, marks, captions, and links between frames.

Vertices, edges and frames go by their numbers from 0. Points are whole numbers, with y downwards.
"""

from dataclasses import dataclass, field
from typing import Any

from ..._util.edges import COLOURS
from .._canvas import BLUE, GOLD, GREEN, INK, RED, VIOLET
from .._scene import SIDES

ABSENT = "-"

#: How each kind of mark looks, and what the legend calls it. Widths are in radii of a vertex.
#: Kinds that can stand together differ in width, in dashes or by a tag, so they read in grey.
STYLES: dict[str, dict[str, Any]] = {
    "blue": {"text": "blue: different", "stroke": BLUE, "width": 0.32},
    "red": {"text": "red: same", "stroke": RED, "width": 0.16},
    "dropped": {"text": "dropped", "stroke": "#555555", "width": 0.14, "dotted": True},
    "blue dropped": {"stroke": BLUE, "width": 0.21, "dotted": True},
    "red dropped": {"stroke": RED, "width": 0.16, "dotted": True},
    "side0": {"text": "side 0", "fill": SIDES[0], "ink": INK},
    "side1": {"text": "side 1", "fill": "#3d4754", "ink": "#ffffff"},
    "part": {"text": "could flip", "ring": "#b35c00"},
    "flipped": {"text": "changed sides", "ring": "#b35c00"},
    "cut": {"text": "cut off", "ring": "#b35c00"},
    "agree": {"text": "same side in both", "ring": "#6b3fb0"},
    "cycle": {"text": "conflicting cycle", "stroke": VIOLET, "width": 0.8},
    "prefix": {"text": "shared prefix", "stroke": VIOLET, "width": 1.05},
    "removed": {"text": "in K", "stroke": "#ff9db8", "width": 0.95, "tag": "✕"},
    "added": {"text": "added by COMP", "stroke": GREEN, "width": 0.8, "tag": "+"},
    "gain": {"text": "would be gained", "stroke": GREEN, "width": 0.8, "tag": "+"},
    "e": {"text": "the edge e", "stroke": GOLD, "width": 0.95, "tag": "e"},
    "clause": {"text": "this clause", "stroke": GOLD, "width": 0.95},
    "lost": {"text": "dropped", "stroke": GOLD, "width": 0.75},
    "current": {"text": "H", "fill": GOLD, "ink": INK, "bold": True},
    "queued": {"text": "in the queue", "fill": "#1f5f94", "ink": "#ffffff"},
    "done": {"text": "done", "fill": "#ffffff", "ink": INK},
    "tried": {"text": "assignment → signature", "fill": GOLD, "ink": INK, "bold": True},
    "above": {"text": "above it", "fill": VIOLET, "ink": INK},
    "top": {"text": "none above it here", "fill": VIOLET, "ink": INK},
    "output": {"text": "output", "fill": "#1f5f94", "ink": "#ffffff"},
    "maximal": {"text": "maximal", "fill": GREEN, "ink": INK, "bold": True},
    "empty": {"text": "not entered", "fill": "#dddddd", "ink": "#555555", "struck": True},
    "branch": {"text": "tested", "stroke": "#8a8a8a", "width": 0.08},
    "path": {"text": "the bits so far", "stroke": "#e08a00", "width": 0.3},
    "found": {"text": "move to a new solution", "stroke": INK, "width": 0.15},
    "again": {"text": "move to a known one", "stroke": "#c4c4c4", "width": 0.06},
    "move": {"text": "this move", "stroke": "#e08a00", "width": 0.24},
}
#: The kinds of line, from back to front.
ARROWS = ["again", "found", "move"]  # these lie under the cards
LAYERS = [*ARROWS, "branch", "path", "blue dropped", "red dropped", "blue", "red"]
FADED = {"path": 0.22, "box": 0.6}  # the opacity of what a move does not touch
TAG = 0.9  # the height of a tag's text, as a share of a label's
SMALLEST = {"px": 12, "pt": 8}  # the least height of any text, on a screen and on a slide
_SHOWN_ROWS = 11


@dataclass
class Picture:
    width: int
    height: int
    radius: int  # half the height of a vertex
    boxes: list[tuple[int, int, int, str]]  # x, y, half the width, and the label
    paths: list[list[int]]  # x, y, x, y and so on, for each edge or arrow
    spots: list[tuple[int, int]]  # for each edge, where a tag has room
    font: float = 1.05  # the height of a label, in radii
    cards: list[tuple[int, int, int, int]] = field(default_factory=list)  # x, y, width and height
    pen: float = 1.0  # thins the red and blue edges, where they are many

    def stroke_width(self, kind: str) -> float:
        """Return the width of a kind of line, in radii."""
        return float(STYLES[kind]["width"] * (self.pen if kind.startswith(COLOURS) else 1))

    def text_height(self, width: float, height: float) -> float:
        """Return the height of the smallest text, when the picture is fitted into that size."""
        return TAG * self.font * self.radius * min(width / self.width, height / self.height)


@dataclass
class View:
    """The marks on a picture. `boxes` and `paths` have a kind of mark for each, or ABSENT.

    A box with no side is "plain". A dropped edge is "blue dropped" or "red dropped".
    """

    boxes: list[str]
    paths: list[str]
    glows: dict[str, list[int]] = field(default_factory=dict)  # edges, by kind
    rings: dict[str, list[int]] = field(default_factory=dict)  # vertices, by kind
    tags: dict[str, str] = field(default_factory=dict)  # texts, by the edge's number
    lit: tuple[list[int], list[int]] | None = None  # the edges and the vertices that do not fade

    def opacity(self, what: str, number: int) -> float:
        """`what` is "path" or "box"."""
        return 1 if self.lit is None or number in self.lit[what == "box"] else FADED[what]

    def all_tags(self) -> dict[str, str]:
        """With those that glows bring."""
        tagged = (kind for kind in STYLES if "tag" in STYLES[kind])
        own = {str(i): STYLES[kind]["tag"] for kind in tagged for i in self.glows.get(kind, ())}
        return self.tags | own

    def kinds(self) -> set[str]:
        marked = (kind for kind, own in (*self.glows.items(), *self.rings.items()) if own)
        return {*self.boxes, *" ".join(self.paths).split(), *marked}


@dataclass
class Row:
    """A line beside the picture: a clause, a line of pseudocode, or an edge of μ(H*)."""

    text: str
    edges: list[int] = field(default_factory=list)  # those that pointing at it marks


@dataclass
class Choice:
    text: str
    frame: int  # where it leads
    reply: str = ""  # what is said there
    edge: int | None = None  # a click on this edge does the same
    trial: bool = False  # it starts a move out of turn, after which the search goes on as it was


@dataclass
class Aside:
    """What takes a frame's place while something is pointed at."""

    caption: str
    view: View


@dataclass
class Frame:
    caption: str
    view: View
    status: str = ""
    rows: str = ""  # for each: > marked, 1 true, 0 false, p in the prefix, . plain, or - faint
    inset: View | None = None
    ends_move: bool = False
    new: bool = False  # a new solution appears
    prompt: str = ""
    choices: list[Choice] = field(default_factory=list)
    values: str = ""  # of the variables
    flips: list[int | None] = field(default_factory=list)  # for each variable, where a flip leads
    asides: dict[str, Aside] = field(default_factory=dict)  # by the edge that is pointed at
    beside: int | None = None  # for a frame out of sequence, the one that it branches off from
    moves: list[Choice] = field(default_factory=list)  # that a student can try from here
    moves_prompt: str = ""
    result: int | None = None  # the number of the solution that a move ends in
    on_trial: tuple[str, str] | None = None  # the caption then, if that is known and if it is new

    def shown_rows(self) -> range:
        """Return the rows that a slide has room for: those around the first that is not done."""
        done = self.rows.find(">") if ">" in self.rows else self.rows.count("p")
        first = max(0, min(done - _SHOWN_ROWS // 2, len(self.rows) - _SHOWN_ROWS))
        return range(first, min(len(self.rows), first + _SHOWN_ROWS))


@dataclass
class Track:
    """Frames on one picture."""

    name: str
    picture: Picture
    heading: str  # of the rows
    rows: list[Row]
    frames: list[Frame] = field(default_factory=list)
    steps: int | None = None  # how many frames come in sequence; None is all of them
    start: int = 0
    inset: Picture | None = None
    inset_heading: str = ""
    gallery: list[Aside] = field(default_factory=list)  # for each box of the inset
    arrows: list[Aside] = field(default_factory=list)  # and for each of its paths
    title: str = ""  # of the picture, where the inset shows the same graph
    variables: list[tuple[str, list[int]]] = field(default_factory=list)  # and their vertices
    note: str = ""  # says what was cut
    numbered: bool = False  # whether rows that mark no edge have numbers all the same

    @property
    def sequence(self) -> list[Frame]:
        return self.frames[: self.steps]


@dataclass
class Answer:
    text: str
    reply: str
    right: bool = False


@dataclass
class Question:
    about: str  # says that the clauses are not those of the picture
    clauses: list[str]
    text: str
    answers: list[Answer]


@dataclass
class Chapter:
    title: str
    tracks: list[Track]
    switch: str = ""  # the label of a switch between two tracks, which keeps the frame
    menu: str = ""  # or that of a menu of them
    first: int = 0
    question: Question | None = None
    facts: dict[str, str] = field(default_factory=dict)  # that the chapter's text leaves gaps for


def legend(*views: View | None) -> list[str]:
    """The kinds of mark that are on show."""
    shown = set().union(*(view.kinds() for view in views if view))
    return [kind for kind in STYLES if kind in shown]
