"""Numba kernels. Importing any of them loads Numba, so their callers do it on first use.

A kernel fills a batch or does a bounded amount of work, and returns with its state ready to go
on. That lets Python stream, show progress and answer Ctrl-C. Work is counted in rough nanoseconds.
"""

SLICE_OF_WORK = 20_000_000
