import itertools
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import pytest
from oracle import HOSTILE, hostile
from painted import along, new_axes, on_axes, overlapping

import redblue as rb
from redblue import draw, proximity
from redblue.draw._render.files import rendered


@pytest.mark.parametrize("view", ["graph", "order", "conflict", "gallery", "frequencies", "camps"])
def test_labels_stay_text_and_there_is_a_legend(view):
    ax = new_axes(14, 11)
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
    picture = on_axes(draw.graph(G, ax=new_axes()))
    assert len(picture.words) == len(G) and not overlapping(picture.words)
    assert not picture.under_a_third_vertex(picture.lines)
    radius = next(iter(picture.vertices.values())).half.imag
    for one, other in itertools.combinations(picture.lines, 2):
        if picture.ends_of(one) == picture.ends_of(other):
            assert abs(along(one)[200] - along(other)[200]) > radius


def test_an_edge_bends_around_a_vertex_in_its_way():
    picture = on_axes(draw.graph(nx.cycle_graph(3), {v: (v, 0) for v in range(3)}, new_axes()))
    assert len(picture.lines) == 3 and not picture.under_a_third_vertex(picture.lines)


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
    picture = on_axes(draw.camps(H, ax=new_axes(11, 7)))
    assert len(picture.words) > 9 and not overlapping(picture.words)
    left, right = ([w.centre.real for w in picture.words if w.text in side] for side in H.sides)
    assert max(left) < min(right)
    drawn = Counter((line.colour, line.dotted) for line in picture.lines)
    lost = len(H.removed)
    assert drawn == {("blue", False): len(H), ("blue", True): lost, ("orange", False): lost}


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


def test_the_player_follows_the_search():
    G = rb.example("paper")
    player = draw.steps(G)
    verdicts = [caption for caption in player.captions if caption.startswith("The result")]
    assert ["is new" in caption for caption in verdicts] == [
        step.new for step in proximity.steps(G)
    ]
    assert len(player.to_html().encode()) < 5_000_000
    short = draw.steps(G, max_steps=1)
    assert "is cut after" in short.captions[-1]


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
        if button in ("new", "first"):
            page.click("#open-more")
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
    page.select_option("#speed", "8")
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
