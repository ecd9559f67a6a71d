"""The lesson and the step player.

`problem`, `reduction`, `search`, `walk`, `flashlight`, `hardness` and `exercises` do the
mathematics, through the readable layer, and write a plain `record`. `page`, `slides`, `tikz` and
`sheet` only show it. So no algorithm and no caption exists twice. The chapters' own text is in
`guide.html`.
"""
