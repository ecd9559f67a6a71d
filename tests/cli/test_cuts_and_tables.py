"""The value of a cut, and the tables and JSON that other programs will open."""

import csv
import io
import json
import random
import re
from itertools import combinations, product

import pytest


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("weighted", [False, True])
def test_the_inverted_optimum_states_the_maximum_cut(run, saved, seed, weighted):
    rng = random.Random(seed)
    edges = [(u, v, rng.choice([-3, -0.5, 1, 2.25])) for u, v in combinations(range(6), 2)]
    file = saved("source,target,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in edges))
    most = max(
        sum(w if weighted else w / abs(w) for u, v, w in edges if side[u] != side[v])
        for side in product((0, 1), repeat=6)
    )
    flags = "--invert", "--best", "--to", "jsonl", *["--weight"] * weighted
    _, out, err = run("balanced", *flags, file)
    assert json.loads(out)["cut"] == most and f"a cut of {most:g}" in err


@pytest.mark.parametrize("flags", [[], ["--weight"], ["--to", "jsonl"], ["--to", "sides"]])
def test_the_camps_of_a_signed_network_are_not_called_a_cut(run, saved, flags):
    file = saved("source,target,weight\na,b,-3\nb,c,-1\na,c,-1\nc,d,2\n")
    closing_line = run("balanced", "--best", *flags, file)[2].splitlines()[-1]
    assert re.fullmatch(r"redblue: cost 1, proven best, in [\d.]+ s", closing_line)


def test_a_maximal_subgraph_with_both_signs_is_no_maximum_cut(run, saved):
    file = saved("source,target,weight\na,b,3\nb,c,1\na,c,1\nc,d,-2\n")
    _, out, err = run("bipartite", "--best", "--weight", file)
    assert [line.split()[0] for line in out.splitlines()] == [
        "cost",
        "bound",
        "dropped",
        "side0",
        "side1",
    ]
    assert "cut of 2, which need not be the maximum" in err and "ignored" not in err
    err = run("bipartite", "--best", file)[2]
    assert "cut of 3\n" in err and "signs are ignored" in err


def test_labels_stay_text_in_a_table_and_exact_in_json(run, saved):
    labels = ["=1+1", "@b", "-2+3", "+A1", "-5", "-1.5e3", "a=b"]
    file = saved("source,target,sign\n" + "".join(f"hub,{v},-1\n" for v in labels))
    rows = list(csv.DictReader(io.StringIO(run("balanced", "--frequencies", file)[1])))
    assert [row["target"] for row in rows] == ["'=1+1", "'@b", "'-2+3", "'+A1", *labels[4:]]
    assert {row["sign"] for row in rows} == {"-1"}
    lines = run("balanced", "--frequencies", "--to", "jsonl", file)[1].splitlines()
    assert [json.loads(line)["target"] for line in lines] == labels


def test_sizes_are_one_json_object_for_each_graph(run, saved):
    lines = run("bipartite", "--sizes", "--to", "jsonl", saved("Bw\nC~\n"))[1].splitlines()
    expected = [{"graph": 1, "sizes": {"2": 3}}, {"graph": 2, "sizes": {"3": 4, "4": 3}}]
    assert list(map(json.loads, lines)) == expected
    assert run("bipartite", "--sizes", "--to", "jsonl", saved("Bw\n"))[1] == '{"sizes": {"2": 3}}\n'
