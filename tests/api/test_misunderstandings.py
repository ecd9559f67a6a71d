"""Calls that have an answer, but probably not to the question that the user meant."""

import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import redblue as rb


@pytest.fixture(autouse=True)
def only_expected_warnings():
    with warnings.catch_warnings(action="error"):
        yield


def test_opposite_arcs_with_different_weights():
    D = nx.DiGraph()
    D.add_weighted_edges_from([("a", "b", -1), ("b", "a", -5), ("b", "c", 4), ("c", "b", -3)])
    with pytest.warns(rb.InputWarning, match="between 'a' and 'b'"):
        assert rb.merge_arcs(D, "weight")["a"]["b"][0]["weight"] == -1
    summed = rb.merge_arcs(D, "weight", repeats="sum")
    assert [w for *_, w in summed.edges(data="weight")] == [-6, 4, -3]
    assert rb.merge_arcs(D, None, repeats="sum")["b"]["c"]["weight"] == 1
    assert D["a"]["b"] == {"weight": -1}
    assert len(rb.merge_arcs(nx.complete_graph(3, nx.DiGraph), None).edges) == 3
    with pytest.raises(ValueError, match="repeats"):
        rb.merge_arcs(D, None, repeats="mean")


def test_weights_of_both_signs_give_no_maximum_cut():
    S = rb.Solutions.bipartite(nx.complete_graph(3))
    for ask in (S.best, lambda weights: next(S.best_first(weights))):
        with pytest.warns(rb.InputWarning, match="maximum cut") as caught:
            ask([1, 2, -1])
        assert caught[0].filename == __file__
    assert S.best([-1, -2, -1]).cost == -2


def test_a_negative_number_as_a_variable_warns_once():
    with pytest.warns(rb.InputWarning, match="literals=True"):
        clause = rb.XorClause([1, -2], 1)
    assert clause.negation().variables == (1, -2)
    assert rb.XorFormula.from_clauses([([1, -2], 1)], literals=False).variables == (1, -2)
    assert len(rb.to_formula(nx.path_graph([-1, -2]))) == 1


@pytest.mark.parametrize("codes", [(1, 2), (1.0, 2.0), ("1", "2")])
def test_signs_coded_as_one_and_two(codes):
    G = nx.cycle_graph(3)
    nx.set_edge_attributes(G, dict(zip(G.edges, [*codes, codes[0]], strict=True)), "sign")
    with pytest.warns(rb.InputWarning, match="all 1 or 2"):
        assert rb.frustration_index(G) == 0


@pytest.mark.parametrize(
    "call",
    [rb.Solutions.bipartite, rb.Solutions.balanced, rb.merge_arcs, rb.read_graph, rb.to_formula],
)
@pytest.mark.parametrize(
    ("thing", "advice"),
    [
        (np.ones((3, 3)), "numpy.ndarray.*from_numpy_array"),
        (pd.DataFrame({"source": [0], "target": [1]}), "pandas.DataFrame.*from_pandas_edgelist"),
        (type("Graph", (), {"__module__": "igraph"})(), "igraph.Graph.*to_networkx"),
        (type("PyGraph", (), {"__module__": "rustworkx"})(), "rustworkx.PyGraph.*edge_list"),
    ],
)
def test_another_kind_of_graph_is_told_how_to_convert(call, thing, advice):
    with pytest.raises(TypeError, match=advice):
        call(thing)


def test_a_random_state_needs_no_long_default_integers():
    class AsOnWindows(np.random.RandomState):
        def randint(self, low, high, dtype="int32"):
            return super().randint(low, high, dtype=dtype)

    S = rb.Solutions.bipartite(nx.petersen_graph())
    assert S.sample(3, seed=AsOnWindows(1)) == S.sample(3, seed=np.random.RandomState(1))
