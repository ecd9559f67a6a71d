"""The best solution, as far as it can be found and proven in a given time.

The caller's thread goes through the blocks, and any other threads help it to search. They write
what they find into a ledger, which has an answer whenever the work is stopped.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from ..._util.errors import OutOfReachError
from ..._util.stopping import check, stoppable
from .. import thresholds
from ..machine.packing import to_bits
from ..planner import best as planner
from ..planner.settings import Settings
from ..problem.scaling import Scaling
from ..solvers.incumbent import Incumbent, Outlook
from . import ranking, workers
from .ledger import Ledger


class _BlockSearch:
    """The search for one block's best solution. Its solvers see only the scaled weights."""

    def __init__(self, ledger: Ledger, number: int, settings: Settings) -> None:
        self._ledger, self._number, self._settings = ledger, number, settings
        block = ledger.blocks[number]
        self.scaling = Scaling([ledger.weights[row] for row in block.rows])
        self.incumbent = Incumbent(block, self.scaling.integers)
        if (kept := ledger.solution_of(number)) is not None:
            self.incumbent.offer(kept)
        self.steps = planner.improving(self.incumbent, settings)
        self._lock = threading.Lock()

    def step(self) -> None:
        """Let the block's solvers work until their next pause, and record what they have found."""
        try:
            check()
            next(self.steps, None)
        finally:  # a step that is cut short may have found something
            self.record()

    def record(self) -> None:
        """Write the block's incumbent and its bound, in exact weights, into the ledger."""
        incumbent = self.incumbent
        with self._lock:
            bound, outlook = self.scaling.lower_bound(incumbent.bound), incumbent.outlook
            if incumbent.settled:
                outlook = Outlook.SLIGHT if self.scaling.error else Outlook.PROVEN
            self._ledger.record(self._number, incumbent.kept, bound, outlook)
            self._ledger.empty |= incumbent.empty

    def compare_near_ties(self) -> None:
        """Turn a proof for rounded weights into an exact one, unless too many solutions are close.

        The true optimum is within the rounding error of the rounded one.
        """
        block, scaling, kept = self.incumbent.block, self.scaling, self.incumbent.kept
        assert kept is not None
        cost, bound, compared = scaling.total(~kept), scaling.lower_bound(self.incumbent.bound), 0
        with suppress(OutOfReachError):
            for batch in ranking.near_best(block, scaling.integers, scaling.error, self._settings):
                if (compared := compared + len(batch)) * block.size > thresholds.NEAR_TIE_BITS:
                    break
                for rows in to_bits(batch, block.size).view(bool):
                    if (rival_cost := scaling.total(~rows)) < cost:
                        kept, cost = rows, rival_cost
                    check()
            else:
                bound = cost
        with self._lock:
            outlook = Outlook.PROVEN if bound == cost else Outlook.ROUNDED
            self._ledger.record(self._number, kept, bound, outlook)


def improve(ledger: Ledger, settings: Settings, show: Callable[[], None]) -> None:
    """Work until all blocks are finished or the current stop ends it. `show` reports progress."""
    helped: list[_BlockSearch] = []
    with workers.pool(replace(settings, executor=None)) as pooled:
        threads, shown = pooled.executor, time.monotonic()
        seeds = range(1, settings.jobs)
        helpers = [threads.submit(_help, helped, seed) for seed in seeds] if threads else []
        for _ in _in_turns(ledger, replace(settings, jobs=1, executor=None), helped):
            for helper in helpers:
                if helper.done():  # which it is only after an error
                    helper.result()
            if time.monotonic() > shown + thresholds.PROGRESS_SECONDS:
                show()
                shown = time.monotonic()
    show()


def _in_turns(ledger: Ledger, settings: Settings, helped: list[_BlockSearch]) -> Iterator[None]:
    """Give each block a step in turn, so that a hard one does not starve the others.

    This yields after each step. A block's search is appended to `helped` as soon as other threads
    can help it.
    """
    numbers = sorted(range(len(ledger.blocks)), key=lambda i: -ledger.blocks[i].size)
    fresh = (_BlockSearch(ledger, number, settings) for number in stoppable(numbers))
    waiting: deque[_BlockSearch] = deque()
    rounded = []
    while search := next(fresh, None) or (waiting.popleft() if waiting else None):
        could_be_helped = search.incumbent.heuristic
        search.step()
        if ledger.empty:
            return
        if not search.incumbent.settled:
            waiting.append(search)
            if search.incumbent.heuristic and not could_be_helped:
                helped.append(search)
        elif search.scaling.error:
            rounded.append(search)
        yield
    for search in stoppable(rounded):
        search.compare_near_ties()


def _help(helped: list[_BlockSearch], seed: int) -> None:
    """Run the heuristics of the unsettled blocks in turns, with random numbers from `seed`."""
    waiting: deque[tuple[_BlockSearch, Iterator[None]]] = deque()
    taken = 0
    while True:
        time.sleep(0 if waiting else thresholds.HELPER_NAP_SECONDS)
        check()
        for search in helped[taken:]:
            assert search.incumbent.heuristic
            waiting.append((search, search.incumbent.heuristic(seed)))
            taken += 1
        if waiting:
            search, steps = waiting.popleft()
            if next(steps, True) is None and not search.incumbent.settled:
                search.record()
                waiting.append((search, steps))
