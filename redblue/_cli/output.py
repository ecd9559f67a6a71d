"""Writing whole lines, and stopping cleanly on Ctrl-C, on SIGTERM or at a timeout."""

from __future__ import annotations

import _thread
import errno
import io
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import Any, BinaryIO

from .._io.replacing import replacing
from .._util.stopping import Reason, Stop, Stopped

_PATIENCE = 0.4  # seconds that code has to notice a stop, before it is interrupted


class Output:
    """Writes whole lines, and turns Ctrl-C and the timeout into a `Stop` that never splits one."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self.lines = file, 0
        self._stop = Stop()  # of the whole run
        self._question: Stop | None = None  # of a question that answers with what it has
        self._told: Reason | None = None  # by a signal
        self._writing = self._signalled = False
        self._news: SimpleQueue[str] = SimpleQueue()  # the one channel that is safe in a handler

    def write(self, data: bytes | memoryview, lines: int) -> None:
        """Write `data`, which has `lines` lines.

        If the run is stopped, finish the current line only.
        """
        whole = rest = memoryview(data)
        self._writing = True
        while rest and not self._stop.reason():
            rest = self._write_some(rest)
        if rest_was_cut := bool(rest):
            done, text = len(whole) - len(rest), bytes(whole)
            end = text.index(b"\n", done - 1) + 1 if done else 0
            lines, rest = text.count(b"\n", 0, end), whole[done:end]
            while rest:
                rest = self._write_some(rest)
        self.lines += lines
        self._writing = False
        if rest_was_cut:
            raise Stopped

    def _write_some(self, data: memoryview) -> memoryview:
        """Write what the file takes, and return the rest."""
        try:
            return data[self._file.write(data) or 0 :]
        except OSError as error:
            if sys.platform == "win32" and error.errno == errno.EINVAL:  # its word for EPIPE
                raise BrokenPipeError from None
            raise

    def run(self, body: Callable[[], None], timeout: float | None, lenient: bool) -> Reason | None:
        """Run `body`, and return why it was cut short, if it was.

        A `lenient` run leaves the timeout to its questions, and steps in only a little later.
        """
        self._stop = Stop(None if lenient else timeout)
        before = signal.signal(signal.SIGINT, self._handle)
        alarm = threading.Thread(target=self._alarm, args=(timeout,), daemon=True)
        try:
            alarm.start()
            self._stop.run(body)
            return self._stop.cut_short and (self._told or self._stop.cut_short)
        except BaseException:
            if not self._told:  # else it is the interrupt, perhaps wrapped by a library
                raise
            return self._told
        finally:
            self._question = Stop()  # so that a late signal raises nothing
            self._writing = False
            self._news.put("over")
            alarm.join()
            signal.signal(signal.SIGINT, before)

    @contextmanager
    def answering(self, timeout: float) -> Iterator[Stop]:
        """Give a question a stop of its own, so that its answer is written before the run ends."""
        self._question = Stop(timeout)
        try:
            yield self._question
        finally:
            self._question = None
        if self._told:
            raise KeyboardInterrupt

    def _handle(self, *_: Any) -> None:
        """Ask the work to stop. Only a second signal breaks a write that a reader has blocked."""
        again, self._signalled = self._signalled, True
        self._told = self._told or Reason.INTERRUPT
        (self._question or self._stop).request(self._told)
        self._news.put("signal")
        must_interrupt = again if self._writing else not self._question
        if must_interrupt:
            raise KeyboardInterrupt

    def _alarm(self, timeout: float | None) -> None:
        """Interrupt code that is late because it cannot ask the stop, such as a blocked read."""
        with suppress(Empty):
            wait = None if timeout is None else timeout + _PATIENCE
            while self._news.get(timeout=wait) != "over":
                wait = None if self._question else _PATIENCE
            return
        self._told = self._told or Reason.TIMEOUT
        if hasattr(signal, "pthread_kill"):
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
        else:
            _thread.interrupt_main()


@contextmanager
def ending_as_on_ctrl_c() -> Iterator[list[int]]:
    """Treat a scheduler's SIGTERM and a lost terminal as Ctrl-C. The list gets their numbers."""
    received: list[int] = []

    def handle(number: int, frame: Any) -> None:
        received.append(number)
        on_ctrl_c = signal.getsignal(signal.SIGINT)
        (on_ctrl_c if callable(on_ctrl_c) else signal.default_int_handler)(signal.SIGINT, frame)

    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    numbers = [n for n in numbers if signal.getsignal(n) == signal.SIG_DFL]  # `nohup` is obeyed
    if threading.current_thread() is not threading.main_thread():
        numbers = []
    for number in numbers:
        signal.signal(number, handle)
    try:
        yield received
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


@contextmanager
def destination(path: str | None) -> Iterator[BinaryIO]:
    """Yield the file at `path`, or standard output with no buffer."""
    if path and path != "-":
        with replacing(path) as file:
            yield file
        return
    try:
        descriptor = sys.stdout.fileno()
    except io.UnsupportedOperation:
        yield sys.stdout.buffer
        return
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):  # a longer pipe means fewer waits for the reader
            fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, 1 << 20)
    with open(descriptor, "wb", buffering=0, closefd=False) as file:
        yield file
