"""Brute force from the definitions, and the inputs that the tests share."""

import random
from collections import Counter
from itertools import combinations, pairwise, product

import networkx as nx
from hypothesis import strategies as st

import redblue as rb


def edges_of(G):
    return list(G.edges(keys=True) if G.is_multigraph() else G.edges)


def maximal_sets(sets):
    kept = []
    for candidate in sorted(set(sets), key=len, reverse=True):
        if not any(candidate < other for other in kept):
            kept.append(candidate)
    return set(kept)


def satisfied_sets(G):
    blue = {e: G.edges[e].get("color", "blue") == "blue" for e in edges_of(G)}
    for sides in product((0, 1), repeat=len(G)):
        side = dict(zip(G, sides, strict=True))
        yield frozenset(e for e in blue if (side[e[0]] != side[e[1]]) == blue[e])


def subgraphs(G):
    """The maximal red-blue bipartite subgraphs."""
    return maximal_sets(satisfied_sets(G))


def balanced_sets(G):
    """Every set of vertices that induces a red-blue bipartite subgraph."""
    for size in range(len(G) + 1):
        for S in map(frozenset, combinations(G, size)):
            H = G.subgraph(S)
            if H.size() in map(len, satisfied_sets(H)):
                yield S


def assignments(phi):
    for values in product((0, 1), repeat=len(phi.variables)):
        yield dict(zip(phi.variables, values, strict=True))


def signatures(phi, which="all"):
    found = {
        tuple(int(sum(a[x] for x in c.variables) % 2 == c.parity) for c in phi)
        for a in assignments(phi)
    }
    if which == "all":
        return found
    bit = int(which == "maximal")
    by_set = {frozenset(i for i, b in enumerate(s) if b == bit): s for s in found}
    return {by_set[key] for key in maximal_sets(by_set)}


def conflicts(phi):
    feasible = [{i for i, b in enumerate(s) if b} for s in signatures(phi, "maximal")]
    found = set()
    for size in range(1, len(phi) + 1):
        for subset in map(frozenset, combinations(range(len(phi)), size)):
            if not any(subset <= s for s in feasible) and not any(c < subset for c in found):
                found.add(subset)
    return found


def plain(solution):
    return frozenset(solution) if isinstance(solution, rb.Subgraph) else solution


def check(found, expected):
    """No output is repeated, missing or extra."""
    assert Counter(map(plain, found)) == Counter(expected)


LABELS = [0, "a", (1, 2), 7.5, frozenset([3]), "u", -4, b"x", "10", 10, "z", (), 99]


@st.composite
def multigraphs(draw, vertices=7, edges=14, connected=False, loops=True):
    """Red-blue multigraphs, with labels that are shuffled and often cannot be sorted."""
    n = draw(st.integers(int(connected), vertices))
    labels = draw(st.permutations(LABELS) | st.permutations(range(vertices)))[:n]
    G = nx.MultiGraph()
    G.add_nodes_from(labels)
    rng = random.Random(draw(st.integers(0, 10**6)))
    pairs = [(v, rng.choice(labels[:i])) for i, v in enumerate(labels) if i and connected]
    pairs += [rng.choices(labels, k=2) for _ in range(draw(st.integers(0, edges)) if n else 0)]
    for u, v in pairs:
        if loops or u != v:
            sign = rng.choice((1, -1))
            G.add_edge(u, v, color="red" if sign > 0 else "blue", sign=sign)
    return G


@st.composite
def formulas(draw, variables=6, clauses=10, width=4):
    n = draw(st.integers(1, variables))
    rng = random.Random(draw(st.integers(0, 10**6)))
    sizes = [0, *range(1, width + 1), *[width] * 3]
    return rb.XorFormula.from_clauses(
        ([f"v{rng.randrange(n)}" for _ in range(rng.choice(sizes))], rng.randrange(2))
        for _ in range(draw(st.integers(0, clauses)))
    )


def random_xor(n, m, seed=0):
    rng = random.Random(seed)
    return rb.XorFormula.from_clauses((rng.sample(range(n), 3), rng.randrange(2)) for _ in range(m))


def signed(G, seed=0):
    rng = random.Random(seed)
    nx.set_edge_attributes(G, {e: rng.choice(("red", "blue")) for e in edges_of(G)}, "color")
    return G


def king(n):
    return nx.strong_product(nx.path_graph(n), nx.path_graph(n))


def grid_plus_edge(n):
    G = nx.grid_2d_graph(n, n)
    G.add_edge((0, 0), (n - 1, n - 1))
    return G


HOSTILE = ["</script>", "<b>", "$x_{", "$a$ & <!--"]


def hostile():
    G = nx.MultiGraph()
    G.add_edges_from(pairwise([*HOSTILE, HOSTILE[0], HOSTILE[2], HOSTILE[2]]), color="blue")
    G.add_edge(*HOSTILE[:2], color="red")
    return G
