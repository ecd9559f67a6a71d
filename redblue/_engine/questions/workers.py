"""Running a solver's units of work on threads or any executor, with bounded results in flight."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any, TypeVar

from ..._util.stopping import Reason, Stop, check, stoppable
from .. import thresholds
from ..machine.packing import Batch
from ..planner.settings import Settings
from ..solvers.interface import Solver

_Result = TypeVar("_Result")


@contextmanager
def pool(settings: Settings) -> Iterator[Settings]:
    """Yield `settings` with a pool of threads for its jobs, since kernels release the GIL.

    When the block ends, the threads stop at their next check, and none is left running.
    """
    if settings.executor or settings.jobs == 1:
        yield settings
        return
    stop = Stop()
    threads = ThreadPoolExecutor(settings.jobs, initializer=stop.make_current)
    try:
        yield replace(settings, executor=threads)
    finally:
        stop.request(Reason.LEFT)
        threads.shutdown(cancel_futures=True)


def in_order(
    function: Callable[..., _Result], tasks: Iterable[tuple[Any, ...]], settings: Settings
) -> Iterator[_Result]:
    """Yield ``function(*task)`` for each task, in order.

    The workers stay at most a few tasks each ahead of the reader.
    """
    if settings.executor is None:
        yield from (function(*task) for task in stoppable(tasks))
        return
    submit = partial(settings.executor.submit, function)
    waiting: deque[tuple[tuple[Any, ...], Future[_Result]]] = deque()

    def oldest() -> _Result:
        # A task has no side effect, so it can run again.
        task, future = waiting.popleft()
        for _ in range(thresholds.TASK_RETRIES):
            if _finished(future).exception() is not None:
                future = submit(*task)
        return _finished(future).result()

    try:
        for task in tasks:
            waiting.append((task, submit(*task)))
            if len(waiting) > thresholds.TASKS_AHEAD * settings.jobs:
                yield oldest()
        while waiting:
            yield oldest()
    finally:
        for _, future in waiting:
            future.cancel()


def _finished(future: Future[_Result]) -> Future[_Result]:
    """Wait until a future is done, and return it.

    We wait in short steps, because Windows lets no Ctrl-C into a wait that has no time limit.
    """
    while True:
        check()
        if future.done():
            return future
        wait([future], thresholds.PROGRESS_SECONDS)


def threads_help(solver: Solver) -> bool:
    """Say whether finding a solution costs more than writing it.

    If it does not, the speed of memory is the limit, and more threads gain nothing.
    """
    return (
        solver.trial is not None
        and solver.trial.work >= solver.trial.solutions * solver.layout.words
    )


def task_units(solver: Solver, per_word: int, settings: Settings) -> int:
    """Return the units in one task of a count that spends `per_word` on each word of a solution."""
    units = thresholds.LISTING_TASKS_PER_COUNTING_TASK * solver.units_per_task
    if trial := solver.trial:
        work = trial.work + trial.solutions * per_word * solver.layout.words
        units = max(1, thresholds.TASK_WORK * trial.units // work)
    return min(units, -(-solver.units // (thresholds.TASKS_PER_JOB * settings.jobs)))


def spans(units: int, step: int) -> Iterator[tuple[int, int]]:
    """Cut the units into (start, stop) pairs with `step` units each."""
    return ((start, min(start + step, units)) for start in range(0, units, step))


def batches(
    solver: Solver, base: Batch, settings: Settings, start: int = 0, stop: int | None = None
) -> Iterator[Batch]:
    """Yield a solver's solutions, by default all, in the same order with workers as without."""
    stop = solver.units if stop is None else stop
    if settings.executor is None or stop - start <= solver.units_per_task:
        return solver.batches(base, start, stop)
    tasks = (
        (solver, base, start + a, start + b) for a, b in spans(stop - start, solver.units_per_task)
    )
    return chain.from_iterable(in_order(_listed, tasks, settings))


def _listed(solver: Solver, base: Batch, start: int, stop: int) -> list[Batch]:
    return list(solver.batches(base, start, stop))
