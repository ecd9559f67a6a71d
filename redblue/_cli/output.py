"""Writing whole lines, and stopping cleanly on Ctrl-C, on SIGTERM or at a timeout."""

from __future__ import annotations

import _thread
import errno
import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO

from .._io.replacing import replacing

_PATIENCE = 0.4  # seconds before an unanswered interrupt is sent again


class Output:
    """Turns Ctrl-C and the timeout into a KeyboardInterrupt that never splits a line.

    The interrupt is sent again until it is answered, because a compiler's callbacks can swallow
    one. The second Ctrl-C also breaks a write that a stalled reader has blocked.
    """

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self.stopped: str | None = None  # "timeout" or "interrupt"
        self.lines = 0
        self.insistent = True  # False sends an interrupt once, for work that answers it with care
        self.finishing = threading.Lock()  # the timeout waits while this is held
        self._writing = False
        self._pressed, self._over = threading.Event(), threading.Event()

    def write(self, data: bytes | memoryview, lines: int) -> None:
        whole = rest = memoryview(data)
        self._writing = True
        while rest and not self.stopped:
            rest = self._write_some(rest)
        if rest:
            done, text = len(whole) - len(rest), bytes(whole)
            end = text.index(b"\n", done - 1) + 1 if done else 0
            lines, rest = text.count(b"\n", 0, end), whole[done:end]
            while rest:
                rest = self._write_some(rest)
        self.lines += lines
        self._writing = False
        if self.stopped:
            raise KeyboardInterrupt

    def _write_some(self, data: memoryview) -> memoryview:
        """Write what the file takes, and return the rest."""
        try:
            return data[self._file.write(data) or 0 :]
        except OSError as error:
            if sys.platform == "win32" and error.errno == errno.EINVAL:  # its word for EPIPE
                raise BrokenPipeError from None
            raise

    @contextmanager
    def last_word(self) -> Iterator[None]:
        """Write an answer that was made in spite of a stop, and then let the stop take effect."""
        if not (stopped := self.stopped):
            yield
            return
        self._over.set()
        self.stopped = None
        try:
            yield
        finally:
            self.stopped = stopped
        raise KeyboardInterrupt

    def _handle(self, *_: Any) -> None:
        patient = self.stopped != "interrupt"
        self.stopped = self.stopped or "interrupt"
        self._pressed.set()
        if not self._over.is_set() and not (self._writing and patient):
            raise KeyboardInterrupt

    def _watch(self, timeout: float | None) -> None:
        if not self._pressed.wait(timeout):
            with self.finishing:
                self.stopped = self.stopped or "timeout"
        elif self._over.wait(_PATIENCE) or not self.insistent:
            return
        while not self._over.is_set():
            if hasattr(signal, "pthread_kill"):
                signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
            else:
                _thread.interrupt_main()
            self._over.wait(_PATIENCE if self.insistent else None)

    @contextmanager
    def guarded(self, timeout: float | None) -> Iterator[None]:
        """Run a block, and leave it quietly when told to stop. `stopped` then says why."""
        before = signal.signal(signal.SIGINT, self._handle)
        watcher = threading.Thread(target=self._watch, args=(timeout,), daemon=True)
        try:
            watcher.start()
            yield
            self.stopped = None
        except BaseException:
            if not self.stopped:  # else it is the interrupt, perhaps wrapped by a library
                raise
        finally:
            self._over.set()
            self._pressed.set()
            watcher.join()
            signal.signal(signal.SIGINT, before)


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
    """The file at `path`, or standard output with no buffer."""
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
