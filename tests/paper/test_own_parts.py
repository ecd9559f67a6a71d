"""Proximity search with a user's own μ, COMP and removables, and the checker for them."""

from unittest.mock import patch

import networkx as nx
import oracle
import pytest
from hypothesis import given

import redblue as rb
from redblue import bipartite, proximity
from redblue.exercises import counterexample

HOUSE = nx.house_graph()


def greedy(G, H):
    H = set(H)
    for e in reversed(list(G.edges)):
        if bipartite.is_red_blue_bipartite(G, H | {e}):
            H.add(e)
    return H


def depth_first(G, H):
    """Another μ: from the last vertex, and with the edges in whichever direction they come."""
    return list(nx.edge_dfs(G.edge_subgraph(H), list(G)[::-1]))


def only_in_conflict(G, e, H):
    """Other removables, which depend on H: the edges of H at either end, but for loops."""
    return [{f for f in H if end in f[:2] and f[0] != f[1]} for end in e[1::-1]]


def bfs_in_the_graph(G, H):
    place = {v: i for i, v in enumerate(nx.bfs_tree(G, 0))}
    return sorted(H, key=lambda e: sorted((place[e[0]], place[e[1]]), reverse=True))


def colour_blind(G, H):
    H = set(H)
    for e in G.edges:
        if nx.is_bipartite(nx.Graph(f[:2] for f in H | {e})):
            H.add(e)
    return H


def one_colouring(G, H):
    first = bipartite.bipartition(G, H)[0]
    blue = {e for e in G.edges if G.edges[e]["color"] == "blue"}
    return {e for e in G.edges if ((e[0] in first) != (e[1] in first)) == (e in blue)}


def all_at_once(G, H):
    return H | {e for e in G.edges if bipartite.is_red_blue_bipartite(G, H | {e})}


def cycle_edges(G, e, H):
    return [{f} for f in bipartite.conflicting_cycle(G, H | {e}) if f != e]


#: The part, the mistake, the size of its smallest counterexample, and words of the explanation.
MISTAKES = [
    ("mu", bfs_in_the_graph, 4, "not connected"),
    ("mu", lambda G, H: sorted(H), 3, "not connected"),
    ("mu", lambda G, H: proximity.mu(G, H)[::-1], 3, "not connected"),
    ("mu", lambda G, H: proximity.mu(G, H)[1:], 1, "each edge"),
    ("mu", lambda G, H: set(H), 1, "should return a list"),
    ("mu", lambda G, H: proximity.bfs_order(G, H), 1, "is not an edge"),
    ("complete", colour_blind, 1, "can be added"),
    ("complete", one_colouring, 1, "can be added"),
    ("complete", all_at_once, 2, "conflicting cycle"),
    ("complete", lambda G, H: proximity.complete(G), 2, "has lost"),
    ("complete", lambda G, H: None, 1, "returned None"),
    ("complete", lambda G, H: H.add(1), 1, "raised AttributeError"),
    ("removables", lambda G, e, H: proximity.removables(G, e)[:1], 3, "leave that prefix"),
    ("removables", lambda G, e, H: [H], 3, "leave that prefix"),
    ("removables", lambda G, e, H: [], 2, "no removable"),
    ("removables", lambda G, e, H: proximity.removables(G, e)[0], 2, "list of sets"),
    ("removables", cycle_edges, 3, "still has the conflicting cycle"),
]


@pytest.mark.parametrize(("part", "mistake", "edges", "words"), MISTAKES)
def test_a_mistake_gets_its_smallest_counterexample(part, mistake, edges, words):
    found = counterexample(**{part: mistake})
    assert found.condition == 1 + ["mu", "complete", "removables"].index(part)
    assert found.graph.number_of_edges() == edges and words in str(found)


def test_a_counterexample_shows_itself():
    page = counterexample(removables=cycle_edges)._repr_html_()
    assert page.startswith("<p>Condition 3") and "base64,iVBOR" in page


def test_other_correct_parts_are_accepted():
    assert counterexample(mu=depth_first, complete=greedy, removables=only_in_conflict) is None


@given(oracle.multigraphs(5, 7))
def test_correct_parts_reach_the_same_solutions(G):
    solutions, parts = (
        list(proximity.search(G)),
        {"complete": greedy, "removables": only_in_conflict},
    )
    found = list(proximity.search(G, start=solutions[-1], **parts))
    oracle.check(found, solutions)
    assert found[0] == solutions[-1]
    steps = proximity.walk(G, solutions[0], solutions[-1], mu=depth_first, **parts)
    assert [solutions[0], *(step.completion for step in steps)][-1] == solutions[-1]


def test_the_solution_graph_has_each_step_on_its_arc():
    D = proximity.solution_graph(HOUSE, complete=greedy)
    on_arcs = {s: (H, N) for H, N, steps in D.edges(data="steps") for s in steps}
    assert on_arcs == {s: (s.H, s.completion) for s in proximity.steps(HOUSE, complete=greedy)}


def test_comp_follows_an_order():
    assert proximity.complete(HOUSE, order=reversed(list(HOUSE.edges))) == greedy(HOUSE, ())
    assert (3, 4) in proximity.complete(HOUSE, order=[(4, 3)])


def test_a_wrong_part_stops_the_search_and_names_the_step():
    def idle(G, H):
        return H

    with pytest.raises(rb.InputError, match=r"condition 2 .* at the start"):
        list(proximity.search(HOUSE, complete=idle))
    with pytest.raises(rb.InputError, match=r"condition 2 .* on step \d+: COMP of"):
        proximity.solution_graph(HOUSE, start=proximity.complete(HOUSE), complete=idle)
    with patch.object(proximity, "complete", idle), pytest.raises(rb.InputError, match="COMP"):
        list(proximity.search(HOUSE))


def test_removables_that_miss_a_solution_are_found_out():
    with pytest.raises(rb.InputError, match=r"missed at least one.*condition 3"):
        list(proximity.search(HOUSE, removables=lambda G, e, H: [H]))
