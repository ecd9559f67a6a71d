"""Exact answers from a graph's structure, and a census of all small graphs."""

import shutil
import subprocess
import sys
from functools import partial

import networkx as nx

import redblue as rb

from . import inputs
from .measure import heading, row, timed


def _seconds(G: nx.Graph, question: str, *arguments: object) -> float:
    """The time from the graph to the answer, with nothing planned beforehand."""
    return timed(lambda: getattr(rb.Solutions.bipartite(G), question)(*arguments))[0]


def treewidth() -> None:
    columns = "count at 2,000", "at 8,000", "100 samples", "frequencies", "sizes at 500"
    heading("Graphs of small treewidth, in seconds", "graphs", *columns)
    for name, make in {
        "Halin": inputs.halin,
        "outerplanar": partial(inputs.k_tree, 2, reused=False),
        "series-parallel": partial(inputs.k_tree, 2),
        "Apollonian": partial(inputs.k_tree, 3, reused=False),
    }.items():
        G = make(2000)
        counts = _seconds(G, "count"), _seconds(make(8000), "count")
        row(
            name,
            *counts,
            _seconds(G, "sample", 100),
            _seconds(G, "frequencies"),
            _seconds(make(500), "sizes"),
        )
    heading("Other exact answers", "question", "s")
    row("count, partial 5-tree of 1,000", _seconds(inputs.k_tree(5, 1000, kept=0.7), "count"))
    for blocks in (100, 1000):
        G = nx.disjoint_union_all([nx.petersen_graph()] * blocks)
        row(f"sizes, {blocks:,} Petersen graphs", _seconds(G, "sizes"))


def nauty(program: str) -> str | None:
    return shutil.which(program) or shutil.which(f"nauty-{program}")


def census() -> None:
    if not (geng := nauty("geng")):
        return print("\nThe census needs nauty's geng.")
    heading("A census, in seconds", "graphs", "number", "--count", "--sizes", "--summary")
    for name, options in {
        "connected, 9 vertices": "-c 9",
        "cubic, 16 vertices": "-c -d3 -D3 16",
    }.items():
        graphs = subprocess.check_output([geng, "-q", *options.split()])
        command = partial(subprocess.run, input=graphs, stdout=subprocess.DEVNULL, check=True)
        start = [sys.executable, "-m", "redblue", "bipartite", "-q", "-"]
        times = (
            timed(partial(command, [*start, flag]))[0]
            for flag in ("--count", "--sizes", "--summary")
        )
        row(name, f"{len(graphs.split()):,}", *times)
