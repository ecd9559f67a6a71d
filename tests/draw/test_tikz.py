"""TikZ output, read back from its text, and compiled where pdflatex is installed."""

import re
import subprocess
from collections import Counter

import networkx as nx
import pytest
from oracle import HOSTILE, hostile
from painted import article, compiled, needs_tex

import redblue as rb
from redblue import draw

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
    assert code and ".pdf" in err and not (tmp_path / "x.tex").exists()


@needs_tex
def test_every_view_compiles_with_its_legend(run, tmp_path):
    pictures = []
    for options in (
        "graph",
        "solution",
        "camps --best",
        "order --no-title",
        "conflict",
        "frequencies",
        "reverse-tree",
        "gallery --no-legend --limit 2",
    ):
        path = tmp_path / "x.tex"
        assert run("draw", "--example", "paper", "-o", path, "--show", *options.split())[0] == 0
        pictures.append(path.read_text("ascii"))
    assert ["olution" in picture for picture in pictures[1:4]] == [True, True, False]
    assert ["opposite sides" in picture for picture in pictures] == [True] * 6 + [False] * 2
    assert run("draw", "--example", "fano", "-o", path)[0] == 0
    pictures += [path.read_text("ascii"), draw.to_tikz(nx.les_miserables_graph())]
    assert "Overfull" not in compiled(tmp_path, article(*pictures))


def test_a_picture_that_is_too_large_for_pdflatex_gives_a_notice(run, saved, tmp_path):
    file = saved("".join(f"{u} {v}\n" for u, v in nx.complete_graph(150).edges))
    code, _, err = run("draw", file, "--show", "camps", "-o", tmp_path / "x.tex")
    assert code == 0 and "run out of memory" in err


def test_the_legend_can_be_left_out():
    G = nx.cycle_graph(3)
    assert "opposite sides" in draw.to_tikz(G) and "sides" not in draw.to_tikz(G, legend=False)


@needs_tex
def test_labels_stay_text(tmp_path):
    with pytest.warns(rb.InputWarning, match="such as U.4EAC for 京"):
        awkward = draw.to_tikz(nx.cycle_graph(AWKWARD))
    compiled(tmp_path, article(draw.to_tikz(hostile()), awkward))
    text = subprocess.check_output(["pdftotext", "a.pdf", "-"], cwd=tmp_path).decode()
    assert all(word in text for word in (r"\input{x}", "50%", "U+6771", "#1&", HOSTILE[0]))


@pytest.mark.parametrize("command", ["draw", "draw --step 1", "steps --max-steps 1"])
def test_a_name_that_prints_as_codes_gives_one_notice(run, saved, tmp_path, command):
    for names, notices in (("東京 Müller α", 1), ("Tokyo Müller α", 0)):
        a, b, c = names.split()
        file = saved(f"{a} {b}\n{b} {c}\n{c} {a}\n")
        code, _, err = run(*command.split(), file, "-o", tmp_path / "a.tex")
        assert (
            code == 0 and err.count("pdfLaTeX lacks 2 characters") == err.count("lacks") == notices
        )


@needs_tex
def test_the_steps_are_a_slide_each(tmp_path):
    player = draw.steps(nx.cycle_graph(AWKWARD[:3] + AWKWARD[7:9]), max_steps=1)
    with pytest.warns(rb.InputWarning, match="pdfLaTeX lacks"):
        player.save(tmp_path / "steps.tex")
    log = compiled(tmp_path, (tmp_path / "steps.tex").read_text("ascii"))
    assert f"({len(player.captions)} pages" in log
