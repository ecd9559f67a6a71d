"""--count, --sizes and --summary on streams of graph6, beside the same graphs one by one."""

import csv
import io
import json
import random
from unittest.mock import patch

import networkx as nx
import pytest

import redblue as rb
from redblue._engine import thresholds
from redblue._engine.solvers.truth_table import many_graphs

GRAPHS = [
    *nx.graph_atlas_g()[:1253:9],
    nx.petersen_graph(),
    nx.complete_graph(11),
    nx.cycle_graph(19),
]
LINES = [nx.to_graph6_bytes(G, header=False).decode().strip() for G in GRAPHS]
SIZES = [rb.Solutions.bipartite(G).sizes() for G in GRAPHS]


@pytest.mark.parametrize("options", ["", "--jobs 2", "--shard 0/1"])
def test_sizes_and_summary(run, saved, options):
    def answer(*flags):
        return run("bipartite", saved("\n".join(LINES), "a.g6"), *flags, *options.split())[1]

    blocks = (
        f"# graph {i}\n" + "".join(f"{k} {n}\n" for k, n in own.items())
        for i, own in enumerate(SIZES, 1)
    )
    assert answer("--sizes") == "".join(blocks)
    objects = map(json.loads, answer("--sizes", "--to", "jsonl").splitlines())
    assert [{int(k): n for k, n in own["sizes"].items()} for own in objects] == SIZES
    header, *rows = csv.reader(io.StringIO(answer("--summary")))
    expected = [
        [i, line, len(G), G.size(), sum(own.values()), min(own), max(own)]
        for i, (line, G, own) in enumerate(zip(LINES, GRAPHS, SIZES, strict=True), 1)
    ]
    assert ",".join(header) == "graph,graph6,vertices,edges,count,smallest,largest"
    assert rows == [list(map(str, row)) for row in expected]
    objects = map(json.loads, answer("--summary", "--to", "jsonl").splitlines())
    assert list(objects) == [dict(zip(header, row, strict=True)) for row in expected]


def test_the_summary_of_another_format(run, saved):
    file = saved("a b\nb c\nc a\n")
    assert run("bipartite", file, "--summary")[1].splitlines()[1] == "1,,3,3,3,2,2"
    assert run("bipartite", file, "--summary", "--exclude", "a-b,b-c")[1].endswith("1,,3,3,0,,\n")


@pytest.mark.parametrize("flag", ["--count", "--sizes", "--summary"])
@pytest.mark.parametrize("jobs", [1, 2])
def test_mixed_orders_are_grouped_and_keep_their_places(run, saved, monkeypatch, flag, jobs):
    sparse = nx.to_sparse6_bytes(nx.wheel_graph(5), header=False).decode().strip()
    lines = random.Random(1).sample([*LINES, sparse, sparse], len(LINES) + 2)
    file = saved("\n".join(lines), "mixed.g6")
    one_by_one = run("bipartite", file, flag, "--shard", "0/1")[1]
    monkeypatch.setattr(thresholds, "WINDOW_GRAPHS", 50)
    with patch.object(many_graphs, "count", side_effect=many_graphs.count) as count:
        assert run("bipartite", file, flag, "--jobs", jobs)[1] == one_by_one
    assert 3 <= count.call_count <= 3 * len(set(map(len, GRAPHS)))


def test_a_bad_line_in_a_mixed_stream_comes_after_the_answers_before_it(run, saved):
    code, out, err = run("bipartite", saved("Bw\nC~\nBw\nC~~\nBw\n", "a.g6"), "--count")
    assert (code, out) == (1, "3\n7\n3\n") and "line 4" in err


@pytest.mark.parametrize("options", ["", "--connected", "--connected --jobs 2"])
def test_the_summary_of_the_induced_kind(run, saved, options):
    file = saved("\n".join(LINES), "a.g6")
    out = run("bipartite", file, "--induced", "--summary", *options.split())[1]
    for row, G in zip(csv.DictReader(io.StringIO(out)), GRAPHS, strict=True):
        sets = rb.maximal_induced_bipartite_subgraphs(G, connected="--connected" in options)
        sizes = list(map(len, sets))
        expected = len(G), G.size(), len(sizes), min(sizes, default=""), max(sizes, default="")
        assert list(row.values())[2:] == list(map(str, expected))


def test_the_most_maximal_induced_bipartite_subgraphs(run, saved):
    """These are the counts of Byskov, Madsen and Skjernaa for 1 to 7 vertices."""
    graphs = nx.graph_atlas_g()[1:]
    file = saved(b"".join(nx.to_graph6_bytes(G, header=False) for G in graphs), "atlas.g6")
    counts = map(int, run("bipartite", file, "--induced", "--count")[1].split())
    most = dict(sorted(zip(map(len, graphs), counts, strict=True)))
    assert list(most.values()) == [1, 1, 3, 6, 10, 15, 21]
