"""Checks on the result of a reading, which hold whether the layout is detected or named."""

import re

import pytest
from files import read

import redblue as rb

REFUSED_WITH_OFFERS = [
    ("a\nb\nc\n", []),
    ("a b\nb c\nc\n", ["adjlist"]),
    ("1 2 3 4\n2 3\n3 4 5\n", ["adjlist"]),
    ("1 2 3 4\n2 3\n1 4 5\n", []),  # as an adjacency list, it has two lines for a vertex
    ("a b c\nb c a\nb a d\n", ["adjlist", "sif"]),
    ("# a\nb\nc\n# b\nc\n", []),  # LGL, which is no edge list either
    ("# a\nb 0.5\nc 0.7\n# b\nc 0.1\n", ["edgelist"]),
    (",p,q,r\na,1,0,1\nb,0,1,1\n", ["matrix", "edgelist"]),
    (",p,q,r\na,0,0,0\nb,0,0,0\n", ["edgelist"]),
    ("3 2\n1 2\n1 3\n", ["edgelist", "rudy"]),
    ("v1,pp,v2\n", ["sif"]),  # as an edge list, it is only a header
    ("7\n1 2\n2 3\n", ["adjlist"]),
]


@pytest.mark.parametrize(("text", "formats"), REFUSED_WITH_OFFERS)
def test_an_error_offers_only_formats_that_give_edges(text, formats):
    with pytest.raises(rb.InputError) as refusal:
        read(text)
    assert type(refusal.value) is rb.InputError
    assert re.findall(r'format="(\w+)"', str(refusal.value)) == formats
    assert all(read(text, format=format)[0] for format in formats)


def test_a_ragged_system_is_not_offered_as_an_augmented_matrix(run, saved):
    assert "--from augmented" in run("signatures", saved("1 0 1\n0 1 1\n"))[2]
    assert "ragged" in run("signatures", saved("1 0 1\n0 1\n"))[2]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("1--2\n2--3\n", {"format": "adjlist"}),
        ("a\nb\n", {"format": "sif"}),
        ("source,target\n", {}),
        ("0 0 0\n0 0 0\n0 0 0\n", {}),
        ("p edge 3 0\n", {}),
        ("graph [ node [ id 1 ] ]", {}),
        ("B?\n", {}),
        ("a b 0\nb c 0\n", {"negative": "war", "positive": "peace"}),
    ],
)
def test_a_graph_with_no_edges_gets_a_notice(text, options):
    edges, notices = read(text, **options)
    assert not edges and "has no edges" in notices


def test_a_census_with_an_empty_graph_gets_no_notice(run, saved):
    code, out, err = run("bipartite", "--count", saved("B?\nBw\n"))
    assert code == 0 and "no edges" not in err and len(out.splitlines()) == 2


@pytest.mark.parametrize("format", [None, "edgelist"])
@pytest.mark.parametrize("text", ["4 bcd,adc,abd,acb", "3 bc,ca,ab", "1 2 2 3 3 1", "a b c\n"])
def test_a_lone_row_with_unused_cells_is_refused(text, format):
    with pytest.raises(rb.InputError, match="line 1: the only row would give a single edge"):
        read(text, format=format)
    assert read(text, format=format, columns=[1, 2])[0].count("~") == 1


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        ("a b", {}, "a~b"),
        ("a,b,,", {}, "a~b"),
        ("a b -2", {}, "a-b*2"),
        ("a b foe", {}, "a-b"),
        ("a b war", {"negative": "war"}, "a-b"),
        ("from,to,note,year\na,b,old,1990", {}, "a~b"),
    ],
)
def test_a_lone_edge_is_read(text, options, edges):
    assert read(text, **options)[0] == edges


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('source,target\na,b\nb,c\n#g,"Lee, Bo"\n', 4),
        ('a b\n#g "Lee Bo"\nb c\n', 2),
        ("#g,h\na,b\nb,c\n", 1),
        ("source,target\n#g,h\na,b\n", 2),
        ("a,b\n\n  %g,(1, 2)\n", 3),
        ("a b\n//host/g h\n", 2),
        ("a,b\n#,b\n", 2),
        ("a,b\n#😀,b\n", 2),
        ("a b {'weight': 1}\n#g h {'weight': 2, 'w': 3}\n", 2),
        ("a: b c\nb: c\n#g: a b c d\n", 3),
        ("a pp b\n#g pp a b\n", 2),
    ],
)
def test_a_skipped_row_that_looks_like_an_edge_gets_a_notice(text, line):
    assert f"skipped 1 of its lines as comments, from line {line} on" in read(text)[1]


@pytest.mark.parametrize(
    "comment", ["# two words", "#source target", "#-----", "#made by hand", '#an "open']
)
def test_an_ordinary_comment_gets_no_notice(comment):
    assert read(f"{comment}\na b\nb c\n") == ("a~b b~c", "")


@pytest.mark.parametrize("format", ["edgelist", "adjlist", "sif"])
def test_names_that_look_alike_get_a_notice_in_each_layout(format):
    assert "look alike" in read("Ann 1 b\nann 2 b\n", format=format)[1]


def test_a_name_with_and_without_a_colon_is_refused():
    with pytest.raises(rb.InputError, match="line 1: '1:' and '1' would be two vertices"):
        read("1: 2\n2: 1\n", format="edgelist")
