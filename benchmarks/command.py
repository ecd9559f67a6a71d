"""The command as a user meets it: pipes, reading and streams of small graphs."""

import gc
import os
import random
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import networkx as nx

import redblue as rb

from .measure import agree, fastest, heading, rate, row, timed
from .speed import batches_rate

REDBLUE = [sys.executable, "-m", "redblue"]


def run(*command: object, **variables: str) -> bytes:
    environment = {**os.environ, **variables}
    return subprocess.run(
        list(map(str, command)), capture_output=True, check=True, env=environment
    ).stdout


def _drained(command: list[str]) -> float:
    """Bytes a second through a pipe, once the first 500 MB are through."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0) as process:
        buffer, total = bytearray(1 << 20), 0
        while total < 5e8:
            total += process.stdout.readinto(buffer)
        found = rate(lambda: iter(partial(process.stdout.readinto, buffer), 0), 2)
        process.kill()
    return found.per_second


_BARE_WRITER = """
import fcntl, os, sys
if sys.platform == "linux":
    fcntl.fcntl(1, fcntl.F_SETPIPE_SZ, 1 << 20)
block = b"1" * (1 << 18)
while True:
    os.write(1, block)
"""


def pipe() -> None:
    heading(
        "Into a pipe", "output", "MB a second", "share of the pipe's limit", "share of `batches()`"
    )
    limit = max(_drained([sys.executable, "-c", _BARE_WRITER]) for _ in range(3))
    row("constant bytes: the limit", limit / 1e6, 1, "")
    for name, form in (("karate", "bits"), ("lesmis", "bits"), ("karate", "text")):
        G = rb.example(name)
        speed = _drained([*REDBLUE, "bipartite", "-q", "--example", name, "--to", form])
        share = speed / (G.size() + 1) / batches_rate(G).per_second if form == "bits" else ""
        row(f"{name}, `--to {form}`", speed / 1e6, speed / limit, share)


def reading() -> None:
    heading("Reading an edge list", "edges", "`read_graph`, s", "`nx.read_edgelist`, s", "ratio")
    rng = random.Random(1)
    kinds = {
        "with no values": (lambda: "", False),
        "with signs": (lambda: rng.choice((" 1", " -1")), [("sign", int)]),
        "with 10,000 weights": (lambda: f" {rng.random() + 1:.4f}", [("weight", float)]),
    }
    with tempfile.TemporaryDirectory() as folder:
        for m, kind in (*((10**5, kind) for kind in kinds), (10**6, "with signs")):
            G, path = nx.gnm_random_graph(m // 5, m, seed=1), Path(folder, "edges.txt")
            value, data = kinds[kind]
            path.write_text("".join(f"{u} {v}{value()}\n" for u, v in G.edges))
            del G
            readers = partial(rb.read_graph, path), partial(nx.read_edgelist, path, data=data)
            runs = [_timed_size(read) for read in readers * (2 if m > 10**5 else 5)]
            (ours, size), (theirs, their_size) = min(runs[::2]), min(runs[1::2])
            agree("edges", size, their_size)
            row(f"{m:,}, {kind}", ours, theirs, theirs / ours)
        first = fastest(partial(run, *REDBLUE, "balanced", "--limit", 1, "-q", path))[0]
        row("that file, by the command, to its first solution", first, theirs, theirs / first)


def _timed_size(read: partial) -> tuple[float, int]:
    gc.collect()
    seconds, G = timed(read)
    return seconds, G.size()


def many() -> None:
    heading(
        "`--count` on 100,000 random graphs in graph6",
        "vertices",
        "µs a graph",
        "`nx.from_graph6_bytes` alone",
    )
    with tempfile.TemporaryDirectory() as folder:
        for n in (7, 10):
            lines = [
                nx.to_graph6_bytes(nx.gnp_random_graph(n, 0.5, seed=i), header=False)
                for i in range(1000)
            ]
            path = Path(folder, "graphs.g6")
            path.write_bytes(b"".join(lines) * 100)
            ours = fastest(partial(run, *REDBLUE, "bipartite", "--count", path))[0]
            theirs = timed(lambda: [nx.from_graph6_bytes(line.strip()) for line in lines])[0]  # noqa: B023
            row(n, ours * 10, theirs * 1e3)
