"""The families of inputs. All are seeded."""

import random
import warnings

import networkx as nx

import redblue as rb


def king(n: int, length: int | None = None) -> nx.Graph:
    return nx.strong_product(nx.path_graph(length or n), nx.path_graph(n))


def plus_edge(G: nx.Graph) -> nx.Graph:
    """A bipartite graph with one more edge, between two far vertices of one side."""
    first = next(iter(G))
    distance = nx.shortest_path_length(G, first)
    G.add_edge(first, max((v for v in G if distance[v] % 2 == 0), key=distance.get))
    return G


def triangulated(rows: int, columns: int) -> nx.Graph:
    """A planar graph: a grid with a random diagonal in each square."""
    G, rng = nx.grid_2d_graph(rows, columns), random.Random(1)
    for i in range(rows - 1):
        for j in range(columns - 1):
            turn = rng.randrange(2)
            G.add_edge((i, j + turn), (i + 1, j + 1 - turn))
    return G


def random_xor(n: int, m: int) -> rb.XorFormula:
    rng = random.Random(1)
    return rb.XorFormula.from_clauses((rng.sample(range(n), 3), rng.randrange(2)) for _ in range(m))


def nearly_satisfiable(m: int, spare: int) -> rb.XorFormula:
    """A ring of 3-XOR clauses, with `spare` more clauses than variables."""
    n, rng = m - spare, random.Random(1)
    ring = [[i, (i + 1) % n, (i + 3) % n] for i in range(n)]
    extra = [rng.sample(range(n), 3) for _ in range(spare)]
    return rb.XorFormula.from_clauses((clause, rng.randrange(2)) for clause in ring + extra)


def banded(n: int) -> rb.XorFormula:
    """Three clauses on each five variables in a row, in a shuffled order."""
    patterns = ((0, 1, 3), (0, 2, 4), (0, 1, 4))
    clauses = [
        ([i + j for j in pattern], parity)
        for i in range(n)
        for pattern, parity in zip(patterns, (1, i % 2, 0), strict=True)
    ]
    random.Random(1).shuffle(clauses)
    return rb.XorFormula.from_clauses(clauses)


def parity_checks(rows: int, length: int) -> list[list[int]]:
    rng = random.Random(1)
    return [[rng.randrange(2) for _ in range(length)] for _ in range(rows)]


def family(problem: nx.Graph | rb.XorFormula, **options: object) -> rb.Solutions:
    make = rb.Solutions.maximal if isinstance(problem, rb.XorFormula) else rb.Solutions.bipartite
    return make(problem, **options)


def formula(problem: nx.Graph | rb.XorFormula) -> rb.XorFormula:
    return problem if isinstance(problem, rb.XorFormula) else rb.to_formula(problem)


def streams() -> dict[str, nx.Graph | rb.XorFormula]:
    return {
        "dense: G(30, 0.5)": nx.gnp_random_graph(30, 0.5, seed=1),
        "dense: G(30, 0.8)": nx.gnp_random_graph(30, 0.8, seed=2),
        "cubic, 40 vertices": nx.random_regular_graph(3, 40, seed=1),
        "cubic, 40 vertices, another": nx.random_regular_graph(3, 40, seed=2),
        "cubic, 60 vertices": nx.random_regular_graph(3, 60, seed=1),
        "cubic, 100 vertices": nx.random_regular_graph(3, 100, seed=1),
        "planar: Tutte": nx.tutte_graph(),
        "planar: triangulated 8×8": triangulated(8, 8),
        "social: karate club": nx.karate_club_graph(),
        "social: Les Misérables": nx.les_miserables_graph(),
        "8×8 grid and an edge": plus_edge(nx.grid_2d_graph(8, 8)),
        "30×30 grid and an edge": plus_edge(nx.grid_2d_graph(30, 30)),
        "6-cube and an edge": plus_edge(nx.hypercube_graph(6)),
        "9-cube and an edge": plus_edge(nx.hypercube_graph(9)),
        "sparse: G(3000, 6000 edges)": nx.gnm_random_graph(3000, 6000, seed=1),
        "sparse: cubic, 2000 vertices": nx.random_regular_graph(3, 2000, seed=1),
        "sparse: scale-free, 5000": nx.barabasi_albert_graph(5000, 2, seed=1),
        "3-XOR, 25 variables, 50 clauses": random_xor(25, 50),
        "3-XOR, 25 variables, 100 clauses": random_xor(25, 100),
        "3-XOR, 297 variables, 300 clauses": nearly_satisfiable(300, 3),
    }


def countable() -> dict[str, nx.Graph]:
    return {
        "Petersen": nx.petersen_graph(),
        "dodecahedron": nx.dodecahedral_graph(),
        "karate club": nx.karate_club_graph(),
        "Tutte": nx.tutte_graph(),
        "wheel of 100": nx.wheel_graph(100),
        "K9": nx.complete_graph(9),
        "cubic, 30 vertices": nx.random_regular_graph(3, 30, seed=1),
        "cubic, 40 vertices": nx.random_regular_graph(3, 40, seed=1),
        "6×6 grid and an edge": plus_edge(nx.grid_2d_graph(6, 6)),
        "3×100 king": king(3, 100),
        "6×6 king": king(6),
        "8×8 king": king(8),
        "Les Misérables": nx.les_miserables_graph(),
    }


def signed(G: nx.Graph, noise: float, heaviest: int = 1, seed: int = 1) -> nx.Graph:
    """Two random camps, with that share of the signs turned round. At a half they are random."""
    G, rng = nx.convert_node_labels_to_integers(G), random.Random(seed)
    camp = [rng.choice((1, -1)) for _ in G]
    for u, v, data in G.edges(data=True):
        data["sign"] = camp[u] * camp[v] * (-1 if rng.random() < noise else 1)
        data["weight"] = rng.randint(1, heaviest)
    return G


def network(file: str) -> nx.Graph:
    """Read a signed network. A graph with no negative edge is taken as a maximum cut problem."""
    # The files of Hüffner, Betzler and Niedermeier mark negative edges with a 1.
    options = {"negative": 1} if file.endswith(".signed-graph") else {}
    with warnings.catch_warnings(action="ignore", category=rb.InputWarning):
        G = rb.read_graph(file, **options)
    if all(sign > 0 for *_, sign in G.edges(data="sign", default=1)):
        nx.set_edge_attributes(G, -1, "sign")
    return G


def torus(side: int, seed: int = 1) -> nx.Graph:
    return signed(nx.grid_2d_graph(side, side, periodic=True), 0.5, seed=seed)


def networks() -> dict[str, nx.Graph]:
    return {
        "random, 150 vertices": signed(nx.gnm_random_graph(150, 400, seed=1), 0.05),
        "random, 400": signed(nx.gnm_random_graph(400, 900, seed=1), 0.05),
        "random, 1,000": signed(nx.gnm_random_graph(1000, 2000, seed=1), 0.03),
        "scale-free, 300": signed(nx.barabasi_albert_graph(300, 2, seed=1), 0.08),
        "clustered, 1,000": signed(nx.powerlaw_cluster_graph(1000, 2, 0.5, seed=1), 0.05),
        "weighted, random, 200": signed(nx.gnm_random_graph(200, 500, seed=2), 0.05, 9),
        "weighted, scale-free, 600": signed(nx.barabasi_albert_graph(600, 2, seed=2), 0.05, 9),
        "weighted, small world, 1,000": signed(
            nx.watts_strogatz_graph(1000, 4, 0.2, seed=2), 0.05, 100
        ),
        "torus, 12×12": torus(12),
        "torus, 18×18": torus(18),
        "torus, 18×18, another": torus(18, 2),
        "torus, 24×24": torus(24),
    }


def halin(n: int) -> nx.Graph:
    """A random plane tree with no vertex of degree 2, and a cycle through its leaves."""
    G, leaves, rng = nx.star_graph(3), [1, 2, 3], random.Random(1)
    while len(G) < n:
        i, children = rng.randrange(len(leaves)), [len(G), len(G) + 1]
        G.add_edges_from((leaves[i], child) for child in children)
        leaves[i : i + 1] = children
    nx.add_cycle(G, leaves)
    return G


def k_tree(k: int, n: int, reused: bool = True, kept: float = 1) -> nx.Graph:
    """Each new vertex is joined to a random k-clique, and each edge is `kept` with that chance.

    If no clique is `reused`, this is outerplanar for k = 2, and an Apollonian network for k = 3.
    """
    G, cliques, rng = nx.complete_graph(k), [tuple(range(k))], random.Random(1)
    for v in range(k, n):
        i = rng.randrange(len(cliques))
        clique = cliques[i] if reused else cliques.pop(i)
        G.add_edges_from((u, v) for u in clique if rng.random() < kept)
        cliques += [(*clique[:j], *clique[j + 1 :], v) for j in range(k)]
    return G
