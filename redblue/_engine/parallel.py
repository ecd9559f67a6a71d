"""Running the units of a search on threads, or on any executor, with bounded results in flight."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, TypeVar

from .packing import Batch
from .search import Search
from .settings import Settings

_Result = TypeVar("_Result")
_RETRIES = 2


@contextmanager
def workers(settings: Settings) -> Iterator[Settings]:
    """`settings` with a pool for its local jobs. Kernels release the GIL, so threads will do."""
    if settings.executor or settings.jobs == 1:
        yield settings
        return
    pool = ThreadPoolExecutor(settings.jobs)
    try:
        yield replace(settings, executor=pool)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def in_order(
    function: Callable[..., _Result], tasks: Iterable[tuple[Any, ...]], settings: Settings
) -> Iterator[_Result]:
    """``function(*task)`` for each task, at most two for each job ahead of the reader."""
    if settings.executor is None:
        yield from (function(*task) for task in tasks)
        return
    submit = partial(settings.executor.submit, function)
    waiting: deque[tuple[tuple[Any, ...], Future[_Result]]] = deque()

    def oldest() -> _Result:
        # A task has no side effect, so it can run again. Dask fails one whose worker dies between
        # finishing it and handing it over.
        task, future = waiting.popleft()
        for _ in range(_RETRIES):
            if future.exception() is not None:
                future = submit(*task)
        return future.result()

    try:
        for task in tasks:
            waiting.append((task, submit(*task)))
            if len(waiting) > 2 * settings.jobs:
                yield oldest()
        while waiting:
            yield oldest()
    finally:
        for _, future in waiting:
            future.cancel()


def spans(units: int, step: int) -> Iterator[tuple[int, int]]:
    return ((start, min(start + step, units)) for start in range(0, units, step))


def batches(search: Search, base: Batch, settings: Settings) -> Iterator[Batch]:
    """All of a search's solutions, in the same order with workers as without."""
    if settings.executor is None or search.units <= search.grain:
        return search.batches(base, 0, search.units)
    tasks = ((search, base, *span) for span in spans(search.units, search.grain))
    return chain.from_iterable(in_order(_listed, tasks, settings))


def _listed(search: Search, base: Batch, start: int, stop: int) -> list[Batch]:
    return list(search.batches(base, start, stop))
