"""Python objects behave as they look."""

import io
import operator
import random

import networkx as nx
import numpy as np
import oracle
import pandas as pd
import pytest
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb


@pytest.mark.filterwarnings("ignore::redblue.InputWarning")
@given(st.lists(st.tuples(*[st.sampled_from("abcd")] * 2, st.sampled_from([-2, 1])), min_size=1))
def test_merging_arcs_is_what_reading_them_does(arcs):
    D = nx.MultiDiGraph((u, v, {"rating": rating}) for u, v, rating in arcs)
    with pytest.raises(nx.NetworkXNotImplemented, match="merge_arcs"):
        rb.frustration_index(D, "rating")
    text = "".join(f"{u} {v} {rating}\n" for u, v, rating in arcs)
    read, merged = rb.read_graph(io.StringIO(text), "edgelist"), rb.merge_arcs(D, "rating")
    assert type(merged) is type(read) and merged.size() == read.size()
    assert rb.frustration_index(merged, "rating") == rb.frustration_index(read)
    assert nx.utils.edges_equal(rb.merge_arcs(D, None).edges, nx.Graph(read).edges)


@pytest.mark.parametrize("kind", [set, frozenset])
@given(G=oracle.multigraphs(), seed=st.integers(0, 99))
def test_a_subgraph_obeys_the_laws_of_sets(kind, G, seed):
    H, rng = next(rb.maximal_red_blue_subgraphs(G)), random.Random(seed)
    own = frozenset(H)
    some = frozenset(edge for edge in oracle.edges_of(G) if rng.random() < 0.5)
    for other in (own, some, own | some | {("no", "edge", 0)}, own & some):
        turned = kind((v, u, key) if G.has_edge(u, v) else (u, v, key) for u, v, key in other)
        for name in ("le", "lt", "ge", "gt", "and_", "or_", "xor", "sub", *["eq"] * (kind is set)):
            operation = getattr(operator, name)
            assert operation(H, turned) == operation(own, other), name
            expected = operation(other, own)
            if name == "sub":  # what is left of the other set keeps its own names
                expected = {e for e in turned if (e[1], e[0], e[2]) in expected or e in expected}
            assert operation(turned, H) == expected, name
        assert H.isdisjoint(turned) == own.isdisjoint(other)
        assert kind is set or turned != H or hash(H) == hash(turned)


@pytest.mark.parametrize("method", ["auto", "proximity", "reverse", "circuits"])
def test_sides_of_mixed_vertices(method):
    G = nx.cycle_graph([np.int64(0), (1, 2), np.int64(3), (4, 5), "x"])
    found = list(rb.maximal_bipartite_subgraphs(G, method=method))
    assert [sorted(map(len, H.sides)) for H in found] == [[2, 3]] * 5
    assert all(H.sides == rb.bipartite.bipartition(G, H) for H in found)


A = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
ARRAYS = [np.array, pd.DataFrame, scipy.sparse.csr_array, scipy.sparse.coo_matrix, list]


@pytest.mark.parametrize("array", ARRAYS)
def test_any_array_is_a_matrix_and_a_column_a_right_side(array):
    assert list(rb.circuits(array(A))) == [{0, 1, 2}]
    for b in ([[0], [0], [1]], [[0, 0, 1]]):
        assert str(rb.XorFormula.from_matrix(array(A), array(b))) == "x0 = x1\nx1 = x2\nx0 != x2"
    with pytest.raises(rb.InputError, match="one column"):
        rb.XorFormula.from_matrix(array(A), array(A))


def test_a_series_follows_the_rows_of_its_frame():
    phi = rb.XorFormula.from_matrix(pd.DataFrame(A, list("pqr")), pd.Series([1, 0, 0], list("rqp")))
    assert [clause.parity for clause in phi] == [0, 0, 1]
    for wrong in (pd.DataFrame([[1, pd.NA]]), [{0, 1}], [[np.array([0, 1])]]):
        with pytest.raises(rb.InputError):
            rb.circuits(wrong)
