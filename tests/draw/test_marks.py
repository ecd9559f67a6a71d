"""What each picture shows, read back from the artists on its axes."""

from collections import Counter
from itertools import combinations, islice, permutations

import networkx as nx
import numpy as np
import oracle
import pytest
from matplotlib.colors import to_hex, to_rgb
from matplotlib.patches import FancyBboxPatch

import redblue as rb
from redblue import draw, proximity
from redblue.draw._canvas import BLUE, GOLD, RED, VIOLET
from redblue.draw._lesson import slides
from redblue.draw._output import standalone
from redblue.draw._scene import SIDES

GRAPHS = {
    "rivals": rb.example("rivals"),
    "paper": rb.example("paper"),
    "house": nx.house_graph(),
    "units": rb.to_multigraph(rb.example("units")),
}
each_graph = pytest.mark.parametrize("G", GRAPHS.values(), ids=GRAPHS)


class Picture:
    """The labelled boxes of an axes, and the lines between them."""

    def __init__(self, ax):
        ax.figure.draw_without_rendering()
        self.ax = ax
        texts = {text: complex(*text.get_position()) for text in ax.texts}
        boxes = [p for p in ax.patches if isinstance(p, FancyBboxPatch) and p.zorder == 5]
        self.places, self.fills = {}, {}
        for box in boxes:
            centre = complex(box.get_x() + box.get_width() / 2, box.get_y() + box.get_height() / 2)
            (label,) = (text for text, at in texts.items() if abs(at - centre) < 1e-9)
            del texts[label]
            self.places[label.get_text()] = centre
            self.fills[label.get_text()] = to_hex(box.get_facecolor())
        self.tags = {at: text.get_text() for text, at in texts.items()}

    def nearest(self, point):
        return min(self.places, key=lambda name: abs(self.places[name] - point))

    def strokes(self):
        """(first end, last end, points, line) for each line that can be seen."""
        for line in self.ax.lines:
            assert line.get_visible() and line.get_linewidth() > 0 and line.get_alpha() != 0
            points = line.get_xydata() @ (1, 1j)
            yield self.nearest(points[0]), self.nearest(points[-1]), points, line

    def edges(self, *colours):
        return Counter(
            (frozenset((u, v)), to_hex(line.get_color()), line.is_dashed())
            for u, v, _, line in self.strokes()
            if to_hex(line.get_color()) in colours
        )

    def tagged(self):
        return {
            text: frozenset((u, v))
            for u, v, points, _ in self.strokes()
            for at, text in self.tags.items()
            if abs(points - at).min() < 1e-9
        }


def ends(edge):
    return frozenset(map(str, edge[:2]))


def expected(G, H):
    colours = {"red": RED, "blue": BLUE}
    return Counter(
        (ends(e), colours[G.edges[e].get("color", "blue")], e not in H) for e in oracle.edges_of(G)
    )


def glowing(edges, colour):
    return Counter((ends(e), colour, False) for e in edges)


def check_solution(ax, G, H):
    picture = Picture(ax)
    assert picture.edges(RED, BLUE) == expected(G, H)
    sides = rb.bipartite.bipartition(G, H)
    assert picture.fills == {str(v): SIDES[v in sides[1]] for v in G}
    return picture


@each_graph
def test_a_graph_shows_each_edge_in_its_colour(G):
    picture = Picture(draw.graph(G))
    assert picture.edges(RED, BLUE) == expected(G, oracle.edges_of(G))
    assert picture.fills == dict.fromkeys(map(str, G), "#ffffff")


@each_graph
def test_a_solution_shows_its_dropped_edges_and_its_sides(G):
    for H in islice(proximity.search(G), 3):
        picture = check_solution(ax := draw.graph(G, H=H), G, H)
        legend = {text.get_text() for text in ax.get_legend().texts}
        assert {"dropped", "side 0", "side 1"} <= legend
        shades = {to_hex(p.get_facecolor()) for p in ax.patches if p.zorder == 0}
        assert shades == set(picture.fills.values())


@each_graph
def test_camps_stand_apart_and_mark_what_is_dropped(G):
    H = proximity.complete(G)
    picture = check_solution(draw.camps(G, H=H), G, H)
    assert picture.edges(GOLD) == glowing(set(oracle.edges_of(G)) - H, GOLD)
    assert all((z.real > 0) == SIDES.index(picture.fills[v]) for v, z in picture.places.items())


def test_large_camps_draw_each_edge_between_its_ends_in_its_colour():
    G = oracle.signed(nx.gnm_random_graph(60, 120, seed=1))
    H, pos = next(rb.maximal_red_blue_subgraphs(G)), nx.circular_layout(G)
    found = Counter()
    for lines in draw.camps(H, pos).collections[:-1]:
        for path in lines.get_segments():
            tips = (min(G, key=lambda v: np.hypot(*(pos[v] - at))) for at in (path[0], path[-1]))
            dashed = lines.get_linestyle()[0][1] is not None
            found[ends(list(tips)), to_hex(lines.get_color()[0]), dashed] += 1
    assert found == expected(G, H) + glowing(H.removed, GOLD)


def test_the_dots_of_large_camps_have_the_colours_of_their_sides():
    G = nx.gnm_random_graph(300, 400, seed=1)
    H, pos = next(rb.maximal_bipartite_subgraphs(G)), nx.circular_layout(G)
    dots = draw.camps(H, pos).collections[-1]
    assert len(dots.get_offsets()) > 100
    for at, fill in zip(dots.get_offsets(), dots.get_facecolor(), strict=True):
        v = min(G, key=lambda v: np.hypot(*(pos[v] - at)))
        assert to_hex(fill) == SIDES[v in H.sides[1]]


@each_graph
def test_the_order_numbers_the_edges_as_mu_does(G):
    H = proximity.complete(G)
    picture = check_solution(draw.order(G, H=H), G, H)
    assert picture.tagged() == {str(i): ends(e) for i, e in enumerate(proximity.mu(G, H), 1)}


@each_graph
def test_a_conflict_is_marked(G):
    assert Picture(draw.conflict(G)).edges(GOLD) == glowing(rb.bipartite.conflicting_cycle(G), GOLD)
    assert not Picture(draw.conflict(G, H=proximity.complete(G))).edges(GOLD)


def test_a_gallery_has_each_solution_in_turn():
    G = GRAPHS["rivals"]
    cells = draw.gallery(G, limit=4).child_axes
    for cell, H in zip(cells, islice(proximity.search(G), 4), strict=True):
        check_solution(cell, G, H)


def test_frequencies_are_wider_and_darker_where_an_edge_is_dropped_more():
    G = GRAPHS["house"]
    solutions = oracle.subgraphs(G)
    share = {ends(e): sum(e not in H for H in solutions) / len(solutions) for e in G.edges}
    picture = Picture(ax := draw.frequencies(G))
    assert Counter(picture.tags.values()) == Counter(f"{100 * x:.0f}" for x in share.values())
    assert all(text == f"{100 * share[e]:.0f}" for text, e in picture.tagged().items())
    lines = {frozenset((u, v)): line for u, v, _, line in picture.strokes()}
    for e, f in permutations(share, 2):
        wider = lines[e].get_linewidth() > lines[f].get_linewidth()
        darker = sum(to_rgb(lines[e].get_color())) < sum(to_rgb(lines[f].get_color()))
        assert (share[e] > share[f]) == wider == darker
    (bar,) = ax.child_axes
    assert bar.get_ylim() == pytest.approx((min(share.values()), max(share.values())))


@pytest.mark.parametrize("n", [62, 300])
@pytest.mark.parametrize("view", ["graph", "order", "conflict", "frequencies"])
def test_a_large_graph_has_every_edge_and_labels_that_stand_apart(view, n):
    G = nx.compose(nx.barabasi_albert_graph(n, 1, seed=1), nx.gnm_random_graph(n, 20, seed=1))
    G = nx.relabel_nodes(G, "v{}".format)
    ax = getattr(draw, view)(G, pos := nx.kamada_kawai_layout(G), standalone(wide=True))
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts if text.get_text()]
    assert len(boxes) > 9 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    names, places = list(pos), np.array(list(pos.values())) @ (1, 1j)
    tips = (line.get_xydata()[[0, -1]] @ (1, 1j) for line in ax.lines)
    drawn = {frozenset(names[abs(places - z).argmin()] for z in own) for own in tips}
    assert drawn == set(map(ends, G.edges))


def test_approximate_frequencies_say_so():
    family = rb.Solutions.bipartite(G := nx.karate_club_graph(), memory=0)
    assert "approximate: ±" in draw.frequencies(G, family=family, exact=False, seed=1).get_title()
    assert "approximate" not in draw.frequencies(GRAPHS["house"], exact=False).get_title()


def test_the_reverse_tree_has_its_arcs():
    G = GRAPHS["house"]
    name = {H: str(i) for i, H in enumerate(proximity.search(G), 1)}
    drawn = [(u, v) for u, v, _, _ in Picture(draw.reverse_tree(G)).strokes()]
    arcs = rb.reverse.ReverseSearch(G).tree().edges
    assert sorted(drawn) == sorted((name[H], name[K]) for H, K in arcs)


def test_a_slide_dots_the_dropped_edges():
    G = GRAPHS["house"]
    track = draw.steps(G)._track(as_slides=True)
    for index, frame in enumerate(track.frames[:8]):
        lines = slides.figure(track, index).axes[0].lines
        dropped = sum("dropped" in kind for kind in frame.view.paths)
        assert sum(line.is_dashed() for line in lines) == dropped
    assert dropped


def test_the_hasse_diagram_has_the_covers():
    picture = Picture(draw.hasse(rb.example("triangle")))
    assert sorted((u, v) for u, v, _, _ in picture.strokes()) == [
        ("000", top) for top in ("011", "101", "110")
    ]
    assert picture.fills == {"000": VIOLET, "011": GOLD, "101": GOLD, "110": GOLD}


def test_the_histogram_has_the_sizes():
    bars = draw.sizes(nx.petersen_graph()).patches
    found = {round(bar.get_center()[0]): bar.get_height() for bar in bars}
    assert found == {9: 40, 10: 60, 11: 30, 12: 5}
