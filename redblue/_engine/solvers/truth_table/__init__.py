"""The truth table: brute force for a small block, so that a classroom never waits for a compiler.

All 2^r assignments of a block of rank r are tested at once, bit-sliced in Python's integers. A
block with only a few independent cycles is solved by trying its small sets of dropped rows.
"""
