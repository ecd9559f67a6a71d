"""What `best` has when it is stopped, what it says of more time, and its other threads."""

import threading
import time
from unittest.mock import patch

import networkx as nx
import oracle
import pytest
from forcing import taking
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb
from redblue._cli import questions
from redblue._cli.best import closing_line
from redblue._cli.inputs import Input
from redblue._engine import thresholds
from redblue._engine.machine.notice import Notice
from redblue._engine.planner import best as planner
from redblue._engine.questions import best
from redblue._engine.solvers.branch_and_cut.annealing import Annealer
from redblue._engine.solvers.branch_and_cut.core_solver import CoreSolver
from redblue._engine.solvers.incumbent import Outlook


def after_blocks(number):
    """Stop the search as a timeout would, once it has looked at so many blocks."""
    search, left = best._BlockSearch, iter(range(number))

    def looking(*given):
        if next(left, None) is None:
            raise KeyboardInterrupt
        return search(*given)

    return patch.object(best, "_BlockSearch", looking)


@given(oracle.multigraphs(9, 20), st.integers(0, 2), st.sampled_from([-3, 0, 1]), st.data())
def test_there_is_an_answer_before_all_blocks_are_looked_at(G, blocks, least, data):
    S = rb.Solutions.balanced(G)
    weight = {edge: data.draw(st.integers(least, 5)) for edge in S.columns}
    optimum = min(sum(weight[e] for e in weight if e not in H) for H in oracle.subgraphs(G))
    with after_blocks(blocks):
        found = S.best(weight)
    assert found.solution in S and found.cost == sum(map(weight.get, found.solution.removed))
    assert found.bound <= optimum and (found.bound > 0) >= (least > 0 and optimum > 0)


@pytest.mark.parametrize("kind", ["maximal", "minimal", "all"])
@pytest.mark.parametrize("seed", range(6))
def test_so_there_is_for_a_formula(kind, seed):
    S = getattr(rb.Solutions, kind)(oracle.random_xor(9, 16, seed=seed))
    for family in filter(rb.Solutions.count, (S, S.where(include=[3]), S.shard(1, 2))):
        optimum = family.best().cost
        with after_blocks(0):
            found = family.best()
        assert found.solution in family and found.bound <= optimum <= found.cost


@pytest.mark.parametrize("arrays", [0, 10**6])
def test_so_there_is_under_conditions(arrays):
    G = nx.random_regular_graph(4, 30, seed=1)
    S = rb.Solutions.bipartite(G)
    S = S.where(include=S.columns[1:20:6], exclude=S.columns[:30:10])
    with after_blocks(0), patch.object(thresholds, "ARRAY_EDGES", arrays):
        found = S.best()
    assert found.solution in S and 0 < found.bound <= S.best().cost


@pytest.mark.parametrize("seed", range(4))
def test_a_large_block_is_annealed_before_it_is_reduced(seed):
    S = rb.Solutions.red_blue(oracle.signed(nx.barabasi_albert_graph(30, 2, seed=seed), seed))
    optimum = S.best().cost
    with taking("branch and cut"), patch.object(thresholds, "UNREDUCED_ROWS", 0):
        found = S.best(timeout=None)
    assert found.proven and found.cost == optimum and found.solution in S


@pytest.mark.parametrize("sign", [1, -1])
def test_helpers_search_while_the_first_thread_bounds(sign):
    """Here the first thread does nothing at all, until a helper has found the optimum."""
    S = rb.Solutions.red_blue(oracle.signed(nx.gnp_random_graph(16, 0.6, seed=1), 1))
    weights, improving = [sign] * len(S.columns), planner.improving
    optimum, seen = S.best(weights).cost, []

    def waiting(incumbent, settings):
        steps = improving(incumbent, settings)
        while not incumbent.heuristic:
            yield next(steps)
        seen.append(incumbent.cost)
        while incumbent.cost > optimum:
            yield time.sleep(0.001)
        yield from steps

    with (
        taking("branch and cut"),
        patch.object(planner, "improving", waiting),
        patch.object(thresholds, "UNREDUCED_ROWS", 0),  # so there is no majority vote either
        patch.object(CoreSolver, "start", lambda self: iter([None])),
        patch.object(thresholds, "FIRST_EXCHANGE_SWEEPS", 1),
    ):
        found = S.best(weights, jobs=3)
    assert found.proven and found.cost == optimum < seen[0]


def test_an_error_in_a_helper_reaches_the_caller():
    runs = Annealer.runs

    def failing(self):
        if threading.current_thread() is not threading.main_thread():
            raise ZeroDivisionError
        return runs(self)

    with patch.object(Annealer, "runs", failing), pytest.raises(ZeroDivisionError):
        rb.Solutions.bipartite(nx.gnp_random_graph(90, 0.5, seed=1)).best(jobs=2)


def stopped_at_the_linear_program(G):
    def stop(*_):
        raise KeyboardInterrupt

    with patch.object(CoreSolver, "relax", stop):
        return rb.Solutions.red_blue(G).best()


@pytest.mark.parametrize(
    ("G", "words"),
    [
        (nx.gnm_random_graph(60, 150, seed=1), "may close the gap"),
        (nx.gnm_random_graph(800, 2400, seed=1), "may narrow the gap"),
        (nx.gnp_random_graph(90, 0.5, seed=1), "no proof is in reach"),
    ],
)
def test_the_closing_line_says_whether_more_time_can_help(G, words):
    with taking("branch and cut"):
        found = stopped_at_the_linear_program(oracle.signed(G, 1))
    with patch("redblue._cli.best.NOTICE", notice := Notice(wanted=False)):
        assert words in closing_line(found, 1)
        notice.compiling()
        notice.compiled()
        assert "compiled" in closing_line(found, 0)
        assert words in closing_line(found, 1000)


def test_a_proof_has_no_outlook():
    found = rb.Solutions.bipartite(nx.petersen_graph()).best()
    assert found._outlook == Outlook.PROVEN
    assert closing_line(found, 1) == "cost 3, proven best, in 1.00 s"


def test_slow_reading_is_told_at_the_timeout(run, saved):
    with patch.object(Input, "graphs", lambda *_: time.sleep(600)):
        code, out, error = run("bipartite", saved("a b\n"), "--best", "--timeout", "0.01")
    assert (code, out) == (1, "") and "reading the input takes longer than the timeout" in error


def test_an_answer_that_is_under_way_outlasts_the_timeout(run, saved):
    lines = questions.best_lines
    with patch.object(questions, "best_lines", lambda *a, **k: (time.sleep(2), lines(*a, **k))[1]):
        code, out, _ = run("bipartite", saved("Bw\nBw\n", "g.g6"), "--best", "--timeout", "1")
    assert code == 0 and out.startswith("# graph 1\ncost 1\nbound 1\n")
