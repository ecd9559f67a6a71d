"""Every question about a family, checked against its known solutions."""

from collections import Counter
from fractions import Fraction

import oracle
import pytest

import redblue as rb


def kept(solution):
    return (
        {i for i, b in enumerate(solution) if b} if isinstance(solution, tuple) else set(solution)
    )


def check_queries(S, expected, which, rng):
    oracle.check(S, expected)
    assert S.count() == len(expected) and bool(S) == bool(expected)
    assert S.sizes() == Counter(len(kept(s)) for s in expected)
    weight = {c: rng.choice([1, 2, -1, 0, 0.25, Fraction(1, 3)]) for c in S.columns}
    for given_weight in (None, weight):
        ranked = list(S.best_first(given_weight))
        oracle.check(ranked, expected)
        scores = [sum(Fraction(weight[c]) if given_weight else 1 for c in kept(s)) for s in ranked]
        assert scores == sorted(scores, reverse=which != "minimal")
        if expected:
            best = S.best(given_weight, timeout=None)
            total = sum(map(Fraction, weight.values())) if given_weight else len(weight)
            score = sum(Fraction(weight[c]) if given_weight else 1 for c in kept(best.solution))
            assert oracle.plain(best.solution) in expected and score == scores[0] and best.proven
            assert best.cost == pytest.approx(score if which == "minimal" else total - score)
    if not expected:
        for question in (S.frequencies, S.sample, S.best):
            with pytest.raises(rb.InputError, match="no solution"):
                question()
        return
    shares = {c: sum(c in kept(s) for s in expected) / len(expected) for c in S.columns}
    assert S.frequencies() == pytest.approx(shares)
    assert set(map(oracle.plain, S.sample(5, seed=1))) <= expected


def narrowed(S, expected, rng):
    picked = rng.sample(list(S.columns), min(len(S.columns), rng.randrange(4)))
    cut = rng.randint(0, len(picked))
    A, B = set(picked[:cut]), set(picked[cut:])
    return S.where(A, B), {s for s in expected if kept(s) >= A and not B & kept(s)}
