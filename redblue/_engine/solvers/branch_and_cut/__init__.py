"""Branch and cut: the best solution of a graph block of large pathwidth, and those near it.

This is the maximum cut problem with signed weights. `reductions` remove vertices and leave a
*core*. `annealing` colours it well. `cycle_packing` gives a quick bound, and `semidefinite` one for
graphs far from balance. `relaxation` bounds it by a linear program over the cycle
inequalities of Barahona and Mahjoub (*On the cut polytope*, 1986), which `separation` finds, and
`core_solver` branches where a gap is left. Rehfeldt, Koch and Shinano (*Faster exact solution of
sparse MaxCut and QUBO problems*, 2023) describe a solver of this design. The time is exponential at
worst, and short for a sparse, nearly balanced network.

`near_optimum` lists the solutions up to a cost, with the dual values as its bound, which is our own
method. Only it, `edge_exchange` and `block_solver` know that kept edges must be connected.
"""
