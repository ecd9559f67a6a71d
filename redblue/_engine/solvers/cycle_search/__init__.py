"""The cycle search: the conflicting cycles of a graph, with polynomial delay."""
