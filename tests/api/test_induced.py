"""Maximal induced subgraphs, beside brute force from the definition."""

import json
from functools import partial
from itertools import islice
from unittest.mock import patch

import networkx as nx
import oracle
import pytest
from hypothesis import given

import redblue as rb
from redblue import induced, proximity
from redblue._engine import thresholds
from redblue._engine.induced_family import InducedFamily
from redblue._subgraph import Snapshot
from redblue._util.checked_input import checked_graph


def brute_force(G, connected):
    sets = oracle.balanced_sets(G)
    if connected:
        sets = (S for S in sets if S and nx.is_connected(G.subgraph(S)))
    return oracle.maximal_sets(sets)


@pytest.mark.parametrize("connected", [False, True])
@given(oracle.multigraphs(6, 12))
def test_every_method(connected, G):
    listed = partial(rb.maximal_induced_balanced_subgraphs, G, connected=connected)
    truth = brute_force(G, connected)
    oracle.check(listed(method="proximity"), truth)
    oracle.check(listed(), truth)
    with patch.multiple(thresholds, INDUCED_TABLE_VERTICES=0, INDUCED_FIRST_ROOM=1):
        oracle.check(listed(), truth)


@given(oracle.multigraphs(6, 12))
def test_the_search_on_vertices_is_the_loop_of_the_search_on_edges(G):
    solutions, G = list(induced.search(G)), checked_graph(G)
    with patch.object(proximity, "_edges_outside", induced.vertices_outside):
        on_edges = proximity._search(G, solutions[0], induced.complete, induced.removables)
        assert list(on_edges) == solutions


@pytest.mark.parametrize("tail", [2, 52, 53, 120])  # which makes 64 vertices, and more
@pytest.mark.parametrize("seed", range(6))
def test_the_kernels_agree_with_the_table(seed, tail):
    G = oracle.signed(
        nx.MultiGraph([*nx.gnm_random_graph(12, 16 + 5 * seed, seed).edges, (0, 1)]), seed
    )
    small = list(rb.maximal_induced_balanced_subgraphs(G, "color"))
    H = nx.empty_graph(range(100, 100 + tail), nx.MultiGraph)
    H.update(G)
    nx.add_path(H, [0, *range(100, 100 + tail)], color="blue")
    expected = [S.union(range(100, 100 + tail)) for S in small]
    oracle.check(rb.maximal_induced_balanced_subgraphs(H, "color"), expected)


@pytest.mark.parametrize("seed", range(4))
def test_the_two_kernels_agree_where_the_cycles_span_several_groups_of_moves(seed):
    G = oracle.signed(nx.MultiGraph(nx.gnm_random_graph(24, 40 + 15 * seed, seed)), seed)
    small = list(rb.maximal_induced_balanced_subgraphs(G, "color"))
    H = nx.empty_graph(sorted(range(130), key=lambda v: 37 * v % 130), nx.MultiGraph)
    H.update(G)
    nx.add_path(H, range(23, 130), color="red")
    expected = [S.union(range(24, 130)) for S in small]
    oracle.check(rb.maximal_induced_balanced_subgraphs(H, "color"), expected)


@pytest.mark.parametrize("tail", [2, 52, 53, 120])
@pytest.mark.parametrize("seed", range(4))
def test_the_connected_kernels_agree_with_the_table(seed, tail):
    """A connected set has all of a path that hangs from the graph, or none of it."""
    G = oracle.signed(nx.MultiGraph([*nx.gnm_random_graph(11, 16 + 7 * seed, seed).edges, (0, 1)]))
    G.add_edge(0, 100, color="blue")
    path = range(100, 101 + tail)
    small = list(rb.maximal_induced_balanced_subgraphs(G, "color", connected=True))
    H = nx.empty_graph(path, nx.MultiGraph)
    H.update(G)
    nx.add_path(H, path, color="red")
    expected = [S.union(path) if 100 in S else S for S in small]
    oracle.check(rb.maximal_induced_balanced_subgraphs(H, "color", connected=True), expected)


def test_known_numbers_of_connected_sets():
    graphs = nx.florentine_families_graph(), nx.petersen_graph(), nx.karate_club_graph()
    for G, number in zip((*graphs, nx.dodecahedral_graph()), (25, 45, 351, 3100), strict=True):
        found = list(rb.maximal_induced_bipartite_subgraphs(G, connected=True))
        assert len(found) == len(set(found)) == number


def test_known_values_and_products():
    def count(G):
        return len(set(rb.maximal_induced_bipartite_subgraphs(G)))

    assert (count(nx.petersen_graph()), count(nx.karate_club_graph())) == (45, 780)
    assert (count(nx.Graph()), count(nx.grid_2d_graph(3, 3, periodic=True))) == (1, 15)
    assert count(nx.disjoint_union_all([nx.cycle_graph(n) for n in (3, 15, 4, 5)])) == 225
    G = nx.random_regular_graph(3, 300, seed=1)
    for S in islice(rb.maximal_induced_bipartite_subgraphs(G), 0, 3000, 1000):
        assert all(nx.is_bipartite(G.subgraph(S | {v})) == (v in S) for v in G)


def test_the_command(run, saved):
    file = saved("a b\nb c\nc a\nc d\n")

    def lines(*flags):
        return sorted(run("bipartite", file, "--induced", *flags)[1].splitlines())

    assert lines() == lines("--method", "proximity") == ["a b d", "a c d", "b c d"]
    assert (lines("--count"), lines("--sizes"), lines("--to", "dropped")) == (
        ["3"],
        ["3 3"],
        list("abc"),
    )
    assert (
        lines("--to", "bits") == ["0111", "1011", "1101"] and lines("--to", "sides")[0] == "a d | b"
    )
    assert json.loads(lines("--to", "jsonl")[0]) == {"vertices": ["a", "b", "d"]}
    assert run("bipartite", saved("Bw\nC~\n"), "--induced", "--count")[1] == "3\n6\n"
    for flags in ("--best-first", "--orbits --count", "--include a-b", "--jobs 2"):
        code, _, err = run("bipartite", file, "--induced", *flags.split())
        assert code == 2 and "--induced" in err


def test_connected_sets_on_the_command_line(run, saved):
    file = saved("a b\nb c\nc a\nc d\nx y\n")
    out = run("bipartite", file, "--induced", "--connected")[1]
    assert sorted(out.splitlines()) == ["a b", "a c d", "b c d", "x y"]
    assert run("bipartite", file, "--induced", "--connected", "--sizes")[1] == "2 2\n3 2\n"
    for flags in ("--connected", "--induced --connected --best"):
        code, _, err = run("bipartite", file, *flags.split())
        assert code == 2 and "--connected" in err


def test_the_memory_limit_leaves_the_output_whole(run, saved):
    file = saved("".join(f"{u} {v}\n" for u, v in nx.random_regular_graph(3, 60, seed=1).edges))
    code, out, err = run("bipartite", file, "--induced", "--memory", 1, "--to", "bits")
    assert code == 1 and "memory limit of 1 MiB" in err
    assert f"{len(set(out.split())):,} of them" in err and set(map(len, out.split())) == {60}


def test_no_memory_is_not_blamed_on_the_solutions(run):
    code, _, err = run("bipartite", "--example", "karate", "--induced", "--memory", 0)
    assert code == 1 and "the memory limit of 0 bytes leaves no room for any" in err


def test_the_solutions_of_all_components_fill_the_memory():
    """The first component's store takes all the room, so the second has none of its own."""
    G = nx.disjoint_union_all([nx.complete_graph(14)] * 2)
    family = InducedFamily(len(G), Snapshot.of(G, lambda edge, data: 1).columns, 100 * 24)
    with pytest.raises(rb.OutOfReachError, match="91 of them fill the memory limit of 2,400 bytes"):
        family.sizes()


def test_the_room_that_earlier_components_took_adds_up():
    """Two stores take 256 of the 600 places each, which leaves 88 for the third one's 91 sets."""
    G = nx.disjoint_union_all([nx.complete_graph(14)] * 3)
    family = InducedFamily(len(G), Snapshot.of(G, lambda edge, data: 1).columns, 600 * 24)
    with pytest.raises(rb.OutOfReachError, match="270 of them fill the memory limit"):
        family.sizes()
