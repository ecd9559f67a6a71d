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
S = max(rb.maximal_induced_bipartite_subgraphs(G), key=len)
captions = [f"Without {len(H.removed)} edges", f"Without the vertices {sorted(set(G) - S)}"]
rb.draw.gallery(G, solutions=[H, G.subgraph(S)], captions=captions)
plt.show()
