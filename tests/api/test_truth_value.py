"""``bool(S)``, which is the extension problem of Theorem 5.1. `queries` checks small families."""

import random
from itertools import product

import networkx as nx
import pytest

import redblue as rb


def random_3sat(n, m, seed):
    rng = random.Random(seed)
    return [[v * rng.choice((1, -1)) for v in rng.sample(range(1, n + 1), 3)] for _ in range(m)]


def extensions(cnf, **options):
    G, A, B = rb.extension.from_3sat(cnf)
    return rb.Solutions.bipartite(G, **options).where(A, B)


def test_the_reduction_from_3sat_is_true_just_if_the_formula_is_satisfiable():
    formulas = [random_3sat(8, 42, seed) for seed in range(12)]
    models = [set(literals) for literals in product(*((v, -v) for v in range(1, 9)))]
    expected = [any(all(map(model.intersection, cnf)) for model in models) for cnf in formulas]
    assert [bool(extensions(cnf)) for cnf in formulas] == expected and len(set(expected)) == 2


def test_a_family_that_cannot_be_counted_has_a_truth_value():
    G = nx.random_regular_graph(3, 1000, seed=1)
    S = rb.Solutions.bipartite(G)
    edges = list(G.edges(0))
    assert S and S.shard(2, 3) and S.where(exclude=edges[:2]) and S.where(same=[(0, 500)])
    assert not S.where(exclude=edges) and S.where(exclude=edges).count() == 0


def test_a_hard_question_is_refused():
    with pytest.raises(rb.OutOfReachError, match="too long to prove that there is none"):
        bool(extensions(random_3sat(70, 400, 1), memory=0))


def test_an_empty_family_is_not_drawn_as_the_whole_one():
    G = nx.cycle_graph(3)
    with pytest.raises(rb.InputError, match="no solution"):
        rb.draw.frequencies(G, family=rb.Solutions.bipartite(G).where(G.edges))
