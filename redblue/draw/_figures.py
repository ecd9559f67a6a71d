"""The five figures of the paper. figures/README.md says which parts the paper fixes."""

from itertools import permutations
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from .. import extension, proximity
from .._api.examples import PAPER_H, example
from .._util.edges import Edges, Graph, edge_data
from ..bipartite import bipartition
from ._canvas import GOLD, GREEN, VIOLET, explain, line
from ._graphs import graph, order, paint
from ._output import save, standalone
from ._scene import Scene

CNF = [[1, 2, 3], [-1, 2, 3], [-1, 2, -3]]
_MODEL = {1: 1, 2: 1, 3: 0}
_SHADOW = "#cfcfcf"


def _paper() -> tuple[Graph, Edges]:
    G = example("paper")
    return G, proximity.complete(G, [e for e in edge_data(G) if e[2] < len(PAPER_H)])


def _multigraph() -> Any:
    ax = graph(_paper()[0], ax=standalone())
    ax.set_title("An edge-bicoloured multigraph G")
    return ax.figure


def _subgraph() -> Any:
    G, H = _paper()
    ax = graph(G, ax=standalone(), H=H)
    ax.set_title("A maximal red-blue bipartite subgraph H, with its sides")
    return ax.figure


def _bfs() -> Any:
    G, H = _paper()
    return order(G, ax=standalone(), H=H).figure


def _proximity() -> Any:
    """The case that the proof spells out: e = ab is blue, and H has both its ends on side 0."""
    G, _ = _paper()

    def case(H: Edges, H_star: Edges) -> tuple[bool, int]:
        prefix = proximity.proximity(G, H, H_star)
        e = proximity.mu(G, H_star)[len(prefix)]
        return G.edges[e]["color"] == "blue" and set(e[:2]) <= bipartition(G, H)[0], len(prefix)

    H, H_star = max(permutations(proximity.search(G), 2), key=lambda pair: case(*pair))
    prefix, step = proximity.proximity(G, H, H_star), proximity.walk(G, H, H_star)[0]
    a, b = sorted(step.e[:2], key=lambda v: v not in bipartition(G, H_star)[0])
    figure = Figure((11.5, 5.2), layout="constrained")
    figure.suptitle(
        f"The shared prefix H′ has the same sides in both, and no edge at b (a = {a}, b = {b})"
    )
    for ax, subgraph, title in zip(
        figure.subplots(1, 2), (H, H_star), ("H", "H*, numbered by μ(H*)"), strict=True
    ):
        scene = Scene(G, None, ax)
        entries = paint(scene, G, subgraph)
        for edge in prefix:
            scene.glow(edge, VIOLET)
        scene.glow(step.e, GOLD)
        if subgraph is H:
            for edge in sorted(step.K & H):
                scene.glow(edge, GREEN)
        else:
            for number, edge in enumerate(proximity.mu(G, H_star), 1):
                scene.tag(edge, str(number))
        ax.set_title(title)
    entries += [line("H′", VIOLET), line("e = ab", GOLD), line("the edges of H in K₂, at b", GREEN)]
    figure.legend(handles=entries, loc="outside lower center", ncols=4, frameon=False)
    return figure


def _extension() -> Any:
    G, A, B = extension.from_3sat(CNF)
    H = extension.to_subgraph(CNF, _MODEL)
    pos = {"u": (4.6, 2.6), "c1": (1.2, -2.9), "c2": (4.6, -2.9), "c3": (8.0, -2.9)}
    for i in range(3):
        pos.update({f"x{i + 1}": (3.7 * i, 0), f"y{i + 1}": (3.7 * i + 1.8, 0)})
    ax = Figure((8.6, 6.6), layout="constrained").add_subplot()
    scene = Scene(G, pos, ax, 0.036)
    entries = paint(scene, G, H)
    for edge in G.edges:
        if edge in H:
            scene.glow(edge, _SHADOW)
        if edge in A | B:
            scene.tag(edge, "A" if edge in A else "B")
    explain(ax, [*entries, line("includes A and avoids B", _SHADOW)])
    ax.set_title("(v₁ ∨ v₂ ∨ v₃) ∧ (¬v₁ ∨ v₂ ∨ v₃) ∧ (¬v₁ ∨ v₂ ∨ ¬v₃), with v₁ = v₂ = 1 and v₃ = 0")
    return ax.figure


def write_all(folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for number, make in enumerate((_multigraph, _subgraph, _bfs, _proximity, _extension), 1):
        figure = make()
        for suffix in ("svg", "png"):
            written.append(folder / f"{number}-{make.__name__[1:]}.{suffix}")
            save(figure, written[-1])
    return written
