"""One solution from each orbit under a graph's automorphisms.

*Twins* are vertices that every other vertex sees in the same way, so any permutation of a class of
twins is an automorphism. All that matters of a colouring is then its *vector*: how many vertices of
each class lie on side 1. The remaining automorphisms permute the classes, and are stored in full.

A colouring represents its orbit if each class has its vertices sorted by side, and no automorphism,
with any flips of components, makes its vector smaller. Nothing is stored for a solution.
"""
