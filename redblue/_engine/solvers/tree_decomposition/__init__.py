"""Counting over a tree decomposition: exact answers for a graph block of small treewidth.

This is variable elimination, with the partitions that dynamic programs for connectivity keep. A
*table* belongs to a few vertices, its *scope*, and stands for a part of the graph that touches the
rest only there. A *state* says which side each vertex of the scope is on, up to flipping them all,
and which of them the part's kept edges connect. The table has a number for each state: that of the
colourings of the part's other vertices which connect each of those to the scope.

Each edge starts as a table with two states. To eliminate a vertex, we join the tables that have it,
drop the states in which it is connected to no other vertex of the scope, and forget it. The last
table has one state, and its number is the count.

`joins` works out which states give which, `tables` runs numbers through the result, and `sizes`
does so with polynomials.
"""
