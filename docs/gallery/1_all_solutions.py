"""
Every solution of a small graph
===============================

The house has two odd cycles. A maximal bipartite subgraph breaks both, either at one edge of
the roof, which they share, or at two other edges.
"""

import matplotlib.pyplot as plt

import redblue as rb

G = rb.example("house")
rb.draw.gallery(G, solutions=rb.maximal_bipartite_subgraphs(G))
plt.show()
