"""Maximal induced bipartite subgraphs as frozensets, beside MCSls and NetworkX's cliques."""

from collections.abc import Iterator
from functools import partial
from itertools import product

import networkx as nx
from pysat.examples.mcsls import MCSls
from pysat.formula import WCNF

import redblue as rb

from .measure import agree, apart, heading, rate, row

_SECONDS = 1


def _mcsls(G: nx.Graph, solver: str, cld: bool) -> Iterator[frozenset]:
    """Vertex v has the soft variable v + 1, and a second variable for its side."""
    problem, n, every = WCNF(), len(G), frozenset(G)
    for (u, v), sign in product(G.edges, (1, -1)):
        problem.append([-u - 1, -v - 1, sign * (n + u + 1), sign * (n + v + 1)])
    for v in range(n):
        problem.append([v + 1], weight=1)
    with MCSls(problem, use_cld=cld, solver_name=solver) as search:
        for correction in search.enumerate():
            search.block(correction)
            yield every.difference(i - 1 for i in correction)


def _cliques(G: nx.Graph) -> Iterator[frozenset]:
    """A maximal independent set of G □ K2 colours some vertices, but those need not be maximal."""
    seen = set()
    for clique in nx.find_cliques(nx.complement(nx.cartesian_product(G, nx.complete_graph(2)))):
        if (S := frozenset(v for v, _ in clique)) not in seen:
            seen.add(S)
            if not any(nx.is_bipartite(G.subgraph(S | {v})) for v in G if v not in S):
                yield S


def _per_second(listing: partial) -> float:
    """The rate over the first second of output, or 0 if the listing stalls."""
    found = apart(rate, lambda: (1 for _ in listing()), _SECONDS, seconds=8)
    return found.per_second if found else 0


def _graphs() -> dict[str, nx.Graph]:
    return {
        **{f"cubic, {n}": nx.random_regular_graph(3, n, seed=1) for n in (40, 60, 100, 200)},
        "G(40, 0.5)": nx.gnp_random_graph(40, 0.5, seed=1),
        "karate club": nx.karate_club_graph(),
        "sparse, 5,000": nx.gnm_random_graph(5000, 7500, seed=1),
    }


def induced() -> None:
    ours = rb.maximal_induced_bipartite_subgraphs
    for peer in (partial(_mcsls, solver="m22", cld=False), _cliques):
        agree("Petersen", set(ours(nx.petersen_graph())), set(peer(nx.petersen_graph())))
    heading(
        "Maximal induced bipartite subgraphs", "graph", "a second", "times MCSls", "times cliques"
    )
    for name, G in _graphs().items():
        list(zip(range(2000), ours(G), strict=False))  # loads the kernels
        peers = (partial(_mcsls, G, *how) for how in product(("m22", "g3", "cd15"), (False, True)))
        listings = partial(ours, G), max(peers, key=_per_second)
        rounds = [list(map(_per_second, listings)) for _ in range(3)]  # in turns, against noise
        own, theirs = map(max, zip(*rounds, strict=True))
        cliques = len(G) <= 200 and _per_second(partial(_cliques, G))
        row(name, own, own / theirs, own / cliques if cliques else "no answer in 8 s")


def connected() -> None:
    heading("Connected induced subgraphs", "graph", "a second", "times the rate for all sets")
    for name, G in _graphs().items():
        listings = [
            partial(rb.maximal_induced_bipartite_subgraphs, G, connected=wanted)
            for wanted in (True, False)
        ]
        for listing in listings:
            list(zip(range(2000), listing(), strict=False))  # loads the kernels
        rounds = [list(map(_per_second, listings)) for _ in range(3)]
        of_connected, of_all = map(max, zip(*rounds, strict=True))
        row(name, of_connected, of_connected / of_all)
