"""
Uniform samples
===============

This script draws six maximal bipartite subgraphs of a triangulated grid at random. Every such
subgraph is equally likely to be drawn.
"""

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

G = nx.convert_node_labels_to_integers(nx.triangular_lattice_graph(2, 5))
S = rb.Solutions.bipartite(G)
rb.draw.gallery(G, solutions=S.sample(6, seed=1), title=f"6 of {S.count():,} solutions")
plt.show()
