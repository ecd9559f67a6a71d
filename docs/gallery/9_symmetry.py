"""
The five solutions of the Petersen graph
========================================

The Petersen graph has 135 maximal bipartite subgraphs, but only five up to symmetry. Each panel
shows one of them, and says how many solutions are copies of it.
"""

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

G = nx.petersen_graph()
kinds = sorted(rb.Solutions.bipartite(G).orbits(), key=lambda kind: -len(kind[0]))
captions = [f"{len(H)} edges, {size} copies" for H, size in kinds]
rb.draw.gallery(G, solutions=[H for H, _ in kinds], captions=captions)
plt.show()
