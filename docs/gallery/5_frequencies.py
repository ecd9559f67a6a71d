"""
Which edges are dropped most
============================

Among the Florentine families, a marriage on no odd cycle is in every solution. Any other marriage
is left out of some solutions, and the colours show how many.
"""

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

rb.draw.frequencies(nx.florentine_families_graph())
plt.show()
