"""The linear search: the maximal signatures of any XOR system, by backtracking over pivots."""
