"""The sweep: all colourings of a graph block, where a fair share of them are solutions."""
