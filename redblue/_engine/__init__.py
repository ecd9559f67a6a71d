"""The fast layer. It works on integers and arrays, and knows no labels, files or pictures.

A *row* is an edge or a clause, and a solution is the bit mask of the rows that it keeps. A *block*
is an independent part of the problem. docs/glossary.md has the other terms, and docs/development.md
follows a question through these modules. Each imports only from those below it.

minimal_sets  conflicts and circuits, as unions of families
family        the entry point: a problem, and the questions that it answers
questions/    the answers for a whole family, from those of its blocks
planner/      the choice of a solver for each block
solvers/      the algorithms of docs/solvers.md
problem/      blocks, and how a problem is split into them
machine/      packed solutions, and what compiled kernels are made of
thresholds    every tuned number
"""
