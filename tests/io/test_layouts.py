"""Every cell of a file is read for what it is, or named, or the file is refused."""

import io
import random
import re
import warnings
import zipfile

import networkx as nx
import pytest
import writers
from files import read, workbook
from hypothesis import given, settings
from hypothesis import strategies as st

import redblue as rb

#: The writers whose files can be ambiguous, and what a refusal then has to name.
REFUSALS = {
    "multiline adjlist": "multiline|spaces",
    "adjlist, bare": "format=.adjlist.",
    "frame, no header": "columns=.2, 3, 4",
    "frame, unnamed": "format=.edgelist.",
    "frame, unnamed, no index": "header=True|format=.edgelist.",
}


@pytest.mark.parametrize("name", [*writers.SIGNED, *writers.UNSIGNED])
@settings(max_examples=settings().max_examples // 2)
@given(seed=st.integers(0, 10**6), naming=st.sampled_from(list(writers.NAMES)))
def test_what_real_writers_write_comes_back(tmp_path_factory, name, seed, naming):
    G, signed = writers.random_graph(random.Random(seed), naming), name in writers.SIGNED
    path = tmp_path_factory.getbasetemp() / ("graph.xlsx" if "xlsx" in name else "graph")
    called = {**writers.SIGNED, **writers.UNSIGNED}[name](G, path) or {v: str(v) for v in G}
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        try:
            K = rb.read_graph(path, signed=signed)
        except rb.InputError as error:
            causes = [REFUSALS.get(name), "spaces" if naming == "spaces" else None]
            assert any(re.search(cause, str(error)) for cause in causes if cause)
            return
        # Over whole numbers, `0,1,2` is a fine edge. All that can be done is to say so.
        if name == "frame, unnamed, no index" and any(
            "(header=True)" in str(w.message) for w in told
        ):
            K = rb.read_graph(path, header=True)
    assert {(frozenset(map(str, e)), K.edges[e].get("weight")) for e in K.edges} == {
        (frozenset(map(called.get, e)), G.edges[e]["weight"] if signed else None) for e in G.edges
    }
    assert len(K) == len(G)


@pytest.mark.parametrize(
    ("text", "edges", "notice"),
    [
        ("ego,alter,year,tie\n1,2,2001,1\n2,3,2001,-1\n", "1+2 2-3", "column 'year' is not used"),
        ("year,a,b\n2001,x,y\n2002,y,z\n2002,x,z\n", "x~y x~z y~z", "read as a header"),
        ("rater,ratee,trust\na,b,1\nb,c,-1\n", "a+b b-c", "read as a header"),
        ("1 2 2001 1\n2 3 2002 -1\n1 3 2002 1\n", "1+2 1+3 2-3", "column 3 is not used"),
        ("# weight source target\n-1 1 2\n1 2 3\n", "1-2 2+3", "comment on line 1"),
        ("# my small graph\n0 1 -1\n1 2 1\n", "0-1 1+2", None),
        ('"a" "b"\n"3" "x" "y"\n"7" "y" "z"\n', "x~y y~z", "column 1 is not used"),
        ('"1" 1 2\n"2" 2 3\n"3" 1 3\n', "1~2 1~3 2~3", "column 1 is not used"),
        ("from to\n1 1 2\n2 2 3\n3 1 3\n", "1~2 1~3 2~3", "column 1 is not used"),
        ("from to\n1 2 5\n2 3 7\n3 1 2\n", "1+2*5 1+3*2 2+3*7", "the weight"),
        ("0,1,4\n1,2,7\n2,3,1\n3,4,2\n4,5,3\n", "0+1*4 1+2*7 2+3 3+4*2 4+5*3", None),
        ("0,a,b\n1,b,c\n", "a~b b~c", "column 1 is not used"),
        ("0,1\n1,2\n", "0~1 1~2", "header=True"),
        ("3\n1 2\n2 3\n", "1~2 2~3", "title"),
        ("[(1, 2), (2, 3)]\n", "1~2 2~3", None),
        ("{1, 2}\n{2, 3}\n", "1~2 2~3", None),
        ("((0, 0), (0, 1))\n", "(0, 0)~(0, 1)", None),
        ("a b {'sign': -1, 'year': 3}\n", "a-b", "attribute 'year' is not used"),
        ("a b {'tie': 'foe'}\nb c {'tie': 'ally'}\n", "a-b b+c", "'foe' as negative"),
        ("source,target,sign,weight\na,b,-1,3\nb,c,1,2\n", "a-b*3 b+c*2", None),
        ("source,target,weight,type\na,b,3,inhibits\nb,c,2,activates\n", "a-b*3 b+c*2", "'type'"),
        ("source,target,negative\na,b,True\nb,c,False\n", "a-b b+c", "flags"),
        (
            "from,to,is_stimulation,is_inhibition\na,b,1,1\nb,c,0,0\n",
            "a+b a-b",
            "1 edge .* dropped",
        ),
        ("a b friend\nb c colleague\n", "a~b b~c", "'colleague', 'friend' are not used"),
        ("a friend b\nb enemy c\n", "a+b b-c", "'enemy' as negative"),
        ("1 -1 2\n2 1 3\n", "1-2 2+3", None),
        ("1 -- 2\n2 -- 3\n", "1~2 2~3", None),
        ("Ann Lee\tpp\tBo Li\tCy\nDi\n", "Ann Lee~Bo Li Ann Lee~Cy", "'pp'"),
        ("a: b, c d\nb: c d\nc d:\n", "a~b a~c d b~c d", None),
        ("a b c d\nb c\n", "a~b a~c a~d b~c", None),
        ("4 2 10\n7 2\n7 1 3\n7 2\n7\n", "1~2 2~3", None),
        ("3 2 10 2\n7 1 2\n7 1 1 3\n7 1 2\n", "1~2 2~3", "weights of its vertices"),
        ("% note\n3 1\n3\n\n1\n", "1~3", None),
        ('"V1" "V2" "V3"\n"1" 0 1 1\n"2" 1 0 0\n"3" 1 0 0\n', "1+2 1+3", "by their positions"),
        (",A.b,C,D\nA b,0,1,0\nC,1,0,1\nD,0,1,0\n", "A b+C C+D", None),
        ("a 0 1 1\nb 1 0 0\nc 1 0 0\n", "a+b a+c", None),
        ("0,-3,1,\n-3,0,2,\n1,2,0,\n", "0-1*3 0+2 1+2*2", "sign of its weight"),
        ("nan 1 -1\n1 nan 1\n-1 1 nan\n", "0+1 0-2 1+2", "nan is read as no edge"),
        ("1 -0.5 0\n-0.5 1 0.3\n0 0.3 1\n", "0-1*0.5 1+2*0.3", "correlation"),
        ("1 -1 0\n-1 1 1\n0 1 1\n", "0+0 0-1 1+1 1+2 2+2", "3 loops"),
        (",a,b,c\na,-,1,0\nb,1,-,1\nc,0,1,-\n", "a+b b+c", "diagonal"),
        (
            'graph [ node [ id 1 label "&lt;&#233;&notes;" ] edge [ source 1 target 1 ] ]',
            "<é&notes;~<é&notes;",
            "loop",
        ),
        (
            '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}',
            "0~1",
            "names=.name",
        ),
        (
            '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], '
            '"edges": [{"data": {"source": "a", "target": "b", "interaction": "inhibits"}}]}}',
            "a-b",
            "negative",
        ),
        (
            "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 0.1\n2 1 -0.3\n",
            "1-2*0.2",
            "added",
        ),
    ],
)
def test_layouts(text, edges, notice):
    found, told = read(text)
    assert found == edges
    assert re.search(notice, told) if notice else not told


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,0,1\n1,0,2\n2,1,2\n", "columns=.1, 2, 3. or columns=.2, 3"),
        ("0,1,2\n1,2,1\n2,3,-1\n", "header=False or header=True"),
        ("Source,Target,Type\na,b,1\nb,c,2\n", "'Type', give negative="),
        ("New York Boston\nBoston Los Angeles\n", "line 1.*quotes"),
        ("ann,0,1,1,0\nbo,1,0,1,1\ncy,1,1,1,0\n", "not square"),
        (",x,y,z\nann,0,1,1\nbo,1,0,1\ncy,1,1,1\n", "two-mode"),
        ("3 2\n1 2 0.5\n2 3 -1\n2 0.9\n", "line 4.*spin"),
        ("# 0\n1 1.0\n2 -1.0\n# 1\n2 1.0\n", "LGL"),
        ("1 2\n2\n3\n2 1\n3\n3 0\n", "multiline adjacency list"),
        ("x(1) + x(2) + 1\n", "ANF"),
        ("[[1, 2], [2, 3]]\n", "node-link"),
        ('{"a": ' * 5000, "JSON"),
    ],
    ids=lambda text: text[:40],
)
def test_refusals_name_their_cause(text, cause):
    with pytest.raises(rb.InputError, match=cause):
        read(text, signed=True)


def test_codes_for_signs():
    text = "a b war\nb c Peace\nc d feud\nd e none\n"
    edges, told = read(text, negative="war,feud", positive=["peace"])
    assert edges == "a-b b+c c-d" and "1 edge in neither" in told
    assert read("a b 2.0\nb c 1\nc d 3\n", negative=2)[0] == "a-b b+c c+d"
    assert read("a b TRUE\nb c FALSE\n", positive=1)[0] == "a+b b-c"
    assert read("a b ally\nb c foe\n", negative="ally")[0] == "a-b b+c"
    for options, cause in (
        ({"negative": "wra"}, "no edge has the sign 'wra'"),
        ({"negative": "war"}, "line 4.*'none'"),
        ({"negative": "war", "positive": "WAR"}, "both"),
    ):
        with pytest.raises(ValueError, match=cause):
            read(text, **options)
    with pytest.raises(rb.InputError, match=r"line 2.*looks negative"):
        read("a b blocks\nb c inhibits\nc d binds\n", negative="blocks")


@pytest.mark.parametrize("name", ["gml", "graphml", "gexf", "json"])
def test_names_and_signs_from_attributes(name, tmp_path):
    G, path = nx.Graph([(1, 2, {"early": 1, "late": -1})]), tmp_path / "graph"
    nx.set_node_attributes(G, {1: "oak", 2: "elm"}, "tree")
    writers.SIGNED[name](G, path)
    assert read(path, names="tree")[0] == "oak-elm"
    assert read(path, columns=["source", "target", "early"], signed=True)[0] == "1+2"
    with pytest.raises(rb.InputError, match=r"no node has the attribute 'bush'.*'tree'"):
        read(path, names="bush")


@pytest.mark.parametrize("n", [28, 60])
def test_graph6_that_starts_like_json(n):
    for G in (nx.complete_graph(n), nx.gnp_random_graph(n, 0.5, seed=n)):
        K = rb.read_graph(io.BytesIO(nx.to_graph6_bytes(G, header=False)))
        assert nx.utils.edges_equal(K.edges, G.edges)


def test_sheets():
    ties, more = [[None, "from", "to", "sign"], [None, "#1", 7.0, -1]], [["x", "y"]]
    edges, told = read(workbook(notes=[["A survey"], ["of ours"]], ties=ties))
    assert edges == "#1-7" and "only the sheet 'ties'" in told
    assert read(workbook(ties=ties, more=more), sheet="More")[0] == "x~y"
    assert read(workbook(ties=ties, more=more), sheet=2)[0] == "#1-7"
    for file, options, cause in (
        (workbook(ties=ties, more=more), {}, "'ties', 'more'.*sheet="),
        (workbook(ties=ties), {"sheet": "x"}, "no sheet 'x'"),
        (workbook(ties=[["a", "b", "=1-2"]]), {}, "line 1.*formula"),
        (workbook(ties=ties), {"names": "x"}, "names= is for"),
        (workbook(), {}, "empty"),
    ):
        with pytest.raises(rb.InputError, match=cause):
            read(file, **options)


def test_the_limits_hold_for_every_format(monkeypatch, tmp_path):
    G, path = nx.complete_graph(5), tmp_path / "graph.xlsx"
    nx.set_edge_attributes(G, -1, "weight")
    monkeypatch.setattr("redblue._io.source.MAX_BYTES", 1 << 20)
    with zipfile.ZipFile(book := workbook(ties=[["a", "b"]]), "a", zipfile.ZIP_DEFLATED) as parts:
        parts.writestr("xl/sharedStrings2.xml", bytes(1 << 21))
    for bomb in (io.BytesIO(book.getvalue()), workbook(ties=[["a" * 30_000, "b"]] * 40)):
        with pytest.raises(rb.InputError, match="exceeds the limit"):
            read(bomb)
    for what in ("vertices", "edges"):
        with monkeypatch.context() as limits:
            limits.setitem(rb._io.source.LIMITS, what, 4)
            for name in ("gexf", "json", "frame, xlsx", "adjlist"):
                {**writers.SIGNED, **writers.UNSIGNED}[name](G, path)
                with pytest.raises(rb.InputError, match=f"{what} is past the limit"):
                    read(path)
            for text, kind in (("a pp b c d e f\n", "sif"), ("5 10\n", "metis")):
                with pytest.raises(rb.InputError, match=f"{what} is past the limit"):
                    read(text, format=kind)
