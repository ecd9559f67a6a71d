"""Places for vertices, room for labels and routes for edges. This is geometry, and makes no figure.

Points are complex numbers, with y upwards. Once the vertices have their boxes, lengths are in
*radii*: a box with a name in it is 2 high, and as wide as the name needs.
"""
