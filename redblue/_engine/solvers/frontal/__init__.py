"""Frontal elimination: the maximal signatures of an XOR system of rank up to 62.

A signature is maximal when its kept rows have full rank. That is tested by Gaussian elimination for
1,024 assignments at once, bit-sliced, and shared down a tree of the last pivots. A variable is
dropped from the elimination after its last row, as in the frontal method for sparse systems (Irons,
*A frontal solution program for finite element analysis*, 1970). The time is exponential in the
rank, and some nanoseconds a solution where many assignments are solutions. Its use for enumeration
is ours.
"""
