"""Each format, each way that people save files, and each way that a file can be wrong."""

import bz2
import gzip
import io
import lzma
import random
import warnings

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import redblue as rb
from redblue._io.registry import FORMATS

pytestmark = pytest.mark.filterwarnings("ignore::redblue.InputWarning")

# One signed graph in every format: a triangle with a tail.
SIGNED = {("1", "2", 1), ("2", "3", -1), ("1", "3", 1), ("3", "4", -1)}
GRAPHS = {
    "spaces": "1 2 1\n2 3 -1\n1 3 2.5\n3 4 -1\n",
    "tabs and spaces": "1 2\t1\n2 3\t-1\n1 3\t1\n3 4\t-1\n",
    "commas": "1,2,+\n2,3,-\n1,3,+\n3,4,-\n",
    "colours": "1 2 red\n2 3 Blue\n1 3 RED\n3 4 blue\n",
    "decimal commas": "1;2;0,5\n2;3;-1,5\n1;3;1.234,5\n3;4;−2\n",
    "decimal commas and spaces": "1 2 0,5\n2 3 -1,5\n1 3 2,0\n3 4 -2,0\n",
    "quoted": '"1","2","0,5"\n"2","3","-1"\n"1" ,"3",1\n"3","4",-1\n',
    "columns in another order": "Weight,TARGET,Id,source\n1,2,7,1\n-1,3,8,2\n1,3,9,1\n-1,4,10,3\n",
    "title and blank rows": "Our survey;;\n;;\nFrom;To;Sign\n1;2;1\n\n2;3;-1\n;;\n1;3;1\n3;4;-1\n",
    "unknown header": "ego alter tie\n1 2 1\n2 3 -1\n1 3 1\n3 4 -1\n",
    "excel": "sep=;\nsource;target;weight\n1;2;1\n2;3;-1\n1;3;1\n3;4;-1\n",
    "networkx": "1 2 {'weight': 2}\n2 3 {'sign': -1, 'weight': 3}\n"
    "1 3 {'weight': 1}\n3 4 {'weight': -1.0}\n",
    "konect": "% asym signed\n% 4 4 4\n1 2 +1 99\n2 3 -1 99\n1 3 +1 99\n3 4 -1 99\n",
    "snap": "# Directed graph\n# Nodes: 4 Edges: 4\n1\t2\t1\n2\t3\t-1\n1\t3\t1\n3\t4\t-1\n",
    "gephi": "Source,Target,Type,Id,Label,Weight\n1,2,Undirected,0,,1\n2,3,Undirected,1,,-1\n"
    "1,3,Undirected,2,,1\n3,4,Undirected,3,,-1\n",
    "labelled matrix": ",1,2,3,4\n1,0,1,1,0\n2,1,0,-1,0\n3,1,-1,0,-1\n4,0,0,-1,0\n",
    "sheet with a margin": ",,\n,source,target,sign\n,1,2,1\n,2,3,-1\n,1,3,1\n,3,4,-1\n",
    "rudy": "4 4\n1 2 1\n2 3 -1\n1 3 1\n3 4 -1\n",
    "dimacs": "c note\np edge 4 4\ne 1 2 1\ne 2 3 -1\nE 1 3 1\ne 3 4 -1\n",
    "pajek": '% note\n*Vertices 4\n1 "1" 0.1 0.2\n2 "2"\n3 "3"\n4 "4"\n'
    "*arcs\n1 2 1 c Blue\n2 3 -1\n"
    "*Edges\n1 3 1\n3 4 -1\n",
    "sif": "1\t1\t2\n1\t1\t3\n2\t-1\t3\n3\t-1\t4\n",
    "metis": "4 4 1\n2 1 3 1\n1 1 3 -1\n1 1 2 -1 4 -1\n3 -1\n",
    "r": '"from" "to" "sign"\n"1" 1 2 1\n"2" 2 3 -1\n"3" 1 3 1\n"4" 3 4 -1\n',
    "json": '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "links": [\n'
    '{"source": 1, "target": 2, "sign": 1}, {"source": 2, "target": 3, "sign": -1},\n'
    '{"source": 1, "target": 3, "sign": 1}, {"source": 3, "target": 4, "sign": -1}]}\n',
    "gexf": '<gexf><graph><nodes><node id="1"/><node id="2"/><node id="3"/><node id="4"/></nodes>'
    '\n<edges><edge source="1" target="2"/><edge source="2" target="3" weight="-1"/>\n'
    '<edge source="1" target="3"/><edge source="3" target="4" weight="-1"/></edges></graph></gexf>',
    "pajek matrix": "*Vertices 4\n*Matrix\n0 1 1 0\n1 0 -1 0\n1 -1 0 -1\n0 0 -1 0\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n4 4 4\n2 1 1\n3 2 -1\n3 1 1\n4 3 -1\n",
    "mtx array": "%%MatrixMarket matrix array real symmetric\n"
    "4 4\n0\n1\n1\n0\n0\n-1\n0\n0\n-1\n0\n",
    "gml": "graph\n[\n node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\n"
    " edge [ source 1 target 2 value 1 ] edge [ source 2 target 3 value -1 ]\n"
    " edge [ source 1 target 3 value 1 ] edge [ source 3 target 4 value -1 ]\n]\n",
    "graphml": '<?xml version="1.0"?>\n<graphml><key id="d" for="edge" attr.name="sign">'
    '<default>1</default></key><graph edgedefault="undirected">\n<node id="1"/><node id="2"/>'
    '<node id="3"/><node id="4"/>\n<edge source="1" target="2"/><edge source="2" target="3">'
    '<data key="d">-1</data></edge>\n<edge source="1" target="3"/><edge source="3" target="4">'
    '<data key="d">-1</data></edge></graph></graphml>\n',
}
FORMULAS = [
    "a = b; b != c\na + b + c = 1\n",
    "p cnf 3 6\nx1 2 0\n1 3 0\n-1 -3 0\nx -1\n2 3 0\n2 0\nx 0\n",
]
SAVED = {
    "clean": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}


def graph(content, **options):
    return rb.read_graph(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def formula(content, **options):
    return rb.read_formula(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def signed_edges(G):
    return {(*sorted(map(str, (u, v))), sign) for u, v, sign in G.edges(data="sign")}


@pytest.mark.parametrize("name", GRAPHS)
def test_every_format_saved_every_way(name):
    for save in SAVED.values():
        G = graph(save(GRAPHS[name]))
        assert signed_edges(G) == SIGNED and len(G) == 4


@pytest.mark.parametrize("text", FORMULAS)
def test_formulas_saved_every_way(text):
    assert all(formula(save(text)) == formula(text) for save in SAVED.values())


@pytest.mark.parametrize(
    "text",
    [
        "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
        "p tw 4 4\n1 2\n2 3\n1 3\n3 4\n",
        "Cx\n",
        ">>graph6<<Cx\n",
        nx.to_sparse6_bytes(nx.lollipop_graph(3, 1), header=False),
        "*Vertices 4\n*Edgeslist\n3 1 2 4\n1 2\n",
    ],
)
def test_formats_without_signs(text):
    assert nx.is_isomorphic(graph(text), nx.lollipop_graph(3, 1))


@pytest.mark.parametrize(
    "write", [nx.write_edgelist, nx.write_gml, nx.write_graphml, nx.write_pajek]
)
@pytest.mark.parametrize("attribute", ["sign", "color"])
@pytest.mark.filterwarnings("ignore:Edge attribute")
def test_what_networkx_writes(write, attribute, tmp_path):
    G = rb.example("rivals")
    K = nx.Graph((u, v, {attribute: str(value)}) for u, v, value in G.edges(data=attribute))
    write(K, tmp_path / "file")
    assert signed_edges(rb.read_graph(tmp_path / "file")) == signed_edges(G)


def test_names_are_text():
    G = graph('007,7\n7,NA\n"a, b","say ""hi"""\n"#tag",Zoë\n'.encode("cp1252"))
    assert list(G) == ["007", "7", "NA", "a, b", 'say "hi"', "#tag", "Zoë"]
    assert set(graph("source a\na target\nsource target\n")) == {"source", "a", "target"}
    assert list(graph("New York\tLos Angeles\nLos Angeles\tRio\n")) == [
        "New York",
        "Los Angeles",
        "Rio",
    ]


@pytest.mark.parametrize(
    ("text", "options", "notice", "edges"),
    [
        ("*Vertices 2\n*Arcs\n1 2\n", {}, "arcs are read as undirected", 1),
        ("a b\nb a\n", {}, "1 repeat of a pair merged", 1),
        ("a b 1\nb a -1\n", {}, "1 pair with both signs", 2),
        ("a b 0\nb c -1\n", {}, "1 edge of weight 0 dropped", 1),
        ("a b 3\nb c -1e-999\n", {}, "takes the sign of its weight", 2),
        ("a b 1\nb c -1\n", {"signed": False}, "signed=True", 2),
        ("p edge 3 3\ne 1 2\n", {}, "header says 3 edges, but the file has 1", 1),
        ("3 3\n1 2 1\n", {}, "cut short", 1),
        ("% sym\n% 5 3 3\n1 2\n", {}, "cut short", 1),
        ("% bip unweighted\n1 1\n1 2\n", {}, "different vertices", 2),
        ("*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", {}, "named by their ids", 1),
        ("ann,bob\nAnn,bob\n", {}, "look alike", 2),
        (",A,B,C\na,0,1,1\nb,0,0,1\nc,0,0,0\n", {}, "arcs", 3),
        ("a,b\n#b,c\n", {}, "look like edges", 1),
        ("who,whom\na,b\nb,c\nc,a\n", {}, "header=True", 4),
    ],
)
def test_each_choice_is_told(text, options, notice, edges):
    with pytest.warns(rb.InputWarning) as told:
        assert graph(text, **options).number_of_edges() == edges
    assert sum(notice in str(w.message) for w in told) == 1


def test_a_clean_file_gives_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert graph("source,target,sign\na,b,1\nb,c,-1\n").size() == 2


def test_options_settle_what_is_ambiguous():
    assert signed_edges(graph("a b 0\nb c 1\n", negative=0)) == {("a", "b", -1), ("b", "c", 1)}
    assert graph("3 2\n1 2\n1 3\n", format="rudy").size() == 2
    assert graph("3 2\n1 2\n1 3\n", format="edgelist").size() == 3
    assert signed_edges(graph("-1,a,b\n", columns=[2, 3, 1])) == {("a", "b", -1)}
    assert graph("who,whom\na,b\n", header=True).size() == 1
    assert graph("x y\n1 2\n2 3\n", header=False).size() == 3
    assert set(graph("ж я\n".encode("koi8-r"), encoding="koi8-r")) == {"ж", "я"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("a b 1\nb c 0\n", "line 2.*negative=0 or negative=1"),
        ("a b 1\nb c\n", "line 2.*has no sign"),
        ("a,b,1\nb,c,maybe\n", "line 2.*'maybe'"),
        ("a b\nb c\nc\n", "line 3.*two ends"),
        ("1 2 3 4\n2 3\n3 4 5\n", "fields"),
        ("source,target\na,b\nSmith, J.,c\n", "line 3.*quotes"),
        ('a,b\n"c,d\ne,f\n', "line 2.*quote"),
        ("3 2\n1 2\n1 3\n", "format=.edgelist. or format=.rudy."),
        ("-1,a,b\n1,b,c\n", "columns="),
        ("0 1 1 0 1\n1 0 1 0 0\n1 1 0 1 0\n", "cut short"),
        (",a,b,c\na,0,1,1\nb,1,0,1\n", "matrix.*cut short"),
        ("p edge 2 1\ne 1 3\n", "line 2.*no vertex 3"),
        ("p edge 1000000000 1\n", "line 1.*limit"),
        ("1000000000 1\n1 2 1\n", "line 1.*limit"),
        ("*Vertices 1000000000\n", "limit"),
        (":~~~~~~~~\n", "limit"),
        ("@\nC\n", "line 2.*graph6"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0\n", "square"),
        ("graph [ node [ id 1 ]\n", "cut short"),
        ("graph [\nedge [ source 1 target 2 ] ]", "line 2.*unknown source"),
        ("<graphml><graph>\n<node", "line 2.*XML"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml></graphml>', "entities"),
        ('{"nodes": []}', "JSON"),
        ("a = b\n", "formula in text form, not a graph"),
        ("p cnf 1 1\nx1 0\n", "XOR DIMACS formula, not a graph"),
        (b"PK\3\4", "spreadsheet"),
        ("é a\n".encode() + b"\xe9 b\n", "line 2.*encoding="),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-9], "cut short"),
    ],
)
def test_bad_graphs(content, message):
    with pytest.raises(rb.InputError, match=message):
        graph(content, signed=True)


def test_a_bomb_is_refused(monkeypatch):
    monkeypatch.setattr("redblue._io.source.MAX_BYTES", 1 << 20)
    with pytest.raises(rb.InputError, match="exceeds the limit"):
        graph(gzip.compress(b"a b\n" * (1 << 20)))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (FORMULAS[1], "x1 != x2; x1 != x3; x1 + x2 + x3 = 0; x2 = 1; 0 = 1"),
        ("p xnf 2 1\nx 1 -1 2 0\n", "x2 = 0"),
        ("p cnf 3 4\n1 2 3\n1 -2 -3 0\n-1 2 -3\n-1 -2 3 0\n", "x1 + x2 + x3 = 1"),
        ("p cnf 2 2\n1 -2\n0\n-1 2\n0\n%\n0\n", "x1 = x2"),
        ("p cnf 2 4\n1 2 0 1 -2 0 -1 2 0 -1 -2 0\n", "x1 != x2; x1 = x2"),
        ("c ind 1 0\nx1 2 0\n", "x1 != x2"),
    ],
)
def test_xor_dimacs(text, meant):
    assert str(formula(text)) == str(rb.XorFormula.parse(meant))


def test_xor_only():
    with pytest.warns(rb.InputWarning, match="dropped"):
        assert str(formula("p cnf 2 2\n1 2 0\nx 2 0\n", xor_only=True)) == "x2 = 1"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p cnf 2 2\nx 2 0\n1 2 0\n", "line 3.*xor_only=True"),
        ("p cnf 2 1\nx .2 1 2 0\n", "line 2.*ANF"),
        ("p xnf 3 1\n-1+2 3 0\n", "line 2.*2-XNF"),
        ("p cnf 2 3\nx 1 0\nx 2\n", "line 3.*cut short"),
        ("p cnf 1000000000 1\n", "limit"),
        ("a = b\nb ? c\n", "line 2, column 3"),
        ("a b\nb c\n", "edge list, not a formula"),
        ("Bw\n", "graph6"),
        ("p edge 2 1\ne 1 2\n", "graph, not a formula"),
        ("", "empty"),
    ],
)
def test_bad_formulas(text, message):
    with pytest.raises(rb.InputError, match=message):
        formula(text)


@given(
    st.lists(
        st.tuples(
            st.lists(st.text(max_size=4) | st.sampled_from(["xor", "p", "graph"]), max_size=4),
            st.integers(0, 1),
        ),
        max_size=5,
    )
)
def test_text_round_trip(tmp_path_factory, clauses):
    phi, path = rb.XorFormula.from_clauses(clauses), tmp_path_factory.getbasetemp() / "phi.txt.gz"
    rb.write_formula(phi, path)
    assert rb.read_formula(path).clauses == phi.clauses


@given(oracle.formulas())
def test_dimacs_round_trip(tmp_path_factory, phi):
    path = tmp_path_factory.getbasetemp() / "phi.cnf"
    rb.write_formula(phi, path)
    names = dict(enumerate(phi.variables, 1))
    back = [rb.XorClause([names[j] for j in c.variables], c.parity) for c in rb.read_formula(path)]
    assert back == list(phi)


LISTS = ["1: 2 3\n2: 1\n3:\n", "a b c\nb c\nc\n", "(1, 2)\n(2, 3)\n", "# a,b,sign\n1,2,1\n2,3,-1\n"]
PIECES = [
    b"",
    b"\n",
    b" ",
    b",",
    b'"',
    b"-",
    b"0",
    b"9" * 30,
    b"\0",
    b"\xff",
    b"[",
    b"]",
    b"<",
    b"*",
    b"%",
    b"~",
    b":",
    "²".encode(),
    b"\t",
    b"x",
]


@pytest.mark.parametrize(
    "text", [*GRAPHS.values(), *FORMULAS, "Cx\nDQc\n", ":Fa@x^\n", "0 1 1\n1 0 1\n1 1 0\n", *LISTS]
)
@given(seed=st.integers(0, 10**9))
def test_mutated_files_raise_only_our_exception(text, seed):
    rng = random.Random(seed)
    data = bytearray(
        text.encode() if rng.random() < 0.9 else rng.choice(list(SAVED.values()))(text)
    )
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data) + 1)
        data[at : at + rng.choice([0, 1, 1, 2, 9, 999])] = rng.choice(PIECES)
    forced = rng.choice(list(FORMATS))
    for read, kind in ((graph, nx.Graph), (formula, rb.XorFormula)):
        for format in (None, forced):
            try:
                assert isinstance(read(bytes(data), format=format), kind)
            except rb.InputError as error:
                assert str(error).startswith(("input", "the file"))
