"""Cycle search: the conflicting cycles of a graph, with delay O(nm) in linear space.

It backtracks over the paths between the ends of an edge, and looks ahead by a depth-first search so
that it meets no dead end (Read and Tarjan, *Bounds on backtrack algorithms for listing cycles,
paths, and spanning trees*, 1975). The look-ahead for a path of the right parity is ours.
"""
