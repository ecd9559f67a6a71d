"""Holding the garbage collector back where a large input makes it slow."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_NEVER = 2**31 - 1  # the largest threshold


@contextmanager
def garbage_collector_paused() -> Iterator[None]:
    """A large input is millions of objects with no cycle, and collecting would double the time."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@contextmanager
def full_collections_deferred() -> Iterator[None]:
    """A full collection stops all threads, for seconds if the caller holds a million edges.

    Young objects are still collected, so a long search does not pile up garbage.
    """
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young, middle, _NEVER)
    try:
        yield
    finally:
        if old != _NEVER:  # else another thread came first, and restores it
            gc.set_threshold(young, middle, old)
