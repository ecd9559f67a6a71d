"""A signed graph through the real writers of NetworkX, pandas, NumPy and SciPy.

Each writer saves G, and returns what the file calls its vertices, if that is not their own text.
"""

import json
from functools import partial

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io


def _numbered(G, first=0):
    return {v: str(i) for i, v in enumerate(G, first)}


def _json(G, path, **options):
    path.write_text(json.dumps(nx.node_link_data(G, **options)))


def _with_text_names(write):
    return lambda G, path: write(nx.relabel_nodes(G, str), path)


def _frame(G, path, names=("source", "target", "weight"), order=(0, 1, 2), to="csv", **options):
    frame = pd.DataFrame([(str(u), str(v), w) for u, v, w in G.edges(data="weight")], columns=names)
    getattr(frame.iloc[:, list(order)], f"to_{to}")(path, **options)


def _adjacency(G, path, to="csv", holes=False, **options):
    frame = nx.to_pandas_adjacency(nx.relabel_nodes(G, str), nonedge=np.nan if holes else 0.0)
    getattr(frame, f"to_{to}")(path, **options)
    if options.get("header") is False and options.get("index") is False:
        return _numbered(G)


def _unnamed_matrix(G, path, **options):
    pd.DataFrame(nx.to_numpy_array(G)).to_csv(path, **options)
    return _numbered(G)


def _savetxt(G, path, **options):
    np.savetxt(path, nx.to_numpy_array(G), **options)
    return _numbered(G)


def _savetxt_edges(G, path, fmt="%g", **options):
    number = {v: i for i, v in enumerate(G)}
    rows = [(number[u], number[v], w) for u, v, w in G.edges(data="weight")]
    np.savetxt(path, rows, fmt=fmt, **options)
    return {v: fmt % i for v, i in number.items()}


def _mmwrite(G, path, dense=False, **options):
    with path.open("wb") as file:
        matrix = nx.to_numpy_array(G) if dense else nx.to_scipy_sparse_array(G)
        scipy.io.mmwrite(file, matrix, **options)
    return _numbered(G, 1)


UNSIGNED = {
    "adjlist": nx.write_adjlist,
    "adjlist, commas": partial(nx.write_adjlist, delimiter=","),
    "adjlist, bare": lambda G, path: path.write_text("\n".join(nx.generate_adjlist(G))) and None,
    "multiline adjlist": nx.write_multiline_adjlist,
    "edgelist, no data": partial(nx.write_edgelist, data=False),
    "frame, pairs": partial(_frame, order=(0, 1)),
    "frame, unknown pair": partial(
        _frame, names=("gene1", "gene2", "x"), order=(0, 1), index=False
    ),
}
SIGNED = {
    "edgelist": nx.write_edgelist,
    "edgelist, commas": partial(nx.write_edgelist, delimiter=","),
    "edgelist, tabs": partial(nx.write_edgelist, delimiter="\t", data=["weight"]),
    "weighted edgelist": nx.write_weighted_edgelist,
    "printed edges": lambda G, path: path.write_text(str(G.edges(data=True))) and None,
    "gml": _with_text_names(nx.write_gml),
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "pajek": _with_text_names(nx.write_pajek),
    "json": partial(_json, edges="edges"),
    "json, links": partial(_json, edges="links"),
    "frame": _frame,
    "frame, no index": partial(_frame, index=False),
    "frame, tabs": partial(_frame, sep="\t"),
    "frame, spaces": partial(_frame, sep=" ", index=False),
    "frame, German": partial(_frame, sep=";", decimal=","),
    "frame, reordered": partial(_frame, order=(2, 1, 0)),
    "frame, unknown names": partial(_frame, names=("who", "whom", "tie")),
    "frame, unknown names, sign first": partial(
        _frame, names=("who", "whom", "tie"), order=(2, 0, 1), index=False
    ),
    "frame, unnamed": partial(_frame, names=None),
    "frame, unnamed, no index": partial(_frame, names=None, index=False),
    "frame, no header": partial(_frame, header=False),
    "frame, bare": partial(_frame, header=False, index=False),
    "frame, as R": partial(_frame, sep=" ", index_label=False, quoting=2),
    "frame, one short": partial(_frame, index_label=False),
    "frame, xlsx": partial(_frame, to="excel", engine="openpyxl"),
    "adjacency": _adjacency,
    "adjacency, no index": partial(_adjacency, index=False),
    "adjacency, no header": partial(_adjacency, header=False),
    "adjacency, bare": partial(_adjacency, header=False, index=False),
    "adjacency, one short": partial(_adjacency, index_label=False, sep="\t"),
    "adjacency, holes": partial(_adjacency, holes=True),
    "adjacency, NA": partial(_adjacency, holes=True, na_rep="NA", index_label="name"),
    "adjacency, xlsx": partial(_adjacency, to="excel", engine="openpyxl"),
    "matrix, unnamed": _unnamed_matrix,
    "matrix, unnamed, no index": partial(_unnamed_matrix, index=False),
    "savetxt": _savetxt,
    "savetxt, commas": partial(_savetxt, delimiter=",", fmt="%g"),
    "savetxt, edges": _savetxt_edges,
    "savetxt, edges as floats": partial(_savetxt_edges, fmt="%.18e"),
    "savetxt, header": partial(_savetxt_edges, delimiter=",", header="source,target,weight"),
    "mmwrite": _mmwrite,
    "mmwrite, general": partial(_mmwrite, symmetry="general"),
    "mmwrite, dense": partial(_mmwrite, dense=True),
}
NAMES = {
    "from 0": lambda i: i,
    "from 1": lambda i: i + 1,
    "sparse": lambda i: 7 * i + 100,
    "letters": lambda i: chr(ord("a") + i),
    "genes": lambda i: f"TP{i}",
    "spaces": lambda i: f"{['Ann', 'Bo', 'Cy', 'Di'][i % 4]} {['Lee', 'Wu', 'Ng'][i // 4]}",
    "tuples": lambda i: divmod(i, 3),
}
WEIGHTS = [(-1, 1), (-1.0, 1.0), (-3, -1, 1, 2, 5), (-0.5, -1.25, 0.25, 2.0)]


def random_graph(rng, naming):
    """A connected graph of 3 to 12 vertices, with a negative edge."""
    n, weights = rng.randint(3, 12), rng.choice(WEIGHTS)
    names = [NAMES[naming](i) for i in range(n)]
    pairs = [(rng.choice(names[:i]), names[i]) for i in range(1, n)]
    pairs += [rng.sample(names, 2) for _ in range(rng.randint(0, 2 * n))]
    G = nx.Graph((u, v, {"weight": rng.choice(weights)}) for u, v in pairs)
    G.edges[rng.choice(list(G.edges))]["weight"] = weights[0]
    return G
