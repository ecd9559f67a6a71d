"""
The steps of proximity search
=============================

An arc leads from each solution to those that one move makes of it. The paper proves that every
solution can be reached from any other, so a traversal of this graph lists them all.
"""

import matplotlib.pyplot as plt

import redblue as rb

rb.draw.solution_graph(rb.example("house"))
plt.show()
