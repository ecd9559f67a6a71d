"""The algorithms of docs/solvers.md, each of which solves one block behind `interface`.

A compiled solver has three modules. NAME is its Python side, NAME_arrays declares the arrays that
it fills, and NAME_kernel is the compiled loop, which opens with the invariant that it keeps.
"""
