"""A module for each file format.

A format with a mark of its own has a function that reads it. One that is a plain table has
`candidates`, which tells `layouts` whether it explains the table.

NetworkX's readers lose the order of the edges and their line numbers, which our messages need, so
GML, GraphML, GEXF, JSON and Pajek are read here too. Its reader for DOT leaves out the edges inside
subgraphs, so `dot` uses pydot directly.
"""
