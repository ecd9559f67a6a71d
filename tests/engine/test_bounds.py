"""Each bound and heuristic of the best solution by itself, against brute force."""

from itertools import islice, product

import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb
from redblue._engine.problem import bounds
from redblue._engine.solvers.branch_and_cut import cycle_packing, semidefinite
from redblue._engine.solvers.branch_and_cut.edge_exchange import TreeAnnealer
from redblue._engine.solvers.branch_and_cut.network import Network
from redblue._engine.solvers.incumbent import Incumbent


@st.composite
def networks(draw):
    n = draw(st.integers(2, 8))
    ends = st.lists(st.integers(0, n - 1), min_size=2, max_size=2, unique=True)
    edges = draw(st.lists(st.tuples(ends, st.integers(0, 1)), min_size=1, max_size=30))
    weight = st.integers(1, draw(st.sampled_from([1, 9, 1 << 53])))
    weights = [draw(weight) * draw(st.sampled_from([1, 1, 3])) for _ in edges]
    return Network.of(n, [(u, v, blue) for (u, v), blue in edges], weights)


def least_cost(network):
    edges = list(zip(network.u, network.v, network.blue, network.weight.tolist(), strict=True))
    return min(
        sum(weight for u, v, blue, weight in edges if side[u] ^ side[v] != blue)
        for side in product((0, 1), repeat=network.n)
    )


@given(networks(), st.integers(0, 99))
def test_a_packing_has_conflicting_cycles_and_overdraws_no_edge(network, seed):
    side = np.random.default_rng(seed).integers(2, size=network.n)
    spare, total = network.weight.copy(), 0
    for cycles, shares, _ in cycle_packing.packed(network, network.dropped(side)):
        for i, share in enumerate(shares):
            edges = cycles.literals[cycles.starts[i] : cycles.starts[i + 1]] >> 1
            assert network.blue[edges].sum() % 2 and share > 0
            assert set(np.bincount([*network.u[edges], *network.v[edges]])) <= {0, 2}
            spare[edges] -= share
            total += int(share)
    assert spare.min() >= 0 and total <= least_cost(network)


@given(networks())
def test_the_semidefinite_bound_is_sound_at_every_pause(network):
    assert max(semidefinite.rising_bounds(network, -1, 1), default=0) <= least_cost(network)


@given(networks(), st.integers(0, 999), st.sampled_from([0.1, 0.5, 0.9, 1, 2]))
def test_no_vector_certifies_too_much(network, seed, scale):
    degree = np.bincount(np.append(network.u, network.v), np.tile(network.weight, 2), network.n)
    y = (degree + 1) * scale * np.random.default_rng(seed).uniform(0.8, 1.2, network.n)
    proven = semidefinite.certified(network, y)
    assert proven is not None or scale < 2
    assert proven is None or proven <= least_cost(network)


@pytest.mark.parametrize("weight", [1, 1 << 20, (1 << 45) + 1, (1 << 52) + 1])
def test_a_certificate_on_the_edge_of_semidefinite_is_not_believed(weight):
    """The bound is tight for K10, so any error upwards would show."""
    network = Network.of(10, [(u, v, 1) for u, v in nx.complete_graph(10).edges], [weight] * 45)
    found = [
        semidefinite.certified(network, np.full(10, weight * (1 + nudge)))
        for nudge in (-1e-3, -1e-12, -1e-16, 0, 1e-16, 1e-12, 1e-3, np.nan)
    ]
    assert found[-1] is None and 17 * weight < max(filter(None, found)) <= 20 * weight


def test_the_semidefinite_bound_proves_what_no_cycles_can():
    best = rb.Solutions.bipartite(nx.complete_graph(60)).best()
    assert best.proven and best.cost == 2 * (30 * 29 // 2) > 60 * 59 // 2 // 3


def block_and_solutions(seed, conditions=0):
    G = oracle.signed(nx.random_regular_graph(4, 9, seed=seed), seed)
    S = rb.Solutions.red_blue(G)
    S = S.where(exclude=S.columns[:conditions])
    (block,) = S._packed.family.blocks
    weights = np.random.default_rng(seed).integers(-5, 4, block.size)
    solutions = [H for H in oracle.subgraphs(G) if H.isdisjoint(S.columns[:conditions])]
    kept = np.array([[S.columns[row] in H for row in block.rows] for H in solutions])
    return block, weights, kept


@pytest.mark.parametrize("seed", range(8))
def test_the_spanning_tree_bound(seed):
    block, weights, kept = block_and_solutions(seed)
    assert bounds.by_spanning_tree(block, weights) <= (~kept @ weights).min()
    assert bounds.by_spanning_tree(block, np.full(18, -1)) == -(18 - 9 + 1)


@pytest.mark.parametrize("conditions", [0, 1])
@pytest.mark.parametrize("seed", range(8))
def test_exchanges_stay_among_the_solutions_and_reach_the_best(seed, conditions):
    block, weights, kept = block_and_solutions(seed, conditions)
    incumbent, costs, offered = Incumbent(block, weights), ~kept @ weights, []
    incumbent.offer(kept[costs.argmax()])
    offer, incumbent.offer = incumbent.offer, lambda own: (offered.append(own), offer(own))
    network = Network.of(block.n, block.columns.T, weights)
    list(islice(TreeAnnealer(network, incumbent, seed).runs(), 14))
    assert all((kept == own).all(axis=1).any() for own in offered)
    # A frozen edge can wall the best solution off.
    assert incumbent.cost <= np.quantile(costs, 0.05 * conditions)


def test_the_smallest_solution_is_proven_by_a_tree():
    best = rb.Solutions.bipartite(nx.random_regular_graph(4, 40, 1)).best([-1] * 80)
    assert best.cost == best.bound == -40 and len(best.solution) == 40


def test_weights_of_both_signs_are_ranked_by_a_diagram(monkeypatch):
    monkeypatch.delattr("redblue._engine.planner.best.BranchAndCut")
    S = rb.Solutions.bipartite(nx.random_regular_graph(4, 34, 1))
    weights = np.random.default_rng(1).integers(-3, 4, 68).tolist()
    weight = dict(zip(S.columns, weights, strict=True))
    with pytest.warns(rb.InputWarning, match="both signs"):
        costs = [sum(map(weight.get, H.removed)) for H in islice(S.best_first(weights), 500)]
    assert len(costs) == 500 and costs == sorted(costs)
