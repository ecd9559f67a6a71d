"""What each picture shows, read back from what matplotlib paints."""

from collections import Counter
from itertools import combinations, islice, permutations

import networkx as nx
import numpy as np
import oracle
import pytest
from painted import edges_of_solution, ends, marked, new_axes, on_axes, overlapping

import redblue as rb
from redblue import draw, proximity

GRAPHS = {
    "rivals": nx.Graph(
        (u, v, {"color": "red" if sign > 0 else "blue"})
        for u, v, sign in rb.example("rivals").edges(data="sign")
    ),
    "paper": rb.example("paper"),
    "house": nx.house_graph(),
    "units": rb.to_multigraph(rb.example("units")),
}
each_graph = pytest.mark.parametrize("G", GRAPHS.values(), ids=GRAPHS)
SIDES = "cream", "dark"


def check_solution(ax, G, H):
    picture = on_axes(ax)
    assert picture.edges() == edges_of_solution(G, H)
    sides = rb.bipartite.bipartition(G, H)
    assert picture.fills == {str(v): SIDES[v in sides[1]] for v in G}
    return picture


@each_graph
def test_a_graph_shows_each_edge_in_its_colour(G):
    picture = on_axes(draw.graph(G, ax=new_axes()))
    assert picture.edges() == edges_of_solution(G, oracle.edges_of(G))
    assert picture.fills == dict.fromkeys(map(str, G), "white") and not picture.highlights()


@each_graph
def test_a_solution_shows_its_dropped_edges_and_its_sides(G):
    for H in islice(proximity.search(G), 3):
        check_solution(ax := draw.graph(G, ax=new_axes(), H=H), G, H)
        legend = {text.get_text() for text in ax.get_legend().texts}
        assert {"dropped", "side 0"} <= legend
        assert ("side 1" in legend) == bool(rb.bipartite.bipartition(G, H)[1])


def test_dropped_edges_stay_visible_among_many_long_names():
    G = nx.relabel_nodes(oracle.signed(nx.gnm_random_graph(30, 55, seed=3)), "Alexandria {}".format)
    picture = on_axes(draw.graph(G, ax=new_axes(), H=proximity.complete(G)))
    assert min(line.width for line in picture.lines if line.dotted) >= 0.7


def test_sides_that_a_line_separates_are_shaded():
    G, pos = nx.cycle_graph(4), {0: (0, 0), 1: (1, 0), 2: (0, 1), 3: (1, 1)}
    picture = on_axes(draw.graph(G, pos, new_axes(), H=G.edges))
    for region, fill, side in zip(picture.shapes, ("cream", "grey"), ("02", "13"), strict=False):
        away = {v: box.centre - region.centre for v, box in picture.vertices.items()}
        inside = {v for v, z in away.items() if abs(z.real) < region.half.real}
        assert (region.fill, inside) == (fill, set(side))
    pos[2], pos[3] = pos[3], pos[2]
    assert len(on_axes(draw.graph(G, pos, new_axes(), H=G.edges)).shapes) == len(G)


@each_graph
def test_camps_stand_apart_and_mark_what_is_dropped(G):
    H = proximity.complete(G)
    picture = check_solution(draw.camps(G, ax=new_axes(), H=H), G, H)
    assert picture.highlights() == marked(orange=set(oracle.edges_of(G)) - H)
    left, right = ([b.centre.real for b in picture.vertices.values() if b.fill == f] for f in SIDES)
    assert max(left) < min(right)


def test_large_camps_show_each_edge_and_each_side():
    G = oracle.signed(nx.gnm_random_graph(300, 500, seed=1))
    G.remove_nodes_from(list(nx.isolates(G)))
    H = next(rb.maximal_red_blue_subgraphs(G))
    picture = on_axes(ax := draw.camps(H, nx.circular_layout(G), new_axes(11, 7)))
    assert len(ax.collections) <= 6  # and not an artist for each edge or dot
    centres = np.array([box.centre for box in picture.vertices.values()])
    centres -= (centres.max() + centres.min()).real / 2 + 1j * centres.imag.mean()
    turns = (np.angle(centres) / 2 / np.pi * len(G)).round().astype(int) % len(G)
    vertex = {name: list(G)[turn] for name, turn in zip(picture.vertices, turns, strict=True)}
    assert all(name == str(v) for name, v in vertex.items() if isinstance(name, str))
    assert {vertex[name]: fill for name, fill in picture.fills.items()} == {
        v: SIDES[v in H.sides[1]] for v in G
    }
    found = Counter(
        (ends([vertex[end] for end in picture.ends_of(line)]), line.colour, line.dotted)
        for line in picture.lines
    )
    lost = Counter((ends(e), "orange", False) for e in H.removed)
    assert found == edges_of_solution(G, H) + lost


@each_graph
def test_the_order_numbers_the_edges_as_mu_does(G):
    H = proximity.complete(G)
    picture = check_solution(draw.order(G, ax=new_axes(), H=H), G, H)
    assert set(picture.tagged()) == {(str(i), ends(e)) for i, e in enumerate(proximity.mu(G, H), 1)}


@each_graph
def test_a_conflict_is_marked(G):
    cycle = rb.bipartite.conflicting_cycle(G)
    assert on_axes(draw.conflict(G, ax=new_axes())).highlights() == marked(violet=cycle)
    assert not on_axes(draw.conflict(G, ax=new_axes(), H=proximity.complete(G))).highlights()


def test_a_gallery_has_each_solution_in_turn():
    G = GRAPHS["rivals"]
    cells = draw.gallery(G, limit=4).child_axes
    for cell, H in zip(cells, islice(proximity.search(G), 4), strict=True):
        check_solution(cell, G, H)


def test_frequencies_are_wider_and_darker_where_an_edge_is_dropped_more():
    G = GRAPHS["house"]
    solutions = oracle.subgraphs(G)
    share = {ends(e): sum(e not in H for H in solutions) / len(solutions) for e in G.edges}
    picture = on_axes(ax := draw.frequencies(G, ax=new_axes()))
    assert set(picture.tagged()) == {(f"{100 * x:.0f}", e) for e, x in share.items()}
    lines = {frozenset(picture.ends_of(line)): line for line in picture.lines}
    for e, f in permutations(share, 2):
        wider, darker = lines[e].width > lines[f].width, sum(lines[e].rgba) < sum(lines[f].rgba)
        assert (share[e] > share[f]) == wider == darker
    (bar,) = ax.child_axes
    assert bar.get_ylim() == pytest.approx((min(share.values()), max(share.values())))


@pytest.mark.parametrize("n", [62, 300])
@pytest.mark.parametrize("view", ["graph", "order", "conflict", "frequencies"])
def test_a_large_graph_has_every_edge_and_labels_that_stand_apart(view, n):
    G = nx.compose(nx.barabasi_albert_graph(n, 1, seed=1), nx.gnm_random_graph(n, 20, seed=1))
    G = nx.relabel_nodes(G, "v{}".format)
    pos = {v: (i / n, i * 0.618 % 1 * 0.6) for i, v in enumerate(G)}
    picture = on_axes(getattr(draw, view)(G, pos, new_axes(11, 7)))
    assert len(picture.words) > 9 and not overlapping(picture.words)
    vertex = dict(  # they have the same order from left to right
        zip(
            sorted(picture.vertices, key=lambda name: picture.vertices[name].centre.real),
            sorted(G, key=lambda v: pos[v][0]),
            strict=True,
        )
    )
    drawn = {frozenset(vertex[end] for end in picture.ends_of(line)) for line in picture.lines}
    assert drawn == set(map(ends, G.edges))


def test_approximate_frequencies_say_so():
    family = rb.Solutions.bipartite(G := nx.karate_club_graph(), memory=0)
    assert "approximate: ±" in draw.frequencies(G, family=family, exact=False, seed=1).get_title()
    assert "approximate" not in draw.frequencies(GRAPHS["house"], exact=False).get_title()


@pytest.mark.parametrize("G", [GRAPHS["house"], nx.wheel_graph(7), nx.petersen_graph()])
def test_the_solution_graph_is_in_layers_with_its_tree_marked(G):
    D, picture = proximity.solution_graph(G), on_axes(draw.solution_graph(G))
    boxes = picture.shapes[: len(D)]  # the cards, the circles or the dots
    if len(D) <= 60:
        numbers = [word for word in picture.words if word.text.isdigit()]
        assert [word.text for word in numbers] == [str(i + 1) for i in range(len(D))]
        assert all(box.covers(word.centre) for box, word in zip(boxes, numbers, strict=True))

    def solution_at(z):
        away = [(z - box.centre, box.half) for box in boxes]
        gaps = [max(abs(to.real) / half.real, abs(to.imag) / half.imag) for to, half in away]
        return list(D)[np.argmin(gaps)]

    drawn = {
        (solution_at(line.points[0]), solution_at(line.points[-2 if len(D) <= 60 else -1])): line
        for line in picture.lines
        if line.colour in ("dark", "grey")
    }
    assert drawn.keys() == set(D.edges)
    tree = {arc for arc, line in drawn.items() if line.colour == "dark"}
    assert tree == set(nx.bfs_edges(D, next(iter(D))))
    depth = list(map(nx.shortest_path_length(D, next(iter(D))).get, D))
    for i, j in combinations(range(len(D)), 2):
        assert depth[i] == depth[j] or boxes[i].centre.imag > boxes[j].centre.imag


def test_each_thumbnail_is_its_solution():
    G = GRAPHS["paper"]
    solutions = list(proximity.search(G))
    picture = on_axes(draw.solution_graph(G))
    for card, H in zip(picture.shapes, solutions, strict=False):
        inside = [line for line in picture.lines if card.covers(line.points).all()]
        found = Counter((line.colour, line.dotted) for line in inside)
        assert found == Counter(key[1:] for key in edges_of_solution(G, H).elements())


def test_the_reverse_tree_has_its_arcs():
    G = GRAPHS["house"]
    name = {H: str(i) for i, H in enumerate(proximity.search(G), 1)}
    picture, tree = on_axes(draw.reverse_tree(G)), rb.reverse.ReverseSearch(G).tree()
    assert sorted(map(picture.ends_of, picture.lines)) == sorted(
        (name[H], name[K]) for H, K in tree.edges
    )
    assert set(picture.tagged()) == {
        (str(v), frozenset((name[H], name[K]))) for H, K, v in tree.edges(data="vertex")
    }


def test_the_hasse_diagram_has_the_covers():
    picture, tops = on_axes(draw.hasse(rb.example("triangle"))), ("011", "101", "110")
    assert sorted(map(picture.ends_of, picture.lines)) == [("000", top) for top in tops]
    assert picture.fills == {"000": "blue", **dict.fromkeys(tops, "green")}
    assert Counter(word.text for word in picture.tags) == {"max": 3, "min": 1}


def test_a_tag_that_is_wider_than_its_box_is_not_cut_off():
    G = nx.relabel_nodes(nx.cycle_graph(3), "Maximilian {}".format)
    for ax in (draw.hasse(rb.XorFormula.parse("a = a")), draw.reverse_tree(G)):
        tags = [word for word in on_axes(ax).words if word.text.lower().startswith("max")]
        assert tags
        for tag in tags:
            assert (
                ax.bbox.x0
                < (tag.centre - tag.half).real
                < (tag.centre + tag.half).real
                < ax.bbox.x1
            )


def test_the_histogram_has_the_sizes():
    bars = draw.sizes(nx.petersen_graph()).patches
    found = {round(bar.get_center()[0]): bar.get_height() for bar in bars}
    assert found == {9: 40, 10: 60, 11: 30, 12: 5}
