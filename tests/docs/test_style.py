"""The source avoids the compressed forms that ruff has no rule for."""

import ast
from pathlib import Path

import pytest

import redblue

PACKAGE = Path(redblue.__file__).parent


def is_sequence(node):
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str | bytes)
    return is_text or isinstance(node, ast.JoinedStr | ast.List | ast.Tuple)


def is_truth_value(node):
    if isinstance(node, ast.Call):
        return ast.unparse(node.func) in ("bool", "any", "all", "isinstance")
    is_negation = isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not)
    return is_negation or isinstance(node, ast.Compare)


def is_empty(node):
    return ast.unparse(node) in ("()", "[]", "{}")


def fault_of(node):
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        for left, right in (node.left, node.right), (node.right, node.left):
            if is_sequence(left) and is_truth_value(right):
                return "a sequence is multiplied by a truth value"
    if isinstance(node, ast.For | ast.comprehension):
        for part in ast.walk(node.iter):
            if isinstance(part, ast.IfExp) and (is_empty(part.body) or is_empty(part.orelse)):
                return "a loop over nothing stands for an if"
    if isinstance(node, ast.IfExp) and ast.IfExp in (type(node.body), type(node.orelse)):
        return "conditional expressions are nested"
    if "own" in (
        getattr(node, "id", None),
        getattr(node, "arg", None),
        getattr(node, "attr", None),
    ):
        return "the name `own` says nothing"
    return None


def faults_in(source):
    return [
        f"{fault}: {ast.unparse(node)}"
        for node in ast.walk(ast.parse(source))
        if (fault := fault_of(node))
    ]


def test_the_source_writes_its_branches_and_names_its_variables():
    faults = {
        str(path.relative_to(PACKAGE)): faults_in(path.read_text("utf-8"))
        for path in PACKAGE.rglob("*.py")
    }
    assert len(faults) > 100
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize(
    "source",
    [
        "again = ' again' * (sigma in earlier)",
        "lines += [heading] * bool(title)",
        "for page in () if error else pages: pass",
        "sizes = [len(x) for x in reversed(parts if wanted else [])]",
        "kind = 'a' if first else 'b' if second else 'c'",
        "def edges(own): pass",
    ],
)
def test_each_form_is_recognised(source):
    assert len(faults_in(source)) == 1
