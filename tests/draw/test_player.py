"""The player, its slides and the figures of the search, on graphs of a realistic size."""

import random
import re
from itertools import combinations, islice

import networkx as nx
import numpy as np
import pytest
from matplotlib.text import Text
from pages import SETTLED
from painted import new_axes, on_axes

import redblue as rb
from redblue import draw, proximity
from redblue.draw._layout.places import positions
from redblue.draw._layout.structured import _crossings

KARATE, HOUSE = nx.karate_club_graph(), nx.house_graph()


def mixed():
    G, rng = nx.gnm_random_graph(40, 75, seed=2), random.Random(1)
    nx.set_edge_attributes(G, {e: rng.choice(["red", "blue"]) for e in G.edges}, "color")
    return G


GRAPHS = {
    "karate": KARATE,
    "named": nx.relabel_nodes(KARATE, dict(zip(KARATE, nx.les_miserables_graph(), strict=False))),
    "florence": nx.florentine_families_graph(),
    "mixed": mixed(),
}


@pytest.fixture(scope="module", params=GRAPHS)
def players(request):
    """A search and a walk in one graph."""
    G = GRAPHS[request.param]
    target = list(islice(proximity.search(G), 40))[-1]
    return G, [draw.steps(G, max_steps=6), draw.steps(G, target=target)]


MEASURE = """() => {
    const texts = [...document.querySelectorAll(".picture text")].filter(x => x.getBBox().width);
    const spill = x => Math.max(x.scrollHeight - x.clientHeight, x.scrollWidth - x.clientWidth);
    return {
        smallest: Math.min(...texts.map(x => x.getAttribute("font-size") * x.getScreenCTM().a)),
        labels: texts.filter(x => x.closest("#picture [id]")).length,
        page: spill(document.documentElement),
        wide: document.documentElement.scrollWidth,
        parts: Math.max(...[...document.querySelectorAll("#caption, #picture, #ask")].map(spill)),
    };
}"""


def test_every_label_is_legible_and_nothing_overflows(players, page, tmp_path):
    G, both = players
    for i, player in enumerate(both):
        player.save(tmp_path / f"{i}.html")
        page.goto((tmp_path / f"{i}.html").as_uri())
        for width, height in ((1366, 768), (390, 844)):
            page.set_viewport_size({"width": width, "height": height})
            page.wait_for_timeout(100)
            for frame in range(0, len(player.captions), 4):
                page.fill("#slider", str(frame))
                page.evaluate(SETTLED)
                found = page.evaluate(MEASURE)
                assert found["smallest"] >= 12 and found["labels"] == len(G)
                assert found["wide"] <= width
                assert width < 720 or max(found["page"], found["parts"]) <= 2


def test_a_slide_is_legible_and_nothing_overprints(players):
    for player in players[1]:
        for frame in (0, 4, 5):
            figure = player.figure(frame)
            figure.draw_without_rendering()
            assert (
                min(
                    t.get_fontsize()
                    for t in figure.findobj(Text)
                    if t.get_text() and t.get_visible()
                )
                >= 8
            )
            labels = [t for t in figure.axes[0].texts if t.get_text() in map(str, players[0])]
            assert len(labels) == len(players[0])
            picture = on_axes(figure.axes[0])
            assert not picture.under_a_third_vertex(picture.lines)
            boxes = [t.get_window_extent() for t in (*figure.texts, *labels)]
            assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
            assert all(0 <= box.x0 < box.x1 <= figure.bbox.width for box in boxes)


def test_zooming_and_pointing_at_an_arc(page, tmp_path):
    draw.steps(KARATE, max_steps=2).save(tmp_path / "a.html")
    page.goto((tmp_path / "a.html").as_uri())
    width = page.locator("#picture svg").bounding_box()["width"]
    page.click("#open-more")
    page.click("#larger", click_count=3)
    assert page.locator("#picture svg").bounding_box()["width"] > 2 * width
    page.keyboard.press("Escape")
    page.mouse.move(800, 300)
    left = page.eval_on_selector("#picture", "x => x.scrollLeft")
    page.mouse.down()
    page.mouse.move(760, 300, steps=4)
    page.mouse.up()
    assert page.eval_on_selector("#picture", "x => x.scrollLeft") > left
    page.keyboard.press("End")
    page.dispatch_event('#inset [data-edge="0"]', "click")
    page.mouse.move(0, 0)
    assert page.text_content("#caption").startswith("The move from solution 1 to solution 2")


def test_a_graph_is_not_spoken_of_as_a_formula():
    captions = draw.steps(KARATE, max_steps=1).captions
    assert not re.search("clause|signature|[01]{9}", " ".join(captions))
    assert "It loses" in captions[-2] and "COMP tries" in captions[5]


def test_edges_are_numbered_as_the_file_lists_them(run, saved, tmp_path):
    file = saved("c d\na b\nb c\nd a\na c\n")
    bits = set(run("bipartite", file, "--to", "bits")[1].split())
    assert run("lesson", file, "-o", tmp_path / "a.html")[0] == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    assert set(re.findall(r"it is the maximal signature ([01]+)\.", page)) == bits


def test_a_walk_keeps_its_sides_and_takes_the_end_that_it_names():
    G = rb.example("paper")
    solutions = list(proximity.search(G))
    for start, target in [(1, 14), (14, 0), (5, 9), (3, 12)]:
        frames = draw.steps(G, start=solutions[start], target=solutions[target])._track().sequence
        for before, after in nx.utils.pairwise(frames):
            changed = {
                i
                for i, (a, b) in enumerate(zip(before.view.boxes, after.view.boxes, strict=True))
                if a != b
            }
            assert changed <= set(after.view.rings.get("flipped", ()))
            if named := re.search(r"That end is (\w+)", before.caption):
                assert f" at {named[1]} takes" in after.caption


def test_the_slides_of_a_walk_are_cut_too():
    G = nx.windmill_graph(13, 3)
    target = proximity.complete(G, [e for e in G.edges if 0 not in e])
    assert "cut after 10 of" in draw.steps(G, target=target)._track(as_slides=True).note


def test_a_missing_glyph_gives_one_notice(run, saved, tmp_path, recwarn):
    file = saved("東京 大阪\n大阪 京都\n京都 東京\n")
    for command in (("steps", "--max-steps", 1), ("draw",)):
        code, _, err = run(*command, file, "-o", tmp_path / "a.pdf")
        assert code == 0 and err.count("the font lacks") == 1
    assert not recwarn.list


def test_the_player_runs_and_checks_a_users_parts():
    def at_both_ends(G, e, H):
        return [*proximity.removables(G, e), set(G.edges)]

    last = list(proximity.search(HOUSE))[-1]
    captions = draw.steps(HOUSE, start=last, removables=at_both_ends).captions
    assert "all 5 solutions" in captions[-1] and any("K₃" in own for own in captions)
    backwards = {"mu": lambda G, H: list(nx.edge_bfs(G.edge_subgraph(H), 4))}
    assert draw.steps(HOUSE, target=last, **backwards).captions[-1].endswith("H = H*.")
    for wrong in ({"complete": lambda G, H: H}, {"removables": lambda G, e, H: [H]}):
        with pytest.raises(rb.InputError, match="condition"):
            draw.steps(HOUSE, **wrong)


def test_a_move_that_does_not_exist_is_refused():
    with pytest.raises(rb.InputError, match="no step 7"):
        draw.move(nx.cycle_graph(3), step=7)
    with pytest.raises(rb.InputError, match="not a move"):
        draw.move(HOUSE, step=(step := next(proximity.steps(HOUSE)))._replace(completion=step.H))


def test_a_caption_says_why_all_variables_change_sides():
    phi = rb.example("lesson")
    assert any("because u stays on side 0" in caption for caption in draw.steps(phi).captions)
    assert not any("stays on side 0" in caption for caption in draw.steps(HOUSE).captions)


@pytest.mark.parametrize(
    "view",
    [
        "graph",
        "order",
        "conflict",
        "gallery",
        "camps",
        "frequencies",
        "move",
        "solution_graph",
        "reverse_tree",
    ],
)
def test_the_legend_and_the_labels_can_be_left_out(view):
    G = nx.relabel_nodes(HOUSE, "name{}".format)
    ax = getattr(draw, view)(G, ax=new_axes(), legend=False, labels=False)
    assert ax.get_legend() is None
    assert not any("name" in text.get_text() for text in ax.findobj(Text))


def test_a_gallery_takes_captions():
    cells = draw.gallery(HOUSE, limit=2, captions=["$a", "b"]).child_axes
    assert [cell.get_title() for cell in cells] == ["$a", "b"]
    with pytest.raises(rb.InputError, match="1 caption for 2"):
        draw.gallery(HOUSE, limit=2, captions=["a"])


def test_layouts_show_planarity_and_symmetry():
    for G, crossings in (
        (nx.dodecahedral_graph(), 0),
        (nx.truncated_cube_graph(), 0),
        (nx.petersen_graph(), 5),
    ):
        places = positions(G, None)
        z = np.array([places[v] for v in range(len(G))])
        assert _crossings(z, np.array(G.edges)) == crossings
    assert sorted(abs(z).round(6)) == [0.5] * 5 + [1] * 5


def test_positions_come_from_a_file(run, saved, tmp_path):
    graph, out = saved("a b\nb c\nc a\n"), tmp_path / "a.tex"
    table = saved("vertex,x,y\nc,1,1\na,0,0\nb,1,0\n", "places.csv")
    assert run("draw", graph, "--positions", table, "-o", out)[0] == 0
    a, b, c = (
        complex(*map(float, xy)) for xy in re.findall(r"\) at \((.*),(.*)\);", out.read_text())
    )
    assert (c - b) / (b - a) == pytest.approx(1j, abs=0.02)
    for command in ("steps", "lesson"):
        assert run(command, graph, "--positions", table, "-o", tmp_path / "a.html")[0] == 0
    for text, cause in (
        ("a 0 0\nb 1 0\n", "no position for the vertex 'c'"),
        ("a 0 0\nb 1 x\n", "line 2"),
    ):
        code, _, err = run("draw", graph, "--positions", saved(text, "bad.txt"), "-o", out)
        assert code == 1 and cause in err
