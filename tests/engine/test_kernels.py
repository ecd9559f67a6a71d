"""The rules that the engine keeps for its own developers."""

import ast
import importlib.util
import os
import shutil
import subprocess
import sys
from itertools import islice
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import pytest

import redblue as rb
from redblue._engine.machine.cache import folders_in_sight
from redblue._engine.solvers.cubes import CubeSolver
from redblue._util.stopping import Stop

PACKAGE = Path(rb.__file__).parent
COMPILED = [
    path
    for path in sorted(PACKAGE.glob("_engine/**/*.py"))
    if any(mark in path.read_text("utf-8") for mark in ("\n@inlined", "\n@kernel"))
]


@pytest.mark.parametrize("path", COMPILED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_kernels_are_small_and_import_only_what_the_cache_watches(path):
    package = ".".join(path.parent.relative_to(PACKAGE.parent).parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.FunctionDef):
            assert len(node.args.args) <= 9, node.name
        elif isinstance(node, ast.ImportFrom) and node.level:
            origin = importlib.util.find_spec(
                "." * node.level + (node.module or ""), package
            ).origin
            assert Path(origin).parent in folders_in_sight(path.parent)


def test_kernels_return_at_most_a_number():
    """Numba runs Python code to return an array or a tuple of them, and Ctrl-C can crash that."""
    returned = {
        ast.unparse(node.returns)
        for path in COMPILED
        for node in ast.parse(path.read_text("utf-8")).body
        if "kernel" in map(ast.unparse, getattr(node, "decorator_list", ()))
    }
    assert returned == {"int", "bool", "None"}


def in_a_copy(folder, seven="np.array([[7]])", before=""):
    """Count the bits of 7 with a kernel of the package in `folder`: (answer, was it cached)."""
    code = f"""if True:
        import numpy as np
        {before}
        from redblue._engine.machine.passes import add_sizes
        totals = np.zeros(64, np.int64)
        add_sizes({seven}, totals)
        print(totals.argmax(), len(add_sizes.stats.cache_hits))"""
    environment = {k: v for k, v in os.environ.items() if k != "NUMBA_CACHE_DIR"}
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=folder, env=environment)
    return tuple(map(int, printed.split()))


@pytest.fixture
def machine(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "redblue", ignore=shutil.ignore_patterns("__pycache__"))
    return tmp_path / "redblue/_engine/machine"


def test_editing_a_helper_compiles_its_kernels_again(machine, tmp_path):
    assert [in_a_copy(tmp_path) for _ in range(2)] == [(3, 0), (3, 1)]
    helper = machine / "intrinsics.py"
    helper.write_text(helper.read_text().replace("builder.ctpop(args[0])", "args[0]"))
    assert in_a_copy(tmp_path) == (7, 0)


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
def test_a_damaged_cache_file_is_made_again(machine, tmp_path, kind):
    in_a_copy(tmp_path)
    (file,) = machine.glob(f"__pycache__/*.{kind}")
    file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])
    assert [in_a_copy(tmp_path) for _ in range(2)] == [(3, 0), (3, 1)]


def test_code_that_was_saved_for_another_key_is_not_loaded(machine, tmp_path):
    """Two machines that race can leave one's code under the file name of the other's."""
    in_a_copy(tmp_path)
    (own,) = machine.glob("__pycache__/*.nbc")
    in_a_copy(tmp_path, "np.array([[7]], np.int32)")
    (other,) = set(machine.glob("__pycache__/*.nbc")) - {own}
    own.write_bytes(other.read_bytes())
    assert [in_a_copy(tmp_path) for _ in range(2)] == [(3, 0), (3, 1)]


@pytest.mark.parametrize("change", ["del c.IndexDataCacheFile", "del c.IndexDataCacheFile._dump"])
def test_kernels_run_when_numbas_private_classes_change(machine, tmp_path, change):
    before = f"import numba.core.caching as c; {change}"
    assert [in_a_copy(tmp_path, before=before) for _ in range(2)] == [(3, 0), (3, 0)]


def test_a_block_is_put_to_one_trial():
    S = rb.Solutions.bipartite(nx.complete_graph(21), memory=0)
    with patch.object(
        CubeSolver, "run_trial", autospec=True, side_effect=CubeSolver.run_trial
    ) as trial:
        assert S.count(jobs=2) == sum(map(len, S.batches(jobs=2))) == 2**20 - 1
        assert len(list(islice(S.best_first(), 360_000))[-1]) == 108  # past the first pass
    assert trial.call_count == 1


def test_other_peoples_functions_compile_undisturbed():
    """Neither a jitclass's constructor nor a lifted loop is an ordinary function of a module."""
    import numba
    from numba.experimental import jitclass

    import redblue._engine.machine.jit  # noqa: F401 (it starts to listen)

    @jitclass([("x", numba.int64)])
    class Box:
        def __init__(self, x):
            self.x = x

    @numba.jit(forceobj=True, looplift=True)
    def with_a_lifted_loop(n):
        total = len(object().__class__.__name__)
        for i in range(n):
            total += i
        return total

    namesake = {"__name__": "redblue.plugin"}
    exec("def one_more(x): return x + 1", namesake)
    one_more = numba.njit(namesake["one_more"])
    found = Stop(timeout=0).run(lambda: (Box(3).x, with_a_lifted_loop(4), one_more(1)))
    assert found == (3, 12, 2)
