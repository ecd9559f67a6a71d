"""Estimates, near-uniform samples and approximate frequencies, beside exact answers."""

import math
import pickle
import random
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from itertools import combinations, islice
from multiprocessing import get_context
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

import redblue as rb
from redblue._engine import thresholds
from redblue._engine.planner import choice
from redblue._engine.problem.blocks import GraphBlock
from redblue._engine.questions import estimating
from redblue._engine.solvers import rejection
from redblue._engine.solvers.importance_sampling import hubs
from redblue._engine.solvers.importance_sampling.estimator import AnnealedEstimator
from redblue._engine.solvers.importance_sampling.runs import Annealer
from redblue._util.stopping import Stop


@pytest.fixture(params=["annealing", "plain sampling"])
def estimator(request, monkeypatch):
    monkeypatch.setattr(choice, "is_cheap", lambda *_: False)
    monkeypatch.setattr(rejection, "is_rich", lambda _: request.param != "annealing")


@pytest.fixture
def annealing(monkeypatch):
    monkeypatch.setattr(choice, "is_cheap", lambda *_: False)
    monkeypatch.setattr(rejection, "is_rich", lambda _: False)


def cubic(n, **options):
    return rb.Solutions.bipartite(nx.random_regular_graph(3, n, seed=1), **options)


def random_xor(n, m, **options):
    rng = random.Random(1)
    clauses = [(rng.sample(range(n), 3), rng.getrandbits(1)) for _ in range(m)]
    return rb.Solutions.maximal(rb.XorFormula.from_clauses(clauses), **options)


def small_families():
    G = nx.MultiGraph(nx.petersen_graph())
    G.add_edges_from([(0, 1), (2, 2), (3, 8)])
    nx.set_edge_attributes(G, {e: -1 if i % 3 else 1 for i, e in enumerate(G.edges)}, "sign")
    S = rb.Solutions.bipartite(nx.petersen_graph())
    yield S
    yield S.where(include=[(0, 1), (2, 3)], exclude=[(5, 7)])
    yield S.shard(1, 2)
    yield rb.Solutions.balanced(G)
    yield rb.Solutions.minimal(rb.XorFormula.from_clauses((e, 0) for e in nx.wheel_graph(7).edges))
    yield rb.Solutions.bipartite(nx.barbell_graph(4, 2))  # two blocks


def test_intervals_hold_the_count(estimator):
    held = []
    for S in small_families():
        for seed in range(8):
            found, truth = S.estimate(seed=seed), S.count()
            assert found.converged and not found.exact
            assert truth / 1.3 < found.count < truth * 1.3 and found.high <= 1.3 * found.low + 2
            held.append(found.low <= truth <= found.high)
    assert sum(held) >= 0.9 * len(held)


def test_even_weights_do_not_converge_while_more_steps_change_their_mean(annealing, monkeypatch):
    anneal = Annealer.anneal

    def too_low_with_few_steps(self, log_h, runs):
        made, variances = anneal(self, log_h, runs)
        made.log_weights[:] -= 64 / len(log_h)  # by the same for each run, so that they stay even
        return made, variances

    monkeypatch.setattr(Annealer, "anneal", too_low_with_few_steps)
    found = rb.Solutions.bipartite(nx.petersen_graph()).estimate(error=10, seed=1)
    assert found.converged and found.count > 135 / 1.5


def test_annealing_has_no_bias(annealing):
    S = rb.Solutions.bipartite(nx.dodecahedral_graph())
    assert S.estimate(0.02, None, seed=1).count == pytest.approx(S.count(), rel=0.03)


@pytest.mark.parametrize(
    "G",
    [
        nx.random_regular_graph(3, 50, seed=1),
        nx.circular_ladder_graph(21),
        nx.circular_ladder_graph(101),
        nx.cycle_graph(101),
        nx.compose(nx.grid_2d_graph(5, 12), nx.Graph([((0, 0), (4, 10))])),
    ],
    ids=["cubic", "ladder", "long ladder", "cycle", "grid and an edge"],
)
def test_hard_kinds_hold_the_count_or_say_that_they_disagree(G, annealing):
    S = rb.Solutions.bipartite(G)
    truth, held = S.count(), 0
    for seed in range(5):  # a budget of work, and not of time, so that any machine agrees
        settings = S._packed.settings(Stop(work=4 * 10**8))
        found = S._packed.family.estimate(0.2, random.Random(seed), settings)
        held += found.low <= truth <= found.high
        assert not found.converged or truth / 2 < found.middle < 2 * truth
    assert held >= 4


def join_hubs(G, pairs, short, long):
    """Join each pair by `short` paths of two edges and `long` paths of three."""
    for u, v in pairs:
        for i, length in enumerate([2] * short + [3] * long):
            nx.add_path(G, [u, *((u, v, i, j) for j in range(length - 1)), v])


def with_hubs(pairs, short, long):
    """Hubs that annealing puts on opposite sides, although most solutions have them on one side."""
    G = nx.Graph()
    join_hubs(G, pairs, short, long)
    return rb.Solutions.bipartite(G)


@pytest.mark.parametrize(
    "S", [with_hubs([(0, 1)], 40, 29), with_hubs([(0, 1), (1, 2), (0, 2)], 20, 15)]
)
def test_solutions_behind_frozen_hubs_are_found(S, annealing):
    found = S.estimate(0.2, None, seed=1)
    assert found.converged and found.count == pytest.approx(S.count(), rel=0.3)


def test_probes_that_find_nothing_leave_an_estimate_as_it_is(annealing, monkeypatch):
    S, probed, tied = with_hubs([(0, 1)], 40, 10), [], hubs.tied  # 3^10 solutions beside 2^40
    monkeypatch.setattr(hubs, "tied", lambda *own: probed.append(own) or tied(*own))
    found = S.estimate(0.05, None, seed=1)
    monkeypatch.setattr(hubs, "linked_hubs", lambda *_: [])
    assert probed and found == S.estimate(0.05, None, seed=1)


def test_every_surprising_triple_is_probed():
    """Twelve links at one hub, of which no run has more than one with its ends apart."""
    times = np.arange(13, 25)
    apart = np.repeat(np.eye(12, dtype=int), times, axis=0)
    links = [(0, v) for v in range(1, 13)]
    found = [arrangement for arrangement, _ in hubs.rare(links, apart, 0, triples=True)]
    expected = [(u, v) for u, v in combinations(range(12), 2) if times[u] * times[v] >= times.sum()]
    assert found == [((0, u + 1, 1), (0, v + 1, 1)) for u, v in expected]


def test_harmless_triangles_of_hubs_do_not_mask_one_that_hides_solutions(annealing):
    """Runs never put all three hubs of a triangle on one side, which matters only for the first."""
    G = nx.empty_graph(15)
    G.add_edges_from(edge for i in (0, 1) for edge in combinations(range(i, 15, 3), 2))
    for first in range(0, 15, 3):
        short, long = (5, 0) if first else (30, 22)
        join_hubs(G, combinations(range(first, first + 3), 2), short, long)
    S = rb.Solutions.bipartite(G)
    for seed in range(2):
        found = S.estimate(0.3, None, seed=seed)
        assert found.converged and found.count == pytest.approx(S.count(), rel=0.3)


def test_samples_and_frequencies_weigh_the_strata(annealing):
    S = with_hubs([(0, 1)], 36, 23)  # 3^23 solutions with the hubs together, and 2^36 apart
    drawn = S.sample(300, seed=1, exact=False)
    assert all(H in S for H in drawn)
    together = sum((0 in H.sides[0]) == (1 in H.sides[0]) for H in drawn) / 300
    assert together == pytest.approx(3**23 / (3**23 + 2**36), abs=0.12)
    found = S.frequencies(exact=False, error=0.05, seed=1)
    assert found == pytest.approx(S.frequencies(), abs=0.05)


def test_many_sampled_blocks_add_up_to_no_bias(monkeypatch):
    """Simulate a thousand blocks, in each of which one assignment in 5,000 is a solution."""
    rng, block = (
        np.random.default_rng(1),
        GraphBlock.of(range(39), [(v, v + 1, 1) for v in range(39)]),
    )
    lanes, truth, held = rejection._lanes(block), (2**39 / Fraction(5000)) ** 1000, 0

    def workers(_, tasks, work):
        return rng.binomial(lanes, 1 / 5000, len(list(tasks)))

    for _ in range(20):
        estimators = [rejection.RejectionEstimator(block, rng, workers) for _ in range(1000)]
        for estimator in estimators:
            while not estimator.mean.converged:
                estimator.refine()
        monkeypatch.setattr(estimating, "most_solutions", lambda _: 2**39)
        found = estimating._interval(1, [(block, own.mean) for own in estimators])
        held += found.low <= truth <= found.high
    assert held >= 19


def test_many_annealed_blocks_that_have_only_just_converged(annealing, monkeypatch):
    """Each is about 1% too low on average, which adds up faster than the random errors do."""
    G, most_in_need = nx.random_regular_graph(3, 24, seed=1), estimating._most_in_need
    monkeypatch.setattr(estimating, "_most_in_need", lambda own, _: most_in_need(own, math.inf))
    found = rb.Solutions.bipartite(nx.disjoint_union_all([G] * 300)).estimate(0.5, None, seed=1)
    assert found.converged and found.low <= rb.Solutions.bipartite(G).count() ** 300 <= found.high


def test_a_part_that_is_negligible_in_one_block_is_allowed_for_in_many(annealing, monkeypatch):
    S, hidden, means = with_hubs([(0, 1)], 58, 33), 3**33 / 2**58, []  # 1.9% have the hubs together
    interval = estimating._interval
    monkeypatch.setattr(
        estimating, "_interval", lambda _, own: means.extend(own) or interval(1, own)
    )
    monkeypatch.setattr(thresholds, "SELECTION_BIAS", 0)
    for seed in range(6):  # since the probe of such a small part is rough
        S.estimate(0.5, None, seed=seed)
    assert np.mean([mean.shortfall for _, mean in means]) == pytest.approx(hidden, rel=0.3)
    # With no random error, the estimate would be the 2^58 solutions that have the hubs apart.
    block, mean = means[0]
    log = (58 - block.free_bits) * math.log(2) - mean.variance / 2
    mean = mean._replace(log=log, shortfall=hidden)
    one, many = (interval(1, [(block, mean)] * times) for times in (1, 1000))
    assert one.high / one.middle == pytest.approx(one.middle / one.low)
    assert many.low <= S.count() ** 1000 <= many.high
    # The interval's upper end decides when to stop, although its lower end is close enough.
    estimators = [SimpleNamespace(mean=mean, work=1)] * 1000
    assert estimating._most_in_need(estimators, 2 * many.middle / many.low)


def test_samples_are_near_uniform(estimator):
    for S in small_families():
        count = S.count()
        drawn = Counter(S.sample(40 * count, seed=1, exact=False))
        assert set(drawn) == set(S)
        chi_square = sum((seen - 40) ** 2 / 40 for seen in drawn.values())
        assert chi_square < count + 5 * (2 * count) ** 0.5


def test_frequencies_are_within_their_error(estimator):
    for S in small_families():
        assert S.frequencies(exact=False, seed=1) == pytest.approx(S.frequencies(), abs=0.02)


def test_frequencies_of_a_real_graph(annealing):
    S = rb.Solutions.bipartite(nx.karate_club_graph())
    assert S.frequencies(exact=False, seed=1) == pytest.approx(S.frequencies(), abs=0.02)


def test_cheap_blocks_stay_exact():
    S = rb.Solutions.bipartite(nx.karate_club_graph())
    assert S.estimate() == rb.Estimate(*[226776229] * 3, exact=True, converged=True)
    assert str(S.estimate()) == "226,776,229 (exact)"
    assert S.frequencies(exact=False) == S.frequencies()
    none = rb.Solutions.bipartite(nx.cycle_graph(3)).where(include=nx.cycle_graph(3).edges)
    assert none.estimate() == rb.Estimate(0, 0, 0, True, True)
    for ask in (none.sample, none.frequencies):
        with pytest.raises(rb.InputError, match="no solution"):
            ask(exact=False)


def test_an_exact_block_scales_the_interval_past_any_float():
    G = nx.disjoint_union_all(
        [nx.MultiGraph(nx.complete_graph(40)), *[nx.cycle_graph(3, nx.MultiGraph)] * 700]
    )
    G.add_edge(0, 1)  # a parallel edge changes no count, but no formula then applies
    found = pickle.loads(pickle.dumps(rb.Solutions.bipartite(G).estimate(seed=1)))
    assert found.converged and found.low <= (2**39 - 1) * 3**700 <= found.high
    assert str(found).startswith("5.3e345 (95%: 5.")


def test_general_xor():
    rich, poor = random_xor(24, 100, memory=0), random_xor(150, 170, memory=0)
    found = rich.estimate(0.02, seed=1)
    assert not found.exact and found.count == pytest.approx(rich.count(), rel=0.03)
    found = poor.estimate(timeout=0.2)
    assert not found.converged and 1 <= found.low <= found.count <= found.high
    assert "not converged" in str(found)
    for ask in (poor.sample, poor.frequencies):
        with pytest.raises(rb.OutOfReachError, match="did not converge"):
            ask(exact=False, timeout=0.2)


def test_workers_do_not_change_the_result(annealing):
    S = cubic(30)
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert S.estimate(seed=1) == S.estimate(seed=1, jobs=2) == S.estimate(seed=1, executor=pool)
    assert S.estimate(seed=1) != S.estimate(seed=2)
    assert S.sample(5, 1, exact=False) == S.sample(5, 1, exact=False, jobs=2)


def test_a_stop_returns_what_there_is(annealing, monkeypatch):
    S, refine = cubic(40), AnnealedEstimator.refine
    at_once = S.estimate(timeout=0)
    assert not at_once.converged and at_once.low <= S.count() <= at_once.high

    def interrupted(self):
        if self.mean.converged:
            raise KeyboardInterrupt
        return refine(self)

    monkeypatch.setattr(AnnealedEstimator, "refine", interrupted)
    found = S.estimate(1e-9, None, seed=1)
    assert found.converged and found.count == pytest.approx(S.count(), rel=0.4)


def test_frequencies_that_stop_early_warn(annealing, monkeypatch):
    chains = AnnealedEstimator.frequencies

    def interrupted(self):
        yield from islice(chains(self), 2)  # the first takes no new runs
        raise KeyboardInterrupt

    monkeypatch.setattr(AnnealedEstimator, "frequencies", interrupted)
    with pytest.warns(RuntimeWarning, match="only within ±0.0"):
        cubic(20).frequencies(exact=False, error=1e-6, seed=1)


@pytest.mark.parametrize("options", [{"error": 0}, {"error": float("nan")}, {"timeout": -1}])
def test_bad_options(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        cubic(10).estimate(**options)


def test_a_refusal_states_an_interval_and_advice_that_works():
    S = cubic(60, memory=0)
    with pytest.raises(rb.OutOfReachError, match=r"95%.*estimate\(\).*exact=False") as caught:
        S.count()
    assert caught.value.estimate == pytest.approx(cubic(60).count(), rel=0.4)
    assert "sample()" not in str(caught.value)
    assert S.sample(exact=False)[0] in S


def test_a_long_count_warns_once_at_its_start(monkeypatch):
    monkeypatch.setattr(thresholds, "WARNING_WORK", 1)
    with pytest.warns(RuntimeWarning, match=r"minute.*estimate\(\).*progress=True") as seen:
        cubic(30, memory=0).count()
    assert [own.filename for own in seen] == [__file__]
    monkeypatch.undo()
    with warnings.catch_warnings(action="error"):
        cubic(30, memory=0).count()
