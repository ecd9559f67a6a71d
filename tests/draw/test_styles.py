"""The table of styles as other eyes see it, and pictures where the surroundings are not ours."""

import io
from itertools import combinations

import matplotlib.style
import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

import redblue as rb
from redblue import draw
from redblue.draw._picture.styles import STYLES, band

#: What becomes of linear RGB. The last two are from Machado, Oliveira and Fernandes (2009).
EYES = {
    "grey": [[0.2126, 0.7152, 0.0722]] * 3,
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
}
TOGETHER = [
    ("blue", "red", "blue dropped", "red dropped", "lost"),
    ("e", "cycle", "removed", "added", "prefix"),
    ("side0", "side1", "queued", "current"),
    ("side0", "side1", "left out"),
    ("plain", "maximal", "minimal", "extreme"),
    ("found", "again", "move"),
    ("untried", "in hand", "fruitful", "fruitless"),
    ("plain", "signature", "in hand"),
    ("plain", "ticked", "in conflict"),
]


def as_seen(colour, eyes):
    return (np.array(EYES[eyes]) @ np.array(to_rgb(colour)) ** 2.2).clip(0, 1) ** (1 / 2.2)


@pytest.mark.parametrize("eyes", EYES)
def test_marks_that_stand_together_can_be_told_apart(eyes):
    for kinds in TOGETHER:
        for pair in combinations(kinds, 2):
            if set(pair) == {"cycle", "prefix"}:  # which no picture has both of
                continue
            a, b = map(STYLES.get, pair)
            colours = [as_seen(style.stroke or style.fill, eyes) for style in (a, b)]
            narrow, wide = sorted((a.width, b.width))
            in_shape = (a.dotted, a.tag, a.bold) != (b.dotted, b.tag, b.bold) or wide > 1.5 * narrow
            assert in_shape or np.linalg.norm(colours[0] - colours[1]) > 0.2, pair
    ramp = [as_seen(band(level).stroke, eyes).sum() for level in np.linspace(0, 1, 7)]
    assert ramp == sorted(ramp, reverse=True)


def test_each_highlight_has_a_colour_of_its_own():
    meanings = "e", "cycle", "removed", "added", "prefix", "lost", "noted"
    assert len({STYLES[kind].stroke for kind in meanings}) == len(meanings)


def test_the_legend_has_the_same_words_everywhere(page):
    G = rb.example("paper")
    words = {
        text.get_text() for text in draw.graph(G, H=rb.proximity.complete(G)).get_legend().texts
    }
    player = draw.steps(G)
    page.set_content(player.to_html())
    assert len(words) == 5 and words <= set(page.locator("#legend li").all_text_contents())
    assert words <= {text.get_text() for text in player.figure(0).legends[0].texts}


def pixels(source):
    with Image.open(source) as image:
        return np.asarray(image.convert("RGB"))


def test_files_are_the_same_under_a_dark_style(run, tmp_path):
    def files():
        draw.steps(nx.path_graph(2)).save(tmp_path / "a.gif")
        slide = draw.steps(nx.cycle_graph(3)).figure(3)
        slide.savefig(tmp_path / "slide.png", dpi=40)
        for view in ("frequencies", "sizes"):
            assert (
                run("draw", "--example", "house", "--show", view, "-o", tmp_path / f"{view}.png")[0]
                == 0
            )
        return [pixels(path) for path in sorted(tmp_path.iterdir())]

    usual = files()
    with matplotlib.style.context("dark_background"):
        dark, settings = files(), dict(matplotlib.rcParams)
        draw.steps(nx.path_graph(2)).figure(0)
        assert dict(matplotlib.rcParams) == settings
    for one, other in zip(usual, dark, strict=True):
        assert (one == other).all(axis=-1).mean() > 0.995 and one.min() < 60


def test_a_picture_in_a_dark_figure_has_a_white_ground():
    with matplotlib.style.context("dark_background"):
        ax = draw.solution_graph(nx.cycle_graph(3))
        ax.figure.savefig(buffer := io.BytesIO(), format="png")
    image, (left, bottom, right, top) = (
        pixels(buffer)[::-1],
        ax.bbox.extents.astype(int),
    )
    assert image[bottom:top, left:right].mean() > 220 and image[-1].mean() == 0


def test_a_picture_that_is_zoomed_stays_in_its_axes():
    figure = Figure((4, 2))
    ax = draw.graph(nx.petersen_graph(), ax=figure.add_axes((0, 0, 0.5, 1)), legend=False)
    ax.set(xlim=np.divide(ax.get_xlim(), 2), ylim=np.divide(ax.get_ylim(), 2))
    figure.savefig(buffer := io.BytesIO(), format="png", dpi=50)
    assert pixels(buffer)[:, :100].min() < 60 and pixels(buffer)[:, 105:].min() == 255


@pytest.mark.parametrize("make", [draw.steps, draw.lesson])
def test_a_notebook_that_is_not_trusted_shows_a_picture_and_a_sentence(page, make):
    made = make(rb.example("triangle"))
    page.set_content(made._repr_html_())
    assert page.is_visible("iframe") and not page.is_visible("img") and not page.is_visible("p")
    page.evaluate("document.querySelectorAll('iframe, style').forEach(x => x.remove())")
    assert page.is_visible("img") and page.eval_on_selector("img", "x => x.naturalWidth") > 300
    assert "trust the notebook" in page.inner_text("body")
    assert pixels(io.BytesIO(made._repr_png_())).std() > 10
