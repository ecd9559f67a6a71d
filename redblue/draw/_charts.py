"""Charts of a whole family."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from .._api.solutions import Solutions
from .._util.errors import roughly
from ..formula import XorFormula
from ._picture.styles import BLUE
from ._picture.subjects import Subject, drawable
from ._render.figures import checked_axes
from ._render.painter import PLAIN_TEXT

SIZE = 6.4, 3.8  # inches


def sizes(
    G: Subject,
    pos: None = None,
    ax: Axes | None = None,
    *,
    title: bool | str = True,
) -> Axes:
    """Draw the histogram of the solutions' sizes.

    Parameters
    ----------
    G : Solutions, graph or XorFormula
        A family of solutions. A graph or a formula stands for its maximal solutions.
    pos : None
        Not used. It keeps `ax` in the place that it has in the other pictures.
    ax : matplotlib.axes.Axes, optional
        The axes to draw in. By default, a new figure is made.
    title : bool or str
        False leaves out the title, and a string replaces it.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn in.

    Raises
    ------
    OutOfReachError
        If an exact count would take too long.

    Examples
    --------
    >>> import networkx as nx, redblue as rb
    >>> rb.draw.sizes(nx.petersen_graph()).get_title()
    '135 solutions'
    """
    checked_axes(ax)
    family: Solutions[Any]
    if isinstance(G, Solutions):
        family = G
    elif isinstance(G, XorFormula):
        family = Solutions.maximal(G)
    else:
        family = Solutions.red_blue(drawable(G, None))
    counts = family.sizes()
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.subplots(figsize=SIZE, layout="constrained")[1]
    total = sum(counts.values())
    unit = 1 if total < 10**300 else total  # past that, a float cannot hold a count
    bars = ax.bar(list(counts), [n / unit for n in counts.values()], color=BLUE)
    if len(counts) <= 12 and total < 10**5:
        ax.bar_label(bars, [f"{n:,}" for n in counts.values()])
        ax.margins(y=0.12)
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    elif unit == 1 and counts and max(counts.values()) > 200 * min(counts.values()):
        ax.set_yscale("log")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.set_xlabel("clauses satisfied" if isinstance(family.columns, range) else "edges kept")
    ax.set_ylabel("solutions" if unit == 1 else "share of the solutions")
    if not isinstance(title, str):
        usual = f"{total:,} solutions" if total < 10**18 else f"About {roughly(total)} solutions"
        title = usual if title else ""
    ax.set_title(title, **PLAIN_TEXT)
    ax.spines[["top", "right"]].set_visible(False)
    return ax
