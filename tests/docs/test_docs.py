"""The examples of the README and the docs run, and the docs name what exists."""

import ast
import doctest
import inspect
import io
import operator
import re
import runpy
import shlex
import shutil

import networkx as nx
import pytest
from manual import PAGES, ROOT, blocks, text_of

import redblue as rb
from redblue._io.registry import FORMATS


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """A working folder with the one file that the docs read."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").mkdir()
    shutil.copy(ROOT / "docs/woodland.csv", "docs")


@pytest.mark.parametrize("page", PAGES)
def test_examples_and_links(page, run, checkout):
    session = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page, None, 0
    )
    assert not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session).failed
    for command, printed in re.findall(
        r"\$ redblue (.*)\n([^$]*)", "".join(blocks(page, "console"))
    ):
        assert run(*shlex.split(command))[:2] == (0, printed)
    for link in re.findall(r"\]\((?!http)([^)#]+)", text_of(page)):
        assert ((ROOT / page).parent / link).exists()


@pytest.mark.filterwarnings("ignore::redblue.InputWarning")
@pytest.mark.parametrize("name", [name for name in FORMATS if name != "xlsx"])
def test_each_format_has_a_triangle(name):
    (text,) = blocks("docs/formats.md", name)
    for format in (name,) if name == "augmented" else (None, name):
        if not FORMATS[name].formula:
            G = rb.read_graph(io.StringIO(text), format)
        else:
            G = nx.Graph(rb.to_multigraph(rb.read_formula(io.StringIO(text), format)))
        assert nx.is_isomorphic(G, nx.cycle_graph(3))


def test_the_readmes_commands_make_a_page_and_a_picture(run, checkout, tmp_path):
    lines = re.findall(r"^\.venv/bin/redblue (?!lesson)(.*)", text_of("README.md"), re.MULTILINE)
    steps, numbers, picture = (run(*line.split()) for line in lines)
    assert steps[0] == 0 and "all 5 solutions" in (tmp_path / "steps.html").read_text("utf-8")
    assert numbers[1].startswith("cost 2\nbound 2\ndropped Alder-Elm Fir+Pine\n")
    assert picture[0] == 0 and (tmp_path / "camps.png").read_bytes().startswith(b"\x89PNG")


def test_a_copy_button_of_the_readme_takes_one_set_up_command():
    set_up = [block for block in blocks("README.md", "sh") if "-m venv" in block]
    assert [block.count("\n") for block in set_up] == [1, 1]


def test_a_large_dense_graph_is_sampled_but_not_counted():
    S = rb.Solutions.bipartite(nx.gnp_random_graph(200, 0.5, seed=1))
    assert S.sample(1, seed=1)[0] in S
    with pytest.raises(rb.OutOfReachError):
        S.count()


def test_orbits_heed_the_colours_of_edges_but_not_of_vertices():
    G = nx.cycle_graph(4)
    nx.set_edge_attributes(G, "blue", "color")
    G.edges[0, 1]["color"] = G.nodes[0]["color"] = "red"
    assert sorted(size for _, size in rb.Solutions.red_blue(G).orbits()) == [1, 1, 2]


def test_the_reference_has_every_public_name():
    listed = re.findall(r"^   ([\w.]+)$", text_of("docs/api.md"), re.MULTILINE)
    lazy = [
        f"{part}.{name}" for part in ("draw", "exercises") for name in getattr(rb, part).__all__
    ]
    assert sorted(listed) == sorted([*rb.__all__, *lazy])


PAPER_ROWS = re.findall(r"\| (`.*`) \| `(test_\w+)`", text_of("docs/paper.md"))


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


@pytest.mark.parametrize(
    ("statement", "work"),
    [
        ("Theorem 1.3", ["circuits_through", "_saturate"]),
        ("Theorem 1.4", ["_search"]),
        ("Question 3", ["__iter__", "child", "parent", "scan"]),
    ],
)
def test_the_site_shows_the_code_that_does_the_work(statement, work):
    with_code = runpy.run_path(ROOT / "docs/_site/statements.py")["with_code"]
    page = with_code(text_of("docs/paper.md"))
    (shown,) = (part for part in page.split('class="beside"') if f"**{statement}" in part)
    assert all(f"def {name}(" in shown for name in work)
