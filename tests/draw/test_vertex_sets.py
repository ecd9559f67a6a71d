"""Pictures of sets of vertices, read back from the renderer."""

from itertools import islice

import networkx as nx
import oracle
import pytest
from painted import edges_of_solution, new_axes, on_axes

import redblue as rb
from redblue import draw

G = oracle.signed(nx.petersen_graph(), 3)
SETS = list(islice(rb.maximal_induced_balanced_subgraphs(G, "color"), 3))


def check_shows(painted, S):
    fills, kept = painted.fills, [e for e in G.edges if S.issuperset(e)]
    assert {v for v in G if fills[str(v)] == "orange"} == set(G) - S != set()
    assert {fills[str(v)] for v in S} == {"cream", "dark"}
    for u, v in kept:
        assert (fills[str(u)] != fills[str(v)]) == (G.edges[u, v]["color"] == "blue")
    assert painted.edges() == edges_of_solution(G, kept)


def test_a_set_has_its_sides_and_the_other_vertices_are_left_out():
    ax = draw.graph(G, ax=new_axes(), vertices=iter(SETS[0]))
    check_shows(on_axes(ax), SETS[0])
    assert "left out" in [text.get_text() for text in ax.get_legend().texts]


def test_a_gallery_takes_sets_of_vertices_beside_sets_of_edges():
    H = rb.proximity.complete(G)
    *of_sets, of_edges = draw.gallery(G, ax=new_axes(), solutions=[*SETS, H]).child_axes
    for number, (ax, S) in enumerate(zip(of_sets, SETS, strict=True), 1):
        check_shows(on_axes(ax), S)
        assert ax.get_title() == f"{number}: {len(S)} vertices"
    assert on_axes(of_edges).edges() == edges_of_solution(G, H)


def test_a_gallery_tells_vertices_that_are_pairs_from_edges():
    pair = (0, 0), (0, 1)
    ax = draw.gallery(nx.grid_2d_graph(2, 2), ax=new_axes(), solutions=[pair, [pair]])
    assert [panel.get_title() for panel in ax.child_axes] == ["1: 2 vertices", "2: 1 edge"]


def test_the_sides_layout_names_the_other_vertices_in_a_title_that_fits():
    K = nx.complete_graph([f"Wilhelmina Woolworth {i}" for i in range(6)])
    ax = draw.graph(K, ax=new_axes(5), vertices=list(K)[:2], layout="sides")
    assert len(on_axes(ax).edges()) == 1
    assert ax.get_title().startswith("Left out: ") and ax.get_title().endswith("5")
    assert ax.title.get_window_extent().width <= ax.figure.bbox.width


def test_a_set_with_a_conflict_gets_no_sides():
    ax = draw.graph(nx.complete_graph(4), ax=new_axes(), vertices=[0, 1, 2])
    assert "conflicting cycle" in ax.get_title()
    assert on_axes(ax).fills == {"0": "white", "1": "white", "2": "white", "3": "orange"}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vertices": [0, 99]}, "99 is not a vertex"),
        ({"vertices": [0], "H": []}, "give only one"),
        ({"vertices": G, "layout": "sides"}, "conflicting cycle"),
    ],
)
def test_wrong_sets(options, message):
    with pytest.raises(rb.InputError, match=message):
        draw.graph(G, ax=new_axes(), **options)


@pytest.mark.parametrize(
    ("flags", "words", "left_out"),
    [
        ("--best", "leaves out 1 of 5 vertices (cost 1, proven best)", 1),
        ("--solution 2 --connected", "Solution 2", 2),
        ("--limit 9", "5: 4 vertices", 9),
        ("--best --layout sides", "Left out: c", 0),
        ("--best --show camps", "Left out: c", 0),
    ],
)
def test_the_command(run, saved, tmp_path, flags, words, left_out):
    bowtie, output = saved("a b\nb c\nc a\nc d\nd e\ne c\n"), tmp_path / "a.tex"
    assert run("draw", bowtie, "--induced", *flags.split(), "-o", output)[0] == 0
    text = output.read_text()
    assert words in text and text.count("[vertex, left out vertex") == left_out


@pytest.mark.parametrize(
    "flags", ["--show order", "--orbits", "--step 1", "--best --connected", "--best --solution 2"]
)
def test_options_for_sets_of_edges_are_refused(run, tmp_path, flags):
    output = tmp_path / "a.png"
    assert run("draw", "--example", "house", "--induced", *flags.split(), "-o", output)[0] == 2
    assert not output.exists()
