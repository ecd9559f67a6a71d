"""The best solution and its bound, against brute force and against the diagram."""

import json
import random
import signal
import subprocess
import sys
from fractions import Fraction
from itertools import islice, product
from unittest.mock import patch

import networkx as nx
import numpy as np
import oracle
import pytest
from forcing import taking
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb
from redblue._engine.planner import best as planner
from redblue._engine.planner.settings import Settings
from redblue._engine.solvers.branch_and_cut import core_solver
from redblue._engine.solvers.branch_and_cut.annealing import BestColouring
from redblue._engine.solvers.branch_and_cut.core_solver import CoreSolver
from redblue._engine.solvers.branch_and_cut.network import Network
from redblue._engine.solvers.branch_and_cut.relaxation import FREE, Relaxation
from redblue._engine.solvers.incumbent import Incumbent

WEIGHTS = {
    "unit": lambda rng: 1,
    "whole": lambda rng: rng.randint(1, 9),
    "decimal": lambda rng: rng.choice([0.1, 0.2, 0.3, 1.7]),
    "real": lambda rng: rng.random(),
    "wide": lambda rng: 10**14 + rng.randint(0, 3),
    "with zeros": lambda rng: rng.choice([0, 0, 1, 2]),
    "any": lambda rng: rng.choice([-2, -0.5, 0, Fraction(1, 3), 1, 1, 3]),
}


def weights(G, kind, seed):
    rng = random.Random(seed)
    return {edge: WEIGHTS[kind](rng) for edge in oracle.edges_of(G)}


def cost(H, weight):
    return sum(Fraction(w) for edge, w in weight.items() if edge not in H)


def same(found, expected):
    """Whole costs must agree exactly, and others as floats can."""
    return found == (expected if expected.denominator == 1 else pytest.approx(expected, 1e-12))


@pytest.mark.parametrize("kind", WEIGHTS)
@given(G=oracle.multigraphs(10, 45), seed=st.integers(0, 1000))
def test_the_optimum_equals_brute_force(kind, G, seed):
    weight, solutions = weights(G, kind, seed), oracle.subgraphs(G)
    costs = sorted(cost(H, weight) for H in solutions)
    with taking("branch and cut"):
        S = rb.Solutions.balanced(G)
        best, first = S.best(weight, timeout=None), list(islice(S.best_first(weight), 40))
    assert best.proven and same(best.cost, costs[0]) and same(cost(best.solution, weight), costs[0])
    assert {frozenset(H) for H in (best.solution, *first)} <= solutions
    assert len(set(first)) == min(40, len(costs))
    assert all(same(cost(H, weight), c) for H, c in zip(first, costs, strict=False))


MIDSIZE = {
    "torus": lambda seed: nx.grid_2d_graph(4, 9, periodic=True),
    "cubic": lambda seed: nx.random_regular_graph(3, 44, seed=seed),
    "dense": lambda seed: nx.gnp_random_graph(15, 0.8, seed=seed),
    "hubs": lambda seed: nx.barabasi_albert_graph(36, 2, seed=seed),
}


@pytest.mark.parametrize("kind", ["unit", "whole", "real", "with zeros"])
@pytest.mark.parametrize("name", MIDSIZE)
def test_the_optimum_agrees_with_the_diagram(name, kind):
    for seed in range(3):
        G = oracle.signed(MIDSIZE[name](seed), seed)
        weight, found = weights(G, kind, seed), []
        for solver in ("diagram", "branch and cut"):
            with taking(solver):
                S = rb.Solutions.red_blue(G)
                S = S.where(exclude=list(G.edges)[5 : 5 + 9 * seed : 9])
                ranked = list(islice(S.best_first(weight), 700))
                found.append([S.best(weight).cost, *(float(cost(H, weight)) for H in ranked)])
                assert len(set(ranked)) == 700
        assert found[1] == pytest.approx(found[0], 1e-12)


@pytest.mark.parametrize("fault", ["none", "no annealing", "wrong duals"])
def test_the_bound_is_sound_at_every_pause(fault):
    G, rng = (
        nx.gnp_random_graph(11 if fault == "wrong duals" else 17, 0.9, seed=1),
        np.random.default_rng(0),
    )
    (block,) = rb.Solutions.bipartite(G)._packed.family.blocks
    least = G.size() - max(rb.Solutions.bipartite(G).sizes())
    certified = Relaxation._certified
    change = {
        "none": (CoreSolver, "closed", CoreSolver.closed),
        "no annealing": (CoreSolver, "start", lambda self: iter(())),
        "wrong duals": (
            Relaxation,
            "_certified",
            lambda self, cycles, duals: certified(
                self, cycles, rng.normal(1, 0.1, len(duals)) * duals
            ),
        ),
    }[fault]
    incumbent, bounds = Incumbent(block, np.ones(block.size, np.int64)), set()
    with taking("branch and cut"), patch.object(*change):
        for _ in planner.improving(incumbent, Settings()):
            bounds.add(incumbent.bound)
            assert incumbent.bound <= least <= incumbent.cost
    assert incumbent.settled and incumbent.cost == least and len(bounds) > 2


@pytest.mark.parametrize("kind", ["unit", "whole"])
def test_branching_finds_the_optimum_with_no_help_from_heuristics(kind):
    """They nearly always have it first, which would hide a branch that is pruned wrongly."""
    offer = BestColouring.offer

    def only_from_leaves(self, side):
        if sys._getframe(1).f_code is CoreSolver._can_be.__code__:
            offer(self, side)

    for seed in range(20):
        G = oracle.signed(nx.gnp_random_graph(10, 0.9, seed=seed), seed)
        weight = weights(G, kind, seed)
        least = rb.Solutions.red_blue(G).best(weight).cost
        with (
            taking("branch and cut"),
            patch.object(CoreSolver, "start", lambda self: iter(())),
            patch.object(BestColouring, "offer", only_from_leaves),
        ):
            assert rb.Solutions.red_blue(G).best(weight, timeout=None).cost == least


@pytest.mark.parametrize("seed", range(10))
def test_the_children_of_a_node_hold_all_its_better_colourings(seed):
    rng, edges = np.random.default_rng(seed), nx.complete_graph(8).edges
    triples = [(u, v, rng.integers(2)) for u, v in edges]
    network = Network.of(8, triples, 1000 * rng.integers(1, 30, len(edges)))
    drops = np.array([network.dropped(np.array(side)) for side in product((0, 1), repeat=8)])
    core = CoreSolver(network, 1000)
    core.best.cost = int(np.sort(drops @ network.weight)[30])
    with patch.object(BestColouring, "offer", lambda self, side: None):
        steps = core._children(core_solver._Node(0, np.full(len(edges), FREE, np.int8)))
        with pytest.raises(StopIteration) as end:
            while True:
                next(steps)
    for dropped in drops[drops @ network.weight < core.best.cost]:
        assert any(((fixed == FREE) | (fixed == dropped)).all() for _, fixed in end.value.value)


def nearly_balanced(n, m, seed=1):
    G, rng = nx.gnm_random_graph(n, m, seed=seed), random.Random(seed)
    camp = {v: rng.choice((1, -1)) for v in G}
    for u, v in G.edges:
        G.edges[u, v]["sign"] = camp[u] * camp[v] * (-1 if rng.random() < 0.05 else 1)
    return G, sum(camp[u] * camp[v] != sign for u, v, sign in G.edges(data="sign"))


def test_a_wide_network_is_proven_and_ranked():
    G, planted = nearly_balanced(400, 1200)
    S = rb.Solutions.balanced(G)
    index = rb.frustration_index(G)
    ranked = list(islice(S.best_first(), 2000))
    dropped = [G.size() - len(H) for H in ranked]
    assert 0.8 * planted < index == dropped[0] <= planted and dropped == sorted(dropped)
    assert len(set(ranked)) == 2000 and ranked[-1] in S
    assert ranked[:50] == list(islice(rb.Solutions.balanced(G).best_first(), 50))
    parts = [S.shard(i, 2) for i in range(2)]
    bests = [part.best(timeout=3) for part in parts]
    assert all(best.solution in part for best, part in zip(bests, parts, strict=True))
    assert all(best.bound <= best.cost for best in bests)
    assert min(best.bound for best in bests) <= index <= min(best.cost for best in bests)


@pytest.mark.parametrize("timeout", [0, 0.3])
@pytest.mark.parametrize(
    "S",
    [
        rb.Solutions.bipartite(nx.gnp_random_graph(90, 0.5, seed=1)),
        rb.Solutions.minimal(oracle.random_xor(80, 300)),
    ],
)
def test_the_time_limit_gives_the_best_so_far(S, timeout):
    best = S.best(timeout=timeout)
    assert best.solution in S and 0 <= best.bound < best.cost and not best.proven


def test_an_unproven_index_is_an_error_with_the_bounds():
    G = nx.gnp_random_graph(200, 0.5, seed=1)  # no bound is tight here
    nx.set_edge_attributes(G, -1, "sign")
    with pytest.raises(rb.OutOfReachError, match=r"at least \d+ and at most \d+"):
        rb.frustration_index(G, timeout=0.1)
    with pytest.raises(ValueError, match="timeout"):
        rb.frustration_index(G, timeout=-1)


def test_an_attribute_that_carries_the_signs_counts_by_magnitude():
    G = nx.Graph()
    G.add_weighted_edges_from([("a", "b", -1), ("b", "c", -5), ("a", "c", -9)])
    nx.set_edge_attributes(G, -1, "sign")
    S, ab, ac = rb.Solutions.balanced(G), {("a", "b")}, {("a", "c")}
    assert next(S.best_first("weight")).removed == S.best("weight").solution.removed == ab
    assert rb.frustration_index(G, "weight", "weight") == 1
    assert S.best(lambda u, v, data: data["weight"]).solution.removed == ac
    assert rb.Solutions.bipartite(G).best("weight").cost == -9


@pytest.mark.parametrize(
    ("text", "options", "weights"),
    [
        ("a b -0.1\nb a -0.2\na b 4\n", {}, [-0.3, 4]),
        ("a b 1\nb a 1\nb c 0\n", {"negative": 1}, [2, 1]),
        ("a b\na b\nb c\n", {}, [2, 1]),
        ("0 2 0\n2 0 3\n0 3 0\n", {}, [2, 3]),
    ],
)
@pytest.mark.filterwarnings("ignore::redblue.InputWarning")
def test_repeats_add_up(saved, text, options, weights):
    G = rb.read_graph(saved(text), repeats="sum", **options)
    assert [weight for *_, weight in G.edges(data="weight")] == weights


def test_what_best_prints(run, saved):
    path = saved('source,target,weight\n"a b",c,-2.5\nc,d,-4\n"a b",d,-3\n')
    assert run("balanced", path, "--best", "--weight")[1] == (
        'cost 2.5\nbound 2.5\ndropped "a b"-c\nside0 "a b" c\nside1 d\n'
    )
    assert json.loads(run("balanced", path, "--best", "--weight", "--to", "jsonl")[1]) == {
        "cost": 2.5,
        "bound": 2.5,
        "cut": -7,
        "dropped": [["a b", "c", -1]],
        "side0": ["a b", "c"],
        "side1": ["d"],
    }
    assert run("balanced", path, "--best", "--weight", "--to", "text")[1] == 'c-d "a b"-d\n'
    assert run("balanced", path, "--best-first", "--weight", "--to", "bits")[1] == "011\n110\n101\n"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_gives_the_best_so_far(saved):
    path = saved("".join(f"{u} {v}\n" for u, v in nx.gnp_random_graph(80, 0.5, seed=1).edges))
    code = """if True:
        import sys
        from redblue._cli import main
        from redblue._engine.questions import best
        work = best._in_turns
        best._in_turns = lambda *given: print(file=sys.stderr, flush=True) or work(*given)
        sys.exit(main(sys.argv[1:]))"""
    with subprocess.Popen(
        [sys.executable, "-c", code, "bipartite", "-q", "--best", path],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        lines = [line.split() for line in process.stdout]
    assert process.returncode == 130
    assert [words[0] for words in lines] == [b"cost", b"bound", b"dropped", b"side0", b"side1"]
    assert int(lines[0][1]) == len(lines[2]) - 1


def test_the_solver_loads_only_when_it_is_needed():
    code = """if True:
        import sys, networkx as nx, redblue as rb
        graphs = nx.petersen_graph(), nx.cycle_graph(99)
        costs = [rb.Solutions.bipartite(G).best().cost for G in graphs]
        print(costs, {"numba", "highspy"} & set(sys.modules))"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[3, 1] set()\n"
