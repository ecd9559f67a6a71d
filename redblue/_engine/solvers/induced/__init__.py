"""Maximal induced subgraphs of a connected graph, by the method of `redblue.induced`.

The solutions are stored, packed, in the order of their discovery. That list is also the queue of
the search, and a hash table of places in it is the set of those seen.
"""
