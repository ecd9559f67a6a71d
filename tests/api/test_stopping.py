"""Time limits and Ctrl-C, and what a call leaves behind in the user's process."""

import gc
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import pairwise
from unittest.mock import patch

import networkx as nx
import oracle
import pytest
from processes import python

import redblue as rb
from redblue._engine import thresholds
from redblue._engine.problem.scaling import Scaling
from redblue._engine.solvers.induced.maxsat import MaxSat
from redblue._util import stopping

posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals or fork")


@contextmanager
def counted_time():
    """Let each call in redblue's code take 10 µs, so that unchecked work shows on the clock."""
    calls = 0

    def count(frame, event, _):
        nonlocal calls
        calls += "call" in event and frame.f_globals.get("__name__", "").startswith("redblue.")

    with patch.object(stopping, "clock", lambda: calls / 100_000):
        sys.setprofile(count)
        try:
            yield stopping.clock
        finally:
            sys.setprofile(None)


def cubic_graphs(number):
    return nx.disjoint_union_all(nx.random_regular_graph(3, 100, seed=i) for i in range(number))


def all_negative(G):
    nx.set_edge_attributes(G, -1, "sign")
    return G


FAMILIES = {
    "many blocks": lambda: rb.Solutions.bipartite(cubic_graphs(100)),
    "one large block": lambda: rb.Solutions.bipartite(nx.gnm_random_graph(5000, 25000, seed=1)),
    "a formula": lambda: rb.Solutions.maximal(oracle.random_xor(300, 600, seed=1)),
}
QUESTIONS = {
    "best": lambda S: S.best(timeout=1),
    "estimate": lambda S: S.estimate(1e-9, timeout=1),
    "sample": lambda S: S.sample(10**6, exact=False, timeout=1),
    "frequencies": lambda S: S.frequencies(exact=False, error=1e-9, timeout=1),
}


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize("family", FAMILIES)
def test_a_timeout_is_kept(family, question):
    S, threads = FAMILIES[family](), threading.active_count()
    with counted_time() as clock, suppress(rb.OutOfReachError):
        QUESTIONS[question](S)
    assert 1 <= clock() <= 2.1 and threading.active_count() <= threads


@pytest.mark.parametrize("question", ["best", "frequencies"])
def test_planning_for_a_long_thin_graph_can_be_stopped_at_any_point(question):
    """A ladder has small width, so it goes through every stage of ordering and of the tables."""
    S, times = rb.Solutions.bipartite(nx.circular_ladder_graph(1501)), []
    with counted_time() as clock:
        with patch.object(stopping, "clock", lambda: times.append(clock()) or 0):
            S.best() if question == "best" else S.frequencies(exact=False)
        times.append(clock())
    assert max(later - earlier for earlier, later in pairwise(times)) < 0.3


@pytest.mark.parametrize("limit", [{"timeout": 0}, {"work": 10}])
def test_an_inner_stop_ends_when_the_outer_one_does(limit):
    def inner_task():
        stopping.check(work=11)
        return "finished"

    outer = stopping.Stop(**limit)
    assert outer.run(lambda: stopping.Stop(timeout=1000).run(inner_task)) is None
    assert stopping.Stop().run(lambda: stopping.Stop(timeout=1000).run(inner_task)) == "finished"


def test_a_request_to_the_outer_stop_reaches_the_inner_one():
    outer = stopping.Stop()
    inner = outer.run(stopping.Stop)
    assert inner.reason() is None
    outer.request(stopping.Reason.INTERRUPT)
    assert inner.reason() is stopping.Reason.INTERRUPT


@pytest.mark.parametrize(("outer", "inner"), [(5, 9), (9, 5), (5, None)])
def test_a_library_is_given_the_time_until_the_nearest_deadline(outer, inner):
    with patch.object(stopping, "clock", lambda: 100):
        left = stopping.Stop(outer).run(lambda: stopping.Stop(inner).run(stopping.seconds_left))
    assert left == 5


def test_rounding_many_weights_can_be_stopped():
    weights = [3**40 + i for i in range(100_000)]
    with counted_time() as clock:
        assert stopping.Stop(0.1).run(Scaling, weights) is None
    assert clock() < 1


def test_the_timeout_of_the_frustration_index_covers_copying_the_graph():
    G = all_negative(nx.gnm_random_graph(20_000, 150_000, seed=1))
    with counted_time() as clock, pytest.raises(rb.OutOfReachError, match="copying the graph"):
        rb.frustration_index(G, timeout=0.1)
    assert clock() < 2


def test_a_refusal_does_not_plan_every_block():
    S = rb.Solutions.bipartite(cubic_graphs(100))
    with counted_time() as clock, pytest.raises(rb.OutOfReachError):
        rb.Solutions.bipartite(cubic_graphs(1)).count()
    with counted_time() as longer, pytest.raises(rb.OutOfReachError, match="no quick estimate"):
        S.count()
    assert longer() < clock() + 2 * thresholds.REFUSAL_SECONDS


@contextmanager
def ctrl_c_at_check(number):
    """Send a real SIGINT when the clock has been read so many times."""
    left = iter(range(number, -(10**9), -1))

    def clock():
        if next(left) == 0:
            signal.raise_signal(signal.SIGINT)
        return 0

    with patch.object(stopping, "clock", clock):
        yield


@pytest.mark.parametrize("number", [3, 30, 100])
def test_ctrl_c_gives_the_result_so_far_only_where_that_is_documented(number):
    G = all_negative(nx.gnp_random_graph(200, 0.1, seed=1))
    S = rb.Solutions.balanced(G)
    with ctrl_c_at_check(number):
        assert not S.best().proven
    with ctrl_c_at_check(number):
        assert not S.estimate(1e-9).exact
    with ctrl_c_at_check(number), pytest.raises(KeyboardInterrupt):
        rb.frustration_index(G)
    with ctrl_c_at_check(number), pytest.raises(KeyboardInterrupt):
        S.sample(10**6, exact=False)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def check_unproven_set(G, best):
    S = best.solution
    assert all(nx.is_bipartite(G.subgraph(S | {v})) == (v in S) for v in G)
    assert best.bound < best.cost == len(G) - len(S) and not best.proven


@pytest.mark.parametrize("timeout", [0, 0.3])
def test_a_transversal_that_runs_out_of_time_leaves_a_maximal_set(timeout):
    G = nx.disjoint_union(nx.gnp_random_graph(200, 0.1, seed=1), nx.cycle_graph(5))
    threads = threading.active_count()
    check_unproven_set(G, rb.maximum_induced_bipartite_subgraph(G, timeout=timeout))
    assert threading.active_count() == threads


@posix
def test_ctrl_c_inside_the_sat_solver_gives_the_set_so_far():
    G = nx.gnp_random_graph(200, 0.1, seed=1)
    solve = MaxSat.solve

    def solve_after_ctrl_c(self):
        threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
        return solve(self)

    with patch.object(MaxSat, "solve", solve_after_ctrl_c):
        best = rb.maximum_induced_bipartite_subgraph(G, timeout=None)
    check_unproven_set(G, best)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


@posix
def test_the_users_own_handler_of_ctrl_c_still_runs_after_the_sat_solver():
    code = """
import signal, networkx as nx, redblue as rb
signal.signal(signal.SIGINT, lambda *_: print("handled"))
print(rb.maximum_induced_bipartite_subgraph(nx.petersen_graph()).cost)
signal.raise_signal(signal.SIGINT)
"""
    assert python(code) == "3\nhandled\n"


@posix
def test_ctrl_c_inside_a_kernel_is_a_keyboard_interrupt():
    """The signal comes after so much processor time, which is mostly spent in the kernel."""
    code = """
import contextlib, signal, networkx as nx, redblue as rb
def count(n): return rb.Solutions.bipartite(nx.grid_2d_graph(n, n, periodic=True)).count()
before = count(5)
with contextlib.suppress(rb.OutOfReachError):
    count(9)  # which loads the kernel
signal.signal(signal.SIGVTALRM, signal.default_int_handler)
for tenths in range(1, 9):
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, tenths / 10)
        while True:
            with contextlib.suppress(rb.OutOfReachError):
                count(9)
    except KeyboardInterrupt:
        pass
print(count(5) == before)
"""
    assert python(code) == "True\n"


@posix
def test_ctrl_c_while_numba_is_imported_does_no_lasting_harm():
    code = """
import signal, sys, networkx as nx, redblue as rb
sys.addaudithook(lambda event, given: event == "import" and given[0] == "numba.core.typing"
                 and signal.raise_signal(signal.SIGINT))
def count(): return rb.Solutions.bipartite(nx.complete_graph(26), memory=0).count()
try:
    count()
except KeyboardInterrupt:
    print(count())
"""
    assert python(code) == f"{2**25 - 1}\n"


@posix
def test_a_forked_pool_works_after_a_timeout_during_compilation(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    code = """
import multiprocessing, threading, networkx as nx, redblue as rb
rb.Solutions.bipartite(nx.random_regular_graph(3, 200, seed=1)).best(timeout=0.2)
def compiled(x):
    import numba
    return numba.njit(lambda x: x + 1)(x)
print(threading.active_count())
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(pool.apply_async(compiled, [1]).get(300))
"""
    assert python(code) == "1\n2\n"


def test_threads_leave_the_garbage_collector_as_it_was():
    G, before = nx.cycle_graph(301), gc.get_threshold()
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: rb.Solutions.bipartite(G).best().cost, range(40))) == {1}
    assert gc.isenabled() and gc.get_threshold() == before


def test_the_environment_and_the_users_own_highs_are_left_alone():
    code = """
import os
before = dict(os.environ)
import highspy, networkx as nx, redblue as rb
def solved(threads):
    model = highspy.Highs()
    model.silent(), model.setOptionValue("threads", threads), model.addVariable(0, 1, -1)
    return model.run() == highspy.HighsStatus.kOk
ran, run = [], highspy.Highs.run
highspy.Highs.run = lambda self: ran.append(1) or run(self)
next(rb.Solutions.bipartite(nx.gnm_random_graph(70, 170, seed=1)).best_first())
print(bool(ran), solved(2), dict(os.environ) == before)
"""
    assert python(code) == "True True True\n"
