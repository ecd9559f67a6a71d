"""Chapter 6: the graph of Theorem 5.1, in which extending a partial solution is as hard as SAT."""

from ... import extension
from ...bipartite import is_maximal
from .._layout.text import subscripted
from .._picture.board import Board
from .._picture.model import View
from .._player.record import Chapter, Frame, Row, Track
from .._views.paper import CNF

_VARIABLES = (1, 2, 3)
_PLACES = {  # so that the edges from u to c1 and c3 pass between the triangles
    "u": (0, 3.6),
    **{f"x{i}": (4.6 * i - 10.5, 0) for i in _VARIABLES},
    **{f"y{i}": (4.6 * i - 7.9, 0) for i in _VARIABLES},
    **{f"c{i}": (4.7 * i - 9.4 + (1.1 if i == 2 else 0), -3.6) for i in (1, 2, 3)},
}
#: The same for the exercises, which have four variables.
PLACES_FOR_FOUR = {
    "u": (0, 4.6),
    **{f"x{i}": (4.6 * i - 12.65, 0) for i in (1, 2, 3, 4)},
    **{f"y{i}": (4.6 * i - 10.35, 0) for i in (1, 2, 3, 4)},
    **{f"c{i}": (8.4 * (i - 2), -3.8) for i in (1, 2, 3)},
}
_START = 0b001  # an assignment that is no model


def literal(number: int, letter: str = "v") -> str:
    negation = "¬" if number < 0 else ""
    return subscripted(f"{negation}{letter}{abs(number)}")


def clause(numbers: list[int], letter: str = "v") -> str:
    return " ∨ ".join(literal(number, letter) for number in numbers)


class _Gadgets:
    """The graph for the chapter's 3-CNF, with its sets of edges A and B."""

    def __init__(self) -> None:
        G, self.A, self.B = extension.from_3sat(CNF)
        self.board = Board(G, _PLACES, largest=0.047)
        self.clauses = [f"c{j + 1}" for j in range(len(CNF))]

    def tagged(self, view: View) -> View:
        """Tag the edges of A and of B that a view shows."""
        for letter, edges in (("A", self.A), ("B", self.B)):
            numbers = sorted(self.board.number[e] for e in edges)
            view.tags.update({str(i): letter for i in numbers if view.paths[i] != "-"})
        return view

    def building(self) -> list[Frame]:
        """Return the frames that pose the question, and build the graph step by step."""
        board = self.board
        first = [v for v in board.vertices if v not in self.clauses]
        triangles = [e for e in board.edges if e[1] in first]
        of_first_clause = [e for e in board.edges if self.clauses[0] in e]
        captions = {
            "question": "Is there a solution that keeps all the edges of A, and drops all those of "
            "B? This graph is built so that the answer tells us something about a 3-CNF.",
            "cnf": f"The 3-CNF has {len(CNF)} OR-clauses. Each has a vertex, such as c1 for the "
            "first. Can they all be true at once?",
            "sat": "We turn this 3-CNF into a graph with two sets of edges, A and B. The graph "
            "starts with one vertex, u, which is on side 0.",
            "variables": "Each variable vᵢ gives a triangle u, xᵢ, yᵢ, whose edge xᵢ–yᵢ goes into "
            "A. If that is kept, just one of the two is on side 1. We call vᵢ true if it is xᵢ.",
            "clauses": "Each OR-clause gives a vertex cⱼ, whose edge to u goes into B. If that "
            "edge is dropped, cⱼ is on side 0.",
            "literals": "Join cⱼ to its literals: to xᵢ for vᵢ, and to yᵢ for ¬vᵢ. Only the edge "
            "to a true literal crosses, and can connect cⱼ to the rest.",
        }
        views = (
            board.so_far(board.vertices, board.edges),
            board.so_far(board.vertices, board.edges, clause=of_first_clause),
            board.so_far(["u"], []),
            board.so_far(first, triangles),
            board.so_far(board.vertices, [*triangles, *self.B]),
            board.so_far(board.vertices, board.edges),
        )
        return [
            Frame(caption, self.tagged(view), rows="." * len(CNF), topic=topic)
            for (topic, caption), view in zip(captions.items(), views, strict=True)
        ]

    def under(self, number: int) -> Frame:
        """Return the frame of the assignment in which variable i + 1 has bit i of `number`."""
        board, values = self.board, [number >> i & 1 for i in range(len(_VARIABLES))]
        true = {
            extension._vertex(i if bit else -i) for i, bit in zip(_VARIABLES, values, strict=True)
        }
        side = {v: int(v in true) for v in board.vertices}
        H = {e for e in board.edges if side[e[0]] != side[e[1]]}
        cut = [c for c in self.clauses if not any(c in e for e in H)]
        if is_maximal(board.G, H):
            caption = (
                "This assignment is a model, so every cⱼ is connected. The kept edges are a "
                "solution that has all of A and none of B."
            )
        else:
            caption = (
                f"No literal of {' or '.join(cut)} is true, so it is cut off, and the "
                "subgraph is not maximal. Flip variables to find a model."
            )
        view = self.tagged(board.view(H, side, {"cut": cut}))
        status = "Not maximal" if cut else "Maximal, with A and without B"
        rows = "".join(str(int(c not in cut)) for c in self.clauses)
        return Frame(caption, view, status, rows, topic="model", values="".join(map(str, values)))


def example() -> tuple[Board, View]:
    """Return the whole graph for the chapter's 3-CNF, with A and B marked."""
    gadgets = _Gadgets()
    return gadgets.board, gadgets.building()[-1].view


def chapter() -> Chapter:
    gadgets = _Gadgets()
    board, frames = gadgets.board, gadgets.building()
    built = len(frames)
    for turn in range(1 << len(_VARIABLES)):
        frames.append(gadgets.under(turn ^ _START))
        frames[-1].flips = [built + (turn ^ 1 << i) for i in range(len(_VARIABLES))]
    rows = [
        Row(clause(literals), [board.number[e] for e in board.edges if c in e])
        for c, literals in zip(gadgets.clauses, CNF, strict=True)
    ]
    variables = [
        (literal(i), [board.vertices.index(f"{letter}{i}") for letter in "xy"]) for i in _VARIABLES
    ]
    track = Track("", board.picture, "The 3-CNF", rows, frames, built + 1, variables=variables)
    return Chapter("Where it fails", [track])
