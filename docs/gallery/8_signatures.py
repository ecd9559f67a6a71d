"""
A formula and its signatures
============================

A formula with two variables in each clause can be drawn as a red-blue graph. The diagram on
the right has the formula's signatures. A line leads upwards to a signature that satisfies the same
clauses and some more. The five green signatures have no line upwards, so they are maximal. They
match the graph's maximal red-blue bipartite subgraphs.
"""

import matplotlib.pyplot as plt

import redblue as rb

phi = rb.XorFormula.parse("a = b; b = c; a != c; c != d; a != d")
print("maximal:", *sorted(rb.maximal_signatures(phi)))

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 5), layout="constrained")
rb.draw.graph(phi, ax=left)
rb.draw.hasse(phi, ax=right)
plt.show()
