import itertools
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import pytest
from matplotlib.text import Text
from oracle import HOSTILE, hostile
from PIL import Image

import redblue as rb
from redblue import draw, proximity
from redblue.draw._output import rendered, standalone
from redblue.draw._scene import Scene, drawable


@pytest.mark.parametrize("view", ["graph", "order", "conflict", "gallery", "frequencies", "camps"])
def test_labels_stay_text_and_there_is_a_legend(view):
    ax = standalone()
    assert getattr(draw, view)(hostile(), ax=ax) is ax and ax.get_legend()
    assert set(HOSTILE) <= set(ElementTree.fromstring(rendered(ax.figure, "svg")).itertext())


@pytest.mark.parametrize(
    "view",
    [
        "graph",
        "order",
        "conflict",
        "gallery",
        "frequencies",
        "solution_graph",
        "reverse_tree",
        "sizes",
        "camps",
    ],
)
@pytest.mark.parametrize(
    "G", [nx.empty_graph(1), nx.path_graph(2), rb.example("units"), rb.example("rivals")]
)
def test_every_view_of_odd_graphs(view, G):
    assert rendered(getattr(draw, view)(G).figure, "png", 30).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "G", [rb.example("paper"), nx.karate_club_graph(), nx.florentine_families_graph(), hostile()]
)
def test_nothing_is_hidden(G):
    ax = standalone()
    scene = Scene(drawable(G), None, ax)
    scene.vertices()
    assert all(scene.clearance(path, edge[:2]) > 1 for edge, path in scene.routes.items())
    assert all(
        abs(p[20] - q[20]) > scene.r
        for (e, p), (f, q) in itertools.combinations(scene.routes.items(), 2)
        if e[:2] == f[:2]
    )
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert len(boxes) == len(G) and not any(
        a.overlaps(b) for a, b in itertools.combinations(boxes, 2)
    )


def test_an_edge_bends_around_a_vertex_in_its_way():
    scene = Scene(drawable(nx.cycle_graph(3)), {v: (v, 0) for v in range(3)}, standalone())
    assert scene.clearance(scene.routes[0, 2], (0, 2)) > 1


def test_red_is_thin_blue_is_bold_and_dropped_is_dotted():
    G = nx.Graph([(0, 1, {"sign": 1}), (1, 2, {"sign": -1}), (0, 2, {"sign": 1})])
    ax = draw.graph(G, H=[(0, 1), (1, 2)])
    ax.figure.draw_without_rendering()
    red, dropped, blue = ax.lines
    assert (
        blue.get_linewidth() > 2 * red.get_linewidth()
        and dropped.is_dashed()
        and not red.is_dashed()
    )


def test_hasse_marks_the_extremes():
    words = [text.get_text() for text in draw.hasse(rb.example("triangle")).findobj(Text)]
    assert (words.count("max"), words.count("min")) == (3, 1)


def test_too_large_gets_a_message():
    for view, subject in (
        ("graph", nx.path_graph(10**4)),
        ("solution_graph", nx.dodecahedral_graph()),
        ("hasse", rb.to_formula(nx.path_graph(12))),
    ):
        with pytest.raises(rb.InputError, match="legibly"):
            getattr(draw, view)(subject)
    assert next(rb.maximal_bipartite_subgraphs(nx.path_graph(99)))._repr_png_() is None
    assert (
        next(rb.maximal_bipartite_subgraphs(nx.path_graph(3)))._repr_png_().startswith(b"\x89PNG")
    )


@pytest.mark.parametrize("n", [60, 700])
def test_camps_show_every_dropped_edge_and_labels_that_fit(n):
    G = nx.relabel_nodes(nx.MultiGraph(nx.barabasi_albert_graph(n, 2, seed=1)), "${}_{{".format)
    G.add_edge(*[next(iter(G))] * 2)
    H = next(rb.maximal_bipartite_subgraphs(G))
    ax = draw.camps(H, ax=standalone(wide=True))
    ax.figure.draw_without_rendering()
    boxes = [text.get_bbox_patch().get_window_extent() for text in ax.texts]
    assert len(boxes) > 9 and not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))
    assert (
        len({text.get_position()[0] > 0 for text in ax.texts if text.get_text() in H.sides[0]}) == 1
    )
    drawn = [sum(len(c.get_paths()) for c in ax.collections if c.zorder == z) for z in (1, 2)]
    assert drawn == [len(H), len(H.removed)]


@pytest.mark.parametrize(
    ("arguments", "title"),
    [
        ("--example petersen", "Solution 1 (greedy"),
        ("--example petersen --solution 7", "Solution 7 (by proximity search"),
        ("--example petersen --best", "drops 3 of 15 edges (cost 3, proven best)"),
        ("--example petersen --best --solution 6", "Solution 6 from the best: drops 4 of 15"),
        ("--example karate --best --weight", "(cost 52, proven best)"),
        ("--example units --best", "The best solution drops 2 of 6"),
        ("--example lesmis", "Solution 1 (greedy"),
    ],
)
def test_the_title_says_what_is_shown(run, tmp_path, arguments, title):
    assert run("draw", *arguments.split(), "-o", tmp_path / "x.svg")[0] == 0
    assert title in (tmp_path / "x.svg").read_text("utf-8")


@pytest.mark.parametrize("view", ["solution", "conflict", "order", "frequencies", "sizes"])
def test_the_title_can_be_left_out(run, tmp_path, view):
    def words(*options):
        path = tmp_path / "x.svg"
        assert run("draw", "--example", "rivals", "--show", view, *options, "-o", path)[0] == 0
        return Counter(text.text for text in ElementTree.parse(path).findall(".//{*}text"))

    assert words() - words("--no-title")
    assert not getattr(draw, view.replace("solution", "camps"))(hostile(), title=False).get_title()


def test_the_figures(run, tmp_path):
    assert run("figures", "-o", tmp_path)[0] == 0
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".png"] * 5 + [".svg"] * 5
    assert "v0, v1, v3, v4, v2, v5, v8, v7, v6" in (tmp_path / "3-bfs.svg").read_text("utf-8")


def test_the_player_follows_the_search(tmp_path):
    G = rb.example("paper")
    player = draw.steps(G)
    verdicts = [caption for caption in player.captions if caption.startswith("The result")]
    assert ["is new" in caption for caption in verdicts] == [
        step.new for step in proximity.steps(G)
    ]
    assert len(player.to_html().encode()) < 5_000_000
    short = draw.steps(G, max_steps=1)
    assert "is cut after" in short.captions[-1]
    short.save(tmp_path / "a.gif")
    short.save(tmp_path / "a.pdf")
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.n_frames == len(short.captions)
    assert f"/Count {len(short.captions)}".encode() in (tmp_path / "a.pdf").read_bytes()


def test_the_walk_ends_at_its_target():
    G = rb.example("paper")
    player = draw.steps(G, target=list(proximity.search(G))[-1])
    assert "proximity rose" in player.captions[-2] and player.captions[-1].endswith("H = H*.")


def test_the_page_by_clicks_and_keys(page, tmp_path):
    player = draw.steps(hostile())
    player.save(tmp_path / "page.html")
    page.goto((tmp_path / "page.html").as_uri())
    captions = player.captions
    new = [i for i, caption in enumerate(captions) if "is new" in caption]

    def at():
        index = int(page.input_value("#slider"))
        assert page.text_content("#caption") == captions[index]
        return index

    def showing():
        return page.eval_on_selector_all(
            '[id^="mark-"]', "gs => gs.filter(g => !g.style.display).map(g => g.id)"
        )

    start = showing()
    for button, index in (("next", 1), ("next", 2), ("back", 1), ("new", new[0]), ("first", 0)):
        page.click(f"#{button}")
        assert at() == index and (showing() == start) == (index == 0)
    for key, index in (
        ("ArrowRight", 1),
        ("n", new[0]),
        ("n", new[1]),
        ("ArrowLeft", new[1] - 1),
        ("End", len(captions) - 1),
    ):
        page.keyboard.press(key)
        assert at() == index
    page.fill("#slider", "3")
    assert at() == 3
    page.click("#play")
    page.wait_for_function("document.getElementById('slider').value >= 5")
    page.keyboard.press(" ")
    assert page.text_content("#play") == "Play"
    assert set(HOSTILE) <= set(page.locator("svg text").all_text_contents())
    assert page.locator("#caption *").count() == 0


def test_two_players_inline(page):
    page.set_content(
        draw.steps(hostile())._repr_html_() + draw.steps(rb.example("triangle"))._repr_html_()
    )
    first, second = (page.frame_locator("iframe").nth(i) for i in range(2))
    for frame in (first, second):
        frame.locator("#place", has_text="1 /").wait_for(timeout=15_000)  # its script has run
    second.locator("#next").press("ArrowRight")
    second.locator("#place", has_text="2 /").wait_for(timeout=15_000)
    assert [frame.locator("#slider").input_value() for frame in (first, second)] == ["0", "1"]
