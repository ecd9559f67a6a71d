"""Series-parallel reduction: an XOR system with many interchangeable rows.

Another solver lists the system that has one row for each series and parallel class of its matroid;
see `problem.series_parallel_classes`. Each of its solutions is then expanded into every choice of
one bundle from each dropped class, at the cost of one XOR a solution. Counts need only products of
the classes' sizes. The reduction is a standard one for matroids.
"""
