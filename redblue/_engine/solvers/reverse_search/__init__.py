"""Reverse search: the solutions of any graph block, with delay O(nm) in space O(n + m).

Each solution but one has a parent, and the tree that this defines is traversed with no stack and no
record of what was seen (Avis and Fukuda, *Reverse search for enumeration*, 1996). The parent
follows Conte, Grossi, Marino and Versari (arXiv:1803.03659), and docs/reverse-search.md has our
proof for this problem.
"""
