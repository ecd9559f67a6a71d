"""The sides layout, as it is painted in a figure, on a slide, in TikZ and on the page."""

import random
from itertools import combinations, islice

import networkx as nx
import numpy as np
import oracle
import painted
import pytest
from hypothesis import given, settings
from pages import SETTLED, visit
from painted import along, edges_of_solution, needs_tex, new_axes, on_axes, overlapping

import redblue as rb
from redblue import bipartite, draw, proximity

PAPER, FLORENCE = rb.example("paper"), nx.florentine_families_graph()


def named(vertices, edges):
    G, rng = nx.gnm_random_graph(vertices, edges, seed=2), random.Random(1)
    nx.set_edge_attributes(G, {e: rng.choice(["red", "blue"]) for e in G.edges}, "color")
    nx.add_star(G, [0, *nx.isolates(G)], color="blue")  # a picture is read by its edges' ends
    return nx.relabel_nodes(G, "Mme Beaumont {}".format)


def sides_of(G, H):
    return {str(v): side for side, part in enumerate(bipartite.bipartition(G, H)) for v in part}


def check_sides(picture, G, H):
    """Check a picture of the solution H, and return the height of each vertex."""
    side, boxes = sides_of(G, H), picture.vertices
    assert picture.edges() == edges_of_solution(G, H)
    assert {v: int(fill == "dark") for v, fill in picture.fills.items()} == side
    headings = [next(w for w in picture.tags if w.text == f"side {i}") for i in (0, 1)]
    middle = (headings[0].centre + headings[1].centre).real / 2
    assert {v: int(box.centre.real > middle) for v, box in boxes.items()} == side
    assert not picture.under_a_third_vertex(picture.lines)
    edges = [line for line in picture.lines if line.colour in ("red", "blue")]
    for line in edges:
        u, v = picture.ends_of(line)
        inner = abs(boxes[u].centre.real - middle)
        from_middle = abs(along(line).real - middle)
        if side[u] == side[v]:
            assert from_middle.min() > inner - 1 and from_middle.max() > inner + boxes[u].half.real
        else:
            assert from_middle.max() < inner + 1
    for one, other in combinations(edges, 2):
        if sorted(picture.ends_of(one)) == sorted(picture.ends_of(other)):
            apart = abs(along(one)[:, None] - along(other))
            furthest = max(apart.min(axis=0).max(), apart.min(axis=1).max())
            assert furthest > 0.5 * boxes[picture.ends_of(one)[0]].half.imag
    return {v: round(box.centre.imag - headings[0].centre.imag) for v, box in boxes.items()}


@settings(max_examples=settings().max_examples // 8)
@given(oracle.formulas(6, 9, width=2))
def test_a_figure_of_any_small_multigraph(phi):
    G = rb.to_multigraph(phi)
    G.remove_nodes_from([v for v in G if not G.degree(v)])
    if G:
        *_, H = proximity.search(G)
        check_sides(on_axes(draw.graph(G, ax=new_axes(), H=H, layout="sides")), G, H)


@pytest.mark.parametrize("G", [PAPER, named(24, 48)], ids=["paper", "named"])
def test_each_vertex_keeps_its_height(G):
    first, second = islice(proximity.search(G), 2)
    pictures = [on_axes(draw.graph(G, H=H, layout="sides")) for H in (first, second)]
    assert check_sides(pictures[0], G, first) == check_sides(pictures[1], G, second)
    assert not overlapping(pictures[0].words)


@pytest.mark.parametrize("G", [PAPER, nx.petersen_graph()], ids=["paper", "petersen"])
def test_no_arc_hides_another(G):
    G = nx.MultiGraph(G)
    nx.set_edge_attributes(G, "red", "color")  # so that all the edges are arcs in one column
    picture = on_axes(draw.graph(G, layout="sides"))
    arcs = [along(line) for line in picture.lines if line.colour == "red"]
    box = next(iter(picture.vertices.values()))
    assert len(arcs) == len(G.edges)
    for arc in arcs:
        others = np.concatenate([other for other in arcs if other is not arc])
        visible = arc[arc.real < box.centre.real - box.half.real]
        assert (abs(visible[:, None] - others).min(axis=1) > 0.25 * box.half.imag).mean() > 0.4


def test_positions_set_the_order_of_the_rows():
    G = nx.path_graph("abcd")
    pos = {"a": (0, 1), "b": (1, 5), "c": (2, 0), "d": (3, 3)}
    heights = check_sides(on_axes(draw.graph(G, pos, new_axes(), layout="sides")), G, G.edges)
    assert sorted(heights, key=heights.get) == list("cadb")


def test_what_has_no_sides_is_refused(run, tmp_path):
    triangle = nx.cycle_graph(3)
    for call in (draw.graph, draw.move, draw.steps):
        with pytest.raises(ValueError, match="'graph' or 'sides', not 'columns'"):
            call(triangle, layout="columns")
    with pytest.raises(rb.InputError, match="conflicting cycle"):
        draw.graph(triangle, H=triangle.edges, layout="sides")
    with pytest.raises(rb.InputError, match="camps"):
        draw.graph(nx.path_graph(51), layout="sides")
    options = "--example", "house", "--layout", "sides", "-o", tmp_path / "a.svg"
    code, _, err = run("draw", *options, "--show", "gallery")
    assert code == 2 and "--layout goes with" in err
    for more in ([], ["--best"], ["--step", 2], ["--show", "graph"]):
        assert run("draw", *options, *more)[0] == 0
        assert (tmp_path / "a.svg").read_text("utf-8").count(">side 1<") == (
            4 if "--step" in more else 1
        )


@pytest.mark.parametrize("number", [1, 2, 6])
def test_in_a_figure_of_a_move_one_vertex_crosses(number):
    step = list(proximity.steps(PAPER))[number - 1]
    ax = draw.move(PAPER, step=number, layout="sides")
    panels = list(map(on_axes, ax.child_axes))
    assert check_sides(panels[0], PAPER, step.H) == check_sides(panels[3], PAPER, step.completion)
    (crossed,) = (v for v, fill in panels[1].fills.items() if fill != panels[2].fills[v])
    assert crossed in step.e[:2]
    assert ("sides swapped" in ax.child_axes[3].get_title()) == (
        panels[2].fills["v0"] == "dark" or number == 6  # there v0 is cut off, and follows v1
    )


@settings(max_examples=settings().max_examples // 4)
@given(oracle.formulas(5, 8, width=2))
def test_a_solution_is_shaded_alike_in_every_frame_and_only_ringed_vertices_cross(phi):
    G = rb.to_multigraph(phi)
    shading = {
        frozenset(key for *_, key in H): [
            f"side{side}" for side in map(sides_of(G, H).get, map(str, G))
        ]
        for H in proximity.search(G)
    }
    search, walks = draw.lesson(phi)._chapters[3:5]
    for track in (*search.tracks, *walks.tracks):
        views = [shown.view for shown in (*track.frames, *track.gallery, *track.arrows)]
        for view in views:
            kept = frozenset(i for i, kind in enumerate(view.paths) if "dropped" not in kind)
            assert view.boxes == shading.get(kept, view.boxes)
    for before, after in nx.utils.pairwise(search.tracks[0].frames):
        if after.topic in ("swap", "complete", "result"):
            crossed = np.flatnonzero(np.not_equal(before.view.boxes, after.view.boxes))
            assert list(crossed) == after.view.rings.get("flipped", [])


def test_a_slide_has_the_same_layout_and_says_when_its_text_is_small(tmp_path):
    G = named(24, 48)
    picture = on_axes(draw.steps(G, max_steps=1, layout="sides").figure(0).axes[0])
    check_sides(picture, G, proximity.complete(G))
    assert min(word.size for word in picture.words) >= 8
    with pytest.warns(rb.InputWarning, match="each of 40 vertices"):
        draw.steps(named(40, 50), max_steps=1, layout="sides").save(tmp_path / "a.tex")


@needs_tex
def test_tikz_and_beamer_have_the_columns_at_a_size_that_prints(run, saved, tmp_path):
    G = nx.Graph(FLORENCE.edges)  # in the order that the file gives it
    H, file = proximity.complete(G), saved("".join(f"{u} {v}\n" for u, v in FLORENCE.edges))
    figures = []
    for view in ("solution", "move"):
        options = "--show", view, "--layout", "sides", "-o", tmp_path / "figure.tex"
        assert run("draw", file, *options)[0] == 0
        figures.append((tmp_path / "figure.tex").read_text("ascii"))
    assert "Overfull" not in painted.compiled(tmp_path, painted.article(*figures))
    graph, move = painted.words_of_pdf(tmp_path / "a.pdf")
    assert min(word.size for word in (*graph, *move)) >= 7
    draw.steps(G, max_steps=1, layout="sides").save(tmp_path / "steps.tex")
    painted.compiled(tmp_path, (tmp_path / "steps.tex").read_text("ascii"))
    for words in (graph, painted.words_of_pdf(tmp_path / "a.pdf")[0]):
        x = {word.text: word.centre.real for word in words}
        middle = (x["side 0"] + x["side 1"]) / 2
        assert {v: int(x[v] > middle) for v in G} == sides_of(G, H)


def test_a_move_with_long_names_shortens_them_to_fit_a_page():
    with pytest.warns(rb.InputWarning, match="shortened"):
        ax = draw.move(named(24, 48), layout="sides")
    words = on_axes(ax.child_axes[0]).words
    assert ax.figure.get_figheight() < 9.5 and min(word.size for word in words) >= 7
    assert not overlapping(words)


def test_the_page_shows_24_names_on_a_laptop_with_no_scrolling(page, tmp_path):
    G = named(24, 48)
    player, step = draw.steps(G, max_steps=2, layout="sides"), next(proximity.steps(G))
    player.save(tmp_path / "a.html")
    page.set_viewport_size({"width": 1366, "height": 660})
    page.goto((tmp_path / "a.html").as_uri())
    page.evaluate(SETTLED)
    heights = check_sides(painted.on_page(page), G, step.H)
    page.keyboard.press("m")
    page.evaluate(SETTLED)
    after = check_sides(painted.on_page(page), G, step.completion)
    assert sorted(after, key=after.get) == sorted(heights, key=heights.get)
    assert page.locator("#picture.scrolls").count() == 0
    assert float(page.get_attribute("#picture [id] text >> nth=0", "font-size")) >= 12
    page.click("#layout-graph")
    assert page.locator("#picture .column").count() == 0


def test_chapters_1_to_4_have_the_switch_and_chapter_2_opens_with_sides(page, tmp_path):
    draw.lesson().save(tmp_path / "a.html")
    page.goto((tmp_path / "a.html").as_uri())
    for chapter in range(7):
        visit(page, f"chapter={chapter}&frame=3")
        assert page.is_visible("#layouts") == (1 <= chapter <= 4)
        assert bool(page.locator("#picture .column").count()) == (chapter == 2)
        page.keyboard.press("l")
        assert bool(page.locator("#picture .column").count()) == (chapter in (1, 3, 4))
