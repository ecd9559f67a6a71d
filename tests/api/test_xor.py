"""General XOR: the diagram, classes of clauses, circuits and conflicting cycles."""

import io
import json
import random
from itertools import combinations, islice
from math import prod
from unittest.mock import patch

import networkx as nx
import numpy as np
import oracle
import pytest
from forcing import FOR_FORMULAS, taking
from hypothesis import example, given
from hypothesis import strategies as st
from queries import check_queries, narrowed

import redblue as rb
from redblue._engine import thresholds
from redblue._engine.planner import choice
from redblue._engine.solvers.tableau import backtracking_kernel
from redblue.matroid import BinaryMatroid

BANDED = {
    20: (4_720_110, 54),
    40: (4_582_388_022_772, 107),
    200: (3_348_644_248_204_149_179_884_316_224_596_605_195_450_914_905_754_447_725_373_330, 534),
}
HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
ALIST = "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n"


def banded(n, seed=None):
    clauses = [
        clause
        for i in range(n)
        for clause in (([i, i + 1, i + 3], 1), ([i, i + 2, i + 4], i % 2), ([i, i + 1, i + 4], 0))
    ]
    if seed:
        random.Random(seed).shuffle(clauses)
    return rb.XorFormula.from_clauses(clauses)


def stretched(phi, lengths, copies):
    """Each clause cut into so many in series, and each of those written several times."""
    clauses = []
    for i, (clause, length) in enumerate(zip(phi, lengths, strict=True)):
        links = [list(clause.variables), *([(i, j)] for j in range(1, length)), []]
        for j in range(length):
            clauses += [(links[j] + links[j + 1], 0 if j else clause.parity)] * copies()
    return rb.XorFormula.from_clauses(clauses)


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.parametrize("n", BANDED)
def test_the_banded_formula(n, seed):
    count, most = BANDED[n]
    S = rb.Solutions.maximal(banded(n, seed), memory=16 << 20)
    assert S.count() == count == rb.Solutions.minimal(banded(n, seed).inverse()).count()
    sizes, best = S.sizes(), S.best()
    assert sum(sizes.values()) == count and max(sizes) == most == sum(next(S.best_first()))
    assert best.proven and best.cost == 3 * n - most
    assert all(sigma in S for sigma in [*S.sample(3, seed=1), *islice(S, 3)])
    assert S.where(include=[7]).count() / count == pytest.approx(S.frequencies()[7])
    assert S.where(include=[7]).count() + S.where(exclude=[7]).count() == count
    shards = [S.shard(i, 3).count() for i in range(3)]
    assert sum(shards) == count and min(shards) > count // 5


def test_the_tableau_does_not_search_where_forced_clauses_make_a_dead_end():
    phi = oracle.random_xor(12, 20)
    for x in phi.variables:  # flipping x would gain all of its clauses
        own = [i for i, clause in enumerate(phi) if x in clause.variables]
        with taking("tableau"), patch.object(backtracking_kernel, "search", None):
            assert not list(rb.Solutions.maximal(phi).where(exclude=own))


@pytest.mark.parametrize("memory", [1 << 19, np.int64(1 << 19)])
def test_the_diagram_keeps_to_its_budget(memory):
    with pytest.raises(rb.OutOfReachError, match="do not fit in 524,288 bytes") as caught:
        rb.Solutions.maximal(banded(200), memory=memory).count()
    assert caught.value.estimate is None and "estimate()" not in str(caught.value)


@pytest.mark.parametrize("solver", ["series-parallel", "diagram"])
@given(phi=oracle.formulas(4, 6, 3), seed=st.integers(0, 1000))
@example(phi=oracle.random_xor(4, 6), seed=0)
def test_clauses_in_series_and_in_parallel(solver, phi, seed):
    rng = random.Random(seed)
    phi = stretched(phi, [rng.choice((1, 1, 2, 3)) for _ in phi], lambda: rng.choice((1, 1, 2)))
    expected = set(rb.maximal_signatures(phi, method="circuits"))
    with taking(solver):
        S = rb.Solutions.maximal(phi)
        check_queries(S, expected, "maximal", rng)
        check_queries(*narrowed(S, expected, rng), "maximal", rng)


@pytest.mark.parametrize(("n", "m", "longest"), [(8, 14, 4), (14, 28, 60)])
def test_classes_multiply_out(n, m, longest):
    core, rng = oracle.random_xor(n, m), random.Random(1)
    lengths = [rng.randint(2, longest) for _ in core]
    S = rb.Solutions.maximal(stretched(core, lengths, lambda: 1), memory=0)
    count = sum(prod(lengths[i] for i in s.zeros) for s in rb.maximal_signatures(core))
    assert S.count() == S.count(jobs=2) == count
    first = list(islice(S, 20_000))
    assert len(set(first)) == min(count, 20_000) and all(s in S for s in first[::2000])


@pytest.mark.parametrize(("n", "m"), [(19, 30), (20, 70)])
def test_the_searches_agree_past_brute_force(n, m):
    answers = []
    for solver in ("frontal", "tableau"):
        with taking(solver), patch.multiple(thresholds, BIT_SLICED=10, LOW_BITS=17):
            S = rb.Solutions.maximal(oracle.random_xor(n, m))
            answers.append((S.count(), S.sizes(), S.frequencies()))
    assert answers[0] == answers[1] and answers[0][0] > 1000


@pytest.mark.parametrize("solver", FOR_FORMULAS)
@given(rows=st.integers(0, 5), columns=st.integers(0, 9), seed=st.integers(0, 1000))
@example(rows=4, columns=9, seed=1)
def test_circuits_are_the_minimal_dependent_sets(solver, rows, columns, seed):
    A = np.random.default_rng(seed).integers(0, 2, (rows, columns))
    subsets = (c for k in range(columns) for c in combinations(range(columns), k + 1))
    cycles = [frozenset(c) for c in subsets if not (A[:, c].sum(axis=1) % 2).any()]
    expected = {c for c in cycles if not any(other < c for other in cycles)}
    with taking(solver):
        oracle.check(rb.circuits(A), expected)
    oracle.check(rb.circuits(A, method="circuits"), expected)


def test_circuits_of_a_matroid_and_bad_matrices():
    M = BinaryMatroid({"a": 1, "b": 2, "c": 3, "loop": 0})
    oracle.check(rb.circuits(M), [frozenset("abc"), frozenset(["loop"])])
    assert sorted(map(len, rb.circuits(HAMMING))) == [3] * 7 + [4] * 7
    for matrix, cause in (([[1, 2]], "must be 0 or 1"), ([[1, 0], [1]], "differ in length")):
        with pytest.raises(rb.InputError, match=cause):
            rb.circuits(matrix)
    with pytest.raises(ValueError, match="does not list circuits"):
        rb.circuits(HAMMING, method="reverse")


@given(oracle.formulas(6, 11, 2))
def test_the_cycle_search(phi):
    with patch.object(choice, "searches_cycles", lambda clauses: bool(clauses)):
        oracle.check(rb.minimal_infeasible_subsystems(phi), oracle.conflicts(phi))


@pytest.mark.parametrize("signed", [False, True])
def test_conflicts_of_a_graph_are_its_odd_cycles(run, saved, signed):
    G, rng = nx.gnm_random_graph(12, 28, seed=1), random.Random(1)
    sign = {frozenset(e): rng.choice("+-") if signed else "-" for e in G.edges}
    words = {frozenset(e): f"{e[0]}{sign[frozenset(e)]}{e[1]}" for e in G.edges}
    path = saved("".join(f"{u},{v}{f',{sign[frozenset((u, v))]}' * signed}\n" for u, v in G.edges))
    cycles = [list(map(frozenset, nx.utils.pairwise(c, cyclic=True))) for c in nx.simple_cycles(G)]
    odd = [frozenset(map(words.get, c)) for c in cycles if [sign[e] for e in c].count("-") % 2]
    lines = run("conflicts", path)[1].splitlines()
    oracle.check([frozenset(line.split()) for line in lines], odd)
    assert run("conflicts", path, "--count")[1] == f"{len(odd)}\n"
    first = json.loads(run("conflicts", path, "--to", "jsonl", "--limit", 1)[1])
    assert len(first["edges"][0]) == 2 + signed


def test_conflicts_tells_graphs_from_formulas(run, saved):
    assert run("conflicts", saved("a + b\nb + c\na + c\n"))[1] == "1 2 3\n"
    assert run("conflicts", saved("Bw\nC~\n"), "--count")[1] == "1\n4\n"
    assert run("conflicts", saved("0 1 1\n1 0 1\n1 1 0\n"), "--count")[1] == "1\n"
    assert run("conflicts", "--example", "house")[1].split()[0].isdigit()  # as it was released
    assert "-" in run("conflicts", "--example", "house", "--to", "edges")[1]
    for text, cause in (("a = b\nb = = c\n", "line 2"), ("1 1 0 1\n0 1 1 1\n", "--from augmented")):
        code, _, err = run("conflicts", saved(text))
        assert code == 1 and cause in err
    code, _, err = run("conflicts", "--example", "lesmis", "--count")
    assert code == 1 and "conflicting cycles" in err and "--sample" not in err


def numpy_text(**options):
    np.savetxt(file := io.StringIO(), HAMMING, **options)
    return file.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        numpy_text(),
        numpy_text(fmt="%d", delimiter=",", header="Hamming"),
        numpy_text(fmt="%d", delimiter=""),
        numpy_text(fmt="%d", delimiter=";"),
        numpy_text(fmt="%d", delimiter="\t", newline="\r\n"),
        numpy_text(fmt="%d", newline=";\n"),
        numpy_text(fmt="%.0E", delimiter=",") + ",,,,,,\n",
        str(np.array(HAMMING)),
        str(np.array(HAMMING, float)),
        str(np.array(HAMMING, bool)),
        str(np.array(HAMMING).tolist()),
        "[\n" + ",\n".join(map(str, HAMMING)) + "\n]",
        "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n1\n2\n1 2\n3\n1 3\n2 3\n1 2 3\n"
        "1 3 5 7\n2 3 6 7\n4 5 6 7\n",
    ],
)
def test_matrices_as_they_are_saved(run, saved, text):
    code, out, err = run("circuits", saved(text))
    found = [frozenset(int(j) - 1 for j in line.split()) for line in out.splitlines()]
    oracle.check(found, BinaryMatroid.from_matrix(HAMMING).circuits())
    assert code == 0 and "3 rows, 7 columns" in err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 0 1\n\n1 1\n", "line 3: the matrix is ragged"),
        ("1 0 1\n1 2 0\n", "line 2: the entry '2' is not 0 or 1"),
        ("1 0 1\n1 10 0\n", "line 2: the entry '10' is not 0 or 1"),
        ("1,0,1\n1,,0,1\n", "line 2: an entry is missing"),
        ("[1 0 1; 0 1 1]", "line 1: this line has several rows"),
        ("#DIV/0!,0\n1,1\n", "line 1: the entry '#DIV/0!' is not 0 or 1"),
        ("# nothing\n", "it is empty"),
        (ALIST.replace("2 3\n", "1 3\n"), "line 6: the two halves disagree"),
        (ALIST.replace("2 0\n", "3 0\n"), "line 7: column 3 lists 3, but there are only 2"),
        (ALIST.replace("1 0\n", "1 2\n"), "line 5: column 1 lists 2, but its weight is 1"),
        (ALIST.replace("2 3\n", "3 3\n"), "line 9: row 2 lists a number twice"),
        (ALIST.replace("2 3\n", ""), "it ends before row 2"),
        (ALIST + "1\n", "line 10: this line comes after the last row"),
    ],
)
def test_bad_matrices(run, saved, text, cause):
    code, out, err = run("circuits", saved(text))
    assert (code, out) == (1, "") and cause in err


def test_an_alist_with_an_empty_column(run, saved):
    for padding in ("0\n", "\n"):
        text = f"3 1\n1 2\n1 0 1\n2\n1\n{padding}1\n1 3\n"
        assert sorted(run("circuits", saved(text))[1].splitlines()) == ["1 3", "2"]
    assert "use `redblue circuits`" in run("bipartite", saved(ALIST))[2]
    assert "circuits" not in run("bipartite", saved("3 2\n2 1\n1 4 5\n4 5\n5 3\n"))[2]


@pytest.mark.parametrize("row", ["{} {} {} {}", "[{} {} {}|{}]", "{}{}{} | {}", "{},{},{},{}"])
def test_augmented_matrices(row):
    text = "\n".join(row.format(*bits) for bits in ("1101", "0100", "0001"))
    phi = rb.read_formula(io.StringIO(text), "augmented")
    assert phi.variables == (1, 2, 3) and str(phi) == "x1 != x2\nx2 = 0\n0 = 1"
