"""The fast layer. It works on integers and arrays, and knows no labels, files or pictures.

A *row* is an edge or a clause, and a solution is the mask of the rows that it keeps.
`family.Family` is the way in. docs/development.md has the map.
"""
