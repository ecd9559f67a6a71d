"""Platforms such as Pyodide, which have a default integer of 32 bits, no Numba and no openpyxl."""

import os
import subprocess
import sys
from pathlib import Path

import forcing
import networkx as nx
import numpy as np
import pytest

import redblue as rb
from redblue._engine.problem.searches import neighbours


@pytest.fixture
def narrow_integers(monkeypatch):
    """Let NumPy's constructors choose 32 bits wherever no 64 bits are asked for or needed."""

    def narrowing(make):
        def made(*arguments, **options):
            array, given = make(*arguments, **options), (*arguments, *options.values())
            is_wide = (own is np.int64 or getattr(own, "dtype", None) == np.int64 for own in given)
            if array.dtype != np.int64 or any(is_wide):
                return array
            narrow = array.astype(np.int32)
            return narrow if (narrow == array).all() else array

        return made

    for name in ("array", "arange", "zeros", "ones", "full"):
        monkeypatch.setattr(np, name, narrowing(getattr(np, name)))


def test_a_diagram_computes_in_64_bits(narrow_integers):
    S = rb.Solutions.bipartite(nx.tutte_graph())
    assert S.count() == sum(S.sizes().values()) == 4_061_008_127
    assert sum(S.shard(i, 3).count() for i in range(3)) == S.count()
    assert S.frequencies()[0, 1] == pytest.approx(S.where([(0, 1)]).count() / S.count())
    assert all(H in S for H in S.sample(5, seed=1))


def test_arcs_of_a_large_graph_are_sorted_in_64_bits(narrow_integers):
    n = 50_000  # whose square is over 2**31
    around = neighbours(n, np.arange(n - 1), np.arange(1, n))
    assert around[0] == [1] and around[-2] == [n - 3, n - 1]


def test_weights_are_compared_in_64_bits(narrow_integers):
    G = nx.petersen_graph()
    weights = [10**10 + i**3 for i in range(G.size())]
    expected = rb.Solutions.bipartite(G).best(weights).cost
    with forcing.taking("diagram"):
        assert rb.Solutions.bipartite(G).best(weights).cost == expected > 3 * 10**10


OBSTACLES = {
    "cannot be imported": ("sys.modules['numba'] = sys.modules['llvmlite'] = None", {}),
    "NUMBA_DISABLE_JIT": ("", {"NUMBA_DISABLE_JIT": "1"}),
}


def without_a_compiler(cause, code):
    first, variables = OBSTACLES[cause]
    start = f"import sys\n{first}\nimport networkx as nx, redblue as rb\n"
    command = [sys.executable, "-c", start + code]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | variables)


@pytest.mark.parametrize("cause", OBSTACLES)
def test_each_job_that_needs_a_kernel_gets_one_error(cause):
    code = """
from redblue._cli import main
G = nx.gnp_random_graph(26, 0.5, seed=1)
S = rb.Solutions.bipartite(G)
for job in (
    S.count,
    S.count,
    S.best,
    lambda: list(S.best_first()),
    lambda: list(rb.maximal_induced_bipartite_subgraphs(G)),
    lambda: list(rb.minimal_infeasible_subsystems(rb.to_formula(G))),
):
    try:
        job()
    except ImportError as error:
        print(error)
sys.exit(main(["bipartite", "-q", "--example", "karate", "--induced", "--count"]))
"""
    run = without_a_compiler(cause, code)
    first, *others = run.stdout.splitlines()
    assert first.startswith("this job needs compiled code") and cause in first
    assert others == [first] * 5
    assert (run.returncode, run.stderr) == (1, f"redblue: error: {first}\n")


@pytest.mark.parametrize("cause", OBSTACLES)
def test_numpy_goes_on_where_a_kernel_would_only_be_quicker(cause):
    code = """
from redblue._cli import main, render
from redblue._engine import thresholds
thresholds.NUMPY_NODES = thresholds.INTERPRETED_SIDES = thresholds.INTERPRETED_ORBITS = 0
render.Renderer.interpreted = 0
S = rb.Solutions.bipartite(nx.petersen_graph())
print(rb.Solutions.bipartite(nx.karate_club_graph()).count())
print(len(list(S.orbits())), sum(map(len, S.batches(sides=True))), flush=True)
main(["bipartite", "-q", "--example", "petersen"])
"""
    run = without_a_compiler(cause, code)
    lines = run.stdout.splitlines()
    assert (lines[:2], len(lines), run.stderr) == (["226776229", "5 135"], 2 + 135, "")


def test_a_workbook_without_openpyxl_names_the_library(monkeypatch, run):
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    code, _, said = run("bipartite", Path(__file__).parents[1] / "inputs/merged-cells.xlsx")
    assert code == 1 and "needs openpyxl" in said
