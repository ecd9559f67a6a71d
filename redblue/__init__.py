"""Maximal bipartite subgraphs and the signatures of XOR formulas."""
