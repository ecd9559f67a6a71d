"""A graph whose edges are coloured by how often the solutions drop them."""

from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, Normalize, to_hex
from matplotlib.ticker import FuncFormatter

from .._api.arguments import FREQUENCY_ERROR, TIMEOUT, Seed
from .._api.solutions import Solutions
from .._subgraph import Subgraph
from .._util.edges import parities
from .._util.errors import InputError
from .._util.stopping import Stop
from ..signature import Signature
from ._canvas import BLUE, RED, entitle, explain
from ._crowd import scene_of
from ._graphs import Subject, opened
from ._layout import Positions

#: From pale to dark, so that it reads in grey too.
_COLOURS = LinearSegmentedColormap.from_list(
    "dropped", ["#d4d4d4", "#ffc933", "#e8590c", "#4a0c4e"]
)
_TAGGED = 30  # edges that have room for their numbers


def frequencies(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    family: Solutions[Subgraph] | Solutions[Signature] | None = None,
    exact: bool = True,
    seed: Seed = None,
    title: bool | str = True,
    legend: bool = True,
    labels: bool = True,
) -> Axes:
    """Draw a graph with each edge coloured by the share of the solutions that drop it.

    Parameters
    ----------
    G : graph, XorFormula or Subgraph
        What to draw. A formula must have at most two variables in each clause. The edges of a graph
        take their colours from the attribute ``color``, or else from ``sign``. If they have
        neither, they are all blue.
    pos : mapping, optional
        The position (x, y) of each vertex. By default, the nodes' attribute ``pos`` is used if they
        have it, and otherwise an automatic layout that is the same on every run.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    family : Solutions, optional
        The solutions of `G` to take into account. By default, all of them are used.
    exact : bool
        If false, the shares may be approximate, and the title then gives their error.
    seed : int, random state or None
        With ``exact=False``: the source of randomness, as in NetworkX.
    title : bool or str
        False leaves out the title, and a string replaces it.
    legend : bool
        False leaves out the legend and the colour bar.
    labels : bool
        False leaves out the names of the vertices.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    InputError
        If `G` has over 300 vertices or 3,000 edges, or `family` is of another graph.
    OutOfReachError
        If the shares would take too long.

    See Also
    --------
    redblue.Solutions.frequencies : The shares of the solutions that keep each edge, as numbers.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> ax = rb.draw.frequencies(nx.house_graph())
    """
    D, ax = opened(G, ax)
    if family is None:
        family = Solutions.red_blue(D)
    packed = family._packed
    values, within = (
        (packed.frequencies(), 0)
        if exact
        else packed.approximate_frequencies(FREQUENCY_ERROR, seed, Stop(TIMEOUT))
    )
    shares = dict(zip(family.columns, values, strict=True))
    kept = {e: shares[e] if e in shares else shares.get(e[-1]) for e in parities(D)}
    if None in kept.values():
        raise InputError("these solutions belong to another graph")
    dropped = {e: 1 - (share or 0.0) for e, share in kept.items()}
    rising = sorted(dropped, key=dropped.__getitem__)
    low, high = min(dropped.values(), default=0), max(dropped.values(), default=0)
    # Differences within the error, or the rounding, get no contrast.
    norm = Normalize(low, high) if high - low > 2 * within + 1e-9 else Normalize(0, 1)
    scene = scene_of(D, pos, ax, rising[-_TAGGED:], labels)
    signed = not all(scene.blue.values())
    for edge in rising:  # the most dropped go on top
        route, level = scene.routes[edge], float(norm(dropped[edge]))
        band = scene.pen * (0.2 + 0.36 * signed + 0.5 * level)
        scene.stroke(route, band, to_hex(_COLOURS(level)), zorder=1)
        if signed:
            core = scene.pen * (0.18 if scene.blue[edge] else 0.08)
            scene.stroke(route, 0.34 * scene.pen, "white", zorder=1)
            scene.stroke(route, core, BLUE if scene.blue[edge] else RED, zorder=1)
        if len(rising) <= _TAGGED:
            scene.tag(edge, f"{100 * dropped[edge]:.0f}")
    scene.vertices()
    if signed:
        explain(ax, scene.key(), legend)
    error = f"\n(approximate: ±{100 * within:.1f} points)" * bool(within)
    if legend:
        ax.figure.colorbar(
            ScalarMappable(norm, _COLOURS),
            ax.inset_axes((1.02, 0.1, 0.03, 0.8)),
            format=FuncFormatter(lambda share, _: f"{100 * share:.4g}%"),
            label=f"solutions that drop the edge{error}",
        )
    entitle(ax, title, f"How often each edge is dropped{error}")
    return ax
