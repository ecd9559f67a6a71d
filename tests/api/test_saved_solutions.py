"""A solution comes back from each form in which users save it, or the error says why not."""

import io
import json
from itertools import product

import networkx as nx
import numpy as np
import oracle
import pandas as pd
import pytest
from hypothesis import given

import redblue as rb


def rows_of(S):
    return np.unpackbits(np.vstack(list(S.batches())), axis=1, count=len(S.columns))


def forms_of_bits(row, columns):
    text = "".join(map(str, row))
    yield from (row, row.tolist(), row.astype(bool), row.astype(float), iter(row))
    yield from (text, text + "\r\n", list(text), pd.Series(row, map(str, columns)))
    yield pd.Series(row, pd.Index(columns, tupleize_cols=False)).iloc[::-1]


@given(oracle.multigraphs(5, 7))
def test_a_subgraph_comes_back(G):
    S = rb.Solutions.red_blue(G)
    for H, row in zip(S, rows_of(S), strict=True):
        turned = [[v, u, key] for u, v, key in reversed(list(H))]
        for saved in (H, set(H), turned, H.graph(), *forms_of_bits(row, S.columns)):
            back = S.solution(saved)
            assert (type(back), back, back.sides, repr(back)) == (rb.Subgraph, H, H.sides, repr(H))


@pytest.mark.parametrize("which", ["all", "maximal", "minimal"])
@given(phi=oracle.formulas(4, 5))
def test_just_the_signatures_come_back(which, phi):
    S, expected = getattr(rb.Solutions, which)(phi), oracle.signatures(phi, which)
    for bits in product((0, 1), repeat=len(phi)):
        if bits in expected:
            for saved in forms_of_bits(np.array(bits, np.uint8), S.columns):
                assert rb.signature.signature_of(phi, S.solution(saved).assignment) == bits
        else:
            cause = f"not a {which} one" if bits in oracle.signatures(phi) else "no assignment"
            with pytest.raises(rb.InputError, match=cause):
                S.solution(bits)


def test_json_and_arrays_of_edges():
    G = nx.relabel_nodes(nx.triangular_lattice_graph(2, 3), {(0, 0): ((0, 0), "corner")})
    S = rb.Solutions.bipartite(G)
    for H in S.sample(3, seed=1):
        saved = json.loads(json.dumps(list(H)))
        assert S.solution(saved) == H and saved in S
    S = rb.Solutions.bipartite(nx.petersen_graph())
    assert all(S.solution(np.array(list(H))) == H for H in S)


@pytest.mark.parametrize("command", ["bipartite", "balanced"])
def test_the_commands_json_comes_back(run, saved, command):
    text = "source,target,sign\nb,c,-1\nd,a,1\na,b,-1\nc,d,-1\na,c,1\n"
    S = getattr(rb.Solutions, command)(rb.read_graph(io.StringIO(text)))
    lines = run(command, saved(text, "g.csv"), "--to", "jsonl")[1].splitlines()
    assert {S.solution(json.loads(line)["edges"]) for line in lines} == set(S)


SQUARE = rb.Solutions.bipartite(nx.Graph([(0, 1), (0, 2), (0, 3), (1, 2), (2, 3)]))
CYCLE = [(0, 1), (1, 2), (2, 3), (3, 0)]
SIGNED = rb.Solutions.balanced(nx.Graph([(0, 1, {"sign": -1}), (1, 1, {"sign": -1})]))


@pytest.mark.parametrize(
    "S, saved, cause",
    [
        (SQUARE, "11111", r"its edge \(1, 2\) closes an odd cycle"),
        (SIGNED, "11", "odd number of negative edges"),
        (SIGNED, [(0, 1, 1)], "is not an edge"),
        (SQUARE, CYCLE[:3], r"not maximal, because the edge \(0, 3\) can be added"),
        (SQUARE, [], "not maximal"),
        (SQUARE, [[1, 3]], r"\(1, 3\) is not an edge"),
        (SQUARE, "1011", "each of the 5 edges, but found 4"),
        (SQUARE, "1021x", "bit 2 is '2'"),
        (SQUARE, next(SQUARE.batches())[0], "unpackbits"),
        (SQUARE, 7, "not a collection"),
        (SQUARE.where(include=[(2, 0)]), CYCLE, r"drops the edge \(0, 2\), which where\(\) incl"),
        (SQUARE.where(exclude=[(0, 1)]), CYCLE, r"keeps the edge \(0, 1\), which where\(\) excl"),
        (SQUARE.where(opposite=[(1, 3)]), CYCLE, r"where\(opposite=\[\(1, 3\)\]\)"),
        (SQUARE.where([(0, 2)], [(0, 2)]), CYCLE, "no solution at all"),
        (SQUARE.shard(1, 2), next(iter(SQUARE.shard(0, 2))), "another shard"),
        (
            rb.Solutions.all(rb.XorFormula.parse("a = b")).where(same=[("a", "b")]),
            "0",
            r"where\(same=",
        ),
    ],
)
def test_the_error_says_why(S, saved, cause):
    assert saved not in S
    with pytest.raises(rb.InputError, match=cause):
        S.solution(saved)


@pytest.mark.parametrize("arguments", [(nx.path_graph(2), [(0, 1)]), ([(0, 1)],)])
def test_the_constructor_points_to_solution(arguments):
    with pytest.raises(TypeError, match=r"\.solution\(edges\)"):
        rb.Subgraph(*arguments)
