"""A minimum odd cycle transversal, beside an integer program for HiGHS on one thread."""

import math
import random
from pathlib import Path

import highspy
import networkx as nx

import redblue as rb

from .measure import agree, heading, row, timed

_SECONDS = 10


def _by_highs(G: nx.Graph) -> tuple[int, int]:
    """Return the cost and the bound. Each vertex has a 0/1 variable for each side."""
    model, weight = highspy.Highs(), dict(G.nodes(data="weight", default=1))
    for option in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        model.setOptionValue(*option)
    model.setOptionValue("time_limit", float(_SECONDS))
    on = {v: [model.addBinary(obj=-weight[v]) for _ in range(2)] for v in G}
    pairs = [*on.values(), *((on[u][side], on[v][side]) for u, v in G.edges for side in (0, 1))]
    for a, b in pairs:
        model.addRow(0, 1, 2, [a.index, b.index], [1, 1])
    model.run()
    total, found = sum(weight.values()), model.getInfo()
    return round(total + found.objective_function_value), math.ceil(
        total + found.mip_dual_bound - 1e-6
    )


def _by_redblue(G: nx.Graph) -> tuple[int, int]:
    weight = dict(G.nodes(data="weight", default=1))
    best = rb.maximum_induced_bipartite_subgraph(G, weight=weight, timeout=_SECONDS)
    return int(best.cost), int(best.bound)


def _weighted(G: nx.Graph) -> nx.Graph:
    G, rng = G.copy(), random.Random(1)
    nx.set_node_attributes(G, {v: rng.randint(1, 100) for v in G}, "weight")
    return G


def transversal(*files: str) -> None:
    graphs = {
        **{Path(file).stem: rb.read_graph(file) for file in files},
        "Les Misérables": nx.les_miserables_graph(),
        "cubic, 100": nx.random_regular_graph(3, 100, seed=1),
        "scale-free, 300": nx.barabasi_albert_graph(300, 2, seed=1),
        "G(60, 0.3)": nx.gnp_random_graph(60, 0.3, seed=1),
    }
    graphs |= {f"{name}, weighted": _weighted(G) for name, G in graphs.items()}
    _by_redblue(nx.petersen_graph())  # imports PySAT
    columns = "bound and cost", "s", "by HiGHS", "s", "ratio"
    heading("A minimum odd cycle transversal", "graph", *columns)
    for name, G in graphs.items():
        ours, (cost, bound) = timed(lambda G=G: _by_redblue(G))
        theirs, (their_cost, their_bound) = timed(lambda G=G: _by_highs(G))
        agree(f"{name}: the bounds hold", True, bound <= their_cost and their_bound <= cost)
        ratio = theirs / ours if (cost, their_cost) == (bound, their_bound) else ""
        row(name, f"{bound}, {cost}", ours, f"{their_bound}, {their_cost}", theirs, ratio)
