"""The step player: proximity search, a walk or a saturation, as a web page, a GIF or slides."""

import os
from collections.abc import Callable, Iterable
from functools import cached_property, partial
from pathlib import Path

from matplotlib.figure import Figure

from ..._conditions import Complete, Mu, Removables, checked_solution
from ..._io.replacing import write_whole
from ..._util.edges import Edge, Edges
from ..._util.errors import InputError
from ..._util.messages import Message, Option, joined
from ..._util.progress import bar
from ...formula import XorFormula
from .._layout.places import Positions
from .._picture.board import Board
from .._picture.sides import Layout, checked_layout
from .._picture.styles import SMALLEST
from .._picture.subjects import Subject, underlying, with_longer_clauses
from .._render import tex
from .._render.files import WARN, Say, missing_glyphs, rendered
from .._views.method import Method
from . import page, saturation, search, slide_plan, slides
from .beamer import beamer
from .record import Chapter, Track
from .walk import Walk

STEPS, SOLUTIONS = 400, 30  # of the search that a page holds
_SLIDE_STEPS = 10
_MOST_BITS = 48  # of a signature that a caption spells out


class Player:
    """The frames of a listing method, as `steps` makes them. In a notebook it shows itself.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.steps(nx.cycle_graph(3)).captions[-1]
    'The queue is empty, so all 3 solutions are found.'
    """

    def __init__(
        self,
        G: Subject,
        pos: Positions | None,
        start: Iterable[Edge] | None,
        target: Iterable[Edge] | None,
        max_steps: int | None,
        *,
        layout: Layout = "graph",
        mu: Mu | None = None,
        complete: Complete | None = None,
        removables: Removables | None = None,
    ) -> None:
        self._layout = checked_layout(layout)
        if max_steps is not None and max_steps < 1:
            raise ValueError(f"max_steps must be at least 1, not {max_steps}")
        self._max_steps, self._tracks = max_steps, dict[int | None, Track]()
        #: Makes the track with at most so many steps, or for None with as many as suit a page.
        self._record: Callable[[int | None], Track]
        if phi := with_longer_clauses(G):
            refuse_for_a_table(
                layout,
                pos=pos,
                start=start,
                target=target,
                mu=mu,
                complete=complete,
                removables=removables,
            )
            saturation.check_size(phi)
            self._title, self._record = "The saturation method", partial(saturation.track, phi)
            return
        board = Board.of(G, pos, shown=[start, target], room=slide_plan.ROOM)
        signatures = isinstance(underlying(G), XorFormula) and len(board.edges) <= _MOST_BITS
        method = Method(board, start, mu=mu, complete=complete, removables=removables)
        if target is None:
            self._title = "Proximity search"
            self._record = partial(_search, board, method, signatures)
        else:
            self._title = "A walk from H to H*"
            self._record = partial(
                _walk, board, method, signatures, checked_solution(board.G, target)
            )
        board.picture  # noqa: B018  # a fault in `pos` is told at the call
        if method.users_parts:
            self._track()  # and so is a fault in the user's functions

    def _track(self, as_slides: bool = False) -> Track:
        """Return the track for a page or for slides, which is recorded on first use."""
        steps = self._max_steps or (_SLIDE_STEPS if as_slides else None)
        if steps not in self._tracks:
            self._tracks[steps] = self._record(steps)
        return self._tracks[steps]

    def _page(self, track: Track) -> str:
        return page.page(self._title, [Chapter(self._title, [track], layout=self._layout)])

    @property
    def captions(self) -> list[str]:
        """The caption of each frame of the web page."""
        return [frame.caption for frame in self._track().sequence]

    def figure(self, frame: int) -> Figure:
        """Draw one frame.

        Parameters
        ----------
        frame : int
            The index of the frame in `captions`.

        Returns
        -------
        matplotlib.figure.Figure
            The frame as a slide, with its caption.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> figure = rb.draw.steps(nx.cycle_graph(3)).figure(2)
        """
        return slides.figure(self._track(), frame, self._layout)

    def to_html(self) -> str:
        """Make the player's web page.

        Returns
        -------
        str
            A whole page, which needs no network.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> rb.draw.steps(nx.cycle_graph(3)).to_html()[:15]
        '<!DOCTYPE html>'
        """
        return self._page(self._track())

    def _repr_html_(self) -> str:
        return page.inline("step player", self.to_html(), self._still)

    def _repr_png_(self) -> bytes:
        return self._still

    @cached_property
    def _still(self) -> bytes:
        """Return a PNG for a notebook that runs no scripts.

        It shows the first frame that has an edge e or ends a move.
        """
        frames = self._track().sequence
        telling = (
            i for i, frame in enumerate(frames) if frame.view.glows.get("e") or frame.ends_move
        )
        first = next(telling, 0)
        with missing_glyphs(None):
            return rendered(self.figure(first), "png", 70, trim=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a web page, an animation or slides.

        Parameters
        ----------
        path : path
            The file to write. Its name ends in .html, .gif, .pdf, or .tex for Beamer.

        Raises
        ------
        ValueError
            If the name has any other ending.

        Examples
        --------
        >>> import networkx as nx, redblue as rb
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     rb.draw.steps(nx.cycle_graph(3)).save(f"{folder}/steps.html")
        """
        self._write(path)

    def _write(
        self,
        path: str | os.PathLike[str],
        say: Say | None = None,
        watched: bool = False,
    ) -> Track:
        """Write the file, and return its track, whose note says whether it was cut."""
        suffix = Path(path).suffix.lower()
        if suffix not in (".html", ".gif", ".pdf", ".tex"):
            raise ValueError(f"the name must end in .html, .gif, .pdf or .tex, not {suffix!r}")
        track = self._track(as_slides=suffix != ".html")
        if suffix == ".html":
            write_whole(path, self._page(track).encode())
            return track
        main = slide_plan.slide(track, track.frames[0], self._layout).pictures[0]
        if self._layout == "sides" and main.text_height < SMALLEST["pt"]:
            (say or WARN)(
                f"with a row for each of {len(track.picture.boxes)} vertices, the text on a slide "
                f"is only {main.text_height:.1f} points high; the graph's own layout has more room"
            )
        if suffix == ".tex":
            write_whole(path, tex.checked(beamer(track, self._layout), say or WARN).encode())
        else:
            if say:
                say(f"drawing {len(track.sequence)} slides")
            with missing_glyphs(say or WARN), bar(watched, " slides") as progress:
                render = slides.gif if suffix == ".gif" else slides.pdf
                write_whole(path, render(track, self._layout, progress))
        return track


def steps(
    G: Subject,
    pos: Positions | None = None,
    *,
    start: Iterable[Edge] | None = None,
    target: Iterable[Edge] | None = None,
    max_steps: int | None = None,
    layout: Layout = "graph",
    mu: Mu | None = None,
    complete: Complete | None = None,
    removables: Removables | None = None,
) -> Player:
    """Play proximity search on a small graph or formula, frame by frame.

    A formula with over two variables in a clause has no graph. For it, the player shows the
    saturation method of Theorem 1.3 on a table of the clauses, and a step is a pair of circuits.
    Only `max_steps` applies then.

    Parameters
    ----------
    G : graph, XorFormula, Subgraph or Solutions
        What to draw. A graph's edges are coloured by ``color`` if that is always red or blue, or
        else by ``sign``, or else all blue. A `Subgraph` or a `Solutions` has its own colours,
        whatever the attributes say.
    pos : mapping, optional
        The position (x, y) of each vertex. By default, the nodes' attribute ``pos`` is used if they
        have it, and otherwise an automatic layout that is the same on every run.
    start : iterable of edges, optional
        The solution at which the search or the walk starts. By default, it is COMP of no edges.
    target : iterable of edges, optional
        A solution. If it is given, the player shows the walk to it along which the proximity rises,
        and not the search.
    max_steps : int, optional
        The number of steps after which to stop. The last frame says if steps were left out. By
        default, a page stops at 400 steps or 30 solutions, and an animation or slides at 10 steps.
        On a page, the saturation method has no limit of steps, but it always stops at 32 circuits.
    layout : {"graph", "sides"}
        With ``"sides"``, side 0 is a column on the left and side 1 a column on the right, and each
        vertex has a row to itself. A page opens in this layout, and has a switch between the two.
    mu, complete, removables : callable, optional
        Your own parts of the search, as `redblue.exercises.counterexample` describes them.

    Returns
    -------
    Player
        The frames, to show in a notebook or to save.

    Raises
    ------
    InputError
        If `G` has over 50 vertices or 150 edges, if `start` or `target` is not a solution, or if
        one of your functions breaks a condition of Theorem 4.7. For a formula with longer clauses,
        if it has over 20 clauses, or if you give an argument that needs a graph.

    See Also
    --------
    lesson : Puts the player among chapters that explain it.
    redblue.matroid.BinaryMatroid.saturation : Yields the steps of the saturation method.

    Examples
    --------
    >>> import redblue as rb
    >>> print(rb.draw.steps(rb.example("paper")).captions[3])
    Try to put in e, the blue edge v0–v1. It closes the conflicting cycle v0–v1–v0.
    >>> rb.draw.steps(rb.example("fano")).captions[6][:38]
    'C △ D is the circuit Z₅ = {1, 2, 5, 6}'
    """
    return Player(
        G,
        pos,
        start,
        target,
        max_steps,
        layout=layout,
        mu=mu,
        complete=complete,
        removables=removables,
    )


def refuse_for_a_table(layout: Layout | None, **given: object) -> None:
    """Raise an error for the sides layout, or for any of these options that is not None."""
    options = [Option(name) for name, value in given.items() if value is not None]
    if layout == "sides":
        options.append(Option("layout", layout))
    if options:
        cause = (
            "a formula with over two variables in a clause has no graph, and is shown as a table "
            "with the saturation method"
        )
        raise InputError(Message(cause, "leave out {}", joined(" and ", options)))


def _search(board: Board, method: Method, signatures: bool, steps: int | None) -> Track:
    if steps is None:
        return search.Search(board, method, signatures, STEPS, SOLUTIONS).track
    return search.Search(board, method, signatures, steps, None).track


def _walk(
    board: Board, method: Method, signatures: bool, target: Edges, steps: int | None
) -> Track:
    return Walk(board, method, signatures, target, steps or STEPS).track
