"""An adjacency list is consistent, or else it is refused at the line that spoils it."""

import io

import networkx as nx
import pytest
from files import read

import redblue as rb

GRAPHS = [nx.petersen_graph(), nx.wheel_graph(6), nx.cycle_graph(5), nx.complete_graph(4)]


def listed(G, colon, end=""):
    rows = (f"{u + 1}{colon} {' '.join(str(v + 1) for v in G[u])}{end}\n" for u in G)
    return "".join(rows)


def pairs(text, **options):
    words = read(text, **options)[0].split()
    return {frozenset(int(v) - 1 for v in word.split("~")) for word in words}


@pytest.fixture(params=GRAPHS, ids=["Petersen", "wheel", "cycle", "K4"])
def G(request):
    return request.param


@pytest.mark.parametrize("format", [None, "adjlist"])
class TestWhetherOrNotTheFormatIsNamed:
    @pytest.mark.parametrize("title", ["Petersen", "Graph 1", "N=10", "Graph 1, as drawn\nby hand"])
    def test_a_title_above_colons_is_skipped(self, G, format, title):
        text = f"{title}\n{listed(G, ':')}"
        assert pairs(text, format=format) == set(map(frozenset, G.edges))
        assert "skipped as a title" in read(text, format=format)[1]

    @pytest.mark.parametrize("end", [" 0", " -1"])
    def test_a_number_that_ends_each_line_is_no_vertex(self, G, format, end):
        text = f"N={len(G)}\n{listed(G, ':', end)}"
        assert pairs(text, format=format) == set(map(frozenset, G.edges))
        assert "that ends each line" in read(text, format=format)[1]

    @pytest.mark.parametrize("title", ["Petersen graph", "N=10"])
    def test_a_title_without_colons_is_refused(self, G, format, title):
        with pytest.raises(rb.InputError, match="line 1: "):
            read(f"{title}\n{listed(G, '')}", format=format)

    @pytest.mark.parametrize("colon", [":", ""])
    @pytest.mark.parametrize("after", ["Girth: 3", "Acyclic: No", "Chromatic Number: 3", "end"])
    def test_text_below_the_graph_is_refused(self, G, format, colon, after):
        with pytest.raises(rb.InputError, match=f"line {len(G) + 2}: "):
            read(f"{listed(G, colon)}\n{after}\n", format=format)

    @pytest.mark.parametrize("colon", [":", ""])
    @pytest.mark.parametrize("gap", ["", "\n"])
    def test_a_second_graph_is_refused(self, G, format, colon, gap):
        with pytest.raises(rb.InputError, match=f"line {len(G) + 1 + len(gap)}: .* second graph"):
            read(listed(G, colon) + gap + listed(nx.path_graph(4), colon), format=format)

    @pytest.mark.parametrize("colon", [":", ""])
    def test_a_file_that_is_cut_short_is_refused(self, format, colon):
        lines = listed(nx.petersen_graph(), colon).splitlines()
        with pytest.raises(rb.InputError, match=r"line 4: '4' lists '9'.* cut short"):
            read("\n".join(lines[:8]), format=format)

    def test_a_fact_among_named_vertices_is_refused(self, format):
        with pytest.raises(rb.InputError, match="line 4: 'Girth' lists '3'"):
            read("a: b c\nb: a c\nc: a b\nGirth: 3\n", format=format)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a: b c\nb: c\n", "a~b a~c b~c"),
        ("1: 2 3\n2: 3\n3:\n", "1~2 1~3 2~3"),
        ("a: b\na: c\n", "a~b a~c"),
        ("1: 2 0\n2: 3 0\n", "1~2 1~0 2~3 2~0"),
        ("0,1,4\n1,2,7\n2,3,1\n3,4,2\n4,5,3\n", "0+1*4 1+2*7 2+3 3+4*2 4+5*3"),
    ],
)
def test_a_list_need_not_have_each_edge_twice(text, edges):
    assert read(text)[0] == edges


def test_a_vertex_without_neighbours_is_kept():
    assert list(rb.read_graph(io.StringIO("1: 2 3\n2: 1 3\n3: 1 2\n4:\n"))) == list("1234")
