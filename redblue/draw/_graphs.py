"""Pictures of a graph and its subgraphs."""

from collections.abc import Iterable
from itertools import islice
from math import ceil
from typing import Any, TypeAlias

from matplotlib.axes import Axes

from .. import proximity
from .._api.solutions import FREQUENCY_ERROR, TIMEOUT, Solutions
from .._subgraph import Subgraph
from .._util.edges import Edge, Graph, chosen
from .._util.errors import InputError
from ..bipartite import bipartition, conflicting_cycle, is_red_blue_bipartite
from ..formula import XorFormula
from ._canvas import GOLD, VIOLET, axes, legend, line
from ._layout import Positions
from ._scene import Scene, drawable

Subject: TypeAlias = Graph | XorFormula | Subgraph
_GALLERY = 24


def paint(scene: Scene, G: Graph, H: Iterable[Edge] | None) -> list[Any]:
    """Draw H, or all of G, and return the entries of its legend."""
    kept = chosen(G, H)
    for edge in scene.blue:
        scene.edge(edge, edge in kept)
    if sided := H is not None and is_red_blue_bipartite(G, kept):
        sides = bipartition(G, kept)
        scene.shade(sides)
        scene.vertices(sides)
    else:
        scene.vertices()
    return scene.key(dropped=len(kept) < len(scene.blue), sides=sided)


def given(subject: Subject, H: Iterable[Edge] | None) -> Iterable[Edge] | None:
    return subject if H is None and isinstance(subject, Subgraph) else H


def graph(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
) -> Axes:
    """Draw G. With a subgraph H, the other edges are dotted and its two sides are shaded.

    G may itself be a `Subgraph`.

    Examples
    --------
    >>> import redblue as rb
    >>> ax = graph(next(rb.maximal_balanced_subgraphs(rb.example("rivals"))))
    """
    D, ax = drawable(G), axes(ax)
    legend(ax, paint(Scene(D, pos, ax), D, given(G, H)))
    return ax


def order(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
) -> Axes:
    """Draw the subgraph H with μ(H) as numbers on its edges. The default H is COMP of no edges."""
    D, ax = drawable(G), axes(ax)
    H = given(G, H)
    edges = proximity.mu(D, proximity.complete(D) if H is None else H)
    scene = Scene(D, pos, ax)
    legend(ax, paint(scene, D, edges))
    for number, edge in enumerate(edges, 1):
        scene.tag(edge, str(number))
    visits = ", ".join(scene.names[v] for v in proximity.bfs_order(D, edges))
    ax.set_title(
        "μ(H)" + (f", from the BFS order {visits}" if len(visits) < 45 else ""), parse_math=False
    )
    return ax


def conflict(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    H: Iterable[Edge] | None = None,
) -> Axes:
    """Draw H, by default all of G, and mark a cycle with an odd number of blue edges."""
    D, ax = drawable(G), axes(ax)
    H = given(G, H)
    H = None if H is None else chosen(D, H)
    scene, cycle = Scene(D, pos, ax), conflicting_cycle(D, H) or []
    entries = paint(scene, D, H)
    for edge in cycle:
        scene.glow(edge, GOLD)
    legend(ax, entries + [line("conflicting cycle", GOLD)] * bool(cycle))
    ax.set_title("A cycle with an odd number of blue edges" if cycle else "No conflicting cycle")
    return ax


def gallery(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    solutions: Iterable[Iterable[Edge]] | None = None,
    limit: int = 12,
) -> Axes:
    """Draw the first `limit` of `solutions`, by default as proximity search finds them."""
    D = drawable(G)
    if not 1 <= limit <= _GALLERY:
        raise InputError(f"a gallery is legible with 1 to {_GALLERY} solutions, not {limit}")
    found = list(islice(proximity.search(D) if solutions is None else solutions, limit + 1))
    if not (shown := found[:limit]):
        raise InputError("there is no solution to show")
    rows = ceil(len(shown) / (4 if len(shown) <= 16 else 6))
    columns = ceil(len(shown) / rows)
    ax = axes(ax, (max(6.4, 2.9 * columns), 2.4 * rows + 0.8))
    ax.set_axis_off()
    entries: list[Any] = []
    for i, H in enumerate(shown):
        row, column = divmod(i, columns)
        cell = ax.inset_axes((column / columns, 1 - (row + 1) / rows, 0.96 / columns, 0.86 / rows))
        edges = chosen(D, H)
        entries = max(entries, paint(Scene(D, pos, cell, 0.065), D, edges), key=len)
        cell.set_title(f"{i + 1}: {len(edges)} edge{'s' * (len(edges) != 1)}", fontsize=10, pad=2)
    legend(ax, entries, 5 if columns > 2 else 3)
    if len(found) > limit:
        ax.set_title(f"The first {limit} solutions", pad=12)
    return ax


def frequencies(
    G: Subject,
    pos: Positions | None = None,
    ax: Axes | None = None,
    *,
    family: Solutions[Any] | None = None,
    exact: bool = True,
    seed: Any = None,
) -> Axes:
    """Draw G with the share of `family`, by default all solutions, that keeps each edge.

    The wider an edge's band, the more often it is dropped. `exact` and `seed` are as in
    `redblue.Solutions.frequencies`, and the title says if the shares are approximate.
    """
    D, ax = drawable(G), axes(ax)
    scene = Scene(D, pos, ax)
    family = family or Solutions.red_blue(D)
    shares, within = (
        (family.frequencies(), 0)
        if exact
        else family._approximate_frequencies(FREQUENCY_ERROR, TIMEOUT, seed)
    )
    entries = paint(scene, D, None)
    by_edge = {e: shares[e] if e in shares else shares.get(e[-1]) for e in scene.blue}
    if None in by_edge.values():
        raise InputError("the family is not one of this graph")
    kept = {e: share or 0.0 for e, share in by_edge.items()}
    low, high = min(kept.values(), default=0), max(kept.values(), default=1)
    for edge, share in kept.items():
        rarity = (high - share) / (high - low) if high - low > 1e-9 else 0
        if rarity > 1e-9:
            scene.stroke(scene.routes[edge], 0.25 + 0.85 * rarity, VIOLET, zorder=1)
        if len(kept) <= 30:
            scene.tag(edge, f"{100 * share:.0f}")
    if high - low > 1e-9:
        entries.append(line(f"no band: kept by {high:.0%}; widest: by {low:.0%}", VIOLET))
    legend(ax, entries, 2)
    title = "How often each edge is kept" + ", in percent" * (len(kept) <= 30)
    ax.set_title(f"{title}\n(approximate: ±{100 * within:.1f} points)" if within else title)
    return ax
