import json
import os
import re
import signal
import subprocess
import sys
import time
from decimal import Decimal

import networkx as nx
import oracle
import pytest
from hypothesis import given

import redblue as rb
from redblue._cli import redblue, render

COMMAND = [sys.executable, "-m", "redblue"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and devices")


def edge_list(G):
    return "".join(f"v{u},v{v}\n" for u, v in G.edges)


@pytest.mark.parametrize("compiled", [False, True])
@given(G=oracle.multigraphs(5, 8, connected=True, loops=False).filter(nx.number_of_edges))
def test_every_output_form_round_trips(run, saved, monkeypatch, compiled, G):
    if compiled:
        monkeypatch.setattr(render.Renderer, "interpreted", 0)
        monkeypatch.setattr(render.Digits, "interpreted", 0)
    G = nx.convert_node_labels_to_integers(G)
    edges = sorted({(*sorted((u, v)), sign) for u, v, sign in G.edges(data="sign")}, reverse=True)
    name = {v: "n" * 20 * v + str(v) for v in G}
    path = saved("".join(f"{name[u]},{name[v]},{sign}\n" for u, v, sign in edges))
    expected = [
        frozenset((*sorted(e[:2]), G.edges[e]["sign"]) for e in H) for H in oracle.subgraphs(G)
    ]
    order = list(dict.fromkeys(v for edge in edges for v in edge[:2]))
    words = {f"{name[u]}{'+' if s > 0 else '-'}{name[v]}": (u, v, s) for u, v, s in edges}
    readers = {
        "text": lambda line: (words[word] for word in line.split(" ")),
        "bits": lambda line: (e for e, bit in zip(edges, line, strict=True) if bit == "1"),
        "jsonl": lambda line: (
            (int(u[-1]), int(v[-1]), s) for u, v, s in json.loads(line)["edges"]
        ),
    }
    readers["dropped"] = lambda line: set(edges) - {words[word] for word in line.split()}
    readers["sides"] = lambda line: (
        (u, v, s)
        for u, v, s in edges
        for first in [line.partition("|")[0].split()]
        if ((name[u] in first) == (name[v] in first)) == (s > 0)
    )
    for form, read in readers.items():
        oracle.check(
            [frozenset(read(line)) for line in run("balanced", path, "--to", form)[1].splitlines()],
            expected,
        )
    lines = run("balanced", path, "--to", "graph6")[1].encode().split()
    oracle.check(
        [
            frozenset(frozenset((order[u], order[v])) for u, v in nx.from_graph6_bytes(line).edges)
            for line in lines
        ],
        [frozenset(frozenset(e[:2]) for e in H) for H in expected],
    )


@pytest.mark.parametrize("n", [63, 64, 65])
def test_bits_at_a_word_boundary(run, saved, n):
    lines = run("bipartite", saved(edge_list(nx.path_graph(n + 1))), "--to", "bits")[1]
    assert lines == "1" * n + "\n"


def test_odd_labels_are_quoted_and_can_be_named(run, saved):
    path = saved('source,target\n"a b",c-d\nc-d,e\ne,"a b"\n')
    assert run("bipartite", path, "--exclude", "e,a b")[1] == '"a b"-"c-d" "c-d"-e\n'
    assert run("bipartite", path, "--count", "--include", '"a b"-"c-d",e-"a b"')[1] == "1\n"
    assert "names no edge" in run("bipartite", path, "--include", "e-f")[2]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--exclude 0-1,0-2,1-2", "graph 2: there is no edge 0-2\n"),
        ("--count --include 0-1;2-0", "graph 2: there is no edge 2-0\n"),
        ("--exclude 0,2", "graph 2: there is no edge 0,2\n"),
        ("--exclude 0-1,0-7", "graph 1: '0-7' names no edge of the graph;"),
        ("--summary --same 0-1,1-2", "graph 3: 1 and 2 lie in different components"),
    ],
)
def test_an_error_in_a_stream_names_its_graph_and_the_one_item_at_fault(run, saved, options, said):
    triangle_path_and_edge = saved("Bw\nBg\nB_\n", "three.g6")
    code, _, err = run("bipartite", triangle_path_and_edge, *options.split())
    assert code == 1 and f"error: {said}" in err


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        ("bipartite --example petersen --count", "135"),
        ("bipartite --example petersen --sizes", "9 40 10 60 11 30 12 5"),
        ("bipartite --example petersen --count --method reverse --include 0-1 --exclude 2,1", "32"),
        ("bipartite --example petersen --count --shard 1/5", "27"),
        ("bipartite --example karate --count --jobs 2", "226776229"),
        ("signatures --example triangle --method flashlight", "000 011 101 110"),
        ("signatures --example triangle --minimal --to jsonl", '{"signature": "000"}'),
        ("signatures --example triangle --maximal --exclude 1", "011"),
        ("signatures --example triangle --best-first --include 1,2", "110"),
        ("signatures --example triangle --maximal --exclude 1 --to dropped", "1"),
        ("signatures --example triangle --maximal --exclude 3 --to sides", "a=0 b=0 c=0"),
        (
            "signatures --example triangle --best --invert",
            "cost 0 bound 0 dropped assignment a=0 b=1 c=0",
        ),
        ("balanced --example rivals --best --to sides", "A B | C D E F"),
        ("conflicts --example triangle", "1 2 3"),
        ("conflicts --example triangle --to jsonl --method circuits", '{"clauses": [1, 2, 3]}'),
        ("conflicts --example fano --count", "7"),
    ],
)
def test_answers(run, arguments, printed):
    code, out, _ = run(*arguments.split())
    assert (code, " ".join(out.split())) == (0, printed)


def test_limit_says_so_only_when_it_cuts(run):
    for limit, cut in ((0, True), (134, True), (135, False)):
        _, out, err = run("bipartite", "--example", "petersen", "--limit", limit)
        assert (len(out.splitlines()), "stopped at the limit" in err) == (limit, cut)


def test_samples_follow_their_seed(run):
    first, again, other = (
        run("bipartite", "--example", "karate", "--sample", 3, "--seed", s)[1] for s in (1, 1, 2)
    )
    assert first == again != other and len(first.splitlines()) == 3


def test_a_count_past_pythons_digit_limit(run, saved):
    out = run("bipartite", "--count", saved(edge_list(nx.windmill_graph(9100, 3))))[1]
    assert len(out) > 4300 and int(Decimal(out)) == 3**9100


def test_a_stream_of_graphs(saved, run):
    graphs = [*nx.graph_atlas_g()[1:60], nx.dodecahedral_graph(), nx.petersen_graph()]
    data = b"".join(nx.to_graph6_bytes(G, header=False) for G in graphs)
    done = subprocess.run([*COMMAND, "bipartite", "--count", "-"], input=data, capture_output=True)
    assert list(map(int, done.stdout.split())) == [
        rb.Solutions.bipartite(G).count() for G in graphs
    ]
    assert run("bipartite", saved("A_\nBo\n"))[1] == "# graph 1\n0-1\n# graph 2\n0-1 0-2\n"


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ("bipartite", 2, "FILE"),
        ("bipartite --example petersen --count --sizes", 2, "cannot be combined"),
        ("bipartite --example petersen --shard 2/2", 2, "I/N"),
        ("signatures --example fano --method reverse", 2, "does not list"),
        ("draw --example petersen -o x.jpg", 2, ".png"),
        ("bipartite no-such-file", 1, "no-such-file: No such file"),
        ("balanced --example petersen", 1, "no signs"),
        ("signatures --example fano --include 8", 1, "no clause 8"),
        ("bipartite --example petersen -o no-such-folder/x", 1, "cannot write"),
        ("draw --example lesmis --show hasse -o x.png", 1, "too many"),
        ("draw --example house --solution 99 -o x.png", 1, "no solution 99"),
        ("bipartite --example house --weight", 2, "--best"),
        ("bipartite --example house --best --weight", 1, "no edge has one"),
        ("steps --example fano --walk 1 2 -o x.html", 1, "leave out --walk"),
        ("lesson --example fano -o x.html", 1, "`redblue steps` plays"),
    ],
)
def test_failures(run, arguments, code, message):
    found, out, err = run(*arguments.split())
    assert (found, out) == (code, "") and message in err


def test_out_of_reach_and_timeouts(run, saved):
    path = saved(edge_list(nx.gnp_random_graph(60, 0.7, seed=1)))
    code, out, err = run("bipartite", path, "--count")
    assert (code, out) == (1, "") and "about 5.8e17" in err and "--force" in err
    assert "--best " in run("bipartite", path, "--best-first")[2]
    code, out, err = run("bipartite", path, "--count", "--force", "--timeout", 0.5)
    assert (code, out) == (1, "") and "timeout" in err
    code, _, err = run("bipartite", path, "--timeout", 0.5, "-o", os.devnull)
    assert code == 0 and "stopped at the timeout" in err


def test_no_file_is_lost(run, saved):
    good, bad, old = saved("a b\n"), saved("Bw\nBw\nBw\nC\n", "bad"), saved("precious", "old")
    assert run("bipartite", good, "-o", good)[0] == 1 and good.read_text() == "a b\n"
    assert run("bipartite", bad, "-o", old)[0] == 1 and old.read_text() == "precious"
    assert run("bipartite", good, "-o", old, "-q") == (0, "", "") and old.read_text() == "a-b\n"
    assert len(list(old.parent.iterdir())) == 3


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_reported(run):
    code, _, err = run("bipartite", "--example", "petersen", "-o", "/dev/full")
    assert code == 1 and "No space left" in err


def started():
    pipe = subprocess.PIPE
    process = subprocess.Popen(
        [*COMMAND, "bipartite", "--example", "lesmis", "--to", "bits"],
        stdout=pipe,
        stderr=pipe,
        bufsize=0,
    )
    assert len(process.stdout.readline()) == 255
    return process


@posix
def test_ctrl_c_leaves_whole_lines():
    with started() as process:
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert process.returncode == 130 and len(out) % 255 == 0
    assert f" {len(out) // 255 + 1:,} solutions".encode() in err


@posix
def test_ctrl_c_gets_past_a_stalled_reader():
    with started() as process:
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_leaves_whole_lines_and_no_scratch_file(saved, name):
    old, number = saved("precious", "old"), getattr(signal, name)
    arguments = ["bipartite", "--example", "lesmis", "--to", "bits", "--method", "reverse"]
    with subprocess.Popen(
        [*COMMAND, *arguments, "--timeout", "60", "-o", old],
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not any(
            p.stat().st_size for p in old.parent.glob("*.part")
        ):
            time.sleep(0.01)
        process.send_signal(number)
    assert process.returncode == 128 + number and list(old.parent.iterdir()) == [old]
    assert old.stat().st_size % 255 == 0 < old.stat().st_size


@posix
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
def test_an_open_file_is_written_on(saved, name):
    log = saved("earlier\n", "log")
    (log.parent / "link").symlink_to("/dev/stdout")
    with log.open("a") as file:
        arguments = ["bipartite", "--example", "petersen", "--count", "-o", name]
        subprocess.run([*COMMAND, *arguments], stdout=file, cwd=log.parent, check=True)
    assert log.read_text() == "earlier\n135\n"


@pytest.mark.parametrize(
    ("command", "content", "said"),
    [
        (
            "balanced",
            "a b 1\nb c -1\nc a -1\n",
            "an edge list with 3 vertices, 1 positive and 2 negative",
        ),
        ("bipartite", "p edge 3 1\ne 1 2\n", "a DIMACS or PACE graph with 3 vertices, 1 edge"),
        ("bipartite", "Bw\nC~\n", "a graph6 or sparse6 file with 3 vertices, 3 edges in the first"),
        ("signatures", "a = b\n", "a formula in text form with 2 variables, 1 clause"),
    ],
)
def test_a_run_says_what_it_read(run, saved, command, content, said):
    (line,) = run(command, "--count", saved(content))[2].splitlines()
    assert f"read {said}" in line
    assert run(command, "--count", "-q", saved(content))[2] == ""


def test_head_ends_quietly():
    with started() as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("command", redblue.commands)
def test_the_examples_in_help_run(run, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = run(command, "--help")[1].split("Examples:")[1].strip().splitlines()
    assert examples and all(run(*line.split()[1:])[0] == 0 for line in examples)


@pytest.mark.parametrize("command", redblue.commands)
def test_help_shows_each_option_once(run, command):
    shown = re.findall(r"^  (?:-\w, )?(--[\w-]+)", run(command, "--help")[1], re.MULTILINE)
    options = [p for p in redblue.commands[command].params if p.opts[0].startswith("-")]
    assert sorted(shown) == sorted(["--help", *(max(p.opts, key=len) for p in options)])


def test_help_begins_with_the_question_and_ends_with_reading(run):
    sections = dict(re.findall(r"^(\w.*):\n((?:  .*\n)+)", run("balanced", "-h")[1], re.MULTILINE))
    first, *_, last = sections
    assert (first, last) == ("The question", "Reading files")
    assert "--best" in sections[first] and "--encoding" in sections[last]
    assert "..." not in run("--help")[1].split("Commands:")[1]


def test_graph6_is_refused_beyond_its_limit_of_vertices(run, saved):
    star = saved("".join(f"hub leaf{leaf}\n" for leaf in range(5000)), "star.txt")
    code, out, err = run("bipartite", star, "--to", "graph6")
    assert code != 0 and out == ""
    assert "up to 5,000 vertices, but this graph has 5,001" in err
