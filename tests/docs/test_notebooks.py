"""The notebooks run as they are saved, and as a student fills them in."""

import re
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

import redblue as rb
from redblue import exercises

ROOT = Path(__file__).parents[2]
each_notebook = pytest.mark.parametrize(
    "path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem
)


@pytest.fixture
def execute(monkeypatch, tmp_path):
    monkeypatch.delenv("MPLBACKEND")
    resources = {"metadata": {"path": tmp_path}}
    return lambda notebook: NotebookClient(notebook, resources=resources).execute()


@each_notebook
def test_notebooks_run_and_have_their_pictures_saved(path, execute):
    def pictures(notebook):
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        assert not any(output.get("name") == "stderr" for output in outputs)
        return sum("image/png" in output.get("data", {}) for output in outputs)

    notebook = nbformat.read(path, 4)
    assert "you will be able to" in notebook.cells[0].source
    saved = pictures(notebook)
    assert pictures(execute(notebook)) == saved > 1


#: What a student types in place of None, using only what the notebook has shown.
TYPED = {
    "1a": '"11110"',
    "1b": '"11010"',
    "1c": '"a != b; b != c; c != d; d != e; e != a"',
    "2a": "[0, 1, 2, 4, 3]",
    "2b": "[(1, 3), (3, 4), (4, 2), (2, 0)]",
    "2c": "{(0, 2), (1, 3), (2, 4), (3, 4)}",
    "3a": "rb.Solutions.bipartite(nx.florentine_families_graph()).count()",
    "3b": "len(next(rb.Solutions.bipartite(nx.florentine_families_graph()).best_first()))",
    "3c": "rb.Solutions.bipartite(nx.florentine_families_graph())"
    '.where(exclude=[("Ridolfi", "Medici")]).count()',
    "4a": "[0, 1, 3]",
    "4b": "2**3",
    "5a": "[[1, 2], [1, -2], [-1, 2], [-1, -2]]",
    "5b": "rb.Solutions.bipartite(nx.complete_graph(5)).count() - 1",
}

#: For each attempt in notebook 2, the mistake that its text announces, and a mend of that alone.
MENDS = {
    "return H | {e for e in G.edges if rb.bipartite.is_red_blue_bipartite(G, H | {e})}": (
        "for e in G.edges:\n"
        "        if rb.bipartite.is_red_blue_bipartite(G, H | {e}):\n"
        "            H = H | {e}\n"
        "    return H"
    ),
    "[set(G.edges(e[0], keys=True))]": "[set(G.edges(v, keys=True)) for v in (e[0], e[1])]",
    "nx.edge_bfs(G, ": "nx.edge_bfs(G.edge_subgraph(H), ",
}


def filled_in(source):
    for mistake, mended in MENDS.items():
        source = source.replace(mistake, mended)
    return re.sub(r'check\("(\w+)", None\)', lambda m: f'check("{m[1]}", {TYPED[m[1]]})', source)


@each_notebook
def test_notebooks_accept_right_answers(path, execute):
    notebook = nbformat.read(path, 4)
    asked = re.findall(r"\*\*(\d[a-z])\.", " ".join(cell.source for cell in notebook.cells))
    notebook.cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in notebook.cells:
        cell.source = filled_in(cell.source)
    if "**mine" in notebook.cells[-1].source:  # its text goes on to ask for a walk
        walk = notebook.cells[-1].source.replace("**mine", "target=ours[-1], **mine")
        notebook.cells.append(nbformat.v4.new_code_cell(walk))
        asked.append("the walk")

    passed = 0
    for cell in execute(notebook).cells:
        if exercise := re.match(r'check\("(\w+)"', cell.source):
            assert [output.text for output in cell.outputs] == [f"{exercise[1]}: right.\n"]
        elif "counterexample(" in cell.source:
            assert not cell.outputs
        elif "**mine" in cell.source:
            (output,) = cell.outputs
            assert "<iframe" in output.data["text/html"]
        else:
            continue
        passed += 1
    assert passed == len(asked) > 0


def removables_by_name(G, e, H):
    u, v, _key = e
    return [{f for f in H if u in (f[0], f[1])}, {f for f in H if v in (f[0], f[1])}]


@pytest.mark.parametrize(
    "parts",
    [
        {"mu": lambda G, H: list(nx.edge_dfs(nx.MultiGraph(list(H)), 0))},
        {"mu": lambda G, H: nx.edge_bfs(G.edge_subgraph(H), min(H)[0])},
        {"removables": removables_by_name},
    ],
)
def test_other_right_answers_pass_and_can_be_watched(parts):
    assert exercises.counterexample(**parts) is None
    house = nx.MultiGraph(rb.example("house"))
    target = list(rb.proximity.search(house))[-1]
    assert rb.draw.steps(house, target=target, **parts).captions[-1].endswith("H = H*.")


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
