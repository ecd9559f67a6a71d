"""Exact answers from a graph's structure and its symmetry, and a census of all small graphs."""

import shutil
import subprocess
import sys
from functools import partial

import networkx as nx

import redblue as rb
from redblue._api.orbits import Orbits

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
    questions = "--count", "--sizes", "--summary"
    heading("A census, in seconds", "graphs", "number", "kind", *questions)
    for name, options in {
        "all, 9 vertices": "9",
        "cubic, 16 vertices": "-c -d3 -D3 16",
    }.items():
        graphs = subprocess.check_output([geng, "-q", *options.split()])
        command = partial(subprocess.run, input=graphs, stdout=subprocess.DEVNULL, check=True)
        for kind, flags in {"edges": [], "induced": ["--induced"]}.items():
            start = [sys.executable, "-m", "redblue", "bipartite", "-q", "-", *flags]
            times = (timed(partial(command, [*start, flag]))[0] for flag in questions)
            row(name, f"{len(graphs.split()):,}", kind, *times)


def _coxeter() -> nx.Graph:
    """The triples of seven points that are no lines of the Fano plane, joined when disjoint."""
    G = nx.kneser_graph(7, 3)
    G.remove_nodes_from(tuple(sorted((i + d) % 7 for d in (0, 1, 3))) for i in range(7))
    return nx.convert_node_labels_to_integers(G)


def _by_shortg(G: nx.Graph) -> int:
    command = [sys.executable, "-m", "redblue", "bipartite", "-q", "-", "--to", "graph6"]
    listed = subprocess.check_output(command, input=nx.to_graph6_bytes(G))
    return len(subprocess.check_output([str(nauty("shortg")), "-q"], input=listed).split())


def orbits() -> None:
    heading("Orbits", "graph", "orbits", "s", "isomorphism types", "by shortg, s", "ratio")
    Orbits(rb.Solutions.bipartite(_coxeter())._packed).count()  # loads the kernels
    for name, (G, small) in {
        "dodecahedron": (nx.dodecahedral_graph(), True),
        "Coxeter": (_coxeter(), True),
        "karate club": (nx.karate_club_graph(), False),
        "K100": (nx.complete_graph(100), False),
        "K20,20,20": (nx.complete_multipartite_graph(20, 20, 20), False),
    }.items():
        ours, number = timed(lambda G=G: Orbits(rb.Solutions.bipartite(G)._packed).count())
        theirs, types = timed(partial(_by_shortg, G)) if small and nauty("shortg") else ("", "")
        row(name, f"{number:,}", ours, types, theirs, theirs and theirs / ours)
