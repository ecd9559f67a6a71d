"""
A maximum cut
=============

This script finds a largest bipartite subgraph of Zachary's karate club, and proves that no
bipartite subgraph is larger.
"""

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

best = rb.Solutions.bipartite(nx.karate_club_graph()).best()
print(best)
rb.draw.camps(best.solution)
plt.show()
