"""What a page or a slide shows: views of pictures, captions, and links between frames.

Vertices, edges and frames go by their numbers from 0. `script/record.js` has the same types.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from .._picture.model import Picture, View
from .._picture.sides import Layout, Sides

_SHOWN_ROWS = 11
#: A frame is shown for as long as its caption takes to read, at about the pace of subtitles.
LEAST_SECONDS, LETTERS_A_SECOND = 1.5, 17


@dataclass
class Row:
    """A line beside the picture: a clause, a line of pseudocode, or an edge of μ(H*)."""

    text: str
    edges: list[int] = field(default_factory=list)  # those that pointing at it marks


def marking(line: str, lines: Iterable[str]) -> str:
    """Return the `rows` of a frame that marks one of some named lines of pseudocode."""
    return "".join(">" if name == line else "." for name in lines)


@dataclass
class Choice:
    """A button, and the frame that it leads to."""

    text: str
    frame: int  # where it leads
    reply: int | None = None  # which of that frame's `replies` is said there
    edge: int | None = None  # a click on this edge does the same
    trial: bool = False  # it starts a move out of turn, after which the search goes on as it was


@dataclass
class Aside:
    """What takes a frame's place while something is pointed at."""

    caption: str
    view: View


@dataclass
class Frame:
    """One screen: a caption, a view, and what the reader can do next."""

    caption: str
    view: View
    status: str = ""
    rows: str = ""  # for each: > marked, 1 true, 0 false, p in the prefix, . plain, or - faint
    inset: View | None = None
    topic: str = ""  # names the passage of the lesson's text that describes this frame
    layout: Layout | None = None  # if the reader has no choice of it
    move: int | None = None  # the number, from 1, of the move that this frame is part of
    step: int | None = None  # the number by which `draw.move` knows that very move, if it does
    ends_move: bool = False
    new: bool = False  # a new solution appears
    prompt: str = ""
    choices: list[Choice] = field(default_factory=list)
    replies: list[str] = field(default_factory=list)  # to the choices that lead here
    values: str = ""  # of the variables
    flips: list[int | None] = field(default_factory=list)  # for each variable, where a flip leads
    asides: dict[str, Aside] = field(default_factory=dict)  # by the edge that is pointed at
    moves: list[Choice] = field(default_factory=list)  # that a student can try from here
    moves_prompt: str = ""
    result: int | None = None  # the number of the solution that a move ends in
    #: What takes this frame's place on a trial: if the student knows the result, and if not.
    on_trial: "tuple[Frame, Frame] | None" = None

    @property
    def seconds(self) -> float:
        return max(LEAST_SECONDS, len(self.caption) / LETTERS_A_SECOND)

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
    steps: int | None = None  # how many frames come in sequence, if only choices lead to the rest
    sides: list[Sides] = field(default_factory=list)  # the sides layout, from wide to narrow
    inset: Picture | None = None
    inset_heading: str = ""
    gallery: list[Aside] = field(default_factory=list)  # for each box of the inset
    arrows: list[Aside] = field(default_factory=list)  # and for each of its paths
    title: str = ""  # of the picture, where the inset shows the same graph
    variables: list[tuple[str, list[int]]] = field(default_factory=list)  # and their vertices
    note: str = ""  # says what was cut
    is_full: bool = False  # it was cut for lack of room, so that more steps would show no more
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
    """The tracks of one chapter, with its question."""

    title: str
    tracks: list[Track]
    switch: str = ""  # the label of a switch between two tracks, which keeps the frame
    menu: str = ""  # or that of a menu of them
    first: int = 0
    layout: Layout = "graph"  # the one that it opens in
    question: Question | None = None
    facts: dict[str, str] = field(default_factory=dict)  # that the chapter's text leaves gaps for
