"""
The steps of proximity search
=============================

An arc leads from one solution to another if a single move turns the first into the second. The
paper proves that every solution can be reached from any other, so a traversal of this graph lists
them all.
"""

import matplotlib.pyplot as plt

import redblue as rb

rb.draw.solution_graph(rb.example("house"))
plt.show()
