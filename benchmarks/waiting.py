"""What a user waits for around the kernels: objects, the first solution, and the first run."""

import gc
import sys
import tempfile
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from operator import attrgetter
from pathlib import Path
from statistics import median

import networkx as nx

import redblue as rb

from . import inputs, peers
from .command import REDBLUE, run
from .measure import apart, fastest, heading, peak_mib, rate, row, timed
from .speed import batches_rate

_GRAPHILLION = """
import sys
from graphillion import GraphSet
GraphSet.set_universe([tuple(line.split()) for line in open(sys.argv[1])])
print(GraphSet.bipartite_graphs().maximal().len())
"""


def per_second(solutions: Iterable[object], use: Callable[[object], object], k: int) -> float:
    """The best of three runs of k, once the listing is under way."""
    running = map(use, solutions)
    deque(islice(running, k), 0)
    return k / fastest(lambda: deque(islice(running, k), 0))[0]


def objects() -> None:
    heading("Objects", "input", "for each solution", "a second", "share of the line above")
    for name, problem, k in (
        ("Les Misérables", nx.les_miserables_graph(), 20_000),
        ("cubic, 2000 vertices", nx.random_regular_graph(3, 2000, seed=1), 1000),
        ("3-XOR, 25 variables, 50 clauses", inputs.random_xor(25, 50), 50_000),
        ("karate club as a formula", rb.to_formula(nx.karate_club_graph()), 50_000),
    ):
        is_graph, S = isinstance(problem, nx.Graph), inputs.family(problem)
        plain = per_second(S, list if is_graph else id, k)
        row(name, "`list(H)`" if is_graph else "the listing alone", plain, "")
        more = per_second(S, attrgetter("sides" if is_graph else "assignment"), k)
        row("", "`H.sides`" if is_graph else "`sigma.assignment`", more, more / plain)


def karate() -> None:
    G = nx.karate_club_graph()
    theirs = peers.graphillion_rate(G)
    heading("The karate club, beside Graphillion's iteration", "output", "a second", "ratio")
    row("Graphillion: lists of edges", theirs, 1)
    for name, ours in (
        ("the same lists, by `list(H)`", per_second(inputs.family(G), list, 100_000)),
        ("`H.removed`", per_second(inputs.family(G), attrgetter("removed"), 100_000)),
        ("`H.sides`", per_second(inputs.family(G), attrgetter("sides"), 100_000)),
        (
            "packed sides",
            rate(lambda: map(len, inputs.family(G).batches(sides=True)), 1, 10**6).per_second,
        ),
        ("packed arrays, by `batches()`", batches_rate(G).per_second),
    ):
        row(name, ours, ours / theirs)


def _first_solutions(m: int) -> tuple[float, ...]:
    next(islice(rb.maximal_bipartite_subgraphs(nx.gnm_random_graph(600, 1800, seed=1)), 999, None))
    G = nx.gnm_random_graph(m // 3, m, seed=1)
    before, first, later = peak_mib(), [], []
    for _ in range(2):
        gc.collect()
        seconds, solutions = timed(partial(rb.maximal_bipartite_subgraphs, G))
        first.append(seconds + timed(partial(next, solutions))[0])
        later.append(first[-1] + timed(partial(next, islice(solutions, 98, None)))[0])
        del solutions
    grown = peak_mib() - before
    copy = fastest(G.copy, 2)[0]
    return min(first), copy, min(first) / copy, min(later), grown


def large() -> None:
    heading(
        "The first solutions of a large random graph",
        *("edges", "the first, s", "`G.copy()`, s", "ratio", "the 100th, s", "MiB"),
    )
    for m in (10**5, 3 * 10**5, 10**6):
        row(f"{m:,}", *apart(_first_solutions, m, seconds=900, fresh=True))


def _first_run(*arguments: object) -> float:
    with tempfile.TemporaryDirectory() as cache:
        return timed(partial(run, *REDBLUE, "bipartite", *arguments, NUMBA_CACHE_DIR=cache))[0]


def start() -> None:
    heading(
        "The first run ever, with an empty cache",
        *("input", "`--count`, s", "ratio", "`--limit 5`, s", "ratio", "Petersen, s"),
    )
    with tempfile.TemporaryDirectory() as folder:
        for name, G in {
            "karate club, 34 vertices": nx.karate_club_graph(),
            "Tutte, 46": nx.tutte_graph(),
            "5×12 king, 60": inputs.king(5, 12),
            "cubic, 40": nx.random_regular_graph(3, 40, seed=1),
            "cubic, 60": nx.random_regular_graph(3, 60, seed=1),
        }.items():
            path = Path(folder, name.split(",")[0])
            nx.write_edgelist(nx.convert_node_labels_to_integers(G), path, data=False)
            jobs = ("--example", "petersen"), (path, "--count"), (path, "--limit", 5)
            rounds = [[_first_run(*job) for job in jobs] for _ in range(5)]  # in turn
            base, count, five = map(median, zip(*rounds, strict=True))
            row(name, count, count / base, five, five / base, base)
        theirs = partial(run, sys.executable, "-c", _GRAPHILLION, Path(folder, "karate club"))
        row("the karate club, by Graphillion", fastest(theirs)[0], "", "", "", "")
    heading("A job that needs a kernel", "command", "first run, s", "later, s")
    with tempfile.TemporaryDirectory() as cache:
        job = "bipartite --example karate --limit 1000"
        again = partial(run, *REDBLUE, *job.split(), NUMBA_CACHE_DIR=cache)
        row(f"`{job}`", timed(again)[0], fastest(again)[0])
