"""
The camps of a signed network
=============================

Plant two camps in a random network, and flip one sign in twenty. The best balanced subgraph
finds the camps again, and drops the ties that do not fit.
"""

import random

import matplotlib.pyplot as plt
import networkx as nx

import redblue as rb

rng = random.Random(1)
G = nx.planted_partition_graph(2, 20, p_in=0.25, p_out=0.05, seed=1)
for u, v, data in G.edges(data=True):
    friends = G.nodes[u]["block"] == G.nodes[v]["block"]
    data["sign"] = 1 if friends != (rng.random() < 0.05) else -1

best = rb.Solutions.balanced(G).best()
print("frustration index:", best.cost)
print("the planted camps:", list(best.solution.sides) == G.graph["partition"])
rb.draw.camps(best.solution)
plt.show()
