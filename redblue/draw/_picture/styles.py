"""How each kind of mark looks, and what a legend calls it, in every medium.

A colour has one meaning. Among highlighted edges, gold is the edge in hand, violet a conflicting
cycle, cyan a shared prefix, pink what a move takes out, green what it gains, and orange what a
solution drops. Kinds that can stand together also differ in lightness, width, dashes or a tag, so
that they can be told apart in grey and with red-green colour blindness.
"""

from dataclasses import dataclass

import numpy as np

INK, WHITE, GREY = "#222222", "#ffffff", "#8a8a8a"
RED, BLUE = "#d1341f", "#1a4fa3"
_GOLD, _VIOLET, _CYAN, _PINK = "#ffc933", "#cdb4f0", "#9fe0ee", "#ff9db8"
_GREEN, _ORANGE, _DARK_GOLD, _BROWN = "#8fdc9a", "#ffa94d", "#c99700", "#8a4a00"
_PALE_BLUE = "#b3cdf5"


@dataclass(frozen=True)
class Style:
    """The look of one kind of mark.

    A line has a `stroke`, a box has a `fill`, and a ring around a box has a `ring`.
    """

    text: str = ""  # in a legend; a kind with no text is not listed there
    stroke: str = ""
    width: float = 0  # in radii of a vertex
    dotted: bool = False  # a box then has a dashed rim
    tag: str = ""  # that a highlighted edge carries
    fill: str = ""
    ink: str = INK
    bold: bool = False
    struck: bool = False
    shade: str = ""  # of the region around all boxes of this kind
    ring: str = ""


STYLES = {
    # Edges and vertices.
    "blue": Style("blue: opposite sides (≠, −)", BLUE, 0.3),
    "red": Style("red: same side (=, +)", RED, 0.13),
    "dropped": Style("dropped", "#555555", 0.16, dotted=True),
    "blue dropped": Style("", BLUE, 0.23, dotted=True),
    "red dropped": Style("", RED, 0.15, dotted=True),
    "lost": Style("dropped", _ORANGE, 0.7),
    "plain": Style(fill=WHITE),
    "side0": Style("side 0", fill="#fdf0cf", shade="#fef7e4"),
    "side1": Style("side 1", fill="#414852", ink=WHITE, shade="#e0e3e8"),
    "left out": Style("left out", fill=_ORANGE, dotted=True),
    "part": Style("could flip", ring=_BROWN),
    "flipped": Style("changed sides", ring=_BROWN),
    "cut": Style("cut off", ring=_BROWN),
    "agree": Style("same side in both", ring="#08798c"),
    # Highlights, which lie under their edges in this order.
    "cycle": Style("conflicting cycle", _VIOLET, 0.9),
    "prefix": Style("shared prefix", _CYAN, 1.1),
    "removed": Style("in K", _PINK, 0.8, tag="✕"),
    "added": Style("added by COMP", _GREEN, 0.8, tag="+"),
    "gain": Style("would be gained", _GREEN, 0.8, tag="+"),
    "e": Style("the edge e", _GOLD, 0.95, tag="e"),
    "clause": Style("this clause", _GOLD, 0.95),
    "noted": Style("marked", "#c8c8c8", 0.75),  # a figure says what it means by this
    "casing": Style("", WHITE, 0.42),
    # Solutions and signatures.
    "current": Style("H", fill=_GOLD, bold=True),
    "queued": Style("in the queue", fill=_PALE_BLUE),
    "done": Style("done", fill=WHITE),
    "root": Style("root solution", fill=_GOLD, bold=True),
    "tried": Style("assignment → signature", fill=_GOLD, bold=True),
    "above": Style("above it", fill=_VIOLET),
    "top": Style("none above it here", fill=_VIOLET),
    "output": Style("output", fill="#1f5f94", ink=WHITE),
    "maximal": Style("maximal", fill=_GREEN, bold=True),
    "minimal": Style("minimal", fill=_PALE_BLUE),
    "extreme": Style("maximal and minimal", fill=WHITE, bold=True),
    "empty": Style("not entered", fill="#dddddd", ink="#555555", struck=True),
    # The table of a formula's clauses, and the triangle of pairs of its circuits.
    "heading": Style(fill="#e0e3e8"),
    "ticked": Style("ticked", fill=_GOLD, bold=True),
    "sum": Style(fill="#414852", ink=WHITE),
    "in conflict": Style("in this conflict", fill=_VIOLET),
    "in prefix": Style("shared prefix", fill=_CYAN),
    "to put in": Style("to be put in", fill=_GOLD, bold=True),
    "taken out": Style("taken out", fill=_PINK),
    "signature": Style("circuit with e", fill=_GREEN),
    "in hand": Style("this pair", fill=_GOLD, bold=True),
    "fruitful": Style("gave a new circuit", fill="#1f5f94"),
    "fruitless": Style("gave a known one", fill="#b5b5b5"),
    "untried": Style("still to try", fill=WHITE),
    # The lines between them.
    "branch": Style("tested", GREY, 0.08),
    "child": Style("to a child, by flipping this vertex", GREY, 0.08),
    "cover": Style("", GREY, 0.07),
    "path": Style("the bits so far", _DARK_GOLD, 0.3),
    "found": Style("move to a new solution", INK, 0.15),
    "again": Style("move to a known one", "#a6a6a6", 0.07),
    "move": Style("this move", _DARK_GOLD, 0.26),
}
#: The kinds of line, from back to front.
ARROWS = ["again", "found", "move"]  # these lie under the cards
EDGES = ["blue dropped", "red dropped", "blue", "red"]
LAYERS = [*ARROWS, "branch", "child", "cover", "path", *EDGES]
#: The ground of a row beside a picture: the marked row, and one that is in the shared prefix.
ROW_FILLS = {">": "#ffe08a", "p": "#cdeff6"}
FADED = {"path": 0.38, "box": 0.65}  # the opacity of what a move does not touch
DOT_SPACING = 2.3  # in widths of a dotted line
TAG = 0.9  # the height of a tag's text, as a share of a label's
SMALLEST = {"px": 12, "pt": 8, "print": 7.1}  # the least text on a screen, a slide and paper
#: From edges that are seldom dropped to those that often are. It darkens, so it reads in grey too.
RAMP = "#d4d4d4", _ORANGE, "#c85200", "#451800"


def band(level: float, wide: bool = False) -> Style:
    """Return the style for a level from 0 to 1 on the `RAMP`. A `wide` band can hold an edge."""
    stops = np.array([list(bytes.fromhex(colour[1:])) for colour in RAMP])
    mixed = (np.interp(level, np.linspace(0, 1, len(RAMP)), channel) for channel in stops.T)
    colour = "#" + bytes(round(float(value)) for value in mixed).hex()
    return Style("", colour, (0.8 if wide else 0.3) + 0.7 * level)
