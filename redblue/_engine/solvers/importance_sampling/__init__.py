"""Annealed importance sampling: an estimate for a graph block that is too large to count.

A colouring is a solution just when its kept edges connect the block, and in a sparse graph hardly
any random colouring does. So make each vertex a *root* with probability h, and weigh a colouring by
the chance that each of its components has a root. At h = 1 all colourings weigh the same, and as h
falls to 0 only the connected ones keep any weight.

A *run* starts from a random colouring, lowers h by steps, and flips vertices after each. The
product of the changes in its weight is an unbiased estimate of the share of colourings that are
solutions (Neal, *Annealed importance sampling*, 2001). A step takes about linear time, and a run
linear memory. The steps that are needed grow about linearly too, but far faster on long, thin
graphs, where the runs then disagree.
"""
