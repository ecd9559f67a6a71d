"""Packed solutions, and what compiled kernels are made of.

A *kernel* is a Numba function. It fills a batch of solutions or does a bounded amount of work, and
returns with its state ready to go on. That lets Python stream, show progress and answer Ctrl-C.
Only `packing`, `affine_map`, `records`, `notice` and `compiler` can be imported without loading
Numba, so callers import a kernel on first use.
"""
