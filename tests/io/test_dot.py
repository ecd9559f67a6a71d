"""Graphviz's DOT."""

import io
import warnings
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from files import read

import redblue as rb
from redblue._io.formats import dot
from redblue._io.source import LIMITS


@pytest.mark.parametrize(
    ("statements", "edges"),
    [
        ("a -- b -- c -- a", "a~b a~c b~c"),
        ("a -- b; subgraph cluster_1 { c -- d; { d -- e } }", "a~b c~d d~e"),
        ("a -- {b c}", "a~b a~c"),
        ("{a b} -- {c; d}", "a~c a~d b~c b~d"),
        ("a -- {b -- c} -- d", "a~b a~c b~c b~d c~d"),
        ("a -- subgraph { b { c } }", "a~b a~c"),
        ('subgraph s { b } subgraph "s"\n{ c } a -- subgraph s {}', "b~a c~a"),
        ('a:n -- b:"p q":sw; b:p -- "c:d":e', "a~b b~c:d"),
        (r'"Ann Lee" -- "say \"hi\""; "a" + "b" -- "x--y; {"', 'Ann Lee~say "hi" ab~x--y; {'),
        ('a -- "b"; b -- <c>; "c" -- "lo\\\nng"', "a~b b~c c~long"),
        ("-1 -- 2.5 -- 007 -- é -- 😀", "-1~2.5 2.5~007 007~é é~😀"),
        ('"node" -- "edge"; subgraphs -- graph1', "node~edge subgraphs~graph1"),
        ('a -- b // b -- c "\n# c -- d\n/* d -- {\n e */ "http://x" -- a', "a~b a~http://x"),
        ("rankdir=LR; graph [a=1]; NODE [shape=box]; a [label=<<b>c -- d</b>>]; a -- b", "a~b"),
        ("a -- b -- c [weight=-2; style=bold][len=3,]", "a-b*2 b-c*2"),
        ('a -- b [weight="1e-3"]; b -- c [weight=1e3]', "a+b*0.001 b+c*1000"),
        ('a -- b [label="+"]; b -- c [label="-"]', "a+b b-c"),
        ("edge [sign=1] a -- b { edge [sign=-1] b -- c } c -- d", "a+b b-c c+d"),
        ("edge [sign=-1] { a -- b; b -- c [sign=1] }", "a-b b+c"),
    ],
)
def test_statements(statements, edges):
    assert read(f"graph {{ {statements} }}")[0] == edges


@pytest.mark.parametrize(
    "opening",
    [
        "graph{",
        "strict graph G {",
        'GRAPH "my graph"\n{',
        "/* by igraph */\n# 1\n// two\ngraph {\n  graph [\n size=1 ]",
    ],
)
def test_it_is_detected(opening):
    assert read(opening + " a -- b }") == ("a~b", "")


def test_an_edge_list_may_start_with_a_vertex_called_graph():
    assert read("graph theory {'weight': 2}\ntheory a {'weight': 3}")[0].startswith("graph+theory")


def test_vertices_without_edges_are_kept_and_defaults_are_not_vertices():
    assert list(rb.read_graph(io.StringIO("graph { node [a=1] z; a -- b; { y } }"))) == list("zaby")


def test_arcs_get_their_notice():
    edges, notices = read("digraph { a -> b -> a }")
    assert edges == "a~b" and "arcs are read as undirected" in notices


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("graph { a -- b [weight=2]; b -- a [weight=3] }", "a+b*5"),
        ("strict graph { a -- b [weight=2]; b -- a [weight=3] }", "a+b*3"),
        ("graph { a -- b [key=0, weight=2]; b -- a [key=0]; a -- b [key=1] }", "a~b*3"),
        ("graph { x -- { a -- {b -- c} -- d } }", "x~a x~b x~c x~d a~b a~c b~c b~d c~d"),
    ],
)
def test_only_true_repeats_add_up(text, edges):
    assert read(text, repeats="sum")[0] == edges


def test_a_colour_is_decoration_unless_it_is_asked_for():
    text = "graph { a -- b [color=red, fontcolor=blue]; b -- c [color=blue, fontcolor=red] }"
    edges, notices = read(text)
    assert edges == "a~b b~c" and "'color', 'fontcolor' are not used" in notices
    assert read(text, columns=["source", "target", "color"])[0] == "a+b b-c"
    assert read(text, negative="red")[0] == "a-b b+c"
    assert read(text.replace("]", ", weight=-1]"))[0] == "a-b b-c"


def test_names_come_from_an_attribute():
    text = r'graph { node [label="v\N"] 0 [name=Ann]; 1 [name="Bo Lee"]; 0 -- 1 }'
    edges, notices = read(text)
    assert edges == "0~1" and "named by their ids" in notices
    assert read(text, names="name")[0] == "Ann~Bo Lee"
    assert read(text, names="label")[0] == "v0~v1"


def test_what_networkx_writes_is_read_back(tmp_path):
    with warnings.catch_warnings(action="ignore"):
        G = rb.read_graph(io.StringIO("Ann Lee,b,-2.5\nb,007,1\nb,007,-1\n"))
        nx.nx_pydot.write_dot(G, tmp_path / "g.gv")
    assert read(tmp_path / "g.gv")[0] == "Ann Lee-b*2.5 b+007 b-007"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph {\n a -- b\n c -- \n}", "line 3: the statement that starts here"),
        ("graph {\n subgraph\n s\n { a } /*\n*/ gene-1 -- b }", "line 5: the statement"),
        ("graph { a -- b }\nb -- c", "line 2: the statement"),
        ("graph { a -- b; { c -- d }", "cut short"),
        ("graph { a -- b /* c -- d }", "cut short"),
        ('graph { a -- "b }', "a quote is not closed"),
        ("graph { a -- b } graph { c -- d }", "several graphs"),
        ("graph { a -- b [weight=1,5] }", "'5' has no value"),
        ("graph { node -- b }", "'node' cannot be a name"),
        ("graph {" + "a -- b\n" * dot.MAX_WORDS + "}", "limit for DOT, of 20,000"),
        ("graph {" + "{" * 2000 + "}" * 2001, "limit for DOT"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals(text, cause, capsys):
    with pytest.raises(rb.InputError, match=cause):
        read(text)
    assert capsys.readouterr() == ("", "")


def test_edges_between_sets_count_towards_the_limit(monkeypatch):
    monkeypatch.setitem(LIMITS, "edges", 8)
    with pytest.raises(rb.InputError, match="9 edges is past the limit"):
        read("graph { {a b c} -- {d e f} }")


def test_threads_can_read_at_once():
    texts = [f"graph {{ {' -- '.join(map(str, range(n)))} }}" for n in range(2, 30)]
    filters = list(warnings.filters)
    with ThreadPoolExecutor(4) as pool:
        graphs = list(pool.map(rb.read_graph, map(io.StringIO, texts)))
    assert list(map(len, graphs)) == list(range(2, 30)) and warnings.filters == filters
