"""--estimate, --frequencies, --approximate and --error."""

import csv
import io
import json
import os
import signal
import subprocess
import sys
import time
from decimal import Decimal

import networkx as nx
import pytest

import redblue as rb

LESMIS = "bipartite", "--example", "lesmis", "--memory", 0


def test_an_estimate_has_three_lines_or_one_object(run):
    code, out, err = run(*LESMIS, "--estimate", "--seed", 1, "--error", 0.05)
    found = {name: Decimal(value) for name, value in map(str.split, out.splitlines())}
    assert code == 0 and list(found) == ["count", "low", "high"] and "95%" in err
    assert found["low"] < 14753961304109181 < found["high"] < Decimal("1.11") * found["low"]
    out = run(*LESMIS, "--estimate", "--seed", 1, "--error", 0.05, "--to", "jsonl")[1]
    assert json.loads(out, parse_float=Decimal) == {**found, "exact": False, "converged": True}
    exact = run("bipartite", "--example", "karate", "--estimate")[1]
    assert exact == "count 226776229\nlow 226776229\nhigh 226776229\n"


def test_an_estimate_at_the_timeout_says_that_it_has_not_converged(run, saved):
    path = saved("".join(f"{u} {v}\n" for u, v in nx.circular_ladder_graph(301).edges))
    code, out, err = run("bipartite", path, "--estimate", "--memory", 0, "--timeout", 3)
    assert code == 0 and len(out.splitlines()) == 3 and "not converged" in err


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")
def test_ctrl_c_gives_the_estimate_so_far(saved):
    path = saved("".join(f"{u} {v}\n" for u, v in nx.les_miserables_graph().edges))
    options = ["--estimate", "--memory", "0", "--error", "1e-9"]
    command = [sys.executable, "-m", "redblue", "bipartite", path, *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stderr.readline()
        time.sleep(2)
        process.send_signal(signal.SIGINT)
        out, _ = process.communicate(timeout=60)
    assert process.returncode == 130 and out.split()[::2] == [b"count", b"low", b"high"]


def test_frequencies_are_a_csv_table(run, saved):
    path = saved('"a,1",b,1\nb,"c""",1\n"c""","a,1",-1\nb,d,-1\n')
    rows = list(csv.reader(io.StringIO(run("balanced", path, "--frequencies")[1])))
    assert rows[0] == ["source", "target", "sign", "frequency"]
    assert {frozenset(row[:2]): (int(row[2]), float(row[3])) for row in rows[1:]} == {
        frozenset(("a,1", "b")): (1, 2 / 3),
        frozenset(('c"', "b")): (1, 2 / 3),
        frozenset(("a,1", 'c"')): (-1, 2 / 3),
        frozenset("bd"): (-1, 1),
    }
    out = run("signatures", "--example", "triangle", "--frequencies", "--to", "jsonl")[1]
    assert list(map(json.loads, out.splitlines())) == [
        {"clause": i, "frequency": 0.5} for i in (1, 2, 3)
    ]
    lines = run("bipartite", saved("Bw\nA_\n"), "--frequencies")[1].splitlines()
    assert (lines[0], lines[4:]) == ("graph,source,target,frequency", ["2,0,1,1.0"])


def test_approximate_answers(run):
    code, out, err = run(*LESMIS, "--frequencies", "--approximate", "--seed", 1)
    exact = rb.Solutions.bipartite(rb.example("lesmis")).frequencies()
    found = {(u, v): float(share) for u, v, share in list(csv.reader(io.StringIO(out)))[1:]}
    assert code == 0 and "approximate" in err and found == pytest.approx(exact, abs=0.02)
    ask = *LESMIS, "--sample", 4, "--approximate", "--seed", 1
    assert run(*ask)[1] == run(*ask)[1] and len(set(run(*ask)[1].splitlines())) == 4


def test_a_refusal_names_options(run):
    code, _, err = run(*LESMIS, "--count")
    assert code and "95%" in err and "--estimate" in err and "()" not in err


@pytest.mark.parametrize(
    "options",
    [
        "--estimate --count",
        "--estimate --limit 1",
        "--estimate --to bits",
        "--estimate --error 0",
        "--estimate --error nan",
        "--approximate",
        "--error 0.1",
        "--frequencies --seed 1",
        "--sample 1 --biased --approximate",
    ],
)
def test_options_that_do_not_fit(run, options):
    code, out, err = run("bipartite", "--example", "house", *options.split())
    assert (code, out) == (2, "") and "--" in err
