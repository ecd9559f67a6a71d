"""Orbits and conditions on sides, beside brute force from the definitions."""

import json
import math
import random
from collections import Counter
from itertools import permutations
from operator import eq
from unittest.mock import patch

import forcing
import networkx as nx
import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb
from redblue._api.orbits import Orbits
from redblue._engine import thresholds
from redblue._engine.solvers.orbits import twins
from redblue._engine.solvers.orbits.group import Group

seeds = st.integers(0, 10**6)


def symmetric(seed):
    """A small multigraph, which usually has twins or equal components."""
    rng = random.Random(seed)
    G = oracle.signed(nx.MultiGraph(nx.gnp_random_graph(rng.randint(1, 4), 0.8, seed)), seed)
    if len(G) < 4 and rng.random() < 0.4:
        return nx.disjoint_union(G, G)
    for new in range(len(G), 6):
        v = rng.choice(list(G))
        G.add_node(new)
        G.add_edges_from(
            [(new, new if w == v else w, data) for _, w, data in G.edges(v, data=True)]
        )
        G.add_edges_from(
            (v, new, {"color": c}) for c in rng.sample(["red", "blue"], rng.randrange(3))
        )
    return G


def apart(G, H, u, v):
    side = rb.bipartite.bipartition(G, H)[0]
    return (u in side) != (v in side)


def conditions(G, rng):
    edges, part = oracle.edges_of(G), list(rng.choice(list(nx.connected_components(G))))
    some = [rng.sample(edges, min(len(edges), rng.random() < 0.25)) for _ in "ab"]
    return [*some, *([tuple(rng.choices(part, k=2))] * (rng.random() < 0.4) for _ in "ab")]


def brute_orbits(G, solutions, chosen):
    def moved(edges, image):
        return Counter(
            (frozenset(map(image.get, e[:2])), len(e) > 2 and G.edges[e]["color"]) for e in edges
        )

    identity, lists = {v: v for v in G}, [oracle.edges_of(G), *chosen]
    images = (dict(zip(G, order, strict=True)) for order in permutations(G))
    group = [g for g in images if all(moved(own, g) == moved(own, identity) for own in lists)]
    return {H: frozenset(frozenset(moved(H, g)) for g in group) for H in solutions}


@pytest.mark.parametrize("by_vectors", [False, True])
@pytest.mark.parametrize("compiled", [False, True])
@given(seeds)
def test_orbits(by_vectors, compiled, seed):
    G = symmetric(seed)
    include, exclude, same, opposite = chosen = conditions(G, random.Random(seed))
    S = rb.Solutions.red_blue(G).where(include, exclude, same=same, opposite=opposite)
    orbit = brute_orbits(G, map(frozenset, S), chosen)
    limits = dict.fromkeys(["INTERPRETED_ORBITS", "INTERPRETED_SIDES"], 10**9 * (not compiled))
    with (
        patch.object(Orbits, "_by_vectors", lambda _: by_vectors),
        patch.multiple(thresholds, **limits),
    ):
        found = [(orbit[frozenset(H)], size) for H, size in S.orbits()]
    assert Counter(found) == Counter(Counter(orbit.values()).items())


@pytest.mark.parametrize("by_vectors", [False, True])
@pytest.mark.parametrize("which", ["all", "maximal", "minimal"])
@given(oracle.formulas(4, 6, width=2))
def test_the_orbits_of_a_formula(which, by_vectors, phi):
    def moved(numbers, image):
        return Counter(
            (frozenset(map(image.get, phi[i].variables)), phi[i].parity) for i in numbers
        )

    every = [dict(zip(phi.variables, order, strict=True)) for order in permutations(phi.variables)]
    group = [g for g in every if moved(range(len(phi)), g) == moved(range(len(phi)), every[0])]
    S = getattr(rb.Solutions, which)(phi)
    orbit = {s: frozenset(frozenset(moved(s.ones, g)) for g in group) for s in S}
    with patch.object(Orbits, "_by_vectors", lambda _: by_vectors):
        found = [(orbit[sigma], size) for sigma, size in S.orbits()]
    assert Counter(found) == Counter(Counter(orbit.values()).items())


@pytest.mark.parametrize(
    ("G", "number"),
    [
        (nx.dodecahedral_graph(), 246),
        (nx.kneser_graph(7, 2), 489),
        (nx.complete_graph(100), 50),
        (
            nx.complete_multipartite_graph(20, 20, 20),
            871,
        ),  # 891 splits, of which 20 are not connected
    ],
)
def test_known_orbits_add_up_to_the_count(G, number):
    S = rb.Solutions.bipartite(G)
    sizes = [size for _, size in S.orbits()]
    assert (len(sizes), sum(sizes)) == (number, S.count())


def shuffled(G):
    H = nx.empty_graph(random.Random(1).sample(range(len(G)), len(G)))
    H.add_edges_from(nx.convert_node_labels_to_integers(G).edges)
    return nx.convert_node_labels_to_integers(H)


def group_of(G):
    edges = [(u, v, int(colour != "red"), -1) for u, v, colour in G.edges(data="color")]
    graph = twins.quotient(len(G), edges, None)
    return graph, Group(graph, math.inf)


@given(st.integers(3, 4), st.sampled_from([6, 8, 10]), st.booleans(), seeds)
def test_the_group_of_a_regular_graph_beside_networkx(degree, n, signed, seed):
    """Refinement alone tells no two vertices of such a graph apart."""
    G = nx.random_regular_graph(degree, n, seed)
    G = oracle.signed(G, seed) if signed else G
    graph, group = group_of(G)
    expected = sum(1 for _ in nx.isomorphism.GraphMatcher(G, G, edge_match=eq).isomorphisms_iter())
    assert group.order * graph.twin_symmetries() == expected
    assert len(np.unique(group.elements(), axis=0)) == group.order


TORUS = [(a, b) for a in range(4) for b in range(4)]
SHRIKHANDE = nx.Graph(
    ((a, b), ((a + x) % 4, (b + y) % 4)) for a, b in TORUS for x, y in ((0, 1), (1, 0), (1, 1))
)
ROOK = nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4))


@pytest.mark.parametrize(
    ("G", "order"),
    [
        (nx.hoffman_singleton_graph(), 252_000),
        (nx.hypercube_graph(6), 2**6 * math.factorial(6)),
        (nx.disjoint_union(nx.cycle_graph(300), nx.cycle_graph(301)), 600 * 602),
        # These two are strongly regular with the same parameters, so only backtracking parts them.
        (nx.disjoint_union_all([SHRIKHANDE, ROOK] * 2), (2 * 192**2) * (2 * 1152**2)),
    ],
)
def test_known_orders_of_groups(G, order):
    assert group_of(shuffled(G))[1].order == order


def test_a_huge_group_is_refused_before_its_order_is_known():
    S = rb.Solutions.bipartite(nx.disjoint_union_all([nx.cycle_graph(3)] * 1000))
    with pytest.raises(rb.OutOfReachError, match=r"is too large\. .* at least 3\.6e5 to try"):
        S.orbits()


@pytest.mark.parametrize(
    ("G", "edge", "sizes"),
    [(nx.star_graph(3000), (1, 2), [1, 2]), (nx.path_graph(3000), (5, 7), [1, 1, 1])],
)
def test_the_orbits_of_a_large_graph_with_one_triangle(G, edge, sizes):
    S = rb.Solutions.bipartite(nx.compose(G, nx.Graph([edge])))
    assert sorted(size for _, size in S.orbits()) == sizes


def test_what_has_no_orbits_says_why():
    triangles = nx.disjoint_union_all([nx.cycle_graph(3)] * 12)
    with pytest.raises(rb.OutOfReachError, match=f"order {479001600 * 6**12:,}"):
        rb.Solutions.bipartite(triangles).orbits()
    with pytest.raises(rb.InputError, match="shard"):
        rb.Solutions.bipartite(triangles).shard(0, 2).orbits()
    with pytest.raises(rb.InputError, match="over two variables"):
        rb.Solutions.maximal(rb.example("fano")).orbits()


@pytest.mark.parametrize("parts", [(1,) * 21, (9, 7, 3, 1), (2,) * 10])
def test_complete_multipartite_graphs(parts):
    G = nx.complete_multipartite_graph(*parts)
    S, searched = rb.Solutions.bipartite(G), rb.Solutions.bipartite(G, memory=0)
    assert (S.count(), S.sizes()) == (searched.count(), searched.sizes())
    assert S.frequencies() == pytest.approx(searched.frequencies())
    assert rb.Solutions.bipartite(nx.complete_graph(50)).count() == 2**49 - 1


@pytest.mark.parametrize("solver", [*forcing.FOR_GRAPHS, "tree decomposition", "branch and cut"])
@given(oracle.multigraphs(6, 9, connected=True), seeds)
def test_conditions_on_sides_serve_every_question(solver, G, seed):
    include, exclude, same, opposite = conditions(G, random.Random(seed))
    truth = [
        H
        for H in oracle.subgraphs(G)
        if H.issuperset(include) and H.isdisjoint(exclude)
        if not any(apart(G, H, *pair) for pair in same)
        and all(apart(G, H, *pair) for pair in opposite)
    ]
    with forcing.taking(solver):
        S = rb.Solutions.red_blue(G).where(include, same=same).where((), exclude, opposite=opposite)
        oracle.check(S, truth)
        oracle.check([*S.shard(0, 2), *S.shard(1, 2)], truth)
        assert (S.count(), S.sizes()) == (len(truth), Counter(map(len, truth)))
        assert all((H in S) == (H in truth) for H in oracle.subgraphs(G))
        assert list(map(len, S.best_first())) == sorted(map(len, truth), reverse=True)
        if truth:
            assert S.best().cost == G.size() - max(map(len, truth)) and S.sample(1)[0] in S
            assert S.frequencies() == pytest.approx(
                {e: sum(e in H for H in truth) / len(truth) for e in S.columns}
            )


@pytest.mark.parametrize("which", ["all", "maximal", "minimal"])
@given(oracle.formulas(5, 7, width=3), st.booleans())
def test_conditions_on_variables(which, phi, differ):
    pair, S = phi.variables[:2], getattr(rb.Solutions, which)(phi)
    relations = {
        (rb.signature.signature_of(phi, a), len({a[x] for x in pair}) > 1)
        for a in oracle.assignments(phi)
    }
    asked = {"opposite" if differ else "same": [pair]}
    if len(pair) < 2 or len(relations) > len(oracle.signatures(phi)):
        with pytest.raises(rb.InputError):
            S.where(**asked)
    else:
        oracle.check(S.where(**asked), [sigma for sigma in S if (sigma, differ) in relations])


def test_a_hidden_edge_never_shows_even_past_a_word():
    S = rb.Solutions.bipartite(nx.gnm_random_graph(12, 64, seed=1)).where(same=[(0, 1)])
    assert len(S.columns) == 64 and {batch.shape[1] for batch in S.batches()} == {8}
    with pytest.raises(rb.InputError, match="different components"):
        rb.Solutions.bipartite(nx.empty_graph(2)).where(same=[(0, 1)])


@pytest.mark.parametrize("interpreted", [0, 10**9])
@given(oracle.multigraphs(), oracle.formulas())
def test_packed_sides(interpreted, G, phi):
    def lines(S):
        with patch.object(thresholds, "INTERPRETED_SIDES", interpreted):
            packed = np.vstack(list(S.batches(sides=True)))
        return np.unpackbits(packed, axis=1, count=len(S.vertices)).tolist()

    S, T = rb.Solutions.red_blue(G), rb.Solutions.minimal(phi)
    assert lines(S) == [[v in rb.bipartite.bipartition(G, H)[1] for v in S.vertices] for H in S]
    assert lines(T) == [[sigma.assignment[x] for x in T.vertices] for sigma in T]


def test_the_command(run, tmp_path):
    petersen = "bipartite", "--example", "petersen"
    assert run(*petersen, "--orbits", "--count")[1] == "5\n"
    lines = [line.split("\t") for line in run(*petersen, "--orbits")[1].splitlines()]
    assert sum(int(size) for size, _ in lines) == 135
    assert {edges for _, edges in lines} < set(run(*petersen)[1].splitlines())
    objects = map(json.loads, run(*petersen, "--orbits", "--to", "jsonl")[1].splitlines())
    assert [(own["size"], len(own["edges"])) for own in objects] == [
        (int(n), len(H.split())) for n, H in lines
    ]
    assert run(*petersen, "--count", "--opposite", "0-2")[1] == "64\n"
    assert run("draw", *petersen[1:], "--orbits", "-o", tmp_path / "a.svg")[0] == 0
    assert (tmp_path / "a.svg").read_text("utf-8").count("of this kind") == 5


@pytest.mark.parametrize("text", ["a + b + c = 1", "a = c; b = d"])
def test_a_pair_of_variables_needs_a_sum_of_clauses(text):
    S = rb.Solutions.maximal(rb.XorFormula.parse(text))
    with pytest.raises(rb.InputError, match=r"'a' and 'b' .* no sum of clauses has just these two"):
        S.where(same=[("a", "b")])
