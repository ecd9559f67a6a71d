"""The short cuts around the kernels change no answer and no order."""

import os
import pickle
import random
import subprocess
import sys
from itertools import islice, product
from unittest.mock import patch

import networkx as nx
import numpy as np
import oracle
import pytest
from forcing import taking
from hypothesis import given
from hypothesis import strategies as st
from processes import python

import redblue as rb
from redblue._engine import thresholds
from redblue._engine.problem.forests import conflicting_blocks
from redblue._engine.problem.searches import as_columns, biconnected
from redblue._engine.solvers import cubes
from redblue._engine.solvers.decision_diagram import frontiers, path_listing
from redblue._engine.solvers.decision_diagram.construction import diagram_of
from redblue._util import assignment_recovery


def levels(S, numpy_nodes):
    with (
        patch.object(thresholds, "NUMPY_NODES", numpy_nodes),
        patch.object(frontiers, "_SPENT", frontiers._Spent()),
    ):
        diagrams = [diagram_of(block, 1 << 30) for block in S._packed.family.blocks]
    return [level.tolist() for diagram in diagrams for level in diagram.levels]


@given(oracle.multigraphs(10, 26), st.integers(0, 3))
def test_numpy_and_the_kernel_build_one_diagram(G, excluded):
    def family():
        return rb.Solutions.red_blue(G).where(exclude=oracle.edges_of(G)[:excluded])

    switching = 4 * thresholds.NUMPY_LEVEL_NODES
    assert levels(family(), 1 << 60) == levels(family(), 0) == levels(family(), switching)


def test_a_narrow_graph_is_counted_and_opened_with_no_compiler():
    code = """if True:
        import sys
        from redblue._cli import main
        for name in "karate", "lesmis":
            main(["bipartite", "-q", "--example", name, "--count"])
            main(["bipartite", "-q", "--example", name, "--limit", "5", "--to", "bits"])
        print("numba" in sys.modules)"""
    lines = python(code).split()
    assert lines[::6] == ["226776229", "14753961304109181", "False"]


def test_a_cold_run_has_the_warm_order_and_tells_a_terminal(tmp_path):
    pty = pytest.importorskip("pty")
    command = [sys.executable, "-m", "redblue", "bipartite", "--example", "karate", "--limit", "99"]
    environment, runs = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path)}, []
    for _ in range(2):
        screen, terminal = pty.openpty()
        out = subprocess.check_output(command, stderr=terminal, env=environment)
        runs.append((out, os.read(screen, 1 << 16).count(b"compiling")))
        os.close(screen), os.close(terminal)
    assert runs[0][0] == runs[1][0] and [said for _, said in runs] == [1, 0]


@pytest.mark.parametrize(
    ("kind", "solver"),
    [
        *(("graph", name) for name in ("diagram", "bit-sliced", "bursts", "reverse")),
        *(("formula", name) for name in ("diagram", "frontal", "tableau")),
    ],
)
def test_the_opening_does_not_come_again(solver, kind):
    def listed(opening):
        with taking(solver), patch.multiple(thresholds, OPENING=opening, LOW_BITS=4):
            if kind == "formula":
                S = rb.Solutions.minimal(oracle.random_xor(12, 20))
            else:
                parts = nx.gnm_random_graph(13, 26, seed=1), nx.complete_graph(3)
                S = rb.Solutions.red_blue(oracle.signed(nx.disjoint_union_all(parts)))
            batches = [[line.tobytes() for line in batch] for batch in S.batches()]
            assert sum(map(len, batches)) == S.count()
        return batches

    (first, *rest), plain = listed(32), listed(1)
    found = first + [line for batch in rest for line in batch]
    assert len(first) > 5 and len(set(found)) == len(found)
    assert set(found) == {line for batch in plain for line in batch}


def test_the_last_unit_of_a_diagram_is_all_the_rest():
    G = nx.petersen_graph()
    with taking("diagram"), patch.object(thresholds, "SUFFIX_LEVELS", 2):
        with patch.object(path_listing, "_RANKS", 20):
            capped = list(rb.maximal_bipartite_subgraphs(G))
        assert capped == list(rb.maximal_bipartite_subgraphs(G))
    oracle.check(capped, oracle.subgraphs(G))


@given(st.integers(1, 200), st.integers(0, 1 << 200))
def test_a_cube_tells_its_number(top, number):
    number %= 1 << top
    assert cubes._cube_number(cubes._cube_bits(number, 1, top)[0, :-1]) == number


@given(oracle.multigraphs(12, 16))
def test_blocks_are_those_of_networkx(G):
    G = nx.convert_node_labels_to_integers(G)
    edges = [(u, v, int(color == "blue")) for u, v, color in G.edges(data="color")]
    blocks = [
        ([i for i, (u, v, _) in enumerate(edges) if u != v and {u, v} <= own], own)
        for own in nx.biconnected_components(
            nx.Graph(edge[:2] for edge in edges if len({*edge[:2]}) > 1)
        )
    ]
    rows = oracle.edges_of(G)
    expected = [
        (own, not rb.bipartite.is_red_blue_bipartite(G, [rows[i] for i in own]))
        for own, _ in blocks
    ]
    assert sorted(biconnected(edges)) == sorted(expected)
    by_arrays = conflicting_blocks(len(G), *as_columns(edges))
    assert sorted(own.tolist() for own in by_arrays) == sorted(own for own, bad in expected if bad)


@given(oracle.multigraphs(8, 14))
def test_the_arrays_of_a_large_graph_give_the_same_listing(G):
    def listing():
        return [(frozenset(H), H.sides) for H in rb.Solutions.red_blue(G)]

    plain = listing()
    with patch.object(thresholds, "ARRAY_EDGES", 1), patch("redblue._subgraph.ARRAY_EDGES", 1):
        assert listing() == plain


def test_a_large_wide_graph_needs_no_order_and_a_long_one_has_its_diagram():
    wide = rb.Solutions.bipartite(nx.gnm_random_graph(2000, 6000, seed=1))
    assert len(set(islice(wide, 100))) == 100 and "order" not in vars(wide._packed.family.blocks[0])
    ladder = list(nx.circular_ladder_graph(801).edges)
    shuffled = nx.Graph(random.Random(1).sample(ladder, len(ladder)))
    assert (
        rb.Solutions.bipartite(shuffled).count() == rb.Solutions.bipartite(nx.Graph(ladder)).count()
    )


@pytest.mark.parametrize("tabled", [0, 1 << 19])
@given(phi=oracle.formulas(5, 10))
def test_assignments_are_the_models(tabled, phi):
    with patch.object(assignment_recovery, "_MOST_TABLED_PAIRS", tabled):
        for bits in islice(product((0, 1), repeat=len(phi)), 0, None, 1 + len(phi) // 2):
            sigma = rb.Signature(bits, phi)
            if (model := phi.restrict(sigma.ones, sigma.zeros).model()) is None:
                with pytest.raises(rb.InputError, match="not a signature"):
                    _ = sigma.assignment
            else:
                assert list(sigma.assignment.items()) == list(model.items())
        for sigma in rb.maximal_signatures(phi):
            assert rb.signature.signature_of(phi, sigma.assignment) == sigma
    assert pickle.loads(pickle.dumps(phi)) == phi


@given(oracle.multigraphs())
def test_sides_are_the_bipartition(G):
    for H in rb.maximal_red_blue_subgraphs(G):
        assert H.sides == tuple(map(set, rb.bipartite.bipartition(G, H)))


def test_the_first_batch_is_the_callers_to_change():
    S = rb.Solutions.bipartite(nx.dodecahedral_graph())
    with taking("diagram"):
        batches = S.batches()
        first = next(batches)
        first[:] = 0
        assert len(first) + len(np.concatenate(list(batches))) == 24_961


@given(oracle.multigraphs(10, 14), st.sampled_from([0, 1024]))
def test_an_opening_before_the_tables_of_many_blocks(G, short):
    with patch.multiple(thresholds, OPENING_BLOCKS=0, SHORT_TABLE=short):
        oracle.check(rb.maximal_red_blue_subgraphs(G), oracle.subgraphs(G))
