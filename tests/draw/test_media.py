"""A move of proximity search on each medium, read back from what is painted there."""

import io
import subprocess

import networkx as nx
import numpy as np
import painted
import pytest
from painted import edges_of_solution, ends, marked, needs_tex
from PIL import Image

from redblue import draw, proximity

#: A square with one diagonal. In its first move, COMP has an edge to add.
G = nx.Graph()
G.add_edges_from([("Ann", "Bob"), ("Bob", "Cy"), ("Ann", "Cy")], color="blue")
G.add_edges_from([("Bob", "Di"), ("Ann", "Di")], color="red")
nx.set_node_attributes(G, {"Ann": (0, 0), "Bob": (1, 1), "Cy": (1, 0), "Di": (0, 1)}, "pos")
STEP = next(proximity.steps(G))


def stages():
    """For each stage of the move: how its caption begins, the kept edges and the highlights."""
    H, e, K, partial, completion, _ = STEP
    path = nx.shortest_path(G.edge_subgraph(H), *e)
    return [
        ("Try to put in", H, marked(gold=[e], violet=[e, *nx.utils.pairwise(path)])),
        ("The removable", H, marked(gold=[e], pink=K & H)),
        ("With those edges out", partial, marked(gold=[e])),
        ("COMP adds", completion, marked(gold=[e], green=completion - partial)),
    ]


def frames_of_the_move(player):
    captions = player.captions
    first = next(i for i, text in enumerate(captions) if text.startswith("Try"))
    result = next(i for i in range(first, len(captions)) if captions[i].startswith("The result"))
    frames = first, first + 1, first + 2, result - 1
    assert all(captions[i].startswith(stage[0]) for i, stage in zip(frames, stages(), strict=True))
    return frames


def check_the_move(pictures):
    for picture, (_, H, highlights) in zip(pictures, stages(), strict=True):
        assert picture.edges() == edges_of_solution(G, H)
        assert picture.highlights() == highlights
        assert ("e", ends(STEP.e)) in picture.tagged()
        assert set(picture.fills.values()) == {"cream", "dark"}
        for u, v in H:
            assert (picture.fills[u] != picture.fills[v]) == (G.edges[u, v]["color"] == "blue")
        solid = {line.colour: line.width for line in picture.lines if not line.dotted}
        assert solid["gold"] > solid["blue"] > 1.9 * solid.get("red", 0)


def test_the_figure_of_a_move():
    check_the_move(map(painted.on_axes, draw.move(G).child_axes))


def test_the_slides():
    player = draw.steps(G)
    check_the_move(painted.on_axes(player.figure(i).axes[0]) for i in frames_of_the_move(player))


def test_the_page(page):
    player = draw.steps(G)
    page.set_content(player.to_html())

    def shown(frame):
        page.fill("#slider", str(frame))
        return painted.on_page(page)

    check_the_move(map(shown, frames_of_the_move(player)))


@needs_tex
def test_the_beamer_slides(tmp_path):
    player = draw.steps(G, max_steps=1)
    player.save(tmp_path / "steps.tex")
    painted.compiled(tmp_path, (tmp_path / "steps.tex").read_text("ascii"))
    pages = painted.words_of_pdf(tmp_path / "a.pdf")
    for frame, (_, H, highlights) in zip(frames_of_the_move(player), stages(), strict=True):
        at = {word.text: word.centre for word in pages[frame]}
        colours = painted.colours_of_pdf(tmp_path / "a.pdf", frame + 1)
        for u, v in H:
            aside, point = 0.05j * (at[v] - at[u]), 0.7 * at[u] + 0.3 * at[v]
            glows = {colour for colour, edges in highlights.items() if ends((u, v)) in edges}
            assert colours(point - aside, point + aside) == {"white", G[u][v]["color"], *glows}


@pytest.fixture(scope="module")
def short():
    return draw.steps(nx.cycle_graph(3), max_steps=1)


@needs_tex
def test_a_pdf_has_the_frames_in_order(short, tmp_path):
    short.save(tmp_path / "a.pdf")
    text = subprocess.check_output(["pdftotext", "-raw", tmp_path / "a.pdf", "-"]).decode()
    for page, caption in zip(text.split("\f")[:-1], short.captions, strict=True):
        assert "".join(caption.split()) in "".join(page.split())


def test_a_gif_has_the_frames_in_order_and_time_to_read_them(short, tmp_path):
    def small(image):
        return np.asarray(image.convert("RGB").resize((320, 180), Image.Resampling.BOX), float)

    def slide(frame):
        short.figure(frame).savefig(buffer := io.BytesIO(), format="png", dpi=100)
        return small(Image.open(buffer))

    short.save(tmp_path / "a.gif")
    slides = [slide(frame) for frame in range(len(short.captions))]
    with Image.open(tmp_path / "a.gif") as gif:
        assert gif.n_frames == len(slides)
        for frame in range(len(slides)):
            gif.seek(frame)
            letters = len(short.captions[frame])
            assert max(1.4, letters / 20) < gif.info["duration"] / 1000 < max(2, letters / 14)
            assert np.argmin([abs(small(gif) - other).sum() for other in slides]) == frame
