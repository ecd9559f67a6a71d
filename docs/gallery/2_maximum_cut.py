"""
A maximum cut
=============

The largest bipartite subgraph of Zachary's karate club, with a proof that none is larger.
"""

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

best = rb.Solutions.bipartite(nx.karate_club_graph()).best()
print(best)
rb.draw.camps(best.solution)
plt.show()
