"""
Sets of edges and sets of vertices
==================================

A maximal bipartite subgraph drops edges and keeps every vertex. A maximal *induced* bipartite
subgraph drops vertices, and keeps every edge between the vertices that remain.
"""

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

G = nx.petersen_graph()
H = rb.Solutions.bipartite(G).best().solution
S = rb.maximum_induced_bipartite_subgraph(G).solution
captions = [f"Without {len(H.removed)} edges", f"Without the vertices {sorted(set(G) - S)}"]
rb.draw.gallery(G, solutions=[H, S], captions=captions)
plt.show()
