"""Files that would pass for something else are read right, or refused with their true cause."""

import io
import re
import tracemalloc
import zipfile

import networkx as nx
import openpyxl
import pytest
from files import read, workbook

import redblue as rb
from redblue._io import source


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("1.0 2\n2.0 3\n3.0 1\n", "1~2 1~3 2~3"),
        ("1.1 1.10\n1.10 2\n", "1.1~1.10 1.10~2"),
        ("1\n0.5 1\n-0.4 0.7 1\n", "0+1*0.5 0-2*0.4 1+2*0.7"),
        (",a,b,c\na\nb,0.5\nc,-0.4,0.7\n", "a+b*0.5 a-c*0.4 b+c*0.7"),
        (",a,b,c,\na,0,\nb,1,0,\nc,0,-1,0,\n", "a+b b-c"),
        ("a 0\nb 1 0\nc 0 -1 0\n", "a+b b-c"),
        ("0\n1 0\n2 0 1\n", "0~1 0~2 1~2"),
        (",2.0,1.0,3.0\n1,1,0,0\n2,0,1,-1\n3,-1,0,0\n", "1+2 2-3"),
        ("a,b,np.float64(-0.5)\n", "a-b*0.5"),
        ("from,to,effect,score\na,b,activation,0.6\nb,c,binding,0.2\n", "a~b*0.6 b~c*0.2"),
    ],
)
def test_read_right(text, edges):
    assert read(text)[0] == edges


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2\n2.0 3\n3 1\n", "line 2: '2.0' and '2' would be two"),
        ("1 100000\n1e+05 3\n3 1\n", "spell each number one way"),
        (",0,1,2,3\n0,0,1,2,2\n1,1,2,0,3\n", "edge index"),
        ("source,0,1,2,2\ntarget,1,2,0,3\n", "edge index"),
        ("0 1 2 2 3\n1 2 0 3 0\n1 -1 1 1 1\n", "edge index"),
        ("{'a': ['b', 'c'],\n 'b': ['c']}\n", "printed dict"),
        ("defaultdict(<class 'list'>, {0: [1, 2], 1: [2]})\n", "printed dict"),
        ("{(0, 1), (1, 2), (0, 2)}\n", "single edge"),
        ("EdgeView([(0, 1), (1, 2), (0, 2)])\n", "single edge"),
        ("0 [1, 2]\n1 [0, 2]\n", "printed dict, set"),
        ("a,b\n#N/A,c\nb,c\n", "line 2: #N/A is a spreadsheet's error"),
        ("a,b\nc,#REF!\nb,c\n", "line 2: #REF! is a spreadsheet's error"),
        ("1,1,2\n2,2,3\n3,3,1\n7,7,1\n", "rows would be loops"),
        ('// mine\n{"nodes": [], "edges": []}', "line 1: JSON allows no comments"),
        ('{\n"nodes": [], /* none */ "edges": []}', "line 2: JSON allows no comments"),
        ("# by LEDA\nLEDA.GRAPH\nvoid\nvoid\n-2\n0\n0\n", "LEDA"),
    ],
)
def test_refused_with_the_cause(text, cause):
    with pytest.raises(rb.InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a b 0\nb c 1\na c 0\n", "all 0 or 1"),
        ("from,to,sign\na,b,1\nb,c,2\n", "all 1 or 2"),
        ("a b friend\nb c colleague\n", "'colleague'"),
        ("from,to,label,score\na,b,1,0.5\nb,c,0,0.7\n", "'label' looks like signs"),
        ("from,to,weight,logFC\na,b,1,0.5\nb,c,2,-0.7\n", "'logFC' looks like signs"),
        ("a b {'weight': 2, 'tie': 'foe'}\nb c {'weight': 1, 'tie': 'kin'}\n", "apart from 'kin'"),
    ],
)
def test_every_command_refuses_doubtful_signs_alike(run, saved, tmp_path, text, cause):
    path, page = saved(text), tmp_path / "out.html"
    commands = ["balanced"], ["conflicts"], ["draw", "-o", page.with_suffix(".png")]
    for command in (*commands, ["steps", "-o", page], ["lesson", "-o", page]):
        code, _, err = run(*command, path)
        assert code == 1 and cause in err and not re.search("[a-z]=", err)
    with pytest.raises(rb.InputError, match=cause) as refusal:
        read(text, signed=True)
    assert "--" not in str(refusal.value) and run("bipartite", path)[0] == 0


def test_codes_find_the_signs_beside_a_score_that_has_one_by_chance():
    text = "from,to,label,score\na,b,1,0.5\nb,c,0,0.7\na,c,0,1\n"
    assert read(text, negative=1)[0] == "a-b*0.5 a+c b+c*0.7"


def test_a_sif_file_whose_first_row_looks_like_a_header(saved):
    assert read(saved("source binds target\nx binds y\n", "a.sif"))[0] == "source~target x~y"
    assert read(saved("source type target\nx binds y\n", "b.sif"))[0] == "x~y"


def test_a_long_printed_list():
    for G in (nx.cycle_graph(20_001), nx.grid_2d_graph(70, 70)):
        assert len(read(str(list(G.edges)))[0].split("~")) == G.size() + 1


def test_merged_cells_count_in_each_place_but_for_a_title():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["Ties"], ["from", "to", "sign"], ["a", "b", -1], [None, "c"], ["b", "c", 1]):
        book.active.append(row)
    for cells in ("A1:C1", "A3:A4", "C3:C4"):
        book.active.merge_cells(cells)
    book.save(file)
    assert read(io.BytesIO(file.getvalue()))[0] == "a-b a-c b+c"


def test_strict_ooxml_is_named():
    strict = io.BytesIO()
    with zipfile.ZipFile(workbook(ties=[["a", "b"]])) as usual, zipfile.ZipFile(strict, "w") as out:
        old, new = (
            b"schemas.openxmlformats.org/spreadsheetml/2006",
            b"purl.oclc.org/ooxml/spreadsheetml",
        )
        for name in usual.namelist():
            out.writestr(name, usual.read(name).replace(old, new))
    with pytest.raises(rb.InputError, match="Strict OOXML"):
        read(io.BytesIO(strict.getvalue()))


@pytest.mark.parametrize(
    ("start", "edge"),
    [
        ("", "a,b\n"),
        ('{"edges": [', '{"source": 1, "target": 2},'),
        ("graph [\n", "edge [ source 1 target 2 ]\n"),
        ("<graphml>", '<edge source="1" target="2"/>'),
        ("p edge 2 1\n", "e 1 2\n"),
    ],
)
def test_too_many_edges_are_refused_before_parsing(monkeypatch, start, edge):
    monkeypatch.setitem(source.LIMITS, "edges", 50)
    with pytest.raises(rb.InputError, match="its number of edges is past the limit of 50"):
        read(start + edge * 200 + '"')


def test_defaults_are_not_copied_to_each_edge():
    keys = [f'<key id="k{i}"><default>x</default></key>' for i in range(1000)]
    nodes = [f'<node id="{i}"/><edge source="0" target="{i}"/>' for i in range(1000)]
    text = f"<graphml>{''.join(keys)}<graph>{''.join(nodes)}</graph></graphml>"
    tracemalloc.start()
    edges, _ = read(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(edges.split()) == 1000 and peak < 100 * len(text)


def test_a_gexf_edge_without_a_value_takes_the_default():
    text = """<gexf><graph><attributes class="edge">
    <attribute id="0" title="sign" type="integer"><default>-1</default></attribute></attributes>
    <nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b"/>
    <edge source="b" target="c"><attvalues><attvalue for="0" value="1"/></attvalues></edge>
    </edges></graph></gexf>"""
    assert read(text)[0] == "a-b b+c"


def test_the_rows_of_a_pajek_partition_are_no_edges():
    text = "*Vertices 3\n*Edges\n1 2\n*Partition camps\n*Vertices 3\n1 3\n2\n"
    assert read(text)[0] == "1~2"
