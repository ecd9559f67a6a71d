"""The decision diagram, whose paths are all the solutions of a block of small pathwidth.

It is built by frontier-based search (Kawahara, Inoue, Iwashita and Minato, 2017), as Graphillion's
ZDDs are. Level by level, partial solutions that look the same from the frontier are merged into one
node. For all signatures it is the minimal trellis of a linear code (Wolf, 1978). The states for
maximal signatures are ours.

Its size is linear in the rows and exponential in the pathwidth. Counts, sizes, frequencies and the
best solution take one pass over it, and it lists, ranks and samples with no dead end.
"""
