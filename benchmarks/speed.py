"""Listing and counting, beside the peers."""

from functools import partial

import networkx as nx
import numpy as np

import redblue as rb
from redblue._engine import thresholds

from . import inputs, peers
from .measure import Rate, agree, apart, fastest, figure, heading, peak_mib, rate, row, timed


def batches_rate(problem: nx.Graph | rb.XorFormula) -> Rate:
    def start() -> map:
        return map(len, inputs.family(problem).batches())

    runs = [rate(start, 0.5, thresholds.OPENING) for _ in range(3)][
        1:
    ]  # the first loads the kernels
    best = max(runs, key=lambda found: found.per_second)
    return best._replace(
        first=min(found.first for found in runs), under_way=min(found.under_way for found in runs)
    )


def _fill_nanoseconds(problem: nx.Graph | rb.XorFormula) -> float:
    """The limit: making and filling arrays of the size of a batch, for each solution."""
    words = -(-len(inputs.formula(problem)) // 64)
    rows = max(1, (1 << 17) // words)
    found = rate(lambda: iter(lambda: len(np.full((rows, words), 7)), 0), 0.1)
    return 1e9 / found.per_second


def agreement() -> None:
    heading("The counts agree", "input", "redblue", "MCSls", "Graphillion", "C")
    for name, problem in {
        "Petersen": nx.petersen_graph(),
        "G(12, 0.5)": nx.gnp_random_graph(12, 0.5, seed=1),
        "cubic, 16 vertices": nx.random_regular_graph(3, 16, seed=1),
        "4×4 grid and an edge": inputs.plus_edge(nx.grid_2d_graph(4, 4)),
        "3-XOR, 12 variables, 24 clauses": inputs.random_xor(12, 24),
    }.items():
        ours, theirs = inputs.family(problem).count(), [sum(peers.mcsls(inputs.formula(problem)))]
        if isinstance(problem, nx.Graph):
            theirs += [
                peers.graphillion_count(problem, 20)[1],
                peers.brute_force(problem, "count")[1],
            ]
        agree(name, {ours}, set(theirs))
        row(name, ours, *theirs, *[""] * (3 - len(theirs)))


def listing() -> None:
    heading(
        "Listing through `batches()`, beside MCSls",
        *("input", "ns a solution", "ns to fill", "MCSls, a second", "ratio"),
        *(
            "first solution, ms",
            "MCSls's, ms",
            f"solution {thresholds.OPENING + 1}, ms",
            "longest wait after it, ms",
        ),
    )
    for name, problem in inputs.streams().items():
        ours, theirs = batches_rate(problem), peers.best_mcsls(inputs.formula(problem))
        peer = [theirs.per_second, ours.per_second / theirs.per_second] if theirs else ["none", ""]
        waits = 1e3 * ours.first, 1e3 * theirs.first if theirs else ""
        waits += 1e3 * ours.under_way, 1e3 * ours.longest_wait
        row(name, 1e9 / ours.per_second, _fill_nanoseconds(problem), *peer, *waits)


def brute() -> None:
    heading("Whole jobs, beside the C brute force", "input", "job", "redblue, s", "C, s", "ratio")
    for name, G in {
        "K28": nx.complete_graph(28),
        "G(28, 0.5)": nx.gnp_random_graph(28, 0.5, seed=1),
        "cubic, 28 vertices": nx.random_regular_graph(3, 28, seed=1),
    }.items():
        jobs = {"count": lambda S: S.count(), "list": lambda S: sum(map(len, S.batches()))}
        for mode, job in jobs.items():
            ours, count = fastest(lambda: job(inputs.family(G)))  # noqa: B023
            theirs, their_count = peers.brute_force(G, mode)
            agree(name, count, their_count)
            row(name, mode, ours, theirs, theirs / ours)


def _count(G: nx.Graph) -> int:
    return rb.Solutions.bipartite(G).count()


def counting() -> None:
    heading("Counting, beside Graphillion", "input", "redblue, s", "Graphillion, s", "ratio")
    _count(inputs.king(10, 10))  # which is large enough to load the kernel
    for name, G in inputs.countable().items():
        ours, count = fastest(partial(_count, G))
        if theirs := peers.graphillion_count(G, 20):
            agree(name, count, theirs[1])
            row(name, ours, theirs[0], theirs[0] / ours)
        else:
            row(name, ours, "over 20", f"over {figure(20 / ours)}")


def _count_alone(n: int, length: int) -> tuple[float, float, float]:
    thresholds.NUMPY_NODES = 0  # so that a small count loads the kernel, before the clock starts
    _count(nx.karate_club_graph())
    G = inputs.king(n, length)
    before = peak_mib()
    return timed(partial(_count, G))[0], peak_mib(), peak_mib() - before


def width() -> None:
    heading("Counting on king graphs", "size", "s", "peak MiB", "of which the count")
    for n, length in ((10, 10), (5, 100), (5, 1000)):
        row(f"{n}×{length}", *apart(_count_alone, n, length, seconds=300, fresh=True))


def cores() -> None:
    heading("Two cores", "job", "one, s", "two, s", "ratio")
    dense, denser = (nx.gnp_random_graph(n, 0.5, seed=1) for n in (30, 36))
    for name, problem, job in (
        ("`count`, G(36, 0.5)", denser, rb.Solutions.count),
        ("`sizes`, G(30, 0.5)", dense, rb.Solutions.sizes),
        ("`count`, 3-XOR, 31 variables", inputs.random_xor(31, 80), rb.Solutions.count),
        ("`batches`, 3-XOR, 31 variables", inputs.random_xor(31, 80), _listed),
        ("`batches`, G(30, 0.5)", dense, _listed),
    ):
        runs = [timed(partial(job, inputs.family(problem), jobs=jobs)) for jobs in (1, 2) * 3]
        (one, a), (two, b) = min(runs[::2]), min(runs[1::2])
        agree(name, a, b)
        row(name, one, two, one / two)


def _listed(S: rb.Solutions, jobs: int) -> int:
    return sum(map(len, S.batches(jobs=jobs)))
