"""The best solution, as far as it can be found and proven in a given time.

The work runs on threads of its own, because Numba's compiler and HiGHS cannot be interrupted. One
goes through the blocks, and any others help it to search. They write what they find into a ledger.
The caller's thread waits, shows progress, and returns on time with what the ledger has.
"""

import math
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, InvalidStateError, wait
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ..._util.errors import OutOfReachError
from .. import thresholds
from ..machine.packing import to_bits
from ..planner import best as planner
from ..planner.settings import Settings
from ..problem.scaling import Scaling
from ..solvers.incumbent import Incumbent, Outlook
from . import ranking
from .ledger import Ledger

THREAD_NAME = "redblue best"


class _Stopped(Exception):
    """The caller has left with what there was."""


class _BlockSearch:
    """One block's best solution under exact weights. The solvers see only their scaled form."""

    def __init__(self, ledger: Ledger, number: int, settings: Settings) -> None:
        self._ledger, self._number, self._settings = ledger, number, settings
        block = ledger.blocks[number]
        self.scaling = Scaling([ledger.weights[row] for row in block.rows])
        self.incumbent = Incumbent(block, self.scaling.integers)
        if (kept := ledger.solution_of(number)) is not None:
            self.incumbent.offer(kept)
        self.steps = planner.improving(self.incumbent, settings)
        self._lock = threading.Lock()

    def record(self) -> None:
        incumbent = self.incumbent
        with self._lock:
            bound, outlook = self.scaling.lower_bound(incumbent.bound), incumbent.outlook
            if incumbent.settled:
                outlook = Outlook.SLIGHT if self.scaling.error else Outlook.PROVEN
            self._ledger.record(self._number, incumbent.found[1], bound, outlook)
            self._ledger.empty |= incumbent.empty

    def compare_near_ties(self) -> None:
        """Turn a proof for rounded weights into an exact one, unless too many solutions are close.

        The true optimum is within the rounding error of the rounded one.
        """
        block, scaling, kept = self.incumbent.block, self.scaling, self.incumbent.found[1]
        assert kept is not None
        cost, bound, compared = scaling.total(~kept), scaling.lower_bound(self.incumbent.bound), 0
        with suppress(OutOfReachError):
            for batch in ranking.near_best(block, scaling.integers, scaling.error, self._settings):
                if (compared := compared + len(batch)) * block.size > thresholds.NEAR_TIE_BITS:
                    break
                for rows in to_bits(batch, block.size).view(bool):
                    if (own := scaling.total(~rows)) < cost:
                        kept, cost = rows, own
                    self._settings.progress(0, 0)
            else:
                bound = cost
        with self._lock:
            outlook = Outlook.PROVEN if bound == cost else Outlook.ROUNDED
            self._ledger.record(self._number, kept, bound, outlook)


def improve(
    ledger: Ledger, settings: Settings, deadline: float | None, show: Callable[[], None]
) -> None:
    """Return when all blocks are finished, at the `time.monotonic` deadline, or on Ctrl-C."""
    stop = threading.Event()
    done: Future[None] = Future()
    helped: list[_BlockSearch] = []

    def leave_if_stopped(done: int, total: int) -> None:
        if stop.is_set():
            raise _Stopped

    def run(task: Callable[[], None]) -> None:
        with suppress(InvalidStateError, _Stopped):  # the first thread to end speaks for all
            try:
                task()
                done.set_result(None)
            except _Stopped:
                raise
            except BaseException as error:
                done.set_exception(error)

    own = replace(settings, jobs=1, executor=None, progress=leave_if_stopped)
    helpers = [partial(_help, helped, seed, stop) for seed in range(1, settings.jobs)]
    try:
        with suppress(KeyboardInterrupt):
            for task in (partial(_in_turns, ledger, own, helped), *helpers):
                threading.Thread(target=run, args=(task,), name=THREAD_NAME).start()
            while not done.done():
                left = math.inf if deadline is None else deadline - time.monotonic()
                if left <= 0:
                    break
                wait([done], min(left, thresholds.PROGRESS_SECONDS))
                show()
        finished = done.done()
    finally:
        stop.set()
    if finished:
        done.result()
        show()


def _in_turns(ledger: Ledger, settings: Settings, helped: list[_BlockSearch]) -> None:
    """Each block gets a step in turn, so that a hard one does not starve the others.

    `helped` gets those in which other threads can search.
    """
    numbers = sorted(range(len(ledger.blocks)), key=lambda i: -ledger.blocks[i].size)
    fresh = (_BlockSearch(ledger, number, settings) for number in numbers)
    waiting: deque[_BlockSearch] = deque()
    rounded = []
    while search := next(fresh, None) or (waiting.popleft() if waiting else None):
        settings.progress(0, 0)
        could_be_helped = search.incumbent.heuristic
        next(search.steps, None)
        search.record()
        if ledger.empty:
            return
        if not search.incumbent.settled:
            waiting.append(search)
            if search.incumbent.heuristic and not could_be_helped:
                helped.append(search)
        elif search.scaling.error:
            rounded.append(search)
    for search in rounded:
        settings.progress(0, 0)
        search.compare_near_ties()


def _help(helped: list[_BlockSearch], seed: int, stop: threading.Event) -> None:
    """Run the heuristics of the unsettled blocks in turns, with random numbers of its own."""
    waiting: deque[tuple[_BlockSearch, Iterator[None]]] = deque()
    taken = 0
    while not stop.wait(0 if waiting else thresholds.HELPER_NAP_SECONDS):
        for search in helped[taken:]:
            assert search.incumbent.heuristic
            waiting.append((search, search.incumbent.heuristic(seed)))
            taken += 1
        if waiting:
            search, steps = waiting.popleft()
            if next(steps, True) is None and not search.incumbent.settled:
                search.record()
                waiting.append((search, steps))
