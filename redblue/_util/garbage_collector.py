"""Pausing the garbage collector while a large input is taken in."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def garbage_collector_paused() -> Iterator[None]:
    """Disable the garbage collector for the length of a `with` block.

    A million edges are objects that form no cycle, and the collector would spend as long on them as
    the work itself takes.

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
