"""Every public function that takes a graph, on vertices that are NumPy's scalars, tuples, or both.

NumPy's `==` gives a value that is no `bool`, and against a tuple it gives an array.
"""

import inspect
from collections.abc import Iterator, Mapping, Set
from operator import attrgetter

import networkx as nx
import numpy as np
import pytest
import release
from matplotlib.axes import Axes

import redblue as rb
from redblue.draw._render.files import rendered

LABELS = {
    "integers": list(np.arange(6)),
    "tuples": list(map(tuple, np.argwhere(np.ones((3, 2))))),
    # NumPy finds 1 equal to (1,), and cannot say whether it equals (1, 2).
    "mixed": [np.int64(1), (1,), (1, 2), np.str_("a"), np.float64(2.5), ()],
}
EDGES = [
    (0, 1, -1),
    (1, 2, -1),
    (0, 2, -1),
    (2, 3, 1),
    (3, 0, -1),
    (3, 4, -1),
    (4, 5, 1),
    (5, 3, 1),
]

TAKING_A_GRAPH = [
    name
    for name, parameters in release.names().items()
    if parameters and parameters[0][0] in ("G", "H_or_G")
] + ["draw.lesson"]


def graph(labels, kind):
    G = kind()
    G.add_nodes_from(labels)
    for u, v, sign in EDGES + [(0, 1, 1), (4, 4, -1)] * G.is_multigraph():
        G.add_edge(labels[u], labels[v], sign=sign, color="red" if sign > 0 else "blue")
    return G


def calls(name, G):
    """Call the function with what it must have, and then with its other subgraphs and positions."""
    function = attrgetter(name)(rb)
    H, *_, H_star = sorted(rb.maximal_red_blue_subgraphs(G), key=lambda H: H._mask)
    e = next(e for e in G.edges if e not in H)
    given = {"H": list(H), "H_star": H_star, "e": e, "search": rb.proximity.search}
    given |= {"start": H, "target": H_star, "order": [e], "solutions": [H, H_star]}
    given["pos"] = {v: (i % 3 + i // 3 / 3, i * i % 5) for i, v in enumerate(G)}
    if name in ("draw.solution_graph", "draw.reverse_tree"):  # whose vertices are solutions
        del given["pos"]
    parameters = list(inspect.signature(function).parameters.values())[1:]
    needed = {p.name: given[p.name] for p in parameters if p.default is p.empty}
    possible = {p.name: given[p.name] for p in parameters if p.name in given}
    if name != "bipartite.bipartition" and needed.keys() != possible.keys():
        yield function(G, **needed)
    yield function(G, **possible)


def asked(S):
    (u, v, *_), edge = S.vertices, S.columns[-1]
    narrowed = S.where(exclude=[edge], opposite=[(u, v)])
    solutions = [*S, *narrowed, S.best().solution, *S.best_first(), *S.sample(2, seed=1)]
    assert all(H in S for H in solutions)
    assert solutions[0]._repr_png_().startswith(b"\x89PNG")
    sides = [H.sides for H in solutions]
    return solutions, sides, S.sizes(), S.frequencies(), list(S.orbits())


def as_data(result):
    """What a call gave, in a form that can be compared."""
    if isinstance(result, rb.Solutions):
        return as_data(asked(result))
    if isinstance(result, Axes | np.ndarray):
        return rendered(np.ravel(result)[0].figure, "svg")
    if hasattr(result, "to_html"):
        return result.to_html()
    if isinstance(result, rb.reverse.ReverseSearch):
        return as_data([list(result), result.tree()])
    if isinstance(result, nx.Graph):
        return as_data([list(result), list(result.edges)])
    if isinstance(result, Set):
        return frozenset(map(as_data, result))
    if isinstance(result, Mapping):
        return as_data(list(result.items()))
    if isinstance(result, list | tuple | Iterator):
        return tuple(map(as_data, result))
    return result.item() if isinstance(result, np.generic) else result


@pytest.mark.parametrize(
    "labels, kind", [("integers", nx.Graph), ("tuples", nx.Graph), ("mixed", nx.MultiGraph)]
)
@pytest.mark.parametrize("name", TAKING_A_GRAPH)
def test_numpy_labels_give_what_pythons_own_do(name, labels, kind):
    given, plain = LABELS[labels], as_data(LABELS[labels])
    with np.printoptions(legacy="1.25"):  # so that the numbers in a tuple print as Python's do
        assert as_data(calls(name, graph(given, kind))) == as_data(calls(name, graph(plain, kind)))
