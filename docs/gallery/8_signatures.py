"""
A formula and its signatures
============================

With two variables a clause, a formula is a red-blue graph. Its maximal signatures, at the top of
their order, are that graph's maximal red-blue bipartite subgraphs.
"""

import matplotlib.pyplot as plt

import redblue as rb

phi = rb.XorFormula.parse("a = b; b = c; a != c; c != d; a != d")
print("maximal:", *sorted(rb.maximal_signatures(phi)))

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 5), layout="constrained")
rb.draw.graph(phi, ax=left)
rb.draw.hasse(phi, ax=right)
plt.show()
