"""Graphs as programs print them: matrices in brackets, and edges such as ``a-b``."""

import networkx as nx
import numpy as np
import pytest
from files import read

import redblue as rb


def sage(A):
    return "\n".join(f"[{' '.join(f'{x:2}' for x in row)}]" for row in A)


def packed(A):
    return "\n".join("".join(map(str, row)) for row in A)


def spaced(A):
    return "".join(" ".join(map(str, row)) + "\n" for row in A)


def printed(A, show=str):
    with np.printoptions(threshold=A.size):
        return show(A)


FORMS = {
    "NumPy": printed,
    "NumPy's repr": lambda A: printed(A, repr),
    "floats": lambda A: printed(A.astype(float)),
    "truth values": lambda A: printed(A.astype(bool)),
    "lists": lambda A: str(A.tolist()),
    "Mathematica": lambda A: str(A.tolist()).replace("[", "{").replace("]", "}"),
    "Sage": sage,
    "packed": packed,
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("n", [3, 6, 40])  # NumPy wraps the rows of the largest
def test_both_commands_read_a_printed_matrix(run, saved, form, n):
    A = nx.to_numpy_array(nx.cycle_graph(n), dtype=int)
    text = FORMS[form](A)
    for format in (None, "matrix"):
        assert read(text, format=format, signed=False)[0] == read(spaced(A), signed=False)[0]
    code, out, _ = run("circuits", saved(text))
    assert (code, out) == (0, run("circuits", saved(spaced(A), "plain.txt"))[1]) and out


@pytest.mark.parametrize("form", [str, sage])
def test_a_printed_matrix_may_have_signs_and_weights(form):
    assert read(form(np.array([[0, -1, 2], [-1, 0, 0], [2, 0, 0]])))[0] == "0-1 0+2*2"


def test_a_printed_list_of_edges_is_no_matrix():
    assert read("[0, 1]\n[1, 2]\n[2, 0]\n")[0] == "0~1 0~2 1~2"


@pytest.mark.parametrize("text", ["[[0, 1]]", "[0 1 1]\n[1 0 1]", "011\n101", "01\n10\n11"])
def test_a_printed_matrix_that_is_not_square_is_refused(text):
    with pytest.raises(rb.InputError, match="is square"):
        read(text)


def test_a_matrix_that_numpy_has_shortened_is_refused():
    with pytest.raises(rb.InputError):
        read(str(nx.to_numpy_array(nx.cycle_graph(40))))


@pytest.mark.parametrize("format", [None, "matrix"])
@pytest.mark.parametrize("form", [spaced, str, sage, packed])
@pytest.mark.parametrize("second", [3, 4, 5])
def test_two_matrices_are_refused(form, format, second):
    first, other = (nx.to_numpy_array(nx.cycle_graph(n), dtype=int) for n in (4, second))
    with pytest.raises(rb.InputError, match="line 6: a second matrix"):
        read(form(first).rstrip() + "\n\n" + form(other), format=format)


def test_circuits_tell_of_two_matrices(run, saved):
    assert "several matrices" in run("circuits", saved("011\n101\n\n110\n111\n"))[2]
    assert "several matrices" not in run("circuits", saved("011\n\n101\n\n110\n"))[2]


@pytest.mark.parametrize("format", [None, "matrix"])
def test_a_name_that_differs_between_top_and_side_is_named(format):
    with pytest.raises(rb.InputError, match="'Cyd' along its top, but 'Cid' down its side"):
        read(",Ann,Bo,Cyd\nAnn,0,1,1\nBo,1,0,1\nCid,1,1,0\n", format=format)


def test_a_name_may_have_its_accent_stored_in_two_ways():
    assert read(",a,b,\xe9\na,0,1,1\nb,1,0,0\ne\u0301,1,0,0\n") == ("a+b a+e\u0301", "")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a-b b-c a-c", "a~b a~c b~c"),
        ("a-b b-c", "a~b b~c"),
        ("1-2, 2-3, 3-1\n", "1~2 1~3 2~3"),
        ("a-b\n# a note\nb+c\n", "a-b b+c"),
        ("1--2\n2--3\n", "1~2 2~3"),
        ("{1 <-> 2, 2 <-> 3,\n 3 <-> 1}", "1~2 1~3 2~3"),
        ('"Ann Lee"-b b-"x-y" b-"\\u00e9"', "Ann Lee~b b~x-y b~é"),
        ("Jean-Luc Mary-Ann", "Jean-Luc~Mary-Ann"),
        ("a-1 b-1\nb-1 c-1\n", "a-1~b-1 b-1~c-1"),
    ],
)
def test_edges_with_a_mark_between_their_ends(text, edges):
    assert read(text)[0] == edges


def test_two_words_can_be_two_edges_or_one():
    edges, notices = read("gene-1 gene-2")
    assert edges == "gene~1 gene~2" and 'give format="edgelist"' in notices
    assert read("gene-1 gene-2", format="edgelist")[0] == "gene-1~gene-2"


def test_a_solution_that_the_command_prints_is_read_back(run, saved):
    graph = saved('Ann Lee,b\nb,x-y\nx-y,007\n007,"say ""hi"""\n')
    assert read(run("bipartite", graph)[1])[0] == read(graph)[0]


@pytest.mark.parametrize("shift", range(4))
def test_a_line_of_edges_may_be_longer_than_the_sample(shift):
    edges = " ".join(f"v{i}-v{i + 1}" for i in range(8000))
    assert read(f"{'x' * (1 + 3 * shift)}-v0 {edges}\n")[0].count("~") == 8001


def test_a_sum_is_still_a_formula(run, saved):
    assert run("signatures", "--count", saved("a+b\nb+c\na+c\n"))[1] == "4\n"


def test_a_stray_line_among_such_edges_is_refused():
    with pytest.raises(rb.InputError, match="line 301: expected an edge such as a-b"):
        read("".join(f"{i}--{i + 1}\n" for i in range(300)) + "the end\n")
