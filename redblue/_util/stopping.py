"""The one way in which long work is stopped, after the `Terminator` of CaDiCaL.

A `Stop` knows whether work should end, and why. While `Stop.run` runs a task, that stop is the
*current* one, and every loop that can take long asks it by calling `check`. So it also reaches code
that has no settings at hand, such as a cached property or the compiler. A stop that is made while
another is current ends whenever the outer one does.
"""

import math
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from enum import Enum, auto
from itertools import chain, islice
from time import monotonic as clock  # which tests replace
from typing import Any, TypeVar

_Result = TypeVar("_Result")
_CHUNK_SIZE = 1 << 14  # items between two checks in `stoppable_in_chunks`


class Reason(Enum):
    TIMEOUT = auto()  # the time is up, or the counted work is spent
    INTERRUPT = auto()  # the user has pressed Ctrl-C
    LEFT = auto()  # the caller no longer waits for the result


class Stopped(BaseException):
    """Unwinds a task whose stop has a reason. As with Ctrl-C, ``except Exception`` lets it pass."""


class Stop:
    """Ends work after `timeout` seconds, after `work` counted steps, or on request."""

    def __init__(self, timeout: float | None = None, work: float = math.inf) -> None:
        self._deadline = math.inf if timeout is None else clock() + timeout
        self._work, self._outer = work, _CURRENT.get()
        self._reason: Reason | None = None
        self.cut_short: Reason | None = None  # why the last task did not run to its end

    def reason(self, work: int = 0) -> Reason | None:
        """Count `work` as done, and return the reason to stop, or None to go on."""
        self._work -= work
        if not self._reason and (self._work < 0 or clock() >= self._deadline):
            self._reason = Reason.TIMEOUT
        return self._reason or (self._outer.reason(work) if self._outer else None)

    def request(self, reason: Reason) -> None:
        """Ask the work to stop. If there is already a reason, that reason stands."""
        self._reason = self._reason or reason

    def make_current(self) -> None:
        """Apply this stop to all that the calling thread does from now on.

        This is for the threads of a pool, which do not go through `run`.
        """
        _CURRENT.set(self)

    def run(self, task: Callable[..., _Result], *arguments: Any) -> _Result | None:
        """Return the result of the task, or None if this stop or Ctrl-C has cut it short."""
        context = copy_context()  # a copy, so that no Ctrl-C can leave this stop current
        context.run(self.make_current)
        try:
            return context.run(task, *arguments)
        except Stopped:
            self.cut_short = self.reason()
        except KeyboardInterrupt:
            self.cut_short = Reason.INTERRUPT
        return None

    def pass_on_interrupt(self) -> None:
        """Raise the Ctrl-C that cut a task short, for a caller that has no result so far."""
        if self.cut_short is Reason.INTERRUPT:
            raise KeyboardInterrupt


_CURRENT: ContextVar[Stop | None] = ContextVar("stop", default=None)


def check(work: int = 0) -> None:
    """Count `work` as done, and raise `Stopped` if the current stop has a reason to stop."""
    if (stop := _CURRENT.get()) and stop.reason(work):
        raise Stopped


def stoppable(items: Iterable[_Result]) -> Iterator[_Result]:
    """Yield the items, and poll the current stop before each of them."""
    for item in items:
        check()
        yield item


def stoppable_in_chunks(items: Iterable[_Result]) -> Iterator[_Result]:
    """Yield the items, and poll the current stop now and then.

    This is for items that take about a microsecond each, where a poll for each would add up.
    """
    rest = iter(items)
    return chain.from_iterable(stoppable(iter(lambda: list(islice(rest, _CHUNK_SIZE)), [])))


def seconds_left() -> float:
    """Return the seconds until the deadline, for a library that takes only a time limit."""
    stop, deadline = _CURRENT.get(), math.inf
    while stop:
        deadline, stop = min(deadline, stop._deadline), stop._outer
    return max(0, deadline - clock())


@contextmanager
def interrupts_held() -> Iterator[None]:
    """Put Ctrl-C off until the next check, or until the end of the `with` block.

    An exception at an arbitrary line leaves Numba half imported, and its compiler can swallow one.
    """
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    stop, raised = Stop(), []

    def hold(number: int, frame: Any) -> None:
        try:
            handler(number, frame)
        except BaseException as error:
            raised.append(error)
            stop.request(Reason.INTERRUPT)

    signal.signal(signal.SIGINT, hold)
    token = _CURRENT.set(stop)
    try:
        yield
    finally:
        _CURRENT.reset(token)
        signal.signal(signal.SIGINT, handler)
        if raised:
            raise raised[0] from None
