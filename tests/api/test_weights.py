"""Costs, bounds, proofs and orders are exact for weights of any size and type."""

import math
import random
import sys
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import islice, product
from unittest.mock import patch

import networkx as nx
import numpy as np
import oracle
import pandas as pd
import pytest
from forcing import taking
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb
from redblue._api.weights import _of_any, _of_floats
from redblue._engine import thresholds
from redblue._engine.problem import scaling
from redblue._engine.problem.scaling import Scaling

KINDS = {
    "floats": lambda rng: rng.random() * 10.0 ** rng.randint(-30, 30),
    "tiers": lambda rng: rng.randint(-1, 3) * Fraction(10) ** rng.choice([-30, 0, 30]),
    "near ties": lambda rng: 10**30 + rng.randint(0, 5),
    "fractions": lambda rng: Fraction(rng.randint(-9, 99), rng.randint(1, 10**30)),
    "long fractions": lambda rng: Fraction(rng.getrandbits(900), rng.getrandbits(900) + 1),
    "decimals": lambda rng: Decimal(rng.randint(-9, 999)).scaleb(rng.randint(-30, 30)),
    "small types": lambda rng: rng.choice([np.int8(-128), np.int8(127), np.uint8(255), np.True_]),
    "long types": lambda rng: rng.choice([np.uint64(2**64 - 1), np.int64(-(2**63)), 1, 2]),
    "single floats": lambda rng: np.float32(rng.random() * 10.0 ** rng.randint(-30, 30)),
}


def exact(weight):
    return Fraction(weight.item() if isinstance(weight, np.generic) else weight)


def cost(H, weight):
    return sum(exact(w) for edge, w in weight.items() if edge not in H)


def is_exactly(found, true):
    return found == float(true) if isinstance(found, float) else Fraction(found) == true


@pytest.mark.parametrize("solver", ["truth table", "diagram", "bit-sliced", "branch and cut"])
@given(G=oracle.multigraphs(7, 18), kind=st.sampled_from(list(KINDS)), rng=st.randoms())
def test_everything_is_exact(solver, G, kind, rng):
    rng = random.Random(rng.random())
    weight = {edge: KINDS[kind](rng) for edge in oracle.edges_of(G)}
    costs = sorted(cost(H, weight) for H in oracle.subgraphs(G))
    with taking(solver):
        S = rb.Solutions.balanced(G)
        best, ranked = S.best(weight, timeout=None), list(S.best_first(weight))
        hurried = S.best(weight, timeout=0)
    assert best.proven and cost(best.solution, weight) == costs[0]
    assert is_exactly(best.cost, costs[0]) and is_exactly(best.bound, costs[0])
    assert [cost(H, weight) for H in ranked] == costs and len(set(ranked)) == len(costs)
    assert is_exactly(hurried.cost, cost(hurried.solution, weight))
    assert (
        cost(hurried.solution, weight) == costs[0] if hurried.proven else hurried.bound <= costs[0]
    )


@given(st.lists(st.tuples(st.integers(-4, 9), st.sampled_from([0, 1, 20, 40])), max_size=6))
def test_a_scaled_bound_is_a_true_bound(parts):
    weights = [digit * 10**power + (digit == 9) for digit, power in parts]
    scaling = Scaling(weights)
    sets = [np.array(rows, bool) for rows in product((0, 1), repeat=len(weights))]
    sums = [(int(scaling.integers[rows].sum()), scaling.total(rows)) for rows in sets]
    for (scaled, true), (other_scaled, other) in product(sums, repeat=2):
        assert other_scaled < scaled or scaling.lower_bound(scaled) <= other
        assert other_scaled - scaled < max(1, scaling.error) or other > true
        assert scaling.error or scaling.lower_bound(scaled) == true


@pytest.mark.parametrize("huge", [1e20, 10**18, sys.maxsize, 1e300, Decimal("1e30")])
def test_a_huge_weight_means_never_drop_this(huge):
    G, rng = nx.random_regular_graph(3, 60, seed=1), random.Random(1)
    S, small = rb.Solutions.bipartite(G), {edge: rng.randint(1, 9) for edge in G.edges}
    never = list(G.edges)[::20]
    weight, narrowed = small | dict.fromkeys(never, huge), S.where(include=never)
    with patch.object(thresholds, "NEAR_TIE_BITS", 0):  # so nothing may be rounded
        best, ranked = S.best(weight), islice(S.best_first(weight), 500)
        assert (best.cost, best.proven) == (narrowed.best(small).cost, True)
        assert [cost(H, weight) for H in ranked] == [
            cost(H, small) for H in islice(narrowed.best_first(small), 500)
        ]


@pytest.mark.parametrize("bits", range(20, 40, 2))
def test_weights_that_differ_by_about_their_rounding_are_ranked_exactly(bits):
    G, rng = nx.complete_graph(7), random.Random(bits)
    weight = {edge: 2**80 + rng.getrandbits(bits) for edge in G.edges}
    costs = [cost(H, weight) for H in rb.Solutions.bipartite(G).best_first(weight)]
    assert len(costs) == 63 and costs == sorted(costs)


def test_too_many_near_ties_give_no_proof_and_no_order():
    G = nx.complete_graph(9)
    nx.set_edge_attributes(G, -1, "sign")
    S, weight = rb.Solutions.balanced(G), {e: 2**80 + i for i, e in enumerate(G.edges)}
    least = min(cost(H, weight) for H in S)
    with patch.object(thresholds, "NEAR_TIE_BITS", 100):
        best = S.best(weight, timeout=None)
        assert best.bound <= least <= best.cost == cost(best.solution, weight) and not best.proven
        with pytest.raises(rb.OutOfReachError, match="Round the weights"):
            rb.frustration_index(G, weight=weight)
        with pytest.raises(rb.OutOfReachError, match="too many to order exactly"):
            list(S.best_first(weight))
        floats = S.best([math.pi / 99] * 8 + [math.e * 9] * 27 + [math.pi * 9], timeout=None)
        assert floats.bound < floats.cost and not floats.proven


@pytest.mark.parametrize(
    ("weights", "total"),
    [
        ([0.1, 0.2], 0.3),
        ([1 / 3, 2 / 3, 1e-7], 1.0000001),
        ([0.1, math.pi], math.fsum([0.1, math.pi])),
        ([Decimal("0.1"), 10**40], Decimal("1" + "0" * 40 + ".1")),
        ([Fraction(1, 3), 1], Fraction(4, 3)),
        ([1.5e308, 1.5e308], 2 * Fraction(1.5e308)),
    ],
)
def test_a_cost_has_the_type_of_its_weights(weights, total):
    found = rb.Solutions.bipartite(nx.MultiGraph([(0, 0)] * len(weights))).best(weights).cost
    assert found == total and type(found) is type(total)


@pytest.mark.parametrize(
    "value", [math.inf, -math.inf, math.nan, np.float32("inf"), Decimal("sNaN"), pd.NA, None, 1j]
)
def test_what_is_no_finite_number_is_refused(value):
    S = rb.Solutions.bipartite(nx.cycle_graph(3))
    for ask in (S.best, S.best_first):
        with pytest.raises(rb.InputError, match=r"weight of \(0, 2\) .* not a finite number"):
            ask([1, value, 1])


def test_the_search_for_a_denominator_is_short():
    rng, G = random.Random(0), nx.MultiGraph([(0, 0)] * 3000)
    weights = [rng.randint(1, 10**6) / rng.randint(1, 10**6) for _ in G.edges]
    limit = Fraction.limit_denominator
    with patch.object(Fraction, "limit_denominator", autospec=True, side_effect=limit) as calls:
        assert rb.Solutions.bipartite(G).best(weights).cost == math.fsum(weights)
    assert 0 < calls.call_count < 50


def test_forms_of_weights():
    S, by_edge = rb.Solutions.bipartite(nx.complete_graph(3)), {(2, 1): 2, (0, 2): 5, (0, 1): 9}
    forms = (9, 5, 2), range(4, 1, -1), iter([9, 5, 2]), np.array([9, 5, 2]), pd.Series(by_edge)
    assert [S.best(form).solution.removed for form in forms] == [{(1, 2)}] * 5
    with pytest.warns(rb.InputWarning, match="positions"):
        assert S.best(pd.Series({2: 2, 1: 5, 0: 9})).solution.removed == {(1, 2)}
    assert rb.Solutions.maximal(rb.example("triangle")).best(pd.Series({2: 0})).solution.zeros == [
        2
    ]
    for form, cause in (
        ({1, 2, 3}, "sequence"),
        ({(0, 1): 1, (1, 0): 2}, "two weights"),
        (pd.Series([1, 2, 3], index=list("abc")), "not an edge"),
    ):
        with pytest.raises(rb.InputError, match=cause):
            S.best(form)


def test_a_frustration_index_is_never_negative():
    values = [np.int8(-128), np.int8(-3), np.int8(-4)]
    G = nx.Graph((u, v, {"w": w}) for (u, v), w in zip(("ab", "bc", "ac"), values, strict=True))
    by_edge = nx.get_edge_attributes(G, "w")
    forms = "w", by_edge, pd.Series(by_edge), by_edge.values(), lambda u, v, data: data["w"]
    assert [rb.frustration_index(G, "w", form) for form in forms] == [3] * 5


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("a b 9007199254740993\nc a 9007199254740992\nb c 1e17\n", "cost 9007199254740992\n"),
        ("a a 1e30\na b 1\nb c 2\nc a 3\n", f"cost {10**30 + 1}\n"),
        *((f"a,b,2\nc,a,{cell}\nb,c,3\n", "") for cell in ("inf", "NA", "1e999", "#DIV/0!")),
    ],
)
def test_the_weights_of_a_file(run, saved, text, printed):
    code, out, err = run("bipartite", "--best", "--weight", saved(text))
    assert out.startswith(printed) and code == (not printed) == ("not a finite number" in err)


@given(st.lists(st.floats(-1e15, 1e15) | st.sampled_from([0.1, 1 / 3, 7, 0.0]), min_size=1))
def test_floats_mean_the_same_with_arrays_as_one_by_one(given):
    quick, slow = _of_floats([*given, 0.5]), _of_any([*given, 0.5])
    assert [x * quick.unit for x in quick.values] == [x * slow.unit for x in slow.values]


@given(st.lists(st.sampled_from([0, 1, -1, 6, 1000, -1000, 3000, 10**9]), max_size=12))
def test_the_quick_test_for_one_tier_is_never_wrong(own):
    with patch.object(scaling, "_FEW", 2):
        assert scaling._is_one_tier(own) <= (len(scaling._tiers_of(Counter(own))) == 1)
