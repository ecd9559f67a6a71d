"""Counting over a tree decomposition, beside brute force and the decision diagram."""

import decimal
import math
import random
import warnings
from collections import Counter
from unittest.mock import patch

import forcing
import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from processes import python

import redblue as rb
from redblue._engine import thresholds
from redblue._engine.planner import counters
from redblue._engine.planner.settings import Settings
from redblue._engine.problem.treewidth import elimination
from redblue._engine.solvers import polynomials
from redblue._engine.solvers.tree_decomposition import sizes
from redblue._engine.solvers.tree_decomposition.tables import Tables


def partial_k_tree(k, n, seed):
    """With both colours, and some parallel edges."""
    rng, G, cliques = random.Random(seed), nx.empty_graph(k, nx.MultiGraph), [tuple(range(k))]
    for v in range(k, n):
        clique = rng.choice(cliques)
        G.add_edges_from((u, v) for u in clique for _ in range(rng.choice((0, 1, 1, 1, 1, 1, 2))))
        cliques += [(*clique[:j], *clique[j + 1 :], v) for j in range(k)]
    return oracle.signed(G, seed)


def restricted(G, seed):
    rng, edges = random.Random(seed), oracle.edges_of(G)
    return [rng.sample(edges, min(len(edges), rng.randrange(3))) for _ in "ab"]


seeds = st.integers(0, 10**6)


@given(st.integers(2, 4), st.integers(5, 9), seeds)
def test_against_brute_force(k, n, seed):
    G = partial_k_tree(k, n, seed)
    kept, dropped = restricted(G, seed)
    truth = [H for H in oracle.subgraphs(G) if H.issuperset(kept) and H.isdisjoint(dropped)]
    with forcing.taking("tree decomposition"):
        S = rb.Solutions.red_blue(G).where(kept, dropped)
        assert (S.count(), S.sizes()) == (len(truth), Counter(map(len, truth)))
        if truth:
            shares = {e: sum(e in H for H in truth) / len(truth) for e in S.columns}
            assert S.frequencies() == pytest.approx(shares)
            assert set(map(frozenset, S.sample(5, seed))) <= set(truth)


@pytest.mark.parametrize("seed", range(6))
def test_against_the_diagram(seed):
    G, answers = partial_k_tree(2 + seed % 3, 36, seed), []
    for solver in ("diagram", "tree decomposition"):
        with forcing.taking(solver):
            S = rb.Solutions.minimal(rb.to_formula(G)).where([seed])
            answers.append((S.count(), S.sizes(), S.frequencies()))
    assert answers[1] == (*answers[0][:2], pytest.approx(answers[0][2]))


@pytest.mark.parametrize("precision", [1, Tables.precision])
def test_samples_are_uniform_even_if_most_draws_are_close_calls(precision):
    with forcing.taking("tree decomposition"), patch.object(Tables, "precision", precision):
        times = Counter(rb.Solutions.bipartite(nx.wheel_graph(7)).sample(39 * 400, seed=1))
    assert len(times) == 39 and sum((n - 400) ** 2 / 400 for n in times.values()) < 70  # χ², 38 df


def test_the_planner_takes_it_and_memory_rules_it_out():
    G = nx.dorogovtsev_goltsev_mendes_graph(6)
    found = rb.Solutions.bipartite(G).estimate()
    assert found.exact and found.count == pytest.approx(1.035e78, rel=1e-3)
    assert not rb.Solutions.bipartite(G, memory=0).estimate(timeout=0.1).exact


def narrow_block():
    (block,) = rb.Solutions.bipartite(nx.dorogovtsev_goltsev_mendes_graph(6))._packed.family.blocks
    return block


def test_the_joins_are_given_up_when_they_exceed_their_budget_of_pairs(monkeypatch):
    assert counters.counter_for(narrow_block(), Settings(), only_count=True)
    room_for_ten_pairs = Settings(memory=10 * thresholds.PAIR_BYTES)
    assert counters.counter_for(narrow_block(), room_for_ten_pairs, only_count=True) is None
    monkeypatch.setattr(thresholds, "TREE_PAIRS", 10)
    monkeypatch.setattr(thresholds, "TREE_PAIRS_PER_ROW", 0)
    assert counters.counter_for(narrow_block(), Settings(), only_count=True) is None


def test_only_a_count_may_use_tables_that_do_not_fit_in_memory_together():
    block = narrow_block()
    all_tables = counters.counter_for(block, Settings())._plan.kept_bytes
    assert counters.counter_for(block, Settings(memory=all_tables))
    assert counters.counter_for(block, Settings(memory=all_tables - 1)) is None
    assert counters.counter_for(block, Settings(memory=all_tables - 1), only_count=True)


def test_it_needs_no_compiler():
    code = """if True:
        import sys, networkx as nx, redblue as rb
        G = nx.balanced_tree(2, 6)
        nx.add_cycle(G, range(63, 127))
        S = rb.Solutions.bipartite(G)
        S.sizes(), S.frequencies(), S.sample(3)
        print(S.estimate().count, "numba" in sys.modules)"""
    assert python(code) == "9009739327414423180871159849 False\n"


def test_a_minor_rejects_a_wide_graph_and_passes_a_narrow_one(monkeypatch):
    monkeypatch.setattr(thresholds, "MINOR_FROM_EDGES", 0)
    for G, narrow in (
        (nx.circular_ladder_graph(900), True),
        (nx.random_regular_graph(3, 2000, 1), False),
    ):
        ends = rb.Solutions.bipartite(G)._packed.encoding.snapshot.columns[:2]
        assert bool(elimination(len(G), ends, 8)) == narrow


def test_a_product_of_many_polynomials():
    expected = {3000 + 2 * k: math.comb(1500, k) * 10**k for k in range(1501)}
    assert polynomials.product([{2: 1, 4: 10}] * 1500) == expected


@pytest.mark.parametrize("way", ["planned", "by terms", "packed", "one at a time"])
def test_sizes_whose_fields_have_to_widen(way, monkeypatch):
    """The counts have far more digits than the first field. The user's context has even fewer."""
    G = oracle.signed(nx.MultiGraph(nx.circulant_graph(250, [1, 2])))
    G.add_edges_from(((v + d, 250 + v) for v in range(248) for d in (0, 1)), color="blue")
    with forcing.taking("diagram"):
        expected = rb.Solutions.red_blue(G).where(exclude=[(0, 1, 0)]).sizes()
    if way != "planned":
        work = thresholds.WORK_PER_CALL + 1 if way == "one at a time" else 0
        monkeypatch.setattr(sizes, "_method", lambda *_: (way == "by terms", work))
    narrow = decimal.Context(prec=3, Emax=9)
    with forcing.taking("tree decomposition"), decimal.localcontext(narrow) as context:
        assert rb.Solutions.red_blue(G).where(exclude=[(0, 1, 0)]).sizes() == expected
        assert decimal.getcontext() is context and not any(context.flags.values())
    assert sum(expected.values()) > 10**60


LONG_POLYNOMIALS = {
    "tree decomposition": nx.dorogovtsev_goltsev_mendes_graph(6),
    "diagram": oracle.king(5),
    "complete multipartite": nx.complete_multipartite_graph(9, 9, 9),
    "many blocks": nx.disjoint_union_all([nx.complete_graph(4)] * 30),
}


@pytest.mark.parametrize("name", LONG_POLYNOMIALS)
def test_long_work_on_sizes_is_announced_or_refused(name, monkeypatch):
    S = rb.Solutions.bipartite(LONG_POLYNOMIALS[name])
    with warnings.catch_warnings(action="error"):
        expected = S.sizes()
    monkeypatch.setattr(thresholds, "WARNING_WORK", 100)
    with pytest.warns(RuntimeWarning, match="will take about") as seen:
        assert S.sizes() == expected
    assert [warning.filename for warning in seen] == [__file__]
    monkeypatch.undo()
    monkeypatch.setattr(thresholds, "REACH", 100)
    with pytest.raises(rb.OutOfReachError, match=r"by size would take .*count\(\).*force=True"):
        S.sizes()
    assert S.sizes(force=True) == expected and S.count() == sum(expected.values())


def test_the_forecast_of_sizes_grows_with_the_square_of_the_graph():
    def work(n):
        (block,) = rb.Solutions.bipartite(nx.wheel_graph(n))._packed.family.blocks
        return counters.counter_for(block, Settings()).size_cost().work

    assert 4 < work(4000) / work(2000) < 6
