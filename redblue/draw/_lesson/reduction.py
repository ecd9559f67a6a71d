"""Chapter 1: a formula becomes a graph, clause by clause."""

from ..._edges import U
from ..._io.values import some
from ..._util.edges import Edge, Edges
from .._picture.board import Board
from .._player.record import Chapter, Frame, Track
from .problem import clause_rows


def chapter(board: Board, first: Edges) -> Chapter:
    """Write the chapter. In the sides layout, the vertices stand as in the solution `first`."""
    track, m = Track("", board.picture, "The formula φ", clause_rows(board)), len(board.edges)
    track.sides = board.in_sides
    vertices, side = [v for v in board.vertices if v is not U], board.sides(first)

    def add(topic: str, caption: str, built: int, marked: bool = False) -> None:
        edges = board.edges[:built]
        view = board.so_far(vertices, edges, clause=edges[-1:] if marked else [])
        view.sides = [side[v] for v in board.vertices]
        rows = ("." * (built - 1) + ">" if marked else "." * built).ljust(m, "-")
        status = f"{built} of {some(m, 'clause')}"
        track.frames.append(Frame(caption, view, status, rows, topic=topic))

    renamed = [v for v in vertices if board.variable(v) != board.names[v]]
    such_as = "".join(f", as {board.variable(v)} becomes {board.names[v]}" for v in renamed[:1])
    caption = f"Each variable of φ becomes a vertex{such_as}. Each clause will become an edge."
    add("vertices", caption, 0)
    for i, e in enumerate(board.edges):
        if U in e[:2] and U not in vertices:
            vertices.append(U)
            add(
                "extra",
                f"The clause {board.clause(e)} has no second variable. So we add an extra vertex "
                f"{board.names[U]}, which stands for the constant 0.",
                i,
            )
        topic, caption = "extra" if U in e[:2] else "edges", _becomes(board, e)
        if e[0] != e[1] and any(set(f[:2]) == set(e[:2]) for f in board.edges[:i]):
            topic, caption = "parallel", f"{caption} That pair now has parallel edges."
        add(topic, caption, i + 1, marked=True)
    vertices = board.vertices
    caption = "This is G(φ). Point at a clause to see its edge, or at an edge to see its clause."
    add("graph", caption, m)
    bits = board.signature(first)
    caption = (
        f"The signature {bits} is a set of edges: those with a 1 are solid, and others dotted."
    )
    track.frames.append(Frame(caption, board.solution(first), f"Signature: {bits}", bits))
    track.frames[-1].topic = "signature"
    return Chapter("The reduction", [track])


def _becomes(board: Board, e: Edge) -> str:
    """Return the caption that says why a clause becomes the edge e."""
    clause, blue = board.clause(e), board.blue[e]
    if e[0] == e[1]:
        truth = "never" if blue else "always"
        return f"{clause} is {truth} true, and becomes a {board.colour(e)} loop."
    if U in e[:2]:
        reason = f"says that its variable {'differs from' if blue else 'equals'} {board.names[U]}"
    else:
        reason = f"asks for {'different' if blue else 'equal'} values"
    return f"{clause} {reason}, and becomes {board.edge_name(e)}."
