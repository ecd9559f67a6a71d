import pickle

import numpy as np
import oracle
import pytest
from hypothesis import given

import redblue as rb
from redblue import XorClause, XorFormula


@pytest.mark.parametrize(
    ("text", "variables", "parity"),
    [
        ("a = b", "ab", 0),
        ("a == b", "ab", 0),
        ("a != b", "ab", 1),
        ("a≠b", "ab", 1),
        ("a + b + c = 1", "abc", 1),
        ("a ^ ~b ⊕ c XOR d = 0", "abcd", 1),
        ("¬a", "a", 0),
        ("not a = !b + 1  # a comment; b", "ab", 1),
        ("a + a", "", 1),
        ('"a" + -b = c', "abc", 1),
    ],
)
def test_text_form(text, variables, parity):
    assert XorFormula.parse(text).clauses == (XorClause(list(variables), parity),)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("a = b\nc + = 1", "line 2, column 5"),
        ("a = b = c", "column 7"),
        ("a * b = 1", "not linear"),
        ("a =", "end of the clause"),
        ("a = 2", "column 5"),
    ],
)
def test_a_parse_error_points_at_its_place(text, place):
    with pytest.raises(rb.InputError, match=place) as caught:
        XorFormula.parse(text)
    assert str(caught.value).endswith("^")


def test_matrix_and_clauses_agree():
    phi = XorFormula.from_matrix(np.array([[1, 1, 0], [0, 1, 1]]), np.array([1, 0]))
    assert phi == XorFormula.from_clauses([([0, 1], 1), XorClause([1, 2], 0)])
    assert str(phi) == "x0 != x1\nx1 = x2"


@pytest.mark.parametrize(
    "make",
    [
        lambda: XorFormula.from_matrix([[2]], [0]),
        lambda: XorFormula.from_matrix([[1], [1, 0]], [0, 0]),
        lambda: XorFormula.from_matrix([[1]], [0, 1]),
        lambda: XorFormula.from_clauses([[1, 2, 3]]),
        lambda: XorFormula.from_clauses([("ab", 1)]),
        lambda: XorFormula("a = b"),
        lambda: rb.example("fano").restrict([0], [0]),
        lambda: rb.example("fano").restrict([-1]),
    ],
)
def test_bad_formulas(make):
    with pytest.raises(rb.InputError):
        make()


@given(oracle.formulas())
def test_a_model_or_a_conflict(phi):
    if (1,) * len(phi) in oracle.signatures(phi):
        assert phi.conflict() is None and all(clause(phi.model()) for clause in phi)
    else:
        assert phi.model() is None and phi.conflict() in oracle.conflicts(phi)


@given(oracle.formulas())
def test_cnf_has_the_same_models(phi):
    cnf = phi.to_cnf()
    for a in oracle.assignments(phi):
        assert all(any(a[x] == value for x, value in c) for c in cnf) == all(c(a) for c in phi)


def test_latex_keeps_names_as_text():
    latex = XorFormula.parse('x1 != "$\\\\b{<"; long_name = 1')._repr_latex_()
    assert r"x_{1} &\neq" in latex and r"\text{long}\_\text{name}" in latex
    assert latex.count("$") == 4 and "<" not in latex


def test_a_signature_survives_pickling():
    sigma = pickle.loads(pickle.dumps(next(rb.maximal_signatures(rb.example("fano")))))
    assert rb.signature.signature_of(rb.example("fano"), sigma.assignment) == sigma


def test_negative_numbers_are_literals_only_when_asked():
    pairs = [([-1, 2], 1), ([-1, -3, 1], 0)]
    phi = rb.XorFormula.from_clauses(pairs, literals=True)
    assert (str(phi), phi.variables) == ("x1 = x2\nx3 = 0", (1, 2, 3))
    with pytest.warns(rb.InputWarning, match="literals=True"):
        named = rb.XorFormula.from_clauses(pairs)
    assert named == rb.XorFormula.from_clauses(pairs, literals=False)
    assert named.variables == (-1, 2, -3, 1)
    for wrong in (0, "-1"):
        with pytest.raises(rb.InputError, match="a literal must be an integer other than 0"):
            rb.XorFormula.from_clauses([([1, wrong], 1)], literals=True)
