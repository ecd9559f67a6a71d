"""Pictures as plain data, which every renderer can draw, and the one table of their styles.

A `Picture` has the geometry, and a `View` says which kind of mark each of its parts gets. A `Plate`
is a whole figure: views of pictures, with a title and a legend. A `Board` makes them for a graph.
"""
