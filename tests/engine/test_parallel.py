"""Threads, processes and a Dask cluster give the answers of one core."""

import ctypes
import multiprocessing
import subprocess
import sys
import zlib
from collections import Counter
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from itertools import islice

import networkx as nx
import oracle
import pytest
from distributed import Client, LocalCluster

import redblue as rb

WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")


def digest(batches):
    """It changes when a solution is lost, doubled or moved."""
    code = count = 0
    for batch in batches:
        code, count = zlib.crc32(batch, code), count + len(batch)
    return code, count


def dense():
    G = nx.gnp_random_graph(25, 0.7, seed=1)
    G.add_edges_from([(0, "a"), (0, "b"), ("a", "b")])
    return rb.Solutions.bipartite(G, memory=0)


FAMILIES = {
    "sweep": dense,
    "diagram": lambda: rb.Solutions.bipartite(nx.random_regular_graph(3, 34, seed=1)),
    "linear": lambda: rb.Solutions.maximal(oracle.random_xor(21, 60)),
    "gray": lambda: rb.Solutions.all(oracle.random_xor(22, 70)),
    "shard": lambda: dense().shard(1, 3),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_threads(name):
    S = FAMILIES[name]()
    with ThreadPoolExecutor(2) as pool:
        assert digest(S.batches(jobs=2)) == digest(S.batches()) == digest(S.batches(executor=pool))
    assert (S.count(jobs=2), S.sizes(jobs=2), S.frequencies(jobs=2)) == (
        S.count(),
        S.sizes(),
        S.frequencies(),
    )


def test_processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        for make in FAMILIES.values():
            S = make()
            assert S.sizes(executor=pool) == S.sizes()
        S = FAMILIES["diagram"]()
        assert digest(S.batches(executor=pool)) == digest(S.batches())


class Watched(Executor):
    def __init__(self, executor, at=None, action=None):
        self.executor, self.at, self.action, self.submitted = executor, at, action, 0

    def submit(self, *task):
        future = self.executor.submit(*task)
        self.submitted += 1
        if self.submitted == self.at:
            self.action()
        return future


@pytest.mark.parametrize("failures", [{3}, {3, 4, 9}, range(3, 10**6)])
def test_a_failed_task_runs_again_but_not_for_ever(failures):
    class Flaky(ThreadPoolExecutor):
        submitted = 0

        def submit(self, *task):
            self.submitted += 1
            return super().submit(*((int, "lost") if self.submitted in failures else task))

    S = dense()
    with Flaky(2) as pool:
        if isinstance(failures, set):
            assert S.count(executor=pool) == S.count()
        else:
            with pytest.raises(ValueError, match="lost"):
                S.count(executor=pool)


def test_a_slow_reader_holds_the_workers_back():
    with ThreadPoolExecutor(2) as pool:
        watched = Watched(pool)
        batches = rb.Solutions.bipartite(nx.complete_graph(50)).batches(executor=watched, jobs=2)
        next(batches), next(batches)  # the first needs no worker
    assert watched.submitted == 5


@pytest.mark.skipif(WINE, reason="a LocalCluster does not start under Wine")
def test_a_cluster_that_loses_a_worker(run):
    S = dense()
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_port": 0}
    with (
        LocalCluster(n_workers=3, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):

        def kill():
            """No goodbye: the tasks and results on that worker are lost."""
            nanny = next(w for w in cluster.workers.values() if w.process and w.process.is_alive())
            nanny.process.process._process.kill()

        executor = Watched(client.get_executor(pure=False), 9, kill)
        assert digest(S.batches(executor=executor, jobs=3)) == digest(S.batches())
        assert executor.submitted > 18
        executor = Watched(client.get_executor(pure=False), 5, kill)
        assert S.sizes(executor=executor, jobs=3) == S.sizes()
        assert executor.submitted > 5
        arguments = "bipartite", "--example", "karate", "--count", "--memory", "0"
        assert run(*arguments, "--scheduler", cluster.scheduler_address)[:2] == (0, "226776229\n")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a scheduler that can be killed")
def test_a_lost_cluster_is_one_line_and_whole_output(saved):
    path = saved("".join(f"{u} {v}\n" for u, v in nx.complete_graph(40).edges))
    code = """if True:
        import time
        from distributed import LocalCluster
        cluster = LocalCluster(
            n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
        )
        print(cluster.scheduler_address, flush=True)
        time.sleep(120)"""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as cluster:
        options = ["-q", "--to", "bits", "--scheduler", cluster.stdout.readline().strip()]
        command = [sys.executable, "-m", "redblue", "bipartite", path, *options]
        with subprocess.Popen([*command, "--timeout", "100"], **pipes) as listing:
            lengths = Counter(map(len, islice(listing.stdout, 20_000)))
            cluster.kill()
            lengths.update(map(len, listing.stdout))
            (said,) = listing.stderr
    assert listing.returncode == 1 and list(lengths) == [781]
    assert f"was lost; the {lengths[781]:,} lines written so far are complete" in said


@pytest.mark.parametrize("arguments", [(2, 2), (-1, 2), (0, 0), (0.5, 2), (0, 2**20 + 1)])
def test_bad_shards(arguments):
    with pytest.raises(ValueError, match=r"must be|needs"):
        dense().shard(*arguments)
