"""Programs and files made with a release keep working. Each folder is named for its commit."""

import json
import pickle
import pickletools
from pathlib import Path

import pytest
import release

import redblue as rb
from redblue.reduction import U

FOLDERS = sorted((Path(__file__).parents[1] / "released").iterdir())
pytestmark = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
FORMULA = 'a = b; b != "c d"; a = "c d"; a = 1; a + b + e = 0; 0 = 0; 0 = 1'


def test_names_keep_their_arguments(folder):
    now = release.names()
    for name, before in json.loads((folder / "names.json").read_text()).items():
        assert name in now
        if before is not None:
            positional = [p for p in before if p[1].startswith("POSITIONAL")]
            assert now[name][: len(positional)] == positional, name
            assert all(p in now[name] for p in before), name
            assert all(p in before or p[2] or "VAR" in p[1] for p in now[name]), name


def test_commands_keep_their_flags(folder):
    now = release.flags()
    for flag, (values, words) in json.loads((folder / "flags.json").read_text()).items():
        assert now[flag][0] == values and set(words) <= set(now[flag][1]), flag


def test_formula_files_open(folder):
    assert rb.read_formula(folder / "formula.txt") == rb.XorFormula.parse(FORMULA)
    numbered = [([1, 2], 0), ([2, 3], 1), ([1, 3], 0), ([1], 1), ([1, 2, 4], 0), ([], 0), ([], 1)]
    for name in ("formula.cnf", "formula.cnf.gz"):
        assert rb.read_formula(folder / name) == rb.XorFormula.from_clauses(numbered)


def stored(folder, name):
    return pickle.loads((folder / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("name", ["subgraph", "used-subgraph"])
def test_a_pickled_subgraph_opens_whole(folder, name):
    H = stored(folder, name)
    assert list(H) == [("a", "b"), ("b", (1, 2))] and ("b", "a") in H
    assert H.removed == {("a", (1, 2))} and H.sides == ({"a", (1, 2), "alone"}, {"b"})
    G = H.graph()
    assert G.name == "triangle" and G.nodes["alone"] == {"size": 3}
    assert G.edges["a", "b"] == {"weight": 2.5}
    assert H._repr_png_().startswith(b"\x89PNG")


def test_pickles_with_the_extra_vertex_open_whole(folder):
    G, H = stored(folder, "graph"), stored(folder, "keyed-subgraph")
    assert any(v is U for v in G) and str(rb.to_formula(G)) == "a = 1\na = b\nb = 0"
    assert H in rb.Solutions.red_blue(G) and H.sides == ({U}, {"a", "b"})


def test_a_pickled_formula_and_signature_open_whole(folder):
    phi, sigma = stored(folder, "formula"), stored(folder, "signature")
    assert phi == rb.XorFormula.parse(FORMULA) and sigma in rb.Solutions.maximal(phi)
    assert str(sigma) == "1101110" and sigma.assignment == {"a": 1, "b": 1, "c d": 0, "e": 0}


def test_new_pickles_name_the_classes_that_released_ones_do(folder):
    def names(data):
        words = {word for _, word, _ in pickletools.genops(data) if isinstance(word, str)}
        return {word for word in words if word.startswith("redblue") or word.istitle()}

    for path in folder.glob("*.pickle"):
        assert names(pickle.dumps(pickle.loads(path.read_bytes()))) <= names(path.read_bytes())
