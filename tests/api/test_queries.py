"""Counting, sampling, ranking, conditions and shards agree with plain listing."""

import random
import re
from collections import Counter
from fractions import Fraction
from functools import partial
from itertools import islice, pairwise

import networkx as nx
import numpy as np
import oracle
import pytest
import tqdm
from forcing import FOR_FORMULAS, SOLVERS, taking
from hypothesis import given
from hypothesis import strategies as st
from queries import check_queries, narrowed

import redblue as rb
from redblue._engine import thresholds
from redblue._engine.problem.greedy import greedy
from redblue._engine.solvers.decision_diagram.construction import diagram_of
from redblue._engine.solvers.truth_table import many_graphs as many


@st.composite
def families(draw, solver):
    """A function that makes the family, its solutions, and their signatures if they are those."""
    which = draw(st.sampled_from(["red_blue", "red_blue", "all", "maximal", "minimal"]))
    if general := solver in FOR_FORMULAS[3:]:  # these take only clauses of over two variables
        which = draw(st.sampled_from(["maximal", "minimal"]))
    if which == "red_blue":
        G = draw(oracle.multigraphs(8, 16))
        if solver in ("bursts", "tree decomposition"):  # few random graphs have a block for these
            wheel = nx.relabel_nodes(nx.wheel_graph(6), dict(enumerate([*G, *"PQRSTU"])))
            G.add_edges_from(wheel.edges, color="blue")
        return (
            lambda: rb.Solutions.red_blue(G),
            oracle.subgraphs(G),
            oracle.satisfied_sets(G),
            which,
        )
    phi = draw(oracle.formulas(7, 12, draw(st.integers(2, 4))))
    if general:
        core = oracle.random_xor(6, 9, draw(st.integers(0, 99)))
        repeated = core.clauses[: 2 * (solver == "series-parallel")]
        phi = rb.XorFormula([*core, *repeated, *phi.clauses[:3]])
    return (
        lambda: getattr(rb.Solutions, which)(phi),
        oracle.signatures(phi, which),
        oracle.signatures(phi),
        which,
    )


@pytest.mark.parametrize("solver", SOLVERS)
@given(data=st.data(), seed=st.integers(0, 1000))
def test_queries_agree_with_listing(solver, data, seed):
    make, expected, candidates, which = data.draw(families(solver))
    rng = random.Random(seed)
    with taking(solver):
        S = make()
        check_queries(S, expected, which, rng)
        assert set(map(oracle.plain, S.biased_sample(3, seed=1))) <= expected
        for _ in range(2):
            S, expected = narrowed(S, expected, rng)
            check_queries(S, expected, which, rng)
        assert {s for s in candidates if s in S} == expected


@pytest.mark.parametrize("solver", [name for name in SOLVERS if name != "tree decomposition"])
@given(data=st.data(), seed=st.integers(0, 1000), n=st.integers(2, 4))
def test_shards_partition_and_compose(solver, data, seed, n):
    make, everything, _, which = data.draw(families(solver))
    rng = random.Random(seed)
    with taking(solver):
        S, expected = narrowed(make(), everything, rng) if seed % 2 else (make(), everything)
        parts = [S.shard(i, n) for i in range(n)]
        oracle.check([s for part in parts for s in part], expected)
        part = rng.choice(parts)
        own = set(map(oracle.plain, part))
        assert {s for s in everything if s in part} == own
        check_queries(part, own, which, rng)
        check_queries(*narrowed(part, own, rng), which, rng)
        oracle.check([s for i in range(2) for s in part.shard(i, 2)], own)


@given(oracle.multigraphs(5, 8), st.sampled_from(["proximity", "reverse", "circuits"]))
def test_queries_by_the_papers_methods(G, method):
    S, rng = rb.Solutions.red_blue(G, method=method), random.Random(0)
    check_queries(*narrowed(S, oracle.subgraphs(G), rng), "red_blue", rng)


@pytest.mark.parametrize(
    ("G", "count", "most"),
    [
        (nx.complete_graph(2), 1, 1),
        (nx.complete_graph(26), 2**25 - 1, 169),
        (nx.cycle_graph(1001), 1001, 1000),
        (nx.petersen_graph(), 135, 12),
        (nx.dodecahedral_graph(), 24_961, 24),
        (nx.karate_club_graph(), 226_776_229, 61),
        (nx.tutte_graph(), 4_061_008_127, 60),
        (nx.les_miserables_graph(), 14_753_961_304_109_181, 169),
        (nx.wheel_graph(100), 158_596_976_971_145_087_867_121_959, None),
        (oracle.grid_plus_edge(8), 67_739_968_609, 112),
        (oracle.king(8), 3_401_907_550_553_287_797, None),
        (oracle.king(10), 180_142_660_963_083_110_436_886_928_041, None),
    ],
)
def test_known_values(G, count, most):
    S = rb.Solutions.bipartite(G)
    assert S.count() == count
    if most:
        sizes = S.sizes()
        assert max(sizes) == len(next(S.best_first())) == most
        assert sum(sizes.values()) == count
        mean = sum(size * Fraction(n, count) for size, n in sizes.items())
        assert sum(S.frequencies().values()) == pytest.approx(float(mean))


def test_karate_club_has_126_maximum_cuts_and_streams_to_its_count():
    S = rb.Solutions.bipartite(nx.karate_club_graph())
    assert S.sizes()[61] == 126
    assert [len(H) for H in islice(S.best_first(), 127)] == [61] * 126 + [60]
    assert sum(map(len, S.batches())) == 226_776_229


@pytest.mark.parametrize("solver", ["truth table", "diagram", "bit-sliced", "branch and cut"])
def test_ranking_over_several_rounds(solver):
    G = nx.disjoint_union(nx.petersen_graph(), nx.complete_graph(7))
    rng = random.Random(1)
    nx.set_edge_attributes(G, {e: rng.randrange(-999, 9999) for e in G.edges}, "w")
    with taking(solver), pytest.warns(rb.InputWarning, match="both signs"):
        ranked = list(rb.Solutions.bipartite(G).best_first("w"))
    scores = [sum(G.edges[e]["w"] for e in H) for H in ranked]
    assert len(set(ranked)) == len(ranked) == 135 * 63
    assert all(a >= b for a, b in pairwise(scores))


def test_ranking_a_huge_product_of_small_blocks():
    G = nx.windmill_graph(60, 4)
    sizes = [len(H) for H in islice(rb.Solutions.bipartite(G).best_first(lambda u, v, d: 1.5), 500)]
    assert sizes == [240] * 500


@pytest.mark.parametrize(
    "weight", ["missing", [1], {(0, 1): float("inf")}, {(0, 1): "2"}, {(0, 9): 1}]
)
def test_bad_weights_are_refused_at_the_call(weight):
    with pytest.raises(rb.InputError):
        rb.Solutions.bipartite(nx.cycle_graph(3)).best_first(weight)


def chi_square(draws, cells):
    times = Counter(draws)
    assert len(times) == cells
    mean = len(draws) / cells
    return sum((n - mean) ** 2 / mean for n in times.values())


CRITICAL = 190.3  # 134 degrees of freedom, at p = 0.001


@pytest.mark.parametrize("solver", ["truth table", "diagram", "bit-sliced", "rejection"])
def test_sampling_is_uniform(solver):
    with taking(solver):
        S = rb.Solutions.bipartite(nx.petersen_graph())
        assert chi_square(S.sample(20_000, seed=5), 135) < CRITICAL
        assert S.sample(9, seed=np.random.default_rng(1)) == S.sample(
            9, seed=np.random.default_rng(1)
        )


def test_rounded_weights_still_sample_exactly():
    (block,) = rb.Solutions.bipartite(nx.petersen_graph())._packed.family.blocks
    diagram = diagram_of(block, 1 << 30)
    diagram.precision = 2
    assert (
        chi_square([row.tobytes() for row in diagram.sample(20_000, random.Random(1))], 135)
        < CRITICAL
    )


def test_the_biased_sampler_deserves_its_name():
    S = rb.Solutions.bipartite(nx.complete_graph(4))
    assert chi_square(S.biased_sample(3000, seed=5), 7) > 100


def test_a_job_out_of_reach_stops_with_an_estimate():
    S = rb.Solutions.bipartite(nx.gnp_random_graph(60, 0.5, seed=1))
    for question in (S.count, S.sizes, S.frequencies, lambda: next(S.best_first())):
        with pytest.raises(
            rb.OutOfReachError, match=r"about 5\.8e17 solutions.*force=True"
        ) as caught:
            question()
        assert caught.value.estimate == pytest.approx(2**59, rel=0.01)
    assert all(H in S for H in S.sample(3, seed=1))


def test_a_small_budget_refuses_and_states_no_count_in_doubt(monkeypatch):
    monkeypatch.setattr(thresholds, "REFUSAL_SECONDS", 1000)  # compiling may take the usual time
    G = nx.random_regular_graph(3, 130, seed=1)
    S = rb.Solutions.bipartite(G, memory=1 << 20)
    with pytest.raises(rb.OutOfReachError, match="exact=False"):
        S.sample()
    assert S.biased_sample(seed=1)[0] in S
    ladder = nx.circular_ladder_graph(101)
    with pytest.raises(rb.OutOfReachError) as caught:
        rb.Solutions.bipartite(ladder, memory=0).count()
    assert caught.value.estimate is None and "at most" in str(caught.value)


def test_force_runs_a_job_past_the_reach(monkeypatch):
    monkeypatch.setattr("redblue._engine.thresholds.REACH", 0)
    S = rb.Solutions.bipartite(nx.complete_graph(24), memory=0)
    with pytest.raises(rb.OutOfReachError):
        S.count()
    assert S.count(force=True) == 2**23 - 1


def test_conditions_and_shards_do_not_stall_reverse_search():
    G = nx.random_regular_graph(3, 400, seed=1)
    S = rb.Solutions.bipartite(G)
    first = next(iter(S))
    for part in (S.where(exclude=list(first)[::60]), S.shard(2, 3)):
        found = list(islice(part, 50))
        assert len(set(found)) == 50 and found[-1] in part


@pytest.mark.parametrize("n", [2, 3, 8, 32])
@pytest.mark.parametrize(
    "G",
    [
        nx.petersen_graph(),
        nx.karate_club_graph(),
        nx.tutte_graph(),
        nx.gnp_random_graph(24, 0.4, seed=1),
        nx.windmill_graph(30, 3),
    ],
    ids=["petersen", "karate", "tutte", "dense", "triangles"],
)
def test_shards_are_even(G, n):
    S = rb.Solutions.bipartite(G)
    counts = [S.shard(i, n).count() for i in range(n)]
    assert sum(counts) == S.count()
    assert max(counts) <= 1.5 * sum(counts) / n


def test_a_shard_is_the_same_set_for_every_budget():
    G = nx.gnm_random_graph(21, 40, seed=4)
    listed, counted = rb.Solutions.bipartite(G, memory=0), rb.Solutions.bipartite(G)
    assert set(listed.shard(1, 30)) == set(counted.shard(1, 30))


@pytest.mark.parametrize("method", ["proximity", "reverse", "circuits", "flashlight"])
@pytest.mark.parametrize("G", [nx.house_graph(), nx.frucht_graph()], ids=["house", "frucht"])
def test_a_shard_is_the_same_set_for_every_method(method, G):
    make = rb.Solutions.all if method == "flashlight" else rb.Solutions.maximal
    own, auto = (make(rb.to_formula(G), method=name) for name in (method, "auto"))
    assert 0 < auto.shard(1, 3).count() < auto.count()
    oracle.check(own.shard(1, 3), auto.shard(1, 3))


@pytest.mark.parametrize("progress", [True, False])
def test_progress_shows_on_stderr_only_when_asked_for(capsys, monkeypatch, progress):
    monkeypatch.setattr(tqdm, "tqdm", partial(_tqdm_with_no_delay, tqdm.tqdm))
    S = rb.Solutions.bipartite(nx.complete_graph(24), memory=0, progress=progress)
    assert S.count() == 2**23 - 1
    out, err = capsys.readouterr()
    assert not out and (re.search(r"100%.* tasks", err) if progress else not err)
    assert rb.Solutions.bipartite(nx.petersen_graph(), progress=progress).best([0.5] * 15).proven
    assert ("cost 1.5, bound 1.5" in capsys.readouterr().err) == progress


def _tqdm_with_no_delay(bar, **options):
    return bar(**{**options, "delay": 0, "mininterval": 0})


def test_many_small_graphs_at_once():
    for n in range(8):
        graphs = [G for G in nx.graph_atlas_g() if len(G) == n]
        present = np.array([[G.has_edge(u, v) for v in range(n) for u in range(v)] for G in graphs])
        assert many.count(n, present).ravel().tolist() == [
            rb.Solutions.bipartite(G).count() for G in graphs
        ]


def test_a_biased_sample_starts_afresh():
    """Repairing the first tree of this graph often goes round in a circle."""
    G = nx.Graph([(1, 4), (1, 0), (4, 2), (4, 3), (4, 0), (3, 0), (2, 0)])
    S = rb.Solutions.bipartite(G).where(opposite=[(2, 3)])
    (block,) = S._packed.family.blocks
    assert None not in [greedy(block, random.Random(seed)) for seed in range(200)]
    assert {H for seed in range(50) for H in S.biased_sample(3, seed=seed)} == set(S)


def test_a_biased_sample_meets_many_conditions_on_a_large_graph():
    S = rb.Solutions.bipartite(nx.random_regular_graph(3, 1000, seed=1))
    narrowed = S.where(exclude=sorted(S.biased_sample(seed=1)[0].removed)[::5])
    assert all(H in narrowed for H in narrowed.biased_sample(10, seed=1))


def test_a_biased_sample_of_a_small_family_never_gives_up(monkeypatch):
    monkeypatch.setattr(thresholds, "GREEDY_TRIES", 1)
    clauses = [[x, 2 * y, 3 * z] for x in (1, -1) for y in (1, -1) for z in (1, -1)]
    G, A, B = rb.extension.from_3sat(clauses[1:])
    S = rb.Solutions.bipartite(G).where(A, B)
    assert set(S.biased_sample(20, seed=1)) == set(S) != set()
    G, A, B = rb.extension.from_3sat(clauses)
    with pytest.raises(rb.InputError, match="no solution to draw"):
        rb.Solutions.bipartite(G).where(A, B).biased_sample()
