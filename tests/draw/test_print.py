"""Figures for a paper, measured as they come out in an article."""

import random
from itertools import islice

import networkx as nx
import painted
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from painted import needs_tex, on_axes, overlapping

import redblue as rb
from redblue import draw, proximity

NOVEL = nx.les_miserables_graph()
CLOSE = nx.Graph((u, v) for u, v, weight in NOVEL.edges(data="weight") if weight >= 4)
HOUSE = nx.house_graph()


def smallest_text(ax):
    ax.figure.draw_without_rendering()
    shown = [text for own in (ax, *ax.child_axes) for text in (own.title, *own.texts)]
    shown += ax.get_legend().findobj(Text)
    return min(text.get_fontsize() for text in shown if text.get_text())


def highlights(picture):
    return [line for line in picture.lines if line.colour not in ("red", "blue")]


@needs_tex
@pytest.mark.parametrize("suffix", ["pdf", "tex"])
def test_no_text_is_under_seven_points_in_an_article(run, saved, tmp_path, suffix):
    close = saved("".join(f"{u} {v}\n" for u, v in CLOSE.edges))
    figures = []
    for i, arguments in enumerate(
        (
            ("--example", "house", "--step", 2),
            (close, "--step", 9),
            ("--example", "paper", "--show", "gallery"),
            ("--example", "petersen", "--orbits"),
            ("--example", "paper", "--show", "solution-graph"),
            ("--example", "petersen", "--limit", 45),
        )
    ):
        assert run("draw", *arguments, "-o", tmp_path / f"{i}.{suffix}")[0] == 0
        how = r"\input" if suffix == "tex" else r"\includegraphics[width=\textwidth]"
        figures.append(f"{how}{{{i}.{suffix}}}")
    assert "Overfull" not in painted.compiled(tmp_path, painted.article(*figures))
    pages = painted.words_of_pdf(tmp_path / "a.pdf")
    for words, wanted in zip(pages, ("e", "Javert", "v8", "9", "15", "45"), strict=True):
        assert wanted in [word.text for word in words]
        assert min(word.size for word in words) >= 7
        assert not overlapping([word._replace(half=0.8 * word.half) for word in words])


@pytest.mark.parametrize(("option", "points"), [(None, 360), ("8cm", 226.77), ("6.5in", 468)])
def test_a_file_has_the_width_that_was_asked_for(run, tmp_path, option, points):
    options = ("--width", option) if option else ()
    assert (
        run("draw", "--example", "house", "--step", 1, *options, "-o", tmp_path / "a.svg")[0] == 0
    )
    width = (tmp_path / "a.svg").read_text("utf-8").partition(' width="')[2].partition("pt")[0]
    assert float(width) == pytest.approx(points, abs=0.01)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--step 1 --width 12", "with its unit"),
        ("--step 1 --width 1cm", "from 2in"),
        ("--width 5in", "--width goes with"),
        ("--show conflict --limit 3", "--limit goes with"),
    ],
)
def test_a_wrong_width_or_limit_is_refused(run, tmp_path, options, cause):
    code, _, err = run("draw", "--example", "house", *options.split(), "-o", tmp_path / "a.pdf")
    assert code == 2 and cause in err


@pytest.mark.parametrize("view", [draw.move, draw.gallery, draw.solution_graph])
def test_the_width_comes_from_the_argument_or_from_the_axes(view):
    for width in (None, 3.3):
        ax = view(HOUSE, width=width)
        assert ax.figure.get_figwidth() == (width or 5) and smallest_text(ax) >= 7
    assert smallest_text(view(HOUSE, ax=Figure((4, 5)).add_subplot())) >= 7
    assert smallest_text(view(HOUSE, ax=Figure((10, 10)).add_axes((0, 0, 1, 1)), width=5)) >= 14
    with pytest.raises(TypeError, match="inches"):
        view(HOUSE, width="12cm")
    with pytest.raises(ValueError, match="from 2 to 100"):
        view(HOUSE, width=0)


def test_a_move_takes_two_rows_unless_it_has_room_for_one():
    def rows(G, width):
        return len({round(cell.bbox.y0) for cell in draw.move(G, width=width).child_axes})

    paper = rb.example("paper")
    assert (rows(nx.cycle_graph(3), 5), rows(paper, 5), rows(paper, 12)) == (1, 2, 1)


def test_a_large_move_names_what_it_touches_and_hides_no_marked_edge():
    H, e, K, partial, completion, _ = next(islice(proximity.steps(CLOSE), 8, None))
    pictures = [on_axes(cell) for cell in draw.move(CLOSE, step=9).child_axes]
    cycle = pictures[0].highlights()["violet"]
    assert rb.bipartite.conflicting_cycle(CLOSE, map(tuple, cycle)) and frozenset(e) in cycle
    touched = set().union(*cycle, *K & H, *completion - partial)
    for picture in pictures:
        named = {name for name in picture.vertices if isinstance(name, str)}
        assert touched <= named and len(named) < len(picture.vertices) / 2 == len(CLOSE) / 2
        assert not picture.under_a_third_vertex(highlights(picture))
        assert not overlapping(picture.words)


@pytest.mark.filterwarnings("ignore:the move touches")
@pytest.mark.parametrize("seed", range(4))
def test_marked_edges_go_around_vertices_that_the_user_has_placed(seed):
    G = nx.relabel_nodes(nx.gnm_random_graph(20, 45, seed), dict(enumerate(NOVEL)))
    order = random.Random(seed).sample(list(G), len(G))
    ax = draw.move(G, {v: divmod(i, 5) for i, v in enumerate(order)}, step=2)
    for picture in map(on_axes, ax.child_axes):
        assert highlights(picture) and not picture.under_a_third_vertex(highlights(picture))
    assert smallest_text(ax) >= 7


def test_a_move_says_if_it_has_no_room_for_the_names_that_it_touches():
    G = nx.relabel_nodes(nx.wheel_graph(25), "Alexandria Okon {}".format)
    step = next(step for step in proximity.steps(G) if len(step.K) == 24)  # at the hub
    with pytest.warns(rb.InputWarning, match="no room for their names; give a larger width="):
        ax = draw.move(G, step=step)
    assert set(step.e) <= on_axes(ax.child_axes[0]).vertices.keys() and smallest_text(ax) >= 7


def test_a_move_among_dozens_of_parallel_edges_is_still_drawn():
    G = nx.MultiGraph([(0, 1, {"sign": (-1) ** i}) for i in range(60)])
    with pytest.warns(rb.InputWarning, match="no room"):
        ax = draw.move(G, width=3)
    assert sum(on_axes(ax.child_axes[0]).edges().values()) == 60 and smallest_text(ax) >= 7


@pytest.mark.parametrize("G", [HOUSE, rb.example("paper"), nx.wheel_graph(6)])
def test_nothing_covers_an_arrowhead_of_the_solution_graph(G):
    picture = on_axes(draw.solution_graph(G))
    arrows = [line for line in picture.lines if line.colour in ("dark", "grey")]
    assert len(arrows) == proximity.solution_graph(G).size()
    assert not any(box.covers(line.points[-2]) for box in picture.shapes for line in arrows)
    for line in (line for line in arrows if line.colour == "dark"):
        assert not any(box.covers(painted.along(line)).any() for box in picture.shapes)
