"""TikZ output, read back from its text, and compiled where pdflatex is installed."""

import re
import shutil
import subprocess
from collections import Counter

import networkx as nx
import pytest
from oracle import HOSTILE, hostile

import redblue as rb
from redblue import draw

needs_tex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
AWKWARD = [
    r"\input{x}",
    "50%",
    "a_b^c",
    "#1&~",
    "{",
    "}]",
    "--",
    "Müller",
    "東京",
    "a\n\nb",
    "^^5c",
]


def compiled(folder, document):
    """The log of pdflatex, which has to succeed."""
    (folder / "a.tex").write_text(document, "ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0 and "Missing character" not in done.stdout, done.stdout[-2000:]
    return done.stdout


def article(*pictures):
    opening = r"\documentclass{article}\usepackage{tikz}\tracingonline=1\begin{document}"
    return "\n\n".join([opening, *pictures, r"\end{document}"])


def test_each_edge_and_vertex_has_its_named_style():
    G = rb.example("rivals")
    H = next(rb.maximal_balanced_subgraphs(G))
    text = draw.to_tikz(H)
    nodes = re.findall(r"\\node\[vertex, side (.) vertex\] at \((v\d+)\) \{(.*)\};", text)
    assert {label: int(side) for side, _, label in nodes} == {v: v in H.sides[1] for v in G}
    label = {name: label for _, name, label in nodes}
    lines = re.findall(r"\\draw\[(.*) edge\] \((v\d+)\).*\((v\d+)\);", text)
    assert Counter((style, frozenset((label[u], label[v]))) for style, u, v in lines) == Counter(
        (("red" if sign > 0 else "blue") + " dropped" * ((u, v) not in H), frozenset((u, v)))
        for u, v, sign in G.edges(data="sign")
    )
    assert all(f"{style} edge/.style" in text for style, _, _ in lines)


def test_places_are_kept():
    text = draw.to_tikz(nx.path_graph(3), {0: (0, 0), 1: (1, 0), 2: (1, 1)})
    a, b, c = (complex(*map(float, xy)) for xy in re.findall(r"\) at \((.*),(.*)\);", text))
    assert (c - b) / (b - a) == pytest.approx(1j, abs=0.02)


def test_a_view_with_no_tikz_form_is_refused(run, tmp_path):
    code, _, err = run("draw", "--example", "paper", "--show", "sizes", "-o", tmp_path / "x.tex")
    assert code and "conflict" in err and not (tmp_path / "x.tex").exists()


@needs_tex
def test_every_view_compiles(run, tmp_path):
    pictures = []
    for options in (
        "graph",
        "solution",
        "camps --best",
        "order --no-title",
        "conflict",
        "move --step 3",
        "gallery --no-legend",
        "solution-graph",
    ):
        path = tmp_path / "x.tex"
        assert run("draw", "--example", "paper", "-o", path, "--show", *options.split())[0] == 0
        pictures.append(path.read_text("ascii"))
    assert ["olution" in picture for picture in pictures[1:4]] == [True, True, False]
    compiled(tmp_path, article(*pictures, draw.to_tikz(nx.les_miserables_graph())))


@needs_tex
def test_labels_stay_text(tmp_path):
    compiled(tmp_path, article(draw.to_tikz(hostile()), draw.to_tikz(nx.cycle_graph(AWKWARD))))
    if shutil.which("pdftotext"):
        text = subprocess.check_output(["pdftotext", "a.pdf", "-"], cwd=tmp_path).decode()
        assert all(word in text for word in (r"\input{x}", "50%", "U+6771", "#1&", HOSTILE[0]))


@needs_tex
def test_the_steps_are_a_slide_each(tmp_path):
    player = draw.steps(nx.cycle_graph(AWKWARD[:3] + AWKWARD[7:9]), max_steps=1)
    player.save(tmp_path / "steps.tex")
    log = compiled(tmp_path, (tmp_path / "steps.tex").read_text("ascii"))
    assert f"({len(player.captions)} pages" in log
