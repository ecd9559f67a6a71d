"""Bit-sliced search: the solutions of a graph block in which many colourings are solutions.

A colouring is a solution just when its kept edges connect the block. A cube fixes the first
vertices, backtracking decides the next 7, and the 1,024 colourings of the last 10 are tested for
connectivity at once. The time is exponential in the vertices, at a few nanoseconds a solution on a
dense graph, and the memory is linear. The method is ours, from cubes (see `cubes`) and bit-slicing
(see `machine.bit_slicing`).
"""
