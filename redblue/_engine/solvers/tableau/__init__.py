"""Tableau search: the maximal signatures of any XOR system, by backtracking over its pivots.

A signature is maximal when its kept rows span all rows. The search keeps a basis of the rows and
exchanges its members as the simplex method does, so it sees when a dropped row can no longer be
spanned. The last ten pivots are bit-sliced. The memory is polynomial, but dead ends can be long:
polynomial delay is an open problem (Creignou, Defrain, Olive and Vilmin, arXiv:2402.18537). The
method is ours.
"""
