"""Proximity search with a user's own μ, COMP and removables, and the checker for them."""

import re
from itertools import combinations, pairwise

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
    ("complete", colour_blind, 2, "conflicting cycle"),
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
    assert nx.number_of_selfloops(found.graph) == 0


def test_a_mistake_that_needs_a_loop_is_found_too():
    def without_loops(G, H):
        return {e for e in proximity.complete(G, H) if e[0] != e[1]}

    assert list(counterexample(complete=without_loops).graph.edges) == [(0, 0, 0)]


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
    first_to_add = next(
        number
        for number, step in enumerate(proximity.steps(HOUSE), 1)
        if step.completion != step.partial
    )
    assert first_to_add > 1
    with pytest.raises(rb.InputError, match=f"condition 2 .* on step {first_to_add}: COMP of"):
        proximity.solution_graph(HOUSE, start=proximity.complete(HOUSE), complete=idle)


def raising(G, H):
    raise KeyError("tired")


@pytest.mark.parametrize("good_calls", range(1, 6))
@pytest.mark.parametrize(
    ("failing", "cause"), [(lambda G, H: None, ""), (raising, "raised KeyError ")]
)
def test_the_step_in_an_error_is_the_one_that_failed(good_calls, failing, cause):
    calls = []

    def tiring(G, H):
        calls.append(H)
        return proximity.complete(G, H) if len(calls) <= good_calls else failing(G, H)

    # One of the good calls made the start.
    with pytest.raises(rb.InputError, match=f"{cause}on step {good_calls}: "):
        list(proximity.search(HOUSE, complete=tiring))


def all_of_it(G, e, H):
    return [H]


def at_one_end(G, e, H):
    return [{f for f in H if e[0] in f[:2]}]


@pytest.mark.parametrize("run", [proximity.search, proximity.steps, proximity.solution_graph])
def test_removables_that_miss_a_solution_are_found_out(run):
    with pytest.raises(rb.InputError, match=r"missed at least one.*condition 3"):
        list(run(HOUSE, removables=all_of_it))


@pytest.mark.parametrize("parts", [{}, {"complete": greedy, "removables": only_in_conflict}])
@given(G=oracle.multigraphs(5, 7))
def test_the_steps_are_those_of_the_search(parts, G):
    solutions, steps = list(proximity.search(G, **parts)), list(proximity.steps(G, **parts))
    assert solutions[1:] == [step.completion for step in steps if step.new]
    assert all(solutions.index(a.H) <= solutions.index(b.H) for a, b in pairwise(steps))
    for check in (True, False):
        D = proximity.solution_graph(G, check=check, **parts)
        assert list(D) == solutions
        assert all(list(D[H]) == proximity.neighbours(G, H, **parts) for H in D)


@pytest.mark.parametrize("rule", [all_of_it, at_one_end, lambda G, e, H: []])
@given(G=oracle.multigraphs(5, 7))
def test_an_unchecked_solution_graph_has_every_solution_and_the_arcs_of_the_rule(rule, G):
    D = proximity.solution_graph(G, removables=rule, check=False)
    oracle.check(D, oracle.subgraphs(G))
    moves = [
        (H, proximity.complete(G, H - set(K) | {e}))
        for H in D
        for e in G.edges
        if e not in H and e[0] != e[1]
        for K in rule(G, e, H)
    ]
    assert set(D.edges) == set(moves)
    assert sum(len(steps) for *_, steps in D.edges(data="steps")) == len(moves)


def test_an_unchecked_solution_graph_still_has_only_solutions():
    with pytest.raises(rb.InputError, match="still has the conflicting cycle"):
        proximity.solution_graph(HOUSE, removables=lambda G, e, H: [set()], check=False)


@pytest.mark.parametrize(
    ("G", "removables", "error", "kind"),
    [
        (HOUSE, lambda G, e, H: [G.edges(e[0], keys=True)], "TypeError", "a Graph, .* pairs"),
        (nx.MultiGraph(HOUSE), lambda G, e, H: [G[a][b] for a, b in [e]], "ValueError", "triples"),
        (HOUSE, lambda G, e, H: [(f for f in H if f[2])], "IndexError", "pairs"),
    ],
)
def test_an_error_in_a_function_is_told_first_and_with_the_kind_of_graph(
    G, removables, error, kind
):
    told = f"our removables function raised {error} on"
    with pytest.raises(rb.InputError, match=f"^y{told} step 1: .*{kind}") as raised:
        list(proximity.search(G, removables=removables))
    assert type(raised.value.__cause__).__name__ == error
    found = counterexample(removables=removables, graphs=[G])
    assert re.match(f"Y{told} the graph .*{kind}", str(found)) and found.condition == 3


def test_the_graphs_to_try_can_be_chosen():
    trees = nx.nonisomorphic_trees(6)
    assert counterexample(removables=at_one_end, graphs=trees) is None
    named = nx.relabel_nodes(HOUSE, dict(enumerate("abcde")))
    named.add_edge("x", "y")
    graphs = iter([nx.empty_graph(2), nx.path_graph(3), named, HOUSE])
    found = counterexample(removables=at_one_end, graphs=graphs)
    assert list(found.graph.edges) == list(named.edges) and next(graphs) is HOUSE
    assert found._repr_png_().startswith(b"\x89PNG")
    assert not nx.is_frozen(found.graph) and not nx.get_edge_attributes(named, "color")


def test_graphs_that_cannot_be_tried_are_refused():
    with pytest.raises(rb.InputError, match="no graphs to try"):
        counterexample(removables=all_of_it, graphs=iter([]))
    with pytest.raises(TypeError, match=r"graphs=\[G\]"):
        counterexample(removables=all_of_it, graphs=HOUSE)
    with pytest.raises(nx.NetworkXNotImplemented, match="directed"):
        counterexample(removables=all_of_it, graphs=[nx.DiGraph(HOUSE)])


def test_the_number_of_removables_is_not_checked():
    def every_set(G, e, H):
        subsets = (set(K) for size in range(len(H) + 1) for K in combinations(H, size))
        return [K for K in subsets if bipartite.is_red_blue_bipartite(G, H - K | {e})]

    assert counterexample(removables=every_set, graphs=[HOUSE]) is None


def test_condition_3_is_not_necessary():
    def next_edge(G, e, H):
        start = 0 if e == (0, 4) else e[1]
        return [[(start, (start + 1) % 5)]]

    cycle = nx.cycle_graph(5)
    assert "prefix" in str(counterexample(removables=next_edge, graphs=[cycle]))
    assert nx.is_strongly_connected(proximity.solution_graph(cycle, removables=next_edge))
