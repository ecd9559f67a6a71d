"""Pausing the garbage collector while a large input is taken in."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def garbage_collector_paused() -> Iterator[None]:
    """A million edges are objects with no cycle, and collecting them takes as long as the work.

    Only a thread that finds the collector running disables it, and that thread enables it again.
    So however threads overlap, the collector ends as it began.
    """
    if not gc.isenabled():
        yield
        return
    try:
        gc.disable()
        yield
    finally:
        gc.enable()
