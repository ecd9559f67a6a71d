"""The step player.

`search`, `walk` and `saturation` do the mathematics, through the readable layer, and write a plain
`record` of frames. `page`, `slides` and `beamer` only show it. So no algorithm and no caption
exists twice.
"""
