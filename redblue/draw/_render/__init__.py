"""The renderers, which decide only how to put a picture on their medium.

`painter` and `figures` use matplotlib, `tikz` writes LaTeX, and `files` picks one by a file's name.
The script of the player's page is the third renderer.
"""
