"""Every method gives exactly the brute-force set."""

import decimal
import pickle
from itertools import islice

import networkx as nx
import numpy as np
import oracle
import pytest
from forcing import FOR_FORMULAS, FOR_GRAPHS, taking
from hypothesis import example, given
from processes import python

import redblue as rb

METHODS = ["auto", "proximity", "reverse", "circuits"]


@pytest.fixture(scope="module")
def atlas():
    return [(G, oracle.subgraphs(G)) for G in nx.graph_atlas_g()]


@pytest.mark.parametrize("method", METHODS)
def test_atlas_by_method(atlas, method):
    # Proximity search on NetworkX is slow, so it gets only a sample of the graphs on 7 vertices.
    for G, expected in atlas[:209] + atlas[209::7] if method == "proximity" else atlas:
        oracle.check(rb.maximal_bipartite_subgraphs(G, method=method), expected)


@pytest.mark.parametrize("solver", ["diagram", "bit-sliced", "reverse"])
def test_atlas_by_kernel(atlas, solver):
    with taking(solver):
        for G, expected in atlas:
            oracle.check(rb.maximal_bipartite_subgraphs(G), expected)


@pytest.mark.parametrize("method", METHODS)
@given(G=oracle.multigraphs())
def test_signed_multigraphs(method, G):
    expected = oracle.subgraphs(G)
    oracle.check(rb.maximal_red_blue_subgraphs(G, method=method), expected)
    oracle.check(rb.maximal_balanced_subgraphs(G, method=method), expected)


@pytest.mark.parametrize("solver", FOR_GRAPHS)
@given(G=oracle.multigraphs(10, 24))
def test_signed_multigraphs_by_kernel(solver, G):
    with taking(solver):
        oracle.check(rb.maximal_red_blue_subgraphs(G), oracle.subgraphs(G))


@given(oracle.formulas())
def test_formulas_by_the_papers_methods(phi):
    oracle.check(rb.signatures(phi, method="flashlight"), oracle.signatures(phi))
    for which, listing in (("maximal", rb.maximal_signatures), ("minimal", rb.minimal_signatures)):
        oracle.check(listing(phi, method="circuits"), oracle.signatures(phi, which))
    oracle.check(rb.minimal_infeasible_subsystems(phi, method="circuits"), oracle.conflicts(phi))


@pytest.mark.parametrize("method", METHODS)
@given(phi=oracle.formulas(width=2))
def test_two_xor(method, phi):
    oracle.check(rb.maximal_signatures(phi, method=method), oracle.signatures(phi, "maximal"))
    oracle.check(rb.minimal_signatures(phi, method=method), oracle.signatures(phi, "minimal"))


@pytest.mark.parametrize("solver", FOR_FORMULAS)
@given(phi=oracle.formulas(9, 16), few=oracle.formulas())
@example(phi=rb.XorFormula(oracle.random_xor(6, 9).clauses * 2), few=oracle.random_xor(4, 6))
def test_formulas_by_kernel(solver, phi, few):
    with taking(solver):
        oracle.check(rb.signatures(phi), oracle.signatures(phi))
        oracle.check(rb.maximal_signatures(phi), oracle.signatures(phi, "maximal"))
        oracle.check(rb.minimal_signatures(phi), oracle.signatures(phi, "minimal"))
        oracle.check(rb.minimal_infeasible_subsystems(few), oracle.conflicts(few))


def rows(S):
    found = np.concatenate(list(S.batches())).view(np.uint64)
    return found[np.lexsort(found.T)]


@pytest.mark.parametrize(
    "G",
    [
        oracle.signed(nx.gnm_random_graph(20, 34, seed=1)),
        oracle.signed(nx.random_regular_graph(3, 22, seed=2)),
        nx.MultiGraph(
            list(oracle.signed(nx.gnm_random_graph(13, 50, seed=3)).edges(data=True)) * 7
        ),
        oracle.signed(
            nx.disjoint_union_all([nx.wheel_graph(7), nx.complete_graph(5), nx.wheel_graph(9)])
        ),
    ],
)
def test_kernels_agree_where_they_use_all_their_stages(G):
    found = [rows(rb.Solutions.red_blue(G))]
    for solver in ("diagram", "bit-sliced", "reverse"):
        with taking(solver):
            found.append(rows(rb.Solutions.red_blue(G)))
    assert len(np.unique(found[0], axis=0)) == len(found[0]) > 1000
    assert all(np.array_equal(found[0], other) for other in found[1:])


@pytest.mark.parametrize(("n", "m"), [(17, 30), (12, 150), (70, 73)])
def test_linear_kernel_agrees_with_the_python_paths(n, m):
    phi = oracle.random_xor(n, m)
    if n > 64:  # a chain, so that the rank passes one word
        chain = [([i, (i + 1) % n, (i + 3) % n], i % 5 == 0) for i in range(n)]
        phi = rb.XorFormula.from_clauses([*chain, *phi.clauses[: m - n]])
    expected = rows(rb.Solutions.maximal(phi))
    assert len(expected) > 100
    for solver in ("frontal", "tableau")[n > 64 :]:
        with taking(solver):
            assert np.array_equal(rows(rb.Solutions.maximal(phi)), expected)


@pytest.mark.parametrize(
    "G",
    [
        nx.gnp_random_graph(150, 0.5, seed=1),
        nx.gnm_random_graph(600, 1200, seed=1),
        oracle.grid_plus_edge(20),
        nx.cycle_graph(3001),
        nx.windmill_graph(1500, 3),
    ],
    ids=["dense", "sparse", "nearly bipartite", "long", "many blocks"],
)
def test_large_graphs_give_distinct_solutions(G):
    found = list(islice(rb.maximal_bipartite_subgraphs(G), 300))
    assert len(set(found)) == 300
    for H in found[::100]:
        K = H.graph()
        assert nx.is_bipartite(K)
        assert nx.number_connected_components(K) == nx.number_connected_components(G)
        side = nx.bipartite.color(K)
        assert all(side[u] == side[v] for u, v in H.removed)


def test_batches_unpack_to_the_solutions_in_order():
    S = rb.Solutions.bipartite(nx.petersen_graph())
    bits = np.unpackbits(np.concatenate(list(S.batches())), axis=1)
    assert not bits[:, 15:].any()
    assert [[e for e, b in zip(S.columns, row, strict=False) if b] for row in bits] == [
        list(H) for H in S
    ]


def test_order_does_not_depend_on_earlier_questions():
    G = oracle.king(7)
    asked = rb.Solutions.bipartite(G)
    asked.count()
    assert list(islice(asked, 50)) == list(islice(rb.Solutions.bipartite(G), 50))


def test_subgraph_object():
    G = nx.Graph([("b", "a", {"w": 1}), ("b", "c", {"w": 2}), ("a", "c", {"w": 3})], name="G")
    G.add_node("alone", size=5)
    solutions = rb.maximal_bipartite_subgraphs(G)
    G.edges["a", "b"]["w"] = 9
    G.remove_edge("a", "c")
    H = next(H for H in solutions if ("a", "c") not in H)
    assert {("a", "b"), ("c", "b")} == H and frozenset(H) == H and hash(H) == hash(frozenset(H))
    assert {("a", "b"), ("b", "a")} != H and 5 not in H and ([], []) not in H
    assert H - {("a", "b")} == {("b", "c")} and H & {("b", "c")} == {("b", "c")}
    assert H.removed == {("a", "c")} and H.sides == ({"a", "c", "alone"}, {"b"})
    assert pickle.loads(pickle.dumps(H)) == H
    assert G.edge_subgraph(H).size() == nx.Graph(list(H)).size() == 2
    K = H.graph()
    assert (K.name, K.nodes["alone"], K.edges["a", "b"]) == ("G", {"size": 5}, {"w": 1})


@pytest.mark.parametrize(
    "data",
    [{}, {"sign": 0}, {"sign": "up"}, {"sign": float("nan")}, {"sign": None}, {"sign": "nan"}],
)
def test_a_bad_sign_or_colour_names_its_edge(data):
    G = nx.Graph([("a", "b", {"sign": -2.5, "color": "red"}), ("b", "c", data)])
    for listing in (rb.maximal_balanced_subgraphs, rb.maximal_red_blue_subgraphs):
        with decimal.localcontext(decimal.Context()) as context:
            with pytest.raises(rb.InputError, match=r"\('b', 'c'\)"):
                listing(G)
            assert not any(context.flags.values())


def test_arguments_are_checked_at_the_call():
    with pytest.raises(nx.NetworkXNotImplemented):
        rb.maximal_bipartite_subgraphs(nx.DiGraph())
    with pytest.raises(ValueError, match="flashlight"):
        rb.maximal_bipartite_subgraphs(nx.Graph(), method="flashlight")
    with pytest.raises(ValueError, match="there is no method 'foo'"):
        rb.maximal_bipartite_subgraphs(nx.Graph(), method="foo")
    with pytest.raises(ValueError, match="over two variables"):
        rb.maximal_signatures(rb.example("fano"), method="reverse")
    with pytest.raises(TypeError, match="XorFormula"):
        rb.minimal_infeasible_subsystems("a = b")


def test_a_classroom_input_loads_no_compiler_and_no_matplotlib():
    code = """if True:
        import sys, networkx as nx, redblue as rb
        for G in nx.petersen_graph(), nx.cycle_graph(101):
            S = rb.Solutions.bipartite(G)
            list(S), S.sizes(), S.sample(2), next(S.best_first()), S.frequencies()
        list(rb.maximal_bipartite_subgraphs(nx.petersen_graph(), method="reverse"))
        list(rb.maximal_signatures(rb.example("fano")))
        print({"numba", "matplotlib"} & set(sys.modules))"""
    assert python(code) == "set()\n"


def test_kernels_run_where_no_cache_can_be_written():
    code = """if True:
        from numba.core import caching
        def refuse(self):
            raise PermissionError
        caching._CacheLocator.ensure_cache_path = refuse
        import networkx as nx, redblue as rb
        from redblue._engine.solvers.decision_diagram.graph_level_kernel import fill
        from redblue._engine import thresholds
        thresholds.NUMPY_NODES = 0
        count = rb.Solutions.bipartite(nx.karate_club_graph()).count()
        print(count, fill.stats.cache_path, len(fill.signatures))"""
    assert python(code) == "226776229 None 1\n"
