"""Maximum induced subgraphs, beside brute force from the definition."""

import json
from fractions import Fraction
from itertools import count
from unittest.mock import patch

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

import redblue as rb

WEIGHTS = st.sampled_from([0, 1, 1, 2, 3, 7, 100, Fraction(1, 3), 10**20])


@given(oracle.multigraphs(7, 16), st.none() | st.lists(WEIGHTS, min_size=7, max_size=7))
def test_the_set_is_maximal_and_no_set_costs_less(G, weights):
    weight = weights and dict(zip(G, weights, strict=False))

    def cost(S):
        return sum(weight[v] if weight else 1 for v in G if v not in S)

    truth = oracle.maximal_sets(oracle.balanced_sets(G))
    best = rb.maximum_induced_balanced_subgraph(G, weight=weight)
    assert best.solution in truth and cost(best.solution) == min(map(cost, truth))
    assert best.proven and best.bound == best.cost == pytest.approx(cost(best.solution))
    early = rb.maximum_induced_balanced_subgraph(G, weight=weight, timeout=0)
    assert early.solution in truth and early.bound <= best.cost <= early.cost


@pytest.mark.parametrize("weight", [None, lambda v, data: 1 + v % 4])
def test_the_bound_is_true_at_whichever_call_the_solver_is_interrupted(weight):
    G = nx.disjoint_union(nx.gnp_random_graph(11, 0.5, seed=1), nx.complete_graph(5))
    optimum = rb.maximum_induced_bipartite_subgraph(G, weight=weight).cost
    solve, bounds = Solver.solve_limited, set()
    for last in count():
        calls = count()

        def interrupted(oracle, *arguments, last=last, calls=calls, **options):
            if next(calls) == last:
                oracle.interrupt()
            return solve(oracle, *arguments, **options)

        with patch.object(Solver, "solve_limited", interrupted):
            best = rb.maximum_induced_bipartite_subgraph(G, weight=weight)
        assert best.bound <= optimum <= best.cost
        bounds.add(best.bound)
        if next(calls) <= last:
            break
    assert best.proven and len(bounds) > 3


def test_known_values():
    graphs = nx.Graph(), nx.petersen_graph(), nx.complete_graph(9), nx.les_miserables_graph()
    found = list(map(rb.maximum_induced_bipartite_subgraph, graphs))
    assert [(best.cost, best.bound) for best in found] == [(0, 0), (3, 3), (7, 7), (28, 28)]


def test_each_way_to_give_weights():
    G = nx.cycle_graph(3)
    nx.set_node_attributes(G, {0: 2.5, 1: 0.5}, "size")
    for weight in ("size", {0: 2.5, 1: 0.5}, lambda v, data: data.get("size", 1)):
        best = rb.maximum_induced_bipartite_subgraph(G, weight=weight)
        assert (best.solution, best.cost) == ({0, 2}, 0.5)


@pytest.mark.parametrize(
    ("weight", "message"),
    [
        ({0: -1}, "less than 0"),
        ({0: float("inf")}, "not a finite number$"),
        ({0: "heavy"}, "the weight of 0"),
        ({7: 1}, "7, which is not a vertex"),
        ("weight", "no vertex has the attribute 'weight'"),
        ([1, 2, 3], "not list"),
    ],
)
def test_wrong_weights(weight, message):
    with pytest.raises(rb.InputError, match=message):
        rb.maximum_induced_bipartite_subgraph(nx.cycle_graph(3), weight=weight)


def test_the_report_of_the_command(run, saved):
    bowtie = "bipartite", saved("a b\nb c\nc a\nc d\nd e\ne c\n"), "--induced", "--best"
    assert run(*bowtie)[1] == "cost 1\nbound 1\ndropped c\nside0 a d\nside1 b e\n"
    report = json.loads(run(*bowtie, "--to", "jsonl")[1])
    assert list(report) == ["cost", "bound", "dropped", "side0", "side1"]
    assert list(report.values()) == [1, 1, ["c"], ["a", "d"], ["b", "e"]]
    assert run(*bowtie, "--to", "bits")[1] == "11011\n"
    code, _, err = run(*bowtie, "--weight")
    assert code == 1 and "weights on the vertices" in err


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.col", "p edge 3 3\nn 1 5\nn 2 2\nn 3 4\ne 1 2\ne 2 3\ne 3 1\n"),
        ("a.graph", "3 3 010\n5 2 3\n2 1 3\n4 1 2\n"),
        ("a.dot", "graph { 1 [weight=5]; 2 [weight=2]; 3 [weight=4]; 1 -- 2 -- 3 -- 1 }"),
        ("a.gml", nx.generate_gml),
        ("a.graphml", nx.generate_graphml),
        ("a.gexf", nx.generate_gexf),
        ("a.json", lambda G: [json.dumps(nx.node_link_data(G, edges="links"))]),
    ],
)
def test_weights_on_the_vertices_of_a_file(run, saved, name, text):
    G = nx.cycle_graph([1, 2, 3])
    nx.set_node_attributes(G, {1: 5, 2: 2, 3: 4}, "weight")
    file = saved("\n".join(text(G)) if callable(text) else text, name)
    out = run("bipartite", file, "--induced", "--best", "--weight")[1]
    assert out.startswith("cost 2\nbound 2\ndropped 2\n")
    assert [weight for _, weight in rb.read_graph(file).nodes(data="weight")] == [5, 2, 4]
