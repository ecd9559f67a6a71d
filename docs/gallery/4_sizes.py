"""
Sizes without listing
=====================

The characters of Les Misérables have far too many maximal bipartite subgraphs to list. A decision
diagram counts those of each size exactly.
"""

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

rb.draw.sizes(rb.Solutions.bipartite(nx.les_miserables_graph()))
plt.show()
