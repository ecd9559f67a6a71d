"""Formats that declare nodes and edges with attributes: GML, GraphML, GEXF and node-link JSON.

NetworkX's readers lose the order of the edges and their lines, and refuse repeated edges, so these
read the few parts that matter for themselves.
"""
