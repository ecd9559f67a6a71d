"""Each statement of the paper as a property. docs/paper.md maps them."""

from collections import Counter
from itertools import combinations, islice, pairwise, product
from types import SimpleNamespace
from unittest.mock import patch

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb
from redblue import bipartite, extension, matroid, proximity, reduction, reverse, signature

connected = oracle.multigraphs(6, 6, connected=True)
graphic = oracle.multigraphs(6, 9, loops=False).map(rb.to_formula)


def flip(sigma):
    return tuple(1 - bit for bit in sigma)


def calls_between_outputs(owner, name, outputs):
    """The most calls of a function from one output to the next, or to the end."""
    with patch.object(owner, name, autospec=True, side_effect=getattr(owner, name)) as spy:
        marks = [0, *(spy.call_count for _ in outputs()), spy.call_count]
    return max(b - a for a, b in pairwise(marks))


@given(oracle.formulas())
def test_theorem_1_1_flashlight_has_polynomial_delay(phi):
    assert list(signature.flashlight(phi)) == sorted(oracle.signatures(phi))
    delay = calls_between_outputs(
        rb.XorFormula, "is_satisfiable", lambda: signature.flashlight(phi)
    )
    assert delay <= 2 * len(phi)


@given(oracle.formulas())
def test_proposition_1_2_minimal_from_maximal(phi):
    minimal = oracle.signatures(phi, "minimal")
    oracle.check(map(flip, oracle.signatures(phi.inverse(), "maximal")), minimal)
    oracle.check(matroid.minimal_signatures(phi), minimal)


@given(oracle.formulas(6, 11))
def test_theorem_1_3_is_incremental(phi):
    found, saturate = [], matroid.BinaryMatroid._saturate
    with patch.object(
        matroid.BinaryMatroid, "_saturate", autospec=True, side_effect=saturate
    ) as spy:
        for k, sigma in enumerate(matroid.maximal_signatures(phi), 1):
            found.append(sigma)
            _, stored, _ = spy.call_args.args
            assert k <= len(stored) <= k * (k + 1) // 2 + 2  # the two are on their way out
    oracle.check(found, oracle.signatures(phi, "maximal"))


@given(oracle.formulas(width=2))
def test_theorem_1_4_two_xor_has_polynomial_delay(phi):
    G = rb.to_multigraph(phi)
    found = [
        tuple(int(any(e[2] == i for e in H)) for i in range(len(phi))) for H in proximity.search(G)
    ]
    oracle.check(found, oracle.signatures(phi, "maximal"))
    parts = SimpleNamespace(complete=proximity.complete)
    delay = calls_between_outputs(
        parts, "complete", lambda: proximity.search(G, complete=parts.complete)
    )
    assert 1 <= delay <= 2 * len(phi) + 1


@given(oracle.formulas())
def test_proposition_3_1_complement(phi):
    for which, other in (("all", "all"), ("minimal", "maximal"), ("maximal", "minimal")):
        assert set(map(flip, oracle.signatures(phi, which))) == oracle.signatures(
            phi.inverse(), other
        )
    for sigma in rb.signatures(phi):
        assert signature.signature_of(phi, sigma.assignment) == sigma
        assert signature.signature_of(phi.inverse(), sigma.assignment) == sigma.complement()


@given(oracle.formulas(clauses=6))
def test_proposition_3_2_signature_test(phi):
    expected = oracle.signatures(phi)
    for bits in product((0, 1), repeat=len(phi)):
        A, B = ([i for i, bit in enumerate(bits) if bit == value] for value in (1, 0))
        assert phi.restrict(A, B).is_satisfiable() == (bits in expected)
        assert signature.is_signature(phi, bits) == (bits in expected)


@given(oracle.formulas(clauses=6))
def test_proposition_3_3_maximality_test(phi):
    for which, test in (("maximal", signature.is_maximal), ("minimal", signature.is_minimal)):
        assert {s for s in product((0, 1), repeat=len(phi)) if test(phi, s)} == oracle.signatures(
            phi, which
        )


@given(graphic)
def test_lemma_4_1_models_are_bipartitions(phi):
    G = rb.to_multigraph(phi)
    assert bipartite.is_red_blue_bipartite(G) == phi.is_satisfiable()
    if phi.is_satisfiable():
        X, _ = bipartite.bipartition(G)
        assert all(clause({x: int(x in X) for x in G}) for clause in phi)
    else:
        cycle = bipartite.conflicting_cycle(G)
        assert sum(G.edges[e]["color"] == "blue" for e in cycle) % 2 == 1
        assert {degree for _, degree in G.edge_subgraph(cycle).degree} == {2}
        assert all(set(e[:2]) & set(f[:2]) for e, f in pairwise(cycle))


@given(graphic)
def test_lemma_4_2_maximal_signatures_are_maximal_subgraphs(phi):
    G, maximal = rb.to_multigraph(phi), oracle.signatures(phi, "maximal")
    for sigma in oracle.signatures(phi):
        assert bipartite.is_maximal(G, [e for e in G.edges if sigma[e[2]]]) == (sigma in maximal)


@given(oracle.formulas(width=2))
def test_theorem_4_3_the_reduction_is_a_bijection(phi):
    G = rb.to_multigraph(phi)
    assert [(set(c.variables), c.parity) for c in rb.to_formula(G)] == [
        (set(c.variables), c.parity) for c in phi
    ]
    found = [{key for *_, key in H} for H in oracle.subgraphs(G)]
    oracle.check(
        [tuple(int(i in H) for i in range(len(phi))) for H in found],
        oracle.signatures(phi, "maximal"),
    )


@given(st.integers(0, 208))
def test_corollary_4_4_blue_alone_is_bipartite(index):
    G = nx.graph_atlas(index)
    for H in proximity.search(G):
        assert nx.is_bipartite(nx.Graph(list(H)))
        assert not any(nx.is_bipartite(nx.Graph([*H, e])) for e in G.edges if e not in H)


@given(oracle.multigraphs())
def test_components_multiply(G):
    oracle.check(reduction.by_components(G, oracle.subgraphs), oracle.subgraphs(G))


@given(connected)
def test_lemma_4_5_solutions_are_connected(G):
    for H in set(oracle.satisfied_sets(G)):
        spanning = nx.empty_graph(G)
        spanning.add_edges_from(edge[:2] for edge in H)
        assert bipartite.is_maximal(G, H) == nx.is_connected(spanning)


@given(connected)
def test_lemma_4_6_the_bipartition_is_unique(G):
    root = proximity.bfs_order(G, [])[0]
    for H in oracle.subgraphs(G):
        subsets = (set(X) for k in range(len(G) + 1) for X in combinations(G, k) if root in X)
        blue = {e for e in H if G.edges[e]["color"] == "blue"}
        valid = [X for X in subsets if {e for e in H if (e[0] in X) != (e[1] in X)} == blue]
        assert valid == [bipartite.bipartition(G, H)[0]]


@given(connected)
def test_theorem_4_7_condition_1_and_observation_4_8(G):
    for H in oracle.subgraphs(G):
        order = proximity.mu(G, H)
        for k in range(1, len(order) + 1):
            assert proximity.bfs_order(G, H)[0] in order[0][:2]
            assert nx.is_connected(G.edge_subgraph(order[:k]))
            assert bipartite.is_red_blue_bipartite(G, order[:k])


@given(connected, st.randoms())
def test_theorem_4_7_condition_2_completion(G, rng):
    solutions = oracle.subgraphs(G)
    for H in proximity.search(G):
        part = {e for e in oracle.edges_of(G) if e in H and rng.random() < 0.5}
        assert part <= proximity.complete(G, part) in solutions


@given(connected)
def test_theorem_4_7_condition_3_removables(G):
    for H, H_star in product(islice(proximity.search(G), 8), repeat=2):
        if H_star != H:
            prefix = proximity.proximity(G, H, H_star)
            e = proximity.mu(G, H_star)[len(prefix)]
            assert all(
                bipartite.is_red_blue_bipartite(G, H - K | {e}) for K in proximity.removables(G, e)
            )
            assert any(K.isdisjoint(prefix) for K in proximity.removables(G, e))


@given(oracle.multigraphs(6, 10))
def test_theorem_4_7_proximity_rises_along_the_walk(G):
    D = proximity.solution_graph(G)
    assert set(D) == oracle.subgraphs(G) and nx.is_strongly_connected(D)
    H, *_, H_star = list(D) * 2
    assert set(proximity.neighbours(G, H)) == set(D[H])
    assert [s.completion for s in proximity.steps(G) if s.new] == list(proximity.search(G))[1:]
    visited = [H, *(step.completion for step in proximity.walk(G, H, H_star))]
    assert visited[-1] == H_star and nx.is_path(D, visited)
    lengths = [len(proximity.proximity(G, K, H_star)) for K in visited]
    assert all(a < b for a, b in pairwise(lengths))


literals = st.sampled_from([1, 2, 3, -1, -2, -3])


@given(st.lists(st.lists(literals, min_size=1, max_size=3), max_size=9))
def test_theorem_5_1_extension_is_3sat(cnf):
    variables = sorted({abs(x) for clause in cnf for x in clause})
    assignments = [
        dict(zip(variables, v, strict=True)) for v in product((0, 1), repeat=len(variables))
    ]
    models = [a for a in assignments if all(any(a[abs(x)] == (x > 0) for x in c) for c in cnf)]
    G, A, B = extension.from_3sat(cnf)
    S = rb.Solutions.bipartite(G).where(A, B)
    oracle.check(S, [extension.to_subgraph(cnf, model) for model in models])
    assert sorted(tuple(extension.to_model(cnf, H).values()) for H in S) == [
        tuple(a.values()) for a in models
    ]


def test_the_caption_of_figure_3():
    caption = [
        (0, 1),
        (0, 3),
        (0, 4),
        (3, 4),
        (1, 2),
        (1, 5),
        (2, 5),
        (1, 8),
        (3, 7),
        (8, 6),
        (7, 6),
    ]
    G = nx.complete_graph(reversed(range(9)))
    assert proximity.bfs_order(G, caption[::-1]) == [0, 1, 3, 4, 2, 5, 8, 7, 6]
    assert list(map(set, proximity.mu(G, caption[::-1]))) == list(map(set, caption))
    paper = rb.example("paper")
    assert bipartite.is_maximal(paper, [(f"v{u}", f"v{v}", i) for i, (u, v) in enumerate(caption)])


def test_a_one_clause_and_its_negation_stay_and_u_is_no_variable():
    phi = rb.XorFormula.parse("u = 1; u = 0; U = x")
    assert len(rb.to_multigraph(phi)) == 4
    oracle.check(rb.maximal_signatures(phi, method="proximity"), [(1, 0, 1), (0, 1, 1)])


@given(connected)
def test_question_3_reverse_search_is_a_tree_with_polynomial_delay(G):
    search = reverse.ReverseSearch(G)
    tree = search.tree()
    oracle.check(reverse.search(G), oracle.subgraphs(G))
    assert nx.is_arborescence(tree) and set(tree) == oracle.subgraphs(G)
    assert calls_between_outputs(reverse.ReverseSearch, "child", lambda: iter(search)) <= 3 * len(G)


@given(st.lists(st.integers(0, 15), max_size=8))
def test_matroid_against_its_definitions(vectors):
    M, ground = matroid.BinaryMatroid(dict(enumerate(vectors))), frozenset(range(len(vectors)))
    subsets = [frozenset(S) for k in range(len(ground) + 1) for S in combinations(ground, k)]
    span = {frozenset(): {0}}
    for S in subsets[1:]:
        smaller = span[S - {max(S)}]
        span[S] = smaller | {x ^ vectors[max(S)] for x in smaller}
    rank = {S: len(span[S]).bit_length() - 1 for S in subsets}
    circuits = {S for S in subsets if S and all(rank[S] == len(S) - 1 == rank[S - {e}] for e in S)}
    oracle.check(M.circuits(), circuits)
    for S in subsets:
        assert M.rank(S) == rank[S] and M.closure(S) == {e for e in ground if vectors[e] in span[S]}
        assert M.dual().rank(S) == len(S) + rank[ground - S] - rank[ground]
    for e in ground:
        through = {C for C in circuits if e in C}
        oracle.check(M.circuits_through(e), through)
        oracle.check(
            M.hyperplanes_avoiding(e),
            oracle.maximal_sets(S for S in subsets if vectors[e] not in span[S]),
        )
        assert frozenset({e}).union(*through) in M.components()
    basis = next(S for S in reversed(subsets) if len(S) == rank[S])
    assert set(M.fundamental_circuits(basis)) == {C for C in circuits if len(C - basis) == 1}


@given(st.lists(st.integers(0, 15), max_size=8))
def test_saturation_tries_each_pair_that_meets_once(vectors):
    M = matroid.BinaryMatroid(dict(enumerate(vectors)))
    circuits, known, tried = list(M.circuits()), M.fundamental_circuits(), []
    for C, D, circuit, new in M.saturation():
        assert known.index(D) < known.index(C)
        assert circuit <= C ^ D and circuit in circuits and new == (circuit not in known)
        tried.append((C, D))
        if new:
            known.append(circuit)
    assert known == circuits
    assert tried == [(C, D) for i, C in enumerate(known) for D in known[:i] if C & D]


def test_golay_matroid():
    generator = 0b110001110101
    code = matroid.BinaryMatroid.from_matrix(
        [[generator << i >> j & 1 for j in range(23)] for i in range(12)]
    )
    # Most pairs come after the last circuit, so only circuits_through is run to its end.
    assert Counter(map(len, set(islice(code.dual().circuits(), 3335)))) == {
        7: 253,
        8: 506,
        11: 1288,
        12: 1288,
    }
    assert len(list(code.dual().circuits_through(5))) == 1541


def test_the_readable_layer_names_what_is_wrong():
    G = nx.cycle_graph(3)
    with pytest.raises(rb.InputError, match="odd number of blue edges"):
        proximity.complete(G, G.edges)
    with pytest.raises(rb.InputError, match=r"\(0, 7\) is not an edge"):
        proximity.mu(G, [(0, 7)])
    with pytest.raises(rb.InputError, match="not a maximal"):
        proximity.walk(G, [(0, 1)], [(0, 1), (1, 2)])
    with pytest.raises(rb.InputError, match="falsifies"):
        extension.to_subgraph([[1]], {1: 0})
