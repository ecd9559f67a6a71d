"""Charts of a whole family."""

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from .._api.solutions import Solutions
from .._subgraph import Subgraph
from .._util.edges import Graph
from .._util.errors import roughly
from ..formula import XorFormula
from ..signature import Signature
from ._canvas import BLUE, axes, entitle
from ._scene import coloured


def sizes(
    G: Graph | XorFormula | Solutions[Subgraph] | Solutions[Signature],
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
    if isinstance(G, Solutions):
        family = G
    else:
        family = (
            Solutions.maximal(G) if isinstance(G, XorFormula) else Solutions.red_blue(coloured(G))
        )
    counts, ax = family.sizes(), axes(ax, (6.4, 3.8))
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
    entitle(
        ax, title, f"{total:,} solutions" if total < 10**18 else f"About {roughly(total)} solutions"
    )
    ax.spines[["top", "right"]].set_visible(False)
    return ax
