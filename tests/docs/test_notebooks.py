"""The notebooks run as they are saved, and as a student fills them in."""

import re
from pathlib import Path

import nbformat
import networkx as nx
import numpy as np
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
    "4c": '"100111"',
    "5a": "[[1, 2], [1, -2], [-1, 2], [-1, -2]]",
    "5b": "{0: 0, 1: 1, 2: 0, 3: 1, 4: 1}",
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
    "4c": ("100111", "011111", "fundamental circuit"),
    "5a": ([[1], [-1]], [[1, 2], [-1, -2]], "the model"),
    "5b": ({0: 0, 1: 1, 2: 0, 3: 1, 4: 1}, {0: 0, 1: 1, 2: 1, 3: 1, 4: 1}, "is the root"),
}


@pytest.mark.parametrize("name", exercises._EXERCISES)
def test_exercises_tell_right_from_wrong(capsys, name):
    right, wrong, reason = ANSWERS[name]
    exercises.check(name, right)
    assert capsys.readouterr().out == f"{name}: right.\n"
    exercises.check(name, wrong)
    assert re.match(rf"{name}: not yet\. .*{re.escape(reason)}", capsys.readouterr().out)


RING = "a != b; b != c; c != d; d != e; e != a"
PATH = [(0, 2), (1, 3), (2, 4), (3, 4)]
FORMS = {
    "1a": [11110, "1 1 1 1 0", "(1, 1, 1, 1, 0)", [1, 1, 1, 1, 0], np.array([1, 1, 1, 1, 0])],
    "1b": [rb.Signature([1, 1, 0, 1, 0], exercises._PHI), [True, True, False, True, False]],
    "1c": [
        rb.XorFormula.parse(RING),
        list(rb.XorFormula.parse(RING)),
        RING.replace("!=", "≠").split("; "),
        nx.cycle_graph(5),
    ],
    "2a": ["0 1 2 4 3", "01243", "[0, 1, 2, 4, 3]", (0, 1, 2, 4, 3), list("01243")],
    "2b": [str(PATH), "0-2, 1–3, 2-4, 3-4", list(map(list, PATH)), nx.MultiGraph(PATH)],
    "2c": [nx.Graph(PATH), nx.Graph(PATH).edges, ["2-0", "13", "2 4", "3-4"], np.array(PATH)],
    "3a": ["101", " 101 ", 101.0, np.int64(101)],
    "4a": ["0, 1, 3", {3, 1, 0}],
    "4c": [100111, [1, 0, 0, 1, 1, 1]],
    "5a": ["[[1], [-1]]", ((1,), (-1,)), [{1}, {-1}]],
    "5b": [
        "01011",
        [1, 0, 1, 0, 0],
        "{0: 0, 1: 1, 2: 0, 3: 1, 4: 1}",
        rb.reverse.ReverseSearch(nx.wheel_graph(5)).parent({0: 0, 1: 0, 2: 0, 3: 1, 4: 1}),
        14,  # released copies of the notebook ask for the number of arcs
    ],
}


@pytest.mark.parametrize("name", FORMS)
def test_an_answer_may_come_in_any_usual_form(capsys, name):
    for answer in FORMS[name]:
        exercises.check(name, answer)
        assert capsys.readouterr().out == f"{name}: right.\n", answer


@pytest.mark.parametrize("name", exercises._EXERCISES)
def test_an_answer_of_the_wrong_kind_gets_advice_and_no_error_of_python(capsys, name):
    odd = [
        object(),
        ...,
        2.5,
        -1,
        "",
        "a lot",
        "[1,",
        [],
        [[]],
        [None],
        {"a": []},
        [[0, 9]],
        [7, 8, 9],
    ]
    for answer in [*odd, rb.example("fano"), nx.path_graph("ab"), float("nan"), print]:
        exercises.check(name, answer)
        said = capsys.readouterr().out
        assert re.match(f"{name}: (not yet|that cannot be checked)", said), answer
        assert not re.search("object|attribute|iterable|unhashable", said), answer


def test_the_measured_work_and_memory_in_the_notebook_bear_out_its_text():
    notebook = nbformat.read(ROOT / "notebooks/5-flashlight-and-reverse.ipynb", 4)
    names = {"rb": rb, "matroid": rb.matroid, "proximity": rb.proximity, "reverse": rb.reverse}
    for cell in notebook.cells:
        if cell.cell_type == "code" and "yield" in cell.source:
            exec(cell.source, names)
    G = nx.complete_graph(8)
    methods = (names[name] for name in ("proximity_search", "reverse_search", "saturation"))
    proximity, reverse, saturation = (np.array(list(method(G))) for method in methods)
    assert len(proximity) == len(reverse) == len(saturation) == 127 + 1
    assert proximity[:, 0].max() <= 2 * len(G.edges) and reverse[:, 0].max() <= 7 * len(G)
    assert saturation[-1, 0] > 127**2 / 2
    assert (proximity[-1, 1], reverse[-1, 1], saturation[-1, 1]) == (127, 1, 2 * 127)


def test_no_exercise_accepts_the_example_in_its_question(capsys):
    cells = nbformat.read(ROOT / "notebooks/1-formula-to-graph.ipynb", 4).cells
    (question,) = (cell.source for cell in cells if "**1a.**" in cell.source)
    exercises.check("1a", re.search(r'"([01]{5})"', question)[1])
    assert "not yet" in capsys.readouterr().out
