"""The optimum: the best solution of a wide graph block, with a proof, and those near it.

`reductions` take out vertices and leave a *core*. `heuristics` colour it well, `relaxation` bounds
it by its conflicting cycles, and `core` branches where a gap is left. `near_best` then lists by
loss. None of this knows that a solution has to be connected, except the last step and `driver`.
"""
