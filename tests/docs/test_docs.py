"""The examples of the README, the docs and the notebooks run, and the docs name what exists."""

import ast
import doctest
import inspect
import io
import operator
import re
import shlex
import shutil
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

import redblue as rb
from redblue import exercises
from redblue._io.registry import FORMATS

ROOT = Path(__file__).parents[2]
PAGES = [page for at in ("*.md", "docs/*.md", "[fn]*/README.md") for page in sorted(ROOT.glob(at))]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A working folder with the one file that the docs read."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").mkdir()
    shutil.copy(ROOT / "docs/woodland.csv", "docs")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_examples_and_links(page, run, checkout):
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session).failed
    for command, printed in re.findall(
        r"\$ redblue (.*)\n([^$]*)", "".join(blocks(page, "console"))
    ):
        assert run(*shlex.split(command))[:2] == (0, printed)
    for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / link).exists()


@pytest.mark.filterwarnings("ignore::redblue.InputWarning")
@pytest.mark.parametrize("name", [name for name in FORMATS if name != "xlsx"])
def test_each_format_has_a_triangle(name):
    (text,) = blocks(ROOT / "docs/formats.md", name)
    for format in (name,) if name == "augmented" else (None, name):
        if not FORMATS[name].formula:
            G = rb.read_graph(io.StringIO(text), format)
        else:
            G = nx.Graph(rb.to_multigraph(rb.read_formula(io.StringIO(text), format)))
        assert nx.is_isomorphic(G, nx.cycle_graph(3))


def test_the_readme_takes_a_file_to_its_camps(run, checkout, tmp_path):
    readme = (ROOT / "README.md").read_text("utf-8")
    lines = re.findall(r"^\.venv/bin/redblue (.*woodland.*)", readme, re.MULTILINE)
    numbers, picture = (run(*line.split()) for line in lines)
    assert numbers[1].startswith("cost 2\nbound 2\ndropped Alder-Elm Fir+Pine\n")
    assert picture[0] == 0 and (tmp_path / "camps.png").read_bytes().startswith(b"\x89PNG")


def test_the_reference_has_every_public_name():
    listed = re.findall(r"^   ([\w.]+)$", (ROOT / "docs/api.md").read_text("utf-8"), re.MULTILINE)
    lazy = [
        f"{part}.{name}" for part in ("draw", "exercises") for name in getattr(rb, part).__all__
    ]
    assert sorted(listed) == sorted([*rb.__all__, *lazy])


PAPER_ROWS = re.findall(r"\| (`.*`) \| `(test_\w+)`", (ROOT / "docs/paper.md").read_text("utf-8"))


@pytest.mark.parametrize(("names", "test"), PAPER_ROWS, ids=[test for _, test in PAPER_ROWS])
def test_each_test_of_the_papers_map_calls_what_its_row_names(names, test):
    files = [ast.parse(path.read_text("utf-8")) for path in ROOT.glob("tests/paper/test_*.py")]
    (body,) = (node for file in files for node in file.body if getattr(node, "name", "") == test)
    used = {ast.unparse(node) for node in ast.walk(body) if isinstance(node, ast.Attribute)}
    for name in re.findall(r"`([\w.]+)`", names):
        function, (*owners, last) = operator.attrgetter(name)(rb), name.split(".")
        assert inspect.isfunction(function)
        if len(owners) == 2:  # a method
            assert any(own.endswith(f".{last}") for own in used), name
        else:
            assert name in used or (f"rb.{last}" in used and getattr(rb, last) is function), name


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
def test_notebooks_run_and_have_their_pictures_saved(path, monkeypatch, tmp_path):
    def pictures(notebook):
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        assert not any(output.get("name") == "stderr" for output in outputs)
        return sum("image/png" in output.get("data", {}) for output in outputs)

    monkeypatch.delenv("MPLBACKEND")
    notebook = nbformat.read(path, 4)
    assert "you will be able to" in notebook.cells[0].source
    saved = pictures(notebook)
    assert (
        pictures(NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute())
        == saved
        > 1
    )


#: For each exercise: a right answer, a wrong one that tempts, and the reason that it gets.
ANSWERS = {
    "1a": ("11110", "01111", "produces it"),
    "1b": ("11010", "10110", "a, c, d does not"),
    "1c": (
        "a != b; b != c; c != d; d != e; e != a",
        "a = b; b = c; c = d; d = e; e = a",
        "It has 1",
    ),
    "2a": ([0, 1, 2, 4, 3], [0, 1, 2, 3, 4], "whole house"),
    "2b": (
        [(0, 2), (1, 3), (2, 4), (3, 4)],
        [(0, 1), (0, 2), (1, 3), (3, 4)],
        "(2, 3) can be added",
    ),
    "2c": ([(0, 2), (1, 3), (2, 4), (3, 4)], [(0, 1), (1, 3), (2, 4), (3, 4)], "no single move"),
    "3a": (101, 5, "only the largest"),
    "3b": (17, 3, "it drops"),
    "3c": (29, 72, "keep the edge"),
    "4a": ([0, 1, 3], [0, 1, 6], "all hold"),
    "4b": (8, 16, "counts assignments"),
    "5a": ([[1], [-1]], [[1, 2], [-1, -2]], "the model"),
    "5b": (14, 15, "root has no parent"),
}


@pytest.mark.parametrize("name", exercises._EXERCISES)
def test_exercises_tell_right_from_wrong(capsys, name):
    right, wrong, reason = ANSWERS[name]
    exercises.check(name, right)
    assert capsys.readouterr().out == f"{name}: right.\n"
    exercises.check(name, wrong)
    assert re.match(rf"{name}: not yet\. .*{re.escape(reason)}", capsys.readouterr().out)


def test_no_exercise_accepts_the_example_in_its_question(capsys):
    cells = nbformat.read(ROOT / "notebooks/1-formula-to-graph.ipynb", 4).cells
    (question,) = (cell.source for cell in cells if "**1a.**" in cell.source)
    exercises.check("1a", re.search(r'"([01]{5})"', question)[1])
    assert "not yet" in capsys.readouterr().out
