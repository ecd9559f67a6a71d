"""The best solution, as far as it can be found and proven in a given time.

The work runs on a thread of its own, because Numba's compiler and HiGHS cannot be interrupted. The
caller's thread waits, shows progress, and returns on time with the incumbents.
"""

import math
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ..._util.errors import OutOfReachError
from .. import thresholds
from ..machine.packing import Array, to_bits
from ..planner import best as planner
from ..planner.settings import Settings
from ..problem.blocks import Block
from ..problem.scaling import Exact, Scaling
from ..solvers.incumbent import Incumbent
from . import ranking


class Result(NamedTuple):
    kept: Array | None  # for each row of the block; None until there is a solution
    cost: Exact
    bound: Exact


class BlockSearch:
    """One block's best solution under exact weights. The solvers see only their scaled form."""

    def __init__(self, block: Block, weights: Sequence[Exact]) -> None:
        self._scaling = Scaling([weights[row] for row in block.rows])
        self.incumbent = Incumbent(block, self._scaling.integers)
        self._compared: Result | None = None  # from `compare_near_ties`, once that has ended

    @property
    def finished(self) -> bool:
        return self.incumbent.settled and (not self._scaling.error or self._compared is not None)

    def result(self) -> Result:
        if self._compared:
            return self._compared
        bound = self._scaling.lower_bound(self.incumbent.bound)
        kept = self.incumbent.found[1]
        return Result(kept, bound if kept is None else self._scaling.total(~kept), bound)

    def compare_near_ties(self, settings: Settings) -> None:
        """Turn a proof for rounded weights into an exact one, unless too many solutions are close.

        The true optimum is within the rounding error of the rounded one.
        """
        kept, cost, bound = self.result()
        block, scaling, compared = self.incumbent.block, self._scaling, 0
        with suppress(OutOfReachError):
            for batch in ranking.near_best(block, scaling.integers, scaling.error, settings):
                if (compared := compared + len(batch)) * block.size > thresholds.NEAR_TIE_BITS:
                    break
                for rows in to_bits(batch, block.size).view(bool):
                    if (own := scaling.total(~rows)) < cost:
                        kept, cost = rows, own
                    settings.progress(0, 0)
            else:
                bound = cost
        self._compared = Result(kept, cost, bound)


class _Stopped(Exception):
    """The caller has left with what there was."""


def improve(
    searches: Sequence[BlockSearch],
    settings: Settings,
    deadline: float | None,
    show: Callable[[], None],
) -> None:
    """Return when all are finished, at the `time.monotonic` deadline, or on Ctrl-C."""
    incumbents = [search.incumbent for search in searches]
    for incumbent in incumbents:
        planner.first(incumbent)
    stop = threading.Event()
    done: Future[None] = Future()

    def leave_if_stopped(done: int, total: int) -> None:
        if stop.is_set():
            raise _Stopped

    def work() -> None:
        try:
            _in_turns(incumbents, settings, stop)
            with suppress(_Stopped):
                for search in searches if not any(own.empty for own in incumbents) else ():
                    leave_if_stopped(0, 0)
                    if not search.finished:
                        search.compare_near_ties(replace(settings, progress=leave_if_stopped))
            done.set_result(None)
        except BaseException as error:
            done.set_exception(error)

    try:
        with suppress(KeyboardInterrupt):
            threading.Thread(target=work, name="redblue best").start()
            while not done.done():
                left = math.inf if deadline is None else deadline - time.monotonic()
                if left <= 0:
                    break
                wait([done], min(left, thresholds.PROGRESS_SECONDS))
                show()
    finally:
        stop.set()
    if done.done():
        done.result()
        show()


def _in_turns(incumbents: Sequence[Incumbent], settings: Settings, stop: threading.Event) -> None:
    """Each block gets a step in turn, so that a hard one does not starve the others."""
    smallest_first = sorted(incumbents, key=lambda incumbent: incumbent.block.size)
    waiting: deque[tuple[Incumbent, Iterator[None]]] = deque(
        (incumbent, planner.improving(incumbent, settings)) for incumbent in smallest_first
    )
    while waiting and not stop.is_set():
        incumbent, steps = waiting.popleft()
        next(steps, None)
        if incumbent.empty:
            return
        if not incumbent.settled:
            waiting.append((incumbent, steps))
